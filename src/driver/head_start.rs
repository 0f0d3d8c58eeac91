//! Full runs that race, and how the winner's reaches the loop, which then need not repeat it.

use std::sync::Arc;

use super::resume::Work;
use super::session::Session;
use crate::error::Result;
use crate::modular::{FirstRun, HeadStart, Primes, Runner, Search};
use crate::program::Program;
use crate::store::Topic;

impl Session<'_> {
    /// The first run of `program`, not yet begun. Its prime follows from the program alone, so that a race goes the same
    /// way under every seed. Its result will be tested at `witness`, or else at a prime that follows from the seed.
    pub(crate) fn first_run(
        &self,
        program: Arc<Program>,
        witness: Option<u32>,
    ) -> Result<FirstRun> {
        let witness = match witness {
            _ if !self.takes_head_start(&program) => None,
            Some(prime) => Some(prime),
            None => {
                let key = self.topic(Work::Images(&program))?.key();
                Primes::new(self.context().options(), key).draw(2).pop()
            }
        };
        let primes = self.fixed_primes(&program)?;
        Ok(FirstRun::new(program, primes, witness))
    }

    /// Keeps what the first run of `program` has left, in case that is the next program to be solved.
    pub(crate) fn keep_head_start(&mut self, program: &Program, start: HeadStart) -> Result<()> {
        if self.takes_head_start(program) {
            self.head_start = Some((self.topic(Work::Images(program))?, start));
        }
        Ok(())
    }

    /// The runner for a new `search`. If a head start was kept for its program, both get their parts of that.
    pub(super) fn runner_for(&mut self, search: &mut Search, topic: Topic) -> Runner {
        match self.head_start.take() {
            Some((kept_for, start)) if kept_for == topic => {
                for outcome in start.outcomes {
                    search.accept(outcome);
                }
                start.runner
            }
            _ => Runner::default(),
        }
    }

    /// A search with records goes by those alone, and one with parameters chooses its own points.
    fn takes_head_start(&self, program: &Program) -> bool {
        !self.is_recorded() && !program.ring.field().has_parameters()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certify::grounds;
    use crate::driver::with_session;
    use crate::runtime::Options;
    use crate::samples::{SL2, job, program};

    #[test]
    fn first_run_is_not_repeated() {
        for field in ["", "field = 'GF(32003)'\n"] {
            let ring = format!("{field}{SL2}");
            let program = Arc::new(program(job(&ring, &["e^3", "f^3", "h^3 - 4*h"])));
            let other = Arc::new(Program {
                inputs: program.inputs[..2].to_vec(),
                ..Program::clone(&program)
            });
            // The result and the work of solving `program`, after the first run of `raced`.
            let solve_after = |raced: &Arc<Program>| {
                let operation = |session: &mut Session| {
                    let mut first_run = session.first_run(raced.clone(), None)?;
                    let start = loop {
                        if let Some(start) = first_run.step(&session.context())? {
                            break start;
                        }
                    };
                    let work_of_run = start.run.work;
                    session.keep_head_start(raced, start)?;
                    let mut kept = session.head_start.take();
                    let (solved, work) = session.context().counting(|context| {
                        let mut inner = Session::new(*context, session.ledger, None);
                        inner.head_start = kept.take();
                        inner.solve(program.clone(), |_, _| Ok(Some(grounds::EXACT)))
                    })?;
                    Ok((solved.value, work, work_of_run))
                };
                with_session(&Options::new().threads(1), operation)
                    .unwrap()
                    .0
            };
            let (result, work, work_of_run) = solve_after(&program);
            let (plain_result, plain_work, _) = solve_after(&other);
            assert_eq!(result, plain_result);
            assert!(work_of_run > 0);
            assert_eq!(work + work_of_run, plain_work);
        }
    }
}
