//! Where a call stands, as its threads note it and its progress callback reads it.

use std::fmt;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};

use super::Stage;

/// Where a computation stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The running stage.
    pub stage: Stage,
    /// The units of that stage that are finished.
    pub done: u64,
    /// The units of that stage in all, or 0 while that is unknown.
    pub total: u64,
    /// Which of the [`steps`](Self::steps) is running, from 1.
    pub step: u64,
    /// The bases and reductions that the running part of the operation has, or 0 before the first.
    pub steps: u64,
    /// The degree that the latest run at a prime has reached.
    pub degree: u64,
    /// The pairs that wait in that run. More may come.
    pub pairs: u64,
    /// The primes that are done for this step.
    pub primes: u64,
}

/// As in `step 1 of 3: first prime, degree 12, 340 pairs left`. The wording is for people, and may change.
impl fmt::Display for Progress {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            stage,
            step,
            steps,
            degree,
            pairs,
            primes,
            ..
        } = *self;
        if steps > 1 {
            write!(formatter, "step {step} of {steps}: ")?;
        }
        match stage {
            Stage::Setup => write!(formatter, "preparing"),
            Stage::Learn if primes == 0 => write!(
                formatter,
                "first prime, degree {degree}, {pairs} pairs left"
            ),
            Stage::Learn => write!(
                formatter,
                "{primes} primes done; another at degree {degree}, {pairs} pairs left"
            ),
            Stage::Replay if primes == 0 => write!(formatter, "more primes and points"),
            Stage::Replay => write!(formatter, "{primes} primes done"),
            Stage::Lift => write!(
                formatter,
                "{primes} primes done; reconstructing coefficients"
            ),
            Stage::PrimeTest => write!(formatter, "{primes} primes done; checking at another"),
            Stage::FinalTests => write!(formatter, "proving"),
        }
    }
}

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

    #[cfg(feature = "capi")]
    pub(crate) fn set(&self, progress: Progress) {
        let Progress {
            stage,
            done,
            total,
            step,
            steps,
            degree,
            pairs,
            primes,
        } = progress;
        self.set_stage(stage, done as usize, total as usize);
        self.set_step(step as usize, steps as usize);
        self.set_run(degree as i64, pairs as usize);
        self.set_primes(primes as usize);
    }

    pub(crate) fn read(&self) -> Progress {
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
