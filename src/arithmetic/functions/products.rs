//! Sums of products of packed polynomials.

use std::collections::BTreeMap;
use std::collections::binary_heap::{BinaryHeap, PeekMut};

use num_bigint::BigUint;

use super::packed::{Key, Packed, Radix};
use crate::arithmetic::Integer;

/// A table with a cell for every possible term has at most so many for each product of terms.
const CELLS_FOR_A_PRODUCT: usize = 4;
const MOST_CELLS_IN_A_BLOCK: usize = 1 << 19;
/// If the shorter factors have at most so many terms, the products of those are merged.
const MOST_STREAMS: usize = 12;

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
        let Integer::Small(small) = value else {
            unreachable!("the bits were counted")
        };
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

/// What is left of the product of a polynomial and a term.
struct Stream<'a, S: Accumulator> {
    keys: &'a [u64],
    values: &'a [Integer],
    key: u64,
    value: S::Factor,
}

impl<S: Accumulator> Stream<'_, S> {
    /// One more than its next key, or zero at its end.
    fn head(&self) -> u64 {
        self.keys.first().map_or(0, |key| key + self.key + 1)
    }
}

/// The bits of the longest coefficient, if all fit a word.
fn small_bits(polynomial: &Packed<u64>) -> Option<u32> {
    let join = |any: u64, value: &Integer| {
        if let Integer::Small(v) = value {
            Some(any | v.unsigned_abs())
        } else {
            None
        }
    };
    polynomial
        .values
        .iter()
        .try_fold(0, join)
        .map(|any| u64::BITS - any.leading_zeros())
}

/// Zero, with room for the terms that the sum of these products is likely to have.
fn room_for<K>(pairs: &[[&Packed<K>; 2]]) -> Packed<K> {
    Packed::with_capacity(
        2 * pairs
            .as_flattened()
            .iter()
            .map(|own| own.len())
            .max()
            .unwrap_or(0),
    )
}

impl Key for u64 {
    fn dot(radix: &Radix, pairs: &[[&Packed<Self>; 2]]) -> Packed<Self> {
        let summands: usize = pairs.iter().map(|[a, b]| a.len().min(b.len())).sum();
        let spare_bits = i128::BITS - 2 - summands.max(1).ilog2();
        let fits = |[a, b]: &[&Packed<Self>; 2]| {
            small_bits(a)
                .zip(small_bits(b))
                .is_some_and(|(a, b)| a + b < spare_bits)
        };
        match (summands <= MOST_STREAMS, pairs.iter().all(fits)) {
            (true, true) => by_merging::<i128>(radix, pairs),
            (true, false) => by_merging::<Integer>(radix, pairs),
            (false, true) => by_blocks::<i128>(radix, pairs),
            (false, false) => by_blocks::<Integer>(radix, pairs),
        }
    }
}

impl Key for BigUint {
    fn dot(radix: &Radix, pairs: &[[&Packed<Self>; 2]]) -> Packed<Self> {
        let (mut cells, mut sum) = (BTreeMap::<Self, Integer>::new(), room_for(pairs));
        for [a, b] in pairs {
            for (a_key, a_value) in a.keys.iter().zip(&a.values) {
                for (b_key, b_value) in b.keys.iter().zip(&b.values) {
                    cells
                        .entry(a_key + b_key)
                        .or_default()
                        .add_product(a_value, b_value);
                }
            }
        }
        cells
            .into_iter()
            .rev()
            .for_each(|(key, value)| sum.push(radix.domain, key, value));
        sum
    }
}

fn by_merging<S: Accumulator>(radix: &Radix, pairs: &[[&Packed<u64>; 2]]) -> Packed<u64> {
    let mut streams: Vec<Stream<S>> = Vec::new();
    for &[a, b] in pairs {
        let (short, Packed { keys, values }) = if a.len() < b.len() { (a, b) } else { (b, a) };
        let terms = short.keys.iter().zip(&short.values);
        streams.extend(terms.map(|(&key, value)| Stream {
            keys,
            values,
            key,
            value: S::factor(value),
        }));
    }
    let (mut heads, mut sum): (Vec<u64>, _) =
        (streams.iter().map(Stream::head).collect(), room_for(pairs));
    while let Some(top @ 1..) = heads.iter().copied().max() {
        let mut value = S::default();
        for (head, stream) in heads.iter_mut().zip(&mut streams) {
            if *head == top {
                value.add_product(&stream.value, &S::factor(&stream.values[0]));
                (stream.keys, stream.values) = (&stream.keys[1..], &stream.values[1..]);
                *head = stream.head();
            }
        }
        sum.push(radix.domain, top - 1, value.into());
    }
    sum
}

fn blocks_of<S: Accumulator>(terms: &[PackedTerm<S>]) -> Vec<&[PackedTerm<S>]> {
    terms.chunk_by(|a, b| a.block == b.block).collect()
}

/// A *block* holds the terms that agree in the first parameters. The result is made block by block, in a table with a
/// cell for each monomial in the other parameters, which stays in the cache.
fn by_blocks<S: Accumulator>(radix: &Radix, pairs: &[[&Packed<u64>; 2]]) -> Packed<u64> {
    let products: usize = pairs.iter().map(|[a, b]| a.len() * b.len()).sum();
    let size = radix.volume_of_last(
        products
            .saturating_mul(CELLS_FOR_A_PRODUCT)
            .min(MOST_CELLS_IN_A_BLOCK) as u64,
    );
    let split = |own: &Packed<u64>| -> Vec<PackedTerm<S>> {
        let terms = own.keys.iter().zip(&own.values);
        terms
            .map(|(key, value)| PackedTerm {
                block: key / size,
                cell: (key % size) as u32,
                value: S::factor(value),
            })
            .collect()
    };
    let factors: Vec<[Vec<PackedTerm<S>>; 2]> = pairs.iter().map(|pair| pair.map(split)).collect();
    let blocks: Vec<_> = factors
        .iter()
        .map(|pair| pair.each_ref().map(|own| blocks_of(own)))
        .collect();
    // Each block of one factor, with those of the other that it has yet to meet. A heap has their next products.
    let mut meetings = Vec::new();
    for [a, b] in &blocks {
        let (few, many) = if a.len() < b.len() { (a, b) } else { (b, a) };
        meetings.extend(few.iter().map(|&own| (own, many.as_slice())));
    }
    let firsts = meetings
        .iter()
        .map(|(own, others)| own[0].block + others[0][0].block);
    let mut next: BinaryHeap<(u64, usize)> = firsts.zip(0..).collect();
    let (mut cells, mut is_touched) = (
        vec![S::default(); size as usize],
        vec![false; size as usize],
    );
    let (mut sum, mut touched) = (room_for(pairs), Vec::new());
    while let Some(&(block, _)) = next.peek() {
        while let Some(mut top) = next.peek_mut().filter(|top| top.0 == block) {
            let (a, others) = meetings[top.1];
            let b = others[0];
            meetings[top.1].1 = &others[1..];
            match others.get(1) {
                Some(other) => top.0 = a[0].block + other[0].block,
                None => _ = PeekMut::pop(top),
            }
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
            sum.push(
                radix.domain,
                block * size + cell as u64,
                std::mem::take(&mut cells[cell]).into(),
            );
        }
    }
    sum
}
