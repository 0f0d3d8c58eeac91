//! The positions of the monomials in a row that is being made.

use crate::monomial::{MonomialId, MonomialTable};

/// A list of distinct monomials, with an index.
#[derive(Default)]
pub(super) struct Places {
    monomials: Vec<MonomialId>,
    /// By monomial. It is never cleared, so a position counts only if the list has that monomial there.
    positions: Vec<u32>,
}

impl Places {
    /// Starts a new list of monomials of `table`, with the distinct monomials `first`.
    pub(super) fn begin(&mut self, table: &MonomialTable, first: &[MonomialId]) {
        self.positions
            .resize(self.positions.len().max(table.len()), 0);
        self.monomials.clear();
        self.monomials.extend_from_slice(first);
        for (monomial, position) in first.iter().zip(0..) {
            self.positions[monomial.index()] = position;
        }
    }

    /// The position of `monomial`, which is appended if it is new.
    #[inline]
    pub(super) fn of(&mut self, monomial: MonomialId) -> u32 {
        let position = &mut self.positions[monomial.index()];
        if self.monomials.get(*position as usize) != Some(&monomial) {
            *position = self.monomials.len() as u32;
            self.monomials.push(monomial);
        }
        *position
    }

    pub(super) fn monomials(&self) -> &[MonomialId] {
        &self.monomials
    }
}
