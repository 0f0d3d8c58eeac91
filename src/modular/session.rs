//! The one modular loop, whether its work is done here or handed out as tasks.

use std::sync::Arc;
use std::time::Instant;

use serde::Serialize;

use super::Program;
use super::checkpoint::Checkpoint;
use super::format::{Body, Key, Record, encode, key_of_large};
use super::ledger::Ledger;
use super::lifting::{Lifting, Next};
use super::run::{Kind, Request, Runner};
use super::testing::Testing;
use super::zero_test::Claim;
use crate::algebra::Polynomial;
use crate::arithmetic::LANES;
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{self, Context, Options, Report, Stage, Verify};

/// One operation's use of the engine. Its report gathers all programs that were evaluated.
pub(crate) struct Session<'a> {
    context: Context<'a>,
    pub(super) ledger: &'a mut Ledger,
    /// If given, work is not done here: the session leaves tasks for this many workers in the ledger, and fails with
    /// [`ErrorKind::Incomplete`].
    workers: Option<usize>,
    keys: Vec<Key>,
}

/// Runs `operation`, which must be deterministic: it may be started again.
pub(crate) fn with_session<R: Send>(
    options: &Options,
    operation: impl Fn(&mut Session) -> Result<R> + Sync,
) -> Result<(R, Report)> {
    let task = |context: &Context| Session::run(context, &mut Ledger::default(), None, &operation);
    let ((result, report), effort) = runtime::run_measured(options, task)?;
    Ok((result, Report { work: effort.work, span: effort.span, ..report }))
}

impl<'a> Session<'a> {
    pub(super) fn run<R>(
        context: &Context,
        ledger: &mut Ledger,
        workers: Option<usize>,
        operation: impl Fn(&mut Session) -> Result<R>,
    ) -> Result<(R, Report)> {
        let (started, staged) = (Instant::now(), ledger.report.total_time());
        let mut session = Session { context: *context, ledger, workers, keys: Vec::new() };
        let result = operation(&mut session);
        let checkpoint = session.checkpoint().filter(|_| result.is_ok() && !session.keys.is_empty());
        let strangers = checkpoint.and_then(|checkpoint| checkpoint.strangers(&session.keys));
        ledger.report.times[Stage::Setup as usize] +=
            started.elapsed().saturating_sub(ledger.report.total_time() - staged);
        let mut report = ledger.report.clone();
        report.warnings.extend(strangers);
        Ok((result?, report))
    }

    pub(crate) fn context(&self) -> Context<'a> {
        self.context
    }

    /// The grading to report, on the variables of the latest basis.
    pub(crate) fn grading(&mut self) -> &mut Option<Vec<i64>> {
        &mut self.ledger.report.grading
    }

    /// The result of `program` that passes the prime test and `accept`.
    pub(super) fn solve(
        &mut self,
        program: Arc<Program>,
        accept: impl Fn(&mut Self, &Arc<Vec<Polynomial>>) -> Result<bool>,
    ) -> Result<Vec<Polynomial>> {
        // Over GF(p) an image is the answer, and one from random combinations must not pass for a proved one.
        let thorough = program.ring.field().prime().is_some() && self.context.options().verify != Verify::Modular;
        let key = self.key(&(&program, thorough))?;
        let mut lifting = match key.and_then(|key| self.ledger.liftings.remove(&key)) {
            Some(lifting) => lifting,
            None => {
                let mut lifting = Lifting::new(program, self.context.options());
                self.ledger.report.images_reused += self.load(key, |record| Ok(lifting.accept(record)))?;
                lifting
            }
        };
        let result = self.drive(key, &mut lifting, accept);
        match key.filter(|_| self.workers.is_some()) {
            Some(key) => _ = self.ledger.liftings.insert(key, lifting),
            None => drop(lifting),
        }
        result.map(Arc::unwrap_or_clone)
    }

    fn drive(
        &mut self,
        key: Option<Key>,
        lifting: &mut Lifting,
        accept: impl Fn(&mut Self, &Arc<Vec<Polynomial>>) -> Result<bool>,
    ) -> Result<Arc<Vec<Polynomial>>> {
        let (context, mut runner) = (self.context, Runner::default());
        loop {
            let at_once = self.workers.unwrap_or_else(|| runner.batches_for(context.threads()));
            match lifting.next(&context, at_once, &mut self.ledger.report)? {
                Next::Images(request) => {
                    if let (Some(workers), Some(key)) = (self.workers, key) {
                        return Err(self.hand_out_images(key, &lifting.program, request, workers));
                    }
                    let stage = if matches!(request.kind, Kind::Replay { .. }) { Stage::Replay } else { Stage::Learn };
                    if stage == Stage::Learn {
                        context.progress(stage, 0, 0);
                    }
                    let started = Instant::now();
                    let records = runner.serve(&context, &lifting.program, &request, &self.saver(key))?;
                    records.into_iter().for_each(|record| _ = lifting.accept(record));
                    self.ledger.report.add_time(stage, started);
                }
                Next::Candidate(candidate) => {
                    runner = Runner::default();
                    if accept(self, &candidate)? {
                        lifting.settle(&mut self.ledger.report);
                        return Ok(candidate);
                    }
                    lifting.reject();
                }
            }
        }
    }

    /// Whether `claim` holds.
    pub(super) fn decide(&mut self, claim: Claim) -> Result<bool> {
        let (started, context) = (Instant::now(), self.context);
        context.progress(Stage::FinalTests, 0, 0);
        let key = self.key(&claim)?;
        let mut testing = match key.and_then(|key| self.ledger.testings.remove(&key)) {
            Some(testing) => testing,
            None => {
                let mut testing = Testing::new(&context, Arc::new(claim))?;
                let accept = |record| testing.check(&record).map(|()| testing.accept(&record).into());
                self.ledger.report.tests_reused += self.load(key, accept)?;
                testing
            }
        };
        let verdict = loop {
            match (testing.verdict(), self.workers.zip(key)) {
                (Ok(verdict), _) => break Ok(verdict),
                (Err(open), Some((workers, key))) => break Err(self.hand_out_shares(key, &testing, &open, workers)),
                (Err(open), None) => {
                    let (save, total, mut done) = (self.saver(key), testing.shares(), testing.shares() - open.len());
                    context.progress(Stage::FinalTests, done, total);
                    let records = testing.run(&context, &open, |record| {
                        done += 1;
                        context.progress(Stage::FinalTests, done, total);
                        save(record)
                    })?;
                    records.iter().for_each(|record| _ = testing.accept(record));
                }
            }
        };
        self.ledger.testings.extend(key.filter(|_| self.workers.is_some()).map(|key| (key, testing.without_matrix())));
        self.ledger.report.add_time(Stage::FinalTests, started);
        verdict
    }

    fn hand_out_images(&mut self, key: Key, program: &Arc<Program>, request: Request, workers: usize) -> Error {
        let unit = if matches!(request.kind, Kind::Replay { .. }) { LANES } else { 1 };
        let parts = request.primes.chunks(request.primes.len().div_ceil(workers).next_multiple_of(unit));
        let task = |primes: &[u32]| Body::ImageTask {
            program: program.clone(),
            request: Request { primes: primes.to_vec(), ..request },
        };
        self.suspend(key, parts.map(task))
    }

    fn hand_out_shares(&mut self, key: Key, testing: &Testing, open: &[usize], workers: usize) -> Error {
        let task = |shares| Body::TestTask { claim: testing.claim.clone(), shares };
        self.suspend(key, testing.hands(open, workers).into_iter().map(task))
    }

    fn suspend<'r>(&mut self, key: Key, tasks: impl Iterator<Item = Body<&'r Record>>) -> Error {
        match tasks.map(|task| self.context.check().map(|()| encode(key, &task))).collect() {
            Ok(tasks) => (self.ledger.awaited, self.ledger.tasks) = (Some(key), tasks),
            Err(stopped) => return stopped,
        }
        Error::new(ErrorKind::Incomplete, "the computation needs the results of more tasks")
    }

    /// The key of `subject`, if its records can leave this session.
    fn key(&mut self, subject: &impl Serialize) -> Result<Option<Key>> {
        let is_needed = self.workers.is_some() || self.checkpoint().is_some();
        let key = is_needed.then(|| key_of_large(&self.context, subject)).transpose()?;
        self.keys.extend(key);
        Ok(key)
    }

    fn checkpoint(&self) -> Option<Checkpoint<'a>> {
        self.context.options().checkpoint.as_deref().map(Checkpoint)
    }

    /// Hands what the checkpoint holds for `key` to `accept`, and returns how much of it was of use.
    fn load(&mut self, key: Option<Key>, accept: impl FnMut(Record) -> Result<usize>) -> Result<usize> {
        let Some((checkpoint, key)) = self.checkpoint().zip(key) else { return Ok(0) };
        checkpoint.prepare(key)?;
        let (reused, warnings) = checkpoint.load(&self.context, key, accept)?;
        self.ledger.report.warnings.extend(warnings);
        Ok(reused)
    }

    fn saver(&self, key: Option<Key>) -> impl Fn(&Record) -> Result<()> + Sync + use<'a> {
        let place = self.checkpoint().zip(key);
        move |record| place.as_ref().map_or(Ok(()), |(checkpoint, key)| checkpoint.save(*key, record))
    }
}
