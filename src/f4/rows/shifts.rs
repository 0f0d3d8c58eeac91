//! Multiples by the variables that act commutatively, which leave the coefficients alone.
//!
//! All threads look up the monomials, and one enters those that are new. Where monomials recur, a multiple is best made
//! from a *neighbour* that differs by one variable, since the table remembers those products.

use std::sync::Arc;

use super::{Multiple, Row, RowId, Rows};
use crate::error::Result;
use crate::f4::groups::in_groups;
use crate::monomial::{MonomialId, Ratio};
use crate::runtime::Context;

/// The rows that are looked up side by side, before the monomials that they lack enter the table.
const SHIFTS_AT_ONCE: usize = 1024;

/// What it costs to look up a product, in terms.
const LOOKUP: usize = 3;

/// The terms from which a row is worth the search for a neighbour.
const LONG: usize = if cfg!(debug_assertions) { 2 } else { 16 };

/// A multiple that is to be made, and its place in a list of results.
struct Shift {
    multiple: Multiple,
    factor: MonomialId,
    position: usize,
}

/// The `monomials` of `ratio * source`, as far as the table has them.
struct Draft {
    ratio: Ratio,
    source: RowId,
    monomials: Arc<[MonomialId]>,
    has_gaps: bool,
}

impl Rows {
    /// A row for each of `wanted`, whose multipliers must act commutatively.
    pub(super) fn shift_all(
        &mut self,
        context: &Context,
        wanted: impl Iterator<Item = Multiple>,
    ) -> Result<Vec<RowId>> {
        let (mut found, mut shifts) = (Vec::with_capacity(wanted.size_hint().0), Vec::new());
        for (position, multiple) in wanted.enumerate() {
            let known = self.known_shift(multiple);
            found.push(known.unwrap_or(multiple.element));
            if known.is_none() {
                let factor = self
                    .products
                    .table
                    .quotient(multiple.lead, self.lead(multiple.element));
                shifts.push(Shift {
                    multiple,
                    factor,
                    position,
                });
            }
        }
        shifts
            .chunks(SHIFTS_AT_ONCE)
            .try_for_each(|wave| self.shift(context, wave, &mut found))?;
        Ok(found)
    }

    fn known_shift(&self, multiple: Multiple) -> Option<RowId> {
        let is_itself = self.lead(multiple.element) == multiple.lead;
        if is_itself {
            Some(multiple.element)
        } else {
            self.shifted.get(&multiple).copied()
        }
    }

    /// Turns `wave` into rows in `found`.
    fn shift(&mut self, context: &Context, wave: &[Shift], found: &mut [RowId]) -> Result<()> {
        let variables = self.remembered_variables();
        let look_up = |shift: &Shift, all: &mut Vec<Draft>| {
            let (ratio, source) = self
                .neighbour(shift, &variables)
                .unwrap_or((shift.factor.into(), shift.multiple.element));
            let monomials = self
                .products
                .table
                .known_products(ratio, self.monomials(source));
            all.push(Draft {
                ratio,
                source,
                has_gaps: monomials.contains(&MonomialId::NONE),
                monomials,
            });
        };
        let drafts = in_groups(
            context,
            wave,
            |shift| LOOKUP * self.monomials(shift.multiple.element).len(),
            look_up,
        )?;
        for (
            shift,
            Draft {
                ratio,
                source,
                mut monomials,
                has_gaps,
            },
        ) in wave.iter().zip(drafts)
        {
            let source = &self.store[source];
            if has_gaps {
                context.check()?;
                self.products
                    .table
                    .fill_in(ratio, &source.monomials, &mut monomials)?;
            }
            found[shift.position] = self.push_row(Row {
                monomials,
                vector: source.vector,
            });
            self.shifted.insert(shift.multiple, found[shift.position]);
        }
        Ok(())
    }

    /// The variables, each also as a monomial, whose products the table now remembers.
    fn remembered_variables(&mut self) -> Vec<(usize, MonomialId)> {
        let mut variables = Vec::new();
        for variable in 0..if self.monomials_recur() {
            self.ring().variables()
        } else {
            0
        } {
            if self.products.acts_commutatively(variable) {
                let monomial = self.products.table.variable(variable);
                self.products.table.remember(monomial.into());
                variables.push((variable, monomial));
            }
        }
        variables
    }

    /// One of `variables`, and a known row of which `shift` is the multiple by that.
    fn neighbour(
        &self,
        shift: &Shift,
        variables: &[(usize, MonomialId)],
    ) -> Option<(Ratio, RowId)> {
        let (table, Multiple { element, lead }) = (&self.products.table, shift.multiple);
        if self.monomials(element).len() < LONG {
            return None;
        }
        let factor = table.exponents(shift.factor);
        variables
            .iter()
            .rev()
            .filter(|&&(variable, _)| factor[variable] > 0)
            .find_map(|&(_, below)| {
                let lead = table.known_product(
                    Ratio {
                        above: MonomialId::ONE,
                        below,
                    },
                    lead,
                )?;
                Some((below.into(), self.known_shift(Multiple { element, lead })?))
            })
    }
}
