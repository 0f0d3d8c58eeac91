//! The loop that feeds a search with images, until its candidate is accepted.

use std::sync::Arc;
use std::time::Instant;

use super::session::Session;
use crate::algebra::Polynomial;
use crate::arithmetic::LANES;
use crate::error::{Error, Result};
use crate::modular::{
    Candidate, Kind, Next, Outcome, Primes, Program, Request, Runner, Search, ThoroughRun,
};
use crate::runtime::{Options, Stage, Verify};
use crate::store::{Key, Message, Record, program_key};

/// A candidate, with the thorough run that it was learned from or tested by, if that was made here.
pub(crate) struct Offer {
    pub(crate) candidate: Candidate,
    pub(crate) run: Option<ThoroughRun>,
}

/// The batches of replays that a session [aside](Session::aside) asks for at once. Its work is counted, and so must not
/// depend on the threads.
const BATCHES_ASIDE: usize = 1;

impl Session<'_> {
    /// The result of `program` that passes the prime test and `accept`.
    pub(crate) fn solve(
        &mut self,
        program: Arc<Program>,
        accept: impl FnMut(&mut Self, Offer) -> Result<bool>,
    ) -> Result<Vec<Polynomial>> {
        self.solve_with_primes(program, |primes| primes, accept)
    }

    /// As [`solve`](Self::solve), with a say in the primes.
    pub(crate) fn solve_with_primes(
        &mut self,
        program: Arc<Program>,
        choose: impl FnOnce(Primes) -> Primes,
        accept: impl FnMut(&mut Self, Offer) -> Result<bool>,
    ) -> Result<Vec<Polynomial>> {
        let fingerprint = self.fingerprint(&program)?;
        let key = self.key(|| Ok(fingerprint))?;
        let mut search = match key.and_then(|key| self.ledger.searches.remove(&key)) {
            Some(search) => search,
            None => {
                let primes = choose(Primes::new(self.context().options(), fingerprint));
                self.begin_search(key, Search::new(program, primes))?
            }
        };
        let result = self.drive(key, &mut search, Runner::default(), accept);
        match key.filter(|_| self.workers.is_some()) {
            Some(key) => _ = self.ledger.searches.insert(key, search),
            // The search shares the candidate, which would else be copied.
            None => drop(search),
        }
        result.map(Arc::unwrap_or_clone)
    }

    /// As [`solve_with_primes`](Self::solve_with_primes), unless a full run takes more work than `budget`.
    pub(crate) fn solve_within(
        &mut self,
        budget: u64,
        program: Arc<Program>,
        choose: impl FnOnce(Primes) -> Primes,
        accept: impl FnMut(&mut Self, Offer) -> Result<bool>,
    ) -> Result<Option<Vec<Polynomial>>> {
        // Workers know no budget, and with parameters a first request takes many runs.
        if self.is_recorded() || program.ring.field().has_parameters() {
            let fits = budget == u64::MAX || self.try_at_one_prime(&program, budget)?.is_some();
            return fits
                .then(|| self.solve_with_primes(program, choose, accept))
                .transpose();
        }
        let (context, mut runner) = (self.context(), Runner::default());
        let mut search = Search::new(
            program.clone(),
            choose(Primes::new(context.options(), self.fingerprint(&program)?)),
        );
        if let Next::Images(request) = search.next(&context, 1, &mut self.ledger.report)? {
            let outcomes = context.within(budget, |context| {
                runner.serve(context, &program, &request, &|_| Ok(()))
            })?;
            let Some(outcomes) = outcomes else {
                return Ok(None);
            };
            outcomes
                .into_iter()
                .for_each(|outcome| _ = search.accept(outcome));
        }
        let result = self.drive(None, &mut search, runner, accept)?;
        drop(search);
        Ok(Some(Arc::unwrap_or_clone(result)))
    }

    /// Whether there are images of this very `program` from an earlier run or from workers.
    pub(crate) fn has_images(&mut self, program: &Program) -> Result<bool> {
        let key = if self.is_recorded() {
            self.fingerprint(program)?
        } else {
            return Ok(false);
        };
        self.has_records(|| Ok(key))
    }

    /// A thorough run of `program` that has the leading monomials of the candidate on offer. Records do not tell
    /// whether their runs were thorough, so a lifter or a resumed run makes one more, at the witness.
    pub(crate) fn thorough_run(
        &mut self,
        program: &Program,
        offer: &mut Offer,
    ) -> Result<Option<ThoroughRun>> {
        let Candidate { elements, witness } = &offer.candidate;
        let agrees = |run: &ThoroughRun| run.has_leads_of(elements);
        if let Some(run) = offer.run.take().filter(agrees) {
            return Ok(Some(run));
        }
        let started = Instant::now();
        let run = ThoroughRun::new(&self.context(), program, *witness)?;
        self.ledger.report.add_time(Stage::Learn, started);
        Ok(run.filter(agrees))
    }

    /// One full run of `program`, if that is within `budget`.
    pub(crate) fn try_at_one_prime(
        &self,
        program: &Program,
        budget: u64,
    ) -> Result<Option<ThoroughRun>> {
        let mut primes = self.own_primes(program)?;
        self.context().within(budget, |context| {
            loop {
                if let Some(run) = ThoroughRun::new(
                    context,
                    program,
                    primes.draw_for(context, program.ring.field())?,
                )? {
                    return Ok(run);
                }
            }
        })
    }

    /// Primes that follow from `program` alone, for choices that must survive a change of the seed.
    pub(crate) fn own_primes(&self, program: &Program) -> Result<Primes> {
        Ok(Primes::new(&Options::new(), self.fingerprint(program)?))
    }

    fn fingerprint(&self, program: &Program) -> Result<Key> {
        // Over GF(p) an image is the answer, and one from random combinations must not pass for a proved one.
        let thorough =
            program.ring.field().is_finite() && self.context().options().verify != Verify::Modular;
        program_key(&self.context(), program, thorough)
    }

    fn begin_search(&mut self, key: Option<Key>, mut search: Search) -> Result<Search> {
        self.ledger.report.images_reused += self.load(key, |record| match record {
            Record::Outcome(outcome) => Ok(search.accept(outcome)),
            Record::Verdict(_) => Ok(0),
        })?;
        Ok(search)
    }

    fn drive(
        &mut self,
        key: Option<Key>,
        search: &mut Search,
        mut runner: Runner,
        mut accept: impl FnMut(&mut Self, Offer) -> Result<bool>,
    ) -> Result<Arc<Vec<Polynomial>>> {
        let context = self.context();
        loop {
            let fixed = self.workers.or(self.is_aside.then_some(BATCHES_ASIDE));
            let at_once =
                fixed.unwrap_or_else(|| runner.batches_for(&search.program, context.threads()));
            match search.next(&context, at_once, &mut self.ledger.report)? {
                Next::Images(request) => match self.workers.zip(key) {
                    Some((workers, key)) => {
                        return Err(self.hand_out_images(key, &search.program, request, workers));
                    }
                    None => self.compute_images(key, search, &mut runner, &request)?,
                },
                Next::Candidate(candidate) => {
                    let elements = candidate.elements.clone();
                    if accept(
                        self,
                        Offer {
                            candidate,
                            run: runner.finish().or_else(|| search.take_witness()),
                        },
                    )? {
                        search.settle(&mut self.ledger.report);
                        return Ok(elements);
                    }
                    search.reject();
                }
            }
        }
    }

    fn compute_images(
        &mut self,
        key: Option<Key>,
        search: &mut Search,
        runner: &mut Runner,
        request: &Request,
    ) -> Result<()> {
        let (context, started) = (self.context(), Instant::now());
        let stage = if matches!(request.kind, Kind::Replay { .. }) {
            Stage::Replay
        } else {
            Stage::Learn
        };
        if stage == Stage::Learn {
            context.progress(stage, 0, 0);
        }
        let place = self.checkpoint.zip(key);
        let save = |outcome: &Outcome| {
            place
                .iter()
                .try_for_each(|(folder, key)| folder.save_outcome(*key, outcome))
        };
        let outcomes = match search.primes_ahead(request).as_slice() {
            [] => runner.serve(&context, &search.program, request, &save)?,
            ahead => runner.run_in_full(&context, &search.program, request, ahead, &save)?,
        };
        for outcome in outcomes {
            search.accept(outcome);
        }
        self.ledger.report.add_time(stage, started);
        Ok(())
    }

    fn hand_out_images(
        &mut self,
        key: Key,
        program: &Arc<Program>,
        request: Request,
        workers: usize,
    ) -> Error {
        let is_batched =
            matches!(request.kind, Kind::Replay { .. }) && !program.ring.field().has_parameters();
        let unit = if is_batched { LANES } else { 1 };
        let parts = request.primes.chunks(
            request
                .primes
                .len()
                .div_ceil(workers)
                .next_multiple_of(unit),
        );
        let task = |primes: &[u32]| Message::ImageTask {
            program: program.clone(),
            request: Request {
                primes: primes.to_vec(),
                ..request
            },
        };
        self.suspend(key, parts.map(task))
    }
}
