//! The race for a result that needs no basis of the lower summand of a direct sum.
//!
//! A [tracked run](direct::track) spares that basis, but its coefficients may swell. The modular loop computes the
//! basis, and has no swell. So the tracked run goes first, and the loop takes over once a run at one prime has ended
//! within a small share of its work. Work is counted and not timed, so a call always takes the same route.

use super::route::Route;
use crate::algebra::Polynomial;
use crate::certify::grounds;
use crate::direct::{self, EXCHANGE_RATE, Summands};
use crate::driver::{Grounded, Session};
use crate::error::Result;
use crate::program::Program;
use crate::tuning::tracked::{RUNS_OVER_A_PRIME_FIELD, RUNS_OVER_Q};
use crate::unable::Tried;

impl Session<'_> {
    /// The result of a tracked run of `program`, unless that may not be tried or the modular loop overtakes it.
    pub(crate) fn race_tracked_run(
        &mut self,
        program: &Program,
        summands: Summands,
    ) -> Result<Option<Vec<Polynomial>>> {
        let field = program.ring.field();
        // With parameters the swell comes too suddenly for a race.
        if field.has_parameters() {
            return Ok(None);
        }
        let runs = match field.prime() {
            Some(_) => RUNS_OVER_A_PRIME_FIELD,
            None => RUNS_OVER_Q,
        };
        let is_overtaken = |work: u64| {
            let run = self.try_at_one_prime(program, work / (EXCHANGE_RATE * runs));
            match Tried::of_detour(run)? {
                Tried::Done(run) => Ok(run.is_some()),
                Tried::Unable(_) => {
                    self.context().check()?;
                    Ok(false)
                }
            }
        };
        let tracked =
            self.directly(|context| direct::track(context, program, summands, is_overtaken))?;
        let Some(result) = tracked else {
            return Ok(None);
        };
        let result = Grounded::new(result, grounds::EXACT);
        Ok(Some(Route::Tracked.conclude(self, result)))
    }
}
