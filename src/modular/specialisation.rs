//! Specialisations: the maps from the coefficients of a problem to a prime field.
//!
//! A full run works at one of them, and a replay at one in each lane. For coefficients in Q, a prime is all it takes.
//! Parameters need values too: random ones, or in a number field a root of the modulus.

use crate::algebra::{Polynomial, Relation, Ring, Term};
use crate::arithmetic::{Field, Lanes, Moduli, Prime, Scalar, is_prime};
use crate::error::Result;
use crate::roots::conjugates;
use crate::runtime::Context;
use crate::tuning::points;

/// A modulus must split modulo one of so many primes. It does so at one in the order of its Galois group.
const PRIMES_TO_TRY: usize = 1000;

/// A map from the coefficients of a problem to a prime field. It is undefined at some of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Specialisation {
    pub(crate) prime: u32,
    /// The value of the first parameter. Those of the others are scattered from it.
    pub(crate) first_value: u32,
}

impl Specialisation {
    /// The one for a field without parameters.
    pub(crate) fn modulo(prime: u32) -> Self {
        Self {
            prime,
            first_value: 0,
        }
    }

    /// One for `field` at `prime`, and another for each `draw`, unless the field has a modulus that does not split.
    pub(crate) fn choose(
        context: &Context,
        field: &Field,
        prime: u32,
        draw: u32,
    ) -> Result<Option<Self>> {
        let first_value = match field.modulus() {
            Some(modulus) => conjugates(context, modulus, Prime(prime))?.map(|roots| roots[0]),
            None => Some(if field.has_parameters() {
                Prime(prime).scattered(draw, 0)
            } else {
                0
            }),
        };
        Ok(first_value.map(|first_value| Self { prime, first_value }))
    }

    /// Whether `field` has enough of them for the modular loop.
    pub(crate) fn abound(context: &Context, field: &Field) -> Result<bool> {
        let Some(modulus) = field.modulus() else {
            return Ok(!field.has_parameters()
                || field
                    .prime()
                    .is_none_or(|prime| prime.0 >= points::LEAST_PRIME));
        };
        for prime in (1 << 30..)
            .filter(|&number| is_prime(number))
            .take(PRIMES_TO_TRY)
        {
            if conjugates(context, modulus, Prime(prime))?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn value_of(self, parameter: usize) -> u32 {
        if parameter == 0 {
            self.first_value
        } else {
            Prime(self.prime).scattered(self.first_value, parameter as u32)
        }
    }

    /// The lanes for up to sixteen specialisations.
    pub(super) fn lanes(field: &Field, batch: &[Self]) -> Moduli {
        let values =
            |parameter| Lanes::from_fn(|lane| batch[lane.min(batch.len() - 1)].value_of(parameter));
        let moduli = Moduli::new(&batch.iter().map(|lane| lane.prime).collect::<Vec<_>>());
        moduli.at((0..field.parameters().len()).map(values).collect())
    }

    /// The value of `coefficient`, if it has one.
    pub(crate) fn value(self, coefficient: &Scalar) -> Option<u32> {
        let width = if let Scalar::Function(fraction) = coefficient {
            fraction.numerator.domain().width
        } else {
            0
        };
        coefficient.value(
            Prime(self.prime),
            &(0..width)
                .map(|parameter| self.value_of(parameter))
                .collect::<Vec<_>>(),
        )
    }

    /// The value of `element`, if it has one.
    pub(super) fn element(self, element: &Polynomial) -> Option<Polynomial> {
        let term = |Term {
                        monomial,
                        coefficient,
                    }: &Term| {
            Some(Term {
                monomial: monomial.clone(),
                coefficient: Scalar::Small(self.value(coefficient)?.into()),
            })
        };
        element
            .terms()
            .iter()
            .map(term)
            .collect::<Option<_>>()
            .map(Polynomial::from_falling)
    }

    /// Whether each of `elements` has a value with the same leading monomial.
    pub(crate) fn keeps_leads(self, elements: &[Polynomial]) -> bool {
        let is_kept = |element: &Polynomial| {
            let mut values = element
                .terms()
                .iter()
                .map(|term| self.value(&term.coefficient));
            values
                .next()
                .is_none_or(|lead| lead.is_some_and(|lead| lead != 0))
                && values.all(|value| value.is_some())
        };
        elements.iter().all(is_kept)
    }

    /// Whether every coefficient of every relation has a value, and none becomes zero.
    pub(crate) fn keeps_relations(self, ring: &Ring) -> bool {
        let is_unit =
            |coefficient: &Scalar| self.value(coefficient).is_some_and(|value| value != 0);
        let is_kept = |Relation { scale, tail, .. }: &Relation| {
            is_unit(scale) && tail.terms().iter().all(|term| is_unit(&term.coefficient))
        };
        ring.relations().iter().all(is_kept)
    }
}
