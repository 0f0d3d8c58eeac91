//! The final tests: deterministic proofs over Q that rows reduce to zero.
//!
//! The rows are reduced modulo more and more primes. A remainder at any of them refutes the claim. Otherwise the
//! multipliers become a [`Certificate`], and once they are small beside the product of the primes, the identity that
//! they state holds over the integers. No step leaves anything to chance.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::One;
use serde::{Deserialize, Serialize};

use super::blocks::{Block, Subject, split};
use super::certificate::{Bounds, Certificate};
use crate::algebra::{Polynomial, Ring, Term};
use crate::arithmetic::crt::Remainders;
use crate::arithmetic::euclid::lcm;
use crate::arithmetic::{GATHER, LANES, LaneMask, Lanes, Moduli, is_prime};
use crate::error::Result;
use crate::f4::{Accumulators, ColumnMap, Matrix, Pairs, Reducers, RowId, Rows, Sparse, Sweep, TILE, Values};
use crate::runtime::Context;

/// The bytes of multipliers that a share should stay below, and its least and largest number of subjects.
const SHARE_BYTES: u64 = 1 << 30;
const SHARE_SIZE: (u64, u64) = (16, 256);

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

/// The matrix of a claim. Its subjects are tested in shares, which are the same on every machine.
pub(super) struct ZeroTest {
    rows: Rows,
    matrix: Matrix,
    map: ColumnMap,
    bounds: Bounds,
    /// For each column, the largest bound of a row that has it, as far as forms need that.
    column_bits: Vec<u64>,
    blocks: Vec<Block>,
    pub(super) subjects: Vec<Subject>,
    share_size: usize,
    /// The largest primes below 2^31, as far as they were needed.
    primes: Vec<u32>,
    /// The number of batches to begin the next share with.
    first_try: usize,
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
        let matrix = Matrix::new(context, &mut rows, &mut reducers, &mut map, targets, &pivots)?;
        let bounds = Bounds::new(context, &rows)?;
        let (blocks, subjects) = split(context, &rows, &matrix, &map)?;
        let mut column_bits = vec![0; matrix.columns.len()];
        if subjects.iter().any(|subject| matches!(subject, Subject::Form { .. })) {
            for row in matrix.rows.iter().chain(matrix.pivots.iter().flatten()).map(|&row| &rows.store[row]) {
                context.check()?;
                let bits = bounds.bits(row.vector);
                map.columns(&row.monomials).for_each(|column| column_bits[column] = bits.max(column_bits[column]));
            }
        }
        // Multipliers tend to need four times the bits of the rows, and a row tends to use half the pivots.
        let bytes_for_row = matrix.pivots.iter().flatten().count() as u64 * (bounds.largest() / 4 + 64);
        let share_size = (SHARE_BYTES / bytes_for_row.max(1)).clamp(SHARE_SIZE.0, SHARE_SIZE.1) as usize;
        Ok(Self {
            rows,
            matrix,
            map,
            bounds,
            column_bits,
            blocks,
            subjects,
            share_size,
            primes: Vec::new(),
            first_try: 1,
        })
    }

    pub(super) fn shares(&self) -> usize {
        self.subjects.len().div_ceil(self.share_size)
    }

    /// What each share consists of. A stored verdict counts only for the same plan.
    pub(super) fn plan(&self) -> impl Serialize + use<> {
        let lead = |row: RowId| self.rows.monomials(row).first().map(|&lead| self.map.column(lead));
        let outline = |row: RowId| (lead(row), self.rows.monomials(row).len());
        let subject = |subject: &Subject| match *subject {
            Subject::Row(row) => outline(row),
            Subject::Form { column, .. } => (None, column as usize),
        };
        let rows = self.matrix.rows.iter().chain(self.matrix.pivots.iter().flatten()).copied().map(outline);
        (self.share_size, rows.chain(self.subjects.iter().map(subject)).collect::<Vec<_>>())
    }

    /// Whether all subjects of a share hold.
    pub(super) fn run(&mut self, context: &Context, share: usize) -> Result<bool> {
        let subjects = self.subjects.chunks(self.share_size).nth(share).unwrap_or_default();
        let mut open: Vec<Certificate> = subjects.iter().copied().map(Certificate::new).collect();
        let accumulators = Accumulators::default();
        if let Some(prime) = self.rows.ring().field().prime() {
            return Ok(!matches!(self.reduce(context, &accumulators, &open, &[prime.0])?, Batch::Refuted));
        }
        let (total, mut wanted) = (open.len(), self.first_try);
        let (mut primes, mut tried, mut first_success) = (Vec::new(), 0, None);
        while !open.is_empty() {
            self.find_primes(LANES * (tried + wanted));
            let fresh = &self.primes[LANES * tried..][..LANES * wanted];
            let batches =
                context.map(fresh.chunks(LANES), |batch| self.reduce(context, &accumulators, &open, batch))?;
            for (batch, batch_primes) in batches.into_iter().zip(fresh.chunks(LANES)) {
                match batch {
                    Batch::Refuted => return Ok(false),
                    Batch::Unfit => {}
                    Batch::Multipliers(multipliers) => {
                        open.iter_mut().zip(multipliers).for_each(|(certificate, row)| certificate.push(row));
                        primes.extend_from_slice(batch_primes);
                    }
                }
            }
            tried += wanted;
            wanted = tried.div_ceil(6);
            if !primes.is_empty() {
                open = self.certify(context, open, Remainders::new(context, primes.clone())?)?;
            }
            first_success = first_success.or((open.len() < total * 3 / 4 + 1).then_some(tried));
        }
        self.first_try =
            first_success.filter(|&batches| batches > self.first_try).unwrap_or(self.first_try - self.first_try / 6);
        Ok(true)
    }

    /// The certificates that these primes do not yet complete.
    fn certify(&self, context: &Context, open: Vec<Certificate>, remainders: Remainders) -> Result<Vec<Certificate>> {
        let needed = |c: &Certificate| c.bits_needed(|column| self.factor_bits(c.subject, column));
        let most = context.map(open.chunks(LANES), |chunk| Ok(chunk.iter().map(needed).max()))?;
        let reciprocals = remainders.reciprocals(context, most.into_iter().flatten().max().unwrap_or(0))?;
        let rest = context.map(open, |mut certificate| {
            let subject = certificate.subject;
            let own_bits = match subject {
                Subject::Row(row) => self.bounds.bits(self.rows.store[row].vector),
                Subject::Form { column, .. } => self.column_bits[column as usize],
            };
            let factor_bits = |column| self.factor_bits(subject, column);
            let complete = certificate.is_complete(context, &remainders, &reciprocals, own_bits, factor_bits)?;
            Ok((!complete).then_some(certificate))
        })?;
        Ok(rest.into_iter().flatten().collect())
    }

    /// A bound for all that the multiplier at `column` is multiplied with.
    fn factor_bits(&self, subject: Subject, column: u32) -> u64 {
        match (subject, self.matrix.pivots[column as usize]) {
            (Subject::Row(_), Some(pivot)) => self.bounds.bits(self.rows.store[pivot].vector),
            _ => self.column_bits[column as usize],
        }
    }

    fn find_primes(&mut self, count: usize) {
        let below = self.primes.last().copied().unwrap_or(1 << 31);
        let missing = count.saturating_sub(self.primes.len());
        self.primes.extend((1 << 30..below).rev().filter(|&n| is_prime(n)).take(missing));
    }

    fn reduce(
        &self,
        context: &Context,
        accumulators: &Accumulators,
        open: &[Certificate],
        primes: &[u32],
    ) -> Result<Batch> {
        let (store, mut values) = (&self.rows.store, Values::<Lanes>::new(Moduli::new(primes)));
        values.extend(store, self.rows.products.constants.values());
        let sweep = Sweep { context, store, values: &values, matrix: &self.matrix, map: &self.map, accumulators };
        let block = |certificate: &Certificate| certificate.subject.block();
        let runs = open.chunk_by(|a, b| block(a) == block(b));
        let tiles = runs.flat_map(|run| run.chunks(if block(&run[0]).is_some() { GATHER } else { TILE }));
        let tiles = context.map(tiles, |tile| self.multipliers(&sweep, tile))?;
        let remains = tiles.iter().any(|tile| tile.1 != 0);
        if remains {
            // A remainder refutes only at a prime that divides no leading coefficient, even of a pivot that went unused.
            for &pivot in self.matrix.pivots.iter().flatten() {
                context.check().map(|()| values.get(store, store[pivot].vector))?;
            }
        }
        Ok(if values.failed() != 0 {
            Batch::Unfit
        } else if remains {
            Batch::Refuted
        } else {
            Batch::Multipliers(tiles.into_iter().flat_map(|tile| tile.0).collect())
        })
    }

    /// The multipliers of some rows, or of some forms of one block, and the lanes that refute one of them.
    fn multipliers(&self, sweep: &Sweep<Lanes>, tile: &[Certificate]) -> Result<(Vec<Sparse>, LaneMask)> {
        let (mut rows, mut columns) = (Vec::new(), Vec::new());
        tile.iter().for_each(|certificate| match certificate.subject {
            Subject::Row(row) => rows.push(row),
            Subject::Form { column, .. } => columns.push(column),
        });
        if let Some(block) = tile[0].subject.block() {
            return sweep.forms(&columns, &self.blocks[block].pivots, &self.blocks[block].rows);
        }
        let mut multipliers: Vec<Sparse> = tile.iter().map(Certificate::empty_batch).collect();
        let rests =
            sweep.reduce_tile(&rows, 0, |row, column, multiplier| multipliers[row].push(column, *multiplier))?;
        Ok((multipliers, rests.iter().flat_map(|rest| &rest.values).fold(0, |lanes, value| lanes | value.mask())))
    }
}

/// What sixteen primes say about some rows.
enum Batch {
    Refuted,
    /// One of the primes divides a leading coefficient or a denominator.
    Unfit,
    Multipliers(Vec<Sparse>),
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
