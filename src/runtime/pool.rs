//! Worker threads that live for one call, so that none survives to trouble `fork` or `dlclose`.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;
use std::{mem, process};

use super::meter::{self, Meter, THREAD_HEAP};
use super::reserve::Reserve;
use super::signals::Blocked;
use super::stop::Reason;

/// A worker that waits takes up other items on top of its own stack.
const STACK: usize = 8 << 20;

/// The number of threads to try for, when the caller asks for `requested`.
pub(super) fn thread_count(requested: usize) -> usize {
    // Asking the system reads several files.
    static CORES: AtomicUsize = AtomicUsize::new(0);
    if CORES.load(Relaxed) == 0 {
        CORES.store(
            thread::available_parallelism().map_or(1, usize::from),
            Relaxed,
        );
    }
    let cores = CORES.load(Relaxed);
    if requested == 0 {
        cores
    } else {
        requested.min((4 * cores).max(16))
    }
}

/// Whether the stacks and heaps of so many threads would leave half of the free address space, beside the reserve.
fn has_room_for(threads: usize) -> bool {
    Reserve::new(
        threads
            .saturating_mul(2 * (STACK + THREAD_HEAP))
            .saturating_add(Meter::slack(threads)),
    )
    .is_some()
}

/// The life of a worker thread, as a task that is set up on the calling one.
fn work(worker: rayon::ThreadBuilder, meter: &Meter) -> impl FnOnce() {
    #[cfg(feature = "allocator")]
    let keeps_blocks = super::shelves::are_wanted();
    move || {
        #[cfg(feature = "allocator")]
        let _shelves = if keeps_blocks {
            Some(super::shelves::Open::new())
        } else {
            None
        };
        meter::charging(Some(meter), || worker.run());
    }
}

/// Threads that are joined when this is dropped.
struct Workers {
    handles: Vec<JoinHandle<()>>,
}

impl Drop for Workers {
    fn drop(&mut self) {
        for worker in self.handles.drain(..) {
            // A task's panic is caught on the worker, and resumed by `Pool::run`.
            let _ = worker.join();
        }
    }
}

pub(super) struct Pool<'a> {
    // Dropping `rayon` tells the workers to end, so it stands before them.
    rayon: rayon::ThreadPool,
    workers: Workers,
    meter: &'a Meter,
}

impl<'a> Pool<'a> {
    /// Starts as many of `threads` workers as the system allows, if it allows any. Their memory goes on `meter`.
    pub(super) fn start(mut threads: usize, meter: &'a Meter) -> Option<Self> {
        super::fork::prepare();
        while threads > 0 && !has_room_for(threads) {
            threads -= threads.div_ceil(4);
        }
        let _blocked = Blocked::new();
        while threads > 0 {
            let mut workers = Workers {
                handles: Vec::with_capacity(threads),
            };
            let spawn = |worker: rayon::ThreadBuilder| {
                let builder = thread::Builder::new().name("pbw".into()).stack_size(STACK);
                // SAFETY: `workers` joins the thread while `meter` is borrowed. It is leaked only in the child of a
                // fork, where the thread does not exist.
                let handle = unsafe { builder.spawn_unchecked(work(worker, meter)) }?;
                workers.handles.push(handle);
                Ok(())
            };
            match rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .spawn_handler(spawn)
                .build()
            {
                Ok(rayon) => {
                    return Some(Self {
                        rayon,
                        workers,
                        meter,
                    });
                }
                Err(_) => threads = workers.handles.len().min(threads - 1),
            }
        }
        None
    }

    pub(super) fn threads(&self) -> usize {
        self.workers.handles.len()
    }

    /// Runs `task` on the workers, and meanwhile `tick` on this thread, once in each `interval`.
    ///
    /// If `tick` forks, the child has no workers to wait for, and gets `None`.
    pub(super) fn run<R: Send>(
        self,
        task: impl FnOnce() -> R + Send,
        interval: Duration,
        tick: impl Fn(),
    ) -> Option<R> {
        let outcome = Mutex::new(None);
        let finished = Condvar::new();
        let lock = || outcome.lock().unwrap_or_else(PoisonError::into_inner);
        // Declared after all that the job borrows, so that on every way out it is dropped before them.
        let pool = self;
        let job: Box<dyn FnOnce() + Send + '_> = Box::new(|| {
            let result = catch_unwind(AssertUnwindSafe(task));
            *lock() = Some(result);
            finished.notify_one();
        });
        // SAFETY: only the lifetime changes. Dropping `pool` joins the workers, which end after their last job.
        pool.rayon.spawn(unsafe {
            mem::transmute::<Box<dyn FnOnce() + Send + '_>, Box<dyn FnOnce() + Send>>(job)
        });

        let parent = process::id();
        loop {
            let waited = finished.wait_timeout_while(lock(), interval, |outcome| outcome.is_none());
            let (mut held, _) = waited.unwrap_or_else(PoisonError::into_inner);
            let result = held.take();
            drop(held);
            if let Some(result) = result {
                return Some(result.unwrap_or_else(|panic| resume_unwind(panic)));
            }
            let ticked = catch_unwind(AssertUnwindSafe(&tick));
            if process::id() != parent {
                // A worker may have been writing the outcome at the moment of the fork.
                mem::forget(pool);
                mem::forget(outcome);
                return None;
            }
            if let Err(panic) = ticked {
                pool.meter.stop.raise(Reason::Cancelled);
                resume_unwind(panic);
            }
        }
    }
}
