//! Images: the result of a program modulo some primes.

use std::sync::Arc;

use crate::algebra::{Polynomial, Term};
use crate::arithmetic::Scalar;
use crate::fingerprint::{Fingerprint, fingerprint};
use crate::monomial::{Exponent, Monomial, Order};

/// The monomials of each element of a result, falling.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Shape(pub(crate) Vec<Vec<Monomial>>);

impl Shape {
    pub(crate) fn terms(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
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
            let terms = monomials.iter().cloned().zip(&mut coefficients);
            Polynomial::from_falling(
                terms
                    .map(|(monomial, coefficient)| Term {
                        monomial,
                        coefficient,
                    })
                    .collect(),
            )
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
        self.shape
            .elements((0..self.shape.terms()).map(|term| Scalar::Small(self.term(term)[0].into())))
    }

    /// Lays the residues out for `shape`, which has all of the image's monomials.
    pub(super) fn widen(&mut self, shape: &Arc<Shape>) {
        if self.shape != *shape {
            let (mut residues, mut index) = (Vec::new(), 0);
            for (own, all) in self.shape.0.iter().zip(&shape.0) {
                let mut own = own.iter().peekable();
                for monomial in all {
                    if own.next_if_eq(&monomial).is_some() {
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
