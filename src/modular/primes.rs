//! Random primes, none of them twice.
//!
//! They follow from the seed and the problem together. So a run repeats, and yet no input can be made of its own
//! primes: writing them into it draws others.

use std::collections::VecDeque;

use rand::{Rng, SeedableRng, rngs::SmallRng};
use rustc_hash::FxHashSet;

use super::specialisation::Specialisation;
use crate::arithmetic::{Field, is_prime};
use crate::error::Result;
use crate::fingerprint::{Fingerprint, fingerprint};
use crate::runtime::{Context, Options};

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

    /// Primes between 2^30 and 2^31, of which there are 50 million.
    pub(crate) fn draw(&mut self, count: usize) -> Vec<u32> {
        let candidates = std::iter::repeat_with(|| {
            self.first
                .pop_front()
                .unwrap_or_else(|| self.rng.random_range(1 << 30..1 << 31) | 1)
        });
        candidates
            .filter(|&candidate| is_prime(candidate) && self.taken.insert(candidate))
            .take(count)
            .collect()
    }
}
