//! Polynomials in the parameters, with coefficients in Z or GF(p).

use std::collections::BTreeMap;

use crate::arithmetic::{Integer, Prime};

/// Terms with coefficients other than zero, falling lexicographically.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Multivariate {
    domain: Domain,
    /// The domain's `width` of them for each term.
    exponents: Vec<u32>,
    coefficients: Vec<Integer>,
}

/// The polynomial ring in `width` parameters, at least one, over GF(p) or else over Z.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Domain {
    pub(crate) prime: Option<Prime>,
    pub(crate) width: usize,
}

impl Multivariate {
    pub(crate) fn domain(&self) -> Domain {
        self.domain
    }

    pub(crate) fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.exponents
            .iter()
            .take(self.domain.width)
            .all(|&exponent| exponent == 0)
    }

    pub(crate) fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&[u32], &Integer)> + ExactSizeIterator + Clone {
        self.exponents
            .chunks_exact(self.domain.width)
            .zip(&self.coefficients)
    }

    pub(crate) fn coefficients(&self) -> &[Integer] {
        &self.coefficients
    }

    pub(super) fn exponents(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.domain.width..][..self.domain.width]
    }

    /// Appends a term that lies below all others, unless it is zero.
    pub(crate) fn push(&mut self, exponents: impl IntoIterator<Item = u32>, coefficient: Integer) {
        if !coefficient.is_zero() {
            self.exponents.extend(exponents);
            self.coefficients.push(coefficient);
        }
    }

    pub(crate) fn degree_in(&self, parameter: usize) -> u32 {
        self.terms()
            .map(|(exponents, _)| exponents[parameter])
            .max()
            .unwrap_or(0)
    }

    /// The degree in each parameter.
    pub(super) fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.domain.width];
        for (exponents, _) in self.terms() {
            for (degree, &exponent) in degrees.iter_mut().zip(exponents) {
                *degree = exponent.max(*degree);
            }
        }
        degrees
    }

    /// The exponent of the highest power of `parameter` that divides.
    pub(super) fn order_in(&self, parameter: usize) -> u32 {
        self.terms()
            .map(|(exponents, _)| exponents[parameter])
            .min()
            .unwrap_or(0)
    }

    pub(crate) fn degree(&self) -> u64 {
        self.terms()
            .map(|(exponents, _)| exponents.iter().copied().map(u64::from).sum())
            .max()
            .unwrap_or(0)
    }

    /// The parameters that occur.
    pub(crate) fn support(&self) -> impl Iterator<Item = usize> {
        (0..self.domain.width)
            .filter(|&parameter| self.terms().any(|(exponents, _)| exponents[parameter] > 0))
    }

    /// For the base of a [factor](super::DenominatorFactor), the parameter that it is, if it is a single term.
    pub(super) fn sole_parameter(&self) -> Option<usize> {
        if self.len() == 1 {
            self.support().next()
        } else {
            None
        }
    }

    /// The quotient by a power of `parameter` that divides.
    pub(super) fn lowered(mut self, parameter: usize, exponent: u32) -> Self {
        for exponents in self.exponents.chunks_exact_mut(self.domain.width) {
            exponents[parameter] -= exponent;
        }
        self
    }

    /// The coefficient of each power of `parameter` that has one.
    pub(super) fn by_powers(&self, parameter: usize) -> BTreeMap<u32, Self> {
        let mut powers = BTreeMap::new();
        for (exponents, coefficient) in self.terms() {
            let empty = || self.domain.zero();
            let others = exponents
                .iter()
                .enumerate()
                .map(|(index, &exponent)| if index == parameter { 0 } else { exponent });
            powers
                .entry(exponents[parameter])
                .or_insert_with(empty)
                .push(others, coefficient.clone());
        }
        powers
    }

    /// The values of [`by_powers`](Self::by_powers).
    pub(super) fn coefficients_of_powers(&self, parameter: usize) -> Vec<Self> {
        self.by_powers(parameter).into_values().collect()
    }

    /// The words that it takes, as a measure of the work to handle it.
    pub(crate) fn words(&self) -> u64 {
        self.coefficients
            .iter()
            .map(|coefficient| 1 + coefficient.words())
            .sum()
    }
}

impl Domain {
    pub(crate) fn zero(self) -> Multivariate {
        Multivariate {
            domain: self,
            exponents: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    pub(crate) fn one(self) -> Multivariate {
        self.constant(Integer::ONE)
    }

    pub(crate) fn constant(self, value: Integer) -> Multivariate {
        let mut constant = self.zero();
        constant.push(std::iter::repeat_n(0, self.width), self.wrap(value));
        constant
    }

    pub(crate) fn power_of(self, parameter: usize, exponent: u32) -> Multivariate {
        let mut power = self.one();
        power.exponents[parameter] = exponent;
        power
    }

    /// The sum of any terms.
    pub(crate) fn sum(self, terms: impl IntoIterator<Item = (Vec<u32>, Integer)>) -> Multivariate {
        self.sum_of_vector(terms.into_iter().collect())
    }

    fn sum_of_vector(self, mut terms: Vec<(Vec<u32>, Integer)>) -> Multivariate {
        terms.sort_unstable_by(|(a, _), (b, _)| b.cmp(a));
        let mut sum = self.zero();
        for alike in terms.chunk_by(|(a, _), (b, _)| a == b) {
            let mut total = Integer::ZERO;
            for (_, coefficient) in alike {
                total = total.plus(coefficient.clone());
            }
            let (exponents, _) = &alike[0];
            sum.push(exponents.iter().copied(), self.wrap(total));
        }
        sum
    }

    /// `polynomial` times a number that is not zero.
    pub(crate) fn scale(self, mut polynomial: Multivariate, factor: &Integer) -> Multivariate {
        if !factor.is_one() {
            for value in &mut polynomial.coefficients {
                *value = self.wrap(value.times(factor));
            }
        }
        polynomial
    }

    /// `polynomial` divided by a number that divides it.
    pub(super) fn unscale(self, mut polynomial: Multivariate, divisor: &Integer) -> Multivariate {
        if divisor.is_one() {
            return polynomial;
        }
        if let Some(prime) = self.prime {
            let inverse = prime.inverse(divisor.residue(prime));
            return self.scale(polynomial, &inverse.into());
        }
        for value in &mut polynomial.coefficients {
            *value = value.divided_by(divisor);
        }
        polynomial
    }

    /// The number to divide by for a *primitive* polynomial: one with coprime coefficients of which the first is
    /// positive, or over GF(p) a monic one.
    pub(super) fn content(self, polynomial: &Multivariate) -> Integer {
        let Some(first) = polynomial.coefficients.first() else {
            return Integer::ONE;
        };
        if self.prime.is_some() {
            return first.clone();
        }
        let content = polynomial
            .coefficients
            .iter()
            .fold(Integer::ZERO, |content, value| content.gcd(value));
        if first.is_negative() {
            content.negated()
        } else {
            content
        }
    }

    pub(crate) fn primitive(self, polynomial: Multivariate) -> Multivariate {
        let content = self.content(&polynomial);
        self.unscale(polynomial, &content)
    }

    pub(crate) fn derivative(self, polynomial: &Multivariate, parameter: usize) -> Multivariate {
        let mut derivative = self.zero();
        for (exponents, coefficient) in polynomial.terms() {
            derivative.push(
                exponents.iter().copied(),
                self.wrap(coefficient.times(&exponents[parameter].into())),
            );
        }
        derivative.lowered(parameter, 1)
    }

    #[inline]
    pub(super) fn wrap(self, value: Integer) -> Integer {
        match self.prime {
            Some(prime) => value.residue(prime).into(),
            None => value,
        }
    }
}
