//! Images: the result of a program modulo some primes.

use std::ops::Range;
use std::sync::Arc;

use crate::algebra::{Polynomial, Term};
use crate::arithmetic::Scalar;
use crate::error::Result;
use crate::fingerprint::{Fingerprint, fingerprint};
use crate::monomial::{Exponent, Monomial, Order};
use crate::runtime::Context;

/// The monomials of each element of a result, falling.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Shape(pub(crate) Vec<Vec<Monomial>>);

/// A term for each of `coefficients`, with the first of `monomials`.
pub(super) fn terms_of(
    monomials: &[Monomial],
    coefficients: impl IntoIterator<Item = Scalar>,
) -> Vec<Term> {
    let term = |(monomial, coefficient): (&Monomial, Scalar)| Term {
        // One copy of the words is quicker than a clone, which takes them one by one.
        monomial: Monomial::from_words(monomial.words()),
        coefficient,
    };
    let mut terms = Vec::new();
    let pairs = monomials.iter().zip(coefficients);
    terms.reserve_exact(pairs.size_hint().1.unwrap_or(0));
    terms.extend(pairs.map(term));
    terms
}

impl Shape {
    pub(crate) fn terms(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }

    /// For each element, the positions of its terms among those of all.
    pub(super) fn positions(&self) -> impl Iterator<Item = Range<usize>> {
        self.0.iter().scan(0, |end, monomials| {
            let start = *end;
            *end += monomials.len();
            Some(start..*end)
        })
    }

    /// The leading monomials, which the vote groups primes by.
    pub(super) fn leads(&self) -> Fingerprint {
        let leads: Vec<Option<&[Exponent]>> = self
            .0
            .iter()
            .map(|element| element.first().map(Monomial::words))
            .collect();
        fingerprint(&leads)
    }

    /// The elements with these monomials, and with `coefficients` in their sequence.
    pub(super) fn elements(
        &self,
        coefficients: impl IntoIterator<Item = Scalar>,
    ) -> Vec<Polynomial> {
        let mut coefficients = coefficients.into_iter();
        let element = |monomials: &Vec<Monomial>| {
            Polynomial::from_falling(terms_of(monomials, &mut coefficients))
        };
        self.0.iter().map(element).collect()
    }

    /// The monomials of either shape. Both have the same leading monomials.
    pub(super) fn union(&self, other: &Self, order: &Order) -> Self {
        let merge = |(a, b): (&Vec<Monomial>, &Vec<Monomial>)| {
            let mut monomials = [a.as_slice(), b].concat();
            monomials.sort_by(|a, b| order.compare(b, a));
            monomials.dedup();
            monomials
        };
        Self(self.0.iter().zip(&other.0).map(merge).collect())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Image {
    pub(crate) shape: Arc<Shape>,
    pub(crate) primes: Vec<u32>,
    /// Term by term, and within a term prime by prime.
    pub(crate) residues: Vec<u32>,
    /// Whether it comes from a full run. A replay shares the luck of its learning prime, so it has no vote.
    pub(crate) independent: bool,
}

impl Image {
    pub(super) fn term(&self, index: usize) -> &[u32] {
        &self.residues[index * self.primes.len()..][..self.primes.len()]
    }

    /// The result at the first prime, with its residues as integers.
    pub(super) fn elements(&self) -> Vec<Polynomial> {
        let elements = self.shape.0.iter().zip(self.shape.positions());
        elements
            .map(|(monomials, positions)| self.element(monomials, positions))
            .collect()
    }

    /// The same on all threads.
    pub(super) fn elements_in_parallel(&self, context: &Context) -> Result<Vec<Polynomial>> {
        let elements = self.shape.0.iter().zip(self.shape.positions());
        context.map(elements, |(monomials, positions)| {
            Ok(self.element(monomials, positions))
        })
    }

    fn element(&self, monomials: &[Monomial], positions: Range<usize>) -> Polynomial {
        let residues = positions.map(|position| Scalar::Small(self.term(position)[0].into()));
        Polynomial::from_falling(terms_of(monomials, residues))
    }

    /// Lays the residues out for `shape`, which has all of the image's monomials.
    pub(super) fn widen(&mut self, shape: &Arc<Shape>) {
        if self.shape != *shape {
            let mut residues = Vec::with_capacity(shape.terms() * self.primes.len());
            let mut index = 0;
            for (present, all) in self.shape.0.iter().zip(&shape.0) {
                let mut present = present.iter().peekable();
                for monomial in all {
                    if present.next_if_eq(&monomial).is_some() {
                        residues.extend_from_slice(self.term(index));
                        index += 1;
                    } else {
                        residues.resize(residues.len() + self.primes.len(), 0);
                    }
                }
            }
            self.residues = residues;
        }
        self.shape = shape.clone();
    }

    pub(super) fn retain_primes(&mut self, keep: impl Fn(u32) -> bool) {
        let kept: Vec<bool> = self.primes.iter().map(|&prime| keep(prime)).collect();
        if kept.contains(&false) {
            for values in [&mut self.primes, &mut self.residues] {
                let mut flags = kept.iter().cycle();
                values.retain(|_| flags.next() == Some(&true));
            }
        }
    }
}
