//! Factors of elements of a commutative algebra over Q, which are found as those of polynomials in parameters.

use super::factors::CoprimeBase;
use crate::algebra::{Polynomial, Ring, Term};
use crate::arithmetic::{Field, Integer, Multivariate, Scalar};
use crate::error::Result;
use crate::limits::check_dense_exponent;
use crate::monomial::Monomial;
use crate::runtime::Context;

/// `element`, up to a number, with the parameters of `field` for its variables.
fn in_parameters(field: &Field, element: &Polynomial) -> Result<Multivariate> {
    for &exponent in element.monomials().flat_map(Monomial::exponents) {
        check_dense_exponent(exponent)?;
    }
    let exponents = |term: &Term| term.monomial.exponents().to_vec();
    let polynomial = field.polynomial_of(
        element
            .terms()
            .iter()
            .map(|term| (exponents(term), &term.coefficient)),
    );
    Ok(field.as_fraction(&polynomial).numerator.clone())
}

/// The inverse of [`in_parameters`] for a factor of such an element, with a positive leading coefficient.
fn in_variables(ring: &Ring, polynomial: &Multivariate) -> Polynomial {
    let term = |(exponents, coefficient): (&[u32], &Integer)| Term {
        monomial: Monomial::new(exponents.iter().copied(), 0),
        coefficient: coefficient.clone().over(&Integer::ONE),
    };
    let element = ring.sum(polynomial.terms().map(term));
    if element.terms()[0].coefficient.is_negative() {
        ring.scale(&Scalar::from(-1), &element)
    } else {
        element
    }
}

fn is_number(element: &Polynomial) -> bool {
    element
        .monomials()
        .all(|monomial| monomial.support().next().is_none())
}

/// Factors whose product is `element`, which is not zero: a number unless that is 1, and then primitive polynomials by
/// rising degree, each as often as it divides.
pub(crate) fn factors(
    context: &Context,
    ring: &Ring,
    element: &Polynomial,
) -> Result<Vec<Polynomial>> {
    if is_number(element) {
        return Ok(vec![element.clone()]);
    }
    let field = ring.field().with_parameters(ring.names().to_vec(), None);
    let polynomial = in_parameters(&field, element)?;
    let mut number = element.terms()[0].coefficient.clone();
    let mut factors = Vec::new();
    let bases = CoprimeBase::new(context, &field, [&polynomial].into_iter())?;
    for factor in bases.factors(context, &polynomial)? {
        let base = in_variables(ring, &factor.base);
        let lead = ring.field().pow(
            context,
            &base.terms()[0].coefficient,
            factor.exponent.into(),
        )?;
        number = ring.field().mul(&number, &lead.inverse());
        factors.extend(vec![base; factor.exponent as usize]);
    }
    if !number.is_one() {
        factors.insert(0, ring.constant(number));
    }
    Ok(factors)
}

/// Factors of `elements`, none of which is zero, that are coprime in pairs and without squares. Their product has the
/// same zeros as that of the elements.
pub(crate) fn distinct_factors(
    context: &Context,
    ring: &Ring,
    elements: &[Polynomial],
) -> Result<Vec<Polynomial>> {
    if elements.iter().all(is_number) {
        return Ok(Vec::new());
    }
    let field = ring.field().with_parameters(ring.names().to_vec(), None);
    let polynomials: Vec<Multivariate> = elements
        .iter()
        .map(|element| in_parameters(&field, element))
        .collect::<Result<_>>()?;
    let base = CoprimeBase::new(context, &field, polynomials.iter())?;
    let factors = base.bases().iter().map(|factor| in_variables(ring, factor));
    Ok(factors.collect())
}
