//! The state of a full run at one prime. Every algorithm of this layer is a sequence of its reductions.

use rustc_hash::FxHashMap;

use super::echelon::{Goal, Needs, Reduced};
use super::matrix::{ColumnMap, Matrix};
use super::reducers::Reducers;
use super::rows::{Recipe, RowId, Rows};
use super::sweep::{Spares, Sweep};
use super::trace::{Reduction, Trace};
use super::values::Values;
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

/// What came of one matrix.
struct Eliminated {
    new_rows: Vec<Reduced<u32>>,
    /// What they depend on, if the run learns.
    needs: Option<Needs>,
}

pub(crate) struct Workspace {
    pub(super) rows: Rows,
    values: Values<u32>,
    method: Method,
    map: ColumnMap,
    spares: Spares,
    /// For the trace, the reductions of each step.
    steps: Vec<Vec<Reduction>>,
    pub(super) has_fallen: bool,
}

impl Workspace {
    pub(crate) fn new(ring: &Ring, prime: u32, method: Method) -> Self {
        let (map, spares, steps) = Default::default();
        Self {
            rows: Rows::new(ring),
            values: Values::new(Moduli::new(&[prime])),
            method,
            map,
            spares,
            steps,
            has_fallen: false,
        }
    }

    /// Whether the prime divides a denominator or a leading coefficient of the input. The run then means nothing.
    pub(crate) fn is_unfit(&self) -> bool {
        self.values.failed() != 0
    }

    /// Whether a basis took an element of lower degree than the rows that it came from, or its order has no
    /// [degree](crate::monomial::Order::degree). Proofs rest on the answer "no".
    pub(crate) fn has_fallen(&self) -> bool {
        self.has_fallen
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
            .then(|| Trace::new(context, self.rows.store, constants, self.steps, results))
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
        self.reduce(context, &mut reducers, &elements, &[], Goal::Remainders { skip: 0 })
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
            let idle = self.rows.forget_multiples(self.steps.iter().flatten().flat_map(Reduction::operands));
            idle.into_iter().for_each(|vector| self.values.release(vector));
        }
    }

    /// Builds the matrices of `targets`, reduces them, and returns the new rows, with falling monomials.
    pub(super) fn reduce(
        &mut self,
        context: &Context,
        reducers: &mut Reducers,
        targets: &[RowId],
        pivots: &[RowId],
        goal: Goal,
    ) -> Result<Vec<RowId>> {
        let blocks = Matrix::blocks(context, &mut self.rows, reducers, &mut self.map, targets, pivots)?;
        context.spend(blocks.iter().map(|block| block.work(&self.rows, block.rows.len().div_ceil(LANES))).sum())?;
        self.values.extend(&self.rows.store, self.rows.products.constants.values());
        let outcomes = context.map_light(&blocks, Matrix::load, |matrix| self.eliminate(context, matrix, goal));
        blocks.iter().for_each(|matrix| self.map.clear(&matrix.columns));
        let mut step = Vec::new();
        for (mut matrix, Eliminated { new_rows, needs }) in blocks.into_iter().zip(outcomes?) {
            if new_rows.is_empty() {
                continue;
            }
            let results = new_rows.into_iter().map(|row| self.keep(&matrix, row)).collect();
            if let Some(Needs { rows, pivots }) = needs {
                matrix.pivots.iter_mut().zip(pivots).for_each(|(pivot, used)| *pivot = pivot.filter(|_| used));
                matrix.rows = rows;
            }
            step.push(Reduction { matrix, goal, results });
        }
        let results = self.in_sequence(&step, goal, targets);
        if self.method == Method::Learn && !step.is_empty() {
            self.steps.push(step);
        }
        Ok(results)
    }

    fn eliminate(&self, context: &Context, matrix: &Matrix, goal: Goal) -> Result<Eliminated> {
        let (store, values, map, spares) = (&self.rows.store, &self.values, &self.map, &self.spares);
        let sweep = Sweep { context, store, values, matrix, map, spares };
        let worth_it = matrix.rows.len() > 2 * LANES && values.moduli.prime(0).0 >= LEAST_PRIME_FOR_RANDOM_ROWS;
        let mut needs = (self.method == Method::Learn).then(Needs::default);
        let reduced = match (goal, self.method) {
            (Goal::Echelon, Method::Random(seed)) if worth_it => {
                sweep.random_echelon(seed.wrapping_add(store.recipes.len() as u64))
            }
            _ => sweep.eliminate(goal, needs.as_mut()),
        };
        Ok(Eliminated { new_rows: reduced?, needs })
    }

    fn keep(&mut self, matrix: &Matrix, Reduced { lead, tail }: Reduced<u32>) -> RowId {
        let (lead_column, lead_value) = lead.unzip();
        let columns = lead_column.into_iter().chain(tail.columns.iter().map(|&column| column as usize));
        let row = self.rows.push(columns.map(|column| matrix.columns[column]).collect(), Recipe::Reduced);
        self.values.set(self.rows.store[row].vector, lead_value.into_iter().chain(tail.values).collect());
        row
    }

    /// The results of all reductions of a step, in the sequence that `goal` promises.
    fn in_sequence(&self, step: &[Reduction], goal: Goal, targets: &[RowId]) -> Vec<RowId> {
        let results = step.iter().flat_map(|reduction| reduction.results.iter().copied());
        if goal == Goal::Echelon {
            let (rows, mut results) = (&self.rows, results.collect::<Vec<_>>());
            results.sort_by(|&a, &b| rows.products.table.compare(rows.ring().order(), rows.lead(b), rows.lead(a)));
            return results;
        }
        let result_of: FxHashMap<_, _> =
            step.iter().flat_map(|reduction| &reduction.matrix.rows).zip(results).collect();
        targets.iter().map(|target| result_of[target]).collect()
    }
}
