//! The Rees algebra of a filtration: one more variable `h`, central and of weight 1, pads everything to one degree.

use super::{Polynomial, Relation, Ring, Term};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MAX_WEIGHT, exponent_overflow};
use crate::monomial::Monomial;

impl Ring {
    /// The Rees algebra for `weights`, under which no tail may outweigh the pair of its relation. The variable `h`
    /// comes last, and the order compares weighted degrees before it consults the order of `self`.
    pub(crate) fn rees(&self, weights: &[i64]) -> Result<Self> {
        self.check_weights(weights)?;
        let extended = self.with_central_variable("h")?;
        let homogenized = |relation: &Relation| {
            let degree = weights[relation.earlier] + weights[relation.later];
            if let Some(heavy) = relation.tail.monomials().find(|monomial| monomial.degree(weights) > degree) {
                let [heavy, pair] = [heavy, &self.pair_monomial(relation)].map(|monomial| self.monomial_text(monomial));
                let message = format!("the weights give no filtration: {heavy} outweighs {pair} in their relation");
                return Err(Error::new(ErrorKind::InvalidArgument, message));
            }
            Ok(Relation {
                tail: padded(&extended, weights, &relation.tail, degree)?,
                scale: relation.scale.clone(),
                ..*relation
            })
        };
        let relations = self.relations().iter().map(homogenized).collect::<Result<_>>()?;
        let order = extended.order().after_weights(&[weights, &[1]].concat());
        Self::new(self.field(), extended.names().to_vec(), order, relations)
    }

    fn check_weights(&self, weights: &[i64]) -> Result<()> {
        let (kind, message) = if weights.len() != self.variables() {
            (
                ErrorKind::InvalidArgument,
                format!("{} weights were given for {} variables", weights.len(), self.variables()),
            )
        } else if let Some(weight) = weights.iter().find(|&&weight| weight < 0) {
            (ErrorKind::InvalidArgument, format!("the weight {weight} is negative"))
        } else if let Some(weight) = weights.iter().find(|&&weight| weight > MAX_WEIGHT) {
            (ErrorKind::Limit, format!("the weight {weight} exceeds {MAX_WEIGHT}"))
        } else {
            return Ok(());
        };
        Err(Error::new(kind, message))
    }
}

/// The homogeneous element of `rees`, the Rees algebra for `weights`, that `h` does not divide and that becomes
/// `polynomial` at `h = 1`. All components have degree 0.
pub(crate) fn homogenize(rees: &Ring, weights: &[i64], polynomial: &Polynomial) -> Result<Polynomial> {
    let degree = polynomial.monomials().map(|monomial| monomial.degree(weights)).max().unwrap_or(0);
    padded(rees, weights, polynomial, degree)
}

fn padded(rees: &Ring, weights: &[i64], polynomial: &Polynomial, degree: i64) -> Result<Polynomial> {
    let pad = |Term { monomial, coefficient }: &Term| {
        let padding = u16::try_from(degree - monomial.degree(weights)).map_err(|_| exponent_overflow())?;
        let monomial = Monomial::new(monomial.exponents().iter().copied().chain([padding]), monomial.component());
        Ok(Term { monomial, coefficient: coefficient.clone() })
    };
    Ok(rees.sum(polynomial.terms().iter().map(pad).collect::<Result<Vec<_>>>()?))
}
