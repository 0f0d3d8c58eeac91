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
use crate::runtime::Race;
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
/// or else the winner of a race.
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
    loop {
        let winner = race(session, &mut entrants, run)?;
        let outcome = from_rees(session, module, entrants.remove(winner), run.at());
        match Tried::of_detour(outcome)? {
            Tried::Done(anchor) => return Ok(anchor),
            Tried::Unable(reason) if entrants.is_empty() => return Err(reason),
            Tried::Unable(_) => {}
        }
    }
}

/// The place of the first of `entrants` to get through a full run, which the session keeps. Those that reach a
/// limit are removed.
fn race(session: &mut Session, entrants: &mut Vec<Rees>, run: &ThoroughRun) -> Result<usize> {
    if entrants.len() == 1 {
        return Ok(Race::FAVOURITE);
    }
    let context = session.context();
    let mut first_runs = Vec::new();
    for rees in entrants.iter() {
        first_runs.push(session.first_run(rees.program.clone(), Some(run.at().prime))?);
    }
    let head_start = run.work.saturating_mul(tuning::RUNS_IN_HEAD_START);
    let head_start = head_start.max(tuning::LEAST_HEAD_START);
    let due = |place: usize, favourite_work: u64| {
        if favourite_work < head_start {
            return 0;
        }
        favourite_work / tuning::LEAD.saturating_pow(place as u32)
    };
    let mut race = Race::new(entrants.len(), tuning::LEAST_HEAD_START);
    loop {
        let turn = race.next_turn(due);
        let outcome = race.take(&context, turn, |context| {
            first_runs[turn.place].step(context)
        });
        match Tried::of_detour(outcome)? {
            Tried::Done(Some(Some(start))) => {
                session.keep_head_start(&entrants[turn.place].program, start)?;
                return Ok(turn.place);
            }
            Tried::Done(_) => {}
            Tried::Unable(reason) if entrants.len() == 1 => return Err(reason),
            Tried::Unable(_) => {
                race.withdraw(turn.place);
                entrants.remove(turn.place);
                first_runs.remove(turn.place);
            }
        }
    }
}

/// The filtrations that race, or only the one that was begun before. There is at least one.
fn entrants(session: &mut Session, module: &Module) -> Result<Vec<Rees>> {
    let least = module.ring.filtration_weights(&session.context())?;
    let mut entrants = Vec::new();
    let mut inability = None;
    for weights in module.filtrations(least) {
        match Tried::of_detour(module.rees(&weights))? {
            Tried::Done(rees) if begun::filtration(session, &rees)? => return Ok(vec![rees]),
            Tried::Done(rees) => entrants.push(rees),
            Tried::Unable(reason) => inability = Some(reason),
        }
    }
    match inability {
        Some(reason) if entrants.is_empty() => Err(reason),
        _ => Ok(entrants),
    }
}

/// The anchor from `rees`, with a witness `at` that place.
fn from_rees(
    session: &mut Session,
    module: &Module,
    rees: Rees,
    at: Specialisation,
) -> Result<Anchor> {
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
    let result = session.solve_with_witness(program.clone(), Some(at.prime), &mut judge)?;
    debug_assert!(result.is_proved());
    debug_assert_eq!(program.ring.variables(), filtered.variables() + 1);
    let mut fates: Vec<Fate> = (0..filtered.variables()).map(Fate::Becomes).collect();
    fates.push(Fate::One);
    let dehomogenized = Transfer::new(&filtered, fates).apply(&result.value);
    Ok(Anchor {
        ring: filtered,
        basis: Arc::new(dehomogenized),
        origin: Some(Origin {
            program,
            result: result.value,
            witness,
        }),
    })
}
