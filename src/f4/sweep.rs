//! The reduction of rows by pivots, from the largest column to the smallest.
//!
//! This one loop serves a full run, where the lanes are sixteen rows, and the replay and the final tests, where they
//! are sixteen primes.

use std::sync::Mutex;

use super::values::{Residue, Values};
use super::{ColumnMap, Matrix, RowId, RowStore};
use crate::arithmetic::{Lanes, Wide};
use crate::error::Result;
use crate::monomial::MonomialId;
use crate::runtime::Context;

/// Rows that are reduced side by side when lanes are primes, so that a pivot is read from memory once for them all.
pub(crate) const TILE: usize = 4;

/// Dense accumulators, all zero, kept for the next sweep.
#[derive(Default)]
pub(crate) struct Accumulators(Mutex<Vec<Vec<Wide>>>);

impl Accumulators {
    fn take(&self, context: &Context, len: usize) -> Result<Vec<Wide>> {
        match self.0.lock().ok().and_then(|mut spare| spare.pop()) {
            Some(spare) if spare.len() >= len => Ok(spare),
            _ => context.filled(Wide::default(), len + len / 2),
        }
    }

    fn give_back(&self, accumulator: Vec<Wide>) {
        if let Ok(mut spare) = self.0.lock() {
            spare.push(accumulator);
        }
    }
}

/// The columns of a row that are not zero in every lane, rising, with their values.
#[derive(Clone, Default)]
pub(crate) struct Sparse {
    pub(crate) columns: Vec<u32>,
    pub(crate) values: Vec<Lanes>,
}

impl Sparse {
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self { columns: Vec::with_capacity(capacity), values: Vec::with_capacity(capacity) }
    }

    pub(crate) fn push(&mut self, column: usize, value: Lanes) {
        self.columns.push(column as u32);
        self.values.push(value);
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = (usize, &Lanes)> {
        self.columns.iter().map(|&column| column as usize).zip(&self.values)
    }
}

/// A monic row that arose within a matrix, without its leading term.
#[derive(Clone)]
pub(super) struct Tail<C> {
    pub(super) columns: Vec<u32>,
    pub(super) coefficients: Vec<C>,
}

impl<C> Tail<C> {
    pub(super) fn entries(&self) -> impl Iterator<Item = (usize, &C)> {
        self.columns.iter().map(|&column| column as usize).zip(&self.coefficients)
    }
}

/// What is added to an accumulator before a sweep.
pub(super) enum Load<'a> {
    /// A row from its `skip`th term on, times a factor.
    Row {
        row: RowId,
        skip: usize,
        factor: Lanes,
    },
    /// A tail modulo one prime, in one lane.
    Tail {
        tail: &'a Tail<u32>,
        lane: usize,
    },
    Sparse(&'a Sparse),
}

/// A matrix with its values.
pub(crate) struct Sweep<'a, C> {
    pub(crate) context: &'a Context<'a>,
    pub(crate) store: &'a RowStore,
    pub(crate) values: &'a Values<C>,
    pub(crate) matrix: &'a Matrix,
    pub(crate) map: &'a ColumnMap,
    pub(crate) accumulators: &'a Accumulators,
}

impl<C: Residue> Sweep<'_, C> {
    /// Reduces each of `rows`, with lanes as primes. `used` learns the row's position, the column of each pivot that
    /// is subtracted, and its multiplier.
    pub(crate) fn reduce_tile(
        &self,
        rows: &[RowId],
        skip: usize,
        used: impl FnMut(usize, usize, &Lanes),
    ) -> Result<Vec<Sparse>> {
        let loads = rows.iter().map(|&row| [Load::Row { row, skip, factor: Lanes::splat(1) }]);
        self.reduce(loads, &[], used)
    }

    /// Reduces each sum of `loads` by the matrix's pivots and by `tails`, which is indexed by column or empty.
    pub(super) fn reduce<'l>(
        &self,
        loads: impl ExactSizeIterator<Item = impl IntoIterator<Item = Load<'l>>>,
        tails: &[Option<Box<Tail<C>>>],
        mut used: impl FnMut(usize, usize, &Lanes),
    ) -> Result<Vec<Sparse>> {
        let (moduli, width) = (&self.values.moduli, self.matrix.columns.len());
        let mut results = vec![Sparse::default(); loads.len()];
        let mut memory = self.accumulators.take(self.context, width * loads.len())?;
        let mut lanes: Vec<_> = (memory.chunks_mut(width.max(1)).zip(loads))
            .map(|(sums, loads)| {
                let mut start = width;
                for load in loads {
                    self.context.check()?;
                    start = start.min(self.load(sums, load));
                }
                Ok((moduli.take_next(sums, start), sums))
            })
            .collect::<Result<_>>()?;
        for step in 1_usize.. {
            let waiting = lanes.iter().enumerate().filter_map(|(index, lane)| Some((lane.0.as_ref()?.0, index)));
            let Some((column, index)) = waiting.min() else { break };
            let (next, sums) = &mut lanes[index];
            let Some((_, value)) = next else { break };
            if let Some(pivot) = self.matrix.pivots[column] {
                let row = &self.store[pivot];
                let vector = self.values.get(self.store, row.vector);
                let multiplier =
                    if vector.inverse_lead == C::one() { *value } else { moduli.mul(&vector.inverse_lead, value) };
                used(index, column, &multiplier);
                self.scatter(sums, &row.monomials[1..], &vector.coefficients[1..], &moduli.complement(&multiplier));
            } else if let Some(Some(tail)) = tails.get(column) {
                moduli.scatter(sums, tail.entries(), &moduli.complement(value));
            } else {
                results[index].push(column, *value);
            }
            *next = moduli.take_next(sums, column + 1);
            if step % 64 == 0 {
                self.context.check()?;
            }
        }
        self.accumulators.give_back(memory);
        Ok(results)
    }

    #[inline]
    fn scatter(&self, sums: &mut [Wide], monomials: &[MonomialId], coefficients: &[C], factor: &Lanes) {
        self.values.moduli.scatter(sums, self.map.columns(monomials).zip(coefficients), factor);
    }

    /// Returns the first column that was touched.
    fn load(&self, sums: &mut [Wide], load: Load) -> usize {
        let first = match load {
            Load::Row { row, skip, factor } => {
                let (row, vector) = (&self.store[row], self.values.get(self.store, self.store[row].vector));
                self.scatter(sums, &row.monomials[skip..], &vector.coefficients[skip..], &factor);
                self.map.columns(&row.monomials[skip..]).min()
            }
            Load::Tail { tail, lane } => {
                self.values.moduli.scatter(sums, tail.entries(), &Lanes::unit(lane));
                tail.entries().next().map(|entry| entry.0)
            }
            Load::Sparse(sparse) => {
                self.values.moduli.scatter(sums, sparse.entries(), &Lanes::splat(1));
                sparse.entries().next().map(|entry| entry.0)
            }
        };
        first.unwrap_or(usize::MAX)
    }
}
