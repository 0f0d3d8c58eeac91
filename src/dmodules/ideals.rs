//! What is asked of a given ideal: minimal polynomials, and in a Weyl algebra its initial ideal and b-function.

use super::rings::parameter_ring;
use super::weyl::Weyl;
use crate::algebra::{Polynomial, Ring};
use crate::driver::Session;
use crate::error::{Error, ErrorKind, Result};
use crate::ideals::{Staircase, Submodule};
use crate::monomial::Order;
use crate::program::{Fate, Program, Step, Transfer};

impl Submodule<'_> {
    /// The monic `b` of least degree with `b(element)` in the ideal.
    pub(crate) fn minimal_polynomial(
        &self,
        session: &mut Session,
        element: &Polynomial,
        max_degree: u16,
    ) -> Result<Vec<Polynomial>> {
        let mut program = self.basis_program(&self.quotient_basis(session)?);
        let target = parameter_ring(self.ring.field(), 1)?;
        let mut element = element.clone();
        if self.ring.variables() == 0 {
            // The engine counts the powers in the first variable, so there must be one.
            program
                .steps
                .push(Step::Transfer(Transfer::new(&target, Vec::new())));
            element = element.embedded(0, 1);
        }
        program.steps.push(Step::MinimalPolynomial {
            element,
            target,
            max_degree,
        });
        self.side.evaluate(session, program)
    }

    /// The reduced basis of the initial module for the [`Weyl::weights`].
    pub(crate) fn initial_ideal(
        &self,
        session: &mut Session,
        weyl: &Weyl,
        weights: &[i64],
    ) -> Result<Vec<Polynomial>> {
        self.side.evaluate(
            session,
            weyl.initial_ideal(&self.preimage_generators(&[]), weights)?,
        )
    }

    /// The b-function for the [`Weyl::weights`].
    pub(crate) fn b_function(
        &self,
        session: &mut Session,
        weyl: &Weyl,
        weights: &[i64],
    ) -> Result<Vec<Polynomial>> {
        let holonomic = self.is_holonomic(session)?;
        let basis = self.side.evaluate(
            session,
            weyl.b_function(&self.preimage_generators(&[]), weights, holonomic)?,
        )?;
        if basis.is_empty() {
            let message = "the ideal is not holonomic, and has no b-function for these weights";
            return Err(Error::new(ErrorKind::NoSolution, message));
        }
        Ok(basis)
    }

    /// Whether the quotient by this module is zero or has the least dimension that Bernstein's inequality allows.
    pub(crate) fn is_holonomic(&self, session: &mut Session) -> Result<bool> {
        let ring = self
            .ring
            .with_order(Order::degrevlex(self.ring.variables()))?;
        let leads = self.leading_terms(session, &ring)?;
        let basis = Submodule {
            generators: leads.iter().collect(),
            ring: &ring,
            ..*self
        };
        Ok(Staircase::new(&basis)
            .dimension(&session.context())?
            .is_none_or(|dimension| dimension <= ring.variables() / 2))
    }

    /// Elements with the leading monomials of a basis for the order of `ring`. Cutting off the tails modulo each prime
    /// leaves little or nothing to reconstruct.
    pub(super) fn leading_terms(
        &self,
        session: &mut Session,
        ring: &Ring,
    ) -> Result<Vec<Polynomial>> {
        let variables = self.ring.variables();
        let keep_top = |row: &Vec<(usize, i64)>| {
            let mut weights = vec![0; variables];
            for &(variable, weight) in row {
                weights[variable] = weight;
            }
            let identity = Transfer::new(ring, (0..variables).map(Fate::Becomes).collect());
            Step::Transfer(Transfer {
                initial_form: Some(weights),
                ..identity
            })
        };
        // The rows after the comparison of components may favour a term that has lost already.
        let rows = ring.order().rows();
        let rows = if self.rank > 1 {
            &rows[..ring.order().component_rule().0]
        } else {
            rows
        };
        let steps = [Step::Basis { two_sided: false }]
            .into_iter()
            .chain(rows.iter().map(keep_top));
        let inputs = self
            .generators
            .iter()
            .map(|generator| ring.sum(generator.terms().iter().cloned()));
        let inputs = inputs.filter(|generator| !generator.is_zero()).collect();
        self.side.evaluate(
            session,
            Program {
                inputs,
                steps: steps.collect(),
                ring: ring.clone(),
            },
        )
    }
}
