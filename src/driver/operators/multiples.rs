//! The left multiples of some generators, degree by degree, with exact coefficients.

use crate::algebra::{Passed, Polynomial, Ring, Term};
use crate::arithmetic::Scalar;
use crate::error::Result;
use crate::monomial::Monomial;
use crate::runtime::Context;

/// A generator `a*b - 1` whose product commutes with the coefficients. It is cancelled wherever it occurs.
struct Inverses {
    variables: [usize; 2],
    generator: Polynomial,
}

struct Multiple {
    multiplier: Monomial,
    row: Polynomial,
}

/// All variables of the ring must be operators.
pub(super) struct Multiples<'a> {
    ring: &'a Ring,
    inverses: Vec<Inverses>,
    /// The generators above the degree so far.
    waiting: Vec<Polynomial>,
    degree: i64,
    /// Those of that degree.
    latest: Vec<Multiple>,
    /// All so far, by rising degree, and within a degree the simple ones first.
    pub(super) rows: Vec<Polynomial>,
}

fn degree(element: &Polynomial) -> i64 {
    element.monomials().map(|monomial| monomial.exponents().iter().copied().map(i64::from).sum()).max().unwrap_or(0)
}

impl Inverses {
    fn of(ring: &Ring, generator: &Polynomial) -> Result<Option<Self>> {
        let [product, _] = generator.terms() else { return Ok(None) };
        let [a, b] = product.monomial.support().collect::<Vec<_>>()[..] else { return Ok(None) };
        let monic = ring.sub(&Polynomial::term(product.monomial.clone(), Scalar::ONE), &ring.constant(Scalar::ONE));
        let mut is_central = degree(generator) == 2 && ring.scale(&product.coefficient, &monic) == *generator;
        for parameter in ring.moved_parameters().into_iter().map(|parameter| ring.field().parameter(parameter)) {
            let once = ring.pass(b, &parameter)?;
            let Passed { image, tail } = ring.pass(a, &once.image)?;
            is_central &= image == parameter && tail.is_zero() && once.tail.is_zero();
        }
        Ok(is_central.then_some(Self { variables: [a, b], generator: monic }))
    }
}

impl<'a> Multiples<'a> {
    pub(super) fn new(ring: &'a Ring, generators: &[Polynomial]) -> Result<Self> {
        let is_ideal = generators.iter().flat_map(Polynomial::monomials).all(|monomial| monomial.component() == 0);
        let mut multiples =
            Self { ring, inverses: Vec::new(), waiting: Vec::new(), degree: -1, latest: Vec::new(), rows: Vec::new() };
        let mut others = Vec::new();
        for generator in generators {
            let is_taken = |variable: &usize| multiples.inverses.iter().any(|own| own.variables.contains(variable));
            match Inverses::of(ring, generator)?.filter(|own| is_ideal && !own.variables.iter().any(is_taken)) {
                Some(inverses) => multiples.inverses.push(inverses),
                None => others.push(generator),
            }
        }
        multiples.waiting =
            others.into_iter().map(|own| multiples.cancelled(own)).filter(|own| !own.is_zero()).collect();
        Ok(multiples)
    }

    /// The generators that are cancelled, made monic.
    pub(super) fn inverses(&self) -> impl Iterator<Item = &Polynomial> {
        self.inverses.iter().map(|own| &own.generator)
    }

    pub(super) fn without_inverses(&self, monomial: &Monomial) -> Monomial {
        let mut monomial = monomial.clone();
        for Inverses { variables, .. } in &self.inverses {
            let pairs = monomial.exponents()[variables[0]].min(monomial.exponents()[variables[1]]);
            variables.iter().for_each(|&variable| monomial.exponents_mut()[variable] -= pairs);
        }
        monomial
    }

    fn cancelled(&self, element: &Polynomial) -> Polynomial {
        self.ring.import(element, |monomial| Some(self.without_inverses(monomial)))
    }

    /// Goes on by one degree, and at least up to that of the generators.
    pub(super) fn grow(&mut self, context: &Context) -> Result<()> {
        loop {
            self.degree += 1;
            let products = context.map(&self.latest, |multiple| self.products(multiple))?;
            let due = self.waiting.extract_if(.., |generator| degree(generator) <= self.degree);
            let due = due.map(|row| Multiple { multiplier: Monomial::one(self.ring.variables()), row });
            self.latest = products.into_iter().flatten().chain(due).collect();
            self.latest.retain(|multiple| !multiple.row.is_zero());
            let by_lead = |a: &Polynomial, b: &Polynomial| {
                self.ring.order().compare(&a.terms()[0].monomial, &b.terms()[0].monomial)
            };
            self.latest.sort_by(|a, b| by_lead(&a.row, &b.row).then(a.row.terms().len().cmp(&b.row.terms().len())));
            self.rows.extend(self.latest.iter().map(|multiple| multiple.row.clone()));
            if self.waiting.is_empty() {
                return Ok(());
            }
        }
    }

    /// The next multiples. Each comes from the one without the first variable of its multiplier.
    fn products(&self, Multiple { multiplier, row }: &Multiple) -> Result<Vec<Multiple>> {
        let (variables, mut products) = (self.ring.variables(), Vec::new());
        for variable in 0..multiplier.support().next().map_or(variables, |first| first + 1) {
            let factor = Monomial::power(variables, variable, 1);
            let multiplier = multiplier.times(&factor)?;
            if self.without_inverses(&multiplier) != multiplier {
                continue;
            }
            let mut terms = Vec::new();
            for Term { monomial, coefficient } in row.terms() {
                let Passed { image, tail } = self.ring.pass(variable, coefficient)?;
                terms.push(Term { monomial: self.without_inverses(&monomial.times(&factor)?), coefficient: image });
                terms.extend((!tail.is_zero()).then(|| Term { monomial: monomial.clone(), coefficient: tail }));
            }
            products.push(Multiple { multiplier, row: self.ring.sum(terms) });
        }
        Ok(products)
    }
}
