//! Standard monomials of a free module, their orders, and a table that numbers them.
//!
//! Exact elements hold each [`Monomial`] in full, and an `order` compares those. The engine's rows hold only numbers
//! from the `table`, which finds them by their `packing`.
//! An index finds `divisors` in a long list, and in a short one the `sieve` rules most of them out.

mod divisors;
mod order;
mod packing;
mod sieve;
mod table;
mod words;

use smallvec::SmallVec;

pub(crate) use divisors::{DivisorIndex, Power, Subset};
pub(crate) use order::{Block, Order};
pub(crate) use sieve::{Digest, Sieve};
pub(crate) use table::{MonomialId, MonomialTable, Ratio};

use self::words::Words;
use crate::error::Result;
use crate::limits::exponent_overflow;

/// The exponent of a variable.
pub(crate) type Exponent = u32;

/// A weighted degree. With the largest exponents and weights in all variables, it takes 74 bits.
pub(crate) type Degree = i128;

/// The weighted degree of the monomial with these `exponents`.
#[inline]
fn weighted_degree(exponents: &[Exponent], weights: &[i64]) -> Degree {
    let term =
        |(&exponent, &weight): (&Exponent, &i64)| Degree::from(exponent) * Degree::from(weight);
    exponents.iter().zip(weights).map(term).sum()
}

/// A standard monomial times a unit vector: its exponents, then its component. An algebra is its own component 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Monomial(Words);

impl Monomial {
    pub(crate) fn new(exponents: impl IntoIterator<Item = Exponent>, component: u16) -> Self {
        let mut words: SmallVec<[Exponent; 32]> = exponents.into_iter().collect();
        words.push(component.into());
        Self::from_words(&words)
    }

    pub(crate) fn one(variables: usize) -> Self {
        Self(Words::zeros(variables + 1))
    }

    pub(crate) fn power(variables: usize, variable: usize, exponent: Exponent) -> Self {
        let mut monomial = Self::one(variables);
        monomial.0[variable] = exponent;
        monomial
    }

    /// The monomial with these [`words`](Self::words).
    pub(crate) fn from_words(words: &[Exponent]) -> Self {
        debug_assert!(
            words
                .last()
                .is_some_and(|&component| u16::try_from(component).is_ok())
        );
        Self(words.into())
    }

    /// The exponents, and then the component.
    pub(crate) fn words(&self) -> &[Exponent] {
        &self.0
    }

    pub(crate) fn exponents(&self) -> &[Exponent] {
        &self.0[..self.0.len() - 1]
    }

    pub(crate) fn exponents_mut(&mut self) -> &mut [Exponent] {
        let variables = self.0.len() - 1;
        &mut self.0[..variables]
    }

    pub(crate) fn component(&self) -> u16 {
        self.0[self.0.len() - 1] as u16
    }

    pub(crate) fn with_component(&self, component: u16) -> Self {
        let mut moved = Self::from_words(&self.0);
        moved.0[self.0.len() - 1] = component.into();
        moved
    }

    /// The variables that occur, in rising order.
    pub(crate) fn support(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.exponents()
            .iter()
            .enumerate()
            .filter(|(_, exponent)| **exponent > 0)
            .map(|(variable, _)| variable)
    }

    pub(crate) fn degree(&self, weights: &[i64]) -> Degree {
        weighted_degree(self.exponents(), weights)
    }

    /// The sum of the exponents.
    pub(crate) fn total_degree(&self) -> u64 {
        self.exponents().iter().copied().map(u64::from).sum()
    }

    pub(crate) fn divides(&self, other: &Self) -> bool {
        self.component() == other.component()
            && self.0.iter().zip(other.words()).all(|(a, b)| a <= b)
    }

    /// The commutative product. At most one factor has a component other than 0.
    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        let mut product = Self::from_words(&self.0);
        for (sum, &exponent) in product.0.iter_mut().zip(other.words()) {
            *sum = sum.checked_add(exponent).ok_or_else(exponent_overflow)?;
        }
        Ok(product)
    }

    /// The commutative product with a variable.
    pub(crate) fn times_variable(&self, variable: usize) -> Result<Self> {
        let mut product = self.clone();
        product.0[variable] = self.0[variable]
            .checked_add(1)
            .ok_or_else(exponent_overflow)?;
        Ok(product)
    }
}
