//! Gaussian elimination: elements as vectors, which are only ever multiplied by coefficients.

use rustc_hash::FxHashMap;

use super::budget::Attempt;
use super::rows::{Fraction, Row, Rows, normalize};
use super::sum::Sum;
use super::values::{Cancellation, Coefficients, Value};
use crate::algebra::{Polynomial, Ring};
use crate::monomial::{Monomial, MonomialId};
use crate::program::missing_pivot;

/// The rows of the reduced echelon form of `elements` that have these `leads`.
pub(super) fn echelon(
    coefficients: &mut Coefficients,
    ring: &Ring,
    elements: &[Polynomial],
    leads: &[Monomial],
) -> Attempt<Vec<Polynomial>> {
    let mut form = Form {
        rows: Rows::new(ring),
        pivots: FxHashMap::default(),
        sum: Sum::default(),
    };
    for element in elements {
        let row = form.rows.import(coefficients, element)?.row;
        let row = form.reduced(coefficients, &row, None)?;
        if let Some(lead) = row.first() {
            form.pivots.insert(lead.monomial, row);
        }
    }
    let mut wanted = Vec::with_capacity(leads.len());
    for lead in leads {
        let lead = form.rows.products.table.insert(lead);
        let row = form.pivots.get(&lead).ok_or_else(missing_pivot)?.clone();
        let row = form.reduced(coefficients, &row, Some(lead))?;
        wanted.push(form.rows.export(coefficients, Fraction::monic(row))?);
    }
    Ok(wanted)
}

struct Form {
    rows: Rows,
    /// Normalized rows, by their leading monomials.
    pivots: FxHashMap<MonomialId, Row>,
    sum: Sum,
}

impl Form {
    /// `row`, normalized, without the monomials that have pivots, except for one that is `kept`.
    fn reduced(
        &mut self,
        coefficients: &mut Coefficients,
        row: &Row,
        kept: Option<MonomialId>,
    ) -> Attempt<Row> {
        let mut done = Row::new();
        for entry in row {
            self.sum.add(
                coefficients,
                entry.monomial,
                &entry.coefficient,
                &Value::ONE,
            )?;
        }
        while let Some(entry) = self.sum.pop(coefficients, &self.rows.products)? {
            let is_kept = Some(entry.monomial) == kept;
            let pivot = if is_kept {
                None
            } else {
                self.pivots.get(&entry.monomial)
            };
            let Some(pivot) = pivot else {
                done.push(entry);
                continue;
            };
            let Cancellation { scale, factor } =
                coefficients.cancel(entry.coefficient, &pivot[0].coefficient)?;
            if !scale.is_one() {
                self.sum.scale(coefficients, &scale)?;
                for entry in &mut done {
                    coefficients.scale(&mut entry.coefficient, &scale)?;
                }
            }
            for entry in &pivot[1..] {
                self.sum
                    .add(coefficients, entry.monomial, &factor, &entry.coefficient)?;
            }
        }
        normalize(coefficients, &mut done)?;
        Ok(done)
    }
}
