//! Every question that a proof asks of a checkpoint, or of the results of workers.
//!
//! An operation that has a choice of routes takes the one on which work was done, by whatever release and at whatever
//! level. Release 1.0 lifted every step in full, tested every basis by the final tests, and knew one anchor. So most of
//! these questions keep its checkpoints in use. Without a checkpoint or workers, the answer is always no.

use super::module::{Aim, Module, Rees};
use crate::driver::{Session, Work};
use crate::error::Result;
use crate::program::{LinearSystem, Program};
use crate::proof::Claim;

/// Whether the checkpoint holds anything at all, so that a question is worth some work to prepare.
pub(crate) fn anything(session: &Session) -> bool {
    session.has_saved_files()
}

pub(crate) fn linear_system(session: &mut Session, system: LinearSystem) -> Result<bool> {
    session.has_records(Work::Images(&system.into_program()))
}

/// Whether `claim` is being decided already, so that no cheaper claim should take its place.
pub(crate) fn claim(session: &mut Session, claim: &Claim) -> Result<bool> {
    session.has_records(Work::Verdicts(claim))
}

/// Whether `program` is being lifted step by step, rather than as a whole.
pub(super) fn first_step(session: &mut Session, program: &Program) -> Result<bool> {
    session.has_records(Work::Images(&program.first_step()))
}

/// Whether `program` was begun in any way: as a whole, step by step, or by its `excerpt`.
pub(super) fn in_any_way(
    session: &mut Session,
    program: &Program,
    excerpt: Option<&Program>,
) -> Result<bool> {
    if session.has_records(Work::Images(program))? || first_step(session, program)? {
        return Ok(true);
    }
    match excerpt {
        Some(excerpt) => session.has_records(Work::Images(excerpt)),
        None => Ok(false),
    }
}

/// Whether the whole basis of `module` is being lifted, rather than its `excerpt`.
pub(super) fn whole_basis(
    session: &mut Session,
    module: &Module,
    excerpt: &Program,
) -> Result<bool> {
    // Asking for both makes the files of either route the operation's own.
    session.has_records(Work::Images(excerpt))?;
    session.has_records(Work::Images(&module.program()))
}

/// Whether the anchor from this filtration was begun, so that no others need race with it.
pub(super) fn filtration(session: &mut Session, rees: &Rees) -> Result<bool> {
    session.has_records(Work::Images(&rees.program))
}

/// Whether `certified` has left work on the anchor for the least filtration, or on the generators as one.
pub(super) fn anchor(session: &mut Session, module: &Module) -> Result<bool> {
    if module.aim != Aim::Unbounded || !session.is_recorded() {
        return Ok(false);
    }
    let context = session.context();
    if let Some(as_basis) = module.generators_as_basis(&context)?
        && claim(session, &as_basis)?
    {
        return Ok(true);
    }
    match module.rees(&module.ring.filtration_weights(&context)?) {
        Ok(rees) => filtration(session, &rees),
        // No run can have begun with a ring that cannot be built.
        Err(_) => Ok(false),
    }
}

/// Whether an earlier run may have tested membership in place of the `final_tests`. Release 1.1 did so even where those
/// need no anchor, and only the anchor tells which claim that was.
pub(super) fn perhaps_membership(session: &mut Session, final_tests: &Claim) -> Result<bool> {
    let is_resumed = session.report().images_reused > 0;
    Ok(is_resumed && !claim(session, final_tests)?)
}

/// The claim from `membership`, if both that and the `final_tests` were begun. Together they need no thorough run.
pub(super) fn both_inclusions(
    session: &mut Session,
    final_tests: &Claim,
    membership: impl FnOnce() -> Claim,
) -> Result<Option<Claim>> {
    if !session.is_recorded() {
        return Ok(None);
    }
    let membership = membership();
    if claim(session, &membership)? && claim(session, final_tests)? {
        return Ok(Some(membership));
    }
    Ok(None)
}

/// The claim from `build`, if it was begun. It is built only if there are records to look at.
pub(super) fn costly_claim(
    session: &mut Session,
    build: impl FnOnce() -> Result<Claim>,
) -> Result<Option<Claim>> {
    if !session.is_recorded() {
        return Ok(None);
    }
    let built = build()?;
    if claim(session, &built)? {
        return Ok(Some(built));
    }
    Ok(None)
}
