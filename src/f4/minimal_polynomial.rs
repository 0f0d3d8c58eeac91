//! The minimal polynomial of an element modulo a left ideal, by normal forms of its powers.
//!
//! A row holds the normal form of `b(element)` in component 0, and `b` itself in component 1, written in the first
//! variable. Multiplying from the left keeps that relation. Once component 0 cancels, `b` is the answer.

use super::matrix::Goal;
use super::reducers::Reducers;
use super::rows::RowId;
use super::workspace::Workspace;
use crate::algebra::{Polynomial, Ring, Term};
use crate::arithmetic::Scalar;
use crate::error::Result;
use crate::monomial::{Block, Monomial, Order};
use crate::runtime::Context;

/// A search for a minimal polynomial. There need not be one, so it goes on only as far as it is told to.
pub(crate) struct PowerSearch {
    /// The basis, and the rows of the powers so far.
    reducers: Reducers,
    /// The row of the next power, not yet reduced.
    next: RowId,
    next_degree: u32,
}

impl Workspace {
    /// Begins the search for a minimal polynomial modulo the left Gröbner `basis`.
    pub(crate) fn begin_power_search(
        &mut self,
        context: &Context,
        basis: &[RowId],
    ) -> Result<PowerSearch> {
        let ring = position_first(self.rows.ring())?;
        let unchanged = basis
            .iter()
            .map(|&row| (row, self.support(row).into_iter().map(Some).collect()))
            .collect();
        let basis = self.transfer(context, &ring, unchanged)?;
        let one = |component| Term {
            monomial: Monomial::one(ring.variables()).with_component(component),
            coefficient: Scalar::ONE,
        };
        let next = self.rows.exact(ring.sum([one(0), one(1)]));
        Ok(PowerSearch {
            reducers: Reducers::of(&self.rows, &basis),
            next,
            next_degree: 0,
        })
    }

    /// The minimal polynomial, if its degree is at most `degree` and the prime is fit. It is an element of `target`,
    /// the ring in which the workspace then goes on.
    pub(crate) fn search_powers(
        &mut self,
        context: &Context,
        search: &mut PowerSearch,
        element: &Polynomial,
        target: &Ring,
        degree: u16,
    ) -> Result<Option<Vec<RowId>>> {
        while search.next_degree <= degree.into() {
            let reduced = self.reduce(
                context,
                &mut search.reducers,
                &[search.next],
                &[],
                Goal::Echelon,
            )?;
            // Component 1 never cancels, unless the prime is unfit.
            let Some(&row) = reduced.first().filter(|_| !self.is_unfit()) else {
                break;
            };
            if self.rows.products.table.component(self.rows.lead(row)) == 1 {
                let power = |m: &Monomial| Some(Monomial::new([m.exponents()[0]], 0));
                let powers = self.support(row).iter().map(power).collect();
                return self
                    .transfer(context, target, vec![(row, powers)])
                    .map(Some);
            }
            search.reducers.pin(&self.rows, row);
            search.next = self.times_element(context, element, row)?;
            search.next_degree += 1;
        }
        Ok(None)
    }

    /// The normal forms of the first `count` powers of `element` modulo the left Gröbner `basis` of an ideal, from the
    /// first power on. Each comes from the one before, which keeps every matrix small.
    pub(crate) fn powers(
        &mut self,
        context: &Context,
        basis: &[RowId],
        element: &Polynomial,
        count: u16,
    ) -> Result<Vec<RowId>> {
        let mut reducers = Reducers::of(&self.rows, basis);
        let mut forms: Vec<RowId> = Vec::new();
        while forms.len() < count.into() && !self.is_unfit() {
            let power = match forms.last() {
                Some(&form) => self.times_element(context, element, form)?,
                None => self.rows.exact(element.clone()),
            };
            forms.extend(self.reduce(
                context,
                &mut reducers,
                &[power],
                &[],
                Goal::Remainders { skip: 0 },
            )?);
        }
        Ok(forms)
    }

    fn times_element(
        &mut self,
        context: &Context,
        element: &Polynomial,
        row: RowId,
    ) -> Result<RowId> {
        let monomials = self.rows.store[row].monomials.clone();
        let products = &mut self.rows.products;
        let images = monomials
            .iter()
            .map(|&monomial| match products.table.component(monomial) {
                0 => products.multiply_combination(context, element, vec![(monomial, Scalar::ONE)]),
                _ => Ok(vec![(products.table.successor(monomial, 0)?, Scalar::ONE)]),
            });
        let images = images.collect::<Result<_>>()?;
        Ok(self.rows.image(row, images))
    }
}

/// The same ring, with component 0 above all of component 1.
fn position_first(ring: &Ring) -> Result<Ring> {
    let blocks = ring
        .order()
        .blocks()
        .iter()
        .filter(|block| !matches!(block, Block::Component { .. }))
        .cloned();
    ring.with_order(Order::new(
        ring.names(),
        [Block::Component { ascending: false }]
            .into_iter()
            .chain(blocks)
            .collect(),
    )?)
}
