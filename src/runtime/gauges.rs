//! Where a call stands, as its threads note it and its progress callback reads it.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};

use super::{Progress, Stage};

/// The fields of [`Progress`]. Each is set on its own, so a reading may mix two moments.
#[derive(Default)]
pub(crate) struct Gauges {
    stage: AtomicUsize,
    done: AtomicU64,
    total: AtomicU64,
    step: AtomicU64,
    steps: AtomicU64,
    degree: AtomicU64,
    pairs: AtomicU64,
    primes: AtomicU64,
}

impl Gauges {
    pub(super) fn set_stage(&self, stage: Stage, done: usize, total: usize) {
        self.stage.store(stage as usize, Relaxed);
        self.done.store(done as u64, Relaxed);
        self.total.store(total as u64, Relaxed);
    }

    pub(crate) fn set_step(&self, step: usize, steps: usize) {
        self.step.store(step as u64, Relaxed);
        self.steps.store(steps as u64, Relaxed);
    }

    pub(crate) fn set_run(&self, degree: i64, pairs: usize) {
        self.degree.store(degree.try_into().unwrap_or(0), Relaxed);
        self.pairs.store(pairs as u64, Relaxed);
    }

    pub(crate) fn set_primes(&self, primes: usize) {
        self.primes.store(primes as u64, Relaxed);
    }

    pub(super) fn read(&self) -> Progress {
        Progress {
            stage: Stage::ALL[self.stage.load(Relaxed)],
            done: self.done.load(Relaxed),
            total: self.total.load(Relaxed),
            step: self.step.load(Relaxed),
            steps: self.steps.load(Relaxed),
            degree: self.degree.load(Relaxed),
            pairs: self.pairs.load(Relaxed),
            primes: self.primes.load(Relaxed),
        }
    }
}
