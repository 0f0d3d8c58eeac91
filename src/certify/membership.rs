//! Claims that elements lie in the module of a proved basis, made so that they are cheap to decide.
//!
//! A high power of a variable that leads in the basis reduces through a great many monomials, with huge multipliers.
//! So the normal forms `r_k` of its powers are proved first, each from the one before, and the `x^k - r_k` reduce
//! first.

use std::sync::Arc;

use super::anchor::Anchor;
use crate::algebra::{Polynomial, Ring};
use crate::arithmetic::Scalar;
use crate::driver::Session;
use crate::error::Result;
use crate::monomial::Monomial;
use crate::proof::Claim;

/// Powers below this one reduce well enough as they are.
pub(super) const HIGH_POWER: u16 = 6;

impl Session<'_> {
    /// A claim that holds if and only if `elements` lie in the module of `anchor`.
    pub(super) fn membership(
        &mut self,
        anchor: &Anchor,
        elements: &[Polynomial],
    ) -> Result<Arc<Claim>> {
        let (ring, members) = (&anchor.ring, anchor.sorted(elements));
        let mut basis = anchor.basis.to_vec();
        basis.sort_by_key(|element| element.terms().len());
        let mut reducers = Vec::new();
        for (variable, exponent) in high_powers(ring, &basis, &members) {
            let forms = self.tested_powers(ring, &basis, &ring.variable(variable), exponent)?;
            let power = |exponent| {
                Polynomial::term(
                    Monomial::power(ring.variables(), variable, exponent),
                    Scalar::ONE,
                )
            };
            let rules = forms
                .iter()
                .zip(1..=exponent)
                .rev()
                .map(|(form, exponent)| ring.sub(&power(exponent), form));
            reducers.extend(rules.filter(|rule| !rule.is_zero()));
        }
        reducers.extend(basis);
        Ok(Arc::new(Claim::members(ring, Arc::new(reducers), members)))
    }
}

/// The variables of which `members` hold a high power that `basis` reduces, each with its highest exponent.
fn high_powers(ring: &Ring, basis: &[Polynomial], members: &[Polynomial]) -> Vec<(usize, u16)> {
    let monomials = || members.iter().flat_map(Polynomial::monomials);
    if monomials()
        .chain(basis.iter().flat_map(Polynomial::monomials))
        .any(|monomial| monomial.component() != 0)
    {
        return Vec::new();
    }
    let mut highest = vec![0; ring.variables()];
    for monomial in monomials() {
        highest
            .iter_mut()
            .zip(monomial.exponents())
            .for_each(|(highest, &exponent)| *highest = exponent.max(*highest));
    }
    let central = ring.central_variables();
    let is_worth_it = |&(variable, exponent): &(usize, u16)| {
        let half = Monomial::power(ring.variables(), variable, exponent / 2);
        let is_reduced = basis
            .iter()
            .filter_map(Polynomial::leading_monomial)
            .any(|lead| lead.divides(&half));
        central[variable] && exponent >= HIGH_POWER && is_reduced
    };
    highest
        .into_iter()
        .enumerate()
        .filter(is_worth_it)
        .collect()
}
