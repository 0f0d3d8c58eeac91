//! The library's printed text in pieces, to be spelt in another way.

/// A piece of printed text.
#[derive(Clone, Copy, PartialEq)]
pub enum Token<'a> {
    /// The name with this index.
    Name(usize),
    Digits(&'a str),
    /// Any other character.
    Sign(&'a str),
}

/// The pieces of `text`, which was printed with these `names`.
pub fn tokens<'a>(mut text: &'a str, names: &[&str]) -> Vec<Token<'a>> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let digits = text.bytes().take_while(u8::is_ascii_digit).count();
        let matches = (0..names.len()).filter(|&index| text.starts_with(names[index]));
        let (token, length) = match matches.max_by_key(|&index| names[index].len()) {
            Some(index) => (Token::Name(index), names[index].len()),
            None if digits > 0 => (Token::Digits(&text[..digits]), digits),
            None => (Token::Sign(&text[..first.len_utf8()]), first.len_utf8()),
        };
        tokens.push(token);
        text = &text[length..];
    }
    tokens
}

/// Names of ASCII letters and digits, which every system reads. None is `reserved`, and no two are equal.
pub fn plain_names(names: &[&str], is_reserved: impl Fn(&str) -> bool) -> Vec<String> {
    let mut plain: Vec<String> = Vec::new();
    for &name in names {
        let mut own: String = name
            .replace('∂', "D")
            .chars()
            .filter(char::is_ascii_alphanumeric)
            .collect();
        let is_taken = |own: &str| {
            is_reserved(own)
                || plain.iter().any(|other| other == own)
                || (own != name && names.contains(&own))
        };
        while !own.starts_with(|first: char| first.is_ascii_alphabetic()) || is_taken(&own) {
            own.insert(0, 'v');
        }
        plain.push(own);
    }
    plain
}
