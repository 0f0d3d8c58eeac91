//! Integers that cost no allocation while they fit a word.

use std::borrow::Cow;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive};

use super::euclid::gcd;
use super::{Prime, Scalar};

/// `Small` holds exactly the values whose absolute value fits an `i64`, so negating and dividing never overflow.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Integer {
    Small(i64),
    Big(BigInt),
}

impl Integer {
    pub(crate) const ZERO: Self = Self::Small(0);
    pub(crate) const ONE: Self = Self::Small(1);

    pub(crate) fn numerator(value: &Scalar) -> Self {
        match value {
            Scalar::Small(value) => i128::from(*value).into(),
            _ => value.numerator().into_owned().into(),
        }
    }

    pub(crate) fn denominator(value: &Scalar) -> Self {
        if value.is_integer() {
            Self::ONE
        } else {
            BigInt::from(value.denominator().into_owned()).into()
        }
    }

    /// The fraction with a positive `denominator` that has no factor in common with `self`.
    pub(crate) fn over(self, denominator: &Self) -> Scalar {
        match (self, denominator) {
            (Self::Small(value), Self::Small(1)) => Scalar::Small(value),
            (Self::Small(value), _) => {
                Scalar::coprime(value.into(), denominator.magnitude().into_owned())
            }
            (Self::Big(value), _) => Scalar::coprime(value, denominator.magnitude().into_owned()),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    pub(crate) fn is_one(&self) -> bool {
        matches!(self, Self::Small(1))
    }

    pub(crate) fn is_negative(&self) -> bool {
        match self {
            Self::Small(value) => *value < 0,
            Self::Big(value) => value.is_negative(),
        }
    }

    /// The words of a long number, and 0 for one that needs no allocation.
    #[inline]
    pub(crate) fn words(&self) -> u64 {
        match self {
            Self::Small(_) => 0,
            Self::Big(value) => value.iter_u64_digits().len() as u64,
        }
    }

    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Small(value) => Self::Small(-value),
            Self::Big(value) => Self::Big(-value),
        }
    }

    #[inline]
    pub(crate) fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
            (Self::Big(big), Self::Small(small)) | (Self::Small(small), Self::Big(big)) => {
                (big * small).into()
            }
            (Self::Big(a), Self::Big(b)) => Self::Big(a * b),
        }
    }

    /// Adds `a * b`.
    #[inline]
    pub(crate) fn add_product(&mut self, a: &Self, b: &Self) {
        *self = match (&*self, a, b) {
            (Self::Small(sum), Self::Small(a), Self::Small(b)) => {
                (i128::from(*sum) + i128::from(*a) * i128::from(*b)).into()
            }
            _ => std::mem::replace(self, Self::ZERO).plus(a.times(b)),
        }
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Self::Small(0), other) => other,
            (Self::Small(a), Self::Small(b)) => (i128::from(a) + i128::from(b)).into(),
            (Self::Big(big), Self::Small(small)) | (Self::Small(small), Self::Big(big)) => {
                (big + small).into()
            }
            (Self::Big(a), Self::Big(b)) => (a + b).into(),
        }
    }

    /// The quotient by a number that divides `self`.
    pub(crate) fn divided_by(&self, divisor: &Self) -> Self {
        match (self, divisor) {
            (Self::Small(a), Self::Small(b)) => Self::Small(a / b),
            // The one small multiple of a long number is 0.
            (Self::Small(_), Self::Big(_)) => Self::ZERO,
            (Self::Big(a), Self::Small(b)) => (a / b).into(),
            (Self::Big(a), Self::Big(b)) => (a / b).into(),
        }
    }

    /// The greatest common divisor, which is not negative.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Small(1), _) | (_, Self::Small(1)) => Self::ONE,
            (Self::Small(a), Self::Small(b)) => Self::Small(a.gcd(b)),
            _ => BigInt::from(gcd(&self.magnitude(), &other.magnitude())).into(),
        }
    }

    /// The least common multiple of two positive numbers.
    pub(crate) fn lcm(&self, other: &Self) -> Self {
        self.times(&other.divided_by(&self.gcd(other)))
    }

    pub(crate) fn residue(&self, prime: Prime) -> u32 {
        match self {
            Self::Small(value) => value.rem_euclid(prime.0.into()) as u32,
            Self::Big(value) => prime.reduce(value),
        }
    }

    pub(crate) fn to_big(&self) -> BigInt {
        match self {
            Self::Small(value) => (*value).into(),
            Self::Big(value) => value.clone(),
        }
    }

    pub(crate) fn magnitude(&self) -> Cow<'_, BigUint> {
        match self {
            Self::Small(value) => Cow::Owned(value.unsigned_abs().into()),
            Self::Big(value) => Cow::Borrowed(value.magnitude()),
        }
    }
}

impl Default for Integer {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<u32> for Integer {
    fn from(value: u32) -> Self {
        Self::Small(value.into())
    }
}

impl From<i128> for Integer {
    #[inline]
    fn from(value: i128) -> Self {
        match i64::try_from(value) {
            Ok(small) if small != i64::MIN => Self::Small(small),
            _ => Self::Big(value.into()),
        }
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Self {
        match value.to_i64() {
            Some(small) if small != i64::MIN => Self::Small(small),
            _ => Self::Big(value),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_big_integers_around_the_word_size() {
        let magnitudes = [
            0,
            1,
            6,
            1 << 32,
            (1 << 63) - 1,
            1 << 63,
            (1 << 63) + 1,
            3 << 64,
            i128::MAX,
        ];
        let values: Vec<BigInt> = magnitudes
            .into_iter()
            .flat_map(|value| [value, -value])
            .map(BigInt::from)
            .collect();
        let integer = |value: &BigInt| Integer::from(value.clone());
        for a in &values {
            assert_eq!(integer(a).negated(), integer(&-a));
            assert_eq!(Integer::numerator(&a.clone().into()), integer(a));
            assert_eq!(integer(a).over(&Integer::ONE), a.clone().into());
            for b in &values {
                assert_eq!(integer(a).times(&integer(b)), integer(&(a * b)));
                assert_eq!(integer(a).gcd(&integer(b)), integer(&a.gcd(b)));
                assert!(
                    integer(b).is_zero() || integer(&(a * b)).divided_by(&integer(b)) == integer(a)
                );
                for c in &values {
                    let mut sum = integer(c);
                    sum.add_product(&integer(a), &integer(b));
                    assert_eq!(sum, integer(&(c + a * b)), "{c} + {a} * {b}");
                }
            }
        }
    }
}
