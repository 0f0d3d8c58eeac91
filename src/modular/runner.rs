//! Serving requests for images: by full runs, or by replays of the trace that one of them left.

use std::sync::Arc;

use super::full_run::Finished;
use super::image::{Image, Outcome, Shape};
use super::lockstep::run_side_by_side;
use super::program::Program;
use super::specialisation::Specialisation;
use crate::arithmetic::{LANES, lanes_of};
use crate::error::Result;
use crate::f4::{Method, Trace};
use crate::fingerprint::Fingerprint;
use crate::runtime::Context;

/// A request for images.
#[derive(Clone, Debug)]
pub(crate) struct Request {
    pub(crate) primes: Vec<u32>,
    pub(crate) kind: Kind,
    /// How often the candidate has failed. A trace from an earlier round is under suspicion.
    pub(crate) round: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    /// A full run for each prime.
    Full,
    /// The one run that is the answer over GF(p). If `thorough`, it leaves nothing to chance.
    Only { thorough: bool },
    /// Replays, of a trace whose result has the leading monomials with this fingerprint, if one is given.
    Replay { leads: Option<Fingerprint> },
}

/// Who is told of each outcome as soon as it is known.
type Sink<'a> = dyn Fn(&Outcome) -> Result<()> + Sync + 'a;

struct Learned {
    trace: Trace,
    shape: Arc<Shape>,
    leads: Fingerprint,
    round: u32,
}

/// Computes the images of one program, and keeps its trace between requests.
#[derive(Default)]
pub(crate) struct Runner(Option<Learned>);

impl Runner {
    /// How many batches of primes at a time keep `threads` busy.
    pub(crate) fn batches_for(&self, threads: usize) -> usize {
        self.0.as_ref().map_or(threads, |learned| learned.trace.replays_for(threads))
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
            Kind::Full | Kind::Only { .. } => self.run_in_full(context, program, request, sink),
            Kind::Replay { leads } => self.replay(context, program, request, leads, sink),
        }
    }

    fn run_in_full(
        &mut self,
        context: &Context,
        program: &Program,
        request: &Request,
        sink: &Sink,
    ) -> Result<Vec<Outcome>> {
        let method = |prime: u32| match request.kind {
            Kind::Full if prime == request.primes[0] => Method::Learn,
            Kind::Only { thorough: true } => Method::Plain,
            _ => Method::Random(context.options().seed ^ u64::from(prime)),
        };
        let starts: Vec<_> = request.primes.iter().map(|&prime| (Specialisation { prime }, method(prime))).collect();
        let mut outcomes = Vec::new();
        for Finished { outcome, trace, work: _work } in run_side_by_side(context, program, &starts, sink)? {
            if let (Outcome::Image(Image { shape, .. }), Some(trace)) = (&outcome, trace) {
                self.0 = Some(Learned { trace, shape: shape.clone(), leads: shape.leads(), round: request.round });
            }
            outcomes.push(outcome);
        }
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
        let suits = |learned: &Learned| learned.round == request.round && leads.is_none_or(|l| l == learned.leads);
        if !self.0.as_ref().is_some_and(suits) {
            self.0 = None;
        }
        while let (None, [first, rest @ ..]) = (&self.0, primes) {
            let learn = Request { primes: vec![*first], kind: Kind::Full, round: request.round };
            outcomes.extend(self.run_in_full(context, program, &learn, sink)?);
            primes = rest;
        }
        let Some(learned) = self.0.as_ref().filter(|learned| suits(learned)) else { return Ok(outcomes) };
        let for_batch = context.among(primes.len().div_ceil(LANES));
        let batches = context.map(primes.chunks(LANES), |primes| {
            let batch = learned.replay(&for_batch, program, primes)?;
            batch.image.iter().try_for_each(sink).map(|()| batch)
        })?;
        let mut failed = Vec::new();
        for batch in batches {
            outcomes.extend(batch.image);
            failed.extend(batch.failed);
        }
        if 2 * failed.len() > primes.len() {
            // So many primes are not unlucky: the learning prime was.
            self.0 = None;
        } else if !failed.is_empty() {
            outcomes.push(Outcome::Unfit(failed));
        }
        Ok(outcomes)
    }
}

/// What came of one replay.
struct Batch {
    image: Option<Outcome>,
    failed: Vec<u32>,
}

impl Learned {
    fn replay(&self, context: &Context, program: &Program, primes: &[u32]) -> Result<Batch> {
        let batch: Vec<Specialisation> = primes.iter().map(|&prime| Specialisation { prime }).collect();
        let (coefficients, valid) = self.trace.replay(context, Specialisation::lanes(&batch), Trace::ALLOWANCE)?;
        let is_fit = |&lane: &usize| batch.get(lane).is_some_and(|&at| program.is_fit(at));
        let lanes: Vec<usize> = lanes_of(valid).filter(is_fit).collect();
        let mut residues = Vec::with_capacity(coefficients.len() * lanes.len());
        for values in coefficients.iter().map(|coefficient| coefficient.to_array()) {
            residues.extend(lanes.iter().map(|&lane| values[lane]));
        }
        let kept: Vec<u32> = lanes.iter().map(|&lane| primes[lane]).collect();
        let failed = primes.iter().copied().filter(|prime| !kept.contains(prime)).collect();
        let image = Image { shape: self.shape.clone(), primes: kept, residues, independent: false };
        Ok(Batch { image: (!lanes.is_empty()).then_some(Outcome::Image(image)), failed })
    }
}
