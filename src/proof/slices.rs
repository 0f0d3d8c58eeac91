//! A large claim, tested a *slice* at a time, so that its matrices are never in memory together.
//!
//! A slice is the [origins](super::origins) of one degree, or of a few if there are very many. Each slice is one share.
//! Its matrices are built, proved and freed before those of the next, except that small slices go together.
//!
//! A slice that is tested alone may take hours. So the shares of its own matrices, its *parts*, get verdicts too. They
//! decide nothing, but a resumed run skips them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::degrees::Degrees;
use super::matrices::Matrices;
use super::origins::{Origin, Origins};
use super::prover::{Experience, Room};
use super::verdict::Verdict;
use crate::error::Result;
use crate::f4::Rows;
use crate::fingerprint::{Fingerprint, fingerprint};
use crate::runtime::Context;
use crate::tuning::slices::{
    LEAST_SAMPLES, LEAST_TERMS, MOST, TERMS_AT_ONCE, TERMS_OF_A_WHOLE, WIDEST_GAP,
};

/// What the proof of a matrix takes for each term of its pivots, all told.
const BYTES_FOR_A_TERM: usize = 64;
/// The parts of slice `s` are numbered from `s + 1` times this, which keeps their files apart.
const PARTS_APART: usize = 1_000_000;

/// Which origins make each slice.
pub(super) struct Slicing {
    /// By origin.
    slice_of: Vec<usize>,
    /// By slice, the terms of the elements that its rows are multiples of.
    weights: Vec<usize>,
}

impl Slicing {
    /// There is none for a claim that is small, or has only one degree.
    pub(super) fn new(context: &Context, rows: &Rows, origins: &Origins) -> Result<Option<Self>> {
        let len = |row| rows.monomials(row).len();
        let weigh = |origin| match origin {
            Origin::Member(element) | Origin::RightProduct { element, .. } => len(element),
            Origin::Pair(pair) => pair.elements.map(|k| len(origins.basis[k])).iter().sum(),
        };
        if origins.all().map(weigh).sum::<usize>() < LEAST_TERMS {
            return Ok(None);
        }
        let elements: Vec<_> = origins.elements().collect();
        let Some(degrees) = Degrees::new(context, rows, &elements)? else {
            return Ok(None);
        };

        // Degrees are numbered as they first occur, which is roughly by rising cost.
        let mut numbers = FxHashMap::default();
        let mut degree_of = Vec::new();
        for origin in origins.all() {
            context.check()?;
            let next = numbers.len();
            degree_of.push(*numbers.entry(degrees.of(rows, origin)).or_insert(next));
        }
        if numbers.len() < 2 {
            return Ok(None);
        }
        let degrees_in_slice = numbers.len().div_ceil(MOST);
        let slice_of: Vec<usize> = degree_of
            .iter()
            .map(|degree| degree / degrees_in_slice)
            .collect();
        let mut weights = vec![0; numbers.len().div_ceil(degrees_in_slice)];
        for (origin, &slice) in origins.all().zip(&slice_of) {
            weights[slice] += weigh(origin);
        }
        Ok(Some(Self { slice_of, weights }))
    }

    /// How many of the `waiting` slices go together, after the matrices of those `before` had so many `terms`.
    fn next_count(&self, before: &[usize], terms: usize, waiting: &[usize], room: usize) -> usize {
        let weight_before: usize = before.iter().map(|&slice| self.weights[slice]).sum();
        let most_weight = room / terms.div_ceil(weight_before).max(1);
        let mut weight = 0;
        let fits = |&&slice: &&usize| {
            weight += self.weights[slice];
            weight <= most_weight
        };
        // Higher degrees have more terms for their weight, so the count rises only step by step.
        let count = waiting
            .iter()
            .take(2 * before.len())
            .take_while(fits)
            .count();
        count.max(1)
    }
}

/// Whether `verdict` has the number of a part. Only its plan can tell whether it is about these slices.
pub(super) fn is_about_a_part(verdict: Verdict) -> bool {
    verdict.share >= PARTS_APART
}

pub(super) struct Slices {
    /// The elements of the claim. The multiples of a slice, and their monomials, go into a copy.
    rows: Rows,
    origins: Origins,
    slicing: Slicing,
    plan: Fingerprint,
    /// The plans and numbers of the parts that an earlier run has proved.
    proved_parts: FxHashSet<(Fingerprint, usize)>,
}

impl Slices {
    pub(super) fn new(rows: Rows, origins: Origins, slicing: Slicing) -> Self {
        let plan = fingerprint(&("slices", origins.catalogue, &slicing.slice_of));
        Self {
            rows,
            origins,
            slicing,
            plan,
            proved_parts: FxHashSet::default(),
        }
    }

    pub(super) fn shares(&self) -> usize {
        self.slicing.weights.len()
    }

    pub(super) fn plan(&self) -> Fingerprint {
        self.plan
    }

    /// Takes in the verdict on a part, and returns whether it was news.
    pub(super) fn accept_part(&mut self, verdict: Verdict) -> bool {
        verdict.passed && self.proved_parts.insert((verdict.plan, verdict.share))
    }

    /// Whether the matrices look too large to be built at once.
    pub(super) fn are_large(&self, context: &Context) -> Result<bool> {
        let terms = self.guess_sum(context, TERMS_OF_A_WHOLE, |matrices| {
            matrices.terms() as u64
        })?;
        Ok(terms > TERMS_OF_A_WHOLE)
    }

    pub(super) fn work(&self, context: &Context) -> Result<u64> {
        self.guess_sum(context, u64::MAX, Matrices::work)
    }

    /// A guess at the sum of `measure` over all slices, or any figure above `enough`. Matrices grow steeply with the
    /// degree, so the samples are spread over all.
    fn guess_sum(
        &self,
        context: &Context,
        enough: u64,
        measure: impl Fn(&Matrices) -> u64,
    ) -> Result<u64> {
        let gap = (self.shares() / LEAST_SAMPLES).clamp(2, WIDEST_GAP);
        let mut sum: u64 = 0;
        for sample in (0..self.shares()).rev().skip((gap - 1) / 2).step_by(gap) {
            let matrices = self.build(context, &[sample])?;
            sum = sum.saturating_add(measure(&matrices).saturating_mul(gap as u64));
            if sum > enough {
                break;
            }
        }
        Ok(sum)
    }

    /// Tests `slices` until one fails. `sink` gets the verdict on each, and on their parts.
    pub(super) fn run(
        &self,
        context: &Context,
        slices: &[usize],
        mut sink: impl FnMut(Verdict) -> Result<()>,
    ) -> Result<()> {
        context.release_free_pages();
        let mut experience = Experience::default();
        let mut waiting = slices;
        let mut count = 1;
        while !waiting.is_empty() {
            let (together, later) = waiting.split_at(count);
            let matrices = self.build(context, together)?;
            let passed = self.all_hold(context, together, &matrices, &mut experience, &mut sink)?;
            let terms = matrices.terms();
            drop(matrices);
            if !passed && count > 1 {
                // Only a test of its own tells which of them is false.
                count = 1;
                continue;
            }
            for &share in together {
                let plan = self.plan;
                sink(Verdict {
                    plan,
                    share,
                    passed,
                })?;
            }
            if !passed {
                break;
            }
            count = self
                .slicing
                .next_count(together, terms, later, room(context));
            waiting = later;
        }
        Ok(())
    }

    /// Whether the `matrices` of these `slices` hold. If that is one slice, `sink` is told of each part that does.
    fn all_hold(
        &self,
        context: &Context,
        slices: &[usize],
        matrices: &Matrices,
        experience: &mut Experience,
        mut sink: impl FnMut(Verdict) -> Result<()>,
    ) -> Result<bool> {
        let plan = fingerprint(&(self.plan, slices, matrices.plan()));
        let number = |part: usize| (slices[0] + 1) * PARTS_APART + part;
        let is_open = |&part: &usize| !self.proved_parts.contains(&(plan, number(part)));
        let open: Vec<usize> = (0..matrices.shares()).filter(is_open).collect();
        let keeps_parts = slices.len() == 1 && matrices.shares() > 1;
        let mut proved = 0;
        matrices.run(context, Room::USUAL, experience, &open, |part, passed| {
            proved += usize::from(passed);
            if passed && keeps_parts {
                let share = number(part);
                sink(Verdict {
                    plan,
                    share,
                    passed,
                })?;
            }
            Ok(())
        })?;
        Ok(proved == open.len())
    }

    fn build(&self, context: &Context, slices: &[usize]) -> Result<Matrices> {
        let mut is_wanted = vec![false; self.shares()];
        for &slice in slices {
            is_wanted[slice] = true;
        }
        let has_wanted_slice = |origin: usize| is_wanted[self.slicing.slice_of[origin]];
        Matrices::of_origins(context, self.rows.copy(), &self.origins, has_wanted_slice)
    }

    /// The matrices of all slices together.
    pub(super) fn into_whole(self, context: &Context) -> Result<Matrices> {
        Matrices::of_origins(context, self.rows, &self.origins, |_| true)
    }
}

/// The terms to aim at for slices that go together. Work that counts against a budget must not depend on the machine.
fn room(context: &Context) -> usize {
    if context.has_budget() {
        return TERMS_AT_ONCE;
    }
    context.room_for(TERMS_AT_ONCE * BYTES_FOR_A_TERM) / BYTES_FOR_A_TERM
}

#[cfg(test)]
mod tests;
