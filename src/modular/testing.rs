//! The progress of the final tests of one claim.

use std::sync::Arc;

use super::format::{Key, Record, key_of};
use super::zero_test::{Claim, ZeroTest};
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::Context;

pub(super) struct Testing {
    pub(super) claim: Arc<Claim>,
    test: Option<ZeroTest>,
    plan: Key,
    /// By share.
    verdicts: Vec<Option<bool>>,
}

impl Testing {
    pub(super) fn new(context: &Context, claim: Arc<Claim>) -> Result<Self> {
        let test = ZeroTest::new(context, &claim)?;
        Ok(Self { claim, plan: key_of(&test.plan()), verdicts: vec![None; test.shares()], test: Some(test) })
    }

    pub(super) fn shares(&self) -> usize {
        self.verdicts.len()
    }

    pub(super) fn run(&mut self, context: &Context, share: usize) -> Result<Record> {
        let test = match &mut self.test {
            Some(test) => test,
            freed => freed.insert(ZeroTest::new(context, &self.claim)?),
        };
        Ok(Record::Verdict { plan: self.plan, share, passed: test.run(context, share)? })
    }

    /// The same without its matrix, for one who only keeps count of the shares.
    pub(super) fn without_matrix(self) -> Self {
        Self { test: None, ..self }
    }

    /// Fails unless `record` is a verdict on one of these very shares.
    pub(super) fn check(&self, record: &Record) -> Result<()> {
        if matches!(*record, Record::Verdict { plan, .. } if plan == self.plan) {
            return Ok(());
        }
        let message = "the results belong to final tests that another release divided differently";
        Err(Error::new(ErrorKind::WrongProblem, message))
    }

    /// Takes in a record, and returns whether it was news.
    pub(super) fn accept(&mut self, record: &Record) -> bool {
        match *record {
            Record::Verdict { plan, share, passed } if plan == self.plan && self.verdicts.get(share) == Some(&None) => {
                self.verdicts[share] = Some(passed);
                true
            }
            _ => false,
        }
    }

    /// Whether the claim holds, or else the shares that are still open.
    pub(super) fn verdict(&self) -> std::result::Result<bool, Vec<usize>> {
        let open: Vec<usize> = (0..self.shares()).filter(|&share| self.verdicts[share].is_none()).collect();
        match self.verdicts.contains(&Some(false)) {
            false if !open.is_empty() => Err(open),
            refuted => Ok(!refuted),
        }
    }
}
