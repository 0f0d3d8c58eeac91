//! Variables that act on the coefficients: `variable * c = σ(c) * variable + δ(c)`.
//!
//! Such a variable, an *operator*, commutes with all other variables, and the coefficients of the relations are
//! constants for it. So the products of monomials are those of the algebra without actions.

use super::Ring;
use crate::arithmetic::{Field, Scalar};
use crate::error::{Error, ErrorKind, Result};

/// `variable * parameter = image * variable + tail`
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Action {
    pub(crate) variable: usize,
    pub(crate) parameter: usize,
    pub(crate) image: Scalar,
    pub(crate) tail: Scalar,
}

/// What becomes of a coefficient `c` when a variable passes it.
pub(crate) struct Passed {
    /// `σ(c)`
    pub(crate) image: Scalar,
    /// `δ(c)`
    pub(crate) tail: Scalar,
}

impl Action {
    /// Whether σ leaves the parameter alone.
    pub(crate) fn is_derivation(&self, field: &Field) -> bool {
        self.image == field.parameter(self.parameter)
    }

    /// If σ moves a parameter, the product rule forces `δ = ratio * (σ - 1)` with one ratio for all coefficients.
    fn ratio(&self, field: &Field) -> Option<Scalar> {
        let step = field.add(&self.image, &field.neg(&field.parameter(self.parameter)));
        (!step.is_zero()).then(|| field.mul(&self.tail, &field.inverse(&step)))
    }
}

impl Ring {
    /// The actions of `variable`, by rising parameter.
    pub(crate) fn actions_of(&self, variable: usize) -> &[Action] {
        let before = |bound: usize| {
            self.actions()
                .partition_point(|action| action.variable < bound)
        };
        &self.actions()[before(variable)..before(variable + 1)]
    }

    pub(crate) fn is_operator(&self, variable: usize) -> bool {
        !self.actions_of(variable).is_empty()
    }

    /// The parameters that some variable acts on, rising.
    pub(crate) fn moved_parameters(&self) -> Vec<usize> {
        let is_moved = |&parameter: &usize| {
            self.actions()
                .iter()
                .any(|action| action.parameter == parameter)
        };
        (0..self.field().parameters().len())
            .filter(is_moved)
            .collect()
    }

    /// Whether `value` commutes with `variable`.
    pub(crate) fn is_constant_for(&self, variable: usize, value: &Scalar) -> bool {
        let Scalar::Function(fraction) = value else {
            return true;
        };
        !self
            .actions_of(variable)
            .iter()
            .any(|action| fraction.involves(action.parameter))
    }

    pub(crate) fn pass(&self, variable: usize, value: &Scalar) -> Result<Passed> {
        let (field, actions) = (self.field(), self.actions_of(variable));
        if self.is_constant_for(variable, value) {
            return Ok(Passed {
                image: value.clone(),
                tail: Scalar::ZERO,
            });
        }
        let Some(ratio) = actions[0].ratio(field) else {
            let slopes: Vec<Scalar> = actions
                .iter()
                .map(|action| field.derivative(value, action.parameter))
                .collect();
            let tail = field.dot(
                slopes
                    .iter()
                    .zip(actions)
                    .map(|(slope, action)| [slope, &action.tail]),
            );
            return Ok(Passed {
                image: value.clone(),
                tail,
            });
        };
        let mut image = value.clone();
        for action in actions {
            image = field
                .substitute(&image, action.parameter, &action.image)?
                .expect("σ is invertible");
        }
        Ok(Passed {
            tail: field.dot([[&ratio, &image], [&field.neg(&ratio), value]]),
            image,
        })
    }

    /// Fails unless the actions are as the head of this file says, are invertible, and commute.
    pub(crate) fn check_actions(&self) -> Result<()> {
        self.actions()
            .iter()
            .try_for_each(|action| self.check_action(action))?;
        let operators: Vec<usize> = (0..self.variables())
            .filter(|&variable| self.is_operator(variable))
            .collect();
        for (index, &first) in operators.iter().enumerate() {
            for &second in &operators[..index] {
                let actions = self.actions_of(first).iter().chain(self.actions_of(second));
                actions
                    .into_iter()
                    .try_for_each(|action| self.check_commute([second, first], action.parameter))?;
            }
        }
        Ok(())
    }

    fn check_action(&self, action: &Action) -> Result<()> {
        let (field, variable) = (self.field(), action.variable);
        let (name, parameter) = (
            &self.names()[variable],
            &field.parameters()[action.parameter],
        );
        let refuse = |kind, fault: &str| {
            Err(Error::new(
                kind,
                format!("the action of {name} on {parameter} {fault}"),
            ))
        };
        if field.modulus().is_some() {
            return refuse(
                ErrorKind::Unsupported,
                "is not supported: that parameter has a modulus",
            );
        }
        let slope = field.derivative(&action.image, action.parameter);
        let offset = field.add(
            &action.image,
            &field.neg(&field.mul(&slope, &field.parameter(action.parameter))),
        );
        let is_constant =
            |value: &Scalar| (0..self.variables()).all(|other| self.is_constant_for(other, value));
        if slope.is_zero() || !is_constant(&slope) || !is_constant(&offset) {
            let form = format!("{name}*{parameter} = (a*{parameter} + b)*{name} + c");
            let fault = format!(
                "must be invertible: write {form}, with a not zero, and with no action on a or b"
            );
            return refuse(ErrorKind::InvalidRelation, &fault);
        }
        let first = &self.actions_of(variable)[0];
        if action.ratio(field) != first.ratio(field) {
            let other = &field.parameters()[first.parameter];
            let fault = format!(
                "contradicts that on {other}: {name}*{other}*{parameter} and {name}*{parameter}*{other} differ"
            );
            return refuse(ErrorKind::InvalidRelation, &fault);
        }
        for relation in self.relations() {
            let pair = format!(
                "{}*{}",
                self.names()[relation.later],
                self.names()[relation.earlier]
            );
            let mut values = relation
                .tail
                .terms()
                .iter()
                .map(|term| &term.coefficient)
                .chain([&relation.scale]);
            let is_involved = [relation.later, relation.earlier].contains(&variable)
                || relation.tail.monomials().any(|monomial| monomial.exponents()[variable] > 0)
                || values.any(|value| matches!(value, Scalar::Function(own) if own.involves(action.parameter)));
            if is_involved {
                return refuse(
                    ErrorKind::Unsupported,
                    &format!("is not supported: one of them occurs in the relation for {pair}"),
                );
            }
        }
        Ok(())
    }

    fn check_commute(&self, [a, b]: [usize; 2], parameter: usize) -> Result<()> {
        // The coefficients of outer*inner, inner, outer and 1 in outer*inner*parameter.
        let product = |outer: usize, inner: usize| -> Result<[Scalar; 4]> {
            let once = self.pass(inner, &self.field().parameter(parameter))?;
            let (high, low) = (
                self.pass(outer, &once.image)?,
                self.pass(outer, &once.tail)?,
            );
            Ok([high.image, high.tail, low.image, low.tail])
        };
        let mut swapped = product(b, a)?;
        swapped.swap(1, 2);
        if product(a, b)? == swapped {
            return Ok(());
        }
        let (a, b, parameter) = (
            &self.names()[a],
            &self.names()[b],
            &self.field().parameters()[parameter],
        );
        Err(Error::new(
            ErrorKind::InvalidRelation,
            format!("the actions of {a} and {b} on {parameter} do not commute"),
        ))
    }
}
