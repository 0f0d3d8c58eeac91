//! Text that can be read, but was perhaps meant otherwise.

use num_integer::Integer;

use super::culprit::{excerpt, position};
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
    /// `2e-3`, where `e` is a variable.
    Scientific,
}

/// A place that deserves a warning.
pub(super) struct Doubt {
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

/// The warnings about an expression, a relation or a name.
pub(crate) fn warnings_in(text: &str) -> Vec<String> {
    doubts(text)
        .iter()
        .map(|doubt| doubt.warning(text, doubt.offset))
        .collect()
}

/// The first doubt of each cause, from the start of the text to its end.
pub(super) fn doubts(text: &str) -> Vec<Doubt> {
    let layout = raised_exponents(text).or_else(|| two_lines(text));
    let mut found: Vec<Doubt> = escape(text).into_iter().chain(layout).collect();
    // The latest token comes first.
    let (mut lexer, mut before) = (Lexer::new(text), [Token::End; 2]);
    while lexer.token != Token::End {
        let doubt = match lexer.token {
            Token::Symbol('^') => fractional_exponent(&lexer, before[0]),
            Token::Symbol('/') => denominator(&lexer, before),
            Token::Number => scientific(&lexer),
            _ => None,
        };
        found
            .extend(doubt.filter(|doubt| found.iter().all(|earlier| earlier.cause != doubt.cause)));
        before = [lexer.token, before[0]];
        lexer.advance();
    }
    found.sort_by_key(|doubt| doubt.offset);
    found
}

/// Adds the likely cause to a syntax error, if the text was damaged before it arrived.
pub(super) fn explain(text: &str, error: Error) -> Error {
    let Some(place) = error
        .position()
        .filter(|_| error.kind() == ErrorKind::Syntax)
    else {
        return error;
    };
    let Some(doubt) = raised_exponents(text).or_else(|| escape(text)) else {
        return error;
    };
    Error::new(
        ErrorKind::Syntax,
        format!("{} ({})", error.message(), doubt.message),
    )
    .placed(|| place)
}

fn escape(text: &str) -> Option<Doubt> {
    let mut controls = text
        .bytes()
        .enumerate()
        .filter(|(_, byte)| byte.is_ascii_control());
    let (offset, word) =
        controls.find_map(|(offset, _)| Some((offset, swallowed(&text[offset..])?)))?;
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
    let mut offset = 0;
    for (upper, lower) in text.split_inclusive('\n').zip(text.lines().skip(1)) {
        if are_exponents(upper.trim_end(), lower) {
            let message = "these numbers look like the exponents of the line below, as Macaulay2 displays them, but \
                           are not read so; write them with ^, as toString does";
            let offset = offset + span(upper, |c| c == ' ');
            return Some(Doubt {
                cause: Cause::RaisedExponents,
                offset,
                message: message.into(),
            });
        }
        offset += upper.len();
    }
    None
}

/// Whether `upper` has only numbers, for which `lower` leaves room after its variables.
fn are_exponents(upper: &str, lower: &str) -> bool {
    if upper.is_empty()
        || !upper
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b' ')
    {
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
    let (mut depth, mut found) = (0_usize, None);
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
        if lexer.token != Token::Symbol('-')
            || matches!(previous, Token::Symbol('+' | '-' | '*' | '/' | '^'))
        {
            return None;
        }
        let hangs = indent(lexer.gap()) > first_indent && lexer.rest().starts_with(' ');
        found = found.or((!hangs).then_some(lexer.start));
    }
    let message = "this line continues the expression above it; give two expressions as two strings, or end the line \
                   above with the sign if they are one";
    found.map(|offset| Doubt {
        cause: Cause::TwoLines,
        offset,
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
    let bottom: u32 = ahead.accept('/').then(|| ahead.text())?.parse().ok()?;
    let is_simple_fraction = (2..10).contains(&bottom) && top.gcd(&bottom) == 1;
    let is_doubtful =
        top == 1 || is_simple_fraction && is_close && base != Token::Number && lexer.text() == "^";
    is_doubtful.then(|| Doubt {
        cause: Cause::FractionalExponent,
        offset: lexer.start,
        message: format!(
            "^{sign}{top}/{bottom} is read as the power {sign}{top}, divided by {bottom}, since exponents are whole \
             numbers; if that is meant, put 1/{bottom}* in front"
        ),
    })
}

/// `x/2y`, with the lexer on the `/`. A coefficient as in `1/2y`, which Singular prints, raises no doubt.
fn denominator(lexer: &Lexer, before: [Token; 2]) -> Option<Doubt> {
    if before[0] == Token::Number && before[1] != Token::Symbol('^') {
        return None;
    }
    let mut ahead = lexer.clone();
    ahead.advance();
    if ahead.token != Token::Number {
        return None;
    }
    let start = ahead.start;
    ahead.advance();
    if ahead.token == Token::Superscript || ahead.accept('^') {
        ahead.advance();
    }
    ahead.starts_factor().then(|| {
        let divisor = excerpt(ahead.passed_since(start));
        let message =
            format!("only {divisor} divides, and what follows it multiplies; if that is meant, write /{divisor}*");
        Doubt { cause: Cause::Denominator, offset: lexer.start, message }
    })
}

/// `2e-3`, with the lexer on the `2`. In `3e+2f` the second number is plainly a coefficient like the first.
fn scientific(lexer: &Lexer) -> Option<Doubt> {
    let (suffix, after) = lexer.rest().split_at(lexer.signed_power_of_ten()?);
    (!after.starts_with(char::is_alphabetic)).then(|| {
        let (number, (variable, term)) = (excerpt(lexer.text()), suffix.split_at(1));
        let reading = format!("{number}*{variable} {} {}", &term[..1], excerpt(&term[1..]));
        let message = format!(
            "this is read as {reading}, not as scientific notation; if that is meant, write it so"
        );
        Doubt {
            cause: Cause::Scientific,
            offset: lexer.start,
            message,
        }
    })
}
