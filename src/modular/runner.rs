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
        match request.kind {
            _ if program.ring.field().has_parameters() => {
                self.interpolator.serve(context, program, request, sink)
            }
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
        let is_all = program.is_guessable()
            && context.options().verify == Verify::Modular
            && request.primes.len() > 1;
        let method = |prime: u32| match request.kind {
            Kind::Full if prime == request.primes[0] && !is_all => Method::Learn,
            Kind::Only { thorough: true } => Method::Plain,
            _ => Method::Random(context.options().seed ^ u64::from(prime)),
        };
        let starts: Vec<_> = request
            .primes
            .iter()
            .map(|&prime| (Specialisation::modulo(prime), method(prime)))
            .collect();
        let early = OnceLock::new();
        let runs = run_side_by_side(context, program, &starts, &|finished, has_company| {
            sink(&finished.outcome)?;
            let replayer = replayer(program, finished).filter(|replayer| {
                has_company && !ahead.is_empty() && replayer.fits_beside_a_run(context)
            });
            replayer.iter().try_for_each(|replayer| {
                replayer
                    .replay(context, ahead, sink)
                    .map(|done| _ = early.set(done))
            })
        })?;
        let mut outcomes = Vec::new();
        for mut finished in runs {
            if let Some(trace) = finished.trace.take()
                && let (Outcome::Image(Image { shape, .. }), Some(run)) =
                    (&finished.outcome, ThoroughRun::of(&finished))
            {
                self.learned = Some(Learned {
                    trace,
                    shape: shape.clone(),
                    leads: shape.leads(),
                    round: request.round,
                    run,
                });
            }
            outcomes.push(finished.outcome);
        }
        outcomes.extend(
            early
                .into_inner()
                .into_iter()
                .flat_map(|replayed| self.judge(replayed, ahead.len())),
        );
        Ok(outcomes)
    }

    fn replay(
        &mut self,
        context: &Context,
        program: &Program,
        request: &Request,
        leads: Option<Fingerprint>,
        sink: &Sink,
    ) -> Result<Vec<Outcome>> {
        let (mut outcomes, mut primes) = (Vec::new(), request.primes.as_slice());
        let suits = |learned: &Learned| {
            learned.round == request.round && leads.is_none_or(|l| l == learned.leads)
        };
        if !self.learned.as_ref().is_some_and(suits) {
            self.learned = None;
        }
        while let (None, [first, rest @ ..]) = (&self.learned, primes) {
            let learn = Request {
                primes: vec![*first],
                kind: Kind::Full,
                round: request.round,
            };
            outcomes.extend(self.run_in_full(context, program, &learn, &[], sink)?);
            primes = rest;
        }
        if let Some(Learned {
            trace, shape, run, ..
        }) = self.learned.as_ref().filter(|learned| suits(learned))
        {
            let replayed = Replayer {
                program,
                trace,
                shape,
                work: run.work,
            }
            .replay(context, primes, sink)?;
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
