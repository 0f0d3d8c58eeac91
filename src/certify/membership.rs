//! Claims that elements lie in the module of a proved basis, made so that they are cheap to decide.
//!
//! A high power of a variable that leads in the basis reduces through a great many monomials, with huge multipliers.
//! So the normal forms `r_k` of its powers are proved first, each from the one before, and the `x^k - r_k` reduce
//! first.

use std::sync::Arc;

use super::anchor::Anchor;
use super::module::sorted_for;
use super::reduction;
use crate::algebra::{Polynomial, Ring};
use crate::arithmetic::Scalar;
use crate::driver::Session;
use crate::error::Result;
use crate::monomial::Monomial;
use crate::proof::Claim;
use crate::tuning::membership::HIGH_POWER;

/// A claim that holds if and only if `elements` lie in the module of `anchor`.
pub(super) fn claim(
    session: &mut Session,
    anchor: &Anchor,
    elements: &[Polynomial],
) -> Result<Arc<Claim>> {
    let ring = &anchor.ring;
    let members = sorted_for(ring, elements);
    let mut basis = anchor.basis.to_vec();
    basis.sort_by_key(|element| element.terms().len());
    let mut reducers = Vec::new();
    for (variable, highest) in high_powers(ring, &basis, &members) {
        let forms = reduction::powers(session, ring, &basis, &ring.variable(variable), highest)?;
        debug_assert!(forms.is_proved());
        for (form, exponent) in forms.value.iter().zip(1..=highest).rev() {
            let power = Monomial::power(ring.variables(), variable, exponent.into());
            let rule = ring.sub(&Polynomial::term(power, Scalar::ONE), form);
            if !rule.is_zero() {
                reducers.push(rule);
            }
        }
    }
    reducers.extend(basis);
    Ok(Arc::new(Claim::members(ring, Arc::new(reducers), members)))
}

/// The variables of which `members` hold a high power that `basis` reduces, each with its highest exponent.
fn high_powers(ring: &Ring, basis: &[Polynomial], members: &[Polynomial]) -> Vec<(usize, u16)> {
    let mut monomials = members.iter().chain(basis).flat_map(Polynomial::monomials);
    if monomials.any(|monomial| monomial.component() != 0) {
        return Vec::new();
    }
    let mut highest = vec![0; ring.variables()];
    for monomial in members.iter().flat_map(Polynomial::monomials) {
        for (highest, &exponent) in highest.iter_mut().zip(monomial.exponents()) {
            *highest = exponent.max(*highest);
        }
    }
    let is_central = ring.central_variables();
    let mut powers = Vec::new();
    for (variable, exponent) in highest.into_iter().enumerate() {
        let half = Monomial::power(ring.variables(), variable, exponent / 2);
        // A program has no more normal forms of powers than this.
        let Ok(exponent) = u16::try_from(exponent) else {
            continue;
        };
        let mut leads = basis.iter().filter_map(Polynomial::leading_monomial);
        if is_central[variable] && exponent >= HIGH_POWER && leads.any(|lead| lead.divides(&half)) {
            powers.push((variable, exponent));
        }
    }
    powers
}
