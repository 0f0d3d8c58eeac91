//! Linear systems over the field of coefficients.

use super::{Program, Step};
use crate::algebra::{Polynomial, Ring, Term};
use crate::arithmetic::{Field, Scalar};
use crate::error::{Error, ErrorKind, Result};
use crate::monomial::{Block, Monomial, Order};

/// A matrix, of which some rows of the reduced echelon form are wanted.
///
/// Its rows are elements, and its columns are their monomials, from the largest down.
#[derive(Clone)]
pub(crate) struct LinearSystem {
    /// Its variables do not act on the coefficients, so that the system can be solved at points.
    ring: Ring,
    pub(crate) rows: Vec<Polynomial>,
    /// The columns in which the wanted rows begin. A solution has one row for each, in this sequence.
    pub(crate) leads: Vec<Monomial>,
}

impl LinearSystem {
    /// The system whose rows are elements of `ring`.
    pub(crate) fn of_elements(ring: &Ring, rows: Vec<Polynomial>, leads: Vec<Monomial>) -> Self {
        Self {
            ring: ring.clone().with_actions(Vec::new()),
            rows,
            leads,
        }
    }

    /// The system with numbered columns. Each of `rows` lists its nonzero entries by rising column.
    pub(crate) fn of_entries(
        field: &Field,
        rows: Vec<Vec<(usize, Scalar)>>,
        leads: impl Iterator<Item = usize>,
    ) -> Result<Self> {
        let names = vec!["high".to_owned(), "low".to_owned()];
        let order = Order::new(&names, vec![Block::Lex(2)])?;
        let term = |(number, coefficient)| Term {
            monomial: column(number),
            coefficient,
        };
        let element = |row: Vec<(usize, Scalar)>| {
            debug_assert!(row.is_sorted_by(|(left, _), (right, _)| left < right));
            Polynomial::from_falling(row.into_iter().map(term).collect())
        };
        Ok(Self {
            ring: Ring::new(field, names, order, Vec::new())?,
            rows: rows.into_iter().map(element).collect(),
            leads: leads.map(column).collect(),
        })
    }

    /// The entry with this `number` in a row of the solution of a system with [numbered columns](Self::of_entries).
    pub(crate) fn entry(row: &Polynomial, number: usize) -> Scalar {
        let wanted = column(number);
        match row.terms().iter().find(|term| term.monomial == wanted) {
            Some(term) => term.coefficient.clone(),
            None => Scalar::ZERO,
        }
    }

    /// The form in which the system is run and stored.
    pub(crate) fn into_program(self) -> Program {
        Program::of_step(&self.ring, self.rows, Step::Echelon { leads: self.leads })
    }
}

/// The stored format knows only monomials as columns. So a number is written in two digits, as exponents that fall
/// while it rises.
fn column(number: usize) -> Monomial {
    debug_assert!(u32::try_from(number).is_ok());
    let digits = [(number >> 16) as u16, number as u16];
    Monomial::new(digits.map(|digit| (u16::MAX - digit).into()), 0)
}

pub(crate) fn missing_pivot() -> Error {
    Error::new(ErrorKind::NoSolution, "a linear system is singular")
}
