//! A script for Maple.

use super::description::Description;
use super::page::Page;
use super::script::{MatrixSyntax, SQUARE_BRACKETS, Script};
use super::spelling::{Naming, is_short};
use crate::failure::Outcome;

/// Maple has names as short as `D` and `Pi`.
const NAMING: Naming = Naming {
    is_safe: |name| is_short(name) && name.starts_with(char::is_lowercase),
    prefix: "v_",
};

const MATRICES: MatrixSyntax = MatrixSyntax {
    head: "matrices := [",
    open: "Matrix([",
    row: SQUARE_BRACKETS,
    close: |_| "])".into(),
    empty: "Matrix([])",
    end: "]:",
};

pub fn write(page: &mut Page, result: &Description) -> Outcome {
    let script = Script::start(page, result, &NAMING, |remark| format!("# {remark}"))?;
    script.comment_on_field_and_algebra(page)?;
    for index in script.spelling.aliased() {
        let wanted = &script.spelling.wanted[index];
        let alias = &script.spelling.written[index];
        // Between backquotes even a keyword is a name. It goes in a list, since its value may be a sequence.
        let is_free = format!("type([`{wanted}`], [And(symbol, Not(protected))])");
        page.line(format_args!(
            "if {is_free} then {alias} := `{wanted}` end if:"
        ))?;
    }
    script.write_result(page, "result := [", SQUARE_BRACKETS, "]:")?;
    script.write_matrices(page, &MATRICES)
}
