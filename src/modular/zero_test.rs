//! The final tests: claims over Q that rows reduce to zero, and their division into shares.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::One;
use serde::{Deserialize, Serialize};

use super::blocks::Block;
use super::certificate::Bounds;
use crate::algebra::{Polynomial, Ring, Term};
use crate::arithmetic::euclid::lcm;
use crate::error::Result;
use crate::f4::{ColumnMap, Matrix, Pairs, Reducers, RowId, Rows};
use crate::runtime::Context;

/// The subjects of a share.
const SHARE: usize = 16;

/// That certain elements reduce to zero by `basis`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Claim {
    pub(super) ring: Ring,
    pub(super) basis: Arc<Vec<Polynomial>>,
    pub(super) members: Vec<Polynomial>,
    /// The S-polynomials too: `basis` is a left Gröbner basis.
    pub(super) pairs: bool,
    /// The products of `basis` with the variables from the right too: its left module is two-sided.
    pub(super) right_products: bool,
}

/// What one certificate is about.
#[derive(Clone, Copy, Serialize)]
pub(super) struct Subject {
    pub(super) share: usize,
    pub(super) block: usize,
    pub(super) index: usize,
}

/// The matrices of a claim. Their subjects form shares, which are the same on every machine.
pub(super) struct ZeroTest {
    pub(super) rows: Rows,
    pub(super) map: ColumnMap,
    pub(super) blocks: Vec<Block>,
    subjects: Vec<Subject>,
}

impl ZeroTest {
    pub(super) fn new(context: &Context, claim: &Claim) -> Result<Self> {
        let mut rows = Rows::new(&claim.ring);
        let mut enter = |elements: &[Polynomial]| {
            let integral =
                context.map(elements.iter().filter(|element| !element.is_zero()), |e| integral(context, e))?;
            Ok(integral.into_iter().map(|element| rows.exact(element)).collect::<Vec<RowId>>())
        };
        let (basis, mut targets) = (enter(&claim.basis)?, enter(&claim.members)?);
        let mut pairs = Pairs::new(&rows);
        let central = claim.ring.central_variables();
        for &element in &basis {
            context.check()?;
            if claim.pairs {
                pairs.insert(&mut rows, element);
            }
            for variable in (0..central.len()).filter(|&variable| claim.right_products && !central[variable]) {
                targets.push(rows.right_product(context, element, variable)?);
            }
        }
        let (halves, pivots) = pairs.rows(context, &mut rows, &pairs.waiting)?;
        targets.extend(halves);
        let (mut reducers, mut map) = (Reducers::of(&rows, &basis), ColumnMap::default());
        let matrices = Matrix::blocks(context, &mut rows, &mut reducers, &mut map, &targets, &pivots)?;
        let bounds = Bounds::new(context, &rows)?;
        let blocks = context.map(matrices, |matrix| Block::new(context, &rows, &map, &bounds, matrix))?;
        let places = blocks.iter().enumerate().flat_map(|(b, block)| block.subjects().into_iter().map(move |i| (b, i)));
        let subject = |(number, (block, index))| Subject { share: number / SHARE, block, index };
        Ok(Self { subjects: places.enumerate().map(subject).collect(), rows, map, blocks })
    }

    pub(super) fn shares(&self) -> usize {
        self.subjects.len().div_ceil(SHARE)
    }

    pub(super) fn share(&self, number: usize) -> &[Subject] {
        self.subjects.chunks(SHARE).nth(number).unwrap_or_default()
    }

    /// The memory for a share whose subjects use half of their pivots, as they tend to.
    pub(super) fn guess_bytes(&self, share: usize) -> u64 {
        let blocks = self.share(share).iter().map(|subject| &self.blocks[subject.block]);
        blocks.map(|block| block.pivots as u64 / 2 * block.bytes_for_multiplier).sum()
    }

    /// What each share consists of. A stored verdict counts only for the same plan.
    pub(super) fn plan(&self) -> impl Serialize {
        let lead = |row: RowId| self.rows.monomials(row).first().map(|&lead| self.map.column(lead));
        let outline = |block: &Block| {
            let rows = block.matrix.rows.iter().chain(block.matrix.pivots.iter().flatten());
            (block.by_forms, rows.map(|&row| (lead(row), self.rows.monomials(row).len())).collect::<Vec<_>>())
        };
        (self.blocks.iter().map(outline).collect::<Vec<_>>(), &self.subjects)
    }
}

/// `element` times the least common denominator of its coefficients.
pub(super) fn integral(context: &Context, element: &Polynomial) -> Result<Polynomial> {
    let mut common = BigUint::one();
    for term in element.terms().iter().rev() {
        context.check()?;
        common = lcm(&common, &term.coefficient.denominator());
    }
    let scaled = |Term { monomial, coefficient }: &Term| {
        let integer = &*coefficient.numerator() * BigInt::from(&common / &*coefficient.denominator());
        context.check().map(|()| Term { monomial: monomial.clone(), coefficient: integer.into() })
    };
    Ok(Polynomial::from_falling(element.terms().iter().map(scaled).collect::<Result<_>>()?))
}
