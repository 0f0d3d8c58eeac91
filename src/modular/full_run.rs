//! A program at one specialisation, by F4 from the start.

use std::sync::Arc;

use super::image::{Image, Outcome, Shape};
use super::program::{Program, Step};
use super::specialisation::Specialisation;
use crate::error::Result;
use crate::f4::{Method, RowId, Trace, Workspace};
use crate::runtime::Context;

/// What a full run leaves.
pub(super) struct Run {
    pub(super) outcome: Outcome,
    pub(super) trace: Option<Trace>,
}

pub(super) fn full_run(context: &Context, program: &Program, at: Specialisation, method: Method) -> Result<Run> {
    let unfit = Ok(Run { outcome: Outcome::Unfit(vec![at.prime]), trace: None });
    if !program.is_fit(at) {
        return unfit;
    }
    let mut workspace = Workspace::new(&program.ring, at.prime, method);
    let mut list = workspace.inputs(&program.inputs);
    for step in &program.steps {
        let next = take_step(context, &mut workspace, step, list);
        if workspace.is_unfit() {
            return unfit;
        }
        list = next?;
    }
    let shape = Arc::new(Shape(list.iter().map(|&row| workspace.support(row)).collect()));
    let mut residues = Vec::with_capacity(shape.terms());
    list.iter().for_each(|&row| residues.extend_from_slice(workspace.coefficients(row)));
    if workspace.is_unfit() {
        return unfit;
    }
    let image = Image { shape, primes: vec![at.prime], residues, independent: true };
    Ok(Run { outcome: Outcome::Image(image), trace: workspace.into_trace(context, list)? })
}

fn take_step(context: &Context, workspace: &mut Workspace, step: &Step, list: Vec<RowId>) -> Result<Vec<RowId>> {
    match step {
        Step::Basis { two_sided } => workspace.basis(context, &list, *two_sided),
        Step::Transfer(transfer) => {
            let images = list.iter().filter_map(|&row| Some((row, transfer.images(workspace.support(row).iter())?)));
            workspace.transfer(context, &transfer.target, images.collect())
        }
        Step::Append(elements) => Ok([list, workspace.inputs(elements)].concat()),
        Step::NormalForms(elements) => {
            let elements = workspace.inputs(elements);
            workspace.normal_forms(context, &list, elements)
        }
        Step::MinimalPolynomial { element, target, max_degree } => {
            workspace.minimal_polynomial(context, &list, element, target, *max_degree)
        }
    }
}

impl Program {
    /// Whether all its rings keep their relations. A run finds out about the coefficients of the inputs itself.
    pub(super) fn is_fit(&self, at: Specialisation) -> bool {
        let mut rings = [&self.ring].into_iter().chain(self.steps.iter().filter_map(Step::target));
        rings.all(|ring| at.keeps_relations(ring))
    }
}
