//! Matrices with too few rows to fill the lanes, modulo one prime. Elimination orders give thousands of them.
//!
//! A column has one word for each row, where a tile would have sixteen. Every term is read only once,
//! so the matrix is not [laid out](super::layout) first.

use super::elimination::{Elimination, Needs, Reduced};
use super::matrix::Goal;
use crate::arithmetic::Prime;
use crate::error::Result;
use crate::runtime::count_products;

/// The most rows that are quicker without lanes.
pub(super) const THIN: usize = 4;

/// A row after its reduction by the pivots.
struct Remainder {
    terms: Reduced,
    /// The columns of the pivots that it took.
    used: Vec<u32>,
}

impl Elimination<'_> {
    /// The rows that `goal` asks for. `needs` learns what they depend on. The map must have the matrix's columns.
    pub(super) fn eliminate_thin(
        &self,
        goal: Goal,
        mut needs: Option<&mut Needs>,
    ) -> Result<Vec<Reduced>> {
        let prime = self.values.moduli.prime(0);
        let rows = &self.matrix.rows;
        let skip = goal.skip();
        let remainders = match rows.len() {
            1 => self.remainders::<1>(skip)?,
            2 => self.remainders::<2>(skip)?,
            3 => self.remainders::<3>(skip)?,
            _ => self.remainders::<THIN>(skip)?,
        };
        let mut reduced = Vec::new();
        for (&row, Remainder { terms, used }) in rows.iter().zip(remainders) {
            if goal != Goal::Echelon {
                reduced.push(terms);
            } else if !join_echelon(prime, &mut reduced, terms) {
                continue;
            }
            if let Some(needs) = &mut needs {
                needs.rows.push(row);
                for column in used {
                    needs.pivots[column as usize] = true;
                }
            }
        }
        if goal == Goal::Echelon {
            reduced.sort_unstable_by_key(|row| row.columns[0]);
        }
        Ok(reduced)
    }

    /// The remainders of the matrix's `N` rows. The first `skip` terms of each stay as they are.
    fn remainders<const N: usize>(&self, skip: usize) -> Result<Vec<Remainder>> {
        debug_assert_eq!(self.matrix.rows.len(), N);
        let store = self.store;
        let prime = self.values.moduli.prime(0);
        let reduce = prime.reducer();
        let mut sums = vec![[0_u64; N]; self.matrix.columns.len()];
        let mut remainders = Vec::with_capacity(N);
        for (index, &row) in self.matrix.rows.iter().enumerate() {
            let mut terms = Reduced::default();
            let columns = self.map.columns(&store[row].monomials);
            for (position, (column, &value)) in columns.zip(self.coefficients(row)).enumerate() {
                if position < skip {
                    terms.push(column, value);
                } else {
                    sums[column][index] = value.into();
                }
            }
            let used = Vec::with_capacity(sums.len());
            remainders.push(Remainder { terms, used });
        }
        for (column, pivot) in self.matrix.pivots.iter().enumerate() {
            if column.is_multiple_of(256) {
                self.context.check()?;
            }
            let values = sums[column].map(&reduce);
            if values == [0; N] {
                continue;
            }
            for (remainder, value) in remainders.iter_mut().zip(values) {
                match pivot {
                    _ if value == 0 => {}
                    Some(_) => remainder.used.push(column as u32),
                    None => remainder.terms.push(column, value),
                }
            }
            if let &Some(pivot) = pivot {
                let vector = self.values.get(store, pivot);
                let canceller = u64::from(vector.canceller);
                let factors = values.map(|value| reduce(u64::from(value) * canceller));
                let columns = self.map.columns(&store[pivot].monomials[1..]);
                add_row(
                    prime,
                    &mut sums,
                    columns,
                    &vector.coefficients[1..],
                    factors,
                );
            }
        }
        Ok(remainders)
    }
}

/// Adds a row to each of `N` rows of sums, times its factor. As in the kernels, a sum stays below `p * 2^32`.
#[inline(never)]
fn add_row<const N: usize>(
    prime: Prime,
    sums: &mut [[u64; N]],
    columns: impl Iterator<Item = usize>,
    coefficients: &[u32],
    factors: [u32; N],
) {
    count_products(coefficients.len() * N);
    let bound = u64::from(prime.0) << 32;
    for (column, &coefficient) in columns.zip(coefficients) {
        for (sum, factor) in sums[column].iter_mut().zip(factors) {
            let total = *sum + u64::from(factor) * u64::from(coefficient);
            *sum = total.min(total.wrapping_sub(bound));
        }
    }
}

/// Adds `row` to a reduced echelon form, and tells whether that has grown.
fn join_echelon(prime: Prime, echelon: &mut Vec<Reduced>, mut row: Reduced) -> bool {
    for pivot in echelon.iter() {
        clear(prime, &mut row, pivot);
    }
    let Some(&lead) = row.values.first() else {
        return false;
    };
    let inverse = u64::from(prime.inverse(lead));
    let reduce = prime.reducer();
    for value in &mut row.values {
        *value = reduce(u64::from(*value) * inverse);
    }
    for earlier in echelon.iter_mut() {
        clear(prime, earlier, &row);
    }
    echelon.push(row);
    true
}

/// Subtracts from `row` the multiple of the monic `pivot` that clears the pivot's leading column.
fn clear(prime: Prime, row: &mut Reduced, pivot: &Reduced) {
    let Ok(position) = row.columns.binary_search(&pivot.columns[0]) else {
        return;
    };
    count_products(pivot.values.len());
    let factor = u64::from(prime.neg(row.values[position]));
    let reduce = prime.reducer();
    let mut sum = Reduced::default();
    sum.columns
        .reserve(row.columns.len().max(pivot.columns.len()));
    sum.values.reserve(sum.columns.capacity());
    let mut terms = row.columns.iter().zip(&row.values).peekable();
    for (column, &coefficient) in pivot.columns.iter().zip(&pivot.values) {
        while let Some((&earlier, &value)) = terms.next_if(|&(other, _)| other < column) {
            sum.push(earlier as usize, value);
        }
        let mut total = factor * u64::from(coefficient);
        if let Some((_, &value)) = terms.next_if(|&(other, _)| other == column) {
            total += u64::from(value);
        }
        let value = reduce(total);
        if value != 0 {
            sum.push(*column as usize, value);
        }
    }
    for (&column, &value) in terms {
        sum.push(column as usize, value);
    }
    *row = sum;
}
