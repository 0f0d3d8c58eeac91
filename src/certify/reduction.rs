//! Normal forms and minimal polynomials modulo a Gröbner basis that is given.
//!
//! A normal form has only standard monomials, so it is right if it differs from its element by a member. A polynomial
//! that annihilates is the minimal one, because the lower powers are independent even modulo a prime.

use std::sync::Arc;

use super::membership::HIGH_POWER;
use crate::algebra::{Polynomial, Products, Ring, Term};
use crate::arithmetic::Scalar;
use crate::arithmetic::euclid::lcm;
use crate::driver::Plan;
use crate::driver::Session;
use crate::error::Result;
use crate::modular::{Program, Step};
use crate::proof::{BITS_IN_A_BATCH, Claim, common_denominator, integral, times_denominator};
use crate::runtime::Context;

impl Session<'_> {
    pub(super) fn tested_normal_forms(
        &mut self,
        ring: &Ring,
        basis: Vec<Polynomial>,
        elements: &[Polynomial],
    ) -> Result<Vec<Polynomial>> {
        let steps = vec![Step::NormalForms(elements.to_vec())];
        let program = Arc::new(Program {
            ring: ring.clone(),
            inputs: basis,
            steps,
        });
        self.solve(program.clone(), |session, offer| {
            let forms = offer.candidate.elements.iter();
            let members: Vec<Polynomial> = elements
                .iter()
                .zip(forms)
                .map(|(a, b)| ring.sub(a, b))
                .collect();
            session.contains(ring, &program.inputs, &members)
        })
    }

    /// The normal forms `r_k` of the first `count` powers of `element`. Each `element * r_k - r_(k+1)` is a member.
    pub(super) fn tested_powers(
        &mut self,
        ring: &Ring,
        basis: &[Polynomial],
        element: &Polynomial,
        count: u16,
    ) -> Result<Vec<Polynomial>> {
        let program = powers(ring, basis, element, count);
        let (context, one) = (self.context(), ring.constant(Scalar::ONE));
        self.solve(Arc::new(program), |session, offer| {
            let forms = offer.candidate.elements.as_slice();
            let members = context.map(
                [&one].into_iter().chain(forms).zip(forms),
                |(form, next)| {
                    if ring.field().has_parameters() {
                        return Ok(ring.sub(&ring.multiply(&context, element, form)?, next));
                    }
                    let common = lcm(
                        &common_denominator(&context, form)?,
                        &common_denominator(&context, next)?,
                    );
                    let product = ring.multiply(
                        &context,
                        element,
                        &times_denominator(&context, form, &common)?,
                    )?;
                    Ok(ring.sub(&product, &times_denominator(&context, next, &common)?))
                },
            )?;
            session.decide(Claim::members(ring, Arc::new(basis.to_vec()), members))
        })
    }

    pub(super) fn tested_minimal_polynomial(
        &mut self,
        ring: &Ring,
        basis: Vec<Polynomial>,
        step: &Step,
        element: &Polynomial,
    ) -> Result<Vec<Polynomial>> {
        let program = Arc::new(Program {
            ring: ring.clone(),
            inputs: basis.clone(),
            steps: vec![step.clone()],
        });
        let basis = Arc::new(basis);
        self.solve(program, |session, offer| {
            let name = Claim::members(
                ring,
                basis.clone(),
                vec![element.clone(), offer.candidate.elements[0].clone()],
            );
            let plan = |session: &mut Self| {
                session.annihilation(ring, &basis, &offer.candidate.elements[0], element)
            };
            Ok(session.follow(&name, plan)?.is_some())
        })
    }

    /// The plan to prove that `polynomial(element)` lies in the left ideal of `basis`.
    pub(super) fn annihilation(
        &mut self,
        ring: &Ring,
        basis: &Arc<Vec<Polynomial>>,
        polynomial: &Polynomial,
        element: &Polynomial,
    ) -> Result<Plan> {
        let (context, degree) = (
            self.context(),
            polynomial
                .leading_monomial()
                .map_or(0, |lead| lead.exponents()[0]),
        );
        let claim = |member| Arc::new(Claim::members(ring, basis.clone(), vec![member]));
        // The normal forms of the powers have about as long coefficients, and those may be the main cost.
        let is_long = !ring.field().has_parameters()
            && polynomial
                .terms()
                .iter()
                .any(|term| term.coefficient.bits() > BITS_IN_A_BATCH);
        if degree < HIGH_POWER || is_long || self.is_recorded() {
            let expanded = claim(substitute(&context, ring, polynomial, element)?);
            let program = powers(ring, basis, element, degree);
            if degree < HIGH_POWER
                || self.has_verdicts(&expanded)?
                || is_long && self.is_no_larger(&expanded, &program)?
            {
                return Ok(Plan::proof([expanded]));
            }
        }
        let remainder = self.aside(u64::MAX, |session| {
            let forms = session.tested_powers(ring, basis, element, degree)?;
            combine(&session.context(), ring, polynomial, &forms)
        })?;
        // All is normal forms but the constant term, which the unit ideal would reduce.
        Ok(remainder.map_or(Plan::Reject, |remainder| Plan::proof([claim(remainder)])))
    }

    /// Whether the matrices of `claim` take no more work than one run of `program`.
    fn is_no_larger(&mut self, claim: &Arc<Claim>, program: &Program) -> Result<bool> {
        let work = self
            .try_at_one_prime(program, u64::MAX)?
            .map_or(0, |run| run.work);
        Ok(self.estimate(claim, work)?.is_some())
    }
}

fn powers(ring: &Ring, basis: &[Polynomial], element: &Polynomial, count: u16) -> Program {
    let steps = vec![Step::Powers {
        element: element.clone(),
        count,
    }];
    Program {
        ring: ring.clone(),
        inputs: basis.to_vec(),
        steps,
    }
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
    for degree in (0..=polynomial
        .leading_monomial()
        .map_or(0, |lead| lead.exponents()[0]))
        .rev()
    {
        value = products.multiply(context, element, &value)?;
        if let Some(term) = terms.next_if(|term| term.monomial.exponents()[0] == degree) {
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
    let form = |term: &Term| {
        usize::from(term.monomial.exponents()[0])
            .checked_sub(1)
            .map_or(&one, |index| &forms[index])
    };
    let summands = if ring.field().has_parameters() {
        context.map(polynomial.terms(), |term| {
            Ok(ring.scale(&term.coefficient, form(term)).into_terms())
        })?
    } else {
        let denominators = context.map(forms, |form| common_denominator(context, form))?;
        let common = denominators.iter().fold(1_u8.into(), |a, b| lcm(&a, b));
        context.map(integral(context, polynomial)?.terms(), |term| {
            Ok(ring
                .scale(
                    &term.coefficient,
                    &times_denominator(context, form(term), &common)?,
                )
                .into_terms())
        })?
    };
    Ok(ring.sum(summands.into_iter().flatten()))
}
