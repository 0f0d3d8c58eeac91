//! Text that can be read, but was perhaps meant otherwise.

use num_integer::Integer;

use super::culprit::{excerpt, position};
use super::division::{Divisors, guess_right_division};
use super::latex::swallowed;
use super::lexer::{Lexer, Token, span};
use crate::error::{Error, ErrorKind};

/// Why a text is in doubt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cause {
    /// `\nu` has become a line break and `u`.
    Escape,
    /// The exponents stand on a line of their own.
    RaisedExponents,
    /// A line could start another expression.
    TwoLines,
    /// `x^1/2`
    FractionalExponent,
    /// `x/2y`
    Denominator,
    /// `Dx/x`
    RightDivision,
    /// `2e-3`, where `e` is a variable.
    Scientific,
}

/// A place that deserves a warning.
pub(crate) struct Doubt {
    pub(super) cause: Cause,
    /// In bytes from the start of the text.
    pub(super) offset: usize,
    pub(super) message: String,
}

impl Doubt {
    /// The warning, for the doubt at this offset of `source`.
    pub(super) fn warning(&self, source: &str, offset: usize) -> String {
        let (line, column) = position(source, offset);
        format!("line {line}, column {column}: {}", self.message)
    }
}

/// The warnings about an expression, a relation or a name whose algebra is not known.
pub(crate) fn warnings_in(text: &str) -> Vec<String> {
    warnings_with(text, guess_right_division(text))
}

/// The warnings about a text, given the doubt that its reader has `noticed`.
pub(crate) fn warnings_with(text: &str, noticed: Option<Doubt>) -> Vec<String> {
    doubts(text, noticed)
        .iter()
        .map(|doubt| doubt.warning(text, doubt.offset))
        .collect()
}

/// The first doubt of each cause, from the start of the text to its end. One may have been `noticed` in reading.
pub(super) fn doubts(text: &str, noticed: Option<Doubt>) -> Vec<Doubt> {
    let layout = raised_exponents(text).or_else(|| two_lines(text));
    let of_the_whole = [noticed, escape(text), layout];
    let mut found: Vec<Doubt> = of_the_whole.into_iter().flatten().collect();
    let mut divisors = Divisors::default();
    let mut lexer = Lexer::new(text);
    let mut previous = Token::End;
    let mut is_after_number = false;
    while lexer.token != Token::End {
        let of_token = match lexer.token {
            Token::Symbol('^') => fractional_exponent(&lexer, previous),
            Token::Number => scientific(&lexer),
            _ => None,
        };
        let of_divisor = divisors.note(&lexer, is_after_number);
        for doubt in of_divisor.into_iter().chain(of_token) {
            if found.iter().all(|earlier| earlier.cause != doubt.cause) {
                found.push(doubt);
            }
        }
        is_after_number = lexer.token == Token::Number && previous != Token::Symbol('^');
        previous = lexer.token;
        lexer.advance();
    }
    found.sort_by_key(|doubt| doubt.offset);
    found
}

/// Adds the likely cause to a syntax error, if the text was damaged before it arrived.
pub(super) fn explain(text: &str, error: Error) -> Error {
    if error.kind() == ErrorKind::Syntax
        && let Some(place) = error.position()
        && let Some(doubt) = raised_exponents(text).or_else(|| escape(text))
    {
        let message = format!("{} ({})", error.message(), doubt.message);
        return Error::new(ErrorKind::Syntax, message).placed(|| place);
    }
    error
}

fn escape(text: &str) -> Option<Doubt> {
    let (offset, word) = text
        .bytes()
        .enumerate()
        .filter(|(_, byte)| byte.is_ascii_control())
        .find_map(|(offset, _)| Some((offset, swallowed(&text[offset..])?)))?;
    let (first, rest) = word.split_at(1);
    let control = match first {
        "n" | "r" => "a line break",
        "t" => "a tab",
        _ => "a control character",
    };
    let remedy = "double the backslash, or use single quotes in TOML and a raw string in a program";
    let message =
        format!("{control} and {rest} are what an escape leaves of \\{word}; for LaTeX, {remedy}");
    Some(Doubt {
        cause: Cause::Escape,
        offset,
        message,
    })
}

fn raised_exponents(text: &str) -> Option<Doubt> {
    let mut line_start = 0;
    for (upper, lower) in text.split_inclusive('\n').zip(text.lines().skip(1)) {
        if are_exponents(upper.trim_end(), lower) {
            let message = "these numbers look like the exponents of the line below, as Macaulay2 displays them, but \
                           are not read so; write them with ^, as toString does";
            return Some(Doubt {
                cause: Cause::RaisedExponents,
                offset: line_start + span(upper, |c| c == ' '),
                message: message.into(),
            });
        }
        line_start += upper.len();
    }
    None
}

/// Whether `upper` has only numbers, for which `lower` leaves room after its variables.
fn are_exponents(upper: &str, lower: &str) -> bool {
    let is_digit_or_blank = |byte: u8| byte.is_ascii_digit() || byte == b' ';
    if upper.is_empty() || !upper.bytes().all(is_digit_or_blank) {
        return false;
    }
    let lower: Vec<char> = lower.chars().collect();
    let is_base = |column: usize| {
        lower
            .get(column)
            .is_some_and(|&c| c.is_alphabetic() || c == ')')
    };
    let is_free = |column: usize| lower.get(column).is_none_or(|&c| c == ' ');
    let first = span(upper, |c| c == ' ');
    let is_aligned = first > 0 && is_base(first - 1) && is_free(first);
    // Pasting often shifts the first line, but keeps the room below it.
    let has_room = (0..lower.len())
        .any(|column| is_base(column) && lower[column + 1..].starts_with(&[' ', ' ']));
    let are_several = upper[first..].contains(' ') && (0..lower.len()).any(is_base);
    is_aligned || has_room || are_several
}

/// A line that starts with a minus sign, unless something shows that one long expression was wrapped.
fn two_lines(text: &str) -> Option<Doubt> {
    if !text.contains(['\n', '\r']) {
        return None;
    }
    let indent = |gap: &str| gap.rsplit(['\n', '\r']).next().map_or(0, str::len);
    let mut lexer = Lexer::new(text);
    let first_indent = indent(lexer.gap());
    // Nobody lists a bare number as a generator.
    if lexer.token == Token::Number {
        lexer.advance();
        if lexer.starts_line() {
            return None;
        }
    }
    let mut depth = 0_usize;
    let mut found = None;
    while lexer.token != Token::End {
        let previous = lexer.token;
        match previous {
            Token::Symbol('=') => return None,
            Token::Symbol('(' | '[' | '{') => depth += 1,
            Token::Symbol(')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        lexer.advance();
        if depth > 0 || !lexer.starts_line() || lexer.token == Token::End {
            continue;
        }
        let follows_operator = matches!(previous, Token::Symbol('+' | '-' | '*' | '/' | '^'));
        if lexer.token != Token::Symbol('-') || follows_operator {
            return None;
        }
        let hangs = indent(lexer.gap()) > first_indent && lexer.rest().starts_with(' ');
        if found.is_none() && !hangs {
            found = Some(lexer.start);
        }
    }
    let message = "this line continues the expression above it; give two expressions as two strings, or end the line \
                   above with the sign if they are one";
    Some(Doubt {
        cause: Cause::TwoLines,
        offset: found?,
        message: message.into(),
    })
}

/// `x^1/2`, with the lexer on the `^`. Terms such as `x^2/2`, `10^3/7` and Python's `x**3/2` raise no doubt.
fn fractional_exponent(lexer: &Lexer, base: Token) -> Option<Doubt> {
    let mut ahead = lexer.clone();
    ahead.advance();
    let sign = if ahead.accept('-') { "-" } else { "" };
    let top: u32 = ahead.text().parse().ok()?;
    ahead.advance();
    let is_close = ahead.gap().is_empty();
    if !ahead.accept('/') {
        return None;
    }
    let bottom: u32 = ahead.text().parse().ok()?;
    let is_simple_fraction = (2..10).contains(&bottom) && top.gcd(&bottom) == 1;
    let looks_raised = is_close && base != Token::Number && lexer.text() == "^";
    let is_doubtful = top == 1 || (is_simple_fraction && looks_raised);
    if !is_doubtful {
        return None;
    }
    Some(Doubt {
        cause: Cause::FractionalExponent,
        offset: lexer.start,
        message: format!(
            "^{sign}{top}/{bottom} is read as the power {sign}{top}, divided by {bottom}, since exponents are whole \
             numbers; if that is meant, put 1/{bottom}* in front"
        ),
    })
}

/// `2e-3`, with the lexer on the `2`. In `3e+2f` the second number is plainly a coefficient like the first.
fn scientific(lexer: &Lexer) -> Option<Doubt> {
    let (suffix, after) = lexer.rest().split_at(lexer.signed_power_of_ten()?);
    if after.starts_with(char::is_alphabetic) {
        return None;
    }
    let number = excerpt(lexer.text());
    let variable = &suffix[..1];
    let sign = &suffix[1..2];
    let reading = format!("{number}*{variable} {sign} {}", excerpt(&suffix[2..]));
    Some(Doubt {
        cause: Cause::Scientific,
        offset: lexer.start,
        message: format!(
            "this is read as {reading}, not as scientific notation; if that is meant, write it so"
        ),
    })
}
