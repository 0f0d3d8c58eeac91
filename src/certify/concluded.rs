//! Saving what the search for an anchor has led to.
//!
//! At `exact` that search leaves no records, since its budget must be spent alike with and without a checkpoint. It is
//! often most of the work. So the checkpoint gets its conclusion, which a resumed run takes in place of searching
//! again.

use super::grounds;
use super::module::{Aim, Module};
use crate::driver::{Grounds, Plan, Session};
use crate::error::Result;
use crate::program::Program;
use crate::proof::Claim;

/// The grounds that such a search can end in. Checkpoints name them by their places, so **only ever append**.
const STORED: [Grounds; 3] = [grounds::FINAL_TESTS, grounds::ANCHOR, grounds::MEMBERSHIP];

/// As [`Session::test_by_plan`], for a candidate of `program`, which begins with the basis of `module`.
pub(super) fn test_once<'s>(
    session: &mut Session<'s>,
    module: &Module,
    program: &Program,
    name: &Claim,
    make: impl FnOnce(&mut Session<'s>) -> Result<Plan>,
) -> Result<Option<Grounds>> {
    if module.grading.is_some() {
        return session.test_by_plan(name, make);
    }
    // The key is asked for at every level, so that the file of another gives no warning.
    let key = session.conclusion_key(program, name)?;
    let Some(key) = key.filter(|_| module.aim == Aim::Bounded) else {
        return session.test_by_plan(name, make);
    };
    if let Some(number) = session.load_conclusion(key, STORED.len())? {
        return Ok(Some(STORED[number]));
    }
    let plan = session.plan_for(name, make)?;
    let Some(grounds) = session.carry_out(&plan)? else {
        return Ok(None);
    };
    if let Plan::Test { claims, .. } = &plan
        && let [claim] = claims.as_slice()
        && let Some(number) = STORED.iter().position(|&stored| stored == grounds)
    {
        session.save_conclusion(key, number, claim)?;
    }
    Ok(Some(grounds))
}
