//! Exact products of whole elements.

use rustc_hash::FxHashMap;

use super::products::{Combination, collect};
use super::{Polynomial, Products, Ring, Term};
use crate::arithmetic::Scalar;
use crate::error::Result;
use crate::monomial::{Monomial, MonomialId};
use crate::runtime::Context;

impl Ring {
    /// `left * right`. At most one of the two is a vector. For many products, keep a [`Products`] instead.
    pub(crate) fn multiply(
        &self,
        context: &Context,
        left: &Polynomial,
        right: &Polynomial,
    ) -> Result<Polynomial> {
        match (left.terms(), right.terms()) {
            ([a], [b]) if self.concatenates(&a.monomial, b) => Ok(Polynomial::term(
                a.monomial.times(&b.monomial)?,
                self.field().mul(&a.coefficient, &b.coefficient),
            )),
            _ => Products::new(self).multiply(context, left, right),
        }
    }

    /// Whether `left * right` is the commutative product, because no relation or action stands in its way.
    pub(crate) fn concatenates(&self, left: &Monomial, right: &Term) -> bool {
        let passes = |later: usize| {
            self.relations_of(later)
                .iter()
                .all(|r| right.monomial.exponents()[r.earlier] == 0)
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
            .map(|t| (self.table.insert(&t.monomial), t.coefficient.clone()))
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
        let (mut rest, mut steps) = (monomial, Vec::new());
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
        let mut words: Vec<(Vec<(usize, u16)>, &Term)> = Vec::new();
        for term in left.terms() {
            let moving = term
                .monomial
                .support()
                .rev()
                .filter(|&variable| !self.acts_commutatively(variable));
            words.push((
                moving
                    .map(|variable| (variable, term.monomial.exponents()[variable]))
                    .collect(),
                term,
            ));
        }
        words.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let mut partials: Vec<((usize, u16), Combination)> = Vec::new();
        let mut sum = FxHashMap::default();
        for (word, term) in words {
            let shared = partials
                .iter()
                .zip(&word)
                .take_while(|(partial, letter)| partial.0 == **letter)
                .count();
            let mut resumable = partials.drain(shared..).next();
            for &(variable, exponent) in &word[shared..] {
                let (done, mut terms) = match resumable.take() {
                    Some(((same, done), terms)) if same == variable => (done, terms),
                    _ => (
                        0,
                        partials.last().map_or(&right, |partial| &partial.1).clone(),
                    ),
                };
                for _ in done..exponent {
                    terms = self.apply(context, variable, &terms)?;
                }
                partials.push(((variable, exponent), terms));
            }
            let whole = self.table.insert(&term.monomial);
            let rest: MonomialId = self.table.edited(whole, |exponents| {
                word.iter().for_each(|l| exponents[l.0] = 0)
            });
            for (index, (monomial, value)) in
                partials.last().map_or(&right, |p| &p.1).iter().enumerate()
            {
                if index % 16 == 0 {
                    context.check()?;
                }
                let monomial = self.table.product(rest, *monomial)?;
                self.add_term(
                    &mut sum,
                    monomial,
                    self.ring.field().mul(&term.coefficient, value),
                );
            }
        }
        Ok(collect(sum))
    }
}
