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
    let (mut rest, mut quotient) = (dividend.to_vec(), Vec::new());
    while rest.len() >= divisor.len() {
        context.check()?;
        let (coefficient, remainder) = leading(&rest).div_rem(leading(divisor));
        if !remainder.is_zero() {
            return Ok(None);
        }
        rest.pop();
        rest.iter_mut()
            .rev()
            .zip(divisor.iter().rev().skip(1))
            .for_each(|(rest, term)| *rest -= term * &coefficient);
        quotient.push(coefficient);
    }
    quotient.reverse();
    Ok(rest.iter().all(Zero::is_zero).then_some(quotient))
}

/// A divisor of `polynomial` with the same complex roots, all of them simple.
pub(super) fn squarefree_part(context: &Context, polynomial: &[BigInt]) -> Result<Vec<BigInt>> {
    let (mut lifted, mut modulus) = (Vec::<BigInt>::new(), BigInt::one());
    for prime in fit_primes(polynomial) {
        let residues = Residues { context, prime };
        let image = residues.squarefree_part(&residues.reduce(polynomial)?)?;
        // An unlucky prime merges roots, so the image of the largest degree is the one to trust.
        if image.len() == polynomial.len() {
            break;
        } else if image.len() < lifted.len() {
            continue;
        } else if image.len() > lifted.len() {
            (lifted, modulus) = (vec![BigInt::zero(); image.len()], BigInt::one());
        }
        let (inverse, mut settled) = (prime.inverse(prime.reduce(&modulus)), true);
        for (coefficient, residue) in lifted.iter_mut().zip(image) {
            let digit = prime.mul(
                prime.add(residue, prime.neg(prime.reduce(coefficient))),
                inverse,
            );
            *coefficient += &modulus * symmetric(&digit.into(), &prime.0.into());
            settled &= digit == 0;
        }
        modulus *= prime.0;
        if settled {
            let candidate = primitive_part(context, &lifted)?;
            // A root that the candidate lacked would keep its whole multiplicity in the quotient, which could then
            // not divide the derivative.
            if let Some(repeated) = divide(context, polynomial, &candidate)?
                && divide(
                    context,
                    &derivative(polynomial),
                    &primitive_part(context, &repeated)?,
                )?
                .is_some()
            {
                return Ok(candidate);
            }
        }
    }
    Ok(polynomial.to_vec())
}

pub(super) fn primitive_part(context: &Context, polynomial: &[BigInt]) -> Result<Vec<BigInt>> {
    let common =
        |content: BigUint, next: &BigInt| context.check().map(|()| gcd(&content, next.magnitude()));
    let content = BigInt::from(polynomial.iter().try_fold(BigUint::zero(), common)?);
    context.map(polynomial, |coefficient| Ok(coefficient / &content))
}
