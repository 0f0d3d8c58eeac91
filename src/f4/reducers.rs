//! The choice of a reducer for each monomial.

use super::{RowId, Rows};
use crate::error::Result;
use crate::monomial::MonomialId;
use crate::runtime::Context;

/// A bit for each of the first few powers of each variable: a divisor has no bit that its multiple lacks.
pub(super) fn divisor_mask(exponents: &[u16]) -> u64 {
    const THRESHOLDS: [u16; 16] = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 32, 48];
    let width = (64 / exponents.len().max(1)).clamp(1, THRESHOLDS.len());
    exponents.iter().enumerate().fold(0, |mask, (variable, &exponent)| {
        let reached = if exponent <= 8 { exponent.into() } else { THRESHOLDS.partition_point(|&t| t <= exponent) };
        mask | ((1 << reached.min(width)) - 1) << (variable * width % 64)
    })
}

#[derive(Clone, Copy)]
enum Choice {
    /// None of this many elements divides the monomial.
    Searched(u32),
    Row(RowId),
}

/// Elements whose left multiples reduce. The oldest that divides is taken, even if it has become redundant: in
/// elimination orders the later ones have far longer tails. That choice never changes, so it is made once.
#[derive(Clone, Default)]
pub(crate) struct Reducers {
    elements: Vec<(MonomialId, RowId)>,
    masks: Vec<u64>,
    /// By monomial.
    choices: Vec<Choice>,
}

impl Reducers {
    pub(crate) fn of(rows: &Rows, elements: &[RowId]) -> Self {
        let mut reducers = Self::default();
        elements.iter().for_each(|&element| reducers.push(rows, element));
        reducers
    }

    pub(super) fn push(&mut self, rows: &Rows, element: RowId) {
        self.elements.push((rows.lead(element), element));
        self.masks.push(divisor_mask(rows.products.table.exponents(rows.lead(element))));
    }

    /// Lets `row` reduce its own leading monomial, but no multiple of that.
    pub(super) fn pin(&mut self, rows: &Rows, row: RowId) {
        *self.choice(rows.lead(row)) = Choice::Row(row);
    }

    fn choice(&mut self, monomial: MonomialId) -> &mut Choice {
        self.choices.resize(self.choices.len().max(monomial.index() + 1), Choice::Searched(0));
        &mut self.choices[monomial.index()]
    }

    /// A row whose leading monomial is `monomial`, if an element divides that.
    pub(super) fn find(&mut self, context: &Context, rows: &mut Rows, monomial: MonomialId) -> Result<Option<RowId>> {
        let searched = match *self.choice(monomial) {
            Choice::Row(row) => return Ok(Some(row)),
            Choice::Searched(count) => count as usize,
        };
        let table = &rows.products.table;
        let absent = !divisor_mask(table.exponents(monomial));
        let candidates = self.masks[searched..].iter().zip(&self.elements[searched..]);
        let found = candidates.filter(|(mask, _)| **mask & absent == 0).find(|(_, e)| table.divides(e.0, monomial));
        let row = found.map(|(_, element)| rows.multiple(context, element.1, monomial)).transpose()?;
        *self.choice(monomial) = row.map_or(Choice::Searched(self.elements.len() as u32), Choice::Row);
        Ok(row)
    }
}
