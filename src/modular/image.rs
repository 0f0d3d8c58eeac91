//! Images: the result of a program modulo some primes.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::monomial::{Monomial, Order};

/// The monomials of each element of a result, falling.
#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Shape(pub(super) Vec<Vec<Monomial>>);

impl Shape {
    pub(super) fn terms(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }

    /// What the vote groups primes by.
    pub(super) fn leading_monomials(&self) -> Vec<Option<Monomial>> {
        self.0.iter().map(|element| element.first().cloned()).collect()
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

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Image {
    pub(super) shape: Arc<Shape>,
    pub(super) primes: Vec<u32>,
    /// Term by term, and within a term prime by prime.
    #[serde(with = "super::format::words")]
    pub(super) residues: Vec<u32>,
    /// Whether it comes from a full run. A replay shares the luck of its learning prime, so it has no vote.
    pub(super) independent: bool,
}

impl Image {
    pub(super) fn term(&self, index: usize) -> &[u32] {
        &self.residues[index * self.primes.len()..][..self.primes.len()]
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
