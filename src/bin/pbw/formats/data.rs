//! Problem files, for the next command to read, and the same keys as JSON.
//!
//! Both write strings alike, and no name has a character that needs an escape.

use pbw::Side;
use pbw::for_command::{Delimiters, Style, is_commutative};
use serde_json::json;

use super::description::Description;
use super::page::Page;
use super::script::relation_texts;
use crate::failure::Outcome;

const STRINGS_IN_JSON: Delimiters = Delimiters::new("\"", ",", "\"");
const LISTS_IN_JSON: Delimiters = Delimiters::new("", ",", "");
const VECTORS_IN_JSON: Style = Style {
    vector: Delimiters::new("[\"", "\",\"", "\"]"),
    ..Style::PLAIN
};

const STRINGS_IN_TOML: Delimiters = Delimiters::new("  \"", "", "\",\n");
const LISTS_IN_TOML: Delimiters = Delimiters::new("  ", "", ",\n");
const VECTORS_IN_TOML: Style = Style {
    vector: Delimiters::new("[\"", "\", \"", "\"]"),
    ..Style::PLAIN
};

/// One object, with its keys in alphabetical order.
pub fn json(page: &mut Page, result: &Description) -> Outcome {
    let algebra = result.algebra;
    page.text(format_args!(r#"{{"eliminate":{}"#, json!(result.eliminate)))?;
    page.text(format_args!(r#","field":"{}""#, result.prime_field()))?;
    page.text(r#","generators":["#)?;
    if result.rank.is_some() {
        page.generators(result, VECTORS_IN_JSON, LISTS_IN_JSON)?;
    } else {
        page.generators(result, Style::PLAIN, STRINGS_IN_JSON)?;
    }
    if let Some(matrices) = result.matrices {
        page.text(r#"],"matrices":["#)?;
        for (index, rows) in matrices.iter().enumerate() {
            page.text(if index == 0 { "[" } else { ",[" })?;
            page.elements(rows, VECTORS_IN_JSON, LISTS_IN_JSON)?;
            page.text("]")?;
        }
    }
    page.text(format_args!(
        r#"],"modulus":{}"#,
        json!(algebra.field().modulus())
    ))?;
    page.text(format_args!(r#","order":"{}""#, algebra.order()))?;
    page.text(format_args!(
        r#","parameters":{}"#,
        json!(algebra.field().parameters())
    ))?;
    page.text(r#","quotient":["#)?;
    page.elements(
        &algebra.quotient_generators(),
        Style::PLAIN,
        STRINGS_IN_JSON,
    )?;
    page.text(format_args!(r#"],"rank":{}"#, json!(result.rank)))?;
    page.text(r#","relations":["#)?;
    page.items(
        relation_texts(algebra, &result.names(), Style::PLAIN),
        STRINGS_IN_JSON,
    )?;
    page.text(format_args!(r#"],"side":"{}""#, side_name(result.side)))?;
    page.line(format_args!(
        r#","variables":{}}}"#,
        json!(algebra.variables())
    ))
}

pub fn problem_file(page: &mut Page, result: &Description) -> Outcome {
    let algebra = result.algebra;
    let field = algebra.field();
    page.line(format_args!("field = \"{}\"", result.prime_field()))?;
    if !field.parameters().is_empty() {
        write_names(page, "parameters", field.parameters())?;
    }
    if let Some(modulus) = field.modulus() {
        page.line(format_args!("modulus = \"{modulus}\""))?;
    }
    write_names(page, "variables", algebra.variables())?;
    page.line(format_args!("order = \"{}\"", algebra.order()))?;
    if is_commutative(algebra) {
        page.line("relations = []")?;
    } else {
        page.line("relations = [")?;
        page.items(
            relation_texts(algebra, &result.names(), Style::PLAIN),
            STRINGS_IN_TOML,
        )?;
        page.line("]")?;
    }
    let quotient = algebra.quotient_generators();
    if !quotient.is_empty() {
        page.line("quotient = [")?;
        page.elements(&quotient, Style::PLAIN, STRINGS_IN_TOML)?;
        page.line("]")?;
    }
    page.line(format_args!("side = \"{}\"", side_name(result.side)))?;
    if let Some(rank) = result.rank {
        page.line(format_args!("rank = {rank}"))?;
    }
    page.text("generators = [")?;
    if !result.is_empty() {
        page.line("")?;
    }
    if result.rank.is_some() {
        page.generators(result, VECTORS_IN_TOML, LISTS_IN_TOML)?;
    } else {
        page.generators(result, Style::PLAIN, STRINGS_IN_TOML)?;
    }
    page.line("]")?;
    if !result.eliminate.is_empty() {
        write_names(page, "eliminate", result.eliminate)?;
    }
    Ok(())
}

/// The names to eliminate may come straight from a flag, and so get their escapes.
fn write_names(page: &mut Page, key: &str, names: &[String]) -> Outcome {
    let strings: Vec<String> = names.iter().map(|name| json!(name).to_string()).collect();
    page.line(format_args!("{key} = [{}]", strings.join(", ")))
}

fn side_name(side: Side) -> &'static str {
    match side {
        Side::Left => "left",
        Side::Right => "right",
        Side::TwoSided => "two-sided",
    }
}
