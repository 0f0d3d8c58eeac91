//! A learning run, compiled into a straight-line program.
//!
//! The program is a list of *stages*. A stage works out some vectors in the arena, and then reduces matrices that do
//! not depend on each other, its *jobs*. Every monomial has become a place, and every row a slot of the arena.

use super::layout::{Layout, Purpose};
use super::matrix::{ColumnMap, Goal};
use super::operands::{Ancestry, Operands, TERMS_IN_CACHE};
use super::panel::Lists;
use super::prune::{Reduction, prune};
use super::rows::{RowId, RowStore};
use super::spares::Spares;
use super::supply::{Planner, Slot, Supply};
use super::sweep::Sums;
use crate::arithmetic::{Lanes, Scalar};
use crate::error::Result;
use crate::runtime::Context;

/// The batches of primes that a trace is taken to serve.
const USUAL_BATCHES: usize = 5;
/// The [patience](Planner) of the arena that all jobs share.
const SHARED_PATIENCE: usize = 2 * TERMS_IN_CACHE;

/// The reduction of one matrix.
pub(super) struct Job {
    pub(super) goal: Goal,
    pub(super) layout: Layout,
    /// For each row, the places of its terms.
    pub(super) row_places: Lists,
    /// The same for the results.
    pub(super) result_places: Lists,
    /// With one step for the rows, and then one for each panel.
    pub(super) operands: Operands,
    /// In the shared arena.
    pub(super) results: Vec<Slot>,
}

/// What a replay needs. It holds no monomial, and no residue of the learning prime.
pub(crate) struct Trace {
    pub(super) constants: Vec<Scalar>,
    pub(super) stages: Vec<Vec<Job>>,
    /// The shared arena, with one step for each stage and a last one for the results.
    pub(super) supply: Supply,
    pub(super) results: Vec<Slot>,
    pub(super) spare_arenas: Spares<Vec<Lanes>>,
    pub(super) spare_inner_arenas: Spares<Vec<Lanes>>,
    pub(super) spare_sums: Spares<Sums>,
}

impl Trace {
    /// Compiles the reductions of all `steps`. Those of one step share no column and no result.
    pub(super) fn new(
        context: &Context,
        mut store: RowStore,
        constants: Vec<Scalar>,
        mut steps: Vec<Vec<Reduction>>,
        results: &[RowId],
    ) -> Result<Self> {
        prune(&mut store, &mut steps, results);
        let mut jobs = lay_out_all(context, &store, &mut steps)?.into_iter();

        let mut shared = Planner::new(&store, SHARED_PATIENCE);
        let mut marks = vec![false; store.recipes.len()];
        let mut stages = Vec::new();
        for step in &steps {
            let mut stage = Vec::new();
            let mut stage_terms = 0;
            for (reduction, mut job) in step.iter().zip(&mut jobs) {
                context.check()?;
                let ancestry = Ancestry::of(&store, reduction.operands(), &mut marks);
                let is_private = ancestry.is_better_private(job.tiles());
                job.plan(&store, reduction, &mut shared, is_private);
                stage.push(job);
                if !is_private {
                    stage_terms += ancestry.multiple_terms;
                }
                if stage_terms > TERMS_IN_CACHE * context.threads() {
                    shared.end_step();
                    stages.push(std::mem::take(&mut stage));
                    stage_terms = 0;
                }
            }
            if !stage.is_empty() {
                shared.end_step();
                stages.push(stage);
            }
        }
        let results = results.iter().map(|&row| shared.ask(row)).collect();
        shared.end_step();
        Ok(Self {
            constants,
            stages,
            supply: shared.finish(),
            results,
            spare_arenas: Spares::default(),
            spare_inner_arenas: Spares::default(),
            spare_sums: Spares::default(),
        })
    }
}

/// A job for each reduction, as yet without slots.
fn lay_out_all(
    context: &Context,
    store: &RowStore,
    steps: &mut [Vec<Reduction>],
) -> Result<Vec<Job>> {
    let mut reductions: Vec<&mut Reduction> = steps.iter_mut().flatten().collect();
    let spare_maps: Spares<ColumnMap> = Spares::default();
    let size = reductions.len().div_ceil(32 * context.threads()).max(1);
    let jobs = context.map(reductions.chunks_mut(size), |reductions| {
        let mut map = spare_maps.take();
        let mut jobs = Vec::with_capacity(reductions.len());
        for reduction in reductions {
            map.cover_all(&reduction.matrix.columns);
            // A lone row passes an idle column in no time.
            if reduction.matrix.rows.len() > 1 {
                reduction.drop_idle_columns(store, &map);
            }
            jobs.push(Job::new(context, store, reduction, &map)?);
        }
        spare_maps.give_back(map);
        Ok(jobs)
    })?;
    Ok(jobs.into_iter().flatten().collect())
}

impl Job {
    fn new(
        context: &Context,
        store: &RowStore,
        reduction: &Reduction,
        map: &ColumnMap,
    ) -> Result<Self> {
        let purpose = Purpose::Rows {
            times: USUAL_BATCHES,
        };
        let layout = Layout::new::<Lanes>(context, store, &reduction.matrix, map, purpose)?;
        let places = |rows: &[RowId]| Lists::of_places(&store.monomials_of(rows), map);
        Ok(Self {
            goal: reduction.goal,
            layout,
            row_places: places(&reduction.matrix.rows),
            result_places: places(&reduction.results),
            operands: Operands::default(),
            results: Vec::new(),
        })
    }

    pub(super) fn tiles(&self) -> usize {
        self.row_places.len().div_ceil(self.layout.width::<Lanes>())
    }

    /// Gives the operands and the results their slots, within the current step of the `shared` plan.
    fn plan(
        &mut self,
        store: &RowStore,
        reduction: &Reduction,
        shared: &mut Planner,
        is_private: bool,
    ) {
        let pivots: Vec<RowId> = reduction.matrix.pivot_rows().collect();
        let mut steps = vec![reduction.matrix.rows.as_slice()];
        steps.extend(
            self.layout
                .panels
                .iter()
                .map(|panel| &pivots[panel.rows.clone()]),
        );
        self.operands = if is_private {
            Operands::private(store, &steps, |root| shared.ask_vector(root))
        } else {
            Operands::shared(&steps, shared)
        };
        let results = reduction.results.iter();
        self.results = results.map(|&row| shared.reserve(row)).collect();
    }
}
