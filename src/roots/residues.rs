//! Gcds, powers and roots of polynomials in one variable modulo a prime, on the arithmetic that [`Prime`] has for them.

use num_bigint::BigInt;

use crate::arithmetic::Prime;
use crate::error::Result;
use crate::runtime::Context;

/// Below this size a field is searched, which also covers GF(2), where squares split nothing.
const SMALL_FIELD: u32 = 64;

#[derive(Clone, Copy)]
pub(super) struct Residues<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) prime: Prime,
}

fn trimmed(mut polynomial: Vec<u32>) -> Vec<u32> {
    Prime::trim(&mut polynomial);
    polynomial
}

impl Residues<'_> {
    pub(super) fn reduce(self, polynomial: &[BigInt]) -> Result<Vec<u32>> {
        let mut image = Vec::with_capacity(polynomial.len());
        for coefficient in polynomial {
            self.context.check()?;
            image.push(self.prime.reduce(coefficient));
        }
        Ok(trimmed(image))
    }

    /// Leaves the remainder by a `divisor` that is not zero in `dividend`, and returns the quotient.
    pub(super) fn divide(self, dividend: &mut Vec<u32>, divisor: &[u32]) -> Result<Vec<u32>> {
        self.prime
            .checked_division(dividend, divisor, || self.context.check())
    }

    pub(super) fn quotient(self, dividend: &[u32], divisor: &[u32]) -> Result<Vec<u32>> {
        self.divide(&mut dividend.to_vec(), divisor)
    }

    pub(super) fn remainder(self, mut dividend: Vec<u32>, divisor: &[u32]) -> Result<Vec<u32>> {
        self.divide(&mut dividend, divisor)?;
        Ok(dividend)
    }

    pub(super) fn multiply(self, a: &[u32], b: &[u32]) -> Result<Vec<u32>> {
        let mut product = Vec::new();
        self.prime
            .checked_product(&mut product, a.iter().copied(), b, || self.context.check())?;
        Ok(product)
    }

    /// A greatest common divisor, not made monic.
    pub(super) fn gcd(self, mut a: Vec<u32>, mut b: Vec<u32>) -> Result<Vec<u32>> {
        while !b.is_empty() {
            self.divide(&mut a, &b)?;
            std::mem::swap(&mut a, &mut b);
        }
        Ok(a)
    }

    /// `polynomial` divided by its gcd with its derivative, with the same leading coefficient.
    pub(super) fn squarefree_part(self, polynomial: &[u32]) -> Result<Vec<u32>> {
        let derivative = polynomial
            .iter()
            .zip(0..)
            .skip(1)
            .map(|(&c, power)| self.prime.mul(c, power))
            .collect();
        let repeated = self.gcd(polynomial.to_vec(), trimmed(derivative))?;
        let quotient = self.quotient(polynomial, &repeated)?;
        self.multiply(&repeated[repeated.len() - 1..], &quotient)
    }

    /// The distinct roots of a polynomial that is not zero, by the method of Cantor and Zassenhaus.
    pub(super) fn roots(self, polynomial: &[u32]) -> Result<Vec<u32>> {
        let prime = self.prime;
        if prime.0 < SMALL_FIELD {
            let is_root = |&point: &u32| prime.evaluate(polynomial, point) == 0;
            return Ok((0..prime.0).filter(is_root).collect());
        }
        let mut roots = Vec::new();
        let mut pending = vec![self.common_factor(polynomial, 0, prime.0, 1)?];
        let mut shift = 0;
        while let Some(factor) = pending.pop() {
            match factor[..] {
                [] | [_] => {}
                [constant, leading] => {
                    roots.push(prime.mul(prime.neg(constant), prime.inverse(leading)))
                }
                _ => {
                    // This parts the roots r by whether r + shift is a square.
                    shift = prime.add(shift, 1);
                    let squares = self.common_factor(&factor, shift, prime.0 / 2, 0)?;
                    pending.extend([self.quotient(&factor, &squares)?, squares]);
                }
            }
        }
        Ok(roots)
    }

    /// The gcd of `polynomial` and `(x + shift)^exponent - x^lower`.
    fn common_factor(
        self,
        polynomial: &[u32],
        shift: u32,
        exponent: u32,
        lower: usize,
    ) -> Result<Vec<u32>> {
        let mut power = self.power(&[shift, 1], exponent, polynomial)?;
        power.resize(power.len().max(lower + 1), 0);
        power[lower] = self.prime.add(power[lower], self.prime.neg(1));
        self.gcd(polynomial.to_vec(), trimmed(power))
    }

    /// `base^exponent` modulo `polynomial`, for an exponent above 0.
    pub(super) fn power(self, base: &[u32], exponent: u32, polynomial: &[u32]) -> Result<Vec<u32>> {
        let mut power = vec![1];
        for bit in (0..=exponent.ilog2()).rev() {
            power = self.multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(base, &power)?;
            }
            self.divide(&mut power, polynomial)?;
        }
        Ok(power)
    }
}
