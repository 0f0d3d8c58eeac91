//! Maps from one algebra to another that are given by the images of the variables and the parameters.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{Action, Expander, Polynomial, Relation, Ring, Term};
use crate::arithmetic::{Field, Integer, Multivariate, Scalar};
use crate::error::{Error, ErrorKind, Result};
use crate::monomial::Monomial;
use crate::runtime::Context;

/// A map from the elements of one field to those of `target`, which may fail for a pole.
pub(crate) struct FieldMap<'a> {
    pub(crate) target: &'a Field,
    /// By parameter.
    pub(crate) images: Vec<Scalar>,
}

impl<'a> FieldMap<'a> {
    pub(crate) fn identity(field: &'a Field) -> Self {
        Self {
            target: field,
            images: (0..field.parameters().len())
                .map(|own| field.parameter(own))
                .collect(),
        }
    }

    pub(crate) fn apply(&self, context: &Context, value: &Scalar) -> Result<Scalar> {
        let Scalar::Function(fraction) = value else {
            return self.target.element(value.clone());
        };
        let image = self
            .target
            .image_of(fraction, |polynomial| self.polynomial(context, polynomial))?;
        image.ok_or_else(|| {
            Error::new(
                ErrorKind::InvalidArgument,
                "a denominator becomes zero at these values",
            )
        })
    }

    pub(crate) fn polynomial(
        &self,
        context: &Context,
        polynomial: &Multivariate,
    ) -> Result<Scalar> {
        let mut summands = Vec::with_capacity(polynomial.len());
        for (exponents, coefficient) in polynomial.terms() {
            context.check()?;
            let mut product = Scalar::ONE;
            for (image, &exponent) in self
                .images
                .iter()
                .zip(exponents)
                .filter(|entry| *entry.1 > 0)
            {
                product = self
                    .target
                    .mul(&product, &self.target.pow(image, exponent.into())?);
            }
            summands.push([
                self.target
                    .element(coefficient.clone().over(&Integer::ONE))?,
                product,
            ]);
        }
        Ok(self.target.dot(summands.iter().map(<[_; 2]>::each_ref)))
    }

    /// `element` with the same monomials.
    pub(crate) fn element(&self, context: &Context, element: &Polynomial) -> Result<Polynomial> {
        let term = |term: &Term| {
            Ok(Term {
                monomial: term.monomial.clone(),
                coefficient: self.apply(context, &term.coefficient)?,
            })
        };
        element
            .terms()
            .iter()
            .map(term)
            .collect::<Result<_>>()
            .map(Polynomial::from_falling)
    }

    /// `ring` over the target. A parameter that is acted on must become a parameter.
    pub(crate) fn ring(&self, context: &Context, ring: &Ring) -> Result<Ring> {
        let relation = |own: &Relation| {
            Ok(Relation {
                scale: self.apply(context, &own.scale)?,
                tail: self.element(context, &own.tail)?,
                ..*own
            })
        };
        let action = |own: &Action| {
            let is_image =
                |&parameter: &usize| self.target.parameter(parameter) == self.images[own.parameter];
            let parameter = (0..self.target.parameters().len())
                .find(is_image)
                .ok_or_else(|| {
                    let (variable, parameter) = (
                        &ring.names()[own.variable],
                        &ring.field().parameters()[own.parameter],
                    );
                    Error::new(
                        ErrorKind::InvalidArgument,
                        format!("{parameter} cannot be given a value: {variable} acts on it"),
                    )
                })?;
            let (image, tail) = (
                self.apply(context, &own.image)?,
                self.apply(context, &own.tail)?,
            );
            Ok(Action {
                variable: own.variable,
                parameter,
                image,
                tail,
            })
        };
        let relations = ring
            .relations()
            .iter()
            .map(relation)
            .collect::<Result<_>>()?;
        let image = Ring::new(
            self.target,
            ring.names().to_vec(),
            ring.order().clone(),
            relations,
        )?;
        let image = image.with_actions(ring.actions().iter().map(action).collect::<Result<_>>()?);
        image.check_actions().map(|()| image)
    }
}

impl Ring {
    /// As [`substitute`](Self::substitute), for several elements over the same field.
    pub(crate) fn images<'a>(
        &self,
        context: &Context,
        elements: impl IntoIterator<Item = &'a Polynomial>,
        variables: &[Polynomial],
    ) -> Result<Vec<Polynomial>> {
        let identity = FieldMap::identity(self.field());
        context.map(elements, |element| {
            self.substitute(context, element, &identity, variables)
        })
    }

    /// The element of this ring that `element` becomes when its coefficients are mapped, and each variable is
    /// replaced by its entry in `variables`. Factors keep their sequence.
    pub(crate) fn substitute(
        &self,
        context: &Context,
        element: &Polynomial,
        coefficients: &FieldMap,
        variables: &[Polynomial],
    ) -> Result<Polynomial> {
        let (mut expander, mut powers, mut terms) =
            (Expander::new(self), FxHashMap::default(), Vec::new());
        for term in element.terms() {
            context.check()?;
            let unit = Monomial::one(self.variables()).with_component(term.monomial.component());
            let mut product = Polynomial::term(unit, Scalar::ONE);
            for variable in term.monomial.support().rev() {
                let key = (variable, term.monomial.exponents()[variable]);
                if let Entry::Vacant(place) = powers.entry(key) {
                    place.insert(expander.power(context, &variables[variable], key.1.into())?);
                }
                product = expander.product(context, &powers[&key], &product)?;
            }
            terms.extend(
                self.scale(&coefficients.apply(context, &term.coefficient)?, &product)
                    .into_terms(),
            );
        }
        Ok(self.sum(terms))
    }
}
