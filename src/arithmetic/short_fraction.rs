//! Rational reconstruction modulo a number that fits a word.

use super::Scalar;

/// A fraction whose denominator is positive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WordFraction {
    pub(crate) numerator: i64,
    pub(crate) denominator: i64,
}

impl WordFraction {
    /// The product of the numerator and the denominator, without its sign.
    pub(crate) fn height(self) -> u64 {
        (self.numerator * self.denominator).unsigned_abs()
    }
}

/// The fractions for `residue` that Euclid's algorithm passes, by falling numerator. The first is `residue / 1`.
fn fractions(modulus: u64, residue: u64) -> impl Iterator<Item = WordFraction> {
    // Both pairs satisfy `remainder = cofactor * residue`. The cofactors alternate in sign.
    let mut remainders = [modulus as i64, residue as i64];
    let mut cofactors = [0, 1_i64];
    let first = WordFraction {
        numerator: residue as i64,
        denominator: 1,
    };
    std::iter::successors(Some(first), move |_| {
        let quotient = remainders[0].checked_div(remainders[1])?;
        for pair in [&mut remainders, &mut cofactors] {
            *pair = [pair[1], pair[0] - quotient * pair[1]];
        }
        if remainders[1] == 0 {
            return None;
        }
        Some(WordFraction {
            numerator: remainders[1] * cofactors[1].signum(),
            denominator: cofactors[1].abs(),
        })
    })
}

/// The fraction for `residue` of the least height, if that is at most `largest`.
pub(crate) fn short_fraction(modulus: u64, residue: u64, largest: u64) -> Option<WordFraction> {
    let shortest = fractions(modulus, residue).min_by_key(|fraction| fraction.height());
    shortest.filter(|fraction| fraction.height() <= largest)
}

/// A fraction for `residue` whose two parts are at most the square root of the `prime`.
pub(crate) fn balanced_fraction(prime: u32, residue: u32) -> Scalar {
    let bound = i64::from(prime.isqrt());
    let fraction = fractions(prime.into(), residue.into())
        .find(|fraction| fraction.numerator.abs() <= bound)
        .expect("modulo a prime, the numerators fall to 1");
    Scalar::fraction(
        fraction.numerator.into(),
        fraction.denominator.unsigned_abs().into(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::Prime;

    #[test]
    fn both_fractions_agree_with_a_search() {
        let prime = Prime(211);
        for residue in 0..prime.0 {
            let height = |denominator: u32| {
                let numerator = prime.mul(residue, denominator);
                u64::from(numerator.min(prime.neg(numerator)) * denominator)
            };
            let least = (1..prime.0).map(height).min().unwrap();
            let found = short_fraction(211, residue.into(), least).unwrap();
            assert_eq!(found.height(), least);
            assert_eq!(
                (found.numerator - found.denominator * i64::from(residue)) % 211,
                0
            );
            assert!(least == 0 || short_fraction(211, residue.into(), least - 1).is_none());

            let balanced = balanced_fraction(prime.0, residue);
            assert_eq!(balanced.residue(prime), Some(residue));
            assert!(*balanced.numerator().magnitude() <= 14_u32.into());
            assert!(*balanced.denominator() <= 14_u32.into());
        }
    }
}
