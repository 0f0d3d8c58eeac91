//! Version 2 of the stored format: tasks for programs with steps that version 1 lacks. Their results are in version 1.
//!
//! Postcard writes fields and variants by position, so **only ever append variants** to these types.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::version_1::{self, Polynomial, Request, Ring, freeze_all, thaw_all};
use crate::error::Result;
use crate::modular;

pub(super) const VERSION: u32 = 2;

#[derive(Serialize, Deserialize)]
pub(super) enum Body<'a> {
    ImageTask { program: Program<'a>, request: Request },
}

#[derive(Serialize, Deserialize)]
pub(super) struct Program<'a> {
    ring: Ring<'a>,
    inputs: Vec<Polynomial<'a>>,
    steps: Vec<Step<'a>>,
}

#[derive(Serialize, Deserialize)]
enum Step<'a> {
    Version1(version_1::Step<'a>),
    Powers { element: Polynomial<'a>, count: u16 },
}

impl<'a> Program<'a> {
    pub(super) fn freeze(program: &'a modular::Program) -> Self {
        let steps = program.steps.iter().map(Step::freeze).collect();
        Self { ring: (&program.ring).into(), inputs: freeze_all(&program.inputs), steps }
    }

    pub(super) fn thaw(self) -> Result<modular::Program> {
        let steps = self.steps.into_iter().map(Step::thaw).collect::<Result<_>>()?;
        Ok(modular::Program { ring: self.ring.thaw()?, inputs: thaw_all(self.inputs), steps })
    }
}

impl<'a> Step<'a> {
    fn freeze(step: &'a modular::Step) -> Self {
        match step {
            modular::Step::Powers { element, count } => {
                Self::Powers { element: Polynomial(Cow::Borrowed(element)), count: *count }
            }
            _ => Self::Version1(version_1::Step::freeze(step).expect("every other step is in version 1")),
        }
    }

    fn thaw(self) -> Result<modular::Step> {
        match self {
            Self::Version1(step) => step.thaw(),
            Self::Powers { element, count } => Ok(modular::Step::Powers { element: element.0.into_owned(), count }),
        }
    }
}
