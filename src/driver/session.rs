//! What one start of an operation has to work with: its context, its ledger and its checkpoint.

use super::ledger::Ledger;
use crate::error::Result;
use crate::runtime::Context;
use crate::store::{Checkpoint, Key, Record};

/// One operation's use of the engine. Its report gathers all programs that were evaluated.
pub(crate) struct Session<'a> {
    context: Context<'a>,
    pub(super) ledger: &'a mut Ledger,
    /// If given, work is not done here, but left as tasks for this many workers.
    pub(super) workers: Option<usize>,
    /// The keys of all programs and claims so far.
    keys: Vec<Key>,
}

impl<'a> Session<'a> {
    pub(super) fn new(context: Context<'a>, ledger: &'a mut Ledger, workers: Option<usize>) -> Self {
        Self { context, ledger, workers, keys: Vec::new() }
    }

    pub(crate) fn context(&self) -> Context<'a> {
        self.context
    }

    /// The grading to report, on the variables of the latest basis.
    pub(crate) fn grading(&mut self) -> &mut Option<Vec<i64>> {
        &mut self.ledger.report.grading
    }

    /// Whether records leave this session, for a checkpoint or for workers.
    pub(super) fn is_recorded(&self) -> bool {
        self.workers.is_some() || self.checkpoint().is_some()
    }

    /// The key that `find` works out, if records leave this session.
    pub(super) fn key(&mut self, find: impl FnOnce() -> Result<Key>) -> Result<Option<Key>> {
        let key = self.is_recorded().then(find).transpose()?;
        self.keys.extend(key);
        Ok(key)
    }

    pub(super) fn checkpoint(&self) -> Option<Checkpoint<'a>> {
        self.context.options().checkpoint.as_deref().map(Checkpoint)
    }

    /// Hands what the checkpoint holds for `key` to `accept`, and returns how much of it was of use.
    pub(super) fn load(&mut self, key: Option<Key>, accept: impl FnMut(Record) -> Result<usize>) -> Result<usize> {
        let Some((checkpoint, key)) = self.checkpoint().zip(key) else { return Ok(0) };
        checkpoint.prepare(key)?;
        let (reused, warnings) = checkpoint.load(&self.context, key, accept)?;
        self.ledger.report.warnings.extend(warnings);
        Ok(reused)
    }

    /// A warning about the files of the checkpoint that the finished operation had no use for.
    pub(super) fn warn_of_strangers(&self) -> Option<String> {
        self.checkpoint().filter(|_| !self.keys.is_empty())?.strangers(&self.keys)
    }
}
