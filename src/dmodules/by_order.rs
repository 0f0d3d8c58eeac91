//! The annihilator of a symbolic power from its operators of order at most 1, 2, ..
//!
//! Those are syzygies of polynomials, and mostly far cheaper than the elimination of Briançon and Maisonobe. The two
//! race modulo one prime, under a growing budget of work.

use super::completeness::is_whole_annihilator;
use super::powers::{Powers, derivative};
use super::rings::{degree_in, embed};
use crate::algebra::{Polynomial, Ring};
use crate::arithmetic::Scalar;
use crate::driver::Session;
use crate::error::Result;
use crate::ideals::vanishing_combinations;
use crate::modular::ThoroughRun;
use crate::program::Program;
use crate::runtime::Context;
use crate::tuning::by_order::{LEAD, ROUNDS};
use crate::unable::Tried;

/// The work of a product of two exact terms.
const EXACT_PRODUCT: u64 = 16;

/// The derivatives of the symbolic power `F` up to some order `k`, where `f` is the product of its polynomials.
struct Derivatives {
    /// `D[s]`, ordered by the degree in the derivations and the `s`, and then by that in the derivations.
    ring: Ring,
    f: Polynomial,
    /// By variable, the polynomial `f * D(F) / F`.
    logarithmic: Vec<Polynomial>,
    order: u16,
    /// Whether this order has failed the test of completeness, or is 0.
    falls_short: bool,
    /// For each monomial `m` in the derivations, the polynomial `f^k * m(F) / F` and `m`.
    pairs: Vec<(Polynomial, Polynomial)>,
}

impl Derivatives {
    fn new(context: &Context, powers: &Powers) -> Result<Self> {
        let n = powers.ring.variables();
        let r = powers.polynomials.len();
        let ring = powers.operator_ring(vec![degree_in(n, n + r), degree_in(n, n)])?;
        let one = ring.constant(Scalar::ONE);
        let mut f = one.clone();
        let mut logarithmic = vec![Polynomial::default(); n];
        for (j, factor) in powers.polynomials.iter().enumerate() {
            let times_s = embed(&ring, factor, Some(2 * n + j));
            let factor = embed(&ring, factor, None);
            for (i, sum) in logarithmic.iter_mut().enumerate() {
                let new = multiply(context, &ring, &f, &derivative(&ring, &times_s, i))?;
                *sum = ring.add(&multiply(context, &ring, sum, &factor)?, &new);
            }
            f = multiply(context, &ring, &f, &factor)?;
        }
        Ok(Self {
            ring,
            f,
            logarithmic,
            order: 0,
            falls_short: true,
            pairs: vec![(one.clone(), one)],
        })
    }

    fn raise_order(&mut self, context: &Context) -> Result<()> {
        let ring = &self.ring;
        let n = self.logarithmic.len();
        let minus_k = Scalar::from(-i64::from(self.order));
        let times = |a: &Polynomial, b: &Polynomial| multiply(context, ring, a, b);
        // What the product rule makes of `F / f^k` for each variable.
        let factor = |i: usize| {
            ring.add(
                &self.logarithmic[i],
                &ring.scale(&minus_k, &derivative(ring, &self.f, i)),
            )
        };
        let factors: Vec<Polynomial> = (0..n).map(factor).collect();
        let mut pairs = Vec::new();
        for (value, operator) in &self.pairs {
            pairs.push((times(value, &self.f)?, operator.clone()));
            let monomial = operator.terms()[0].monomial.clone();
            if monomial.exponents().iter().sum::<u16>() < self.order {
                continue;
            }
            // Each monomial of the next order arises once, from that without its last derivation.
            let last_derivation = monomial.support().next_back().map_or(0, |last| last - n);
            for (i, factor) in factors.iter().enumerate().skip(last_derivation) {
                let value = ring.add(
                    &times(&derivative(ring, value, i), &self.f)?,
                    &times(value, factor)?,
                );
                let raised = monomial.times_variable(n + i)?;
                pairs.push((value, Polynomial::term(raised, Scalar::ONE)));
            }
        }
        self.order += 1;
        self.falls_short = false;
        self.pairs = pairs;
        Ok(())
    }

    /// The program for the basis of the ideal that the annihilating operators of this order generate. `D[s]` is flat
    /// over its polynomials, so their syzygies over the one come from those over the other.
    fn program(&self) -> Result<Program> {
        vanishing_combinations(&self.ring, &self.pairs)
    }

    /// Raises the order until a run modulo a prime gives the whole annihilator, unless that takes over `budget`.
    fn search(&mut self, session: &Session, budget: u64) -> Result<Option<ThoroughRun>> {
        let context = session.context();
        let n = self.logarithmic.len();
        let mut left = budget;
        loop {
            if self.falls_short {
                let raised = context.within(budget, |context| self.raise_order(context))?;
                if raised.is_none() {
                    return Ok(None);
                }
            }
            let Some(run) = session.try_at_one_prime(&self.program()?, left)? else {
                return Ok(None);
            };
            match context.within(budget, |context| {
                is_whole_annihilator(context, &self.ring, n, &self.f, &run)
            })? {
                Some(true) => return Ok(Some(run)),
                Some(false) => {
                    self.falls_short = true;
                    left = left.saturating_sub(run.work);
                }
                None => return Ok(None),
            }
        }
    }
}

/// A product that counts as work before it is made. That of many polynomials can be huge, and the elimination needs none.
fn multiply(context: &Context, ring: &Ring, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
    context.spend(EXACT_PRODUCT * a.terms().len() as u64 * b.terms().len() as u64)?;
    ring.multiply(context, a, b)
}

impl Powers {
    /// A reduced basis of the annihilator, for some order, if this route wins against `program`. That must begin with the
    /// steps of [`annihilator_generators`](Self::annihilator_generators).
    pub(super) fn annihilator_by_order(
        &self,
        session: &mut Session,
        program: &Program,
    ) -> Result<Option<Vec<Polynomial>>> {
        if self.ring.field().has_parameters() || session.has_begun(program)? {
            return Ok(None);
        }
        let elimination = Program {
            steps: program.steps[..1].to_vec(),
            ..program.clone()
        };
        let is_overtaken = |session: &Session, budget| {
            Ok(session.try_at_one_prime(&elimination, budget)?.is_some())
        };
        // The elimination has other exponents, and may get through where these do not.
        let outcome = Tried::of_detour(self.race(session, is_overtaken))?;
        Ok(outcome.done().flatten())
    }

    fn race(
        &self,
        session: &mut Session,
        is_overtaken: impl Fn(&Session, u64) -> Result<bool>,
    ) -> Result<Option<Vec<Polynomial>>> {
        let context = session.context();
        let mut begun = None;
        for budget in ROUNDS {
            if is_overtaken(session, budget)? {
                break;
            }
            if begun.is_none() {
                begun = context.within(LEAD * budget, |context| Derivatives::new(context, self))?;
            }
            let Some(derivatives) = &mut begun else {
                continue;
            };
            if let Some(run) = derivatives.search(session, LEAD * budget)? {
                let ring = &derivatives.ring;
                let basis = session.evaluate_tested(derivatives.program()?, |session, basis| {
                    Ok(session.is_basis(ring, basis, false)?
                        && self.are_annihilated(session, ring, basis)?)
                })?;
                return Ok(run.is_image_of(&basis).then_some(basis));
            }
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests;
