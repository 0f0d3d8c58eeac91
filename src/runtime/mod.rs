//! What surrounds a computation: its options, threads, limits and report.

#[cfg(feature = "allocator")]
mod allocator;
mod call;
mod context;
mod effort;
mod fork;
#[cfg(feature = "allocator")]
mod heap;
mod meter;
mod options;
mod pool;
mod report;
mod reserve;
mod signals;
mod stop;
#[cfg(test)]
mod tests;

pub(crate) use call::{run, run_measured, run_once};
pub(crate) use context::Context;
pub use options::{Cancellation, Options, Progress, Verify};
pub use report::{Guarantee, Report, Stage};
pub(crate) use reserve::ensure_room;
