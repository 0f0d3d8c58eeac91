//! From images to rational coefficients, element by element and as far as the primes reach.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::image::{Image, Shape};
use crate::algebra::Polynomial;
use crate::arithmetic::crt::{Denominator, Remainders};
use crate::arithmetic::euclid::{gcd, lcm};
use crate::arithmetic::{LANES, Lanes, Prime, Scalar};
use crate::error::Result;
use crate::runtime::{Context, Stage};

/// The terms from which a denominator is guessed.
const TERMS_FOR_A_GUESS: usize = 32;

/// The coefficients found so far. What is found is kept when more primes arrive.
pub(super) struct Reconstruction {
    pub(super) shape: Arc<Shape>,
    elements: Vec<Partial>,
    /// The latest denominator that only several coefficients together showed. Neighbouring elements tend to share it.
    hint: Mutex<BigUint>,
}

struct Partial {
    /// The position of its first term among those of all elements.
    offset: usize,
    len: usize,
    coefficients: Vec<Scalar>,
    /// A common denominator of `coefficients`. Most of the next ones share it, and then need no lattice reduction.
    denominator: BigUint,
    /// The primes at which a residue was wrong.
    unlucky: Vec<u32>,
}

/// All that is known of the coefficients.
struct Residues<'a> {
    remainders: Remainders,
    images: &'a [&'a Image],
    hint: &'a Mutex<BigUint>,
}

impl Residues<'_> {
    fn of_term(&self, index: usize) -> Vec<Lanes> {
        let mut residues = Vec::with_capacity(LANES * self.remainders.moduli().len());
        self.images
            .iter()
            .for_each(|image| residues.extend_from_slice(image.term(index)));
        residues.resize(residues.len().next_multiple_of(LANES), 0);
        residues
            .as_chunks::<LANES>()
            .0
            .iter()
            .map(|batch| Lanes::from_fn(|lane| batch[lane]))
            .collect()
    }

    /// The numerator of the first of `terms`, and a multiple of `denominator` under it, when the primes are too few for
    /// that term alone.
    fn lift_with_help(
        &self,
        context: &Context,
        terms: Range<usize>,
        denominator: &Denominator,
    ) -> Result<Option<(BigInt, Denominator)>> {
        let over = |value: BigUint| {
            let mut denominator = self.remainders.denominator(value);
            Some((
                self.remainders
                    .lift(self.of_term(terms.start).into_iter(), &mut denominator)?,
                denominator,
            ))
        };
        let hint = || self.hint.lock().unwrap_or_else(PoisonError::into_inner);
        let hinted = hint().clone();
        if let Some(lifted) = Some(lcm(&denominator.value, &hinted))
            .filter(|v| *v != denominator.value)
            .and_then(over)
        {
            return Ok(Some(lifted));
        }
        let fractions: Vec<_> = terms
            .clone()
            .take(TERMS_FOR_A_GUESS)
            .map(|term| self.of_term(term))
            .collect();
        let lifted = self
            .remainders
            .guess_denominator(context, &fractions, denominator)?
            .and_then(over);
        Ok(lifted.inspect(|(_, denominator)| hint().clone_from(&denominator.value)))
    }
}

impl Reconstruction {
    pub(super) fn new(shape: Arc<Shape>) -> Self {
        let partial = |offset: &mut usize, len: usize| {
            let offset = std::mem::replace(offset, *offset + len);
            Some(Partial {
                offset,
                len,
                coefficients: Vec::new(),
                denominator: BigUint::one(),
                unlucky: Vec::new(),
            })
        };
        Self {
            elements: shape.0.iter().map(Vec::len).scan(0, partial).collect(),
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
            remainders: Remainders::new(context, primes)?,
            images,
            hint: &self.hint,
        };
        let total = self.elements.len();
        let open: Vec<&mut Partial> = self
            .elements
            .iter_mut()
            .filter(|e| e.coefficients.len() < e.len)
            .collect();
        let (done, is_stuck) = (AtomicUsize::new(total - open.len()), AtomicBool::new(false));
        context.progress(Stage::Lift, total - open.len(), total);
        context.map(open, |element| {
            if !is_stuck.load(Relaxed) && element.advance(context, &residues)? {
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
        let verdicts = context.map(&self.elements, |element| {
            let mut terms = element
                .coefficients
                .iter()
                .zip(&witness.residues[element.offset..]);
            Ok(terms.all(|(coefficient, &residue)| {
                coefficient.is_congruent(residue, Prime(witness.primes[0]))
            }))
        })?;
        Ok(!verdicts.contains(&false))
    }

    /// The finished elements, and the primes at which a residue was wrong.
    pub(super) fn finish(self) -> (Vec<Polynomial>, Vec<u32>) {
        let unlucky = self
            .elements
            .iter()
            .flat_map(|element| element.unlucky.iter().copied())
            .collect();
        let coefficients = self
            .elements
            .into_iter()
            .flat_map(|element| element.coefficients);
        (self.shape.elements(coefficients), unlucky)
    }
}

impl Partial {
    fn advance(&mut self, context: &Context, residues: &Residues) -> Result<bool> {
        let (remainders, end) = (&residues.remainders, self.offset + self.len);
        let (mut numerators, mut denominator) =
            (Vec::new(), remainders.denominator(self.denominator.clone()));
        for index in self.offset + self.coefficients.len()..end {
            context.check()?;
            let numerator =
                match remainders.lift(residues.of_term(index).into_iter(), &mut denominator) {
                    Some(numerator) => numerator,
                    None => {
                        let Some(lifted) =
                            residues.lift_with_help(context, index..end, &denominator)?
                        else {
                            break;
                        };
                        denominator = lifted.1;
                        lifted.0
                    }
                };
            if denominator.value != self.denominator {
                self.cancel(context, std::mem::take(&mut numerators))?;
                self.denominator = denominator.value.clone();
            }
            numerators.push(numerator);
        }
        self.cancel(context, numerators)?;
        self.unlucky = remainders.divisors(&denominator).collect();
        Ok(self.coefficients.len() == self.len)
    }

    /// Appends `numerators` over the denominator, in lowest terms. One gcd with their product finds the part of the
    /// denominator that can cancel at all, which is mostly small, so the other gcds are cheap.
    fn cancel(&mut self, context: &Context, numerators: Vec<BigInt>) -> Result<()> {
        let twos = self.denominator.trailing_zeros().unwrap_or(0);
        let odd = &self.denominator >> twos;
        let mut shared = odd.clone();
        if numerators.len() > 2 && odd.bits() > 64 {
            let mut product = BigUint::one();
            for numerator in numerators.iter().filter(|numerator| !numerator.is_zero()) {
                context.check()?;
                product = product * numerator.magnitude() % &odd;
            }
            shared = gcd(&product, &odd);
        }
        for numerator in numerators {
            context.check()?;
            self.coefficients.push(match numerator.trailing_zeros() {
                None => Scalar::ZERO,
                Some(zeros) => {
                    let common = gcd(numerator.magnitude(), &shared) << zeros.min(twos);
                    let denominator = &self.denominator / &common;
                    Scalar::coprime(numerator / BigInt::from(common), denominator)
                }
            });
        }
        Ok(())
    }
}
