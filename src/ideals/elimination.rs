//! Intersections with the subalgebra that some of the variables span.

use super::{Preimage, Submodule};
use crate::algebra::{Polynomial, Ring};
use crate::error::Result;
use crate::modular::{Fate, Session, Step, Transfer};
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
        let fates = kept.iter().map(|&kept| if kept { places.next() } else { None }.unwrap_or(Fate::Eliminated));
        Ok(Self { restriction: Transfer::new(&ring.subalgebra(&kept)?, fates.collect()), eliminated })
    }

    pub(crate) fn subalgebra(&self) -> &Ring {
        &self.restriction.target
    }

    /// The bases of what `Q`, and of what `module`, have in common with the subalgebra.
    pub(crate) fn apply(&self, session: &mut Session, module: &Submodule) -> Result<(Vec<Polynomial>, Preimage)> {
        let ring = &self.eliminating(&session.context(), module.ring)?;
        let sorted = |element: &Polynomial| ring.sum(element.terms().iter().cloned());
        let quotient: Vec<Polynomial> = module.quotient.iter().map(sorted).collect();
        let generators: Vec<Polynomial> = module.generators.iter().copied().map(sorted).collect();
        let module = Submodule { ring, quotient: &quotient, generators: generators.iter().collect(), ..*module };

        let quotient = module.quotient_basis(session)?;
        let mut program = module.basis_program(&quotient);
        program.steps.push(Step::Transfer(self.restriction.clone()));
        let quotient = self.restriction.apply(&quotient);
        let basis = Preimage::new(module.side.evaluate(session, program)?, &quotient);
        Ok((quotient, basis))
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
