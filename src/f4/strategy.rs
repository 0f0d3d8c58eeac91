//! Which pairs come first, and which elements reduce. Neither changes a basis, but either can cost a factor of 1000.
//!
//! Both go by the écart of an element: how far its degree exceeds that of its leading monomial. A pair counts with the
//! degree that its rows really have, and not with a sugar that only ever grows: where degrees fall, as they do in
//! Weyl and enveloping algebras, the elements that make everything else small would wait longest.

use super::reducers::Cost;
use super::rows::{RowId, Rows};
use crate::monomial::MonomialId;

/// What a variable weighs beside a parameter. Degrees in parameters grow large, and should hold no pair back for long.
const WEIGHT_BESIDE_PARAMETER: i64 = 3;

pub(super) struct Strategy {
    /// The positive weights by which pairs are ranked.
    weights: Vec<i64>,
    /// Those by which reducers are ranked, unless the order starts with a degree and so leaves no element an écart.
    reducer_weights: Option<Vec<i64>>,
}

impl Strategy {
    /// The strategy for the module that `inputs` generate, from the structure of the order, the ring and the inputs.
    pub(super) fn new(rows: &Rows, inputs: &[RowId]) -> Self {
        let (order, ones) = (rows.ring().order(), vec![1; rows.ring().variables()]);
        let first = order.first_weights();
        if !first.contains(&0) {
            return Self { reducer_weights: (order.component_rule().0 == 0).then(|| first.clone()), weights: first };
        }
        let is_homogeneous = |&row: &RowId| {
            let degree = |&monomial: &MonomialId| rows.products.table.degree(monomial, &ones);
            rows.monomials(row).iter().all(|monomial| degree(monomial) == degree(&rows.lead(row)))
        };
        let central = rows.ring().central_variables();
        let only_parameters_follow = first.iter().zip(&central).all(|(&weight, &central)| weight > 0 || central);
        let weights = if inputs.iter().all(is_homogeneous) {
            ones.clone()
        } else if only_parameters_follow && central.contains(&false) {
            first.iter().map(|weight| (WEIGHT_BESIDE_PARAMETER * weight).max(1)).collect()
        } else {
            defining_weights(rows, inputs)
        };
        Self { weights, reducer_weights: Some(ones) }
    }

    pub(super) fn weights(&self) -> &[i64] {
        &self.weights
    }

    /// The least écart wins, since a reducer with one drags monomials of higher degree into the matrix; then length.
    pub(super) fn cost(&self, rows: &Rows, row: RowId) -> Cost {
        let cost = |weights: &Vec<i64>| (ecart(rows, row, weights) as Cost) << 32 | rows.monomials(row).len() as Cost;
        self.reducer_weights.as_ref().map_or(0, cost)
    }
}

/// The largest degree of a term, if there is one.
pub(super) fn degree(rows: &Rows, row: RowId, weights: &[i64]) -> Option<i64> {
    rows.monomials(row).iter().map(|&monomial| rows.products.table.degree(monomial, weights)).max()
}

pub(super) fn ecart(rows: &Rows, row: RowId, weights: &[i64]) -> i64 {
    degree(rows, row, weights).map_or(0, |degree| degree - rows.products.table.degree(rows.lead(row), weights))
}

/// Weights of 1, except that a variable which occurs just once, as a term of its own, weighs as much as the input that
/// defines it. That makes the graph of a map, or the ideal of Briançon and Maisonobe, as homogeneous as it can be.
fn defining_weights(rows: &Rows, inputs: &[RowId]) -> Vec<i64> {
    let (table, ones) = (&rows.products.table, vec![1; rows.ring().variables()]);
    let (mut weights, mut occurrences) = (ones.clone(), vec![0_usize; ones.len()]);
    for &row in inputs {
        let top = degree(rows, row, &ones).unwrap_or(1);
        for &monomial in rows.monomials(row) {
            let stands_alone = table.degree(monomial, &ones) == 1;
            for (variable, _) in table.exponents(monomial).iter().enumerate().filter(|entry| *entry.1 > 0) {
                occurrences[variable] += 1;
                weights[variable] = if stands_alone && occurrences[variable] == 1 { top } else { 1 };
            }
        }
    }
    weights
}
