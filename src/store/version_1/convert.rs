//! From the engine's types to those of version 1, and back, which checks each ring.

use std::borrow::Cow;
use std::sync::Arc;

use super::lists::{Monomials, Polynomial, Residues, Scalar};
use super::types::{
    Block, Claim, Fate, Image, Kind, Order, Program, Relation, Request, Ring, Step,
};
use crate::arithmetic::Field;
use crate::error::Result;
use crate::{algebra, modular, monomial, program, proof};

pub(in crate::store) fn freeze_all(elements: &[algebra::Polynomial]) -> Vec<Polynomial<'_>> {
    elements
        .iter()
        .map(|element| Polynomial(Cow::Borrowed(element)))
        .collect()
}

pub(in crate::store) fn thaw_all(elements: Vec<Polynomial>) -> Vec<algebra::Polynomial> {
    elements
        .into_iter()
        .map(|element| element.0.into_owned())
        .collect()
}

impl<'a> From<&'a modular::Image> for Image<'a> {
    fn from(image: &'a modular::Image) -> Self {
        Self {
            shape: image
                .shape
                .0
                .iter()
                .map(|monomials| Monomials(monomials.into()))
                .collect(),
            primes: image.primes.clone(),
            residues: Residues(Cow::Borrowed(&image.residues)),
            independent: image.independent,
        }
    }
}

impl From<Image<'_>> for modular::Image {
    fn from(
        Image {
            shape,
            primes,
            residues,
            independent,
        }: Image,
    ) -> Self {
        let shape = modular::Shape(
            shape
                .into_iter()
                .map(|monomials| monomials.0.into_owned())
                .collect(),
        );
        Self {
            shape: Arc::new(shape),
            primes,
            residues: residues.0.into_owned(),
            independent,
        }
    }
}

impl From<&modular::Request> for Request {
    fn from(request: &modular::Request) -> Self {
        let kind = match request.kind {
            modular::Kind::Full => Kind::Full,
            modular::Kind::Only { thorough } => Kind::Only { thorough },
            modular::Kind::Replay { leads } => Kind::Replay { leads },
        };
        Self {
            primes: request.primes.clone(),
            kind,
            round: request.round,
        }
    }
}

impl From<Request> for modular::Request {
    fn from(
        Request {
            primes,
            kind,
            round,
        }: Request,
    ) -> Self {
        let kind = match kind {
            Kind::Full => modular::Kind::Full,
            Kind::Only { thorough } => modular::Kind::Only { thorough },
            Kind::Replay { leads } => modular::Kind::Replay { leads },
        };
        Self {
            primes,
            kind,
            round,
        }
    }
}

impl<'a> From<&'a proof::Claim> for Claim<'a> {
    fn from(claim: &'a proof::Claim) -> Self {
        Self {
            ring: (&claim.ring).into(),
            basis: freeze_all(&claim.basis),
            members: freeze_all(&claim.members),
            pairs: claim.pairs,
            right_products: claim.right_products,
        }
    }
}

impl Claim<'_> {
    pub(in crate::store) fn thaw(self, field: &Field) -> Result<proof::Claim> {
        Ok(proof::Claim {
            ring: self.ring.thaw(field)?,
            basis: Arc::new(thaw_all(self.basis)),
            members: thaw_all(self.members),
            pairs: self.pairs,
            right_products: self.right_products,
        })
    }
}

impl<'a> Program<'a> {
    /// The program in this version, if that has its field and all its steps.
    pub(in crate::store) fn freeze(program: &'a program::Program) -> Option<Self> {
        if program.ring.field().has_parameters() {
            return None;
        }
        let steps = program
            .steps
            .iter()
            .map(Step::freeze)
            .collect::<Option<_>>()?;
        Some(Self {
            ring: (&program.ring).into(),
            inputs: freeze_all(&program.inputs),
            steps,
        })
    }

    pub(in crate::store) fn thaw(self, field: &Field) -> Result<program::Program> {
        let steps = self
            .steps
            .into_iter()
            .map(|step| step.thaw(field))
            .collect::<Result<_>>()?;
        Ok(program::Program {
            ring: self.ring.thaw(field)?,
            inputs: thaw_all(self.inputs),
            steps,
        })
    }
}

impl<'a> Step<'a> {
    /// The step in this version, if that has it.
    pub(in crate::store) fn freeze(step: &'a program::Step) -> Option<Self> {
        Some(match step {
            program::Step::Basis { two_sided } => Self::Basis {
                two_sided: *two_sided,
            },
            program::Step::Transfer(transfer) => Self::Transfer {
                target: (&transfer.target).into(),
                variables: transfer
                    .variables
                    .iter()
                    .copied()
                    .map(freeze_fate)
                    .collect(),
                first_component: transfer.first_component,
                initial_form: transfer.initial_form.clone(),
            },
            program::Step::Append(elements) => Self::Append(freeze_all(elements)),
            program::Step::NormalForms(elements) => Self::NormalForms(freeze_all(elements)),
            program::Step::MinimalPolynomial {
                element,
                target,
                max_degree,
            } => Self::MinimalPolynomial {
                element: Polynomial(Cow::Borrowed(element)),
                target: target.into(),
                max_degree: *max_degree,
            },
            _ => return None,
        })
    }

    pub(in crate::store) fn thaw(self, field: &Field) -> Result<program::Step> {
        Ok(match self {
            Self::Basis { two_sided } => program::Step::Basis { two_sided },
            Self::Transfer {
                target,
                variables,
                first_component,
                initial_form,
            } => {
                let target = target.thaw(field)?;
                let variables = variables.into_iter().map(thaw_fate).collect();
                program::Step::Transfer(program::Transfer {
                    target,
                    variables,
                    first_component,
                    initial_form,
                })
            }
            Self::Append(elements) => program::Step::Append(thaw_all(elements)),
            Self::NormalForms(elements) => program::Step::NormalForms(thaw_all(elements)),
            Self::MinimalPolynomial {
                element,
                target,
                max_degree,
            } => program::Step::MinimalPolynomial {
                element: element.0.into_owned(),
                target: target.thaw(field)?,
                max_degree,
            },
        })
    }
}

fn freeze_fate(fate: program::Fate) -> Fate {
    match fate {
        program::Fate::Becomes(variable) => Fate::Becomes(variable),
        program::Fate::One => Fate::One,
        program::Fate::Eliminated => Fate::Eliminated,
    }
}

fn thaw_fate(fate: Fate) -> program::Fate {
    match fate {
        Fate::Becomes(variable) => program::Fate::Becomes(variable),
        Fate::One => program::Fate::One,
        Fate::Eliminated => program::Fate::Eliminated,
    }
}

impl<'a> From<&'a algebra::Ring> for Ring<'a> {
    fn from(ring: &'a algebra::Ring) -> Self {
        let (position, ascending) = ring.order().component_rule();
        let blocks = ring
            .order()
            .blocks()
            .iter()
            .cloned()
            .map(freeze_block)
            .collect();
        let order = Order {
            variables: ring.variables(),
            blocks,
            rows: ring.order().rows().to_vec(),
            position,
            ascending,
        };
        let relations = ring.relations().iter().map(|relation| Relation {
            later: relation.later,
            earlier: relation.earlier,
            scale: Scalar(Cow::Borrowed(&relation.scale)),
            tail: Polynomial(Cow::Borrowed(&relation.tail)),
        });
        let characteristic = ring.field().characteristic();
        Self {
            characteristic,
            names: ring.names().to_vec(),
            order,
            relations: relations.collect(),
        }
    }
}

impl Ring<'_> {
    /// The ring over `field`, if that has parameters, and else over its own.
    pub(in crate::store) fn thaw(self, field: &Field) -> Result<algebra::Ring> {
        let Order {
            variables,
            blocks,
            rows,
            position,
            ascending,
        } = self.order;
        let blocks = blocks.into_iter().map(thaw_block).collect();
        let order = monomial::Order::from_parts(variables, blocks, rows, (position, ascending));
        let relations = self.relations.into_iter().map(
            |Relation {
                 later,
                 earlier,
                 scale,
                 tail,
             }| algebra::Relation {
                later,
                earlier,
                scale: scale.0.into_owned(),
                tail: tail.0.into_owned(),
            },
        );
        let prime_field = Field::new(self.characteristic.into())?;
        algebra::Ring::new(
            if field.has_parameters() {
                field
            } else {
                &prime_field
            },
            self.names,
            order,
            relations.collect(),
        )
    }
}

fn freeze_block(block: monomial::Block) -> Block {
    match block {
        monomial::Block::Lex(width) => Block::Lex(width),
        monomial::Block::DegRevLex(width) => Block::DegRevLex(width),
        monomial::Block::DegLex(width) => Block::DegLex(width),
        monomial::Block::WeightedRevLex(weights) => Block::WeightedRevLex(weights),
        monomial::Block::WeightedLex(weights) => Block::WeightedLex(weights),
        monomial::Block::Matrix(entries) => Block::Matrix(entries),
        monomial::Block::Weights(weights) => Block::Weights(weights),
        monomial::Block::Component { ascending } => Block::Component { ascending },
    }
}

fn thaw_block(block: Block) -> monomial::Block {
    match block {
        Block::Lex(width) => monomial::Block::Lex(width),
        Block::DegRevLex(width) => monomial::Block::DegRevLex(width),
        Block::DegLex(width) => monomial::Block::DegLex(width),
        Block::WeightedRevLex(weights) => monomial::Block::WeightedRevLex(weights),
        Block::WeightedLex(weights) => monomial::Block::WeightedLex(weights),
        Block::Matrix(entries) => monomial::Block::Matrix(entries),
        Block::Weights(weights) => monomial::Block::Weights(weights),
        Block::Component { ascending } => monomial::Block::Component { ascending },
    }
}
