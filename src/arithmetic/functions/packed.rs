//! Polynomials with the exponents of each term packed into one number.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{Domain, Multivariate};
use crate::arithmetic::Integer;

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
        degrees.for_each(|own| {
            bases
                .iter_mut()
                .zip(own)
                .for_each(|(base, degree)| *base = (degree + 1).max(*base))
        });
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
        let volumes = self.bases.iter().rev().scan(1, |volume, &base| {
            *volume *= u64::from(base);
            Some(*volume)
        });
        volumes
            .take_while(|&volume| volume <= most)
            .last()
            .unwrap_or(1)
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
            let (rest, digit) = if base == 1 {
                (key, K::zero())
            } else {
                key.div_rem(&K::from(base))
            };
            (key, *exponent) = (rest, digit.to_u32().expect("a digit is below its base"));
        }
    }

    pub(super) fn unpack<K: Key>(&self, packed: Packed<K>) -> Multivariate {
        let (mut polynomial, mut exponents) = (self.domain.zero(), vec![0; self.domain.width]);
        for (key, value) in packed.keys.into_iter().zip(packed.values) {
            self.digits(key, &mut exponents);
            polynomial.push(exponents.iter().copied(), value);
        }
        polynomial
    }

    fn dot<K: Key>(&self, pairs: &[[&Multivariate; 2]]) -> Multivariate {
        let pairs: Vec<[Packed<K>; 2]> = pairs
            .iter()
            .map(|pair| pair.map(|own| self.pack(own)))
            .collect();
        self.unpack(K::dot(
            self,
            &pairs.iter().map(<[_; 2]>::each_ref).collect::<Vec<_>>(),
        ))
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
            radix.dot::<u64>(pairs)
        } else {
            radix.dot::<BigUint>(pairs)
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

    pub(crate) fn pow(self, base: &Multivariate, exponent: u32) -> Multivariate {
        if let [coefficient] = base.coefficients() {
            let mut power = self.zero();
            let value = match self.prime {
                Some(prime) => prime
                    .pow(coefficient.residue(prime), exponent.into())
                    .into(),
                None => coefficient.to_big().pow(exponent).into(),
            };
            power.push(base.exponents(0).iter().map(|own| own * exponent), value);
            return power;
        }
        (0..exponent).fold(self.one(), |power, _| self.mul(&power, base))
    }
}
