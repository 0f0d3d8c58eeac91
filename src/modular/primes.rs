//! Random primes, none of them twice, and the record of what became of them.
//!
//! They follow from the seed and the problem together. So a run repeats, and yet no input can be made of its own
//! primes: writing them into it draws others.

use std::collections::VecDeque;

use rand::{Rng, SeedableRng, rngs::SmallRng};
use rustc_hash::FxHashSet;

use super::image::Image;
use super::specialisation::Specialisation;
use crate::arithmetic::{Field, is_prime};
use crate::error::Result;
use crate::fingerprint::{Fingerprint, fingerprint};
use crate::runtime::{Context, Options, Report};

/// It holds about 8 million primes. Six products of their residues fit a word, which saves the kernels most reductions.
const RANGE: std::ops::Range<u32> = 1 << 30..1_239_000_000;

pub(crate) struct Primes {
    first: VecDeque<u32>,
    rng: SmallRng,
    taken: FxHashSet<u32>,
}

impl Primes {
    pub(crate) fn new(options: &Options, problem: Fingerprint) -> Self {
        let first = options.first_primes.iter().copied().collect();
        Self {
            first,
            rng: SmallRng::seed_from_u64(fingerprint(&(options.seed, problem)) as u64),
            taken: FxHashSet::default(),
        }
    }

    /// Makes `prime` the second one to be drawn, which is the witness of a search that meets no bad luck.
    pub(crate) fn witnessed_by(mut self, prime: u32) -> Self {
        self.first.retain(|&other| other != prime);
        self.peek(1);
        self.first.insert(1, prime);
        self
    }

    /// The next primes, which stay next unless they are [excluded](Self::exclude).
    pub(super) fn peek(&mut self, count: usize) -> Vec<u32> {
        let next = self.draw(count);
        for &prime in next.iter().rev() {
            self.taken.remove(&prime);
            self.first.push_front(prime);
        }
        next
    }

    /// Keeps a prime that came from elsewhere from being drawn.
    pub(super) fn exclude(&mut self, prime: u32) {
        self.taken.insert(prime);
    }

    /// A fresh specialisation of `field`, which must have [enough](Specialisation::abound) of them.
    pub(crate) fn draw_for(&mut self, context: &Context, field: &Field) -> Result<Specialisation> {
        loop {
            context.check()?;
            let prime = field
                .prime()
                .map_or_else(|| self.draw(1)[0], |prime| prime.0);
            if let Some(at) = Specialisation::choose(context, field, prime, self.rng.random())? {
                return Ok(at);
            }
        }
    }

    /// Fresh primes from the [`RANGE`].
    pub(crate) fn draw(&mut self, count: usize) -> Vec<u32> {
        let candidates = std::iter::repeat_with(|| {
            self.first
                .pop_front()
                .unwrap_or_else(|| self.rng.random_range(RANGE) | 1)
        });
        candidates
            .filter(|&candidate| is_prime(candidate) && self.taken.insert(candidate))
            .take(count)
            .collect()
    }
}

/// The primes of one search.
pub(super) struct Record {
    pub(super) fresh: Primes,
    /// Those that an outcome has come for.
    known: FxHashSet<u32>,
    rejected: Vec<u32>,
}

impl Record {
    pub(super) fn new(fresh: Primes) -> Self {
        Self {
            fresh,
            known: FxHashSet::default(),
            rejected: Vec::new(),
        }
    }

    pub(super) fn has_outcomes(&self) -> bool {
        !self.known.is_empty()
    }

    /// Keeps primes that came from elsewhere from being drawn.
    pub(super) fn exclude(&mut self, primes: &[u32]) {
        for &prime in primes {
            self.fresh.exclude(prime);
        }
    }

    /// Cuts `image` down to the primes that are news, takes note of those, and returns their number.
    pub(super) fn admit(&mut self, image: &mut Image) -> usize {
        image.retain_primes(|prime| !self.known.contains(&prime));
        self.take_note(&image.primes)
    }

    /// Rejects those of `primes` that are news, and returns their number.
    pub(super) fn admit_unfit(&mut self, mut primes: Vec<u32>) -> usize {
        primes.retain(|prime| !self.known.contains(prime));
        self.rejected.extend(&primes);
        self.take_note(&primes)
    }

    fn take_note(&mut self, news: &[u32]) -> usize {
        self.exclude(news);
        self.known.extend(news);
        news.len()
    }

    pub(super) fn reject(&mut self, primes: impl IntoIterator<Item = u32>) {
        self.rejected.extend(primes);
    }

    /// Lets `prime` count as one that no outcome has come for.
    pub(super) fn forget(&mut self, prime: u32) {
        self.known.remove(&prime);
        self.rejected.retain(|&other| other != prime);
    }

    /// Moves the account to `report`. The `winners` count as used, unless they were rejected.
    pub(super) fn settle(&mut self, winners: impl IntoIterator<Item = u32>, report: &mut Report) {
        let mut rejected = std::mem::take(&mut self.rejected);
        rejected.sort_unstable();
        rejected.dedup();
        let is_used = |prime: &u32| rejected.binary_search(prime).is_err();
        report
            .primes_used
            .extend(winners.into_iter().filter(is_used));
        report.primes_rejected.extend(rejected);
    }
}
