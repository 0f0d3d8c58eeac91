//! The new rows of one matrix, modulo the prime of a full run.

use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::echelon::{Echelon, NewRow};
use super::layout::Layout;
use super::matrix::{ColumnMap, Goal, Matrix};
use super::panel::Panel;
use super::rows::{RowId, RowStore};
use super::spares::Spares;
use super::sweep::{Pivot, Sums, Sweep};
use super::tile::Tile;
use super::values::Values;
use crate::arithmetic::{LANES, LaneMask, Lanes};
use crate::error::Result;
use crate::runtime::Context;

/// The tiles for each thread that are reduced before their remainders join the echelon form. Rows that earlier waves
/// span cost no memory.
const TILES_IN_WAVE: usize = 4;

/// The random combinations that must bring nothing new in one round. If `k` of them have the rank `r`, they fall short
/// of spanning a space of dimension `r + 1` with a probability of about `1/p^(k - r)`.
const IDLE_COMBINATIONS: usize = 3;

/// A row that a matrix yields: the columns of its terms, rising, and their coefficients.
#[derive(Default)]
pub(super) struct Reduced {
    pub(super) columns: Vec<u32>,
    pub(super) values: Vec<u32>,
}

impl Reduced {
    #[inline]
    pub(super) fn push(&mut self, column: usize, value: u32) {
        self.columns.push(column as u32);
        self.values.push(value);
    }
}

/// The part of a matrix that gives the same result.
pub(super) struct Needs {
    pub(super) rows: Vec<RowId>,
    /// By column, whether its pivot takes part in reducing those rows.
    pub(super) pivots: Vec<bool>,
}

/// A matrix with its coefficients at one prime.
pub(super) struct Elimination<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) store: &'a RowStore,
    pub(super) values: &'a Values,
    pub(super) matrix: &'a Matrix,
    pub(super) map: &'a ColumnMap,
    pub(super) spares: &'a Spares<Sums>,
}

/// An elimination that goes by tiles.
pub(super) struct Tiled<'a> {
    elimination: &'a Elimination<'a>,
    layout: &'a Layout,
    pivots: Vec<Pivot<'a, u32>>,
    /// By place, its column.
    columns: Vec<usize>,
}

/// That a pivot was added to some rows of a tile.
struct Use {
    pivot: u32,
    unit: u8,
    lanes: LaneMask,
}

impl<'a> Elimination<'a> {
    pub(super) fn coefficients(&self, row: RowId) -> &'a [u32] {
        &self.values.get(self.store, row).coefficients
    }

    /// The map must have the places of `layout`.
    pub(super) fn tiled(&'a self, layout: &'a Layout) -> Result<Tiled<'a>> {
        let pivots: Vec<RowId> = self.matrix.pivot_rows().collect();
        let by_place = self
            .matrix
            .pivot_columns()
            .chain(self.matrix.free_columns());
        Ok(Tiled {
            elimination: self,
            layout,
            pivots: self.values.pivots(self.context, self.store, &pivots)?,
            columns: by_place.collect(),
        })
    }
}

impl Tiled<'_> {
    /// The rows that `goal` asks for. `needs` learns what they depend on.
    pub(super) fn eliminate(&self, goal: Goal, needs: Option<&mut Needs>) -> Result<Vec<Reduced>> {
        match goal {
            Goal::Echelon => self.echelon(needs),
            Goal::Remainders { skip } => self.remainders(skip, needs),
        }
    }

    fn remainders(&self, skip: usize, mut needs: Option<&mut Needs>) -> Result<Vec<Reduced>> {
        let Elimination {
            context,
            store,
            matrix,
            map,
            ..
        } = self.elimination;
        let is_recorded = needs.is_some();
        let size = self.layout.rows_in_tile::<u32>(context, matrix.rows.len());
        let tiles = context.map(matrix.rows.chunks(size), |rows| {
            let (tile, uses) = self.reduce_rows(rows, skip, is_recorded)?;
            let mut remainders = Vec::with_capacity(rows.len());
            for (index, &row) in rows.iter().enumerate() {
                let mut remainder = Reduced::default();
                let skipped = map.columns(&store[row].monomials[..skip]);
                for (place, &value) in skipped.zip(self.elimination.coefficients(row)) {
                    remainder.push(self.columns[place], value);
                }
                self.append_row(&tile, index, &mut remainder);
                remainders.push(remainder);
            }
            Ok((remainders, uses))
        })?;
        let mut all = Vec::with_capacity(matrix.rows.len());
        for (rows, (remainders, uses)) in matrix.rows.chunks(size).zip(tiles) {
            if let Some(needs) = &mut needs {
                self.record(rows, (0..rows.len()).collect(), &uses, needs);
            }
            all.extend(remainders);
        }
        Ok(all)
    }

    fn echelon(&self, mut needs: Option<&mut Needs>) -> Result<Vec<Reduced>> {
        let context = self.elimination.context;
        let is_recorded = needs.is_some();
        let free = self.layout.places - self.layout.pivots;
        let rows_in_round = LANES * self.layout.width::<u32>() * context.own_threads();
        let mut echelon = Echelon::new(context, &self.elimination.values.moduli, 0);
        let mut rest = self.elimination.matrix.rows.as_slice();
        // Once every place has a pivot, all further rows reduce to zero.
        while !rest.is_empty() && echelon.rank() < free {
            let rounds = (free - echelon.rank()).div_ceil(rows_in_round);
            let count = rest.len().min(rows_in_round * rounds.min(TILES_IN_WAVE));
            let (wave, later) = rest.split_at(count);
            rest = later;
            let size = self.layout.rows_in_tile::<u32>(context, wave.len());
            let reduced = context.map(wave.chunks(size), |rows| {
                let (mut tile, uses) = self.reduce_rows(rows, 0, is_recorded)?;
                echelon.reduce(&mut tile)?;
                Ok((tile, uses))
            })?;
            let (tiles, uses): (Vec<Tile>, Vec<Vec<Use>>) = reduced.into_iter().unzip();
            let independent = echelon.absorb(tiles)?;
            if let Some(needs) = &mut needs {
                for ((rows, chosen), uses) in wave.chunks(size).zip(independent).zip(uses) {
                    self.record(rows, chosen, &uses, needs);
                }
            }
        }
        self.new_rows(echelon)
    }

    /// The reduced echelon form from random combinations of the rows, until a few of them bring nothing new. A row
    /// is missed with a probability of about `1/p^3`.
    pub(super) fn random_echelon(&self, seed: u64) -> Result<Vec<Reduced>> {
        let Elimination {
            context,
            store,
            values,
            matrix,
            map,
            ..
        } = self.elimination;
        let layout = self.layout;
        let monomials = store.monomials_of(&matrix.rows);
        let panels = Panel::all_of::<u32>(context, &monomials, map, layout.places, layout.listing)?;
        let whole = |&row: &RowId| Pivot {
            tail: self.elimination.coefficients(row),
            canceller: None,
        };
        let rows = context.map(matrix.rows.chunks(128), |rows| {
            Ok(rows.iter().map(whole).collect::<Vec<_>>())
        })?;
        let rows = rows.concat();

        let most = rows.len().min(layout.places - layout.pivots);
        let threads = context.own_threads();
        let mut echelon = Echelon::new(context, &values.moduli, 0);
        while echelon.rank() < most {
            let rank = echelon.rank();
            // Few enough that little is computed in vain, since the rank is not known.
            let wanted = (rank / 2).max(rows.len() / 16).max(LANES * threads);
            let at_once = LANES * layout.width::<u32>() * threads * TILES_IN_WAVE;
            let units = wanted.min(most - rank).min(at_once).div_ceil(LANES);
            let width = layout.rows_in_tile::<u32>(context, LANES * units) / LANES;
            let tiles = context.map((0..units).step_by(width), |first| {
                let rng = SmallRng::seed_from_u64(seed ^ ((rank + first) as u64) << 32);
                let mut tile = self.combinations(&panels, &rows, width.min(units - first), rng)?;
                echelon.reduce(&mut tile)?;
                Ok(tile)
            })?;
            echelon.absorb(tiles)?;
            if echelon.rank() + IDLE_COMBINATIONS <= rank + LANES * units {
                break;
            }
        }
        self.new_rows(echelon)
    }

    /// The remainders of `width` units of random combinations of `rows`, which `panels` lay out.
    fn combinations(
        &self,
        panels: &[Panel],
        rows: &[Pivot<u32>],
        width: usize,
        mut rng: SmallRng,
    ) -> Result<Tile> {
        let prime = u64::from(self.elimination.values.moduli.prime(0).0);
        let mut draw = || {
            let draws: [u32; LANES] = rng.random();
            Lanes(draws.map(|draw| ((u64::from(draw) * prime) >> 32) as u32))
        };
        let mut sweep = self.sweep(width)?;
        for panel in panels {
            sweep.add_combinations(panel, &rows[panel.rows.clone()], &mut draw)?;
        }
        for panel in &self.layout.panels {
            sweep.reduce(panel, &self.pivots[panel.rows.clone()], None)?;
        }
        sweep.finish()
    }

    fn sweep(&self, width: usize) -> Result<Sweep<'_>> {
        let Elimination {
            context,
            values,
            spares,
            ..
        } = self.elimination;
        Sweep::new(context, &values.moduli, self.layout, width, spares)
    }

    /// The remainders of `rows` without their first `skip` terms, and the pivots that they took if that `is_recorded`.
    fn reduce_rows(
        &self,
        rows: &[RowId],
        skip: usize,
        is_recorded: bool,
    ) -> Result<(Tile, Vec<Use>)> {
        let Elimination { store, map, .. } = self.elimination;
        let mut sweep = self.sweep(rows.len().div_ceil(LANES))?;
        for (index, &row) in rows.iter().enumerate() {
            let places = map.columns(&store[row].monomials[skip..]);
            sweep.put(index, places, &self.elimination.coefficients(row)[skip..])?;
        }
        let mut uses = Vec::new();
        let mut note = |pivot: usize, unit: usize, factor: &Lanes| {
            uses.push(Use {
                pivot: pivot as u32,
                unit: unit as u8,
                lanes: factor.mask(),
            });
        };
        for panel in &self.layout.panels {
            let pivots = &self.pivots[panel.rows.clone()];
            if is_recorded {
                sweep.reduce(panel, pivots, Some(&mut note))?;
            } else {
                sweep.reduce(panel, pivots, None)?;
            }
        }
        Ok((sweep.finish()?, uses))
    }

    /// Adds the `chosen` ones of a tile's `rows` to `needs`, with the pivots that they took.
    fn record(&self, rows: &[RowId], mut chosen: Vec<usize>, uses: &[Use], needs: &mut Needs) {
        chosen.sort_unstable();
        let mut lanes: Vec<LaneMask> = vec![0; rows.len().div_ceil(LANES)];
        for index in chosen {
            needs.rows.push(rows[index]);
            lanes[index / LANES] |= 1 << (index % LANES);
        }
        for taken in uses {
            if taken.lanes & lanes[usize::from(taken.unit)] != 0 {
                needs.pivots[self.columns[taken.pivot as usize]] = true;
            }
        }
    }

    fn append_row(&self, tile: &Tile, row: usize, reduced: &mut Reduced) {
        let terms = || tile.row::<u32>(row).filter(|(_, value)| **value != 0);
        let count = terms().count();
        reduced.columns.reserve_exact(count);
        reduced.values.reserve_exact(count);
        for (place, &value) in terms() {
            reduced.push(self.columns[place as usize], value);
        }
    }

    fn new_rows(&self, echelon: Echelon<u32>) -> Result<Vec<Reduced>> {
        let form = echelon.finish()?;
        let load = Matrix::load_of(self.layout.places - self.layout.pivots) / 16.0;
        let new_row = |new: &NewRow| {
            let mut reduced = Reduced::default();
            reduced.push(self.columns[new.place as usize], 1);
            self.append_row(&form.tiles[new.tile], new.row, &mut reduced);
            Ok(reduced)
        };
        self.elimination
            .context
            .map_light(&form.rows, |_| load, new_row)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;
    use crate::algebra::Polynomial;
    use crate::arithmetic::Moduli;
    use crate::f4::{Purpose, Reducers, Rows};
    use crate::runtime::run;
    use crate::samples::{PLANE, algebra};

    /// Modulo 3, misses are frequent enough to be counted. Ranks just below a round of combinations are the worst.
    #[test]
    fn random_combinations_miss_a_row_as_rarely_as_stated() {
        const SEEDS: u64 = 540;
        let algebra = algebra(PLANE);
        let misses = |context: &Context, rank: usize| {
            let mut rows = Rows::new(&algebra.ring);
            let mut targets = Vec::new();
            for exponent in (1..=rank).cycle().take(2 * rank) {
                let element = algebra.parse(&format!("x^{exponent} + 1"), &Options::new())?;
                targets.push(rows.exact(Polynomial::clone(&element.polynomial)));
            }
            let map = &mut ColumnMap::default();
            let reducers = &mut Reducers::default();
            let matrix = &Matrix::blocks(context, &mut rows, reducers, map, &targets, &[])?[0];
            let mut values = Values::new(Moduli::new(&[3]));
            values.extend(&rows.store, rows.products.constants.values());
            let store = &rows.store;
            let layout = Layout::new::<u32>(context, store, matrix, map, Purpose::Combinations)?;
            let elimination = Elimination {
                context,
                store,
                values: &values,
                matrix,
                map,
                spares: &Spares::default(),
            };
            let tiled = elimination.tiled(&layout)?;
            let mut misses = 0;
            for seed in 0..SEEDS {
                misses += u64::from(tiled.random_echelon(seed)?.len() < rank);
            }
            Ok(misses)
        };
        for rank in 13..=17 {
            let misses = run(&Options::new().threads(1), |context| misses(context, rank)).unwrap();
            assert!(misses <= 3 * SEEDS / 27, "{misses} misses at rank {rank}");
        }
    }
}
