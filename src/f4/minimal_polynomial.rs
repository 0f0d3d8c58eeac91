//! The minimal polynomial of an element modulo a left ideal, by normal forms of its powers.
//!
//! A row holds the normal form of `b(element)` in component 0, and `b` itself in component 1, written in the first
//! variable. Multiplying from the left keeps that relation. Once component 0 cancels, `b` is the answer.

use super::echelon::Goal;
use super::reducers::Reducers;
use super::rows::RowId;
use super::workspace::Workspace;
use crate::algebra::{Polynomial, Ring, Term};
use crate::arithmetic::Scalar;
use crate::error::{Error, ErrorKind, Result};
use crate::monomial::{Block, Monomial, Order};
use crate::runtime::Context;

impl Workspace {
    /// The minimal polynomial, as an element of `target`, the ring in which the workspace goes on.
    pub(crate) fn minimal_polynomial(
        &mut self,
        context: &Context,
        basis: &[RowId],
        element: &Polynomial,
        target: &Ring,
        max_degree: u16,
    ) -> Result<Vec<RowId>> {
        let ring = position_first(self.rows.ring())?;
        let unchanged = basis.iter().map(|&row| (row, self.support(row).into_iter().map(Some).collect())).collect();
        let basis = self.transfer(context, &ring, unchanged)?;
        let mut reducers = Reducers::of(&self.rows, &basis);
        let one = |component| Term {
            monomial: Monomial::one(ring.variables()).with_component(component),
            coefficient: Scalar::ONE,
        };
        let mut row = self.rows.exact(ring.sum([one(0), one(1)]));
        for _ in 0..=max_degree {
            row = self.reduce(context, &mut reducers, &[row], &[], Goal::Echelon)?[0];
            if self.rows.products.table.component(self.rows.lead(row)) == 1 {
                let power = |m: &Monomial| Some(Monomial::new([m.exponents()[0]], 0));
                return self.transfer(context, target, vec![(row, self.support(row).iter().map(power).collect())]);
            }
            reducers.pin(&self.rows, row);
            row = self.times_element(context, element, row)?;
        }
        Err(Error::new(
            ErrorKind::Limit,
            format!("there is no minimal polynomial up to the limit of degree {max_degree}"),
        ))
    }

    fn times_element(&mut self, context: &Context, element: &Polynomial, row: RowId) -> Result<RowId> {
        let (monomials, products) = (self.rows.store[row].monomials.clone(), &mut self.rows.products);
        let images = monomials.iter().map(|&monomial| match products.table.component(monomial) {
            0 => products.multiply_combination(context, element, vec![(monomial, Scalar::ONE)]),
            _ => Ok(vec![(products.table.successor(monomial, 0)?, Scalar::ONE)]),
        });
        let images = images.collect::<Result<_>>()?;
        Ok(self.rows.image(row, images))
    }
}

/// The same ring, with component 0 above all of component 1.
fn position_first(ring: &Ring) -> Result<Ring> {
    let blocks = ring.order().blocks().iter().filter(|block| !matches!(block, Block::Component { .. })).cloned();
    ring.with_order(Order::new(
        ring.names(),
        [Block::Component { ascending: false }].into_iter().chain(blocks).collect(),
    )?)
}
