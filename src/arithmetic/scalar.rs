//! Exact coefficients, which cost no allocation while they are small integers.

use std::borrow::Cow;
use std::fmt;
use std::ops::{Add, Mul, Neg};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::euclid::gcd;
use super::{Fraction, Prime, WordModulus};

/// A *number*, which is a rational one in lowest terms or a residue, or else a function of parameters. No variant holds
/// a value that fits an earlier one.
///
/// The operators, and the methods that speak of a numerator or a denominator, are for numbers. A
/// [`Field`](super::Field) has the arithmetic for all.
#[derive(Clone, Debug)]
pub(crate) enum Scalar {
    Small(i64),
    /// Shared, so that a copy of a basis in another order takes no memory for its digits.
    Big(Arc<BigRational>),
    Function(Arc<Fraction>),
}

#[cold]
fn no_number() -> ! {
    unreachable!("a coefficient with parameters was taken for a number")
}

impl Scalar {
    pub(crate) const ZERO: Self = Self::Small(0);
    pub(crate) const ONE: Self = Self::Small(1);

    /// `numerator / denominator`, for a denominator that is not zero.
    pub(crate) fn fraction(numerator: BigInt, denominator: BigUint) -> Self {
        let common = gcd(numerator.magnitude(), &denominator);
        if common.is_one() {
            return Self::coprime(numerator, denominator);
        }
        Self::coprime(
            numerator / BigInt::from(common.clone()),
            denominator / common,
        )
    }

    /// `numerator / denominator`, already in lowest terms.
    pub(crate) fn coprime(numerator: BigInt, denominator: BigUint) -> Self {
        match numerator.to_i64() {
            Some(small) if denominator.is_one() => Self::Small(small),
            _ => Self::Big(Arc::new(BigRational::new_raw(
                numerator,
                denominator.into(),
            ))),
        }
    }

    pub(crate) fn numerator(&self) -> Cow<'_, BigInt> {
        match self {
            Self::Small(value) => Cow::Owned((*value).into()),
            Self::Big(value) => Cow::Borrowed(value.numer()),
            Self::Function(_) => no_number(),
        }
    }

    pub(crate) fn denominator(&self) -> Cow<'_, BigUint> {
        match self {
            Self::Small(_) => Cow::Owned(BigUint::one()),
            Self::Big(value) => Cow::Borrowed(value.denom().magnitude()),
            Self::Function(_) => no_number(),
        }
    }

    pub(crate) fn to_rational(&self) -> BigRational {
        match self {
            Self::Small(value) => BigRational::from_integer((*value).into()),
            Self::Big(value) => (**value).clone(),
            Self::Function(_) => no_number(),
        }
    }

    pub(crate) fn is_number(&self) -> bool {
        !matches!(self, Self::Function(_))
    }

    pub(crate) fn involves(&self, parameter: usize) -> bool {
        matches!(self, Self::Function(fraction) if fraction.involves(parameter))
    }

    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    pub(crate) fn is_one(&self) -> bool {
        matches!(self, Self::Small(1))
    }

    pub(crate) fn is_integer(&self) -> bool {
        match self {
            Self::Small(_) => true,
            Self::Big(value) => value.is_integer(),
            Self::Function(_) => false,
        }
    }

    /// Whether the number has this residue modulo `prime`.
    pub(crate) fn is_congruent(&self, residue: u32, prime: &mut WordModulus) -> bool {
        match self {
            Self::Small(value) => value.rem_euclid(prime.value() as i64) == i64::from(residue),
            Self::Big(value) => {
                let above = prime.residue(value.numer().iter_u64_digits());
                let product = prime.residue(value.denom().iter_u64_digits()) * u64::from(residue);
                if value.numer().is_negative() {
                    (product + above).is_multiple_of(prime.value())
                } else {
                    product % prime.value() == above
                }
            }
            Self::Function(_) => no_number(),
        }
    }

    /// Whether it is written with a minus sign in front.
    pub(crate) fn is_negative(&self) -> bool {
        match self {
            Self::Small(value) => *value < 0,
            Self::Big(value) => value.numer().is_negative(),
            Self::Function(fraction) => fraction.numerator.coefficients()[0].is_negative(),
        }
    }

    /// The bits of the numerator's or the denominator's absolute value, whichever are more. For a function, those of
    /// all its coefficients.
    pub(crate) fn bits(&self) -> u64 {
        match self {
            Self::Small(value) => (u64::BITS - value.unsigned_abs().leading_zeros()).into(),
            Self::Big(value) => value.numer().bits().max(value.denom().bits()),
            Self::Function(fraction) => fraction.words() * u64::from(u64::BITS),
        }
    }

    /// The inverse of a number that is not zero.
    pub(crate) fn inverse(&self) -> Self {
        let (sign, magnitude) = self.numerator().into_owned().into_parts();
        Self::coprime(
            BigInt::from_biguint(sign, self.denominator().into_owned()),
            magnitude,
        )
    }

    /// The residue modulo `prime`, unless that divides the denominator.
    pub(crate) fn residue(&self, prime: Prime) -> Option<u32> {
        match self {
            Self::Small(value) => Some(value.rem_euclid(prime.0.into()) as u32),
            Self::Big(value) => match prime.reduce(value.denom()) {
                0 => None,
                denominator => {
                    Some(prime.mul(prime.reduce(value.numer()), prime.inverse(denominator)))
                }
            },
            Self::Function(_) => no_number(),
        }
    }

    /// The residue modulo `prime` where the parameters have the values in `point`, if it is defined there.
    pub(crate) fn value(&self, prime: Prime, point: &[u32]) -> Option<u32> {
        match self {
            Self::Function(fraction) => fraction.value(prime, point),
            _ => self.residue(prime),
        }
    }
}

// `BigRational` compares and hashes through continued fractions, which lowest terms make needless.
impl PartialEq for Scalar {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a == b,
            (Self::Big(a), Self::Big(b)) => a.numer() == b.numer() && a.denom() == b.denom(),
            (Self::Function(a), Self::Function(b)) => Arc::ptr_eq(a, b) || a.equals(b),
            _ => false,
        }
    }
}

impl Eq for Scalar {}

impl std::hash::Hash for Scalar {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        match self {
            Self::Small(value) => value.hash(state),
            Self::Big(value) => (value.numer(), value.denom()).hash(state),
            Self::Function(fraction) => fraction.hash(state),
        }
    }
}

impl From<i64> for Scalar {
    fn from(value: i64) -> Self {
        Self::Small(value)
    }
}

impl From<BigInt> for Scalar {
    fn from(value: BigInt) -> Self {
        Self::coprime(value, BigUint::one())
    }
}

impl Add for &Scalar {
    type Output = Scalar;

    fn add(self, other: Self) -> Scalar {
        if let (Scalar::Small(a), Scalar::Small(b)) = (self, other)
            && let Some(sum) = a.checked_add(*b)
        {
            return Scalar::Small(sum);
        }
        let left = self.denominator();
        let right = other.denominator();
        if left == right {
            return Scalar::fraction(&*self.numerator() + &*other.numerator(), left.into_owned());
        }
        // Only a factor of both denominators can cancel.
        let shared = gcd(&left, &right);
        let left = &*left / &shared;
        let right_part = &*right / &shared;
        let sum = &*self.numerator() * BigInt::from(right_part)
            + &*other.numerator() * BigInt::from(left.clone());
        let common = gcd(sum.magnitude(), &shared);
        Scalar::coprime(
            sum / BigInt::from(common.clone()),
            left * (&*right / common),
        )
    }
}

impl Mul for &Scalar {
    type Output = Scalar;

    fn mul(self, other: Self) -> Scalar {
        match (self, other) {
            (Scalar::Small(a), Scalar::Small(b)) => match a.checked_mul(*b) {
                Some(product) => Scalar::Small(product),
                None => BigInt::from(i128::from(*a) * i128::from(*b)).into(),
            },
            (Scalar::Small(1), value) | (value, Scalar::Small(1)) => value.clone(),
            _ => {
                let cancel = |top: &Scalar, bottom: &Scalar| {
                    Scalar::fraction(
                        top.numerator().into_owned(),
                        bottom.denominator().into_owned(),
                    )
                };
                let a = cancel(self, other);
                let b = cancel(other, self);
                let numerator = &*a.numerator() * &*b.numerator();
                if numerator.is_zero() {
                    return Scalar::ZERO;
                }
                Scalar::coprime(numerator, &*a.denominator() * &*b.denominator())
            }
        }
    }
}

impl Neg for &Scalar {
    type Output = Scalar;

    fn neg(self) -> Scalar {
        match self {
            Scalar::Small(value) if *value != i64::MIN => Scalar::Small(-value),
            _ => Scalar::coprime(-&*self.numerator(), self.denominator().into_owned()),
        }
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(value) => value.fmt(formatter),
            Self::Big(value) => value.fmt(formatter),
            Self::Function(_) => no_number(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_big_rationals_around_the_word_size() {
        let numerators = [
            0,
            1,
            -1,
            6,
            i64::MAX.into(),
            i64::MIN.into(),
            1_i128 << 63,
            -(3 << 70),
        ];
        let values: Vec<Scalar> = numerators
            .iter()
            .flat_map(|&n| {
                [1_u128, 4, 6, 1 << 63, 9 << 70].map(|d| Scalar::fraction(n.into(), d.into()))
            })
            .collect();
        let exact =
            |r: BigRational| Scalar::coprime(r.numer().clone(), r.denom().magnitude().clone());
        for a in &values {
            assert_eq!(-a, exact(-a.to_rational()));
            for b in &values {
                assert_eq!(a + b, exact(a.to_rational() + b.to_rational()), "{a} + {b}");
                assert_eq!(a * b, exact(a.to_rational() * b.to_rational()), "{a} * {b}");
            }
            assert!(a.is_zero() || (a * &a.inverse()).is_one());
        }
    }
}
