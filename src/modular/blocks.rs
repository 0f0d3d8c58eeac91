//! The independent blocks of the matrix of a claim, and what is proved in each.
//!
//! Any grading splits the matrix, even one that is not positive. In a block, either each row is reduced to zero, or the
//! form of each column without a pivot is shown to vanish on all rows. A basis with many pairs and few standard
//! monomials is far cheaper the second way.

use crate::error::Result;
use crate::f4::{ColumnMap, Matrix, RowId, Rows};
use crate::runtime::Context;

/// What one certificate is about.
#[derive(Clone, Copy)]
pub(super) enum Subject {
    /// The row is a combination of pivots.
    Row(RowId),
    /// The form of a column without a pivot vanishes on the rows of its block.
    Form { block: usize, column: u32 },
}

impl Subject {
    /// The block of a form.
    pub(super) fn block(self) -> Option<usize> {
        if let Self::Form { block, .. } = self { Some(block) } else { None }
    }
}

#[derive(Default)]
pub(super) struct Block {
    /// The columns with a pivot, and those without, rising.
    pub(super) pivots: Vec<u32>,
    free: Vec<u32>,
    pub(super) rows: Vec<RowId>,
    /// The number of terms of the pivots, and of the rows.
    pivot_terms: usize,
    row_terms: usize,
}

impl Block {
    /// A form costs less than a row for each term: its sums stay in registers, and its numbers are smaller.
    fn prefers_forms(&self) -> bool {
        self.free.len() * (self.pivot_terms + self.row_terms) < 2 * self.rows.len() * self.pivot_terms
    }
}

/// The blocks of `matrix`, and subjects that together show that all its rows reduce to zero.
pub(super) fn split(
    context: &Context,
    rows: &Rows,
    matrix: &Matrix,
    map: &ColumnMap,
) -> Result<(Vec<Block>, Vec<Subject>)> {
    let targets = || matrix.rows.iter().copied().filter(|&row| !rows.monomials(row).is_empty());
    let mut forest = Forest((0..matrix.columns.len()).collect());
    for row in targets().chain(matrix.pivots.iter().flatten().copied()) {
        context.check()?;
        map.columns(rows.monomials(row)).reduce(|root, column| forest.unite(root, column));
    }
    let (mut blocks, mut block_of) = (Vec::<Block>::new(), Vec::with_capacity(matrix.columns.len()));
    for (column, pivot) in matrix.pivots.iter().enumerate() {
        let root = forest.root(column);
        block_of.push(if root == column { blocks.len() } else { block_of[root] });
        blocks.resize_with(blocks.len().max(block_of[column] + 1), Block::default);
        let block = &mut blocks[block_of[column]];
        if pivot.is_some() { &mut block.pivots } else { &mut block.free }.push(column as u32);
        block.pivot_terms += pivot.map_or(0, |pivot| rows.monomials(pivot).len());
    }
    for row in targets() {
        let block = &mut blocks[block_of[map.column(rows.lead(row))]];
        block.rows.push(row);
        block.row_terms += rows.monomials(row).len();
    }
    let by_rows = targets().filter(|&row| !blocks[block_of[map.column(rows.lead(row))]].prefers_forms());
    let mut subjects: Vec<Subject> = by_rows.map(Subject::Row).collect();
    for (index, block) in blocks.iter().enumerate().rev().filter(|entry| entry.1.prefers_forms()) {
        subjects.extend(block.free.iter().map(|&column| Subject::Form { block: index, column }));
    }
    Ok((blocks, subjects))
}

/// Disjoint sets of columns. The root of each is its first column.
struct Forest(Vec<usize>);

impl Forest {
    fn root(&mut self, mut column: usize) -> usize {
        while self.0[column] != column {
            self.0[column] = self.0[self.0[column]];
            column = self.0[column];
        }
        column
    }

    /// Returns the root of the union.
    fn unite(&mut self, a: usize, b: usize) -> usize {
        if self.0[b] == a {
            return a;
        }
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b)] = a.min(b);
        a.min(b)
    }
}
