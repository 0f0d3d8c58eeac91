//! The way from prime fields back to Q.

mod blocks;
mod certificate;
mod checkpoint;
mod format;
mod image;
mod ledger;
mod levels;
mod lift;
mod lifting;
mod primes;
mod program;
mod prover;
mod run;
mod session;
mod testing;
#[cfg(test)]
mod tests;
mod vote;
mod worker;
mod zero_test;

pub(crate) use ledger::{Ledger, Results};
pub(crate) use program::{Fate, Program, Step, Transfer};
pub(crate) use session::{Session, with_session};
pub(crate) use worker::Workbench;
