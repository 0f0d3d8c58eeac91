//! Programs in algebras whose variables act on the coefficients. `docs/proofs.md` has the arguments.
//!
//! The value of a coefficient at a point can be neither differentiated nor shifted, so F4 cannot run at a point.
//! Instead the `multiples` of the generators are made exactly, in an `ascent` by degree, until their `span` at a point
//! shows which of them give the basis. `macaulay` leaves that one `linear` system to the modular loop, and
//! `containment` has the final tests. A quotient of `finite` rank then yields its bases for other orders by linear
//! algebra too, and the same system gives its matrices at a `point`. All else goes through the algebra without
//! `denominators`.

mod ascent;
mod containment;
mod denominators;
mod finite;
mod linear;
mod macaulay;
mod multiples;
mod point;
mod span;
#[cfg(test)]
mod tests;

pub(crate) use finite::FiniteModule;

use crate::algebra::{Polynomial, Ring};
use crate::arithmetic::Scalar;
use crate::driver::Session;
use crate::error::Result;
use crate::modular::{Program, Specialisation, Step};
use crate::monomial::Order;

/// Over GF(p), the degree of a coefficient must be so many times less than p. Else it may vanish at every point.
const POINTS_FOR_A_DEGREE: u64 = 64;

impl Session<'_> {
    /// Whether most points show the multiples of `generators` as they are.
    fn has_points_for(&self, ring: &Ring, generators: &[Polynomial]) -> Result<bool> {
        let of_actions = ring
            .actions()
            .iter()
            .flat_map(|action| [&action.image, &action.tail]);
        let coefficients = generators
            .iter()
            .flat_map(Polynomial::terms)
            .map(|term| &term.coefficient);
        let degree = |value: &Scalar| {
            if let Scalar::Function(fraction) = value {
                fraction.degree()
            } else {
                0
            }
        };
        let highest = coefficients
            .chain(of_actions)
            .map(degree)
            .max()
            .unwrap_or(0);
        let is_low = ring
            .field()
            .prime()
            .is_none_or(|prime| highest < u64::from(prime.0) / POINTS_FOR_A_DEGREE);
        Ok(is_low && Specialisation::abound(&self.context(), ring.field())?)
    }

    pub(crate) fn evaluate_with_operators(&mut self, program: &Program) -> Result<Vec<Polynomial>> {
        let (mut ring, mut list) = (&program.ring, program.inputs.clone());
        for step in &program.steps {
            let alone = Program {
                ring: ring.clone(),
                inputs: list,
                steps: vec![step.clone()],
            };
            let basis = match step {
                _ if !ring.has_operators() => Some(self.evaluate(alone.clone())?),
                Step::Basis { two_sided: false } => self.operator_basis(ring, &alone.inputs)?,
                _ => None,
            };
            list = basis.map_or_else(|| self.evaluate_exactly(&alone), Ok)?;
            ring = step.target().unwrap_or(ring);
        }
        *self.grading() = None;
        Ok(list)
    }

    /// The reduced left basis, unless only a direct run can find it.
    fn operator_basis(
        &mut self,
        ring: &Ring,
        generators: &[Polynomial],
    ) -> Result<Option<Vec<Polynomial>>> {
        if !self.has_points_for(ring, generators)? {
            return Ok(None);
        }
        if (0..ring.variables()).all(|variable| ring.is_operator(variable)) {
            if ring.order().degree().is_some() {
                return self.basis_from_multiples(ring, generators).map(Some);
            }
            let by_degree = ring.with_order(Order::degrevlex(ring.variables()))?;
            let sorted: Vec<_> = generators
                .iter()
                .map(|own| by_degree.sum(own.terms().iter().cloned()))
                .collect();
            let basis = self.basis_from_multiples(&by_degree, &sorted)?;
            if let Some(module) =
                FiniteModule::presented_by(&self.context(), &by_degree, basis, generators)?
            {
                return self.kernel_onto(ring, &module).map(Some);
            }
        }
        self.basis_without_denominators(ring, generators)
    }
}
