//! The way from prime fields back to Q, up to a candidate that is right with high probability.
//!
//! A *program* says what to compute. A *specialisation* (`specialisation`) maps its coefficients to a
//! prime field, and its result there is an *image* (`image`). A *full run* (`full_run`) finds an image by F4, in
//! `lockstep` with another so that one bad prime decides nothing, and a `thorough` one leaves nothing to chance.
//! `replays` find sixteen more images each from the trace of one full run, with a specialisation in each lane. `runner`
//! serves each `request` for either kind. A `first_run` is made ahead of any request, so that it can race.
//!
//! A `search` makes those requests, at primes from `primes`. Over Q it is a `rational_search`, which hands the images
//! to the `vote`, and those of the winning *party* to `reconstruction`. What comes out is the *candidate*, once it
//! agrees with the *witness*: a full run that took no part in it. A b-function mostly needs only a `guess` at its
//! roots. Fields with `parameters` have a runner and a search of their own, and an `interpolant` in place of an image.
//!
//! Nothing here proves or stores anything, and a search does not care who serves its requests.

mod first_run;
mod full_run;
mod guess;
mod image;
mod interpolant;
mod lockstep;
mod parameters;
mod primes;
mod rational_search;
mod reconstruction;
mod replays;
mod request;
mod runner;
mod search;
mod specialisation;
mod thorough;
mod vote;

pub(crate) use first_run::{FirstRun, HeadStart};
pub(crate) use image::{Image, Shape};
pub(crate) use interpolant::Interpolant;
pub(crate) use primes::Primes;
pub(crate) use request::{Candidate, Kind, Next, Outcome, Request};
pub(crate) use runner::Runner;
pub(crate) use search::Search;
pub(crate) use specialisation::Specialisation;
pub(crate) use thorough::ThoroughRun;
