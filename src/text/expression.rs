//! Expressions, evaluated as they are read.
//!
//! Open brackets wait on a list, not on the call stack. A term in standard form is built in place and a sum is sorted
//! once, so expanded input takes one pass.

use std::mem::{replace, take};

use num_bigint::BigInt;

use super::decimal::{parse_digits, power_of_five};
use super::doubts::explain;
use super::lexer::{Lexer, Token, closer};
use super::names::Names;
use super::notation::{
    exponent, is_juxtaposed, operators, refuse_application, refuse_scientific, skip_label,
};
use crate::algebra::{Expander, Polynomial, Ring, Term};
use crate::arithmetic::Scalar;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MAX_NESTING, check_coefficient_product, check_rank, exponent_overflow};
use crate::monomial::Monomial;
use crate::roots::refactor;
use crate::runtime::Context;

/// So many terms are sorted in a few hundredths of a second.
const SORTED_AT_ONCE: usize = 1 << 16;

const NOT_A_DIVISOR: &str =
    "only division by a number is possible, or by an expression in declared parameters";

/// What products mean: those of an algebra, or the formal ones in its relations.
pub(crate) trait Multiplication {
    /// Whether `[a, b]` inside an expression is `a*b - b*a`.
    const COMMUTATORS: bool;

    /// Whether `monomial * variable` only raises an exponent.
    fn appends(&self, monomial: &Monomial, variable: usize) -> bool;
    /// Whether `monomial * value` is `value * monomial`.
    fn commutes(&self, monomial: &Monomial, value: &Scalar) -> bool;
    fn product(
        &mut self,
        context: &Context,
        left: &Polynomial,
        right: &Polynomial,
    ) -> Result<Polynomial>;
    fn power(&mut self, context: &Context, base: &Polynomial, exponent: u64) -> Result<Polynomial>;
}

impl Multiplication for Expander<'_> {
    const COMMUTATORS: bool = false;

    fn appends(&self, monomial: &Monomial, variable: usize) -> bool {
        let mut later = (variable + 1..).zip(&monomial.exponents()[variable + 1..]);
        later.all(|(other, &exponent)| {
            exponent == 0 || self.ring().relation(variable, other).is_none()
        })
    }

    fn commutes(&self, monomial: &Monomial, value: &Scalar) -> bool {
        value.is_number()
            || monomial
                .support()
                .all(|variable| self.ring().is_constant_for(variable, value))
    }

    fn product(
        &mut self,
        context: &Context,
        left: &Polynomial,
        right: &Polynomial,
    ) -> Result<Polynomial> {
        Expander::product(self, context, left, right)
    }

    fn power(&mut self, context: &Context, base: &Polynomial, exponent: u64) -> Result<Polynomial> {
        Expander::power(self, context, base, exponent)
    }
}

enum Factor {
    Constant(Scalar),
    /// A variable and its exponent.
    Power(usize, u16),
    Sum(Polynomial),
}

/// An unfinished sum: `terms + head * tail`, where further factors are still to come.
struct Level {
    terms: Vec<Term>,
    head: Option<Polynomial>,
    tail: Term,
    /// Whether the next factor follows a `/`.
    dividing: bool,
}

/// An open bracket, with the sum around it.
struct Bracket {
    outer: Level,
    start: usize,
    close: char,
    content: Content,
    /// The `a` of `[a, b]` or `\frac{a}{b}`, once it is read.
    first: Option<Polynomial>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Sum,
    Commutator,
    Fraction,
}

/// Reads expressions in the variables of one ring.
pub(crate) struct Reader<'a, M = Expander<'a>> {
    ring: &'a Ring,
    /// The variables, and then the parameters.
    names: Names<'a>,
    /// Whether each variable is one that a reader could take to act on what follows it.
    operators: Vec<bool>,
    multiplication: M,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(ring: &'a Ring) -> Self {
        Self::with_multiplication(ring, Expander::new(ring))
    }

    /// An element that is no vector.
    pub(crate) fn scalar(&mut self, context: &Context, text: &str) -> Result<Polynomial> {
        let mut lexer = Lexer::new(text);
        skip_label(&mut lexer, &mut self.names);
        let element = self
            .last_sum(context, &mut lexer)
            .map_err(|error| explain(text, error))?;
        self.with_factored_denominators(context, element)
    }

    /// An element, or a vector `[a, b]` with its rank.
    pub(crate) fn element(
        &mut self,
        context: &Context,
        text: &str,
    ) -> Result<(Option<usize>, Polynomial)> {
        let mut lexer = Lexer::new(text);
        skip_label(&mut lexer, &mut self.names);
        let element = if lexer.accept('[') {
            self.vector(context, &mut lexer)
        } else {
            self.last_sum(context, &mut lexer)
                .map(|polynomial| (None, polynomial))
        };
        let (rank, element) = element.map_err(|error| explain(text, error))?;
        Ok((rank, self.with_factored_denominators(context, element)?))
    }

    fn with_factored_denominators(
        &self,
        context: &Context,
        element: Polynomial,
    ) -> Result<Polynomial> {
        Ok(refactor(context, self.ring.field(), vec![element])?.swap_remove(0))
    }

    /// What follows the opening bracket of a vector.
    fn vector(
        &mut self,
        context: &Context,
        lexer: &mut Lexer,
    ) -> Result<(Option<usize>, Polynomial)> {
        let mut entries = vec![self.sum(context, lexer)?];
        while lexer.accept(',') {
            check_rank(entries.len() + 1).map_err(|error| lexer.place(lexer.start, error))?;
            entries.push(self.sum(context, lexer)?);
        }
        lexer.expect(']')?;
        lexer.finish("nothing after the vector")?;
        Ok((Some(entries.len()), self.ring.vector(entries)))
    }
}

impl<'a, M: Multiplication> Reader<'a, M> {
    pub(super) fn with_multiplication(ring: &'a Ring, multiplication: M) -> Self {
        let names = match ring.field().parameters() {
            [] => Names::new(ring.names()),
            parameters => Names::new([ring.names(), parameters].concat()),
        };
        Self {
            ring,
            names,
            operators: operators(ring),
            multiplication,
        }
    }

    pub(crate) fn ring(&self) -> &'a Ring {
        self.ring
    }

    /// Reads an expression that must end the text.
    pub(super) fn last_sum(&mut self, context: &Context, lexer: &mut Lexer) -> Result<Polynomial> {
        let sum = self.sum(context, lexer)?;
        lexer.finish("an operator").map(|()| sum)
    }

    /// Reads up to the first token that cannot continue the expression.
    pub(super) fn sum(&mut self, context: &Context, lexer: &mut Lexer) -> Result<Polynomial> {
        let mut brackets: Vec<Bracket> = Vec::new();
        let mut level = self.level();
        'factors: loop {
            context.check()?;
            self.signs(lexer, &mut level);
            let mut start = lexer.start;
            if let Some((content, close)) = Self::opening(lexer, brackets.len())? {
                let outer = replace(&mut level, self.level());
                brackets.push(Bracket {
                    outer,
                    start,
                    close,
                    content,
                    first: None,
                });
                continue;
            }
            let mut factor = self.atom(context, lexer)?;
            // Each closing bracket turns a sum into a factor of the level around it.
            loop {
                let exponent = exponent(lexer)?;
                let joined = self
                    .raise(context, factor, exponent)
                    .and_then(|f| self.join(context, &mut level, f));
                joined.map_err(|error| lexer.place(start, error))?;
                level.dividing = lexer.accept('/');
                if level.dividing || lexer.accept('*') || is_juxtaposed(lexer)? {
                    continue 'factors;
                }
                self.end_term(context, &mut level)
                    .map_err(|error| lexer.place(start, error))?;
                if matches!(lexer.token, Token::Symbol('+' | '-')) {
                    continue 'factors;
                }
                if level.terms.len() > SORTED_AT_ONCE {
                    sort(context, self.ring, &mut level.terms)?;
                }
                let mut sum = self.ring.checked_sum(context, take(&mut level.terms))?;
                let Some(mut bracket) = brackets.pop() else {
                    return Ok(sum);
                };
                if bracket.content != Content::Sum && bracket.first.is_none() {
                    let between = if bracket.content == Content::Fraction {
                        "}{"
                    } else {
                        ","
                    };
                    between
                        .chars()
                        .try_for_each(|symbol| lexer.expect(symbol))?;
                    bracket.first = Some(sum);
                    brackets.push(bracket);
                    continue 'factors;
                }
                if lexer.token == Token::End {
                    return Err(lexer.place(bracket.start, syntax("this bracket is never closed")));
                }
                lexer.expect(bracket.close)?;
                if let Some(first) = bracket.first {
                    let value = match bracket.content {
                        Content::Fraction => self.fraction(&first, sum),
                        _ => self.commutator(context, &first, &sum),
                    };
                    sum = value.map_err(|error| lexer.place(bracket.start, error))?;
                }
                (level, start, factor) = (bracket.outer, bracket.start, as_factor(sum));
            }
        }
    }

    fn level(&self) -> Level {
        Level {
            terms: Vec::new(),
            head: None,
            tail: self.one(),
            dividing: false,
        }
    }

    fn one(&self) -> Term {
        Term {
            monomial: Monomial::one(self.ring.variables()),
            coefficient: Scalar::ONE,
        }
    }

    fn signs(&self, lexer: &mut Lexer, level: &mut Level) {
        while let Token::Symbol(sign @ ('+' | '-')) = lexer.token {
            if sign == '-' {
                level.tail.coefficient = self.ring.field().neg(&level.tail.coefficient);
            }
            lexer.advance();
        }
    }

    /// Passes over an opening bracket, and returns what it holds and the one that must close it.
    fn opening(lexer: &mut Lexer, depth: usize) -> Result<Option<(Content, char)>> {
        let is_fraction = lexer.token == Token::Fraction;
        if is_fraction {
            lexer.advance();
            if lexer.token != Token::Symbol('{') {
                return Err(lexer.expected("'{' after \\frac"));
            }
        }
        let Token::Symbol(open) = lexer.token else {
            return Ok(None);
        };
        let Some(close) = closer(open) else {
            return Ok(None);
        };
        if open == '[' && !M::COMMUTATORS {
            return Err(
                lexer.syntax("square brackets enclose a whole vector; group with round ones")
            );
        }
        if depth == MAX_NESTING {
            let message = format!("brackets are nested deeper than the limit of {MAX_NESTING}");
            return Err(lexer.place(lexer.start, Error::new(ErrorKind::Limit, message)));
        }
        lexer.advance();
        let content = match open {
            _ if is_fraction => Content::Fraction,
            '[' => Content::Commutator,
            _ => Content::Sum,
        };
        Ok(Some((content, close)))
    }

    fn atom(&mut self, context: &Context, lexer: &mut Lexer) -> Result<Factor> {
        let factor = match lexer.token {
            Token::Number => {
                refuse_scientific(lexer, &mut self.names)?;
                let value = self.ring.field().element(number(context, lexer.text())?);
                Factor::Constant(value.map_err(|error| lexer.place(lexer.start, error))?)
            }
            Token::Name => {
                let variable = self
                    .names
                    .resolve(lexer.text())
                    .map_err(|message| lexer.syntax(message))?;
                if self.operators.get(variable) == Some(&true) {
                    refuse_application(lexer)?;
                }
                match variable.checked_sub(self.ring.variables()) {
                    Some(parameter) => Factor::Constant(self.ring.field().parameter(parameter)),
                    None => Factor::Power(variable, 1),
                }
            }
            _ => return Err(lexer.expected("a number, a variable or '('")),
        };
        lexer.advance();
        Ok(factor)
    }

    fn raise(
        &mut self,
        context: &Context,
        factor: Factor,
        exponent: Option<i64>,
    ) -> Result<Factor> {
        let Some(exponent) = exponent else {
            return Ok(factor);
        };
        let (field, size) = (self.ring.field(), exponent.unsigned_abs());
        Ok(match factor {
            Factor::Constant(base) if exponent < 0 => {
                Factor::Constant(field.pow(context, &self.inverse(&base)?, size)?)
            }
            Factor::Constant(base) => Factor::Constant(field.pow(context, &base, size)?),
            _ if exponent < 0 => return Err(syntax("only a number can have a negative exponent")),
            Factor::Power(variable, _) => {
                Factor::Power(variable, size.try_into().map_err(|_| exponent_overflow())?)
            }
            Factor::Sum(base) => as_factor(self.multiplication.power(context, &base, size)?),
        })
    }

    fn inverse(&self, value: &Scalar) -> Result<Scalar> {
        match self.ring.field().characteristic() {
            _ if !value.is_zero() => Ok(self.ring.field().inverse(value)),
            _ if self.ring.field().modulus().is_some() => Err(Error::new(
                ErrorKind::InvalidArgument,
                "division by zero: the divisor is a multiple of the modulus",
            )),
            0 => Err(Error::new(ErrorKind::InvalidArgument, "division by zero")),
            p => Err(Error::new(
                ErrorKind::InvalidArgument,
                format!("division by zero in GF({p})"),
            )),
        }
    }

    /// Multiplies the unfinished term by `factor`, from the right.
    fn join(&mut self, context: &Context, level: &mut Level, factor: Factor) -> Result<()> {
        match factor {
            Factor::Constant(value) => {
                let value = if level.dividing {
                    self.inverse(&value)?
                } else {
                    value
                };
                if !self.multiplication.commutes(&level.tail.monomial, &value) {
                    level.head = self.take_product(context, level)?;
                }
                check_coefficient_product(&level.tail.coefficient, &value)?;
                level.tail.coefficient = self.ring.field().mul(&level.tail.coefficient, &value);
            }
            _ if level.dividing => return Err(syntax(NOT_A_DIVISOR)),
            Factor::Power(variable, exponent) => {
                if !self.multiplication.appends(&level.tail.monomial, variable) {
                    level.head = self.take_product(context, level)?;
                }
                let total = &mut level.tail.monomial.exponents_mut()[variable];
                *total = total.checked_add(exponent).ok_or_else(exponent_overflow)?;
            }
            Factor::Sum(sum) => {
                level.head = Some(match self.take_product(context, level)? {
                    Some(left) => self.multiplication.product(context, &left, &sum)?,
                    None => sum,
                });
            }
        }
        Ok(())
    }

    /// Takes `head * tail` out of a level; `None` stands for 1.
    fn take_product(&mut self, context: &Context, level: &mut Level) -> Result<Option<Polynomial>> {
        if level.tail == self.one() {
            return Ok(level.head.take());
        }
        let tail = Polynomial::from_falling(vec![replace(&mut level.tail, self.one())]);
        match level.head.take() {
            Some(head) => self.multiplication.product(context, &head, &tail).map(Some),
            None => Ok(Some(tail)),
        }
    }

    fn end_term(&mut self, context: &Context, level: &mut Level) -> Result<()> {
        if level.head.is_none() {
            level.terms.push(replace(&mut level.tail, self.one()));
        } else if let Some(product) = self.take_product(context, level)? {
            level.terms.append(&mut product.into_terms());
        }
        Ok(())
    }

    fn fraction(&self, numerator: &Polynomial, denominator: Polynomial) -> Result<Polynomial> {
        let Factor::Constant(divisor) = as_factor(denominator) else {
            return Err(syntax(NOT_A_DIVISOR));
        };
        let factor = self.inverse(&divisor)?;
        numerator
            .terms()
            .iter()
            .try_for_each(|term| check_coefficient_product(&term.coefficient, &factor))?;
        Ok(self.ring.scale(&factor, numerator))
    }

    fn commutator(
        &mut self,
        context: &Context,
        a: &Polynomial,
        b: &Polynomial,
    ) -> Result<Polynomial> {
        Ok(self.ring.sub(
            &self.multiplication.product(context, a, b)?,
            &self.multiplication.product(context, b, a)?,
        ))
    }
}

fn syntax(message: &str) -> Error {
    Error::new(ErrorKind::Syntax, message)
}

fn as_factor(sum: Polynomial) -> Factor {
    match sum.terms() {
        [] => Factor::Constant(Scalar::ZERO),
        [term] if term.monomial.support().next().is_none() => {
            Factor::Constant(term.coefficient.clone())
        }
        _ => Factor::Sum(sum),
    }
}

/// The exact value of a [`Token::Number`].
fn number(context: &Context, text: &str) -> Result<Scalar> {
    if let Ok(small) = text.parse::<i64>() {
        return Ok(small.into());
    }
    Ok(match text.split_once('.') {
        None => BigInt::from(parse_digits(context, text)?).into(),
        Some((whole, fraction)) => {
            let scale = power_of_five(context, fraction.len())? << fraction.len();
            Scalar::fraction(
                parse_digits(context, &[whole, fraction].concat())?.into(),
                scale,
            )
        }
    })
}

/// Sorts terms to fall, in steps that take at most linear time, so that a huge sum can be stopped between them.
fn sort(context: &Context, ring: &Ring, terms: &mut [Term]) -> Result<()> {
    let falling = |a: &Term, b: &Term| ring.order().compare(&b.monomial, &a.monomial);
    context.check()?;
    if terms.len() <= SORTED_AT_ONCE {
        terms.sort_unstable_by(falling);
    } else if !terms.is_sorted_by(|a, b| falling(a, b).is_le()) {
        let (larger, _, smaller) = terms.select_nth_unstable_by(terms.len() / 2, falling);
        context.map([larger, smaller], |half| sort(context, ring, half))?;
    }
    Ok(())
}
