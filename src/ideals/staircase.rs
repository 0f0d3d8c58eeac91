//! What the leading monomials of a basis say about the quotient. Its standard monomials, those that no leading monomial
//! divides, are a basis of the quotient as a vector space, on either side.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use rustc_hash::FxHashMap;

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
        if !self.components.iter().all(|leads| self.is_bounded(leads)) {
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
        let mut monomials = Vec::new();
        for (component, leads) in self.components.iter().enumerate() {
            self.enumerate(context, leads, |monomial| {
                monomials.push(monomial.with_component(component as u16))
            })?;
        }
        sort(context, monomials, self.ring)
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

    /// Whether some power of every variable is a multiple of one of `leads`.
    fn is_bounded(&self, leads: &[Monomial]) -> bool {
        let mut bounded = vec![false; self.ring.variables()];
        for lead in leads {
            let mut support = lead.support();
            match (support.next(), support.next()) {
                (None, _) => return true,
                (Some(variable), None) => bounded[variable] = true,
                _ => {}
            }
        }
        !bounded.contains(&false)
    }

    /// Visits the finitely many monomials that none of `leads` divides, counting like an odometer.
    fn enumerate(
        &self,
        context: &Context,
        leads: &[Monomial],
        mut visit: impl FnMut(&Monomial),
    ) -> Result<()> {
        // A lead that divides a monomial just after one of its wheels has turned ends in that wheel's very position.
        let mut stops: FxHashMap<(usize, u16), Vec<&Monomial>> = FxHashMap::default();
        for lead in leads {
            let Some(last) = lead.support().next_back() else {
                return Ok(());
            };
            stops
                .entry((last, lead.exponents()[last]))
                .or_default()
                .push(lead);
        }
        let mut monomial = Monomial::one(self.ring.variables());
        'visits: loop {
            context.check()?;
            visit(&monomial);
            for wheel in (0..self.ring.variables()).rev() {
                monomial.exponents_mut()[wheel] += 1;
                let candidates = stops.get(&(wheel, monomial.exponents()[wheel]));
                if !candidates
                    .into_iter()
                    .flatten()
                    .any(|lead| lead.divides(&monomial))
                {
                    continue 'visits;
                }
                monomial.exponents_mut()[wheel] = 0;
            }
            return Ok(());
        }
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

/// Sorts in pieces, between which the call can be stopped.
fn sort(context: &Context, mut monomials: Vec<Monomial>, ring: &Ring) -> Result<Vec<Monomial>> {
    let compare = |a: &Monomial, b: &Monomial| ring.order().compare(a, b);
    let mut pieces = vec![&mut monomials[..]];
    while let Some(piece) = pieces.pop() {
        context.check()?;
        if piece.len() <= 1 << 14 {
            piece.sort_unstable_by(compare);
        } else {
            let (below, _, above) = piece.select_nth_unstable_by(piece.len() / 2, compare);
            pieces.extend([below, above]);
        }
    }
    Ok(monomials)
}
