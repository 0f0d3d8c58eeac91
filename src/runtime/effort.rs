//! Work and span: how long a task would take on one thread, and on unboundedly many.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::counts::Counts;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// The time that all threads together spent on the task.
    pub(crate) work: Duration,
    /// The longest chain of steps of which each had to wait for the one before.
    pub(crate) span: Duration,
    /// Those of all threads together.
    pub(crate) counts: Counts,
}

/// The parallel sections that the innermost running task has been through.
#[derive(Clone, Copy)]
struct Sections {
    wall: Duration,
    work: Duration,
    span: Duration,
}

impl Sections {
    const NONE: Self = Self {
        wall: Duration::ZERO,
        work: Duration::ZERO,
        span: Duration::ZERO,
    };
}

thread_local! {
    static SECTIONS: Cell<Sections> = const { Cell::new(Sections::NONE) };
}

/// Runs `task`. Its time outside any [`Section`] counts as both work and span.
pub(super) fn measure<R>(task: impl FnOnce() -> R) -> (R, Effort) {
    let outer = SECTIONS.replace(Sections::NONE);
    let start = Instant::now();
    let (result, counts) = Counts::of(task);
    let sections = SECTIONS.replace(outer);
    let serial = start.elapsed().saturating_sub(sections.wall);
    (
        result,
        Effort {
            work: serial + sections.work,
            span: serial + sections.span,
            counts,
        },
    )
}

/// Items that may run side by side: their work adds up, and the longest span is that of all. Times in nanoseconds.
#[derive(Default)]
pub(super) struct Section {
    work: AtomicU64,
    span: AtomicU64,
    products: AtomicU64,
    allocations: AtomicU64,
}

impl Section {
    /// Runs `body`, which does nothing but run the items of a section, and wait for them.
    pub(super) fn run<R>(body: impl FnOnce(&Self) -> R) -> R {
        let section = Self::default();
        let start = Instant::now();
        let result = body(&section);
        let before = SECTIONS.get();
        SECTIONS.set(Sections {
            wall: before.wall + start.elapsed(),
            work: before.work + Duration::from_nanos(section.work.into_inner()),
            span: before.span + Duration::from_nanos(section.span.into_inner()),
        });
        let counts = Counts {
            products: section.products.into_inner(),
            allocations: section.allocations.into_inner(),
        };
        counts.add_to_running_task();
        result
    }

    pub(super) fn item<R>(&self, task: impl FnOnce() -> R) -> R {
        let (result, effort) = measure(task);
        self.work.fetch_add(effort.work.as_nanos() as u64, Relaxed);
        self.span.fetch_max(effort.span.as_nanos() as u64, Relaxed);
        self.products.fetch_add(effort.counts.products, Relaxed);
        self.allocations
            .fetch_add(effort.counts.allocations, Relaxed);
        result
    }
}
