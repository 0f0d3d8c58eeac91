//! What tests the shares of a claim, in one of three ways.

use std::sync::Arc;

use super::claim::Claim;
use super::exact::Reductions;
use super::matrices::Matrices;
use super::origins::Origins;
use super::prover::{Experience, Room};
use super::slices::{Slices, Slicing};
use super::verdict::Verdict;
use crate::error::Result;
use crate::f4::Rows;
use crate::fingerprint::Fingerprint;
use crate::runtime::Context;

pub(super) enum Tester {
    Matrices(Box<Matrices>),
    Slices(Box<Slices>),
    Exact(Reductions),
}

impl Tester {
    /// For all shares of `claim`, in slices if it is large.
    pub(super) fn new(context: &Context, claim: &Arc<Claim>) -> Result<Self> {
        if claim.ring.field().has_parameters() {
            return Self::whole(context, claim);
        }
        let mut rows = Rows::new(&claim.ring);
        let origins = Origins::new(context, claim, &mut rows)?;
        let Some(slicing) = Slicing::new(context, &rows, &origins)? else {
            let matrices = Matrices::of_origins(context, rows, &origins, |_| true)?;
            return Ok(Self::Matrices(Box::new(matrices)));
        };
        let slices = Slices::new(rows, origins, slicing);
        if slices.are_large(context)? {
            return Ok(Self::Slices(Box::new(slices)));
        }
        Ok(Self::Matrices(Box::new(slices.into_whole(context)?)))
    }

    /// For all shares of `claim`, dealt as every release and every worker deals them.
    pub(super) fn whole(context: &Context, claim: &Arc<Claim>) -> Result<Self> {
        if claim.ring.field().has_parameters() {
            Ok(Self::Exact(Reductions::new(context, claim.clone())?))
        } else {
            Ok(Self::Matrices(Box::new(Matrices::new(context, claim)?)))
        }
    }

    pub(super) fn shares(&self) -> usize {
        match self {
            Self::Matrices(matrices) => matrices.shares(),
            Self::Slices(slices) => slices.shares(),
            Self::Exact(reductions) => reductions.shares(),
        }
    }

    /// Whether it has all subjects of `shares`.
    pub(super) fn covers(&self, shares: &[usize]) -> bool {
        match self {
            Self::Matrices(matrices) => shares.iter().all(|&share| matrices.covers(share)),
            Self::Slices(_) | Self::Exact(_) => true,
        }
    }

    pub(super) fn work(&self, context: &Context) -> Result<u64> {
        match self {
            Self::Matrices(matrices) => Ok(matrices.work()),
            Self::Slices(slices) => slices.work(context),
            Self::Exact(reductions) => reductions.work(context),
        }
    }

    pub(super) fn plan(&self) -> Fingerprint {
        match self {
            Self::Matrices(matrices) => matrices.plan(),
            Self::Slices(slices) => slices.plan(),
            Self::Exact(reductions) => reductions.plan(),
        }
    }

    /// The verdicts on `shares`, up to one that fails. `sink` sees each as soon as it is known.
    pub(super) fn run(
        &mut self,
        context: &Context,
        shares: &[usize],
        mut sink: impl FnMut(Verdict) -> Result<()> + Send,
    ) -> Result<Vec<Verdict>> {
        let plan = self.plan();
        let mut verdicts = Vec::new();
        let mut keep = |verdict: Verdict| {
            sink(verdict)?;
            if verdict.plan == plan {
                verdicts.push(verdict);
            }
            Ok(())
        };
        let keep_share = |share, passed| {
            keep(Verdict {
                plan,
                share,
                passed,
            })
        };
        match self {
            Self::Matrices(matrices) => {
                let experience = &mut Experience::default();
                matrices.run(context, Room::USUAL, experience, shares, keep_share)?;
            }
            Self::Slices(slices) => slices.run(context, shares, keep)?,
            Self::Exact(reductions) => reductions.run(context, shares, keep_share)?,
        }
        debug_assert!(
            verdicts.len() == shares.len() || verdicts.iter().any(|verdict| !verdict.passed),
            "each share gets a verdict, unless one fails"
        );
        Ok(verdicts)
    }
}
