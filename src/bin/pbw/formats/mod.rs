//! The forms of `--format`. Each is written from a `description` of an ideal and its algebra.
//!
//! `data` has the forms that keep everything, `latex` the one for papers, and `systems` those that another system
//! reads. The last two go through the printed text by `spelling`.

mod data;
mod description;
mod latex;
mod spelling;
mod systems;

use clap::ValueEnum;
pub use description::Description;
use pbw::Options;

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

impl Format {
    pub fn lines(self, ideal: &Description, options: &Options) -> pbw::Result<Vec<String>> {
        Ok(match self {
            Self::Text => ideal.generators.clone(),
            Self::Problem => data::problem_file(ideal),
            Self::Json => vec![data::json(ideal)],
            Self::Latex => latex::lines(ideal),
            Self::Singular => systems::singular(ideal),
            Self::Macaulay2 => systems::macaulay2(ideal),
            Self::Sage => systems::sage(ideal, options)?,
            Self::Maple => systems::maple(ideal),
            Self::Mathematica => systems::mathematica(ideal),
        })
    }
}
