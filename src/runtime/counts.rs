//! The products and allocations of a task. Unlike times, they are the same on every machine.
//!
//! Each thread counts for itself, and [`effort`](super::effort) hands the counts of a task on to the one that waits.

use std::cell::Cell;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Counts {
    pub(crate) products: u64,
    pub(crate) allocations: u64,
}

// These have no destructors, so the allocator can use them at any time.
thread_local! {
    static PRODUCTS: Cell<u64> = const { Cell::new(0) };
    static ALLOCATIONS: Cell<u64> = const { Cell::new(0) };
}

/// Counts so many products of two residues. Call it for a whole row or panel.
#[inline]
pub(crate) fn count_products(products: usize) {
    PRODUCTS.set(PRODUCTS.get().wrapping_add(products as u64));
}

#[cfg(feature = "allocator")]
#[inline]
pub(super) fn count_allocation() {
    ALLOCATIONS.set(ALLOCATIONS.get().wrapping_add(1));
}

impl Counts {
    /// Runs `task`, and returns what it counted on this thread. The task around it does not get those counts.
    pub(super) fn of<R>(task: impl FnOnce() -> R) -> (R, Self) {
        let outer_products = PRODUCTS.replace(0);
        let outer_allocations = ALLOCATIONS.replace(0);
        let result = task();
        let counts = Self {
            products: PRODUCTS.replace(outer_products),
            allocations: ALLOCATIONS.replace(outer_allocations),
        };
        (result, counts)
    }

    pub(super) fn add_to_running_task(self) {
        PRODUCTS.set(PRODUCTS.get().wrapping_add(self.products));
        ALLOCATIONS.set(ALLOCATIONS.get().wrapping_add(self.allocations));
    }
}
