//! The annihilator of a symbolic power from its operators of order at most 1, 2, ..
//!
//! Those are syzygies of polynomials, and mostly far cheaper than the elimination of Briançon and Maisonobe. The two
//! race modulo one prime, within a budget of work.

use std::sync::Arc;

use super::completeness::is_whole_annihilator;
use super::powers::{Powers, derivative};
use super::rings::{degree_in, embed};
use crate::algebra::{Polynomial, Ring};
use crate::arithmetic::Scalar;
use crate::driver::Session;
use crate::error::Result;
use crate::ideals::vanishing_combinations;
use crate::modular::{FirstRun, HeadStart};
use crate::program::Program;
use crate::runtime::{Context, Race, Stage};
use crate::tuning::by_order::{BUDGET, HEAD_START, LEAD};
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
            if monomial.total_degree() < self.order.into() {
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
        self.pairs = pairs;
        Ok(())
    }

    /// The program for the basis of the ideal that the annihilating operators of this order generate. `D[s]` is flat
    /// over its polynomials, so their syzygies over the one come from those over the other.
    fn program(&self) -> Result<Program> {
        vanishing_combinations(&self.ring, &self.pairs)
    }
}

/// The search for the least order whose operators generate the whole annihilator modulo a prime.
struct OrderSearch<'a> {
    powers: &'a Powers,
    derivatives: Option<Derivatives>,
    /// The run for the operators of the current order, while it lasts.
    first_run: Option<FirstRun>,
    /// What that run has left, until it is tested.
    untested: Option<HeadStart>,
}

/// The end of the race.
enum Winner {
    Operators(Derivatives, HeadStart),
    Elimination(HeadStart),
}

impl OrderSearch<'_> {
    /// A step that overruns a budget can be taken again.
    fn step(&mut self, context: &Context, session: &Session) -> Result<Option<Winner>> {
        let Some(derivatives) = &mut self.derivatives else {
            self.derivatives = Some(Derivatives::new(context, self.powers)?);
            return Ok(None);
        };
        if let Some(start) = &self.untested {
            let Derivatives { ring, f, .. } = derivatives;
            let n = self.powers.ring.variables();
            if is_whole_annihilator(context, ring, n, f, &start.run)? {
                let found = self.derivatives.take().zip(self.untested.take());
                return Ok(found.map(|(derivatives, start)| Winner::Operators(derivatives, start)));
            }
            self.untested = None;
        } else if let Some(first_run) = &mut self.first_run {
            self.untested = first_run.step(context)?;
            if self.untested.is_some() {
                self.first_run = None;
            }
        } else {
            derivatives.raise_order(context)?;
            self.first_run = Some(session.first_run(Arc::new(derivatives.program()?), None)?);
        }
        Ok(None)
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
        // The elimination has other exponents, and may get through where these do not.
        let outcome = Tried::of_detour(self.by_order(session, Some(program.first_step())))?;
        Ok(outcome.done().flatten())
    }

    /// The basis, unless the race is won by the `elimination`, or by nobody.
    fn by_order(
        &self,
        session: &mut Session,
        elimination: Option<Program>,
    ) -> Result<Option<Vec<Polynomial>>> {
        let elimination = elimination.map(Arc::new);
        let race = |context: &Context| self.race(context, session, elimination.clone());
        match (session.context().within(BUDGET, race)?, elimination) {
            (Some(Winner::Operators(derivatives, start)), _) => {
                let ring = &derivatives.ring;
                let program = derivatives.program()?;
                let run = start.run.clone();
                session.keep_head_start(&program, start)?;
                let basis = session.evaluate_tested(program, |session, basis| {
                    Ok(session.is_basis(ring, basis, false)?
                        && self.are_annihilated(session, ring, basis)?)
                })?;
                Ok(run.is_image_of(&basis).then_some(basis))
            }
            (Some(Winner::Elimination(start)), Some(program)) => {
                session.keep_head_start(&program, start)?;
                Ok(None)
            }
            _ => Ok(None),
        }
    }

    /// The operators are the favourite, but the elimination has the first turns, in which it ends on small input.
    fn race(
        &self,
        context: &Context,
        session: &Session,
        elimination: Option<Arc<Program>>,
    ) -> Result<Winner> {
        let mut operators = OrderSearch {
            powers: self,
            derivatives: None,
            first_run: None,
            untested: None,
        };
        let mut rivals = Vec::new();
        if let Some(program) = elimination {
            rivals.push(session.first_run(program, None)?);
        }
        context.progress(Stage::Learn, 0, 0);
        let mut race = Race::new(1 + rivals.len(), HEAD_START);
        loop {
            let turn = race.next_turn(|_, score| HEAD_START.max(score / LEAD));
            let outcome = race.take(context, turn, |context| {
                if turn.place == Race::FAVOURITE {
                    return operators.step(context, session);
                }
                Ok(rivals[turn.place - 1]
                    .step(context)?
                    .map(Winner::Elimination))
            });
            match Tried::of_detour(outcome)? {
                Tried::Done(Some(Some(winner))) => return Ok(winner),
                Tried::Done(_) => {}
                Tried::Unable(reason) if turn.place == Race::FAVOURITE => return Err(reason),
                Tried::Unable(_) => race.withdraw(turn.place),
            }
        }
    }
}

#[cfg(test)]
mod tests;
