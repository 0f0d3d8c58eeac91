//! Exact products of whole elements.

use rustc_hash::FxHashMap;

use super::products::{Combination, collect};
use super::{Polynomial, Products, Ring, Term};
use crate::arithmetic::Scalar;
use crate::error::Result;
use crate::monomial::{Exponent, Monomial, MonomialId};
use crate::runtime::Context;

/// A power of a variable, as one letter of a standard monomial.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Letter {
    variable: usize,
    exponent: Exponent,
}

/// The right factor times the letters of a word, up to this `letter`.
struct Partial {
    letter: Letter,
    terms: Combination,
}

impl Ring {
    /// `left * right`. At most one of the two is a vector. For many products, keep a [`Products`] instead.
    pub(crate) fn multiply(
        &self,
        context: &Context,
        left: &Polynomial,
        right: &Polynomial,
    ) -> Result<Polynomial> {
        if let [a] = left.terms()
            && let [b] = right.terms()
            && self.concatenates(&a.monomial, b)
        {
            let monomial = a.monomial.times(&b.monomial)?;
            let coefficient = self.field().mul(&a.coefficient, &b.coefficient);
            return Ok(Polynomial::term(monomial, coefficient));
        }
        Products::new(self).multiply(context, left, right)
    }

    /// Whether `left * right` is the commutative product, because no relation or action stands in its way.
    pub(crate) fn concatenates(&self, left: &Monomial, right: &Term) -> bool {
        let passes = |later: usize| {
            self.relations_of(later)
                .iter()
                .all(|relation| right.monomial.exponents()[relation.earlier] == 0)
        };
        left.support()
            .all(|later| passes(later) && self.is_constant_for(later, &right.coefficient))
    }
}

impl Products {
    /// `left * right`. At most one of the two is a vector.
    pub(crate) fn multiply(
        &mut self,
        context: &Context,
        left: &Polynomial,
        right: &Polynomial,
    ) -> Result<Polynomial> {
        let right = right
            .terms()
            .iter()
            .map(|term| (self.table.insert(&term.monomial), term.coefficient.clone()))
            .collect();
        let product = self.multiply_combination(context, left, right)?;
        let term = |(id, coefficient)| Term {
            monomial: self.table.monomial(id),
            coefficient,
        };
        Ok(self.ring.sum(product.into_iter().map(term)))
    }

    /// `monomial * variable`. For `monomial = y*rest` with `y` its first variable, that is `y * (rest * variable)`.
    pub(crate) fn right_product(
        &mut self,
        context: &Context,
        monomial: MonomialId,
        variable: usize,
    ) -> Result<Combination> {
        let mut rest = monomial;
        let mut steps = Vec::new();
        let mut product = loop {
            let exponents = self.table.exponents(rest);
            if exponents[variable + 1..]
                .iter()
                .all(|&exponent| exponent == 0)
            {
                break vec![(self.table.successor(rest, variable)?, Scalar::ONE)];
            }
            if let Some(known) = self.right_products.get(&(rest, variable)) {
                break known.clone();
            }
            let first = exponents
                .iter()
                .take_while(|&&exponent| exponent == 0)
                .count();
            context.check()?;
            steps.push((first, rest));
            rest = self.table.edited(rest, |exponents| exponents[first] -= 1);
        };
        for (first, monomial) in steps.into_iter().rev() {
            product = self.apply(context, first, &product)?;
            self.right_products
                .insert((monomial, variable), product.clone());
        }
        Ok(product)
    }

    /// `left * right`, without leaving the table.
    pub(crate) fn multiply_combination(
        &mut self,
        context: &Context,
        left: &Polynomial,
        right: Combination,
    ) -> Result<Combination> {
        // A standard monomial acts from its last variable to its first. Sorting these words lets each term continue
        // from the partial products of the one before.
        let mut words: Vec<(Vec<Letter>, &Term)> = Vec::new();
        for term in left.terms() {
            words.push((self.moving_letters(&term.monomial), term));
        }
        words.sort_unstable_by(|(a, _), (b, _)| a.cmp(b));
        let mut partials: Vec<Partial> = Vec::new();
        let mut sum = FxHashMap::default();
        for (word, term) in words {
            let agreeing = partials.iter().zip(&word);
            let shared = agreeing
                .take_while(|(partial, letter)| partial.letter == **letter)
                .count();
            let mut resumable = partials.drain(shared..).next();
            for &letter in &word[shared..] {
                let (done, mut terms) = match resumable.take() {
                    Some(lower) if lower.letter.variable == letter.variable => {
                        (lower.letter.exponent, lower.terms)
                    }
                    _ => (
                        0,
                        partials.last().map_or(&right, |last| &last.terms).clone(),
                    ),
                };
                for _ in done..letter.exponent {
                    if terms.is_empty() {
                        break;
                    }
                    terms = self.apply(context, letter.variable, &terms)?;
                }
                partials.push(Partial { letter, terms });
            }
            let whole = self.table.insert(&term.monomial);
            let rest = self.table.edited(whole, |exponents| {
                for letter in &word {
                    exponents[letter.variable] = 0;
                }
            });
            let moved = partials.last().map_or(&right, |last| &last.terms);
            for (index, (monomial, value)) in moved.iter().enumerate() {
                if index % 16 == 0 {
                    context.check()?;
                }
                let monomial = self.table.product(rest, *monomial)?;
                let value = self.ring.field().mul(&term.coefficient, value);
                self.add_term(&mut sum, monomial, value);
            }
        }
        Ok(collect(sum))
    }

    /// The letters of `monomial` that do not act commutatively, from the last to the first.
    fn moving_letters(&self, monomial: &Monomial) -> Vec<Letter> {
        let mut letters = Vec::new();
        for variable in monomial.support().rev() {
            if !self.acts_commutatively(variable) {
                let exponent = monomial.exponents()[variable];
                letters.push(Letter { variable, exponent });
            }
        }
        letters
    }
}
