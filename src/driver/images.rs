//! The loop that feeds a search with images, until its candidate is accepted.

use std::sync::Arc;
use std::time::Instant;

use super::session::Session;
use crate::algebra::Polynomial;
use crate::arithmetic::LANES;
use crate::error::{Error, Result};
use crate::modular::{Kind, Next, Outcome, Program, Request, Runner, Search};
use crate::runtime::{Stage, Verify};
use crate::store::{Key, Message, Record, program_key};

impl Session<'_> {
    /// The result of `program` that passes the prime test and `accept`.
    pub(super) fn solve(
        &mut self,
        program: Arc<Program>,
        accept: impl Fn(&mut Self, &Arc<Vec<Polynomial>>) -> Result<bool>,
    ) -> Result<Vec<Polynomial>> {
        let context = self.context();
        // Over GF(p) an image is the answer, and one from random combinations must not pass for a proved one.
        let thorough = program.ring.field().prime().is_some() && context.options().verify != Verify::Modular;
        let fingerprint = program_key(&context, &program, thorough)?;
        let key = self.key(|| Ok(fingerprint))?;
        let mut search = match key.and_then(|key| self.ledger.searches.remove(&key)) {
            Some(search) => search,
            None => self.begin_search(key, Search::new(program, fingerprint, context.options()))?,
        };
        let result = self.drive(key, &mut search, accept);
        match key.filter(|_| self.workers.is_some()) {
            Some(key) => _ = self.ledger.searches.insert(key, search),
            // The search shares the candidate, which would else be copied.
            None => drop(search),
        }
        result.map(Arc::unwrap_or_clone)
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
        accept: impl Fn(&mut Self, &Arc<Vec<Polynomial>>) -> Result<bool>,
    ) -> Result<Arc<Vec<Polynomial>>> {
        let (context, mut runner) = (self.context(), Runner::default());
        loop {
            let at_once = self.workers.unwrap_or_else(|| runner.batches_for(context.threads()));
            match search.next(&context, at_once, &mut self.ledger.report)? {
                Next::Images(request) => match self.workers.zip(key) {
                    Some((workers, key)) => return Err(self.hand_out_images(key, &search.program, request, workers)),
                    None => self.compute_images(key, search, &mut runner, &request)?,
                },
                Next::Candidate(candidate) => {
                    runner = Runner::default();
                    if accept(self, &candidate)? {
                        search.settle(&mut self.ledger.report);
                        return Ok(candidate);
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
        let stage = if matches!(request.kind, Kind::Replay { .. }) { Stage::Replay } else { Stage::Learn };
        if stage == Stage::Learn {
            context.progress(stage, 0, 0);
        }
        let place = self.checkpoint().zip(key);
        let save = |outcome: &Outcome| place.iter().try_for_each(|(folder, key)| folder.save_outcome(*key, outcome));
        for outcome in runner.serve(&context, &search.program, request, &save)? {
            search.accept(outcome);
        }
        self.ledger.report.add_time(stage, started);
        Ok(())
    }

    fn hand_out_images(&mut self, key: Key, program: &Arc<Program>, request: Request, workers: usize) -> Error {
        let unit = if matches!(request.kind, Kind::Replay { .. }) { LANES } else { 1 };
        let parts = request.primes.chunks(request.primes.len().div_ceil(workers).next_multiple_of(unit));
        let task = |primes: &[u32]| Message::ImageTask {
            program: program.clone(),
            request: Request { primes: primes.to_vec(), ..request },
        };
        self.suspend(key, parts.map(task))
    }
}
