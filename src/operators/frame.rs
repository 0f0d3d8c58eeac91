//! Frames: normal forms that are known to be independent, and the coordinates of others in them.

use super::span::Span;
use crate::algebra::{Polynomial, Ring};
use crate::arithmetic::Scalar;
use crate::certify::linear::Combinations;
use crate::driver::{Grounded, Session};
use crate::error::Result;
use crate::modular::Specialisation;
use crate::monomial::Monomial;
use crate::runtime::Context;

pub(super) struct Frame<'a> {
    ring: &'a Ring,
    forms: Vec<Polynomial>,
    evidence: Evidence,
}

/// How the forms are seen to be independent.
enum Evidence {
    /// Their span at a point. There a further form may only seem to depend on them.
    AtPoint(Span),
    /// Combinations of them with distinct leading monomials, monic.
    Triangle(Vec<Polynomial>),
}

impl<'a> Frame<'a> {
    /// The empty frame for forms with these `monomials`. Without a point to look `at`, it is an exact one.
    pub(super) fn new(
        context: &Context,
        ring: &'a Ring,
        monomials: Vec<Monomial>,
        at: Option<Specialisation>,
    ) -> Result<Self> {
        let evidence = match at {
            Some(at) => {
                Evidence::AtPoint(Span::new(context, at, ring.order(), monomials.into_iter())?)
            }
            None => Evidence::Triangle(Vec::new()),
        };
        Ok(Self {
            ring,
            forms: Vec::new(),
            evidence,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.forms.len()
    }

    pub(super) fn is_exact(&self) -> bool {
        matches!(self.evidence, Evidence::Triangle(_))
    }

    /// Adds `form` if it is seen to be independent, and tells whether it is.
    pub(super) fn extend(&mut self, context: &Context, form: &Polynomial) -> Result<bool> {
        let is_independent = match &mut self.evidence {
            Evidence::AtPoint(span) => span.insert(context, form)?,
            Evidence::Triangle(triangle) => extend_triangle(context, self.ring, triangle, form)?,
        };
        if is_independent {
            self.forms.push(form.clone());
        }
        Ok(is_independent)
    }

    /// The coordinates of each of `targets`, if all are combinations of the forms.
    pub(super) fn coordinates(
        &self,
        session: &mut Session,
        targets: &[Polynomial],
    ) -> Result<Option<Grounded<Vec<Vec<Scalar>>>>> {
        let pivots: Vec<Monomial> = match &self.evidence {
            Evidence::AtPoint(span) => span.leads().cloned().collect(),
            Evidence::Triangle(triangle) => leads_of(triangle),
        };
        let combinations = Combinations {
            field: self.ring.field(),
            elements: &self.forms,
            pivots: &pivots,
            targets,
        };
        combinations.solve(session)
    }
}

pub(super) fn leads_of(elements: &[Polynomial]) -> Vec<Monomial> {
    let leads = elements.iter().filter_map(Polynomial::leading_monomial);
    leads.cloned().collect()
}

/// Adds what is left of `form` modulo `triangle`, and tells whether anything is.
fn extend_triangle(
    context: &Context,
    ring: &Ring,
    triangle: &mut Vec<Polynomial>,
    form: &Polynomial,
) -> Result<bool> {
    let mut rest = form.clone();
    while let Some(lead) = rest.terms().first() {
        context.check()?;
        let has_that_lead = |row: &&Polynomial| row.leading_monomial() == Some(&lead.monomial);
        let Some(pivot) = triangle.iter().find(has_that_lead) else {
            triangle.push(ring.scale(&ring.field().inverse(&lead.coefficient), &rest));
            return Ok(true);
        };
        rest = ring.sub(&rest, &ring.scale(&lead.coefficient, pivot));
    }
    Ok(false)
}
