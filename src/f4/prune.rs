//! The record of a learning run, cut down to what its results depend on.

use super::matrix::{ColumnMap, Goal, Matrix};
use super::rows::{Recipe, RowId, RowStore};
use crate::arithmetic::Scalar;

/// A matrix with only the rows and pivots that gave something, and the rows that it gave.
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
        let rows = self.matrix.rows.iter().copied();
        rows.chain(self.matrix.pivot_rows())
    }

    /// Drops the columns that no operand touches. `map` must cover them all.
    pub(super) fn drop_idle_columns(&mut self, store: &RowStore, map: &ColumnMap) {
        map.number(self.matrix.columns.iter().copied());
        let mut touched = vec![false; self.matrix.columns.len()];
        for row in self.operands() {
            for column in map.columns(&store[row].monomials) {
                touched[column] = true;
            }
        }
        let mut marks = touched.iter();
        self.matrix.columns.retain(|_| marks.next() == Some(&true));
        let mut marks = touched.iter();
        self.matrix.pivots.retain(|_| marks.next() == Some(&true));
    }
}

/// Keeps of `steps` only the reductions that a replay needs for `results`, and frees all other rows.
pub(super) fn prune(store: &mut RowStore, steps: &mut Vec<Vec<Reduction>>, results: &[RowId]) {
    let mut needed = vec![false; store.recipes.len()];
    for &row in results {
        store.mark_ancestry(row, &mut needed);
    }
    for step in steps.iter_mut().rev() {
        let is_needed = |row: &RowId| needed[store[*row].vector.index()];
        step.retain(|reduction| reduction.results.iter().any(is_needed));
        for reduction in step.iter_mut() {
            // Remainders do not depend on each other.
            if reduction.goal != Goal::Echelon {
                let mut remainders = reduction.results.iter();
                let rows = &mut reduction.matrix.rows;
                rows.retain(|_| remainders.next().is_some_and(is_needed));
                reduction.results.retain(is_needed);
            }
        }
        for row in step.iter().flat_map(Reduction::operands) {
            store.mark_ancestry(row, &mut needed);
        }
    }

    for (recipe, is_needed) in store.recipes.iter_mut().zip(needed) {
        if !is_needed {
            *recipe = Recipe::Reduced;
        }
    }
    for step in steps.iter_mut() {
        for reduction in step.extract_if(.., |reduction| reduction.has_full_rank) {
            for row in reduction.results {
                let vector = store[row].vector;
                store.recipes[vector.index()] = Recipe::Exact([Scalar::ONE].into());
            }
        }
    }
    steps.retain(|step| !step.is_empty());

    let mut is_listed = vec![false; store.rows.len()];
    for reduction in steps.iter().flatten() {
        for row in reduction
            .operands()
            .chain(reduction.results.iter().copied())
        {
            is_listed[row.index()] = true;
        }
    }
    for (row, is_listed) in store.rows.iter_mut().zip(is_listed) {
        if !is_listed {
            row.monomials = Default::default();
        }
    }
}
