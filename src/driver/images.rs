//! The loop that feeds a search with images, until its candidate is accepted.

use std::sync::Arc;
use std::time::Instant;

use super::demand::Demand;
use super::grounded::{Grounded, Grounds};
use super::resume::Work;
use super::session::Session;
use crate::algebra::{Polynomial, Ring};
use crate::error::Result;
use crate::modular::{
    Candidate, Kind, Next, Outcome, Primes, Request, Runner, Search, ThoroughRun,
};
use crate::program::Program;
use crate::proof::Claim;
use crate::runtime::{Options, Stage};
use crate::store::{Record, Topic};

/// A candidate, with the thorough run that it was learned from or tested by, if that was made here.
pub(crate) struct Offer {
    pub(crate) candidate: Candidate,
    run: Option<ThoroughRun>,
}

/// Gives the grounds on which a candidate is accepted, or `None` to reject it.
type Judge<'j, 's> = dyn FnMut(&mut Session<'s>, Offer) -> Result<Option<Grounds>> + 'j;

/// An accepted candidate, which its search still shares.
type Accepted = Grounded<Arc<Vec<Polynomial>>>;

impl<'s> Session<'s> {
    /// The result of `program` that passes the prime test, and for which `judge` finds grounds.
    pub(crate) fn solve(
        &mut self,
        program: Arc<Program>,
        mut judge: impl FnMut(&mut Self, Offer) -> Result<Option<Grounds>>,
    ) -> Result<Grounded> {
        self.solve_with_witness(program, None, &mut judge)
    }

    /// A thorough run of `program` that has the leading monomials of the candidate on offer. Records do not tell
    /// whether their runs were thorough, so a lifter or a resumed run makes one more, at the witness.
    pub(crate) fn thorough_run(
        &mut self,
        program: &Program,
        offer: &mut Offer,
    ) -> Result<Option<ThoroughRun>> {
        let Candidate { elements, witness } = &offer.candidate;
        if let Some(run) = offer.run.take()
            && run.has_leads_of(elements)
        {
            return Ok(Some(run));
        }
        let started = Instant::now();
        let run = ThoroughRun::as_first_run(&self.context(), program, *witness)?;
        self.ledger.report.add_time(Stage::Learn, started);
        Ok(run.filter(|run| run.has_leads_of(elements)))
    }

    /// A thorough run of `program`, at a prime that follows from it alone.
    pub(crate) fn run_at_one_prime(&self, program: &Program) -> Result<ThoroughRun> {
        let context = self.context();
        let mut primes = self.fixed_primes(program)?;
        loop {
            let at = primes.draw_for(&context, program.ring.field())?;
            if let Some(run) = ThoroughRun::new(&context, program, at)? {
                return Ok(run);
            }
        }
    }

    /// Primes that follow from `program` alone, for choices that must survive a change of the seed.
    pub(crate) fn fixed_primes(&self, program: &Program) -> Result<Primes> {
        let topic = self.topic(Work::Images(program))?;
        Ok(Primes::new(&Options::new(), topic.key()))
    }

    /// Primes and points at which to look at `generators`, where bad luck can go unnoticed. They follow from the seed
    /// and from all of the input, so that no part of that can be made of them.
    pub(crate) fn fresh_primes(&self, ring: &Ring, generators: &[Polynomial]) -> Result<Primes> {
        // The key of a claim covers the ring's actions, which that of a program does not.
        let input = Claim::members(ring, Arc::new(generators.to_vec()), Vec::new());
        let topic = self.topic(Work::Verdicts(&input))?;
        let seeded = Options::new().seed(self.context().options().seed);
        Ok(Primes::new(&seeded, topic.key()))
    }

    /// As [`solve`](Self::solve). The candidate is tested at the prime `witness`, unless that is unlucky.
    pub(crate) fn solve_with_witness(
        &mut self,
        program: Arc<Program>,
        witness: Option<u32>,
        judge: &mut Judge<'_, 's>,
    ) -> Result<Grounded> {
        let topic = self.topic_if_recorded(Work::Images(&program))?;
        let (mut search, runner) = self.take_search(topic, program, witness)?;
        let accepted = self.drive(topic, &mut search, runner, judge);
        if let Some(topic) = topic
            && self.workers.is_some()
        {
            self.ledger.searches.insert(topic, search);
        } else {
            // The search shares the candidate, which would else be copied.
            drop(search);
        }
        Ok(accepted?.map(Arc::unwrap_or_clone))
    }

    /// The search that an earlier start has left in the ledger, or else a new one with the images on record or from
    /// a head start. It comes with its runner.
    fn take_search(
        &mut self,
        topic: Option<Topic>,
        program: Arc<Program>,
        witness: Option<u32>,
    ) -> Result<(Search, Runner)> {
        let Some(topic) = topic else {
            let topic = self.topic(Work::Images(&program))?;
            let mut search = self.new_search(program, topic, witness);
            let runner = self.runner_for(&mut search, topic);
            return Ok((search, runner));
        };
        if let Some(search) = self.ledger.searches.remove(&topic) {
            return Ok((search, Runner::default()));
        }
        let mut search = self.new_search(program, topic, witness);
        self.ledger.report.images_reused += self.load(topic, |record| match record {
            Record::Outcome(outcome) => Ok(search.accept(outcome)),
            Record::Verdict(_) => Ok(0),
        })?;
        Ok((search, Runner::default()))
    }

    fn new_search(&self, program: Arc<Program>, topic: Topic, witness: Option<u32>) -> Search {
        debug_assert!(!program.ring.has_operators(), "operators have no images");
        let mut primes = Primes::new(self.context().options(), topic.key());
        if let Some(witness) = witness {
            primes = primes.witnessed_by(witness);
        }
        Search::new(program, primes)
    }

    fn drive(
        &mut self,
        topic: Option<Topic>,
        search: &mut Search,
        mut runner: Runner,
        judge: &mut Judge<'_, 's>,
    ) -> Result<Accepted> {
        debug_assert_eq!(topic.is_some(), self.is_recorded());
        let context = self.context();
        loop {
            let batches = self.batches_at_once(&runner, &search.program);
            match search.next(&context, batches, &mut self.ledger.report)? {
                Next::Images(request) => {
                    if let Some(topic) = topic
                        && self.workers.is_some()
                    {
                        return Err(self.suspend(topic, Demand::images(request)));
                    }
                    self.compute_images(topic, search, &mut runner, &request)?;
                }
                Next::Candidate(candidate) => {
                    let elements = candidate.elements.clone();
                    let run = runner.finish().or_else(|| search.take_witness());
                    if let Some(grounds) = judge(self, Offer { candidate, run })? {
                        search.settle(&mut self.ledger.report);
                        return Ok(Grounded::new(elements, grounds));
                    }
                    search.reject();
                }
            }
        }
    }

    /// How many batches of replays to ask for.
    fn batches_at_once(&self, runner: &Runner, program: &Program) -> usize {
        match self.workers {
            Some(workers) => workers,
            None if self.is_budgeted => 1,
            None => runner.batches_for(program, self.context().threads()),
        }
    }

    fn compute_images(
        &mut self,
        topic: Option<Topic>,
        search: &mut Search,
        runner: &mut Runner,
        request: &Request,
    ) -> Result<()> {
        let context = self.context();
        let started = Instant::now();
        let stage = match request.kind {
            Kind::Replay { .. } => Stage::Replay,
            Kind::Full | Kind::Only { .. } => Stage::Learn,
        };
        if stage == Stage::Learn {
            context.progress(stage, 0, 0);
        }
        let destination = self.checkpoint.zip(topic);
        let save = |outcome: &Outcome| match destination {
            Some((checkpoint, topic)) => checkpoint.save_outcome(topic.key(), outcome),
            None => Ok(()),
        };
        let ahead = search.primes_ahead(request);
        let outcomes = if ahead.is_empty() {
            runner.serve(&context, &search.program, request, &save)?
        } else {
            runner.run_in_full(&context, &search.program, request, &ahead, &save)?
        };
        for outcome in outcomes {
            search.accept(outcome);
        }
        self.ledger.report.add_time(stage, started);
        Ok(())
    }
}
