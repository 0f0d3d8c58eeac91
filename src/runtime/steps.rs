//! The items of a parallel map, with their types hidden, so that one copy of rayon's code serves every map.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use crate::error::Result;

/// Work that is done once, and keeps its result.
pub(super) trait Step: Send {
    fn run(&mut self) -> Result<()>;
}

/// The step that applies a task to one item.
pub(super) struct Application<'a, T, R> {
    task: &'a (dyn Fn(T) -> Result<R> + Sync),
    item: Option<T>,
    result: Option<R>,
}

impl<'a, T, R> Application<'a, T, R> {
    pub(super) fn new(task: &'a (dyn Fn(T) -> Result<R> + Sync), item: T) -> Self {
        Self {
            task,
            item: Some(item),
            result: None,
        }
    }

    pub(super) fn into_result(self) -> R {
        self.result.expect("the step has succeeded")
    }
}

impl<T: Send, R: Send> Step for Application<'_, T, R> {
    fn run(&mut self) -> Result<()> {
        let item = self.item.take().expect("a step runs once");
        self.result = Some((self.task)(item)?);
        Ok(())
    }
}

/// Skips only the steps behind one that failed, so that the error does not depend on the threads' timing.
pub(super) fn in_parallel(
    steps: &mut [&mut dyn Step],
    run: impl Fn(&mut dyn Step) -> Result<()> + Sync,
) -> Result<()> {
    let first_failure = AtomicUsize::new(usize::MAX);
    let attempt = |(index, step): (usize, &mut &mut dyn Step)| {
        if index > first_failure.load(Relaxed) {
            return Ok(());
        }
        let outcome = run(*step);
        if outcome.is_err() {
            first_failure.fetch_min(index, Relaxed);
        }
        outcome
    };
    let numbered = steps.par_iter_mut().enumerate().with_max_len(1);
    numbered.map(attempt).reduce(|| Ok(()), Result::and)
}
