//! Numbers: exact coefficients, prime fields, vector kernels and big-integer helpers.
//!
//! A `scalar` is an exact coefficient in a `field`. On the way down it becomes a residue modulo a `prime`, or sixteen
//! residues side by side in `lanes`, on which the `kernels` work with the instructions that `vector` finds. On the way
//! up, `crt` recombines residues, and `euclid` and `lattice` find the fractions. A
//! `short_fraction` shows in one word.
//!
//! A large result goes up in bulk, as bare `words`, or as digits in `places` with a number in each lane of a vector.
//! There `recombination` makes the numerators, `cancel` brings the fractions to lowest terms with the products of
//! `montgomery`, and `decimals` spells them.
//!
//! In a field with parameters, most scalars are `functions`. Those are built on `integer`s, and their images modulo a
//! prime are `univariate` polynomials.

mod cancel;
mod constant;
pub(crate) mod crt;
mod decimals;
pub(crate) mod euclid;
mod field;
mod functions;
mod integer;
mod kernels;
mod lanes;
pub(crate) mod lattice;
mod montgomery;
mod places;
mod prime;
mod recombination;
mod scalar;
mod short_fraction;
mod univariate;
mod vector;
mod words;

pub(crate) use cancel::{Denominators, Integers};
pub(crate) use constant::Constant;
pub(crate) use decimals::{Decimals, Scratch};
pub(crate) use field::Field;
pub(crate) use functions::{DenominatorFactor, Domain, Fraction, Multivariate};
pub(crate) use integer::Integer;
pub(crate) use kernels::Coefficient;
pub(crate) use lanes::{LANES, LaneMask, Lanes, Moduli, Powers, Wide, lanes_of};
pub(crate) use places::ABREAST;
pub(crate) use prime::{Prime, is_prime};
pub(crate) use recombination::{Pending, Recombination};
pub(crate) use scalar::Scalar;
pub(crate) use short_fraction::{WordFraction, balanced_fraction, short_fraction};
#[cfg(any(test, feature = "benchmarks"))]
pub(crate) use vector::Isa;
pub(crate) use vector::prefetch;
pub(crate) use words::WordModulus;
