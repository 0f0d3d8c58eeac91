//! Finding the records that were there before they were needed: in the checkpoint, or from workers that were early.

use super::session::Session;
use crate::error::Result;
use crate::program::Program;
use crate::proof::{Claim, Verdict};
use crate::runtime::Verify;
use crate::store::{Checkpoint, Record, Topic, claim_key, program_key};

/// What records can be about.
#[derive(Clone, Copy)]
pub(crate) enum Work<'a> {
    Images(&'a Program),
    Verdicts(&'a Claim),
}

impl Session<'_> {
    /// Whether an earlier run or workers have left records of `work`. Asking makes its files the operation's own, so
    /// that they give no warning if it takes another route.
    pub(crate) fn has_records(&mut self, work: Work) -> Result<bool> {
        let Some(topic) = self.topic_if_recorded(work)? else {
            return Ok(false);
        };
        let is_saved = |checkpoint: Checkpoint| checkpoint.count(topic) > 0;
        Ok(self.ledger.has_begun(topic) || self.checkpoint.is_some_and(is_saved))
    }

    pub(crate) fn has_saved_files(&self) -> bool {
        self.checkpoint
            .is_some_and(|checkpoint| !checkpoint.is_empty())
    }

    pub(super) fn topic(&self, work: Work) -> Result<Topic> {
        let context = self.context();
        match work {
            Work::Images(program) => {
                // Over GF(p) an image is the answer, and one from random combinations must not pass for a proved one.
                let wants_proof = context.options().verify != Verify::Modular;
                let is_thorough = wants_proof && program.ring.field().is_finite();
                program_key(&context, program, is_thorough).map(Topic::Images)
            }
            Work::Verdicts(claim) => claim_key(&context, claim).map(Topic::Verdicts),
        }
    }

    /// The topic of `work`, if records leave this session. It then counts as one of the operation's own.
    pub(super) fn topic_if_recorded(&mut self, work: Work) -> Result<Option<Topic>> {
        if !self.is_recorded() {
            return Ok(None);
        }
        let topic = self.topic(work)?;
        self.ledger.topics.insert(topic);
        Ok(Some(topic))
    }

    /// Hands the records for `topic` to `accept`, which says how much of each is new. Returns how much of the
    /// checkpoint's was of use.
    pub(super) fn load(
        &mut self,
        topic: Topic,
        mut accept: impl FnMut(Record) -> Result<usize>,
    ) -> Result<usize> {
        let mut reused = 0;
        if let Some(checkpoint) = self.checkpoint {
            checkpoint.prepare(topic.key())?;
            let (count, warnings) = checkpoint.load(&self.context(), topic, &mut accept)?;
            // An operation may come to the same work twice, and then finds what it has saved itself.
            if self.ledger.loaded.insert(topic) {
                reused = count;
                self.ledger.report.warnings.extend(warnings);
            }
        }
        for record in self.ledger.early.remove(&topic).unwrap_or_default() {
            if let Err(error) = accept(record) {
                let warning = format!("ignored a result: {error}");
                self.ledger.report.warnings.push(warning);
            }
        }
        Ok(reused)
    }

    /// The verdicts that [`load`](Self::load) will find for `topic`. It is left to that to warn of bad files.
    pub(super) fn recorded_verdicts(&self, topic: Topic) -> Result<Vec<Verdict>> {
        let mut records = self.ledger.early.get(&topic).cloned().unwrap_or_default();
        if let Some(checkpoint) = self.checkpoint
            && checkpoint.count(topic) > 0
        {
            checkpoint.load(&self.context(), topic, |record| {
                records.push(record);
                Ok(1)
            })?;
        }
        let verdict = |record| match record {
            Record::Verdict(verdict) => Some(verdict),
            Record::Outcome(_) => None,
        };
        Ok(records.into_iter().filter_map(verdict).collect())
    }

    /// A warning about the files of the checkpoint that the finished operation had no use for.
    pub(super) fn warning_of_strangers(&self) -> Option<String> {
        if self.ledger.topics.is_empty() {
            return None;
        }
        let keys = self.ledger.topics.iter().map(|topic| topic.key());
        self.checkpoint?.strangers(&keys.collect())
    }
}
