//! Coefficient vectors modulo sixteen primes, in one block of memory, as a [`Supply`] plans them.

use std::sync::atomic::{AtomicU16, Ordering::Relaxed};

use super::rows::{Diagonal, LinearMap};
use super::spares::{Spares, provide};
use super::supply::{Fill, Origin, Slot, Supply};
use super::sweep::Pivot;
use crate::algebra::ConstantId;
use crate::arithmetic::{Constant, LANES, LaneMask, Lanes, Moduli, Scalar};
use crate::error::Result;
use crate::runtime::{Context, count_products};

/// Sixteen primes, or points, with the structure constants there.
pub(crate) struct Batch {
    pub(crate) moduli: Moduli,
    constants: Vec<Constant<Lanes>>,
    minus_one: Lanes,
    /// The lanes that have proved unfit. Their values mean nothing.
    failed: AtomicU16,
}

impl Batch {
    pub(crate) fn new(moduli: Moduli, constants: &[Scalar]) -> Self {
        let (constants, undefined) = moduli.residues(constants);
        let constant = |value| Constant::of_lanes(&moduli, value);
        Self {
            constants: constants.into_iter().map(constant).collect(),
            minus_one: moduli.neg(&Lanes::ONE),
            moduli,
            failed: undefined.into(),
        }
    }

    pub(super) fn fail(&self, lanes: LaneMask) {
        if lanes != 0 {
            self.failed.fetch_or(lanes, Relaxed);
        }
    }

    pub(crate) fn failed(&self) -> LaneMask {
        self.failed.load(Relaxed)
    }

    /// Sets the canceller of a vector whose coefficients are written. Lanes in which it has none fail.
    fn complete(&self, vector: &mut [Lanes]) {
        vector[0] = match vector.get(1) {
            Some(lead) if *lead != Lanes::ONE => {
                self.fail(!lead.mask());
                self.moduli.neg(&self.moduli.inverse(lead))
            }
            _ => self.minus_one,
        };
    }

    fn apply(&self, map: &LinearMap, source: &[Lanes], target: &mut [Lanes]) {
        let constant = |id: &ConstantId| &self.constants[id.index()];
        count_products(map.products() * LANES);
        target[0] = source[0];
        if map.inverse_scale != ConstantId::ONE {
            let factors = [(constant(&map.inverse_scale), &source[0])];
            self.moduli.products(target, factors.into_iter());
        }
        let source = &source[1..];
        let target = &mut target[1..];
        let mut written = source.len();
        match &map.diagonal {
            Diagonal::Zero => written = 0,
            Diagonal::Identity => target[..written].copy_from_slice(source),
            Diagonal::Scaled(scales) => {
                let factors = scales.iter().map(constant).zip(source);
                self.moduli.products(target, factors);
            }
        }
        target[written..].fill(Lanes::ZERO);
        let entries = map.entries.iter().map(|entry| {
            let value = &source[entry.source as usize];
            (entry.target as usize, constant(&entry.factor), value)
        });
        self.moduli.add_products(target, entries);
    }
}

pub(crate) struct Arena<'a> {
    pub(crate) batch: &'a Batch,
    supply: &'a Supply,
    outer: Option<&'a Arena<'a>>,
    values: Vec<Lanes>,
    spares: &'a Spares<Vec<Lanes>>,
}

impl<'a> Arena<'a> {
    pub(crate) fn new(
        context: &Context,
        batch: &'a Batch,
        supply: &'a Supply,
        spares: &'a Spares<Vec<Lanes>>,
    ) -> Result<Self> {
        let mut values = Vec::new();
        if supply.len > 0 {
            values = spares.take();
            provide(context, &mut values, Lanes::ZERO, supply.len)?;
        }
        Ok(Self {
            batch,
            supply,
            outer: None,
            values,
            spares,
        })
    }

    /// An arena for a plan that was made within the current step of this one's.
    pub(crate) fn inner(
        &'a self,
        context: &Context,
        supply: &'a Supply,
        spares: &'a Spares<Vec<Lanes>>,
    ) -> Result<Self> {
        let mut inner = Self::new(context, self.batch, supply, spares)?;
        inner.outer = Some(self);
        Ok(inner)
    }

    /// Works out the vectors of one step. The steps must come in their sequence.
    pub(crate) fn fill(&mut self, context: &Context, step: usize) -> Result<()> {
        let batch = self.batch;
        for Fill { target, from } in self.supply.fills(step) {
            context.check()?;
            match from {
                Origin::Exact(values) => {
                    let (residues, undefined) = batch.moduli.residues(values);
                    batch.fail(undefined);
                    self.write(*target, |coefficients| {
                        coefficients.copy_from_slice(&residues)
                    });
                }
                Origin::Linear { map, source } => {
                    let target = self.span(*target);
                    if let (Slot::Outer(_), Some(outer)) = (source, self.outer) {
                        batch.apply(map, outer.whole(*source), &mut self.values[target]);
                    } else {
                        let spans = [self.span(*source), target];
                        let pair = self.values.get_disjoint_mut(spans);
                        let [source, target] = pair.expect("living vectors do not overlap");
                        batch.apply(map, source, target);
                    }
                }
            }
        }
        Ok(())
    }

    /// Lets `write` set all coefficients of a vector.
    pub(super) fn write(&mut self, slot: Slot, write: impl FnOnce(&mut [Lanes])) {
        let span = self.span(slot);
        let vector = &mut self.values[span];
        write(&mut vector[1..]);
        self.batch.complete(vector);
    }

    fn span(&self, slot: Slot) -> std::ops::Range<usize> {
        let (Slot::Inner(number) | Slot::Outer(number)) = slot;
        self.supply.spans[number as usize].clone()
    }

    /// The canceller, and then the coefficients.
    #[inline]
    fn whole(&self, slot: Slot) -> &[Lanes] {
        let owner = match (slot, self.outer) {
            (Slot::Outer(_), Some(outer)) => outer,
            _ => self,
        };
        &owner.values[owner.span(slot)]
    }

    pub(crate) fn coefficients(&self, slot: Slot) -> &[Lanes] {
        &self.whole(slot)[1..]
    }

    /// The vectors in `slots`, as a sweep takes them.
    pub(crate) fn pivots(&self, slots: &[Slot]) -> Vec<Pivot<'_, Lanes>> {
        let pivot = |&slot: &Slot| {
            let vector = self.whole(slot);
            let is_monic = vector[0] == self.batch.minus_one;
            Pivot {
                tail: &vector[2..],
                canceller: if is_monic { None } else { Some(&vector[0]) },
            }
        };
        slots.iter().map(pivot).collect()
    }
}

impl Drop for Arena<'_> {
    fn drop(&mut self) {
        if !self.values.is_empty() {
            self.spares.give_back(std::mem::take(&mut self.values));
        }
    }
}
