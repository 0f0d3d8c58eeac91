//! Tiles: a few [units](super::packed) as one dense block, over the places where any of them has a term.
//!
//! The remainders of a sweep come as tiles, and are brought into echelon form as tiles. So nearly all that work is
//! products of small dense blocks, while a sparse matrix still takes little memory.

use super::packed::Packed;
use crate::arithmetic::{LANES, LaneMask, Lanes, Moduli, Wide};
use crate::error::Result;
use crate::runtime::{Context, count_products};

#[derive(Default)]
pub(crate) struct Tile {
    width: usize,
    /// Rising.
    places: Vec<u32>,
    /// By place and unit.
    values: Vec<Lanes>,
}

/// Where a row leads.
#[derive(Clone, Copy)]
pub(super) struct Lead {
    pub(super) row: usize,
    pub(super) place: u32,
}

/// Monic rows in reduced echelon form. The tile holds them without their leading terms.
pub(super) struct NewPivots {
    pub(super) tile: Tile,
    /// By rising place.
    pub(super) leads: Vec<Lead>,
}

/// Row operations: each adds multiples of one row of a tile, its *source*, to all rows of a tile.
#[derive(Default)]
struct Operations {
    /// For each, its source in the low half, and in the high half where its `factors` start.
    terms: Vec<u32>,
    /// By operation and unit.
    factors: Vec<Lanes>,
}

impl Operations {
    fn push(&mut self, source: usize, factors: impl Iterator<Item = Lanes>) {
        debug_assert!(source < 1 << 16 && self.factors.len() < 1 << 16);
        self.terms.push((self.factors.len() << 16 | source) as u32);
        self.factors.extend(factors);
    }

    /// Adds to `sums` what a place gains where the sources have these `values`.
    fn gather<C: Packed>(&self, moduli: &Moduli, values: &[Lanes], sums: &mut [Wide]) {
        let operands = |term: u32| (C::get(values, term as u16 as usize), (term >> 16) as usize);
        count_products(self.factors.len() * LANES);
        moduli.gather(&self.terms, operands, &self.factors, sums);
    }
}

impl Tile {
    pub(super) fn with_capacity(width: usize, places: usize) -> Self {
        Self {
            width,
            places: Vec::with_capacity(places),
            values: Vec::with_capacity(places * width),
        }
    }

    /// Moves `sums` to a new last place, unless they are all zero.
    pub(super) fn push_sums(&mut self, moduli: &Moduli, place: usize, sums: &mut [Wide]) {
        let start = self.values.len();
        self.values.resize(start + self.width, Lanes::ZERO);
        if moduli.settle(sums, &mut self.values[start..]) {
            self.places.push(place as u32);
        } else {
            self.values.truncate(start);
        }
    }

    /// Each place, with the coefficient that `row` has there.
    pub(crate) fn row<C: Packed>(&self, row: usize) -> impl Iterator<Item = (u32, &C)> {
        let columns = self.values.chunks_exact(self.width);
        let coefficients = columns.map(move |column| C::get(column, row));
        self.places.iter().copied().zip(coefficients)
    }

    fn column(&mut self, index: usize) -> &mut [Lanes] {
        &mut self.values[index * self.width..][..self.width]
    }

    /// Whether one of `pivots` leads at one of the places.
    pub(super) fn is_reducible_by(&self, pivots: &NewPivots) -> bool {
        let has_place = |lead: &Lead| self.places.binary_search(&lead.place).is_ok();
        pivots.leads.iter().any(has_place)
    }

    /// Subtracts the multiples of `pivots` that clear their leading places.
    pub(super) fn reduce<C: Packed>(
        &mut self,
        context: &Context,
        moduli: &Moduli,
        pivots: &NewPivots,
    ) -> Result<()> {
        let mut operations = Operations::default();
        for lead in &pivots.leads {
            if let Ok(index) = self.places.binary_search(&lead.place) {
                let column = self.column(index);
                operations.push(
                    lead.row,
                    column.iter().map(|value| moduli.complement(value)),
                );
                column.fill(Lanes::ZERO);
            }
        }
        if operations.terms.is_empty() {
            return Ok(());
        }
        let sources = &pivots.tile;
        self.add_places(&sources.places);
        let mut sums = vec![Wide::default(); self.width];
        let mut index = 0;
        let columns = sources.values.chunks_exact(sources.width);
        for (&place, column) in sources.places.iter().zip(columns) {
            context.check()?;
            while self.places[index] < place {
                index += 1;
            }
            operations.gather::<C>(moduli, column, &mut sums);
            moduli.settle(&mut sums, self.column(index));
        }
        self.drop_zero_places();
        Ok(())
    }

    /// Makes room for terms at `places`.
    fn add_places(&mut self, places: &[u32]) {
        let mut present = self.places.iter();
        if places
            .iter()
            .all(|place| present.any(|other| other == place))
        {
            return;
        }
        let mut union = [&self.places, places].concat();
        union.sort();
        union.dedup();
        let mut values = vec![Lanes::ZERO; union.len() * self.width];
        let mut targets = union.iter().zip(values.chunks_exact_mut(self.width));
        for (place, column) in self.places.iter().zip(self.values.chunks_exact(self.width)) {
            if let Some((_, target)) = targets.find(|(other, _)| *other == place) {
                target.copy_from_slice(column);
            }
        }
        self.places = union;
        self.values = values;
    }

    fn drop_zero_places(&mut self) {
        let width = self.width;
        let mut kept = 0;
        for index in 0..self.places.len() {
            if self.column(index).iter().all(Lanes::is_zero) {
                continue;
            }
            if kept < index {
                self.places[kept] = self.places[index];
                let column = index * width..(index + 1) * width;
                self.values.copy_within(column, kept * width);
            }
            kept += 1;
        }
        self.places.truncate(kept);
        self.values.truncate(kept * width);
    }

    /// The reduced echelon form. Its leads name the earliest rows that span all.
    ///
    /// Lanes that have `failed` are not looked at. The others must agree on the leading places, and those that are zero
    /// at one fail too.
    pub(super) fn into_pivots<C: Packed>(
        mut self,
        context: &Context,
        moduli: &Moduli,
        failed: &mut LaneMask,
    ) -> Result<NewPivots> {
        // Each place is read once, and takes all operations so far. A later operation would not change it, since the
        // rows that do not lead yet are zero there.
        let mut operations = Operations::default();
        let mut leads: Vec<Lead> = Vec::new();
        let mut sums = vec![Wide::default(); self.width];
        // By unit, the lanes of the rows that do not lead yet.
        let mut open = vec![LaneMask::MAX; self.width];
        for index in 0..self.places.len() {
            context.check()?;
            let place = self.places[index];
            let column = self.column(index);
            if !leads.is_empty() {
                operations.gather::<C>(moduli, column, &mut sums);
                moduli.settle(&mut sums, column);
            }
            let Some(row) = first_open_row::<C>(column, &open, *failed) else {
                continue;
            };
            let lead = *C::get(column, row);
            *failed |= lead.zeros();
            open[row / C::ROWS] &= !C::lanes(row);
            leads.push(Lead { row, place });
            let inverse = lead.inverse(moduli);
            if column.len() * C::ROWS == 1 {
                // A lone row only becomes monic.
                column.fill(Lanes::ZERO);
                count_products((self.values.len() - index - 1) * LANES);
                moduli.scale(&mut self.values[index + 1..], &inverse);
                break;
            }

            // Adding `(e - column) / lead` times the row turns the column into the unit vector `e`.
            let mut factors = vec![Lanes::ZERO; column.len()];
            C::one().set(&mut factors, row);
            for (factor, value) in factors.iter_mut().zip(&*column) {
                *factor = moduli.mul_add(&1_u32, &moduli.complement(value), factor);
            }
            moduli.scale(&mut factors, &inverse);
            for earlier in operations.factors.chunks_exact_mut(factors.len()) {
                let source = *C::get(earlier, row);
                for (value, factor) in earlier.iter_mut().zip(&factors) {
                    *value = moduli.mul_add(&source, factor, value);
                }
            }
            count_products((factors.len() + operations.factors.len()) * LANES);
            operations.push(row, factors.into_iter());
            column.fill(Lanes::ZERO);
        }
        self.drop_zero_places();
        Ok(NewPivots { tile: self, leads })
    }
}

/// The first of the `open` rows that is not zero in `column`, in a lane that has not `failed`.
fn first_open_row<C: Packed>(
    column: &[Lanes],
    open: &[LaneMask],
    failed: LaneMask,
) -> Option<usize> {
    for (unit, (value, &open)) in column.iter().zip(open).enumerate() {
        if open == 0 {
            continue;
        }
        let lanes = value.mask() & open & !failed;
        if lanes != 0 {
            return Some(unit * C::ROWS + lanes.trailing_zeros() as usize % C::ROWS);
        }
    }
    None
}

impl NewPivots {
    /// Drops the rows that have become zero, if that saves a unit.
    pub(super) fn narrow<C: Packed>(&mut self) {
        let width = self.leads.len().div_ceil(C::ROWS);
        if width == self.tile.width || width == 0 {
            return;
        }
        let mut values = vec![Lanes::ZERO; self.tile.places.len() * width];
        let columns = self.tile.values.chunks_exact(self.tile.width);
        for (target, column) in values.chunks_exact_mut(width).zip(columns) {
            for (row, lead) in self.leads.iter().enumerate() {
                C::get(column, lead.row).set(target, row);
            }
        }
        for (row, lead) in self.leads.iter_mut().enumerate() {
            lead.row = row;
        }
        self.tile.width = width;
        self.tile.values = values;
    }
}
