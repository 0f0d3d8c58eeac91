//! The count of the verdicts on the shares of one claim.

use std::sync::Arc;

use super::claim::Claim;
use super::exact::Reductions;
use super::matrices::Matrices;
use super::prover::Room;
use crate::error::Result;
use crate::fingerprint::Fingerprint;
use crate::runtime::Context;

/// The most multipliers in one task, by a guess, and so the most that a lost worker costs.
const BYTES_IN_TASK: u64 = 4 * Room::USUAL.most_bytes;

/// Whether one share of a claim holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Verdict {
    /// How the claim was dealt into shares.
    pub(crate) plan: Fingerprint,
    pub(crate) share: usize,
    pub(crate) passed: bool,
}

/// What the verdicts so far say about a claim.
pub(crate) enum Standing {
    Decided { holds: bool },
    Open { shares: Vec<usize> },
}

/// What tests the shares of a claim.
enum Tester {
    Matrices(Box<Matrices>),
    Exact(Reductions),
}

impl Tester {
    fn new(context: &Context, claim: &Arc<Claim>) -> Result<Self> {
        if claim.ring.field().has_parameters() {
            Ok(Self::Exact(Reductions::new(context, claim.clone())?))
        } else {
            Ok(Self::Matrices(Box::new(Matrices::new(context, claim)?)))
        }
    }

    /// By share, a guess at its memory. Nothing foretells the size of exact coefficients.
    fn share_bytes(&self) -> Vec<u64> {
        match self {
            Self::Matrices(matrices) => (0..matrices.shares())
                .map(|share| matrices.guess_bytes(share))
                .collect(),
            Self::Exact(reductions) => vec![0; reductions.shares()],
        }
    }

    fn work(&self, context: &Context) -> Result<u64> {
        match self {
            Self::Matrices(matrices) => Ok(matrices.blocks.iter().map(|block| block.work).sum()),
            Self::Exact(reductions) => reductions.work(context),
        }
    }

    fn plan(&self) -> Fingerprint {
        match self {
            Self::Matrices(matrices) => matrices.plan(),
            Self::Exact(reductions) => reductions.plan(),
        }
    }
}

/// A claim, dealt into shares, and the verdicts on those so far.
pub(crate) struct Tally {
    pub(crate) claim: Arc<Claim>,
    tester: Option<Tester>,
    plan: Fingerprint,
    /// By share.
    verdicts: Vec<Option<bool>>,
    share_bytes: Vec<u64>,
}

impl Tally {
    pub(crate) fn new(context: &Context, claim: Arc<Claim>) -> Result<Self> {
        let tester = Tester::new(context, &claim)?;
        let share_bytes = tester.share_bytes();
        Ok(Self {
            claim,
            plan: tester.plan(),
            verdicts: vec![None; share_bytes.len()],
            share_bytes,
            tester: Some(tester),
        })
    }

    /// A guess at the [work](Context::spend) of testing all shares. The matrices must still be there.
    pub(crate) fn work(&self, context: &Context) -> Result<u64> {
        let tester = self.tester.as_ref().expect("a new tally has its matrices");
        tester.work(context)
    }

    pub(crate) fn shares(&self) -> usize {
        self.verdicts.len()
    }

    /// The verdicts on `shares`, up to one that fails. `sink` sees each as soon as it is known.
    pub(crate) fn run(
        &mut self,
        context: &Context,
        shares: &[usize],
        mut sink: impl FnMut(Verdict) -> Result<()> + Send,
    ) -> Result<Vec<Verdict>> {
        let tester = match &mut self.tester {
            Some(tester) => tester,
            freed => {
                let tester = Tester::new(context, &self.claim)?;
                assert_eq!(
                    tester.plan(),
                    self.plan,
                    "a claim is always dealt into the same shares"
                );
                freed.insert(tester)
            }
        };
        let plan = self.plan;
        let mut verdicts = Vec::new();
        let keep = |share, passed| {
            let verdict = Verdict {
                plan,
                share,
                passed,
            };
            sink(verdict)?;
            verdicts.push(verdict);
            Ok(())
        };
        match tester {
            Tester::Matrices(matrices) => matrices.run(context, Room::USUAL, shares, keep)?,
            Tester::Exact(reductions) => reductions.run(context, shares, keep)?,
        }
        debug_assert!(
            verdicts.len() == shares.len() || verdicts.iter().any(|verdict| !verdict.passed),
            "each share gets a verdict, unless one fails"
        );
        Ok(verdicts)
    }

    /// The first of the `open` shares, in one hand for each worker.
    pub(crate) fn hands(&self, open: &[usize], workers: usize) -> Vec<Vec<usize>> {
        let bytes: u64 = open.iter().map(|&share| self.share_bytes[share]).sum();
        let rounds = bytes.div_ceil(BYTES_IN_TASK * workers as u64).max(1);
        deal(open, workers, rounds as usize)
    }

    /// The same without its matrices, for one who only keeps count of the shares.
    pub(crate) fn without_matrices(self) -> Self {
        Self {
            tester: None,
            ..self
        }
    }

    /// Whether `verdict` is about one of these very shares.
    pub(crate) fn concerns(&self, verdict: Verdict) -> bool {
        verdict.plan == self.plan
    }

    /// Takes in a verdict, and returns whether it was news.
    pub(crate) fn accept(&mut self, verdict: Verdict) -> bool {
        let is_news = self.concerns(verdict) && self.verdicts.get(verdict.share) == Some(&None);
        if is_news {
            self.verdicts[verdict.share] = Some(verdict.passed);
        }
        is_news
    }

    pub(crate) fn standing(&self) -> Standing {
        if self.verdicts.contains(&Some(false)) {
            return Standing::Decided { holds: false };
        }
        let shares: Vec<usize> = (0..self.shares())
            .filter(|&share| self.verdicts[share].is_none())
            .collect();
        if shares.is_empty() {
            Standing::Decided { holds: true }
        } else {
            Standing::Open { shares }
        }
    }
}

/// The hands of the first of so many `rounds`. The cost rises from share to share, so they are dealt from the last,
/// to and fro.
fn deal(shares: &[usize], workers: usize, rounds: usize) -> Vec<Vec<usize>> {
    let in_a_round = shares.len().div_ceil(rounds).next_multiple_of(workers);
    let round = &shares[..in_a_round.min(shares.len())];
    let mut hands = vec![Vec::new(); workers.min(round.len())];
    let turns = (0..hands.len()).chain((0..hands.len()).rev()).cycle();
    for (&share, turn) in round.iter().rev().zip(turns) {
        hands[turn].push(share);
    }
    for hand in &mut hands {
        hand.reverse();
    }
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
