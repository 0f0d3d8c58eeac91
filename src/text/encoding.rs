//! The bytes of a file as text, however an editor saved it.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

/// Reads UTF-8, UTF-16 or UTF-32, drops a byte-order mark, and turns every line ending into `\n`.
///
/// Bytes in any other encoding become U+FFFD, which does no harm in a comment and is refused elsewhere.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    // The library goes by the mark, and has no UTF-32. Zero bytes show that, and UTF-16 without a mark.
    let unless_marked = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => return utf32(bytes, u32::from_le_bytes),
        [0, 0, ..] => return utf32(bytes, u32::from_be_bytes),
        [_, 0, ..] => UTF_16LE,
        [0, _, ..] => UTF_16BE,
        _ => UTF_8,
    };
    let (text, ..) = unless_marked.decode(bytes);
    normalized(text)
}

fn utf32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    let character = |unit: &[u8]| char::from_u32(number(unit.try_into().ok()?));
    let characters = bytes
        .chunks(4)
        .map(|unit| character(unit).unwrap_or(char::REPLACEMENT_CHARACTER));
    normalized(characters.collect())
}

fn normalized(text: Cow<'_, str>) -> Cow<'_, str> {
    if !text.starts_with('\u{feff}') && !text.contains('\r') {
        return text;
    }
    let unmarked = text.trim_start_matches('\u{feff}');
    unmarked.replace("\r\n", "\n").replace('\r', "\n").into()
}
