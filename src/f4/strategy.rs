//! Which pairs come first, and which elements reduce. Neither changes a basis, but either can cost a factor of 1000.
//!
//! Both go by the écart of an element: how far its degree exceeds that of its leading monomial. A pair counts with the
//! degree that its rows really have, and not with a sugar that only ever grows: where degrees fall, as they do in
//! Weyl and enveloping algebras, the elements that make everything else small would wait longest. Where
//! the structure leaves doubt, sugar and other weights run as rivals.

use super::reducers::Cost;
use super::rows::{RowId, Rows};
use crate::monomial::MonomialId;

/// What a variable weighs beside a parameter. Degrees in parameters grow large, and should hold no pair back for long.
const WEIGHT_BESIDE_PARAMETER: i64 = 2;

/// What an eliminated variable weighs beside the others, for the rival that keeps close to the order.
const HEAVY_WEIGHT: i64 = 8;

/// The same as [`WEIGHT_BESIDE_PARAMETER`], while all elements are [narrow](is_narrow).
const WEIGHT_WHILE_NARROW: i64 = 12;
/// The most terms of a [narrow](is_narrow) element.
const NARROW_TERMS: usize = 24;

pub(super) struct Strategy {
    /// The positive weights by which pairs are ranked.
    weights: Vec<i64>,
    delay: Delay,
    /// Those by which reducers are ranked. Without any, the oldest is taken.
    reducer_weights: Option<Vec<i64>>,
    /// The weights that take over once an element is not [narrow](is_narrow).
    later_weights: Option<Vec<i64>>,
}

/// What an element adds to the degree of the lcm in its pairs.
#[derive(Clone, Copy)]
enum Delay {
    /// The order starts with the degree, and so leaves no element an écart.
    Nothing,
    Ecart,
    /// As much as makes up the degree of the step that gave the element.
    Sugar,
}

/// What a strategy makes of an element.
pub(super) struct Rank {
    pub(super) delay: i64,
    pub(super) cost: Cost,
}

impl Strategy {
    /// The favourite for the module that `inputs` generate, from the structure of the order, the ring and the inputs,
    /// and its rivals.
    pub(super) fn for_module(rows: &Rows, inputs: &[RowId]) -> (Self, Vec<Self>) {
        let ring = rows.ring();
        let table = &rows.products.table;
        let first = ring.order().first_weights();
        let ones = vec![1; ring.variables()];
        let by_ecart = |weights: &[i64], delay, reducer_weights: &[i64]| Self {
            weights: weights.to_vec(),
            delay,
            reducer_weights: Some(reducer_weights.to_vec()),
            later_weights: None,
        };
        if !first.contains(&0) {
            return match ring.order().component_rule() {
                (0, _) => (
                    by_ecart(&first, Delay::Ecart, &first),
                    vec![by_ecart(&first, Delay::Sugar, &first)],
                ),
                _ => (
                    Self {
                        weights: first,
                        delay: Delay::Nothing,
                        reducer_weights: None,
                        later_weights: None,
                    },
                    Vec::new(),
                ),
            };
        }
        let is_homogeneous = |&row: &RowId| {
            let degree = |&monomial: &MonomialId| table.degree(monomial, &ones);
            rows.monomials(row)
                .iter()
                .all(|monomial| degree(monomial) == degree(&rows.lead(row)))
        };
        let following_order = |factor: i64| {
            first
                .iter()
                .map(|weight| (factor * weight).max(1))
                .collect::<Vec<_>>()
        };
        let central = ring.central_variables();
        let only_parameters_follow = first
            .iter()
            .zip(&central)
            .all(|(&weight, &central)| weight > 0 || central);
        let mut later_weights = None;
        let weights = if inputs.iter().all(is_homogeneous) {
            let mut tails = ring
                .relations()
                .iter()
                .flat_map(|relation| relation.tail.monomials());
            if tails.all(|monomial| monomial.degree(&ones) == 2) {
                return (by_ecart(&ones, Delay::Ecart, &ones), Vec::new());
            }
            ones.clone()
        } else if only_parameters_follow && central.contains(&false) {
            later_weights = Some(following_order(WEIGHT_BESIDE_PARAMETER));
            following_order(WEIGHT_WHILE_NARROW)
        } else {
            defining_weights(rows, inputs)
        };
        let close_to_order = Self {
            weights: following_order(HEAVY_WEIGHT),
            delay: Delay::Ecart,
            reducer_weights: None,
            later_weights: None,
        };
        let mut favourite = Self {
            later_weights,
            ..by_ecart(&weights, Delay::Ecart, &ones)
        };
        favourite.adapt(rows, inputs);
        (
            favourite,
            vec![by_ecart(&ones, Delay::Sugar, &ones), close_to_order],
        )
    }

    /// Takes note of new `elements`, and tells whether the weights have changed.
    pub(super) fn adapt(&mut self, rows: &Rows, elements: &[RowId]) -> bool {
        let is_any_wide = |_: &mut Vec<i64>| !elements.iter().all(|&row| is_narrow(rows, row));
        let Some(weights) = self.later_weights.take_if(is_any_wide) else {
            return false;
        };
        self.weights = weights;
        true
    }

    pub(super) fn weights(&self) -> &[i64] {
        &self.weights
    }

    /// For an element that the step of degree `turn` gave. Among reducers the least écart wins, since a reducer with
    /// one drags monomials of higher degree into the matrix; then length.
    pub(super) fn rank(&self, rows: &Rows, row: RowId, turn: i64) -> Rank {
        let delay = match self.delay {
            Delay::Nothing => 0,
            Delay::Ecart => ecart(rows, row, &self.weights),
            Delay::Sugar => ecart(rows, row, &self.weights)
                .max(turn - rows.products.table.degree(rows.lead(row), &self.weights)),
        };
        let cost = |weights: &Vec<i64>| {
            (ecart(rows, row, weights) as Cost) << 32 | rows.monomials(row).len() as Cost
        };
        Rank {
            delay,
            cost: self.reducer_weights.as_ref().map_or(0, cost),
        }
    }
}

/// Whether `row` has few terms, with polynomials in the parameters as coefficients.
///
/// While all elements are narrow, pairs that differ only in the parameters had best come first. They are the steps of
/// Euclid's algorithm, and keep everything short. Among wide elements they would make the degrees in the parameters swell.
fn is_narrow(rows: &Rows, row: RowId) -> bool {
    let table = &rows.products.table;
    let weights = rows.ring().order().first_weights();
    let differ_in_parameters = |&a: &MonomialId, &b: &MonomialId| {
        let mut exponents = table
            .exponents(a)
            .iter()
            .zip(table.exponents(b))
            .zip(&weights);
        exponents.all(|((a, b), &weight)| a == b || weight == 0)
    };
    let mut terms = rows.monomials(row).chunk_by(differ_in_parameters);
    terms.nth(NARROW_TERMS).is_none()
}

/// The largest degree of a term, if there is one.
pub(super) fn degree(rows: &Rows, row: RowId, weights: &[i64]) -> Option<i64> {
    rows.products
        .table
        .largest_degree(rows.monomials(row), weights)
}

fn ecart(rows: &Rows, row: RowId, weights: &[i64]) -> i64 {
    degree(rows, row, weights).map_or(0, |degree| {
        degree - rows.products.table.degree(rows.lead(row), weights)
    })
}

/// Weights of 1, except that a variable which occurs just once, as a term of its own, weighs as much as the input that
/// defines it. That makes the graph of a map, or the ideal of Briançon and Maisonobe, as homogeneous as it can be.
fn defining_weights(rows: &Rows, inputs: &[RowId]) -> Vec<i64> {
    let table = &rows.products.table;
    let ones = vec![1; rows.ring().variables()];
    let mut weights = ones.clone();
    let mut occurrences = vec![0_usize; ones.len()];
    for &row in inputs {
        let top = degree(rows, row, &ones).unwrap_or(1);
        for &monomial in rows.monomials(row) {
            let stands_alone = table.degree(monomial, &ones) == 1;
            for (variable, _) in table
                .exponents(monomial)
                .iter()
                .enumerate()
                .filter(|entry| *entry.1 > 0)
            {
                occurrences[variable] += 1;
                weights[variable] = if stands_alone && occurrences[variable] == 1 {
                    top
                } else {
                    1
                };
            }
        }
    }
    weights
}
