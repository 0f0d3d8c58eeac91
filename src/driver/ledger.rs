//! The coordinating side of a split computation: what outlives one start of its operation.

use rustc_hash::{FxHashMap, FxHashSet};

use super::demand::{Demand, image_task};
use super::plan::Plan;
use crate::arithmetic::is_prime;
use crate::error::{Error, ErrorKind, Result};
use crate::modular::Search;
use crate::proof::{Tally, Verdict};
use crate::runtime::{Options, Report};
use crate::store::{Checkpoint, Message, Record, Topic};

#[derive(Default)]
pub(crate) struct Ledger {
    pub(super) report: Report,
    pub(super) searches: FxHashMap<Topic, Search>,
    pub(super) tallies: FxHashMap<Topic, Tally>,
    /// The plan for each candidate, by the topic of a claim that names it.
    pub(super) plans: FxHashMap<Topic, Plan>,
    /// The topics of all programs and claims that the operation has used, or could have on another route.
    pub(super) topics: FxHashSet<Topic>,
    /// Those that were looked up in the checkpoint.
    pub(super) loaded: FxHashSet<Topic>,
    /// Results for such another route, which the next start will take.
    pub(super) early: FxHashMap<Topic, Vec<Record>>,
    /// What the operation last stopped at, and the work that would get it further.
    pub(super) awaited: Option<(Topic, Demand)>,
}

/// What a worker sent.
pub(crate) struct Results {
    topic: Topic,
    records: Vec<Record>,
}

impl Results {
    pub(crate) fn decode(bytes: &[u8]) -> Result<Self> {
        match Message::decode(bytes)? {
            (key, Message::Results(records)) => Ok(Self {
                topic: Topic::of(key, &records),
                records,
            }),
            _ => Err(Error::new(
                ErrorKind::InvalidArgument,
                "these bytes are a task, not a worker's result",
            )),
        }
    }
}

/// The verdict that `record` is, unless it is none on the very shares of `tally`.
pub(super) fn verdict_for(tally: &Tally, record: &Record) -> Result<Verdict> {
    match *record {
        Record::Verdict(verdict) if tally.concerns(verdict) || tally.concerns_a_part(verdict) => {
            Ok(verdict)
        }
        _ => {
            let message = "the results belong to final tests that were divided differently, \
                by another release or by a run without workers";
            Err(Error::new(ErrorKind::WrongProblem, message))
        }
    }
}

impl Ledger {
    /// A task for the images at `primes` of the program that the operation last stopped at.
    pub(crate) fn image_task(&mut self, primes: &[u32]) -> Result<Vec<u8>> {
        check_primes(primes)?;
        let Some((topic, _)) = self.awaited else {
            return Err(needs_no_images());
        };
        let search = self.searches.get_mut(&topic).ok_or_else(needs_no_images)?;
        if search.program.ring.field().prime().is_some() {
            return Err(invalid(
                "a problem over GF(p) has no images at other primes",
            ));
        }
        let request = search.request(primes.to_vec());
        Ok(image_task(topic, search, request))
    }

    pub(crate) fn awaits_images(&self) -> bool {
        matches!(self.awaited, Some((_, Demand::Images { .. })))
    }

    pub(crate) fn expects(&self, results: &Results) -> bool {
        self.topics.contains(&results.topic)
    }

    pub(super) fn has_begun(&self, topic: Topic) -> bool {
        self.searches.contains_key(&topic)
            || self.tallies.contains_key(&topic)
            || self.early.contains_key(&topic)
    }

    pub(crate) fn feed(&mut self, options: &Options, results: Results) -> Result<()> {
        if !self.expects(&results) {
            let message = "the results belong to another problem, or to a step that the lifter has not reached";
            return Err(Error::new(ErrorKind::WrongProblem, message));
        }
        let Results { topic, records } = results;
        if let Some(tally) = self.tallies.get(&topic) {
            for record in &records {
                verdict_for(tally, record)?;
            }
        }
        if let Some(checkpoint) = options.checkpoint.as_deref().map(Checkpoint) {
            for record in &records {
                match record {
                    Record::Outcome(outcome) => checkpoint.save_outcome(topic.key(), outcome)?,
                    Record::Verdict(verdict) => checkpoint.save_verdict(topic.key(), *verdict)?,
                }
            }
        }
        if !self.searches.contains_key(&topic) && !self.tallies.contains_key(&topic) {
            self.early.entry(topic).or_default().extend(records);
            // The plans were made without knowing of this work.
            self.plans.clear();
            return Ok(());
        }
        let mut is_news = records.is_empty();
        for record in records {
            is_news |= self.accept(topic, record);
        }
        if !is_news {
            let message = "the results are a duplicate of earlier ones";
            return Err(Error::new(ErrorKind::Duplicate, message));
        }
        Ok(())
    }

    /// Hands `record` to its search or tally, and tells whether any of it was new.
    fn accept(&mut self, topic: Topic, record: Record) -> bool {
        match record {
            Record::Outcome(outcome) => match self.searches.get_mut(&topic) {
                Some(search) => search.accept(outcome) > 0,
                None => false,
            },
            Record::Verdict(verdict) => match self.tallies.get_mut(&topic) {
                Some(tally) => tally.accept(verdict),
                None => false,
            },
        }
    }
}

/// Fails unless a task can be made of `primes`.
fn check_primes(primes: &[u32]) -> Result<()> {
    for &number in primes {
        if number >= 1 << 31 || !is_prime(number) {
            return Err(invalid(format!("{number} is not a prime below 2^31")));
        }
    }
    let distinct: FxHashSet<&u32> = primes.iter().collect();
    if primes.is_empty() || distinct.len() < primes.len() {
        return Err(invalid(
            "a task needs one or more primes, none of them twice",
        ));
    }
    Ok(())
}

fn needs_no_images() -> Error {
    invalid("the computation needs no images now")
}

fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidArgument, message)
}

#[cfg(test)]
mod tests;
