//! Shares that are tested together, compiled for any number of batches of primes.
//!
//! Only the blocks of the current group are laid out. A batch holds the residues of the basis, and each of its *tasks*
//! works out the multiples that its subjects need, shortly before their use.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::matrices::{Matrices, Subject};
use super::multipliers::{LaidOut, Multipliers, Wanted};
use crate::arithmetic::{Lanes, Moduli};
use crate::error::Result;
use crate::f4::{Ancestry, Arena, Batch, Operands, Planner, Spares, Sums, Supply, TERMS_IN_CACHE};
use crate::runtime::Context;

/// The subjects that share the cost of working out the multiples, where those are private.
const SUBJECTS_WITH_PRIVATE_MULTIPLES: usize = 32;
/// Once the shared arena has so many terms of multiples, further blocks keep theirs private.
const MOST_SHARED_TERMS: usize = TERMS_IN_CACHE;

/// Some subjects of one block.
struct Task {
    /// Their positions in the group.
    subjects: Range<usize>,
    block: Arc<LaidOut>,
    operands: Operands,
}

/// Memory that serves one batch after the other.
#[derive(Default)]
pub(super) struct Memory {
    shared: Spares<Vec<Lanes>>,
    private: Spares<Vec<Lanes>>,
    sums: Spares<Sums>,
    /// The blocks of the latest group, by their numbers. The next one tends to go on with some.
    blocks: FxHashMap<usize, Arc<LaidOut>>,
}

pub(super) struct Group<'a> {
    matrices: &'a Matrices,
    pub(super) subjects: Vec<Subject>,
    shared: Supply,
    tasks: Vec<Task>,
}

/// What sixteen primes say about some subjects.
pub(super) enum Finding {
    /// A subject of this share is false.
    Refuted(usize),
    /// One of the primes divides a leading coefficient or a denominator.
    Unfit,
    /// Those of each subject.
    Multipliers(Vec<Multipliers>),
}

/// A subject that is not yet proved: its position in the group, and a guess at the number of its multipliers.
#[derive(Clone, Copy)]
pub(super) struct Question {
    pub(super) position: usize,
    pub(super) count: usize,
}

impl<'a> Group<'a> {
    pub(super) fn new(
        context: &Context,
        matrices: &'a Matrices,
        subjects: Vec<Subject>,
        memory: &mut Memory,
    ) -> Result<Self> {
        let store = &matrices.rows.store;
        let runs: Vec<&[Subject]> = subjects.chunk_by(|a, b| a.block == b.block).collect();
        lay_out(context, matrices, &runs, memory)?;
        let blocks = &memory.blocks;
        let indices: Vec<usize> = subjects.iter().map(|subject| subject.index).collect();

        let mut shared = Planner::new(store, TERMS_IN_CACHE);
        let mut shared_terms = 0;
        let mut roots = FxHashMap::default();
        let mut marks = vec![false; store.recipes.len()];
        // The tasks, those with private multiples as yet without their operands.
        let mut drafts: Vec<(Range<usize>, &Arc<LaidOut>, Option<Operands>)> = Vec::new();
        let mut start = 0;
        for run in runs {
            context.check()?;
            let matrix = &matrices.blocks[run[0].block].matrix;
            let block = &blocks[&run[0].block];
            let operands = matrix.rows.iter().copied().chain(matrix.pivot_rows());
            let ancestry = Ancestry::of(store, operands, &mut marks);
            // All are asked for, so that an unfit prime shows even at a pivot that goes unused.
            for &root in &ancestry.roots {
                roots.insert(root, shared.ask_vector(root));
            }
            let tiles = run.len().div_ceil(block.subjects_in_tile());
            let is_private = ancestry.is_better_private(tiles) || shared_terms > MOST_SHARED_TERMS;
            let size = if is_private {
                SUBJECTS_WITH_PRIVATE_MULTIPLES
            } else {
                block.subjects_in_tile()
            };
            let before = shared.filled_terms();
            let end = start + run.len();
            for first in (start..end).step_by(size) {
                let positions = first..end.min(first + size);
                let mut operands = None;
                if !is_private {
                    let plan = |steps: &[&[_]]| Operands::shared(steps, &mut shared);
                    operands = Some(block.operands(&indices[positions.clone()], plan));
                }
                drafts.push((positions, block, operands));
            }
            shared_terms += shared.filled_terms() - before;
            start = end;
        }
        shared.end_step();

        let tasks = context.map(drafts, |(subjects, block, operands)| {
            let private = || {
                let plan = |steps: &[&[_]]| Operands::private(store, steps, |root| roots[&root]);
                block.operands(&indices[subjects.clone()], plan)
            };
            Ok(Task {
                operands: operands.unwrap_or_else(private),
                subjects,
                block: block.clone(),
            })
        })?;
        Ok(Self {
            matrices,
            subjects,
            shared: shared.finish(),
            tasks,
        })
    }

    /// The memory that each batch takes while it runs.
    pub(super) fn batch_bytes(&self) -> usize {
        self.shared.len * size_of::<Lanes>()
    }

    /// The `questions`, whose positions must rise, by task.
    fn by_task<'q>(&self, questions: &'q [Question]) -> Vec<(&Task, &'q [Question])> {
        let mut rest = questions;
        let mut parts = Vec::new();
        for task in &self.tasks {
            let count = rest.partition_point(|question| question.position < task.subjects.end);
            let (part, later) = rest.split_at(count);
            if !part.is_empty() {
                parts.push((task, part));
            }
            rest = later;
        }
        parts
    }

    /// Whether most of the work that each batch does for all tasks serves blocks that `questions` do not touch.
    pub(super) fn is_mostly_idle(&self, questions: &[Question]) -> bool {
        let pivots = |subjects: &[Subject]| -> usize {
            let runs = subjects.chunk_by(|a, b| a.block == b.block);
            runs.map(|run| self.matrices.blocks[run[0].block].pivots)
                .sum()
        };
        2 * pivots(&self.subjects_of(questions)) < pivots(&self.subjects)
    }

    pub(super) fn subjects_of(&self, questions: &[Question]) -> Vec<Subject> {
        let subject = |question: &Question| self.subjects[question.position];
        questions.iter().map(subject).collect()
    }

    /// How many threads one batch can keep busy with `questions`.
    pub(super) fn tasks_for(&self, questions: &[Question]) -> usize {
        self.by_task(questions).len()
    }

    /// Reduces the subjects of `questions` at one batch of `primes`.
    pub(super) fn test(
        &self,
        context: &Context,
        questions: &[Question],
        primes: &[u32],
        memory: &Memory,
    ) -> Result<Finding> {
        let constants = self.matrices.rows.products.constants.values();
        let batch = Batch::new(Moduli::new(primes), constants);
        let mut shared = Arena::new(context, &batch, &self.shared, &memory.shared)?;
        shared.fill(context, 0)?;
        if batch.failed() != 0 {
            return Ok(Finding::Unfit);
        }
        // The last subjects cost most, and so start first.
        let parts = self.by_task(questions).into_iter().rev();
        let found = context.map(parts, |(task, questions)| {
            let wanted = |question: &Question| Wanted {
                subject: self.subjects[question.position].index,
                position: question.position - task.subjects.start,
                count: question.count,
            };
            let wanted: Vec<Wanted> = questions.iter().map(wanted).collect();
            let arena = shared.inner(context, &task.operands.supply, &memory.private)?;
            task.block
                .find(context, arena, &task.operands, &wanted, &memory.sums)
        })?;
        debug_assert_eq!(batch.failed(), 0, "only the shared arena takes residues");
        let found: Vec<Multipliers> = found.into_iter().rev().flatten().collect();
        debug_assert_eq!(found.len(), questions.len());
        match found
            .iter()
            .position(|multipliers| multipliers.refuting != 0)
        {
            Some(index) => Ok(Finding::Refuted(
                self.subjects[questions[index].position].share,
            )),
            None => Ok(Finding::Multipliers(found)),
        }
    }
}

/// Leaves just the blocks of `runs` of subjects in `memory`.
fn lay_out(
    context: &Context,
    matrices: &Matrices,
    runs: &[&[Subject]],
    memory: &mut Memory,
) -> Result<()> {
    let mut numbers: Vec<usize> = runs.iter().map(|run| run[0].block).collect();
    numbers.sort_unstable();
    numbers.dedup();
    memory
        .blocks
        .retain(|number, _| numbers.binary_search(number).is_ok());
    numbers.retain(|number| !memory.blocks.contains_key(number));
    let new = context.map(numbers, |number| {
        let block = &matrices.blocks[number];
        let laid_out = LaidOut::new(context, &matrices.rows.store, &matrices.map, block)?;
        Ok((number, Arc::new(laid_out)))
    })?;
    memory.blocks.extend(new);
    Ok(())
}
