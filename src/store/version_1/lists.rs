//! Polynomials, monomials and residues in version 1: frozen types for one item, and lists that borrow the engine's.

use std::borrow::Cow;

use num_bigint::{BigInt, BigUint, Sign};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::store::version_2::Function;
use crate::{algebra, arithmetic, monomial};

/// The exponents, then the component.
#[derive(Serialize, Deserialize)]
struct Monomial<'a>(Cow<'a, [u32]>);

#[derive(Serialize, Deserialize)]
struct Integer {
    sign: i8,
    /// The least significant first.
    digits: Vec<u32>,
}

#[derive(Serialize, Deserialize)]
enum Number {
    Small(i64),
    Big {
        numerator: Integer,
        denominator: Integer,
    },
    /// This one occurs only within bodies of version 2.
    Function(Function),
}

#[derive(Serialize, Deserialize)]
struct Term<'a> {
    monomial: Monomial<'a>,
    coefficient: Scalar<'a>,
}

/// Stored as a [`Number`].
pub(in crate::store) struct Scalar<'a>(pub(in crate::store) Cow<'a, arithmetic::Scalar>);

/// Stored as a list of [`Term`].
pub(in crate::store) struct Polynomial<'a>(pub(in crate::store) Cow<'a, algebra::Polynomial>);

/// Stored as a list of [`Monomial`].
pub(in crate::store) struct Monomials<'a>(pub(in crate::store) Cow<'a, [monomial::Monomial]>);

/// Stored as one run of little-endian words, which is far quicker than a number at a time.
pub(super) struct Residues<'a>(pub(super) Cow<'a, [u32]>);

impl Monomial<'_> {
    fn thaw<E: de::Error>(&self) -> Result<monomial::Monomial, E> {
        match self.0.last() {
            Some(&component) if u16::try_from(component).is_ok() => {
                Ok(monomial::Monomial::from_words(&self.0))
            }
            _ => Err(E::custom("a monomial has no valid component")),
        }
    }
}

impl Integer {
    fn new(value: &BigInt) -> Self {
        let (sign, digits) = value.to_u32_digits();
        let sign = match sign {
            Sign::Minus => -1,
            Sign::NoSign => 0,
            Sign::Plus => 1,
        };
        Self { sign, digits }
    }
}

impl Serialize for Scalar<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let number = match &*self.0 {
            arithmetic::Scalar::Small(value) => Number::Small(*value),
            arithmetic::Scalar::Big(value) => Number::Big {
                numerator: Integer::new(value.numer()),
                denominator: Integer::new(value.denom()),
            },
            arithmetic::Scalar::Function(fraction) => Number::Function(Function::freeze(fraction)),
        };
        number.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Scalar<'_> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = match Number::deserialize(deserializer)? {
            Number::Small(value) => arithmetic::Scalar::Small(value),
            Number::Function(function) => function.thaw().map_err(de::Error::custom)?,
            Number::Big { denominator, .. }
                if denominator.digits.iter().all(|&digit| digit == 0) =>
            {
                return Err(de::Error::custom("a denominator is zero"));
            }
            Number::Big {
                numerator,
                denominator,
            } => {
                let sign = if numerator.sign < 0 {
                    Sign::Minus
                } else {
                    Sign::Plus
                };
                arithmetic::Scalar::coprime(
                    BigInt::new(sign, numerator.digits),
                    BigUint::new(denominator.digits),
                )
            }
        };
        Ok(Self(Cow::Owned(value)))
    }
}

impl Serialize for Polynomial<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.terms().iter().map(|term| Term {
            monomial: Monomial(term.monomial.words().into()),
            coefficient: Scalar(Cow::Borrowed(&term.coefficient)),
        }))
    }
}

impl<'de> Deserialize<'de> for Polynomial<'_> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Vec::<Term>::deserialize(deserializer)?;
        let mut terms = Vec::with_capacity(stored.len());
        for term in stored {
            terms.push(algebra::Term {
                monomial: term.monomial.thaw()?,
                coefficient: term.coefficient.0.into_owned(),
            });
        }
        Ok(Self(Cow::Owned(algebra::Polynomial::from_falling(terms))))
    }
}

impl Serialize for Monomials<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(
            self.0
                .iter()
                .map(|monomial| Monomial(monomial.words().into())),
        )
    }
}

impl<'de> Deserialize<'de> for Monomials<'_> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Vec::<Monomial>::deserialize(deserializer)?;
        let monomials = stored.iter().map(Monomial::thaw);
        Ok(Self(monomials.collect::<Result<_, _>>()?))
    }
}

impl Serialize for Residues<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let words: Vec<[u8; 4]> = self.0.iter().map(|word| word.to_le_bytes()).collect();
        serializer.serialize_bytes(words.as_flattened())
    }
}

impl<'de> Deserialize<'de> for Residues<'_> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (words, _) = <&[u8]>::deserialize(deserializer)?.as_chunks();
        Ok(Self(
            words.iter().map(|&word| u32::from_le_bytes(word)).collect(),
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exponents_of_16_bits_are_stored_as_they_were_and_components_keep_that_width() {
        let narrow: &[&[u16]] = &[&[0, 127, 128, 16_384, 65_535, 65_535]];
        let bytes = postcard::to_allocvec(narrow).unwrap();
        let read: Monomials = postcard::from_bytes(&bytes).unwrap();
        assert_eq!(read.0[0].exponents(), [0, 127, 128, 16_384, 65_535]);
        assert_eq!(postcard::to_allocvec(&read).unwrap(), bytes);

        let is_read = |words: &[u32]| {
            let bytes = postcard::to_allocvec(&vec![words]).unwrap();
            postcard::from_bytes::<Monomials>(&bytes).is_ok()
        };
        assert!(is_read(&[u32::MAX, 0]));
        assert!(!is_read(&[0, 65_536]));
    }
}
