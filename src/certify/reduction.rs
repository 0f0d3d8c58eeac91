//! Membership, normal forms and minimal polynomials modulo a Gröbner basis that is given.
//!
//! A normal form has only standard monomials, so it is right if it differs from its element by a member. A polynomial
//! that annihilates is the minimal one, because the lower powers are independent even modulo a prime.

use std::sync::Arc;

use super::{begun, grounds};
use crate::algebra::{Polynomial, Products, Ring, Term};
use crate::arithmetic::Scalar;
use crate::arithmetic::euclid::lcm;
use crate::direct;
use crate::driver::{Grounded, Plan, Session};
use crate::error::Result;
use crate::program::{Program, Step};
use crate::proof::{BITS_IN_A_BATCH, Claim, common_denominator, integral, times_denominator};
use crate::runtime::Context;
use crate::tuning::membership::HIGH_POWER;

/// Whether `elements` are a left, or two-sided, Gröbner basis. Either answer is proved.
pub(crate) fn is_basis(
    session: &mut Session,
    ring: &Ring,
    elements: &[Polynomial],
    two_sided: bool,
) -> Result<bool> {
    let directly = |context: &Context| direct::is_basis(context, ring, elements, two_sided);
    if let Some(answer) = session.directly(directly)? {
        return Ok(answer);
    }
    let context = session.context();
    let mut products = Vec::new();
    if two_sided {
        // A parameter that is acted on does not commute, so that it too must multiply from the right.
        for parameter in ring.moved_parameters() {
            let factor = ring.constant(ring.field().parameter(parameter));
            let product = |element| ring.multiply(&context, element, &factor);
            products.extend(context.map(elements, product)?);
        }
    }
    let basis = Arc::new(elements.to_vec());
    session.decide(Claim::basis(ring, basis, products, two_sided))
}

/// Whether all `elements` reduce to zero by the left Gröbner `basis`. Either answer is proved.
pub(crate) fn contains(
    session: &mut Session,
    ring: &Ring,
    basis: &[Polynomial],
    elements: &[Polynomial],
) -> Result<bool> {
    let directly = |context: &Context| direct::contains(context, ring, basis, elements);
    if let Some(answer) = session.directly(directly)? {
        return Ok(answer);
    }
    let basis = Arc::new(basis.to_vec());
    session.decide(Claim::members(ring, basis, elements.to_vec()))
}

pub(super) fn normal_forms(
    session: &mut Session,
    ring: &Ring,
    basis: Vec<Polynomial>,
    elements: &[Polynomial],
) -> Result<Grounded> {
    let step = Step::NormalForms(elements.to_vec());
    let program = Arc::new(Program::of_step(ring, basis, step));
    session.solve(program.clone(), |session, offer| {
        let forms = offer.candidate.elements.as_slice();
        debug_assert_eq!(forms.len(), elements.len());
        let difference = |(element, form)| ring.sub(element, form);
        let members: Vec<Polynomial> = elements.iter().zip(forms).map(difference).collect();
        let holds = contains(session, ring, &program.inputs, &members)?;
        Ok(holds.then_some(grounds::REDUCTION))
    })
}

/// The normal forms `r_k` of the first `count` powers of `element`. Each `element * r_k - r_(k+1)` is a member.
pub(super) fn powers(
    session: &mut Session,
    ring: &Ring,
    basis: &[Polynomial],
    element: &Polynomial,
    count: u16,
) -> Result<Grounded> {
    let program = program_for_powers(ring, basis, element, count);
    let context = session.context();
    let one = ring.constant(Scalar::ONE);
    session.solve(Arc::new(program), |session, offer| {
        let forms = offer.candidate.elements.as_slice();
        debug_assert_eq!(forms.len(), usize::from(count));
        let previous_forms = std::iter::once(&one).chain(forms);
        let members = context.map(previous_forms.zip(forms), |(previous, form)| {
            product_minus(&context, ring, element, previous, form)
        })?;
        let holds = session.decide(Claim::members(ring, Arc::new(basis.to_vec()), members))?;
        Ok(holds.then_some(grounds::REDUCTION))
    })
}

/// A multiple of `left * right - subtrahend`.
fn product_minus(
    context: &Context,
    ring: &Ring,
    left: &Polynomial,
    right: &Polynomial,
    subtrahend: &Polynomial,
) -> Result<Polynomial> {
    if ring.field().has_parameters() {
        return Ok(ring.sub(&ring.multiply(context, left, right)?, subtrahend));
    }
    let common = lcm(
        &common_denominator(context, right)?,
        &common_denominator(context, subtrahend)?,
    );
    let product = ring.multiply(context, left, &times_denominator(context, right, &common)?)?;
    Ok(ring.sub(&product, &times_denominator(context, subtrahend, &common)?))
}

/// The result of `step`, which asks for the minimal polynomial of `element`.
pub(super) fn minimal_polynomial(
    session: &mut Session,
    ring: &Ring,
    basis: Vec<Polynomial>,
    step: &Step,
    element: &Polynomial,
) -> Result<Grounded> {
    let program = Arc::new(Program::of_step(ring, basis.clone(), step.clone()));
    let basis = Arc::new(basis);
    session.solve(program, |session, offer| {
        debug_assert_eq!(offer.candidate.elements.len(), 1);
        let polynomial = &offer.candidate.elements[0];
        let both = vec![element.clone(), polynomial.clone()];
        let name = Claim::members(ring, basis.clone(), both);
        session.test_by_plan(&name, |session| {
            let claim = annihilation(session, ring, &basis, polynomial, element)?;
            Ok(match claim {
                Some(claim) => Plan::test([claim], grounds::REDUCTION),
                None => Plan::Reject,
            })
        })
    })
}

/// A claim that holds if and only if `polynomial(element)` lies in the left ideal of `basis`, if one can be prepared.
pub(super) fn annihilation(
    session: &mut Session,
    ring: &Ring,
    basis: &Arc<Vec<Polynomial>>,
    polynomial: &Polynomial,
    element: &Polynomial,
) -> Result<Option<Arc<Claim>>> {
    let context = session.context();
    let degree = degree(polynomial);
    let claim = |member| Claim::members(ring, basis.clone(), vec![member]);
    let expand = || substitute(&context, ring, polynomial, element).map(claim);
    if degree < HIGH_POWER {
        return Ok(Some(Arc::new(expand()?)));
    }
    // The normal forms of the powers have about as long coefficients, and those may be the main cost.
    let is_long = |term: &Term| term.coefficient.bits() > BITS_IN_A_BATCH;
    if !ring.field().has_parameters() && polynomial.terms().iter().any(is_long) {
        let expanded = Arc::new(expand()?);
        let program = program_for_powers(ring, basis, element, degree);
        if begun::claim(session, &expanded)? || is_no_larger(session, &expanded, &program)? {
            return Ok(Some(expanded));
        }
    } else if let Some(expanded) = begun::costly_claim(session, expand)? {
        return Ok(Some(Arc::new(expanded)));
    }
    let remainder = session.run_unrecorded(u64::MAX, |session| {
        let forms = powers(session, ring, basis, element, degree)?;
        debug_assert!(forms.is_proved());
        combine(&session.context(), ring, polynomial, &forms.value)
    })?;
    // All is normal forms but the constant term, which the unit ideal would reduce.
    Ok(remainder.map(claim).map(Arc::new))
}

/// Whether the matrices of `claim` take no more work than one run of `program`.
fn is_no_larger(session: &mut Session, claim: &Arc<Claim>, program: &Program) -> Result<bool> {
    let work = session.run_at_one_prime(program)?.work;
    Ok(session.estimate(claim, work)?.is_some())
}

fn program_for_powers(
    ring: &Ring,
    basis: &[Polynomial],
    element: &Polynomial,
    count: u16,
) -> Program {
    let element = element.clone();
    Program::of_step(ring, basis.to_vec(), Step::Powers { element, count })
}

/// The degree of a minimal polynomial.
fn degree(polynomial: &Polynomial) -> u16 {
    let lead = polynomial.leading_monomial();
    let degree = lead.map_or(0, |lead| lead.exponents()[0]);
    u16::try_from(degree).expect("a minimal polynomial keeps to its limit")
}

/// A multiple of `polynomial(element)`, by Horner's rule.
fn substitute(
    context: &Context,
    ring: &Ring,
    polynomial: &Polynomial,
    element: &Polynomial,
) -> Result<Polynomial> {
    let polynomial = if ring.field().has_parameters() {
        polynomial.clone()
    } else {
        integral(context, polynomial)?
    };
    let mut products = Products::new(ring);
    let mut terms = polynomial.terms().iter().peekable();
    let mut value = Polynomial::default();
    for exponent in (0..=degree(&polynomial)).rev() {
        value = products.multiply(context, element, &value)?;
        if let Some(term) =
            terms.next_if(|term| term.monomial.exponents()[0] == u32::from(exponent))
        {
            value = ring.add(&value, &ring.constant(term.coefficient.clone()));
        }
    }
    Ok(value)
}

/// A multiple of `polynomial` with `forms[k - 1]` in place of each `k`th power.
fn combine(
    context: &Context,
    ring: &Ring,
    polynomial: &Polynomial,
    forms: &[Polynomial],
) -> Result<Polynomial> {
    let one = ring.constant(Scalar::ONE);
    let form_for = |term: &Term| match term.monomial.exponents()[0] {
        0 => &one,
        exponent => &forms[exponent as usize - 1],
    };
    let summands = if ring.field().has_parameters() {
        context.map(polynomial.terms(), |term| {
            Ok(ring.scale(&term.coefficient, form_for(term)))
        })?
    } else {
        let denominators = context.map(forms, |form| common_denominator(context, form))?;
        let common = denominators.iter().fold(1_u8.into(), |a, b| lcm(&a, b));
        context.map(integral(context, polynomial)?.terms(), |term| {
            let form = times_denominator(context, form_for(term), &common)?;
            Ok(ring.scale(&term.coefficient, &form))
        })?
    };
    Ok(ring.sum(summands.into_iter().flat_map(Polynomial::into_terms)))
}
