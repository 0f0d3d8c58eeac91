//! Chinese remaindering with a running denominator.
//!
//! With `t = residue * denominator / (N/p) mod p` for each prime, the integer sought is `N` times the distance of
//! `Σ t/p` from the nearest integer. Its size alone therefore needs only the leading words of that sum.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Zero};
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::euclid::{from_words, reconstruct};
use super::lattice::{FRACTIONS, common_denominator};
use super::{LANES, Lanes, Moduli, Powers};
use crate::error::Result;
use crate::runtime::Context;

/// A fraction is believed if the modulus has this many bits to spare.
pub(crate) const MARGIN: u64 = 40;

/// Distinct primes, with the tables that recombine residues. Residues come as one [`Lanes`] for each 16 primes.
pub(crate) struct Remainders {
    primes: Vec<u32>,
    moduli: Vec<Moduli>,
    modulus: BigUint,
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

/// Big numbers, stored word by word so that their linear combinations are dot products.
pub(crate) struct Table {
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
            number
                .iter_u64_digits()
                .enumerate()
                .for_each(|(place, word)| words[place * count + index] = word);
        }
        Ok(Self { count, words })
    }

    fn width(&self) -> usize {
        self.words.len() / self.count
    }

    /// The words of `Σ factor * number`, with each number cut to its top `width` words. There are two more than that.
    fn combine(&self, factors: &[u64], width: usize) -> Vec<u64> {
        let mut result = Vec::with_capacity(width + 2);
        let mut carry = 0_u128;
        for words in self.words[self.words.len() - width * self.count..].chunks_exact(self.count) {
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
        for (weight, moduli) in denominator.weights.iter_mut().zip(&self.moduli) {
            *weight = moduli.mul(
                weight,
                &Powers::new(moduli).reduce(factor.iter_u64_digits()),
            );
        }
    }

    /// The numerators of `Σ t/p` over the products of two primes.
    fn numerators(
        &self,
        residues: impl Iterator<Item = Lanes>,
        denominator: &Denominator,
    ) -> Vec<u64> {
        let mut numerators = Vec::with_capacity(self.pairs.len());
        let batches = self.moduli.iter().zip(self.primes.chunks(LANES));
        for ((residue, weight), (moduli, primes)) in residues.zip(&denominator.weights).zip(batches)
        {
            let terms = moduli.mul(&residue, weight).to_array().map(u64::from);
            numerators.extend(
                terms
                    .chunks(2)
                    .zip(primes.chunks(2))
                    .map(|(terms, primes)| match *primes {
                        [p, q] => terms[0] * u64::from(q) + terms[1] * u64::from(p),
                        _ => terms[0],
                    }),
            );
        }
        numerators
    }

    /// The integer nearest to zero that has these residues times `denominator`.
    fn nearest(&self, residues: impl Iterator<Item = Lanes>, denominator: &Denominator) -> BigInt {
        let numerators = self.numerators(residues, denominator);
        let turns: f64 = numerators
            .iter()
            .zip(&self.pairs)
            .map(|(&top, &bottom)| top as f64 / bottom as f64)
            .sum();
        let sum = BigInt::from(from_words(
            &self.cofactors.combine(&numerators, self.cofactors.width()),
        ));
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
            self.nearest(self.moduli.iter().enumerate().map(sum), denominator)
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
        let nearest = self.nearest(residues, denominator);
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
    pub(crate) fn reciprocals(&self, context: &Context, bits: u64) -> Result<Table> {
        let width = self.words_to_show(bits);
        Table::new(
            context,
            self.pairs
                .iter()
                .map(|pair| (BigUint::one() << (64 * width)) / pair),
            width,
        )
    }

    fn words_to_show(&self, bits: u64) -> usize {
        (bits + self.truncation_bits() + 1).div_ceil(64) as usize
    }

    /// Each reciprocal is short by less than one unit of its last word, and each numerator is below 2^63.
    fn truncation_bits(&self) -> u64 {
        63 + u64::from(self.pairs.len().next_power_of_two().trailing_zeros())
    }

    /// A number `k` for which some integer `z` with the residues of `denominator * value` is proved to satisfy
    /// `|z| * 2^k <= N`. The work grows with `wanted`, beyond which `k` need not be sharp.
    pub(crate) fn headroom(
        &self,
        reciprocals: &Table,
        residues: impl Iterator<Item = Lanes>,
        denominator: &Denominator,
        wanted: u64,
    ) -> u64 {
        let width = self.words_to_show(wanted).min(reciprocals.width());
        let mut fraction = reciprocals.combine(&self.numerators(residues, denominator), width);
        fraction.truncate(fraction.len() - 2);
        let sign = if fraction[fraction.len() - 1] >> 63 == 1 {
            u64::MAX
        } else {
            0
        };
        let top = fraction.iter().rposition(|&word| word != sign);
        let bits = top.map_or(0, |place| {
            64 * (place as u64 + 1) - u64::from((fraction[place] ^ sign).leading_zeros())
        });
        (64 * fraction.len() as u64).saturating_sub(bits.max(self.truncation_bits()) + 1)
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
            for (value, wanted) in values
                .iter()
                .flat_map(|value| [(value, 1), (value, 130), (value, 400)])
            {
                let headroom = remainders.headroom(
                    &table,
                    residues(&remainders, &value.clone().into()),
                    &one,
                    wanted,
                );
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
