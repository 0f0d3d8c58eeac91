//! Chinese remaindering in bulk, in the terms of [`crt`](super::crt).
//!
//! It has two steps. The first goes from number to number, since each may make the running denominator grow. It needs
//! only 128 bits of `Σ t/p`: they show whether the numerator is small, and else mostly the factor that the denominator
//! lacks. The second makes the numerators of a whole run by one matrix product, and runs are independent of each other.

use std::sync::OnceLock;

use num_bigint::{BigUint, Sign};
use num_traits::One;

use super::cancel::Integers;
use super::crt::{Denominator, MARGIN, Remainders};
use super::places::{
    ABREAST, Matrix, Place, carry, clear, digits_of, fill_lane, in_each_lane, join, lane_of,
};
use super::words::negate;
use super::{LANES, Lanes};
use crate::error::Result;
use crate::runtime::Context;

/// The matrix grows with the square of the primes, to 6 MB for this many. With more, numbers are made one by one.
const MOST_PRIMES: usize = 1024;

/// The 128 bits of a reciprocal are cut into so many pieces of so many bits.
const PIECES: usize = 5;
const PIECE_BITS: usize = 26;
/// The products of a `t` and a piece that a word can sum.
const SUMMANDS: usize = 1 << (64 - 31 - PIECE_BITS);

/// [`Remainders`], with the tables for many numbers.
pub(crate) struct Recombination {
    pub(crate) remainders: Remainders,
    /// The pieces of `2^128 / p`, with a prime in each lane.
    reciprocals: Vec<[Place; PIECES]>,
    /// A row for each `N/p`, and one for `-N` in two's complement.
    cofactors: OnceLock<Matrix>,
}

/// Numbers whose numerators are known to be small, and are yet to be made.
pub(crate) struct Pending {
    /// For each number, the `t` of each prime.
    terms: Vec<[u32; LANES]>,
    /// For each number, the integer nearest to `Σ t/p`.
    turns: Vec<u64>,
}

impl Pending {
    pub(crate) fn len(&self) -> usize {
        self.turns.len()
    }
}

/// An estimate of `Σ t/p`.
struct Estimate {
    /// The nearest integer, if the sum is close to one.
    turns: u64,
    /// The first 128 bits after the point.
    fraction: u128,
}

impl Recombination {
    pub(crate) fn new(remainders: Remainders) -> Self {
        let pieces = |primes: &[u32]| {
            let mut pieces = [Place::default(); PIECES];
            for (lane, &prime) in primes.iter().enumerate() {
                let reciprocal = u128::MAX / u128::from(prime);
                let words = [reciprocal as u64, (reciprocal >> 64) as u64];
                let digits = digits_of(&words, PIECE_BITS).map(u64::from);
                fill_lane(&mut pieces, lane, digits);
            }
            pieces
        };
        Self {
            reciprocals: remainders.primes.chunks(ABREAST).map(pieces).collect(),
            cofactors: OnceLock::new(),
            remainders,
        }
    }

    /// Room for so many numbers.
    pub(crate) fn pending(&self, count: usize) -> Pending {
        Pending {
            terms: Vec::with_capacity(count * self.remainders.moduli().len()),
            turns: Vec::with_capacity(count),
        }
    }

    /// As [`Remainders::lift`], but the numerator is left `pending`. Returns whether the primes suffice.
    pub(crate) fn admit(
        &self,
        residues: &[Lanes],
        denominator: &mut Denominator,
        pending: &mut Pending,
    ) -> bool {
        let start = pending.terms.len();
        let mut estimate_over = |denominator: &Denominator| {
            pending.terms.truncate(start);
            let terms = self.remainders.terms(residues.iter().copied(), denominator);
            pending.terms.extend(terms);
            self.estimate(pending.terms[start..].as_flattened())
        };
        let mut estimate = estimate_over(denominator);
        match self.missing_factor(estimate.fraction) {
            Some(1) => {}
            Some(factor) => {
                self.remainders.extend_by_half_word(denominator, factor);
                estimate = estimate_over(denominator);
            }
            None => {
                let numerator = self.remainders.lift(residues.iter().copied(), denominator);
                if numerator.is_none() {
                    pending.terms.truncate(start);
                    return false;
                }
                estimate = estimate_over(denominator);
            }
        }
        debug_assert!((estimate.fraction as i128).unsigned_abs() >> (130 - MARGIN) == 0);
        pending.turns.push(estimate.turns);
        true
    }

    fn estimate(&self, terms: &[u32]) -> Estimate {
        let mut fraction = 0_u128;
        let mut whole = 0.5;
        let reciprocals = self.reciprocals.chunks(SUMMANDS / ABREAST);
        for (terms, reciprocals) in terms.chunks(SUMMANDS).zip(reciprocals) {
            let mut sums = [Place::default(); PIECES];
            sum_pieces(
                self.remainders.isa,
                terms.as_chunks().0,
                reciprocals,
                &mut sums,
            );
            for (piece, sums) in sums.iter().enumerate() {
                let sum: u64 = sums.0.iter().sum();
                let weight = 1_u128 << (piece * PIECE_BITS);
                fraction = fraction.wrapping_add(u128::from(sum) << (piece * PIECE_BITS));
                whole += sum as f64 * (weight as f64 / u128::MAX as f64);
            }
        }
        Estimate {
            turns: whole as u64,
            fraction,
        }
    }

    /// The factor of the denominator that makes the numerator small, if an estimate with this `fraction` is enough to
    /// show it. That is the denominator of a convergent, and it passes a stricter test than that of `lift`.
    fn missing_factor(&self, fraction: u128) -> Option<u32> {
        if self.remainders.bits() < 2 * MARGIN {
            return None;
        }
        // Each reciprocal is short by at most one unit, and each `t` is below 2^31.
        let error = (self.remainders.primes.len() as u128) << 31;
        let mut distances = [u128::MAX, (fraction as i128).unsigned_abs()];
        let mut factors = [0_u32, 1];
        loop {
            // The factor times the fraction is this far from an integer.
            let [previous, distance] = distances;
            let factor = factors[1];
            let tolerance = previous >> (MARGIN + 2);
            let uncertainty = error * u128::from(factor);
            if distance + uncertainty < tolerance {
                return Some(factor);
            }
            if uncertainty >= tolerance || distance == 0 {
                return None;
            }
            let quotient = u32::try_from(previous / distance).ok()?;
            distances = [distance, previous - u128::from(quotient) * distance];
            factors = [
                factor,
                quotient.checked_mul(factor)?.checked_add(factors[0])?,
            ];
        }
    }

    /// The numerators.
    pub(crate) fn integers(&self, context: &Context, pending: &Pending) -> Result<Integers> {
        let remainders = &self.remainders;
        let batches = remainders.moduli().len();
        let primes = remainders.primes.len();
        if primes > MOST_PRIMES {
            let integer = |terms: &[[u32; LANES]]| {
                context.check()?;
                Ok(remainders.nearest(terms.as_flattened()))
            };
            let values = pending.terms.chunks(batches).map(integer);
            return Ok(Integers::new(&values.collect::<Result<Vec<_>>>()?));
        }
        let isa = remainders.isa;
        let digit_bits = remainders.digit_bits();
        let width = remainders.modulus.iter_u64_digits().len();
        let cofactors = self.cofactors.get_or_init(|| self.cofactors(width));
        let mut integers = Integers {
            width,
            words: Vec::with_capacity(width * pending.len()),
            signs: Vec::with_capacity(pending.len()),
        };
        let mut factors = vec![Place::default(); primes + 1];
        let mut sums = Vec::new();
        let mut words = Vec::new();
        let groups = pending.terms.chunks(batches * ABREAST);
        for (group, turns) in groups.zip(pending.turns.chunks(ABREAST)) {
            context.check()?;
            for (lane, terms) in group.chunks(batches).enumerate() {
                let terms = terms.as_flattened().iter().map(|&term| term.into());
                fill_lane(&mut factors, lane, terms);
                factors[primes].0[lane] = turns[lane];
            }
            cofactors.combine(isa, &factors, 0..cofactors.tiles(), &mut sums);
            carry(isa, &mut sums, digit_bits);
            clear(&mut words, (sums.len() * digit_bits).div_ceil(64));
            join(isa, &sums, digit_bits, &mut words);
            for lane in 0..turns.len() {
                let start = integers.words.len();
                integers.words.extend(lane_of(&words[..width], lane));
                if words[width - 1].0[lane] >> 63 == 1 {
                    negate(&mut integers.words[start..]);
                    integers.signs.push(Sign::Minus);
                } else {
                    integers.signs.push(Sign::Plus);
                }
            }
        }
        Ok(integers)
    }

    /// The matrix for results modulo `2^(64 * width)`.
    fn cofactors(&self, width: usize) -> Matrix {
        let Remainders {
            primes, modulus, ..
        } = &self.remainders;
        let digit_bits = self.remainders.digit_bits();
        let negated = (BigUint::one() << (64 * width)) - modulus;
        let mut matrix = Matrix::default();
        let mut row = Vec::new();
        for number in primes.iter().map(|&prime| modulus / prime).chain([negated]) {
            let words = number.to_u64_digits();
            row.clear();
            row.extend(digits_of(&words, digit_bits).take((64 * width).div_ceil(digit_bits)));
            matrix.push(&row);
        }
        matrix
    }
}

in_each_lane! {
    /// The dot product of `terms` with each piece of their `reciprocals`, but for the sum over the lanes.
    fn sum_pieces[at](terms: &[[u32; ABREAST]], reciprocals: &[[Place; PIECES]], sums: &mut [Place; PIECES]) {
        let mut totals = [V::splat(0); PIECES];
        for (terms, pieces) in terms.iter().zip(reciprocals) {
            let terms = Place(terms.map(u64::from)).get::<V>(at);
            for piece in 0..PIECES {
                totals[piece] = totals[piece].add(terms.mul_low(pieces[piece].get(at)));
            }
        }
        for piece in 0..PIECES {
            sums[piece].set(at, totals[piece]);
        }
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;
    use crate::arithmetic::cancel::Denominators;
    use crate::arithmetic::words::awkward_number;
    use crate::arithmetic::{Isa, Scalar, is_prime};
    use crate::runtime::{Options, run};

    /// Lifts random fractions in bulk and one by one, which must take the same decisions.
    fn compare(context: &Context, primes: Vec<u32>, isa: Isa, count: usize) -> Result<()> {
        let rng = &mut SmallRng::seed_from_u64(primes.len() as u64);
        let words = primes.len() / 2 + 1;
        let mut remainders = Remainders::new(context, primes)?;
        remainders.isa = isa;
        let bulk = Recombination::new(remainders);
        let mut running = bulk.remainders.denominator(BigUint::one());
        let mut single = bulk.remainders.denominator(BigUint::one());
        let mut pending = bulk.pending(count);
        let mut expected = Vec::new();
        for index in 0..count {
            let sign = [Sign::Plus, Sign::Minus][index % 2];
            let numerator = BigInt::from_biguint(sign, awkward_number(rng, words));
            let denominator = BigUint::from(7_u32).pow(rng.random_range(0..=index as u32));
            let value = [Scalar::fraction(numerator, denominator)];
            let batches = bulk.remainders.moduli().iter();
            let residues: Vec<Lanes> = batches.map(|batch| batch.residues(&value).0[0]).collect();
            let lifted = bulk.remainders.lift(residues.iter().copied(), &mut single);
            let is_admitted = bulk.admit(&residues, &mut running, &mut pending);
            assert_eq!(is_admitted, lifted.is_some());
            assert_eq!(running.value, single.value);
            expected.extend(lifted.map(Scalar::from));
        }
        let found = Denominators::new().cancel(context, bulk.integers(context, &pending)?)?;
        assert_eq!(found, expected, "{isa:?}");
        Ok(())
    }

    #[test]
    fn numerators_in_bulk_agree_with_single_lifts() {
        let largest = |count| (0..1 << 31).rev().filter(|&n| is_prime(n)).take(count);
        let outcome = run(&Options::new(), |context| {
            for isa in Isa::available() {
                for count in [1, 2, 3, 6, 17, 30, 31, 126, 129] {
                    compare(context, largest(count).collect(), isa, 45)?;
                }
                let with_tiny = [2, 3, 5].into_iter().chain(largest(9));
                compare(context, with_tiny.collect(), isa, 45)?;
            }
            compare(context, largest(MOST_PRIMES + 1).collect(), Isa::best(), 4)
        });
        outcome.unwrap();
    }
}
