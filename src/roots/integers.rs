//! Polynomials in one variable over Z, as coefficients from the constant one up.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use super::fit_primes;
use super::residues::Residues;
use crate::arithmetic::euclid::gcd;
use crate::error::Result;
use crate::runtime::Context;

pub(super) fn leading(polynomial: &[BigInt]) -> &BigInt {
    &polynomial[polynomial.len() - 1]
}

pub(super) fn derivative(polynomial: &[BigInt]) -> Vec<BigInt> {
    polynomial
        .iter()
        .enumerate()
        .skip(1)
        .map(|(power, coefficient)| coefficient * power)
        .collect()
}

/// The residue of least absolute value.
pub(super) fn symmetric(value: &BigInt, modulus: &BigInt) -> BigInt {
    let half: BigInt = modulus >> 1;
    (value + &half).mod_floor(modulus) - half
}

/// The quotient by a primitive `divisor`, if there is no remainder. By Gauss's lemma it is then integral.
pub(super) fn divide(
    context: &Context,
    dividend: &[BigInt],
    divisor: &[BigInt],
) -> Result<Option<Vec<BigInt>>> {
    let mut rest = dividend.to_vec();
    let mut quotient = Vec::new();
    while rest.len() >= divisor.len() {
        context.check()?;
        let (coefficient, remainder) = leading(&rest).div_rem(leading(divisor));
        if !remainder.is_zero() {
            return Ok(None);
        }
        rest.pop();
        for (value, term) in rest.iter_mut().rev().zip(divisor.iter().rev().skip(1)) {
            *value -= term * &coefficient;
        }
        quotient.push(coefficient);
    }
    quotient.reverse();
    let is_exact = rest.iter().all(Zero::is_zero);
    Ok(if is_exact { Some(quotient) } else { None })
}

/// A divisor of `polynomial` with the same complex roots, all of them simple.
pub(super) fn squarefree_part(context: &Context, polynomial: &[BigInt]) -> Result<Vec<BigInt>> {
    let mut lifted = Vec::<BigInt>::new();
    let mut modulus = BigInt::one();
    for prime in fit_primes(polynomial) {
        let residues = Residues { context, prime };
        let image = residues.squarefree_part(&residues.reduce(polynomial)?)?;
        // An unlucky prime merges roots, so the image of the largest degree is the one to trust.
        if image.len() == polynomial.len() {
            break;
        } else if image.len() < lifted.len() {
            continue;
        } else if image.len() > lifted.len() {
            lifted = vec![BigInt::zero(); image.len()];
            modulus = BigInt::one();
        }
        let inverse = prime.inverse(prime.reduce(&modulus));
        let mut settled = true;
        for (coefficient, residue) in lifted.iter_mut().zip(image) {
            let error = prime.add(residue, prime.neg(prime.reduce(coefficient)));
            let digit = prime.mul(error, inverse);
            *coefficient += &modulus * symmetric(&digit.into(), &prime.0.into());
            settled &= digit == 0;
        }
        modulus *= prime.0;
        if !settled {
            continue;
        }
        let candidate = primitive_part(context, &lifted)?;
        let Some(repeated) = divide(context, polynomial, &candidate)? else {
            continue;
        };
        // A root that the candidate lacked would keep its whole multiplicity in the quotient, which could then not
        // divide the derivative.
        let repeated = primitive_part(context, &repeated)?;
        if divide(context, &derivative(polynomial), &repeated)?.is_some() {
            return Ok(candidate);
        }
    }
    Ok(polynomial.to_vec())
}

pub(super) fn primitive_part(context: &Context, polynomial: &[BigInt]) -> Result<Vec<BigInt>> {
    let mut content = BigUint::zero();
    for coefficient in polynomial {
        context.check()?;
        content = gcd(&content, coefficient.magnitude());
    }
    let content = BigInt::from(content);
    context.map(polynomial, |coefficient| Ok(coefficient / &content))
}
