//! From images to rational coefficients, element by element and as far as the primes reach.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::image::{Image, Shape};
use crate::algebra::{Polynomial, Term};
use crate::arithmetic::crt::Remainders;
use crate::arithmetic::euclid::gcd;
use crate::arithmetic::{LANES, Lanes, Prime, Scalar};
use crate::error::Result;
use crate::runtime::{Context, Stage};

/// The coefficients found so far. What is found is kept when more primes arrive.
pub(super) struct Lift {
    pub(super) shape: Arc<Shape>,
    elements: Vec<Partial>,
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

impl Lift {
    pub(super) fn new(shape: Arc<Shape>) -> Self {
        let partial = |offset: &mut usize, len: usize| {
            let offset = std::mem::replace(offset, *offset + len);
            Some(Partial { offset, len, coefficients: Vec::new(), denominator: BigUint::one(), unlucky: Vec::new() })
        };
        Self { elements: shape.0.iter().map(Vec::len).scan(0, partial).collect(), shape }
    }

    /// Goes on until a few elements show that the primes are too few. Returns whether all is lifted.
    pub(super) fn advance(&mut self, context: &Context, images: &[&Image]) -> Result<bool> {
        let remainders =
            Remainders::new(context, images.iter().flat_map(|image| image.primes.iter().copied()).collect())?;
        let total = self.elements.len();
        let mut open: Vec<&mut Partial> = self.elements.iter_mut().filter(|e| e.coefficients.len() < e.len).collect();
        let mut count = context.threads();
        while !open.is_empty() {
            context.progress(Stage::Lift, total - open.len(), total);
            let next = open.drain(..count.min(open.len()));
            if context.map(next, |element| element.advance(context, &remainders, images))?.contains(&false) {
                return Ok(false);
            }
            count = (2 * count).min(16 * context.threads());
        }
        Ok(true)
    }

    /// The prime test of a complete lift. A witness whose prime divides a denominator cannot confirm it.
    pub(super) fn agrees(&self, context: &Context, witness: &Image) -> Result<bool> {
        let verdicts = context.map(&self.elements, |element| {
            let mut terms = element.coefficients.iter().zip(&witness.residues[element.offset..]);
            Ok(terms.all(|(coefficient, &residue)| coefficient.is_congruent(residue, Prime(witness.primes[0]))))
        })?;
        Ok(!verdicts.contains(&false))
    }

    /// The finished elements, and the primes at which a residue was wrong.
    pub(super) fn finish(self) -> (Vec<Polynomial>, Vec<u32>) {
        let unlucky = self.elements.iter().flat_map(|element| element.unlucky.iter().copied()).collect();
        let elements =
            self.shape.0.iter().zip(self.elements).map(|(monomials, partial)| element(monomials, partial.coefficients));
        (elements.collect(), unlucky)
    }
}

pub(super) fn element(
    monomials: &[crate::monomial::Monomial],
    coefficients: impl IntoIterator<Item = Scalar>,
) -> Polynomial {
    let term = |(monomial, coefficient)| Term { monomial, coefficient };
    Polynomial::from_falling(monomials.iter().cloned().zip(coefficients).map(term).collect())
}

impl Partial {
    fn advance(&mut self, context: &Context, remainders: &Remainders, images: &[&Image]) -> Result<bool> {
        let mut denominator = remainders.denominator(self.denominator.clone());
        let (mut numerators, mut residues) = (Vec::new(), Vec::new());
        for index in self.offset + self.coefficients.len()..self.offset + self.len {
            context.check()?;
            residues.clear();
            images.iter().for_each(|image| residues.extend_from_slice(image.term(index)));
            residues.resize(residues.len().next_multiple_of(LANES), 0);
            let batches = residues.as_chunks::<LANES>().0.iter().map(|batch| Lanes::from_fn(|lane| batch[lane]));
            let Some(numerator) = remainders.lift(batches, &mut denominator) else { break };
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
