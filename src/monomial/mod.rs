//! Standard monomials of a free module, their orders, and a table that numbers them.
//!
//! Exact elements hold each [`Monomial`] in full, and an `order` compares those. The engine's rows hold only numbers
//! from the `table`. An index finds `divisors` in a long list, and in a short one the `sieve` rules most of them out.

mod divisors;
mod order;
mod sieve;
mod table;

use smallvec::{SmallVec, smallvec};

pub(crate) use divisors::{DivisorIndex, Power, Subset};
pub(crate) use order::{Block, Order};
pub(crate) use sieve::{Digest, Sieve};
pub(crate) use table::{MonomialId, MonomialTable, Ratio, Variables};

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
pub(crate) struct Monomial(SmallVec<[Exponent; 12]>);

impl Monomial {
    pub(crate) fn new(exponents: impl IntoIterator<Item = Exponent>, component: u16) -> Self {
        Self(exponents.into_iter().chain([component.into()]).collect())
    }

    pub(crate) fn one(variables: usize) -> Self {
        Self(smallvec![0; variables + 1])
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
        Self(SmallVec::from_slice(words))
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
        Self::new(self.exponents().iter().copied(), component)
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
        self.component() == other.component() && self.0.iter().zip(&other.0).all(|(a, b)| a <= b)
    }

    /// The commutative product. At most one factor has a component other than 0.
    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        let sums = self.0.iter().zip(&other.0).map(|(a, b)| a.checked_add(*b));
        sums.collect::<Option<_>>()
            .map(Self)
            .ok_or_else(exponent_overflow)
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
