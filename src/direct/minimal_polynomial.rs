//! The minimal polynomial of an element modulo a left ideal: the first dependence among the remainders of its powers.

use rustc_hash::FxHashMap;

use super::budget::Attempt;
use super::reducers::Reducers;
use super::rows::Row;
use super::sum::{Entry, Sum};
use super::values::{Cancellation, Coefficients, Value};
use crate::algebra::{Polynomial, Products, Term};
use crate::arithmetic::Scalar;
use crate::monomial::{Exponent, Monomial, MonomialId};
use crate::program::no_minimal_polynomial;

/// A polynomial `b`, and a row that differs from `b(element)` by a member of the ideal.
struct Congruence {
    row: Row,
    /// By rising degree. The last is not zero.
    polynomial: Vec<Value>,
}

/// The monic `b` of least degree for which `b(element)` reduces to zero, in one variable.
pub(super) fn minimal_polynomial(
    coefficients: &mut Coefficients,
    reducers: &mut Reducers,
    element: &Polynomial,
    max_degree: u16,
) -> Attempt<Polynomial> {
    let one = Entry {
        monomial: MonomialId::ONE,
        coefficient: Value::ONE,
    };
    let mut current = Congruence {
        row: vec![one],
        polynomial: vec![Value::ONE],
    };
    // By the leading monomials of their rows, which are normalized together with the polynomials.
    let mut earlier = FxHashMap::<MonomialId, Congruence>::default();
    let mut sum = Sum::default();
    for _ in 0..=max_degree {
        let remainder = reducers.remainder(coefficients, &current.row)?;
        current.row = remainder.row;
        current.scale_polynomial(coefficients, &remainder.denominator)?;
        current.eliminate(coefficients, &reducers.rows.products, &mut sum, &earlier)?;
        let Some(lead) = current.row.first().map(|entry| entry.monomial) else {
            return current.monic(coefficients);
        };

        // Multiplying from the left keeps the congruence.
        let rows = &mut reducers.rows;
        let product = rows.image(coefficients, &current.row, |products, context, monomial| {
            products.multiply_combination(context, element, vec![(monomial, Scalar::ONE)])
        })?;
        let mut next = Congruence {
            row: product.row,
            polynomial: [&[Value::ZERO], &current.polynomial[..]].concat(),
        };
        next.scale_polynomial(coefficients, &product.denominator)?;
        earlier.insert(lead, std::mem::replace(&mut current, next));
    }
    Err(no_minimal_polynomial(max_degree).into())
}

impl Congruence {
    fn scale_polynomial(&mut self, coefficients: &mut Coefficients, factor: &Value) -> Attempt<()> {
        for value in &mut self.polynomial {
            coefficients.scale(value, factor)?;
        }
        Ok(())
    }

    /// Subtracts `earlier` congruences, of lower degrees, until the row is zero or has a lead that none of theirs has.
    fn eliminate(
        &mut self,
        coefficients: &mut Coefficients,
        products: &Products,
        sum: &mut Sum,
        earlier: &FxHashMap<MonomialId, Self>,
    ) -> Attempt<()> {
        while let Some(lead) = self.row.first()
            && let Some(pivot) = earlier.get(&lead.monomial)
        {
            let Cancellation { scale, factor } =
                coefficients.cancel(self.row[0].coefficient.clone(), &pivot.row[0].coefficient)?;
            for (row, multiplier) in [(&self.row, &scale), (&pivot.row, &factor)] {
                for entry in row.iter().rev() {
                    sum.add(coefficients, entry.monomial, multiplier, &entry.coefficient)?;
                }
            }
            self.row = sum.take(coefficients, products)?;
            self.scale_polynomial(coefficients, &scale)?;
            for (value, other) in self.polynomial.iter_mut().zip(&pivot.polynomial) {
                coefficients.add_product(value, &factor, other)?;
                *value = coefficients.settled(std::mem::replace(value, Value::ZERO))?;
            }
        }
        let row = self.row.iter_mut().map(|entry| &mut entry.coefficient);
        coefficients.normalize(row.chain(self.polynomial.iter_mut().rev()).collect())
    }

    /// The polynomial, for a row that is zero.
    fn monic(self, coefficients: &mut Coefficients) -> Attempt<Polynomial> {
        let lead = self.polynomial[self.polynomial.len() - 1].clone();
        let mut terms = Vec::new();
        for (degree, value) in self.polynomial.into_iter().enumerate().rev() {
            let coefficient = coefficients.fraction(value, &lead)?;
            terms.push(Term {
                monomial: Monomial::new([degree as Exponent], 0),
                coefficient,
            });
        }
        Ok(Polynomial::from_falling(terms))
    }
}
