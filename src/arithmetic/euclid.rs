//! Lehmer's form of Euclid's algorithm, for greatest common divisors and rational reconstruction.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::words::{bits, from_words};

/// Lehmer steps take no quotient of this many bits, so [`reconstruct`] gets to see every larger one.
const LARGE_QUOTIENT_BITS: u64 = 32;

pub(crate) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (larger, smaller) = if a >= b { (a, b) } else { (b, a) };
    match smaller.to_u64() {
        Some(0) => larger.clone(),
        Some(1) => BigUint::one(),
        Some(word) => word.gcd(&(larger % word).to_u64().unwrap_or(0)).into(),
        None => {
            let mut sequence = Remainders::new(larger, smaller, false);
            while sequence.remainders[1].len() > 1 {
                sequence.advance();
            }
            gcd(
                &from_words(&sequence.remainders[0]),
                &from_words(&sequence.remainders[1]),
            )
        }
    }
}

pub(crate) fn lcm(a: &BigUint, b: &BigUint) -> BigUint {
    if b.is_one() || a == b {
        a.clone()
    } else {
        a * (b / gcd(a, b))
    }
}

/// Error-tolerant rational reconstruction: a pair with `a ≡ b * residue` and `|a| * b < modulus / 2^margin`.
///
/// Euclid's algorithm on `(modulus, residue)` is the Gauss reduction of the lattice spanned by `(modulus, 0)` and
/// `(residue, 1)`, and a short vector shows as a large quotient. The pair is not cancelled: a prime at which the
/// residue is wrong divides both its members. `margin` must be at least 32.
pub(crate) fn reconstruct(
    modulus: &BigUint,
    residue: &BigUint,
    margin: u64,
) -> Option<(BigInt, BigUint)> {
    debug_assert!(margin >= LARGE_QUOTIENT_BITS && residue < modulus);
    let mut sequence = Remainders::new(modulus, residue, true);
    loop {
        let [previous, current] = &sequence.remainders;
        if bits(previous) > bits(current) + margin {
            let sign = if sequence.odd {
                Sign::Minus
            } else {
                Sign::Plus
            };
            return Some((
                BigInt::from_biguint(sign, from_words(current)),
                from_words(&sequence.cofactors[1]),
            ));
        }
        if bits(previous) <= margin {
            return None;
        }
        sequence.advance();
    }
}

/// Bits `shift..shift + 128` of a number.
fn window(words: &[u64], shift: u64) -> u128 {
    let word = |offset: usize| {
        u128::from(
            words
                .get((shift / 64) as usize + offset)
                .copied()
                .unwrap_or(0),
        )
    };
    (word(0) | word(1) << 64) >> (shift % 64) | (word(2) << 64) << (63 - shift % 64) << 1
}

/// Two successive remainders, with the absolute values of their cofactors if those are wanted.
struct Remainders {
    remainders: [Vec<u64>; 2],
    cofactors: [Vec<u64>; 2],
    /// Whether an odd number of steps was taken, which makes the second cofactor negative.
    odd: bool,
}

impl Remainders {
    fn new(larger: &BigUint, smaller: &BigUint, with_cofactors: bool) -> Self {
        let cofactors = [vec![], if with_cofactors { vec![1] } else { vec![] }];
        Self {
            remainders: [larger.to_u64_digits(), smaller.to_u64_digits()],
            cofactors,
            odd: false,
        }
    }

    /// Takes at least one step. The second remainder must not be zero.
    fn advance(&mut self) {
        let shift = bits(&self.remainders[0]).saturating_sub(128);
        let (steps, [u0, v0, u1, v1]) = simulate(
            window(&self.remainders[0], shift),
            window(&self.remainders[1], shift),
        );
        if steps == 0 {
            return self.divide();
        }
        let sign = if steps % 2 == 0 { 1 } else { -1 };
        transform(
            &mut self.remainders,
            [sign * u0, -sign * v0, -sign * u1, sign * v1],
        );
        if !self.cofactors[1].is_empty() {
            transform(&mut self.cofactors, [u0, v0, u1, v1]);
        }
        self.odd ^= steps % 2 == 1;
    }

    fn divide(&mut self) {
        let (quotient, rest) =
            from_words(&self.remainders[0]).div_rem(&from_words(&self.remainders[1]));
        self.remainders.swap(0, 1);
        self.remainders[1] = rest.to_u64_digits();
        if !self.cofactors[1].is_empty() && !quotient.is_zero() {
            let next = from_words(&self.cofactors[0]) + quotient * from_words(&self.cofactors[1]);
            self.cofactors[0] = next.to_u64_digits();
        }
        self.cofactors.swap(0, 1);
        self.odd ^= true;
    }
}

/// Runs Euclid's algorithm on leading bits while Jebelean's condition shows the quotients to be those of the whole
/// numbers. Returns the steps taken and the absolute values of their matrix, each below 2^62.
fn simulate(mut x: u128, mut y: u128) -> (u32, [i64; 4]) {
    let mut steps = 0;
    let [mut u0, mut v0, mut u1, mut v1] = [1_u64, 0, 0, 1];
    while y > x >> LARGE_QUOTIENT_BITS {
        // A quotient of the top 64 bits that is too small fails the condition below; one too large is mended.
        let shift = 64_u32.saturating_sub(x.leading_zeros());
        let mut quotient = (x >> shift) as u64 / (y >> shift) as u64;
        let product = y
            .checked_mul(quotient.into())
            .filter(|&product| product <= x);
        let rest = x - product.unwrap_or_else(|| {
            quotient -= 1;
            y.saturating_mul(quotient.into()).min(x)
        });
        let v2 = u128::from(v0) + u128::from(quotient) * u128::from(v1);
        if v2 >> 62 != 0 || rest < v2 || y.saturating_sub(rest) < v2 + u128::from(v1) {
            break;
        }
        [u0, v0, u1, v1] = [u1, v1, u0 + quotient * u1, v2 as u64];
        (x, y, steps) = (y, rest, steps + 1);
    }
    (steps, [u0, v0, u1, v1].map(|entry| entry as i64))
}

/// Multiplies a pair of numbers by a matrix with entries below 2^62, when both results are known to be non-negative.
fn transform(pair: &mut [Vec<u64>; 2], matrix: [i64; 4]) {
    let length = pair[0].len().max(pair[1].len()) + 1;
    for words in pair.iter_mut() {
        words.resize(length, 0);
    }
    let [a, b, c, d] = matrix.map(i128::from);
    let mut carries = (0_i128, 0_i128);
    let [first, second] = pair;
    for (x, y) in first.iter_mut().zip(second.iter_mut()) {
        let top = i128::from(*x);
        let bottom = i128::from(*y);
        let sums = (
            carries.0 + a * top + b * bottom,
            carries.1 + c * top + d * bottom,
        );
        (*x, *y) = (sums.0 as u64, sums.1 as u64);
        carries = (sums.0 >> 64, sums.1 >> 64);
    }
    debug_assert_eq!(carries, (0, 0));
    for words in pair {
        while words.pop_if(|top| *top == 0).is_some() {}
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;
    use crate::arithmetic::words::awkward_number as number;

    #[test]
    fn gcd_agrees_with_the_binary_algorithm() {
        let rng = &mut SmallRng::seed_from_u64(1);
        for _ in 0..5000 {
            let common = number(rng, 4);
            let a = number(rng, 12) * &common;
            let b = number(rng, 12) * &common;
            assert_eq!(gcd(&a, &b), a.gcd(&b), "{a} {b}");
        }
    }

    #[test]
    fn reconstruction_survives_a_wrong_residue_at_one_factor() {
        let rng = &mut SmallRng::seed_from_u64(2);
        let lucky = (BigUint::one() << 1279_u32) - 1_u32;
        let unlucky = BigUint::from(65521_u32);
        for round in 0..500 {
            let a = number(rng, 9) * 1_000_003_u32 + 7_u32;
            let b = BigUint::from(3_u32).pow(round / 2);
            let signed = if round % 2 == 0 {
                a.clone()
            } else {
                &lucky - &a
            };
            let residue = signed * b.modinv(&lucky).unwrap() % &lucky
                + &lucky * rng.random_range(0..65521_u32);
            let Some((top, bottom)) = reconstruct(&(&lucky * &unlucky), &residue, 200) else {
                panic!("{round}")
            };
            assert_eq!(top.magnitude() * b, a * bottom);
            assert_eq!(top.sign() == Sign::Minus, round % 2 == 1);
        }
    }

    #[test]
    fn a_random_residue_is_not_reconstructed() {
        let modulus = (BigUint::one() << 1279_u32) - 1_u32;
        let residue = BigUint::from(3_u32).modpow(&BigUint::from(123_456_789_u32), &modulus);
        assert_eq!(reconstruct(&modulus, &residue, 40), None);
    }
}
