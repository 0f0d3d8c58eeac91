//! What the leading monomials of a basis say about the quotient. Its standard monomials, those that no leading monomial
//! divides, are a basis of the quotient as a vector space, on either side.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::Submodule;
use super::hilbert::{Numerator, numerator};
use crate::algebra::Ring;
use crate::arithmetic::Scalar;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_STANDARD_MONOMIALS;
use crate::monomial::Monomial;
use crate::runtime::Context;

/// The leading monomials of a Gröbner basis.
pub(crate) struct Staircase<'a> {
    ring: &'a Ring,
    /// The monomial ideal in each component.
    components: Vec<Vec<Monomial>>,
}

impl<'a> Staircase<'a> {
    /// The generators of `basis` must be a Gröbner basis over the G-algebra.
    pub(crate) fn new(basis: &Submodule<'a>) -> Self {
        let mut components = vec![Vec::new(); basis.rank];
        for lead in basis
            .generators
            .iter()
            .filter_map(|element| element.leading_monomial())
        {
            components[usize::from(lead.component())].push(lead.with_component(0));
        }
        Self {
            ring: basis.ring,
            components,
        }
    }

    /// The Gelfand-Kirillov dimension, or `None` for the zero module.
    pub(crate) fn dimension(&self, context: &Context) -> Result<Option<usize>> {
        // It is the order of the Hilbert series' pole at 1, and the radical has the same with a shorter numerator.
        let radical = |lead: &Monomial| {
            Monomial::new(lead.exponents().iter().map(|&exponent| exponent.min(1)), 0)
        };
        let variables = self.ring.variables();
        let components = self
            .components
            .iter()
            .map(|leads| leads.iter().map(radical).collect())
            .collect();
        let numerator = Self {
            components,
            ..*self
        }
        .standard_numerator(context)?;
        for order in 0..=variables {
            if !taylor_coefficient(context, &numerator, order)?.is_zero() {
                return Ok(Some(variables - order));
            }
        }
        Ok(None)
    }

    /// The number of standard monomials, if it is finite.
    pub(crate) fn size(&self, context: &Context) -> Result<Option<BigUint>> {
        if !self
            .ring
            .has_finite_staircase(self.components.len(), &self.leads())
        {
            return Ok(None);
        }
        // The series is a polynomial, and this is its value at 1.
        let value = taylor_coefficient(
            context,
            &self.standard_numerator(context)?,
            self.ring.variables(),
        )?;
        Ok(Some(value.into_parts().1))
    }

    /// The standard monomials, rising.
    pub(crate) fn monomials(&self, context: &Context) -> Result<Vec<Monomial>> {
        let infinite = || {
            Error::new(
                ErrorKind::NoSolution,
                "the quotient has infinite dimension as a vector space",
            )
        };
        let size = self.size(context)?.ok_or_else(infinite)?;
        if size > MAX_STANDARD_MONOMIALS.into() {
            let message =
                format!("{size} standard monomials exceed the limit of {MAX_STANDARD_MONOMIALS}");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        self.ring
            .standard_monomials(context, self.components.len(), &self.leads())?
            .ok_or_else(infinite)
    }

    /// The numerator of the Hilbert series for these degrees of the variables and of the unit vectors.
    pub(crate) fn numerator(
        &self,
        context: &Context,
        weights: &[i64],
        shifts: &[i64],
    ) -> Result<Numerator> {
        let mut sum = Numerator::default();
        for (leads, &shift) in self.components.iter().zip(shifts) {
            sum.add_multiple(
                &Scalar::ONE,
                shift,
                &numerator(context, leads.clone(), weights)?,
            );
        }
        Ok(sum)
    }

    fn standard_numerator(&self, context: &Context) -> Result<Numerator> {
        self.numerator(
            context,
            &vec![1; self.ring.variables()],
            &vec![0; self.components.len()],
        )
    }

    /// The leading monomials, each in its component.
    fn leads(&self) -> Vec<Monomial> {
        let mut all = Vec::new();
        for (component, leads) in self.components.iter().enumerate() {
            all.extend(
                leads
                    .iter()
                    .map(|lead| lead.with_component(component as u16)),
            );
        }
        all
    }
}

/// The coefficient of `(t - 1)^order` in a numerator without negative degrees.
fn taylor_coefficient(context: &Context, numerator: &Numerator, order: usize) -> Result<BigInt> {
    let mut sum = BigInt::zero();
    for (&degree, coefficient) in numerator.0.range(order as i64..) {
        context.check()?;
        let binomial =
            (1..=order as i64).fold(BigInt::from(1), |product, k| product * (degree + 1 - k) / k);
        sum += binomial * &*coefficient.numerator();
    }
    Ok(sum)
}
