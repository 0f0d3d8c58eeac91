//! The one loop that every operation goes through, with its levels, checkpoints and workers.
//!
//! An *operation* is a function that hands programs to its `session`. `levels` decides what the verification level asks
//! for each of them, in terms of two loops: `images` drives a search until its candidate is accepted, and `claims`
//! drives a tally until its claim is decided. A `plan` lists the claims
//! that a candidate must pass, and `small` spares tiny programs all of that. Kernels have a `race` of their own.
//!
//! Programs with `operators` on the coefficients reach those loops as linear systems.
//!
//! Either loop does its work in place, or leaves *tasks* for a `worker`. The `ledger` keeps the searches and tallies
//! meanwhile, and takes in the results. `restart` explains how an operation then goes on.

mod claims;
mod images;
mod ledger;
mod plan;
mod restart;
mod session;
#[cfg(test)]
mod tests;
mod worker;

pub(crate) use images::Offer;
pub(crate) use ledger::{Ledger, Results};
pub(crate) use plan::Plan;
pub(crate) use restart::{Advance, with_session};
pub(crate) use session::Session;
pub(crate) use worker::Workbench;
