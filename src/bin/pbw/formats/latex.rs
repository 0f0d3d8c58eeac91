//! Elements as LaTeX formulas, one a line.

use super::description::{Description, matrix_entries};
use super::spelling::Token::{self, Digits, Name, Sign};
use super::spelling::tokens;

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu \
    xi pi rho sigma tau upsilon phi chi psi omega";

pub fn lines(ideal: &Description) -> Vec<String> {
    let names = ideal.names();
    let spelt: Vec<String> = names.iter().map(|name| symbol(name, &names)).collect();
    let write = |text: &str| formula(&tokens(text, &names), &spelt);
    let row = |entries: Vec<&str>| {
        entries
            .into_iter()
            .map(write)
            .collect::<Vec<_>>()
            .join(" & ")
    };
    let matrix = |(variable, rows): (&String, &Vec<String>)| {
        let rows = matrix_entries(rows)
            .into_iter()
            .map(row)
            .collect::<Vec<_>>()
            .join(" \\\\ ");
        format!("{variable} \\mapsto \\begin{{pmatrix}} {rows} \\end{{pmatrix}}")
    };
    let matrices = spelt
        .iter()
        .zip(ideal.matrices.iter().flatten())
        .map(matrix);
    ideal
        .generators
        .iter()
        .map(|text| write(text))
        .chain(matrices)
        .collect()
}

fn symbol(name: &str, names: &[&str]) -> String {
    if let Some(x) = name.strip_prefix(['D', '∂']).filter(|x| names.contains(x)) {
        return format!("\\partial_{{{}}}", symbol(x, names));
    }
    let (stem, rest) = name.split_at(
        name.find(|own: char| !own.is_alphabetic() && own != '∂')
            .unwrap_or(name.len()),
    );
    let stem = match stem {
        _ if GREEK.split(' ').any(|letter| letter == stem) => format!("\\{stem}"),
        _ if stem.chars().count() > 1 => format!("\\mathit{{{stem}}}"),
        _ => stem.into(),
    };
    let indices: Vec<&str> = rest
        .split(|own: char| !own.is_alphanumeric())
        .filter(|own| !own.is_empty())
        .collect();
    if indices.is_empty() {
        stem
    } else {
        format!("{stem}_{{{}}}", indices.join(","))
    }
}

/// The place of the first of `signs` that stands in no brackets of its own, or else the end.
fn find_outer(tokens: &[Token], signs: &[&str]) -> usize {
    let mut depth = 0;
    let is_wanted = |token: &Token| {
        let is_wanted = depth == 0 && matches!(token, Sign(sign) if signs.contains(sign));
        depth += i32::from(matches!(token, Sign("(" | "[")))
            - i32::from(matches!(token, Sign(")" | "]")));
        is_wanted
    };
    tokens.iter().position(is_wanted).unwrap_or(tokens.len())
}

/// Products, and the signs and commas between them.
fn formula(mut rest: &[Token], names: &[String]) -> String {
    let mut text = String::new();
    loop {
        let (own, after) = rest.split_at(find_outer(rest, &[" ", "-", ","]));
        text += &product(own, names);
        let [Sign(sign), after @ ..] = after else {
            return text;
        };
        text += sign;
        rest = after;
    }
}

/// All before a slash is the numerator, and the one factor after it the denominator.
fn product(tokens: &[Token], names: &[String]) -> String {
    let (above, [_, after @ ..]) = tokens.split_at(find_outer(tokens, &["/"])) else {
        return factors(tokens, names);
    };
    let (below, rest) = after.split_at(find_outer(after, &["*"]));
    let bare = |part: &[Token]| match part {
        [Sign("("), inner @ .., Sign(")")] if find_outer(inner, &[")"]) == inner.len() => {
            formula(inner, names)
        }
        _ => factors(part, names),
    };
    format!(
        "\\frac{{{}}}{{{}}}{}",
        bare(above),
        bare(below),
        product(rest, names)
    )
}

fn factors(mut rest: &[Token], names: &[String]) -> String {
    let mut text = String::new();
    loop {
        let (piece, length) = match *rest {
            [Sign("^"), Digits(exponent), ..] => (format!("^{{{exponent}}}"), 2),
            [Name(index), ..] => (names[index].clone(), 1),
            [Sign("*"), ..] => (" ".into(), 1),
            [Sign(open @ ("(" | "[")), ref after @ ..] => {
                let (close, end) = (
                    if open == "(" { ")" } else { "]" },
                    find_outer(after, &[")", "]"]),
                );
                (
                    format!(
                        "\\left{open}{}\\right{close}",
                        formula(&after[..end], names)
                    ),
                    end + 2,
                )
            }
            [Sign(own) | Digits(own), ..] => (own.into(), 1),
            [] => return text,
        };
        text += &piece;
        rest = &rest[length..];
    }
}
