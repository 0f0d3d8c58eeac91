//! The final tests: deterministic proofs over Q that rows reduce to zero.
//!
//! The rows are reduced modulo more and more primes. A remainder at any of them refutes the claim. Otherwise the
//! multipliers become a [`Certificate`], and once they are small beside the product of the primes, the identity that
//! they state holds over the integers. No step leaves anything to chance.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::One;
use serde::{Deserialize, Serialize};

use super::certificate::{Bounds, Certificate};
use crate::algebra::{Polynomial, Ring, Term};
use crate::arithmetic::crt::Remainders;
use crate::arithmetic::euclid::lcm;
use crate::arithmetic::{LANES, LaneMask, Lanes, Moduli, is_prime};
use crate::error::Result;
use crate::f4::{Accumulators, ColumnMap, Matrix, Pairs, Reducers, RowId, Rows, Sparse, Sweep, TILE, Values};
use crate::runtime::Context;

/// The bytes of multipliers that a share should stay below, and its least and largest number of rows.
const SHARE_BYTES: u64 = 1 << 30;
const SHARE_ROWS: (u64, u64) = (16, 256);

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

/// The matrix of a claim. Its rows are tested in shares, which are the same on every machine.
pub(super) struct ZeroTest {
    rows: Rows,
    matrix: Matrix,
    map: ColumnMap,
    bounds: Bounds,
    share_rows: usize,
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
        // Multipliers tend to need four times the bits of the rows, and a row tends to use half the pivots.
        let bytes_for_row = matrix.pivots.iter().flatten().count() as u64 * (bounds.largest() / 4 + 64);
        let share_rows = (SHARE_BYTES / bytes_for_row.max(1)).clamp(SHARE_ROWS.0, SHARE_ROWS.1) as usize;
        if std::env::var_os("PBW_DEBUG").is_some() {
            eprintln!(
                "test rows {} cols {} pivots {} nnz {} height {} share {}",
                matrix.rows.len(),
                matrix.columns.len(),
                matrix.pivots.iter().flatten().count(),
                matrix.pivots.iter().flatten().map(|&p| rows.monomials(p).len()).sum::<usize>(),
                bounds.largest(),
                share_rows
            );
        }
        Ok(Self { rows, matrix, map, bounds, share_rows, primes: Vec::new(), first_try: 1 })
    }

    pub(super) fn shares(&self) -> usize {
        self.matrix.rows.len().div_ceil(self.share_rows)
    }

    /// What each share consists of. A stored verdict counts only for the same plan.
    pub(super) fn plan(&self) -> impl Serialize + use<> {
        let row =
            |&row: &RowId| (self.rows.products.table.monomial(self.rows.lead(row)), self.rows.monomials(row).len());
        (
            self.share_rows,
            self.matrix.rows.iter().filter(|&&row| !self.rows.monomials(row).is_empty()).map(row).collect::<Vec<_>>(),
        )
    }

    /// Whether all rows of a share reduce to zero.
    pub(super) fn run(&mut self, context: &Context, share: usize) -> Result<bool> {
        let rows = self.matrix.rows.iter().skip(share * self.share_rows).take(self.share_rows);
        let mut open: Vec<Certificate> = rows.map(|&row| Certificate::new(row)).collect();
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
                open = self.certify(context, open, Remainders::new(primes.clone()))?;
            }
            if std::env::var_os("PBW_DEBUG").is_some() {
                eprintln!("share {share} batches {tried} open {}", open.len());
            }
            first_success = first_success.or((open.len() < total * 3 / 4 + 1).then_some(tried));
        }
        self.first_try =
            first_success.filter(|&batches| batches > self.first_try).unwrap_or(self.first_try - self.first_try / 6);
        Ok(true)
    }

    /// The certificates that these primes do not yet complete.
    fn certify(&self, context: &Context, open: Vec<Certificate>, remainders: Remainders) -> Result<Vec<Certificate>> {
        let bits = |row: RowId| self.bounds.bits(self.rows.store[row].vector);
        let pivot_bits = |column: u32| self.matrix.pivots[column as usize].map_or(0, bits);
        let most =
            context.map(open.chunks(LANES), |chunk| Ok(chunk.iter().map(|c| c.bits_needed(pivot_bits)).max()))?;
        let reciprocals = remainders.reciprocals(most.into_iter().flatten().max().unwrap_or(0));
        let rest = context.map(open, |mut certificate| {
            let row_bits = bits(certificate.row);
            let complete = certificate.is_complete(context, &remainders, &reciprocals, row_bits, pivot_bits)?;
            Ok((!complete).then_some(certificate))
        })?;
        Ok(rest.into_iter().flatten().collect())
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
        let tiles = context.map(open.chunks(TILE), |tile| {
            let rows: Vec<RowId> = tile.iter().map(|certificate| certificate.row).collect();
            let mut multipliers: Vec<Sparse> = tile.iter().map(Certificate::empty_batch).collect();
            let rests =
                sweep.reduce_tile(&rows, 0, |row, column, multiplier| multipliers[row].push(column, *multiplier))?;
            let remains =
                rests.iter().flat_map(|rest| &rest.values).fold(0, |lanes: LaneMask, value| lanes | value.mask());
            Ok((multipliers, remains))
        })?;
        Ok(if values.failed() != 0 {
            Batch::Unfit
        } else if tiles.iter().any(|tile| tile.1 != 0) {
            Batch::Refuted
        } else {
            Batch::Multipliers(tiles.into_iter().flat_map(|tile| tile.0).collect())
        })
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
