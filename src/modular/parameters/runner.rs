//! Serving requests for interpolants.

use std::sync::Arc;

use super::interpolant::Interpolant;
use super::interpolation::Nodes;
use super::probes::{Prober, Probes};
use super::survey::Survey;
use super::zippel::{Functions, interpolate};
use crate::arithmetic::{Multivariate, Prime};
use crate::error::Result;
use crate::f4::{Method, Trace};
use crate::limits::parameter_degree_overflow;
use crate::modular::lockstep::run_side_by_side;
use crate::modular::replays::{Replayer, Sink};
use crate::modular::{Image, Outcome, Program, Request, Shape, Specialisation};
use crate::monomial::Monomial;
use crate::roots::conjugates;
use crate::runtime::{Context, Stage};

struct Learned {
    trace: Trace,
    shape: Arc<Shape>,
    work: u64,
    round: u32,
    survey: Option<Survey>,
}

/// Computes the interpolants of one program, and keeps its trace between requests.
#[derive(Default)]
pub(in crate::modular) struct Interpolator(Option<Learned>);

impl Interpolator {
    /// Hands each outcome to `sink` as soon as it is known.
    pub(in crate::modular) fn serve(
        &mut self,
        context: &Context,
        program: &Program,
        request: &Request,
        sink: &Sink,
    ) -> Result<Vec<Outcome>> {
        self.0.take_if(|learned| learned.round != request.round);
        let (mut outcomes, mut primes) = (Vec::new(), request.primes.as_slice());
        while let Some(&first) = primes.first() {
            if self.0.is_none() {
                self.0 = learn(context, program, first, request.round)?;
            }
            // The roots of a modulus are too few to fill the lanes, so all its primes go together.
            let is_algebraic = self.0.is_some() && program.ring.field().modulus().is_some();
            let (batch, later) = primes.split_at(if is_algebraic { primes.len() } else { 1 });
            let interpolant = match &mut self.0 {
                Some(learned) if is_algebraic => learned.at_roots(context, program, batch)?,
                Some(learned) => learned.at_many_points(context, program, first)?,
                None => None,
            };
            let is_served = |prime: &u32| {
                interpolant
                    .iter()
                    .any(|own| own.polynomials.primes.contains(prime))
            };
            let unfit: Vec<u32> = batch
                .iter()
                .copied()
                .filter(|prime| !is_served(prime))
                .collect();
            // The point of the learning run may be to blame.
            self.0.take_if(|_| interpolant.is_none());
            let unfit = (!unfit.is_empty()).then_some(Outcome::Unfit(unfit));
            for outcome in interpolant
                .map(Outcome::Interpolant)
                .into_iter()
                .chain(unfit)
            {
                sink(&outcome).map(|()| outcomes.push(outcome))?;
            }
            primes = later;
        }
        Ok(outcomes)
    }
}

fn learn(context: &Context, program: &Program, prime: u32, round: u32) -> Result<Option<Learned>> {
    context.progress(Stage::Learn, 0, 0);
    let Some(mut at) = Specialisation::choose(context, program.ring.field(), prime, round)? else {
        return Ok(None);
    };
    if let Some(&(_, value)) = context
        .options()
        .first_values
        .iter()
        .find(|supplied| supplied.0 == prime)
    {
        at.first_value = value;
    }
    let finished =
        run_side_by_side(context, program, &[(at, Method::Learn)], &|_, _| Ok(()))?.remove(0);
    let (Outcome::Image(Image { shape, .. }), Some(trace)) = (finished.outcome, finished.trace)
    else {
        return Ok(None);
    };
    Ok(Some(Learned {
        trace,
        shape,
        work: finished.work,
        round,
        survey: None,
    }))
}

impl Learned {
    fn at_many_points(
        &mut self,
        context: &Context,
        program: &Program,
        prime: u32,
    ) -> Result<Option<Interpolant>> {
        let replayer = Replayer {
            program,
            trace: &self.trace,
            shape: &self.shape,
            work: self.work,
        };
        let prober = &mut Prober::new(context, &replayer, prime, self.round);
        if self.survey.is_none() {
            self.survey = Survey::new(prober)?;
        }
        let Some(survey) = &self.survey else {
            return Ok(None);
        };
        let Some(Functions {
            numerators,
            denominators,
        }) = interpolate(prober, survey)?
        else {
            return Ok(None);
        };
        let prime = Prime(prime);
        let inverses: Vec<u32> = denominators
            .iter()
            .map(|own| prime.inverse(own.coefficients()[0].residue(prime)))
            .collect();
        let scales = survey
            .denominators
            .iter()
            .map(|&number| inverses[number as usize])
            .chain(inverses.iter().copied());
        let (mut shape, mut residues) = (Vec::new(), Vec::new());
        for (polynomial, scale) in numerators.iter().chain(&denominators).zip(scales) {
            shape.push(monomials(polynomial)?);
            residues.extend(
                polynomial
                    .coefficients()
                    .iter()
                    .map(|value| prime.mul(value.residue(prime), scale)),
            );
        }
        let polynomials = Image {
            shape: Shape(shape).into(),
            primes: vec![prime.0],
            residues,
            independent: false,
        };
        Ok(Some(Interpolant {
            support: self.shape.clone(),
            denominators: survey.denominators.clone(),
            polynomials,
        }))
    }

    /// For a number field: the interpolant at those of `primes` at which the modulus splits and all replays are valid.
    fn at_roots(
        &self,
        context: &Context,
        program: &Program,
        primes: &[u32],
    ) -> Result<Option<Interpolant>> {
        let field = program.ring.field();
        let modulus = field.modulus().expect("the field is a number field");
        let (degree, terms, mut places) =
            (modulus.degree() as usize, self.shape.terms(), Vec::new());
        for &prime in primes {
            let roots = conjugates(context, modulus, Prime(prime))?
                .into_iter()
                .flatten();
            places.extend(roots.map(|first_value| Specialisation { prime, first_value }));
        }
        let replayer = Replayer {
            program,
            trace: &self.trace,
            shape: &self.shape,
            work: self.work,
        };
        let probes = Probes(
            replayer.in_waves(context, &places, |context, batch, allowance| {
                replayer.replay_at(context, Specialisation::lanes(field, batch), allowance)
            })?,
        );
        let is_valid = |&start: &usize| (start..start + degree).all(|place| probes.is_valid(place));
        let starts: Vec<usize> = (0..places.len()).step_by(degree).filter(is_valid).collect();
        let by_prime = context.map(&starts, |&start| {
            let roots: Vec<u32> = places[start..][..degree]
                .iter()
                .map(|place| place.first_value)
                .collect();
            let (nodes, mut residues) = (
                Nodes::new(context, Prime(places[start].prime), &roots)?,
                Vec::new(),
            );
            for term in 0..terms {
                let polynomial = nodes.polynomial(
                    (start..start + degree)
                        .map(|place| probes.value(term, place))
                        .collect(),
                );
                residues.extend(
                    (0..degree)
                        .rev()
                        .map(|power| polynomial.get(power).copied().unwrap_or(0)),
                );
            }
            residues.push(1);
            Ok(residues)
        })?;
        let residues = (0..=terms * degree)
            .flat_map(|index| by_prime.iter().map(move |own| own[index]))
            .collect();
        let mut shape = vec![
            (0..degree as u16)
                .rev()
                .map(|power| Monomial::new([power], 0))
                .collect();
            terms
        ];
        shape.push(vec![Monomial::one(1)]);
        let primes = starts.iter().map(|&start| places[start].prime).collect();
        let polynomials = Image {
            shape: Shape(shape).into(),
            primes,
            residues,
            independent: false,
        };
        Ok((!starts.is_empty()).then(|| Interpolant {
            support: self.shape.clone(),
            denominators: vec![0; terms],
            polynomials,
        }))
    }
}

fn monomials(polynomial: &Multivariate) -> Result<Vec<Monomial>> {
    if polynomial.degree() > u16::MAX.into() {
        return Err(parameter_degree_overflow());
    }
    Ok(polynomial
        .terms()
        .map(|(exponents, _)| Monomial::new(exponents.iter().map(|&own| own as u16), 0))
        .collect())
}
