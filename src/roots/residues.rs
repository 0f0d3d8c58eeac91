//! Polynomials in one variable modulo a prime, as coefficients from the constant one up, without zeros at the top.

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
        let reduce = |coefficient| {
            self.context
                .check()
                .map(|()| self.prime.reduce(coefficient))
        };
        polynomial
            .iter()
            .map(reduce)
            .collect::<Result<_>>()
            .map(trimmed)
    }

    /// The quotient and the remainder by a `divisor` that is not zero.
    pub(super) fn divide(self, dividend: &[u32], divisor: &[u32]) -> Result<(Vec<u32>, Vec<u32>)> {
        let degree = divisor.len() - 1;
        let inverse = self.prime.inverse(divisor[degree]);
        let mut quotient = vec![0; dividend.len().saturating_sub(degree)];
        let excess = |quotient: &[u32], power: usize| -> Result<u32> {
            Ok(self.prime.add(
                dividend[power],
                self.prime.neg(self.product_term(quotient, divisor, power)?),
            ))
        };
        for power in (0..quotient.len()).rev() {
            quotient[power] = self.prime.mul(excess(&quotient, power + degree)?, inverse);
        }
        let remainder = (0..degree.min(dividend.len()))
            .map(|power| excess(&quotient, power))
            .collect::<Result<_>>()?;
        Ok((quotient, trimmed(remainder)))
    }

    /// A greatest common divisor, not made monic.
    pub(super) fn gcd(self, mut a: Vec<u32>, mut b: Vec<u32>) -> Result<Vec<u32>> {
        while !b.is_empty() {
            let remainder = self.divide(&a, &b)?.1;
            (a, b) = (b, remainder);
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
        let quotient = self.divide(polynomial, &repeated)?.0;
        Ok(quotient
            .into_iter()
            .map(|c| self.prime.mul(c, repeated[repeated.len() - 1]))
            .collect())
    }

    /// The distinct roots of a polynomial that is not zero, by the method of Cantor and Zassenhaus.
    pub(super) fn roots(self, polynomial: &[u32]) -> Result<Vec<u32>> {
        let prime = self.prime;
        if prime.0 < SMALL_FIELD {
            let value = |point| {
                polynomial
                    .iter()
                    .rev()
                    .fold(0, |sum, &c| prime.add(prime.mul(sum, point), c))
            };
            return Ok((0..prime.0).filter(|&point| value(point) == 0).collect());
        }
        let (mut roots, mut pending) = (
            Vec::new(),
            vec![self.common_factor(polynomial, 0, prime.0, 1)?],
        );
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
                    pending.extend([self.divide(&factor, &squares)?.0, squares]);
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
                power = self.multiply(&power, base)?;
            }
            power = self.divide(&power, polynomial)?.1;
        }
        Ok(power)
    }

    pub(super) fn multiply(self, a: &[u32], b: &[u32]) -> Result<Vec<u32>> {
        (0..(a.len() + b.len()).saturating_sub(1))
            .map(|power| self.product_term(a, b, power))
            .collect()
    }

    /// The coefficient of `x^power` in `a * b`.
    fn product_term(self, a: &[u32], b: &[u32], power: usize) -> Result<u32> {
        if power.is_multiple_of(64) {
            self.context.check()?;
        }
        let b = &b[..b.len().min(power + 1)];
        let pairs = a.iter().skip(power + 1 - b.len()).zip(b.iter().rev());
        let sum: u128 = pairs
            .map(|(&a, &b)| u128::from(u64::from(a) * u64::from(b)))
            .sum();
        Ok((sum % u128::from(self.prime.0)) as u32)
    }
}
