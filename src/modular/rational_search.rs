//! The [search](super::search) over Q or GF(p): a vote, a reconstruction and the prime test.

use std::sync::Arc;
use std::time::Instant;

use super::image::Image;
use super::primes::{Primes, Record};
use super::reconstruction::Reconstruction;
use super::request::{Candidate, Kind, Next, Outcome, Request};
use super::specialisation::Specialisation;
use super::vote::Vote;
use crate::arithmetic::{LANES, Prime};
use crate::error::Result;
use crate::program::Program;
use crate::runtime::{Context, Report, Stage, Verify};

pub(super) struct RationalSearch {
    program: Arc<Program>,
    record: Record,
    vote: Vote,
    round: u32,
    reconstruction: Option<Reconstruction>,
    candidate: Option<Candidate>,
}

impl RationalSearch {
    pub(super) fn new(program: Arc<Program>, primes: Primes) -> Self {
        Self {
            program,
            record: Record::new(primes),
            vote: Vote::default(),
            round: 0,
            reconstruction: None,
            candidate: None,
        }
    }

    pub(super) fn accept(&mut self, outcome: Outcome) -> usize {
        match outcome {
            Outcome::Image(mut image) => {
                let news = self.record.admit(&mut image);
                if news > 0 && self.candidate.is_none() {
                    self.vote.cast(image, self.program.target().order());
                }
                news
            }
            Outcome::Unfit(primes) => self.record.admit_unfit(primes),
            Outcome::Interpolant(_) => 0,
        }
    }

    pub(super) fn request(&mut self, primes: Vec<u32>) -> Request {
        self.record.exclude(&primes);
        Request {
            primes,
            kind: Kind::Replay { leads: None },
            round: self.round,
        }
    }

    /// Primes for a batch of replays that may start before the vote is decided. A reconstruction always needs one, so
    /// if they get no outcome, the next request has them.
    pub(super) fn primes_ahead(&mut self, request: &Request) -> Vec<u32> {
        let is_first_vote =
            matches!(request.kind, Kind::Full) && request.round == 0 && !self.record.has_outcomes();
        if is_first_vote && !self.program.is_guessable() {
            self.record.fresh.peek(LANES)
        } else {
            Vec::new()
        }
    }

    pub(super) fn next(
        &mut self,
        context: &Context,
        workers: usize,
        report: &mut Report,
    ) -> Result<Next> {
        if let Some(prime) = self.program.ring.field().prime() {
            return self.next_over_prime_field(context, prime);
        }
        loop {
            if let Some(candidate) = &self.candidate {
                return Ok(Next::Candidate(candidate.clone()));
            }
            let party = match self.vote.winner() {
                Ok(party) => party,
                Err(votes) => {
                    return Ok(Next::Images(Request {
                        primes: self.record.fresh.draw(votes),
                        kind: Kind::Full,
                        round: self.round,
                    }));
                }
            };
            context.gauges().set_primes(party.primes().count());
            // The latest full run takes no part in the lift, so that it can test it.
            let mut images: Vec<&Image> = party.images.iter().collect();
            let witness = images.remove(
                images
                    .iter()
                    .rposition(|image| image.independent)
                    .unwrap_or(0),
            );
            let started = Instant::now();
            let is_first_try = self.round == 0 && self.reconstruction.is_none();
            if is_first_try
                && self.program.is_guessable()
                && let Some(polynomial) = self.program.guess(context, images[0], witness)?
            {
                let witness = Specialisation::modulo(witness.primes[0]);
                self.candidate = Some(Candidate {
                    elements: Arc::new(vec![polynomial]),
                    witness,
                });
                report.add_time(Stage::Lift, started);
                continue;
            }
            let resumed = self
                .reconstruction
                .take()
                .filter(|begun| Arc::ptr_eq(&begun.shape, &party.shape));
            // It stays in `self` until it is tested, so that a call that is stopped loses no coefficients.
            let reconstruction = self
                .reconstruction
                .insert(resumed.unwrap_or_else(|| Reconstruction::new(party.shape.clone())));
            let complete = reconstruction.advance(context, &images)?;
            report.add_time(Stage::Lift, started);
            if !complete {
                let have = party.primes().count() / LANES;
                context.progress(Stage::Replay, party.primes().count(), 0);
                // Enough to keep the workers busy, yet few enough that little is computed in vain.
                let batches = (have / 8).max(1).next_multiple_of(workers.min(have.max(4)));
                let kind = Kind::Replay {
                    leads: Some(party.leads),
                };
                return Ok(Next::Images(Request {
                    primes: self.record.fresh.draw(LANES * batches),
                    kind,
                    round: self.round,
                }));
            }
            let started = Instant::now();
            context.progress(Stage::PrimeTest, 0, 0);
            let agrees = reconstruction.agrees(context, witness)?;
            let witness = Specialisation::modulo(witness.primes[0]);
            let (elements, unlucky) = self
                .reconstruction
                .take()
                .map(Reconstruction::finish)
                .unwrap_or_default();
            self.record.reject(unlucky);
            if agrees {
                self.vote.free_replays();
                self.candidate = Some(Candidate {
                    elements: Arc::new(elements),
                    witness,
                });
            } else {
                self.reject();
            }
            report.add_time(Stage::PrimeTest, started);
        }
    }

    fn next_over_prime_field(&mut self, context: &Context, prime: Prime) -> Result<Next> {
        if let Some(candidate) = &self.candidate {
            return Ok(Next::Candidate(candidate.clone()));
        }
        let party = self.vote.parties.first();
        let Some(image) = party.and_then(|party| party.images.first()) else {
            return Ok(Next::Images(Request {
                primes: vec![prime.0],
                kind: Kind::Only {
                    thorough: context.options().verify != Verify::Modular,
                },
                round: 0,
            }));
        };
        let candidate = Candidate {
            elements: Arc::new(image.elements_in_parallel(context)?),
            witness: Specialisation::modulo(prime.0),
        };
        Ok(Next::Candidate(self.candidate.insert(candidate).clone()))
    }

    pub(super) fn reject(&mut self) {
        self.record.reject(self.vote.close_round());
        (self.candidate, self.reconstruction) = (None, None);
        self.round += 1;
    }

    pub(super) fn settle(&mut self, report: &mut Report) {
        let winner = self
            .vote
            .winner()
            .ok()
            .or(self.vote.parties.first())
            .map(|party| party.leads);
        let mut winners = Vec::new();
        for party in std::mem::take(&mut self.vote.parties) {
            if Some(party.leads) == winner {
                winners.extend(party.primes());
            } else {
                self.record.reject(party.primes());
            }
        }
        self.record.settle(winners, report);
    }
}
