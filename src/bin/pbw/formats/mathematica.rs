//! A script for Mathematica.

use super::description::Description;
use super::page::Page;
use super::script::{BRACES, MatrixSyntax, Script};
use super::spelling::Naming;
use crate::failure::Outcome;

/// All of Mathematica's own names start with a capital.
const NAMING: Naming = Naming {
    is_safe: |name| name.starts_with(char::is_lowercase),
    prefix: "v",
};

const MATRICES: MatrixSyntax = MatrixSyntax {
    head: "matrices = {",
    open: "{",
    row: BRACES,
    close: |_| "}".into(),
    empty: "{}",
    end: "};",
};

pub fn write(page: &mut Page, result: &Description) -> Outcome {
    let script = Script::start(page, result, &NAMING, comment)?;
    script.comment_on_field_and_algebra(page)?;
    for index in script.spelling.aliased() {
        let wanted = &script.spelling.wanted[index];
        let alias = &script.spelling.written[index];
        let is_free = format!("!NameQ[\"System`{wanted}\"]");
        page.line(format_args!(
            "If[{is_free}, {alias} = Symbol[\"{wanted}\"]];"
        ))?;
    }
    script.write_result(page, "result = {", BRACES, "};")?;
    script.write_matrices(page, &MATRICES)
}

/// A product sign beside a bracket would end the comment.
fn comment(remark: &str) -> String {
    format!("(* {} *)", remark.replace('*', " "))
}
