//! What surrounds a computation: its options, threads, limits and report.
//!
//! A `call` runs one task under its `options`, on `trial` on the calling thread or in a `pool`, and the task sees it
//! through a `context`. The `steps` of a parallel map and the `slot` for a result hide their types from the threads.
//! Whatever must end the call raises a reason to `stop`: the clock, `signals`, a `fork`, or the
//! `meter`, which the `allocator` feeds and which keeps a `reserve` to wind down on. `effort` measures time for the
//! `report`, and a `budget` bounds an attempt by counted work, which also decides a `race`. `memory` asks the system
//! how much there is to plan with.
//! Blocks come from the `heap`, which aligns them, and from the `shelves` on which a worker keeps those that it freed.
//! All the while, the threads note their `progress`, and keep `counts` of products and allocations.
//! `vector_bits` reads the cap that the environment puts on the kernels.

#[cfg(feature = "allocator")]
mod allocator;
mod budget;
mod call;
mod context;
mod counts;
mod effort;
mod fork;
#[cfg(feature = "allocator")]
mod heap;
mod memory;
mod meter;
mod options;
mod pool;
mod progress;
mod race;
mod report;
mod reserve;
#[cfg(feature = "allocator")]
mod shelves;
mod signals;
mod slot;
mod steps;
mod stop;
#[cfg(test)]
mod tests;
mod trial;
mod vector_bits;

pub(crate) use call::{run, run_measured, run_once};
pub(crate) use context::Context;
pub(crate) use counts::count_products;
pub use options::{Cancellation, Options, Verify};
#[cfg(feature = "capi")]
pub(crate) use progress::Gauges;
pub use progress::Progress;
pub(crate) use race::Race;
pub use report::{Guarantee, Report, Stage};
pub(crate) use reserve::ensure_room;
#[cfg(test)]
pub(crate) use tests::stops_at_check;
pub(crate) use vector_bits::max_vector_bits;
