//! Doubts about a `/`: how far its divisor reaches, and from which side it divides.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::culprit::excerpt;
use super::doubts::{Cause, Doubt};
use super::lexer::{Lexer, Token};

/// The offsets of a `/` and of the divisor after it.
#[derive(Clone, Copy)]
struct Divisor {
    slash: usize,
    start: usize,
}

/// Finds `x/2y` and `1/(x - 1)(x - 2)`, where only the first factor after the `/` divides.
#[derive(Default)]
pub(super) struct Divisors {
    /// The offset of the token before, if that is a `/`.
    slash: Option<usize>,
    /// Whether that `/` follows a number which is no exponent.
    follows_number: bool,
    /// For each open bracket, whether it is a divisor.
    brackets: Vec<Option<Divisor>>,
}

impl Divisors {
    /// Takes in the next token. `is_after_number` tells that a number which is no exponent stands before it.
    pub(super) fn note(&mut self, lexer: &Lexer, is_after_number: bool) -> Option<Doubt> {
        let starting = self.slash.take().map(|slash| Divisor {
            slash,
            start: lexer.start,
        });
        let ending = match lexer.token {
            Token::Symbol('/') => {
                self.slash = Some(lexer.start);
                self.follows_number = is_after_number;
                None
            }
            Token::Symbol('(' | '{' | '[') => {
                self.brackets.push(starting);
                None
            }
            Token::Symbol(')' | '}' | ']') => self.brackets.pop().flatten(),
            // Singular prints coefficients as in `1/2y`.
            Token::Number if self.follows_number => None,
            Token::Number | Token::Name => starting,
            _ => None,
        };
        factor_after(ending?, lexer)
    }
}

/// The doubt if a factor follows without a `*`, with the lexer on the last token of the divisor's base.
fn factor_after(divisor: Divisor, lexer: &Lexer) -> Option<Doubt> {
    let mut ahead = lexer.clone();
    ahead.advance();
    skip_exponent(&mut ahead);
    if !ahead.starts_factor() {
        return None;
    }
    let shown = excerpt(ahead.passed_since(divisor.start));
    let reading = format!("only {shown} divides, and what follows it multiplies");
    let remedy = format!("write /{shown}*, and otherwise put brackets around the whole divisor");
    Some(Doubt {
        cause: Cause::Denominator,
        offset: divisor.slash,
        message: format!("{reading}; if that is meant, {remedy}"),
    })
}

fn skip_exponent(lexer: &mut Lexer) {
    if lexer.token == Token::Superscript {
        lexer.advance();
    } else if lexer.accept('^') {
        let is_bracketed = lexer.accept('(') || lexer.accept('{');
        lexer.accept('-');
        lexer.advance();
        if is_bracketed {
            lexer.advance();
        }
    }
}

/// The doubt about the `/` at `offset`, whose divisor does not commute with what stands before it.
pub(super) fn right_division(offset: usize, divisor: &str) -> Doubt {
    let shown = excerpt(divisor);
    let reading = format!("/{shown} divides from the right, so the operator acts on 1/{shown}");
    let remedy = format!("write *(1/{shown}), and otherwise put 1/{shown}* in front");
    Doubt {
        cause: Cause::RightDivision,
        offset,
        message: format!("{reading}; if that is meant, {remedy}"),
    }
}

/// The state of [`guess_right_division`] within one pair of brackets, or outside all.
#[derive(Clone, Default)]
struct Scope {
    /// The offset of the current term.
    term_start: usize,
    /// If the brackets lie in a divisor, the offsets of what that divides.
    dividend: Option<Range<usize>>,
}

/// `Dx/x` in a text without its algebra, where only the names tell that `Dx` acts on `x`.
pub(super) fn guess_right_division(text: &str) -> Option<Doubt> {
    // For each `x`, the offset and the name of the latest operator on it.
    let mut operators: FxHashMap<&str, (usize, &str)> = FxHashMap::default();
    let mut scope = Scope::default();
    let mut outer_scopes = Vec::new();
    let mut slash = None;
    let mut lexer = Lexer::new(text);
    while lexer.token != Token::End {
        let dividend = match slash.take() {
            Some(offset) => Some(scope.term_start..offset),
            None => scope.dividend.clone(),
        };
        match lexer.token {
            Token::Symbol('/') => slash = Some(lexer.start),
            Token::Symbol('+' | '-' | ',' | '=') => scope.term_start = lexer.start,
            Token::Symbol('(' | '{' | '[') => {
                outer_scopes.push(scope);
                scope = Scope {
                    term_start: lexer.start,
                    dividend,
                };
            }
            Token::Symbol(')' | '}' | ']') => scope = outer_scopes.pop()?,
            Token::Name => {
                let name = lexer.text();
                if let Some(dividend) = dividend
                    && let Some((offset, operator)) = operators.get(name)
                    && dividend.contains(offset)
                {
                    return Some(guessed(dividend.end, operator, name));
                }
                if let Some(parameter) = acted_on(name) {
                    operators.insert(parameter, (lexer.start, name));
                }
            }
            _ => {}
        }
        lexer.advance();
    }
    None
}

/// The `x` of `Dx`, `\partial_{x}`, and the other names that the ready-made algebras give their operators.
fn acted_on(operator: &str) -> Option<&str> {
    let after_letter = operator.strip_prefix(['D', '∂', 'S', 'L', 'R']);
    let index = after_letter.or(operator.strip_prefix("\\partial"))?;
    Some(index.trim_matches(['_', '{', '}']))
}

fn guessed(offset: usize, operator: &str, parameter: &str) -> Doubt {
    let operator = excerpt(operator);
    let parameter = excerpt(parameter);
    let from_right = format!("{operator}*(1/{parameter})");
    let from_left = format!("1/{parameter}*{operator}");
    Doubt {
        cause: Cause::RightDivision,
        offset,
        message: format!(
            "this divides from the right, so if {operator} acts on {parameter}, it acts on the divisor; \
             write a product, such as {from_right} or {from_left}"
        ),
    }
}
