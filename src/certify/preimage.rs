//! The preimage of a submodule under a map of free modules: a kernel on some rows, or a colon ideal.
//!
//! It is a part of the basis of a graph, which is large and has no cheap anchor. But once the submodule has a proved
//! basis, the graph is its own anchor. So that basis is the only one to be lifted and tested.

use super::module::Aim;
use super::{confirmed, stages};
use crate::algebra::Polynomial;
use crate::driver::{Grounded, Session};
use crate::error::Result;
use crate::program::Program;
use crate::unable::Tried;

/// The proved result of `program`, unless only the whole basis of its graph can give it.
///
/// The first `rows` inputs pair each unit vector with its image, and the others generate the submodule. The caller
/// vouches for all that [`confirmed::relations`] asks, once those others are a reduced basis. `confirm` gets the inputs
/// in that form, and then the candidate.
pub(crate) fn proved(
    session: &mut Session,
    aim: Aim,
    program: &Program,
    rows: usize,
    confirm: impl Fn(&mut Session, &[Polynomial], &[Polynomial]) -> Result<bool>,
) -> Result<Option<Grounded>> {
    let (map, generators) = program.inputs.split_at(rows);
    if generators.is_empty() {
        return Ok(None);
    }
    let submodule = Program::of_step(&program.ring, generators.to_vec(), program.steps[0].clone());
    // Releases 1.0 and 1.1 began with the graph, and their work on it is taken up.
    if !stages::has_begun(session, &submodule)? && stages::has_begun(session, program)? {
        return Ok(None);
    }
    let outcome = stages::evaluate(session, aim, submodule);
    // A grading of the submodule need not be one of the map.
    *session.grading() = None;
    let Some(mut basis) = Tried::of_detour(outcome)?.done() else {
        return Ok(None);
    };
    if !basis.is_proved() {
        return Ok(None);
    }

    let mut inputs = std::mem::take(&mut basis.value);
    inputs.extend_from_slice(map);
    let graph = Program {
        ring: program.ring.clone(),
        inputs: inputs.clone(),
        steps: program.steps.clone(),
    };
    let lies_in_graph =
        |session: &mut Session, candidate: &[Polynomial]| confirm(session, &inputs, candidate);
    let preimage = confirmed::relations(session, graph, &lies_in_graph)?;
    Ok(Some(basis.followed_by(preimage)))
}
