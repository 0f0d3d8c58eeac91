//! A learned run again, at sixteen other primes.
//!
//! The replay takes nothing on trust but the choice of rows. Every column of every row is looked at, so a
//! coefficient that vanished at the learning prime by chance, or a leading one that vanishes now, fails its lane.

use super::echelon::Reduced;
use super::matrix::{ColumnMap, Matrix};
use super::rows::{RowId, VectorId};
use super::sweep::{Spares, Sweep};
use super::trace::{Reduction, Step, Trace};
use super::values::Values;
use crate::arithmetic::{GATHER, LaneMask, Lanes, Moduli};
use crate::error::Result;
use crate::runtime::Context;

/// The tiles that each thread needs in a step, on average, so as not to wait long for the others.
const TILES_FOR_A_THREAD: f64 = 6.0;

/// What a vector takes beside its terms, counted in terms.
const VECTOR_OVERHEAD: usize = 4;

/// The pivots whose values one thread works out in a row.
const PIVOTS_FOR_A_THREAD: usize = 128;

impl Trace {
    /// A good allowance for a replay where memory is plenty: 1 GiB, or so little that tests get there.
    pub(crate) const ALLOWANCE: usize = if cfg!(debug_assertions) {
        1 << 16
    } else {
        1 << 30
    };

    /// About the most memory that one replay on so many `threads` holds, beside its allowance and the trace itself.
    pub(crate) fn replay_bytes(&self, threads: usize) -> usize {
        let store = &self.store;
        let vector_bytes = |terms: usize| (terms + VECTOR_OVERHEAD) * size_of::<Lanes>();
        let row_bytes = |&row: &RowId| vector_bytes(store[row].monomials.len());
        // By vector: the bytes of a result that is held, and whether the current step has counted it.
        let (mut held, mut is_counted) = (
            vec![0; store.recipes.len()],
            vec![false; store.recipes.len()],
        );
        let (mut all_held, mut tiles, mut peak) = (0, 0, 0);
        for Step {
            reductions,
            released,
        } in &self.steps
        {
            let mut operands: Vec<VectorId> = Vec::new();
            for row in reductions.iter().flat_map(Reduction::operands) {
                store.mark_ancestry(row, &mut is_counted, |vector| operands.push(vector));
            }
            let mut passing = 0;
            for vector in operands {
                is_counted[vector.index()] = false;
                passing += store.recipes[vector.index()]
                    .terms()
                    .map_or(0, vector_bytes);
            }
            for Reduction {
                matrix, results, ..
            } in reductions
            {
                tiles = tiles.max(matrix.tile_bytes() * threads.min(matrix.rows.len()));
                // Remainders stand beside the results that are made of them.
                passing += results.iter().map(row_bytes).sum::<usize>();
                for row in results {
                    held[store[*row].vector.index()] = row_bytes(row);
                    all_held += row_bytes(row);
                }
            }
            peak = peak.max(all_held + passing + tiles);
            all_held -= released
                .iter()
                .map(|vector| held[vector.index()])
                .sum::<usize>();
        }
        let answer: usize = self.results.iter().map(row_bytes).sum();
        peak.max(all_held + answer) + store.recipes.len() * 2 * size_of::<usize>()
    }

    /// How many replays at a time keep `threads` busy. Fewer waste fewer primes, and need less memory.
    pub(crate) fn replays_for(&self, threads: usize) -> usize {
        let (mut work, mut span) = (0.0, f64::MIN_POSITIVE);
        for Step { reductions, .. } in &self.steps {
            let matrices = || reductions.iter().map(|reduction| &reduction.matrix);
            let tiles: f64 = matrices()
                .map(|matrix| matrix.load() * matrix.rows.len().div_ceil(GATHER) as f64)
                .sum();
            work += tiles;
            span += matrices().map(Matrix::load).fold(tiles.min(1.0), f64::max);
        }
        ((TILES_FOR_A_THREAD * threads as f64 * span / work).ceil() as usize).clamp(1, threads)
    }

    /// The coefficients of all results, one after the other, and the lanes in which they are valid.
    ///
    /// Between steps it keeps up to `allowance` bytes of the values of multiples, which it would else work out again.
    pub(crate) fn replay(
        &self,
        context: &Context,
        moduli: Moduli,
        allowance: usize,
    ) -> Result<(Vec<Lanes>, LaneMask)> {
        let (mut values, mut map, spares) =
            (Values::new(moduli), ColumnMap::default(), Spares::default());
        let store = &self.store;
        values.extend(store, &self.constants);
        for Step {
            reductions,
            released,
        } in &self.steps
        {
            reductions
                .iter()
                .for_each(|reduction| map.assign(&reduction.matrix.columns));
            let replay = |reduction: &Reduction| {
                let (values, matrix, map, spares) = (&values, &reduction.matrix, &map, &spares);
                Sweep {
                    context,
                    store,
                    values,
                    matrix,
                    map,
                    spares,
                }
                .replay(reduction)
            };
            let vectors =
                context.map_light(reductions, |reduction| reduction.matrix.load(), replay)?;
            if values.failed() == LaneMask::MAX {
                return Ok((Vec::new(), 0));
            }
            let results = reductions.iter().flat_map(|reduction| &reduction.results);
            results
                .zip(vectors.into_iter().flatten())
                .for_each(|(&row, vector)| values.set(store[row].vector, vector));
            released.iter().for_each(|&vector| values.release(vector));
            values.tidy(allowance);
        }
        let vectors = self
            .results
            .iter()
            .map(|&row| values.get(store, store[row].vector).coefficients.as_slice());
        Ok((vectors.collect::<Vec<_>>().concat(), !values.failed()))
    }
}

impl Sweep<'_, Lanes> {
    fn replay(&self, reduction: &Reduction) -> Result<Vec<Vec<Lanes>>> {
        if reduction.has_full_rank {
            return Ok(vec![vec![Lanes::splat(1)]; reduction.results.len()]);
        }
        if self.matrix.rows.len() > GATHER && self.matrix.load() >= 1.0 {
            // The tiles would all come to a pivot together, and wait while one of them works out its values.
            self.context
                .map(self.matrix.pivots.chunks(PIVOTS_FOR_A_THREAD), |pivots| {
                    pivots.iter().flatten().for_each(|&pivot| {
                        _ = self.values.get(self.store, self.store[pivot].vector)
                    });
                    Ok(())
                })?;
        }
        let reduced = self.eliminate(reduction.goal, None)?;
        let fits = |(row, &result): (&Reduced<Lanes>, &RowId)| {
            row.lead.is_none_or(|(column, _)| {
                self.matrix.columns[column] == self.store[result].monomials[0]
            })
        };
        if reduced.len() != reduction.results.len()
            || !reduced.iter().zip(&reduction.results).all(fits)
        {
            self.values.fail(LaneMask::MAX);
            return Ok(Vec::new());
        }
        Ok(reduced
            .into_iter()
            .zip(&reduction.results)
            .map(|(row, &result)| self.lay_out(row, result))
            .collect())
    }

    /// The values of `row` at the monomials of `result`. A value elsewhere fails its lanes.
    fn lay_out(&self, row: Reduced<Lanes>, result: RowId) -> Vec<Lanes> {
        let monomials = &self.store[result].monomials;
        let mut coefficients = Vec::with_capacity(monomials.len());
        coefficients.extend(row.lead.map(|lead| lead.1));
        if self
            .map
            .columns(&monomials[coefficients.len()..])
            .eq(row.tail.entries().map(|(column, _)| column))
        {
            coefficients.extend_from_slice(&row.tail.values);
            return coefficients;
        }
        let mut entries = row.tail.entries().peekable();
        for column in self.map.columns(&monomials[coefficients.len()..]) {
            while let Some((_, stray)) = entries.next_if(|entry| entry.0 < column) {
                self.values.fail(stray.mask());
            }
            coefficients.push(
                entries
                    .next_if(|entry| entry.0 == column)
                    .map_or(Lanes::default(), |entry| *entry.1),
            );
        }
        entries.for_each(|(_, stray)| self.values.fail(stray.mask()));
        coefficients
    }
}
