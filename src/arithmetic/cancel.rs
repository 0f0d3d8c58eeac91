//! Lowest terms for a run of fractions whose denominators each divide the next, without a gcd for each.
//!
//! The denominators are kept as products. Cancelling the gcd with one factor after the other leaves lowest terms, even
//! if factors share primes. A *small* prime cancels often, and its exponent in a numerator is read from a residue. A
//! *large* factor mostly cancels in full or not at all, and one gcd with a product of numerators confirms that for all.

use std::ops::Range;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, ToPrimitive};
use smallvec::SmallVec;

use super::Scalar;
use super::euclid::gcd;
use super::montgomery::Product;
use super::places::ABREAST;
use super::vector::Isa;
use super::words::{self, WordModulus, from_words};
use crate::error::Result;
use crate::runtime::Context;

/// The odd primes below 256. The product of any eight fits a word.
const TRIAL_DIVISORS: [u64; 53] = [
    3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97,
    101, 103, 107, 109, 113, 127, 131, 137, 139, 149, 151, 157, 163, 167, 173, 179, 181, 191, 193,
    197, 199, 211, 223, 227, 229, 233, 239, 241, 251,
];

/// Up to this many numerators, a gcd for each is quicker than their product.
const FEW: usize = 3;

/// Integers in one allocation, each with the same number of words.
pub(crate) struct Integers {
    pub(super) width: usize,
    /// The absolute values.
    pub(super) words: Vec<u64>,
    pub(super) signs: Vec<Sign>,
}

impl Integers {
    pub(crate) fn new(values: &[BigInt]) -> Self {
        let lengths = values.iter().map(|value| value.iter_u64_digits().len());
        let width = lengths.max().unwrap_or(0).max(1);
        let mut words = Vec::with_capacity(width * values.len());
        for value in values {
            let end = words.len() + width;
            words.extend(value.iter_u64_digits());
            words.resize(end, 0);
        }
        Self {
            width,
            words,
            signs: values.iter().map(BigInt::sign).collect(),
        }
    }
}

/// Something that holds for the fractions from one position on.
#[derive(Clone)]
struct Since<T> {
    position: usize,
    value: T,
}

#[derive(Clone, Copy)]
struct PrimePower {
    prime: u64,
    exponent: u32,
}

/// The denominators of a run. Each list is by rising position.
#[derive(Clone)]
pub(crate) struct Denominators {
    values: Vec<Since<BigUint>>,
    /// The factors that are powers of odd small primes.
    small: Vec<Since<PrimePower>>,
    /// The other odd factors.
    large: Vec<Since<BigUint>>,
}

impl Denominators {
    /// All are 1.
    pub(crate) fn new() -> Self {
        Self {
            values: vec![Since {
                position: 0,
                value: BigUint::one(),
            }],
            small: Vec::new(),
            large: Vec::new(),
        }
    }

    pub(crate) fn last(&self) -> &BigUint {
        &self.values[self.values.len() - 1].value
    }

    /// Makes the denominators from `position` on `value`, which is a multiple of the last one.
    pub(crate) fn grow(&mut self, position: usize, value: BigUint) {
        let mut factor = &value / self.last();
        debug_assert_eq!(&factor * self.last(), value);
        self.values.pop_if(|last| last.position == position);
        self.values.push(Since { position, value });
        factor >>= factor.trailing_zeros().unwrap_or(0);
        let mut push_small = |prime, exponent| {
            let value = PrimePower { prime, exponent };
            self.small.push(Since { position, value });
        };
        for primes in TRIAL_DIVISORS.chunks(8) {
            if factor.is_one() {
                break;
            }
            let residue = remainder(&factor, primes.iter().product());
            for &prime in primes {
                if residue.is_multiple_of(prime) {
                    push_small(prime, take_out(&mut factor, prime));
                }
            }
        }
        // Below the square of 256, what trial division leaves is a prime.
        match factor.to_u16() {
            Some(1) => {}
            Some(prime) => push_small(prime.into(), 1),
            None => self.large.push(Since {
                position,
                value: factor,
            }),
        }
    }

    /// Those of a run that follows this one.
    pub(crate) fn sequel(&self) -> Self {
        fn throughout<T>(value: T) -> Since<T> {
            Since { position: 0, value }
        }
        let large = self.large.iter().map(|factor| factor.value.clone());
        Self {
            values: vec![throughout(self.last().clone())],
            small: self.prime_powers().into_iter().map(throughout).collect(),
            large: large.map(throughout).collect(),
        }
    }

    /// The odd small primes of the last denominator, rising.
    fn prime_powers(&self) -> Vec<PrimePower> {
        let mut powers: Vec<PrimePower> = self.small.iter().map(|factor| factor.value).collect();
        powers.sort_unstable_by_key(|power| power.prime);
        let total = |alike: &[PrimePower]| PrimePower {
            prime: alike[0].prime,
            exponent: alike.iter().map(|power| power.exponent).sum(),
        };
        let by_prime = powers.chunk_by(|a, b| a.prime == b.prime);
        by_prime.map(total).collect()
    }

    /// The fractions with these numerators, in lowest terms.
    pub(crate) fn cancel(
        &self,
        context: &Context,
        mut numerators: Integers,
    ) -> Result<Vec<Scalar>> {
        let count = numerators.signs.len();
        let width = self.last().iter_u64_digits().len();
        let mut denominators = self.words(count, width);
        let mut fractions = Vec::with_capacity(count);
        let tops = numerators.words.chunks_exact_mut(numerators.width);
        for (mut numerator, mut denominator) in tops.zip(denominators.chunks_exact_mut(width)) {
            words::trim(&mut numerator);
            words::trim(&mut denominator);
            fractions.push(Fraction {
                numerator,
                denominator,
            });
        }
        for factor in &self.large {
            let concerned = fractions.iter_mut().skip(factor.position);
            let mut concerned: Vec<_> = concerned.filter(|f| !f.numerator.is_empty()).collect();
            cancel_factor(context, &mut concerned, &factor.value)?;
        }
        let mut small_primes = SmallPrimes::new(&self.prime_powers());
        let mut small_factors = self.small.iter().peekable();
        let mut scalars = Vec::with_capacity(count);
        for (position, (mut fraction, sign)) in
            fractions.into_iter().zip(numerators.signs).enumerate()
        {
            context.check()?;
            while let Some(factor) = small_factors.next_if(|factor| factor.position <= position) {
                small_primes.multiply(factor.value);
            }
            if fraction.numerator.is_empty() {
                scalars.push(Scalar::ZERO);
                continue;
            }
            small_primes.cancel(&mut fraction);
            scalars.push(fraction.without_twos(sign));
        }
        Ok(scalars)
    }

    /// The first `count` denominators, each as `width` words.
    fn words(&self, count: usize, width: usize) -> Vec<u64> {
        let mut words = Vec::with_capacity(count * width);
        let mut changes = self.values.iter().peekable();
        for position in 0..count {
            if let Some(change) = changes.next_if(|change| change.position == position) {
                words.extend(change.value.iter_u64_digits());
                words.resize((position + 1) * width, 0);
            } else {
                words.extend_from_within((position - 1) * width..);
            }
        }
        words
    }
}

fn remainder(number: &BigUint, modulus: u64) -> u64 {
    (number % modulus).iter_u64_digits().next().unwrap_or(0)
}

/// Divides `number` by `prime` as often as it can, and returns how often.
fn take_out(number: &mut BigUint, prime: u64) -> u32 {
    let most = u64::MAX.ilog(prime);
    let mut exponent = 0;
    loop {
        let mut residue = remainder(number, prime.pow(most));
        let mut count = 0;
        while count < most && residue.is_multiple_of(prime) {
            residue /= prime;
            count += 1;
        }
        *number /= prime.pow(count);
        exponent += count;
        if count < most {
            return exponent;
        }
    }
}

/// The words of a fraction's absolute value, with no zeros at the top.
struct Fraction<'a> {
    numerator: &'a mut [u64],
    denominator: &'a mut [u64],
}

impl Fraction<'_> {
    /// Divides both parts by an odd common divisor.
    fn divide(&mut self, divisor: &[u64]) {
        match *divisor {
            [1] => {}
            [word] => words::divide_both_exactly(&mut self.numerator, &mut self.denominator, word),
            _ => {
                words::divide_exactly(&mut self.numerator, divisor);
                words::divide_exactly(&mut self.denominator, divisor);
            }
        }
    }

    /// The fraction in lowest terms, when only a power of two is left to cancel.
    fn without_twos(&self, sign: Sign) -> Scalar {
        let twos =
            words::trailing_zeros(self.numerator).min(words::trailing_zeros(self.denominator));
        Scalar::coprime(
            BigInt::from_biguint(sign, words::shifted_right(self.numerator, twos)),
            words::shifted_right(self.denominator, twos),
        )
    }
}

/// Divides each fraction by the gcd of its numerator, which is not zero, and a `factor` of its denominator. Returns a
/// proper divisor of the factor, if one came to light.
fn cancel_factor(
    context: &Context,
    fractions: &mut [&mut Fraction],
    factor: &BigUint,
) -> Result<Option<BigUint>> {
    if fractions.len() <= FEW {
        return cancel_one_by_one(context, fractions, factor);
    }
    let factor_words = factor.to_u64_digits();
    let mut product = Product::new(Isa::best(), &factor_words);
    let mut others = Vec::with_capacity(fractions.len());
    for group in fractions.chunks_mut(ABREAST) {
        context.check()?;
        let numerators: SmallVec<[&[u64]; ABREAST]> =
            group.iter().map(|fraction| &*fraction.numerator).collect();
        let is_multiple = product.take(&numerators);
        drop(numerators);
        for (fraction, is_multiple) in group.iter_mut().zip(is_multiple) {
            if is_multiple {
                fraction.divide(&factor_words);
            } else {
                others.push(&mut **fraction);
            }
        }
    }
    // Whatever cancels from one of the others divides this.
    let shared = gcd(&product.finish(), factor);
    if shared.is_one() {
        return Ok(None);
    }
    if shared != *factor {
        cancel_factor(context, &mut others, &shared)?;
        return Ok(Some(shared));
    }
    // Parts of the factor cancel in different places. A part that one half reveals is likely to serve the other.
    let middle = others.len() / 2;
    let (first, second) = others.split_at_mut(middle);
    let Some(part) = cancel_factor(context, first, factor)? else {
        return cancel_factor(context, second, factor);
    };
    cancel_factor(context, second, &part)?;
    cancel_factor(context, second, &(factor / &part))?;
    Ok(Some(part))
}

/// The plain twin of [`cancel_factor`].
fn cancel_one_by_one(
    context: &Context,
    fractions: &mut [&mut Fraction],
    factor: &BigUint,
) -> Result<Option<BigUint>> {
    let mut part = None;
    for fraction in fractions {
        context.check()?;
        let common = gcd(&from_words(fraction.numerator), factor);
        fraction.divide(&common.to_u64_digits());
        if !common.is_one() && common != *factor {
            part = Some(common);
        }
    }
    Ok(part)
}

/// The odd small primes of a run, in groups for each of which one residue serves.
struct SmallPrimes {
    primes: Vec<SmallPrime>,
    groups: Vec<Group>,
}

struct Group {
    primes: Range<usize>,
    modulus: WordModulus,
}

struct SmallPrime {
    prime: u64,
    /// Its inverse modulo 2^64. That maps the multiples of the prime, and no other words, to `largest_quotient` or less.
    inverse: u64,
    largest_quotient: u64,
    /// Its exponent in the modulus of its group.
    in_modulus: u32,
    /// Its exponent in the current denominator.
    in_denominator: u32,
    /// How often it may still cancel from the current fraction.
    open: u32,
}

impl SmallPrime {
    /// The power that cancels, as far as the numerator's `residue` shows.
    fn cancelling_power(&mut self, mut residue: u64) -> u64 {
        let most = self.in_modulus.min(self.open);
        let mut power = 1;
        for _ in 0..most {
            residue = residue.wrapping_mul(self.inverse);
            if residue > self.largest_quotient {
                self.open = 0;
                return power;
            }
            power *= self.prime;
        }
        self.open -= most;
        power
    }
}

impl SmallPrimes {
    /// For denominators that grow from 1 to the product of `powers`.
    fn new(powers: &[PrimePower]) -> Self {
        let mut primes = Vec::with_capacity(powers.len());
        let mut groups: Vec<Group> = Vec::new();
        for (index, &PrimePower { prime, exponent }) in powers.iter().enumerate() {
            let in_modulus = exponent.min(u64::MAX.ilog(prime));
            let power = prime.pow(in_modulus);
            if let Some(group) = groups.last_mut()
                && let Some(modulus) = group.modulus.value().checked_mul(power)
            {
                group.primes.end += 1;
                group.modulus = WordModulus::new(modulus);
            } else {
                groups.push(Group {
                    primes: index..index + 1,
                    modulus: WordModulus::new(power),
                });
            }
            primes.push(SmallPrime {
                prime,
                inverse: words::inverse(prime),
                largest_quotient: u64::MAX / prime,
                in_modulus,
                in_denominator: 0,
                open: 0,
            });
        }
        Self { primes, groups }
    }

    /// Lets the current denominator grow.
    fn multiply(&mut self, factor: PrimePower) {
        let index = self
            .primes
            .partition_point(|small| small.prime < factor.prime);
        self.primes[index].in_denominator += factor.exponent;
    }

    fn cancel(&mut self, fraction: &mut Fraction) {
        for small in &mut self.primes {
            small.open = small.in_denominator;
        }
        while self.primes.iter().any(|small| small.open > 0) {
            // Dividing by the primes of one group has no bearing on the others, so it can wait until a word is full.
            let mut divisor = 1_u64;
            for group in &mut self.groups {
                let primes = &mut self.primes[group.primes.clone()];
                if primes.iter().all(|small| small.open == 0) {
                    continue;
                }
                let residue = group.modulus.residue(fraction.numerator.iter().copied());
                let mut common = 1;
                for small in primes {
                    common *= small.cancelling_power(residue);
                }
                if let Some(product) = divisor.checked_mul(common) {
                    divisor = product;
                } else {
                    fraction.divide(&[divisor]);
                    divisor = common;
                }
            }
            fraction.divide(&[divisor]);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;
    use crate::arithmetic::is_prime;
    use crate::arithmetic::words::awkward_number;
    use crate::runtime::{Options, run};

    #[test]
    fn the_trial_divisors_are_all_odd_primes_below_256() {
        let primes = (3..256).filter(|&number| is_prime(number));
        assert!(primes.map(u64::from).eq(TRIAL_DIVISORS));
    }

    /// Numerators and denominators are made of the same few atoms, so they share any part of any factor.
    #[test]
    fn fractions_agree_with_a_gcd_for_each() {
        for seed in 0..150 {
            let rng = &mut SmallRng::seed_from_u64(seed);
            let small = [2_u32, 3, 7, 251, 257, 65521, 65537, 257 * 263];
            let mut atoms = small.map(BigUint::from).to_vec();
            atoms.extend([(2_u32, 70), (3, 45), (257, 9)].map(|(p, e)| BigUint::from(p).pow(e)));
            atoms.extend((0..4).map(|_| awkward_number(rng, 4) + 1_u32));
            let product = |rng: &mut SmallRng, most: u64| -> BigUint {
                (0..rng.random_range(0..=most))
                    .map(|_| &atoms[rng.random_range(0..atoms.len())])
                    .product()
            };
            let mut denominators = Denominators::new();
            for _ in 0..2 {
                let mut numerators = Vec::new();
                let mut expected = Vec::new();
                for position in 0..rng.random_range(0..50) {
                    while rng.random_range(0..12) == 0 {
                        denominators.grow(position, denominators.last() * product(rng, 4));
                    }
                    let sign = [Sign::Plus, Sign::Minus][position % 2];
                    let magnitude = awkward_number(rng, 3) * product(rng, seed % 9);
                    let numerator = BigInt::from_biguint(sign, magnitude);
                    let denominator = denominators.last().clone();
                    expected.push(Scalar::fraction(numerator.clone(), denominator));
                    numerators.push(numerator);
                }
                let found = run(&Options::new(), |context| {
                    denominators.cancel(context, Integers::new(&numerators))
                });
                assert_eq!(found.unwrap(), expected, "seed {seed}");
                denominators = denominators.sequel();
            }
        }
    }
}
