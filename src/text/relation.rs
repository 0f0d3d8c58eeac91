//! Relations, in any arrangement that can be solved for `later*earlier`.
//!
//! The algebra does not exist yet, so products are formal: a word is a standard monomial, or two variables the wrong
//! way round. Such a pair is held as the standard monomial in the component [`REVERSED`].

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::doubts::explain;
use super::expression::{Multiplication, Reader};
use super::lexer::Lexer;
use super::print::Printer;
use crate::algebra::{Expander, Polynomial, Relation, Ring, Term};
use crate::error::{Error, ErrorKind, Result};
use crate::monomial::Monomial;
use crate::runtime::Context;

const REVERSED: u16 = 1;

fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidRelation, message)
}

/// Formal products, on top of the commutative ring.
struct Words<'a>(Expander<'a>);

impl Words<'_> {
    fn text(&self, word: &Monomial) -> String {
        let text = self.0.ring().monomial_text(word);
        if word.component() == REVERSED { text.rsplit('*').collect::<Vec<_>>().join("*") } else { text }
    }

    fn join(&self, left: &Monomial, right: &Monomial) -> Result<Monomial> {
        let degree = |word: &Monomial| word.exponents().iter().copied().map(u32::from).sum::<u32>();
        let standard = left.component() != REVERSED && right.component() != REVERSED;
        match (left.support().next_back(), right.support().next()) {
            (None, _) | (_, None) => left.times(right),
            (last, first) if standard && last <= first => left.times(right),
            _ if degree(left) + degree(right) == 2 => Ok(left.times(right)?.with_component(REVERSED)),
            _ => Err(invalid(format!(
                "{}*{} is not a standard monomial: write its variables in their declared order",
                self.text(left),
                self.text(right)
            ))),
        }
    }
}

impl Multiplication for Words<'_> {
    const COMMUTATORS: bool = true;

    fn appends(&self, monomial: &Monomial, variable: usize) -> bool {
        monomial.support().all(|other| other <= variable)
    }

    fn product(&mut self, context: &Context, left: &Polynomial, right: &Polynomial) -> Result<Polynomial> {
        self.0.check_product(left, right)?;
        let (ring, mut terms) = (self.0.ring(), Vec::new());
        for a in left.terms() {
            for b in right.terms() {
                context.check()?;
                let coefficient = ring.field().mul(&a.coefficient, &b.coefficient);
                terms.push(Term { monomial: self.join(&a.monomial, &b.monomial)?, coefficient });
            }
        }
        Ok(ring.sum(terms))
    }

    fn power(&mut self, context: &Context, base: &Polynomial, exponent: u64) -> Result<Polynomial> {
        if exponent < 2 {
            return Ok(if exponent == 1 { base.clone() } else { self.0.power(context, base, 0)? });
        }
        // If the square is standard, the base involves one variable only.
        let square = self.product(context, base, base)?;
        if exponent == 2 {
            return Ok(square);
        }
        self.product(context, &square, base)?;
        self.0.power(context, base, exponent)
    }
}

/// Collects the relations of an algebra.
pub(crate) struct RelationReader<'a> {
    ring: &'a Ring,
    reader: Reader<'a, Words<'a>>,
    relations: FxHashMap<(usize, usize), Relation>,
}

impl<'a> RelationReader<'a> {
    /// `ring` is the commutative ring with the same field, variables and order.
    pub(crate) fn new(ring: &'a Ring) -> Self {
        let reader = Reader::with_multiplication(ring, Words(Expander::new(ring)));
        Self { ring, reader, relations: FxHashMap::default() }
    }

    /// Adds one relation. It may repeat an earlier one, but not contradict it.
    pub(crate) fn read(&mut self, context: &Context, text: &str) -> Result<()> {
        let difference = self.difference(context, text).map_err(|error| explain(text, error))?;
        let relation = self.solve(difference)?;
        self.ring.check_admissible(&relation)?;
        match self.relations.entry((relation.later, relation.earlier)) {
            Entry::Occupied(known) if *known.get() != relation => {
                let [new, old] = [&relation, known.get()].map(|relation| relation_text(self.ring, relation));
                Err(invalid(format!("{new} contradicts the earlier relation {old}")))
            }
            entry => {
                entry.or_insert(relation);
                Ok(())
            }
        }
    }

    pub(crate) fn into_relations(self) -> Vec<Relation> {
        self.relations.into_values().collect()
    }

    /// The left side of an equation, less the right.
    fn difference(&mut self, context: &Context, text: &str) -> Result<Polynomial> {
        let mut lexer = Lexer::new(text);
        let left = self.reader.sum(context, &mut lexer)?;
        lexer.expect('=')?;
        if lexer.gap().is_empty() {
            lexer.accept('=');
        }
        Ok(self.ring.sub(&left, &self.reader.last_sum(context, &mut lexer)?))
    }

    /// Solves `difference = 0` for its reversed pair.
    fn solve(&self, difference: Polynomial) -> Result<Relation> {
        let (ring, field) = (self.ring, self.ring.field());
        let (reversed, standard): (Vec<Term>, Vec<Term>) =
            difference.into_terms().into_iter().partition(|term| term.monomial.component() == REVERSED);
        let pair = match &reversed[..] {
            [pair] => pair,
            [] => {
                let rule = "a relation must rewrite a product y*x, where x is declared before y";
                return Err(invalid(format!("{rule}; other identities belong in a quotient")));
            }
            [a, b, ..] => {
                let [a, b] = [a, b].map(|term| Words(Expander::new(ring)).text(&term.monomial));
                return Err(invalid(format!("{a} and {b} are both out of order; a relation rewrites one product")));
            }
        };
        let factor = field.neg(&field.inverse(&pair.coefficient));
        let mut tail = ring.scale(&factor, &Polynomial::from_falling(standard)).into_terms();
        let ordered = tail.iter().position(|term| term.monomial.exponents() == pair.monomial.exponents());
        let scale = ordered.map_or(field.integer(0), |index| tail.remove(index).coefficient);
        let variables: Vec<usize> = pair.monomial.support().collect();
        Ok(Relation { earlier: variables[0], later: variables[1], scale, tail: Polynomial::from_falling(tail) })
    }
}

/// `later*earlier = ..`
pub(crate) fn relation_text(ring: &Ring, relation: &Relation) -> String {
    let lead = Polynomial::term(ring.pair_monomial(relation), relation.scale.clone());
    let right = Printer::text(ring, None, &ring.add(&lead, &relation.tail));
    format!("{}*{} = {right}", ring.names()[relation.later], ring.names()[relation.earlier])
}
