//! Polynomials with known monomials, from their values at as many points of a grid.
//!
//! Each parameter takes the powers of one random number. The terms that differ only in the last parameter are a
//! *fibre*. At one value of that parameter, each fibre sums to one term of a polynomial in the others, which is found
//! in the same way. A fibre of `k` unknown terms is solved after `k` values, and is not asked for at the later ones. So
//! no linear system is longer than a fibre. Sixteen polynomials are solved for at once, one in each lane.

use rustc_hash::FxHashMap;

use super::interpolation::inverse_vandermonde;
use crate::arithmetic::{Lanes, Moduli, Multivariate, Prime};
use crate::error::Result;
use crate::runtime::Context;

/// The exponents of a term up to one parameter.
#[derive(Clone, Copy)]
struct Branch {
    /// Those up to the parameter before.
    parent: u32,
    exponent: u32,
}

/// The monomials of a polynomial: the branches for each parameter. Those for the last one are its terms.
pub(super) struct Tree(Vec<Vec<Branch>>);

/// Some points: for each value of the last parameter, those in the others. Without parameters it is one point.
#[derive(Default)]
pub(super) struct Grid(pub(super) Vec<Grid>);

/// The values of some parameters, with their powers.
pub(super) struct Axes {
    pub(super) prime: Prime,
    pub(super) moduli: Moduli,
    pub(super) parameters: Vec<usize>,
    /// By axis, value and exponent.
    powers: Vec<Vec<Vec<u32>>>,
}

impl Tree {
    /// For a polynomial in which only these rising `parameters` occur.
    pub(super) fn new(polynomial: &Multivariate, parameters: &[usize]) -> Self {
        let mut levels = vec![Vec::new(); parameters.len()];
        let mut previous = &[][..];
        for (exponents, _) in polynomial.terms() {
            let shared = parameters
                .iter()
                .take_while(|&&parameter| previous.get(parameter) == Some(&exponents[parameter]))
                .count();
            for level in shared..parameters.len() {
                let parent = level
                    .checked_sub(1)
                    .map_or(0, |above| levels[above].len() - 1) as u32;
                levels[level].push(Branch {
                    parent,
                    exponent: exponents[parameters[level]],
                });
            }
            previous = exponents;
        }
        Self(levels)
    }

    /// The points that determine the rising `unknown` terms. Fewer terms need only some of those.
    pub(super) fn grid(&self, unknown: &[u32]) -> Grid {
        grid(&self.0, unknown)
    }
}

fn fibres<'a>(level: &[Branch], unknown: &'a [u32]) -> Vec<&'a [u32]> {
    unknown
        .chunk_by(|&a, &b| level[a as usize].parent == level[b as usize].parent)
        .collect()
}

fn parents(level: &[Branch], fibres: &[&[u32]]) -> Vec<u32> {
    fibres
        .iter()
        .map(|fibre| level[fibre[0] as usize].parent)
        .collect()
}

fn grid(levels: &[Vec<Branch>], unknown: &[u32]) -> Grid {
    let Some((level, earlier)) = levels.split_last() else {
        return Grid::default();
    };
    let mut open = fibres(level, unknown);
    let mut parts = Vec::new();
    while !open.is_empty() {
        parts.push(grid(earlier, &parents(level, &open)));
        open.retain(|fibre| fibre.len() > parts.len());
    }
    Grid(parts)
}

impl Axes {
    /// Enough for the grids of these `trees`. Each parameter takes the powers of its entry in `bases`.
    pub(super) fn new<'a>(
        context: &Context,
        prime: Prime,
        parameters: Vec<usize>,
        bases: &[u32],
        trees: impl Iterator<Item = &'a Tree> + Clone,
    ) -> Result<Self> {
        let mut powers = Vec::new();
        for (axis, &parameter) in parameters.iter().enumerate() {
            let fibres = trees
                .clone()
                .flat_map(|tree| tree.0[axis].chunk_by(|a, b| a.parent == b.parent));
            let mut values = 0;
            let mut degree = 1;
            for fibre in fibres {
                values = values.max(fibre.len());
                degree = degree.max(fibre[0].exponent);
            }
            let powers_of = |base: u32| {
                std::iter::successors(Some(1), move |&power| Some(prime.mul(power, base)))
            };
            let mut rows = Vec::with_capacity(values);
            for value in powers_of(bases[parameter]).skip(1).take(values) {
                context.check()?;
                rows.push(powers_of(value).take(degree as usize + 1).collect());
            }
            powers.push(rows);
        }
        Ok(Self {
            prime,
            moduli: Moduli::new(&[prime.0]),
            parameters,
            powers,
        })
    }

    pub(super) fn value(&self, axis: usize, index: usize) -> u32 {
        self.powers[axis][index][1]
    }

    /// The values on `grid` of the polynomials with these `coefficients`.
    pub(super) fn evaluate(
        &self,
        context: &Context,
        tree: &Tree,
        coefficients: &[Lanes],
        grid: &Grid,
    ) -> Result<Vec<Lanes>> {
        let mut values = Vec::new();
        self.push_values(context, &tree.0, coefficients, grid, &mut values)?;
        Ok(values)
    }

    fn push_values(
        &self,
        context: &Context,
        levels: &[Vec<Branch>],
        coefficients: &[Lanes],
        grid: &Grid,
        values: &mut Vec<Lanes>,
    ) -> Result<()> {
        let Some((level, earlier)) = levels.split_last() else {
            values.push(coefficients[0]);
            return context.check();
        };
        for (part, powers) in grid.0.iter().zip(&self.powers[earlier.len()]) {
            let sums = self.sums(level, coefficients, powers);
            self.push_values(context, earlier, &sums, part, values)?;
        }
        Ok(())
    }

    /// The sum of each fibre, where its parameter has these `powers`.
    fn sums(&self, level: &[Branch], mut coefficients: &[Lanes], powers: &[u32]) -> Vec<Lanes> {
        let mut sums = Vec::with_capacity(level.last().map_or(0, |last| last.parent as usize + 1));
        for fibre in level.chunk_by(|a, b| a.parent == b.parent) {
            let (terms, rest) = coefficients.split_at(fibre.len());
            coefficients = rest;
            if let [Branch { exponent: 0, .. }] = fibre {
                sums.push(terms[0]);
            } else {
                let factors = fibre.iter().map(|branch| powers[branch.exponent as usize]);
                sums.push(self.moduli.dot(factors.zip(terms)));
            }
        }
        sums
    }

    /// What the `unknown` terms must gain, for the polynomials with these `coefficients` to have `values` on the grid
    /// of those terms. There is no answer if the base of a parameter has too small an order.
    pub(super) fn solve(
        &self,
        context: &Context,
        tree: &Tree,
        coefficients: &[Lanes],
        unknown: &[u32],
        values: &[Lanes],
    ) -> Result<Option<Vec<Lanes>>> {
        let mut solver = Solver {
            context,
            axes: self,
            values,
            inverses: FxHashMap::default(),
        };
        solver.gains(&tree.0, coefficients, unknown)
    }
}

struct Solver<'a> {
    context: &'a Context<'a>,
    axes: &'a Axes,
    /// Those that are yet to be used.
    values: &'a [Lanes],
    /// By the values of a fibre's monomials at the first value of its parameter.
    inverses: FxHashMap<Vec<u32>, Vec<Vec<u32>>>,
}

impl Solver<'_> {
    fn gains(
        &mut self,
        levels: &[Vec<Branch>],
        coefficients: &[Lanes],
        unknown: &[u32],
    ) -> Result<Option<Vec<Lanes>>> {
        let Axes {
            prime,
            moduli,
            powers,
            ..
        } = self.axes;
        let Some((level, earlier)) = levels.split_last() else {
            let value = self
                .values
                .split_off_first()
                .expect("each point has a value");
            self.context.check()?;
            let gain = moduli.mul_add(&prime.neg(1), &coefficients[0], value);
            return Ok(Some(vec![gain]));
        };
        let powers = &powers[earlier.len()];
        let mut coefficients = coefficients.to_vec();
        // In the places of a fibre's terms, first what its sum must gain at each value, and then what they must.
        let mut gains = vec![Lanes::default(); unknown.len()];
        let mut open = fibres(level, unknown);
        let mut rest = gains.as_mut_slice();
        let mut places: Vec<&mut [Lanes]> = open
            .iter()
            .filter_map(|fibre| rest.split_off_mut(..fibre.len()))
            .collect();
        let mut index = 0;
        let mut bases = Vec::new();
        let mut sides = Vec::new();
        while !open.is_empty() {
            let sums = self.axes.sums(level, &coefficients, &powers[index]);
            let Some(of_sums) = self.gains(earlier, &sums, &parents(level, &open))? else {
                return Ok(None);
            };
            for (place, gain) in places.iter_mut().zip(of_sums) {
                place[index] = gain;
            }
            index += 1;
            for (fibre, place) in open.iter().zip(&mut places) {
                if fibre.len() != index {
                    continue;
                }
                let base = |&term: &u32| powers[0][level[term as usize].exponent as usize];
                bases.clear();
                bases.extend(fibre.iter().map(base));
                sides.clear();
                sides.extend_from_slice(place);
                let Some(inverse) = self.inverse(&bases)? else {
                    return Ok(None);
                };
                for ((row, gain), &term) in inverse.iter().zip(place.iter_mut()).zip(*fibre) {
                    *gain = moduli.dot(row.iter().copied().zip(&sides));
                    coefficients[term as usize] =
                        moduli.mul_add(&1, gain, &coefficients[term as usize]);
                }
            }
            open.retain(|fibre| fibre.len() > index);
            places.retain(|place| place.len() > index);
        }
        Ok(Some(gains))
    }

    fn inverse(&mut self, bases: &[u32]) -> Result<Option<&Vec<Vec<u32>>>> {
        if !self.inverses.contains_key(bases)
            && let Some(inverse) = inverse_vandermonde(self.context, self.axes.prime, bases)?
        {
            self.inverses.insert(bases.to_vec(), inverse);
        }
        Ok(self.inverses.get(bases))
    }
}
