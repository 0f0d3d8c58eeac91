//! Arithmetic on integers that stand for Q, or on residues for GF(p), charged to a budget.

use super::budget::{Attempt, Budget, Halt};
use crate::arithmetic::{Field, Integer, Prime, Scalar};
use crate::runtime::Context;

/// The work of an operation on small numbers, with the handling of the term that they belong to.
const SMALL: u64 = 10;
/// That of one on long numbers, before their length counts.
const ALLOCATION: u64 = 60;
/// A greatest common divisor costs about so many products.
const PRODUCTS_PER_GCD: u64 = 6;
/// An operation cannot be stopped midway, so one with more work than this is not begun.
const LONGEST_OPERATION: u64 = 100_000_000;

pub(super) struct Integers<'a> {
    prime: Option<Prime>,
    pub(super) budget: Budget<'a>,
}

impl<'a> Integers<'a> {
    /// The arithmetic of `field`, with a budget for a problem with this `allowance`.
    pub(super) fn new(context: &Context<'a>, field: &Field, allowance: u64) -> Self {
        let mut budget = Budget::new(context, field);
        budget.allow(allowance);
        Self {
            prime: field.prime(),
            budget,
        }
    }

    #[inline]
    fn product(&mut self, a: &Integer, b: &Integer) -> Attempt<Integer> {
        self.charge(1, a.words(), b.words())?;
        Ok(self.wrap(a.times(b)))
    }

    #[inline]
    pub(super) fn add_product(
        &mut self,
        sum: &mut Integer,
        a: &Integer,
        b: &Integer,
    ) -> Attempt<()> {
        self.charge(1, a.words(), b.words())?;
        sum.add_product(a, b);
        if let Some(prime) = self.prime
            && let Integer::Small(value) = sum
        {
            *value = value.rem_euclid(prime.0.into());
        }
        Ok(())
    }

    /// Scales `values`, of which the first is not zero, to coprime integers with a positive first one. Over GF(p) the
    /// first becomes 1.
    pub(super) fn normalize(&mut self, mut values: Vec<&mut Integer>) -> Attempt<()> {
        let Some(first) = values.first().filter(|first| !first.is_one()) else {
            return Ok(());
        };
        if let Some(prime) = self.prime
            && let Integer::Small(first) = &**first
        {
            let inverse = Integer::Small(prime.inverse(*first as u32).into());
            for value in values {
                self.scale(value, &inverse)?;
            }
            return Ok(());
        }
        let is_negative = first.is_negative();
        // From the shortest number on, every step costs least.
        let shortest = (0..values.len())
            .min_by_key(|&index| values[index].words())
            .unwrap_or(0);
        values.swap(0, shortest);
        let mut content = Integer::ZERO;
        for value in &values {
            content = self.gcd(&content, value)?;
            if content.is_one() {
                break;
            }
        }
        let divisor = if is_negative {
            content.negated()
        } else {
            content
        };
        if !divisor.is_one() {
            for value in values {
                *value = self.quotient(value, &divisor)?;
            }
        }
        Ok(())
    }

    pub(super) fn scale(&mut self, value: &mut Integer, factor: &Integer) -> Attempt<()> {
        if !factor.is_one() {
            *value = self.product(value, factor)?;
        }
        Ok(())
    }

    /// The least positive integer whose products with all `values` are integers.
    pub(super) fn common_denominator<'v>(
        &mut self,
        values: impl Iterator<Item = &'v Scalar>,
    ) -> Attempt<Integer> {
        let mut common = Integer::ONE;
        for value in values.filter(|value| !value.is_integer()) {
            let (missing, _) = self.lowest_terms(Integer::denominator(value), &common)?;
            self.scale(&mut common, &missing)?;
        }
        Ok(common)
    }

    /// `value * multiple`, for a multiple of its denominator.
    #[inline]
    pub(super) fn cleared(&mut self, value: &Scalar, multiple: &Integer) -> Attempt<Integer> {
        if multiple.is_one() {
            return Ok(Integer::numerator(value));
        }
        let missing = self.quotient(multiple, &Integer::denominator(value))?;
        self.product(&Integer::numerator(value), &missing)
    }

    /// `numerator / denominator`, for a denominator that is positive, and 1 over GF(p).
    pub(super) fn fraction(
        &mut self,
        numerator: Integer,
        denominator: &Integer,
    ) -> Attempt<Scalar> {
        let (numerator, denominator) = self.lowest_terms(numerator, denominator)?;
        Ok(numerator.over(&denominator))
    }

    pub(super) fn lowest_terms(
        &mut self,
        numerator: Integer,
        denominator: &Integer,
    ) -> Attempt<(Integer, Integer)> {
        debug_assert!(denominator.is_one() || (self.prime.is_none() && !denominator.is_negative()));
        let common = self.gcd(&numerator, denominator)?;
        if common.is_one() {
            return Ok((numerator, denominator.clone()));
        }
        Ok((
            self.quotient(&numerator, &common)?,
            self.quotient(denominator, &common)?,
        ))
    }

    /// Euclid's algorithm works in proportion to the length that it takes off, which shows only afterwards.
    fn gcd(&mut self, a: &Integer, b: &Integer) -> Attempt<Integer> {
        if a.is_one() || b.is_one() {
            return Ok(Integer::ONE);
        }
        let shorter = a.words().min(b.words());
        let longer = a.words().max(b.words());
        if long_work(PRODUCTS_PER_GCD, shorter, longer) > LONGEST_OPERATION {
            return Err(Halt::TooLarge);
        }
        let common = a.gcd(b);
        self.charge(1, longer - shorter, shorter)?;
        let taken_off = shorter.saturating_sub(common.words());
        self.charge(PRODUCTS_PER_GCD, taken_off, shorter)?;
        Ok(common)
    }

    fn quotient(&mut self, multiple: &Integer, divisor: &Integer) -> Attempt<Integer> {
        let quotient_words = multiple.words().saturating_sub(divisor.words());
        self.charge(2, quotient_words, divisor.words())?;
        Ok(multiple.divided_by(divisor))
    }

    #[inline]
    fn charge(&mut self, products: u64, a_words: u64, b_words: u64) -> Attempt<()> {
        if a_words + b_words == 0 {
            return self.budget.spend(products * SMALL);
        }
        let work = long_work(products, a_words, b_words);
        if work > LONGEST_OPERATION {
            return Err(Halt::TooLarge);
        }
        self.budget.spend_on_long_numbers(work)
    }

    /// A product of two residues fits a word, so over GF(p) only small values arrive here.
    #[inline]
    fn wrap(&self, value: Integer) -> Integer {
        if let Some(prime) = self.prime
            && let Integer::Small(small) = value
        {
            return Integer::Small(small.rem_euclid(prime.0.into()));
        }
        value
    }
}

/// The work of so many products of numbers with these lengths.
fn long_work(products: u64, a_words: u64, b_words: u64) -> u64 {
    products * (ALLOCATION + (a_words + 1) * (b_words + 1))
}
