//! The reduction of rows by pivots, from the largest column to the smallest.
//!
//! This one loop serves a full run, a replay and the final tests. It reduces a *tile* of up to eight
//! [units](super::sparse) at once. A pivot that few of them need is added to their sums at once. One that many need
//! only leaves a note for each term in the bucket of that term's column. A bucket is then worked off with the column's
//! sums in registers, which moves a quarter of the bytes.

use std::sync::Mutex;

use super::matrix::{ColumnMap, Matrix};
use super::rows::{RowId, RowStore};
use super::sparse::{Packed, Sparse};
use super::values::{Residue, Values};
use crate::arithmetic::{GATHER, Lanes, Moduli, Term, Wide, lanes_of, prefetch};
use crate::error::Result;
use crate::runtime::Context;

const BUCKET: usize = 16;

/// The most units to which a pivot is added at once.
const FEW_UNITS: usize = 3;

/// A matrix with its values.
pub(crate) struct Sweep<'a, C> {
    pub(crate) context: &'a Context<'a>,
    pub(crate) store: &'a RowStore,
    pub(crate) values: &'a Values<C>,
    pub(crate) matrix: &'a Matrix,
    pub(crate) map: &'a ColumnMap,
    pub(crate) spares: &'a Spares,
}

/// The memory of finished tiles, for the next ones.
#[derive(Default)]
pub(crate) struct Spares(Mutex<Vec<Memory>>);

/// Between tiles it is all zero, false or empty, but for the buckets.
#[derive(Default)]
struct Memory {
    /// By column, whether a sum may be other than zero.
    touched: Vec<bool>,
    /// By column and unit.
    sums: Vec<Wide>,
    /// By column, the terms in its bucket.
    counts: Vec<u8>,
    buckets: Vec<[Term; BUCKET]>,
    /// By source and unit, what the source is multiplied by.
    factors: Vec<Lanes>,
    /// The columns that no pivot has cleared, and by those and by unit what remains there.
    rest: Sparse,
    /// For each of those, a bit for each unit that is not zero there.
    present: Vec<u16>,
}

/// The new pivots of a matrix without their leading terms, by column.
pub(super) type Tails<C> = [Option<Box<Sparse<C>>>];

/// Units that are being reduced together.
pub(super) struct Tile<'a, C> {
    sweep: &'a Sweep<'a, C>,
    units: usize,
    /// The coefficients of the rows that have terms in buckets.
    sources: Vec<&'a [C]>,
    memory: Memory,
}

impl Matrix {
    /// The most memory that one tile of this matrix takes in a replay.
    pub(super) fn tile_bytes(&self) -> usize {
        let for_unit = size_of::<Wide>() + size_of::<Lanes>();
        self.columns.len() * (self.rows.len().min(GATHER) * for_unit + size_of::<[Term; BUCKET]>())
    }
}

impl<C: Residue> Sweep<'_, C> {
    /// A tile of so many units, all zero.
    pub(super) fn tile(&self, units: usize) -> Result<Tile<'_, C>> {
        let mut memory = self
            .spares
            .0
            .lock()
            .ok()
            .and_then(|mut spares| spares.pop())
            .unwrap_or_default();
        let columns = self.matrix.columns.len();
        self.provide(&mut memory.touched, false, columns)?;
        self.provide(&mut memory.sums, Wide::default(), columns * units)?;
        self.provide(&mut memory.counts, 0, columns)?;
        if units > FEW_UNITS {
            self.provide(&mut memory.buckets, [Term::default(); BUCKET], columns)?;
        }
        Ok(Tile {
            sweep: self,
            units,
            sources: Vec::new(),
            memory,
        })
    }

    fn provide<T: Clone>(&self, vector: &mut Vec<T>, value: T, len: usize) -> Result<()> {
        if vector.len() < len {
            let len = len.max(vector.len() * 3 / 2);
            *vector = Vec::new();
            *vector = self.context.filled(value, len)?;
        }
        Ok(())
    }

    /// The terms of `row` from the `skip`th on.
    pub(super) fn entries(&self, row: RowId, skip: usize) -> impl Iterator<Item = (usize, &C)> {
        let coefficients = &self
            .values
            .get(self.store, self.store[row].vector)
            .coefficients;
        self.map
            .columns(&self.store[row].monomials[skip..])
            .zip(&coefficients[skip..])
    }
}

impl Sweep<'_, Lanes> {
    /// The remainders of up to [`GATHER`] rows. See [`Tile::reduce`] for `used`.
    pub(crate) fn reduce_tile(
        &self,
        rows: &[RowId],
        used: impl FnMut(usize, &[Lanes]),
    ) -> Result<Vec<Sparse>> {
        let mut tile = self.tile(rows.len())?;
        rows.iter()
            .enumerate()
            .try_for_each(|(index, &row)| tile.put(index, self.entries(row, 0)))?;
        tile.reduce(&[], used)
    }
}

impl<'a, C: Residue> Tile<'a, C> {
    /// Writes a row, or a whole unit, in a place that is zero.
    pub(super) fn put<'e, P: Packed + 'e>(
        &mut self,
        index: usize,
        entries: impl Iterator<Item = (usize, &'e P)>,
    ) -> Result<()> {
        let (touched, sums) = (
            self.memory.touched.as_mut_slice(),
            self.memory.sums.as_mut_slice(),
        );
        for (column, value) in entries {
            touched[column] = true;
            value.pack(
                &mut sums[column * self.units + index / P::ROWS],
                index % P::ROWS,
            );
        }
        self.sweep.context.check()
    }

    /// Adds `row` to each unit, times its factor.
    pub(super) fn add_row(&mut self, row: RowId, factors: &[Lanes]) -> Result<()> {
        let Sweep {
            store,
            values,
            map,
            context,
            ..
        } = self.sweep;
        let (columns, all) = (map.columns(&store[row].monomials), (1 << self.units) - 1);
        self.add(
            columns,
            &values.get(store, store[row].vector).coefficients,
            factors,
            all,
        );
        context.check()
    }

    /// Reduces by the matrix's pivots and by `tails`, which may be empty, and returns the units. `used` learns the
    /// column of each of the matrix's pivots that is added, and its factor for each unit.
    pub(super) fn reduce(
        mut self,
        tails: &'a Tails<C>,
        mut used: impl FnMut(usize, &[Lanes]),
    ) -> Result<Vec<Sparse>> {
        let Sweep {
            context,
            store,
            values,
            matrix,
            map,
            spares,
        } = self.sweep;
        let value = &mut [Lanes::default(); GATHER][..self.units];
        let minus_one = C::minus_one(&values.moduli);
        for (column, pivot) in matrix.pivots.iter().enumerate() {
            if column.is_multiple_of(64) {
                context.check()?;
            }
            let present = self.take(column, value);
            if present == 0 {
                continue;
            }
            if let Some(pivot) = pivot.map(|pivot| &store[pivot]) {
                let vector = values.get(store, pivot.vector);
                values.moduli.scale(value, &vector.canceller);
                used(column, value);
                self.add(
                    map.columns(&pivot.monomials[1..]),
                    &vector.coefficients[1..],
                    value,
                    present,
                );
            } else if let Some(Some(tail)) = tails.get(column) {
                values.moduli.scale(value, &minus_one);
                self.add(
                    tail.columns.iter().map(|&column| column as usize),
                    &tail.values,
                    value,
                    present,
                );
            } else {
                self.memory.rest.columns.push(column as u32);
                self.memory.rest.values.extend(value.iter());
                self.memory.present.push(present);
            }
        }
        let remainders = (0..self.units).map(|unit| self.remainder(unit)).collect();
        self.memory.factors.clear();
        self.memory.rest.columns.clear();
        self.memory.rest.values.clear();
        self.memory.present.clear();
        if let Ok(mut spares) = spares.0.lock() {
            spares.push(self.memory);
        }
        Ok(remainders)
    }

    /// Adds a row to each unit, times its factor. `present` has a bit for each factor that is not zero.
    #[inline(never)]
    fn add(
        &mut self,
        columns: impl Iterator<Item = usize> + Clone,
        coefficients: &'a [C],
        factors: &[Lanes],
        present: u16,
    ) {
        let (moduli, units, width) = (
            &self.sweep.values.moduli,
            self.units,
            self.sweep.matrix.columns.len(),
        );
        let (touched, sums) = (
            &mut self.memory.touched[..width],
            self.memory.sums.as_mut_slice(),
        );
        if present.count_ones() as usize <= FEW_UNITS {
            for unit in lanes_of(present) {
                let touched = &mut *touched;
                let places = columns.clone().map(move |column| {
                    touched[column] = true;
                    column * units
                });
                moduli.scatter(&mut sums[unit..], places.zip(coefficients), &factors[unit]);
            }
            return;
        }
        let (counts, buckets) = (
            &mut self.memory.counts[..width],
            &mut self.memory.buckets[..width],
        );
        let source = self.sources.len();
        self.sources.push(coefficients);
        self.memory.factors.extend_from_slice(factors);
        let mut work_off = |column: usize, bucket: &[Term]| {
            touched[column] = true;
            gather(
                moduli,
                bucket,
                &self.sources,
                &self.memory.factors,
                &mut sums[column * units..][..units],
            );
        };
        for (position, (column, coefficient)) in columns.zip(coefficients).enumerate() {
            // Here the coefficients stream in from memory. A bucket reads them in a sequence that cannot be foreseen.
            prefetch(coefficient);
            let count = usize::from(counts[column]) % BUCKET;
            buckets[column][count] = Term::new(source, position);
            counts[column] = ((count + 1) % BUCKET) as u8;
            if count == BUCKET - 1 {
                rarely(|| work_off(column, &buckets[column]));
            }
        }
    }

    /// Moves the entries of `column` to `value`, and returns a bit for each that is not zero.
    #[inline]
    fn take(&mut self, column: usize, value: &mut [Lanes]) -> u16 {
        let Memory {
            touched,
            sums,
            counts,
            buckets,
            factors,
            ..
        } = &mut self.memory;
        let (is_touched, count) = (
            std::mem::take(&mut touched[column]),
            std::mem::take(&mut counts[column]),
        );
        if !is_touched && count == 0 {
            return 0;
        }
        let (moduli, sums) = (
            &self.sweep.values.moduli,
            &mut sums[column * self.units..][..self.units],
        );
        if count != 0 {
            gather(
                moduli,
                &buckets[column][..count.into()],
                &self.sources,
                factors,
                sums,
            );
        }
        moduli.take(sums, value)
    }

    fn remainder(&self, unit: usize) -> Sparse {
        let Memory { rest, present, .. } = &self.memory;
        if self.units == 1 {
            return rest.clone();
        }
        let is_present = |units: u16| units >> unit & 1 == 1;
        let mut remainder =
            Sparse::with_capacity(present.iter().filter(|&&units| is_present(units)).count());
        for ((&column, values), &units) in rest
            .columns
            .iter()
            .zip(rest.values.chunks_exact(self.units))
            .zip(present)
        {
            if is_present(units) {
                remainder.push(column as usize, values[unit]);
            }
        }
        remainder
    }
}

fn gather<C: Residue>(
    moduli: &Moduli,
    terms: &[Term],
    sources: &[&[C]],
    factors: &[Lanes],
    sums: &mut [Wide],
) {
    let coefficient = |term: Term| &sources[term.source()][term.position()];
    terms.iter().for_each(|&term| prefetch(coefficient(term)));
    moduli.gather(terms, coefficient, factors, sums);
}

/// Keeps `task` and its registers out of the loop that calls it.
#[cold]
#[inline(never)]
fn rarely(task: impl FnOnce()) {
    task();
}
