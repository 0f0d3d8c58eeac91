//! The command line. The comments on its items are the text of `--help`.

use std::ffi::OsString;

use clap::Parser;

use crate::commands::Command;
use crate::flags::Flags;

const AFTER_HELP: &str = r#"A problem file, or - for standard input, is TOML:

  variables  = ["x", "Dx"]
  relations  = ["Dx*x = x*Dx + 1"]
  generators = ["x*Dx - 1", "Dx^3"]

Its other keys are field, parameters, modulus, order, side, rank, quotient and eliminate.
Exit status: 0 success, 2 bad input, 3 a limit was reached, 130 interrupted."#;

/// Gröbner bases in noncommutative G-algebras and over rational functions, and b-functions.
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP, max_term_width = 120)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub flags: Flags,
}

impl Arguments {
    /// Exits if the arguments are wrong, or only ask for help.
    pub fn from_environment() -> Self {
        Self::parse_from(std::env::args_os().map(shield_minus))
    }
}

/// Puts a blank before an argument such as `-x^2+y`, so that it is not taken for flags. Letting expressions start
/// with a hyphen instead would make them swallow the flags that follow.
fn shield_minus(argument: OsString) -> OsString {
    match argument.to_str().and_then(|text| text.strip_prefix('-')) {
        Some(rest) if !rest.starts_with('-') && !rest.bytes().all(|byte| byte.is_ascii_alphabetic()) => {
            format!(" -{rest}").into()
        }
        _ => argument,
    }
}
