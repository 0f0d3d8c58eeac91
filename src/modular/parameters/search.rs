//! The modular algorithm for one program with parameters: a state that asks for interpolants until it has a candidate.

use std::sync::Arc;
use std::time::Instant;

use rustc_hash::FxHashSet;

use super::interpolant::Interpolant;
use super::short::{MOST_PRIMES, short_coefficients};
use crate::algebra::Polynomial;
use crate::arithmetic::{LANES, Scalar};
use crate::error::{Error, ErrorKind, Result};
use crate::modular::reconstruction::Reconstruction;
use crate::modular::{
    Candidate, Image, Kind, Next, Outcome, Primes, Program, Request, ThoroughRun,
};
use crate::runtime::{Context, Report, Stage};

/// Over GF(p) there is no other prime to turn to, so after this many failures its points count as too few.
const MOST_ROUNDS_AT_ONE_PRIME: u32 = 6;

pub(in crate::modular) struct SearchWithParameters {
    program: Arc<Program>,
    primes: Primes,
    /// The primes that an outcome has come for.
    known: FxHashSet<u32>,
    rejected: Vec<u32>,
    /// The interpolants, by their form. A prime at which a coefficient vanishes has a form of its own.
    parties: Vec<Vec<Interpolant>>,
    round: u32,
    /// The number of primes of the latest guess.
    guessed_from: usize,
    reconstruction: Option<Reconstruction>,
    /// The run that the next candidate must agree with.
    witness: Option<ThoroughRun>,
    candidate: Option<Candidate>,
}

fn primes_of(party: &[Interpolant]) -> impl Iterator<Item = u32> {
    party
        .iter()
        .flat_map(|own| own.polynomials.primes.iter().copied())
}

impl SearchWithParameters {
    pub(in crate::modular) fn new(program: Arc<Program>, primes: Primes) -> Self {
        let (known, rejected, parties, reconstruction, witness, candidate) = Default::default();
        Self {
            program,
            primes,
            known,
            rejected,
            parties,
            round: 0,
            guessed_from: 0,
            reconstruction,
            witness,
            candidate,
        }
    }

    pub(in crate::modular) fn accept(&mut self, outcome: Outcome) -> usize {
        let primes = match outcome {
            Outcome::Interpolant(mut interpolant) => {
                interpolant
                    .polynomials
                    .retain_primes(|prime| !self.known.contains(&prime));
                let primes = interpolant.polynomials.primes.clone();
                match self
                    .parties
                    .iter_mut()
                    .find(|party| party[0].has_form_of(&interpolant))
                {
                    _ if primes.is_empty() => {}
                    Some(party) => {
                        (interpolant.support, interpolant.polynomials.shape) =
                            (party[0].support.clone(), party[0].polynomials.shape.clone());
                        party.push(interpolant);
                    }
                    None => self.parties.push(vec![interpolant]),
                }
                primes
            }
            Outcome::Unfit(primes) if self.program.ring.field().prime().is_some() => {
                self.round += 1;
                return primes.len();
            }
            Outcome::Unfit(mut primes) => {
                primes.retain(|prime| !self.known.contains(prime));
                self.rejected.extend(&primes);
                primes
            }
            Outcome::Image(_) => Vec::new(),
        };
        primes.iter().for_each(|&prime| self.primes.exclude(prime));
        self.known.extend(&primes);
        primes.len()
    }

    pub(in crate::modular) fn request(&mut self, primes: Vec<u32>) -> Request {
        primes.iter().for_each(|&prime| self.primes.exclude(prime));
        Request {
            primes,
            kind: Kind::Replay { leads: None },
            round: self.round,
        }
    }

    /// `workers` is how many requests can be served at once, each with all the threads of its worker.
    pub(in crate::modular) fn next(
        &mut self,
        context: &Context,
        workers: usize,
        report: &mut Report,
    ) -> Result<Next> {
        loop {
            if let Some(candidate) = &self.candidate {
                return Ok(Next::Candidate(candidate.clone()));
            }
            let started = Instant::now();
            let elements = self.reconstruct(context)?;
            report.add_time(Stage::Lift, started);
            let is_guess = elements.is_none();
            let elements = if is_guess {
                self.guess(context)?
            } else {
                elements
            };
            let Some(elements) = elements else {
                return self.ask(context, workers).map(Next::Images);
            };
            let started = Instant::now();
            context.progress(Stage::PrimeTest, 0, 0);
            let witness = self.draw_witness(context)?;
            if witness.is_image_of(&elements) {
                self.candidate = Some(Candidate {
                    elements: Arc::new(elements),
                    witness: witness.at(),
                });
                self.witness = Some(witness);
            } else if !is_guess {
                self.reject();
            }
            report.add_time(Stage::PrimeTest, started);
        }
    }

    /// The run that the candidate has agreed with, once.
    pub(in crate::modular) fn take_witness(&mut self) -> Option<ThoroughRun> {
        self.witness.take()
    }

    fn largest_party(&self) -> Option<usize> {
        (0..self.parties.len()).max_by_key(|&party| primes_of(&self.parties[party]).count())
    }

    /// The elements that the largest party stands for, if its primes are enough.
    fn reconstruct(&mut self, context: &Context) -> Result<Option<Vec<Polynomial>>> {
        let Some(party) = self.largest_party().map(|party| &self.parties[party]) else {
            return Ok(None);
        };
        let (
            field,
            Image {
                shape, residues, ..
            },
        ) = (self.program.ring.field(), &party[0].polynomials);
        if field.prime().is_some() {
            let polynomials = shape.elements(
                residues
                    .iter()
                    .map(|&residue| Scalar::Small(residue.into())),
            );
            return party[0].elements(context, field, &polynomials).map(Some);
        }
        let resumed = self
            .reconstruction
            .take()
            .filter(|begun| Arc::ptr_eq(&begun.shape, shape));
        let reconstruction = self
            .reconstruction
            .insert(resumed.unwrap_or_else(|| Reconstruction::new(shape.clone())));
        if !reconstruction.advance(
            context,
            &party.iter().map(|own| &own.polynomials).collect::<Vec<_>>(),
        )? {
            return Ok(None);
        }
        let (polynomials, unlucky) = self
            .reconstruction
            .take()
            .map(Reconstruction::finish)
            .unwrap_or_default();
        self.rejected.extend(unlucky);
        party[0].elements(context, field, &polynomials).map(Some)
    }

    /// The elements that the first interpolants stand for if their coefficients are short. Each number of primes is
    /// tried once.
    fn guess(&mut self, context: &Context) -> Result<Option<Vec<Polynomial>>> {
        let Some(party) = self.largest_party().map(|party| &self.parties[party]) else {
            return Ok(None);
        };
        let (first, primes) = (&party[0], primes_of(party).count());
        if primes <= self.guessed_from || primes > MOST_PRIMES {
            return Ok(None);
        }
        self.guessed_from = primes;
        let images: Vec<&Image> = party.iter().map(|own| &own.polynomials).collect();
        let polynomials =
            short_coefficients(&images).map(|own| first.polynomials.shape.elements(own));
        polynomials
            .map(|own| first.elements(context, self.program.ring.field(), &own))
            .transpose()
    }

    fn ask(&mut self, context: &Context, workers: usize) -> Result<Request> {
        let field = self.program.ring.field();
        if let Some(prime) = field.prime() {
            self.check_points_suffice(self.round)?;
            return Ok(self.request(vec![prime.0]));
        }
        let have = self
            .largest_party()
            .map_or(0, |party| primes_of(&self.parties[party]).count());
        let least = field
            .modulus()
            .map_or(1, |modulus| LANES / modulus.degree() as usize)
            .max(1);
        let count = (have / 6).max(1).next_multiple_of(least * workers);
        let primes = (0..count)
            .map(|_| Ok(self.primes.draw_for(context, field)?.prime))
            .collect::<Result<_>>()?;
        Ok(self.request(primes))
    }

    fn check_points_suffice(&self, failures: u32) -> Result<()> {
        match self.program.ring.field().prime() {
            Some(prime) if failures >= MOST_ROUNDS_AT_ONE_PRIME => Err(Error::new(
                ErrorKind::Limit,
                format!(
                    "GF({}) has too few points to interpolate the result",
                    prime.0
                ),
            )),
            _ => Ok(()),
        }
    }

    fn draw_witness(&mut self, context: &Context) -> Result<ThoroughRun> {
        let mut failures = 0;
        loop {
            self.check_points_suffice(failures)?;
            let at = self.primes.draw_for(context, self.program.ring.field())?;
            match ThoroughRun::new(context, &self.program, at)? {
                Some(run) => return Ok(run),
                None => failures += 1,
            }
        }
    }

    /// Drops a candidate that failed a test, and with it all interpolants, since their trace may be to blame.
    pub(in crate::modular) fn reject(&mut self) {
        self.rejected.extend(
            self.parties
                .drain(..)
                .flat_map(|party| primes_of(&party).collect::<Vec<_>>()),
        );
        (self.candidate, self.reconstruction, self.witness) = (None, None, None);
        self.known
            .retain(|&prime| prime != self.program.ring.field().characteristic());
        (self.round, self.guessed_from) = (self.round + 1, 0);
    }

    pub(in crate::modular) fn settle(&mut self, report: &mut Report) {
        let used = self
            .largest_party()
            .map(|party| self.parties.swap_remove(party))
            .unwrap_or_default();
        let mut rejected = std::mem::take(&mut self.rejected);
        rejected.extend(
            self.parties
                .drain(..)
                .flat_map(|party| primes_of(&party).collect::<Vec<_>>()),
        );
        rejected.retain(|&prime| prime != self.program.ring.field().characteristic());
        rejected.sort_unstable();
        rejected.dedup();
        report
            .primes_used
            .extend(primes_of(&used).filter(|prime| !rejected.contains(prime)));
        report.primes_rejected.extend(rejected);
    }
}
