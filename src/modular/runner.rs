//! Serving requests for images: by full runs, or by replays of the trace that one of them left.

use std::sync::{Arc, OnceLock};

use super::full_run::Finished;
use super::image::{Image, Shape};
use super::lockstep::run_side_by_side;
use super::parameters::Interpolator;
use super::replays::{Replayed, Replayer, Sink};
use super::request::{Kind, Outcome, Request};
use super::specialisation::Specialisation;
use super::thorough::ThoroughRun;
use crate::error::Result;
use crate::f4::{Method, Trace};
use crate::fingerprint::Fingerprint;
use crate::program::Program;
use crate::runtime::{Context, Verify};

struct Learned {
    trace: Trace,
    shape: Arc<Shape>,
    leads: Fingerprint,
    round: u32,
    run: ThoroughRun,
}

/// Computes the images of one program, and keeps its trace between requests.
#[derive(Default)]
pub(crate) struct Runner {
    learned: Option<Learned>,
    interpolator: Interpolator,
}

impl Runner {
    /// How many batches of primes at a time keep `threads` busy.
    pub(crate) fn batches_for(&self, program: &Program, threads: usize) -> usize {
        if program.ring.field().has_parameters() {
            return 1;
        }
        self.learned
            .as_ref()
            .map_or(threads, |learned| learned.trace.replays_for(threads))
    }

    /// Frees the trace, and returns the run that it was learned from.
    pub(crate) fn finish(&mut self) -> Option<ThoroughRun> {
        std::mem::take(self).learned.map(|learned| learned.run)
    }

    /// Hands each outcome to `sink` as soon as it is known.
    pub(crate) fn serve(
        &mut self,
        context: &Context,
        program: &Program,
        request: &Request,
        sink: &Sink,
    ) -> Result<Vec<Outcome>> {
        if program.ring.field().has_parameters() {
            return self.interpolator.serve(context, program, request, sink);
        }
        match request.kind {
            Kind::Full | Kind::Only { .. } => {
                self.run_in_full(context, program, request, &[], sink)
            }
            Kind::Replay { leads } => self.replay(context, program, request, leads, sink),
        }
    }

    /// Serves a request for full runs. If the first has learned while another is still running, it is replayed at the
    /// primes `ahead`, as far as there is room for that. Otherwise the replays of a later request use the threads better.
    pub(crate) fn run_in_full(
        &mut self,
        context: &Context,
        program: &Program,
        request: &Request,
        ahead: &[u32],
        sink: &Sink,
    ) -> Result<Vec<Outcome>> {
        // A guess needs no replays, and without a proof nothing else needs a trace.
        let needs_no_trace = program.is_guessable()
            && context.options().verify == Verify::Modular
            && request.primes.len() > 1;
        let method = |prime: u32| match request.kind {
            Kind::Full if prime == request.primes[0] && !needs_no_trace => Method::Learn,
            Kind::Only { thorough: true } => Method::Plain,
            _ => Method::Random(context.options().seed ^ u64::from(prime)),
        };
        let starts: Vec<_> = request
            .primes
            .iter()
            .map(|&prime| (Specialisation::modulo(prime), method(prime)))
            .collect();
        let replayed_ahead = OnceLock::new();
        let runs = run_side_by_side(context, program, &starts, &|finished, has_company| {
            sink(&finished.outcome)?;
            if has_company
                && !ahead.is_empty()
                && let Some(replayer) = replayer(program, finished)
                && replayer.fits_beside_a_run(context)
            {
                let replayed = replayer.replay(context, ahead, sink)?;
                replayed_ahead.get_or_init(|| replayed);
            }
            Ok(())
        })?;
        let mut outcomes = Vec::new();
        for mut finished in runs {
            self.keep_trace(&mut finished, request.round);
            outcomes.push(finished.outcome);
        }
        if let Some(replayed) = replayed_ahead.into_inner() {
            outcomes.extend(self.judge(replayed, ahead.len()));
        }
        Ok(outcomes)
    }

    /// Takes the trace of `finished`, if it has one, for the replays of this `round`.
    pub(super) fn keep_trace(&mut self, finished: &mut Finished, round: u32) {
        if let Some(trace) = finished.trace.take()
            && let Outcome::Image(Image { shape, .. }) = &finished.outcome
            && let Some(run) = ThoroughRun::of(finished)
        {
            self.learned = Some(Learned {
                trace,
                shape: shape.clone(),
                leads: shape.leads(),
                round,
                run,
            });
        }
    }

    fn replay(
        &mut self,
        context: &Context,
        program: &Program,
        request: &Request,
        leads: Option<Fingerprint>,
        sink: &Sink,
    ) -> Result<Vec<Outcome>> {
        let mut outcomes = Vec::new();
        let mut primes = request.primes.as_slice();
        let suits = |learned: &Learned| {
            learned.round == request.round && leads.is_none_or(|leads| leads == learned.leads)
        };
        if !self.learned.as_ref().is_some_and(suits) {
            self.learned = None;
        }
        while self.learned.is_none()
            && let [first, rest @ ..] = primes
        {
            let learn = Request {
                primes: vec![*first],
                kind: Kind::Full,
                round: request.round,
            };
            outcomes.extend(self.run_in_full(context, program, &learn, &[], sink)?);
            primes = rest;
        }
        if let Some(learned) = &self.learned
            && suits(learned)
        {
            let replayer = Replayer {
                program,
                trace: &learned.trace,
                shape: &learned.shape,
                work: learned.run.work,
            };
            let replayed = replayer.replay(context, primes, sink)?;
            outcomes.extend(self.judge(replayed, primes.len()));
        }
        Ok(outcomes)
    }

    /// The outcomes of replays at so many `primes`.
    fn judge(&mut self, Replayed { mut images, failed }: Replayed, primes: usize) -> Vec<Outcome> {
        if 2 * failed.len() > primes {
            // So many primes are not unlucky: the learning prime was.
            self.learned = None;
        } else if !failed.is_empty() {
            images.push(Outcome::Unfit(failed));
        }
        images
    }
}

/// The means to replay a run, if it has learned.
fn replayer<'a>(program: &'a Program, finished: &'a Finished) -> Option<Replayer<'a>> {
    let Outcome::Image(Image { shape, .. }) = &finished.outcome else {
        return None;
    };
    Some(Replayer {
        program,
        trace: finished.trace.as_ref()?,
        shape,
        work: finished.work,
    })
}
