//! The one loop that every program goes through, with its checkpoints and workers.
//!
//! An *operation* is a function that computes with a `session`. The loop has two halves: `images` drives a search until
//! its candidate is accepted, and `claims` drives a tally until its claim is decided. A `plan` lists the claims that a
//! candidate must pass. A result leaves the loop only `grounded`: together with the reason for which it was accepted.
//! Which reasons there are, and what they prove, is the business of the layers above.
//!
//! Either half does its work in place, or leaves a `demand`, of which `dispatch` makes *tasks* for a `worker`. The
//! `ledger` keeps the searches and tallies meanwhile, and takes in the results. `restart` explains how an operation then
//! goes on, and `resume` finds the records that earlier runs have left. A `conclusion` spares a resumed run the making
//! of a plan. The winner of a race gives the loop a `head_start`.

mod claims;
mod conclusion;
mod demand;
mod dispatch;
mod grounded;
mod head_start;
mod images;
mod ledger;
mod plan;
mod restart;
mod resume;
mod session;
#[cfg(test)]
mod tests;
mod worker;

pub(crate) use dispatch::Crew;
pub(crate) use grounded::{Grounded, Grounds};
pub(crate) use images::Offer;
pub(crate) use ledger::{Ledger, Results};
pub(crate) use plan::Plan;
pub(crate) use restart::{Advance, with_session};
pub(crate) use resume::Work;
pub(crate) use session::Session;
pub(crate) use worker::Workbench;
