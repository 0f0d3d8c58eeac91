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
    let mut any = 0;
    for value in &polynomial.values {
        let Integer::Small(small) = value else {
            return None;
        };
        any |= small.unsigned_abs();
    }
    Some(u64::BITS - any.leading_zeros())
}

/// Zero, with room for the terms that the sum of these products is likely to have.
fn room_for<K>(pairs: &[[&Packed<K>; 2]]) -> Packed<K> {
    let lengths = pairs.as_flattened().iter().map(|factor| factor.len());
    Packed::with_capacity(2 * lengths.max().unwrap_or(0))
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
        if pairs.iter().all(fits) {
            dot_in::<i128>(radix, pairs, summands)
        } else {
            dot_in::<Integer>(radix, pairs, summands)
        }
    }
}

/// `summands` is the number of terms in the shorter factors.
fn dot_in<S: Accumulator>(
    radix: &Radix,
    pairs: &[[&Packed<u64>; 2]],
    summands: usize,
) -> Packed<u64> {
    if summands <= MOST_STREAMS {
        by_merging::<S>(radix, pairs)
    } else {
        by_blocks::<S>(radix, pairs)
    }
}

impl Key for BigUint {
    fn dot(radix: &Radix, pairs: &[[&Packed<Self>; 2]]) -> Packed<Self> {
        let mut cells = BTreeMap::<Self, Integer>::new();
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
        let mut sum = room_for(pairs);
        for (key, value) in cells.into_iter().rev() {
            sum.push(radix.domain, key, value);
        }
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
    let mut heads: Vec<u64> = streams.iter().map(Stream::head).collect();
    let mut sum = room_for(pairs);
    while let Some(top @ 1..) = heads.iter().copied().max() {
        let mut value = S::default();
        for (head, stream) in heads.iter_mut().zip(&mut streams) {
            if *head == top {
                value.add_product(&stream.value, &S::factor(&stream.values[0]));
                stream.keys = &stream.keys[1..];
                stream.values = &stream.values[1..];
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

/// A block of one factor, with those of the other that it has yet to meet.
struct Meeting<'a, S: Accumulator> {
    block: &'a [PackedTerm<S>],
    partners: &'a [&'a [PackedTerm<S>]],
}

impl<S: Accumulator> Meeting<'_, S> {
    /// The block of the result that the next product falls in.
    fn next_target(&self) -> Option<u64> {
        let partner = self.partners.first()?;
        Some(self.block[0].block + partner[0].block)
    }
}

/// A *block* holds the terms that agree in the first parameters. The result is made block by block, in a table with a
/// cell for each monomial in the other parameters, which stays in the cache.
fn by_blocks<S: Accumulator>(radix: &Radix, pairs: &[[&Packed<u64>; 2]]) -> Packed<u64> {
    let products: usize = pairs.iter().map(|[a, b]| a.len() * b.len()).sum();
    let most_cells = products
        .saturating_mul(CELLS_FOR_A_PRODUCT)
        .min(MOST_CELLS_IN_A_BLOCK);
    let size = radix.volume_of_last(most_cells as u64);
    let split = |factor: &Packed<u64>| -> Vec<PackedTerm<S>> {
        let terms = factor.keys.iter().zip(&factor.values);
        terms
            .map(|(key, value)| PackedTerm {
                block: key / size,
                cell: (key % size) as u32,
                value: S::factor(value),
            })
            .collect()
    };
    let factors: Vec<_> = pairs.iter().map(|[a, b]| [split(a), split(b)]).collect();
    let blocks: Vec<_> = factors
        .iter()
        .map(|[a, b]| [blocks_of(a), blocks_of(b)])
        .collect();
    let mut meetings = Vec::new();
    // The target of each meeting's next product, and the meeting's index.
    let mut next = BinaryHeap::<(u64, usize)>::new();
    for [a, b] in &blocks {
        let (few, partners) = if a.len() < b.len() { (a, b) } else { (b, a) };
        for &block in few {
            let meeting = Meeting { block, partners };
            if let Some(target) = meeting.next_target() {
                next.push((target, meetings.len()));
                meetings.push(meeting);
            }
        }
    }
    let mut cells = vec![S::default(); size as usize];
    let mut is_touched = vec![false; size as usize];
    let mut touched = Vec::new();
    let mut sum = room_for(pairs);
    while let Some(&(block, _)) = next.peek() {
        while let Some(mut top) = next.peek_mut() {
            let (target, index) = *top;
            if target != block {
                break;
            }
            let meeting = &mut meetings[index];
            let a = meeting.block;
            let b = meeting.partners[0];
            meeting.partners = &meeting.partners[1..];
            match meeting.next_target() {
                Some(target) => *top = (target, index),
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
