//! Running a task under its options.
//!
//! A task first runs on the calling thread, so that a tiny one starts no threads. If it outlasts [`TRIAL`] it starts
//! again in a pool that lives for this call only: no thread survives to trouble `fork` or `dlclose`. The calling
//! thread then only watches the clock and the flags, and makes the callbacks.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{OnceLock, mpsc};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::{Options, Progress, Stage};
use crate::error::{Error, ErrorKind, Result};

const TRIAL: Duration = Duration::from_micros(1500);
const TICK: Duration = Duration::from_millis(25);

/// The state of one attempt at a task, shared by its threads.
struct Call<'a> {
    options: &'a Options,
    start: Instant,
    /// Why the task must stop.
    stop: OnceLock<Error>,
    stage: AtomicUsize,
    done: AtomicU64,
    total: AtomicU64,
}

impl<'a> Call<'a> {
    fn new(options: &'a Options, start: Instant) -> Self {
        Self { options, start, stop: OnceLock::new(), stage: 0.into(), done: 0.into(), total: 0.into() }
    }

    /// Turns a raised flag or a passed deadline into a reason to stop.
    fn watch(&self) {
        if self.options.cancellation.as_ref().is_some_and(|flag| flag.is_cancelled()) {
            self.stop.get_or_init(|| Error::new(ErrorKind::Cancelled, "the computation was cancelled"));
        }
        if let Some(limit) = self.options.timeout.filter(|&limit| self.start.elapsed() >= limit) {
            self.stop
                .get_or_init(|| Error::new(ErrorKind::Timeout, format!("the time limit of {limit:?} was reached")));
        }
    }

    fn announce(&self) {
        if let Some(callback) = &self.options.progress {
            let stage = Stage::ALL[self.stage.load(Relaxed)];
            callback(Progress { stage, done: self.done.load(Relaxed), total: self.total.load(Relaxed) });
        }
    }
}

/// A task's view of its call: whether to stop, and how to use the threads.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    call: &'a Call<'a>,
    threads: usize,
    /// A further reason to stop, with [`ErrorKind::Cancelled`].
    abandon: Option<&'a (dyn Fn() -> bool + Sync)>,
}

impl<'a> Context<'a> {
    pub(crate) fn options(&self) -> &'a Options {
        self.call.options
    }

    pub(crate) fn threads(&self) -> usize {
        self.threads
    }

    /// Fails if the task must stop. Every loop that can run long calls this, at least every few milliseconds.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        let abandoned = self.abandon.is_some_and(|abandon| abandon());
        match self.call.stop.get() {
            Some(error) => Err(error.clone()),
            None if abandoned => Err(Error::new(ErrorKind::Cancelled, "the attempt was abandoned")),
            None => Ok(()),
        }
    }

    /// Runs `task`, and abandons it with `None` once `condition` holds.
    pub(crate) fn until<R>(
        &self,
        condition: impl Fn() -> bool + Sync,
        task: impl FnOnce(&Context) -> Result<R>,
    ) -> Result<Option<R>> {
        let abandon = || self.abandon.is_some_and(|outer| outer()) || condition();
        match task(&Context { abandon: Some(&abandon), ..*self }) {
            Err(error) if error.kind() == ErrorKind::Cancelled => self.check().map(|()| None),
            result => result.map(Some),
        }
    }

    pub(crate) fn progress(&self, stage: Stage, done: usize, total: usize) {
        self.call.stage.store(stage as usize, Relaxed);
        self.call.done.store(done as u64, Relaxed);
        self.call.total.store(total as u64, Relaxed);
    }

    /// Applies `task` to every item, in parallel, and keeps their order.
    pub(crate) fn map<T: Send, R: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        task: impl Fn(T) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        let checked = |item| self.check().and_then(|()| task(item));
        if self.threads == 1 {
            return items.into_iter().map(checked).collect();
        }
        items.into_iter().collect::<Vec<_>>().into_par_iter().with_max_len(1).map(checked).collect()
    }
}

/// Runs `task` under `options`. It may be started twice, and the first start abandoned.
pub(crate) fn run<R: Send>(options: &Options, task: impl Fn(&Context) -> Result<R> + Sync) -> Result<R> {
    let start = Instant::now();
    let call = Call::new(options, start);
    let outgrown = AtomicBool::new(false);
    let trial = || {
        call.watch();
        outgrown.store(start.elapsed() > TRIAL, Relaxed);
        outgrown.load(Relaxed)
    };
    match task(&Context { call: &call, threads: 1, abandon: Some(&trial) }) {
        Err(error) if error.kind() == ErrorKind::Cancelled && outgrown.load(Relaxed) => run_in_pool(&call, task),
        result => result,
    }
}

fn run_in_pool<R: Send>(call: &Call, task: impl Fn(&Context) -> Result<R> + Sync) -> Result<R> {
    let threads = match call.options.threads {
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        threads => threads,
    };
    let (sender, receiver) = mpsc::channel();
    let task = &task;
    let supervise = |pool: &rayon::ThreadPool| {
        pool.in_place_scope(|scope| {
            scope.spawn(move |_| drop(sender.send(task(&Context { call, threads, abandon: None }))));
            loop {
                match receiver.recv_timeout(TICK) {
                    Err(mpsc::RecvTimeoutError::Timeout) => call.announce(),
                    // A closed channel means a panic, which the scope resumes.
                    finished => return finished.unwrap_or_else(|_| Err(Error::new(ErrorKind::Internal, "panic"))),
                }
                call.watch();
            }
        })
    };
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build_scoped(rayon::ThreadBuilder::run, supervise)
        .map_err(|error| Error::new(ErrorKind::OutOfMemory, format!("cannot start threads: {error}")))?
}
