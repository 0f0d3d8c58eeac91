//! Specialisations: the maps from the coefficients of a problem to a prime field.
//!
//! A full run works at one of them, and a replay at one in each lane. For coefficients in Q, a prime is all it takes.

use crate::algebra::{Polynomial, Relation, Ring, Term};
use crate::arithmetic::{Moduli, Prime, Scalar};

/// A map from the coefficients of a problem to a prime field. It is undefined at some of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Specialisation {
    pub(crate) prime: u32,
}

impl Specialisation {
    /// The lanes for up to sixteen specialisations.
    pub(super) fn lanes(batch: &[Self]) -> Moduli {
        Moduli::new(&batch.iter().map(|lane| lane.prime).collect::<Vec<_>>())
    }

    /// The value of `coefficient`, if it has one.
    pub(crate) fn value(self, coefficient: &Scalar) -> Option<u32> {
        coefficient.residue(Prime(self.prime))
    }

    /// The value of `element`, if it has one.
    pub(super) fn element(self, element: &Polynomial) -> Option<Polynomial> {
        let term = |Term { monomial, coefficient }: &Term| {
            Some(Term { monomial: monomial.clone(), coefficient: Scalar::Small(self.value(coefficient)?.into()) })
        };
        element.terms().iter().map(term).collect::<Option<_>>().map(Polynomial::from_falling)
    }

    /// Whether each of `elements` has a value with the same leading monomial.
    pub(crate) fn keeps_leads(self, elements: &[Polynomial]) -> bool {
        let is_kept = |element: &Polynomial| {
            let mut values = element.terms().iter().map(|term| self.value(&term.coefficient));
            values.next().is_none_or(|lead| lead.is_some_and(|lead| lead != 0)) && values.all(|value| value.is_some())
        };
        elements.iter().all(is_kept)
    }

    /// Whether every coefficient of every relation has a value, and none becomes zero.
    pub(crate) fn keeps_relations(self, ring: &Ring) -> bool {
        let is_unit = |coefficient: &Scalar| self.value(coefficient).is_some_and(|value| value != 0);
        let is_kept = |Relation { scale, tail, .. }: &Relation| {
            is_unit(scale) && tail.terms().iter().all(|term| is_unit(&term.coefficient))
        };
        ring.relations().iter().all(is_kept)
    }
}
