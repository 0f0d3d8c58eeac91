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
        let mut fates = vec![Fate::Eliminated; kept.len()];
        let kept_variables = (0..kept.len()).filter(|&variable| kept[variable]);
        for (place, variable) in kept_variables.enumerate() {
            fates[variable] = Fate::Becomes(place);
        }
        Ok(Self {
            restriction: Transfer::new(&ring.subalgebra(&kept)?, fates),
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
        let eliminating = self.eliminating(&session.context(), module.ring)?;
        let detour = if module.quotient.is_empty() {
            self.detour(&eliminating)
        } else {
            None
        };
        let ring = detour.as_ref().unwrap_or(&eliminating);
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
                if shifts && self.eliminated[gone] && !self.eliminated[kept] {
                    weights[kept] = 1;
                }
            }
        }
        // For each variable of the subalgebra, whether an eliminated one shifts it.
        let is_shifted: Vec<bool> = (0..weights.len())
            .filter(|&variable| !self.eliminated[variable])
            .map(|variable| weights[variable] > 0)
            .collect();
        let are_parameters = is_shifted
            .iter()
            .zip(self.subalgebra().central_variables())
            .all(|(shifted, central)| !shifted || central);
        if !are_parameters || !is_shifted.contains(&true) || !is_shifted.contains(&false) {
            return None;
        }
        let order = ring
            .order()
            .after_weights(&weights)
            .after_weights(&ring.order().first_weights());
        ring.with_order(order).ok()
    }

    /// The algebra under an elimination order that agrees with its own on the subalgebra.
    fn eliminating(&self, context: &Context, ring: &Ring) -> Result<Ring> {
        let order = ring.order();
        // Weights that the caller put in front already are likely to suit the problem better than the least ones.
        let eliminated = (0..ring.variables()).filter(|&variable| self.eliminated[variable]);
        let first_row = order.rows()[..order.component_rule().0].first();
        if first_row.is_some_and(|row| row.iter().map(|&(variable, _)| variable).eq(eliminated)) {
            return Ok(ring.clone());
        }
        ring.with_order(order.after_weights(&ring.elimination_weights(context, &self.eliminated)?))
    }
}
