//! Reading and printing elements, orders and relations.
//!
//! An error from this layer is placed at a line and column of the text that was handed in.

mod decimal;
mod document;
mod encoding;
mod expression;
mod lexer;
mod names;
mod order;
mod print;
mod relation;
#[cfg(feature = "capi")]
pub(crate) mod term_lists;

pub(crate) use document::{Document, Value};
pub(crate) use encoding::decode;
pub(crate) use expression::Reader;
pub(crate) use names::{declare, find_variable, variables_in};
pub(crate) use order::{order_text, parse_order};
pub(crate) use print::Printer;
pub(crate) use relation::{RelationReader, relation_text};

/// The line and column of a byte offset, counted from 1 in characters.
pub(crate) fn position(text: &str, offset: usize) -> (usize, usize) {
    let before = text.char_indices().take_while(|&(at, _)| at < offset);
    before.fold((1, 1), |(line, column), (_, c)| if c == '\n' { (line + 1, 1) } else { (line, column + 1) })
}

/// The start of a piece of input, made fit for a message.
pub(crate) fn excerpt(text: &str) -> String {
    let mut characters = text.chars();
    let shown = |c: char| if c.is_control() { c.escape_default().collect() } else { c.to_string() };
    let start: String = characters.by_ref().take(60).map(shown).collect();
    if characters.next().is_some() { start + "..." } else { start }
}

/// The candidate of which `word` is most likely a misspelling.
pub(crate) fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = excerpt(word).to_lowercase();
    let distances = candidates.into_iter().map(|c| (strsim::osa_distance(&word, &excerpt(c).to_lowercase()), c));
    let (distance, best) = distances.min_by_key(|entry| entry.0)?;
    (distance <= word.chars().count().div_ceil(2).min(3) && distance < word.chars().count()).then_some(best)
}
