//! The race for a result that needs no basis of the lower summand of a direct sum.
//!
//! A [tracked run](direct::track) spares that basis, but its coefficients may swell. The modular loop computes the
//! basis, and has no swell. So the tracked run goes first, and the loop takes over once a run at one prime has ended
//! within a small share of its work. Work is counted and not timed, so a call always takes the same route.

use crate::algebra::Polynomial;
use crate::direct::{self, EXCHANGE_RATE, Summands};
use crate::driver::Session;
use crate::error::{ErrorKind, Result};
use crate::modular::Program;
use crate::runtime::{Guarantee, Verify};

/// The runs at one prime that the modular loop is taken to cost over GF(p), with the tries that lead up to it.
const RUNS_OVER_A_PRIME_FIELD: u64 = 4;
/// The same over Q, with the lift and the proof.
const RUNS_OVER_Q: u64 = 16;

impl Session<'_> {
    /// The proved result of a tracked run of `program`, unless that may not be tried or the modular loop overtakes it.
    pub(crate) fn track(
        &mut self,
        program: &Program,
        summands: Summands,
    ) -> Result<Option<Vec<Polynomial>>> {
        if self.context().options().verify == Verify::Modular {
            self.weaken(Guarantee::Probable);
        }
        // With parameters the swell comes too suddenly for a race.
        if program.ring.field().has_parameters() {
            return Ok(None);
        }
        let runs = if program.ring.field().prime().is_some() {
            RUNS_OVER_A_PRIME_FIELD
        } else {
            RUNS_OVER_Q
        };
        let is_overtaken =
            |work: u64| match self.try_at_one_prime(program, work / (EXCHANGE_RATE * runs)) {
                Err(error) if error.kind() == ErrorKind::Limit => {
                    self.context().check().map(|()| false)
                }
                run => Ok(run?.is_some()),
            };
        self.directly(|context| direct::track(context, program, summands, is_overtaken))
    }
}
