//! Proving only what the next step keeps of a basis: the part that is left by an elimination, or a minimal polynomial.
//!
//! The rest is then neither lifted nor tested. Where an anchor is sound, every true member has a value in the module
//! modulo the prime. So a thorough run shows that nothing is missing, and membership that nothing is wrong.

use std::sync::Arc;

use super::anchor::{Anchor, AnchorSearch};
use super::module::{Aim, Module};
use super::{begun, concluded, grounds, membership, reduction};
use crate::algebra::{Polynomial, Ring};
use crate::driver::{Grounded, Plan, Session};
use crate::error::Result;
use crate::program::{Fate, Program, Step, Transfer};
use crate::proof::Claim;
use crate::unable::Tried;

pub(super) struct Excerpt<'a> {
    /// The basis, and then the step that takes the excerpt.
    pub(super) program: Program,
    kind: Kind<'a>,
}

#[derive(Clone, Copy)]
enum Kind<'a> {
    /// The elements that this transfer does not eliminate, still in the ring of the basis.
    Eliminated(&'a Transfer),
    /// The minimal polynomial of this element.
    MinimalPolynomial(&'a Polynomial),
}

impl<'a> Excerpt<'a> {
    /// The excerpt that the first two `steps` take, if they take one.
    pub(super) fn of(ring: &Ring, inputs: &[Polynomial], steps: &'a [Step]) -> Option<Self> {
        let [basis @ Step::Basis { .. }, next, ..] = steps else {
            return None;
        };
        let excerpt = |step, kind| Self {
            program: Program {
                ring: ring.clone(),
                inputs: inputs.to_vec(),
                steps: vec![basis.clone(), step],
            },
            kind,
        };
        match next {
            Step::MinimalPolynomial { element, .. } => {
                Some(excerpt(next.clone(), Kind::MinimalPolynomial(element)))
            }
            Step::Transfer(transfer) => {
                let filter = elimination_within(ring, transfer)?;
                Some(excerpt(Step::Transfer(filter), Kind::Eliminated(transfer)))
            }
            _ => None,
        }
    }
}

/// The transfer that drops what `transfer` eliminates but stays in `ring`, if the order eliminates those variables.
fn elimination_within(ring: &Ring, transfer: &Transfer) -> Option<Transfer> {
    let is_eliminated = |&fate: &Fate| fate == Fate::Eliminated;
    let eliminated: Vec<bool> = transfer.variables.iter().map(is_eliminated).collect();
    if !eliminated.contains(&true) || !ring.order().eliminates(&eliminated) {
        return None;
    }
    let fate = |variable: usize| {
        if eliminated[variable] {
            Fate::Eliminated
        } else {
            Fate::Becomes(variable)
        }
    };
    let fates = (0..ring.variables()).map(fate).collect();
    Some(Transfer::new(ring, fates))
}

/// The proved list after the first two `steps`, if they take an excerpt of a basis of `module` and that has an anchor.
pub(super) fn proved(
    session: &mut Session,
    module: &Module,
    anchors: &mut AnchorSearch,
    steps: &[Step],
) -> Result<Option<Grounded>> {
    if module.grading.is_some() || module.aim == Aim::Containing {
        return Ok(None);
    }
    let Some(Excerpt { program, kind }) = Excerpt::of(module.ring, module.generators, steps) else {
        return Ok(None);
    };
    if begun::whole_basis(session, module, &program)? {
        return Ok(None);
    }
    let program = Arc::new(program);
    let outcome = session.solve(program.clone(), |session, mut offer| {
        let candidate = offer.candidate.elements.clone();
        let name = Claim::members(module.ring, candidate.clone(), program.inputs.clone());
        concluded::test_once(session, module, &program, &name, |session| {
            let Some(run) = session.thorough_run(&program, &mut offer)? else {
                return Ok(Plan::Reject);
            };
            let Some(anchor) = anchors.anchor(session, module, &candidate, &run)? else {
                // This ends the search, and the whole basis is lifted instead.
                return Ok(Plan::test([], grounds::PRIME_TEST));
            };
            if !anchor.is_sound_at(session, run.at())? {
                return Ok(Plan::Reject);
            }
            inclusion(session, anchor, kind, &candidate)
        })
    });
    // That there is no minimal polynomial up to some degree is proved from the whole basis.
    let Tried::Done(excerpt) = Tried::of_detour(outcome)? else {
        return Ok(None);
    };
    if !excerpt.is_proved() {
        return Ok(None);
    }
    Ok(Some(match kind {
        Kind::Eliminated(transfer) => excerpt.map(|kept| transfer.apply(&kept)),
        Kind::MinimalPolynomial(_) => excerpt,
    }))
}

/// The plan to prove that `candidate` is owed to the module of `anchor`.
fn inclusion(
    session: &mut Session,
    anchor: &Anchor,
    kind: Kind,
    candidate: &[Polynomial],
) -> Result<Plan> {
    let claim = match kind {
        Kind::Eliminated(_) => session.run_unrecorded(u64::MAX, |session| {
            membership::claim(session, anchor, candidate)
        })?,
        Kind::MinimalPolynomial(element) => {
            debug_assert_eq!(candidate.len(), 1);
            let element = anchor.ring.sum(element.terms().iter().cloned());
            let polynomial = &candidate[0];
            reduction::annihilation(session, &anchor.ring, &anchor.basis, polynomial, &element)?
        }
    };
    Ok(match claim {
        Some(claim) => Plan::test([claim], grounds::MEMBERSHIP),
        None => Plan::Reject,
    })
}
