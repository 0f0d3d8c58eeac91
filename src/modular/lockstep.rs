//! Full runs side by side, so that no single prime has the last word.
//!
//! At a bad prime a run may reach a limit, or search for ever for a minimal polynomial, where it would end over Q. So
//! the runs advance in stages, by the degree of that search. Once one of them has an image, those that have none
//! disagree with it, and count as unfit: the vote then asks a further prime who was right. An error stands only if two
//! primes give it. A run that has no other beside it gets an *escort*, a run at another prime whose image is dropped.
//!
//! Runs at good primes build the same matrices. So the first takes the second along, which starts on its own only if
//! the two part.

use super::full_run::{Finished, FullRun, State};
use super::primes::Primes;
use super::request::Outcome;
use super::specialisation::Specialisation;
use crate::error::Result;
use crate::f4::Method;
use crate::fingerprint::fingerprint;
use crate::program::Program;
use crate::runtime::{Context, Options};

/// The degree of the first stage. Most searches end within it, and so never need an escort.
const FIRST_DEGREE: u16 = 64;

/// Runs `program` at each of `starts`. `sink` sees each run as soon as it has finished, and whether another was
/// still running when its stage began.
pub(super) fn run_side_by_side(
    context: &Context,
    program: &Program,
    starts: &[(Specialisation, Method)],
    sink: &(dyn Fn(&Finished, bool) -> Result<()> + Sync),
) -> Result<Vec<Finished>> {
    // Over GF(p) the one prime is no guess.
    let opinions_needed = if program.ring.field().is_finite() {
        1
    } else {
        2
    };
    let mut escorts = None;
    let (mut states, mut degree) = begin(context, program, starts)?;
    let mut is_reported = vec![false; starts.len()];
    loop {
        let running = states.iter().filter(|state| is_paused(state)).count();
        let for_run = context.among(running);
        states = context.map(states.into_iter().enumerate(), |(index, state)| {
            let has_company = running > usize::from(is_paused(&state));
            let state = if let State::Paused(run) = state {
                run.advance(&for_run, degree)?
            } else {
                state
            };
            match &state {
                State::Finished(finished) if is_reported.get(index) == Some(&false) => {
                    sink(finished, has_company).map(|()| state)
                }
                _ => Ok(state),
            }
        })?;
        is_reported
            .iter_mut()
            .zip(&states)
            .for_each(|(mark, state)| *mark = matches!(state, State::Finished(_)));
        let opinions = states
            .iter()
            .filter(|state| !matches!(state, State::Finished(_)))
            .count();
        if opinions == 0 || states.iter().any(has_image) {
            break;
        } else if opinions < opinions_needed {
            let at = escorts
                .get_or_insert_with(|| escort_primes(starts))
                .draw_for(context, program.ring.field())?;
            states.push(FullRun::begin(program, at, Method::Plain));
        } else if states.iter().any(is_paused) {
            degree = degree.saturating_mul(2);
        } else {
            let failure = |state| {
                if let State::Failed(error) = state {
                    Some(error)
                } else {
                    None
                }
            };
            return Err(states
                .into_iter()
                .find_map(failure)
                .expect("an opinion that is not paused has failed"));
        }
    }
    let finished = states
        .into_iter()
        .zip(starts)
        .map(|(state, &(at, _))| match state {
            State::Finished(finished) => finished,
            _ => Finished::unfit(at),
        });
    Ok(finished.collect())
}

/// The runs at `starts`, and the degree of their stage. Two of them have gone together as far as they agree.
fn begin<'a>(
    context: &Context,
    program: &'a Program,
    starts: &[(Specialisation, Method)],
) -> Result<(Vec<State<'a>>, u16)> {
    let alone = |&(at, method): &(Specialisation, Method)| FullRun::begin(program, at, method);
    let mut degree = FIRST_DEGREE;
    let [first, second] = starts else {
        return Ok((starts.iter().map(alone).collect(), degree));
    };
    let mut run = match alone(first) {
        State::Paused(run) if program.is_fit(second.0) => run,
        state => return Ok((vec![state, alone(second)], degree)),
    };
    run.take_along(program.ring.field(), second.0, second.1);
    loop {
        match run.advance(context, degree)? {
            State::Paused(paused) if paused.has_companion() => {
                (run, degree) = (paused, degree.saturating_mul(2))
            }
            State::Finished(mut finished) => {
                let other = finished
                    .companion
                    .take()
                    .map_or_else(|| alone(second), |other| State::Finished(*other));
                return Ok((vec![State::Finished(finished), other], degree));
            }
            state => return Ok((vec![state, alone(second)], degree)),
        }
    }
}

fn is_paused(state: &State) -> bool {
    matches!(state, State::Paused(_))
}

fn has_image(state: &State) -> bool {
    matches!(
        state,
        State::Finished(Finished {
            outcome: Outcome::Image(_),
            ..
        })
    )
}

/// Primes that are not among `starts`. They follow from those, so another attempt has another escort.
fn escort_primes(starts: &[(Specialisation, Method)]) -> Primes {
    let places: Vec<[u32; 2]> = starts
        .iter()
        .map(|(at, _)| [at.prime, at.first_value])
        .collect();
    let mut primes = Primes::new(&Options::new(), fingerprint(&places));
    starts.iter().for_each(|(at, _)| primes.exclude(at.prime));
    primes
}
