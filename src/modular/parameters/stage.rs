//! One stage of the interpolation: each known term becomes a polynomial in one more parameter.
//!
//! A denominator comes from one of its coefficients: along the slices that is a fraction in one variable, and the
//! stage before tells how to scale it. Times their denominators, all coefficients are then polynomials. Those are
//! probed in *rounds* of slices. A term whose latest value is no news is *closed*, and later rounds leave it out.

use std::ops::Range;

use super::grid::{Axes, Grid, Tree};
use super::interpolation::Nodes;
use super::probes::{Point, Prober};
use super::slices::Slices;
use super::survey::Survey;
use super::zippel::Functions;
use crate::arithmetic::{LANES, Lanes, Multivariate, Prime};
use crate::error::Result;
use crate::runtime::Context;

/// A round has about so many points at least, to fill the lanes and the threads, or so few that tests get past one.
const POINTS_IN_A_ROUND: usize = if cfg!(debug_assertions) { 16 } else { 1024 };
/// A value is no news by chance once in `p` times. Terms are closed early only if `p` is so many times all values.
const SAFETY: usize = 16;

/// A numerator or a denominator on its way through the stage.
struct Expansion<'a> {
    known: &'a Multivariate,
    tree: Tree,
    /// In the stage's parameter.
    degree: usize,
    /// By term, its polynomial once it is closed.
    polynomials: Vec<Vec<u32>>,
    /// Rising.
    open: Vec<u32>,
    /// For each open term of a numerator, its values at the anchor and in the slices so far.
    values: Vec<Vec<u32>>,
    /// That of the open terms.
    grid: Grid,
    places: Vec<usize>,
}

/// Up to sixteen slices.
struct Batch {
    slices: Range<usize>,
    /// The powers of their nodes.
    powers: Vec<Lanes>,
}

struct Stage<'a> {
    context: &'a Context<'a>,
    survey: &'a Survey,
    axes: &'a Axes,
    slices: Slices<'a>,
    /// The parameter's value at the anchor.
    at_anchor: u32,
}

/// The `known` functions with `parameter` in them, unless luck was bad.
pub(super) fn extend(
    prober: &mut Prober,
    survey: &Survey,
    known: &Functions,
    anchor: &Point,
    parameter: usize,
) -> Result<Option<Functions>> {
    let (context, prime) = (prober.context, prober.prime);
    let earlier: Vec<usize> = (0..parameter)
        .filter(|&own| !survey.is_redundant(own))
        .collect();
    let begin = |(known, &degree)| Ok(Expansion::new(prime, known, &earlier, degree));
    let mut numerators = context.map(
        known
            .numerators
            .iter()
            .zip(&survey.numerator_degrees[parameter]),
        begin,
    )?;
    let mut denominators = context.map(
        known
            .denominators
            .iter()
            .zip(&survey.denominator_degrees[parameter]),
        begin,
    )?;
    let trees = numerators.iter().chain(&denominators).map(|own| &own.tree);
    let axes = &Axes::new(context, prime, earlier, &prober.random_point(), trees)?;
    let slices = Slices::new(axes, parameter, anchor);
    let mut stage = Stage {
        context,
        survey,
        axes,
        slices,
        at_anchor: anchor[parameter],
    };
    if !stage.run(prober, &mut numerators, &mut denominators)? {
        return Ok(None);
    }
    let finish = |own: Expansion| Ok(own.finish(parameter));
    Ok(Some(Functions {
        numerators: context.map(numerators, finish)?,
        denominators: context.map(denominators, finish)?,
    }))
}

impl<'a> Expansion<'a> {
    fn new(prime: Prime, known: &'a Multivariate, earlier: &[usize], degree: usize) -> Self {
        let at_anchor = known
            .coefficients()
            .iter()
            .map(|value| vec![value.residue(prime)])
            .collect();
        let (polynomials, values): (_, Vec<_>) = if degree == 0 {
            (at_anchor, Vec::new())
        } else {
            (vec![Vec::new(); known.len()], at_anchor)
        };
        let (tree, open): (_, Vec<u32>) = (
            Tree::new(known, earlier),
            (0..values.len() as u32).collect(),
        );
        Self {
            known,
            grid: tree.grid(&open),
            tree,
            degree,
            polynomials,
            open,
            values,
            places: Vec::new(),
        }
    }

    fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    /// By term, its value in each slice of `batch`, or zero if it is open.
    fn coefficients(&self, axes: &Axes, batch: &Batch) -> Vec<Lanes> {
        self.polynomials
            .iter()
            .map(|own| axes.moduli.dot(own.iter().copied().zip(&batch.powers)))
            .collect()
    }

    /// Closes the terms that have all their values, or one to spare.
    fn close(&mut self, context: &Context, nodes: &Nodes) -> Result<()> {
        let before = self.open.len();
        for (term, values) in std::mem::take(&mut self.open)
            .into_iter()
            .zip(std::mem::take(&mut self.values))
        {
            context.check()?;
            let polynomial = nodes.polynomial(values.clone());
            if values.len() > self.degree || polynomial.len() < values.len() {
                self.polynomials[term as usize] = polynomial;
            } else {
                self.open.push(term);
                self.values.push(values);
            }
        }
        if self.open.len() < before {
            (self.grid, self.places) = (self.tree.grid(&self.open), Vec::new());
        }
        Ok(())
    }

    fn finish(self, parameter: usize) -> Multivariate {
        let mut whole = self.known.domain().zero();
        for ((exponents, _), polynomial) in self.known.terms().zip(self.polynomials) {
            for (power, value) in polynomial.into_iter().enumerate().rev() {
                let exponent = |(index, &own): (usize, &u32)| {
                    if index == parameter {
                        power as u32
                    } else {
                        own
                    }
                };
                whole.push(exponents.iter().enumerate().map(exponent), value.into());
            }
        }
        whole
    }
}

impl Stage<'_> {
    /// Closes all terms, and returns whether it could.
    fn run<'e>(
        &mut self,
        prober: &mut Prober,
        numerators: &mut [Expansion<'e>],
        denominators: &mut [Expansion<'e>],
    ) -> Result<bool> {
        // For each denominator, its coefficient with the lowest numerator, and the degree of that.
        let mut sources = vec![(usize::MAX, 0); denominators.len()];
        for (coefficient, (numerator, &number)) in
            numerators.iter().zip(&self.survey.denominators).enumerate()
        {
            sources[number as usize] =
                sources[number as usize].min((numerator.degree, coefficient));
        }
        let values: usize = numerators
            .iter()
            .map(|own| own.degree * own.open.len())
            .sum();
        let closes_early = values * SAFETY <= self.axes.prime.0 as usize;
        let mut first = 0;
        while numerators
            .iter()
            .chain(&*denominators)
            .any(Expansion::is_open)
        {
            for own in numerators.iter_mut().chain(&mut *denominators) {
                self.context.check()?;
                if own.is_open() && own.places.is_empty() {
                    own.places = self.slices.places(&own.grid);
                }
            }
            let open = || numerators.iter().filter(|own| own.is_open());
            let mut end = open().map(|own| own.degree).max().unwrap_or(0);
            if let Some(most) = open()
                .map(|own| own.places.len())
                .max()
                .filter(|_| closes_early)
            {
                end = end.min(first + POINTS_IN_A_ROUND.div_ceil(most).max(first / 4));
            }
            let above = open().map(|own| (&own.places[..], own.degree.min(end)));
            let below = denominators
                .iter()
                .zip(&sources)
                .filter(|(own, _)| own.is_open());
            let below = below.map(|(own, (degree, _))| (&own.places[..], degree + own.degree + 1));
            let reach = below.clone().map(|(_, end)| end).max().unwrap_or(0);
            if !self.slices.provide(prober, first, above.chain(below))? {
                return Ok(false);
            }
            let nodes = Nodes::new(self.context, self.axes.prime, &self.slices.nodes(0..reach))?;
            let open = denominators
                .iter_mut()
                .zip(&sources)
                .filter(|(own, _)| own.is_open());
            let found = self.context.map(open, |(own, &(degree, source))| {
                self.divisor(own, &nodes, source, degree)
            })?;
            if found.contains(&false) || !self.round(numerators, denominators, first..end)? {
                return Ok(false);
            }
            first = end;
        }
        Ok(true)
    }

    /// Closes the terms of the `denominator` of `source`, whose numerator has the degree `above`.
    fn divisor(
        &self,
        denominator: &mut Expansion,
        nodes: &Nodes,
        source: usize,
        above: usize,
    ) -> Result<bool> {
        let Self {
            context,
            axes,
            slices,
            ..
        } = self;
        let (
            Expansion {
                tree,
                degree,
                open,
                values,
                grid,
                places,
                polynomials,
                ..
            },
            prime,
        ) = (denominator, axes.prime);
        let at_anchor: Vec<Lanes> = values.iter().map(|own| Lanes::splat(own[0])).collect();
        let mut rows: Vec<Vec<u32>> = Vec::new();
        for (&place, at_anchor) in places
            .iter()
            .zip(axes.evaluate(context, tree, &at_anchor, grid)?)
        {
            context.check()?;
            let values = (0..=above + *degree)
                .map(|slice| slices.value(source, place, slice))
                .collect();
            let ratio = nodes
                .ratio(values, above)
                .filter(|ratio| ratio.denominator.len() == *degree + 1);
            let Some(monic) = ratio.map(|ratio| ratio.denominator) else {
                return Ok(false);
            };
            let scale = prime.mul(
                at_anchor.get(0),
                prime.inverse(prime.evaluate(&monic, self.at_anchor)),
            );
            rows.push(
                monic
                    .into_iter()
                    .map(|value| prime.mul(value, scale))
                    .collect(),
            );
        }
        let zeros = vec![Lanes::default(); open.len()];
        for first in (0..=*degree).step_by(LANES) {
            let in_lanes =
                |row: &Vec<u32>| Lanes::from_fn(|lane| row.get(first + lane).copied().unwrap_or(0));
            let values: Vec<Lanes> = rows.iter().map(in_lanes).collect();
            let Some(solutions) = axes.solve(context, tree, &zeros, open, &values)? else {
                return Ok(false);
            };
            for (polynomial, solution) in polynomials.iter_mut().zip(solutions) {
                polynomial.extend(solution.to_array().into_iter().take(*degree + 1 - first));
            }
        }
        open.clear();
        Ok(true)
    }

    /// Takes the values in these `slices` into the open numerators.
    fn round(
        &self,
        numerators: &mut [Expansion],
        denominators: &[Expansion],
        slices: Range<usize>,
    ) -> Result<bool> {
        let Self {
            context,
            axes,
            survey,
            ..
        } = self;
        let degree = denominators
            .iter()
            .map(|own| own.degree)
            .fold(slices.end, usize::max);
        for first in slices.clone().step_by(LANES) {
            let batch = self.batch(first..slices.end.min(first + LANES), degree);
            let below = context.map(denominators, |own| Ok(own.coefficients(axes, &batch)))?;
            let open = numerators
                .iter_mut()
                .enumerate()
                .filter(|(_, own)| own.is_open() && own.degree > first);
            let found = context.map(open, |(coefficient, own)| {
                let number = survey.denominators[coefficient] as usize;
                let mut values = axes.evaluate(
                    context,
                    &denominators[number].tree,
                    &below[number],
                    &own.grid,
                )?;
                let slices = first..batch.slices.end.min(own.degree);
                for (value, &place) in values.iter_mut().zip(&own.places) {
                    *value = axes.moduli.mul(
                        value,
                        &self.slices.lanes(coefficient, place, slices.clone()),
                    );
                }
                let solutions = axes.solve(
                    context,
                    &own.tree,
                    &own.coefficients(axes, &batch),
                    &own.open,
                    &values,
                )?;
                for (values, solution) in own.values.iter_mut().zip(solutions.iter().flatten()) {
                    values.extend((0..slices.len()).map(|lane| solution.get(lane)));
                }
                Ok(solutions.is_some())
            })?;
            if found.contains(&false) {
                return Ok(false);
            }
        }
        let nodes = Nodes::new(
            context,
            axes.prime,
            &[vec![self.at_anchor], self.slices.nodes(0..slices.end)].concat(),
        )?;
        context.map(numerators.iter_mut().filter(|own| own.is_open()), |own| {
            own.close(context, &nodes)
        })?;
        Ok(true)
    }

    fn batch(&self, slices: Range<usize>, degree: usize) -> Batch {
        let nodes = self.slices.nodes(slices.clone());
        let nodes = Lanes::from_fn(|lane| nodes.get(lane).copied().unwrap_or(0));
        let powers = std::iter::successors(Some(Lanes::splat(1)), |power| {
            Some(self.axes.moduli.mul(power, &nodes))
        });
        Batch {
            slices,
            powers: powers.take(degree + 1).collect(),
        }
    }
}
