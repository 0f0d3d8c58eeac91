//! Full runs that leave nothing to chance, and what they tell a proof.

use super::full_run::Finished;
use super::image::Image;
use super::lockstep::run_side_by_side;
use super::request::Outcome;
use super::specialisation::Specialisation;
use crate::algebra::Polynomial;
use crate::error::Result;
use crate::f4::Method;
use crate::program::Program;
use crate::runtime::Context;

/// A full run that reduced every row, so that its image is proved to be the program's result modulo its prime.
#[derive(Clone)]
pub(crate) struct ThoroughRun {
    at: Specialisation,
    image: Image,
    /// The work that it [spent](Context::spend).
    pub(crate) work: u64,
    /// Whether the order has a degree, and no element had a lower one than the rows that it came from.
    pub(crate) is_fall_free: bool,
}

impl ThoroughRun {
    /// The run of `program` at `at`, unless that is unfit.
    pub(crate) fn new(
        context: &Context,
        program: &Program,
        at: Specialisation,
    ) -> Result<Option<Self>> {
        Self::by_method(context, program, at, Method::Plain)
    }

    /// As [`new`](Self::new), with the very work that the first run of a search has. The budgets of a proof rest on that.
    pub(crate) fn as_first_run(
        context: &Context,
        program: &Program,
        at: Specialisation,
    ) -> Result<Option<Self>> {
        Self::by_method(context, program, at, program.method_of_first_run())
    }

    fn by_method(
        context: &Context,
        program: &Program,
        at: Specialisation,
        method: Method,
    ) -> Result<Option<Self>> {
        let finished = run_side_by_side(context, program, &[(at, method)], &|_, _| Ok(()))?;
        Ok(finished.first().and_then(Self::of))
    }

    /// `finished` must not have used [`Method::Random`].
    pub(super) fn of(finished: &Finished) -> Option<Self> {
        let Outcome::Image(image) = &finished.outcome else {
            return None;
        };
        Some(Self {
            at: finished.at,
            image: image.clone(),
            work: finished.work,
            is_fall_free: !finished.has_fallen,
        })
    }

    pub(crate) fn at(&self) -> Specialisation {
        self.at
    }

    /// The result, with its residues as integers.
    pub(crate) fn result(&self) -> Vec<Polynomial> {
        self.image.elements()
    }

    /// Whether the result has the leading monomials of `elements`.
    pub(crate) fn has_leads_of(&self, elements: &[Polynomial]) -> bool {
        let leads = self.image.shape.0.iter().map(|monomials| monomials.first());
        leads.eq(elements.iter().map(Polynomial::leading_monomial))
    }

    /// Whether the result is `elements`, specialised.
    pub(crate) fn is_image_of(&self, elements: &[Polynomial]) -> bool {
        let specialised = elements.iter().map(|element| self.at.element(element));
        specialised.eq(self.result().into_iter().map(Some))
    }
}
