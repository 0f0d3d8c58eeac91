//! Proving only what the next step keeps of a basis: the part that is left by an elimination, or a minimal polynomial.
//!
//! The rest is then neither lifted nor tested. Where an anchor is sound, every true member has a value in the module
//! modulo the prime. So a thorough run shows that nothing is missing, and membership that nothing is wrong.

use std::sync::Arc;

use super::anchor::{Anchor, Module};
use super::stages::Aim;
use crate::algebra::{Polynomial, Ring};
use crate::driver::Plan;
use crate::driver::Session;
use crate::error::{ErrorKind, Result};
use crate::modular::{Fate, Program, Step, Transfer};
use crate::proof::Claim;
use crate::runtime::Guarantee;

pub(super) struct Excerpt<'a> {
    /// The basis, and then the step that takes the excerpt.
    pub(super) program: Program,
    kind: Kind<'a>,
}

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
        let (step, kind) = match next {
            Step::MinimalPolynomial { element, .. } => {
                (next.clone(), Kind::MinimalPolynomial(element))
            }
            Step::Transfer(transfer) => {
                let eliminated: Vec<bool> = transfer
                    .variables
                    .iter()
                    .map(|&fate| fate == Fate::Eliminated)
                    .collect();
                if !eliminated.contains(&true) || !ring.order().eliminates(&eliminated) {
                    return None;
                }
                let fate = |variable| {
                    if eliminated[variable] {
                        Fate::Eliminated
                    } else {
                        Fate::Becomes(variable)
                    }
                };
                let filter = Transfer::new(ring, (0..ring.variables()).map(fate).collect());
                (Step::Transfer(filter), Kind::Eliminated(transfer))
            }
            _ => return None,
        };
        let program = Program {
            ring: ring.clone(),
            inputs: inputs.to_vec(),
            steps: vec![basis.clone(), step],
        };
        Some(Self { program, kind })
    }
}

impl Session<'_> {
    /// The proved list after the first two `steps`, if they take an excerpt of a basis of `module` and that has an
    /// anchor.
    pub(super) fn proved_excerpt(
        &mut self,
        module: &mut Module,
        steps: &[Step],
    ) -> Result<Option<Vec<Polynomial>>> {
        if module.grading.is_some() || module.aim == Aim::Containing {
            return Ok(None);
        }
        let Some(Excerpt { program, kind }) = Excerpt::of(module.ring, module.generators, steps)
        else {
            return Ok(None);
        };
        // Asking for both makes the files of either route the operation's own.
        self.has_images(&program)?;
        if self.has_images(&module.program())? {
            return Ok(None);
        }
        let (program, mut is_proved) = (Arc::new(program), false);
        let result = self.solve(program.clone(), |session, mut offer| {
            let candidate = offer.candidate.elements.clone();
            let name = Claim::members(module.ring, candidate.clone(), program.inputs.clone());
            let reached = session.follow(&name, |session| {
                let Some(run) = session.thorough_run(&program, &mut offer)? else {
                    return Ok(Plan::Reject);
                };
                match session.anchor(module, &candidate, &run)? {
                    Some(anchor) if anchor.is_sound_at(session, run.at())? => {
                        session.inclusion(&anchor, &kind, &candidate)
                    }
                    Some(_) => Ok(Plan::Reject),
                    None => Ok(Plan::Test {
                        claims: Vec::new(),
                        guarantee: Guarantee::Probable,
                    }),
                }
            })?;
            is_proved = reached == Some(Guarantee::Proved);
            Ok(reached.is_some())
        });
        Ok(match (result, kind) {
            // That there is no minimal polynomial up to some degree is proved from the whole basis.
            (Err(error), _) if error.kind() == ErrorKind::Limit => None,
            (result, Kind::Eliminated(transfer)) => {
                Some(transfer.apply(&result?)).filter(|_| is_proved)
            }
            (result, Kind::MinimalPolynomial(_)) => Some(result?).filter(|_| is_proved),
        })
    }

    /// The plan to prove that `candidate` is owed to the module of `anchor`.
    fn inclusion(
        &mut self,
        anchor: &Anchor,
        kind: &Kind,
        candidate: &[Polynomial],
    ) -> Result<Plan> {
        match *kind {
            Kind::Eliminated(_) => {
                let claim =
                    self.aside(u64::MAX, |session| session.membership(anchor, candidate))?;
                Ok(claim.map_or(Plan::Reject, |claim| Plan::proof([claim])))
            }
            Kind::MinimalPolynomial(element) => {
                let element = anchor.ring.sum(element.terms().iter().cloned());
                self.annihilation(&anchor.ring, &anchor.basis, &candidate[0], &element)
            }
        }
    }
}
