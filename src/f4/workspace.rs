//! The state of a full run at one prime. Every algorithm of this layer is a sequence of its reductions.

use super::echelon::Outcome;
use super::rows::Recipe;
use super::trace::Reduction;
use super::{Accumulators, ColumnMap, Matrix, Reducers, RowId, Rows, Sweep, Trace, Values};
use crate::algebra::{Polynomial, Ring};
use crate::arithmetic::{LANES, Moduli, Scalar};
use crate::error::Result;
use crate::monomial::Monomial;
use crate::runtime::Context;

/// How a run finds the new rows of a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    /// It reduces every row.
    Plain,
    /// It reduces every row, and records a [`Trace`].
    Learn,
    /// It reduces random combinations, drawn from this seed, unless the field is too small to trust them.
    Random(u64),
}

/// The least prime for which random combinations miss a row with a probability below 2^-42.
const LEAST_PRIME_FOR_RANDOM_ROWS: u32 = 1 << 14;

/// The terms of new rows after which multiples are forgotten: about 2 GiB, or so few that tests get there.
const TERMS_TO_KEEP: usize = if cfg!(debug_assertions) { 1 << 16 } else { 1 << 28 };

/// What a matrix makes of its rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// The reduced echelon form of their remainders, by falling leading monomial.
    Echelon,
    /// The remainder of each, whose first `skip` terms stay as they are.
    Remainders { skip: usize },
}

pub(crate) struct Workspace {
    pub(super) rows: Rows,
    values: Values<u32>,
    method: Method,
    map: ColumnMap,
    accumulators: Accumulators,
    reductions: Vec<Reduction>,
}

impl Workspace {
    pub(crate) fn new(ring: &Ring, prime: u32, method: Method) -> Self {
        let (map, accumulators, reductions) = Default::default();
        Self {
            rows: Rows::new(ring),
            values: Values::new(Moduli::new(&[prime])),
            method,
            map,
            accumulators,
            reductions,
        }
    }

    /// Whether the prime divides a denominator or a leading coefficient of the input. The run then means nothing.
    pub(crate) fn is_unfit(&self) -> bool {
        self.values.failed() != 0
    }

    pub(crate) fn inputs(&mut self, elements: &[Polynomial]) -> Vec<RowId> {
        elements.iter().map(|element| self.rows.exact(element.clone())).collect()
    }

    pub(crate) fn support(&self, row: RowId) -> Vec<Monomial> {
        self.rows.support(row)
    }

    pub(crate) fn coefficients(&mut self, row: RowId) -> &[u32] {
        self.values.extend(&self.rows.store, self.rows.products.constants.values());
        &self.values.get(&self.rows.store, self.rows.store[row].vector).coefficients
    }

    /// The trace that leads to `results`, if the run was a learning one.
    pub(crate) fn into_trace(self, context: &Context, results: Vec<RowId>) -> Result<Option<Trace>> {
        let constants = self.rows.products.constants.values().to_vec();
        (self.method == Method::Learn)
            .then(|| Trace::new(context, self.rows.store, constants, self.reductions, results))
            .transpose()
    }

    /// The normal forms of `elements` with respect to the left Gröbner `basis`.
    pub(crate) fn normal_forms(
        &mut self,
        context: &Context,
        basis: &[RowId],
        elements: Vec<RowId>,
    ) -> Result<Vec<RowId>> {
        let mut reducers = Reducers::of(&self.rows, basis);
        self.reduce(context, &mut reducers, elements, &[], Goal::Remainders { skip: 0 })
    }

    /// Goes on in `ring`, with the elements that arise by replacing the monomials of rows, or dropping their terms.
    pub(crate) fn transfer(
        &mut self,
        context: &Context,
        ring: &Ring,
        elements: Vec<(RowId, Vec<Option<Monomial>>)>,
    ) -> Result<Vec<RowId>> {
        self.rows.change_ring(ring);
        let mut images = Vec::new();
        for (row, monomials) in elements {
            context.check()?;
            let mut term = |monomial: &Monomial| (self.rows.products.table.insert(monomial), Scalar::ONE);
            let terms = monomials.iter().map(|monomial| monomial.iter().map(&mut term).collect()).collect();
            images.push(self.rows.image(row, terms));
        }
        // Reducing by nothing sorts the terms, and shows which of them have cancelled.
        let mut sorted = self.normal_forms(context, &[], images)?;
        sorted.retain(|&row| !self.rows.monomials(row).is_empty());
        Ok(sorted)
    }

    /// Frees the multiples that the trace does not need, if they have piled up. Only `reducers` may still hold any.
    pub(super) fn tidy(&mut self, reducers: &mut Reducers) {
        if self.rows.recent_terms > TERMS_TO_KEEP {
            reducers.forget_choices();
            let idle = self.rows.forget_multiples(self.reductions.iter().flat_map(Reduction::operands));
            idle.into_iter().for_each(|vector| self.values.release(vector));
        }
    }

    /// Builds the matrix of `targets`, reduces it, and returns the new rows, with falling monomials.
    pub(super) fn reduce(
        &mut self,
        context: &Context,
        reducers: &mut Reducers,
        targets: Vec<RowId>,
        pivots: &[RowId],
        goal: Goal,
    ) -> Result<Vec<RowId>> {
        let mut matrix = Matrix::new(context, &mut self.rows, reducers, &mut self.map, targets, pivots)?;
        self.values.extend(&self.rows.store, self.rows.products.constants.values());
        let outcome = self.eliminate(context, &matrix, goal);
        self.map.clear(&matrix.columns);
        let outcome = outcome?;
        let mut results = Vec::with_capacity(outcome.reduced.len());
        for (columns, coefficients) in outcome.reduced {
            let row = self
                .rows
                .push(columns.iter().map(|&column| matrix.columns[column as usize]).collect(), Recipe::Reduced);
            self.values.set(self.rows.store[row].vector, coefficients);
            results.push(row);
        }
        if self.method == Method::Learn && !results.is_empty() {
            matrix.pivots.iter_mut().zip(outcome.used).for_each(|(pivot, used)| *pivot = pivot.filter(|_| used));
            let matrix = Matrix { rows: outcome.rows, ..matrix };
            self.reductions.push(Reduction { matrix, goal, results: results.clone() });
        }
        Ok(results)
    }

    fn eliminate(&self, context: &Context, matrix: &Matrix, goal: Goal) -> Result<Outcome> {
        let (store, values, map, accumulators) = (&self.rows.store, &self.values, &self.map, &self.accumulators);
        let sweep = Sweep { context, store, values, matrix, map, accumulators };
        let worth_it = matrix.rows.len() > 2 * LANES && values.moduli.prime(0).0 >= LEAST_PRIME_FOR_RANDOM_ROWS;
        match (goal, self.method) {
            (Goal::Remainders { skip }, _) => sweep.remainders(skip),
            (Goal::Echelon, Method::Random(seed)) if worth_it => {
                let reduced = sweep.random_echelon(seed.wrapping_add(store.recipes.len() as u64))?;
                Ok(Outcome { reduced, rows: Vec::new(), used: Vec::new() })
            }
            (Goal::Echelon, method) => sweep.echelon(method == Method::Learn),
        }
    }
}
