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
use crate::arithmetic::{GATHER, LANES, Lanes, Moduli, Prime, is_prime};
use crate::error::{Error, ErrorKind, Result};
use crate::f4::{Recipe, Spares, Sparse, Sweep, Values};
use crate::runtime::Context;

/// The memory that a proof may take to save time.
#[derive(Clone, Copy)]
pub(super) struct Room {
    /// Shares are tested together, which saves working out the rows again, while their multipliers stay below this.
    pub(super) multiplier_bytes: u64,
    /// Batches of primes may run side by side, whether threads would idle or not, while their values stay below this.
    pub(super) value_bytes: usize,
}

impl Room {
    pub(super) const USUAL: Self = Self {
        multiplier_bytes: 1 << 30,
        value_bytes: 1 << 29,
    };
}

/// A subject that is not yet proved.
struct Open {
    subject: Subject,
    certificate: Certificate,
}

/// What sixteen primes say about some subjects.
enum Batch<T> {
    /// A subject of this share is false.
    Refuted(usize),
    /// One of the primes divides a leading coefficient or a denominator.
    Unfit,
    /// What was kept of the multipliers of each.
    Multipliers(Vec<T>),
}

/// What sixteen primes say about one of the [`tiles`].
struct Tile<T> {
    multipliers: Vec<T>,
    /// The first subject with a remainder.
    refuted: Option<Subject>,
}

struct Prover<'a> {
    context: &'a Context<'a>,
    matrices: &'a Matrices,
    room: Room,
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
        room: Room,
        shares: &[usize],
        mut sink: impl FnMut(usize, bool) -> Result<()>,
    ) -> Result<()> {
        let mut prover = Prover {
            context,
            matrices: self,
            room,
            spares: Spares::default(),
            used_values: Mutex::default(),
            primes: Vec::new(),
            first_try: 1,
        };
        for group in prover.groups(shares)? {
            if let Some(refuted) = prover.prove(group, |share| sink(share, true))? {
                return sink(refuted, false);
            }
        }
        Ok(())
    }
}

/// The subjects that are reduced together, from the last. Those cost most, and so start first.
fn tiles(open: &[Open]) -> impl Iterator<Item = &[Open]> {
    open.chunk_by(|a, b| a.subject.block == b.subject.block)
        .rev()
        .flat_map(|run| run.rchunks(GATHER))
}

impl Prover<'_> {
    fn open(&self, shares: &[usize]) -> Vec<Open> {
        shares
            .iter()
            .flat_map(|&share| self.matrices.share(share))
            .map(|&subject| Open {
                subject,
                certificate: Certificate::new(),
            })
            .collect()
    }

    /// `shares` in runs that fit the room.
    fn groups(&mut self, shares: &[usize]) -> Result<Vec<Vec<usize>>> {
        let mut groups: Vec<Vec<usize>> = Vec::new();
        let mut bytes = 0;
        for (&share, size) in shares.iter().zip(self.sizes(shares)?) {
            bytes += size;
            if bytes < self.room.multiplier_bytes
                && let Some(group) = groups.last_mut()
            {
                group.push(share);
            } else {
                groups.push(vec![share]);
                bytes = size;
            }
        }
        Ok(groups)
    }

    /// The characteristic of the field, unless that is Q.
    fn characteristic(&self) -> Option<Prime> {
        self.matrices.rows.ring().field().prime()
    }

    /// The memory that each of `shares` is likely to need. If that matters, one batch counts their multipliers.
    fn sizes(&mut self, shares: &[usize]) -> Result<Vec<u64>> {
        let guesses: Vec<u64> = shares
            .iter()
            .map(|&share| self.matrices.guess_bytes(share))
            .collect();
        let is_small = guesses.iter().sum::<u64>() <= 2 * self.room.multiplier_bytes;
        if is_small || self.characteristic().is_some() {
            return Ok(guesses);
        }
        self.find_primes(LANES);
        let open = self.open(shares);
        let batch = self.reduce(&open, &self.primes, |row| row.columns.len())?;
        let Batch::Multipliers(counts) = batch else {
            return Ok(guesses);
        };
        let mut counts = counts.into_iter();
        let mut sizes = Vec::with_capacity(shares.len());
        for &share in shares {
            let mut bytes = 0;
            for (subject, count) in self.matrices.share(share).iter().zip(&mut counts) {
                bytes += count as u64 * self.matrices.blocks[subject.block].bytes_for_multiplier;
            }
            sizes.push(bytes);
        }
        Ok(sizes)
    }

    /// Hands each of `shares` to `proved`, or else returns one that is refuted.
    fn prove(
        &mut self,
        shares: Vec<usize>,
        proved: impl FnMut(usize) -> Result<()>,
    ) -> Result<Option<usize>> {
        match self.characteristic() {
            Some(prime) => self.prove_modulo(prime, shares, proved),
            None => self.prove_over_the_rationals(shares, proved),
        }
    }

    /// Over a prime field, one reduction decides.
    fn prove_modulo(
        &self,
        prime: Prime,
        shares: Vec<usize>,
        mut proved: impl FnMut(usize) -> Result<()>,
    ) -> Result<Option<usize>> {
        match self.reduce(&self.open(&shares), &[prime.0], drop)? {
            Batch::Refuted(share) => Ok(Some(share)),
            // There is no other prime to turn to, and nothing was shown.
            Batch::Unfit => {
                let message = format!(
                    "a claim over GF({}) has a leading coefficient or a denominator that is zero",
                    prime.0
                );
                Err(Error::new(ErrorKind::Internal, message))
            }
            Batch::Multipliers(_) => {
                for share in shares {
                    proved(share)?;
                }
                Ok(None)
            }
        }
    }

    fn prove_over_the_rationals(
        &mut self,
        mut shares: Vec<usize>,
        mut proved: impl FnMut(usize) -> Result<()>,
    ) -> Result<Option<usize>> {
        let context = self.context;
        let mut open = self.open(&shares);
        let total = open.len();
        let mut fit_primes = Vec::new();
        // These three count batches.
        let mut tried = 0;
        let mut wanted = self.first_try;
        let mut first_success = None;
        while !shares.is_empty() {
            self.find_primes(LANES * (tried + wanted));
            let fresh: Vec<&[u32]> = self.primes[LANES * tried..][..LANES * wanted]
                .chunks(LANES)
                .collect();
            let mut batches = Vec::with_capacity(wanted);
            for wave in fresh.chunks(self.batches_at_once(&open)) {
                batches.extend(context.map(wave, |primes| self.reduce(&open, primes, |row| row))?);
            }
            for (batch, primes) in batches.into_iter().zip(fresh) {
                match batch {
                    Batch::Refuted(share) => return Ok(Some(share)),
                    Batch::Unfit => {}
                    Batch::Multipliers(multipliers) => {
                        debug_assert_eq!(multipliers.len(), open.len());
                        for (open, row) in open.iter_mut().zip(multipliers) {
                            open.certificate.push(row);
                        }
                        fit_primes.extend_from_slice(primes);
                    }
                }
            }
            tried += wanted;
            if !fit_primes.is_empty() {
                open = self.certify(open, Remainders::new(context, fit_primes.clone())?)?;
            }
            let unfinished: FxHashSet<usize> = open.iter().map(|open| open.subject.share).collect();
            for share in shares.extract_if(.., |share| !unfinished.contains(share)) {
                proved(share)?;
            }
            if first_success.is_none() && open.len() <= total * 3 / 4 {
                first_success = Some(tried);
            }
            wanted = self.further_batches(tried, open.len());
        }
        debug_assert!(open.is_empty(), "a share is proved with all its subjects");
        self.first_try = match first_success {
            Some(batches) if batches > self.first_try => batches,
            _ => self.first_try - self.first_try / 6,
        };
        Ok(None)
    }

    /// How many batches follow those `tried`: few enough that little is computed in vain, unless threads would idle.
    fn further_batches(&self, tried: usize, open_subjects: usize) -> usize {
        let threads = self.context.threads();
        let tiles = open_subjects / GATHER + 1;
        let for_threads = (4 * threads).div_ceil(tiles).min(threads);
        tried.div_ceil(6).next_multiple_of(for_threads).min(tried)
    }

    /// Each batch holds the values of all rows. If those are large, only so many run side by side that every thread has
    /// a tile, and that there is room for them.
    fn batches_at_once(&self, open: &[Open]) -> usize {
        let recipes = &self.matrices.rows.store.recipes;
        let terms: usize = recipes.iter().filter_map(Recipe::terms).sum();
        let bytes = terms.max(1) * size_of::<Lanes>();
        let for_threads = self.context.threads().div_ceil(tiles(open).count().max(1));
        let wanted = for_threads
            .max(self.room.value_bytes / bytes)
            .min(self.context.threads());
        let held = self.used_values.lock().map_or(0, |used| used.len());
        let more = self.context.room_for(wanted.saturating_sub(held) * bytes) / bytes;
        (held + more).clamp(1, wanted)
    }

    /// The certificates that these primes do not yet complete.
    fn certify(&self, open: Vec<Open>, remainders: Remainders) -> Result<Vec<Open>> {
        let context = self.context;
        let blocks = &self.matrices.blocks;
        let needed = |open: &Open| {
            open.certificate
                .bits_needed(&blocks[open.subject.block].column_bits)
        };
        let needed_by_chunk = context.map(open.chunks(2 * GATHER), |chunk| {
            Ok(chunk.iter().map(needed).max())
        })?;
        let most_needed = needed_by_chunk.into_iter().flatten().max().unwrap_or(0);
        let reciprocals = remainders.reciprocals(context, most_needed)?;
        let rest = context.map(open, |mut open| {
            let block = &blocks[open.subject.block];
            let is_complete = open.certificate.is_complete(
                context,
                &remainders,
                &reciprocals,
                block.subject_bits(open.subject.index),
                &block.column_bits,
            )?;
            Ok(if is_complete { None } else { Some(open) })
        })?;
        Ok(rest.into_iter().flatten().collect())
    }

    fn find_primes(&mut self, count: usize) {
        let below = self.primes.last().copied().unwrap_or(1 << 31);
        let missing = count.saturating_sub(self.primes.len());
        let falling = (1 << 30..below).rev().filter(|&n| is_prime(n));
        self.primes.extend(falling.take(missing));
    }

    /// Reduces the `open` subjects at one batch of `primes`.
    fn reduce<T: Send>(
        &self,
        open: &[Open],
        primes: &[u32],
        keep: impl Fn(Sparse) -> T + Sync,
    ) -> Result<Batch<T>> {
        let context = self.context;
        let Matrices {
            rows, map, blocks, ..
        } = self.matrices;
        let store = &rows.store;
        let moduli = Moduli::new(primes);
        let mut values = match self.used_values.lock().ok().and_then(|mut used| used.pop()) {
            Some(used) => used.at_other_primes(moduli),
            None => Values::new(moduli),
        };
        values.extend(store, rows.products.constants.values());
        let mut tiles = context.map(tiles(open), |tile| {
            let block = &blocks[tile[0].subject.block];
            let sweep = Sweep {
                context,
                store,
                values: &values,
                matrix: &block.matrix,
                map,
                spares: &self.spares,
            };
            let subjects: Vec<usize> = tile.iter().map(|open| open.subject.index).collect();
            let sizes = tile.iter().map(|open| open.certificate.len());
            let (multipliers, remains) = block.multipliers(&sweep, &subjects, sizes)?;
            let refuted = remains.iter().position(|&lanes| lanes != 0);
            Ok(Tile {
                multipliers: multipliers.into_iter().map(&keep).collect(),
                refuted: refuted.map(|position| tile[position].subject),
            })
        })?;
        // Back into the sequence of `open`.
        tiles.reverse();
        let refuted = tiles.iter().find_map(|tile| tile.refuted);
        if let Some(subject) = refuted {
            // A remainder refutes only at a prime that divides no leading coefficient, even of a pivot that went
            // unused. Asking for a value makes `failed` know of it.
            for &pivot in blocks[subject.block].matrix.pivots.iter().flatten() {
                context.check()?;
                values.get(store, store[pivot].vector);
            }
        }
        let is_unfit = values.failed() != 0;
        if let Ok(mut used) = self.used_values.lock() {
            used.push(values);
        }
        if is_unfit {
            return Ok(Batch::Unfit);
        }
        if let Some(subject) = refuted {
            return Ok(Batch::Refuted(subject.share));
        }
        let multipliers = tiles.into_iter().flat_map(|tile| tile.multipliers);
        Ok(Batch::Multipliers(multipliers.collect()))
    }
}
