//! The record of a learning run, cut down to what its results depend on.

use super::echelon::Goal;
use super::matrix::{ColumnMap, Matrix};
use super::rows::{Recipe, RowId, RowStore, VectorId};
use crate::arithmetic::Scalar;
use crate::error::Result;
use crate::runtime::Context;

/// The terms of multiples after which a step is cut: 512 MiB in a replay, or so few that tests get there.
const TERMS_IN_A_STEP: usize = if cfg!(debug_assertions) {
    1 << 8
} else {
    1 << 23
};

/// A matrix with only the rows and pivots that gave something, and the rows that it gave.
#[derive(Clone)]
pub(super) struct Reduction {
    pub(super) matrix: Matrix,
    pub(super) goal: Goal,
    pub(super) results: Vec<RowId>,
    /// Whether the results left no column without a pivot. A rank that is full modulo one prime is full over Q, so
    /// each result is a bare monomial and the matrix is not replayed. Those that gave its operands still are, to show
    /// that the learning prime hid none of their columns.
    pub(super) has_full_rank: bool,
}

impl Reduction {
    pub(super) fn operands(&self) -> impl Iterator<Item = RowId> {
        self.matrix
            .rows
            .iter()
            .chain(self.matrix.pivots.iter().flatten())
            .copied()
    }

    fn rows(&self) -> impl Iterator<Item = RowId> {
        self.operands().chain(self.results.iter().copied())
    }

    /// Drops the columns that no operand touches.
    fn drop_idle_columns(&mut self, store: &RowStore, map: &mut ColumnMap) {
        map.assign(&self.matrix.columns);
        let mut touched = vec![false; self.matrix.columns.len()];
        self.operands().for_each(|row| {
            map.columns(&store[row].monomials)
                .for_each(|column| touched[column] = true)
        });
        let mut is_touched = touched.iter();
        self.matrix
            .columns
            .retain(|_| is_touched.next() == Some(&true));
        let mut is_touched = touched.iter();
        self.matrix
            .pivots
            .retain(|_| is_touched.next() == Some(&true));
        self.matrix.columns.shrink_to_fit();
        self.matrix.pivots.shrink_to_fit();
    }
}

/// Reductions that share no column and no result.
pub(super) struct Step {
    pub(super) reductions: Vec<Reduction>,
    /// The vectors that nothing needs after them.
    pub(super) released: Vec<VectorId>,
}

/// What a replay needs. It holds no residue of the learning prime.
pub(crate) struct Trace {
    pub(super) store: RowStore,
    pub(super) constants: Vec<Scalar>,
    pub(super) steps: Vec<Step>,
    pub(super) results: Vec<RowId>,
}

impl Trace {
    pub(super) fn new(
        context: &Context,
        mut store: RowStore,
        constants: Vec<Scalar>,
        steps: Vec<Vec<Reduction>>,
        results: Vec<RowId>,
    ) -> Result<Self> {
        let (mut steps, needed) = keep_needed(&store, steps, &results);
        for reduction in steps
            .iter_mut()
            .flatten()
            .filter(|reduction| reduction.has_full_rank)
        {
            reduction.matrix = Matrix::default();
        }
        let chunk = steps.len().div_ceil(4 * context.threads()).max(1);
        context.map(steps.chunks_mut(chunk), |steps| {
            let mut map = ColumnMap::default();
            let mut reductions = steps.iter_mut().flatten();
            reductions.try_for_each(|reduction| {
                context
                    .check()
                    .map(|()| reduction.drop_idle_columns(&store, &mut map))
            })
        })?;
        let mut listed = vec![false; store.rows.len()];
        let rows = steps.iter().flatten().flat_map(Reduction::rows);
        rows.chain(results.iter().copied())
            .for_each(|row| listed[row.index()] = true);
        for (row, is_listed) in store.rows.iter_mut().zip(listed) {
            if !is_listed {
                row.monomials = Default::default();
            }
        }
        for (recipe, is_needed) in store.recipes.iter_mut().zip(needed) {
            if !is_needed {
                *recipe = Recipe::Reduced;
            }
        }
        let steps = cut_short(&store, steps);
        let releases = releases(&store, &steps, &results);
        let steps = steps
            .into_iter()
            .zip(releases)
            .map(|(reductions, released)| Step {
                reductions,
                released,
            });
        Ok(Self {
            store,
            constants,
            steps: steps.collect(),
            results,
        })
    }
}

/// The reductions that `results` depend on, and for each vector whether they do.
fn keep_needed(
    store: &RowStore,
    mut steps: Vec<Vec<Reduction>>,
    results: &[RowId],
) -> (Vec<Vec<Reduction>>, Vec<bool>) {
    let mut needed = vec![false; store.recipes.len()];
    results
        .iter()
        .for_each(|&row| store.mark_ancestry(row, &mut needed, |_| {}));
    for step in steps.iter_mut().rev() {
        let is_needed = |row: &RowId| needed[store[*row].vector.index()];
        step.retain(|reduction| reduction.results.iter().any(is_needed));
        for reduction in step
            .iter_mut()
            .filter(|reduction| reduction.goal != Goal::Echelon)
        {
            let pairs = reduction
                .matrix
                .rows
                .iter()
                .zip(&reduction.results)
                .filter(|(_, result)| is_needed(result));
            (reduction.matrix.rows, reduction.results) =
                pairs.map(|(&row, &result)| (row, result)).unzip();
        }
        step.iter()
            .flat_map(Reduction::operands)
            .for_each(|row| store.mark_ancestry(row, &mut needed, |_| {}));
    }
    steps.retain(|step| !step.is_empty());
    (steps, needed)
}

/// The same reductions in more steps, so that a replay need not hold the multiples of too many at once.
fn cut_short(store: &RowStore, steps: Vec<Vec<Reduction>>) -> Vec<Vec<Reduction>> {
    let (mut short, mut is_counted, mut counted) =
        (Vec::new(), vec![false; store.recipes.len()], Vec::new());
    for step in steps {
        let (mut part, mut terms, mut rest) = (Vec::new(), 0, step.into_iter().peekable());
        while let Some(reduction) = rest.next() {
            for row in reduction.operands() {
                store.mark_ancestry(row, &mut is_counted, |vector| {
                    counted.push(vector);
                    terms += if let Recipe::Linear(map) = &store.recipes[vector.index()] {
                        map.len
                    } else {
                        0
                    };
                });
            }
            part.push(reduction);
            if terms > TERMS_IN_A_STEP || rest.peek().is_none() {
                short.push(std::mem::take(&mut part));
                counted
                    .drain(..)
                    .for_each(|vector| is_counted[vector.index()] = false);
                terms = 0;
            }
        }
    }
    short
}

/// For each step, the vectors that it is the last to read. A pivot may go unused at another prime, and be worked
/// out only later, so every use of a vector counts for all its ancestors.
fn releases(store: &RowStore, steps: &[Vec<Reduction>], results: &[RowId]) -> Vec<Vec<VectorId>> {
    let mut read_later = vec![false; store.recipes.len()];
    results
        .iter()
        .for_each(|&row| store.mark_ancestry(row, &mut read_later, |_| {}));
    let mut releases = vec![Vec::new(); steps.len()];
    for (step, released) in steps.iter().zip(&mut releases).rev() {
        let rows = step.iter().flat_map(Reduction::rows);
        rows.for_each(|row| {
            store.mark_ancestry(row, &mut read_later, |vector| released.push(vector))
        });
    }
    releases
}
