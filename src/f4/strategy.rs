//! The sequence in which pairs are taken.

use super::{RowId, Rows};

#[derive(Clone)]
pub(super) struct Strategy {
    pub(super) weights: Vec<i64>,
    pub(super) sugar: bool,
    pub(super) cap: usize,
}

pub(super) fn choose(rows: &Rows, _inputs: &[RowId]) -> Strategy {
    let n = rows.ring().variables();
    let env = |k: &str| std::env::var(k).ok();
    let weights = env("W").map_or(vec![1; n], |w| w.split(',').map(|x| x.parse().unwrap()).collect());
    Strategy { weights, sugar: env("NOSUGAR").is_none(), cap: env("CAP").map_or(usize::MAX, |c| c.parse().unwrap()) }
}
