//! The count of the verdicts on the shares of one claim.

use std::sync::Arc;

use super::claim::Claim;
use super::dealer::{Dealer, Stock};
use super::portion::Portion;
use super::slices::is_about_a_part;
use super::tester::Tester;
use super::verdict::Verdict;
use crate::error::Result;
use crate::fingerprint::Fingerprint;
use crate::runtime::Context;

/// What the verdicts so far say about a claim.
pub(crate) enum Standing {
    Decided { holds: bool },
    Open { shares: Vec<usize> },
}

/// A claim, dealt into shares, and the verdicts on those so far.
pub(crate) struct Tally {
    pub(crate) claim: Arc<Claim>,
    /// Gone once the shares are left to workers.
    tester: Option<Tester>,
    /// What then remains of the matrices, if there were any.
    dealer: Option<Dealer>,
    plan: Fingerprint,
    /// By share.
    verdicts: Vec<Option<bool>>,
}

impl Tally {
    /// A large claim is dealt into slices, which only this process can test.
    pub(crate) fn new(context: &Context, claim: Arc<Claim>) -> Result<Self> {
        let tester = Tester::new(context, &claim)?;
        Ok(Self::of(claim, tester))
    }

    /// The claim is dealt as workers and earlier releases deal it.
    pub(crate) fn whole(context: &Context, claim: Arc<Claim>) -> Result<Self> {
        let tester = Tester::whole(context, &claim)?;
        Ok(Self::of(claim, tester))
    }

    fn of(claim: Arc<Claim>, tester: Tester) -> Self {
        Self {
            claim,
            plan: tester.plan(),
            verdicts: vec![None; tester.shares()],
            dealer: None,
            tester: Some(tester),
        }
    }

    pub(crate) fn is_sliced(&self) -> bool {
        matches!(self.tester, Some(Tester::Slices(_)))
    }

    /// A guess at the [work](Context::spend) of testing all shares. The matrices must still be there.
    pub(crate) fn work(&self, context: &Context) -> Result<u64> {
        let tester = self.tester.as_ref().expect("a new tally has its matrices");
        tester.work(context)
    }

    pub(crate) fn plan(&self) -> Fingerprint {
        self.plan
    }

    pub(crate) fn shares(&self) -> usize {
        self.verdicts.len()
    }

    /// The verdicts on `shares`, up to one that fails. `sink` sees each as soon as it is known, and those on the parts of
    /// slices too.
    pub(crate) fn run(
        &mut self,
        context: &Context,
        shares: &[usize],
        sink: impl FnMut(Verdict) -> Result<()> + Send,
    ) -> Result<Vec<Verdict>> {
        let tester = self.tester.as_mut().expect("the shares are tested here");
        tester.run(context, shares, sink)
    }

    /// Frees the matrices, and keeps what it takes to deal the shares.
    pub(crate) fn leave_to_workers(&mut self) {
        let is_open = matches!(self.standing(), Standing::Open { .. });
        assert!(!(is_open && self.is_sliced()), "workers know no slices");
        if let Some(Tester::Matrices(matrices)) = self.tester.take() {
            self.dealer = Some(Dealer::new(&matrices));
        }
    }

    /// The `open` shares, ready to be dealt to so many workers.
    pub(crate) fn stock(&self, open: &[usize], workers: usize) -> Stock {
        debug_assert!(self.tester.is_none(), "the shares are left to workers");
        match &self.dealer {
            Some(dealer) => dealer.stock(open, workers),
            None => Stock::of_single_shares(open, workers),
        }
    }

    /// The blocks that `shares` need, if the claim has blocks.
    pub(crate) fn portion(&self, shares: &[usize]) -> Option<Portion> {
        Some(self.dealer.as_ref()?.portion(shares))
    }

    /// Whether `verdicts` would decide the claim.
    pub(crate) fn is_decided_by(&self, verdicts: &[Verdict]) -> bool {
        let counts = |&&verdict: &&Verdict| self.concerns(verdict) && verdict.share < self.shares();
        let own = || verdicts.iter().filter(counts);
        let has_verdict = |share| own().any(|verdict| verdict.share == share);
        own().any(|verdict| !verdict.passed) || (0..self.shares()).all(has_verdict)
    }

    /// Whether `verdict` is about one of these very shares.
    pub(crate) fn concerns(&self, verdict: Verdict) -> bool {
        verdict.plan == self.plan
    }

    /// Whether `verdict` is about a part of a slice, as far as can be told before that is built.
    pub(crate) fn concerns_a_part(&self, verdict: Verdict) -> bool {
        self.is_sliced() && is_about_a_part(verdict)
    }

    /// Takes in a verdict, and returns whether it was news.
    pub(crate) fn accept(&mut self, verdict: Verdict) -> bool {
        if let Some(Tester::Slices(slices)) = &mut self.tester
            && is_about_a_part(verdict)
        {
            return slices.accept_part(verdict);
        }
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
