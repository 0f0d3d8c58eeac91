//! The coordinating side of a split computation.
//!
//! An operation is a plain function that evaluates programs. To advance, it is run again from its start: what is
//! solved comes from the ledger at once, and the first program or claim that lacks records leaves tasks there.

use rustc_hash::FxHashMap;

use super::Session;
use super::checkpoint::Checkpoint;
use super::format::{Body, Key, Record, decode, encode};
use super::lifting::Lifting;
use super::testing::Testing;
use crate::arithmetic::is_prime;
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{Context, Options, Report};

#[derive(Default)]
pub(crate) struct Ledger {
    pub(super) report: Report,
    pub(super) liftings: FxHashMap<Key, Lifting>,
    pub(super) testings: FxHashMap<Key, Testing>,
    /// What the operation last stopped at, and the tasks that would get it further.
    pub(super) awaited: Option<Key>,
    pub(super) tasks: Vec<Vec<u8>>,
}

/// A result with its report, or else encoded tasks.
type Advance<R> = std::result::Result<(R, Report), Vec<Vec<u8>>>;

/// What a worker sent.
pub(crate) struct Results(Key, Vec<Record>);

impl Results {
    pub(crate) fn decode(bytes: &[u8]) -> Result<Self> {
        match decode(bytes)? {
            (key, Body::Results(records)) => Ok(Self(key, records)),
            _ => Err(Error::new(ErrorKind::InvalidArgument, "these bytes are a task, not a worker's result")),
        }
    }
}

impl Ledger {
    /// The result of `operation`, or else tasks for `workers` workers.
    pub(crate) fn advance<R>(
        &mut self,
        context: &Context,
        workers: usize,
        operation: impl Fn(&mut Session) -> Result<R>,
    ) -> Result<Advance<R>> {
        self.awaited = None;
        match Session::run(context, self, Some(workers), operation) {
            Err(error) if error.kind() == ErrorKind::Incomplete => Ok(Err(std::mem::take(&mut self.tasks))),
            result => result.map(Ok),
        }
    }

    /// A task for the images at `primes` of the program that the operation last stopped at.
    pub(crate) fn image_task(&mut self, primes: &[u32]) -> Result<Vec<u8>> {
        let invalid = |message: String| Err(Error::new(ErrorKind::InvalidArgument, message));
        if let Some(number) = primes.iter().find(|&&number| number >= 1 << 31 || !is_prime(number)) {
            return invalid(format!("{number} is not a prime below 2^31"));
        }
        let mut distinct = primes.to_vec();
        distinct.sort_unstable();
        distinct.dedup();
        if primes.is_empty() || distinct.len() < primes.len() {
            return invalid("a task needs one or more primes, none of them twice".into());
        }
        let Some((key, lifting)) = self.awaited.and_then(|key| Some((key, self.liftings.get_mut(&key)?))) else {
            return invalid("the computation needs no images now".into());
        };
        if lifting.program.ring.field().prime().is_some() {
            return invalid("a problem over GF(p) has no images at other primes".into());
        }
        Ok(encode(
            key,
            &Body::ImageTask { program: lifting.program.clone(), request: lifting.request(primes.to_vec()) },
        ))
    }

    pub(crate) fn awaits_images(&self) -> bool {
        self.awaited.is_some_and(|key| self.liftings.contains_key(&key))
    }

    pub(crate) fn expects(&self, results: &Results) -> bool {
        self.liftings.contains_key(&results.0) || self.testings.contains_key(&results.0)
    }

    pub(crate) fn feed(&mut self, options: &Options, results: Results) -> Result<()> {
        if !self.expects(&results) {
            let message = "the results belong to another problem, or to a step that the lifter has not reached";
            return Err(Error::new(ErrorKind::WrongProblem, message));
        }
        let Results(key, records) = results;
        if let Some(testing) = self.testings.get(&key) {
            records.iter().try_for_each(|record| testing.check(record))?;
        }
        if let Some(checkpoint) = options.checkpoint.as_deref().map(Checkpoint) {
            records.iter().try_for_each(|record| checkpoint.save(key, record))?;
        }
        let mut is_news = records.is_empty();
        for record in records {
            is_news |= self.testings.get_mut(&key).is_some_and(|testing| testing.accept(&record));
            is_news |= self.liftings.get_mut(&key).is_some_and(|lifting| lifting.accept(record) > 0);
        }
        if is_news {
            Ok(())
        } else {
            Err(Error::new(ErrorKind::Duplicate, "the results are a duplicate of earlier ones"))
        }
    }
}

#[cfg(test)]
mod tests;
