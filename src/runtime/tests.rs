use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use super::{Cancellation, Context, Options, count_products, run, run_measured, run_once};
use crate::error::{ErrorKind, Result};

/// Whether `task` comes to so many checks, and gives up at the last of them.
pub(crate) fn stops_at_check(count: usize, task: &(dyn Fn(&Context) -> Result<()> + Sync)) -> bool {
    let checks = AtomicUsize::new(0);
    let is_due = || checks.fetch_add(1, Relaxed) + 1 >= count;
    let outcome = run_once(&Options::new().threads(1), |context| {
        context.until(is_due, task)
    });
    outcome == Ok(None) && checks.into_inner() == count
}

fn two_threads() -> Options {
    Options::new().threads(2)
}

fn until_stopped(context: &Context) -> Result<()> {
    loop {
        context.check()?;
        thread::yield_now();
    }
}

/// Outlasts the trial on the calling thread, for options with several threads.
fn reach_pool(context: &Context) -> Result<()> {
    if context.threads() == 1 {
        until_stopped(context)
    } else {
        Ok(())
    }
}

#[test]
fn tiny_task_stays_on_the_calling_thread() {
    assert_eq!(
        run(&two_threads(), |_| Ok(thread::current().id())),
        Ok(thread::current().id())
    );
}

/// Takes longer than the trial, with checks.
fn linger(context: &Context) -> Result<()> {
    thread::sleep(Duration::from_millis(5));
    context.check()
}

#[test]
fn attempt_alone_is_not_cut_short_and_can_be_stopped_by_the_callback() {
    let flag = Cancellation::new();
    let options = two_threads()
        .cancellation(flag.clone())
        .progress(move |_| flag.cancel());
    let starts = AtomicUsize::new(0);
    let endless = |context: &Context| {
        starts.fetch_add(1, Relaxed);
        context.attempt_alone(|context| until_stopped(context).map(Some))
    };
    assert_eq!(
        run(&options, endless).unwrap_err().kind(),
        ErrorKind::Cancelled
    );
    assert_eq!(starts.into_inner(), 1);
}

#[test]
fn attempt_that_gave_up_is_the_last_even_after_a_second_start() {
    let made = Mutex::new(Vec::new());
    let task = |context: &Context| {
        let attempt = |(number, result): (usize, Option<u8>)| {
            context.attempt_alone(|context| {
                made.lock().unwrap().push(number);
                linger(context).map(|()| result)
            })
        };
        let results = [Some(7), None, Some(8)]
            .into_iter()
            .enumerate()
            .map(attempt)
            .collect::<Result<Vec<_>>>()?;
        reach_pool(context).map(|()| results)
    };
    assert_eq!(run(&two_threads(), task), Ok(vec![Some(7), None, None]));
    assert_eq!(made.into_inner().unwrap(), [0, 1, 0]);
}

#[test]
fn flag_raised_before_the_call_stops_a_task_that_never_checks() {
    let flag = Cancellation::new();
    flag.cancel();
    assert_eq!(
        run(&Options::new().cancellation(flag), |_| Ok(()))
            .unwrap_err()
            .kind(),
        ErrorKind::Cancelled
    );
}

#[test]
fn time_limit_stops_every_item() {
    let options = two_threads().timeout(Duration::from_millis(30));
    let error = run(&options, |context| {
        context.map(0..4, |_| until_stopped(context))
    })
    .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Timeout);
}

#[test]
fn pool_run_reports_progress_on_the_calling_thread() {
    let callers = Arc::new(Mutex::new(Vec::new()));
    let seen = Arc::clone(&callers);
    run(
        &two_threads().progress(move |_| seen.lock().unwrap().push(thread::current().id())),
        reach_pool,
    )
    .unwrap();
    let mut callers = callers.lock().unwrap();
    callers.dedup();
    assert_eq!(*callers, [thread::current().id()]);
}

#[test]
fn absurd_thread_count_is_capped() {
    let threads = run(&Options::new().threads(usize::MAX), |context| {
        reach_pool(context).map(|()| context.threads())
    });
    assert!(threads.unwrap() <= 16 * thread::available_parallelism().unwrap().get());
}

#[test]
fn workers_block_signals() {
    let blocks_interrupt = || {
        // SAFETY: the set is plain data, and a null pointer leaves the mask as it is.
        unsafe {
            let mut mask = std::mem::zeroed();
            libc::pthread_sigmask(libc::SIG_BLOCK, std::ptr::null(), &raw mut mask);
            libc::sigismember(&raw const mask, libc::SIGINT) == 1
        }
    };
    let before = blocks_interrupt();
    assert_eq!(
        run(&two_threads(), |context| reach_pool(context)
            .map(|()| blocks_interrupt())),
        Ok(true)
    );
    assert_eq!(blocks_interrupt(), before);
}

#[test]
fn panic_of_a_worker_reaches_the_caller() {
    let task = |context: &Context| reach_pool(context).map(|()| assert_eq!(context.threads(), 0));
    assert!(catch_unwind(|| run(&two_threads(), task)).is_err());
}

#[test]
fn panic_of_the_callback_stops_the_workers() {
    let calls = AtomicUsize::new(0);
    let options = two_threads().progress(move |_| assert_eq!(calls.fetch_add(1, Relaxed), 0));
    assert!(catch_unwind(AssertUnwindSafe(|| run(&options, until_stopped))).is_err());
}

#[test]
fn map_returns_the_error_of_the_first_item_even_if_it_fails_last() {
    let error = run(&two_threads(), |context| {
        reach_pool(context)?;
        let second_failed = AtomicBool::new(false);
        context.map([ErrorKind::Syntax, ErrorKind::Limit], |kind| {
            while kind == ErrorKind::Syntax && !second_failed.load(Relaxed) {
                thread::yield_now();
            }
            second_failed.store(true, Relaxed);
            Err::<(), _>(crate::Error::new(kind, "failed"))
        })
    });
    assert_eq!(error.unwrap_err().kind(), ErrorKind::Syntax);
}

#[test]
fn span_takes_the_longest_item_of_nested_maps_and_work_takes_all() {
    let step = Duration::from_millis(2);
    let pause = |_| {
        thread::sleep(step);
        Ok(())
    };
    let task = |context: &Context| {
        reach_pool(context)?;
        pause(0)?;
        context.map(0..3, |_| context.map(0..4, pause))
    };
    // Lower bounds only, which hold on a machine of any speed.
    let (_, effort) = run_measured(&two_threads(), task).unwrap();
    assert!(
        effort.span >= 2 * step && effort.work >= effort.span + 11 * step,
        "{effort:?}"
    );
}

#[test]
fn impossible_size_is_an_error() {
    for len in [1 << 56, usize::MAX] {
        let error = run(&Options::new(), |context| context.filled(1u64, len)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfMemory);
    }
    assert_eq!(
        run(&Options::new(), |context| context.filled(7u64, 1_500_000)),
        Ok(vec![7; 1_500_000])
    );
}

#[cfg(feature = "allocator")]
#[test]
fn memory_limit_counts_what_is_held_on_all_threads() {
    let hold = |blocks: usize, rounds: usize| {
        run(&two_threads().max_memory(8 << 20), |context| {
            reach_pool(context)?;
            for _ in 0..rounds {
                std::hint::black_box(context.map(0..blocks, |_| Ok(vec![1u8; 1 << 10]))?);
                std::hint::black_box(context.filled(0u8, 1 << 20)?);
            }
            Ok(())
        })
    };
    assert_eq!(hold(4 << 10, 10), Ok(()));
    assert_eq!(
        hold(10 << 10, 1).unwrap_err().message(),
        "the memory limit of 8 MiB was reached"
    );
}

/// Each way of growing without end must stop with an error. An abort ends the test's own process, and not the others.
#[cfg(all(feature = "allocator", target_os = "linux"))]
#[test]
fn running_out_of_address_space_is_an_error() {
    const LIMIT: &str = "PBW_TEST_ADDRESS_SPACE_MIB";
    let Ok(limit) = std::env::var(LIMIT) else {
        for limit in ["60", "250", "600"] {
            let mut child = std::process::Command::new(std::env::current_exe().unwrap());
            let output = child
                .arg("running_out_of_address_space")
                .env(LIMIT, limit)
                .output()
                .unwrap();
            assert!(
                String::from_utf8_lossy(&output.stdout).contains("1 passed"),
                "{limit} MiB: {output:?}"
            );
        }
        return;
    };
    let pages: u64 = std::fs::read_to_string("/proc/self/statm")
        .unwrap()
        .split(' ')
        .next()
        .unwrap()
        .parse()
        .unwrap();
    // SAFETY: neither call has a precondition beyond a valid pointer.
    unsafe {
        let bytes = pages * libc::sysconf(libc::_SC_PAGESIZE) as u64
            + (limit.parse::<u64>().unwrap() << 20);
        assert_eq!(
            libc::setrlimit(
                libc::RLIMIT_AS,
                &libc::rlimit {
                    rlim_cur: bytes,
                    rlim_max: bytes
                }
            ),
            0
        );
    }

    fn grow<T: Default>(step: impl Fn(&mut T, u64) + Sync) {
        let without_end = |context: &Context| -> Result<()> {
            let mut hoard = T::default();
            let mut key = 0;
            loop {
                step(&mut hoard, key);
                key += 1;
                if key % 1000 == 0 {
                    context.check()?;
                }
            }
        };
        let error = run(&two_threads(), |context| {
            context.map(0..2, |_| without_end(context))
        })
        .unwrap_err();
        assert_eq!(error.message(), "the system has no more memory to give");
    }
    grow(|list: &mut std::collections::LinkedList<_>, key| list.push_back([key; 24]));
    grow(|vector: &mut Vec<_>, key| vector.push([key; 8]));
    grow(|table: &mut rustc_hash::FxHashMap<_, _>, key| _ = table.insert(key, [key; 8]));
}

#[test]
fn products_of_nested_tasks_are_counted_once_on_any_number_of_threads() {
    for threads in [1, 3] {
        let options = Options::new().threads(threads);
        let task = |context: &Context| {
            count_products(1);
            context.map(0..20, |_| {
                count_products(100);
                context.map(0..5, |_| {
                    // This outlasts the first start.
                    std::thread::sleep(Duration::from_micros(50));
                    count_products(10_000);
                    Ok(())
                })
            })
        };
        let (_, effort) = run_measured(&options, task).unwrap();
        assert_eq!(effort.counts.products, 1_002_001);
    }
}
