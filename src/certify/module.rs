//! The module of one basis step, and the graded problems that stand in for it.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::algebra::{Polynomial, Ring, homogenize};
use crate::error::Result;
use crate::monomial::{Block, Order};
use crate::program::{Fate, Program, Step, Transfer};
use crate::proof::Claim;
use crate::runtime::Context;
use crate::tuning::anchor::HEAVY;

/// How far a proof is pursued.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aim {
    /// The final tests, and whatever comes free with them.
    Containing,
    /// The full proof, for a bounded share of extra work.
    Bounded,
    /// The full proof, whatever it costs.
    Unbounded,
}

pub(super) struct Module<'a> {
    pub(super) ring: &'a Ring,
    pub(super) generators: &'a [Polynomial],
    pub(super) two_sided: bool,
    pub(super) aim: Aim,
    pub(super) grading: Option<Vec<i64>>,
}

/// The basis of the homogenized generators, as a way to an anchor.
#[derive(Clone)]
pub(super) struct Rees {
    /// The module's algebra, ordered by the degree of the filtration.
    pub(super) filtered: Ring,
    pub(super) program: Arc<Program>,
}

impl<'a> Module<'a> {
    pub(super) fn new(
        context: &Context,
        ring: &'a Ring,
        generators: &'a [Polynomial],
        two_sided: bool,
        aim: Aim,
    ) -> Result<Self> {
        Ok(Self {
            ring,
            generators,
            two_sided,
            aim,
            grading: ring.grading(context, generators)?,
        })
    }

    /// The program for its basis.
    pub(super) fn program(&self) -> Program {
        Program::of_step(self.ring, self.generators.to_vec(), self.basis_step())
    }

    /// Whether each leading monomial of `elements` is that of a generator, as when the generators are a basis already.
    pub(super) fn has_leads_of(&self, elements: &[Polynomial]) -> bool {
        let generators = self.generators.iter();
        let given: FxHashSet<_> = generators
            .filter_map(Polynomial::leading_monomial)
            .collect();
        let mut leads = elements.iter().filter_map(Polynomial::leading_monomial);
        leads.all(|lead| given.contains(lead))
    }

    fn basis_step(&self) -> Step {
        Step::Basis {
            two_sided: self.two_sided,
        }
    }

    fn weighted(&self, weights: &[i64]) -> Result<Ring> {
        let blocks = vec![Block::WeightedRevLex(weights.to_vec())];
        self.ring.with_order(Order::new(self.ring.names(), blocks)?)
    }

    /// The claim that the generators are a basis, for an order in which they solve for variables, if there is one.
    pub(super) fn generators_as_basis(&self, context: &Context) -> Result<Option<Claim>> {
        let Some(weights) = self.ring.solving_weights(context, self.generators)? else {
            return Ok(None);
        };
        let ring = self.weighted(&weights)?;
        let basis = Arc::new(sorted_for(&ring, self.generators));
        Ok(Some(Claim::basis(&ring, basis, Vec::new(), self.two_sided)))
    }

    pub(super) fn rees(&self, weights: &[i64]) -> Result<Rees> {
        let filtered = match self.weighted(weights) {
            Ok(ring) => ring,
            // Under the order's own degree a tail may weigh as much as its pair, and then needs that order to break
            // the tie.
            Err(_) => {
                let order = self.ring.order().after_weights(weights);
                self.ring.with_order(order)?
            }
        };
        let ring = filtered.rees(weights)?;
        let homogeneous = |generator| homogenize(&ring, weights, generator);
        let inputs: Result<_> = self.generators.iter().map(homogeneous).collect();
        let program = Arc::new(Program::of_step(&ring, inputs?, self.basis_step()));
        Ok(Rees { filtered, program })
    }

    /// The filtrations worth trying, given the `least` one, which comes last.
    ///
    /// A central variable beside noncommuting ones is a parameter such as `s`. If it is heavy, the generators that are
    /// linear in it substitute it away, and its high powers never arise.
    pub(super) fn filtrations(&self, least: Vec<i64>) -> Vec<Vec<i64>> {
        let mut is_parameter = self.ring.central_variables();
        for relation in self.ring.relations() {
            for monomial in relation.tail.monomials() {
                for variable in monomial.support() {
                    is_parameter[variable] = false;
                }
            }
        }
        let mut filtrations = Vec::new();
        if is_parameter.contains(&true) && is_parameter.contains(&false) {
            let heavy = HEAVY * least.iter().max().unwrap_or(&1);
            let mut weights = least.clone();
            for (weight, is_parameter) in weights.iter_mut().zip(is_parameter) {
                if is_parameter {
                    *weight = heavy;
                }
            }
            filtrations.push(weights);
        }
        if let Some(degree) = self.ring.order().degree()
            && degree != least
        {
            filtrations.push(degree);
        }
        filtrations.push(least);
        filtrations
    }
}

/// Elements of the same algebra under another order, sorted for that of `ring`.
pub(super) fn sorted_for(ring: &Ring, elements: &[Polynomial]) -> Vec<Polynomial> {
    let same_variables = (0..ring.variables()).map(Fate::Becomes).collect();
    Transfer::new(ring, same_variables).apply(elements)
}
