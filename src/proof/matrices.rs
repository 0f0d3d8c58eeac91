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
}

impl Matrices {
    pub(super) fn new(context: &Context, claim: &Claim) -> Result<Self> {
        let mut rows = Rows::new(&claim.ring);
        let mut enter = |elements: &[Polynomial]| {
            let integral = context
                .map(elements.iter().filter(|element| !element.is_zero()), |e| {
                    integral(context, e)
                })?;
            Ok(integral
                .into_iter()
                .map(|element| rows.exact(element))
                .collect::<Vec<RowId>>())
        };
        let (basis, mut targets) = (enter(&claim.basis)?, enter(&claim.members)?);
        let mut pairs = Pairs::new(&rows);
        if claim.pairs {
            pairs.extend(context, &mut rows, &basis)?;
        }
        let central = claim.ring.central_variables();
        for &element in &basis {
            context.check()?;
            for variable in
                (0..central.len()).filter(|&variable| claim.right_products && !central[variable])
            {
                targets.push(rows.right_product(context, element, variable)?);
            }
        }
        let (halves, pivots) = pairs.rows(context, &mut rows, &pairs.waiting)?;
        targets.extend(halves);
        let (mut reducers, mut map) = (Reducers::of(&rows, &basis), ColumnMap::default());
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
        let places = blocks
            .iter()
            .enumerate()
            .flat_map(|(b, block)| block.subjects().into_iter().map(move |i| (b, i)));
        let subject = |(number, (block, index))| Subject {
            share: number / SHARE,
            block,
            index,
        };
        Ok(Self {
            subjects: places.enumerate().map(subject).collect(),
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

    /// What each share consists of. A stored verdict counts only for the same plan.
    pub(super) fn plan(&self) -> Fingerprint {
        let lead = |row: RowId| {
            self.rows
                .monomials(row)
                .first()
                .map(|&lead| self.map.column(lead))
        };
        let outline = |block: &Block| {
            let rows = block
                .matrix
                .rows
                .iter()
                .chain(block.matrix.pivots.iter().flatten());
            (
                block.by_forms,
                rows.map(|&row| (lead(row), self.rows.monomials(row).len()))
                    .collect::<Vec<_>>(),
            )
        };
        let blocks: Vec<_> = self.blocks.iter().map(outline).collect();
        let subjects: Vec<_> = self
            .subjects
            .iter()
            .map(|subject| (subject.share, subject.block, subject.index))
            .collect();
        fingerprint(&(blocks, subjects))
    }
}
