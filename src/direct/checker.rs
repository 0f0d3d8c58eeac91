//! The parts of a proof by exact reduction, for a caller that shares them out.

use super::budget::{Attempt, UNLIMITED, insist};
use super::pairs::Pairs;
use super::reducers::{ElementId, Reducers};
use super::values::Coefficients;
use crate::algebra::{Polynomial, Ring};
use crate::error::Result;
use crate::runtime::Context;

/// Two elements, by their places among those that are not zero.
pub(crate) type Pair = [usize; 2];

/// Reduces by a list of elements, and keeps their multiples from one reduction to the next.
pub(crate) struct Checker(Reducers);

impl Checker {
    pub(crate) fn new(context: &Context, ring: &Ring, elements: &[Polynomial]) -> Result<Self> {
        let mut coefficients = Coefficients::new(context, ring.field(), UNLIMITED);
        let reducers = insist(Reducers::of_basis(&mut coefficients, ring, elements))?;
        Ok(Self(reducers))
    }

    /// The pairs that must reduce to zero for the elements to be a Gröbner basis, the smallest first.
    pub(crate) fn pairs(&mut self, context: &Context) -> Result<Vec<Pair>> {
        self.run(context, |coefficients, reducers| {
            let mut pairs = Pairs::new(reducers.rows.ring());
            let weights = vec![1; reducers.rows.ring().variables()];
            for index in 0..reducers.len() {
                let element = ElementId::new(index);
                pairs.insert(coefficients.budget(), reducers, element, 0, &weights)?;
            }
            Ok(pairs
                .waiting
                .iter()
                .rev()
                .map(|pair| pair.elements.map(ElementId::index))
                .collect())
        })
    }

    pub(crate) fn settles(&mut self, context: &Context, pair: Pair) -> Result<bool> {
        self.run(context, |coefficients, reducers| {
            reducers.pair_reduces_to_zero(coefficients, pair.map(ElementId::new))
        })
    }

    pub(crate) fn reduces_to_zero(
        &mut self,
        context: &Context,
        element: &Polynomial,
    ) -> Result<bool> {
        self.run(context, |coefficients, reducers| {
            reducers.reduces_to_zero(coefficients, element)
        })
    }

    pub(crate) fn normal_form(
        &mut self,
        context: &Context,
        element: &Polynomial,
    ) -> Result<Polynomial> {
        self.run(context, |coefficients, reducers| {
            reducers.normal_form(coefficients, element)
        })
    }

    fn run<R>(
        &mut self,
        context: &Context,
        task: impl FnOnce(&mut Coefficients, &mut Reducers) -> Attempt<R>,
    ) -> Result<R> {
        let mut coefficients = Coefficients::new(context, self.0.rows.ring().field(), UNLIMITED);
        insist(task(&mut coefficients, &mut self.0))
    }
}
