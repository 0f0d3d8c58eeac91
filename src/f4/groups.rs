//! Sharing many light items among the threads.

use crate::error::Result;
use crate::runtime::Context;

/// Items go to a thread in groups that cost about as much as reading this many terms.
const TERMS_FOR_A_THREAD: usize = if cfg!(test) { 1 << 8 } else { 1 << 14 };
/// The groups for each thread in a wave.
const GROUPS_IN_A_WAVE: usize = 16;

/// Runs of `items` that each cost about `terms`.
fn runs<T>(items: &[T], cost: impl Fn(&T) -> usize, terms: usize) -> Vec<&[T]> {
    let mut load = 0;
    let runs = items.split_inclusive(|item| {
        load += cost(item);
        let is_full = load >= terms;
        if is_full {
            load = 0;
        }
        is_full
    });
    runs.collect()
}

/// Runs of `items` that are just enough for all threads, for work that one thread must follow up on.
pub(super) fn waves<'a, T>(
    context: &Context,
    items: &'a [T],
    cost: impl Fn(&T) -> usize,
) -> Vec<&'a [T]> {
    let groups = if context.threads() == 1 {
        1
    } else {
        GROUPS_IN_A_WAVE * context.threads()
    };
    runs(items, cost, groups * TERMS_FOR_A_THREAD)
}

/// Lets `task` append any number of results for each item, and keeps their sequence. `cost` is in terms.
pub(super) fn in_groups<T: Sync, R: Send>(
    context: &Context,
    items: &[T],
    cost: impl Fn(&T) -> usize,
    task: impl Fn(&T, &mut Vec<R>) + Sync,
) -> Result<Vec<R>> {
    let by_group = context.map(runs(items, cost, TERMS_FOR_A_THREAD), |group| {
        let mut results = Vec::with_capacity(group.len());
        for item in group {
            task(item, &mut results);
        }
        Ok(results)
    })?;
    let mut by_group = by_group.into_iter();
    let mut all = by_group.next().unwrap_or_default();
    for results in by_group {
        all.extend(results);
    }
    Ok(all)
}
