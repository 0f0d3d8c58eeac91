//! From images to rational coefficients, element by element and as far as the primes reach.
//!
//! An element's terms are cut into *runs*. One pass finds a denominator for each term, and leaves the numerators
//! pending. Then all threads make those, and cancel, a run at a time.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::BigUint;
use num_traits::One;

use super::image::{Image, Shape, terms_of};
use crate::algebra::{Polynomial, Term};
use crate::arithmetic::crt::{Denominator, Remainders};
use crate::arithmetic::euclid::lcm;
use crate::arithmetic::{Denominators, LANES, Lanes, Pending, Recombination, WordModulus};
use crate::error::Result;
use crate::monomial::Monomial;
use crate::runtime::{Context, Stage};

/// The terms from which a denominator is guessed.
const TERMS_FOR_A_GUESS: usize = 32;

/// The most terms in a run. Each run costs a gcd, and its numbers should fit the cache.
const RUN: usize = 512;

/// The coefficients found so far. What is found is kept when more primes arrive.
pub(super) struct Reconstruction {
    pub(super) shape: Arc<Shape>,
    elements: Vec<Partial>,
    /// The latest denominator that only several coefficients together showed. Neighbouring elements tend to share it.
    hint: Mutex<BigUint>,
}

struct Partial {
    /// The positions of its terms among those of all elements.
    positions: Range<usize>,
    /// The first of them, even if a coefficient is zero.
    terms: Vec<Term>,
    /// A common denominator of `terms`. Most of the next ones share it, and then need no lattice reduction.
    denominators: Denominators,
    /// The primes at which a residue was wrong.
    unlucky: Vec<u32>,
}

/// Neighbouring terms for which the primes suffice.
struct Run {
    /// The position of the first among those of all elements.
    start: usize,
    numerators: Pending,
    denominators: Denominators,
}

/// All that is known of the coefficients.
struct Residues<'a> {
    recombination: Recombination,
    images: &'a [&'a Image],
    hint: &'a Mutex<BigUint>,
}

/// The residues of one term at all primes.
struct Gathered {
    flat: Vec<u32>,
    batches: Vec<Lanes>,
}

impl Residues<'_> {
    fn room_for_a_term(&self) -> Gathered {
        let batches = self.recombination.remainders.moduli().len();
        Gathered {
            flat: vec![0; batches * LANES],
            batches: vec![Lanes::default(); batches],
        }
    }

    fn gather(&self, position: usize, term: &mut Gathered) {
        let mut filled = 0;
        for image in self.images {
            let residues = image.term(position);
            term.flat[filled..][..residues.len()].copy_from_slice(residues);
            filled += residues.len();
        }
        for (lanes, batch) in term
            .batches
            .iter_mut()
            .zip(term.flat.as_chunks::<LANES>().0)
        {
            *lanes = Lanes::from_fn(|lane| batch[lane]);
        }
    }

    /// The first `length` of the `open` terms of an element, or as many as the primes suffice for. `denominators` and
    /// `running` both have the denominator of the terms before.
    fn run(
        &self,
        context: &Context,
        open: Range<usize>,
        length: usize,
        mut denominators: Denominators,
        running: &mut Denominator,
    ) -> Result<Run> {
        let mut numerators = self.recombination.pending(length);
        let mut term = self.room_for_a_term();
        for (index, position) in open.clone().take(length).enumerate() {
            context.check()?;
            self.gather(position, &mut term);
            let mut admit = |denominator: &mut Denominator| {
                self.recombination
                    .admit(&term.batches, denominator, &mut numerators)
            };
            if !admit(running) {
                match self.with_help(context, position..open.end, running, admit)? {
                    Some(denominator) => *running = denominator,
                    None => break,
                }
            }
            if running.value != *denominators.last() {
                denominators.grow(index, running.value.clone());
            }
        }
        Ok(Run {
            start: open.start,
            numerators,
            denominators,
        })
    }

    /// A multiple of `denominator` that `admit` accepts, when the primes are too few for the first of the `open` terms
    /// alone.
    fn with_help(
        &self,
        context: &Context,
        open: Range<usize>,
        denominator: &Denominator,
        mut admit: impl FnMut(&mut Denominator) -> bool,
    ) -> Result<Option<Denominator>> {
        let remainders = &self.recombination.remainders;
        let hint = || self.hint.lock().unwrap_or_else(PoisonError::into_inner);
        let hinted = hint().clone();
        let hinted = lcm(&denominator.value, &hinted);
        if hinted != denominator.value {
            let mut hinted = remainders.denominator(hinted);
            if admit(&mut hinted) {
                return Ok(Some(hinted));
            }
        }
        let mut term = self.room_for_a_term();
        let mut fractions = Vec::new();
        for position in open.take(TERMS_FOR_A_GUESS) {
            self.gather(position, &mut term);
            fractions.push(term.batches.clone());
        }
        let Some(guessed) = remainders.guess_denominator(context, &fractions, denominator)? else {
            return Ok(None);
        };
        let mut guessed = remainders.denominator(guessed);
        if !admit(&mut guessed) {
            return Ok(None);
        }
        hint().clone_from(&guessed.value);
        Ok(Some(guessed))
    }
}

impl Reconstruction {
    pub(super) fn new(shape: Arc<Shape>) -> Self {
        let partial = |positions| Partial {
            positions,
            terms: Vec::new(),
            denominators: Denominators::new(),
            unlucky: Vec::new(),
        };
        Self {
            elements: shape.positions().map(partial).collect(),
            shape,
            hint: BigUint::one().into(),
        }
    }

    /// Goes on until an element shows that the primes are too few. Returns whether all is lifted.
    pub(super) fn advance(&mut self, context: &Context, images: &[&Image]) -> Result<bool> {
        let primes = images
            .iter()
            .flat_map(|image| image.primes.iter().copied())
            .collect();
        let residues = Residues {
            recombination: Recombination::new(Remainders::new(context, primes)?),
            images,
            hint: &self.hint,
        };
        let total = self.elements.len();
        let elements = self.elements.iter_mut().zip(&self.shape.0);
        let open: Vec<_> = elements
            .filter(|(element, _)| !element.open().is_empty())
            .collect();
        let done = AtomicUsize::new(total - open.len());
        let is_stuck = AtomicBool::new(false);
        context.progress(Stage::Lift, total - open.len(), total);
        context.map(open, |(element, monomials)| {
            if !is_stuck.load(Relaxed) && element.advance(context, &residues, monomials)? {
                context.progress(Stage::Lift, done.fetch_add(1, Relaxed) + 1, total);
            } else {
                is_stuck.store(true, Relaxed);
            }
            Ok(())
        })?;
        Ok(!is_stuck.into_inner())
    }

    /// The prime test of a complete lift. A witness whose prime divides a denominator cannot confirm it.
    pub(super) fn agrees(&self, context: &Context, witness: &Image) -> Result<bool> {
        let runs = self.elements.iter().flat_map(|element| {
            let residues = &witness.residues[element.positions.clone()];
            element.terms.chunks(RUN).zip(residues.chunks(RUN))
        });
        let verdicts = context.map(runs, |(terms, residues)| {
            let mut prime = WordModulus::new(witness.primes[0].into());
            let mut pairs = terms.iter().zip(residues);
            Ok(pairs.all(|(term, &residue)| term.coefficient.is_congruent(residue, &mut prime)))
        })?;
        Ok(!verdicts.contains(&false))
    }

    /// The finished elements, and the primes at which a residue was wrong.
    pub(super) fn finish(self) -> (Vec<Polynomial>, Vec<u32>) {
        let mut elements = Vec::with_capacity(self.elements.len());
        let mut unlucky = Vec::new();
        for element in self.elements {
            elements.push(Polynomial::from_falling(element.terms));
            unlucky.extend(element.unlucky);
        }
        (elements, unlucky)
    }
}

impl Partial {
    /// The positions of the terms that are still to be found.
    fn open(&self) -> Range<usize> {
        self.positions.start + self.terms.len()..self.positions.end
    }

    /// Returns whether the element is complete.
    fn advance(
        &mut self,
        context: &Context,
        residues: &Residues,
        monomials: &[Monomial],
    ) -> Result<bool> {
        let recombination = &residues.recombination;
        let remainders = &recombination.remainders;
        let mut running = remainders.denominator(self.denominators.last().clone());
        let mut is_stuck = false;
        while !is_stuck && !self.open().is_empty() {
            let mut open = self.open();
            let mut denominators = self.denominators.clone();
            let mut runs = Vec::new();
            while !is_stuck && !open.is_empty() && runs.len() < context.threads() {
                let length = open.len().div_ceil(open.len().div_ceil(RUN));
                let run =
                    residues.run(context, open.clone(), length, denominators, &mut running)?;
                is_stuck = run.numerators.len() < length;
                open.start += run.numerators.len();
                denominators = run.denominators.sequel();
                if run.numerators.len() > 0 {
                    runs.push(run);
                }
            }
            let finished = context.map(runs, |run| {
                let numerators = recombination.integers(context, &run.numerators)?;
                let coefficients = run.denominators.cancel(context, numerators)?;
                let monomials = &monomials[run.start - self.positions.start..];
                Ok(terms_of(monomials, coefficients))
            })?;
            for terms in finished {
                self.terms.reserve_exact(self.open().len());
                self.terms.extend(terms);
            }
            self.denominators = denominators;
            self.unlucky = remainders.divisors(&running).collect();
        }
        Ok(!is_stuck)
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;
    use crate::arithmetic::{Prime, Scalar, is_prime};
    use crate::runtime::{Options, run};

    /// One element of several runs, whose coefficients grow so that each image takes the lift only a part of the way.
    #[test]
    fn a_long_element_is_resumed_despite_a_wrong_residue() {
        let length = 3 * RUN as u32;
        let coefficient = |index: u32| {
            let numerator = BigInt::from(-10).pow(index / 8) * (index % 700);
            let rough = BigUint::from(1_000_003_u32 * 1009).pow(index / 300 * (index % 2));
            Scalar::fraction(numerator, rough * BigUint::from(6_u32).pow(index % 50))
        };
        let coefficients: Vec<Scalar> = (0..length).map(coefficient).collect();
        let monomials = (0..length)
            .rev()
            .map(|degree| Monomial::power(1, 0, degree));
        let shape = Arc::new(Shape(vec![monomials.collect()]));
        let image = |prime: u32| Image {
            shape: shape.clone(),
            primes: vec![prime],
            residues: coefficients
                .iter()
                .map(|value| value.residue(Prime(prime)).unwrap())
                .collect(),
            independent: true,
        };
        let primes = (1 << 30..).filter(|&number| is_prime(number));
        let mut images: Vec<Image> = primes.take(50).map(image).collect();
        let mut witness = images.remove(0);
        images[3].residues[RUN + 5] ^= 1;

        let lift = |witness: &Image, threads| {
            let outcome = run(&Options::new().threads(threads), |context| {
                let mut reconstruction = Reconstruction::new(shape.clone());
                for count in [9, 17, 25, 49] {
                    let images: Vec<&Image> = images[..count].iter().collect();
                    assert_eq!(reconstruction.advance(context, &images)?, count == 49);
                }
                Ok((
                    reconstruction.agrees(context, witness)?,
                    reconstruction.finish(),
                ))
            });
            outcome.unwrap()
        };
        let expected = (
            shape.elements(coefficients.clone()),
            images[3].primes.clone(),
        );
        assert_eq!(lift(&witness, 1), (true, expected.clone()));
        witness.residues[2 * RUN + 1] ^= 1;
        assert_eq!(lift(&witness, 2), (false, expected));
    }
}
