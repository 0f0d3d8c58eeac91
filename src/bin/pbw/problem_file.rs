//! Ideals as problem files, for the next command to read.

use std::fmt::Display;

use pbw::{Element, Ideal, Side};

use crate::failure::Outcome;
use crate::report::list;
use crate::shell::Shell;

pub fn print_problem(shell: &Shell, ideal: &Ideal, eliminate: &[String]) -> Outcome {
    let algebra = ideal.algebra();
    let field = match algebra.characteristic() {
        0 => "QQ".into(),
        p => format!("GF({p})"),
    };
    let side = match ideal.side() {
        Side::Left => "left",
        Side::Right => "right",
        Side::TwoSided => "two-sided",
    };
    let quotient = Element::to_strings(&algebra.quotient_generators(), &shell.options())?;
    let generator = |text: &String| match text.strip_prefix('[').and_then(|vector| vector.strip_suffix(']')) {
        Some(entries) => row(entries.split(", ")),
        None => quoted(text),
    };
    let generators = Element::to_strings(ideal.generators(), &shell.options())?;
    let entries = [
        ("field", Some(quoted(field))),
        ("parameters", (!algebra.field().parameters().is_empty()).then(|| row(algebra.field().parameters()))),
        ("modulus", algebra.field().modulus().map(quoted)),
        ("variables", Some(row(algebra.variables()))),
        ("order", Some(quoted(algebra.order()))),
        ("relations", Some(column(algebra.relations().iter().map(quoted)))),
        ("quotient", (!quotient.is_empty()).then(|| column(quotient.iter().map(quoted)))),
        ("side", Some(quoted(side))),
        ("rank", ideal.rank().map(|rank| rank.to_string())),
        ("generators", Some(column(generators.iter().map(generator)))),
        ("eliminate", (!eliminate.is_empty()).then(|| row(eliminate))),
    ];
    shell.print_lines(entries.into_iter().filter_map(|(key, value)| Some(format!("{key} = {}", value?))))
}

/// No name or expression has a character that TOML would need escaped.
fn quoted(text: impl Display) -> String {
    format!("\"{text}\"")
}

fn row(texts: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", list(&texts.into_iter().map(quoted).collect::<Vec<_>>()))
}

fn column(values: impl Iterator<Item = String>) -> String {
    let lines: String = values.map(|value| format!("  {value},\n")).collect();
    if lines.is_empty() { "[]".into() } else { format!("[\n{lines}]") }
}
