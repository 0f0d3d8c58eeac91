//! The reduction of rows by pivots, from the largest monomial to the smallest.
//!
//! This one loop serves a full run, a replay and the final tests. It holds a sum for each place and unit, and takes the
//! pivots a [panel](super::panel) at a time. So the caller needs only the coefficients of one panel at once.

use std::ops::Range;

use super::layout::Layout;
use super::packed::Packed;
use super::panel::{Panel, Terms, Transposed};
use super::spares::{Spares, provide};
use super::tile::Tile;
use crate::arithmetic::{LANES, Lanes, Moduli, Wide, prefetch};
use crate::error::Result;
use crate::runtime::{Context, count_products};

/// How long before their use the coefficients at a place are fetched.
const PLACES_AHEAD: usize = 2;

/// The coefficients of a pivot.
#[derive(Clone, Copy)]
pub(crate) struct Pivot<'a, C> {
    /// All but the leading one.
    pub(crate) tail: &'a [C],
    /// Minus the inverse of the leading one, unless that is 1.
    pub(crate) canceller: Option<&'a C>,
}

/// Who learns the number of each pivot that is added to a unit, the number of that unit, and the factor.
pub(crate) type Observer<'a> = Option<&'a mut dyn FnMut(usize, usize, &Lanes)>;

/// The memory of a sweep. Between two sweeps, `touched` and `sums` are all zero.
#[derive(Default)]
pub(crate) struct Sums {
    /// By place, a bit for each unit whose sum may be other than zero.
    touched: Vec<u32>,
    /// By place and unit.
    sums: Vec<Wide>,
    /// By row of the current panel and by unit, what the row is multiplied by.
    factors: Vec<Lanes>,
}

/// Up to 32 units that are being reduced together.
pub(crate) struct Sweep<'a> {
    context: &'a Context<'a>,
    moduli: &'a Moduli,
    layout: &'a Layout,
    width: usize,
    memory: Sums,
    spares: &'a Spares<Sums>,
}

/// The positions of the bits that are set, rising.
#[inline]
fn bits(mut set: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if set == 0 {
            return None;
        }
        let lowest = set.trailing_zeros() as usize;
        set &= set - 1;
        Some(lowest)
    })
}

/// Brings coefficients into the cache row by row. Memory delivers them several times as fast that way as by places.
fn fetch<C>(rows: &[Pivot<C>]) {
    for run in rows.chunk_by(|a, b| std::ptr::eq(a.tail, b.tail)) {
        for coefficient in run[0].tail {
            prefetch(coefficient);
        }
    }
}

impl<'a> Sweep<'a> {
    /// A sweep of `width` units, all zero.
    pub(crate) fn new(
        context: &'a Context<'a>,
        moduli: &'a Moduli,
        layout: &'a Layout,
        width: usize,
        spares: &'a Spares<Sums>,
    ) -> Result<Self> {
        debug_assert!((1..=u32::BITS as usize).contains(&width));
        let mut memory = spares.take();
        let places = layout.places;
        provide(context, &mut memory.touched, 0, places)?;
        provide(context, &mut memory.sums, Wide::default(), places * width)?;
        Ok(Self {
            context,
            moduli,
            layout,
            width,
            memory,
            spares,
        })
    }

    /// Writes the terms of one row, before anything is added.
    pub(crate) fn put<C: Packed>(
        &mut self,
        row: usize,
        places: impl Iterator<Item = usize>,
        coefficients: &[C],
    ) -> Result<()> {
        let unit = row / C::ROWS;
        let touched = self.memory.touched.as_mut_slice();
        let sums = &mut self.memory.sums[unit..];
        let width = self.width;
        let indices = places.map(|place| {
            touched[place] |= 1 << unit;
            place * width
        });
        C::write_row(self.moduli, sums, row, indices.zip(coefficients));
        self.context.check()
    }

    /// Adds each of the `rows` of a panel to each unit, times a factor from `draw`.
    pub(super) fn add_combinations<C: Packed>(
        &mut self,
        panel: &Panel,
        rows: &[Pivot<C>],
        mut draw: impl FnMut() -> Lanes,
    ) -> Result<()> {
        self.memory.factors.clear();
        self.memory
            .factors
            .resize_with(rows.len() * self.width, &mut draw);
        match &panel.terms {
            Terms::ByPlace(terms) => {
                count_products(terms.terms.total_len() * self.width * LANES);
                self.gather(terms, 0..terms.places.len(), rows)
            }
            Terms::ByRow(lists) => {
                for (index, row) in rows.iter().enumerate() {
                    for unit in 0..self.width {
                        self.scatter(lists.get(index), row.tail, unit, index * self.width + unit);
                    }
                }
                self.context.check()
            }
        }
    }

    /// Clears the places of one panel's `pivots`. The panels must come in their sequence.
    pub(crate) fn reduce<C: Packed>(
        &mut self,
        panel: &Panel,
        pivots: &[Pivot<C>],
        mut observer: Observer,
    ) -> Result<()> {
        if !self.needs(panel) {
            return Ok(());
        }
        self.context.check()?;
        let width = self.width;
        match &panel.terms {
            Terms::ByRow(lists) => {
                provide(self.context, &mut self.memory.factors, Lanes::ZERO, 1)?;
                for (index, (place, pivot)) in panel.rows.clone().zip(pivots).enumerate() {
                    for unit in bits(std::mem::take(&mut self.memory.touched[place])) {
                        let sum = &mut self.memory.sums[place * width + unit..][..1];
                        let factor = &mut self.memory.factors[..1];
                        if self.moduli.take_factors(sum, pivot.canceller, factor) == 0 {
                            continue;
                        }
                        if let Some(observer) = &mut observer {
                            observer(place, unit, &factor[0]);
                        }
                        self.scatter(lists.get(index), pivot.tail, unit, 0);
                    }
                }
            }
            Terms::ByPlace(terms) => {
                count_products(terms.terms.total_len() * width * LANES);
                let count = pivots.len() * width;
                provide(self.context, &mut self.memory.factors, Lanes::ZERO, count)?;
                if C::ROWS == 1 {
                    fetch(pivots);
                }
                let mut next = 0;
                for (index, (place, pivot)) in panel.rows.clone().zip(pivots).enumerate() {
                    // Only earlier pivots have a term here, and their factors are known.
                    if terms.places.get(next) == Some(&(place as u32)) {
                        self.gather(terms, next..next + 1, pivots)?;
                        next += 1;
                    }
                    let factors = &mut self.memory.factors[index * width..][..width];
                    if std::mem::take(&mut self.memory.touched[place]) == 0 {
                        factors.fill(Lanes::ZERO);
                        continue;
                    }
                    let sums = &mut self.memory.sums[place * width..][..width];
                    let present = self.moduli.take_factors(sums, pivot.canceller, factors);
                    if let Some(observer) = &mut observer {
                        for unit in bits(present) {
                            observer(place, unit, &factors[unit]);
                        }
                    }
                }
                self.gather(terms, next..terms.places.len(), pivots)?;
            }
        }
        Ok(())
    }

    /// Whether a unit may have a term that one of the panel's pivots leads.
    pub(crate) fn needs(&self, panel: &Panel) -> bool {
        let touched = &self.memory.touched[panel.rows.clone()];
        touched.iter().fold(0, |any, units| any | units) != 0
    }

    /// Adds a row to one unit, times the factor with this number.
    #[inline]
    fn scatter<C: Packed>(&mut self, places: &[u32], row: &[C], unit: usize, factor: usize) {
        count_products(places.len() * LANES);
        let width = self.width;
        let touched = self.memory.touched.as_mut_slice();
        let indices = places.iter().map(move |&place| {
            touched[place as usize] |= 1 << unit;
            place as usize * width
        });
        let sums = &mut self.memory.sums[unit..];
        self.moduli
            .scatter(sums, indices.zip(row), &self.memory.factors[factor]);
    }

    /// Adds the terms of `rows` at some of a panel's places to all units, times the factors.
    fn gather<C: Packed>(
        &mut self,
        panel: &Transposed,
        range: Range<usize>,
        rows: &[Pivot<C>],
    ) -> Result<()> {
        let width = self.width;
        let position_bits = panel.position_bits;
        let split = move |term: u32| {
            let position = term & ((1 << position_bits) - 1);
            ((term >> position_bits) as usize, position as usize)
        };
        let operands = move |term: u32| {
            let (row, position) = split(term);
            (&rows[row].tail[position], row * width)
        };
        for index in range {
            if index % 256 == 255 {
                self.context.check()?;
            }
            // A coefficient for sixteen primes is a cache line of its own, and the processor cannot foresee which.
            if C::ROWS == 1 && index + PLACES_AHEAD < panel.places.len() {
                for &term in panel.terms.get(index + PLACES_AHEAD) {
                    let (row, position) = split(term);
                    prefetch(rows[row].tail.as_ptr().wrapping_add(position));
                }
            }
            let place = panel.places[index] as usize;
            self.memory.touched[place] = u32::MAX >> (u32::BITS as usize - width);
            let sums = &mut self.memory.sums[place * width..][..width];
            self.moduli
                .gather(panel.terms.get(index), operands, &self.memory.factors, sums);
        }
        Ok(())
    }

    /// What remains at the free places, after all panels.
    pub(crate) fn finish(mut self) -> Result<Tile> {
        let Sums { touched, sums, .. } = &mut self.memory;
        let free = self.layout.pivots..self.layout.places;
        debug_assert!(touched[..free.start].iter().all(|&units| units == 0));
        let count = touched[free.clone()]
            .iter()
            .filter(|&&units| units != 0)
            .count();
        let mut tile = Tile::with_capacity(self.width, count);
        for place in free {
            if std::mem::take(&mut touched[place]) != 0 {
                self.context.check()?;
                tile.push_sums(
                    self.moduli,
                    place,
                    &mut sums[place * self.width..][..self.width],
                );
            }
        }
        self.spares.give_back(self.memory);
        Ok(tile)
    }
}
