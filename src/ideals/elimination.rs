//! Intersections with the subalgebra that some of the variables span.

use super::{Preimage, Submodule};
use crate::algebra::{Polynomial, Ring};
use crate::driver::Session;
use crate::error::Result;
use crate::monomial::Monomial;
use crate::program::{Fate, Step, Transfer};
use crate::runtime::Context;

/// A set of variables to eliminate, whose complement is known to span a subalgebra.
pub(crate) struct Elimination {
    eliminated: Vec<bool>,
    restriction: Transfer,
}

impl Elimination {
    pub(crate) fn new(ring: &Ring, eliminated: Vec<bool>) -> Result<Self> {
        let kept: Vec<bool> = eliminated.iter().map(|gone| !gone).collect();
        let mut places = (0..).map(Fate::Becomes);
        let fates = kept
            .iter()
            .map(|&kept| if kept { places.next() } else { None }.unwrap_or(Fate::Eliminated));
        Ok(Self {
            restriction: Transfer::new(&ring.subalgebra(&kept)?, fates.collect()),
            eliminated,
        })
    }

    pub(crate) fn subalgebra(&self) -> &Ring {
        &self.restriction.target
    }

    /// The bases of what `Q`, and of what `module`, have in common with the subalgebra.
    pub(crate) fn apply(
        &self,
        session: &mut Session,
        module: &Submodule,
    ) -> Result<(Vec<Polynomial>, Preimage)> {
        let own = self.eliminating(&session.context(), module.ring)?;
        let detour = self.detour(&own).filter(|_| module.quotient.is_empty());
        let ring = detour.as_ref().unwrap_or(&own);
        let sorted = |element: &Polynomial| ring.sum(element.terms().iter().cloned());
        let quotient: Vec<Polynomial> = module.quotient.iter().map(sorted).collect();
        let generators: Vec<Polynomial> = module.generators.iter().copied().map(sorted).collect();
        let module = Submodule {
            ring,
            quotient: &quotient,
            generators: generators.iter().collect(),
            ..*module
        };

        let quotient = module.quotient_basis(session)?;
        let mut program = module.basis_program(&quotient);
        program.steps.push(Step::Transfer(self.restriction.clone()));
        if detour.is_some() {
            program
                .steps
                .push(module.side.basis_step(self.subalgebra()));
        }
        let quotient = self.restriction.apply(&quotient);
        let basis = Preimage::new(module.side.evaluate(session, program)?, &quotient);
        Ok((quotient, basis))
    }

    /// A cheaper elimination order than that of `ring`, if eliminated variables shift parameters of the subalgebra, as
    /// `t` does `s` in `t*s = s*t - t`. Ranking those next lets generators that are linear in them substitute them
    /// away. The result then needs a change of order, in fewer variables.
    fn detour(&self, ring: &Ring) -> Option<Ring> {
        let mut weights = vec![0; ring.variables()];
        for relation in ring.relations() {
            for [gone, kept] in [
                [relation.earlier, relation.later],
                [relation.later, relation.earlier],
            ] {
                let shifts =
                    relation
                        .tail
                        .monomials()
                        .eq([&Monomial::power(weights.len(), gone, 1)]);
                weights[kept] |=
                    i64::from(shifts && self.eliminated[gone] && !self.eliminated[kept]);
            }
        }
        let kept = || {
            weights
                .iter()
                .zip(&self.eliminated)
                .filter(|entry| !entry.1)
                .map(|entry| *entry.0 > 0)
        };
        let are_parameters = kept()
            .zip(self.subalgebra().central_variables())
            .all(|(shifted, central)| !shifted || central);
        if !are_parameters || !kept().any(|shifted| shifted) || kept().all(|shifted| shifted) {
            return None;
        }
        ring.with_order(
            ring.order()
                .after_weights(&weights)
                .after_weights(&ring.order().first_weights()),
        )
        .ok()
    }

    /// The algebra under an elimination order that agrees with its own on the subalgebra.
    fn eliminating(&self, context: &Context, ring: &Ring) -> Result<Ring> {
        let order = ring.order();
        // Weights that the caller put in front already are likely to suit the problem better than the least ones.
        let eliminated = (0..ring.variables()).filter(|&variable| self.eliminated[variable]);
        let first_row = order.rows()[..order.component_rule().0].first();
        if first_row.is_some_and(|row| row.iter().map(|entry| entry.0).eq(eliminated)) {
            return Ok(ring.clone());
        }
        ring.with_order(order.after_weights(&ring.elimination_weights(context, &self.eliminated)?))
    }
}
