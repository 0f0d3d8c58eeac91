//! A circuit as steps on sixteen points modulo one prime, each taken only at the primes and points that need it.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::circuit::{Circuit, Gate, Node};
use super::grid::{Batch, Site};
use crate::arithmetic::{Fraction, Integer, LaneMask, Lanes, Moduli, Multivariate, Prime};
use crate::error::Result;
use crate::runtime::Context;

/// The batches of points that one thread takes in a row.
const BATCHES_FOR_A_THREAD: usize = 64;
/// The steps between two looks at the limits.
const BETWEEN_CHECKS: usize = 1024;

/// The first so many batches of a grid, at each of the first so many primes.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    pub(super) primes: u64,
    pub(super) batches: u64,
}

impl Demand {
    pub(super) const NONE: Self = Self {
        primes: 0,
        batches: 0,
    };

    pub(super) fn join(self, other: Self) -> Self {
        Self {
            primes: self.primes.max(other.primes),
            batches: self.batches.max(other.batches),
        }
    }

    pub(super) fn passes(self) -> u64 {
        self.primes.saturating_mul(self.batches)
    }
}

/// A node that is zero if its values within `demand` are.
pub(super) struct Zero {
    pub(super) node: Node,
    pub(super) question: usize,
    pub(super) demand: Demand,
}

/// The number of a step, and of its value.
type Slot = u32;

const ONE: Slot = 0;

enum Step {
    One,
    Parameter(usize),
    /// Some of the `terms`, over an integer.
    Polynomial {
        terms: Range<usize>,
        scale: Integer,
    },
    Inverse(Slot),
    /// Of some of the `products`.
    Sum(Range<usize>),
    /// The question fails unless this value is zero.
    Test {
        slot: Slot,
        question: usize,
    },
}

#[derive(Default)]
pub(super) struct Steps {
    steps: Vec<Step>,
    /// By step. None is lower than that of a step that reads its value.
    demands: Vec<Demand>,
    products: Vec<[Slot; 2]>,
    /// By term.
    coefficients: Vec<Integer>,
    monomials: Vec<Slot>,
}

impl Steps {
    pub(super) fn new(context: &Context, circuit: &Circuit, zeros: &[Zero]) -> Result<Self> {
        let mut is_needed = vec![false; circuit.len()];
        for zero in zeros {
            is_needed[zero.node.index()] = true;
        }
        for index in (0..circuit.len()).rev() {
            if is_needed[index]
                && let Gate::Sum(products) = circuit.gate(index)
            {
                for factor in products.as_flattened() {
                    is_needed[factor.index()] = true;
                }
            }
        }

        let mut compiler = Compiler::new(circuit.field().parameters().len());
        let mut slots = vec![ONE; circuit.len()];
        for index in (0..circuit.len()).filter(|&index| is_needed[index]) {
            context.check()?;
            slots[index] = match circuit.gate(index) {
                Gate::Leaf(value) => compiler.fraction(&circuit.field().as_fraction(value)),
                Gate::Sum(products) => {
                    let factors = |pair: &[Node; 2]| pair.map(|factor| slots[factor.index()]);
                    compiler.steps.push_sum(products.iter().map(factors))
                }
            };
        }

        let mut steps = compiler.steps;
        for zero in zeros {
            let test = steps.push(Step::Test {
                slot: slots[zero.node.index()],
                question: zero.question,
            });
            steps.demands[test as usize] = zero.demand;
        }
        steps.pass_demands_back();
        Ok(steps)
    }

    fn push(&mut self, step: Step) -> Slot {
        let slot = Slot::try_from(self.steps.len()).expect("the steps are full");
        self.steps.push(step);
        self.demands.push(Demand::NONE);
        slot
    }

    fn push_sum(&mut self, products: impl IntoIterator<Item = [Slot; 2]>) -> Slot {
        let start = self.products.len();
        self.products.extend(products);
        self.push(Step::Sum(start..self.products.len()))
    }

    /// The values that a step reads.
    fn operands<'a>(&'a self, step: &'a Step) -> &'a [Slot] {
        match step {
            Step::One | Step::Parameter(_) => &[],
            Step::Polynomial { terms, .. } => &self.monomials[terms.clone()],
            Step::Sum(products) => self.products[products.clone()].as_flattened(),
            Step::Inverse(slot) | Step::Test { slot, .. } => std::slice::from_ref(slot),
        }
    }

    fn pass_demands_back(&mut self) {
        let mut demands = std::mem::take(&mut self.demands);
        for (index, step) in self.steps.iter().enumerate().rev() {
            let demand = demands[index];
            for &operand in self.operands(step) {
                debug_assert!((operand as usize) < index);
                demands[operand as usize] = demands[operand as usize].join(demand);
            }
        }
        self.demands = demands;
    }

    /// What any step demands.
    pub(super) fn demand(&self) -> Demand {
        self.demands
            .iter()
            .copied()
            .fold(Demand::NONE, Demand::join)
    }

    /// About the products in the lanes that all demands take.
    pub(super) fn products(&self) -> u64 {
        let of_step = |(step, demand): (&Step, &Demand)| {
            demand
                .passes()
                .saturating_mul(self.operands(step).len() as u64)
        };
        let all = self.steps.iter().zip(&self.demands).map(of_step);
        all.fold(0, u64::saturating_add)
    }

    /// The questions with a value other than zero at `site`, whose prime has this `rank` among all. There is no answer
    /// if a denominator vanishes.
    pub(super) fn failures(
        &self,
        context: &Context,
        points: &[Batch],
        site: Site,
        rank: u64,
    ) -> Result<Option<Vec<usize>>> {
        let demanded: Vec<usize> = (0..self.steps.len())
            .filter(|&index| self.demands[index].primes > rank)
            .collect();
        let Some(residues) = self.residues(context, &demanded, Prime(site.prime))? else {
            return Ok(None);
        };
        let batches = demanded.iter().map(|&index| self.demands[index].batches);
        let batches = batches.max().unwrap_or(0) as usize;

        let findings = context.map((0..batches).step_by(BATCHES_FOR_A_THREAD), |first| {
            let mut pass = Pass {
                steps: self,
                site,
                moduli: Moduli::new(&[site.prime]),
                residues: &residues,
                values: context.filled(Lanes::default(), self.steps.len())?,
                failed: Vec::new(),
            };
            let mut active = demanded.clone();
            for (batch, number) in points[first..batches]
                .iter()
                .zip(first as u64..)
                .take(BATCHES_FOR_A_THREAD)
            {
                active.retain(|&index| self.demands[index].batches > number);
                for indices in active.chunks(BETWEEN_CHECKS) {
                    context.check()?;
                    if pass.take(indices, batch).is_none() {
                        return Ok(None);
                    }
                }
                pass.failed.sort_unstable();
                pass.failed.dedup();
            }
            Ok(Some(pass.failed))
        })?;
        let findings: Option<Vec<Vec<usize>>> = findings.into_iter().collect();
        Ok(findings.map(|failed| failed.concat()))
    }

    /// By term of the `demanded` steps, its coefficient over its scale, unless `prime` divides a scale.
    fn residues(
        &self,
        context: &Context,
        demanded: &[usize],
        prime: Prime,
    ) -> Result<Option<Vec<u32>>> {
        let reduce = prime.reducer();
        let mut residues = vec![0; self.coefficients.len()];
        for &index in demanded {
            let Step::Polynomial { terms, scale } = &self.steps[index] else {
                continue;
            };
            context.check()?;
            let inverse = prime.inverse(scale.residue(prime));
            if inverse == 0 {
                return Ok(None);
            }
            for term in terms.clone() {
                let coefficient = &self.coefficients[term];
                let factor = if coefficient.is_negative() {
                    prime.neg(inverse)
                } else {
                    inverse
                };
                let magnitude = reduce_magnitude(coefficient, &reduce);
                residues[term] = reduce(u64::from(magnitude) * u64::from(factor));
            }
        }
        Ok(Some(residues))
    }
}

/// The residue of the absolute value, without a division. `reduce` takes numbers below 2^63.
fn reduce_magnitude(value: &Integer, reduce: impl Fn(u64) -> u32) -> u32 {
    let append = |rest: u32, digit: u32| reduce(u64::from(rest) << 32 | u64::from(digit));
    match value {
        Integer::Small(small) => {
            let magnitude = small.unsigned_abs();
            append(reduce(magnitude >> 32), magnitude as u32)
        }
        Integer::Big(big) => big.iter_u32_digits().rev().fold(0, append),
    }
}

/// The values of the steps at one batch after the other.
struct Pass<'a> {
    steps: &'a Steps,
    site: Site,
    moduli: Moduli,
    residues: &'a [u32],
    values: Vec<Lanes>,
    failed: Vec<usize>,
}

impl Pass<'_> {
    /// Takes the steps with these `indices`, unless a point of `batch` is a pole.
    fn take(&mut self, indices: &[usize], batch: &Batch) -> Option<()> {
        let moduli = &self.moduli;
        for &index in indices {
            let value = |slot: Slot| &self.values[slot as usize];
            self.values[index] = match &self.steps.steps[index] {
                Step::One => Lanes::splat(1),
                &Step::Parameter(parameter) => {
                    let first = self.site.first_value(parameter);
                    Lanes::from_fn(|lane| first + batch[parameter].get(lane))
                }
                Step::Polynomial { terms, .. } => {
                    let residues = self.residues[terms.clone()].iter().copied();
                    let monomials = self.steps.monomials[terms.clone()].iter();
                    moduli.dot(residues.zip(monomials.map(|&slot| value(slot))))
                }
                &Step::Inverse(slot) => {
                    if value(slot).mask() != LaneMask::MAX {
                        return None;
                    }
                    moduli.inverse(value(slot))
                }
                Step::Sum(products) => {
                    let products = self.steps.products[products.clone()].iter();
                    moduli.sum_of_products(products.map(|pair| pair.map(value)))
                }
                &Step::Test { slot, question } => {
                    if !value(slot).is_zero() {
                        self.failed.push(question);
                    }
                    continue;
                }
            };
        }
        Some(())
    }
}

/// Turns leaves into steps, so that they share their monomials and denominators.
struct Compiler {
    steps: Steps,
    parameters: Vec<Slot>,
    products: FxHashMap<[Slot; 2], Slot>,
    monomials: FxHashMap<Vec<u32>, Slot>,
    inverses: FxHashMap<Arc<Multivariate>, Slot>,
}

impl Compiler {
    fn new(parameters: usize) -> Self {
        let mut steps = Steps::default();
        steps.push(Step::One);
        Self {
            parameters: (0..parameters)
                .map(|parameter| steps.push(Step::Parameter(parameter)))
                .collect(),
            steps,
            products: FxHashMap::default(),
            monomials: FxHashMap::default(),
            inverses: FxHashMap::default(),
        }
    }

    fn fraction(&mut self, fraction: &Fraction) -> Slot {
        let mut reciprocal = ONE;
        for factor in &fraction.factors {
            let inverse = self.inverse(&factor.base);
            let power = self.power(inverse, factor.exponent);
            reciprocal = self.product(reciprocal, power);
        }
        let numerator = self.polynomial(&fraction.numerator, fraction.scale.clone());
        self.product(numerator, reciprocal)
    }

    fn inverse(&mut self, polynomial: &Arc<Multivariate>) -> Slot {
        if let Some(&known) = self.inverses.get(polynomial) {
            return known;
        }
        let value = self.polynomial(polynomial, Integer::ONE);
        let inverse = self.steps.push(Step::Inverse(value));
        self.inverses.insert(polynomial.clone(), inverse);
        inverse
    }

    fn polynomial(&mut self, polynomial: &Multivariate, scale: Integer) -> Slot {
        let start = self.steps.monomials.len();
        for (exponents, coefficient) in polynomial.terms() {
            let monomial = self.monomial(exponents);
            self.steps.monomials.push(monomial);
            self.steps.coefficients.push(coefficient.clone());
        }
        let terms = start..self.steps.monomials.len();
        self.steps.push(Step::Polynomial { terms, scale })
    }

    fn monomial(&mut self, exponents: &[u32]) -> Slot {
        if let Some(&known) = self.monomials.get(exponents) {
            return known;
        }
        let mut monomial = ONE;
        for (parameter, &exponent) in exponents.iter().enumerate() {
            let power = self.power(self.parameters[parameter], exponent);
            monomial = self.product(monomial, power);
        }
        self.monomials.insert(exponents.to_vec(), monomial);
        monomial
    }

    fn power(&mut self, base: Slot, exponent: u32) -> Slot {
        if exponent == 0 {
            return ONE;
        }
        let root = self.power(base, exponent / 2);
        let square = self.product(root, root);
        if exponent.is_multiple_of(2) {
            square
        } else {
            self.product(square, base)
        }
    }

    fn product(&mut self, a: Slot, b: Slot) -> Slot {
        match [a, b] {
            [ONE, other] | [other, ONE] => other,
            pair => *self
                .products
                .entry(pair)
                .or_insert_with(|| self.steps.push_sum([pair])),
        }
    }
}
