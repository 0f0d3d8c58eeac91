//! Claims that elements reduce to zero.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use crate::algebra::{Polynomial, Ring, Term};
use crate::arithmetic::euclid::lcm;
use crate::error::Result;
use crate::runtime::Context;

/// That certain elements reduce to zero by `basis`.
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub(crate) ring: Ring,
    pub(crate) basis: Arc<Vec<Polynomial>>,
    pub(crate) members: Vec<Polynomial>,
    /// The S-polynomials too: `basis` is a left Gröbner basis.
    pub(crate) pairs: bool,
    /// The products of `basis` with the variables from the right too: its left module is two-sided.
    pub(crate) right_products: bool,
}

impl Claim {
    /// That `members` reduce to zero by `reducers`, of which the first that divides a monomial reduces it.
    pub(crate) fn members(
        ring: &Ring,
        reducers: Arc<Vec<Polynomial>>,
        members: Vec<Polynomial>,
    ) -> Self {
        Self {
            ring: ring.clone(),
            basis: reducers,
            members,
            pairs: false,
            right_products: false,
        }
    }

    /// That `basis` is a left or two-sided Gröbner basis of a module that contains `members`.
    pub(crate) fn basis(
        ring: &Ring,
        basis: Arc<Vec<Polynomial>>,
        members: Vec<Polynomial>,
        two_sided: bool,
    ) -> Self {
        Self {
            ring: ring.clone(),
            basis,
            members,
            pairs: true,
            right_products: two_sided,
        }
    }

    /// The variables whose products with the basis from the right must reduce to zero.
    pub(super) fn right_factors(&self) -> Vec<usize> {
        if !self.right_products {
            return Vec::new();
        }
        let central = self.ring.central_variables();
        (0..central.len())
            .filter(|&variable| !central[variable])
            .collect()
    }
}

/// `element` times the least common denominator of its coefficients.
pub(crate) fn integral(context: &Context, element: &Polynomial) -> Result<Polynomial> {
    times_denominator(context, element, &common_denominator(context, element)?)
}

pub(crate) fn common_denominator(context: &Context, element: &Polynomial) -> Result<BigUint> {
    let mut common = BigUint::one();
    for term in element.terms().iter().rev() {
        context.check()?;
        common = lcm(&common, &term.coefficient.denominator());
    }
    Ok(common)
}

/// `element` times a `common` denominator of its coefficients. This takes no gcd, as a product of fractions would.
pub(crate) fn times_denominator(
    context: &Context,
    element: &Polynomial,
    common: &BigUint,
) -> Result<Polynomial> {
    let mut terms = Vec::with_capacity(element.terms().len());
    for term in element.terms() {
        context.check()?;
        let denominator = term.coefficient.denominator();
        debug_assert!((common % &*denominator).is_zero());
        let integer = &*term.coefficient.numerator() * BigInt::from(common / &*denominator);
        terms.push(Term {
            monomial: term.monomial.clone(),
            coefficient: integer.into(),
        });
    }
    Ok(Polynomial::from_falling(terms))
}
