//! The points and primes that each question needs, and the choice between those and exact arithmetic.

use super::bounds::{self, Extent};
use super::circuit::{Circuit, Question, Size};
use super::grid::{Grid, MOST_DEGREE};
use super::steps::Demand;
use super::{BITS_OF_A_PRIME, has_grids};
use crate::arithmetic::Field;
use crate::error::Result;
use crate::runtime::Context;
use crate::tuning::evaluation as tuning;

pub(super) struct Survey {
    pub(super) grid: Grid,
    /// By question.
    pub(super) needs: Vec<Need>,
}

/// What it takes to settle one question. The costs are guesses, in products in the lanes.
pub(super) struct Need {
    /// By node of the question, the values that prove it to be zero.
    pub(super) demands: Vec<Demand>,
    /// `u64::MAX` if no grid is large enough.
    pub(super) by_evaluation: u64,
    pub(super) exactly: u64,
}

impl Survey {
    pub(super) fn new(
        context: &Context,
        circuit: &Circuit,
        questions: &[Question],
    ) -> Result<Self> {
        let field = circuit.field();
        debug_assert!(has_grids(field));
        let extents = bounds::extents(context, circuit, questions)?;
        let within_reach = extents
            .iter()
            .flatten()
            .filter(|extent| extent.degree <= MOST_DEGREE);
        let grid = Grid::around(field.parameters().len(), within_reach);
        let demand = |extent: &Extent| Demand {
            primes: primes_for(field, extent),
            batches: grid.batches_for(extent.degree),
        };
        let mut needs = Vec::with_capacity(questions.len());
        for (extents, size) in extents.iter().zip(circuit.sizes(context, questions)?) {
            needs.push(Need::new(extents.iter().map(demand).collect(), size));
        }
        Ok(Self { grid, needs })
    }
}

impl Need {
    fn new(demands: Vec<Demand>, size: Size) -> Self {
        let most = demands.iter().copied().fold(Demand::NONE, Demand::join);
        let mut by_evaluation = most.passes().saturating_mul(size.products + size.terms);
        if most.batches > tuning::MOST_BATCHES {
            by_evaluation = u64::MAX;
        }
        let for_words = size
            .products_of_words
            .saturating_mul(tuning::PRODUCT_OF_WORDS);
        Self {
            demands,
            by_evaluation,
            exactly: for_words.saturating_add(size.products * tuning::EXACT_PRODUCT),
        }
    }

    /// The grid loses if there are many parameters and few terms, or if so much cancels on the way that the bounds are
    /// far too high.
    pub(super) fn is_worth_evaluating(&self) -> bool {
        self.by_evaluation <= self.exactly && self.by_evaluation < u64::MAX
    }
}

/// So many primes divide no coefficient within `extent` but zero.
fn primes_for(field: &Field, extent: &Extent) -> u64 {
    match field.prime() {
        Some(_) => 1,
        None => extent.bits.div_ceil(BITS_OF_A_PRIME).max(1),
    }
}
