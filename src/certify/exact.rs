//! [Direct runs](crate::direct), which are their own proof.

use super::grounds;
use crate::algebra::Polynomial;
use crate::arithmetic::Field;
use crate::direct;
use crate::driver::{Grounded, Session};
use crate::error::Result;
use crate::program::Program;
use crate::roots::refactor;

/// What came of a direct run within its budget.
pub(crate) enum Attempt {
    Finished(Grounded),
    /// The steps that it did not get through, as a program with the same result.
    Remaining(Program),
}

/// Tries `program` as one that is too small for the modular loop.
pub(crate) fn attempt(session: &mut Session, mut program: Program) -> Result<Attempt> {
    let Some(result) = session.directly(|context| direct::evaluate(context, &mut program))? else {
        return Ok(Attempt::Remaining(program));
    };
    finish(session, program.ring.field(), result).map(Attempt::Finished)
}

/// The result of `program` by a run without a budget, where the modular loop cannot serve.
pub(crate) fn in_full(session: &mut Session, program: &Program) -> Result<Grounded> {
    let result = direct::evaluate_in_full(&session.context(), program)?;
    finish(session, program.ring.field(), result)
}

fn finish(session: &mut Session, field: &Field, result: Vec<Polynomial>) -> Result<Grounded> {
    // This proof rests on no grading.
    *session.grading() = None;
    let result = refactor(&session.context(), field, result)?;
    Ok(Grounded::new(result, grounds::EXACT))
}
