//! Products and exact quotients of polynomials, with the exponents of each term packed into one number.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::{Domain, Multivariate};
use crate::arithmetic::Integer;

/// A table with a cell for every possible term is used if it has at most so many for each product of terms.
const CELLS_FOR_A_PRODUCT: usize = 4;
const MOST_CELLS: usize = 1 << 22;
const MOST_CELLS_IN_A_BLOCK: usize = 1 << 19;

/// Exponents as the digits of a number, so that adding keys multiplies monomials, and a larger key is a larger one.
trait Key: num_integer::Integer + Clone + Hash + From<u32> + ToPrimitive {}

impl<K: num_integer::Integer + Clone + Hash + From<u32> + ToPrimitive> Key for K {}

/// One more than the largest exponent of each parameter.
struct Radix(Vec<u32>);

impl Radix {
    fn volume(&self) -> Option<u64> {
        self.0.iter().try_fold(1_u64, |volume, &base| volume.checked_mul(base.into()))
    }

    /// The volume of as many of the last parameters as keep it within `most`.
    fn volume_of_last(&self, most: u64) -> u64 {
        let volumes = self.0.iter().rev().scan(1, |volume, &base| {
            *volume *= u64::from(base);
            Some(*volume)
        });
        volumes.take_while(|&volume| volume <= most).last().unwrap_or(1)
    }

    fn keys<K: Key>(&self, polynomial: &Multivariate) -> Vec<K> {
        let digit = |key: K, (&exponent, &base): (&u32, &u32)| key * K::from(base) + K::from(exponent);
        polynomial.terms().map(|(exponents, _)| exponents.iter().zip(&self.0).fold(K::zero(), digit)).collect()
    }

    fn unpack<K: Key>(&self, mut key: K, exponents: &mut [u32]) {
        for (exponent, &base) in exponents.iter_mut().zip(&self.0).rev() {
            let (rest, digit) = if base == 1 { (key, K::zero()) } else { key.div_rem(&K::from(base)) };
            (key, *exponent) = (rest, digit.to_u32().expect("a digit is below its base"));
        }
    }
}

/// Sums by key, which come back from the largest key down.
enum Cells<K, S> {
    Dense(Vec<Option<S>>),
    Sparse { sums: FxHashMap<K, S>, keys: BinaryHeap<K> },
}

impl<K: Key, S: Default + Clone> Cells<K, S> {
    fn new(radix: &Radix, products: usize) -> Self {
        let most = products.saturating_mul(CELLS_FOR_A_PRODUCT).min(MOST_CELLS);
        match radix.volume().filter(|&volume| volume <= most as u64) {
            Some(volume) => Self::Dense(vec![None; volume as usize]),
            None => Self::Sparse { sums: FxHashMap::default(), keys: BinaryHeap::new() },
        }
    }

    /// `key` must lie below all that were taken out.
    #[inline]
    fn cell(&mut self, key: K) -> &mut S {
        match self {
            Self::Dense(cells) => cells[key.to_usize().unwrap_or(usize::MAX)].get_or_insert_default(),
            Self::Sparse { sums, keys } => sums.entry(key).or_insert_with_key(|key| {
                keys.push(key.clone());
                S::default()
            }),
        }
    }

    fn pop(&mut self) -> Option<(K, S)> {
        match self {
            Self::Dense(cells) => loop {
                if let Some(sum) = cells.pop()? {
                    return Some((K::from(cells.len() as u32), sum));
                }
            },
            Self::Sparse { sums, keys } => sums.remove_entry(&keys.pop()?),
        }
    }
}

/// What products of coefficients are added up in.
trait Accumulator: Default + Clone + Into<Integer> {
    type Factor;
    fn factor(value: &Integer) -> Self::Factor;
    fn add_product(&mut self, a: &Self::Factor, b: &Self::Factor);
}

impl Accumulator for Integer {
    type Factor = Self;

    fn factor(value: &Integer) -> Self {
        value.clone()
    }

    fn add_product(&mut self, a: &Integer, b: &Integer) {
        Self::add_product(self, a, b);
    }
}

impl Accumulator for i128 {
    type Factor = i64;

    fn factor(value: &Integer) -> i64 {
        let Integer::Small(small) = value else { unreachable!("the bits were counted") };
        *small
    }

    #[inline]
    fn add_product(&mut self, a: &i64, b: &i64) {
        *self += Self::from(*a) * Self::from(*b);
    }
}

struct PackedTerm<S: Accumulator> {
    block: u64,
    cell: u32,
    value: S::Factor,
}

/// The bits of the longest coefficient, if all fit a word.
fn small_bits(polynomial: &Multivariate) -> Option<u32> {
    let join =
        |any: u64, value: &Integer| if let Integer::Small(v) = value { Some(any | v.unsigned_abs()) } else { None };
    polynomial.coefficients().iter().try_fold(0, join).map(|any| u64::BITS - any.leading_zeros())
}

impl Domain {
    pub(crate) fn mul(self, a: &Multivariate, b: &Multivariate) -> Multivariate {
        self.dot(&[[a, b]])
    }

    /// The sum of the products of `pairs`.
    pub(crate) fn dot(self, pairs: &[[&Multivariate; 2]]) -> Multivariate {
        match *pairs {
            [[term, other]] | [[other, term]] if term.len() == 1 => return self.times_term(other, term),
            _ => {}
        }
        let largest = |parameter| pairs.iter().map(|[a, b]| a.degree_in(parameter) + b.degree_in(parameter)).max();
        let radix = Radix((0..self.width).map(|parameter| largest(parameter).unwrap_or(0) + 1).collect());
        let summands: usize = pairs.iter().map(|[a, b]| a.len().min(b.len())).sum();
        let spare_bits = i128::BITS - 2 - summands.max(1).ilog2();
        let fits =
            |[a, b]: &[&Multivariate; 2]| small_bits(a).zip(small_bits(b)).is_some_and(|(a, b)| a + b < spare_bits);
        match radix.volume() {
            Some(_) if pairs.iter().all(fits) => self.dot_by_blocks::<i128>(&radix, pairs),
            Some(_) => self.dot_by_blocks::<Integer>(&radix, pairs),
            None => self.dot_with_long_keys(&radix, pairs),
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

    /// A *block* holds the terms that agree in the first parameters. The result is made block by block, in a table with
    /// a cell for each monomial in the other parameters, which stays in the cache.
    fn dot_by_blocks<S: Accumulator>(self, radix: &Radix, pairs: &[[&Multivariate; 2]]) -> Multivariate {
        let products: usize = pairs.iter().map(|[a, b]| a.len() * b.len()).sum();
        let size = radix.volume_of_last(products.saturating_mul(CELLS_FOR_A_PRODUCT).min(MOST_CELLS_IN_A_BLOCK) as u64);
        let split = |own: &Multivariate| -> Vec<PackedTerm<S>> {
            let terms = radix.keys::<u64>(own).into_iter().zip(own.coefficients());
            terms
                .map(|(key, value)| PackedTerm {
                    block: key / size,
                    cell: (key % size) as u32,
                    value: S::factor(value),
                })
                .collect()
        };
        let factors: Vec<[Vec<PackedTerm<S>>; 2]> = pairs.iter().map(|pair| pair.map(split)).collect();
        let mut meetings: FxHashMap<u64, Vec<[&[PackedTerm<S>]; 2]>> = FxHashMap::default();
        for [a, b] in &factors {
            let b_blocks: Vec<_> = b.chunk_by(|a, b| a.block == b.block).collect();
            for a in a.chunk_by(|a, b| a.block == b.block) {
                b_blocks.iter().for_each(|&b| meetings.entry(a[0].block + b[0].block).or_default().push([a, b]));
            }
        }
        let mut meetings: Vec<_> = meetings.into_iter().collect();
        meetings.sort_unstable_by_key(|meeting| Reverse(meeting.0));
        let (mut cells, mut is_touched) = (vec![S::default(); size as usize], vec![false; size as usize]);
        let (mut sum, mut exponents, mut touched) = (self.zero(), vec![0; self.width], Vec::new());
        for (block, blocks) in meetings {
            for [a, b] in blocks {
                let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
                for a in short {
                    for b in long {
                        let cell = (a.cell + b.cell) as usize;
                        cells[cell].add_product(&a.value, &b.value);
                        if !std::mem::replace(&mut is_touched[cell], true) {
                            touched.push(cell);
                        }
                    }
                }
            }
            touched.sort_unstable();
            for cell in touched.drain(..).rev() {
                is_touched[cell] = false;
                let value = self.wrap(std::mem::take(&mut cells[cell]).into());
                if !value.is_zero() {
                    radix.unpack(block * size + cell as u64, &mut exponents);
                    sum.push(exponents.iter().copied(), value);
                }
            }
        }
        sum
    }

    fn dot_with_long_keys(self, radix: &Radix, pairs: &[[&Multivariate; 2]]) -> Multivariate {
        let mut cells = Cells::<BigUint, Integer>::new(radix, 0);
        for [a, b] in pairs {
            let b_keys = radix.keys::<BigUint>(b);
            for (a_key, a_value) in radix.keys::<BigUint>(a).into_iter().zip(a.coefficients()) {
                for (b_key, b_value) in b_keys.iter().zip(b.coefficients()) {
                    cells.cell(&a_key + b_key).add_product(a_value, b_value);
                }
            }
        }
        let (mut sum, mut exponents) = (self.zero(), vec![0; self.width]);
        while let Some((key, value)) = cells.pop() {
            let value = self.wrap(value);
            if !value.is_zero() {
                radix.unpack(key, &mut exponents);
                sum.push(exponents.iter().copied(), value);
            }
        }
        sum
    }

    /// The quotient by a primitive `divisor`, if that divides.
    pub(crate) fn divide(self, dividend: &Multivariate, divisor: &Multivariate) -> Option<Multivariate> {
        if dividend.is_zero() {
            return Some(self.zero());
        }
        let radix = Radix((0..self.width).map(|parameter| dividend.degree_in(parameter) + 1).collect());
        let room = (0..self.width).map(|parameter| (radix.0[parameter] - 1).checked_sub(divisor.degree_in(parameter)));
        let room: Vec<u32> = room.collect::<Option<_>>()?;
        match radix.volume() {
            Some(_) => self.packed_divide::<u64>(&radix, &room, dividend, divisor),
            None => self.packed_divide::<BigUint>(&radix, &room, dividend, divisor),
        }
    }

    /// `room` has the degrees of the quotient.
    fn packed_divide<K: Key>(
        self,
        radix: &Radix,
        room: &[u32],
        dividend: &Multivariate,
        divisor: &Multivariate,
    ) -> Option<Multivariate> {
        let mut rest = Cells::<K, Integer>::new(radix, dividend.len() * divisor.len());
        for (key, value) in radix.keys::<K>(dividend).into_iter().zip(dividend.coefficients()) {
            *rest.cell(key) = value.clone();
        }
        let (keys, lead) = (radix.keys::<K>(divisor), &divisor.coefficients()[0]);
        let (mut quotient, mut exponents) = (self.zero(), vec![0; self.width]);
        while let Some((key, value)) = rest.pop() {
            let value = self.wrap(value);
            if value.is_zero() {
                continue;
            }
            radix.unpack(key.clone(), &mut exponents);
            for ((exponent, &taken), &room) in exponents.iter_mut().zip(divisor.exponents(0)).zip(room) {
                *exponent = exponent.checked_sub(taken).filter(|&left| left <= room)?;
            }
            let factor = value.divided_by(lead);
            if !lead.is_one() && factor.times(lead) != value {
                return None;
            }
            let (shift, negated) = (key - keys[0].clone(), factor.clone().negated());
            for (key, value) in keys.iter().zip(divisor.coefficients()).skip(1) {
                rest.cell(shift.clone() + key.clone()).add_product(&negated, value);
            }
            quotient.push(exponents.iter().copied(), factor);
        }
        Some(quotient)
    }

    pub(crate) fn pow(self, base: &Multivariate, exponent: u32) -> Multivariate {
        if let [coefficient] = base.coefficients() {
            let mut power = self.zero();
            let value = match self.prime {
                Some(prime) => prime.pow(coefficient.residue(prime), exponent.into()).into(),
                None => coefficient.to_big().pow(exponent).into(),
            };
            power.push(base.exponents(0).iter().map(|own| own * exponent), value);
            return power;
        }
        (0..exponent).fold(self.constant(Integer::ONE), |power, _| self.mul(&power, base))
    }
}
