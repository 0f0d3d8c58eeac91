//! Linear systems over any field.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::algebra::{Polynomial, Ring, Term};
use crate::arithmetic::{Field, Scalar};
use crate::driver::Session;
use crate::error::Result;
use crate::modular::{Program, Specialisation, Step};
use crate::monomial::{Block, Monomial, Order};
use crate::runtime::Context;

/// Equations `target = Σ x[i] * elements[i]`, one for each target.
pub(super) struct Combinations<'a> {
    pub(super) ring: &'a Ring,
    pub(super) elements: &'a [Polynomial],
    /// As many monomials as there are elements, on which those are independent.
    pub(super) pivots: &'a [Monomial],
    pub(super) targets: &'a [Polynomial],
}

impl Session<'_> {
    /// The result of a program that is a linear system, and whether that is proved.
    pub(super) fn solve_system(&mut self, mut program: Program) -> Result<(Vec<Polynomial>, bool)> {
        if let Some(rows) = self.evaluate_directly(&mut program)? {
            return Ok((rows, true));
        }
        if !Specialisation::abound(&self.context(), program.ring.field())? {
            return Ok((self.evaluate_exactly(&program)?, true));
        }
        Ok((self.solve(Arc::new(program), |_, _| Ok(true))?, false))
    }

    /// For each target its `x`, if these multiply out.
    pub(super) fn combine(&mut self, system: &Combinations) -> Result<Option<Vec<Vec<Scalar>>>> {
        let Combinations {
            ring,
            elements,
            pivots,
            targets,
        } = *system;
        // The unknowns and the right sides become the monomials of a ring, from the largest down.
        let names = vec!["high".to_owned(), "low".to_owned()];
        let columns = Ring::new(
            ring.field(),
            names.clone(),
            Order::new(&names, vec![Block::Lex(2)])?,
            Vec::new(),
        )?;
        let column = |index: usize| {
            Monomial::new(
                [(index >> 16) as u16, index as u16].map(|digit| u16::MAX - digit),
                0,
            )
        };
        let places: FxHashMap<&Monomial, usize> = pivots.iter().zip(0..).collect();
        let mut equations = vec![Vec::new(); pivots.len()];
        for (index, element) in elements.iter().rev().chain(targets).enumerate() {
            for Term {
                monomial,
                coefficient,
            } in element.terms()
            {
                if let Some(&place) = places.get(monomial) {
                    equations[place].push(Term {
                        monomial: column(index),
                        coefficient: coefficient.clone(),
                    });
                }
            }
        }
        let mut inputs: Vec<Polynomial> = equations
            .into_iter()
            .map(Polynomial::from_falling)
            .collect();
        inputs.sort_by_key(|equation| equation.terms().len());
        let steps = vec![Step::Echelon {
            leads: (0..elements.len()).rev().map(column).collect(),
        }];
        let (rows, _) = self.solve_system(Program {
            ring: columns,
            inputs,
            steps,
        })?;
        let context = self.context();
        let solutions = context.map(targets.iter().enumerate(), |(index, target)| {
            let side = column(elements.len() + index);
            let entry = |row: &Polynomial| {
                row.terms()
                    .iter()
                    .find(|term| term.monomial == side)
                    .map(|term| term.coefficient.clone())
            };
            let solution: Vec<Scalar> = rows
                .iter()
                .map(|row| entry(row).unwrap_or(Scalar::ZERO))
                .collect();
            Ok(is_combination(
                &context,
                ring.field(),
                target,
                solution.iter().zip(elements),
            )?
            .then_some(solution))
        })?;
        Ok(solutions.into_iter().collect())
    }
}

/// Whether `target` is the sum of some elements, each times its factor.
pub(super) fn is_combination<'a>(
    context: &Context,
    field: &Field,
    target: &'a Polynomial,
    summands: impl Iterator<Item = (&'a Scalar, &'a Polynomial)>,
) -> Result<bool> {
    let (minus_one, mut products) = (
        field.integer(-1),
        FxHashMap::<&Monomial, Vec<[&Scalar; 2]>>::default(),
    );
    let mut add = |factor, element: &'a Polynomial| {
        element.terms().iter().for_each(|term| {
            products
                .entry(&term.monomial)
                .or_default()
                .push([factor, &term.coefficient])
        });
    };
    summands.for_each(|(factor, element)| add(factor, element));
    add(&minus_one, target);
    let vanish = context.map(products.into_values(), |products| {
        Ok(field.dot(products).is_zero())
    })?;
    Ok(!vanish.contains(&false))
}
