//! Conclusions: records that a candidate was accepted, which spare a resumed run the making of its plan.
//!
//! A conclusion is stored as a verdict under a key of its own. In place of a share it has the number of its grounds,
//! and in place of the plan of the shares it has the key of the claim that was decided.

use super::resume::Work;
use super::session::Session;
use crate::error::Result;
use crate::program::Program;
use crate::proof::{Claim, Verdict};
use crate::store::{Key, Record, Topic, conclusion_key};

/// Where the checkpoint keeps the conclusion on one candidate.
#[derive(Clone, Copy)]
pub(crate) struct ConclusionKey(Key);

impl Session<'_> {
    /// That for the candidate of `program` that `name` tells from others, if there is a checkpoint. Its file then
    /// counts as one of the operation's own.
    pub(crate) fn conclusion_key(
        &mut self,
        program: &Program,
        name: &Claim,
    ) -> Result<Option<ConclusionKey>> {
        if self.checkpoint.is_none() {
            return Ok(None);
        }
        let program = self.topic(Work::Images(program))?;
        let name = self.topic(Work::Verdicts(name))?;
        let key = conclusion_key(program.key(), name.key());
        self.ledger.topics.insert(Topic::Verdicts(key));
        Ok(Some(ConclusionKey(key)))
    }

    /// The number of the grounds on which an earlier run has accepted the candidate, if it is below `known`.
    pub(crate) fn load_conclusion(
        &mut self,
        ConclusionKey(key): ConclusionKey,
        known: usize,
    ) -> Result<Option<usize>> {
        let mut found = None;
        let reused = self.load(Topic::Verdicts(key), |record| match record {
            Record::Verdict(verdict)
                if verdict.passed && verdict.share < known && found.is_none() =>
            {
                found = Some(verdict);
                Ok(1)
            }
            _ => Ok(0),
        })?;
        let Some(conclusion) = found else {
            return Ok(None);
        };
        // The verdicts that it sums up have served too.
        let decided = Topic::Verdicts(conclusion.plan);
        self.ledger.topics.insert(decided);
        self.ledger.report.tests_reused += reused;
        if let Some(checkpoint) = self.checkpoint
            && self.ledger.loaded.insert(decided)
        {
            self.ledger.report.tests_reused += checkpoint.count(decided);
        }
        Ok(Some(conclusion.share))
    }

    /// Records that the candidate was accepted on the grounds with this `number`, since `claim` holds.
    pub(crate) fn save_conclusion(
        &self,
        ConclusionKey(key): ConclusionKey,
        number: usize,
        claim: &Claim,
    ) -> Result<()> {
        let conclusion = Verdict {
            plan: self.topic(Work::Verdicts(claim))?.key(),
            share: number,
            passed: true,
        };
        match self.checkpoint {
            Some(checkpoint) => checkpoint.save_verdict(key, conclusion),
            None => Ok(()),
        }
    }
}
