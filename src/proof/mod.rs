//! Proves claims: over Q by arithmetic modulo primes, and over fields with parameters by `exact` reduction, which
//! for operators goes through the `forms` of monomials. For a finite rank, a few `commutators` stand in for the pairs,
//! and `zeros` deduces that the others vanish too.
//!
//! A *claim* (`claim`) says that some elements reduce to zero by a basis. `matrices` turns it into independent
//! *blocks*. A `block` is proved by its *subjects*, which are rows or linear forms, and sixteen subjects are a *share*,
//! the unit of work. `prover` reduces shares at more and more primes, until `certificate` can bound the multipliers.
//! The *verdict* on each share goes to the `tally`, which tells when the claim is decided.
//!
//! Nothing here knows where a claim comes from, or what follows from it.

mod block;
mod certificate;
mod claim;
mod commutators;
mod exact;
mod forms;
mod matrices;
mod prover;
mod tally;
#[cfg(test)]
mod tests;
mod zeros;

pub(crate) use block::BITS_IN_A_BATCH;
pub(crate) use claim::{Claim, common_denominator, integral, times_denominator};
pub(crate) use tally::{Standing, Tally, Verdict};
