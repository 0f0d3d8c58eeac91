//! The matrices of a claim, and the division of their subjects into shares.

use super::block::Block;
use super::certificate::Bounds;
use super::claim::{Claim, integral};
use crate::algebra::Polynomial;
use crate::error::Result;
use crate::f4::{ColumnMap, Matrix, Pairs, Reducers, RowId, Rows};
use crate::fingerprint::{Fingerprint, fingerprint};
use crate::runtime::Context;

/// The subjects of a share.
const SHARE: usize = 16;

/// What one certificate is about.
#[derive(Clone, Copy)]
pub(super) struct Subject {
    pub(super) share: usize,
    pub(super) block: usize,
    pub(super) index: usize,
}

/// The matrices of a claim. Their subjects form shares, which are the same on every machine.
pub(super) struct Matrices {
    pub(super) rows: Rows,
    pub(super) map: ColumnMap,
    pub(super) blocks: Vec<Block>,
    subjects: Vec<Subject>,
    plan: Fingerprint,
}

/// Makes a row of integers from each of the `elements` that is not zero.
fn enter(context: &Context, rows: &mut Rows, elements: &[Polynomial]) -> Result<Vec<RowId>> {
    let nonzero = elements.iter().filter(|element| !element.is_zero());
    let scaled = context.map(nonzero, |element| integral(context, element))?;
    let mut entered = Vec::with_capacity(scaled.len());
    for element in scaled {
        entered.push(rows.exact(element));
    }
    Ok(entered)
}

impl Matrices {
    pub(super) fn new(context: &Context, claim: &Claim) -> Result<Self> {
        let mut rows = Rows::new(&claim.ring);
        let basis = enter(context, &mut rows, &claim.basis)?;
        let mut targets = enter(context, &mut rows, &claim.members)?;
        let mut pairs = Pairs::new(&rows);
        if claim.pairs {
            pairs.extend(context, &mut rows, &basis)?;
        }
        let right_factors = claim.right_factors();
        for &element in &basis {
            context.check()?;
            for &variable in &right_factors {
                targets.push(rows.right_product(context, element, variable)?);
            }
        }
        let (halves, pivots) = pairs.rows(context, &mut rows, &pairs.waiting)?;
        targets.extend(halves);
        let mut reducers = Reducers::of(&rows, &basis);
        let mut map = ColumnMap::default();
        let matrices = Matrix::blocks(
            context,
            &mut rows,
            &mut reducers,
            &mut map,
            &targets,
            &pivots,
        )?;
        let bounds = Bounds::new(context, &rows)?;
        let blocks = context.map(matrices, |matrix| {
            Block::new(context, &rows, &map, &bounds, matrix)
        })?;
        let mut subjects = Vec::new();
        for (number, block) in blocks.iter().enumerate() {
            for index in block.subjects() {
                subjects.push(Subject {
                    share: subjects.len() / SHARE,
                    block: number,
                    index,
                });
            }
        }
        Ok(Self {
            plan: plan_of(&rows, &map, &blocks, &subjects),
            subjects,
            rows,
            map,
            blocks,
        })
    }

    pub(super) fn shares(&self) -> usize {
        self.subjects.len().div_ceil(SHARE)
    }

    pub(super) fn share(&self, number: usize) -> &[Subject] {
        self.subjects.chunks(SHARE).nth(number).unwrap_or_default()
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

/// The [plan](Matrices::plan). `map` must still have the columns of the blocks.
fn plan_of(rows: &Rows, map: &ColumnMap, blocks: &[Block], subjects: &[Subject]) -> Fingerprint {
    let shape = |row: RowId| {
        let monomials = rows.monomials(row);
        let lead = monomials.first().map(|&lead| map.column(lead));
        (lead, monomials.len())
    };
    let outline = |block: &Block| {
        let all = block
            .matrix
            .rows
            .iter()
            .copied()
            .chain(block.matrix.pivot_rows());
        (block.by_forms, all.map(shape).collect::<Vec<_>>())
    };
    let blocks: Vec<_> = blocks.iter().map(outline).collect();
    let subjects: Vec<_> = subjects
        .iter()
        .map(|subject| (subject.share, subject.block, subject.index))
        .collect();
    fingerprint(&(blocks, subjects))
}
