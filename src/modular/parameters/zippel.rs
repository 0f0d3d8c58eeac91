//! Rational functions modulo a prime, one parameter after the other, by Zippel's method.
//!
//! At the start of a *stage*, numerators and denominators are known as polynomials in the earlier parameters, while the
//! others have their values at a random *anchor*. Each denominator is scaled to be 1 there. Almost surely, no other
//! monomials in the earlier parameters occur anywhere else. A *slice* gives the next parameter another value, its
//! *node*, and probes the earlier ones at the powers of a random point, which makes each system a Vandermonde one.
//!
//! A denominator comes from one of its coefficients: along the slices that is a fraction in one variable, and the
//! stage before tells how to scale it. Times their denominators, all coefficients are then polynomials.

use std::sync::Arc;

use super::interpolation::{Nodes, monomial_values, solve_vandermonde};
use super::probes::{Point, Prober, Probes};
use super::survey::Survey;
use crate::arithmetic::{Domain, Integer, Multivariate, Prime};
use crate::error::Result;
use crate::runtime::{Context, Stage};

/// How often a stage, or a slice within it, is tried with other random values.
const TRIES: usize = 4;

pub(super) struct Functions {
    /// By coefficient.
    pub(super) numerators: Vec<Multivariate>,
    /// As the survey numbers them.
    pub(super) denominators: Vec<Multivariate>,
}

#[derive(Clone)]
struct Slice {
    node: u32,
    probes: Arc<Probes>,
    /// Where its points are among the probes.
    start: usize,
}

impl Slice {
    fn value(&self, coefficient: usize, power: usize) -> u32 {
        self.probes.value(coefficient, self.start + power)
    }
}

/// One try at a stage.
struct Extension<'a> {
    context: &'a Context<'a>,
    prime: Prime,
    parameter: usize,
    /// The parameter's value at the anchor.
    at_anchor: u32,
    /// The point whose powers the earlier parameters take.
    base: Point,
    slices: Vec<Slice>,
    nodes: Nodes,
}

/// All coefficients, unless luck was bad. They have passed a probe at a fresh point.
pub(super) fn interpolate(prober: &mut Prober, survey: &Survey) -> Result<Option<Functions>> {
    let (prime, anchor, fresh) = (prober.prime, prober.random_point(), prober.random_point());
    let probes = prober.probe(&[anchor.clone(), fresh.clone()])?;
    if !probes.is_valid(0) || !probes.is_valid(1) {
        return Ok(None);
    }
    let domain = Domain { prime: Some(prime), width: prober.parameters() };
    let mut functions = Functions {
        numerators: (0..prober.coefficients()).map(|own| domain.constant(probes.value(own, 0).into())).collect(),
        denominators: vec![domain.constant(1_u32.into()); survey.denominator_degrees[0].len()],
    };
    for parameter in (0..domain.width).filter(|&parameter| !survey.is_redundant(parameter)) {
        prober.context.progress(Stage::Replay, parameter, domain.width);
        let mut tries = (0..TRIES).map(|_| functions.extended(prober, survey, &anchor, parameter));
        let Some(extended) = tries.find_map(Result::transpose).transpose()? else { return Ok(None) };
        functions = extended;
    }
    functions.restore_redundant(prime, survey, &anchor);
    let denominators: Vec<u32> = functions.denominators.iter().map(|own| own.value(prime, &fresh)).collect();
    let agrees = |(coefficient, numerator): (usize, &Multivariate)| {
        let denominator = denominators[survey.denominators[coefficient] as usize];
        denominator != 0 && numerator.value(prime, &fresh) == prime.mul(probes.value(coefficient, 1), denominator)
    };
    Ok(functions.numerators.iter().enumerate().all(agrees).then_some(functions))
}

impl Functions {
    /// Brings in the parameters that have kept their values at the anchor.
    fn restore_redundant(&mut self, prime: Prime, survey: &Survey, anchor: &Point) {
        for homogeneity in &survey.homogeneities {
            let (value, orders) = (anchor[homogeneity.parameter], &survey.orders[homogeneity.parameter]);
            let mut is_restored = vec![false; self.denominators.len()];
            for ((numerator, &number), &[above, below]) in
                self.numerators.iter_mut().zip(&survey.denominators).zip(orders)
            {
                *numerator = homogeneity.restore(prime, numerator, value, above);
                if !std::mem::replace(&mut is_restored[number as usize], true) {
                    let denominator = &mut self.denominators[number as usize];
                    *denominator = homogeneity.restore(prime, denominator, value, below);
                }
            }
        }
    }

    fn extended(&self, prober: &mut Prober, survey: &Survey, anchor: &Point, parameter: usize) -> Result<Option<Self>> {
        let (above, below) = (&survey.numerator_degrees[parameter], &survey.denominator_degrees[parameter]);
        // For each denominator, its coefficient with the lowest numerator, and how many of its powers numerators need.
        let (mut sources, mut powers) = (vec![None; below.len()], vec![0; below.len()]);
        let mut sizes: Vec<usize> = Vec::new();
        let mut need = |slices: usize, size: usize| {
            sizes.resize(sizes.len().max(slices), 0);
            sizes[..slices].iter_mut().for_each(|own| *own = size.max(*own));
        };
        for (coefficient, &number) in survey.denominators.iter().enumerate() {
            let (source, size) = (&mut sources[number as usize], self.numerators[coefficient].len());
            *source = source.iter().copied().chain([coefficient]).min_by_key(|&own| above[own]);
            if above[coefficient] > 0 {
                need(above[coefficient] + 1, size);
                powers[number as usize] = size.max(powers[number as usize]);
            }
        }
        let sources: Vec<usize> = sources.into_iter().flatten().collect();
        for number in (0..below.len()).filter(|&number| below[number] > 0) {
            need(above[sources[number]] + below[number] + 1, self.denominators[number].len());
        }
        let Some(stage) = Extension::new(prober, survey, anchor, parameter, &sizes)? else { return Ok(None) };
        let denominators = stage.context.map(0..below.len(), |number| {
            let (known, source) = (&self.denominators[number], sources[number]);
            let denominator = match below[number] {
                0 => Some(known.clone()),
                degree => stage.denominator(known, source, above[source], degree)?,
            };
            denominator.map(|own| Ok((stage.along_powers(&own, powers[number])?, own))).transpose()
        })?;
        let Some(denominators) = denominators.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        let numerators = stage.context.map(self.numerators.iter().enumerate(), |(coefficient, known)| {
            let (along_powers, _) = &denominators[survey.denominators[coefficient] as usize];
            match above[coefficient] {
                0 => Ok(Some(known.clone())),
                degree => stage.numerator(known, coefficient, degree, along_powers),
            }
        })?;
        let denominators = denominators.into_iter().map(|(_, own)| own).collect();
        Ok(numerators.into_iter().collect::<Option<_>>().map(|numerators| Self { numerators, denominators }))
    }
}

impl<'a> Extension<'a> {
    /// Probes slices of these `sizes`. One in which a probe fails gets another node.
    fn new(
        prober: &mut Prober<'a>,
        survey: &Survey,
        anchor: &Point,
        parameter: usize,
        sizes: &[usize],
    ) -> Result<Option<Self>> {
        let (context, prime, mut base) = (prober.context, prober.prime, prober.random_point());
        let mut first = base.clone();
        for fixed in (0..base.len()).filter(|&own| own >= parameter || survey.is_redundant(own)) {
            (first[fixed], base[fixed]) = (anchor[fixed], 1);
        }
        let next_power = |point: &Point| Some(point.iter().zip(&base).map(|(&own, &by)| prime.mul(own, by)).collect());
        let (mut slices, mut taken) = (vec![None; sizes.len()], Vec::new());
        for _ in 0..TRIES {
            let (mut points, mut planned) = (Vec::new(), Vec::new());
            for index in (0..sizes.len()).filter(|&index| slices[index].is_none()) {
                let mut point = first.clone();
                point[parameter] = prober.fresh_node(&mut taken);
                planned.push((index, point[parameter], points.len()));
                points.extend(std::iter::successors(Some(point), next_power).take(sizes[index]));
            }
            let probes = Arc::new(prober.probe(&points)?);
            for (index, node, start) in planned {
                let is_valid = (start..start + sizes[index]).all(|point| probes.is_valid(point));
                slices[index] = is_valid.then(|| Slice { node, probes: probes.clone(), start });
            }
        }
        let Some(slices) = slices.into_iter().collect::<Option<Vec<Slice>>>() else { return Ok(None) };
        let nodes = Nodes::new(context, prime, &slices.iter().map(|slice| slice.node).collect::<Vec<_>>())?;
        Ok(Some(Self { context, prime, parameter, at_anchor: anchor[parameter], base, slices, nodes }))
    }

    /// At each of the first `count` powers of the base, `polynomial` as one in the stage's parameter.
    fn along_powers(&self, polynomial: &Multivariate, count: usize) -> Result<Vec<Vec<u32>>> {
        let (prime, reduce) = (self.prime, self.prime.reducer());
        let (bases, len) = (monomial_values(prime, polynomial, &self.base), polynomial.degree_in(self.parameter) + 1);
        let term = |(exponents, value): (&[u32], &Integer)| (exponents[self.parameter] as usize, value.residue(prime));
        let mut terms: Vec<(usize, u32)> = polynomial.terms().map(term).collect();
        let next_power = |_| {
            let mut sums = vec![0; len as usize];
            for ((power, value), &base) in terms.iter_mut().zip(&bases) {
                *value = reduce(u64::from(*value) * u64::from(base));
                sums[*power] = prime.add(sums[*power], *value);
            }
            self.context.check().map(|()| sums)
        };
        (0..count).map(next_power).collect()
    }

    fn denominator(
        &self,
        known: &Multivariate,
        source: usize,
        above: usize,
        below: usize,
    ) -> Result<Option<Multivariate>> {
        let (prime, mut rows) = (self.prime, Vec::new());
        for (power, at_anchor) in self.along_powers(known, known.len())?.into_iter().enumerate() {
            self.context.check()?;
            let values = self.slices[..=above + below].iter().map(|slice| slice.value(source, power)).collect();
            let ratio = self.nodes.ratio(values, above).filter(|ratio| ratio.denominator.len() == below + 1);
            let Some(monic) = ratio.map(|ratio| ratio.denominator) else { return Ok(None) };
            let scale = prime.mul(at_anchor[0], prime.inverse(prime.evaluate(&monic, self.at_anchor)));
            rows.push(monic.into_iter().map(|value| prime.mul(value, scale)).collect());
        }
        self.with_monomials_of(known, &rows)
    }

    fn numerator(
        &self,
        known: &Multivariate,
        coefficient: usize,
        degree: usize,
        denominator: &[Vec<u32>],
    ) -> Result<Option<Multivariate>> {
        let row = |(power, denominator): (usize, &Vec<u32>)| {
            let value = |slice: &Slice| {
                self.prime.mul(slice.value(coefficient, power), self.prime.evaluate(denominator, slice.node))
            };
            let mut row = self.nodes.polynomial(self.slices[..=degree].iter().map(value).collect());
            row.resize(degree + 1, 0);
            row
        };
        self.with_monomials_of(known, &denominator[..known.len()].iter().enumerate().map(row).collect::<Vec<_>>())
    }

    /// The polynomial for which [`along_powers`](Self::along_powers) gives `rows`, if its monomials in the earlier
    /// parameters are those of `known`.
    fn with_monomials_of(&self, known: &Multivariate, rows: &[Vec<u32>]) -> Result<Option<Multivariate>> {
        let bases = monomial_values(self.prime, known, &self.base);
        let Some(solutions) = solve_vandermonde(self.context, self.prime, &bases, rows)? else { return Ok(None) };
        let mut polynomial = known.domain().zero();
        for ((exponents, _), solution) in known.terms().zip(solutions) {
            for (power, value) in solution.into_iter().enumerate().rev() {
                let exponent = |(index, &own): (usize, &u32)| if index == self.parameter { power as u32 } else { own };
                polynomial.push(exponents.iter().enumerate().map(exponent), value.into());
            }
        }
        Ok(Some(polynomial))
    }
}
