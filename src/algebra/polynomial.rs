//! Exact elements of an algebra or of a free module over it.

use super::Ring;
use crate::arithmetic::{Field, Scalar};
use crate::monomial::{Monomial, Order};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Term {
    pub(crate) monomial: Monomial,
    pub(crate) coefficient: Scalar,
}

/// A sum of terms with coefficients other than zero, falling in the order of the [`Ring`] that it belongs to.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial(Vec<Term>);

impl Polynomial {
    /// The sum of any terms.
    pub(crate) fn new(field: &Field, order: &Order, mut terms: Vec<Term>) -> Self {
        terms.sort_by(|a, b| order.compare(&b.monomial, &a.monomial));
        if field.has_parameters() {
            let sum = |alike: &[Term]| match alike {
                [term] => term.clone(),
                _ => Term {
                    monomial: alike[0].monomial.clone(),
                    coefficient: field
                        .dot(alike.iter().map(|term| [&term.coefficient, &Scalar::ONE])),
                },
            };
            return Self::from_falling(
                terms
                    .chunk_by(|a, b| a.monomial == b.monomial)
                    .map(sum)
                    .collect(),
            );
        }
        terms.dedup_by(|term, kept| {
            let alike = term.monomial == kept.monomial;
            if alike {
                kept.coefficient = field.add(&kept.coefficient, &term.coefficient);
            }
            alike
        });
        Self::from_falling(terms)
    }

    /// The sum of terms whose monomials already fall strictly.
    pub(crate) fn from_falling(mut terms: Vec<Term>) -> Self {
        terms.retain(|term| !term.coefficient.is_zero());
        Self(terms)
    }

    pub(crate) fn term(monomial: Monomial, coefficient: Scalar) -> Self {
        Self::from_falling(vec![Term {
            monomial,
            coefficient,
        }])
    }

    pub(crate) fn terms(&self) -> &[Term] {
        &self.0
    }

    pub(crate) fn into_terms(self) -> Vec<Term> {
        self.0
    }

    pub(crate) fn monomials(&self) -> impl ExactSizeIterator<Item = &Monomial> + Clone {
        self.0.iter().map(|term| &term.monomial)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn leading_monomial(&self) -> Option<&Monomial> {
        self.monomials().next()
    }

    /// For a polynomial in one variable, the coefficient of each power, from the constant one up.
    pub(crate) fn dense_coefficients(&self) -> Vec<Scalar> {
        let degree = |term: &Term| usize::from(term.monomial.exponents()[0]);
        let mut coefficients =
            vec![Scalar::ZERO; self.0.first().map_or(0, |lead| degree(lead) + 1)];
        self.0
            .iter()
            .for_each(|term| coefficients[degree(term)] = term.coefficient.clone());
        coefficients
    }
}

impl Ring {
    /// The sum of any terms.
    pub(crate) fn sum(&self, terms: impl IntoIterator<Item = Term>) -> Polynomial {
        Polynomial::new(self.field(), self.order(), terms.into_iter().collect())
    }

    pub(crate) fn constant(&self, value: Scalar) -> Polynomial {
        Polynomial::term(Monomial::one(self.variables()), value)
    }

    pub(crate) fn variable(&self, variable: usize) -> Polynomial {
        Polynomial::term(Monomial::power(self.variables(), variable, 1), Scalar::ONE)
    }

    /// The vector with these entries, of which there are at most `MAX_RANK`.
    pub(crate) fn vector(&self, entries: impl IntoIterator<Item = Polynomial>) -> Polynomial {
        self.sum(
            entries
                .into_iter()
                .zip(0..=u16::MAX)
                .flat_map(|(entry, component)| {
                    entry.0.into_iter().map(move |term| Term {
                        monomial: term.monomial.with_component(component),
                        ..term
                    })
                }),
        )
    }

    pub(crate) fn add(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        self.sum(a.0.iter().chain(&b.0).cloned())
    }

    pub(crate) fn sub(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        self.add(a, &self.scale(&self.field().integer(-1), b))
    }

    pub(crate) fn scale(&self, factor: &Scalar, polynomial: &Polynomial) -> Polynomial {
        let scaled = |term: &Term| Term {
            monomial: term.monomial.clone(),
            coefficient: self.field().mul(factor, &term.coefficient),
        };
        Polynomial::from_falling(polynomial.0.iter().map(scaled).collect())
    }

    /// The element of this ring that arises from `polynomial` by replacing each monomial, or dropping it for `None`.
    pub(crate) fn import(
        &self,
        polynomial: &Polynomial,
        image: impl Fn(&Monomial) -> Option<Monomial>,
    ) -> Polynomial {
        let term = |term: &Term| {
            Some(Term {
                monomial: image(&term.monomial)?,
                coefficient: term.coefficient.clone(),
            })
        };
        self.sum(polynomial.0.iter().filter_map(term))
    }
}
