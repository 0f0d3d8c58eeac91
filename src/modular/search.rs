//! The modular algorithm for one program, up to the prime test: a state that asks for images until it has a candidate.

use std::sync::Arc;

use super::parameters::SearchWithParameters;
use super::primes::Primes;
use super::rational_search::RationalSearch;
use super::request::{Next, Outcome, Request};
use super::thorough::ThoroughRun;
use crate::program::Program;

use crate::error::Result;
use crate::runtime::{Context, Report};

pub(crate) struct Search {
    pub(crate) program: Arc<Program>,
    state: State,
}

enum State {
    Rational(RationalSearch),
    WithParameters(SearchWithParameters),
}

impl Search {
    pub(crate) fn new(program: Arc<Program>, primes: Primes) -> Self {
        let state = match program.ring.field().has_parameters() {
            true => State::WithParameters(SearchWithParameters::new(program.clone(), primes)),
            false => State::Rational(RationalSearch::new(program.clone(), primes)),
        };
        Self { program, state }
    }

    /// Takes in an outcome, and returns how many of its primes are new.
    pub(crate) fn accept(&mut self, outcome: Outcome) -> usize {
        match &mut self.state {
            State::Rational(search) => search.accept(outcome),
            State::WithParameters(search) => search.accept(outcome),
        }
    }

    /// A request for replays at primes that the caller chose.
    pub(crate) fn request(&mut self, primes: Vec<u32>) -> Request {
        match &mut self.state {
            State::Rational(search) => search.request(primes),
            State::WithParameters(search) => search.request(primes),
        }
    }

    /// Primes for a batch of replays that starts before the vote is decided, if one is sure to be needed.
    pub(crate) fn primes_ahead(&mut self, request: &Request) -> Vec<u32> {
        match &mut self.state {
            State::Rational(search) => search.primes_ahead(request),
            State::WithParameters(_) => Vec::new(),
        }
    }

    /// Reconstructs and tests as far as the images allow. `workers` is how many batches can run at once.
    pub(crate) fn next(
        &mut self,
        context: &Context,
        workers: usize,
        report: &mut Report,
    ) -> Result<Next> {
        match &mut self.state {
            State::Rational(search) => search.next(context, workers, report),
            State::WithParameters(search) => search.next(context, workers, report),
        }
    }

    /// The run at the candidate's witness, if that was made here and was a thorough one.
    pub(crate) fn take_witness(&mut self) -> Option<ThoroughRun> {
        match &mut self.state {
            State::Rational(_) => None,
            State::WithParameters(search) => search.take_witness(),
        }
    }

    /// Drops a candidate that failed a test, and with it every replay, since the trace may be to blame.
    pub(crate) fn reject(&mut self) {
        match &mut self.state {
            State::Rational(search) => search.reject(),
            State::WithParameters(search) => search.reject(),
        }
    }

    /// Moves the account of the primes to `report`, and frees the images.
    pub(crate) fn settle(&mut self, report: &mut Report) {
        match &mut self.state {
            State::Rational(search) => search.settle(report),
            State::WithParameters(search) => search.settle(report),
        }
    }
}
