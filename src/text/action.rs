//! Relations between a variable and a parameter, such as `Dx*x = x*Dx + 1`.
//!
//! Products are formal. A variable with a parameter on its right is held in the component [`PASSING`] plus the number
//! of the parameter.

use super::expression::Multiplication;
use super::print::Printer;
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
pub(super) struct Passing<'a>(pub(super) Expander<'a>);

impl Passing<'_> {
    fn join(&self, left: &Term, right: &Term) -> Result<Term> {
        let field = self.0.ring().field();
        let mut monomial = left.monomial.times(&right.monomial)?;
        if left.monomial.support().next().is_none() || right.coefficient.is_number() {
            return Ok(Term {
                monomial,
                coefficient: field.mul(&left.coefficient, &right.coefficient),
            });
        }
        let parameter =
            (0..field.parameters().len()).find(|&own| field.parameter(own) == right.coefficient);
        let parameter = parameter
            .filter(|_| monomial.component() == 0)
            .ok_or_else(malformed)?;
        monomial = monomial.with_component(PASSING + parameter as u16);
        Ok(Term {
            monomial,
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
        self.0.check_product(left, right)?;
        let pairs = left
            .terms()
            .iter()
            .flat_map(|a| right.terms().iter().map(move |b| (a, b)));
        let terms = pairs.map(|(a, b)| context.check().and_then(|()| self.join(a, b)));
        Ok(self.0.ring().sum(terms.collect::<Result<Vec<_>>>()?))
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
    let (field, variable) = (
        ring.field(),
        passing.monomial.support().next().ok_or_else(malformed)?,
    );
    let (alone, factor) = (
        Monomial::power(ring.variables(), variable, 1),
        field.neg(&field.inverse(&passing.coefficient)),
    );
    let parameter = usize::from(passing.monomial.component() - PASSING);
    let mut action = Action {
        variable,
        parameter,
        image: Scalar::ZERO,
        tail: Scalar::ZERO,
    };
    for term in difference.terms() {
        match &term.monomial {
            monomial if *monomial == alone => action.image = field.mul(&factor, &term.coefficient),
            monomial if *monomial == Monomial::one(ring.variables()) => {
                action.tail = field.mul(&factor, &term.coefficient)
            }
            monomial if *monomial == alone.with_component(passing.monomial.component()) => {}
            _ => return Err(malformed()),
        }
    }
    Ok(Some(action))
}

/// `variable*parameter = ..`
pub(crate) fn action_text(ring: &Ring, action: &Action) -> String {
    let right = ring.add(
        &ring.scale(&action.image, &ring.variable(action.variable)),
        &ring.constant(action.tail.clone()),
    );
    let (variable, parameter) = (
        &ring.names()[action.variable],
        &ring.field().parameters()[action.parameter],
    );
    format!(
        "{variable}*{parameter} = {}",
        Printer::text(ring, None, &right)
    )
}
