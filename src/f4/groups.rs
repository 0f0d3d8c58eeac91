//! Sharing many light items among the threads.

use crate::error::Result;
use crate::runtime::Context;

/// Items go to a thread in groups that cost about as much as reading this many terms, or so few that tests get there.
const TERMS_FOR_A_THREAD: usize = if cfg!(debug_assertions) {
    1 << 8
} else {
    1 << 14
};

/// Lets `task` append any number of results for each item, and keeps their sequence. `cost` is in terms.
pub(super) fn in_groups<T: Sync, R: Send>(
    context: &Context,
    items: &[T],
    cost: impl Fn(&T) -> usize,
    task: impl Fn(&T, &mut Vec<R>) + Sync,
) -> Result<Vec<R>> {
    let mut load = 0;
    let groups = items.split_inclusive(|item| {
        load = if load >= TERMS_FOR_A_THREAD { 0 } else { load } + cost(item);
        load >= TERMS_FOR_A_THREAD
    });
    let results = context.map(groups, |group| {
        let mut results = Vec::with_capacity(group.len());
        group.iter().for_each(|item| task(item, &mut results));
        Ok(results)
    })?;
    let joined = results.into_iter().reduce(|mut all, more| {
        all.extend(more);
        all
    });
    Ok(joined.unwrap_or_default())
}
