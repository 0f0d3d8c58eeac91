//! A worker's side of a claim: it tests the shares that it is given, and builds no more than those need.

use std::sync::Arc;

use super::claim::{Claim, integral};
use super::matrices::Matrices;
use super::portion::Portion;
use super::tester::Tester;
use super::verdict::Verdict;
use crate::algebra::Polynomial;
use crate::error::Result;
use crate::runtime::Context;

pub(crate) struct Examiner {
    /// Without parameters, its denominators are cleared here once, and not for each portion.
    claim: Arc<Claim>,
    /// What the last task has built.
    pub(super) tester: Option<Tester>,
}

impl Examiner {
    pub(crate) fn new(context: &Context, mut claim: Arc<Claim>) -> Result<Self> {
        if !claim.ring.field().has_parameters() {
            let cleared = |elements: &[Polynomial]| {
                context.map(elements, |element| integral(context, element))
            };
            claim = Arc::new(Claim {
                ring: claim.ring.clone(),
                basis: Arc::new(cleared(&claim.basis)?),
                members: cleared(&claim.members)?,
                pairs: claim.pairs,
                right_products: claim.right_products,
            });
        }
        Ok(Self {
            claim,
            tester: None,
        })
    }

    /// The verdicts on `shares`, up to one that fails. A `portion` bears only on the work that they take.
    pub(crate) fn run(
        &mut self,
        context: &Context,
        shares: &[usize],
        portion: Option<&Portion>,
    ) -> Result<Vec<Verdict>> {
        // Matrices that do not serve are freed before others are built.
        let tester = match self.tester.take().filter(|tester| tester.covers(shares)) {
            Some(tester) => tester,
            None => self.build(context, shares, portion)?,
        };
        self.tester.insert(tester).run(context, shares, |_| Ok(()))
    }

    /// A tester of `portion` if that fits the claim and has all `shares`, and else of the whole claim.
    fn build(
        &self,
        context: &Context,
        shares: &[usize],
        portion: Option<&Portion>,
    ) -> Result<Tester> {
        if let Some(portion) = portion
            && !self.claim.ring.field().has_parameters()
            && let Some(matrices) = Matrices::of_portion(context, &self.claim, portion)?
            && shares.iter().all(|&share| matrices.covers(share))
        {
            return Ok(Tester::Matrices(Box::new(matrices)));
        }
        Tester::whole(context, &self.claim)
    }
}

#[cfg(test)]
mod tests;
