//! A TOML file of strings and lists, which traces an error in a string back to its place in the file.

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use toml_parser::{Source, lexer::TokenKind};

use super::culprit::{closest, excerpt, position};
use super::doubts::{Cause, doubts};
use super::lexer::span;
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::Context;

const NOT_UNICODE: &str = "this character is in an unknown encoding; save the file as UTF-8";

/// The most warnings that are spelt out for one file.
const MAX_WARNINGS: usize = 10;

/// The entries of a file, under the keys that it may have.
pub(crate) struct Document<'a> {
    source: &'a str,
    entries: Vec<(&'static str, Spanned<DeValue<'a>>)>,
}

impl<'a> Document<'a> {
    /// Keys may come in any letter case. One that is not among `keys` is an error.
    pub(crate) fn parse(context: &Context, source: &'a str, keys: &[&'static str]) -> Result<Self> {
        check_depth(context, source)?;
        let table = DeTable::parse(source).map_err(|error| malformed(source, &error))?;
        let mut written: Vec<_> = table.into_inner().into_iter().collect();
        written.sort_by_key(|(key, _)| key.span().start);
        let mut entries: Vec<(&str, _)> = Vec::new();
        for (key, value) in written {
            let (name, refuse) = (key.get_ref().trim(), |message| {
                Err(syntax(source, key.span().start, message))
            });
            let Some(&known) = keys.iter().find(|known| known.eq_ignore_ascii_case(name)) else {
                let abbreviated = || {
                    keys.iter()
                        .copied()
                        .find(|key| key.starts_with(name.trim_end_matches('s')))
                };
                return refuse(
                    match closest(name, keys.iter().copied()).or_else(abbreviated) {
                        Some(meant) => {
                            format!("unknown key '{}'; did you mean '{meant}'?", excerpt(name))
                        }
                        None => format!(
                            "unknown key '{}'; the keys are {}",
                            excerpt(name),
                            keys.join(", ")
                        ),
                    },
                );
            };
            if entries.iter().any(|entry| entry.0 == known) {
                return refuse(format!("the key '{known}' is given twice"));
            }
            entries.push((known, value));
        }
        Ok(Self { source, entries })
    }

    pub(crate) fn get(&self, key: &str) -> Option<Value<'_>> {
        let (key, value) = self.entries.iter().find(|entry| entry.0 == key)?;
        Some(Value {
            source: self.source,
            key,
            value,
        })
    }

    pub(crate) fn require(&self, key: &str) -> Result<Value<'_>> {
        self.get(key)
            .ok_or_else(|| Error::new(ErrorKind::Syntax, format!("the key '{key}' is missing")))
    }

    /// The items of a list, which has none if it is left out.
    pub(crate) fn list(&self, key: &str) -> Result<Vec<Value<'_>>> {
        self.get(key).map_or(Ok(Vec::new()), Value::items)
    }

    /// The warnings about the strings in the lists under `keys`, in the order of the file.
    pub(crate) fn warnings(&self, context: &Context, keys: &[&str]) -> Result<Vec<String>> {
        let (mut warnings, mut more) = (Vec::new(), 0);
        let lists = self.entries.iter().filter(|(key, _)| keys.contains(key));
        let mut pending: Vec<_> = lists.rev().map(|(_, value)| value).collect();
        while let Some(value) = pending.pop() {
            context.check()?;
            if let Some(items) = value.get_ref().as_array() {
                pending.extend(items.iter().rev());
            }
            let Some(text) = value.get_ref().as_str() else {
                continue;
            };
            for doubt in doubts(text) {
                let index = text[..doubt.offset].chars().count();
                let offset = value.span().start + written_offset(&self.source[value.span()], index);
                // Here the file shows whether a line break was an escape.
                if doubt.cause == Cause::Escape && !self.source[offset..].starts_with('\\') {
                    continue;
                }
                if warnings.len() < MAX_WARNINGS {
                    warnings.push(doubt.warning(self.source, offset));
                } else {
                    more += 1;
                }
            }
        }
        warnings.extend((more > 0).then(|| format!("further warnings of these kinds: {more}")));
        Ok(warnings)
    }
}

/// The value of a key, or an item of it.
#[derive(Clone, Copy)]
pub(crate) struct Value<'a> {
    source: &'a str,
    key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Value<'a> {
    pub(crate) fn is_list(self) -> bool {
        self.value.get_ref().is_array()
    }

    pub(crate) fn items(self) -> Result<Vec<Self>> {
        let items = self
            .value
            .get_ref()
            .as_array()
            .ok_or_else(|| self.wrong_type("a list in square brackets"))?;
        Ok(items.iter().map(|value| Self { value, ..self }).collect())
    }

    /// The content of a string, or the digits of a number, which so stays exact.
    pub(crate) fn text(self) -> Result<&'a str> {
        let text = match self.value.get_ref() {
            DeValue::String(text) => text,
            DeValue::Integer(integer) if integer.radix() == 10 => integer.as_str(),
            DeValue::Float(float) if !float.as_str().contains(char::is_alphabetic) => {
                float.as_str()
            }
            _ => return Err(self.wrong_type("text in quotes")),
        };
        match text.find(char::REPLACEMENT_CHARACTER) {
            Some(offset) => Err(self.blame(syntax(text, offset, NOT_UNICODE.into()))),
            None => Ok(text),
        }
    }

    /// Reads the text with `read`, and places any error in the file.
    pub(crate) fn read<T>(self, read: impl FnOnce(&'a str) -> Result<T>) -> Result<T> {
        read(self.text()?).map_err(|error| self.blame(error))
    }

    /// Places `error` at this value. If it has a position already, that is taken to be within the value's text.
    pub(crate) fn blame(self, error: Error) -> Error {
        let within = match (error.position(), self.value.get_ref().as_str()) {
            (Some((line, column)), Some(text)) => {
                let earlier_lines: usize = text
                    .split_inclusive('\n')
                    .take(line - 1)
                    .map(|l| l.chars().count())
                    .sum();
                written_offset(&self.source[self.value.span()], earlier_lines + column - 1)
            }
            _ => 0,
        };
        error.placed(|| position(self.source, self.value.span().start + within))
    }

    fn wrong_type(self, wanted: &str) -> Error {
        let found = excerpt(self.source.get(self.value.span()).unwrap_or_default());
        syntax(
            self.source,
            self.value.span().start,
            format!("'{}' needs {wanted} here, not {found}", self.key),
        )
    }
}

/// The TOML parser recurses into lists and inline tables, which could overflow a small stack.
fn check_depth(context: &Context, source: &str) -> Result<()> {
    let mut depth = 0_usize;
    for token in Source::new(source).lex() {
        context.check()?;
        let refuse = |message: &str| Err(syntax(source, token.span().start(), message.into()));
        match token.kind() {
            TokenKind::LeftCurlyBracket => {
                return refuse("a list needs square brackets, not braces");
            }
            TokenKind::LeftSquareBracket if depth == 2 => {
                return refuse("lists are nested more than two deep");
            }
            TokenKind::LeftSquareBracket => depth += 1,
            TokenKind::RightSquareBracket => depth = depth.saturating_sub(1),
            TokenKind::Equals if depth > 0 => {
                return refuse("a closing bracket or a quote is missing before this");
            }
            _ => {}
        }
    }
    Ok(())
}

/// The offset in a TOML string, with its quotes and escapes, of the character with this index in its content.
fn written_offset(written: &str, index: usize) -> usize {
    let (mut rest, mut passed) = (&written[1..], 0);
    if written.len() >= 6 && (written.starts_with("\"\"\"") || written.starts_with("'''")) {
        rest = written[3..].strip_prefix('\n').unwrap_or(&written[3..]);
    }
    loop {
        let length = match rest.as_bytes() {
            [b'\\', b' ' | b'\t' | b'\n', ..] if written.starts_with('"') => {
                rest = &rest[1 + span(&rest[1..], |c| matches!(c, ' ' | '\t' | '\n'))..];
                continue;
            }
            _ if passed == index => return written.len() - rest.len(),
            [b'\\', escape, ..] if written.starts_with('"') => match escape {
                b'x' => 4,
                b'u' => 6,
                b'U' => 10,
                _ => 2,
            },
            _ => rest.chars().next().map_or(0, char::len_utf8),
        };
        (rest, passed) = (&rest[length..], passed + 1);
    }
}

fn syntax(source: &str, offset: usize, message: String) -> Error {
    Error::new(ErrorKind::Syntax, message).placed(|| position(source, offset))
}

/// Characters that cannot be seen to be wrong get their own explanation.
fn malformed(source: &str, error: &toml::de::Error) -> Error {
    let offset = error.span().map_or(0, |span| span.start);
    let line_start = source
        .as_bytes()
        .iter()
        .take(offset)
        .rposition(|&byte| byte == b'\n')
        .map_or(0, |at| at + 1);
    let cause = source[line_start..]
        .chars()
        .take_while(|&c| c != '\n')
        .find_map(|c| match c {
            char::REPLACEMENT_CHARACTER => {
                Some("the line is in an unknown encoding; save the file as UTF-8")
            }
            '“' | '”' | '„' | '‘' | '’' => {
                Some("the line has typographic quotes; write \"")
            }
            '\u{a0}' | '\u{202f}' => Some("the line has a no-break space"),
            '`' => Some("the line has the backticks of Markdown; remove them"),
            '\\' => Some(
                "a backslash starts an escape between double quotes; put LaTeX in single quotes",
            ),
            _ => None,
        });
    let cause = cause.map(|cause| format!(" ({cause})")).unwrap_or_default();
    syntax(
        source,
        offset,
        format!("not valid TOML: {}{cause}", error.message()),
    )
}
