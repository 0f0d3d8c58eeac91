//! Chinese remaindering with a running denominator.
//!
//! With `t = residue * denominator / (N/p) mod p` for each prime, the integer sought is `N` times the distance of
//! `Σ t/p` from the nearest integer. Its size alone therefore needs only the leading words of that sum.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Zero};
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::euclid::reconstruct;
use super::lattice::{FRACTIONS, common_denominator};
use super::places::{ABREAST, Matrix, Place, TILE, carry, fill_lane, lane_of};
use super::vector::Isa;
use super::words::from_words;
use super::{LANES, Lanes, Moduli, Powers};
use crate::error::Result;
use crate::runtime::Context;

/// A fraction is believed if the modulus has this many bits to spare.
pub(crate) const MARGIN: u64 = 40;

/// Distinct primes, with the tables that recombine residues. Residues come as one [`Lanes`] for each 16 primes.
pub(crate) struct Remainders {
    pub(super) isa: Isa,
    pub(super) primes: Vec<u32>,
    moduli: Vec<Moduli>,
    pub(super) modulus: BigUint,
    /// The inverses of `N/p`; 0 in the lanes past the last prime.
    inverses: Vec<Lanes>,
    /// The products of two primes each, which halve the work.
    pairs: Vec<u64>,
    cofactors: Table,
}

/// A denominator, with its residues multiplied into the weights of the primes.
pub(crate) struct Denominator {
    pub(crate) value: BigUint,
    weights: Vec<Lanes>,
}

/// The digits of `1/p` for each prime, from the last one kept up to the point.
pub(crate) struct Reciprocals(Matrix);

/// Big numbers, stored word by word so that their linear combinations are dot products.
struct Table {
    count: usize,
    words: Vec<u64>,
}

impl Table {
    fn new(
        context: &Context,
        numbers: impl ExactSizeIterator<Item = BigUint>,
        width: usize,
    ) -> Result<Self> {
        let count = numbers.len();
        let mut words = context.filled(0, count * width)?;
        for (index, number) in numbers.enumerate() {
            context.check()?;
            for (place, word) in number.iter_u64_digits().enumerate() {
                words[place * count + index] = word;
            }
        }
        Ok(Self { count, words })
    }

    /// The words of `Σ factor * number`.
    fn combine(&self, factors: &[u64]) -> Vec<u64> {
        let mut result = Vec::with_capacity(self.words.len() / self.count + 2);
        let mut carry = 0_u128;
        for words in self.words.chunks_exact(self.count) {
            let (mut sum, mut overflows) = (carry, 0_u64);
            for (&factor, &word) in factors.iter().zip(words) {
                let (next, overflow) = sum.overflowing_add(u128::from(factor) * u128::from(word));
                (sum, overflows) = (next, overflows + u64::from(overflow));
            }
            result.push(sum as u64);
            carry = sum >> 64 | u128::from(overflows) << 64;
        }
        result.extend([carry as u64, (carry >> 64) as u64]);
        result
    }
}

impl Remainders {
    /// Time and memory are quadratic in the number of primes.
    pub(crate) fn new(context: &Context, primes: Vec<u32>) -> Result<Self> {
        let moduli: Vec<Moduli> = primes.chunks(LANES).map(Moduli::new).collect();
        let pairs: Vec<u64> = primes
            .chunks(2)
            .map(|pair| pair.iter().map(|&p| u64::from(p)).product())
            .collect();
        let modulus: BigUint = pairs.iter().product();
        let inverse = |(batch, moduli): (usize, &Moduli)| {
            let cofactor =
                primes
                    .iter()
                    .enumerate()
                    .fold(Lanes::splat(1), |product, (index, prime)| {
                        if index / LANES == batch {
                            moduli.mul(
                                &Lanes::from_fn(
                                    |lane| if lane == index % LANES { 1 } else { *prime },
                                ),
                                &product,
                            )
                        } else {
                            moduli.mul(prime, &product)
                        }
                    });
            context.check().map(|()| moduli.inverse(&cofactor))
        };
        let inverses = moduli
            .iter()
            .enumerate()
            .map(inverse)
            .collect::<Result<_>>()?;
        let cofactors = Table::new(
            context,
            pairs.iter().map(|pair| &modulus / pair),
            modulus.iter_u64_digits().len(),
        )?;
        Ok(Self {
            isa: Isa::best(),
            primes,
            moduli,
            modulus,
            inverses,
            pairs,
            cofactors,
        })
    }

    pub(crate) fn moduli(&self) -> &[Moduli] {
        &self.moduli
    }

    /// A lower bound for the binary logarithm of the product of the primes.
    pub(crate) fn bits(&self) -> u64 {
        self.modulus.bits() - 1
    }

    pub(crate) fn denominator(&self, value: BigUint) -> Denominator {
        let mut denominator = Denominator {
            value: BigUint::one(),
            weights: self.inverses.clone(),
        };
        self.extend(&mut denominator, &value);
        denominator
    }

    fn extend(&self, denominator: &mut Denominator, factor: &BigUint) {
        denominator.value *= factor;
        let words = factor.to_u64_digits();
        for (weight, moduli) in denominator.weights.iter_mut().zip(&self.moduli) {
            *weight = moduli.mul(weight, &residues_of(moduli, &words));
        }
    }

    pub(super) fn extend_by_half_word(&self, denominator: &mut Denominator, factor: u32) {
        denominator.value *= factor;
        for (weight, moduli) in denominator.weights.iter_mut().zip(&self.moduli) {
            *weight = moduli.mul(&factor, weight);
        }
    }

    /// The `t` of each prime, and 0 in the lanes past the last.
    pub(super) fn terms(
        &self,
        residues: impl Iterator<Item = Lanes>,
        denominator: &Denominator,
    ) -> impl Iterator<Item = [u32; LANES]> {
        let batches = residues.zip(&denominator.weights).zip(&self.moduli);
        batches.map(|((residue, weight), moduli)| moduli.mul(&residue, weight).to_array())
    }

    /// The bits of a digit for which a word can sum a product with each `t`, one more product, and a carry.
    pub(super) fn digit_bits(&self) -> usize {
        64 - 31 - log2(self.primes.len() + 2) as usize
    }

    /// The integer nearest to zero that has these residues times `denominator`.
    fn numerator(
        &self,
        residues: impl Iterator<Item = Lanes>,
        denominator: &Denominator,
    ) -> BigInt {
        let terms: Vec<_> = self.terms(residues, denominator).collect();
        self.nearest(terms.as_flattened())
    }

    /// The integer nearest to zero that has these `t`.
    pub(super) fn nearest(&self, terms: &[u32]) -> BigInt {
        let over_a_pair = |(terms, primes): (&[u32], &[u32])| match *primes {
            [p, q] => u64::from(terms[0]) * u64::from(q) + u64::from(terms[1]) * u64::from(p),
            _ => terms[0].into(),
        };
        let pairs = terms.chunks(2).zip(self.primes.chunks(2));
        let numerators: Vec<u64> = pairs.map(over_a_pair).collect();
        let turns: f64 = numerators
            .iter()
            .zip(&self.pairs)
            .map(|(&top, &bottom)| top as f64 / bottom as f64)
            .sum();
        let sum = BigInt::from(from_words(&self.cofactors.combine(&numerators)));
        sum - BigInt::from(&self.modulus * turns.round() as u64)
    }

    /// A guess at a multiple of `denominator` that serves several fractions, from fewer primes than one of them needs.
    pub(crate) fn guess_denominator(
        &self,
        context: &Context,
        fractions: &[Vec<Lanes>],
        denominator: &Denominator,
    ) -> Result<Option<BigUint>> {
        if fractions.len() < FRACTIONS {
            return Ok(None);
        }
        // Neighbouring coefficients may be small multiples of each other, and random sums of many are not.
        let rng = &mut SmallRng::seed_from_u64(0);
        let residues = std::array::from_fn(|_| {
            let factors: Vec<u32> = fractions.iter().map(|_| rng.random_range(0..256)).collect();
            let sum = |(batch, moduli): (usize, &Moduli)| {
                moduli.dot(
                    factors
                        .iter()
                        .copied()
                        .zip(fractions.iter().map(|fraction| &fraction[batch])),
                )
            };
            self.numerator(self.moduli.iter().enumerate().map(sum), denominator)
        });
        Ok(
            common_denominator(context, &self.modulus, residues, MARGIN)?
                .map(|factor| factor * &denominator.value),
        )
    }

    /// The numerator of the fraction with these residues over `denominator`, which grows if it has to.
    /// `None` means that the primes are too few.
    pub(crate) fn lift(
        &self,
        residues: impl Iterator<Item = Lanes>,
        denominator: &mut Denominator,
    ) -> Option<BigInt> {
        let nearest = self.numerator(residues, denominator);
        if nearest.bits() + MARGIN < self.modulus.bits() {
            return Some(nearest);
        }
        let (numerator, factor) = reconstruct(&self.modulus, nearest.magnitude(), MARGIN)?;
        self.extend(denominator, &factor);
        Some(if nearest.sign() == Sign::Minus {
            -numerator
        } else {
            numerator
        })
    }

    /// The table with which [`headroom`](Self::headroom) can show up to `bits` bits.
    pub(crate) fn reciprocals(&self, context: &Context, bits: u64) -> Result<Reciprocals> {
        let digit_bits = self.digit_bits();
        let mut matrix = Matrix::default();
        let mut row = vec![0; self.tiles_to_show(bits) * TILE];
        for &prime in &self.primes {
            context.check()?;
            let mut rest = 1_u64;
            for digit in row.iter_mut().rev() {
                rest <<= digit_bits;
                *digit = (rest / u64::from(prime)) as u32;
                rest %= u64::from(prime);
            }
            matrix.push(&row);
        }
        Ok(Reciprocals(matrix))
    }

    fn tiles_to_show(&self, bits: u64) -> usize {
        ((bits + self.truncation_bits() + 1) as usize).div_ceil(TILE * self.digit_bits())
    }

    /// Each reciprocal is short by less than one unit of its last digit, and each `t` is below 2^31.
    fn truncation_bits(&self) -> u64 {
        31 + log2(self.primes.len())
    }

    /// For each of up to [`ABREAST`] `values`, given by their residues, a number `k` for which some integer `z` with the
    /// residues of `denominator * value` is proved to satisfy `|z| * 2^k <= N`. The work grows with `wanted`, beyond
    /// which `k` need not be sharp.
    pub(crate) fn headroom(
        &self,
        Reciprocals(reciprocals): &Reciprocals,
        values: impl ExactSizeIterator<Item = impl Iterator<Item = Lanes>>,
        denominator: &Denominator,
        wanted: u64,
    ) -> impl Iterator<Item = u64> {
        let count = values.len();
        debug_assert!(count <= ABREAST);
        let mut factors = vec![Place::default(); self.moduli.len() * LANES];
        for (lane, residues) in values.enumerate() {
            let batches = factors.as_chunks_mut::<LANES>().0.iter_mut();
            for (factors, terms) in batches.zip(self.terms(residues, denominator)) {
                fill_lane(factors, lane, terms.map(u64::from));
            }
        }
        let dropped = reciprocals
            .tiles()
            .saturating_sub(self.tiles_to_show(wanted));
        let mut fractions = Vec::new();
        reciprocals.combine(
            self.isa,
            &factors,
            dropped..reciprocals.tiles(),
            &mut fractions,
        );
        let digit_bits = self.digit_bits();
        carry(self.isa, &mut fractions, digit_bits);
        (0..count).map(move |lane| {
            // In units of the last digit, the sum is within 2^bits of an integer, and its error is no larger.
            let bits = signed_bits(&fractions, lane, digit_bits).max(self.truncation_bits());
            ((fractions.len() * digit_bits) as u64).saturating_sub(bits + 1)
        })
    }

    /// The primes that divide `denominator`: those at which the residues were wrong.
    pub(crate) fn divisors(&self, denominator: &Denominator) -> impl Iterator<Item = u32> {
        let divides = |index: usize| {
            denominator.weights[index / LANES]
                .get(index % LANES)
                .is_zero()
        };
        self.primes
            .iter()
            .enumerate()
            .filter(move |&(index, _)| divides(index))
            .map(|(_, &prime)| prime)
    }
}

/// The residues of one number. Horner's rule on blocks of its words needs far fewer powers than one dot product.
fn residues_of(moduli: &Moduli, words: &[u64]) -> Lanes {
    /// A block is one word shorter.
    const RADIX: [u64; 9] = [0, 0, 0, 0, 0, 0, 0, 0, 1];
    let mut powers = Powers::new(moduli);
    let mut reduce = |words: &[u64]| powers.reduce(words.iter().copied());
    if words.len() <= RADIX.len() {
        return reduce(words);
    }
    let radix = reduce(&RADIX);
    let mut residues = Lanes::default();
    for block in words.chunks(RADIX.len() - 1).rev() {
        residues = moduli.mul_add(&residues, &radix, &reduce(block));
    }
    residues
}

/// The logarithm, rounded up.
fn log2(count: usize) -> u64 {
    count.next_power_of_two().trailing_zeros().into()
}

/// The bits of the number in one lane, in two's complement, up to the last one that differs from its sign.
fn signed_bits(digits: &[Place], lane: usize, digit_bits: usize) -> u64 {
    let is_negative = digits[digits.len() - 1].0[lane] >> (digit_bits - 1) == 1;
    let sign = if is_negative {
        (1 << digit_bits) - 1
    } else {
        0
    };
    let Some(top) = lane_of(digits, lane).rposition(|digit| digit != sign) else {
        return 0;
    };
    (top * digit_bits) as u64 + u64::from((digits[top].0[lane] ^ sign).ilog2()) + 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::{Scalar, is_prime};
    use crate::runtime::{Options, run};

    fn remainders(count: usize) -> Remainders {
        let primes = || (1 << 30..).filter(|&n| is_prime(n)).take(count).collect();
        run(&Options::new(), |context| {
            Remainders::new(context, primes())
        })
        .unwrap()
    }

    fn residues(remainders: &Remainders, value: &Scalar) -> impl Iterator<Item = Lanes> {
        remainders
            .moduli()
            .iter()
            .map(|moduli| moduli.residues(std::slice::from_ref(value)).0[0])
    }

    #[test]
    fn fractions_come_back_over_a_growing_denominator() {
        for count in [21, 32, 33] {
            let remainders = remainders(count);
            let mut denominator = remainders.denominator(BigUint::one());
            for (top, bottom) in [(0, 0), (90, 0), (101, 150), (31, 20), (80, 170)] {
                let value =
                    Scalar::fraction(BigInt::from(-7).pow(top), BigUint::from(3_u32).pow(bottom));
                let numerator = remainders
                    .lift(residues(&remainders, &value), &mut denominator)
                    .unwrap();
                assert_eq!(
                    Scalar::fraction(numerator, denominator.value.clone()),
                    value
                );
            }
            let too_large = BigInt::from(7).pow(1000).into();
            assert_eq!(
                remainders.lift(residues(&remainders, &too_large), &mut denominator),
                None
            );
        }
    }

    #[test]
    fn residues_by_blocks_are_those_of_one_dot_product() {
        let remainders = remainders(5);
        for exponent in (0..2000).step_by(19) {
            let value = BigUint::from(3_u32).pow(exponent);
            let found = residues_of(&remainders.moduli[0], &value.to_u64_digits());
            let expected = residues(&remainders, &BigInt::from(value).into()).next();
            assert_eq!(Some(found), expected);
        }
    }

    #[test]
    fn headroom_is_true_and_nearly_sharp() {
        let remainders = remainders(35);
        let table = run(&Options::new(), |context| {
            remainders.reciprocals(context, 400)
        })
        .unwrap();
        let one = remainders.denominator(BigUint::one());
        for bits in 0..remainders.bits() - 1 {
            let values = [
                BigInt::one() << bits,
                -(BigInt::one() << bits),
                (BigInt::one() << bits) - 1,
            ];
            let scalars = values.clone().map(Scalar::from);
            let mut outcomes = Vec::new();
            for wanted in [1, 130, 400] {
                let residues = scalars.iter().map(|value| residues(&remainders, value));
                let headrooms = remainders.headroom(&table, residues, &one, wanted);
                outcomes.extend(
                    values
                        .iter()
                        .zip(headrooms)
                        .map(|(value, k)| (value, wanted, k)),
                );
            }
            assert_eq!(outcomes.len(), 9);
            for (value, wanted, headroom) in outcomes {
                assert!(
                    value.magnitude() << headroom <= remainders.modulus,
                    "{bits}"
                );
                assert!(
                    headroom + 3 >= (remainders.bits() - bits).min(wanted),
                    "{bits}"
                );
            }
        }
    }
}
