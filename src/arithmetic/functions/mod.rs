//! Exact coefficients that involve parameters.
//!
//! A `multivariate` is a polynomial in the parameters, over Z or GF(p). Its *domain* does the arithmetic: `packed` has
//! products and exact quotients, and `gcd` common factors. A `fraction` is a quotient of such polynomials in lowest
//! terms, or else an `algebraic` number. `calculus` differentiates and substitutes, and `evaluation` takes values
//! modulo primes.

mod algebraic;
mod calculus;
mod evaluation;
mod fraction;
mod gcd;
mod multivariate;
mod packed;
#[cfg(test)]
mod tests;

pub(super) use evaluation::LanePowers;
pub(crate) use fraction::{Factor, Fraction};
pub(crate) use multivariate::{Domain, Multivariate};
