//! The proof of a whole basis, by the cheapest route that there is.

use std::sync::Arc;

use super::anchor::{Anchor, Module, work_of_finding};
use super::stages::Aim;
use crate::algebra::Polynomial;
use crate::driver::Offer;
use crate::driver::Plan;
use crate::driver::Session;
use crate::error::Result;
use crate::modular::{Program, ThoroughRun};
use crate::proof::Claim;
use crate::runtime::Guarantee;

impl Session<'_> {
    pub(super) fn tested_basis(&mut self, module: &mut Module) -> Result<Vec<Polynomial>> {
        let program = Arc::new(module.program());
        let basis = self.solve(program.clone(), |session, offer| {
            let (candidate, generators) =
                (offer.candidate.elements.clone(), program.inputs.clone());
            let final_tests = Arc::new(Claim::basis(
                module.ring,
                candidate,
                generators,
                module.two_sided,
            ));
            let reached = session.follow(&final_tests, |session| {
                session.plan(module, &program, offer, &final_tests)
            })?;
            Ok(reached.map(|guarantee| session.weaken(guarantee)).is_some())
        })?;
        self.ledger.report.grading = module
            .grading
            .clone()
            .filter(|_| self.ledger.report.guarantee == Guarantee::Proved);
        Ok(basis)
    }

    fn plan(
        &mut self,
        module: &mut Module,
        program: &Program,
        mut offer: Offer,
        final_tests: &Arc<Claim>,
    ) -> Result<Plan> {
        let by_final_tests = |guarantee| {
            Ok(Plan::Test {
                claims: vec![final_tests.clone()],
                guarantee,
            })
        };
        // In each degree the generators span no less over Q than modulo a prime, where they reach the candidate's
        // leads.
        if module.grading.is_some() {
            return by_final_tests(Guarantee::Proved);
        }
        if module.aim == Aim::Containing {
            return by_final_tests(Guarantee::Containing);
        }
        let Some(run) = self.thorough_run(program, &mut offer)? else {
            return Ok(Plan::Reject);
        };
        // The run was then also one on the homogenized generators, which are graded.
        if run.is_fall_free && !self.has_begun_anchor(module)? {
            return by_final_tests(Guarantee::Proved);
        }
        let candidate = &offer.candidate.elements;
        let Some(anchor) = self.anchor(module, candidate, &run)? else {
            return by_final_tests(Guarantee::Containing);
        };
        if self.is_recorded() {
            let plainly = Arc::new(Claim::members(
                &anchor.ring,
                anchor.basis.clone(),
                anchor.sorted(candidate),
            ));
            if self.has_verdicts(&plainly)? && self.has_verdicts(final_tests)? {
                return Ok(Plan::proof([final_tests.clone(), plainly]));
            }
        }
        match self.cheaper_membership(&anchor, final_tests, &run)? {
            Some(membership) => self.by_membership(&anchor, membership, &run),
            // Each member of the candidate's module is then one of the input's, up to any power of the prime.
            None if offer.candidate.witness.keeps_leads(&anchor.basis) => {
                by_final_tests(Guarantee::Proved)
            }
            None => Ok(Plan::Reject),
        }
    }

    /// The plan for a candidate with the leading monomials of `run`, of which `membership` says that it is not too
    /// large.
    pub(super) fn by_membership(
        &mut self,
        anchor: &Anchor,
        membership: Arc<Claim>,
        run: &ThoroughRun,
    ) -> Result<Plan> {
        Ok(if anchor.is_sound_at(self, run.at())? {
            Plan::proof([membership])
        } else {
            Plan::Reject
        })
    }

    /// The claim that the candidate of `final_tests` lies in the module of `anchor`, if that looks cheaper than those.
    fn cheaper_membership(
        &mut self,
        anchor: &Anchor,
        final_tests: &Arc<Claim>,
        run: &ThoroughRun,
    ) -> Result<Option<Arc<Claim>>> {
        if self.has_verdicts(final_tests)? {
            return Ok(None);
        }
        // Their matrices alone may cost more than all of the other route.
        let finding = work_of_finding(&final_tests.basis, run);
        let mut tests = self.estimate(final_tests, run.work / 4)?;
        if tests.is_some_and(|tests| tests <= finding / 2) {
            return Ok(None);
        }
        let budget = tests.unwrap_or(finding.saturating_mul(8));
        let Some(claim) = self.aside(budget, |session| {
            session.membership(anchor, &final_tests.basis)
        })?
        else {
            return Ok(None);
        };
        let Some(membership) = self.estimate(&claim, budget)? else {
            return Ok(None);
        };
        if tests.is_none() && membership > finding.saturating_mul(2) {
            tests = self.estimate(final_tests, membership / 8)?;
        }
        Ok(tests
            .is_none_or(|tests| membership < tests)
            .then_some(claim))
    }
}
