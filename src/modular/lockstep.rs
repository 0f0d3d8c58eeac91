//! Full runs side by side, so that no single prime has the last word.
//!
//! At a bad prime a run may reach a limit, or search for ever for a minimal polynomial, where it would end over Q. So
//! the runs advance in stages, by the degree of that search. Once one of them has an image, those that have none
//! disagree with it, and count as unfit: the vote then asks a further prime who was right. An error stands only if two
//! primes give it. A run that has no other beside it gets an *escort*, a run at another prime whose image is dropped.
//!
//! Runs at good primes build the same matrices. So the first takes the second along, which starts on its own only if
//! the two part.

use super::full_run::{Finished, FullRun};
use super::primes::Primes;
use super::request::Outcome;
use super::specialisation::Specialisation;
use crate::error::{Error, ErrorKind, Result};
use crate::f4::Method;
use crate::fingerprint::fingerprint;
use crate::program::Program;
use crate::runtime::{Context, Options};

/// The degree of the first stage. Most searches end within it, and so never need an escort.
const FIRST_DEGREE: u16 = 64;

/// Where and how a run is made.
type Start = (Specialisation, Method);

enum State {
    Paused(Box<FullRun>),
    Finished(Box<Finished>),
    /// It reached a limit, which another prime might not.
    Failed(Error),
}

impl State {
    fn begin(program: &Program, (at, method): Start) -> Self {
        match FullRun::begin(program, at, method) {
            Some(run) => Self::Paused(Box::new(run)),
            None => Self::Finished(Box::new(Finished::unfit(at))),
        }
    }

    /// Goes on to the end, or until a minimal polynomial is known to have a degree above `degree`.
    fn through_stage(self, context: &Context, program: &Program, degree: u16) -> Result<Self> {
        let Self::Paused(mut run) = self else {
            return Ok(self);
        };
        while !run.has_ended(program) {
            if run.least_degree() > degree {
                return Ok(Self::Paused(run));
            }
            match run.advance(context, program) {
                Err(error) if error.kind() == ErrorKind::Limit => return Ok(Self::Failed(error)),
                outcome => outcome?,
            }
        }
        Ok(Self::Finished(Box::new(run.finish(context)?)))
    }

    fn is_paused(&self) -> bool {
        matches!(self, Self::Paused(_))
    }

    fn is_finished(&self) -> bool {
        matches!(self, Self::Finished(_))
    }

    fn has_image(&self) -> bool {
        matches!(self, Self::Finished(finished) if matches!(finished.outcome, Outcome::Image(_)))
    }

    fn into_error(self) -> Option<Error> {
        match self {
            Self::Failed(error) => Some(error),
            _ => None,
        }
    }
}

/// Runs `program` at each of `starts`. `sink` sees each run as soon as it has finished, and whether another was
/// still running when its stage began.
pub(super) fn run_side_by_side(
    context: &Context,
    program: &Program,
    starts: &[Start],
    sink: &(dyn Fn(&Finished, bool) -> Result<()> + Sync),
) -> Result<Vec<Finished>> {
    let (mut states, mut degree) = begin(context, program, starts)?;
    let mut escorts = None;
    // By run, whether `sink` has yet to see it. It sees no escort.
    let mut is_awaited = vec![true; starts.len()];
    loop {
        let running = states.iter().filter(|state| state.is_paused()).count();
        let for_run = context.among(running);
        states = context.map(
            states.into_iter().zip(&mut is_awaited),
            |(state, is_awaited)| {
                let has_company = running > usize::from(state.is_paused());
                let state = state.through_stage(&for_run, program, degree)?;
                if let State::Finished(finished) = &state
                    && *is_awaited
                {
                    *is_awaited = false;
                    sink(finished, has_company)?;
                }
                Ok(state)
            },
        )?;
        let opinions = states.iter().filter(|state| !state.is_finished()).count();
        if opinions == 0 || states.iter().any(State::has_image) {
            break;
        }
        if opinions < program.opinions_needed() {
            let primes = escorts.get_or_insert_with(|| escort_primes(starts));
            let at = primes.draw_for(context, program.ring.field())?;
            states.push(State::begin(program, (at, Method::Plain)));
            is_awaited.push(false);
        } else if states.iter().any(State::is_paused) {
            degree = degree.saturating_mul(2);
        } else {
            let error = states.into_iter().find_map(State::into_error);
            return Err(error.expect("an opinion that is not paused has failed"));
        }
    }
    let conclude = |(state, &(at, _)): (State, &Start)| match state {
        State::Finished(finished) => *finished,
        _ => Finished::unfit(at),
    };
    Ok(states.into_iter().zip(starts).map(conclude).collect())
}

/// The runs at `starts`, and the degree of their stage. Two of them have gone together as far as they agree.
fn begin(context: &Context, program: &Program, starts: &[Start]) -> Result<(Vec<State>, u16)> {
    let mut degree = FIRST_DEGREE;
    let &[first_start, second_start] = starts else {
        let states = starts.iter().map(|&start| State::begin(program, start));
        return Ok((states.collect(), degree));
    };
    let mut first = State::begin(program, first_start);
    if let State::Paused(run) = &mut first {
        let (at, method) = second_start;
        run.take_along(program, at, method);
    }
    let is_accompanied = |state: &State| matches!(state, State::Paused(run) if run.has_companion());
    while is_accompanied(&first) {
        first = first.through_stage(context, program, degree)?;
        if is_accompanied(&first) {
            degree = degree.saturating_mul(2);
        }
    }
    let companion = match &mut first {
        State::Finished(finished) => finished.companion.take(),
        _ => None,
    };
    let second = match companion {
        Some(finished) => State::Finished(finished),
        None => State::begin(program, second_start),
    };
    Ok((vec![first, second], degree))
}

/// Primes that are not among `starts`. They follow from those, so another attempt has another escort.
fn escort_primes(starts: &[Start]) -> Primes {
    let places: Vec<[u32; 2]> = starts
        .iter()
        .map(|(at, _)| [at.prime, at.first_value])
        .collect();
    let mut primes = Primes::new(&Options::new(), fingerprint(&places));
    for (at, _) in starts {
        primes.exclude(at.prime);
    }
    primes
}
