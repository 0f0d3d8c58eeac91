//! Ideals of monomials, where all variables commute up to a scale.
//!
//! There a product of monomials is a multiple of one, the same from either side. So monomials are a two-sided Gröbner
//! basis as they stand, as the squares that define an exterior algebra are.

use super::{Polynomial, Ring};
use crate::arithmetic::Scalar;
use crate::error::Result;
use crate::monomial::Monomial;
use crate::runtime::Context;

impl Ring {
    /// The reduced two-sided basis, by rising monomial, if the ring is such and each generator is a single term.
    pub(crate) fn monomial_basis(
        &self,
        context: &Context,
        generators: &[Polynomial],
    ) -> Result<Option<Vec<Polynomial>>> {
        let has_tails = self
            .relations()
            .iter()
            .any(|relation| !relation.tail.is_zero());
        let has_sums = generators
            .iter()
            .any(|generator| generator.terms().len() > 1);
        if has_tails || has_sums || self.has_operators() {
            return Ok(None);
        }
        let monic = |monomial: &Monomial| Polynomial::term(monomial.clone(), Scalar::ONE);
        let monomials = generators.iter().flat_map(Polynomial::monomials);
        let mut rising: Vec<&Monomial> = monomials.collect();
        rising.sort_by(|a, b| self.order().compare(a, b));
        let mut minimal: Vec<&Monomial> = Vec::new();
        for monomial in rising {
            context.check()?;
            if !minimal.iter().any(|lower| lower.divides(monomial)) {
                minimal.push(monomial);
            }
        }
        Ok(Some(minimal.into_iter().map(monic).collect()))
    }
}
