//! The first full run of a program, made ahead of its search so that it can take part in a race.
//!
//! It is made as the search would make it. So if it wins, the search starts from its images and its trace.

use std::sync::Arc;

use super::full_run::{Finished, FullRun};
use super::primes::Primes;
use super::request::Outcome;
use super::runner::Runner;
use super::specialisation::Specialisation;
use super::thorough::ThoroughRun;
use crate::error::{ErrorKind, Result};
use crate::f4::Method;
use crate::program::Program;
use crate::runtime::Context;

/// A thorough run that can be paused. Its program must not search for a minimal polynomial, since at a bad prime that
/// may never end.
pub(crate) struct FirstRun {
    program: Arc<Program>,
    primes: Primes,
    witness: Option<u32>,
    /// The run at the latest prime, unless that has come to nothing.
    run: Option<FullRun>,
    /// How many primes have reached a limit.
    failures: usize,
}

/// What a search can start from.
pub(crate) struct HeadStart {
    pub(crate) run: ThoroughRun,
    pub(crate) outcomes: Vec<Outcome>,
    /// It holds the trace, if there is one.
    pub(crate) runner: Runner,
}

impl FirstRun {
    /// The run at the first of `primes` that is fit. Over Q it takes along one at the `witness`.
    pub(crate) fn new(program: Arc<Program>, primes: Primes, witness: Option<u32>) -> Self {
        Self {
            program,
            primes,
            witness,
            run: None,
            failures: 0,
        }
    }

    /// Makes about one reduction, and after the last one returns what came of them. A step that overruns a budget can
    /// be taken again.
    pub(crate) fn step(&mut self, context: &Context) -> Result<Option<HeadStart>> {
        let Some(run) = &mut self.run else {
            self.run = self.begin(context)?;
            return Ok(None);
        };
        if !run.has_ended(&self.program)
            && let Err(error) = run.advance(context, &self.program)
        {
            if error.kind() != ErrorKind::Limit {
                return Err(error);
            }
            // Another prime might stay within the limit.
            self.run = None;
            self.failures += 1;
            if self.failures >= self.program.opinions_needed() {
                return Err(error);
            }
        }
        match self.run.take_if(|run| run.has_ended(&self.program)) {
            Some(run) => Ok(HeadStart::of(run.finish(context)?)),
            None => Ok(None),
        }
    }

    fn begin(&mut self, context: &Context) -> Result<Option<FullRun>> {
        let at = self.primes.draw_for(context, self.program.ring.field())?;
        let method = self.program.method_of_first_run();
        let Some(mut run) = FullRun::begin(&self.program, at, method) else {
            return Ok(None);
        };
        if let Some(witness) = self.witness
            && method == Method::Learn
            && witness != at.prime
        {
            let random = Method::Random(context.options().seed ^ u64::from(witness));
            run.take_along(&self.program, Specialisation::modulo(witness), random);
        }
        Ok(Some(run))
    }
}

impl HeadStart {
    /// What `finished` has left, unless it was unfit.
    fn of(mut finished: Finished) -> Option<Self> {
        let run = ThoroughRun::of(&finished)?;
        let mut runner = Runner::default();
        runner.keep_trace(&mut finished, 0);
        let mut outcomes = vec![finished.outcome];
        if let Some(companion) = finished.companion {
            outcomes.push(companion.outcome);
        }
        Some(Self {
            run,
            outcomes,
            runner,
        })
    }
}

impl Program {
    /// How the thorough run of a search is made. Only over Q is it the one that is replayed.
    pub(super) fn method_of_first_run(&self) -> Method {
        let field = self.ring.field();
        if field.is_finite() || field.has_parameters() {
            Method::Plain
        } else {
            Method::Learn
        }
    }
}
