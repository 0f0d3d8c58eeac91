//! A matrix read the other way: the coefficient of one standard monomial in the normal forms of all the others.
//!
//! That is the linear form which is 1 on its own column, and 0 on every pivot and on every other column without one.
//! Rows reduce to zero if and only if all such forms vanish on them.

use super::{RowId, Sparse, Sweep};
use crate::arithmetic::{GATHER, LaneMask, Lanes};
use crate::error::Result;

/// The values of some forms at the columns where one of them is not zero.
struct Table {
    /// By column, its place in `values`, or 0.
    places: Vec<u32>,
    values: Vec<[Lanes; GATHER]>,
    /// The terms of the current row that count, each as its position and its place in `values`.
    terms: Vec<(u32, u32)>,
}

impl Table {
    fn set(&mut self, column: usize, values: [Lanes; GATHER]) {
        self.places[column] = self.values.len() as u32;
        self.values.push(values);
    }
}

impl Sweep<'_, Lanes> {
    /// The values of the forms of up to [`GATHER`] columns at the columns with `pivots`, and the lanes in which one of
    /// the forms does not vanish on `rows`. `pivots` rise, and must hold every pivot that leads to one of `columns`.
    pub(crate) fn forms(&self, columns: &[u32], pivots: &[u32], rows: &[RowId]) -> Result<(Vec<Sparse>, LaneMask)> {
        let (moduli, zero) = (&self.values.moduli, [Lanes::default(); GATHER]);
        let mut table = Table { places: vec![0; self.matrix.columns.len()], values: vec![zero], terms: Vec::new() };
        for (form, &column) in columns.iter().enumerate() {
            table.set(column as usize, std::array::from_fn(|other| Lanes::splat(u32::from(other == form))));
        }
        let last = columns.iter().copied().max().unwrap_or(0);
        let pivots = &pivots[..pivots.partition_point(|&pivot| pivot < last)];
        table.values.reserve(pivots.len());
        for &column in pivots.iter().rev() {
            let Some(pivot) = self.matrix.pivots[column as usize] else { continue };
            if let Some(tail) = self.evaluate(&mut table, pivot)? {
                let factor = moduli.complement(&self.values.get(self.store, self.store[pivot].vector).inverse_lead);
                table.set(column as usize, tail.map(|value| moduli.mul(&value, &factor)));
            }
        }
        let mut remains = 0;
        for &row in rows {
            remains |= self.evaluate(&mut table, row)?.iter().flatten().fold(0, |lanes, value| lanes | value.mask());
        }
        let form = |form: usize| {
            let mut sparse = Sparse::with_capacity(table.values.len());
            for &column in pivots {
                let value = table.values[table.places[column as usize] as usize][form];
                if !value.is_zero() {
                    sparse.push(column as usize, value);
                }
            }
            sparse
        };
        Ok(((0..columns.len()).map(form).collect(), remains))
    }

    /// The values of the forms at `row`, as far as the table goes, unless they are all zero.
    fn evaluate(&self, table: &mut Table, row: RowId) -> Result<Option<[Lanes; GATHER]>> {
        self.context.check()?;
        let (row, mut count) = (&self.store[row], 0);
        table.terms.resize(table.terms.len().max(row.monomials.len()), (0, 0));
        for (column, position) in self.map.columns(&row.monomials).zip(0..) {
            table.terms[count] = (position, table.places[column]);
            count += usize::from(table.places[column] != 0);
        }
        if count == 0 {
            return Ok(None);
        }
        let coefficients = &self.values.get(self.store, row.vector).coefficients;
        let sums = self.values.moduli.gather(&table.terms[..count], coefficients, &table.values);
        Ok((!sums.iter().all(Lanes::is_zero)).then_some(sums))
    }
}
