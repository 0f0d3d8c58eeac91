//! A program modulo primes: by a full run, or by the replay of one.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::format::{Key, Record, key_of};
use super::image::{Image, Shape};
use super::{Program, Step};
use crate::algebra::Ring;
use crate::arithmetic::{LANES, Moduli, Prime, lanes_of};
use crate::error::Result;
use crate::f4::{Method, RowId, Trace, Workspace};
use crate::runtime::Context;

/// A request for images.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Request {
    pub(super) primes: Vec<u32>,
    pub(super) kind: Kind,
    /// How often the candidate has failed. A trace from an earlier round is under suspicion.
    pub(super) round: u32,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) enum Kind {
    /// A full run for each prime.
    Full,
    /// The one run that is the answer over GF(p). If `thorough`, it leaves nothing to chance.
    Only { thorough: bool },
    /// Replays, of a trace whose result has the leading monomials with this key, if one is given.
    Replay { leads: Option<Key> },
}

struct Learned {
    trace: Trace,
    shape: Arc<Shape>,
    leads: Key,
    round: u32,
}

/// Computes the images of one program, and keeps its trace between requests.
#[derive(Default)]
pub(super) struct Runner(Option<Learned>);

impl Runner {
    /// How many batches of primes at a time keep `threads` busy.
    pub(super) fn batches_for(&self, threads: usize) -> usize {
        self.0.as_ref().map_or(threads, |learned| learned.trace.replays_for(threads))
    }

    /// Hands each record to `sink` as soon as it is finished.
    pub(super) fn serve(
        &mut self,
        context: &Context,
        program: &Program,
        request: &Request,
        sink: &(impl Fn(&Record) -> Result<()> + Sync),
    ) -> Result<Vec<Record>> {
        let mut full = |primes: &[u32], method: &(dyn Fn(u32) -> Method + Sync)| {
            let runs = context.map(primes, |&prime| {
                let (record, trace) = full_run(&context.among(primes.len()), program, prime, method(prime))?;
                sink(&record).map(|()| (record, trace))
            })?;
            let keep_trace = |(record, trace): (Record, Option<Trace>)| {
                if let (Record::Image(Image { shape, .. }), Some(trace)) = (&record, trace) {
                    let leads = key_of(&shape.leading_monomials());
                    self.0 = Some(Learned { trace, shape: shape.clone(), leads, round: request.round });
                }
                record
            };
            Ok(runs.into_iter().map(keep_trace).collect::<Vec<_>>())
        };
        let random = |prime: u32| Method::Random(context.options().seed ^ u64::from(prime));
        match request.kind {
            Kind::Full => full(&request.primes, &|p| if p == request.primes[0] { Method::Learn } else { random(p) }),
            Kind::Only { thorough } => full(&request.primes, &|p| if thorough { Method::Plain } else { random(p) }),
            Kind::Replay { leads } => self.replay(context, program, request, leads, sink),
        }
    }

    fn replay(
        &mut self,
        context: &Context,
        program: &Program,
        request: &Request,
        leads: Option<Key>,
        sink: &(impl Fn(&Record) -> Result<()> + Sync),
    ) -> Result<Vec<Record>> {
        let (mut records, mut primes) = (Vec::new(), request.primes.as_slice());
        let suits = |learned: &Learned| learned.round == request.round && leads.is_none_or(|l| l == learned.leads);
        if !self.0.as_ref().is_some_and(suits) {
            self.0 = None;
        }
        while let (None, [first, rest @ ..]) = (&self.0, primes) {
            let learn = Request { primes: vec![*first], kind: Kind::Full, round: request.round };
            records.extend(self.serve(context, program, &learn, sink)?);
            primes = rest;
        }
        let Some(learned) = self.0.as_ref().filter(|learned| suits(learned)) else { return Ok(records) };
        let for_batch = context.among(primes.len().div_ceil(LANES));
        let batches = context.map(primes.chunks(LANES), |primes| {
            let (lanes, valid) = learned.trace.replay(&for_batch, Moduli::new(primes), Trace::ALLOWANCE)?;
            let kept: Vec<usize> = lanes_of(valid).filter(|&k| k < primes.len() && program.is_fit(primes[k])).collect();
            let mut residues = Vec::with_capacity(lanes.len() * kept.len());
            for values in lanes.iter().map(|lanes| lanes.to_array()) {
                residues.extend(kept.iter().map(|&lane| values[lane]));
            }
            let kept: Vec<u32> = kept.iter().map(|&lane| primes[lane]).collect();
            let failed: Vec<u32> = primes.iter().copied().filter(|prime| !kept.contains(prime)).collect();
            let image = Image { shape: learned.shape.clone(), primes: kept, residues, independent: false };
            let image = (!image.primes.is_empty()).then_some(Record::Image(image));
            image.iter().try_for_each(sink)?;
            Ok((image, failed))
        })?;
        let (images, failed): (Vec<_>, Vec<_>) = batches.into_iter().unzip();
        let failed = failed.concat();
        records.extend(images.into_iter().flatten());
        if 2 * failed.len() > primes.len() {
            // So many primes are not unlucky: the learning prime was.
            self.0 = None;
        } else if !failed.is_empty() {
            records.push(Record::Unfit(failed));
        }
        Ok(records)
    }
}

fn full_run(context: &Context, program: &Program, prime: u32, method: Method) -> Result<(Record, Option<Trace>)> {
    let unfit = Ok((Record::Unfit(vec![prime]), None));
    if !program.is_fit(prime) {
        return unfit;
    }
    let mut workspace = Workspace::new(&program.ring, prime, method);
    let mut list = workspace.inputs(&program.inputs);
    for step in &program.steps {
        let next = take_step(context, &mut workspace, step, list);
        if workspace.is_unfit() {
            return unfit;
        }
        list = next?;
    }
    let shape = Arc::new(Shape(list.iter().map(|&row| workspace.support(row)).collect()));
    let mut residues = Vec::with_capacity(shape.terms());
    list.iter().for_each(|&row| residues.extend_from_slice(workspace.coefficients(row)));
    if workspace.is_unfit() {
        return unfit;
    }
    let image = Image { shape, primes: vec![prime], residues, independent: true };
    Ok((Record::Image(image), workspace.into_trace(context, list)?))
}

fn take_step(context: &Context, workspace: &mut Workspace, step: &Step, list: Vec<RowId>) -> Result<Vec<RowId>> {
    match step {
        Step::Basis { two_sided } => workspace.basis(context, &list, *two_sided),
        Step::Transfer(transfer) => {
            let images = list.iter().filter_map(|&row| Some((row, transfer.images(workspace.support(row).iter())?)));
            workspace.transfer(context, &transfer.target, images.collect())
        }
        Step::Append(elements) => Ok([list, workspace.inputs(elements)].concat()),
        Step::NormalForms(elements) => {
            let elements = workspace.inputs(elements);
            workspace.normal_forms(context, &list, elements)
        }
        Step::MinimalPolynomial { element, target, max_degree } => {
            workspace.minimal_polynomial(context, &list, element, target, *max_degree)
        }
    }
}

impl Program {
    /// Whether all coefficients of all relations are units modulo `prime`. A run finds out about its inputs itself.
    fn is_fit(&self, prime: u32) -> bool {
        let rings = [&self.ring].into_iter().chain(self.steps.iter().filter_map(Step::target));
        rings.flat_map(Ring::relations).all(|relation| {
            let mut coefficients = relation.tail.terms().iter().map(|term| &term.coefficient).chain([&relation.scale]);
            coefficients.all(|coefficient| coefficient.residue(Prime(prime)).is_some_and(|residue| residue != 0))
        })
    }
}
