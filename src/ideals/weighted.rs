//! Bases for orders that put weights on the components too, such as Schreyer's.
//!
//! Each term carries its component's weight in a row as the power of a new central variable, a *marker*. Leading
//! monomials in one component agree in the markers, so no multiplier ever contains one.

use super::Submodule;
use crate::algebra::{Polynomial, Ring};
use crate::driver::Session;
use crate::error::Result;
use crate::limits::exponent_overflow;
use crate::monomial::{Block, Exponent, Monomial, Order};
use crate::program::Program;

/// `ring` under the order that compares by `rows` before its own.
fn after_rows(ring: &Ring, rows: impl Iterator<Item = Vec<i64>>) -> Result<Ring> {
    let blocks = rows
        .map(Block::Weights)
        .chain(ring.order().blocks().iter().cloned())
        .collect();
    ring.with_order(Order::new(ring.names(), blocks)?)
}

impl Submodule<'_> {
    /// The proper elements of the reduced basis for the order that first compares by `rows`, each with the weights of
    /// the variables and then those of the components. They rise in that order, but their terms are sorted for the
    /// ring's own.
    pub(crate) fn weighted_basis(
        &self,
        session: &mut Session,
        rows: &[Vec<i64>],
    ) -> Result<Vec<Polynomial>> {
        let variables = self.ring.variables();
        let plain = after_rows(self.ring, rows.iter().map(|row| row[..variables].to_vec()))?;
        let quotient: Vec<Polynomial> = self
            .quotient
            .iter()
            .map(|generator| plain.sum(generator.terms().iter().cloned()))
            .collect();
        let quotient = Submodule {
            quotient: &quotient,
            ..Submodule::left(&plain, 1, &[])
        }
        .quotient_basis(session)?;

        let mut marked = self.ring.clone();
        let mut marked_rows = Vec::new();
        // For each component, the exponents of the markers.
        let mut markers = vec![Vec::<Exponent>::new(); self.rank];
        for (weights, shifts) in rows.iter().map(|row| row.split_at(variables)) {
            let mut row = weights.to_vec();
            let least = shifts.iter().copied().min().unwrap_or(0);
            if shifts.iter().any(|&shift| shift > least) {
                row.resize(marked.variables(), 0);
                row.push(1);
                marked = marked.with_central_variable(&format!("marker{}", marked.variables()))?;
                for (exponents, shift) in markers.iter_mut().zip(shifts) {
                    let exponent =
                        Exponent::try_from(shift - least).map_err(|_| exponent_overflow())?;
                    exponents.push(exponent);
                }
            }
            marked_rows.push(row);
        }
        let ring = after_rows(&marked, marked_rows.into_iter())?;
        let mark = |monomial: &Monomial| {
            let exponents = monomial
                .exponents()
                .iter()
                .chain(&markers[usize::from(monomial.component())]);
            Some(Monomial::new(exponents.copied(), monomial.component()))
        };
        let inputs = self
            .preimage_generators(&quotient)
            .iter()
            .map(|generator| ring.import(generator, mark))
            .collect();
        let steps = vec![self.side.basis_step(&ring)];
        let basis = self.side.evaluate(
            session,
            Program {
                ring,
                inputs,
                steps,
            },
        )?;

        let is_implied = |element: &Polynomial| {
            let lead = &element.terms()[0].monomial.exponents()[..variables];
            quotient
                .iter()
                .any(|zero| zero.terms()[0].monomial.exponents() == lead)
        };
        let unmark = |monomial: &Monomial| {
            Some(Monomial::new(
                monomial.exponents()[..variables].iter().copied(),
                monomial.component(),
            ))
        };
        Ok(basis
            .iter()
            .filter(|element| !is_implied(element))
            .map(|element| self.ring.import(element, unmark))
            .collect())
    }
}
