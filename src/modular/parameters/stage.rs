//! One stage of the interpolation: each known term becomes a polynomial in one more parameter.
//!
//! A denominator comes from one of its coefficients: along the slices that is a fraction in one variable, and the
//! stage before tells how to scale it. Times their denominators, all coefficients are then polynomials. Those are
//! probed in *rounds* of slices. A term whose latest value is no news is *closed*, and later rounds leave it out.

use std::ops::Range;

use super::grid::{Axes, Grid, Tree};
use super::interpolation::{Nodes, Ratio};
use super::probes::{Point, Prober};
use super::slices::{Need, Slices};
use super::survey::Survey;

use crate::arithmetic::{LANES, Lanes, Multivariate, Prime};
use crate::error::Result;
use crate::runtime::Context;

/// A round has about so many points at least, to fill the lanes and the threads.
const POINTS_IN_A_ROUND: usize = 1024;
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

/// The coefficient that a denominator is found from: of those that have it, one with the lowest numerator.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Source {
    /// That of its numerator.
    degree: usize,
    coefficient: usize,
}

struct Stage<'a> {
    context: &'a Context<'a>,
    survey: &'a Survey,
    axes: &'a Axes,
    slices: Slices<'a>,
    /// The parameter's value at the anchor.
    at_anchor: u32,
}

pub(super) struct Functions {
    /// By coefficient.
    pub(super) numerators: Vec<Multivariate>,
    /// As the survey numbers them.
    pub(super) denominators: Vec<Multivariate>,
}

/// The `known` functions with `parameter` in them, unless luck was bad.
pub(super) fn extend(
    prober: &mut Prober,
    survey: &Survey,
    known: &Functions,
    anchor: &Point,
    parameter: usize,
) -> Result<Option<Functions>> {
    let context = prober.context;
    let prime = prober.prime;
    let earlier: Vec<usize> = (0..parameter)
        .filter(|&other| !survey.is_redundant(other))
        .collect();
    let begin = |(known, &degree)| Ok(Expansion::new(prime, known, &earlier, degree));
    let above = known
        .numerators
        .iter()
        .zip(&survey.numerator_degrees[parameter]);
    let mut numerators = context.map(above, begin)?;
    let below = known
        .denominators
        .iter()
        .zip(&survey.denominator_degrees[parameter]);
    let mut denominators = context.map(below, begin)?;
    let trees = numerators
        .iter()
        .chain(&denominators)
        .map(|expansion| &expansion.tree);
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
    let finish = |expansion: Expansion| Ok(expansion.finish(parameter));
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
        let mut polynomials = vec![Vec::new(); known.len()];
        let mut values = Vec::new();
        if degree == 0 {
            polynomials = at_anchor;
        } else {
            values = at_anchor;
        }
        let tree = Tree::new(known, earlier);
        let open: Vec<u32> = (0..values.len() as u32).collect();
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
        let values = |polynomial: &Vec<u32>| {
            axes.moduli
                .dot(polynomial.iter().copied().zip(&batch.powers))
        };
        self.polynomials.iter().map(values).collect()
    }

    /// Closes the terms that have all their values, or one to spare.
    fn close(&mut self, context: &Context, nodes: &Nodes) -> Result<()> {
        let before = self.open.len();
        let terms = std::mem::take(&mut self.open);
        for (term, values) in terms.into_iter().zip(std::mem::take(&mut self.values)) {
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
            self.grid = self.tree.grid(&self.open);
            self.places = Vec::new();
        }
        Ok(())
    }

    fn finish(self, parameter: usize) -> Multivariate {
        let mut whole = self.known.domain().zero();
        for ((exponents, _), polynomial) in self.known.terms().zip(self.polynomials) {
            let mut exponents = exponents.to_vec();
            for (power, value) in polynomial.into_iter().enumerate().rev() {
                exponents[parameter] = power as u32;
                whole.push(exponents.iter().copied(), value.into());
            }
        }
        whole
    }
}

/// The end of the round that starts with the slice `first`.
fn round_end(numerators: &[Expansion], first: usize, closes_early: bool) -> usize {
    let open = || numerators.iter().filter(|numerator| numerator.is_open());
    let last = open().map(|numerator| numerator.degree).max().unwrap_or(0);
    if closes_early && let Some(places) = open().map(|numerator| numerator.places.len()).max() {
        return last.min(first + POINTS_IN_A_ROUND.div_ceil(places).max(first / 4));
    }
    last
}

impl Stage<'_> {
    /// Closes all terms, and returns whether it could.
    fn run<'e>(
        &mut self,
        prober: &mut Prober,
        numerators: &mut [Expansion<'e>],
        denominators: &mut [Expansion<'e>],
    ) -> Result<bool> {
        let sources = self.sources(numerators, denominators.len());
        let values: usize = numerators
            .iter()
            .map(|numerator| numerator.degree * numerator.open.len())
            .sum();
        let closes_early = values * SAFETY <= self.axes.prime.0 as usize;
        let mut first = 0;
        while numerators
            .iter()
            .chain(&*denominators)
            .any(Expansion::is_open)
        {
            for expansion in numerators.iter_mut().chain(&mut *denominators) {
                self.context.check()?;
                if expansion.is_open() && expansion.places.is_empty() {
                    expansion.places = self.slices.places(&expansion.grid);
                }
            }
            let end = round_end(numerators, first, closes_early);
            let mut needs = Vec::new();
            for numerator in numerators.iter().filter(|numerator| numerator.is_open()) {
                needs.push(Need {
                    places: &numerator.places,
                    end: numerator.degree.min(end),
                });
            }
            // The slices that the denominators need.
            let mut reach = 0;
            for (denominator, source) in denominators.iter().zip(&sources) {
                if denominator.is_open() {
                    let end = source.degree + denominator.degree + 1;
                    needs.push(Need {
                        places: &denominator.places,
                        end,
                    });
                    reach = reach.max(end);
                }
            }
            if !self.slices.provide(prober, first, &needs)? {
                return Ok(false);
            }
            let nodes = Nodes::new(self.context, self.axes.prime, &self.slices.nodes(0..reach))?;
            let open = denominators
                .iter_mut()
                .zip(&sources)
                .filter(|(denominator, _)| denominator.is_open());
            let found = self.context.map(open, |(denominator, &source)| {
                self.divisor(denominator, &nodes, source)
            })?;
            if found.contains(&false) || !self.round(numerators, denominators, first..end)? {
                return Ok(false);
            }
            first = end;
        }
        Ok(true)
    }

    /// By denominator, of which there are `count`.
    fn sources(&self, numerators: &[Expansion], count: usize) -> Vec<Source> {
        let none = Source {
            degree: usize::MAX,
            coefficient: 0,
        };
        let mut sources = vec![none; count];
        for (coefficient, &number) in self.survey.denominators.iter().enumerate() {
            let degree = numerators[coefficient].degree;
            let best = &mut sources[number as usize];
            *best = Source {
                degree,
                coefficient,
            }
            .min(*best);
        }
        debug_assert!(!sources.contains(&none));
        sources
    }

    /// Closes the terms of the `denominator` of `source`.
    fn divisor(&self, denominator: &mut Expansion, nodes: &Nodes, source: Source) -> Result<bool> {
        let Self {
            context,
            axes,
            slices,
            ..
        } = self;
        let Expansion {
            tree,
            degree,
            open,
            values,
            grid,
            places,
            polynomials,
            ..
        } = denominator;
        let prime = axes.prime;
        let at_anchor: Vec<Lanes> = values
            .iter()
            .map(|values| Lanes::splat(values[0]))
            .collect();
        let on_grid = axes.evaluate(context, tree, &at_anchor, grid)?;
        let mut rows: Vec<Vec<u32>> = Vec::new();
        for (&place, wanted) in places.iter().zip(on_grid) {
            context.check()?;
            let values = (0..=source.degree + *degree)
                .map(|slice| slices.value(source.coefficient, place, slice))
                .collect();
            let Some(Ratio {
                denominator: monic, ..
            }) = nodes.ratio(values, source.degree)
            else {
                return Ok(false);
            };
            if monic.len() != *degree + 1 {
                return Ok(false);
            }
            let found = prime.evaluate(&monic, self.at_anchor);
            let scale = prime.mul(wanted.get(0), prime.inverse(found));
            rows.push(monic.iter().map(|&value| prime.mul(value, scale)).collect());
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
            .map(|denominator| denominator.degree)
            .fold(slices.end, usize::max);
        for first in slices.clone().step_by(LANES) {
            let batch = self.batch(first..slices.end.min(first + LANES), degree);
            let below = context.map(denominators, |denominator| {
                Ok(denominator.coefficients(axes, &batch))
            })?;
            let open = numerators
                .iter_mut()
                .enumerate()
                .filter(|(_, numerator)| numerator.is_open() && numerator.degree > first);
            let found = context.map(open, |(coefficient, numerator)| {
                let number = survey.denominators[coefficient] as usize;
                let tree = &denominators[number].tree;
                let divisors = axes.evaluate(context, tree, &below[number], &numerator.grid)?;
                self.take_batch(numerator, coefficient, &batch, divisors)
            })?;
            if found.contains(&false) {
                return Ok(false);
            }
        }
        let nodes = [vec![self.at_anchor], self.slices.nodes(0..slices.end)].concat();
        let nodes = Nodes::new(context, axes.prime, &nodes)?;
        let open = numerators
            .iter_mut()
            .filter(|numerator| numerator.is_open());
        context.map(open, |numerator| numerator.close(context, &nodes))?;
        Ok(true)
    }

    /// Finds the open terms of the `numerator` of `coefficient` in the slices of `batch`, and returns whether it could.
    /// `values` are those of its denominator on its grid.
    fn take_batch(
        &self,
        numerator: &mut Expansion,
        coefficient: usize,
        batch: &Batch,
        mut values: Vec<Lanes>,
    ) -> Result<bool> {
        let Self { context, axes, .. } = self;
        let slices = batch.slices.start..batch.slices.end.min(numerator.degree);
        for (value, &place) in values.iter_mut().zip(&numerator.places) {
            let probed = self.slices.lanes(coefficient, place, slices.clone());
            *value = axes.moduli.mul(value, &probed);
        }
        let closed = numerator.coefficients(axes, batch);
        let Some(solutions) =
            axes.solve(context, &numerator.tree, &closed, &numerator.open, &values)?
        else {
            return Ok(false);
        };
        for (values, solution) in numerator.values.iter_mut().zip(solutions) {
            values.extend((0..slices.len()).map(|lane| solution.get(lane)));
        }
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
