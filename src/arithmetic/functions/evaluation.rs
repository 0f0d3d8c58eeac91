//! The values of coefficients at a point modulo a prime, or at a point in each lane.

use std::ops::Range;

use super::{Fraction, Multivariate};
use crate::arithmetic::{Integer, Lanes, Moduli, Powers, Prime};

const KEPT_POWERS: usize = 32;

impl Multivariate {
    /// The coefficients of the powers of `parameter`, from the constant one up and without zeros at the top, when the
    /// other parameters have their values at `point`.
    pub(crate) fn image(&self, prime: Prime, point: &[u32], parameter: usize) -> Vec<u32> {
        let mut image = vec![0; self.degree_in(parameter) as usize + 1];
        let reduce = prime.reducer();
        // The low powers of each value, or 0 until they are needed.
        let mut powers = Vec::new();
        if self.len() > KEPT_POWERS {
            powers = vec![[0; KEPT_POWERS]; point.len()];
        }
        // Neighbouring terms share their first exponents, and so the product of those powers.
        let mut products = vec![1; point.len() + 1];
        let mut previous: &[u32] = &[];
        for (exponents, coefficient) in self.terms() {
            let shared = exponents
                .iter()
                .zip(previous)
                .take_while(|(a, b)| a == b)
                .count();
            for index in shared..point.len() {
                let exponent = exponents[index];
                let power = if exponent == 0 || index == parameter {
                    1
                } else if exponent == 1 {
                    point[index]
                } else if let Some(of_value) = powers.get_mut(index)
                    && let Some(kept) = of_value.get_mut(exponent as usize)
                {
                    if *kept == 0 {
                        *kept = prime.pow(point[index], exponent.into());
                    }
                    *kept
                } else {
                    prime.pow(point[index], exponent.into())
                };
                products[index + 1] = reduce(u64::from(products[index]) * u64::from(power));
            }
            let sum = &mut image[exponents[parameter] as usize];
            *sum = reduce(
                u64::from(*sum)
                    + u64::from(products[point.len()]) * u64::from(coefficient.residue(prime)),
            );
            previous = exponents;
        }
        Prime::trim(&mut image);
        image
    }

    pub(crate) fn value(&self, prime: Prime, point: &[u32]) -> u32 {
        prime.evaluate(&self.image(prime, point, 0), point[0])
    }
}

impl Fraction {
    /// The value, unless the denominator vanishes.
    pub(crate) fn value(&self, prime: Prime, point: &[u32]) -> Option<u32> {
        let mut denominator = self.scale.residue(prime);
        for factor in &self.factors {
            let power = prime.pow(factor.base.value(prime, point), factor.exponent.into());
            denominator = prime.mul(denominator, power);
        }
        if denominator == 0 {
            return None;
        }
        let numerator = self.numerator.value(prime, point);
        Some(prime.mul(numerator, prime.inverse(denominator)))
    }
}

/// The powers of the parameters' values in each lane, as far as they were needed.
pub(in crate::arithmetic) struct LanePowers<'a> {
    moduli: &'a Moduli,
    by_parameter: Vec<Vec<Lanes>>,
}

impl<'a> LanePowers<'a> {
    pub(in crate::arithmetic) fn new(moduli: &'a Moduli) -> Self {
        Self {
            moduli,
            by_parameter: moduli
                .point
                .iter()
                .map(|&value| vec![Lanes::splat(1), value])
                .collect(),
        }
    }

    /// The values of the numerator and, unless it is 1, of the denominator.
    pub(in crate::arithmetic) fn fraction(
        &mut self,
        words: &mut Powers,
        fraction: &Fraction,
    ) -> (Lanes, Option<Lanes>) {
        let moduli = self.moduli;
        let mut denominator = None;
        if !fraction.scale.is_one() {
            denominator = Some(self.integer(words, &fraction.scale));
        }
        for factor in &fraction.factors {
            let power = match factor.base.sole_parameter() {
                Some(parameter) => self.power(parameter, factor.exponent),
                None => {
                    let base = self.terms(words, &factor.base, 0..factor.base.len(), 0);
                    (1..factor.exponent).fold(base, |power, _| moduli.mul(&power, &base))
                }
            };
            denominator = Some(denominator.map_or(power, |product| moduli.mul(&product, &power)));
        }
        let numerator = self.terms(words, &fraction.numerator, 0..fraction.numerator.len(), 0);
        (numerator, denominator)
    }

    /// The sum of some `terms` that agree in the parameters before `parameter`, without those.
    fn terms(
        &mut self,
        words: &mut Powers,
        polynomial: &Multivariate,
        terms: Range<usize>,
        parameter: usize,
    ) -> Lanes {
        let exponent = |term: usize, parameter: usize| polynomial.exponents(term)[parameter];
        let is_present = |&parameter: &usize| exponent(terms.start, parameter) > 0;
        let Some(parameter) = (parameter..self.by_parameter.len()).find(is_present) else {
            return self.integer(words, &polynomial.coefficients()[terms.start]);
        };
        let mut sum = Lanes::default();
        let mut start = terms.start;
        while start < terms.end {
            let power = exponent(start, parameter);
            let end = (start..terms.end)
                .find(|&term| exponent(term, parameter) != power)
                .unwrap_or(terms.end);
            let inner = self.terms(words, polynomial, start..end, parameter + 1);
            sum = self
                .moduli
                .mul_add(&inner, &self.power(parameter, power), &sum);
            start = end;
        }
        sum
    }

    fn power(&mut self, parameter: usize, exponent: u32) -> Lanes {
        let powers = &mut self.by_parameter[parameter];
        while powers.len() <= exponent as usize {
            powers.push(self.moduli.mul(&powers[powers.len() - 1], &powers[1]));
        }
        powers[exponent as usize]
    }

    fn integer(&self, words: &mut Powers, value: &Integer) -> Lanes {
        let magnitude = match value {
            Integer::Small(small) if small.unsigned_abs() < self.moduli.least_prime.into() => {
                Lanes::splat(small.unsigned_abs() as u32)
            }
            Integer::Small(small) => words.reduce([small.unsigned_abs()].into_iter()),
            Integer::Big(big) => words.reduce(big.iter_u64_digits()),
        };
        if value.is_negative() {
            self.moduli.neg(&magnitude)
        } else {
            magnitude
        }
    }
}
