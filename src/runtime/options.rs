//! The caller's choices for a computation.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::Progress;

/// How much of a result is checked over Q.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Verify {
    /// Compare the result with an independent run at a fresh prime.
    Modular,
    /// Prove the result, unless that takes far more work than finding it. The final tests are run in any case.
    #[default]
    Exact,
    /// Prove the result, whatever that takes.
    Certified,
}

/// A flag through which any thread can stop the computations that were given it.
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    /// A flag that is not raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Raises the flag. It stays raised until [`reset`](Self::reset).
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Lowers the flag.
    pub fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    /// Whether the flag is raised.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

type ProgressCallback = Arc<dyn Fn(Progress) + Send + Sync>;

/// Threads, seed, verification level, limits and observers. None of them changes a proved basis.
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) threads: usize,
    pub(crate) seed: u64,
    pub(crate) verify: Verify,
    pub(crate) timeout: Option<Duration>,
    pub(crate) max_memory: Option<usize>,
    pub(crate) catch_interrupt: bool,
    pub(crate) cancellation: Option<Cancellation>,
    pub(crate) progress: Option<ProgressCallback>,
    pub(crate) checkpoint: Option<PathBuf>,
    pub(crate) is_always_modular: bool,
    /// Primes to use before any random one, which is how tests force bad luck.
    pub(crate) first_primes: Vec<u32>,
    /// For some of those primes, the value of the first parameter in a learning run.
    pub(crate) first_values: Vec<(u32, u32)>,
}

impl Options {
    /// All cores, seed 0, [`Verify::Exact`] and no limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Computes on this many threads; 0 means one for each core.
    ///
    /// A call uses at most four for each core, or 16 if that is more, and fewer if the system refuses to start them.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Seeds the choice of primes, which depends on the problem too. Only a result that is not proved can depend on it.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets the verification level.
    pub fn verify(self, verify: Verify) -> Self {
        Self { verify, ..self }
    }

    /// Sends even the smallest problem through the modular loop. It is for the crate's tests, and no part of the API.
    #[doc(hidden)]
    pub fn always_modular(self) -> Self {
        Self {
            is_always_modular: true,
            ..self
        }
    }

    /// Stops each call after this long, with [`ErrorKind::Timeout`](crate::ErrorKind::Timeout).
    pub fn timeout(self, timeout: Duration) -> Self {
        Self {
            timeout: Some(timeout),
            ..self
        }
    }

    /// Stops a call that holds more than `bytes`, with [`ErrorKind::OutOfMemory`](crate::ErrorKind::OutOfMemory).
    ///
    /// Only what the call itself allocates is counted. Without the feature `allocator` nothing can be counted, and
    /// calls fail with [`ErrorKind::Unsupported`](crate::ErrorKind::Unsupported).
    pub fn max_memory(self, bytes: usize) -> Self {
        Self {
            max_memory: Some(bytes),
            ..self
        }
    }

    /// Whether SIGINT stops a call, with [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled).
    ///
    /// The process's own handler is set aside for the length of the call, and does not see the signal. If the
    /// process ignores SIGINT, so does the call.
    pub fn catch_interrupt(self, catch_interrupt: bool) -> Self {
        Self {
            catch_interrupt,
            ..self
        }
    }

    /// Stops with [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled) once the flag is raised.
    pub fn cancellation(self, cancellation: Cancellation) -> Self {
        Self {
            cancellation: Some(cancellation),
            ..self
        }
    }

    /// Calls `callback` several times a second, on the calling thread only.
    pub fn progress(self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self {
            progress: Some(Arc::new(callback)),
            ..self
        }
    }

    /// Saves finished work in `directory`, and reuses what an earlier run of the same problem saved there.
    pub fn checkpoint(self, directory: impl Into<PathBuf>) -> Self {
        Self {
            checkpoint: Some(directory.into()),
            ..self
        }
    }
}
