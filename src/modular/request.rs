//! What passes between a search and those who serve it: requests, their outcomes, and at last a candidate.

use std::sync::Arc;

use super::image::Image;
use super::interpolant::Interpolant;
use super::specialisation::Specialisation;
use crate::algebra::Polynomial;
use crate::fingerprint::Fingerprint;

/// A request for images.
#[derive(Clone, Debug)]
pub(crate) struct Request {
    pub(crate) primes: Vec<u32>,
    pub(crate) kind: Kind,
    /// How often the candidate has failed. A trace from an earlier round is under suspicion.
    pub(crate) round: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    /// A full run for each prime.
    Full,
    /// The one run that is the answer over GF(p). If `thorough`, it leaves nothing to chance.
    Only { thorough: bool },
    /// Replays, of a trace whose result has the leading monomials with this fingerprint, if one is given.
    Replay { leads: Option<Fingerprint> },
}

/// What came of some primes.
#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    Image(Image),
    Interpolant(Interpolant),
    /// They gave no image.
    Unfit(Vec<u32>),
}

/// A result that has passed the prime test.
#[derive(Clone)]
pub(crate) struct Candidate {
    pub(crate) elements: Arc<Vec<Polynomial>>,
    /// Where a full run gave these very elements, specialised.
    pub(crate) witness: Specialisation,
}

pub(crate) enum Next {
    Images(Request),
    Candidate(Candidate),
}
