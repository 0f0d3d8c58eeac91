//! What each verification level does for each step of a program, and what it thereby proves.

use std::sync::Arc;

use super::session::Session;
use crate::algebra::{Polynomial, Products, Ring, homogenize};
use crate::direct;
use crate::error::Result;
use crate::modular::{Fate, Program, Step, Transfer};
use crate::monomial::{Block, Order};
use crate::proof::{Claim, integral};
use crate::runtime::{Guarantee, Verify};

impl Session<'_> {
    /// The result of `program`, checked as the verification level asks.
    pub(crate) fn evaluate(&mut self, program: Program) -> Result<Vec<Polynomial>> {
        self.evaluate_at(self.context().options().verify, program)
    }

    /// As [`evaluate`](Self::evaluate), but proved from [`Verify::Exact`] on. The final tests leave open only that a
    /// module is too large, so `confirm` has to tell whether the result is owed to the input alone. That is far
    /// cheaper than the Rees algebra, which is left for the case that it is not.
    pub(crate) fn evaluate_confirmed(
        &mut self,
        program: Program,
        confirm: impl FnOnce(&mut Self, &[Polynomial]) -> Result<bool>,
    ) -> Result<Vec<Polynomial>> {
        let verify = self.context().options().verify.min(Verify::Exact);
        let before = std::mem::replace(&mut self.ledger.report.guarantee, Guarantee::Proved);
        let result = self.evaluate_at(verify, program.clone());
        let reached = std::mem::replace(&mut self.ledger.report.guarantee, before);
        let result = result?;
        if reached != Guarantee::Containing {
            self.weaken(reached);
        } else if !confirm(self, &result)? {
            return self.evaluate_at(Verify::Certified, program);
        }
        Ok(result)
    }

    fn evaluate_at(&mut self, verify: Verify, mut program: Program) -> Result<Vec<Polynomial>> {
        if let Some(result) = self.evaluate_directly(&mut program)? {
            self.weaken(if verify == Verify::Modular { Guarantee::Probable } else { Guarantee::Proved });
            return Ok(result);
        }
        if verify == Verify::Modular || program.ring.field().prime().is_some() {
            self.weaken(if verify == Verify::Modular { Guarantee::Probable } else { Guarantee::Proved });
            return self.solve(Arc::new(program), |_, _| Ok(true));
        }
        let Program { mut ring, inputs: mut list, steps } = program;
        for step in steps {
            let next_ring = step.target().unwrap_or(&ring).clone();
            list = match step {
                Step::Basis { two_sided } => self.tested_basis(verify, &ring, list, two_sided)?,
                Step::Transfer(transfer) => transfer.apply(&list),
                Step::Append(elements) => [list, elements].concat(),
                Step::NormalForms(_) | Step::MinimalPolynomial { .. } => self.tested_reduction(&ring, list, step)?,
            };
            ring = next_ring;
        }
        Ok(list)
    }

    /// Whether `elements` are a left, or two-sided, Gröbner basis. The answer is proved at every level.
    pub(crate) fn is_basis(&mut self, ring: &Ring, elements: &[Polynomial], two_sided: bool) -> Result<bool> {
        if let Some(answer) = self.directly(|context| direct::is_basis(context, ring, elements, two_sided))? {
            return Ok(answer);
        }
        let basis = Arc::new(elements.to_vec());
        self.decide(Claim { ring: ring.clone(), basis, members: Vec::new(), pairs: true, right_products: two_sided })
    }

    /// Whether all `elements` reduce to zero by the left Gröbner `basis`. The answer is proved at every level.
    pub(crate) fn contains(&mut self, ring: &Ring, basis: &[Polynomial], elements: &[Polynomial]) -> Result<bool> {
        if let Some(answer) = self.directly(|context| direct::contains(context, ring, basis, elements))? {
            return Ok(answer);
        }
        let (basis, members) = (Arc::new(basis.to_vec()), elements.to_vec());
        self.decide(Claim { ring: ring.clone(), basis, members, pairs: false, right_products: false })
    }

    fn weaken(&mut self, guarantee: Guarantee) {
        self.ledger.report.guarantee = self.ledger.report.guarantee.min(guarantee);
    }

    /// The final tests show that the result is a basis of a module that contains the input. Under a positive grading
    /// the two are equal: in each degree the input spans no less over Q than modulo a prime, where it already has
    /// the result's leading monomials.
    fn tested_basis(
        &mut self,
        verify: Verify,
        ring: &Ring,
        inputs: Vec<Polynomial>,
        two_sided: bool,
    ) -> Result<Vec<Polynomial>> {
        let grading = ring.grading(&self.context(), &inputs)?;
        let certify = grading.is_none() && verify == Verify::Certified;
        let basis = self.solve_basis(ring, inputs, two_sided, certify)?;
        if grading.is_none() && !certify {
            self.weaken(Guarantee::Containing);
        }
        self.ledger.report.grading = grading.filter(|_| self.ledger.report.guarantee == Guarantee::Proved);
        Ok(basis)
    }

    fn solve_basis(
        &mut self,
        ring: &Ring,
        inputs: Vec<Polynomial>,
        two_sided: bool,
        certify: bool,
    ) -> Result<Vec<Polynomial>> {
        let program = Arc::new(Program { ring: ring.clone(), inputs, steps: vec![Step::Basis { two_sided }] });
        self.solve(program.clone(), |session, candidate| {
            let (basis, members) = (candidate.clone(), program.inputs.clone());
            let claim = Claim { ring: ring.clone(), basis, members, pairs: true, right_products: two_sided };
            Ok(session.decide(claim)?
                && (!certify || session.generates(ring, &program.inputs, two_sided, candidate)?))
        })
    }

    /// Whether `elements` lie in the module of `generators`, by a proved basis of it from the Rees algebra, where
    /// everything is graded. Any order serves for that, so it is a cheap one: by the degree of the filtration.
    fn generates(
        &mut self,
        ring: &Ring,
        generators: &[Polynomial],
        two_sided: bool,
        elements: &[Polynomial],
    ) -> Result<bool> {
        let weighted =
            |weights: &[i64]| ring.with_order(Order::new(ring.names(), vec![Block::WeightedRevLex(weights.to_vec())])?);
        let same: Vec<Fate> = (0..ring.variables()).map(Fate::Becomes).collect();
        // The equations of a graph, from which much is eliminated, are often a basis for another order as they stand.
        if let Some(weights) = ring.solving_weights(&self.context(), generators)? {
            let sort = Transfer::new(&weighted(&weights)?, same.clone());
            let generators = sort.apply(generators);
            if self.is_basis(&sort.target, &generators, two_sided)? {
                return self.contains(&sort.target, &generators, &sort.apply(elements));
            }
        }
        let weights = ring.filtration_weights(&self.context())?;
        let filtered = weighted(&weights)?;
        let rees = filtered.rees(&weights)?;
        let homogeneous =
            generators.iter().map(|generator| homogenize(&rees, &weights, generator)).collect::<Result<_>>()?;
        let basis = self.solve_basis(&rees, homogeneous, two_sided, false)?;
        let basis = Transfer::new(&filtered, [same.as_slice(), &[Fate::One]].concat()).apply(&basis);
        self.contains(&filtered, &basis, &Transfer::new(&filtered, same).apply(elements))
    }

    /// A normal form has only standard monomials, so it is right if it differs from its element by a member. A
    /// polynomial that annihilates is the minimal one, because the lower powers are independent even modulo a prime.
    fn tested_reduction(&mut self, ring: &Ring, basis: Vec<Polynomial>, step: Step) -> Result<Vec<Polynomial>> {
        let program = Arc::new(Program { ring: ring.clone(), inputs: basis, steps: vec![step] });
        self.solve(program.clone(), |session, candidate| {
            let members = match &program.steps[0] {
                Step::NormalForms(elements) => {
                    elements.iter().zip(candidate.iter()).map(|(a, b)| ring.sub(a, b)).collect()
                }
                Step::MinimalPolynomial { element, .. } => vec![session.substitute(ring, &candidate[0], element)?],
                _ => unreachable!("only these two steps reduce by a basis"),
            };
            session.contains(ring, &program.inputs, &members)
        })
    }

    /// A multiple of `polynomial(element)`, by Horner's rule.
    fn substitute(&self, ring: &Ring, polynomial: &Polynomial, element: &Polynomial) -> Result<Polynomial> {
        let (context, mut products) = (self.context(), Products::new(ring));
        let polynomial = integral(&context, polynomial)?;
        let mut terms = polynomial.terms().iter().peekable();
        let mut value = Polynomial::default();
        for degree in (0..=polynomial.leading_monomial().map_or(0, |lead| lead.exponents()[0])).rev() {
            value = products.multiply(&context, element, &value)?;
            if let Some(term) = terms.next_if(|term| term.monomial.exponents()[0] == degree) {
                value = ring.add(&value, &ring.constant(term.coefficient.clone()));
            }
        }
        Ok(value)
    }
}
