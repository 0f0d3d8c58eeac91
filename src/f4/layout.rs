//! A matrix laid out for sweeps, which then look up no monomial.
//!
//! Its columns become *places*: first those with a pivot, and then the *free* ones, each kind by falling monomial. So
//! pivot number `k` leads at place `k`, and all its other terms lie at later places.

use super::matrix::{ColumnMap, Matrix};
use super::packed::Packed;
use super::panel::{Listing, Panel};
use super::rows::{RowId, RowStore};
use crate::arithmetic::Wide;
use crate::error::Result;
use crate::monomial::MonomialId;
use crate::runtime::Context;

/// What it costs to add a term to one unit, row by row. This and the next two are in tenths of a nanosecond.
const COST_BY_ROW: usize = 26;
/// The same, place by place.
const COST_BY_PLACE: usize = 9;
/// What it costs to sort a term by its place.
const COST_OF_SORTING: usize = 30;
/// With fewer terms for a pivot, a place has too few of them to fill a loop.
const LEAST_TERMS_BY_PLACE: usize = 4;
/// The bytes of sums beyond which a tile stays [`NARROW`], so that it keeps to the third cache.
const BYTES_OF_SUMS: usize = 8 << 20;
/// The units that one pass of the kernel takes.
const NARROW: usize = 8;

pub(crate) struct Layout {
    pub(crate) places: usize,
    pub(crate) pivots: usize,
    pub(crate) listing: Listing,
    /// The terms of the pivots, without their leading ones.
    pub(crate) panels: Vec<Panel>,
}

/// What a layout will serve.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    /// About so many reductions of all rows.
    Rows { times: usize },
    /// Reductions of random combinations of the rows, each of which needs every pivot.
    Combinations,
    /// Reading the pivots one by one.
    Reading,
}

impl Layout {
    /// Lays out `matrix` for units of `C`. Afterwards `map` has the places of its monomials.
    pub(crate) fn new<C: Packed>(
        context: &Context,
        store: &RowStore,
        matrix: &Matrix,
        map: &ColumnMap,
        purpose: Purpose,
    ) -> Result<Self> {
        let by_place = matrix.pivot_columns().chain(matrix.free_columns());
        map.number(by_place.map(|column| matrix.columns[column]));
        let tail = |pivot: RowId| &store[pivot].monomials[1..];
        let tails: Vec<&[MonomialId]> = matrix.pivot_rows().map(tail).collect();
        let places = matrix.columns.len();

        let units = matrix.rows.len().div_ceil(C::ROWS);
        let terms: usize = tails.iter().map(|tail| tail.len()).sum();
        let is_by_place = match purpose {
            _ if terms < LEAST_TERMS_BY_PLACE * tails.len() => false,
            Purpose::Reading => false,
            Purpose::Combinations => true,
            Purpose::Rows { .. } if units < 2 => false,
            Purpose::Rows { times } => {
                let cost_by_place = COST_OF_SORTING + times * units * COST_BY_PLACE;
                let least_share = cost_by_place as f64 / (times * units * COST_BY_ROW) as f64;
                least_share < 1.0
                    && (units <= NARROW
                        || least_share < needed_share::<C>(context, store, matrix, map, &tails)?)
            }
        };
        let mut listing = Listing::ByRow;
        if is_by_place {
            let for_the_cache = BYTES_OF_SUMS / (places.max(1) * size_of::<Wide>());
            let width = (for_the_cache / NARROW * NARROW).clamp(NARROW, C::WIDEST);
            let width = width.min(units);
            listing = Listing::ByPlace { width };
        }
        Ok(Self {
            places,
            pivots: tails.len(),
            listing,
            panels: Panel::all_of::<C>(context, &tails, map, places, listing)?,
        })
    }

    /// The most units of a tile. A tile is dense, so rows that need few pivots get narrow ones.
    pub(crate) fn width<C: Packed>(&self) -> usize {
        match self.listing {
            Listing::ByRow => C::WIDEST / 4,
            Listing::ByPlace { width } => width,
        }
    }

    /// The rows in each tile, if there are so many in all. Wide tiles save work, and narrow ones keep the threads busy.
    pub(crate) fn rows_in_tile<C: Packed>(&self, context: &Context, rows: usize) -> usize {
        let units = rows.div_ceil(C::ROWS);
        let threads = context
            .own_threads()
            .min(Matrix::load_of(self.places) as usize);
        let tiles = units.div_ceil(self.width::<C>()).max(threads).max(1);
        let width = units.div_ceil(tiles).max(1);
        if width > NARROW {
            C::ROWS * width.next_multiple_of(NARROW).min(self.width::<C>())
        } else {
            C::ROWS * width
        }
    }
}

/// Of the pivots' terms from a unit's first place on, the share that it can reach, on average over up to 64 units.
fn needed_share<C: Packed>(
    context: &Context,
    store: &RowStore,
    matrix: &Matrix,
    map: &ColumnMap,
    tails: &[&[MonomialId]],
) -> Result<f64> {
    let units = matrix.rows.chunks(C::ROWS);
    let sample = units.clone().step_by(units.len().div_ceil(64));
    // By place, a bit for each unit of the sample that reaches it.
    let mut reached = vec![0_u64; matrix.columns.len()];
    for (bit, unit) in sample.enumerate() {
        for &row in unit {
            for place in map.columns(&store[row].monomials) {
                reached[place] |= 1 << bit;
            }
        }
    }
    let mut begun = 0;
    let mut passed_terms = 1;
    let mut needed_terms = 1;
    for (pivot, tail) in tails.iter().enumerate() {
        context.check()?;
        let units = reached[pivot];
        begun |= units;
        passed_terms += begun.count_ones() as usize * tail.len();
        needed_terms += units.count_ones() as usize * tail.len();
        for place in map.columns(tail) {
            reached[place] |= units;
        }
    }
    Ok(needed_terms as f64 / passed_terms as f64)
}
