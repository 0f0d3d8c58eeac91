//! The LaTeX commands that occur in polynomials.

/// The commands for letters, with the characters that they stand for.
#[rustfmt::skip]
const GREEK: &[(&str, char)] = &[
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("zeta", 'ζ'), ("eta", 'η'),
    ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'),
    ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'),
    ("omega", 'ω'), ("varepsilon", 'ε'), ("vartheta", 'θ'), ("varphi", 'φ'), ("Gamma", 'Γ'), ("Delta", 'Δ'),
    ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'), ("Phi", 'Φ'), ("Psi", 'Ψ'),
    ("Omega", 'Ω'),
];

/// The escapes of TOML, Python and C that are a backslash and a letter, by the character that they become.
const ESCAPES: &[(char, char)] = &[
    ('\u{7}', 'a'),
    ('\u{8}', 'b'),
    ('\t', 't'),
    ('\n', 'n'),
    ('\u{b}', 'v'),
    ('\u{c}', 'f'),
    ('\r', 'r'),
    ('\u{1b}', 'e'),
];

/// What a command does in an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Command {
    /// A Greek letter, or `\partial`.
    Letter(char),
    /// `\mathit`, with a name in braces.
    Font,
    Fraction,
    Times,
    /// Spacing, or the size of a bracket.
    Layout,
}

fn meaning(word: &str) -> Option<Command> {
    Some(match word {
        "partial" => Command::Letter('∂'),
        "mathit" | "mathrm" => Command::Font,
        "frac" | "dfrac" | "tfrac" => Command::Fraction,
        "cdot" | "times" => Command::Times,
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "," | ";" | ":"
        | "!" | " " => Command::Layout,
        _ => {
            let &(_, letter) = GREEK.iter().find(|(name, _)| *name == word)?;
            Command::Letter(letter)
        }
    })
}

fn letters(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

/// The word after a leading backslash: its letters, or else one character.
pub(super) fn word(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?;
    rest.get(..letters(rest).len().max(1))
}

/// The known command at the start of `text`, and its length in bytes.
pub(super) fn command(text: &str) -> Option<(Command, usize)> {
    let word = word(text)?;
    Some((meaning(word)?, 1 + word.len()))
}

/// How the Greek letters of a name are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Greek {
    /// `alpha`
    Spelt,
    /// `α`
    Character,
}

/// A name without its commands: `∂_{alpha}` for `\partial_{\alpha}`.
pub(super) fn without_commands(name: &str, greek: Greek) -> String {
    let mut plain = String::new();
    let mut rest = name;
    while let Some(backslash) = rest.find('\\') {
        plain += &rest[..backslash];
        rest = &rest[backslash..];
        let Some((command, length)) = command(rest) else {
            break;
        };
        match command {
            Command::Letter(letter) if letter == '∂' || greek == Greek::Character => {
                plain.push(letter)
            }
            Command::Font | Command::Layout => {}
            _ => plain += &rest[1..length],
        }
        rest = &rest[length..];
    }
    plain + rest
}

/// The command that an escape has swallowed at the start of `text`: `nu` for a line break and `u`.
pub(super) fn swallowed(text: &str) -> Option<String> {
    let (_, first) = ESCAPES
        .iter()
        .find(|(control, _)| text.starts_with(*control))?;
    let word = format!("{first}{}", letters(&text[1..]));
    let is_command = meaning(&word).is_some() || word == "nabla";
    is_command.then_some(word)
}
