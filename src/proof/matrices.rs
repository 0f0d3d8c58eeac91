//! The matrices of a claim, and the division of their subjects into shares.

use rustc_hash::FxHashMap;

use super::block::Block;
use super::certificate::Bounds;
use super::claim::Claim;
use super::origins::Origins;
use super::portion::{Chart, Entry, Portion, SHARE};
use crate::error::Result;
use crate::f4::{ColumnMap, Matrix, Reducers, RowId, Rows};
use crate::fingerprint::{Fingerprint, fingerprint};
use crate::monomial::MonomialId;
use crate::runtime::Context;

/// What one certificate is about.
#[derive(Clone, Copy)]
pub(super) struct Subject {
    pub(super) share: usize,
    pub(super) block: usize,
    pub(super) index: usize,
}

/// The matrices of a claim, or of a portion of it. Their subjects form shares, which are the same on every machine.
pub(super) struct Matrices {
    pub(super) rows: Rows,
    pub(super) map: ColumnMap,
    pub(super) blocks: Vec<Block>,
    /// That of the claim's [origins](Origins::catalogue).
    catalogue: Fingerprint,
    /// For each origin that was built, a column of its block.
    origin_columns: Vec<MonomialId>,
    /// Those of the blocks, by rising share.
    subjects: Vec<Subject>,
    /// The number of subjects of the whole claim.
    all_subjects: usize,
    plan: Fingerprint,
}

/// A block's kind, and the first column and the length of each of its rows and pivots.
type Outline = (bool, Vec<(Option<usize>, usize)>);

impl Matrices {
    pub(super) fn new(context: &Context, claim: &Claim) -> Result<Self> {
        let mut rows = Rows::new(&claim.ring);
        let origins = Origins::new(context, claim, &mut rows)?;
        Self::of_origins(context, rows, &origins, |_| true)
    }

    /// The matrices of the claim that has just the wanted `origins`.
    pub(super) fn of_origins(
        context: &Context,
        rows: Rows,
        origins: &Origins,
        is_wanted: impl Fn(usize) -> bool,
    ) -> Result<Self> {
        let mut matrices = Self::build(context, rows, origins, is_wanted)?;
        for number in 0..matrices.blocks.len() {
            matrices.list_subjects(number, matrices.subjects.len());
        }
        matrices.all_subjects = matrices.subjects.len();
        let outline = |block| matrices.outline(block);
        let outlines: Vec<Outline> = matrices.blocks.iter().map(outline).collect();
        let place = |subject: &Subject| (subject.share, subject.block, subject.index);
        let places: Vec<_> = matrices.subjects.iter().map(place).collect();
        matrices.plan = fingerprint(&(outlines, places));
        Ok(matrices)
    }

    /// The blocks of `portion`, unless they turn out other than in the whole claim that it was cut from.
    pub(super) fn of_portion(
        context: &Context,
        claim: &Claim,
        portion: &Portion,
    ) -> Result<Option<Self>> {
        let is_wanted = |origin| portion.origins.binary_search(&origin).is_ok();
        let mut rows = Rows::new(&claim.ring);
        let origins = Origins::new(context, claim, &mut rows)?;
        let mut matrices = Self::build(context, rows, &origins, is_wanted)?;
        let outline = |block| matrices.portable_outline(block);
        let outlines: Vec<Fingerprint> = matrices.blocks.iter().map(outline).collect();
        if portion.seal_for(matrices.catalogue, &outlines) != portion.seal {
            return Ok(None);
        }
        for (number, &start) in portion.starts.iter().enumerate() {
            matrices.list_subjects(number, start);
        }
        matrices.all_subjects = portion.subjects;
        matrices.plan = portion.plan;
        Ok(Some(matrices))
    }

    /// The blocks of the wanted origins, as yet without subjects and plan.
    fn build(
        context: &Context,
        mut rows: Rows,
        origins: &Origins,
        is_wanted: impl Fn(usize) -> bool,
    ) -> Result<Self> {
        let targets = origins.targets(context, &mut rows, is_wanted)?;
        let mut reducers = Reducers::of(&rows, &origins.basis);
        let mut map = ColumnMap::default();
        let matrices = Matrix::blocks(
            context,
            &mut rows,
            &mut reducers,
            &mut map,
            &targets.rows,
            &targets.pivots,
        )?;
        let bounds = Bounds::new(context, &rows)?;
        let blocks = context.map(matrices, |matrix| {
            Block::new(context, &rows, &map, &bounds, matrix)
        })?;
        Ok(Self {
            rows,
            map,
            blocks,
            catalogue: origins.catalogue,
            origin_columns: targets.columns,
            subjects: Vec::new(),
            all_subjects: 0,
            plan: 0,
        })
    }

    /// Appends the subjects of a block, the first of which has the position `start` in the whole claim.
    fn list_subjects(&mut self, block: usize, start: usize) {
        for (index, position) in self.blocks[block].subjects().into_iter().zip(start..) {
            self.subjects.push(Subject {
                share: position / SHARE,
                block,
                index,
            });
        }
    }

    /// This must come before any test, which renumbers the columns.
    fn outline(&self, block: &Block) -> Outline {
        let shape = |row: RowId| {
            let monomials = self.rows.monomials(row);
            let lead = monomials.first().map(|&lead| self.map.column(lead));
            (lead, monomials.len())
        };
        let targets = block.matrix.rows.iter().copied();
        let all = targets.chain(block.matrix.pivot_rows());
        (block.by_forms, all.map(shape).collect())
    }

    /// A fingerprint of the outline that is the same whichever other blocks are built. Those can change which term of a
    /// right product stands first, so it has the highest column of each row instead.
    fn portable_outline(&self, block: &Block) -> Fingerprint {
        let mut outline = self.outline(block);
        let (_, shapes) = &mut outline;
        for ((column, _), &row) in shapes.iter_mut().zip(&block.matrix.rows) {
            *column = self.map.columns(self.rows.monomials(row)).min();
        }
        fingerprint(&outline)
    }

    /// The chart of a whole claim, none of whose shares has been tested.
    pub(super) fn chart(&self) -> Chart {
        debug_assert_eq!(self.subjects.len(), self.all_subjects);
        let mut entries = Vec::new();
        let mut entry_of = FxHashMap::default();
        let mut start = 0;
        for subjects in self.subjects.chunk_by(|a, b| a.block == b.block) {
            let block = &self.blocks[subjects[0].block];
            for &row in &block.matrix.rows {
                entry_of.insert(self.rows.lead(row), entries.len());
            }
            entries.push(Entry {
                origins: Vec::new(),
                start,
                outline: self.portable_outline(block),
            });
            start += subjects.len();
        }
        for (origin, column) in self.origin_columns.iter().enumerate() {
            if let Some(&entry) = entry_of.get(column) {
                entries[entry].origins.push(origin);
            }
        }
        Chart {
            plan: self.plan,
            subjects: self.all_subjects,
            catalogue: self.catalogue,
            entries,
        }
    }

    /// The number of shares of the whole claim.
    pub(super) fn shares(&self) -> usize {
        self.all_subjects.div_ceil(SHARE)
    }

    /// Whether all subjects of `share` lie in these blocks.
    pub(super) fn covers(&self, share: usize) -> bool {
        let earlier = share.saturating_mul(SHARE);
        self.subjects_in(share).len() == self.all_subjects.saturating_sub(earlier).min(SHARE)
    }

    pub(super) fn share(&self, number: usize) -> &[Subject] {
        assert!(self.covers(number), "a part of a share gets no verdict");
        self.subjects_in(number)
    }

    fn subjects_in(&self, share: usize) -> &[Subject] {
        let subjects = &self.subjects;
        let start = subjects.partition_point(|subject| subject.share < share);
        let end = subjects.partition_point(|subject| subject.share <= share);
        &subjects[start..end]
    }

    /// A guess at the [work](Context::spend) of testing all these blocks.
    pub(super) fn work(&self) -> u64 {
        self.blocks.iter().map(|block| block.work).sum()
    }

    /// The terms of all pivots.
    pub(super) fn terms(&self) -> usize {
        let pivots = self
            .blocks
            .iter()
            .flat_map(|block| block.matrix.pivot_rows());
        pivots.map(|row| self.rows.monomials(row).len()).sum()
    }

    /// By share, its part of the work of its blocks.
    pub(super) fn guess_work(&self) -> Vec<u64> {
        let mut work = vec![0; self.shares()];
        for subjects in self.subjects.chunk_by(|a, b| a.block == b.block) {
            let for_each = self.blocks[subjects[0].block].work / subjects.len() as u64 + 1;
            for subject in subjects {
                work[subject.share] += for_each;
            }
        }
        work
    }

    /// The memory for a share whose subjects use half of their pivots, as they tend to.
    pub(super) fn guess_bytes(&self, share: usize) -> u64 {
        let blocks = self
            .share(share)
            .iter()
            .map(|subject| &self.blocks[subject.block]);
        blocks
            .map(|block| block.pivots as u64 / 2 * block.bytes_for_multiplier)
            .sum()
    }

    /// About the products of a share for each batch of primes.
    pub(super) fn guess_products(&self, share: usize) -> u64 {
        let subjects = self.share(share).iter();
        subjects
            .map(|subject| self.blocks[subject.block].products_for_subject)
            .sum()
    }

    /// What each share consists of. A stored verdict counts only for the same plan.
    pub(super) fn plan(&self) -> Fingerprint {
        self.plan
    }
}
