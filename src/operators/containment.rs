//! The final tests: a candidate is a Gröbner basis, and the generators reduce to zero by it.
//!
//! For a finite rank, an element that gives the inverse of a shift enters no pair. The others describe a module on
//! which the shift is onto, and so has an inverse that commutes with all else. `docs/proofs.md` has the argument.

use std::sync::Arc;

use super::ascent::Ascent;
use crate::algebra::Polynomial;
use crate::driver::Session;
use crate::error::Result;
use crate::monomial::Monomial;
use crate::proof::Claim;
use crate::runtime::Context;

impl Session<'_> {
    /// Whether `basis` passes the final tests. Its leading monomials are the staircase of `ascent`, which has the
    /// multiples of `generators`.
    pub(super) fn passes_final_tests(
        &mut self,
        ascent: &Ascent,
        basis: Arc<Vec<Polynomial>>,
        generators: &[Polynomial],
    ) -> Result<bool> {
        let whole = Claim::basis(ascent.ring, basis.clone(), generators.to_vec(), false);
        match without_inverses(&self.context(), ascent, &basis)? {
            Some(part) if !self.has_verdicts(&whole)? => Ok(self.decide(part)?
                && self.decide(Claim {
                    pairs: false,
                    ..whole
                })?),
            _ => self.decide(whole),
        }
    }
}

/// A claim that makes `basis` a Gröbner basis, if some of its elements are `inverse - form`: the others are one, and
/// each `shift * form - 1` reduces to zero by them.
fn without_inverses(
    context: &Context,
    ascent: &Ascent,
    basis: &[Polynomial],
) -> Result<Option<Claim>> {
    let (ring, mut others) = (ascent.ring, basis.to_vec());
    let (mut members, mut inverses) = (Vec::new(), Vec::new());
    for generator in ascent
        .multiples
        .inverses()
        .filter(|_| ascent.standard.is_some())
    {
        let pair: Vec<usize> = generator.terms()[0].monomial.support().collect();
        let place = |variable| basis_place(&others, &ring.variable(variable));
        // Of two that have a form, the higher one tends to have the longer.
        let choices = [[pair[0], pair[1]], [pair[1], pair[0]]].into_iter();
        let choice = choices
            .filter_map(|[inverse, shift]| Some((place(inverse)?, inverse, shift)))
            .max();
        let Some((place, inverse, shift)) = choice else {
            continue;
        };
        members.push(ring.sub(
            generator,
            &ring.multiply(context, &ring.variable(shift), &others.remove(place))?,
        ));
        inverses.push(inverse);
    }
    let is_free = |monomial: &Monomial| {
        inverses
            .iter()
            .all(|&inverse| monomial.exponents()[inverse] == 0)
    };
    let are_gone = others
        .iter()
        .chain(&members)
        .flat_map(Polynomial::monomials)
        .all(is_free);
    Ok((are_gone && !inverses.is_empty())
        .then(|| Claim::basis(ring, Arc::new(others), members, false)))
}

/// The place of the element whose leading term is `term`.
fn basis_place(basis: &[Polynomial], term: &Polynomial) -> Option<usize> {
    basis
        .iter()
        .position(|element| element.terms().first() == term.terms().first())
}
