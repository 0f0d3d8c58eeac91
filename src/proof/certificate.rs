//! From "zero modulo N" to "zero".
//!
//! Modulo `N`, a row `v` is `Σ q_j r_j` for pivots `r_j`. Take an integer `E > 0`, integers `z_j ≡ E q_j`, and a common
//! denominator `L` of all rows. Then `L (E v - Σ z_j r_j)` is a vector of integers that `N` divides. If each of its
//! summands is below `N` over their number, it is zero: `v` reduces to zero over Q.
//!
//! Transposed, the same argument serves a form that vanishes on all rows modulo `N`. Its values take the place of the
//! multipliers, and the columns that of the pivots.

use num_bigint::BigUint;
use num_traits::One;
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::multipliers::Multipliers;
use crate::algebra::ConstantId;
use crate::arithmetic::crt::{Reciprocals, Remainders};
use crate::arithmetic::euclid::lcm;
use crate::arithmetic::{ABREAST, Lanes, Scalar};
use crate::error::Result;
use crate::f4::{Diagonal, Recipe, Rows, VectorId};
use crate::runtime::Context;

/// `E` is found from this many sums of multipliers, so that each reconstruction has only a part of it to find.
const STRETCHES: usize = 6;
/// Small factors of `E` cancel from such sums by chance, so `E` starts with them.
const SMALL_FACTORS: u64 = 256 * 243 * 125 * 49 * 121 * 13 * 17 * 19 * 23 * 29;

/// For each coefficient vector `r`, a `b` with `L |r| < 2^b`.
pub(super) struct Bounds(Vec<u64>);

impl Bounds {
    /// For rows that are made from elements with integer coefficients.
    pub(super) fn new(context: &Context, rows: &Rows) -> Result<Self> {
        // By vector, the bits of its norm, and a denominator of its entries.
        let mut norms: Vec<u64> = Vec::new();
        let mut denominators: Vec<BigUint> = Vec::new();
        let mut common = BigUint::one();
        let constants = rows.products.constants.values();
        let sizes: Vec<u64> = constants.iter().map(Scalar::bits).collect();
        let is_fraction: Vec<bool> = constants
            .iter()
            .map(|constant| !constant.is_integer())
            .collect();
        for recipe in &rows.store.recipes {
            context.check()?;
            // The norm is the sum of the absolute values, which a map raises by at most its largest column sum.
            let (norm, denominator) = match recipe {
                Recipe::Exact(values) => {
                    debug_assert!(values.iter().all(Scalar::is_integer));
                    let largest = values.iter().map(Scalar::bits).max().unwrap_or(0);
                    (largest + log2(values.len()), BigUint::one())
                }
                Recipe::Linear(map) => {
                    let diagonal: &[ConstantId] = if let Diagonal::Scaled(scales) = &map.diagonal {
                        scales
                    } else {
                        &[]
                    };
                    let off_diagonal = map.entries.iter().map(|entry| entry.factor);
                    let mut largest = 0;
                    let mut denominator = BigUint::one();
                    for factor in diagonal.iter().copied().chain(off_diagonal) {
                        largest = largest.max(sizes[factor.index()]);
                        if is_fraction[factor.index()] {
                            denominator =
                                lcm(&denominator, &constants[factor.index()].denominator());
                        }
                    }
                    let columns = map.entries.chunk_by(|a, b| a.source == b.source);
                    let longest_column = 1 + columns.map(<[_]>::len).max().unwrap_or(0);
                    let source = map.source.index();
                    (
                        norms[source] + largest + log2(longest_column),
                        denominator * &denominators[source],
                    )
                }
                Recipe::Reduced => unreachable!("the final tests keep no reduced rows"),
            };
            common = lcm(&common, &denominator);
            norms.push(norm);
            denominators.push(denominator);
        }
        Ok(Self(
            norms.into_iter().map(|norm| norm + common.bits()).collect(),
        ))
    }

    pub(super) fn bits(&self, vector: VectorId) -> u64 {
        self.0[vector.index()]
    }
}

/// The logarithm, rounded up.
fn log2(count: usize) -> u64 {
    count.next_power_of_two().trailing_zeros().into()
}

/// The multipliers of one subject at the primes so far, and what is known of their denominator.
pub(super) struct Certificate {
    /// The columns of the pivots that were used.
    columns: Vec<u32>,
    /// By batch of primes, then as `columns`.
    multipliers: Vec<Vec<Lanes>>,
    denominator: BigUint,
    /// The number of stretches that `denominator` serves.
    stretches: usize,
}

impl Certificate {
    pub(super) fn new() -> Self {
        Self {
            columns: Vec::new(),
            multipliers: Vec::new(),
            denominator: SMALL_FACTORS.into(),
            stretches: 0,
        }
    }

    /// The number of multipliers.
    pub(super) fn len(&self) -> usize {
        self.columns.len()
    }

    pub(super) fn push(&mut self, mut batch: Multipliers) {
        if self.multipliers.is_empty() {
            self.columns.clone_from(&batch.columns);
        }
        // Columns differ between batches only if sixteen primes all divide a multiplier.
        if batch.columns != self.columns {
            let mut union = [self.columns.as_slice(), &batch.columns].concat();
            union.sort_unstable();
            union.dedup();
            let widen = |columns: &[u32], values: &[Lanes]| {
                debug_assert!(columns.is_sorted());
                let value = |column| match columns.binary_search(column) {
                    Ok(position) => values[position],
                    Err(_) => Lanes::default(),
                };
                union.iter().map(value).collect()
            };
            for values in &mut self.multipliers {
                *values = widen(&self.columns, values);
            }
            batch.values = widen(&batch.columns, &batch.values);
            self.columns = union;
        }
        debug_assert_eq!(batch.values.len(), self.columns.len());
        self.multipliers.push(batch.values);
    }

    /// The most headroom that a multiplier needs.
    pub(super) fn bits_needed(&self, column_bits: &[u64]) -> u64 {
        let bits = self
            .columns
            .iter()
            .map(|&column| column_bits[column as usize]);
        bits.max().unwrap_or(0) + self.slack()
    }

    /// The bits of the number of summands.
    fn slack(&self) -> u64 {
        log2(self.columns.len() + 1)
    }

    /// Whether the primes suffice for the proof. How `E` is found has no bearing on that proof.
    pub(super) fn is_complete(
        &mut self,
        context: &Context,
        remainders: &Remainders,
        reciprocals: &Reciprocals,
        subject_bits: u64,
        column_bits: &[u64],
    ) -> Result<bool> {
        debug_assert_eq!(
            self.multipliers.len(),
            remainders.moduli().len(),
            "the bound is for just the primes at which the subject was reduced"
        );
        let mut denominator = remainders.denominator(self.denominator.clone());
        let rng = &mut SmallRng::seed_from_u64(self.columns.len() as u64);
        let length = self.columns.len().div_ceil(STRETCHES);
        while self.stretches * length < self.columns.len() {
            context.check()?;
            let factors: Vec<u32> = (0..length).map(|_| rng.random::<u32>() >> 8).collect();
            let start = self.stretches * length;
            let batches = remainders.moduli().iter().zip(&self.multipliers);
            let sums = batches
                .map(|(moduli, values)| moduli.dot(factors.iter().copied().zip(&values[start..])));
            if remainders.lift(sums, &mut denominator).is_none() {
                return Ok(false);
            }
            self.denominator = denominator.value.clone();
            self.stretches += 1;
        }
        'again: while denominator.value.bits() + subject_bits + self.slack() <= remainders.bits() {
            for (group, columns) in self.columns.chunks(ABREAST).enumerate().rev() {
                context.check()?;
                let residues = |index: usize| {
                    let batches = self.multipliers.iter();
                    batches.map(move |values| values[group * ABREAST + index])
                };
                let wanted = |index: usize| column_bits[columns[index] as usize] + self.slack();
                let most_wanted = (0..columns.len()).map(wanted).max().unwrap_or(0);
                let values = (0..columns.len()).map(residues);
                let headrooms = remainders.headroom(reciprocals, values, &denominator, most_wanted);
                let too_large = headrooms
                    .enumerate()
                    .filter(|&(index, headroom)| headroom < wanted(index));
                let Some((index, _)) = too_large.last() else {
                    continue;
                };
                let is_lifted = remainders.lift(residues(index), &mut denominator).is_some();
                if !is_lifted || denominator.value == self.denominator {
                    return Ok(false);
                }
                // All multipliers must be small for one and the same `E`.
                self.denominator = denominator.value.clone();
                continue 'again;
            }
            debug_assert!(denominator.value.bits() > 0, "E = 0 would prove nothing");
            return Ok(true);
        }
        Ok(false)
    }
}
