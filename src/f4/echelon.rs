//! The linear algebra of a matrix: remainders and echelon forms, modulo one prime or sixteen.

use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::rows::RowId;
use super::sparse::{Packed, Pivot, Sparse};
use super::sweep::{Sweep, Tails};
use crate::arithmetic::{GATHER, LANES, LaneMask, Lanes, lanes_of};
use crate::error::Result;

/// The rows of a wave have room for this many entries, unless the threads need more rows.
const ENTRIES_IN_WAVE: usize = if cfg!(debug_assertions) {
    1 << 10
} else {
    1 << 20
};

/// What a matrix makes of its rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// The reduced echelon form of their remainders, by falling leading monomial.
    Echelon,
    /// The remainder of each, whose first term stays as it is if `skip` is 1.
    Remainders { skip: usize },
}

/// A row that a matrix yields.
pub(super) struct Reduced<C> {
    /// The column and coefficient of the first term, unless that is a part of the tail.
    pub(super) lead: Option<(usize, C)>,
    pub(super) tail: Sparse<C>,
}

impl<C> Reduced<C> {
    pub(super) fn columns(&self) -> impl Iterator<Item = usize> {
        let lead = self.lead.as_ref().map(|&(column, _)| column);
        lead.into_iter()
            .chain(self.tail.columns.iter().map(|&column| column as usize))
    }
}

/// The part of a matrix that gives the same result.
pub(super) struct Needs {
    pub(super) rows: Vec<RowId>,
    /// The columns of the pivots that take part in reducing those rows.
    pub(super) pivots: Vec<bool>,
}

/// A unit after its sweep, and the lanes in which each pivot was used.
type Swept = (Sparse, Vec<(u32, LaneMask)>);

/// The new pivots of a matrix.
struct Pivots<C> {
    tails: Vec<Option<Box<Sparse<C>>>>,
    leads: Vec<usize>,
}

impl<C> Pivots<C> {
    fn new(columns: usize) -> Self {
        Self {
            tails: (0..columns).map(|_| None).collect(),
            leads: Vec::new(),
        }
    }

    fn reduces<P>(&self, row: &Sparse<P>) -> bool {
        row.columns
            .iter()
            .any(|&column| self.tails[column as usize].is_some())
    }
}

#[expect(private_bounds, reason = "only this layer eliminates")]
impl<C: Packed> Sweep<'_, C> {
    /// The rows that `goal` asks for. `needs` learns what they depend on.
    pub(super) fn eliminate(
        &self,
        goal: Goal,
        mut needs: Option<&mut Needs>,
    ) -> Result<Vec<Reduced<C>>> {
        let is_recorded = needs.is_some();
        let mut record = |rows: &[RowId], uses: Vec<(u32, LaneMask)>, wanted: LaneMask| {
            let Some(needs) = &mut needs else { return };
            needs
                .rows
                .extend(lanes_of(wanted).map_while(|lane| rows.get(lane)));
            uses.into_iter()
                .for_each(|(column, lanes)| needs.pivots[column as usize] |= lanes & wanted != 0);
        };
        let Goal::Remainders { skip } = goal else {
            // The rows go in waves, so that those which the earlier ones span cost no memory.
            let (mut pivots, free) = (
                Pivots::new(self.matrix.columns.len()),
                self.matrix.free_columns(),
            );
            let mut rest = self.matrix.rows.as_slice();
            // Once every column has a pivot, all further rows reduce to zero.
            while !rest.is_empty() && pivots.leads.len() < free {
                let enough = (free - pivots.leads.len())
                    .div_ceil(C::ROWS)
                    .max(GATHER * self.context.own_threads());
                let wave;
                (wave, rest) =
                    rest.split_at(rest.len().min(C::ROWS * enough.min(self.units_in_wave())));
                let swept = self.reduce_rows(wave, 0, &pivots.tails, is_recorded)?;
                let (units, uses): (Vec<_>, Vec<_>) = swept.into_iter().unzip();
                let independent = self.absorb(units, &mut pivots)?;
                wave.chunks(C::ROWS)
                    .zip(uses)
                    .zip(independent)
                    .for_each(|((rows, uses), lanes)| record(rows, uses, lanes));
            }
            return self.substitute_back(pivots);
        };
        let mut reduced = Vec::with_capacity(self.matrix.rows.len());
        let swept = self.reduce_rows(&self.matrix.rows, skip, &[], is_recorded)?;
        for (rows, (unit, uses)) in self.matrix.rows.chunks(C::ROWS).zip(swept) {
            record(rows, uses, LaneMask::MAX);
            reduced.extend(
                rows.iter()
                    .zip(C::unpack(unit, rows.len()))
                    .map(|(&row, tail)| Reduced {
                        lead: self.skipped(row, skip),
                        tail,
                    }),
            );
        }
        Ok(reduced)
    }

    /// The first term of `row`, if `skip` leaves it as it is.
    pub(super) fn skipped(&self, row: RowId, skip: usize) -> Option<(usize, C)> {
        self.entries(row, 0)
            .take(skip)
            .next()
            .map(|(column, &value)| (column, value))
    }

    fn units_in_wave(&self) -> usize {
        (ENTRIES_IN_WAVE / self.matrix.columns.len().max(1))
            .max(2 * GATHER * self.context.threads())
            .next_power_of_two()
    }

    /// Applies `task` to tiles of `items`, of which `in_unit` fill a unit, and joins the results.
    fn in_tiles<T: Sync, R: Send>(
        &self,
        items: &[T],
        in_unit: usize,
        task: impl Fn(&[T], usize) -> Result<Vec<R>> + Sync,
    ) -> Result<Vec<R>> {
        // Wide tiles save work, and narrow ones keep the threads busy.
        let units = items.len().div_ceil(in_unit);
        let for_threads = self
            .context
            .own_threads()
            .min(units)
            .min(self.matrix.load() as usize);
        let size = in_unit
            * units
                .div_ceil(units.div_ceil(GATHER).max(for_threads).max(1))
                .max(1);
        let results = self.context.map(items.chunks(size), |items| {
            task(items, items.len().div_ceil(in_unit))
        })?;
        Ok(results.into_iter().flatten().collect())
    }

    fn reduce_rows(
        &self,
        rows: &[RowId],
        skip: usize,
        tails: &Tails<C>,
        is_recorded: bool,
    ) -> Result<Vec<Swept>> {
        self.in_tiles(rows, C::ROWS, |rows, units| {
            let (mut tile, mut uses) = (self.tile(units)?, vec![Vec::new(); units]);
            rows.iter()
                .enumerate()
                .try_for_each(|(index, &row)| tile.put(index, self.entries(row, skip)))?;
            let remainders = tile.reduce(tails, |column, factors| {
                let units = uses.iter_mut().zip(factors).filter(|_| is_recorded);
                units.for_each(|(uses, factor)| uses.push((column as u32, factor.mask())));
            })?;
            Ok(remainders.into_iter().zip(uses).collect())
        })
    }

    /// Reduces `rows`, which have no column of the matrix's own pivots, by `pivots`.
    fn reduce_further<P: Packed>(
        &self,
        rows: &[&Sparse<P>],
        pivots: &Pivots<C>,
    ) -> Result<Vec<Sparse<P>>> {
        self.in_tiles(rows, P::ROWS, |rows, units| {
            let mut tile = self.tile(units)?;
            rows.iter()
                .enumerate()
                .try_for_each(|(index, row)| tile.put(index, row.entries()))?;
            let units = tile
                .reduce(&pivots.tails, |_, _| {})?
                .into_iter()
                .zip(rows.chunks(P::ROWS));
            Ok(units
                .flat_map(|(unit, rows)| P::unpack(unit, rows.len()))
                .collect())
        })
    }

    /// Turns `units`, which are reduced by `pivots`, into more of those. Returns for each the lanes of the earliest
    /// rows that span them. Halving leaves most of the work to wide tiles and to all threads.
    fn absorb(&self, mut units: Vec<Sparse>, pivots: &mut Pivots<C>) -> Result<Vec<LaneMask>> {
        if let [unit] = units.as_mut_slice() {
            let (new, independent) = C::echelon(self.values, std::mem::take(unit));
            for Pivot { lead, tail } in new {
                pivots.tails[lead] = Some(tail.into());
                pivots.leads.push(lead);
            }
            return Ok(vec![independent]);
        }
        let mut later = units.split_off(units.len().next_power_of_two() / 2);
        let mut independent = self.absorb(units, pivots)?;
        let open: Vec<&mut Sparse> = later
            .iter_mut()
            .filter(|unit| pivots.reduces(unit))
            .collect();
        let reduced =
            self.reduce_further(&open.iter().map(|unit| &**unit).collect::<Vec<_>>(), pivots)?;
        open.into_iter()
            .zip(reduced)
            .for_each(|(unit, reduced)| *unit = reduced);
        independent.extend(self.absorb(later, pivots)?);
        Ok(independent)
    }

    /// Reduces the tails of the new pivots by each other, and sorts them by falling leading monomial.
    fn substitute_back(&self, mut pivots: Pivots<C>) -> Result<Vec<Reduced<C>>> {
        pivots.leads.sort_unstable();
        let tails = pivots
            .leads
            .iter()
            .filter_map(|&lead| Some((lead, pivots.tails[lead].as_deref()?)));
        let (leads, open): (Vec<_>, Vec<_>) =
            tails.filter(|(_, tail)| pivots.reduces(tail)).unzip();
        for (lead, tail) in leads.into_iter().zip(self.reduce_further(&open, &pivots)?) {
            pivots.tails[lead] = Some(tail.into());
        }
        let monic = |lead: usize| {
            Some(Reduced {
                lead: Some((lead, C::one())),
                tail: *pivots.tails[lead].take()?,
            })
        };
        Ok(pivots.leads.into_iter().filter_map(monic).collect())
    }
}

impl Sweep<'_, u32> {
    /// The reduced echelon form from random combinations of the rows, until two of a unit bring nothing new.
    /// A row is missed with a probability of about `1/p^3`.
    pub(super) fn random_echelon(&self, seed: u64) -> Result<Vec<Reduced<u32>>> {
        let mut pivots = Pivots::new(self.matrix.columns.len());
        let least = self
            .context
            .own_threads()
            .min(self.matrix.rows.len().div_ceil(4 * LANES));
        loop {
            let known = pivots.leads.len();
            let count = (known / (2 * LANES)).clamp(least, self.units_in_wave());
            let seeds: Vec<u64> = (known..known + count)
                .map(|unit| seed ^ (unit as u64) << 32)
                .collect();
            let units = self.in_tiles(&seeds, 1, |seeds, units| {
                self.combinations(seeds[0], units, &pivots.tails)
            })?;
            if self
                .absorb(units, &mut pivots)?
                .iter()
                .any(|independent| independent.count_zeros() >= 2)
            {
                return self.substitute_back(pivots);
            }
        }
    }

    /// The remainders of so many units of random combinations.
    fn combinations(&self, seed: u64, units: usize, tails: &Tails<u32>) -> Result<Vec<Sparse>> {
        let (mut tile, mut rng) = (self.tile(units)?, SmallRng::seed_from_u64(seed));
        let (prime, factors) = (
            u64::from(self.values.moduli.prime(0).0),
            &mut [Lanes::default(); GATHER][..units],
        );
        for &row in &self.matrix.rows {
            factors.fill_with(|| {
                let draws: [u32; LANES] = rng.random();
                Lanes::from_fn(|lane| ((u64::from(draws[lane]) * prime) >> 32) as u32)
            });
            tile.add_row(row, factors)?;
        }
        tile.reduce(tails, |_, _| {})
    }
}
