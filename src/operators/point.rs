//! Connection matrices at one point, from the linear system of the multiples with the values put in.

use super::ascent::{Ascent, System};
use super::finite::{FiniteModule, require_finite};
use crate::algebra::{FieldMap, Polynomial, Ring};
use crate::arithmetic::Scalar;
use crate::driver::Session;
use crate::error::{Error, ErrorKind, Result};
use crate::modular::{Program, Step, ThoroughRun};
use crate::monomial::Monomial;
use crate::runtime::Guarantee;

/// The standard monomials, and for each variable the values of the normal forms of its products with them.
type Values = (Vec<Monomial>, Vec<Vec<Polynomial>>);

impl Session<'_> {
    /// The values for a left module of this `rank`, where `point` gives the parameters theirs. The ring is as for a
    /// basis from multiples.
    pub(crate) fn connection_at(
        &mut self,
        ring: &Ring,
        rank: usize,
        generators: &[Polynomial],
        point: &FieldMap,
    ) -> Result<Values> {
        self.weaken(Guarantee::Probable);
        if !self.has_points_for(ring, generators)? {
            return self.values_of_connection(ring, rank, generators, point);
        }
        let (context, mut ascent) = (self.context(), Ascent::new(self, ring, rank, generators)?);
        let (standard, products, System { program, pivots }) = loop {
            let mut span = ascent.climb(&context)?;
            let Some(standard) = ascent.standard.clone() else {
                let basis = self.basis_from_multiples(ring, generators)?;
                require_finite(&context, ring, rank, &basis)?;
                continue;
            };
            let products = ascent.products()?;
            let border = ascent.nonstandard(products.iter().flatten());
            if let Some(system) = ascent.system(&context, &mut span, &border)? {
                break (standard, products, system);
            }
        };
        let values = Ring::new(
            point.target,
            ring.names().to_vec(),
            ring.order().clone(),
            Vec::new(),
        )?;
        let inputs = context.map(&program.inputs, |row| point.element(&context, row))?;
        let program = Program {
            ring: values.clone(),
            inputs,
            ..program
        };
        let at = ascent.primes.draw_for(&context, point.target)?;
        // If every pivot is there, the solution at the point is the value of the general one.
        let with_all_pivots = Program {
            steps: vec![Step::Echelon { leads: pivots }],
            ..program.clone()
        };
        ThoroughRun::new(&context, &with_all_pivots, at)?.ok_or_else(singular)?;
        let (rows, _) = self.solve_system(program)?;
        if !rows
            .iter()
            .flat_map(|row| row.monomials().skip(1))
            .all(|monomial| ascent.is_standard(monomial))
        {
            return Err(singular());
        }
        let normal_form = |monomial: Monomial| {
            let row = rows
                .iter()
                .find(|row| row.leading_monomial() == Some(&monomial))
                .cloned()
                .unwrap_or_default();
            values.sub(&Polynomial::term(monomial, 1.into()), &row)
        };
        Ok((
            standard,
            products
                .into_iter()
                .map(|own| own.into_iter().map(normal_form).collect())
                .collect(),
        ))
    }

    /// The same by way of the matrices as functions, for a field in which random points tell nothing.
    fn values_of_connection(
        &mut self,
        ring: &Ring,
        rank: usize,
        generators: &[Polynomial],
        point: &FieldMap,
    ) -> Result<Values> {
        let (context, steps) = (self.context(), vec![Step::Basis { two_sided: false }]);
        let basis = self.evaluate_exactly(&Program {
            ring: ring.clone(),
            inputs: generators.to_vec(),
            steps,
        })?;
        let standard = require_finite(&context, ring, rank, &basis)?;
        let elements = standard
            .iter()
            .map(|own| Polynomial::term(own.clone(), Scalar::ONE))
            .collect();
        let module = FiniteModule {
            ring: ring.clone(),
            basis,
            rank,
            elements,
        };
        let is_pole = |error: &Error| error.kind() == ErrorKind::InvalidArgument;
        let value = |form: &Polynomial| {
            point
                .element(&context, form)
                .map_err(|error| if is_pole(&error) { singular() } else { error })
        };
        let products = context.map(module.products(&context)?, |forms| {
            forms.iter().map(value).collect()
        })?;
        Ok((standard, products))
    }
}

fn singular() -> Error {
    Error::new(
        ErrorKind::NoSolution,
        "the linear system is singular at this point; the matrices may have a pole there",
    )
}
