//! The bytes of a file as text, however an editor saved it.

use std::borrow::Cow;

/// Reads UTF-8, UTF-16 or UTF-32, drops a byte-order mark, and turns every line ending into `\n`.
///
/// Bytes in any other encoding become U+FFFD, which does no harm in a comment and is refused elsewhere.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    // Without a mark, the zero bytes of a first character in ASCII show the encoding.
    let mut text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes).into(),
        [0, 0, ..] => utf32(bytes, u32::from_be_bytes).into(),
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes).into(),
        [0xfe, 0xff, ..] | [0, _, ..] => utf16(bytes, u16::from_be_bytes).into(),
        _ => str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed),
    };
    if text.starts_with('\u{feff}') || text.contains('\r') {
        text = text
            .trim_start_matches('\u{feff}')
            .replace("\r\n", "\n")
            .replace('\r', "\n")
            .into();
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (units, rest) = bytes.as_chunks();
    characters(
        char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok),
        rest,
    )
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let (units, rest) = bytes.as_chunks();
    characters(units.iter().copied().map(unit).map(char::from_u32), rest)
}

/// `rest` is what a truncated file has of its last character.
fn characters(decoded: impl Iterator<Item = Option<char>>, rest: &[u8]) -> String {
    decoded
        .chain(rest.first().map(|_| None))
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}
