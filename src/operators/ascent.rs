//! Raising the degree of the generators' multiples until, at random points, they show the whole staircase.
//!
//! A staircase can pause before its end. For a finite one the *border* tells when it has ended: these are the products
//! of variables with standard monomials, and the divisors of the generators' monomials. Suppose that each has a normal
//! form by the multiples up to one degree, and that the next degree adds no leading monomial. Then the two ways to
//! multiply by two variables agree, and the generators reduce to zero, since any difference would be a new element.

use rustc_hash::FxHashSet;

use super::finite::standard_monomials;
use super::multiples::Multiples;
use super::span::{Selection, Span};
use crate::algebra::{Polynomial, Ring};
use crate::driver::Session;
use crate::error::Result;
use crate::modular::{Primes, Program, Step, ThoroughRun};
use crate::monomial::Monomial;
use crate::runtime::{Context, Stage};

/// The multiples up to a degree, and their leading monomials at a point.
pub(super) struct Ascent<'a> {
    pub(super) ring: &'a Ring,
    rank: usize,
    pub(super) multiples: Multiples<'a>,
    pub(super) primes: Primes,
    /// The minimal ones, rising. Those of the cancelled generators are among them.
    pub(super) staircase: Vec<Monomial>,
    /// Rising, if they are finitely many.
    pub(super) standard: Option<Vec<Monomial>>,
    /// The divisors of the generators' monomials.
    divisors: Vec<Monomial>,
    /// Whether the border has its normal forms.
    is_bordered: bool,
}

/// Some multiples, and the rows that are wanted of their echelon form.
pub(super) struct System {
    pub(super) program: Program,
    /// The leading monomials of all rows of that form, rising.
    pub(super) pivots: Vec<Monomial>,
}

fn with_divisors<'a>(
    context: &Context,
    monomials: impl Iterator<Item = &'a Monomial>,
) -> Result<Vec<Monomial>> {
    let (mut open, mut found): (Vec<Monomial>, _) =
        (monomials.cloned().collect(), FxHashSet::default());
    while let Some(monomial) = open.pop() {
        context.check()?;
        for variable in monomial.support().filter(|_| !found.contains(&monomial)) {
            let mut divisor = monomial.clone();
            divisor.exponents_mut()[variable] -= 1;
            open.push(divisor);
        }
        found.insert(monomial);
    }
    Ok(found.into_iter().collect())
}

impl<'a> Ascent<'a> {
    pub(super) fn new(
        session: &Session,
        ring: &'a Ring,
        rank: usize,
        generators: &[Polynomial],
    ) -> Result<Self> {
        let plain = Program {
            ring: ring.clone(),
            inputs: generators.to_vec(),
            steps: Vec::new(),
        };
        let multiples = Multiples::new(&session.context(), ring, generators)?;
        let monomials = generators
            .iter()
            .flat_map(Polynomial::monomials)
            .map(|own| multiples.without_inverses(own));
        let divisors = with_divisors(&session.context(), monomials.collect::<Vec<_>>().iter())?;
        let primes = session.own_primes(&plain)?;
        Ok(Self {
            ring,
            rank,
            multiples,
            primes,
            staircase: Vec::new(),
            standard: None,
            divisors,
            is_bordered: false,
        })
    }

    pub(super) fn is_standard(&self, monomial: &Monomial) -> bool {
        !self.staircase.iter().any(|lead| lead.divides(monomial))
    }

    /// For each variable, its products with the standard monomials.
    pub(super) fn products(&self) -> Result<Vec<Vec<Monomial>>> {
        let of_variable = |variable| {
            let product = |monomial: &Monomial| {
                Ok(self
                    .multiples
                    .without_inverses(&monomial.times_variable(variable)?))
            };
            self.standard.iter().flatten().map(product).collect()
        };
        (0..self.ring.variables()).map(of_variable).collect()
    }

    /// Those of `monomials` that are not standard, rising and each once.
    pub(super) fn nonstandard<'m>(
        &self,
        monomials: impl Iterator<Item = &'m Monomial>,
    ) -> Vec<Monomial> {
        let mut monomials: Vec<Monomial> = monomials
            .filter(|own| !self.is_standard(own))
            .cloned()
            .collect();
        monomials.sort_by(|a, b| self.ring.order().compare(a, b));
        monomials.dedup();
        monomials
    }

    /// Raises the degree until that, at a fresh point, leaves the staircase as it was. A finite one has then ended.
    pub(super) fn climb(&mut self, context: &Context) -> Result<Span> {
        loop {
            self.multiples.grow(context)?;
            let (rows, at) = (
                self.multiples.len(),
                self.primes.draw_for(context, self.ring.field())?,
            );
            let mut span = Span::new(context, at, self.ring.order(), self.multiples.monomials())?;
            for done in 0..rows {
                context.progress(Stage::Learn, done, rows);
                context.gauges().set_run(self.multiples.degree, rows - done);
                span.insert(context, &self.multiples.row(done))?;
            }
            let staircase = self.staircase_of(context, &span)?;
            if staircase != self.staircase {
                self.standard = standard_monomials(context, self.ring, self.rank, &staircase)?;
                self.staircase = staircase;
            } else if self.is_bordered || self.standard.is_none() {
                return Ok(span);
            }
            self.is_bordered = self.standard.is_some() && {
                let border =
                    self.nonstandard(self.products()?.iter().flatten().chain(&self.divisors));
                self.select(context, &mut span, &border)?.is_some()
            };
        }
    }

    fn staircase_of(&self, context: &Context, span: &Span) -> Result<Vec<Monomial>> {
        let mut leads: Vec<&Monomial> = span
            .leads()
            .chain(
                self.multiples
                    .inverses()
                    .filter_map(Polynomial::leading_monomial),
            )
            .collect();
        leads.sort_by(|a, b| self.ring.order().compare(a, b));
        let mut staircase: Vec<Monomial> = Vec::new();
        for lead in leads {
            context.check()?;
            staircase
                .extend((!staircase.iter().any(|lower| lower.divides(lead))).then(|| lead.clone()));
        }
        Ok(staircase)
    }

    /// The multiples that give the rows with these `leads`, if those are there with standard tails.
    fn select(
        &self,
        context: &Context,
        span: &mut Span,
        leads: &[Monomial],
    ) -> Result<Option<Selection>> {
        Ok(span
            .select(context, leads)?
            .filter(|own| own.tails.iter().all(|monomial| self.is_standard(monomial))))
    }

    /// The linear system for the rows with these `leads`, if it has them at another point too.
    pub(super) fn system(
        &mut self,
        context: &Context,
        span: &mut Span,
        leads: &[Monomial],
    ) -> Result<Option<System>> {
        let Some(Selection {
            elements,
            mut pivots,
            ..
        }) = self.select(context, span, leads)?
        else {
            return Ok(None);
        };
        pivots.sort_by(|a, b| self.ring.order().compare(a, b));
        let program = Program {
            ring: self.ring.clone().with_actions(Vec::new()),
            inputs: elements
                .into_iter()
                .map(|row| self.multiples.row(row))
                .collect(),
            steps: vec![Step::Echelon {
                leads: leads.to_vec(),
            }],
        };
        let run = ThoroughRun::new(
            context,
            &program,
            self.primes.draw_for(context, self.ring.field())?,
        )?;
        Ok(run.map(|_| System { program, pivots }))
    }
}
