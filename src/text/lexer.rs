//! Tokens, in the spellings of computer algebra systems and of print.

use super::culprit::{excerpt, position};
use super::latex::{self, Command};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_NAME_LENGTH;

pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
pub(super) const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The refusal of `1e-3`.
pub(super) const SCIENTIFIC_NOTATION: &str =
    "scientific notation is not read; write a power of 10, or '*' before a variable";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// Digits with at most one decimal point.
    Number,
    /// A word, with any indices that follow it: `x`, `x_1`, `x(1)(2)`, `\partial_{x}`.
    Name,
    /// `\frac`
    Fraction,
    /// Raised digits.
    Superscript,
    /// Any other character. Operators are given in their ASCII spelling.
    Symbol(char),
    End,
}

/// A text with a cursor on one token.
#[derive(Clone)]
pub(super) struct Lexer<'a> {
    pub(super) source: &'a str,
    pub(super) token: Token,
    /// The byte offset of the token.
    pub(super) start: usize,
    end: usize,
    previous_end: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: &'a str) -> Self {
        let mut lexer = Self {
            source,
            token: Token::End,
            start: 0,
            end: 0,
            previous_end: 0,
        };
        lexer.advance();
        lexer
    }

    /// The token as it is written.
    pub(super) fn text(&self) -> &'a str {
        &self.source[self.start..self.end]
    }

    /// Everything after the token.
    pub(super) fn rest(&self) -> &'a str {
        &self.source[self.end..]
    }

    /// The blanks before the token.
    pub(super) fn gap(&self) -> &'a str {
        &self.source[self.previous_end..self.start]
    }

    /// The text from `offset` up to the blanks before the token.
    pub(super) fn passed_since(&self, offset: usize) -> &'a str {
        &self.source[offset..self.previous_end]
    }

    /// Whether a line break stands before the token.
    pub(super) fn starts_line(&self) -> bool {
        self.gap().contains(['\n', '\r'])
    }

    /// Whether the token starts a factor that needs no `*` before it.
    pub(super) fn starts_factor(&self) -> bool {
        matches!(
            self.token,
            Token::Name | Token::Fraction | Token::Symbol('(' | '{' | '[')
        )
    }

    /// The length of what could be a power of ten with a sign, such as `e-3`, directly after the token.
    pub(super) fn signed_power_of_ten(&self) -> Option<usize> {
        let digits = self
            .rest()
            .strip_prefix(['e', 'E'])?
            .strip_prefix(['+', '-'])?;
        match span(digits, |c| c.is_ascii_digit()) {
            0 => None,
            count => Some(count + 2),
        }
    }

    pub(super) fn advance(&mut self) {
        self.previous_end = self.end;
        self.start = self.end + gap_length(self.rest(), self.end == 0);
        let rest = &self.source[self.start..];
        let (token, length) = match rest.chars().next() {
            None => (Token::End, 0),
            Some('0'..='9') => (Token::Number, number_length(rest)),
            Some('.') if number_length(rest) > 1 => (Token::Number, number_length(rest)),
            Some('*') if rest.starts_with("**") => (Token::Symbol('^'), 2),
            Some(c) if c.is_alphabetic() || c == '∂' => {
                (Token::Name, name_length(rest, c.len_utf8()))
            }
            Some('\\') => latex_token(rest),
            Some(c) if !c.is_ascii() && SUPERSCRIPTS.contains(c) => {
                (Token::Superscript, span(rest, |c| SUPERSCRIPTS.contains(c)))
            }
            Some(c) => (Token::Symbol(ascii_operator(c)), c.len_utf8()),
        };
        self.token = token;
        self.end = self.start + length;
    }

    /// Passes over the first bytes of the token only.
    pub(super) fn advance_by(&mut self, length: usize) {
        self.end = self.start + length;
        self.advance();
    }

    /// Passes over `symbol` if it is next.
    pub(super) fn accept(&mut self, symbol: char) -> bool {
        let found = self.token == Token::Symbol(symbol);
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn expect(&mut self, symbol: char) -> Result<()> {
        if self.accept(symbol) {
            Ok(())
        } else {
            Err(self.expected(&format!("'{symbol}'")))
        }
    }

    /// Fails unless the text is used up, but for the `;` or `,` of a pasted line; `what` else could have followed.
    pub(super) fn finish(&self, what: &str) -> Result<()> {
        if self.is_finished() {
            Ok(())
        } else {
            Err(self.expected(what))
        }
    }

    pub(super) fn is_finished(&self) -> bool {
        let mut ahead = self.clone();
        if matches!(ahead.token, Token::Symbol(';' | ',')) {
            ahead.advance();
        }
        ahead.token == Token::End
    }

    pub(super) fn expected(&self, what: &str) -> Error {
        self.syntax(match self.token {
            Token::End => format!("expected {what}, but the text ends"),
            Token::Symbol(c) if !c.is_ascii() => {
                format!(
                    "expected {what}, found '{}' (U+{:04X})",
                    excerpt(self.text()),
                    u32::from(c)
                )
            }
            _ => format!("expected {what}, found '{}'", excerpt(self.text())),
        })
    }

    /// A syntax error at the token.
    pub(super) fn syntax(&self, message: impl Into<String>) -> Error {
        self.place(self.start, Error::new(ErrorKind::Syntax, message))
    }

    /// Blames `error` on the text at `offset`.
    pub(super) fn place(&self, offset: usize, error: Error) -> Error {
        error.placed(|| position(self.source, offset))
    }
}

/// The length in bytes of the longest prefix whose characters all pass `test`.
pub(super) fn span(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

/// White space, and the invisible characters that come along with pasted text.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2060}' | '\u{feff}')
}

/// The length of the blanks at the start of `text`. LaTeX's layout counts, and so do dollar signs around the whole.
fn gap_length(text: &str, is_first: bool) -> usize {
    let mut length = 0;
    loop {
        length += span(&text[length..], is_blank);
        let rest = &text[length..];
        if let Some((Command::Layout, more)) = latex::command(rest) {
            length += more;
        } else if !rest.starts_with('$') {
            return length;
        } else if is_first {
            length += 1;
        } else {
            let is_closing = rest.chars().all(|c| c == '$' || is_blank(c));
            return if is_closing { text.len() } else { length };
        }
    }
}

/// The token at a backslash, and its length. An unknown command is one symbol, so that an error shows all of it.
fn latex_token(text: &str) -> (Token, usize) {
    match latex::command(text) {
        Some((Command::Letter(_), length)) => (Token::Name, name_length(text, length)),
        Some((Command::Font, length)) => {
            let group = group_length(&text[length..]).unwrap_or(0);
            (Token::Name, name_length(text, length + group))
        }
        Some((Command::Fraction, length)) => (Token::Fraction, length),
        Some((Command::Times, length)) => (Token::Symbol('*'), length),
        _ => (
            Token::Symbol('\\'),
            1 + latex::word(text).map_or(0, str::len),
        ),
    }
}

fn ascii_operator(c: char) -> char {
    match c {
        '−' | '–' | '‐' | '‑' => '-',
        '·' | '⋅' | '∙' | '×' | '∗' | '\u{2062}' => '*',
        '∕' | '⁄' | '÷' => '/',
        _ => c,
    }
}

fn number_length(text: &str) -> usize {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits(text);
    text[whole..]
        .strip_prefix('.')
        .map_or(whole, |fraction| whole + 1 + digits(fraction))
}

/// The length of a name whose first letter takes `first` bytes.
fn name_length(text: &str, first: usize) -> usize {
    let inner = |c: char| {
        c.is_ascii_digit()
            || c == '_'
            || c.is_alphabetic()
            || !c.is_ascii() && SUBSCRIPTS.contains(c)
    };
    let mut length = first + span(&text[first..], inner);
    if text[..length].ends_with('_') {
        length += match latex::command(&text[length..]) {
            Some((Command::Letter(_), letter)) => letter,
            _ => group_length(&text[length..]).unwrap_or(0),
        };
    }
    while let Some(index) = index_length(&text[length..]) {
        length += index;
    }
    length
}

/// The length of a leading `{..}`, which may hold further braces, if it is short enough for a part of a name.
fn group_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('{')?;
    let mut depth = 1;
    for (offset, byte) in inside.bytes().take(4 * MAX_NAME_LENGTH).enumerate() {
        match byte {
            b'{' => depth += 1,
            b'}' => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Some(offset + 2);
        }
    }
    None
}

/// The length of a leading `(1)`, `(1,2)`, `[1]` or `{1}`.
fn index_length(text: &str) -> Option<usize> {
    let close = closer(text.chars().next()?)?;
    let inside = &text[1..];
    let (list, after) = inside.split_at(span(inside, |c| c.is_ascii_digit() || c == ','));
    if !after.starts_with(close) || list.split(',').any(str::is_empty) {
        return None;
    }
    Some(list.len() + 2)
}

/// The bracket that matches an opening one.
pub(super) fn closer(open: char) -> Option<char> {
    match open {
        '(' => Some(')'),
        '[' => Some(']'),
        '{' => Some('}'),
        _ => None,
    }
}

/// The ASCII digit for one of the ten `digits`.
pub(super) fn plain_digit(digits: &str, c: char) -> Option<char> {
    let value = digits.chars().position(|digit| digit == c)?;
    char::from_digit(value as u32, 10)
}
