//! The linear algebra of a full run: sixteen rows at a time, modulo one prime.

use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::RowId;
use super::sweep::{Load, Sparse, Sweep, Tail};
use crate::arithmetic::{LANES, LaneMask, Lanes, lanes_of};
use crate::error::Result;

/// A row that a matrix yields: rising columns, and coefficients that are not zero.
pub(super) type Reduced = (Vec<u32>, Vec<u32>);

/// What a matrix yields, and what that depends on.
pub(super) struct Outcome {
    pub(super) reduced: Vec<Reduced>,
    /// The rows of the matrix that give the same result.
    pub(super) rows: Vec<RowId>,
    /// For each column, whether its pivot takes part in reducing those rows.
    pub(super) used: Vec<bool>,
}

/// Sixteen rows after their sweep, and the lanes in which each pivot was used.
struct Block {
    rest: Sparse,
    uses: Vec<(u32, LaneMask)>,
}

/// The new pivots of a matrix.
struct Pivots {
    /// By column.
    tails: Vec<Option<Box<Tail<u32>>>>,
    /// The leading columns, one list for each block. Within a block, no tail has an entry in a leading column.
    leads: Vec<Vec<usize>>,
}

impl Sweep<'_, u32> {
    /// Reduces every row on its own, keeping its first `skip` terms.
    pub(super) fn remainders(&self, skip: usize) -> Result<Outcome> {
        let mut outcome = Outcome { reduced: Vec::new(), rows: self.matrix.rows.clone(), used: self.no_column() };
        let blocks = self.context.map(self.matrix.rows.chunks(LANES), |rows| {
            let block = self.block(in_lanes(rows, skip), &[], true)?;
            let reduced = |(lane, &row): (usize, &RowId)| {
                let (row, (columns, coefficients)) = (&self.store[row], lane_of(&block.rest, lane, 0));
                let kept = &self.values.get(self.store, row.vector).coefficients[..skip];
                let leading = self.map.columns(&row.monomials[..skip]).map(|column| column as u32);
                (leading.chain(columns).collect(), [kept, &coefficients].concat())
            };
            Ok((rows.iter().enumerate().map(reduced).collect::<Vec<_>>(), block.uses))
        })?;
        for (reduced, uses) in blocks {
            outcome.reduced.extend(reduced);
            uses.iter().for_each(|&(column, _)| outcome.used[column as usize] = true);
        }
        Ok(outcome)
    }

    /// The reduced echelon form of the remainders of the rows, by falling leading monomial.
    pub(super) fn echelon(&self, record: bool) -> Result<Outcome> {
        let mut outcome = Outcome { reduced: Vec::new(), rows: Vec::new(), used: self.no_column() };
        let mut pivots = Pivots { tails: vec![None; self.matrix.columns.len()], leads: Vec::new() };
        let blocks_in_wave = if self.context.threads() == 1 { 1 } else { 2 * self.context.threads() };
        for wave in self.matrix.rows.chunks(LANES * blocks_in_wave) {
            let known = pivots.leads.len();
            let blocks =
                self.context.map(wave.chunks(LANES), |rows| self.block(in_lanes(rows, 0), &pivots.tails, record))?;
            for (block, rows) in blocks.into_iter().zip(wave.chunks(LANES)) {
                let independent = self.absorb(block.rest, &mut pivots, known)?;
                outcome.rows.extend(lanes_of(independent).map(|lane| rows[lane]));
                block
                    .uses
                    .iter()
                    .for_each(|&(column, lanes)| outcome.used[column as usize] |= lanes & independent != 0);
            }
        }
        outcome.reduced = self.substitute_back(&pivots)?;
        Ok(outcome)
    }

    /// As [`echelon`](Self::echelon), from random combinations of the rows, until two of a block bring nothing new.
    /// A row is missed with a probability of about `1/p^3`.
    pub(super) fn random_echelon(&self, seed: u64) -> Result<Vec<Reduced>> {
        let mut pivots = Pivots { tails: vec![None; self.matrix.columns.len()], leads: Vec::new() };
        let prime = self.values.moduli.prime(0).0;
        let combination = |block: usize| {
            let mut rng = SmallRng::seed_from_u64(seed ^ (block as u64) << 32);
            self.matrix.rows.iter().map(move |&row| {
                let draws: [u32; LANES] = rng.random();
                let factor = Lanes::from_fn(|lane| ((u64::from(draws[lane]) * u64::from(prime)) >> 32) as u32);
                Load::Row { row, skip: 0, factor }
            })
        };
        loop {
            let known = pivots.leads.len();
            let wave = known..known + self.context.threads().min(self.matrix.rows.len().div_ceil(4 * LANES));
            for block in self.context.map(wave, |block| self.block(combination(block), &pivots.tails, false))? {
                if self.absorb(block.rest, &mut pivots, known)?.count_zeros() >= 2 {
                    return self.substitute_back(&pivots);
                }
            }
        }
    }

    fn no_column(&self) -> Vec<bool> {
        vec![false; self.matrix.columns.len()]
    }

    fn block<'l>(
        &self,
        loads: impl IntoIterator<Item = Load<'l>>,
        tails: &[Option<Box<Tail<u32>>>],
        record: bool,
    ) -> Result<Block> {
        let mut uses = Vec::new();
        let note =
            |_, column: usize, multiplier: &Lanes| uses.extend(record.then(|| (column as u32, multiplier.mask())));
        let rest = self.reduce([loads].into_iter(), tails, note)?.remove(0);
        Ok(Block { rest, uses })
    }

    /// Turns the lanes of `rest`, which is reduced by the first `known` blocks of pivots, into new pivots by
    /// Gauss-Jordan elimination. Returns the earliest lanes that span them.
    fn absorb(&self, mut rest: Sparse, pivots: &mut Pivots, known: usize) -> Result<LaneMask> {
        if pivots.leads.len() > known && !rest.columns.is_empty() {
            rest = self.block([Load::Sparse(&rest)], &pivots.tails, false)?.rest;
        }
        let (moduli, prime) = (&self.values.moduli, self.values.moduli.prime(0));
        let (mut chosen, mut leads): (LaneMask, Vec<(usize, usize)>) = (0, Vec::new());
        for position in 0..rest.values.len() {
            let value = rest.values[position];
            let Some(lane) = lanes_of(value.mask() & !chosen).next() else { continue };
            // Adding `factor` times the lane clears the other lanes in this column, and makes the lane itself monic.
            let minus_value = moduli.mul_add(&1_u32, &moduli.complement(&value), &Lanes::unit(lane));
            let factor = moduli.mul(&prime.inverse(value.get(lane)), &minus_value);
            moduli.eliminate_lane(&mut rest.values[position..], lane, &factor);
            chosen |= 1 << lane;
            leads.push((position, lane));
            if chosen == LaneMask::MAX {
                break;
            }
        }
        for &(position, lane) in &leads {
            let (columns, coefficients) = lane_of(&rest, lane, position + 1);
            pivots.tails[rest.columns[position] as usize] = Some(Box::new(Tail { columns, coefficients }));
        }
        if chosen != 0 {
            pivots.leads.push(leads.iter().map(|lead| rest.columns[lead.0] as usize).collect());
        }
        Ok(chosen)
    }

    /// Reduces the tails of the new pivots by each other. Those of the last block are reduced already.
    fn substitute_back(&self, pivots: &Pivots) -> Result<Vec<Reduced>> {
        let Some((last, earlier)) = pivots.leads.split_last() else { return Ok(Vec::new()) };
        let tail = |lead: usize| pivots.tails[lead].as_deref().expect("a leading column has a tail");
        let monic = |lead: usize, columns: &[u32], coefficients: &[u32]| {
            ([&[lead as u32], columns].concat(), [&[1], coefficients].concat())
        };
        let blocks = self.context.map(earlier.concat().chunks(LANES), |leads| {
            let loads = leads.iter().enumerate().map(|(lane, &lead)| Load::Tail { tail: tail(lead), lane });
            let rest = self.block(loads, &pivots.tails, false)?.rest;
            let rows = leads.iter().enumerate().map(|(lane, &lead)| (lead, lane_of(&rest, lane, 0)));
            Ok(rows.map(|(lead, (columns, coefficients))| monic(lead, &columns, &coefficients)).collect::<Vec<_>>())
        })?;
        let last = last.iter().map(|&lead| monic(lead, &tail(lead).columns, &tail(lead).coefficients));
        let mut reduced: Vec<Reduced> = blocks.into_iter().flatten().chain(last).collect();
        reduced.sort_unstable_by_key(|row| row.0[0]);
        Ok(reduced)
    }
}

fn in_lanes(rows: &[RowId], skip: usize) -> impl Iterator<Item = Load<'static>> {
    rows.iter().enumerate().map(move |(lane, &row)| Load::Row { row, skip, factor: Lanes::unit(lane) })
}

/// The entries of one lane that are not zero, from position `start` on.
fn lane_of(sparse: &Sparse, lane: usize, start: usize) -> Reduced {
    let entries = sparse.columns[start..].iter().zip(&sparse.values[start..]);
    entries.map(|(&column, value)| (column, value.get(lane))).filter(|entry| entry.1 != 0).unzip()
}
