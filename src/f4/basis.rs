//! The basis of a module, by a race of strategies where the structure of the problem does not decide.
//!
//! The favourite runs all the time. Whenever its work has doubled, each rival may go on for a small share of that, and
//! the first to finish wins. Work is counted and not timed, so the winner is the same on any number of threads. All
//! share one workspace, whose trace keeps only what the winner's result depends on.

use std::iter::once;

use super::completion::Completion;
use super::echelon::Goal;
use super::rows::RowId;
use super::strategy::Strategy;
use super::workspace::Workspace;
use crate::error::{ErrorKind, Result};
use crate::runtime::Context;

/// The work after which rivals first run: some milliseconds, or so little that tests get there.
const FIRST_HEAT: u64 = if cfg!(debug_assertions) {
    1 << 8
} else {
    1 << 18
};

/// A single step of the favourite is broken off at this many times the work of the coming heat.
const OVERRUN: u64 = 4;

/// What a rival may spend in the heat after the favourite has `spent` so much: a quarter of that at first, and less and
/// less as the problem turns out large, down to 1/128.
fn rival_allowance(spent: u64) -> u64 {
    (spent.isqrt() * FIRST_HEAT.isqrt() / 4).max(spent / 128)
}

impl Workspace {
    /// The reduced basis of the left or two-sided module that `inputs` generate, by rising leading monomial.
    pub(crate) fn basis(
        &mut self,
        context: &Context,
        inputs: &[RowId],
        two_sided: bool,
    ) -> Result<Vec<RowId>> {
        let mut winner = self.race(context, inputs, two_sided)?;
        self.has_fallen |= winner.has_fallen;
        let (rows, mut minimal) = (&self.rows, winner.pairs.minimal().collect::<Vec<RowId>>());
        minimal.sort_by(|&a, &b| {
            rows.products
                .table
                .compare(rows.ring().order(), rows.lead(a), rows.lead(b))
        });
        self.reduce(
            context,
            &mut winner.reducers,
            &minimal,
            &minimal,
            Goal::Remainders { skip: 1 },
        )
    }

    fn race(&mut self, context: &Context, inputs: &[RowId], two_sided: bool) -> Result<Completion> {
        let (favourite, mut challengers) = Strategy::for_module(&self.rows, inputs);
        let mut favourite = Completion::new(&self.rows, inputs, two_sided, favourite);
        let mut rivals: Vec<Completion> = Vec::new();
        let (mut spent, mut next_heat) = (
            0,
            if challengers.is_empty() {
                u64::MAX
            } else {
                FIRST_HEAT
            },
        );
        while !self.is_unfit() && !favourite.is_complete() {
            let step = |context: &Context| favourite.step(context, self);
            spent += context
                .counting(|context| context.within(next_heat.saturating_mul(OVERRUN), step))?
                .1;
            self.tidy(
                once(&mut favourite)
                    .chain(&mut rivals)
                    .map(|completion| &mut completion.reducers),
            );
            if spent >= next_heat && !favourite.is_complete() {
                rivals.extend(
                    challengers
                        .drain(..)
                        .map(|rival| Completion::new(&self.rows, inputs, two_sided, rival)),
                );
                if let Some(winner) = self.run_heat(context, &mut rivals, rival_allowance(spent))? {
                    return Ok(winner);
                }
                next_heat = spent.saturating_mul(2);
            }
        }
        Ok(favourite)
    }

    /// Lets each rival go on for `allowance`, and returns the first that finishes. One that reaches a limit drops out.
    fn run_heat(
        &mut self,
        context: &Context,
        rivals: &mut Vec<Completion>,
        allowance: u64,
    ) -> Result<Option<Completion>> {
        for mut rival in std::mem::take(rivals) {
            let finish = |context: &Context| {
                while !self.is_unfit() && !rival.is_complete() {
                    rival.step(context, self)?;
                }
                Ok(())
            };
            match context.within(allowance, finish) {
                Ok(Some(())) => return Ok(Some(rival)),
                Ok(None) => rivals.push(rival),
                Err(error) if error.kind() == ErrorKind::Limit => context.check()?,
                Err(error) => return Err(error),
            }
        }
        Ok(None)
    }
}
