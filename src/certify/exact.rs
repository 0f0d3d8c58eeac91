//! Work that is too small for the modular loop, and is tried [directly](crate::direct) first.

use crate::algebra::Polynomial;
use crate::direct;
use crate::driver::Session;
use crate::error::Result;
use crate::modular::Program;
use crate::roots::refactor;
use crate::runtime::Context;

impl Session<'_> {
    /// The proved result of `program`, if a direct run gets through it. Otherwise the steps that it did get through
    /// are taken off the program.
    pub(crate) fn evaluate_directly(
        &mut self,
        program: &mut Program,
    ) -> Result<Option<Vec<Polynomial>>> {
        let result = self.directly(|context| direct::evaluate(context, program))?;
        result
            .map(|result| self.finish_direct_run(program, result))
            .transpose()
    }

    /// The proved result of `program` by a direct run without a budget, where the modular loop cannot serve.
    pub(crate) fn evaluate_exactly(&mut self, program: &Program) -> Result<Vec<Polynomial>> {
        let result = direct::evaluate_in_full(&self.context(), program)?;
        self.finish_direct_run(program, result)
    }

    fn finish_direct_run(
        &mut self,
        program: &Program,
        result: Vec<Polynomial>,
    ) -> Result<Vec<Polynomial>> {
        // This proof rests on no grading.
        *self.grading() = None;
        refactor(&self.context(), program.ring.field(), result)
    }

    /// The result of a direct run, unless it gives up or may not be tried.
    ///
    /// A direct run leaves no records for a checkpoint or for workers. And once one has given up, the operation is a
    /// large one, and no more are tried.
    pub(crate) fn directly<R>(
        &self,
        run: impl FnOnce(&Context) -> Result<Option<R>>,
    ) -> Result<Option<R>> {
        let options = self.context().options();
        if self.is_recorded() || options.is_always_modular || !options.first_primes.is_empty() {
            return Ok(None);
        }
        self.context().attempt_alone(run)
    }
}
