//! The state of a full run at one prime. Every algorithm of this layer is a sequence of its reductions.

use std::iter::once;

use rustc_hash::FxHashMap;

use super::echelon::{Goal, Needs, Reduced};
use super::matrix::{ColumnMap, Matrix};
use super::reducers::Reducers;
use super::rows::{Recipe, RowId, Rows, VectorId};
use super::sweep::{Spares, Sweep};
use super::thin::THIN;
use super::trace::{Reduction, Trace};
use super::values::Values;
use crate::algebra::{Polynomial, Ring};
use crate::arithmetic::{LANES, LaneMask, Moduli, Scalar};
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
const TERMS_TO_KEEP: usize = if cfg!(debug_assertions) {
    1 << 16
} else {
    1 << 28
};

/// What came of one matrix.
struct Eliminated {
    new_rows: Vec<Reduced<u32>>,
    /// What they depend on, if the run learns.
    needs: Option<Needs>,
}

/// The part of a run that depends on its prime.
struct Arithmetic {
    values: Values<u32>,
    method: Method,
}

pub(crate) struct Workspace {
    pub(super) rows: Rows,
    own: Arithmetic,
    /// A full run at another prime, for as long as every new row has had the same monomials there.
    companion: Option<Arithmetic>,
    map: ColumnMap,
    spares: Spares,
    /// For the trace, the reductions of each step.
    steps: Vec<Vec<Reduction>>,
    pub(super) has_fallen: bool,
    replay_work: u64,
}

impl Arithmetic {
    fn new(moduli: Moduli, method: Method) -> Self {
        Self {
            values: Values::new(moduli),
            method,
        }
    }

    /// The coefficients of `list`, one row after the other, unless the prime is unfit.
    fn residues(&mut self, rows: &Rows, list: &[RowId]) -> Option<Vec<u32>> {
        self.values
            .extend(&rows.store, rows.products.constants.values());
        let vectors = list
            .iter()
            .map(|&row| self.values.get(&rows.store, rows.store[row].vector));
        let residues = vectors
            .map(|vector| vector.coefficients.as_slice())
            .collect::<Vec<_>>()
            .concat();
        (self.values.failed() == 0).then_some(residues)
    }

    fn keep(&mut self, vector: VectorId, Reduced { lead, tail }: Reduced<u32>) {
        self.values.set(
            vector,
            lead.map(|(_, value)| value)
                .into_iter()
                .chain(tail.values)
                .collect(),
        );
    }
}

impl Workspace {
    /// All lanes of `moduli` must be the same.
    pub(crate) fn new(ring: &Ring, moduli: Moduli, method: Method) -> Self {
        let (map, spares, steps) = Default::default();
        let own = Arithmetic::new(moduli, method);
        Self {
            rows: Rows::new(ring),
            own,
            companion: None,
            map,
            spares,
            steps,
            has_fallen: false,
            replay_work: 0,
        }
    }

    /// Takes along a second run, before the first reduction. It does all its own arithmetic, but on the same matrices,
    /// which are the larger cost in elimination orders. It is dropped once it would have built other ones.
    pub(crate) fn take_along(&mut self, moduli: Moduli, method: Method) {
        debug_assert!(method != Method::Learn);
        self.companion = Some(Arithmetic::new(moduli, method));
    }

    pub(crate) fn has_companion(&self) -> bool {
        self.companion.is_some()
    }

    /// The coefficients of `list` in the run that was [taken along](Self::take_along), if that has come this far.
    pub(crate) fn companion_residues(&mut self, list: &[RowId]) -> Option<Vec<u32>> {
        self.companion.as_mut()?.residues(&self.rows, list)
    }

    /// Whether the prime divides a denominator or a leading coefficient of the input. The run then means nothing.
    pub(crate) fn is_unfit(&self) -> bool {
        self.own.values.failed() != 0
    }

    /// Whether a basis took an element of lower degree than the rows that it came from, or its order has no
    /// [degree](crate::monomial::Order::degree). Proofs rest on the answer "no".
    pub(crate) fn has_fallen(&self) -> bool {
        self.has_fallen
    }

    /// The work that one batch of replays of the reductions so far would cost. It is 0 unless the run learns.
    pub(super) fn replay_work(&self) -> u64 {
        self.replay_work
    }

    pub(crate) fn inputs(&mut self, elements: &[Polynomial]) -> Vec<RowId> {
        elements
            .iter()
            .map(|element| self.rows.exact(element.clone()))
            .collect()
    }

    pub(crate) fn support(&self, row: RowId) -> Vec<Monomial> {
        self.rows.support(row)
    }

    /// The coefficients of `list`, one row after the other, unless the prime is unfit.
    pub(crate) fn residues(&mut self, list: &[RowId]) -> Option<Vec<u32>> {
        self.own.residues(&self.rows, list)
    }

    /// The trace that leads to `results`, if the run was a learning one.
    pub(crate) fn into_trace(
        self,
        context: &Context,
        results: Vec<RowId>,
    ) -> Result<Option<Trace>> {
        let constants = self.rows.products.constants.values().to_vec();
        (self.own.method == Method::Learn)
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
        self.reduce(
            context,
            &mut reducers,
            &elements,
            &[],
            Goal::Remainders { skip: 0 },
        )
    }

    /// The rows of the reduced echelon form of `list` that have these `leads`. If one is missing, the prime is unfit.
    pub(crate) fn echelon(
        &mut self,
        context: &Context,
        list: &[RowId],
        leads: &[Monomial],
    ) -> Result<Vec<RowId>> {
        let (mut by_lead, mut targets) = (FxHashMap::default(), Vec::new());
        for &row in list
            .iter()
            .filter(|&&row| !self.rows.monomials(row).is_empty())
        {
            if *by_lead.entry(self.rows.lead(row)).or_insert(row) != row {
                targets.push(row);
            }
        }
        let (mut pivots, mut reducers) = (
            by_lead.values().copied().collect::<Vec<_>>(),
            Reducers::default(),
        );
        let new = self.reduce(context, &mut reducers, &targets, &pivots, Goal::Echelon)?;
        // New rows are monic. Those of the list become so in a matrix of their own.
        let given = leads
            .iter()
            .filter_map(|lead| by_lead.get(&self.rows.products.table.insert(lead)).copied());
        let given: Vec<RowId> = given.collect();
        let monic = self.reduce(context, &mut reducers, &given, &[], Goal::Echelon)?;
        by_lead.extend(
            new.iter()
                .chain(&monic)
                .map(|&row| (self.rows.lead(row), row)),
        );
        pivots.extend(new);
        let wanted = leads
            .iter()
            .map(|lead| by_lead.get(&self.rows.products.table.insert(lead)).copied());
        let Some(wanted) = wanted.collect::<Option<Vec<RowId>>>() else {
            self.own.values.fail(LaneMask::MAX);
            return Ok(Vec::new());
        };
        self.reduce(
            context,
            &mut reducers,
            &wanted,
            &pivots,
            Goal::Remainders { skip: 1 },
        )
    }

    /// Goes on in `ring`, with the elements that arise by replacing the monomials of rows, or dropping their terms.
    pub(crate) fn transfer(
        &mut self,
        context: &Context,
        ring: &Ring,
        elements: Vec<(RowId, Vec<Option<Monomial>>)>,
    ) -> Result<Vec<RowId>> {
        let terms = elements.iter().map(|(_, monomials)| monomials.len() as u64);
        context.spend(terms.sum())?;
        let context = &context.prepaid();
        self.rows.change_ring(ring);
        let mut images = Vec::new();
        for (row, monomials) in elements {
            context.check()?;
            let mut term =
                |monomial: &Monomial| (self.rows.products.table.insert(monomial), Scalar::ONE);
            let terms = monomials
                .iter()
                .map(|monomial| monomial.iter().map(&mut term).collect())
                .collect();
            images.push(self.rows.image(row, terms));
        }
        // Reducing by nothing sorts the terms, and shows which of them have cancelled.
        let mut sorted = self.normal_forms(context, &[], images)?;
        sorted.retain(|&row| !self.rows.monomials(row).is_empty());
        Ok(sorted)
    }

    /// Frees the multiples that the trace does not need, if they have piled up. Only `reducers` may still hold any.
    pub(super) fn tidy<'a>(&mut self, reducers: impl Iterator<Item = &'a mut Reducers>) {
        if self.rows.recent_terms > TERMS_TO_KEEP {
            reducers.for_each(Reducers::forget_choices);
            let idle = self
                .rows
                .forget_multiples(self.steps.iter().flatten().flat_map(Reduction::operands));
            for run in once(&mut self.own).chain(&mut self.companion) {
                run.values
                    .extend(&self.rows.store, self.rows.products.constants.values());
                idle.iter().for_each(|&vector| run.values.release(vector));
            }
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
        let blocks = Matrix::blocks(
            context,
            &mut self.rows,
            reducers,
            &mut self.map,
            targets,
            pivots,
        )?;
        let outcomes = self.eliminate_all(context, &blocks, goal);
        blocks
            .iter()
            .for_each(|matrix| self.map.clear(&matrix.columns));
        let mut outcomes = outcomes?;
        let mut beside = outcomes
            .split_off(blocks.len())
            .into_iter()
            .map(|outcome| outcome.new_rows);
        let mut step = Vec::new();
        for (mut matrix, Eliminated { new_rows, needs }) in blocks.into_iter().zip(outcomes) {
            let results = self.keep(&matrix, new_rows, beside.next().unwrap_or_default());
            if results.is_empty() {
                continue;
            }
            let has_full_rank = goal == Goal::Echelon && results.len() == matrix.free_columns();
            if let Some(Needs { rows, pivots }) = needs {
                matrix
                    .pivots
                    .iter_mut()
                    .zip(pivots)
                    .for_each(|(pivot, used)| *pivot = pivot.filter(|_| used));
                matrix.rows = rows;
            }
            step.push(Reduction {
                matrix,
                goal,
                results,
                has_full_rank,
            });
        }
        let results = self.in_sequence(&step, goal, targets);
        if self.own.method == Method::Learn && !step.is_empty() {
            for Reduction { matrix, .. } in &step {
                self.replay_work += matrix.work(&self.rows, matrix.rows.len());
            }
            self.steps.push(step);
        }
        Ok(results)
    }

    /// What comes of each block, and then what comes of each for the companion.
    fn eliminate_all(
        &mut self,
        context: &Context,
        blocks: &[Matrix],
        goal: Goal,
    ) -> Result<Vec<Eliminated>> {
        context.spend(
            blocks
                .iter()
                .map(|block| block.work(&self.rows, block.rows.len().div_ceil(LANES)))
                .sum(),
        )?;
        for run in once(&mut self.own).chain(&mut self.companion) {
            run.values
                .extend(&self.rows.store, self.rows.products.constants.values());
        }
        let runs = once(&self.own).chain(&self.companion);
        let tasks: Vec<_> = runs
            .flat_map(|run| blocks.iter().map(move |matrix| (run, matrix)))
            .collect();
        context.map_light(
            &tasks,
            |(_, matrix)| matrix.load(),
            |(run, matrix)| self.eliminate(context, run, matrix, goal),
        )
    }

    fn eliminate(
        &self,
        context: &Context,
        run: &Arithmetic,
        matrix: &Matrix,
        goal: Goal,
    ) -> Result<Eliminated> {
        let (store, values, map, spares) = (&self.rows.store, &run.values, &self.map, &self.spares);
        // An input shows a prime to be unfit even if its matrix is settled without it.
        let vectors = matrix.rows.iter().map(|&row| store[row].vector);
        vectors
            .filter(|vector| matches!(store.recipes[vector.index()], Recipe::Exact(_)))
            .for_each(|vector| {
                values.get(store, vector);
            });
        if goal == Goal::Echelon && matrix.free_columns() == 0 {
            return Ok(Eliminated {
                new_rows: Vec::new(),
                needs: None,
            });
        }
        let sweep = Sweep {
            context,
            store,
            values,
            matrix,
            map,
            spares,
        };
        let worth_it = matrix.rows.len() > 2 * LANES
            && values.moduli.prime(0).0 >= LEAST_PRIME_FOR_RANDOM_ROWS;
        let nothing = || Needs {
            rows: Vec::new(),
            pivots: vec![false; matrix.columns.len()],
        };
        let mut needs = (run.method == Method::Learn).then(nothing);
        let new_rows = match (goal, run.method) {
            (Goal::Echelon, Method::Random(seed)) if worth_it => {
                sweep.random_echelon(seed.wrapping_add(store.recipes.len() as u64))
            }
            _ if matrix.rows.len() <= THIN => sweep.eliminate_thin(goal, needs.as_mut()),
            _ => sweep.eliminate(goal, needs.as_mut()),
        }?;
        Ok(Eliminated { new_rows, needs })
    }

    /// Stores the rows that `matrix` gave. It gave the companion those `beside` them.
    fn keep(
        &mut self,
        matrix: &Matrix,
        new_rows: Vec<Reduced<u32>>,
        beside: Vec<Reduced<u32>>,
    ) -> Vec<RowId> {
        let agree = new_rows.len() == beside.len()
            && new_rows
                .iter()
                .zip(&beside)
                .all(|(a, b)| a.columns().eq(b.columns()));
        self.companion
            .take_if(|companion| !agree || companion.values.failed() != 0);
        let mut beside = beside.into_iter();
        let keep_row = |new: Reduced<u32>| {
            let row = self.rows.push(
                new.columns().map(|column| matrix.columns[column]).collect(),
                Recipe::Reduced,
            );
            let vector = self.rows.store[row].vector;
            self.own.keep(vector, new);
            if let (Some(companion), Some(new)) = (&mut self.companion, beside.next()) {
                companion.keep(vector, new);
            }
            row
        };
        new_rows.into_iter().map(keep_row).collect()
    }

    /// The results of all reductions of a step, in the sequence that `goal` promises.
    fn in_sequence(&self, step: &[Reduction], goal: Goal, targets: &[RowId]) -> Vec<RowId> {
        let results = step
            .iter()
            .flat_map(|reduction| reduction.results.iter().copied());
        if goal == Goal::Echelon {
            let (rows, mut results) = (&self.rows, results.collect::<Vec<_>>());
            results.sort_by(|&a, &b| {
                rows.products
                    .table
                    .compare(rows.ring().order(), rows.lead(b), rows.lead(a))
            });
            return results;
        }
        let result_of: FxHashMap<_, _> = step
            .iter()
            .flat_map(|reduction| &reduction.matrix.rows)
            .zip(results)
            .collect();
        targets.iter().map(|target| result_of[target]).collect()
    }
}
