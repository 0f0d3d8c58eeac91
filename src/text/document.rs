//! A TOML file of strings and lists, which traces an error in a string back to its place in the file.

use rustc_hash::FxHashMap;
use toml::Spanned;
use toml::de::{DeTable, DeValue};
use toml_parser::{Source, lexer::TokenKind};

use super::culprit::{closest, excerpt, position};
use super::doubts::{Cause, Doubt, doubts};
use super::lexer::span;
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::Context;

const NOT_UNICODE: &str = "this character is in an unknown encoding; save the file as UTF-8";

/// The most warnings that are spelt out for one file.
const MAX_WARNINGS: usize = 10;

/// The doubts that were noticed in reading, by the [offset](Value::offset) of their string.
pub(crate) type Findings = FxHashMap<usize, Doubt>;

/// The entries of a file, under the keys that it may have.
pub(crate) struct Document<'a> {
    source: &'a str,
    /// In the order of the file.
    entries: Vec<Entry<'a>>,
}

struct Entry<'a> {
    key: &'static str,
    value: Spanned<DeValue<'a>>,
}

impl<'a> Document<'a> {
    /// Keys may come in any letter case. One that is not among `keys` is an error.
    pub(crate) fn parse(context: &Context, source: &'a str, keys: &[&'static str]) -> Result<Self> {
        check_depth(context, source)?;
        let table = DeTable::parse(source).map_err(|error| malformed(source, &error))?;
        let mut written: Vec<_> = table.into_inner().into_iter().collect();
        written.sort_by_key(|(name, _)| name.span().start);
        let mut entries: Vec<Entry> = Vec::new();
        for (name, value) in written {
            let offset = name.span().start;
            let name = name.get_ref().trim();
            let Some(&key) = keys.iter().find(|key| key.eq_ignore_ascii_case(name)) else {
                return Err(syntax(source, offset, unknown_key(name, keys)));
            };
            if entries.iter().any(|entry| entry.key == key) {
                let message = format!("the key '{key}' is given twice");
                return Err(syntax(source, offset, message));
            }
            entries.push(Entry { key, value });
        }
        Ok(Self { source, entries })
    }

    pub(crate) fn get(&self, key: &str) -> Option<Value<'_>> {
        let entry = self.entries.iter().find(|entry| entry.key == key)?;
        Some(Value {
            source: self.source,
            key: entry.key,
            value: &entry.value,
        })
    }

    /// What `read` makes of the text under `key`, if the file has that.
    pub(crate) fn read<T>(
        &self,
        key: &str,
        read: impl FnOnce(&str) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key).map(|value| value.read(read)).transpose()
    }

    /// Places `error` at the value of `key`, if the file has that.
    pub(crate) fn blame(&self, key: &str, error: Error) -> Error {
        match self.get(key) {
            Some(value) => value.blame(error),
            None => error,
        }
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
    pub(crate) fn warnings(
        &self,
        context: &Context,
        keys: &[&str],
        mut findings: Findings,
    ) -> Result<Vec<String>> {
        let mut warnings = Vec::new();
        let mut more = 0;
        let lists = self
            .entries
            .iter()
            .filter(|entry| keys.contains(&entry.key));
        let mut pending: Vec<_> = lists.rev().map(|entry| &entry.value).collect();
        while let Some(value) = pending.pop() {
            context.check()?;
            if let Some(items) = value.get_ref().as_array() {
                pending.extend(items.iter().rev());
            }
            let Some(text) = value.get_ref().as_str() else {
                continue;
            };
            for doubt in doubts(text, findings.remove(&value.span().start)) {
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
        if more > 0 {
            warnings.push(format!("further warnings of these kinds: {more}"));
        }
        Ok(warnings)
    }
}

fn unknown_key(name: &str, keys: &[&str]) -> String {
    let singular = name.trim_end_matches('s');
    let misspelt = closest(name, keys.iter().copied());
    let abbreviated = keys.iter().copied().find(|key| key.starts_with(singular));
    let advice = match misspelt.or(abbreviated) {
        Some(meant) => format!("did you mean '{meant}'?"),
        None => format!("the keys are {}", keys.join(", ")),
    };
    format!("unknown key '{}'; {advice}", excerpt(name))
}

/// The value of a key, or an item of it.
#[derive(Clone, Copy)]
pub(crate) struct Value<'a> {
    source: &'a str,
    key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Value<'a> {
    /// Where it starts in the file.
    pub(crate) fn offset(self) -> usize {
        self.value.span().start
    }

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
        let mut offset = self.offset();
        if let Some((line, column)) = error.position()
            && let Some(text) = self.value.get_ref().as_str()
        {
            let earlier_lines = text.split_inclusive('\n').take(line - 1);
            let line_start: usize = earlier_lines.map(|line| line.chars().count()).sum();
            offset += written_offset(&self.source[self.value.span()], line_start + column - 1);
        }
        error.placed(|| position(self.source, offset))
    }

    fn wrong_type(self, wanted: &str) -> Error {
        let found = excerpt(self.source.get(self.value.span()).unwrap_or_default());
        let message = format!("'{}' needs {wanted} here, not {found}", self.key);
        syntax(self.source, self.offset(), message)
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
    let mut rest = &written[1..];
    let mut passed = 0;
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
        rest = &rest[length..];
        passed += 1;
    }
}

fn syntax(source: &str, offset: usize, message: String) -> Error {
    Error::new(ErrorKind::Syntax, message).placed(|| position(source, offset))
}

/// Characters that cannot be seen to be wrong get their own explanation.
fn malformed(source: &str, error: &toml::de::Error) -> Error {
    let offset = error.span().map_or(0, |span| span.start);
    let before = &source.as_bytes()[..offset.min(source.len())];
    let line_break = before.iter().rposition(|&byte| byte == b'\n');
    let line_start = line_break.map_or(0, |at| at + 1);
    let mut line = source[line_start..].chars().take_while(|&c| c != '\n');
    let mut message = format!("not valid TOML: {}", error.message());
    if let Some(cause) = line.find_map(unseen_fault) {
        message += &format!(" ({cause})");
    }
    syntax(source, offset, message)
}

fn unseen_fault(character: char) -> Option<&'static str> {
    Some(match character {
        char::REPLACEMENT_CHARACTER => "the line is in an unknown encoding; save the file as UTF-8",
        '“' | '”' | '„' | '‘' | '’' => "the line has typographic quotes; write \"",
        '\u{a0}' | '\u{202f}' => "the line has a no-break space",
        '`' => "the line has the backticks of Markdown; remove them",
        '\\' => "a backslash starts an escape between double quotes; put LaTeX in single quotes",
        _ => return None,
    })
}
