//! Elements as LaTeX formulas, one a line.

use pbw::for_command::{Delimiters, Dialect, Style};

use super::LINES;
use super::description::Description;
use super::page::Page;
use crate::failure::Outcome;

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu \
    xi pi rho sigma tau upsilon phi chi psi omega";

pub fn write(page: &mut Page, result: &Description) -> Outcome {
    let names = result.names();
    let symbols: Vec<String> = names.iter().map(|name| symbol(name, &names)).collect();
    let style = Style {
        dialect: Dialect::Latex,
        names: Some(&symbols),
        vector: Delimiters::new("\\left[", ", ", "\\right]"),
    };
    page.generators(result, style, LINES)?;
    let row_style = Style {
        vector: Delimiters::new("", " & ", ""),
        ..style
    };
    for (variable, rows) in symbols.iter().zip(result.matrices.unwrap_or_default()) {
        page.text(format_args!("{variable} \\mapsto \\begin{{pmatrix}} "))?;
        page.elements(rows, row_style, Delimiters::new("", " \\\\ ", ""))?;
        page.line(" \\end{pmatrix}")?;
    }
    Ok(())
}

/// One of the `names` as a letter with indices, such as `\partial_{x}` or `\alpha_{1,2}`.
fn symbol(name: &str, names: &[String]) -> String {
    if let Some(coordinate) = name.strip_prefix(['D', '∂'])
        && names.iter().any(|other| other == coordinate)
    {
        return format!("\\partial_{{{}}}", symbol(coordinate, names));
    }
    let stem_end = name.find(|c: char| !c.is_alphabetic() && c != '∂');
    let (stem, rest) = name.split_at(stem_end.unwrap_or(name.len()));
    let letter = if GREEK.split(' ').any(|greek| greek == stem) {
        format!("\\{stem}")
    } else if stem.chars().count() > 1 {
        format!("\\mathit{{{stem}}}")
    } else {
        stem.into()
    };
    let parts = rest.split(|c: char| !c.is_alphanumeric());
    let indices: Vec<&str> = parts.filter(|part| !part.is_empty()).collect();
    if indices.is_empty() {
        letter
    } else {
        format!("{letter}_{{{}}}", indices.join(","))
    }
}
