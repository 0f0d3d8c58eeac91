//! The proof of a whole basis, by the cheapest route that there is.

use std::sync::Arc;

use super::anchor::{Anchor, AnchorSearch, work_of_finding};
use super::module::{Aim, Module, sorted_for};
use super::{begun, concluded, grounds, membership};
use crate::driver::{Grounded, Offer, Plan, Session};
use crate::error::Result;
use crate::modular::ThoroughRun;
use crate::program::Program;
use crate::proof::Claim;
use crate::tuning::membership as tuning;

/// The reduced basis of `module`, proved as far as its aim asks.
pub(super) fn tested(
    session: &mut Session,
    module: &Module,
    anchors: &mut AnchorSearch,
) -> Result<Grounded> {
    let program = Arc::new(module.program());
    let basis = session.solve(program.clone(), |session, offer| {
        let final_tests = Arc::new(Claim::basis(
            module.ring,
            offer.candidate.elements.clone(),
            program.inputs.clone(),
            module.two_sided,
        ));
        concluded::test_once(session, module, &program, &final_tests, |session| {
            plan(session, module, anchors, &program, offer, &final_tests)
        })
    })?;
    debug_assert!(module.aim != Aim::Unbounded || basis.is_proved());
    Ok(basis)
}

fn plan(
    session: &mut Session,
    module: &Module,
    anchors: &mut AnchorSearch,
    program: &Program,
    mut offer: Offer,
    final_tests: &Arc<Claim>,
) -> Result<Plan> {
    let by_final_tests = |grounds| Ok(Plan::test([final_tests.clone()], grounds));
    if module.grading.is_some() {
        return by_final_tests(grounds::GRADING);
    }
    let has_given_leads = module.has_leads_of(&final_tests.basis);
    let without_anchor = if has_given_leads {
        grounds::GIVEN_LEADS
    } else {
        grounds::FINAL_TESTS
    };
    if module.aim == Aim::Containing {
        return by_final_tests(without_anchor);
    }
    if has_given_leads
        && !begun::anchor(session, module)?
        && !begun::perhaps_membership(session, final_tests)?
    {
        return by_final_tests(grounds::GIVEN_LEADS);
    }
    let Some(run) = session.thorough_run(program, &mut offer)? else {
        return Ok(Plan::Reject);
    };
    if run.is_fall_free && !begun::anchor(session, module)? {
        return by_final_tests(grounds::NO_FALL);
    }
    let candidate = &offer.candidate.elements;
    let Some(anchor) = anchors.anchor(session, module, candidate, &run)? else {
        return by_final_tests(without_anchor);
    };
    let plain_membership = || {
        let members = sorted_for(&anchor.ring, candidate);
        Claim::members(&anchor.ring, anchor.basis.clone(), members)
    };
    if let Some(membership) = begun::both_inclusions(session, final_tests, plain_membership)? {
        let claims = [final_tests.clone(), Arc::new(membership)];
        return Ok(Plan::test(claims, grounds::ANCHOR));
    }
    if let Some(membership) = cheaper_membership(session, anchor, final_tests, &run)? {
        return by_membership(session, anchor, membership, &run);
    }
    if offer.candidate.witness.keeps_leads(&anchor.basis) {
        return by_final_tests(grounds::ANCHOR);
    }
    Ok(Plan::Reject)
}

/// The plan for a candidate with the leading monomials of `run`, of which `membership` says that it is not too large.
pub(super) fn by_membership(
    session: &mut Session,
    anchor: &Anchor,
    membership: Arc<Claim>,
    run: &ThoroughRun,
) -> Result<Plan> {
    if !anchor.is_sound_at(session, run.at())? {
        return Ok(Plan::Reject);
    }
    Ok(Plan::test([membership], grounds::MEMBERSHIP))
}

/// The claim that the candidate of `final_tests` lies in the module of `anchor`, if that looks cheaper than those.
fn cheaper_membership(
    session: &mut Session,
    anchor: &Anchor,
    final_tests: &Arc<Claim>,
    run: &ThoroughRun,
) -> Result<Option<Arc<Claim>>> {
    debug_assert!(run.has_leads_of(&final_tests.basis));
    if begun::claim(session, final_tests)? {
        return Ok(None);
    }
    let finding = work_of_finding(&final_tests.basis, run);
    let mut work_of_tests = session.estimate(final_tests, run.work / tuning::PART_OF_A_RUN)?;
    if work_of_tests.is_some_and(|work| work <= finding / tuning::PART_OF_FINDING) {
        return Ok(None);
    }

    let budget = work_of_tests.unwrap_or(finding.saturating_mul(tuning::MOST_FINDINGS));
    let prepare = |session: &mut Session| membership::claim(session, anchor, &final_tests.basis);
    let Some(claim) = session.run_unrecorded(budget, prepare)? else {
        return Ok(None);
    };
    if begun::claim(session, &claim)? {
        return Ok(Some(claim));
    }
    let Some(work_of_membership) = session.estimate(&claim, budget)? else {
        return Ok(None);
    };

    let is_dear = work_of_membership > finding.saturating_mul(tuning::DEAR_FINDINGS);
    if work_of_tests.is_none() && is_dear {
        let budget = work_of_membership / tuning::PART_OF_MEMBERSHIP;
        work_of_tests = session.estimate(final_tests, budget)?;
    }
    if work_of_tests.is_some_and(|work| work <= work_of_membership) {
        return Ok(None);
    }
    Ok(Some(claim))
}
