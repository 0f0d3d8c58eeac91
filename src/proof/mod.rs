//! Proves that elements reduce to zero by a basis. Nothing here knows where that question comes from, or what follows
//! from the answer.
//!
//! A *claim* (`claim`) states it. A claim falls into *subjects*, and a few subjects are a *share*, the unit of work.
//! The `verdict` on each share goes to the `tally`, which tells when the claim is decided. A `tester` picks the way.
//!
//! Over Q and GF(p), `matrices` turns the `origins` of the claim into independent *blocks*. The subjects of a `block` are
//! its rows or its linear forms. `prover` reduces shares at more and more primes, until `certificate` can bound the
//! multipliers. A large claim is cut into `slices` by the `degrees` of its origins, and few are built at a time.
//!
//! Over a field with parameters, `exact` lists the subjects. Most are proved by `evaluation` at enough points and
//! primes, and the others are reduced with exact coefficients. For operators both go through the `forms` of monomials.
//! If their rank is finite, a few `commutators` stand in for the pairs, and `zeros` deduces that the others vanish too.
//!
//! For workers, a `dealer` gathers shares into hands. Each goes with the `portion` of the blocks that it needs, and the
//! worker's `examiner` builds only those.

mod block;
mod certificate;
mod claim;
mod commutators;
mod dealer;
mod degrees;
mod evaluation;
mod exact;
mod examiner;
mod forms;
mod group;
mod matrices;
mod multipliers;
mod origins;
mod portion;
mod prover;
mod slices;
mod tally;
mod tester;
#[cfg(test)]
mod tests;
mod verdict;
mod zeros;

pub(crate) use block::BITS_IN_A_BATCH;
pub(crate) use claim::{Claim, common_denominator, integral, times_denominator};
pub(crate) use dealer::Stock;
pub(crate) use examiner::Examiner;
pub(crate) use portion::Portion;
pub(crate) use tally::{Standing, Tally};
pub(crate) use verdict::Verdict;
