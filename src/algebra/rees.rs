//! The Rees algebra of a filtration: one more variable `h`, central and of weight 1, pads everything to one degree.

use super::{Polynomial, Relation, Ring, Term};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{check_weights, exponent_overflow};
use crate::monomial::{Degree, Exponent, Monomial};

impl Ring {
    /// The Rees algebra for `weights`, under which no tail may outweigh the pair of its relation. The variable `h`
    /// comes last, and the order compares weighted degrees before it consults the order of `self`.
    pub(crate) fn rees(&self, weights: &[i64]) -> Result<Self> {
        self.check_no_operators("Rees algebras")?;
        check_weights("weight", weights, self.variables(), 0)?;
        self.check_filtration(weights)?;
        let extended = self.with_central_variable("h")?;
        let homogenized = |relation: &Relation| {
            let degree = Degree::from(weights[relation.earlier] + weights[relation.later]);
            Ok(Relation {
                tail: padded(&extended, weights, &relation.tail, degree)?,
                scale: relation.scale.clone(),
                ..*relation
            })
        };
        let relations = self
            .relations()
            .iter()
            .map(homogenized)
            .collect::<Result<_>>()?;
        let order = extended.order().after_weights(&[weights, &[1]].concat());
        Self::new(self.field(), extended.names().to_vec(), order, relations)
    }

    /// Fails if under `weights` some tail outweighs the pair of its relation.
    pub(crate) fn check_filtration(&self, weights: &[i64]) -> Result<()> {
        for relation in self.relations() {
            let degree = Degree::from(weights[relation.earlier] + weights[relation.later]);
            if let Some(heavy) = relation
                .tail
                .monomials()
                .find(|monomial| monomial.degree(weights) > degree)
            {
                let [heavy, pair] = [heavy, &self.pair_monomial(relation)]
                    .map(|monomial| self.monomial_text(monomial));
                let message = format!(
                    "the weights give no filtration: {heavy} outweighs {pair} in their relation"
                );
                return Err(Error::new(ErrorKind::InvalidArgument, message));
            }
        }
        Ok(())
    }

    /// Whether the last variable is central, and setting it to 1 gives `ring` up to its order.
    pub(crate) fn specializes_to(&self, ring: &Self) -> bool {
        let specialize = |relation: &Relation| Relation {
            tail: dehomogenize(ring, &relation.tail),
            ..relation.clone()
        };
        let is_trivial = |relation: &Relation| relation.scale.is_one() && relation.tail.is_zero();
        self.field() == ring.field()
            && self.actions() == ring.actions()
            && self
                .names()
                .split_last()
                .is_some_and(|(_, names)| names == ring.names())
            && self.relations_of(ring.variables()).is_empty()
            && self
                .relations()
                .iter()
                .map(specialize)
                .filter(|relation| !is_trivial(relation))
                .eq(ring.relations().iter().cloned())
    }
}

/// The element of `ring` that arises by setting the one further variable of `polynomial` to 1.
pub(crate) fn dehomogenize(ring: &Ring, polynomial: &Polynomial) -> Polynomial {
    ring.import(polynomial, |monomial| {
        let exponents = &monomial.exponents()[..ring.variables()];
        Some(Monomial::new(
            exponents.iter().copied(),
            monomial.component(),
        ))
    })
}

/// The homogeneous element of `rees`, the Rees algebra for `weights`, that `h` does not divide and that becomes
/// `polynomial` at `h = 1`. All components have degree 0.
pub(crate) fn homogenize(
    rees: &Ring,
    weights: &[i64],
    polynomial: &Polynomial,
) -> Result<Polynomial> {
    let degree = polynomial
        .monomials()
        .map(|monomial| monomial.degree(weights))
        .max()
        .unwrap_or(0);
    padded(rees, weights, polynomial, degree)
}

fn padded(
    rees: &Ring,
    weights: &[i64],
    polynomial: &Polynomial,
    degree: Degree,
) -> Result<Polynomial> {
    let mut terms = polynomial.terms().to_vec();
    for Term { monomial, .. } in &mut terms {
        let padding = degree - monomial.degree(weights);
        let padding = Exponent::try_from(padding).map_err(|_| exponent_overflow())?;
        let exponents = monomial.exponents().iter().copied().chain([padding]);
        *monomial = Monomial::new(exponents, monomial.component());
    }
    Ok(rees.sum(terms))
}
