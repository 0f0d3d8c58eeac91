//! Anchors: proved bases of a module, for whatever order makes them cheap.
//!
//! Generators that solve for variables, as the equations of a graph do, may be one as they stand. Otherwise it comes
//! from a Rees algebra, where everything is graded and the final tests are a proof. Any filtration will do for that,
//! and the choice can change the work a thousandfold.

use std::sync::Arc;

use super::module::{Aim, Module, Rees};
use super::{begun, grounds};
use crate::algebra::{Polynomial, Ring};
use crate::driver::{Offer, Session};
use crate::error::Result;
use crate::modular::{Specialisation, ThoroughRun};
use crate::program::{Fate, Program, Transfer};
use crate::proof::{BITS_IN_A_BATCH, Claim};
use crate::tuning::anchor as tuning;
use crate::unable::Tried;

pub(super) struct Anchor {
    /// The module's algebra, under the anchor's order.
    pub(super) ring: Ring,
    pub(super) basis: Arc<Vec<Polynomial>>,
    /// Where the basis comes from, unless it is the generators.
    origin: Option<Origin>,
}

struct Origin {
    program: Arc<Program>,
    result: Vec<Polynomial>,
    witness: Specialisation,
}

/// The search for the anchor of one module. It is made at most once, however many candidates there are.
#[derive(Default)]
pub(super) struct AnchorSearch {
    is_made: bool,
    found: Option<Anchor>,
}

impl Anchor {
    /// Whether every member of the module that has a value at `at` lies in the module of the generators' values. That
    /// is so if the anchor keeps its leading monomials there, and comes from the generators there too.
    pub(super) fn is_sound_at(&self, session: &mut Session, at: Specialisation) -> Result<bool> {
        if !at.keeps_leads(&self.basis) {
            return Ok(false);
        }
        let Some(origin) = &self.origin else {
            return Ok(true);
        };
        if origin.witness == at {
            return Ok(true);
        }
        let run = session.run_unrecorded(u64::MAX, |session| {
            ThoroughRun::new(&session.context(), &origin.program, at)
        })?;
        Ok(run
            .flatten()
            .is_some_and(|run| run.is_image_of(&origin.result)))
    }
}

impl AnchorSearch {
    /// An anchor of `module`, if its aim allows the work. `candidate` is what `run` has led to.
    pub(super) fn anchor(
        &mut self,
        session: &mut Session,
        module: &Module,
        candidate: &[Polynomial],
        run: &ThoroughRun,
    ) -> Result<Option<&Anchor>> {
        if !self.is_made {
            self.found = match module.aim {
                Aim::Containing => None,
                Aim::Bounded => {
                    let budget = work_of_finding(candidate, run)
                        .saturating_mul(tuning::SHARE)
                        .saturating_add(tuning::LEAST_BUDGET);
                    let outcome =
                        session.run_unrecorded(budget, |session| find(session, module, run));
                    // Padding with `h` can pass the limit on exponents.
                    Tried::of_detour(outcome)?.done().flatten()
                }
                Aim::Unbounded => Some(find(session, module, run)?),
            };
            self.is_made = true;
        }
        Ok(self.found.as_ref())
    }
}

/// About the work that `elements` took to find, if one full run took as much as `run`.
pub(super) fn work_of_finding(elements: &[Polynomial], run: &ThoroughRun) -> u64 {
    let terms = elements.iter().flat_map(Polynomial::terms);
    let bits = terms.map(|term| term.coefficient.bits()).max().unwrap_or(0);
    // A fraction takes primes for its numerator and for its denominator.
    let batches = 2 * bits / BITS_IN_A_BATCH;
    run.work
        .saturating_mul(tuning::RUNS_FOR_A_CANDIDATE + batches)
}

/// An anchor, which is best known to be sound where `run` was made. Its filtration is the one that was begun before,
/// or else the first to get through a run under a growing budget.
fn find(session: &mut Session, module: &Module, run: &ThoroughRun) -> Result<Anchor> {
    if let Some(claim) = module.generators_as_basis(&session.context())?
        && session.decide(claim.clone())?
    {
        return Ok(Anchor {
            ring: claim.ring,
            basis: claim.basis,
            origin: None,
        });
    }
    let mut entrants = entrants(session, module)?;
    let mut budget = tuning::FIRST_ROUND.max(run.work.saturating_mul(tuning::RUNS_IN_FIRST_ROUND));
    loop {
        debug_assert!(!entrants.is_empty());
        let is_alone = entrants.len() == 1;
        let mut share = if is_alone { u64::MAX } else { budget };
        for index in 0..entrants.len() {
            let outcome = match entrants[index].clone() {
                Ok(rees) => from_rees(session, module, rees, run.at(), share),
                Err(error) => Err(error),
            };
            match Tried::of_detour(outcome)? {
                Tried::Done(Some(anchor)) => return Ok(anchor),
                Tried::Done(None) => share /= tuning::HEAD_START,
                Tried::Unable(reason) if is_alone => return Err(reason),
                Tried::Unable(_) => {
                    drop(entrants.remove(index));
                    break;
                }
            }
        }
        budget = budget.saturating_mul(tuning::GROWTH);
    }
}

/// The filtrations that race, or only the one that was begun before.
fn entrants(session: &mut Session, module: &Module) -> Result<Vec<Result<Rees>>> {
    let least = module.ring.filtration_weights(&session.context())?;
    let mut entrants = Vec::new();
    for weights in module.filtrations(least) {
        let entrant = module.rees(&weights);
        if let Ok(rees) = &entrant
            && begun::filtration(session, rees)?
        {
            return Ok(vec![entrant]);
        }
        entrants.push(entrant);
    }
    Ok(entrants)
}

/// The anchor from `rees`, with a witness `at` that place, unless a full run takes more work than `budget`.
fn from_rees(
    session: &mut Session,
    module: &Module,
    rees: Rees,
    at: Specialisation,
    budget: u64,
) -> Result<Option<Anchor>> {
    let Rees { filtered, program } = rees;
    let mut witness = at;
    let mut judge = |session: &mut Session, offer: Offer| {
        witness = offer.candidate.witness;
        let final_tests = Claim::basis(
            &program.ring,
            offer.candidate.elements,
            program.inputs.clone(),
            module.two_sided,
        );
        Ok(session.decide(final_tests)?.then_some(grounds::GRADING))
    };
    let Some(result) = session.solve_within(budget, program.clone(), at.prime, &mut judge)? else {
        return Ok(None);
    };
    debug_assert!(result.is_proved());
    debug_assert_eq!(program.ring.variables(), filtered.variables() + 1);
    let mut fates: Vec<Fate> = (0..filtered.variables()).map(Fate::Becomes).collect();
    fates.push(Fate::One);
    let dehomogenized = Transfer::new(&filtered, fates).apply(&result.value);
    Ok(Some(Anchor {
        ring: filtered,
        basis: Arc::new(dehomogenized),
        origin: Some(Origin {
            program,
            result: result.value,
            witness,
        }),
    }))
}
