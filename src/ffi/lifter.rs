//! A job in steps: a lifter hands out tasks as bytes, and workers anywhere turn them into results.

use std::mem::MaybeUninit;

use super::arguments::{array, entry, need, wraps};
use super::basis::pbw_basis;
use super::data::{lend, pbw_bytes};
use super::guard::{answer, answer_pair, create, guard};
use super::job::pbw_job;
use super::options::{pbw_options, settings};
use super::status::pbw_status;
use crate::{Job, Lifter, Worker};

/// Coordinates a job whose images and final tests are computed by workers. It changes with each step.
///
/// It is the same loop as pbw_job_run(), and gives the same result and guarantee, provided that the workers are
/// trusted: checksums find accidents, not forgeries.
pub struct pbw_lifter(Lifter);
wraps!(pbw_lifter, Lifter);

/// Makes a lifter that has no results yet, but for those in the checkpoint folder of `options`.
///
/// It copies the settings of `options`, whose limits then hold for each step. pbw_options_cancel() still reaches it.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_lifter_new(
    job: Option<&pbw_job>,
    options: Option<&pbw_options>,
    lifter_out: Option<&mut MaybeUninit<Box<pbw_lifter>>>,
) -> pbw_status {
    create(lifter_out, || {
        Ok(Lifter::new(Job::clone(need!(job)), &settings(options)))
    })
}

/// Releases a lifter. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_lifter_free(lifter: Option<Box<pbw_lifter>>) {
    drop(lifter);
}

/// Votes, lifts and tests as far as the results allow, and gives at most `workers` further tasks. There are none once
/// the result is ready.
///
/// The lifter never waits for a task. If one is lost, feed the others and call this again. After a limit or a
/// cancellation it can be called again too.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_lifter_tasks(
    lifter: Option<&mut pbw_lifter>,
    workers: usize,
    tasks_out: Option<&mut MaybeUninit<Box<pbw_tasks>>>,
) -> pbw_status {
    create(tasks_out, || need!(lifter).0.tasks(workers))
}

/// As pbw_lifter_tasks(), for workers that do not wait for each other: `busy` of them still have tasks whose results
/// will be fed. It gives at most one task for each of the others, and repeats none that is under way.
///
/// There are none once the result is ready, even if some workers are busy. If there is nothing to do before another
/// result comes, the status is PBW_ERROR_INCOMPLETE. That is never so if `busy` is 0, which also makes up for lost
/// tasks.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_lifter_more_tasks(
    lifter: Option<&mut pbw_lifter>,
    workers: usize,
    busy: usize,
    tasks_out: Option<&mut MaybeUninit<Box<pbw_tasks>>>,
) -> pbw_status {
    create(tasks_out, || need!(lifter).0.more_tasks(workers, busy))
}

/// A task for the images at `count` distinct primes below 2^31. It fails if no images are needed now.
///
/// These images are lifted, but have no vote, so pbw_lifter_tasks() still asks for full runs at random primes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_lifter_image_task(
    lifter: Option<&mut pbw_lifter>,
    primes: *const u32,
    count: usize,
    task_out: Option<&mut MaybeUninit<Box<pbw_bytes>>>,
) -> pbw_status {
    create(task_out, || {
        let lifter = need!(lifter);
        // SAFETY: by the contract, `primes` is NULL or holds `count` integers.
        let primes = unsafe { array("primes", primes, count) }?;
        lifter.0.image_task(primes)
    })
}

/// Takes in the `len` bytes that a worker returned. Results may come in any order.
///
/// Bytes that get PBW_ERROR_CORRUPT, PBW_ERROR_WRONG_PROBLEM, PBW_ERROR_NEWER_VERSION or PBW_ERROR_DUPLICATE change
/// nothing, and the computation can go on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_lifter_feed(
    lifter: Option<&mut pbw_lifter>,
    data: *const u8,
    len: usize,
) -> pbw_status {
    // SAFETY: by the contract, `data` is NULL or holds `len` bytes.
    guard(|| need!(lifter).0.feed(unsafe { array("data", data, len) }?))
}

/// The result of the job, or PBW_ERROR_INCOMPLETE while there are tasks left.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_lifter_result(
    lifter: Option<&mut pbw_lifter>,
    basis_out: Option<&mut MaybeUninit<Box<pbw_basis>>>,
) -> pbw_status {
    create(basis_out, || need!(lifter).0.result())
}

/// Tasks that can be carried out at the same time, each a string of bytes. It never changes.
pub struct pbw_tasks(Vec<Vec<u8>>);
wraps!(pbw_tasks, Vec<Vec<u8>>);

/// Releases tasks. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_tasks_free(tasks: Option<Box<pbw_tasks>>) {
    drop(tasks);
}

/// The number of tasks.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_tasks_len(
    tasks: Option<&pbw_tasks>,
    len_out: Option<&mut MaybeUninit<usize>>,
) -> pbw_status {
    answer(len_out, || Ok(need!(tasks).len()))
}

/// Lends the bytes of one task, for as long as `tasks` lives.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_tasks_data(
    tasks: Option<&pbw_tasks>,
    index: usize,
    data_out: Option<&mut MaybeUninit<*const u8>>,
    len_out: Option<&mut MaybeUninit<usize>>,
) -> pbw_status {
    answer_pair(data_out, len_out, || Ok(lend(entry(need!(tasks), index)?)))
}

/// Carries out the tasks of any lifter. It keeps its trace from one task to the next, so keep it too.
pub struct pbw_worker(Worker);
wraps!(pbw_worker, Worker);

/// Makes a worker. It needs no job, since a task holds all that there is to know.
///
/// It copies the settings of `options`, whose limits then hold for each task. pbw_options_cancel() still reaches it.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_worker_new(
    options: Option<&pbw_options>,
    worker_out: Option<&mut MaybeUninit<Box<pbw_worker>>>,
) -> pbw_status {
    create(worker_out, || Ok(Worker::new(&settings(options))))
}

/// Releases a worker. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_worker_free(worker: Option<Box<pbw_worker>>) {
    drop(worker);
}

/// Carries out the task in the `len` bytes at `task`, and gives its result for pbw_lifter_feed().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_worker_run(
    worker: Option<&mut pbw_worker>,
    task: *const u8,
    len: usize,
    result_out: Option<&mut MaybeUninit<Box<pbw_bytes>>>,
) -> pbw_status {
    create(result_out, || {
        let worker = need!(worker);
        // SAFETY: by the contract, `task` is NULL or holds `len` bytes.
        let task = unsafe { array("task", task, len) }?;
        worker.0.run(task)
    })
}
