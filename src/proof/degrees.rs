//! A grading that tells apart as many monomials as any that leaves the relations and some rows homogeneous.
//!
//! Rows of different degrees lie in different blocks, so this foretells the blocks before any is built. No proof rests
//! on it, and so it is enough to have the weights modulo a prime.

use super::origins::Origin;
use crate::arithmetic::Prime;
use crate::error::Result;
use crate::f4::{RowId, Rows};
use crate::monomial::{Exponent, MonomialId};
use crate::runtime::Context;

const PRIME: Prime = Prime((1 << 31) - 1);
/// The most variables and components. Finding the weights takes the cube of their number.
const MOST_WEIGHTS: usize = 256;

pub(super) struct Degrees {
    variables: usize,
    /// A basis of all gradings that are left. Each has a weight for every variable, and then for every component.
    gradings: Vec<Vec<u32>>,
    /// A generic combination of those.
    weights: Vec<u32>,
}

/// The exponents and the component of a monomial. A tail or a pair of variables has no component.
#[derive(Clone, Copy)]
struct Point<'a>(&'a [Exponent], Option<u16>);

impl<'a> Point<'a> {
    fn of(rows: &'a Rows, monomial: MonomialId) -> Self {
        let table = &rows.products.table;
        Self(table.exponents(monomial), Some(table.component(monomial)))
    }
}

impl Degrees {
    /// The grading for `elements`, unless only the trivial one is left, or there are too many weights to find.
    pub(super) fn new(context: &Context, rows: &Rows, elements: &[RowId]) -> Result<Option<Self>> {
        let variables = rows.ring().variables();
        let monomials = elements.iter().flat_map(|&row| rows.monomials(row));
        let components = monomials.map(|&monomial| rows.products.table.component(monomial));
        let count = variables + usize::from(components.max().unwrap_or(0)) + 1;
        if count > MOST_WEIGHTS {
            return Ok(None);
        }
        let unit_vector = |one: usize| (0..count).map(|index| u32::from(index == one)).collect();
        let mut degrees = Self {
            variables,
            gradings: (0..count).map(unit_vector).collect(),
            weights: vec![0; count],
        };
        degrees.combine();

        for relation in rows.ring().relations() {
            context.check()?;
            let mut pair = vec![0; variables];
            pair[relation.earlier] = 1;
            pair[relation.later] = 1;
            for monomial in relation.tail.monomials() {
                degrees.equate(Point(&pair, None), Point(monomial.exponents(), None));
            }
        }
        for &element in elements {
            let lead = Point::of(rows, rows.lead(element));
            for &monomial in rows.monomials(element) {
                context.check()?;
                degrees.equate(lead, Point::of(rows, monomial));
            }
            // One grading is always left, which gives every monomial the same degree.
            if degrees.gradings.len() == 1 {
                return Ok(None);
            }
        }
        Ok(Some(degrees))
    }

    /// The degree of all rows of `origin`, and of their reducers.
    pub(super) fn of(&self, rows: &Rows, origin: Origin) -> u32 {
        let degree = |monomial| self.weigh(&self.weights, Point::of(rows, monomial));
        match origin {
            Origin::Member(row) => degree(rows.lead(row)),
            Origin::RightProduct { element, variable } => {
                PRIME.add(degree(rows.lead(element)), self.weights[variable])
            }
            Origin::Pair(pair) => degree(pair.lcm),
        }
    }

    fn weigh(&self, weights: &[u32], Point(exponents, component): Point) -> u32 {
        let mut sum: u128 = 0;
        for (&exponent, &weight) in exponents.iter().zip(weights) {
            sum += u128::from(u64::from(exponent) * u64::from(weight));
        }
        if let Some(component) = component {
            sum += u128::from(weights[self.variables + usize::from(component)]);
        }
        (sum % u128::from(PRIME.0)) as u32
    }

    fn difference(&self, weights: &[u32], a: Point, b: Point) -> u32 {
        PRIME.add(self.weigh(weights, a), PRIME.neg(self.weigh(weights, b)))
    }

    /// Keeps the gradings under which `a` and `b` have one degree.
    fn equate(&mut self, a: Point, b: Point) {
        if self.difference(&self.weights, a, b) == 0 {
            return;
        }
        let mut gradings = std::mem::take(&mut self.gradings);
        let is_violated = |grading: &Vec<u32>| self.difference(grading, a, b) != 0;
        let position = gradings.iter().position(is_violated);
        let pivot = gradings.swap_remove(position.expect("the weights are a combination of these"));
        let scale = PRIME.neg(PRIME.inverse(self.difference(&pivot, a, b)));
        for grading in &mut gradings {
            let factor = PRIME.mul(scale, self.difference(grading, a, b));
            add_multiple(grading, factor, &pivot);
        }
        self.gradings = gradings;
        self.combine();
    }

    fn combine(&mut self) {
        self.weights.fill(0);
        for (grading, index) in self.gradings.iter().zip(0..) {
            add_multiple(&mut self.weights, PRIME.scattered(1, index), grading);
        }
    }
}

fn add_multiple(sum: &mut [u32], factor: u32, summand: &[u32]) {
    for (entry, &other) in sum.iter_mut().zip(summand) {
        *entry = PRIME.add(*entry, PRIME.mul(factor, other));
    }
}
