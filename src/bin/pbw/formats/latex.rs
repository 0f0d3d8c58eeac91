//! Elements as LaTeX formulas, one a line.

use super::description::Description;
use super::spelling::{Token, tokens};

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu \
    xi pi rho sigma tau upsilon phi chi psi omega";

pub fn lines(ideal: &Description) -> Vec<String> {
    let names = ideal.names();
    let spelt: Vec<String> = names.iter().map(|name| symbol(name, &names)).collect();
    ideal.generators.iter().map(|text| formula(&tokens(text, &names), &spelt)).collect()
}

fn symbol(name: &str, names: &[&str]) -> String {
    if let Some(x) = name.strip_prefix(['D', '∂']).filter(|x| names.contains(x)) {
        return format!("\\partial_{{{}}}", symbol(x, names));
    }
    let (stem, rest) = name.split_at(name.find(|own: char| !own.is_alphabetic() && own != '∂').unwrap_or(name.len()));
    let stem = match stem {
        _ if GREEK.split(' ').any(|letter| letter == stem) => format!("\\{stem}"),
        _ if stem.chars().count() > 1 => format!("\\mathit{{{stem}}}"),
        _ => stem.into(),
    };
    let indices: Vec<&str> = rest.split(|own: char| !own.is_alphanumeric()).filter(|own| !own.is_empty()).collect();
    if indices.is_empty() { stem } else { format!("{stem}_{{{}}}", indices.join(",")) }
}

fn formula(mut rest: &[Token], names: &[String]) -> String {
    use Token::{Digits, Name, Sign};
    // Behind a slash that stays, a product without a sign would seem to belong to the denominator.
    let keeps_slash = rest.windows(3).any(|own| {
        matches!(own, [Name(_) | Sign(_), Sign("/"), _] | [_, Sign("/"), Name(_) | Sign(_)] | [Sign("^"), _, Sign("/")])
    });
    let mut text = String::new();
    while !rest.is_empty() {
        let (piece, length) = match *rest {
            [Sign("^"), Digits(exponent), ..] => (format!("^{{{exponent}}}"), 2),
            [Digits(above), Sign("/"), Digits(below), ..] => (format!("\\frac{{{above}}}{{{below}}}"), 3),
            [Name(index), ..] => (names[index].clone(), 1),
            [Sign("*"), ..] => (if keeps_slash { " \\cdot " } else { " " }.into(), 1),
            [Sign(open @ ("(" | "[")), ..] => (format!("\\left{open}"), 1),
            [Sign(close @ (")" | "]")), ..] => (format!("\\right{close}"), 1),
            [Sign(own) | Digits(own), ..] => (own.into(), 1),
            [] => break,
        };
        text += &piece;
        rest = &rest[length..];
    }
    text
}
