//! The record of a learning run, cut down to what its results depend on.

use super::rows::{Recipe, VectorId};
use super::workspace::Goal;
use super::{ColumnMap, Matrix, RowId, RowStore};
use crate::arithmetic::Scalar;
use crate::error::Result;
use crate::runtime::Context;

/// A matrix with only the rows and pivots that gave something, and the rows that it gave.
#[derive(Clone)]
pub(super) struct Reduction {
    pub(super) matrix: Matrix,
    pub(super) goal: Goal,
    pub(super) results: Vec<RowId>,
}

impl Reduction {
    pub(super) fn operands(&self) -> impl Iterator<Item = RowId> {
        self.matrix.rows.iter().chain(self.matrix.pivots.iter().flatten()).copied()
    }

    /// Drops the columns that no operand touches.
    fn drop_idle_columns(&mut self, store: &RowStore, map: &mut ColumnMap) {
        map.assign(&self.matrix.columns);
        let mut touched = vec![false; self.matrix.columns.len()];
        self.operands().for_each(|row| map.columns(&store[row].monomials).for_each(|column| touched[column] = true));
        let columns = self.matrix.columns.iter().zip(&self.matrix.pivots).zip(touched).filter(|entry| entry.1);
        (self.matrix.columns, self.matrix.pivots) = columns.map(|((&monomial, &pivot), _)| (monomial, pivot)).unzip();
    }
}

/// What a replay needs. It holds no residue of the learning prime.
pub(crate) struct Trace {
    pub(super) store: RowStore,
    pub(super) constants: Vec<Scalar>,
    /// Each reduction, with the vectors that nothing needs after it.
    pub(super) reductions: Vec<(Reduction, Vec<VectorId>)>,
    pub(super) results: Vec<RowId>,
}

impl Trace {
    pub(super) fn new(
        context: &Context,
        mut store: RowStore,
        constants: Vec<Scalar>,
        reductions: Vec<Reduction>,
        results: Vec<RowId>,
    ) -> Result<Self> {
        let (mut reductions, needed) = keep_needed(&store, reductions, &results);
        let chunk = reductions.len().div_ceil(4 * context.threads()).max(1);
        context.map(reductions.chunks_mut(chunk), |reductions| {
            let mut map = ColumnMap::default();
            reductions
                .iter_mut()
                .try_for_each(|reduction| context.check().map(|()| reduction.drop_idle_columns(&store, &mut map)))
        })?;
        let mut listed = vec![false; store.rows.len()];
        let rows =
            reductions.iter().flat_map(|reduction| reduction.operands().chain(reduction.results.iter().copied()));
        rows.chain(results.iter().copied()).for_each(|row| listed[row.index()] = true);
        store
            .rows
            .iter_mut()
            .zip(listed)
            .filter(|entry| !entry.1)
            .for_each(|(row, _)| row.monomials = Default::default());
        store.recipes.iter_mut().zip(needed).filter(|entry| !entry.1).for_each(|(recipe, _)| *recipe = Recipe::Reduced);
        let releases = releases(&store, &reductions, &results);
        Ok(Self { store, constants, reductions: reductions.into_iter().zip(releases).collect(), results })
    }
}

/// The reductions that `results` depend on, and for each vector whether they do.
fn keep_needed(store: &RowStore, reductions: Vec<Reduction>, results: &[RowId]) -> (Vec<Reduction>, Vec<bool>) {
    let mut needed = vec![false; store.recipes.len()];
    let require =
        |needed: &mut [bool], row| store.ancestry(row).any(|vector| std::mem::replace(&mut needed[vector], true));
    results.iter().for_each(|&row| _ = require(&mut needed, row));
    let mut kept = Vec::new();
    for mut reduction in reductions.into_iter().rev() {
        let is_needed = |row: &RowId| needed[store[*row].vector.index()];
        if !reduction.results.iter().any(is_needed) {
            continue;
        }
        if reduction.goal != Goal::Echelon {
            let pairs = reduction.matrix.rows.iter().zip(&reduction.results).filter(|pair| is_needed(pair.1));
            (reduction.matrix.rows, reduction.results) = pairs.map(|(&row, &result)| (row, result)).unzip();
        }
        reduction.operands().for_each(|row| _ = require(&mut needed, row));
        kept.push(reduction);
    }
    kept.reverse();
    (kept, needed)
}

/// For each reduction, the vectors that it is the last to read. A pivot may go unused at another prime, and be worked
/// out only later, so every use of a vector counts for all its ancestors.
fn releases(store: &RowStore, reductions: &[Reduction], results: &[RowId]) -> Vec<Vec<VectorId>> {
    let mut read_later = vec![false; store.recipes.len()];
    let mut last_reads = |rows: &mut dyn Iterator<Item = RowId>| {
        let mut vectors = Vec::new();
        for row in rows {
            let unread = store.ancestry(row).take_while(|&vector| !std::mem::replace(&mut read_later[vector], true));
            vectors.extend(unread.map(|vector| VectorId(vector as u32)));
        }
        vectors
    };
    last_reads(&mut results.iter().copied());
    let backwards = reductions.iter().rev().map(|r| last_reads(&mut r.operands().chain(r.results.iter().copied())));
    let mut releases: Vec<_> = backwards.collect();
    releases.reverse();
    releases
}
