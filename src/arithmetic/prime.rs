//! Arithmetic modulo one prime below 2^31.

use num_bigint::{BigInt, BigUint, Sign};
use xxhash_rust::xxh3::xxh3_64;

/// A prime below 2^31. Residues are `u32` values below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Prime(pub(crate) u32);

impl Prime {
    pub(crate) fn add(self, a: u32, b: u32) -> u32 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.0))
    }

    pub(crate) fn neg(self, a: u32) -> u32 {
        if a == 0 { 0 } else { self.0 - a }
    }

    pub(crate) fn mul(self, a: u32, b: u32) -> u32 {
        (u64::from(a) * u64::from(b) % u64::from(self.0)) as u32
    }

    /// Reduction by a precomputed reciprocal, for long runs of numbers below 2^63.
    pub(crate) fn reducer(self) -> impl Fn(u64) -> u32 {
        let reciprocal = u128::from(u64::MAX / u64::from(self.0));
        move |value| {
            let rest = (value - ((u128::from(value) * reciprocal) >> 64) as u64 * u64::from(self.0))
                as u32;
            rest.min(rest.wrapping_sub(self.0))
        }
    }

    pub(crate) fn pow(self, base: u32, exponent: u64) -> u32 {
        (0..u64::BITS - exponent.leading_zeros())
            .rev()
            .fold(1, |power, bit| {
                let square = self.mul(power, power);
                if exponent >> bit & 1 == 1 {
                    self.mul(square, base)
                } else {
                    square
                }
            })
    }

    /// The inverse of `a`, or 0 for 0.
    pub(crate) fn inverse(self, a: u32) -> u32 {
        let mut remainders = (self.0, a);
        let mut cofactors = (0_i64, 1_i64);
        while let Some(quotient) = remainders.0.checked_div(remainders.1) {
            remainders = (remainders.1, remainders.0 - quotient * remainders.1);
            cofactors = (cofactors.1, cofactors.0 - i64::from(quotient) * cofactors.1);
        }
        cofactors.0.rem_euclid(self.0.into()) as u32
    }

    /// A residue that looks random, and follows from the prime and two numbers.
    pub(crate) fn scattered(self, draw: u32, index: u32) -> u32 {
        let bytes = [self.0, draw, index].map(u32::to_le_bytes);
        (xxh3_64(bytes.as_flattened()) % u64::from(self.0)) as u32
    }

    pub(crate) fn reduce_unsigned(self, value: &BigUint) -> u32 {
        let fold = |rest: u64, digit: u32| (rest << 32 | u64::from(digit)) % u64::from(self.0);
        value.iter_u32_digits().rev().fold(0, fold) as u32
    }

    pub(crate) fn reduce(self, value: &BigInt) -> u32 {
        let residue = self.reduce_unsigned(value.magnitude());
        if value.sign() == Sign::Minus {
            self.neg(residue)
        } else {
            residue
        }
    }
}

/// Miller-Rabin with the bases 2, 7 and 61, which no composite below 2^32 passes.
pub(crate) fn is_prime(n: u32) -> bool {
    if let Some(&factor) = [2, 3, 5, 7, 11, 13, 17, 19, 23, 61]
        .iter()
        .find(|&&factor| n.is_multiple_of(factor))
    {
        return n == factor;
    }
    if n == 1 {
        return false;
    }
    let modulus = Prime(n);
    let twos = (n - 1).trailing_zeros();
    [2, 7, 61].into_iter().all(|base| {
        let first = modulus.pow(base, ((n - 1) >> twos).into());
        let squares = std::iter::successors(Some(first), |&power| Some(modulus.mul(power, power)));
        first == 1 || squares.take(twos as usize).any(|power| power == n - 1)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in (0..5000).chain(i32::MAX as u32 - 500..=i32::MAX as u32) {
            assert_eq!(
                is_prime(n),
                n > 1 && (2..=n.isqrt()).all(|d| n % d != 0),
                "{n}"
            );
        }
        assert!(
            !is_prime(25_326_001),
            "a strong pseudoprime to the bases 2, 3 and 5"
        );
    }

    #[test]
    fn inverses_multiply_to_one() {
        for prime in [2, 3, 65521, i32::MAX as u32].map(Prime) {
            for a in [1, prime.0 / 2, prime.0 - 1] {
                assert_eq!(prime.mul(a, prime.inverse(a)), 1);
            }
            assert_eq!(prime.inverse(0), 0);
        }
    }
}
