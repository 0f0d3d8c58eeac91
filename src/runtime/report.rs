//! What a finished computation says about itself.

use std::fmt;
use std::time::Duration;

/// A stage of a computation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Reading the input, and choosing weights and orders.
    Setup,
    /// Full runs of F4, each modulo one prime.
    Learn,
    /// Replays of a learned run, sixteen primes at a time.
    Replay,
    /// Chinese remaindering and rational reconstruction.
    Lift,
    /// The comparison with a full run at a prime that took no part in the reconstruction.
    PrimeTest,
    /// The final tests over Q.
    FinalTests,
}

impl Stage {
    /// Every stage, in the order in which they first run.
    pub const ALL: &'static [Self] = &[
        Self::Setup,
        Self::Learn,
        Self::Replay,
        Self::Lift,
        Self::PrimeTest,
        Self::FinalTests,
    ];
}

impl fmt::Display for Stage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Setup => "setup",
            Self::Learn => "learn",
            Self::Replay => "replay",
            Self::Lift => "lift",
            Self::PrimeTest => "prime test",
            Self::FinalTests => "final tests",
        })
    }
}

/// What is known about a result, from the weakest to the strongest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Guarantee {
    /// The result is right with high probability.
    Probable,
    /// The result is proved right for an ideal that contains the given one; equality is highly probable.
    Containing,
    /// The result is proved.
    #[default]
    Proved,
}

impl fmt::Display for Guarantee {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Probable => "probable",
            Self::Containing => "right for an ideal containing the input; equality probable",
            Self::Proved => "proved",
        })
    }
}

/// What is proved about a result, and what it cost.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// What is proved.
    pub guarantee: Guarantee,
    /// The routes by which the result was computed, each once, in the order of their first use. The names are for
    /// people, and may change with a release.
    pub routes: Vec<&'static str>,
    /// The arguments on which the guarantee rests, listed and named in the same way.
    pub proofs: Vec<&'static str>,
    /// The positive weights that grade the algebra and the input, if the proof rests on such weights.
    pub grading: Option<Vec<i64>>,
    /// The primes whose images went into the reconstruction or confirmed it.
    pub primes_used: Vec<u32>,
    /// The primes that were found unfit or unlucky.
    pub primes_rejected: Vec<u32>,
    /// The images that came from a checkpoint.
    pub images_reused: usize,
    /// The shares of the final tests that came from a checkpoint.
    pub tests_reused: usize,
    /// What was passed over on the way, such as a damaged checkpoint file.
    pub warnings: Vec<String>,
    /// The time that all threads together spent computing.
    pub work: Duration,
    /// The part of `work` that more threads cannot shorten: the longest chain of steps that wait for each other.
    pub span: Duration,
    /// The products of two residues that went into multiples of rows and into elimination, idle lanes included.
    /// What is counted may change with a release.
    pub products: u64,
    /// The blocks of memory that were asked for. This serves the project's tests, and is no part of the API.
    #[doc(hidden)]
    pub allocations: u64,
    pub(crate) times: [Duration; Stage::ALL.len()],
}

impl Report {
    pub(crate) fn add_time(&mut self, stage: Stage, started: std::time::Instant) {
        self.times[stage as usize] += started.elapsed();
    }

    pub(crate) fn total_time(&self) -> Duration {
        self.times.iter().sum()
    }

    /// The wall time spent in `stage`.
    pub fn time(&self, stage: Stage) -> Duration {
        self.times[stage as usize]
    }
}
