//! Where the rows and pivots of one matrix find their coefficients, step by step.

use super::rows::{RowId, RowStore, VectorId};
use super::supply::{Planner, Slot, Supply};

/// The terms of multiples that stay in the third cache: 32 MiB.
pub(crate) const TERMS_IN_CACHE: usize = if cfg!(test) { 1 << 8 } else { 1 << 19 };

/// The slots of some lists of rows, in an arena that lies within a shared one.
#[derive(Default)]
pub(crate) struct Operands {
    /// The inner arena, with one step for each list.
    pub(crate) supply: Supply,
    slots: Vec<Slot>,
    /// For each step, where its slots end.
    ends: Vec<usize>,
}

impl Operands {
    /// Operands that all lie in the current step of the `shared` plan.
    pub(crate) fn shared(steps: &[&[RowId]], shared: &mut Planner) -> Self {
        let mut operands = Self::with_room_for(steps);
        for rows in steps {
            let slots = rows.iter().map(|&row| shared.ask(row).seen_from_within());
            operands.slots.extend(slots);
            operands.ends.push(operands.slots.len());
        }
        operands
    }

    /// Operands whose multiples are worked out just before their step, from the vectors that `share` gives.
    pub(crate) fn private(
        store: &RowStore,
        steps: &[&[RowId]],
        mut share: impl FnMut(VectorId) -> Slot,
    ) -> Self {
        let mut operands = Self::with_room_for(steps);
        let mut planner = Planner::new(store, TERMS_IN_CACHE);
        let mut share = |vector| share(vector).seen_from_within();
        for rows in steps {
            let slots = rows.iter().map(|&row| planner.ask_within(row, &mut share));
            operands.slots.extend(slots);
            operands.ends.push(operands.slots.len());
            planner.end_step();
        }
        operands.supply = planner.finish();
        operands
    }

    fn with_room_for(steps: &[&[RowId]]) -> Self {
        Self {
            supply: Supply::default(),
            slots: Vec::with_capacity(steps.iter().map(|rows| rows.len()).sum()),
            ends: Vec::with_capacity(steps.len()),
        }
    }

    pub(crate) fn slots(&self, step: usize) -> &[Slot] {
        let start = if step == 0 { 0 } else { self.ends[step - 1] };
        &self.slots[start..self.ends[step]]
    }
}

/// The vectors that some rows are made from.
pub(crate) struct Ancestry {
    /// The nearest that are landmarks, or no multiples.
    pub(crate) roots: Vec<VectorId>,
    /// The terms of the multiples that come after those.
    pub(crate) multiple_terms: usize,
}

impl Ancestry {
    /// `marks` has a false for each vector, before and after.
    pub(crate) fn of(
        store: &RowStore,
        rows: impl Iterator<Item = RowId>,
        marks: &mut [bool],
    ) -> Self {
        let mut marked = Vec::new();
        let mut roots = Vec::new();
        let mut multiple_terms = 0;
        for row in rows {
            let mut vector = store[row].vector;
            while !std::mem::replace(&mut marks[vector.index()], true) {
                marked.push(vector);
                let Some(map) = store.passing_map(vector) else {
                    roots.push(vector);
                    break;
                };
                multiple_terms += map.len;
                vector = map.source;
            }
        }
        for vector in marked {
            marks[vector.index()] = false;
        }
        Self {
            roots,
            multiple_terms,
        }
    }

    /// Whether so many `tiles` had better each work out the multiples than fetch them from beyond the cache.
    pub(crate) fn is_better_private(&self, tiles: usize) -> bool {
        self.multiple_terms > tiles * TERMS_IN_CACHE
    }
}
