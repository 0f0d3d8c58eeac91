//! What surrounds a computation: its options, threads, limits and report.

mod context;
mod options;
mod report;

pub(crate) use context::{Context, run};
pub use options::{Cancellation, Options, Progress, Verify};
pub use report::{Guarantee, Report, Stage};
