//! Proofs that the operation completes, with what it knows about its result. That is far cheaper than an anchor.

use std::sync::Arc;

use super::module::Aim;
use super::{begun, grounds, stages};
use crate::algebra::Polynomial;
use crate::driver::{Grounded, Plan, Session};
use crate::error::Result;
use crate::program::Program;
use crate::proof::Claim;

/// A test of a result by the operation that asked for it.
pub(crate) type Test<'a> = dyn Fn(&mut Session, &[Polynomial]) -> Result<bool> + 'a;

/// The proved result of `program`. The final tests leave open only that a module is too large, so `confirm` has to tell
/// whether the result is owed to the input alone. Anchors are left for the case that it is not.
pub(crate) fn after_final_tests(
    session: &mut Session,
    program: Program,
    confirm: impl FnOnce(&mut Session, &[Polynomial]) -> Result<bool>,
) -> Result<Grounded> {
    let result = stages::evaluate(session, Aim::Containing, program.clone())?;
    debug_assert!(result.guarantee() >= grounds::FINAL_TESTS.guarantee);
    if result.is_proved() {
        return Ok(result);
    }
    if confirm(session, &result.value)? {
        return Ok(Grounded::new(result.value, grounds::CONFIRMED));
    }
    stages::evaluate(session, Aim::Unbounded, program)
}

/// The proved relations that a graph imposes. Only they are lifted. The caller vouches for three things:
///
/// - The inputs are a left Gröbner basis for some order, with leading coefficients 1.
/// - Over every field, the result is the reduced basis of what their module has in common with a subspace.
/// - `confirm` tells whether elements of that subspace lie in the module.
pub(crate) fn relations(
    session: &mut Session,
    program: Program,
    confirm: &Test,
) -> Result<Grounded> {
    if begun::first_step(session, &program)? {
        return after_final_tests(session, program, confirm);
    }
    let program = Arc::new(program);
    session.solve(program.clone(), |session, mut offer| {
        let candidate = offer.candidate.elements.clone();
        let name = Claim::members(program.target(), candidate.clone(), Vec::new());
        // Where the inputs stay a basis, a thorough run shows that no relation is missing.
        let completeness = session.test_by_plan(&name, |session| {
            Ok(match session.thorough_run(&program, &mut offer)? {
                Some(run) if run.at().keeps_leads(&program.inputs) => {
                    Plan::test([], grounds::CONFIRMED)
                }
                _ => Plan::Reject,
            })
        })?;
        if completeness.is_none() || !confirm(session, &candidate)? {
            return Ok(None);
        }
        Ok(completeness)
    })
}

/// The result of `program` that passes `test`, for an operation whose proof is all its own.
pub(crate) fn by_test(session: &mut Session, program: Program, test: &Test) -> Result<Grounded> {
    session.solve(Arc::new(program), |session, offer| {
        let passes = test(session, &offer.candidate.elements)?;
        Ok(passes.then_some(grounds::CONFIRMED))
    })
}
