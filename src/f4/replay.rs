//! A learned run again, at sixteen other primes.
//!
//! The replay takes nothing on trust but the choice of rows. Every column of every row is looked at, so a
//! coefficient that vanished at the learning prime by chance, or a leading one that vanishes now, fails its lane.

use super::sweep::{Load, Sparse, Tail};
use super::trace::Reduction;
use super::workspace::Goal;
use super::{Accumulators, ColumnMap, RowId, Sweep, TILE, Trace, Values};
use crate::arithmetic::{LaneMask, Lanes, Moduli};
use crate::error::Result;
use crate::runtime::Context;

impl Trace {
    /// The coefficients of all results, one after the other, and the lanes in which they are valid.
    pub(crate) fn replay(&self, context: &Context, moduli: Moduli) -> Result<(Vec<Lanes>, LaneMask)> {
        let (mut values, mut map, accumulators) = (Values::new(moduli), ColumnMap::default(), Accumulators::default());
        values.extend(&self.store, &self.constants);
        for (reduction, released) in &self.reductions {
            let matrix = &reduction.matrix;
            map.assign(&matrix.columns);
            let sweep =
                Sweep { context, store: &self.store, values: &values, matrix, map: &map, accumulators: &accumulators };
            let vectors = sweep.replay(reduction)?;
            if values.failed() == LaneMask::MAX {
                return Ok((Vec::new(), 0));
            }
            reduction.results.iter().zip(vectors).for_each(|(&row, vector)| values.set(self.store[row].vector, vector));
            released.iter().for_each(|&vector| values.release(vector));
        }
        let vectors =
            self.results.iter().map(|&row| values.get(&self.store, self.store[row].vector).coefficients.as_slice());
        Ok((vectors.collect::<Vec<_>>().concat(), !values.failed()))
    }
}

impl Sweep<'_, Lanes> {
    fn replay(&self, reduction: &Reduction) -> Result<Vec<Vec<Lanes>>> {
        let skip = if let Goal::Remainders { skip } = reduction.goal { skip } else { 0 };
        let tiles =
            self.context.map(self.matrix.rows.chunks(TILE), |rows| self.reduce_tile(rows, skip, |_, _, _| {}))?;
        let remainders = tiles.into_iter().flatten();
        if reduction.goal == Goal::Echelon {
            return self.replay_echelon(remainders, &reduction.results);
        }
        let lay_out = |((remainder, &row), &result): ((Sparse, &RowId), &RowId)| {
            let kept = &self.values.get(self.store, self.store[row].vector).coefficients[..skip];
            self.lay_out(kept, &remainder, result)
        };
        Ok(remainders.zip(&self.matrix.rows).zip(&reduction.results).map(lay_out).collect())
    }

    fn replay_echelon(&self, remainders: impl Iterator<Item = Sparse>, results: &[RowId]) -> Result<Vec<Vec<Lanes>>> {
        let moduli = &self.values.moduli;
        let mut tails = vec![None; self.matrix.columns.len()];
        let reduce = |row: Sparse, tails: &[Option<Box<Tail<Lanes>>>]| {
            if row.entries().all(|(column, _)| tails[column].is_none()) {
                return Ok(row);
            }
            self.reduce([[Load::Sparse(&row)]].into_iter(), tails, |_, _, _| {}).map(|mut rows| rows.remove(0))
        };
        for remainder in remainders {
            let (row, live) = (reduce(remainder, &tails)?, !self.values.failed());
            let Some(first) = row.values.iter().position(|value| value.mask() & live != 0) else { break };
            self.values.fail(!row.values[first].mask());
            let (inverse, mut coefficients) =
                (moduli.inverse(&row.values[first]), Vec::with_capacity(row.values.len()));
            moduli.products(row.values[first + 1..].iter().map(|value| (value, &inverse)), &mut coefficients);
            tails[row.columns[first] as usize] =
                Some(Box::new(Tail { columns: row.columns[first + 1..].to_vec(), coefficients }));
        }
        // From the smallest leading monomial upwards, so that each tail is reduced by finished ones.
        let mut vectors = Vec::with_capacity(results.len());
        for &result in results.iter().rev() {
            let lead = self.map.column(self.store[result].monomials[0]);
            let Some(tail) = tails[lead].take() else {
                self.values.fail(LaneMask::MAX);
                break;
            };
            let row = reduce(Sparse { columns: tail.columns, values: tail.coefficients }, &tails)?;
            vectors.push(self.lay_out(&[Lanes::splat(1)], &row, result));
            tails[lead] = Some(Box::new(Tail { columns: row.columns, coefficients: row.values }));
        }
        vectors.reverse();
        Ok(vectors)
    }

    /// `leading`, then the values of `row` at the other monomials of `result`. A value elsewhere fails its lanes.
    fn lay_out(&self, leading: &[Lanes], row: &Sparse, result: RowId) -> Vec<Lanes> {
        let monomials = &self.store[result].monomials;
        let mut coefficients = Vec::with_capacity(monomials.len());
        coefficients.extend_from_slice(leading);
        let mut entries = row.entries().peekable();
        for column in self.map.columns(&monomials[leading.len()..]) {
            while let Some((_, stray)) = entries.next_if(|entry| entry.0 < column) {
                self.values.fail(stray.mask());
            }
            coefficients.push(entries.next_if(|entry| entry.0 == column).map_or(Lanes::default(), |entry| *entry.1));
        }
        entries.for_each(|(_, stray)| self.values.fail(stray.mask()));
        coefficients
    }
}
