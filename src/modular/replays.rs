//! Replays of a learned run, as many at a time as the memory allows.

use std::sync::Arc;

use super::image::{Image, Shape};
use super::request::Outcome;
use super::specialisation::Specialisation;
use crate::arithmetic::{LANES, LaneMask, Lanes, Moduli, lanes_of};
use crate::error::Result;
use crate::f4::Trace;
use crate::program::Program;
use crate::runtime::Context;

/// Who is told of each outcome as soon as it is known.
pub(super) type Sink<'a> = dyn Fn(&Outcome) -> Result<()> + Sync + 'a;

/// A trace, with what else a replay needs.
pub(super) struct Replayer<'a> {
    pub(super) program: &'a Program,
    pub(super) trace: &'a Trace,
    pub(super) shape: &'a Arc<Shape>,
    /// The work of the learning run, which each replay counts again.
    pub(super) work: u64,
}

/// What came of some replays.
#[derive(Default)]
pub(super) struct Replayed {
    pub(super) images: Vec<Outcome>,
    pub(super) failed: Vec<u32>,
}

impl Replayer<'_> {
    pub(super) fn replay(
        &self,
        context: &Context,
        primes: &[u32],
        sink: &Sink,
    ) -> Result<Replayed> {
        let batches = self.in_waves(context, primes, |context, primes| {
            let batch = self.replay_batch(context, primes)?;
            for image in &batch.images {
                sink(image)?;
            }
            Ok(batch)
        })?;
        let mut replayed = Replayed::default();
        for batch in batches {
            replayed.images.extend(batch.images);
            replayed.failed.extend(batch.failed);
        }
        Ok(replayed)
    }

    /// Hands `replay` each batch of sixteen `places`.
    pub(super) fn in_waves<T: Sync, R: Send>(
        &self,
        context: &Context,
        places: &[T],
        replay: impl Fn(&Context, &[T]) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        if places.is_empty() {
            return Ok(Vec::new());
        }
        let bytes = self.trace.replay_bytes(context.threads());
        let room = context.room_for(places.len().div_ceil(LANES).saturating_mul(bytes));
        // One replay is tried in any case.
        let at_once = (room / bytes.max(1)).max(1);
        let mut results = Vec::new();
        // A thread that waits takes up other items, so only separate waves bound the replays that hold memory.
        for wave in places.chunks(LANES * at_once) {
            let for_batch = context.among(wave.len().div_ceil(LANES));
            results.extend(context.map(wave.chunks(LANES), |batch| replay(&for_batch, batch))?);
        }
        Ok(results)
    }

    /// The coefficients of the result, and the lanes in which they are valid.
    pub(super) fn replay_at(
        &self,
        context: &Context,
        moduli: Moduli,
    ) -> Result<(Vec<Lanes>, LaneMask)> {
        context.spend(self.work)?;
        self.trace.replay(context, moduli)
    }

    /// Whether a replay fits beside another task that may yet grow as much.
    pub(super) fn fits_beside_a_run(&self, context: &Context) -> bool {
        let wanted = self.trace.replay_bytes(context.threads()).saturating_mul(4);
        context.room_for(wanted) == wanted
    }

    fn replay_batch(&self, context: &Context, primes: &[u32]) -> Result<Replayed> {
        let batch: Vec<Specialisation> = primes
            .iter()
            .map(|&prime| Specialisation::modulo(prime))
            .collect();
        let (coefficients, valid) = self.replay_at(context, Moduli::new(primes))?;
        let is_fit = |&lane: &usize| batch.get(lane).is_some_and(|&at| self.program.is_fit(at));
        let lanes: Vec<usize> = lanes_of(valid).filter(is_fit).collect();
        let mut residues = Vec::with_capacity(coefficients.len() * lanes.len());
        for coefficient in &coefficients {
            if lanes.len() == LANES {
                residues.extend_from_slice(&coefficient.0);
            } else {
                residues.extend(lanes.iter().map(|&lane| coefficient.get(lane)));
            }
        }
        let kept: Vec<u32> = lanes.iter().map(|&lane| primes[lane]).collect();
        let failed = primes
            .iter()
            .copied()
            .filter(|prime| !kept.contains(prime))
            .collect();
        let image = Image {
            shape: self.shape.clone(),
            primes: kept,
            residues,
            independent: false,
        };
        Ok(Replayed {
            images: if lanes.is_empty() {
                Vec::new()
            } else {
                vec![Outcome::Image(image)]
            },
            failed,
        })
    }
}
