//! Matrices with too few rows to fill the lanes, modulo one prime. Elimination orders give thousands of them.
//!
//! Each row is reduced on its own, with one word for each column where a tile would have sixteen.

use super::echelon::{Goal, Needs, Reduced};
use super::rows::RowId;
use super::sparse::Sparse;
use super::sweep::Sweep;
use crate::arithmetic::Prime;
use crate::error::Result;

/// The most rows that are quicker one by one.
pub(super) const THIN: usize = 4;

/// A row after its reduction by the pivots.
struct Remainder {
    terms: Sparse<u32>,
    /// The columns of the pivots that it took.
    used: Vec<u32>,
}

impl Sweep<'_, u32> {
    /// The same as [`eliminate`](Self::eliminate).
    pub(super) fn eliminate_thin(
        &self,
        goal: Goal,
        mut needs: Option<&mut Needs>,
    ) -> Result<Vec<Reduced<u32>>> {
        let (prime, load) = (self.values.moduli.prime(0), self.matrix.load());
        let skip = if let Goal::Remainders { skip } = goal {
            skip
        } else {
            0
        };
        let remainders = self.context.map_light(
            &self.matrix.rows,
            |_| load,
            |&row| self.remainder_of(row, skip),
        )?;
        let mut reduced = Vec::new();
        for (&row, Remainder { terms, used }) in self.matrix.rows.iter().zip(remainders) {
            if goal != Goal::Echelon {
                reduced.push(Reduced {
                    lead: self.skipped(row, skip),
                    tail: terms,
                });
            } else if !join_echelon(prime, &mut reduced, terms) {
                continue;
            }
            if let Some(needs) = &mut needs {
                needs.rows.push(row);
                used.into_iter()
                    .for_each(|column| needs.pivots[column as usize] = true);
            }
        }
        if goal == Goal::Echelon {
            reduced.sort_unstable_by_key(|row| row.lead);
        }
        Ok(reduced)
    }

    fn remainder_of(&self, row: RowId, skip: usize) -> Result<Remainder> {
        let Self {
            context,
            store,
            values,
            matrix,
            map,
            ..
        } = self;
        let prime = values.moduli.prime(0);
        // As in the kernels, a sum stays below `p * 2^32`.
        let (reduce, bound) = (prime.reducer(), u64::from(prime.0) << 32);
        let mut sums = vec![0_u64; matrix.columns.len()];
        self.entries(row, skip)
            .for_each(|(column, &value)| sums[column] = value.into());
        let mut remainder = Remainder {
            terms: Sparse::default(),
            used: Vec::new(),
        };
        for (column, pivot) in matrix.pivots.iter().enumerate() {
            if column.is_multiple_of(256) {
                context.check()?;
            }
            let value = reduce(sums[column]);
            if value == 0 {
                continue;
            }
            let Some(pivot) = pivot.map(|pivot| &store[pivot]) else {
                remainder.terms.push(column, value);
                continue;
            };
            remainder.used.push(column as u32);
            let vector = values.get(store, pivot.vector);
            let factor = u64::from(reduce(u64::from(value) * u64::from(vector.canceller)));
            for (column, &coefficient) in map
                .columns(&pivot.monomials[1..])
                .zip(&vector.coefficients[1..])
            {
                let sum = sums[column] + factor * u64::from(coefficient);
                sums[column] = sum.min(sum.wrapping_sub(bound));
            }
        }
        Ok(remainder)
    }
}

/// Adds `row` to a reduced echelon form, and tells whether that has grown.
fn join_echelon(prime: Prime, echelon: &mut Vec<Reduced<u32>>, mut row: Sparse<u32>) -> bool {
    echelon
        .iter()
        .for_each(|pivot| clear(prime, &mut row, pivot));
    if row.columns.is_empty() {
        return false;
    }
    let (lead, inverse) = (
        row.columns.remove(0) as usize,
        u64::from(prime.inverse(row.values.remove(0))),
    );
    let reduce = prime.reducer();
    row.values
        .iter_mut()
        .for_each(|value| *value = reduce(u64::from(*value) * inverse));
    let new = Reduced {
        lead: Some((lead, 1)),
        tail: row,
    };
    echelon
        .iter_mut()
        .for_each(|earlier| clear(prime, &mut earlier.tail, &new));
    echelon.push(new);
    true
}

/// Subtracts from `row` the multiple of the monic `pivot` that clears the pivot's leading column.
fn clear(prime: Prime, row: &mut Sparse<u32>, pivot: &Reduced<u32>) {
    let Some(position) = pivot
        .lead
        .and_then(|(lead, _)| row.columns.binary_search(&(lead as u32)).ok())
    else {
        return;
    };
    row.columns.remove(position);
    let (factor, reduce) = (
        u64::from(prime.neg(row.values.remove(position))),
        prime.reducer(),
    );
    let mut sum = Sparse::with_capacity(row.columns.len() + pivot.tail.columns.len());
    let mut own = row.entries().peekable();
    for (column, &coefficient) in pivot.tail.entries() {
        while let Some((earlier, &value)) = own.next_if(|&(other, _)| other < column) {
            sum.push(earlier, value);
        }
        let before = own
            .next_if(|&(other, _)| other == column)
            .map_or(0, |(_, &value)| value);
        match reduce(u64::from(before) + factor * u64::from(coefficient)) {
            0 => {}
            value => sum.push(column, value),
        }
    }
    own.for_each(|(column, &value)| sum.push(column, value));
    *row = sum;
}
