//! Programs that are too small for the modular loop.

use super::session::Session;
use crate::algebra::Polynomial;
use crate::error::Result;
use crate::modular::Program;

impl Session<'_> {
    /// The proved result of `program`, if exact arithmetic finds it sooner than the modular loop could start.
    pub(super) fn evaluate_directly(&mut self, _program: &Program) -> Result<Option<Vec<Polynomial>>> {
        Ok(None)
    }
}
