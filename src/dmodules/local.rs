//! The b-function at a point, after Nishiyama and Noro.
//!
//! Let `J` be the part in `Q[x, s]` of the annihilator of `f^s` together with `f` and its derivatives. The reduced
//! local b-function has a root `r` as often as `J` must be divided by `s - r` until it no longer vanishes at the point
//! and `r`.

use super::bernstein::{BFunction, Method};
use super::powers::Powers;
use super::rings::{degree_in, parameter_ring, roots};
use crate::algebra::{Polynomial, Ring};
use crate::arithmetic::Scalar;
use crate::driver::Session;
use crate::error::Result;
use crate::ideals::Submodule;
use crate::monomial::Order;
use crate::program::{Fate, Step, Transfer};

impl Powers {
    /// The local b-function of the one polynomial, as an element of `Q[s]`.
    pub(crate) fn local_b_function(
        &self,
        session: &mut Session,
        point: &[Scalar],
    ) -> Result<Polynomial> {
        let context = session.context();
        let line = parameter_ring(self.ring.field(), 1)?;
        let vanish = |polynomials: &[Polynomial], last: Option<&Scalar>| {
            let values: Vec<Polynomial> = point
                .iter()
                .chain(last)
                .map(|value| line.constant(value.clone()))
                .collect();
            Ok(line
                .images(&context, polynomials, &values)?
                .iter()
                .all(Polynomial::is_zero))
        };
        let linear = |ring: &Ring, root: &Scalar| {
            ring.sub(
                &ring.variable(ring.variables() - 1),
                &ring.constant(root.clone()),
            )
        };
        if !vanish(&self.polynomials, None)? {
            return Ok(line.constant(Scalar::ONE));
        }
        let mut b = linear(&line, &Scalar::from(-1));
        if !vanish(&self.jacobian(), None)? {
            return Ok(b);
        }
        let global = BFunction::new(self, Method::Automatic, true)?.evaluate(session)?;
        let ring = self
            .ring
            .with_central_variable("s")?
            .with_order(Order::degrevlex(point.len() + 1))?;
        let without_derivations = self.without_derivations(session, &ring)?;
        for (root, multiplicity) in roots(&context, &global[0])? {
            let mut ideal = without_derivations.clone();
            for done in 0..multiplicity {
                if done > 0 {
                    ideal = Submodule::left(&ring, 1, &ideal)
                        .colon(session, &linear(&ring, &root))?
                        .proper;
                }
                if !vanish(&ideal, Some(&root))? {
                    break;
                }
                b = line.multiply(&context, &b, &linear(&line, &root))?;
            }
        }
        Ok(b)
    }

    /// Generators of `J` in `target`, which has the variables and then `s`.
    fn without_derivations(&self, session: &mut Session, target: &Ring) -> Result<Vec<Polynomial>> {
        let n = self.ring.variables();
        let mut program = self.annihilator_with(
            &self.operator_ring(vec![degree_in(n, n)])?,
            &self.jacobian(),
        )?;
        let fates = (0..n)
            .map(Fate::Becomes)
            .chain(vec![Fate::Eliminated; n])
            .chain([Fate::Becomes(n)])
            .collect();
        program
            .steps
            .push(Step::Transfer(Transfer::new(target, fates)));
        self.evaluate(session, program)
    }
}
