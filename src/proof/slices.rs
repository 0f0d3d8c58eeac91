//! A large claim, tested a *slice* at a time, so that its matrices are never in memory together.
//!
//! A slice is the [origins](super::origins) of one degree, or of a few if there are very many. Each slice is one share.
//! Its matrices are built, proved and freed before those of the next, except that small slices go together.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::degrees::Degrees;
use super::matrices::Matrices;
use super::origins::{Origin, Origins};
use super::prover::{Experience, Room};
use crate::error::Result;
use crate::f4::Rows;
use crate::fingerprint::{Fingerprint, fingerprint};
use crate::runtime::Context;
use crate::tuning::slices::{LEAST_SAMPLES, LEAST_TERMS, MOST, TERMS_AT_ONCE, WIDEST_GAP};

/// What the proof of a matrix takes for each term of its pivots, all told.
const BYTES_FOR_A_TERM: usize = 64;

/// Which origins make each slice.
pub(super) struct Slicing {
    /// By origin.
    slice_of: Vec<usize>,
    count: usize,
}

impl Slicing {
    /// There is none for a claim that is small, or has only one degree.
    pub(super) fn new(context: &Context, rows: &Rows, origins: &Origins) -> Result<Option<Self>> {
        let len = |row| rows.monomials(row).len();
        let terms_of = |origin| match origin {
            Origin::Member(element) | Origin::RightProduct { element, .. } => len(element),
            Origin::Pair(pair) => pair.elements.map(|k| len(origins.basis[k])).iter().sum(),
        };
        if origins.all().map(terms_of).sum::<usize>() < LEAST_TERMS {
            return Ok(None);
        }
        let elements: Vec<_> = origins.elements().collect();
        let Some(degrees) = Degrees::new(context, rows, &elements)? else {
            return Ok(None);
        };

        // Degrees are numbered as they first occur, which is roughly by rising cost.
        let mut numbers = FxHashMap::default();
        let number_of = |origin| {
            let next = numbers.len();
            *numbers.entry(degrees.of(rows, origin)).or_insert(next)
        };
        let degree_of: Vec<usize> = origins.all().map(number_of).collect();
        if numbers.len() < 2 {
            return Ok(None);
        }
        let degrees_in_slice = numbers.len().div_ceil(MOST);
        let slice_of = |&degree: &usize| degree / degrees_in_slice;
        Ok(Some(Self {
            slice_of: degree_of.iter().map(slice_of).collect(),
            count: numbers.len().div_ceil(degrees_in_slice),
        }))
    }
}

pub(super) struct Slices {
    /// They hold no multiple. They are away while a slice is tested, and stay so if that is stopped.
    rows: Option<Rows>,
    origins: Origins,
    slicing: Slicing,
    plan: Fingerprint,
}

impl Slices {
    pub(super) fn new(rows: Rows, origins: Origins, slicing: Slicing) -> Self {
        let plan = fingerprint(&("slices", origins.catalogue(), &slicing.slice_of));
        Self {
            rows: Some(rows),
            origins,
            slicing,
            plan,
        }
    }

    pub(super) fn shares(&self) -> usize {
        self.slicing.count
    }

    pub(super) fn plan(&self) -> Fingerprint {
        self.plan
    }

    /// A guess at the work of all slices. It rises steeply with the degree, so the samples are spread over all.
    pub(super) fn work(&mut self, context: &Context) -> Result<u64> {
        let gap = (self.shares() / LEAST_SAMPLES).clamp(1, WIDEST_GAP);
        let mut work = 0;
        for sample in (0..self.shares()).rev().skip(gap / 2).step_by(gap) {
            work += self.with_matrices(context, &[sample], |matrices| Ok(matrices.work()))?;
        }
        Ok(work.saturating_mul(gap as u64))
    }

    /// Tests `slices`, which must rise, until one fails. Tells `sink` about each whether it holds.
    pub(super) fn run(
        &mut self,
        context: &Context,
        slices: &[usize],
        mut sink: impl FnMut(usize, bool) -> Result<()>,
    ) -> Result<()> {
        context.release_free_pages();
        let at_once = context.room_for(TERMS_AT_ONCE * BYTES_FOR_A_TERM) / BYTES_FOR_A_TERM;
        let mut experience = Experience::default();
        let mut next: Range<usize> = 0..slices.len().min(1);
        while !next.is_empty() {
            let together = &slices[next.clone()];
            let (holds, terms) = self.with_matrices(context, together, |matrices| {
                Ok((
                    all_hold(context, matrices, &mut experience)?,
                    matrices.terms(),
                ))
            })?;
            let count = if holds {
                for &slice in together {
                    sink(slice, true)?;
                }
                (together.len() * at_once / terms.max(1)).clamp(1, 2 * together.len())
            } else if let [slice] = *together {
                return sink(slice, false);
            } else {
                // Only a test of its own tells which of them is false.
                next.end = next.start;
                1
            };
            next = next.end..slices.len().min(next.end + count);
        }
        Ok(())
    }

    fn with_matrices<R>(
        &mut self,
        context: &Context,
        slices: &[usize],
        task: impl FnOnce(&Matrices) -> Result<R>,
    ) -> Result<R> {
        debug_assert!(slices.is_sorted());
        let rows = self.rows.take().expect("a stopped tester is dropped");
        let is_wanted = |origin: usize| {
            let slice = self.slicing.slice_of[origin];
            slices.binary_search(&slice).is_ok()
        };
        let matrices = Matrices::of_origins(context, rows, &self.origins, is_wanted)?;
        let result = task(&matrices)?;
        let mut rows = matrices.rows;
        rows.keep_only_first(self.origins.elements().count());
        self.rows = Some(rows);
        Ok(result)
    }
}

fn all_hold(context: &Context, matrices: &Matrices, experience: &mut Experience) -> Result<bool> {
    let all: Vec<usize> = (0..matrices.shares()).collect();
    let mut passed = 0;
    matrices.run(context, Room::USUAL, experience, &all, |_, holds| {
        passed += usize::from(holds);
        Ok(())
    })?;
    Ok(passed == all.len())
}

#[cfg(test)]
mod tests;
