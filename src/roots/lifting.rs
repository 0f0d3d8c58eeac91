//! From roots modulo a prime to candidates for rational roots.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::integers::{derivative, leading, symmetric};
use crate::arithmetic::euclid::reconstruct;
use crate::arithmetic::{Prime, Scalar};
use crate::error::Result;
use crate::runtime::Context;

/// The bits by which a fraction must fall short of the modulus before it is worth a trial division.
const MARGIN: u64 = 32;

/// A root modulo a power of the prime.
struct Approximation {
    /// Modulo the prime itself.
    residue: u32,
    root: BigInt,
}

/// Lifts the simple `roots` modulo `prime` by Newton's method, and offers fractions to `accept` until it takes one
/// for each. A rational root of `polynomial` that has one of these residues is sure to be offered.
pub(super) fn lift(
    context: &Context,
    polynomial: &[BigInt],
    prime: Prime,
    roots: &[u32],
    mut accept: impl FnMut(Scalar) -> Result<bool>,
) -> Result<()> {
    let top = leading(polynomial);
    let needed = scaled_root_bits(polynomial) + 2;
    let mut modulus = BigInt::from(prime.0);
    let first = |&residue: &u32| Approximation {
        residue,
        root: residue.into(),
    };
    let mut pending: Vec<Approximation> = roots.iter().map(first).collect();
    while !pending.is_empty() {
        let square = &modulus * &modulus;
        let values = context.map(polynomial, |coefficient| Ok(coefficient % &square))?;
        let slopes = context.map(
            derivative(&values),
            |coefficient| Ok(coefficient % &modulus),
        )?;
        let improved = context.map(
            std::mem::take(&mut pending),
            |Approximation { residue, root }| {
                let slope = evaluate(context, &slopes, &root, &modulus)?;
                let value = evaluate(context, &values, &root, &square)?;
                let root = (root - value * inverse(&slope, prime, &modulus)).mod_floor(&square);
                Ok(Approximation { residue, root })
            },
        )?;
        modulus = square;
        let is_last = modulus.bits() > needed;
        for approximation in improved {
            context.check()?;
            let root = &approximation.root;
            let candidate = if is_last {
                let denominator = top.magnitude().clone();
                let numerator = symmetric(&(root * BigInt::from(denominator.clone())), &modulus);
                Some(Scalar::fraction(numerator, denominator))
            } else {
                let parts = reconstruct(modulus.magnitude(), root.magnitude(), MARGIN);
                parts.map(|(numerator, denominator)| Scalar::fraction(numerator, denominator))
            };
            if let Some(candidate) = candidate
                && candidate.residue(prime) == Some(approximation.residue)
                && accept(candidate)?
            {
                continue;
            }
            if !is_last {
                pending.push(approximation);
            }
        }
    }
    Ok(())
}

/// A bound on the bits of any root times the leading coefficient. For a rational root that product is an integer.
fn scaled_root_bits(polynomial: &[BigInt]) -> u64 {
    // Fujiwara: no root exceeds twice the largest |a(n-k) / a(n)|^(1/k).
    let top = leading(polynomial).bits();
    let ratios = polynomial
        .iter()
        .rev()
        .zip(0..)
        .skip(1)
        .map(|(a, k)| (a.bits() + 1).saturating_sub(top).div_ceil(k));
    top + 1 + ratios.max().unwrap_or(0)
}

fn evaluate(
    context: &Context,
    polynomial: &[BigInt],
    point: &BigInt,
    modulus: &BigInt,
) -> Result<BigInt> {
    let mut sum = BigInt::zero();
    for coefficient in polynomial.iter().rev() {
        context.check()?;
        sum = (sum * point + coefficient) % modulus;
    }
    Ok(sum)
}

/// The inverse of `unit` modulo `prime^(2^k)`, which is `modulus`.
fn inverse(unit: &BigInt, prime: Prime, modulus: &BigInt) -> BigInt {
    let mut inverse = BigInt::from(prime.inverse(prime.reduce(unit)));
    let mut precision = BigInt::from(prime.0);
    while precision < *modulus {
        precision = &precision * &precision;
        inverse = &inverse * (2 - unit * &inverse) % &precision;
    }
    inverse
}
