//! Polynomials with the exponents of each term packed into one number.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{Domain, Multivariate};
use crate::arithmetic::Integer;
use crate::error::Result;
use crate::runtime::Context;

/// Exponents as the digits of a number, so that adding keys multiplies monomials, and a larger key is a larger one.
pub(super) trait Key: num_integer::Integer + Clone + From<u32> + ToPrimitive {
    /// The sum of the products of `pairs`, whose exponents `radix` must have room for.
    fn dot(radix: &Radix, pairs: &[[&Packed<Self>; 2]]) -> Packed<Self>;
}

/// Terms with coefficients other than zero, by falling key.
pub(super) struct Packed<K> {
    pub(super) keys: Vec<K>,
    pub(super) values: Vec<Integer>,
}

pub(super) struct Radix {
    pub(super) domain: Domain,
    /// One more than the largest exponent of each parameter.
    bases: Vec<u32>,
}

impl<K> Packed<K> {
    /// Zero, with room for so many `terms`.
    pub(super) fn with_capacity(terms: usize) -> Self {
        Self {
            keys: Vec::with_capacity(terms),
            values: Vec::with_capacity(terms),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    /// As for a [`Multivariate`].
    pub(super) fn words(&self) -> u64 {
        self.values.iter().map(|value| 1 + value.words()).sum()
    }

    /// Appends a term that lies below all others, unless it is zero in `domain`.
    #[inline(always)]
    pub(super) fn push(&mut self, domain: Domain, key: K, value: Integer) {
        let value = if domain.prime.is_some() {
            domain.wrap(value)
        } else {
            value
        };
        if !value.is_zero() {
            self.keys.push(key);
            self.values.push(value);
        }
    }
}

impl Radix {
    /// With room for the largest of these `degrees` in each parameter.
    pub(super) fn new(domain: Domain, degrees: impl Iterator<Item = Vec<u32>>) -> Self {
        let mut bases = vec![1; domain.width];
        for of_one in degrees {
            for (base, degree) in bases.iter_mut().zip(of_one) {
                *base = (degree + 1).max(*base);
            }
        }
        Self { domain, bases }
    }

    /// The number of keys, if they fit a word.
    pub(super) fn volume(&self) -> Option<u64> {
        self.bases
            .iter()
            .try_fold(1_u64, |volume, &base| volume.checked_mul(base.into()))
    }

    /// The volume of as many of the last parameters as keep it within `most`.
    pub(super) fn volume_of_last(&self, most: u64) -> u64 {
        let mut volume = 1;
        for &base in self.bases.iter().rev() {
            let larger = volume * u64::from(base);
            if larger > most {
                break;
            }
            volume = larger;
        }
        volume
    }

    pub(super) fn keys<K: Key>(&self, polynomial: &Multivariate) -> Vec<K> {
        let digit =
            |key: K, (&exponent, &base): (&u32, &u32)| key * K::from(base) + K::from(exponent);
        polynomial
            .terms()
            .map(|(exponents, _)| exponents.iter().zip(&self.bases).fold(K::zero(), digit))
            .collect()
    }

    pub(super) fn pack<K: Key>(&self, polynomial: &Multivariate) -> Packed<K> {
        Packed {
            keys: self.keys(polynomial),
            values: polynomial.coefficients().to_vec(),
        }
    }

    pub(super) fn digits<K: Key>(&self, mut key: K, exponents: &mut [u32]) {
        for (exponent, &base) in exponents.iter_mut().zip(&self.bases).rev() {
            if base == 1 {
                *exponent = 0;
                continue;
            }
            let (rest, digit) = key.div_rem(&K::from(base));
            *exponent = digit.to_u32().expect("a digit is below its base");
            key = rest;
        }
    }

    pub(super) fn unpack<K: Key>(&self, packed: Packed<K>) -> Multivariate {
        let mut polynomial = self.domain.zero();
        let mut exponents = vec![0; self.domain.width];
        for (key, value) in packed.keys.into_iter().zip(packed.values) {
            self.digits(key, &mut exponents);
            polynomial.push(exponents.iter().copied(), value);
        }
        polynomial
    }

    /// The sum of the products of `pairs`.
    pub(super) fn packed_dot<K: Key>(&self, pairs: &[[&Multivariate; 2]]) -> Packed<K> {
        let pack = |[a, b]: &[&Multivariate; 2]| [self.pack(a), self.pack(b)];
        let packed: Vec<[Packed<K>; 2]> = pairs.iter().map(pack).collect();
        let borrowed: Vec<_> = packed.iter().map(|[a, b]| [a, b]).collect();
        K::dot(self, &borrowed)
    }
}

/// The degree of `a * b` in each parameter.
pub(super) fn degrees_of_product([a, b]: [&Multivariate; 2]) -> Vec<u32> {
    a.degrees()
        .into_iter()
        .zip(b.degrees())
        .map(|(a, b)| a + b)
        .collect()
}

impl Domain {
    pub(crate) fn mul(self, a: &Multivariate, b: &Multivariate) -> Multivariate {
        self.dot(&[[a, b]])
    }

    /// The sum of the products of `pairs`.
    pub(crate) fn dot(self, pairs: &[[&Multivariate; 2]]) -> Multivariate {
        match *pairs {
            [[term, other]] | [[other, term]] if term.len() == 1 => {
                return self.times_term(other, term);
            }
            _ => {}
        }
        let radix = Radix::new(self, pairs.iter().copied().map(degrees_of_product));
        if radix.volume().is_some() {
            radix.unpack(radix.packed_dot::<u64>(pairs))
        } else {
            radix.unpack(radix.packed_dot::<BigUint>(pairs))
        }
    }

    fn times_term(self, polynomial: &Multivariate, term: &Multivariate) -> Multivariate {
        let mut product = self.zero();
        for (exponents, coefficient) in polynomial.terms() {
            let sums = exponents.iter().zip(term.exponents(0)).map(|(a, b)| a + b);
            product.push(sums, self.wrap(coefficient.times(&term.coefficients()[0])));
        }
        product
    }

    pub(crate) fn pow(
        self,
        context: &Context,
        base: &Multivariate,
        exponent: u32,
    ) -> Result<Multivariate> {
        if base.len() == 1 {
            return Ok(self.power_of_term(base, exponent));
        }
        let mut power = self.one();
        for _ in 0..exponent {
            context.check()?;
            power = self.mul(&power, base);
        }
        Ok(power)
    }

    pub(super) fn power_of_term(self, term: &Multivariate, exponent: u32) -> Multivariate {
        debug_assert_eq!(term.len(), 1);
        let coefficient = &term.coefficients()[0];
        let value = match self.prime {
            Some(prime) => prime
                .pow(coefficient.residue(prime), exponent.into())
                .into(),
            None => coefficient.to_big().pow(exponent).into(),
        };
        let mut power = self.zero();
        power.push(
            term.exponents(0).iter().map(|degree| degree * exponent),
            value,
        );
        power
    }
}
