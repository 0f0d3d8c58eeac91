//! The independent matrices of a claim, and what is proved in each.
//!
//! Either each row is reduced to zero, or the form of each column without a pivot is shown to vanish on all rows. A
//! basis with many pairs and few standard monomials is far cheaper the second way.

use super::certificate::Bounds;
use crate::error::Result;
use crate::f4::{ColumnMap, Matrix, RowId, Rows};
use crate::runtime::Context;

/// What sixteen primes add to the modulus.
pub(crate) const BITS_IN_A_BATCH: u64 = 16 * 30;

/// So many products of a subject with a term cost about as much as bringing the term into the matrix.
const PRODUCTS_FOR_A_TERM: usize = 8;

/// A matrix with the bounds of its proof. A *subject* is the position of a row, or else a column without a pivot.
pub(super) struct Block {
    pub(super) matrix: Matrix,
    pub(super) by_forms: bool,
    /// By column, a bound for all that its multiplier is multiplied with: its pivot, or every row that has it.
    pub(super) column_bits: Vec<u64>,
    row_bits: Vec<u64>,
    pub(super) pivots: usize,
    /// A guess: multipliers tend to need four times the bits of the rows.
    pub(super) bytes_for_multiplier: u64,
    pub(super) products_for_subject: u64,
    /// A guess at the [work](Context::spend) of its proof.
    pub(super) work: u64,
}

impl Block {
    pub(super) fn new(
        context: &Context,
        rows: &Rows,
        map: &ColumnMap,
        bounds: &Bounds,
        matrix: Matrix,
    ) -> Result<Self> {
        let bits = |row: &RowId| bounds.bits(rows.store[*row].vector);
        let len = |row: &RowId| rows.monomials(*row).len();
        let pivot_rows = || matrix.pivots.iter().flatten();
        let pivots = pivot_rows().count();
        let free = matrix.columns.len() - pivots;
        let pivot_terms: usize = pivot_rows().map(len).sum();
        let row_terms: usize = matrix.rows.iter().map(len).sum();

        // A form costs less than a row for each term: it needs no buckets, and its numbers are smaller.
        let cost_by_forms = free as u128 * (pivot_terms + row_terms) as u128;
        let cost_by_rows = 2 * matrix.rows.len() as u128 * pivot_terms as u128;
        let by_forms = cost_by_forms < cost_by_rows;

        let row_bits: Vec<u64> = matrix.rows.iter().map(bits).collect();
        let mut column_bits: Vec<u64> = matrix
            .pivots
            .iter()
            .map(|pivot| pivot.as_ref().map_or(0, bits))
            .collect();
        if by_forms {
            for row in matrix.rows.iter().chain(pivot_rows()) {
                context.check()?;
                let bits = bits(row);
                for column in map.columns(rows.monomials(*row)) {
                    column_bits[column] = bits.max(column_bits[column]);
                }
            }
        }
        let bytes_for_multiplier = column_bits.iter().max().unwrap_or(&0) / 2 + 128;

        let most_row_bits = row_bits.iter().copied().max().unwrap_or(0);
        let most_pivot_bits = pivot_rows().map(bits).max().unwrap_or(0);
        let batches = 1 + (most_row_bits + 4 * most_pivot_bits) / BITS_IN_A_BATCH;
        let products = if by_forms {
            free * (pivot_terms + row_terms) / 2
        } else {
            matrix.rows.len() * pivot_terms
        };
        let subjects = if by_forms { free } else { matrix.rows.len() };
        let work = (products / PRODUCTS_FOR_A_TERM + pivot_terms + row_terms) as u64 * batches;
        Ok(Self {
            matrix,
            by_forms,
            column_bits,
            row_bits,
            pivots,
            bytes_for_multiplier,
            products_for_subject: (products / subjects.max(1)) as u64,
            work,
        })
    }

    /// The subjects that together show that all rows reduce to zero, roughly by rising cost.
    pub(super) fn subjects(&self) -> Vec<usize> {
        if self.by_forms {
            let is_free = |&column: &usize| self.matrix.pivots[column].is_none();
            (0..self.matrix.columns.len()).filter(is_free).collect()
        } else {
            (0..self.matrix.rows.len()).collect()
        }
    }

    /// A bound for all that the subject itself is multiplied with.
    pub(super) fn subject_bits(&self, subject: usize) -> u64 {
        if self.by_forms {
            self.column_bits[subject]
        } else {
            self.row_bits[subject]
        }
    }
}
