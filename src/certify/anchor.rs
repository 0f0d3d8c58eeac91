//! Anchors: proved bases of a module, for whatever order makes them cheap.
//!
//! Generators that solve for variables, as the equations of a graph do, may be one as they stand. Otherwise it comes
//! from a Rees algebra, where everything is graded and the final tests are a proof. Any filtration will do for that,
//! and the choice can change the work a thousandfold.

use std::sync::Arc;

use super::stages::Aim;
use crate::algebra::{Polynomial, Ring, homogenize};
use crate::driver::Session;
use crate::error::{ErrorKind, Result};
use crate::modular::{Fate, Program, Specialisation, Step, ThoroughRun, Transfer};
use crate::monomial::{Block, Order};
use crate::proof::{BITS_IN_A_BATCH, Claim};
use crate::runtime::Context;

/// `exact` spends on an anchor at most this many times the work that the candidate took, and [`LEAST_BUDGET`] beside.
const SHARE: u64 = 4;
const LEAST_BUDGET: u64 = 1 << 22;

/// The least budget of the first round of a race between filtrations.
const FIRST_ROUND: u64 = 1 << 18;

/// The weight that makes a central variable lead wherever it occurs in elements of moderate degree.
const HEAVY: i64 = 20;

/// The module of one basis step, with what is known about it so far.
pub(super) struct Module<'a> {
    pub(super) ring: &'a Ring,
    pub(super) generators: &'a [Polynomial],
    pub(super) two_sided: bool,
    pub(super) aim: Aim,
    pub(super) grading: Option<Vec<i64>>,
    /// The outcome of the search for an anchor, once that has been made.
    anchor: Option<Option<Arc<Anchor>>>,
}

pub(super) struct Anchor {
    /// The module's algebra, under the anchor's order.
    pub(super) ring: Ring,
    pub(super) basis: Arc<Vec<Polynomial>>,
    /// Where the basis comes from, unless it is the generators.
    origin: Option<Origin>,
}

struct Origin {
    program: Arc<Program>,
    result: Vec<Polynomial>,
    witness: Specialisation,
}

/// The basis of the homogenized generators, as a way to an anchor.
#[derive(Clone)]
struct Rees {
    /// The module's algebra, ordered by the degree of the filtration.
    filtered: Ring,
    program: Arc<Program>,
}

impl<'a> Module<'a> {
    pub(super) fn new(
        session: &Session,
        ring: &'a Ring,
        generators: &'a [Polynomial],
        two_sided: bool,
        aim: Aim,
    ) -> Result<Self> {
        let grading = ring.grading(&session.context(), generators)?;
        Ok(Self {
            ring,
            generators,
            two_sided,
            aim,
            grading,
            anchor: None,
        })
    }

    /// The program for its basis.
    pub(super) fn program(&self) -> Program {
        let steps = vec![Step::Basis {
            two_sided: self.two_sided,
        }];
        Program {
            ring: self.ring.clone(),
            inputs: self.generators.to_vec(),
            steps,
        }
    }

    fn weighted(&self, weights: &[i64]) -> Result<Ring> {
        self.ring.with_order(Order::new(
            self.ring.names(),
            vec![Block::WeightedRevLex(weights.to_vec())],
        )?)
    }

    /// The claim that the generators are a basis, for an order in which they solve for variables, if there is one.
    fn as_they_stand(&self, context: &Context) -> Result<Option<Claim>> {
        let Some(weights) = self.ring.solving_weights(context, self.generators)? else {
            return Ok(None);
        };
        let ring = self.weighted(&weights)?;
        Ok(Some(Claim::basis(
            &ring,
            Arc::new(sorted(&ring, self.generators)),
            Vec::new(),
            self.two_sided,
        )))
    }

    fn rees(&self, weights: &[i64]) -> Result<Rees> {
        // Under the order's own degree a tail may weigh as much as its pair, and then needs that order to break the
        // tie.
        let by_own_order = |_| {
            self.ring
                .with_order(self.ring.order().after_weights(weights))
        };
        let filtered = self.weighted(weights).or_else(by_own_order)?;
        let ring = filtered.rees(weights)?;
        let homogeneous = self
            .generators
            .iter()
            .map(|generator| homogenize(&ring, weights, generator));
        let inputs = homogeneous.collect::<Result<_>>()?;
        let program = Program {
            ring,
            inputs,
            steps: vec![Step::Basis {
                two_sided: self.two_sided,
            }],
        };
        Ok(Rees {
            filtered,
            program: Arc::new(program),
        })
    }

    /// The filtrations worth trying, given the `least` one, which comes last.
    ///
    /// A central variable beside noncommuting ones is a parameter such as `s`. If it is heavy, the generators that are
    /// linear in it substitute it away, and its high powers never arise.
    fn filtrations(&self, least: Vec<i64>) -> Vec<Vec<i64>> {
        let mut is_parameter = self.ring.central_variables();
        for monomial in self
            .ring
            .relations()
            .iter()
            .flat_map(|relation| relation.tail.monomials())
        {
            monomial
                .support()
                .for_each(|variable| is_parameter[variable] = false);
        }
        let mut filtrations = Vec::new();
        if is_parameter.contains(&true) && is_parameter.contains(&false) {
            let heavy = HEAVY * least.iter().max().unwrap_or(&1);
            let weights = least
                .iter()
                .zip(is_parameter)
                .map(|(&weight, raised)| if raised { heavy } else { weight });
            filtrations.push(weights.collect());
        }
        filtrations.extend(self.ring.order().degree().filter(|degree| *degree != least));
        filtrations.push(least);
        filtrations
    }
}

impl Anchor {
    /// Elements of the module's algebra, sorted for the anchor's order.
    pub(super) fn sorted(&self, elements: &[Polynomial]) -> Vec<Polynomial> {
        sorted(&self.ring, elements)
    }

    /// Whether every member of the module that has a value at `at` lies in the module of the generators' values. That
    /// is so if the anchor keeps its leading monomials there, and comes from the generators there too.
    pub(super) fn is_sound_at(&self, session: &mut Session, at: Specialisation) -> Result<bool> {
        if !at.keeps_leads(&self.basis) {
            return Ok(false);
        }
        let Some(Origin {
            program, result, ..
        }) = self.origin.as_ref().filter(|origin| origin.witness != at)
        else {
            return Ok(true);
        };
        let run = session.aside(u64::MAX, |session| {
            ThoroughRun::new(&session.context(), program, at)
        })?;
        Ok(run.flatten().is_some_and(|run| run.is_image_of(result)))
    }
}

fn sorted(ring: &Ring, elements: &[Polynomial]) -> Vec<Polynomial> {
    Transfer::new(ring, (0..ring.variables()).map(Fate::Becomes).collect()).apply(elements)
}

/// About the work that `elements` took to find, if one full run took as much as `run`.
pub(super) fn work_of_finding(elements: &[Polynomial], run: &ThoroughRun) -> u64 {
    let bits = elements
        .iter()
        .flat_map(Polynomial::terms)
        .map(|term| term.coefficient.bits())
        .max()
        .unwrap_or(0);
    run.work.saturating_mul(3 + 2 * bits / BITS_IN_A_BATCH)
}

impl Session<'_> {
    /// An anchor of `module`, if its aim allows the work. `candidate` is what `run` has led to.
    pub(super) fn anchor(
        &mut self,
        module: &mut Module,
        candidate: &[Polynomial],
        run: &ThoroughRun,
    ) -> Result<Option<Arc<Anchor>>> {
        if module.anchor.is_none() {
            let budget = work_of_finding(candidate, run)
                .saturating_mul(SHARE)
                .saturating_add(LEAST_BUDGET);
            let anchor = match module.aim {
                Aim::Containing => None,
                Aim::Bounded => {
                    match self.aside(budget, |session| session.find_anchor(module, run)) {
                        // Padding with `h` can pass the limit on exponents, which is no fault of the input.
                        Err(error) if error.kind() == ErrorKind::Limit => None,
                        anchor => anchor?,
                    }
                }
                Aim::Unbounded => Some(self.find_anchor(module, run)?),
            };
            module.anchor = Some(anchor.map(Arc::new));
        }
        Ok(module.anchor.clone().flatten())
    }

    /// Whether `certified` has left work on the anchor for the least filtration, or on the generators as one.
    pub(super) fn has_begun_anchor(&mut self, module: &Module) -> Result<bool> {
        if module.aim != Aim::Unbounded || !self.is_recorded() {
            return Ok(false);
        }
        if let Some(claim) = module.as_they_stand(&self.context())?
            && self.has_verdicts(&claim)?
        {
            return Ok(true);
        }
        let rees = module.rees(&module.ring.filtration_weights(&self.context())?);
        rees.map_or(Ok(false), |rees| self.has_images(&rees.program))
    }

    /// An anchor, which is best known to be sound where `run` was made. Its filtration is the one that was begun before,
    /// or else the first to get through a run under a growing budget.
    fn find_anchor(&mut self, module: &Module, run: &ThoroughRun) -> Result<Anchor> {
        if let Some(claim) = module.as_they_stand(&self.context())?
            && self.decide(claim.clone())?
        {
            return Ok(Anchor {
                ring: claim.ring,
                basis: claim.basis,
                origin: None,
            });
        }
        let mut entrants = self.entrants(module)?;
        let mut budget = FIRST_ROUND.max(run.work.saturating_mul(2));
        loop {
            // The earlier ones are the better guesses, and get four times the work of the next.
            for index in 0..entrants.len() {
                let share = if entrants.len() == 1 {
                    u64::MAX
                } else {
                    budget >> (2 * index)
                };
                match entrants[index]
                    .clone()
                    .and_then(|rees| self.anchor_from(module, rees, run.at(), share))
                {
                    Ok(None) => {}
                    Ok(Some(anchor)) => return Ok(anchor),
                    Err(error) if error.kind() == ErrorKind::Limit && entrants.len() > 1 => {
                        drop(entrants.remove(index));
                        break;
                    }
                    Err(error) => return Err(error),
                }
            }
            budget = budget.saturating_mul(4);
        }
    }

    /// The filtrations that race, or only the one that was begun before.
    fn entrants(&mut self, module: &Module) -> Result<Vec<Result<Rees>>> {
        let mut entrants = Vec::new();
        for weights in module.filtrations(module.ring.filtration_weights(&self.context())?) {
            match module.rees(&weights) {
                Ok(rees) if self.has_images(&rees.program)? => return Ok(vec![Ok(rees)]),
                rees => entrants.push(rees),
            }
        }
        Ok(entrants)
    }

    /// The anchor from `rees`, with a witness `at` that place, unless a full run takes more work than `budget`.
    fn anchor_from(
        &mut self,
        module: &Module,
        rees: Rees,
        at: Specialisation,
        budget: u64,
    ) -> Result<Option<Anchor>> {
        let (Rees { filtered, program }, mut witness) = (rees, at);
        let result = self.solve_within(
            budget,
            program.clone(),
            |primes| primes.witnessed_by(at.prime),
            |session, offer| {
                witness = offer.candidate.witness;
                let (basis, generators) = (offer.candidate.elements, program.inputs.clone());
                session.decide(Claim::basis(
                    &program.ring,
                    basis,
                    generators,
                    module.two_sided,
                ))
            },
        )?;
        let Some(result) = result else {
            return Ok(None);
        };
        let fates = (0..filtered.variables())
            .map(Fate::Becomes)
            .chain([Fate::One])
            .collect();
        let basis = Arc::new(Transfer::new(&filtered, fates).apply(&result));
        Ok(Some(Anchor {
            ring: filtered,
            basis,
            origin: Some(Origin {
                program,
                result,
                witness,
            }),
        }))
    }
}
