//! A matrix read the other way: the coefficient of one standard monomial in the normal forms of all the others.
//!
//! That is the linear form which is 1 on its own column, and 0 on every pivot and on every other column without one.
//! Rows reduce to zero if and only if all such forms vanish on them.

use super::rows::RowId;
use super::sparse::Sparse;
use super::sweep::Sweep;
use crate::arithmetic::{GATHER, LaneMask, Lanes, Term, Wide};
use crate::error::Result;

/// The values of some forms at the columns where one of them is not zero.
struct Table {
    /// By column, its place in `values`, or 0.
    places: Vec<u32>,
    /// By place and form.
    values: Vec<Lanes>,
    /// The terms of the current row that count.
    terms: Vec<Term>,
    /// By form, all zero.
    sums: Vec<Wide>,
}

impl Table {
    fn set(&mut self, column: usize, values: &[Lanes]) {
        self.places[column] = (self.values.len() / values.len()) as u32;
        self.values.extend_from_slice(values);
    }
}

impl Sweep<'_, Lanes> {
    /// The values of the forms of up to [`GATHER`] columns at the columns with pivots, and for each form the lanes in
    /// which it does not vanish on the rows.
    pub(crate) fn forms(&self, columns: &[usize]) -> Result<(Vec<Sparse>, Vec<LaneMask>)> {
        let (pivots, count) = (
            &self.matrix.pivots[..columns.iter().copied().max().unwrap_or(0)],
            columns.len(),
        );
        let values = &mut [Lanes::default(); GATHER][..count];
        let (places, sums) = (
            vec![0; self.matrix.columns.len()],
            vec![Wide::default(); count],
        );
        let mut table = Table {
            places,
            values: values.to_vec(),
            terms: Vec::new(),
            sums,
        };
        table
            .values
            .reserve(count * (count + pivots.iter().flatten().count()));
        for (form, &column) in columns.iter().enumerate() {
            values.fill(Lanes::default());
            values[form] = Lanes::splat(1);
            table.set(column, values);
        }
        let mut reached = Vec::new();
        for (column, pivot) in pivots
            .iter()
            .enumerate()
            .rev()
            .filter_map(|(column, &pivot)| Some((column, pivot?)))
        {
            if self.evaluate(&mut table, pivot, values)? {
                self.values.moduli.scale(
                    values,
                    &self
                        .values
                        .get(self.store, self.store[pivot].vector)
                        .canceller,
                );
                table.set(column, values);
                reached.push(column);
            }
        }
        let mut remains = vec![0; count];
        for &row in &self.matrix.rows {
            if self.evaluate(&mut table, row, values)? {
                remains
                    .iter_mut()
                    .zip(&*values)
                    .for_each(|(lanes, value)| *lanes |= value.mask());
            }
        }
        let form = |form: usize| {
            let mut sparse = Sparse::with_capacity(reached.len());
            let entries = reached
                .iter()
                .rev()
                .map(|&c| (c, table.values[table.places[c] as usize * count + form]));
            entries
                .filter(|entry| !entry.1.is_zero())
                .for_each(|(column, value)| sparse.push(column, value));
            sparse
        };
        Ok(((0..count).map(form).collect(), remains))
    }

    /// Whether a form is not zero at `row`, as far as the table goes. If so, `values` has the value of each.
    fn evaluate(&self, table: &mut Table, row: RowId, values: &mut [Lanes]) -> Result<bool> {
        self.context.check()?;
        let (row, mut count) = (&self.store[row], 0);
        table
            .terms
            .resize(table.terms.len().max(row.monomials.len()), Term::default());
        let (terms, places) = (table.terms.as_mut_slice(), table.places.as_slice());
        for (position, place) in self
            .map
            .columns(&row.monomials)
            .map(|column| places[column] as usize)
            .enumerate()
        {
            terms[count] = Term::new(place, position);
            count += usize::from(place != 0);
        }
        if count == 0 {
            return Ok(false);
        }
        let coefficients = self
            .values
            .get(self.store, row.vector)
            .coefficients
            .as_slice();
        self.values.moduli.gather(
            &terms[..count],
            |term| &coefficients[term.position()],
            &table.values,
            &mut table.sums,
        );
        Ok(self.values.moduli.take(&mut table.sums, values) != 0)
    }
}
