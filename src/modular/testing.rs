//! The progress of the final tests of one claim.

use std::sync::Arc;

use super::format::{Key, Record, key_of};
use super::prover::BYTES_AT_ONCE;
use super::zero_test::{Claim, ZeroTest};
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::Context;

/// The most multipliers in one task, by a guess, and so the most that a lost worker costs.
const BYTES_IN_TASK: u64 = 4 * BYTES_AT_ONCE;

pub(super) struct Testing {
    pub(super) claim: Arc<Claim>,
    test: Option<ZeroTest>,
    plan: Key,
    /// By share.
    verdicts: Vec<Option<bool>>,
    share_bytes: Vec<u64>,
}

impl Testing {
    pub(super) fn new(context: &Context, claim: Arc<Claim>) -> Result<Self> {
        let test = ZeroTest::new(context, &claim)?;
        let (plan, share_bytes) =
            (key_of(&test.plan()), (0..test.shares()).map(|share| test.guess_bytes(share)).collect());
        Ok(Self { claim, plan, verdicts: vec![None; test.shares()], share_bytes, test: Some(test) })
    }

    pub(super) fn shares(&self) -> usize {
        self.verdicts.len()
    }

    /// The verdicts on `shares`, up to one that fails. `sink` sees each as soon as it is known.
    pub(super) fn run(
        &mut self,
        context: &Context,
        shares: &[usize],
        mut sink: impl FnMut(&Record) -> Result<()>,
    ) -> Result<Vec<Record>> {
        let test = match &mut self.test {
            Some(test) => test,
            freed => freed.insert(ZeroTest::new(context, &self.claim)?),
        };
        let mut records = Vec::new();
        test.run(context, shares, |share, passed| {
            let record = Record::Verdict { plan: self.plan, share, passed };
            sink(&record).map(|()| records.push(record))
        })?;
        Ok(records)
    }

    /// The first of the `open` shares, in one hand for each worker.
    pub(super) fn hands(&self, open: &[usize], workers: usize) -> Vec<Vec<usize>> {
        let bytes: u64 = open.iter().map(|&share| self.share_bytes[share]).sum();
        deal(open, workers, bytes.div_ceil(BYTES_IN_TASK * workers as u64).max(1) as usize)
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

/// The hands of the first of so many `rounds`. The cost rises from share to share, so they are dealt from the last,
/// to and fro.
fn deal(shares: &[usize], workers: usize, rounds: usize) -> Vec<Vec<usize>> {
    let round = &shares[..shares.len().div_ceil(rounds).next_multiple_of(workers).min(shares.len())];
    let mut hands = vec![Vec::new(); workers.min(round.len())];
    let turns = (0..hands.len()).chain((0..hands.len()).rev()).cycle();
    round.iter().rev().zip(turns).for_each(|(&share, turn)| hands[turn].push(share));
    hands.iter_mut().for_each(|hand| hand.reverse());
    hands
}

#[cfg(test)]
mod tests {
    use super::deal;

    #[test]
    fn hands_are_even_and_none_is_empty() {
        let shares: Vec<usize> = (1..=8).collect();
        assert_eq!(deal(&shares, 2, 1), [[1, 4, 5, 8], [2, 3, 6, 7]]);
        assert_eq!(deal(&shares, 2, 3), [[1, 4], [2, 3]]);
        assert_eq!(deal(&shares, 3, 100), [[3], [2], [1]]);
        assert_eq!(deal(&shares[..2], 5, 1), [[2], [1]]);
    }
}
