//! How rows share vector lanes.
//!
//! The lanes are filled by a *unit*: sixteen rows modulo one prime, or one row modulo sixteen primes.

use crate::arithmetic::{Coefficient, LANES, LaneMask, Lanes, Moduli, Wide};

/// The coefficient of one row in a unit.
pub(crate) trait Packed: Coefficient + 'static {
    /// The rows of a unit.
    const ROWS: usize;
    /// The most units of a tile. Its rows times its units are the factors of an elimination, which stay in the cache.
    const WIDEST: usize;

    /// The lanes that `row` has in its unit.
    fn lanes(row: usize) -> LaneMask;
    /// The coefficient of `row` among `units`.
    fn get(units: &[Lanes], row: usize) -> &Self;
    fn set(self, units: &mut [Lanes], row: usize);
    /// For each entry `(k, c)`, writes `c` to the lanes of `row` in `units[k]`, where they are zero.
    fn write_row<'a>(
        moduli: &Moduli,
        units: &mut [Wide],
        row: usize,
        entries: impl Iterator<Item = (usize, &'a Self)>,
    );
    /// The lanes in which this is zero.
    fn zeros(&self) -> LaneMask;
    fn one() -> Self;
    /// The inverse, or zero for zero.
    fn inverse(&self, moduli: &Moduli) -> Self;
}

impl Packed for u32 {
    const ROWS: usize = LANES;
    const WIDEST: usize = 8;

    fn lanes(row: usize) -> LaneMask {
        1 << (row % LANES)
    }

    #[inline(always)]
    fn get(units: &[Lanes], row: usize) -> &Self {
        &units[row / LANES].0[row % LANES]
    }

    #[inline]
    fn set(self, units: &mut [Lanes], row: usize) {
        units[row / LANES].0[row % LANES] = self;
    }

    fn write_row<'a>(
        _: &Moduli,
        units: &mut [Wide],
        row: usize,
        entries: impl Iterator<Item = (usize, &'a Self)>,
    ) {
        for (index, &coefficient) in entries {
            units[index].set(row % LANES, coefficient);
        }
    }

    fn zeros(&self) -> LaneMask {
        if *self == 0 { LaneMask::MAX } else { 0 }
    }

    fn one() -> Self {
        1
    }

    fn inverse(&self, moduli: &Moduli) -> Self {
        moduli.prime(0).inverse(*self)
    }
}

impl Packed for Lanes {
    const ROWS: usize = 1;
    const WIDEST: usize = 32;

    fn lanes(_: usize) -> LaneMask {
        LaneMask::MAX
    }

    #[inline(always)]
    fn get(units: &[Lanes], row: usize) -> &Self {
        &units[row]
    }

    #[inline]
    fn set(self, units: &mut [Lanes], row: usize) {
        units[row] = self;
    }

    fn write_row<'a>(
        moduli: &Moduli,
        units: &mut [Wide],
        _: usize,
        entries: impl Iterator<Item = (usize, &'a Self)>,
    ) {
        moduli.scatter(units, entries, &Self::ONE);
    }

    fn zeros(&self) -> LaneMask {
        !self.mask()
    }

    fn one() -> Self {
        Self::ONE
    }

    fn inverse(&self, moduli: &Moduli) -> Self {
        moduli.inverse(self)
    }
}
