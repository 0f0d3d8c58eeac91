//! Gaussian elimination: elements as vectors, which are only ever multiplied by coefficients.

use rustc_hash::FxHashMap;

use super::budget::Attempt;
use super::rows::{Fraction, Row, Rows, normalize};
use super::sum::Sum;
use super::values::{Cancellation, Coefficients, Value};
use crate::algebra::{Polynomial, Ring};
use crate::modular::missing_pivot;
use crate::monomial::{Monomial, MonomialId};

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
        form.pivots.extend(
            row.first()
                .map(|entry| entry.monomial)
                .map(|lead| (lead, row)),
        );
    }
    let wanted = |lead: &Monomial| {
        let lead = form.rows.products.table.insert(lead);
        let row = form.pivots.get(&lead).ok_or_else(missing_pivot)?.clone();
        let row = form.reduced(coefficients, &row, Some(lead))?;
        form.rows.export(
            coefficients,
            Fraction {
                denominator: row[0].coefficient.clone(),
                row,
            },
        )
    };
    leads.iter().map(wanted).collect()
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
        row.iter().try_for_each(|entry| {
            self.sum.add(
                coefficients,
                entry.monomial,
                &entry.coefficient,
                &Value::ONE,
            )
        })?;
        while let Some(entry) = self.sum.pop(coefficients, &self.rows.products)? {
            let Some(pivot) = self
                .pivots
                .get(&entry.monomial)
                .filter(|_| Some(entry.monomial) != kept)
            else {
                done.push(entry);
                continue;
            };
            let Cancellation { scale, factor } =
                coefficients.cancel(entry.coefficient, &pivot[0].coefficient)?;
            if !scale.is_one() {
                self.sum.scale(coefficients, &scale)?;
                done.iter_mut()
                    .try_for_each(|entry| coefficients.scale(&mut entry.coefficient, &scale))?;
            }
            pivot[1..].iter().try_for_each(|entry| {
                self.sum
                    .add(coefficients, entry.monomial, &factor, &entry.coefficient)
            })?;
        }
        normalize(coefficients, &mut done).map(|()| done)
    }
}
