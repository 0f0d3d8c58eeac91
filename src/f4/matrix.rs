//! Symbolic preprocessing: from the rows to be reduced to matrices with all the reducers that they may need.
//!
//! Any grading, even one that is not positive, lets rows of different degrees share no monomial. So one set of rows
//! can give many small matrices, whatever the reason.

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
#[derive(Clone, Default)]
pub(crate) struct ColumnMap(Vec<u32>);

impl ColumnMap {
    const ABSENT: u32 = u32::MAX;

    /// Numbers `columns`. Entries of earlier matrices stay behind, and must not be looked up.
    pub(crate) fn assign(&mut self, columns: &[MonomialId]) {
        self.cover(columns.iter().map(|monomial| monomial.index() + 1).max().unwrap_or(0));
        columns.iter().zip(0..).for_each(|(monomial, column)| self.0[monomial.index()] = column);
    }

    #[inline]
    pub(crate) fn columns<'a>(&'a self, monomials: &'a [MonomialId]) -> impl Iterator<Item = usize> + Clone + 'a {
        let map = self.0.as_slice();
        monomials.iter().map(move |monomial| map[monomial.index()] as usize)
    }

    pub(crate) fn column(&self, monomial: MonomialId) -> usize {
        self.0[monomial.index()] as usize
    }

    fn cover(&mut self, monomials: usize) {
        self.0.resize(self.0.len().max(monomials), Self::ABSENT);
    }

    pub(super) fn clear(&mut self, columns: &[MonomialId]) {
        columns.iter().for_each(|monomial| self.0[monomial.index()] = Self::ABSENT);
    }

    /// Appends the monomials that are absent to `columns`.
    #[inline]
    fn gather(&mut self, monomials: &[MonomialId], columns: &mut Vec<MonomialId>) {
        let map = self.0.as_mut_slice();
        for &monomial in monomials {
            let column = &mut map[monomial.index()];
            if *column == Self::ABSENT {
                *column = columns.len() as u32;
                columns.push(monomial);
            }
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
        let pivots = pivots.iter().copied().map(Some).collect();
        let mut whole = Self { columns: Vec::new(), pivots, rows: targets.to_vec() };
        let (of_column, of_row) = (whole.close(context, rows, reducers, map))
            .and_then(|()| whole.label_blocks(context, rows, map))
            .inspect_err(|_| map.clear(&whole.columns))?;
        let mut blocks = vec![Self::default(); of_row.iter().max().map_or(0, |last| last + 1)];
        whole.rows.iter().zip(of_row).for_each(|(&row, block)| blocks[block].rows.push(row));
        whole.columns.iter().zip(of_column).for_each(|(&monomial, block)| blocks[block].columns.push(monomial));
        let sort = rows.products.table.falling_sort(rows.ring().order());
        for block in &mut blocks {
            sort(&mut block.columns);
            block.pivots = map.columns(&block.columns).map(|unsorted| whole.pivots[unsorted]).collect();
            map.assign(&block.columns);
        }
        Ok(blocks)
    }

    /// The [work](Context::spend) of reducing so many units: each may need every pivot.
    pub(crate) fn work(&self, rows: &Rows, units: usize) -> u64 {
        let terms = |row: &RowId| rows.monomials(*row).len() as u64;
        let pivot_terms: u64 = self.pivots.iter().flatten().map(terms).sum();
        self.rows.iter().map(terms).sum::<u64>() + pivot_terms * units as u64 / UNITS_FOR_A_TERM
    }

    /// How much of a thread's least load the matrix is.
    pub(crate) fn load(&self) -> f64 {
        self.columns.len() as f64 / COLUMNS_FOR_A_THREAD as f64
    }

    /// Adds the columns of the rows, their reducers, the columns of those, and so on. Nothing is sorted.
    fn close(
        &mut self,
        context: &Context,
        rows: &mut Rows,
        reducers: &mut Reducers,
        map: &mut ColumnMap,
    ) -> Result<()> {
        map.cover(rows.products.table.len());
        self.pivots.iter().flatten().for_each(|&pivot| map.gather(&[rows.lead(pivot)], &mut self.columns));
        for &row in self.rows.iter().chain(self.pivots.iter().flatten()) {
            context.check()?;
            map.gather(rows.monomials(row), &mut self.columns);
        }
        while let Some(&monomial) = self.columns.get(self.pivots.len()) {
            if self.pivots.len().is_multiple_of(32) {
                context.check()?;
            }
            let reducer = reducers.find(context, rows, monomial)?;
            if let Some(reducer) = reducer {
                context.spend(rows.monomials(reducer).len() as u64)?;
                map.cover(rows.products.table.len());
                map.gather(rows.monomials(reducer), &mut self.columns);
            }
            self.pivots.push(reducer);
        }
        Ok(())
    }

    /// The block of each column and of each row, for a matrix as [`close`](Self::close) leaves it.
    fn label_blocks(&self, context: &Context, rows: &Rows, map: &ColumnMap) -> Result<(Vec<usize>, Vec<usize>)> {
        const NOBODY: u32 = u32::MAX;
        // Each column is owned by a row that leads to it, and two rows that lead to one column join their sets.
        let (mut owners, mut forest) = (vec![NOBODY; self.columns.len()], Forest::new(self.rows.len()));
        let targets = self.rows.iter().enumerate().map(|(index, &row)| (row, Ok(index as u32)));
        let pivots = self.pivots.iter().enumerate().filter_map(|(column, &pivot)| Some((pivot?, Err(column))));
        for (row, owner) in targets.chain(pivots) {
            if forest.sets == 1 {
                return Ok((vec![0; self.columns.len()], vec![0; self.rows.len()]));
            }
            context.check()?;
            let mut root = forest.root(owner.unwrap_or_else(|lead: usize| owners[lead]));
            for column in map.columns(rows.monomials(row)) {
                let owner = &mut owners[column];
                if *owner != root {
                    root = if *owner == NOBODY { root } else { forest.unite(root, *owner) };
                    *owner = root;
                }
            }
        }
        let of_row = forest.into_labels();
        Ok((owners.into_iter().map(|owner| of_row[owner as usize]).collect(), of_row))
    }
}

/// Disjoint sets of numbers. The parent of a number is never above it.
struct Forest {
    parents: Vec<u32>,
    sets: usize,
}

impl Forest {
    fn new(sets: usize) -> Self {
        Self { parents: (0..sets as u32).collect(), sets }
    }

    fn root(&mut self, mut member: u32) -> u32 {
        while self.parents[member as usize] != member {
            let grandparent = self.parents[self.parents[member as usize] as usize];
            self.parents[member as usize] = grandparent;
            member = grandparent;
        }
        member
    }

    /// Returns the root of the union.
    fn unite(&mut self, root: u32, member: u32) -> u32 {
        let other = self.root(member);
        self.sets -= usize::from(root != other);
        self.parents[root.max(other) as usize] = root.min(other);
        root.min(other)
    }

    /// For each member the number of its set. Sets are numbered by their least members.
    fn into_labels(self) -> Vec<usize> {
        let (mut labels, mut fresh) = (Vec::with_capacity(self.parents.len()), 0..);
        for parent in self.parents {
            labels.extend(labels.get(parent as usize).copied().or_else(|| fresh.next()));
        }
        labels
    }
}
