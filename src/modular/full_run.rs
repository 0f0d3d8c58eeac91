//! A program at one specialisation, by F4 from the start.

use std::sync::Arc;

use super::image::{Image, Shape};
use super::request::Outcome;
use super::specialisation::Specialisation;
use crate::arithmetic::Field;
use crate::error::{Error, ErrorKind, Result};
use crate::f4::{Method, PowerSearch, RowId, Trace, Workspace};
use crate::program::{Program, Step, announce, no_minimal_polynomial};
use crate::runtime::{Context, Verify};

/// A run that has begun. Only the search for a minimal polynomial can be endless, so only there can it pause.
pub(super) struct FullRun<'a> {
    program: &'a Program,
    at: Specialisation,
    /// Where the workspace's companion is.
    beside: Option<Specialisation>,
    workspace: Workspace,
    list: Vec<RowId>,
    /// The steps that remain.
    steps: &'a [Step],
    power_search: Option<PowerSearch>,
    work: u64,
}

/// A run that has ended.
pub(super) struct Finished {
    pub(super) at: Specialisation,
    pub(super) outcome: Outcome,
    pub(super) trace: Option<Trace>,
    /// The work that it [spent](Context::spend).
    pub(super) work: u64,
    /// See [`Workspace::has_fallen`].
    pub(super) has_fallen: bool,
    /// The run that was [taken along](FullRun::take_along), if that came to the end too.
    pub(super) companion: Option<Box<Finished>>,
}

#[expect(
    clippy::large_enum_variant,
    reason = "there are only a few states, each moved a few times"
)]
pub(super) enum State<'a> {
    Paused(Box<FullRun<'a>>),
    Finished(Finished),
    /// It reached a limit, which another prime might not.
    Failed(Error),
}

impl Finished {
    pub(super) fn unfit(at: Specialisation) -> Self {
        Self {
            at,
            outcome: Outcome::Unfit(vec![at.prime]),
            trace: None,
            work: 0,
            has_fallen: true,
            companion: None,
        }
    }
}

impl<'a> FullRun<'a> {
    pub(super) fn begin(program: &'a Program, at: Specialisation, method: Method) -> State<'a> {
        if !program.is_fit(at) {
            return State::Finished(Finished::unfit(at));
        }
        let mut workspace = Workspace::new(
            &program.ring,
            Specialisation::lanes(program.ring.field(), &[at]),
            method,
        );
        let list = workspace.inputs(&program.inputs);
        let steps = &program.steps;
        State::Paused(Box::new(Self {
            program,
            at,
            beside: None,
            workspace,
            list,
            steps,
            power_search: None,
            work: 0,
        }))
    }

    /// See [`Workspace::take_along`]. The program must be fit `at` that place.
    pub(super) fn take_along(&mut self, field: &Field, at: Specialisation, method: Method) {
        self.workspace
            .take_along(Specialisation::lanes(field, &[at]), method);
        self.beside = Some(at);
    }

    pub(super) fn has_companion(&self) -> bool {
        self.workspace.has_companion()
    }

    /// Goes on to the end, or until a minimal polynomial is known to have a degree above `degree`.
    pub(super) fn advance(
        mut self: Box<Self>,
        context: &Context,
        degree: u16,
    ) -> Result<State<'a>> {
        let taken = context.counting(|context| self.take_steps(context, degree));
        if self.workspace.is_unfit() {
            return context
                .check()
                .map(|()| State::Finished(Finished::unfit(self.at)));
        }
        match taken {
            Err(error) if error.kind() == ErrorKind::Limit => return Ok(State::Failed(error)),
            taken => self.work += taken?.1,
        }
        if self.steps.is_empty() {
            self.finish(context).map(State::Finished)
        } else {
            Ok(State::Paused(self))
        }
    }

    fn take_steps(&mut self, context: &Context, degree: u16) -> Result<()> {
        while let Some((step, later)) = self
            .steps
            .split_first()
            .filter(|_| !self.workspace.is_unfit())
        {
            // The other levels take a program step by step, and tell of that themselves.
            if context.options().verify == Verify::Modular || self.program.ring.field().is_finite()
            {
                announce(
                    context,
                    &self.program.steps,
                    self.program.steps.len() - self.steps.len(),
                );
            }
            let Some(list) = self.take_step(context, step, degree)? else {
                break;
            };
            (self.list, self.steps) = (list, later);
        }
        Ok(())
    }

    /// The next list, unless the step pauses.
    fn take_step(
        &mut self,
        context: &Context,
        step: &Step,
        degree: u16,
    ) -> Result<Option<Vec<RowId>>> {
        let (workspace, list) = (&mut self.workspace, self.list.as_slice());
        Ok(Some(match step {
            Step::Basis { two_sided } => workspace.basis(context, list, *two_sided)?,
            Step::Transfer(transfer) => {
                let images = list.iter().filter_map(|&row| {
                    Some((row, transfer.images(workspace.support(row).iter())?))
                });
                workspace.transfer(context, &transfer.target, images.collect())?
            }
            Step::Append(elements) => [list, &workspace.inputs(elements)].concat(),
            Step::NormalForms(elements) => {
                let elements = workspace.inputs(elements);
                workspace.normal_forms(context, list, elements)?
            }
            Step::Echelon { leads } => workspace.echelon(context, list, leads)?,
            Step::Powers { element, count } => workspace.powers(context, list, element, *count)?,
            Step::MinimalPolynomial {
                element,
                target,
                max_degree,
            } => {
                let mut search = match self.power_search.take() {
                    Some(search) => search,
                    None => workspace.begin_power_search(context, list)?,
                };
                match workspace.search_powers(
                    context,
                    &mut search,
                    element,
                    target,
                    degree.min(*max_degree),
                )? {
                    Some(polynomial) => polynomial,
                    None if degree >= *max_degree => {
                        return Err(no_minimal_polynomial(*max_degree));
                    }
                    None => {
                        self.power_search = Some(search);
                        return Ok(None);
                    }
                }
            }
        }))
    }

    fn finish(self, context: &Context) -> Result<Finished> {
        let Self {
            at,
            beside,
            mut workspace,
            list,
            work,
            ..
        } = self;
        let Some(residues) = workspace.residues(&list) else {
            return Ok(Finished::unfit(at));
        };
        let shape = Arc::new(Shape(
            list.iter().map(|&row| workspace.support(row)).collect(),
        ));
        let has_fallen = workspace.has_fallen();
        let finished = |at: Specialisation, residues| {
            let image = Image {
                shape: shape.clone(),
                primes: vec![at.prime],
                residues,
                independent: true,
            };
            Finished {
                at,
                outcome: Outcome::Image(image),
                trace: None,
                work,
                has_fallen,
                companion: None,
            }
        };
        let companion = beside.zip(workspace.companion_residues(&list));
        let companion = companion.map(|(at, residues)| Box::new(finished(at, residues)));
        Ok(Finished {
            trace: workspace.into_trace(context, list)?,
            companion,
            ..finished(at, residues)
        })
    }
}

impl Program {
    /// Whether all its rings keep their relations. A run finds out about the coefficients of the inputs itself.
    pub(super) fn is_fit(&self, at: Specialisation) -> bool {
        let mut rings = [&self.ring]
            .into_iter()
            .chain(self.steps.iter().filter_map(Step::target));
        rings.all(|ring| at.keeps_relations(ring))
    }
}
