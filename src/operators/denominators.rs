//! A basis over the rational functions from one in the G-algebra that has the moved parameters as variables.
//!
//! Those come first, so that they stand on the left, and rank below all else. Every member over the rational functions
//! has a multiple in that algebra with the same leading monomial, so a basis there is one here too.

use rustc_hash::FxHashMap;

use crate::algebra::{FieldMap, Polynomial, Relation, Ring, Term};
use crate::arithmetic::{DenominatorFactor, Field, Fraction, Integer, Scalar};
use crate::driver::Session;
use crate::error::Result;
use crate::limits::exponent_overflow;
use crate::modular::{Program, Step};
use crate::monomial::{Block, Monomial, Order};
use crate::runtime::Context;

/// A field's parameters, parted into those that are acted on and the constants.
struct Parting<'a> {
    ring: &'a Ring,
    moved: Vec<usize>,
    constants: Vec<usize>,
    /// The field of the constants.
    field: Field,
}

impl<'a> Parting<'a> {
    fn new(ring: &'a Ring) -> Self {
        let (moved, names) = (ring.moved_parameters(), ring.field().parameters());
        let constants: Vec<usize> = (0..names.len())
            .filter(|parameter| !moved.contains(parameter))
            .collect();
        let field = ring.field().with_parameters(
            constants.iter().map(|&own| names[own].clone()).collect(),
            None,
        );
        Self {
            ring,
            moved,
            constants,
            field,
        }
    }

    /// The terms of `value * monomial`, unless a moved parameter is in the denominator.
    fn terms(
        &self,
        context: &Context,
        value: &Scalar,
        monomial: &Monomial,
    ) -> Result<Option<Vec<Term>>> {
        let (field, fraction) = (self.ring.field(), self.ring.field().as_fraction(value));
        if fraction
            .factors
            .iter()
            .any(|factor| factor.base.support().any(|own| self.moved.contains(&own)))
        {
            return Ok(None);
        }
        let image = |parameter| {
            self.constants
                .binary_search(&parameter)
                .map_or(Scalar::ONE, |own| self.field.parameter(own))
        };
        let map = FieldMap {
            target: &self.field,
            images: (0..field.parameters().len()).map(image).collect(),
        };
        let term = |(exponents, coefficient): (&[u32], &Integer)| {
            let powers = self
                .moved
                .iter()
                .map(|&own| u16::try_from(exponents[own]).map_err(|_| exponent_overflow()));
            let all = powers
                .chain(monomial.exponents().iter().copied().map(Ok))
                .collect::<Result<Vec<_>>>()?;
            let numerator = field
                .domain()
                .sum([(exponents.to_vec(), coefficient.clone())]);
            let part = field.without_common_number(Fraction {
                numerator,
                scale: fraction.scale.clone(),
                factors: fraction.factors.clone(),
            });
            Ok(Term {
                monomial: Monomial::new(all, monomial.component()),
                coefficient: map.apply(context, &part)?,
            })
        };
        fraction
            .numerator
            .terms()
            .map(term)
            .collect::<Result<_>>()
            .map(Some)
    }

    fn element(&self, context: &Context, element: &Polynomial) -> Result<Option<Vec<Term>>> {
        let parts = element
            .terms()
            .iter()
            .map(|term| self.terms(context, &term.coefficient, &term.monomial));
        Ok(parts
            .collect::<Result<Option<Vec<_>>>>()?
            .map(|parts| parts.concat()))
    }

    /// The G-algebra, unless the actions have moved parameters in their denominators.
    fn algebra(&self, context: &Context) -> Result<Option<Ring>> {
        let (ring, first) = (self.ring, self.moved.len());
        let names: Vec<String> = self
            .moved
            .iter()
            .map(|&own| &ring.field().parameters()[own])
            .chain(ring.names())
            .cloned()
            .collect();
        let weights = |row: &Vec<(usize, i64)>| {
            let mut weights = vec![0; names.len()];
            row.iter()
                .for_each(|&(variable, weight)| weights[first + variable] = weight);
            Block::Weights(weights)
        };
        let (mut blocks, (position, ascending)): (Vec<Block>, _) = (
            ring.order().rows().iter().map(weights).collect(),
            ring.order().component_rule(),
        );
        blocks.insert(position, Block::Component { ascending });
        blocks.push(Block::DegRevLex(names.len()));
        let order = Order::new(&names, blocks)?;
        let own = ring.relations().iter().map(|own| {
            (
                first + own.later,
                first + own.earlier,
                ring.rewritten(own.later, own.earlier),
            )
        });
        let actions = ring.actions().iter().map(|own| {
            let product = ring.add(
                &ring.scale(&own.image, &ring.variable(own.variable)),
                &ring.constant(own.tail.clone()),
            );
            (
                first + own.variable,
                self.moved.partition_point(|&other| other < own.parameter),
                product,
            )
        });
        let mut relations = Vec::new();
        for (later, earlier, product) in own.chain(actions) {
            let Some(terms) = self.element(context, &product)? else {
                return Ok(None);
            };
            let mut terms = Polynomial::new(&self.field, &order, terms).into_terms();
            let scale = terms.remove(0).coefficient;
            relations.push(Relation {
                later,
                earlier,
                scale,
                tail: Polynomial::from_falling(terms),
            });
        }
        Ring::new(&self.field, names, order, relations).map(Some)
    }

    /// `element` times all its denominators.
    fn cleared(&self, element: &Polynomial) -> Polynomial {
        let (field, mut exponents) = (self.ring.field(), FxHashMap::default());
        for term in element.terms() {
            for DenominatorFactor { base, exponent } in
                field.as_fraction(&term.coefficient).factors.clone()
            {
                exponents
                    .entry(base)
                    .and_modify(|own: &mut u32| *own = exponent.max(*own))
                    .or_insert(exponent);
            }
        }
        let factors: Vec<DenominatorFactor> = exponents
            .into_iter()
            .map(|(base, exponent)| DenominatorFactor { base, exponent })
            .collect();
        self.ring.scale(
            &field.polynomial(field.domain().times_factors(field.domain().one(), &factors)),
            element,
        )
    }

    fn gathered(&self, context: &Context, element: &Polynomial) -> Result<Polynomial> {
        let field = self.ring.field();
        let map = FieldMap {
            target: field,
            images: self
                .constants
                .iter()
                .map(|&own| field.parameter(own))
                .collect(),
        };
        let term = |Term {
                        monomial,
                        coefficient,
                    }: &Term| {
            let (powers, own) = monomial.exponents().split_at(self.moved.len());
            let mut coefficient = map.apply(context, coefficient)?;
            for (&parameter, &power) in self.moved.iter().zip(powers) {
                coefficient = field.mul(
                    &coefficient,
                    &field.pow(context, &field.parameter(parameter), power.into())?,
                );
            }
            Ok(Term {
                monomial: Monomial::new(own.iter().copied(), monomial.component()),
                coefficient,
            })
        };
        Ok(self.ring.sum(
            element
                .terms()
                .iter()
                .map(term)
                .collect::<Result<Vec<_>>>()?,
        ))
    }
}

impl Session<'_> {
    /// The reduced left basis, unless the actions cannot be written without denominators.
    pub(super) fn basis_without_denominators(
        &mut self,
        ring: &Ring,
        generators: &[Polynomial],
    ) -> Result<Option<Vec<Polynomial>>> {
        let (context, parting) = (self.context(), Parting::new(ring));
        let Some(algebra) = parting.algebra(&context)? else {
            return Ok(None);
        };
        let inputs = context.map(generators, |own| {
            Ok(algebra.sum(
                parting
                    .element(&context, &parting.cleared(own))?
                    .expect("no denominator is left"),
            ))
        })?;
        let basis = self.evaluate(Program {
            ring: algebra,
            inputs,
            steps: vec![Step::Basis { two_sided: false }],
        })?;
        let mut minimal: Vec<(Monomial, &Polynomial)> = Vec::new();
        for element in &basis {
            let lead = &element.terms()[0].monomial;
            let lead = Monomial::new(
                lead.exponents()[parting.moved.len()..].iter().copied(),
                lead.component(),
            );
            minimal.extend(
                (!minimal.iter().any(|own| own.0.divides(&lead))).then_some((lead, element)),
            );
        }
        let monic = context.map(&minimal, |(_, element)| {
            let element = parting.gathered(&context, element)?;
            Ok(ring.scale(
                &ring.field().inverse(&element.terms()[0].coefficient),
                &element,
            ))
        })?;
        let tails = monic
            .iter()
            .map(|element| Polynomial::from_falling(element.terms()[1..].to_vec()))
            .collect();
        let tails = self.evaluate_exactly(&Program {
            ring: ring.clone(),
            inputs: monic,
            steps: vec![Step::NormalForms(tails)],
        })?;
        Ok(Some(
            minimal
                .into_iter()
                .zip(tails)
                .map(|((lead, _), tail)| ring.add(&Polynomial::term(lead, Scalar::ONE), &tail))
                .collect(),
        ))
    }
}
