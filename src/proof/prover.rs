//! The proof of some shares of the final tests.
//!
//! The subjects are reduced modulo more and more primes. A remainder at any of them refutes the claim. Otherwise the
//! multipliers become a [`Certificate`], and once they are small beside the product of the primes, the identity that
//! they state holds over the integers. No step leaves anything to chance.

use std::sync::Mutex;

use rustc_hash::FxHashSet;

use super::certificate::Certificate;
use super::matrices::{Matrices, Subject};
use crate::arithmetic::crt::Remainders;
use crate::arithmetic::{GATHER, LANES, Lanes, Moduli, is_prime};
use crate::error::Result;
use crate::f4::{Recipe, Spares, Sparse, Sweep, Values};
use crate::runtime::Context;

/// Shares are tested together, which saves working out the rows again, while their multipliers stay below this:
/// 1 GiB, or so little that tests get there.
pub(super) const BYTES_AT_ONCE: u64 = if cfg!(debug_assertions) {
    1 << 18
} else {
    1 << 30
};

/// Batches of primes may run side by side, whether threads would idle or not, while their values stay below this.
const VALUE_BYTES: usize = if cfg!(debug_assertions) {
    1 << 16
} else {
    1 << 29
};

/// A subject that is not yet proved.
type Open = (Subject, Certificate);

/// What sixteen primes say about some subjects.
enum Batch<T> {
    /// A subject of this share is false.
    Refuted(usize),
    /// One of the primes divides a leading coefficient or a denominator.
    Unfit,
    /// What was kept of the multipliers of each.
    Multipliers(Vec<T>),
}

struct Prover<'a> {
    context: &'a Context<'a>,
    matrices: &'a Matrices,
    spares: Spares,
    /// The values of finished batches, whose memory serves the next ones.
    used_values: Mutex<Vec<Values<Lanes>>>,
    /// The largest primes below 2^31, as far as they were needed.
    primes: Vec<u32>,
    /// The number of batches to begin the next shares with.
    first_try: usize,
}

impl Matrices {
    /// Tests `shares` until one fails, and tells `sink` about each as soon as it is known whether it holds.
    pub(super) fn run(
        &self,
        context: &Context,
        shares: &[usize],
        mut sink: impl FnMut(usize, bool) -> Result<()>,
    ) -> Result<()> {
        let (spares, used_values, primes) = Default::default();
        let mut prover = Prover {
            context,
            matrices: self,
            spares,
            used_values,
            primes,
            first_try: 1,
        };
        let (mut groups, mut bytes) = (Vec::<Vec<usize>>::new(), 0);
        for (&share, size) in shares.iter().zip(prover.sizes(shares)?) {
            bytes += size;
            match groups.last_mut().filter(|_| bytes <= BYTES_AT_ONCE) {
                Some(group) => group.push(share),
                None => {
                    groups.push(vec![share]);
                    bytes = size;
                }
            }
        }
        for group in groups {
            if let Some(refuted) = prover.prove(group, |share| sink(share, true))? {
                return sink(refuted, false);
            }
        }
        Ok(())
    }
}

/// The subjects that are reduced together, from the last. Those cost most, and so start first.
fn tiles(open: &[Open]) -> impl Iterator<Item = &[Open]> {
    open.chunk_by(|a, b| a.0.block == b.0.block)
        .rev()
        .flat_map(|run| run.rchunks(GATHER))
}

impl Prover<'_> {
    fn open(&self, shares: &[usize]) -> Vec<Open> {
        shares
            .iter()
            .flat_map(|&share| self.matrices.share(share))
            .map(|&subject| (subject, Certificate::new()))
            .collect()
    }

    /// The memory that each of `shares` is likely to need. If that matters, one batch counts their multipliers.
    fn sizes(&mut self, shares: &[usize]) -> Result<Vec<u64>> {
        let guesses: Vec<u64> = shares
            .iter()
            .map(|&share| self.matrices.guess_bytes(share))
            .collect();
        if guesses.iter().sum::<u64>() <= 2 * BYTES_AT_ONCE
            || self.matrices.rows.ring().field().prime().is_some()
        {
            return Ok(guesses);
        }
        self.find_primes(LANES);
        let Batch::Multipliers(counts) =
            self.reduce(&self.open(shares), &self.primes, |row| row.columns.len())?
        else {
            return Ok(guesses);
        };
        let mut counts = counts.into_iter();
        let mut bytes = |share: usize| {
            let subjects = self.matrices.share(share).iter().zip(&mut counts);
            subjects
                .map(|(subject, count)| {
                    count as u64 * self.matrices.blocks[subject.block].bytes_for_multiplier
                })
                .sum()
        };
        Ok(shares.iter().map(|&share| bytes(share)).collect())
    }

    /// Hands each of `shares` to `proved`, or else returns one that is refuted.
    fn prove(
        &mut self,
        mut shares: Vec<usize>,
        mut proved: impl FnMut(usize) -> Result<()>,
    ) -> Result<Option<usize>> {
        let (context, mut open) = (self.context, self.open(&shares));
        if let Some(prime) = self.matrices.rows.ring().field().prime() {
            return match self.reduce(&open, &[prime.0], drop)? {
                Batch::Refuted(share) => Ok(Some(share)),
                _ => shares.into_iter().try_for_each(proved).map(|()| None),
            };
        }
        let (total, mut wanted) = (open.len(), self.first_try);
        let (mut primes, mut tried, mut first_success) = (Vec::new(), 0, None);
        while !shares.is_empty() {
            self.find_primes(LANES * (tried + wanted));
            let fresh = self.primes[LANES * tried..][..LANES * wanted].chunks(LANES);
            let mut batches = Vec::with_capacity(wanted);
            for wave in fresh
                .clone()
                .collect::<Vec<_>>()
                .chunks(self.batches_at_once(&open))
            {
                batches.extend(context.map(wave, |batch| self.reduce(&open, batch, |row| row))?);
            }
            for (batch, batch_primes) in batches.into_iter().zip(fresh) {
                match batch {
                    Batch::Refuted(share) => return Ok(Some(share)),
                    Batch::Unfit => {}
                    Batch::Multipliers(multipliers) => {
                        open.iter_mut()
                            .zip(multipliers)
                            .for_each(|((_, certificate), row)| certificate.push(row));
                        primes.extend_from_slice(batch_primes);
                    }
                }
            }
            tried += wanted;
            if !primes.is_empty() {
                open = self.certify(open, Remainders::new(context, primes.clone())?)?;
            }
            let unfinished: FxHashSet<usize> =
                open.iter().map(|(subject, _)| subject.share).collect();
            shares
                .extract_if(.., |share| !unfinished.contains(share))
                .try_for_each(&mut proved)?;
            first_success = first_success.or((open.len() < total * 3 / 4 + 1).then_some(tried));
            // Few enough that little is computed in vain, unless threads would idle.
            let for_threads = (4 * context.threads())
                .div_ceil(open.len() / GATHER + 1)
                .min(context.threads());
            wanted = tried.div_ceil(6).next_multiple_of(for_threads).min(tried);
        }
        self.first_try = first_success
            .filter(|&batches| batches > self.first_try)
            .unwrap_or(self.first_try - self.first_try / 6);
        Ok(None)
    }

    /// Each batch holds the values of all rows. If those are large, only so many run side by side that every thread has
    /// a tile, and that there is room for them.
    fn batches_at_once(&self, open: &[Open]) -> usize {
        let terms: usize = self
            .matrices
            .rows
            .store
            .recipes
            .iter()
            .filter_map(Recipe::terms)
            .sum();
        let bytes = terms.max(1) * size_of::<Lanes>();
        let for_threads = self.context.threads().div_ceil(tiles(open).count().max(1));
        let wanted = for_threads
            .max(VALUE_BYTES / bytes)
            .min(self.context.threads());
        let held = self.used_values.lock().map_or(0, |used| used.len());
        let more = self.context.room_for(wanted.saturating_sub(held) * bytes) / bytes;
        (held + more).clamp(1, wanted)
    }

    /// The certificates that these primes do not yet complete.
    fn certify(&self, open: Vec<Open>, remainders: Remainders) -> Result<Vec<Open>> {
        let (context, blocks) = (self.context, &self.matrices.blocks);
        let needed = |(subject, certificate): &Open| {
            certificate.bits_needed(&blocks[subject.block].column_bits)
        };
        let most = context.map(open.chunks(2 * GATHER), |chunk| {
            Ok(chunk.iter().map(needed).max())
        })?;
        let reciprocals =
            remainders.reciprocals(context, most.into_iter().flatten().max().unwrap_or(0))?;
        let rest = context.map(open, |(subject, mut certificate)| {
            let block = &blocks[subject.block];
            let (own_bits, column_bits) = (block.own_bits(subject.index), &block.column_bits);
            let complete = certificate.is_complete(
                context,
                &remainders,
                &reciprocals,
                own_bits,
                column_bits,
            )?;
            Ok((!complete).then_some((subject, certificate)))
        })?;
        Ok(rest.into_iter().flatten().collect())
    }

    fn find_primes(&mut self, count: usize) {
        let below = self.primes.last().copied().unwrap_or(1 << 31);
        let missing = count.saturating_sub(self.primes.len());
        self.primes.extend(
            (1 << 30..below)
                .rev()
                .filter(|&n| is_prime(n))
                .take(missing),
        );
    }

    fn reduce<T: Send>(
        &self,
        open: &[Open],
        primes: &[u32],
        keep: impl Fn(Sparse) -> T + Sync,
    ) -> Result<Batch<T>> {
        let (
            context,
            spares,
            Matrices {
                rows, map, blocks, ..
            },
        ) = (self.context, &self.spares, self.matrices);
        let (store, moduli) = (&rows.store, Moduli::new(primes));
        let mut values = match self.used_values.lock().ok().and_then(|mut used| used.pop()) {
            Some(used) => used.at_other_primes(moduli),
            None => Values::new(moduli),
        };
        values.extend(store, rows.products.constants.values());
        let tiles = context.map(tiles(open), |tile| {
            let block = &blocks[tile[0].0.block];
            let sweep = Sweep {
                context,
                store,
                values: &values,
                matrix: &block.matrix,
                map,
                spares,
            };
            let subjects: Vec<usize> = tile.iter().map(|(subject, _)| subject.index).collect();
            let (multipliers, remains) =
                block.multipliers(&sweep, &subjects, tile.iter().map(|open| open.1.len()))?;
            let refuted = remains
                .iter()
                .position(|&lanes| lanes != 0)
                .map(|position| tile[position].0);
            Ok((
                multipliers.into_iter().map(&keep).collect::<Vec<T>>(),
                refuted,
            ))
        })?;
        let refuted = tiles.iter().rev().find_map(|tile| tile.1);
        // A remainder refutes only at a prime that divides no leading coefficient, even of a pivot that went unused.
        for &pivot in refuted
            .iter()
            .flat_map(|subject| blocks[subject.block].matrix.pivots.iter().flatten())
        {
            context
                .check()
                .map(|()| values.get(store, store[pivot].vector))?;
        }
        let is_unfit = values.failed() != 0;
        if let Ok(mut used) = self.used_values.lock() {
            used.push(values);
        }
        Ok(match refuted {
            _ if is_unfit => Batch::Unfit,
            Some(subject) => Batch::Refuted(subject.share),
            None => Batch::Multipliers(tiles.into_iter().rev().flat_map(|tile| tile.0).collect()),
        })
    }
}
