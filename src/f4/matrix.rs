//! Symbolic preprocessing: from the rows to be reduced to matrices with all the reducers that they may need.
//!
//! Any grading, even one that is not positive, lets rows of different degrees share no monomial. So one set of rows
//! can give many small matrices, whatever the reason.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rustc_hash::FxHashMap;

use super::forest::Forest;
use super::groups::in_groups;
use super::reducers::Reducers;
use super::rows::{RowId, Rows};
use crate::error::Result;
use crate::monomial::MonomialId;
use crate::runtime::Context;

/// Matrices go to a thread in groups of at least this many columns. Less is done before another thread wakes.
const COLUMNS_FOR_A_THREAD: usize = 1024;

/// Adding a pivot's term to so many units costs about as much as bringing it into the matrix.
const UNITS_FOR_A_TERM: u64 = 8;

/// The column of each monomial of the current matrices. Rows hold monomials, so that later matrices can share them.
///
/// While the matrices are gathered, it has for each monomial a target that leads to it.
#[derive(Default)]
pub(crate) struct ColumnMap(Vec<AtomicU32>);

impl ColumnMap {
    const ABSENT: u32 = u32::MAX;

    /// Makes room for `monomials`.
    pub(super) fn cover_all(&mut self, monomials: &[MonomialId]) {
        let ends = monomials.iter().map(|monomial| monomial.index() + 1);
        self.cover(ends.max().unwrap_or(0));
    }

    /// Numbers `columns`. Entries of earlier matrices stay behind, and must not be looked up.
    pub(super) fn number(&self, columns: impl Iterator<Item = MonomialId>) {
        for (monomial, column) in columns.zip(0..) {
            self.0[monomial.index()].store(column, Relaxed);
        }
    }

    #[inline]
    pub(crate) fn columns<'a>(
        &'a self,
        monomials: &'a [MonomialId],
    ) -> impl Iterator<Item = usize> + Clone + 'a {
        let map = self.0.as_slice();
        monomials
            .iter()
            .map(move |monomial| map[monomial.index()].load(Relaxed) as usize)
    }

    pub(crate) fn column(&self, monomial: MonomialId) -> usize {
        self.0[monomial.index()].load(Relaxed) as usize
    }

    fn cover(&mut self, monomials: usize) {
        self.0
            .resize_with(self.0.len().max(monomials), || Self::ABSENT.into());
    }

    pub(super) fn clear(&mut self, columns: &[MonomialId]) {
        for monomial in columns {
            self.0[monomial.index()] = Self::ABSENT.into();
        }
    }

    /// Notes that target `owner` leads to `monomials`, and appends those that were absent to `columns`. Two targets
    /// that lead to one monomial join their sets in `forest`.
    #[inline]
    fn gather(
        &self,
        monomials: &[MonomialId],
        owner: u32,
        forest: &Forest,
        columns: &mut Vec<MonomialId>,
    ) {
        let map = self.0.as_slice();
        let mut root = forest.root(owner);
        for &monomial in monomials {
            let entry = &map[monomial.index()];
            if entry.load(Relaxed) != root {
                match entry.swap(root, Relaxed) {
                    Self::ABSENT => columns.push(monomial),
                    other => root = forest.unite(root, other),
                }
            }
        }
    }
}

/// What a matrix makes of its rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// The reduced echelon form of their remainders, by falling leading monomial.
    Echelon,
    /// The remainder of each, whose first term stays as it is if `skip` is 1.
    Remainders { skip: usize },
}

impl Goal {
    /// The terms at the start of each row that are not reduced.
    pub(super) fn skip(self) -> usize {
        match self {
            Self::Echelon => 0,
            Self::Remainders { skip } => skip,
        }
    }
}

/// Rows to be reduced, and a pivot for every column that has a reducer.
#[derive(Clone, Default)]
pub(crate) struct Matrix {
    /// Falling.
    pub(crate) columns: Vec<MonomialId>,
    /// By column.
    pub(crate) pivots: Vec<Option<RowId>>,
    pub(crate) rows: Vec<RowId>,
}

impl Matrix {
    /// Matrices that share no column and together reduce `targets`, in the sequence of their first rows. Each of
    /// `pivots` has the leading monomial of a target, and takes the place of its reducer.
    ///
    /// `map` must be clear, and is left with the columns of all these matrices.
    pub(crate) fn blocks(
        context: &Context,
        rows: &mut Rows,
        reducers: &mut Reducers,
        map: &mut ColumnMap,
        targets: &[RowId],
        pivots: &[RowId],
    ) -> Result<Vec<Self>> {
        let forest = Forest::new(targets.len());
        let whole = Self::close(context, rows, reducers, map, &forest, targets, pivots);
        let blocks = whole.and_then(|whole| whole.split(context, rows, map, forest));
        blocks.inspect_err(|_| map.0.clear())
    }

    pub(crate) fn pivot_rows(&self) -> impl Iterator<Item = RowId> + Clone {
        self.pivots.iter().flatten().copied()
    }

    pub(crate) fn pivot_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.pivots.len()).filter(|&column| self.pivots[column].is_some())
    }

    /// The columns without a pivot.
    pub(crate) fn free_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.pivots.len()).filter(|&column| self.pivots[column].is_none())
    }

    /// The [work](Context::spend) of reducing so many units: each may need every pivot.
    pub(crate) fn work(&self, rows: &Rows, units: usize) -> u64 {
        let terms = |row: &RowId| rows.monomials(*row).len() as u64;
        let pivot_terms: u64 = self.pivots.iter().flatten().map(terms).sum();
        self.rows.iter().map(terms).sum::<u64>() + pivot_terms * units as u64 / UNITS_FOR_A_TERM
    }

    /// How much of a thread's least load the matrix is.
    pub(crate) fn load(&self) -> f64 {
        Self::load_of(self.columns.len())
    }

    pub(super) fn load_of(columns: usize) -> f64 {
        columns as f64 / COLUMNS_FOR_A_THREAD as f64
    }

    /// The columns of `targets`, their reducers, the columns of those, and so on, a generation at a time. The sequence
    /// within a generation depends on the threads' timing, and nothing else does.
    fn close(
        context: &Context,
        rows: &mut Rows,
        reducers: &mut Reducers,
        map: &mut ColumnMap,
        forest: &Forest,
        targets: &[RowId],
        pivots: &[RowId],
    ) -> Result<Self> {
        let mut whole = Self {
            columns: Vec::new(),
            pivots: Vec::new(),
            rows: targets.to_vec(),
        };
        let mut given: FxHashMap<MonomialId, RowId> = pivots
            .iter()
            .map(|&pivot| (rows.lead(pivot), pivot))
            .collect();
        let mut generation: Vec<(RowId, u32)> = targets.iter().copied().zip(0..).collect();
        while !generation.is_empty() {
            map.cover(rows.products.table.len());
            let terms = |&(row, _): &(RowId, u32)| rows.monomials(row).len();
            let gather = |&(row, owner): &(RowId, u32), new: &mut _| {
                map.gather(rows.monomials(row), owner, forest, new)
            };
            let mut new = in_groups(context, &generation, terms, gather)?;
            let start = whole.columns.len();
            if !given.is_empty() {
                whole
                    .columns
                    .extend(new.extract_if(.., |monomial| given.contains_key(monomial)));
                whole
                    .pivots
                    .extend(whole.columns[start..].iter().map(|lead| given.remove(lead)));
            }
            let found = reducers.find(context, rows, &new)?;
            context.spend(
                found
                    .iter()
                    .flatten()
                    .map(|&row| rows.monomials(row).len() as u64)
                    .sum(),
            )?;
            whole.columns.extend(new);
            whole.pivots.extend(found);
            let owned = whole.pivots[start..]
                .iter()
                .zip(map.columns(&whole.columns[start..]));
            generation.clear();
            generation.extend(owned.filter_map(|(&pivot, owner)| Some((pivot?, owner as u32))));
        }
        Ok(whole)
    }

    /// The sorted blocks of a matrix as [`close`](Self::close) leaves it.
    fn split(
        self,
        context: &Context,
        rows: &Rows,
        map: &ColumnMap,
        forest: Forest,
    ) -> Result<Vec<Self>> {
        let block_of = forest.into_labels();
        let mut blocks = vec![Self::default(); block_of.iter().max().map_or(0, |last| last + 1)];
        for (&row, &block) in self.rows.iter().zip(&block_of) {
            blocks[block].rows.push(row);
        }
        for &monomial in &self.columns {
            let owner = map.column(monomial);
            blocks[block_of[owner]].columns.push(monomial);
        }
        map.number(self.columns.iter().copied());
        let sort = rows.products.table.falling_sort(rows.ring().order());
        context.map_light(&blocks, Self::load, |block| {
            let mut columns = block.columns.clone();
            sort(&mut columns);
            let pivots = map
                .columns(&columns)
                .map(|unsorted| self.pivots[unsorted])
                .collect();
            map.number(columns.iter().copied());
            Ok(Self {
                columns,
                pivots,
                rows: block.rows.clone(),
            })
        })
    }
}
