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

/// The first fraction with this residue whose numerator is below the square root of the prime.
pub(super) fn small_fraction(prime: Prime, residue: u32) -> Scalar {
    let (mut previous, mut current) = ((i64::from(prime.0), 0_i64), (i64::from(residue), 1_i64));
    while current.0 > i64::from(prime.0.isqrt()) {
        let quotient = previous.0 / current.0;
        (previous, current) = (
            current,
            (
                previous.0 - quotient * current.0,
                previous.1 - quotient * current.1,
            ),
        );
    }
    Scalar::fraction(
        (current.0 * current.1.signum()).into(),
        current.1.unsigned_abs().into(),
    )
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
    let (top, needed) = (leading(polynomial), scaled_root_bits(polynomial) + 2);
    let mut modulus = BigInt::from(prime.0);
    let mut pending: Vec<(u32, BigInt)> = roots.iter().map(|&root| (root, root.into())).collect();
    while !pending.is_empty() {
        let square = &modulus * &modulus;
        let values = context.map(polynomial, |coefficient| Ok(coefficient % &square))?;
        let slopes = context.map(
            derivative(&values),
            |coefficient| Ok(coefficient % &modulus),
        )?;
        let improved = context.map(std::mem::take(&mut pending), |(residue, root)| {
            let slope = evaluate(context, &slopes, &root, &modulus)?;
            let step =
                evaluate(context, &values, &root, &square)? * inverse(&slope, prime, &modulus);
            Ok((residue, (root - step).mod_floor(&square)))
        })?;
        modulus = square;
        let last = modulus.bits() > needed;
        for (residue, root) in improved {
            context.check()?;
            let candidate = if last {
                Some((
                    symmetric(&(&root * BigInt::from(top.magnitude().clone())), &modulus),
                    top.magnitude().clone(),
                ))
            } else {
                reconstruct(modulus.magnitude(), root.magnitude(), MARGIN)
            };
            let candidate =
                candidate.map(|(numerator, denominator)| Scalar::fraction(numerator, denominator));
            let candidate = candidate.filter(|candidate| candidate.residue(prime) == Some(residue));
            if !candidate.map_or(Ok(false), &mut accept)? && !last {
                pending.push((residue, root));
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
    let step = |sum: BigInt, coefficient| {
        context
            .check()
            .map(|()| (sum * point + coefficient) % modulus)
    };
    polynomial.iter().rev().try_fold(BigInt::zero(), step)
}

/// The inverse of `unit` modulo `prime^(2^k)`, which is `modulus`.
fn inverse(unit: &BigInt, prime: Prime, modulus: &BigInt) -> BigInt {
    let (mut inverse, mut precision) = (
        BigInt::from(prime.inverse(prime.reduce(unit))),
        BigInt::from(prime.0),
    );
    while precision < *modulus {
        precision = &precision * &precision;
        inverse = &inverse * (2 - unit * &inverse) % &precision;
    }
    inverse
}
