//! Rows within a matrix, and how they share vector lanes.
//!
//! Lanes are filled by a *unit*: sixteen rows modulo one prime, or one row modulo sixteen primes.

use super::values::{Residue, Values};
use crate::arithmetic::{LANES, LaneMask, Lanes, Wide, lanes_of};

/// The columns at which a row or unit is not zero, rising, with its values.
#[derive(Clone, Default)]
pub(crate) struct Sparse<C = Lanes> {
    pub(crate) columns: Vec<u32>,
    pub(crate) values: Vec<C>,
}

impl<C> Sparse<C> {
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self {
            columns: Vec::with_capacity(capacity),
            values: Vec::with_capacity(capacity),
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, column: usize, value: C) {
        self.columns.push(column as u32);
        self.values.push(value);
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = (usize, &C)> {
        self.columns
            .iter()
            .map(|&column| column as usize)
            .zip(&self.values)
    }
}

/// A monic row that arose within a matrix.
pub(super) struct Pivot<C> {
    pub(super) lead: usize,
    pub(super) tail: Sparse<C>,
}

/// A residue as a part of a unit.
pub(super) trait Packed: Residue {
    /// The rows of a unit.
    const ROWS: usize;

    /// Writes this to the lanes of `row`.
    fn pack(&self, unit: &mut Wide, row: usize);

    /// The first `count` rows of `unit`.
    fn unpack(unit: Sparse, count: usize) -> Vec<Sparse<Self>>;

    /// The reduced echelon form of `unit`, and the lanes of the earliest rows that span it.
    fn echelon(values: &Values<Self>, unit: Sparse) -> (Vec<Pivot<Self>>, LaneMask);
}

impl Packed for u32 {
    const ROWS: usize = LANES;

    #[inline]
    fn pack(&self, unit: &mut Wide, row: usize) {
        unit.set(row, *self);
    }

    fn unpack(unit: Sparse, count: usize) -> Vec<Sparse<Self>> {
        (0..count).map(|lane| lane_of(&unit, lane, 0)).collect()
    }

    fn echelon(values: &Values<Self>, mut unit: Sparse) -> (Vec<Pivot<Self>>, LaneMask) {
        let (moduli, prime) = (&values.moduli, values.moduli.prime(0));
        let (mut chosen, mut leads): (LaneMask, Vec<(usize, usize)>) = (0, Vec::new());
        for position in 0..unit.values.len() {
            let value = unit.values[position];
            let Some(lane) = lanes_of(value.mask() & !chosen).next() else {
                continue;
            };
            // Adding `factor` times the lane clears the other lanes in this column, and makes the lane itself monic.
            let minus_value =
                moduli.mul_add(&1_u32, &moduli.complement(&value), &Lanes::unit(lane));
            let factor = moduli.mul(&prime.inverse(value.get(lane)), &minus_value);
            moduli.eliminate_lane(&mut unit.values[position..], lane, &factor);
            chosen |= 1 << lane;
            leads.push((position, lane));
            if chosen == LaneMask::MAX {
                break;
            }
        }
        let pivot = |(position, lane): (usize, usize)| Pivot {
            lead: unit.columns[position] as usize,
            tail: lane_of(&unit, lane, position + 1),
        };
        (leads.into_iter().map(pivot).collect(), chosen)
    }
}

/// The entries of one lane that are not zero, from position `start` on.
fn lane_of(unit: &Sparse, lane: usize, start: usize) -> Sparse<u32> {
    let mut row = Sparse::with_capacity(unit.columns.len() - start);
    let entries = unit
        .entries()
        .skip(start)
        .map(|(column, value)| (column, value.get(lane)));
    entries
        .filter(|entry| entry.1 != 0)
        .for_each(|(column, value)| row.push(column, value));
    row
}

impl Packed for Lanes {
    const ROWS: usize = 1;

    #[inline]
    fn pack(&self, unit: &mut Wide, _: usize) {
        unit.set_all(self);
    }

    fn unpack(unit: Sparse, _: usize) -> Vec<Sparse> {
        vec![unit]
    }

    /// The primes must agree on the leading column, and those that do not have failed.
    fn echelon(values: &Values<Self>, mut unit: Sparse) -> (Vec<Pivot<Self>>, LaneMask) {
        let live = !values.failed();
        let Some(first) = unit
            .values
            .iter()
            .position(|value| value.mask() & live != 0)
        else {
            return (Vec::new(), 0);
        };
        let (lead, value) = (unit.columns[first] as usize, unit.values[first]);
        values.fail(!value.mask());
        unit.columns.drain(..=first);
        unit.values.drain(..=first);
        values
            .moduli
            .scale(&mut unit.values, &values.moduli.inverse(&value));
        (vec![Pivot { lead, tail: unit }], 1)
    }
}
