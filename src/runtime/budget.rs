//! Budgets of work. Work is counted and never timed, so what fits a budget does so on every machine.
//!
//! The unit is about what it costs to bring one term into a matrix.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub(super) struct Budget<'a> {
    limit: u64,
    spent: AtomicU64,
    /// The budget that this one is a part of. It is charged once this one is closed.
    outer: Option<&'a Budget<'a>>,
}

impl<'a> Budget<'a> {
    pub(super) fn new(limit: u64, outer: Option<&'a Self>) -> Self {
        Self {
            limit,
            spent: 0.into(),
            outer,
        }
    }

    /// Counts `units`, and tells whether this budget and those around it still hold.
    pub(super) fn spend(&self, units: u64) -> bool {
        self.spent.fetch_add(units, Relaxed);
        self.has_room_for(0)
    }

    fn has_room_for(&self, units: u64) -> bool {
        let total = self.spent.load(Relaxed).saturating_add(units);
        total <= self.limit && self.outer.is_none_or(|outer| outer.has_room_for(total))
    }

    /// What was spent. How far threads overran the limit depends on their timing, and so does not count.
    pub(super) fn spent(&self) -> u64 {
        self.spent.load(Relaxed).min(self.limit)
    }

    pub(super) fn is_overrun(&self) -> bool {
        self.spent.load(Relaxed) > self.limit
    }
}
