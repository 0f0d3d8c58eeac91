//! Relations between a variable and a parameter, such as `Dx*x = x*Dx + 1`.
//!
//! Products are formal. A variable with a parameter on its right is held in the component [`PASSING`] plus the number
//! of the parameter.

use super::expression::Multiplication;
use super::print::Printer;
use super::summation::add_up;
use crate::algebra::{Action, Expander, Polynomial, Ring, Term};
use crate::arithmetic::Scalar;
use crate::error::{Error, ErrorKind, Result};
use crate::monomial::Monomial;
use crate::runtime::Context;

const PASSING: u16 = 1;

fn malformed() -> Error {
    let form = "an action must read D*x = a*D + b, for a variable D, a parameter x, and coefficients a and b on the left";
    Error::new(ErrorKind::InvalidRelation, form)
}

/// Formal products, on top of the commutative ring.
pub(super) struct Passing<'a> {
    commutative: Expander<'a>,
}

impl<'a> Passing<'a> {
    pub(super) fn new(ring: &'a Ring) -> Self {
        Self {
            commutative: Expander::new(ring),
        }
    }

    fn join(&self, left: &Term, right: &Term) -> Result<Term> {
        let field = self.commutative.ring().field();
        let monomial = left.monomial.times(&right.monomial)?;
        if left.monomial.support().next().is_none() || right.coefficient.is_number() {
            return Ok(Term {
                monomial,
                coefficient: field.mul(&left.coefficient, &right.coefficient),
            });
        }
        if monomial.component() >= PASSING {
            return Err(malformed());
        }
        let parameter = (0..field.parameters().len())
            .find(|&parameter| field.parameter(parameter) == right.coefficient)
            .ok_or_else(malformed)?;
        Ok(Term {
            monomial: monomial.with_component(PASSING + parameter as u16),
            coefficient: left.coefficient.clone(),
        })
    }
}

impl Multiplication for Passing<'_> {
    const COMMUTATORS: bool = true;

    fn appends(&self, _: &Monomial, _: usize) -> bool {
        true
    }

    fn commutes(&self, monomial: &Monomial, value: &Scalar) -> bool {
        value.is_number() || monomial.support().next().is_none()
    }

    fn product(
        &mut self,
        context: &Context,
        left: &Polynomial,
        right: &Polynomial,
    ) -> Result<Polynomial> {
        self.commutative.check_product(left, right)?;
        let mut terms = Vec::new();
        for a in left.terms() {
            for b in right.terms() {
                context.check()?;
                terms.push(self.join(a, b)?);
            }
        }
        add_up(context, self.commutative.ring(), terms)
    }

    fn power(&mut self, _: &Context, base: &Polynomial, exponent: u64) -> Result<Polynomial> {
        if exponent == 1 {
            Ok(base.clone())
        } else {
            Err(malformed())
        }
    }
}

/// Solves `difference = 0` for its variable times a parameter, if it has such a product.
pub(super) fn solve(ring: &Ring, difference: &Polynomial) -> Result<Option<Action>> {
    let Some(passing) = difference
        .terms()
        .iter()
        .find(|term| term.monomial.component() >= PASSING)
    else {
        return Ok(None);
    };
    let field = ring.field();
    let variable = passing.monomial.support().next().ok_or_else(malformed)?;
    let alone = Monomial::power(ring.variables(), variable, 1);
    let factor = field.neg(&field.inverse(&passing.coefficient));
    let parameter = usize::from(passing.monomial.component() - PASSING);
    let mut action = Action {
        variable,
        parameter,
        image: Scalar::ZERO,
        tail: Scalar::ZERO,
    };
    for term in difference.terms() {
        if term.monomial == alone {
            action.image = field.mul(&factor, &term.coefficient);
        } else if term.monomial == Monomial::one(ring.variables()) {
            action.tail = field.mul(&factor, &term.coefficient);
        } else if term.monomial != alone.with_component(passing.monomial.component()) {
            return Err(malformed());
        }
    }
    Ok(Some(action))
}

/// The standard form of `variable*parameter`.
pub(crate) fn action_product(ring: &Ring, action: &Action) -> Polynomial {
    let lead = ring.scale(&action.image, &ring.variable(action.variable));
    ring.add(&lead, &ring.constant(action.tail.clone()))
}

/// `variable*parameter = ..`
pub(crate) fn action_text(ring: &Ring, action: &Action) -> String {
    let variable = &ring.names()[action.variable];
    let parameter = &ring.field().parameters()[action.parameter];
    let product = Printer::text(ring, None, &action_product(ring, action));
    format!("{variable}*{parameter} = {product}")
}
