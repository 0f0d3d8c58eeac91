//! The state of a full run at one prime. Every algorithm of this layer is a sequence of its reductions.

use rustc_hash::FxHashMap;

use super::elimination::{Elimination, Needs, Reduced};
use super::layout::{Layout, Purpose};
use super::matrix::{ColumnMap, Goal, Matrix};
use super::prune::Reduction;
use super::reducers::Reducers;
use super::rows::{Recipe, RowId, Rows};
use super::spares::Spares;
use super::sweep::Sums;
use super::thin::THIN;
use super::trace::Trace;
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

/// With no more rows than this, reducing each costs no more than random combinations do.
const MOST_ROWS_WITHOUT_CHANCE: usize = 2 * LANES;
/// The terms of new rows after which multiples are forgotten: about 2 GiB.
const TERMS_TO_KEEP: usize = if cfg!(test) { 1 << 14 } else { 1 << 28 };
/// The coefficients of multiples that each run keeps from one step to the next: 16 MiB.
const DERIVED_TERMS_TO_KEEP: usize = if cfg!(test) { 1 << 8 } else { 1 << 22 };

/// What came of one matrix in one run.
#[derive(Default)]
struct Eliminated {
    new_rows: Vec<Reduced>,
    /// What they depend on, if the run learns.
    needs: Option<Needs>,
}

/// The part of a run that depends on its prime.
struct Arithmetic {
    values: Values,
    method: Method,
}

pub(crate) struct Workspace {
    pub(super) rows: Rows,
    main: Arithmetic,
    /// A full run at another prime, for as long as every new row has had the same monomials there.
    companion: Option<Arithmetic>,
    map: ColumnMap,
    spares: Spares<Sums>,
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

    fn catch_up(&mut self, rows: &Rows) {
        self.values
            .extend(&rows.store, rows.products.constants.values());
    }

    /// The coefficients of `list`, one row after the other, unless the prime is unfit.
    fn residues(&mut self, rows: &Rows, list: &[RowId]) -> Option<Vec<u32>> {
        self.catch_up(rows);
        let mut residues = Vec::new();
        for &row in list {
            residues.extend_from_slice(&self.values.get(&rows.store, row).coefficients);
        }
        if self.values.is_unfit() {
            None
        } else {
            Some(residues)
        }
    }

    /// The seed of the random combinations that reduce `matrix`, unless each row is reduced.
    fn seed_for(&self, matrix: &Matrix, goal: Goal) -> Option<u64> {
        let is_worth_it = goal == Goal::Echelon
            && matrix.rows.len() > MOST_ROWS_WITHOUT_CHANCE
            && self.values.moduli.prime(0).0 >= LEAST_PRIME_FOR_RANDOM_ROWS;
        match self.method {
            Method::Random(seed) if is_worth_it => Some(seed),
            _ => None,
        }
    }
}

impl Workspace {
    /// All lanes of `moduli` must be the same.
    pub(crate) fn new(ring: &Ring, moduli: Moduli, method: Method) -> Self {
        Self {
            rows: Rows::new(ring),
            main: Arithmetic::new(moduli, method),
            companion: None,
            map: ColumnMap::default(),
            spares: Spares::default(),
            steps: Vec::new(),
            has_fallen: false,
            replay_work: 0,
        }
    }

    fn runs(&self) -> impl Iterator<Item = &Arithmetic> {
        [&self.main].into_iter().chain(&self.companion)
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
        self.main.values.is_unfit()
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

    pub(crate) fn supports(&self, context: &Context, rows: &[RowId]) -> Result<Vec<Vec<Monomial>>> {
        self.rows.supports(context, rows)
    }

    pub(crate) fn support(&self, row: RowId) -> Vec<Monomial> {
        self.rows.support(row)
    }

    /// The coefficients of `list`, one row after the other, unless the prime is unfit.
    pub(crate) fn residues(&mut self, list: &[RowId]) -> Option<Vec<u32>> {
        self.main.residues(&self.rows, list)
    }

    /// The trace that leads to `results`, if the run was a learning one.
    pub(crate) fn into_trace(
        self,
        context: &Context,
        results: Vec<RowId>,
    ) -> Result<Option<Trace>> {
        if self.main.method != Method::Learn {
            return Ok(None);
        }
        let constants = self.rows.products.constants.values().to_vec();
        let store = self.rows.into_store();
        drop((self.main, self.companion, self.map, self.spares));
        Trace::new(context, store, constants, self.steps, &results).map(Some)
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
        let mut by_lead = FxHashMap::default();
        let mut targets = Vec::new();
        for &row in list
            .iter()
            .filter(|&&row| !self.rows.monomials(row).is_empty())
        {
            if *by_lead.entry(self.rows.lead(row)).or_insert(row) != row {
                targets.push(row);
            }
        }
        let mut pivots = by_lead.values().copied().collect::<Vec<_>>();
        let mut reducers = Reducers::default();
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
            self.main.values.mark_unfit();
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
        if self.rows.recent_terms <= TERMS_TO_KEEP {
            return;
        }
        for reducers in reducers {
            reducers.forget_choices();
        }
        let kept = self.steps.iter().flatten().flat_map(Reduction::operands);
        let idle = self.rows.forget_multiples(kept);
        for run in [&mut self.main].into_iter().chain(&mut self.companion) {
            run.catch_up(&self.rows);
            for &vector in &idle {
                run.values.release(vector);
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
        for matrix in &blocks {
            self.map.clear(&matrix.columns);
        }
        let mut step = Vec::new();
        for (mut matrix, mut outcomes) in blocks.into_iter().zip(outcomes?) {
            let beside = outcomes.split_off(1).pop().unwrap_or_default();
            let Eliminated { new_rows, needs } = outcomes.remove(0);
            let results = self.keep(&matrix, new_rows, beside.new_rows);
            if results.is_empty() {
                continue;
            }
            let has_full_rank =
                goal == Goal::Echelon && results.len() == matrix.free_columns().count();
            if let Some(Needs { rows, pivots }) = needs {
                for (pivot, is_used) in matrix.pivots.iter_mut().zip(pivots) {
                    if !is_used {
                        *pivot = None;
                    }
                }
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
        if self.main.method == Method::Learn && !step.is_empty() {
            for Reduction { matrix, .. } in &step {
                self.replay_work += matrix.work(&self.rows, matrix.rows.len());
            }
            self.steps.push(step);
        }
        Ok(results)
    }

    /// What comes of each block: in the main run, and then in the companion.
    fn eliminate_all(
        &mut self,
        context: &Context,
        blocks: &[Matrix],
        goal: Goal,
    ) -> Result<Vec<Vec<Eliminated>>> {
        let work = |block: &Matrix| block.work(&self.rows, block.rows.len().div_ceil(LANES));
        context.spend(blocks.iter().map(work).sum())?;
        for run in [&mut self.main].into_iter().chain(&mut self.companion) {
            run.catch_up(&self.rows);
            run.values
                .drop_derived(&self.rows.store, DERIVED_TERMS_TO_KEEP);
        }
        let runs: Vec<&Arithmetic> = self.runs().collect();
        let load = |matrix: &Matrix| matrix.load() * runs.len() as f64;
        context.map_light(blocks, load, |matrix| {
            self.eliminate(context, &runs, matrix, goal)
        })
    }

    fn eliminate(
        &self,
        context: &Context,
        runs: &[&Arithmetic],
        matrix: &Matrix,
        goal: Goal,
    ) -> Result<Vec<Eliminated>> {
        let store = &self.rows.store;
        // An input shows a prime to be unfit even if its matrix is settled without it.
        for &row in &matrix.rows {
            if matches!(store.recipes[store[row].vector.index()], Recipe::Exact(_)) {
                for run in runs {
                    run.values.get(store, row);
                }
            }
        }
        if goal == Goal::Echelon && matrix.free_columns().next().is_none() {
            return Ok(runs.iter().map(|_| Eliminated::default()).collect());
        }

        let mut layout = None;
        if matrix.rows.len() > THIN {
            let purpose = match self.main.seed_for(matrix, goal) {
                Some(_) => Purpose::Combinations,
                None => Purpose::Rows { times: runs.len() },
            };
            layout = Some(Layout::new::<u32>(
                context, store, matrix, &self.map, purpose,
            )?);
        }
        let in_run = |run: &&Arithmetic| {
            let elimination = Elimination {
                context,
                store,
                values: &run.values,
                matrix,
                map: &self.map,
                spares: &self.spares,
            };
            let mut needs = None;
            if run.method == Method::Learn {
                needs = Some(Needs {
                    rows: Vec::new(),
                    pivots: vec![false; matrix.columns.len()],
                });
            }
            let new_rows = match (&layout, run.seed_for(matrix, goal)) {
                (None, _) => elimination.eliminate_thin(goal, needs.as_mut())?,
                (Some(layout), None) => {
                    elimination.tiled(layout)?.eliminate(goal, needs.as_mut())?
                }
                (Some(layout), Some(seed)) => {
                    let seed = seed.wrapping_add(store.recipes.len() as u64);
                    elimination.tiled(layout)?.random_echelon(seed)?
                }
            };
            Ok(Eliminated { new_rows, needs })
        };
        context.map_light(runs, |_| matrix.load(), in_run)
    }

    /// Stores the rows that `matrix` gave. It gave the companion those `beside` them.
    fn keep(
        &mut self,
        matrix: &Matrix,
        new_rows: Vec<Reduced>,
        beside: Vec<Reduced>,
    ) -> Vec<RowId> {
        let agree = new_rows.len() == beside.len()
            && new_rows
                .iter()
                .zip(&beside)
                .all(|(a, b)| a.columns == b.columns);
        self.companion
            .take_if(|companion| !agree || companion.values.is_unfit());
        let mut beside = beside.into_iter();
        let mut kept = Vec::with_capacity(new_rows.len());
        for new in new_rows {
            let monomials = new
                .columns
                .iter()
                .map(|&column| matrix.columns[column as usize]);
            let row = self.rows.push(monomials.collect(), Recipe::Reduced);
            let vector = self.rows.store[row].vector;
            self.main.values.set(vector, new.values);
            if let Some(companion) = &mut self.companion
                && let Some(new) = beside.next()
            {
                companion.values.set(vector, new.values);
            }
            kept.push(row);
        }
        kept
    }

    /// The results of all reductions of a step, in the sequence that `goal` promises.
    fn in_sequence(&self, step: &[Reduction], goal: Goal, targets: &[RowId]) -> Vec<RowId> {
        let results = step
            .iter()
            .flat_map(|reduction| reduction.results.iter().copied());
        if goal == Goal::Echelon {
            let rows = &self.rows;
            let mut results = results.collect::<Vec<_>>();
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
