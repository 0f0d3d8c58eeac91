//! Relations, in any arrangement that can be solved for `later*earlier`.
//!
//! The algebra does not exist yet, so products are formal: a word is a standard monomial, or two variables the wrong
//! way round. Such a pair is held as the standard monomial in the component [`REVERSED`].

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::action::{self, Passing, action_text};
use super::doubts::explain;
use super::expression::{Multiplication, Reader};
use super::lexer::Lexer;
use super::print::Printer;
use super::summation::add_up;
use crate::algebra::{Action, Expander, Polynomial, Relation, Ring, Term};
use crate::arithmetic::Scalar;
use crate::error::{Error, ErrorKind, Result};
use crate::monomial::Monomial;
use crate::runtime::Context;

const REVERSED: u16 = 1;

fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidRelation, message)
}

fn contradiction(new: &str, old: &str) -> Error {
    invalid(format!("{new} contradicts the earlier relation {old}"))
}

/// Formal products, on top of the commutative ring.
struct Words<'a> {
    commutative: Expander<'a>,
}

impl<'a> Words<'a> {
    fn new(ring: &'a Ring) -> Self {
        Self {
            commutative: Expander::new(ring),
        }
    }

    fn text(&self, word: &Monomial) -> String {
        let text = self.commutative.ring().monomial_text(word);
        if word.component() == REVERSED {
            text.rsplit('*').collect::<Vec<_>>().join("*")
        } else {
            text
        }
    }

    fn join(&self, left: &Monomial, right: &Monomial) -> Result<Monomial> {
        let degree = Monomial::total_degree;
        let standard = left.component() != REVERSED && right.component() != REVERSED;
        let Some((last, first)) = left.support().next_back().zip(right.support().next()) else {
            return left.times(right);
        };
        if standard && last <= first {
            return left.times(right);
        }
        if degree(left) + degree(right) == 2 {
            return Ok(left.times(right)?.with_component(REVERSED));
        }
        Err(invalid(format!(
            "{}*{} is not a standard monomial: write its variables in their declared order",
            self.text(left),
            self.text(right)
        )))
    }
}

impl Multiplication for Words<'_> {
    const COMMUTATORS: bool = true;

    fn appends(&self, monomial: &Monomial, variable: usize) -> bool {
        monomial.support().all(|other| other <= variable)
    }

    fn commutes(&self, _: &Monomial, _: &Scalar) -> bool {
        true
    }

    fn product(
        &mut self,
        context: &Context,
        left: &Polynomial,
        right: &Polynomial,
    ) -> Result<Polynomial> {
        self.commutative.check_product(left, right)?;
        let ring = self.commutative.ring();
        let mut terms = Vec::new();
        for a in left.terms() {
            for b in right.terms() {
                context.check()?;
                let coefficient = ring.field().mul(&a.coefficient, &b.coefficient);
                terms.push(Term {
                    monomial: self.join(&a.monomial, &b.monomial)?,
                    coefficient,
                });
            }
        }
        add_up(context, ring, terms)
    }

    fn power(&mut self, context: &Context, base: &Polynomial, exponent: u64) -> Result<Polynomial> {
        if exponent < 2 {
            return self.commutative.power(context, base, exponent);
        }
        // If the square is standard, the base involves one variable only.
        let square = self.product(context, base, base)?;
        if exponent == 2 {
            return Ok(square);
        }
        self.product(context, &square, base)?;
        self.commutative.power(context, base, exponent)
    }
}

/// Collects the relations of an algebra.
pub(crate) struct RelationReader<'a> {
    ring: &'a Ring,
    reader: Reader<'a, Words<'a>>,
    relations: FxHashMap<(usize, usize), Relation>,
    actions: Vec<Action>,
}

impl<'a> RelationReader<'a> {
    /// `ring` is the commutative ring with the same field, variables and order.
    pub(crate) fn new(ring: &'a Ring) -> Self {
        let reader = Reader::with_multiplication(ring, Words::new(ring));
        Self {
            ring,
            reader,
            relations: FxHashMap::default(),
            actions: Vec::new(),
        }
    }

    /// Adds one relation. It may repeat an earlier one, but not contradict it.
    pub(crate) fn read(&mut self, context: &Context, text: &str) -> Result<()> {
        let difference =
            difference(&mut self.reader, context, text).map_err(|error| explain(text, error));
        let lacks_pair = difference
            .as_ref()
            .is_ok_and(|words| words.monomials().all(|word| word.component() != REVERSED));
        if self.ring.field().has_parameters() && lacks_pair && self.read_action(context, text)? {
            return Ok(());
        }
        let relation = difference
            .and_then(|difference| self.solve_admissibly(difference))
            .map_err(|error| self.suggest_parameter(context, text, error))?;
        match self.relations.entry((relation.later, relation.earlier)) {
            Entry::Vacant(new) => {
                new.insert(relation);
            }
            Entry::Occupied(known) if *known.get() == relation => {}
            Entry::Occupied(known) => {
                let new = relation_text(self.ring, &relation);
                let old = relation_text(self.ring, known.get());
                return Err(contradiction(&new, &old));
            }
        }
        Ok(())
    }

    fn solve_admissibly(&self, difference: Polynomial) -> Result<Relation> {
        let relation = self.solve(difference)?;
        self.ring.check_admissible(&relation)?;
        Ok(relation)
    }

    /// Adds the action that `text` states, and tells whether it states one.
    fn read_action(&mut self, context: &Context, text: &str) -> Result<bool> {
        let mut reader = Reader::with_multiplication(self.ring, Passing::new(self.ring));
        let difference = difference(&mut reader, context, text)?;
        let Some(action) = action::solve(self.ring, &difference)? else {
            return Ok(false);
        };
        let is_for_same_pair = |known: &&Action| {
            known.variable == action.variable && known.parameter == action.parameter
        };
        match self.actions.iter().find(is_for_same_pair) {
            None => self.actions.push(action),
            Some(known) if *known == action => {}
            Some(known) => {
                let new = action_text(self.ring, &action);
                let old = action_text(self.ring, known);
                return Err(contradiction(&new, &old));
            }
        }
        Ok(true)
    }

    /// Adds advice to the error for a relation such as `y*x = q*x*y`, in which a variable stands for the constant.
    fn suggest_parameter(&self, context: &Context, text: &str, error: Error) -> Error {
        if error.kind() != ErrorKind::InvalidRelation {
            return error;
        }
        let commuted = difference(&mut Reader::new(self.ring), context, text).unwrap_or_default();
        let is_pair = |word: &&Monomial| {
            word.support()
                .map(|variable| word.exponents()[variable])
                .eq([1, 1])
        };
        let factor = |pair: &Monomial| {
            let multiples = commuted.monomials().filter(|&word| pair.divides(word));
            multiples
                .flat_map(Monomial::support)
                .find(|&variable| pair.exponents()[variable] == 0)
        };
        let Some(variable) = commuted.monomials().filter(is_pair).find_map(factor) else {
            return error;
        };
        let name = &self.ring.names()[variable];
        invalid(format!(
            "{name} is a variable, but stands for the constant of this relation; declare it among the parameters"
        ))
    }

    /// The algebra with the relations so far. They are not yet checked against each other.
    pub(crate) fn into_ring(self) -> Result<Ring> {
        let names = self.ring.names().to_vec();
        let order = self.ring.order().clone();
        let relations = self.relations.into_values().collect();
        let ring = Ring::new(self.ring.field(), names, order, relations)?;
        Ok(ring.with_actions(self.actions))
    }

    /// Solves `difference = 0` for its reversed pair.
    fn solve(&self, difference: Polynomial) -> Result<Relation> {
        let ring = self.ring;
        let field = ring.field();
        let (reversed, standard): (Vec<Term>, Vec<Term>) = difference
            .into_terms()
            .into_iter()
            .partition(|term| term.monomial.component() == REVERSED);
        let pair = match &reversed[..] {
            [pair] => pair,
            [] => {
                let rule = "a relation must rewrite a product y*x, where x is declared before y";
                return Err(invalid(format!(
                    "{rule}; other identities belong in a quotient"
                )));
            }
            [a, b, ..] => {
                let [a, b] = [a, b].map(|term| Words::new(ring).text(&term.monomial));
                return Err(invalid(format!(
                    "{a} and {b} are both out of order; a relation rewrites one product"
                )));
            }
        };
        let factor = field.neg(&field.inverse(&pair.coefficient));
        let mut tail = ring
            .scale(&factor, &Polynomial::from_falling(standard))
            .into_terms();
        let ordered = tail
            .iter()
            .position(|term| term.monomial.exponents() == pair.monomial.exponents());
        let scale = match ordered {
            Some(index) => tail.remove(index).coefficient,
            None => Scalar::ZERO,
        };
        let variables: Vec<usize> = pair.monomial.support().collect();
        Ok(Relation {
            earlier: variables[0],
            later: variables[1],
            scale,
            tail: Polynomial::from_falling(tail),
        })
    }
}

/// The left side of an equation, less the right.
fn difference<M: Multiplication>(
    reader: &mut Reader<M>,
    context: &Context,
    text: &str,
) -> Result<Polynomial> {
    let mut lexer = Lexer::new(text);
    let left = reader.sum(context, &mut lexer)?;
    lexer.expect('=')?;
    if lexer.gap().is_empty() {
        lexer.accept('=');
    }
    let right = reader.last_sum(context, &mut lexer)?;
    Ok(reader.ring().sub(&left, &right))
}

/// The standard form of `later*earlier`.
pub(crate) fn relation_product(ring: &Ring, relation: &Relation) -> Polynomial {
    let lead = Polynomial::term(ring.pair_monomial(relation), relation.scale.clone());
    ring.add(&lead, &relation.tail)
}

/// `later*earlier = ..`
pub(crate) fn relation_text(ring: &Ring, relation: &Relation) -> String {
    let later = &ring.names()[relation.later];
    let earlier = &ring.names()[relation.earlier];
    let product = Printer::text(ring, None, &relation_product(ring, relation));
    format!("{later}*{earlier} = {product}")
}
