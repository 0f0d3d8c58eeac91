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

use crate::algebra::ConstantId;
use crate::arithmetic::crt::{Remainders, Table};
use crate::arithmetic::euclid::lcm;
use crate::arithmetic::{Lanes, Scalar};
use crate::error::Result;
use crate::f4::{Diagonal, Recipe, Rows, Sparse, VectorId};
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
        let (mut norms, mut denominators, mut common) =
            (Vec::<u64>::new(), Vec::<BigUint>::new(), BigUint::one());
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
                Recipe::Exact(values) => (
                    values.iter().map(Scalar::bits).max().unwrap_or(0) + log2(values.len()),
                    BigUint::one(),
                ),
                Recipe::Linear(map) => {
                    let diagonal: &[ConstantId] = if let Diagonal::Scaled(scales) = &map.diagonal {
                        scales
                    } else {
                        &[]
                    };
                    let factors = || {
                        diagonal
                            .iter()
                            .copied()
                            .chain(map.entries.iter().map(|entry| entry.factor))
                    };
                    let largest = factors()
                        .map(|factor| sizes[factor.index()])
                        .max()
                        .unwrap_or(0);
                    let column = 1 + map
                        .entries
                        .chunk_by(|a, b| a.source == b.source)
                        .map(<[_]>::len)
                        .max()
                        .unwrap_or(0);
                    let fractions = factors()
                        .filter(|f| is_fraction[f.index()])
                        .map(|f| constants[f.index()].denominator());
                    let denominator =
                        fractions.fold(BigUint::one(), |common, next| lcm(&common, &next));
                    (
                        norms[map.source.index()] + largest + log2(column),
                        denominator * &denominators[map.source.index()],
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

    pub(super) fn push(&mut self, mut batch: Sparse) {
        if self.multipliers.is_empty() {
            self.columns.clone_from(&batch.columns);
        }
        // Columns differ between batches only if sixteen primes all divide a multiplier.
        if batch.columns != self.columns {
            let mut union = [self.columns.as_slice(), &batch.columns].concat();
            union.sort_unstable();
            union.dedup();
            let widen = |columns: &[u32], values: &[Lanes]| {
                union
                    .iter()
                    .map(|column| {
                        columns
                            .binary_search(column)
                            .map_or(Lanes::default(), |k| values[k])
                    })
                    .collect()
            };
            self.multipliers
                .iter_mut()
                .for_each(|values| *values = widen(&self.columns, values));
            batch.values = widen(&batch.columns, &batch.values);
            self.columns = union;
        }
        self.multipliers.push(batch.values);
    }

    /// The most headroom that a multiplier needs.
    pub(super) fn bits_needed(&self, column_bits: &[u64]) -> u64 {
        self.columns
            .iter()
            .map(|&column| column_bits[column as usize])
            .max()
            .unwrap_or(0)
            + self.slack()
    }

    fn slack(&self) -> u64 {
        log2(self.columns.len() + 1)
    }

    /// Whether the primes suffice for the proof. How `E` is found has no bearing on that proof.
    pub(super) fn is_complete(
        &mut self,
        context: &Context,
        remainders: &Remainders,
        reciprocals: &Table,
        own_bits: u64,
        column_bits: &[u64],
    ) -> Result<bool> {
        let mut denominator = remainders.denominator(self.denominator.clone());
        let rng = &mut SmallRng::seed_from_u64(self.columns.len() as u64);
        let length = self.columns.len().div_ceil(STRETCHES);
        while self.stretches * length < self.columns.len() {
            context.check()?;
            let factors: Vec<u32> = (0..length).map(|_| rng.random::<u32>() >> 8).collect();
            let sums = remainders
                .moduli()
                .iter()
                .zip(&self.multipliers)
                .map(|(moduli, values)| {
                    moduli.dot(
                        factors
                            .iter()
                            .copied()
                            .zip(&values[self.stretches * length..]),
                    )
                });
            if remainders.lift(sums, &mut denominator).is_none() {
                return Ok(false);
            }
            (self.denominator, self.stretches) = (denominator.value.clone(), self.stretches + 1);
        }
        'again: while denominator.value.bits() + own_bits + self.slack() <= remainders.bits() {
            for (position, &column) in self.columns.iter().enumerate().rev() {
                context.check()?;
                let residues = || self.multipliers.iter().map(|values| values[position]);
                let wanted = column_bits[column as usize] + self.slack();
                if remainders.headroom(reciprocals, residues(), &denominator, wanted) < wanted {
                    if remainders.lift(residues(), &mut denominator).is_none()
                        || denominator.value == self.denominator
                    {
                        return Ok(false);
                    }
                    self.denominator = denominator.value.clone();
                    continue 'again;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }
}
