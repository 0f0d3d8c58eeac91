//! Why a call must stop. A reason can be raised without allocating, so the allocator can raise one.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::Options;
use crate::error::{Error, ErrorKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    Cancelled,
    Interrupted,
    Forked,
    Timeout,
    MemoryLimit,
    MemoryExhausted,
}

impl Reason {
    const ALL: [Self; 6] = [
        Self::Cancelled,
        Self::Interrupted,
        Self::Forked,
        Self::Timeout,
        Self::MemoryLimit,
        Self::MemoryExhausted,
    ];

    #[cold]
    pub(super) fn error(self, options: &Options) -> Error {
        match self {
            Self::Cancelled => Error::new(ErrorKind::Cancelled, "the computation was cancelled"),
            Self::Interrupted => {
                Error::new(ErrorKind::Cancelled, "the computation was interrupted")
            }
            Self::Forked => Error::new(
                ErrorKind::Cancelled,
                "the computation goes on in the parent process only",
            ),
            Self::Timeout => {
                let limit = options.timeout.unwrap_or_default();
                Error::new(
                    ErrorKind::Timeout,
                    format!("the time limit of {limit:?} was reached"),
                )
            }
            Self::MemoryLimit => {
                let bytes = options.max_memory.unwrap_or_default();
                let units = [(30, "GiB"), (20, "MiB"), (10, "KiB")];
                let whole = units
                    .into_iter()
                    .find(|&(bits, _)| bytes.trailing_zeros() >= bits);
                let (bits, unit) = whole.unwrap_or((0, "bytes"));
                let limit = bytes >> bits;
                Error::new(
                    ErrorKind::OutOfMemory,
                    format!("the memory limit of {limit} {unit} was reached"),
                )
            }
            Self::MemoryExhausted => Error::new(
                ErrorKind::OutOfMemory,
                "the system has no more memory to give",
            ),
        }
    }
}

/// Keeps the first reason that is raised.
pub(super) struct Stop(AtomicU8);

impl Stop {
    const NONE: u8 = u8::MAX;

    pub(super) fn new() -> Self {
        Self(AtomicU8::new(Self::NONE))
    }

    pub(super) fn raise(&self, reason: Reason) {
        let _ = self
            .0
            .compare_exchange(Self::NONE, reason as u8, Relaxed, Relaxed);
    }

    #[inline]
    pub(super) fn reason(&self) -> Option<Reason> {
        Reason::ALL.get(usize::from(self.0.load(Relaxed))).copied()
    }
}
