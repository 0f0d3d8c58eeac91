//! The conventions of written formulas: exponents, products without a sign, and what is too ambiguous to read.

use super::culprit::excerpt;
use super::lexer::{Lexer, SCIENTIFIC_NOTATION, SUPERSCRIPTS, Token, plain_digit};
use super::names::Names;
use crate::algebra::Ring;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::exponent_overflow;

/// Passes over the `_[1]=` or `G[1]=` that Singular prints before a generator. After a variable, `=` is an equation.
pub(super) fn skip_label(lexer: &mut Lexer, names: &mut Names) {
    let mut ahead = lexer.clone();
    let has_label = if ahead.accept('_') {
        let has_index = ahead.accept('[');
        while ahead.token == Token::Number || ahead.token == Token::Symbol(',') {
            ahead.advance();
        }
        has_index && ahead.accept(']')
    } else {
        let word = ahead.text();
        if lexer.token != Token::Name {
            return;
        }
        let Some((stem, _)) = word.split_once('[') else {
            return;
        };
        ahead.advance();
        names.resolve(word).is_err() && names.resolve(stem).is_err()
    };
    if has_label && ahead.accept('=') {
        *lexer = ahead;
    }
}

/// Whether each variable acts on another, as `Dx` does on `x`.
///
/// Of two that do not commute this is the later, unless their names or the relation `x*D = D*x - 1` say otherwise.
pub(super) fn operators(ring: &Ring) -> Vec<bool> {
    let mut operators = vec![false; ring.variables()];
    let minus_one = ring.constant(ring.field().integer(-1));
    for relation in ring.relations() {
        let earlier = &ring.names()[relation.earlier];
        let later = &ring.names()[relation.later];
        let earlier_acts =
            earlier.ends_with(later) || (relation.tail == minus_one && !later.ends_with(earlier));
        if earlier_acts {
            operators[relation.earlier] = true;
        } else {
            operators[relation.later] = true;
        }
    }
    for action in ring.actions() {
        operators[action.variable] = true;
    }
    operators
}

/// Refuses `Dx(x + 1)`, with the lexer on the operator. In `h(h - 1)` the bracket is an operator too, so a factor.
pub(super) fn refuse_application(lexer: &Lexer) -> Result<()> {
    if !lexer.rest().starts_with('(') && !lexer.rest().starts_with("\\left(") {
        return Ok(());
    }
    let name = lexer.text();
    let mut ahead = lexer.clone();
    ahead.advance();
    while !matches!(ahead.token, Token::Name | Token::Symbol(')') | Token::End) {
        ahead.advance();
    }
    if ahead.text() == name {
        return Ok(());
    }
    Err(lexer.syntax(format!(
        "{name}(..) could mean applying {name}; write {name}*(..)"
    )))
}

/// Refuses `2e-3` and `2e3`, with the lexer on the number, unless `e` or `e3` is a variable.
///
/// Even then `1e-3` and `2.5e-3` are refused, since hardly anyone writes a multiple of `e` so.
pub(super) fn refuse_scientific(lexer: &Lexer, names: &mut Names) -> Result<()> {
    let Some(after) = lexer.rest().strip_prefix(['e', 'E']) else {
        return Ok(());
    };
    let is_signed = lexer.signed_power_of_ten().is_some();
    if !is_signed && !after.starts_with(|c: char| c.is_ascii_digit()) {
        return Ok(());
    }
    let is_mantissa = is_signed && (lexer.text() == "1" || lexer.text().contains('.'));
    if is_mantissa || names.resolve(Lexer::new(lexer.rest()).text()).is_err() {
        return Err(lexer.syntax(SCIENTIFIC_NOTATION));
    }
    Ok(())
}

/// Whether another factor follows without a `*`, as in `3x` or `(x+1)(x-1)`.
pub(super) fn is_juxtaposed(lexer: &Lexer) -> Result<bool> {
    if (lexer.starts_factor() || lexer.token == Token::Number) && lexer.starts_line() {
        return Err(lexer.syntax(
            "an operator is missing at the line break; give two expressions as two strings",
        ));
    }
    if lexer.token == Token::Number {
        return Err(lexer.syntax(format!(
            "an operator is missing before {}",
            excerpt(lexer.text())
        )));
    }
    Ok(lexer.starts_factor())
}

/// The exponent after a factor, if it has one.
pub(super) fn exponent(lexer: &mut Lexer) -> Result<Option<i64>> {
    let start = lexer.start;
    let Some(first) = single_exponent(lexer)? else {
        return Ok(None);
    };
    let mut tower = Vec::new();
    while let Some(next) = single_exponent(lexer)? {
        tower.push(next);
    }
    if tower.is_empty() {
        return Ok(Some(first));
    }
    // Python reads a^b^c from the right, Singular and Macaulay2 from the left.
    let raise = |top: u64, base: &i64| base.unsigned_abs().checked_pow(top.try_into().ok()?);
    let from_the_right = tower.iter().rev().chain([&first]).try_fold(1, raise);
    if from_the_right.is_none() {
        return Err(lexer.place(start, exponent_overflow()));
    }
    let message = "a^b^c is ambiguous; write (a^b)^c, or work out the exponent";
    Err(lexer.place(start, Error::new(ErrorKind::Syntax, message)))
}

/// One of `^2`, `^-2`, `^(2)`, `^{2}` and `²`.
fn single_exponent(lexer: &mut Lexer) -> Result<Option<i64>> {
    if lexer.token == Token::Superscript {
        let raised = lexer.text().chars();
        let digits: String = raised
            .filter_map(|c| plain_digit(SUPERSCRIPTS, c))
            .collect();
        return take_exponent(lexer, &digits).map(Some);
    }
    if !lexer.accept('^') {
        return Ok(None);
    }
    let close = if lexer.accept('(') {
        Some(')')
    } else if lexer.accept('{') {
        Some('}')
    } else {
        None
    };
    let sign = if lexer.accept('-') { -1 } else { 1 };
    if lexer.token != Token::Number || lexer.text().contains('.') {
        return Err(lexer.expected("a whole number as the exponent"));
    }
    let size = take_exponent(lexer, lexer.text())?;
    if let Some(close) = close
        && !lexer.accept(close)
    {
        let wanted = "the closing bracket of the exponent, which must be one whole number";
        return Err(lexer.expected(wanted));
    }
    Ok(Some(sign * size))
}

/// Passes over the token that stands for these `digits`, and returns their value.
fn take_exponent(lexer: &mut Lexer, digits: &str) -> Result<i64> {
    let Ok(value) = digits.parse() else {
        return Err(lexer.place(lexer.start, exponent_overflow()));
    };
    lexer.advance();
    Ok(value)
}
