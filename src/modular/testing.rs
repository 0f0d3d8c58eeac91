//! The progress of the final tests of one claim.

use std::sync::Arc;

use super::format::{Key, Record, key_of};
use super::zero_test::{Claim, ZeroTest};
use crate::error::Result;
use crate::runtime::Context;

pub(super) struct Testing {
    pub(super) claim: Arc<Claim>,
    test: ZeroTest,
    pub(super) plan: Key,
    /// By share.
    verdicts: Vec<Option<bool>>,
}

impl Testing {
    pub(super) fn new(context: &Context, claim: Arc<Claim>) -> Result<Self> {
        let test = ZeroTest::new(context, &claim)?;
        Ok(Self { claim, plan: key_of(&test.plan()), verdicts: vec![None; test.shares()], test })
    }

    pub(super) fn shares(&self) -> usize {
        self.verdicts.len()
    }

    pub(super) fn run(&mut self, context: &Context, share: usize) -> Result<Record> {
        Ok(Record::Verdict { plan: self.plan, share, passed: self.test.run(context, share)? })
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
