//! Sums of products of fractions. The numerators stay packed until all are over one denominator.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::convert::Infallible;

use num_bigint::BigUint;

use super::fraction::merged;
use super::packed::{Key, Packed, Radix, degrees_of_product};
use super::{Factor, Fraction, Multivariate};
use crate::arithmetic::{Field, Integer, Scalar};

/// Writing a polynomial costs as much as multiplying it by one of so many words.
const WORDS_OF_A_COPY: u64 = 20;

/// Products of numerators, by their denominator.
type Products<'a> = BTreeMap<Vec<Factor>, Vec<[Cow<'a, Multivariate>; 2]>>;

type OverFactors<P> = (P, Vec<Factor>);

impl Field {
    /// The sum of the products of `pairs`, brought to lowest terms only once.
    pub(crate) fn dot<'a>(&self, pairs: impl IntoIterator<Item = [&'a Scalar; 2]>) -> Scalar {
        let Ok(sum) = self.metered_dot(pairs, &mut unmetered);
        sum
    }

    /// As [`dot`](Self::dot). `meter` hears of each product of polynomials, as the products of words that it takes, and
    /// may stop the work.
    pub(crate) fn metered_dot<'a, E>(
        &self,
        pairs: impl IntoIterator<Item = [&'a Scalar; 2]>,
        meter: &mut dyn FnMut(u64) -> Result<(), E>,
    ) -> Result<Scalar, E> {
        let (mut number, mut fractions) = (Scalar::ZERO, Vec::new());
        for [a, b] in pairs
            .into_iter()
            .filter(|[a, b]| !a.is_zero() && !b.is_zero())
        {
            if a.is_number() && b.is_number() {
                number = self.add(&number, &self.mul(a, b));
            } else {
                fractions.push([a, b].map(|value| self.as_fraction(value)));
            }
        }
        if fractions.is_empty() {
            return Ok(number);
        }
        if !number.is_zero() {
            fractions.push(
                [&number, &Scalar::ONE]
                    .map(|value| Cow::Owned(self.as_fraction(value).into_owned())),
            );
        }
        self.metered_dot_of_fractions(&fractions, meter)
    }

    pub(super) fn dot_of_fractions(&self, pairs: &[[Cow<Fraction>; 2]]) -> Scalar {
        let Ok(sum) = self.metered_dot_of_fractions(pairs, &mut unmetered);
        sum
    }

    fn metered_dot_of_fractions<E>(
        &self,
        pairs: &[[Cow<Fraction>; 2]],
        meter: &mut dyn FnMut(u64) -> Result<(), E>,
    ) -> Result<Scalar, E> {
        let domain = self.domain();
        let scale = pairs.iter().fold(Integer::ONE, |scale, [a, b]| {
            scale.lcm(&a.scale.times(&b.scale))
        });
        let mut alike: Products = BTreeMap::new();
        for [a, b] in pairs {
            let (short, long) = if a.numerator.len() <= b.numerator.len() {
                (a, b)
            } else {
                (b, a)
            };
            let short = match scale.divided_by(&a.scale.times(&b.scale)) {
                Integer::Small(1) => Cow::Borrowed(&short.numerator),
                missing => Cow::Owned(domain.scale(short.numerator.clone(), &missing)),
            };
            let factors = merged(&a.factors, &b.factors, |a, b| a + b);
            alike
                .entry(factors)
                .or_default()
                .push([short, Cow::Borrowed(&long.numerator)]);
        }
        let radix = Radix::new(
            domain,
            degrees_over_common_denominator(&alike, domain.width).into_iter(),
        );
        let sum = if radix.volume().is_some() {
            sum::<u64, E>
        } else {
            sum::<BigUint, E>
        };
        let simplified = |(numerator, factors)| {
            self.simplified(Fraction {
                numerator,
                scale,
                factors,
            })
        };
        Ok(sum(&radix, alike, meter)?.map_or(Scalar::ZERO, simplified))
    }
}

fn unmetered(_: u64) -> Result<(), Infallible> {
    Ok(())
}

/// For each product, its degree in each parameter.
fn degrees_over_common_denominator(alike: &Products, width: usize) -> Vec<Vec<u32>> {
    let degrees_of = |factors: &[Factor]| {
        let mut degrees = vec![0; width];
        for Factor { base, exponent } in factors {
            degrees
                .iter_mut()
                .zip(base.degrees())
                .for_each(|(sum, degree)| *sum += degree * exponent);
        }
        degrees
    };
    let (common, mut all) = (
        alike
            .keys()
            .fold(Vec::new(), |common, own| merged(&common, own, u32::max)),
        Vec::new(),
    );
    let common = degrees_of(&common);
    for (factors, products) in alike {
        let own = degrees_of(factors);
        for [a, b] in products {
            let degrees = degrees_of_product([a, b])
                .into_iter()
                .zip(common.iter().zip(&own));
            all.push(
                degrees
                    .map(|(degree, (common, own))| degree + (common - own))
                    .collect(),
            );
        }
    }
    all
}

/// The sum, unless it is zero.
fn sum<K: Key, E>(
    radix: &Radix,
    alike: Products,
    meter: &mut dyn FnMut(u64) -> Result<(), E>,
) -> Result<Option<OverFactors<Multivariate>>, E> {
    let mut sums = Vec::new();
    for (factors, products) in alike {
        meter(products.iter().map(|[a, b]| a.words() * b.words()).sum())?;
        let products: Vec<_> = products
            .iter()
            .map(|pair| pair.each_ref().map(|own| radix.pack::<K>(own)))
            .collect();
        let numerator = K::dot(
            radix,
            &products.iter().map(<[_; 2]>::each_ref).collect::<Vec<_>>(),
        );
        sums.extend((numerator.len() > 0).then_some((numerator, factors)));
    }
    // Neighbours have much of their denominators in common, so adding them first keeps the numerators short.
    while sums.len() > 1 {
        let mut halves = sums.into_iter();
        sums = Vec::new();
        while let Some(first) = halves.next() {
            let sum = halves
                .next()
                .into_iter()
                .try_fold(first, |a, b| over_common_denominator(radix, a, b, meter))?;
            sums.extend((sum.0.len() > 0).then_some(sum));
        }
    }
    Ok(sums
        .pop()
        .map(|(numerator, factors)| (radix.unpack(numerator), factors)))
}

fn over_common_denominator<K: Key, E>(
    radix: &Radix,
    a: OverFactors<Packed<K>>,
    b: OverFactors<Packed<K>>,
    meter: &mut dyn FnMut(u64) -> Result<(), E>,
) -> Result<OverFactors<Packed<K>>, E> {
    let (domain, common) = (radix.domain, merged(&a.1, &b.1, u32::max));
    // A numerator times its missing factors, but for the single terms among them, whose product comes second.
    let mut extended = |(mut numerator, own): OverFactors<Packed<K>>| {
        let (terms, others): (Vec<_>, _) = merged(&common, &own, u32::abs_diff)
            .into_iter()
            .partition(|factor| factor.base.len() == 1);
        for Factor { base, exponent } in others {
            let factor = radix.pack(&base);
            for _ in 0..exponent {
                meter(numerator.words() * (factor.words() + WORDS_OF_A_COPY))?;
                numerator = K::dot(radix, &[[&numerator, &factor]]);
            }
        }
        Ok([
            numerator,
            radix.pack(&domain.times_factors(domain.one(), &terms)),
        ])
    };
    let (a, b) = (extended(a)?, extended(b)?);
    Ok((K::dot(radix, &[a.each_ref(), b.each_ref()]), common))
}
