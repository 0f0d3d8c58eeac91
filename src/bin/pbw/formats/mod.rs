//! The forms of `--format`. Each writes a `description` of a result to a `page`, as the library prints its elements.
//!
//! `data` has the forms that keep everything, and `latex` the one for papers. The others are scripts for `singular`,
//! `macaulay2`, `sage`, `maple` and `mathematica`. They share the parts in `script`, and get their names from
//! `spelling`.

mod data;
mod description;
mod latex;
mod macaulay2;
mod maple;
mod mathematica;
mod page;
mod sage;
mod script;
mod singular;
mod spelling;

use clap::ValueEnum;
pub use description::Description;
pub use page::{Lines, Page};
use pbw::for_command::{Delimiters, Style};

use crate::failure::Outcome;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Problem,
    Json,
    Latex,
    Singular,
    #[value(alias = "m2")]
    Macaulay2,
    Sage,
    Maple,
    Mathematica,
}

/// One item a line.
const LINES: Delimiters = Delimiters::new("", "", "\n");

impl Format {
    pub fn write(self, page: &mut Page, result: &Description) -> Outcome {
        match self {
            Self::Text => page.generators(result, Style::PLAIN, LINES),
            Self::Problem => data::problem_file(page, result),
            Self::Json => data::json(page, result),
            Self::Latex => latex::write(page, result),
            Self::Singular => singular::write(page, result),
            Self::Macaulay2 => macaulay2::write(page, result),
            Self::Sage => sage::write(page, result),
            Self::Maple => maple::write(page, result),
            Self::Mathematica => mathematica::write(page, result),
        }
    }
}
