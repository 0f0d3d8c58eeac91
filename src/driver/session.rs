//! What one start of an operation has to work with: its context, its ledger and its checkpoint.

use std::time::Instant;

use super::ledger::Ledger;
use crate::error::Result;
use crate::proof::Tally;
use crate::runtime::{Context, Guarantee, Stage};
use crate::store::{Checkpoint, Key, Record};

/// One operation's use of the engine. Its report gathers all programs that were evaluated.
pub(crate) struct Session<'a> {
    context: Context<'a>,
    pub(crate) ledger: &'a mut Ledger,
    /// If given, work is not done here, but left as tasks for this many workers.
    pub(crate) workers: Option<usize>,
    pub(crate) checkpoint: Option<Checkpoint<'a>>,
    /// Whether it works [aside](Self::aside) from another.
    pub(crate) is_aside: bool,
    /// The tallies that were built to estimate their claims, one of which is likely to be decided next.
    pub(crate) estimated: Vec<Tally>,
}

impl<'a> Session<'a> {
    pub(crate) fn new(
        context: Context<'a>,
        ledger: &'a mut Ledger,
        workers: Option<usize>,
    ) -> Self {
        let checkpoint = context.options().checkpoint.as_deref().map(Checkpoint);
        Self {
            context,
            ledger,
            workers,
            checkpoint,
            is_aside: false,
            estimated: Vec::new(),
        }
    }

    pub(crate) fn context(&self) -> Context<'a> {
        self.context
    }

    /// The grading to report, on the variables of the latest basis.
    pub(crate) fn grading(&mut self) -> &mut Option<Vec<i64>> {
        &mut self.ledger.report.grading
    }

    pub(crate) fn weaken(&mut self, guarantee: Guarantee) {
        self.ledger.report.guarantee = self.ledger.report.guarantee.min(guarantee);
    }

    /// Runs a `task` that prepares a proof, here and without records, unless it takes more work than `budget`.
    pub(crate) fn aside<R>(
        &mut self,
        budget: u64,
        task: impl FnOnce(&mut Session) -> Result<R>,
    ) -> Result<Option<R>> {
        let started = Instant::now();
        let result = self.context.within(budget, |context| {
            let ledger = &mut Ledger::default();
            task(&mut Session {
                checkpoint: None,
                is_aside: true,
                ..Session::new(*context, ledger, None)
            })
        });
        self.ledger.report.add_time(Stage::FinalTests, started);
        result
    }

    /// As [`aside`](Self::aside), but a checkpoint gets the records. Workers get no tasks, as their work is not counted.
    pub(crate) fn bounded<R>(
        &mut self,
        budget: u64,
        task: impl FnOnce(&mut Session) -> Result<R>,
    ) -> Result<Option<R>> {
        if self.workers.is_some() {
            return self.aside(budget, task);
        }
        let (context, checkpoint) = (self.context, self.checkpoint);
        context.within(budget, |context| {
            task(&mut Session {
                checkpoint,
                is_aside: true,
                ..Session::new(*context, self.ledger, None)
            })
        })
    }

    /// Whether records leave this session, for a checkpoint or for workers.
    pub(crate) fn is_recorded(&self) -> bool {
        self.workers.is_some() || self.checkpoint.is_some()
    }

    /// The key that `find` works out, if records leave this session. It then counts as one of the operation's own.
    pub(crate) fn key(&mut self, find: impl FnOnce() -> Result<Key>) -> Result<Option<Key>> {
        let key = self.is_recorded().then(find).transpose()?;
        self.ledger.keys.extend(key);
        Ok(key)
    }

    /// Whether there are records for the key that `find` works out. An operation that has a choice of routes takes the
    /// one on which work was done, by whatever release.
    pub(crate) fn has_records(&mut self, find: impl FnOnce() -> Result<Key>) -> Result<bool> {
        let Some(key) = self.key(find)? else {
            return Ok(false);
        };
        Ok(self.ledger.has_begun(key)
            || self
                .checkpoint
                .as_ref()
                .is_some_and(|checkpoint| checkpoint.holds(key)))
    }

    /// Hands `accept` the records that were there for `key` before it was needed. Returns how much of the checkpoint's
    /// was of use.
    pub(crate) fn load(
        &mut self,
        key: Option<Key>,
        mut accept: impl FnMut(Record) -> Result<usize>,
    ) -> Result<usize> {
        let Some(key) = key else { return Ok(0) };
        let mut reused = 0;
        if let Some(checkpoint) = &self.checkpoint {
            checkpoint.prepare(key)?;
            let warnings;
            (reused, warnings) = checkpoint.load(&self.context, key, &mut accept)?;
            self.ledger.report.warnings.extend(warnings);
        }
        for record in self.ledger.early.remove(&key).into_iter().flatten() {
            self.ledger.report.warnings.extend(
                accept(record)
                    .err()
                    .map(|error| format!("ignored a result: {error}")),
            );
        }
        Ok(reused)
    }

    /// A warning about the files of the checkpoint that the finished operation had no use for.
    pub(crate) fn warn_of_strangers(&self) -> Option<String> {
        self.checkpoint
            .as_ref()
            .filter(|_| !self.ledger.keys.is_empty())?
            .strangers(&self.ledger.keys)
    }
}
