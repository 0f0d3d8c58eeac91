//! Multiples by the variables that act commutatively, which leave the coefficients alone.
//!
//! All threads look up the monomials, and one enters those that are new.

use std::sync::Arc;

use super::{Multiple, Row, RowId, Rows};
use crate::error::Result;
use crate::f4::groups::{in_groups, waves};
use crate::monomial::{MonomialId, Ratio};
use crate::runtime::Context;

/// What it costs to look up a product, in terms.
const LOOKUP: usize = 2;

/// A multiple that is to be made, and its place in a list of results.
struct Shift {
    multiple: Multiple,
    position: usize,
}

/// The monomials of a multiple, as far as the table has them.
struct Draft {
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
        let mut found = Vec::with_capacity(wanted.size_hint().0);
        let mut shifts = Vec::new();
        for (position, multiple) in wanted.enumerate() {
            let known = self.known_shift(multiple);
            found.push(known.unwrap_or(multiple.element));
            if known.is_none() {
                shifts.push(Shift { multiple, position });
            }
        }
        for wave in waves(context, &shifts, |shift| self.cost_of(shift)) {
            self.shift(context, wave, &mut found)?;
        }
        Ok(found)
    }

    fn known_shift(&self, multiple: Multiple) -> Option<RowId> {
        if self.lead(multiple.element) == multiple.lead {
            return Some(multiple.element);
        }
        self.shifted.get(&multiple).copied()
    }

    fn cost_of(&self, shift: &Shift) -> usize {
        LOOKUP * self.monomials(shift.multiple.element).len()
    }

    fn ratio_of(&self, shift: &Shift) -> Ratio {
        Ratio {
            above: shift.multiple.lead,
            below: self.lead(shift.multiple.element),
        }
    }

    /// Turns `wave` into rows in `found`.
    fn shift(&mut self, context: &Context, wave: &[Shift], found: &mut [RowId]) -> Result<()> {
        let look_up = |shift: &Shift, drafts: &mut Vec<Draft>| {
            let table = &self.products.table;
            let source = self.monomials(shift.multiple.element);
            let monomials: Arc<[MonomialId]> = table.known_products(self.ratio_of(shift), source);
            drafts.push(Draft {
                has_gaps: has_gaps(&monomials),
                monomials,
            });
        };
        let drafts = in_groups(context, wave, |shift| self.cost_of(shift), look_up)?;
        for (shift, mut draft) in wave.iter().zip(drafts) {
            let source = &self.store[shift.multiple.element];
            if draft.has_gaps {
                context.check()?;
                let ratio = self.ratio_of(shift);
                let products = Arc::make_mut(&mut draft.monomials);
                self.products
                    .table
                    .fill_in(ratio, &source.monomials, products)?;
            }
            let row = self.push_row(Row {
                monomials: draft.monomials,
                vector: source.vector,
            });
            found[shift.position] = row;
            self.shifted.insert(shift.multiple, row);
        }
        Ok(())
    }
}

/// Whether the table lacked one of these products.
pub(super) fn has_gaps(products: &[MonomialId]) -> bool {
    // Without a branch for each, the compiler compares a whole vector at once.
    let mut has_gaps = false;
    for &product in products {
        has_gaps |= product == MonomialId::NONE;
    }
    has_gaps
}
