//! The ways into the engine for an operation, and the way of a program through its stages.

use std::sync::Arc;

use super::anchor::Module;
use super::excerpt::Excerpt;
use crate::algebra::{Polynomial, Ring};
use crate::direct;
use crate::driver::Plan;
use crate::driver::Session;
use crate::error::{ErrorKind, Result};
use crate::modular::{Program, Specialisation, Step, announce};
use crate::proof::Claim;
use crate::runtime::{Guarantee, Verify};

/// How far a proof is pursued.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    /// The final tests, and whatever comes free with them.
    Containing,
    /// The full proof, for a bounded share of extra work.
    Bounded,
    Unbounded,
}

impl Session<'_> {
    /// The result of `program`, checked as the verification level asks.
    pub(crate) fn evaluate(&mut self, mut program: Program) -> Result<Vec<Polynomial>> {
        if let Some(result) = self.evaluate_special(&mut program)? {
            return Ok(result);
        }
        let is_certified = self.context().options().verify == Verify::Certified;
        self.evaluate_in_stages(
            if is_certified {
                Aim::Unbounded
            } else {
                Aim::Bounded
            },
            program,
        )
    }

    /// As [`evaluate`](Self::evaluate), for a module that is factored out. If that is too large, true elements drop out
    /// of all that follows. So unless it is proved, nothing is: not even that a result contains the true one.
    pub(crate) fn evaluate_divisor(&mut self, program: Program) -> Result<Vec<Polynomial>> {
        self.proved_or_probable(|session| session.evaluate(program))
    }

    /// Runs a `task` whose result need not grow with the modules on its way. Unless all of those are proved, it is
    /// only probable.
    pub(crate) fn proved_or_probable<R>(
        &mut self,
        task: impl FnOnce(&mut Self) -> Result<R>,
    ) -> Result<R> {
        let (result, reached) = self.on_its_own(task)?;
        self.weaken(if reached == Guarantee::Proved {
            reached
        } else {
            Guarantee::Probable
        });
        Ok(result)
    }

    /// As [`evaluate`](Self::evaluate), but proved from [`Verify::Exact`] on. The final tests leave open only that a
    /// module is too large, so `confirm` has to tell whether the result is owed to the input alone. That is far
    /// cheaper than the Rees algebra, which is left for the case that it is not.
    pub(crate) fn evaluate_confirmed(
        &mut self,
        mut program: Program,
        confirm: impl FnOnce(&mut Self, &[Polynomial]) -> Result<bool>,
    ) -> Result<Vec<Polynomial>> {
        if let Some(result) = self.evaluate_special(&mut program)? {
            return Ok(result);
        }
        let (result, reached) = self
            .on_its_own(|session| session.evaluate_in_stages(Aim::Containing, program.clone()))?;
        if reached == Guarantee::Proved || confirm(self, &result)? {
            Ok(result)
        } else {
            self.evaluate_in_stages(Aim::Unbounded, program)
        }
    }

    /// As [`evaluate_confirmed`](Self::evaluate_confirmed), for the relations that a graph imposes. Only the result is
    /// lifted. The proof rests on three things that the caller vouches for:
    ///
    /// - The inputs are a left Gröbner basis for some order, with leading coefficients 1.
    /// - Over every field, the result is the reduced basis of what their module has in common with a subspace.
    /// - `confirm` tells whether elements of that subspace lie in the module.
    pub(crate) fn evaluate_relations(
        &mut self,
        program: Program,
        confirm: impl Fn(&mut Self, &[Polynomial]) -> Result<bool>,
    ) -> Result<Vec<Polynomial>> {
        if let Some(result) = self.evaluate_special(&mut program.clone())? {
            return Ok(result);
        }
        if self.has_images(&first_stage(&program))? {
            return self.evaluate_confirmed(program, confirm);
        }
        let program = Arc::new(program);
        self.solve(program.clone(), |session, mut offer| {
            let claim = Claim::members(
                program.target(),
                offer.candidate.elements.clone(),
                Vec::new(),
            );
            let bounded = session.follow(&claim, |session| {
                let run = session.thorough_run(&program, &mut offer)?;
                let is_fit = run.is_some_and(|run| run.at().keeps_leads(&program.inputs));
                Ok(if is_fit {
                    Plan::proof([])
                } else {
                    Plan::Reject
                })
            })?;
            Ok(bounded.is_some() && confirm(session, &offer.candidate.elements)?)
        })
    }

    /// The result of `program`, for a caller with a proof of its own. From [`Verify::Exact`] on, it is either proved or
    /// has passed `test`.
    pub(crate) fn evaluate_tested(
        &mut self,
        mut program: Program,
        test: impl Fn(&mut Self, &[Polynomial]) -> Result<bool>,
    ) -> Result<Vec<Polynomial>> {
        match self.evaluate_special(&mut program)? {
            Some(result) => Ok(result),
            None => self.solve(Arc::new(program), |session, offer| {
                test(session, &offer.candidate.elements)
            }),
        }
    }

    /// Whether an earlier run, at any level, or workers have left images for the first steps of `program`.
    pub(crate) fn has_begun(&mut self, program: &Program) -> Result<bool> {
        let excerpt = Excerpt::of(&program.ring, &program.inputs, &program.steps);
        for own in [program, &first_stage(program)]
            .into_iter()
            .chain(excerpt.as_ref().map(|own| &own.program))
        {
            if self.has_images(own)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether `elements` are a left, or two-sided, Gröbner basis. The answer is proved at every level.
    pub(crate) fn is_basis(
        &mut self,
        ring: &Ring,
        elements: &[Polynomial],
        two_sided: bool,
    ) -> Result<bool> {
        if let Some(answer) =
            self.directly(|context| direct::is_basis(context, ring, elements, two_sided))?
        {
            return Ok(answer);
        }
        let (context, mut products) = (self.context(), Vec::new());
        for parameter in ring.moved_parameters().into_iter().filter(|_| two_sided) {
            let factor = ring.constant(ring.field().parameter(parameter));
            products.extend(context.map(elements, |element| {
                ring.multiply(&context, element, &factor)
            })?);
        }
        self.decide(Claim::basis(
            ring,
            Arc::new(elements.to_vec()),
            products,
            two_sided,
        ))
    }

    /// Whether all `elements` reduce to zero by the left Gröbner `basis`. The answer is proved at every level.
    pub(crate) fn contains(
        &mut self,
        ring: &Ring,
        basis: &[Polynomial],
        elements: &[Polynomial],
    ) -> Result<bool> {
        if let Some(answer) =
            self.directly(|context| direct::contains(context, ring, basis, elements))?
        {
            return Ok(answer);
        }
        self.decide(Claim::members(
            ring,
            Arc::new(basis.to_vec()),
            elements.to_vec(),
        ))
    }

    /// The result of a program that is small, has a prime characteristic or operators, or is asked for with `modular`.
    /// Any other may lose its first steps, and keeps its result.
    fn evaluate_special(&mut self, program: &mut Program) -> Result<Option<Vec<Polynomial>>> {
        let options = self.context().options();
        if options.verify == Verify::Modular {
            self.weaken(Guarantee::Probable);
        }
        if let Some(result) = self.evaluate_directly(program)? {
            return Ok(Some(result));
        }
        let field = program.ring.field();
        if program.ring.has_operators() {
            return self.evaluate_with_operators(program).map(Some);
        }
        if !Specialisation::abound(&self.context(), field)? {
            return self.evaluate_exactly(program).map(Some);
        }
        let result = match (
            options.verify == Verify::Modular || field.is_finite(),
            field.prime(),
        ) {
            (true, _) => self.solve(Arc::new(program.clone()), |_, _| Ok(true)),
            (false, Some(_)) => self.evaluate_in_stages(Aim::Unbounded, program.clone()),
            (false, None) => return Ok(None),
        };
        match result {
            // Only now does it show whether GF(p) has points enough for this result.
            Err(error)
                if error.kind() == ErrorKind::Limit
                    && field.prime().is_some()
                    && field.has_parameters() =>
            {
                self.evaluate_exactly(program).map(Some)
            }
            result => result.map(Some),
        }
    }

    pub(super) fn evaluate_in_stages(
        &mut self,
        aim: Aim,
        program: Program,
    ) -> Result<Vec<Polynomial>> {
        let Program {
            mut ring,
            inputs: mut list,
            steps: all,
        } = program;
        let mut steps = all.as_slice();
        while let [step, later @ ..] = steps {
            if !self.is_aside {
                announce(&self.context(), &all, all.len() - steps.len());
            }
            let mut taken = step;
            list = match step {
                Step::Basis { two_sided } => {
                    let mut module = Module::new(self, &ring, &list, *two_sided, aim)?;
                    match self.proved_excerpt(&mut module, steps)? {
                        Some(next_list) => {
                            taken = &later[0];
                            steps = later;
                            next_list
                        }
                        None => self.tested_basis(&mut module)?,
                    }
                }
                Step::Transfer(transfer) => transfer.apply(&list),
                Step::Append(elements) => [list, elements.clone()].concat(),
                Step::NormalForms(elements) => self.tested_normal_forms(&ring, list, elements)?,
                Step::Echelon { .. } => {
                    unreachable!("linear systems are solved and tested by those who set them up")
                }
                Step::Powers { element, count } => {
                    self.tested_powers(&ring, &list, element, *count)?
                }
                Step::MinimalPolynomial { element, .. } => {
                    self.tested_minimal_polynomial(&ring, list, step, element)?
                }
            };
            ring = taken.target().unwrap_or(&ring).clone();
            steps = &steps[1..];
        }
        Ok(list)
    }

    /// The result of `task`, and the guarantee that it reached, which is not yet part of the report.
    fn on_its_own<R>(
        &mut self,
        task: impl FnOnce(&mut Self) -> Result<R>,
    ) -> Result<(R, Guarantee)> {
        let before = std::mem::replace(&mut self.ledger.report.guarantee, Guarantee::Proved);
        let result = task(self);
        let reached = std::mem::replace(&mut self.ledger.report.guarantee, before);
        Ok((result?, reached))
    }
}

/// The program that is lifted first where every step is.
fn first_stage(program: &Program) -> Program {
    Program {
        steps: program.steps.iter().take(1).cloned().collect(),
        ..program.clone()
    }
}
