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
                .map(|parameter| field.parameter(parameter))
                .collect(),
        }
    }

    pub(crate) fn apply(&self, context: &Context, value: &Scalar) -> Result<Scalar> {
        let Scalar::Function(fraction) = value else {
            return self.target.element(value.clone());
        };
        let image = self.target.image_of(context, fraction, &|polynomial| {
            self.polynomial(context, polynomial)
        })?;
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
            for (image, &exponent) in self.images.iter().zip(exponents) {
                if exponent > 0 {
                    let power = self.target.pow(context, image, exponent.into())?;
                    product = self.target.mul(&product, &power);
                }
            }
            let number = self
                .target
                .element(coefficient.clone().over(&Integer::ONE))?;
            summands.push([number, product]);
        }
        self.target
            .checked_dot(context, summands.iter().map(<[_; 2]>::each_ref))
    }

    /// `element` with the same monomials.
    pub(crate) fn element(&self, context: &Context, element: &Polynomial) -> Result<Polynomial> {
        let mut terms = Vec::with_capacity(element.terms().len());
        for term in element.terms() {
            terms.push(Term {
                monomial: term.monomial.clone(),
                coefficient: self.apply(context, &term.coefficient)?,
            });
        }
        Ok(Polynomial::from_falling(terms))
    }

    /// `ring` over the target. A parameter that is acted on must become a parameter.
    pub(crate) fn ring(&self, context: &Context, ring: &Ring) -> Result<Ring> {
        let mut relations = Vec::new();
        for relation in ring.relations() {
            relations.push(Relation {
                scale: self.apply(context, &relation.scale)?,
                tail: self.element(context, &relation.tail)?,
                ..*relation
            });
        }
        let image = Ring::new(
            self.target,
            ring.names().to_vec(),
            ring.order().clone(),
            relations,
        )?;
        let mut actions = Vec::new();
        for action in ring.actions() {
            actions.push(self.action(context, ring, action)?);
        }
        let image = image.with_actions(actions);
        image.check_actions(context)?;
        Ok(image)
    }

    /// An action of `ring`, over the target.
    fn action(&self, context: &Context, ring: &Ring, action: &Action) -> Result<Action> {
        let image = &self.images[action.parameter];
        let is_image = |&parameter: &usize| self.target.parameter(parameter) == *image;
        let Some(parameter) = (0..self.target.parameters().len()).find(is_image) else {
            let variable = &ring.names()[action.variable];
            let parameter = &ring.field().parameters()[action.parameter];
            return Err(Error::new(
                ErrorKind::InvalidArgument,
                format!("{parameter} cannot be given a value: {variable} acts on it"),
            ));
        };
        Ok(Action {
            variable: action.variable,
            parameter,
            image: self.apply(context, &action.image)?,
            tail: self.apply(context, &action.tail)?,
        })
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
        let mut expander = Expander::new(self);
        let mut powers = FxHashMap::default();
        let mut terms = Vec::new();
        for term in element.terms() {
            context.check()?;
            let unit = Monomial::one(self.variables()).with_component(term.monomial.component());
            let mut product = Polynomial::term(unit, Scalar::ONE);
            for variable in term.monomial.support().rev() {
                let exponent = term.monomial.exponents()[variable];
                let key = (variable, exponent);
                if let Entry::Vacant(place) = powers.entry(key) {
                    place.insert(expander.power(context, &variables[variable], exponent.into())?);
                }
                product = expander.product(context, &powers[&key], &product)?;
            }
            let coefficient = coefficients.apply(context, &term.coefficient)?;
            terms.extend(self.scale(&coefficient, &product).into_terms());
        }
        self.checked_sum(context, terms)
    }
}
