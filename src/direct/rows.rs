//! Rows: their way in and out, and their products.

use super::budget::Attempt;
use super::sum::{Entry, Sum};
use super::values::{Coefficients, Value};
use crate::algebra::{ConstantId, Polynomial, Products, Ring, Term};
use crate::arithmetic::Scalar;
use crate::error::Result;
use crate::monomial::{MonomialId, MonomialTable};
use crate::runtime::Context;

/// The work of a monomial that is new to the table, beside its exponents.
const NEW_MONOMIAL: u64 = 120;
/// The work of looking up a product of monomials, and of sorting one of its terms into a sum.
const PART: u64 = 30;

/// Terms with falling monomials, and coefficients other than zero.
pub(super) type Row = Vec<Entry>;

/// The element `row / denominator`.
pub(super) struct Fraction {
    pub(super) row: Row,
    pub(super) denominator: Value,
}

impl Fraction {
    pub(super) fn whole(row: Row) -> Self {
        Self {
            row,
            denominator: Value::ONE,
        }
    }

    /// A row that is not zero, over its leading coefficient.
    pub(super) fn monic(row: Row) -> Self {
        Self {
            denominator: row[0].coefficient.clone(),
            row,
        }
    }
}

/// A term in the image of the monomial at `position` in a row.
struct Part {
    position: usize,
    monomial: MonomialId,
    constant: ConstantId,
}

/// What the rows of one ring share.
pub(super) struct Rows {
    pub(super) products: Products,
    sum: Sum,
    parts: Vec<Part>,
    /// The monomials of the table that have been paid for.
    paid: usize,
}

impl Rows {
    pub(super) fn new(ring: &Ring) -> Self {
        Self {
            products: Products::new(ring),
            sum: Sum::default(),
            parts: Vec::new(),
            paid: 0,
        }
    }

    pub(super) fn ring(&self) -> &Ring {
        &self.products.ring
    }

    pub(super) fn table(&self) -> &MonomialTable {
        &self.products.table
    }

    pub(super) fn import(
        &mut self,
        coefficients: &mut Coefficients,
        element: &Polynomial,
    ) -> Attempt<Fraction> {
        let denominator = coefficients
            .common_denominator(element.terms().iter().map(|term| &term.coefficient))?;
        let mut row = Vec::with_capacity(element.terms().len());
        for term in element.terms() {
            let coefficient = coefficients.cleared(&term.coefficient, &denominator)?;
            row.push(Entry {
                monomial: self.products.table.insert(&term.monomial),
                coefficient,
            });
            self.pay_for_monomials(coefficients)?;
        }
        Ok(Fraction { row, denominator })
    }

    pub(super) fn export(
        &self,
        coefficients: &mut Coefficients,
        element: Fraction,
    ) -> Attempt<Polynomial> {
        let mut terms = Vec::with_capacity(element.row.len());
        for Entry {
            monomial,
            coefficient,
        } in element.row
        {
            let coefficient = coefficients.fraction(coefficient, &element.denominator)?;
            terms.push(Term {
                monomial: self.table().monomial(monomial),
                coefficient,
            });
        }
        Ok(Polynomial::from_falling(terms))
    }

    /// `variable * row`
    pub(super) fn left_product(
        &mut self,
        coefficients: &mut Coefficients,
        variable: usize,
        row: &Row,
    ) -> Attempt<Fraction> {
        if self.ring().is_operator(variable) {
            return self.operator_product(coefficients, variable, row);
        }
        self.parts.clear();
        for (position, entry) in row.iter().enumerate() {
            let product =
                self.products
                    .product(&coefficients.budget().context, variable, entry.monomial)?;
            let tail = self.products.tail(product);
            self.parts.push(Part {
                position,
                monomial: product.lead,
                constant: product.scale,
            });
            for &(monomial, constant) in tail {
                self.parts.push(Part {
                    position,
                    monomial,
                    constant,
                });
            }
            coefficients
                .budget()
                .spend(PART * (1 + tail.len() as u64))?;
            self.pay_for_monomials(coefficients)?;
        }
        self.add_parts(coefficients, row)
    }

    fn operator_product(
        &mut self,
        coefficients: &mut Coefficients,
        operator: usize,
        row: &Row,
    ) -> Attempt<Fraction> {
        self.sum.clear();
        for entry in row.iter().rev() {
            let [image, tail] = coefficients.pass(self.ring(), operator, &entry.coefficient)?;
            let raised = self.products.table.successor(entry.monomial, operator)?;
            self.sum.add(coefficients, raised, &image, &Value::ONE)?;
            if !tail.is_zero() {
                self.sum
                    .add(coefficients, entry.monomial, &tail, &Value::ONE)?;
            }
        }
        let row = self.sum.take(coefficients, &self.products)?;
        Ok(Fraction::whole(row))
    }

    /// The image of `row` under the linear map that has these images of monomials.
    pub(super) fn image(
        &mut self,
        coefficients: &mut Coefficients,
        row: &Row,
        image: impl Fn(&mut Products, &Context, MonomialId) -> Result<Vec<(MonomialId, Scalar)>>,
    ) -> Attempt<Fraction> {
        self.parts.clear();
        for (position, entry) in row.iter().enumerate() {
            let terms = image(
                &mut self.products,
                &coefficients.budget().context,
                entry.monomial,
            )?;
            coefficients
                .budget()
                .spend(NEW_MONOMIAL * (1 + terms.len() as u64))?;
            for (monomial, value) in terms {
                self.parts.push(Part {
                    position,
                    monomial,
                    constant: self.products.constants.insert(value),
                });
            }
            self.pay_for_monomials(coefficients)?;
        }
        self.add_parts(coefficients, row)
    }

    fn add_parts(&mut self, coefficients: &mut Coefficients, row: &Row) -> Attempt<Fraction> {
        // An attempt that was given up may have left terms behind.
        self.sum.clear();
        let constant = |part: &Part| self.products.constants.value(part.constant);
        let denominator = coefficients.common_denominator(self.parts.iter().map(constant))?;
        for part in self.parts.iter().rev() {
            let factor = coefficients.cleared(constant(part), &denominator)?;
            self.sum.add(
                coefficients,
                part.monomial,
                &row[part.position].coefficient,
                &factor,
            )?;
        }
        Ok(Fraction {
            row: self.sum.take(coefficients, &self.products)?,
            denominator,
        })
    }

    /// Charges for the monomials that have joined the table. Their number also measures the work of rewriting.
    #[inline]
    pub(super) fn pay_for_monomials(&mut self, coefficients: &mut Coefficients) -> Attempt<()> {
        let new = self.table().len() - self.paid;
        self.paid = self.table().len();
        let work_of_one = NEW_MONOMIAL + 2 * self.ring().variables() as u64;
        coefficients.budget().spend(new as u64 * work_of_one)
    }
}

/// Scales a row to coprime integers with a positive lead, or over other fields than Q to the lead 1.
pub(super) fn normalize(coefficients: &mut Coefficients, row: &mut Row) -> Attempt<()> {
    coefficients.normalize(row.iter_mut().map(|entry| &mut entry.coefficient).collect())
}
