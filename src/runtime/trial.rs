//! The first start of a task, on the calling thread, and what a second start learns from it.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::counts::Counts;
use crate::error::Result;

/// After so long, a task is worth the threads that have to be started for it.
const LENGTH: Duration = Duration::from_micros(1500);

/// An *attempt* is a part of a task that has no use for threads, and may give up. The trial's clock stands still for
/// one that succeeds. After one that has given up no other is made, and a second start does not repeat it.
pub(super) struct Trial {
    is_attempting: AtomicBool,
    /// The nanoseconds of the attempts that succeeded.
    excused: AtomicU64,
    /// The attempts that this start has come to.
    attempts: AtomicUsize,
    /// The number of the attempt that gave up.
    given_up: AtomicUsize,
    /// What that attempt counted. A second start takes this over, so that counts do not depend on the clock.
    counts_given_up: OnceLock<Counts>,
}

impl Trial {
    pub(super) fn new() -> Self {
        Self {
            is_attempting: false.into(),
            excused: 0.into(),
            attempts: 0.into(),
            given_up: usize::MAX.into(),
            counts_given_up: OnceLock::new(),
        }
    }

    /// Whether the task should start again in a pool, `elapsed` after the call began.
    pub(super) fn is_over(&self, elapsed: Duration) -> bool {
        !self.is_attempting.load(Relaxed)
            && elapsed > LENGTH + Duration::from_nanos(self.excused.load(Relaxed))
    }

    pub(super) fn start_again(&self) {
        self.attempts.store(0, Relaxed);
    }

    /// The attempts of one task must come one after another, in the same sequence at each start.
    pub(super) fn attempt<R>(&self, task: impl FnOnce() -> Result<Option<R>>) -> Result<Option<R>> {
        let number = self.attempts.fetch_add(1, Relaxed);
        let given_up = self.given_up.load(Relaxed);
        if number == given_up
            && let Some(counts) = self.counts_given_up.get()
        {
            counts.add_to_running_task();
        }
        if number >= given_up {
            return Ok(None);
        }
        let start = Instant::now();
        self.is_attempting.store(true, Relaxed);
        let (result, counts) = Counts::of(task);
        counts.add_to_running_task();
        self.is_attempting.store(false, Relaxed);
        match result {
            Ok(Some(_)) => {
                let nanoseconds = start.elapsed().as_nanos() as u64;
                self.excused.fetch_add(nanoseconds, Relaxed);
            }
            Ok(None) => {
                self.given_up.store(number, Relaxed);
                self.counts_given_up.get_or_init(|| counts);
            }
            Err(_) => {}
        }
        result
    }
}
