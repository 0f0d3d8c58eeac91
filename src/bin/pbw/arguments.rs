//! The command line. The comments on its items are the text of `--help`.

use std::ffi::OsString;

use clap::{CommandFactory, FromArgMatches, Parser};

use crate::commands::{Command, overview};
use crate::flags::Flags;

const AFTER_HELP: &str = r#"A problem file, or - for standard input, is TOML:

  weyl       = ["x"]   # the variables x and Dx, with Dx*x = x*Dx + 1
  generators = ["x*Dx - 1", "Dx^3"]

Its other keys are variables, relations, field, parameters, modulus, order, side, rank, quotient and eliminate.

Examples:
  pbw gb system.toml --order lp --format singular
  pbw bernstein-sato 'x^2 - y^3' --factored
  pbw gkz 1,1,1 0,1,2 --beta 1/2,1/3 | pbw holonomic-rank -
  pbw integration system.toml --along x

Exit status: 0 success, 2 bad input, 3 a limit was reached, 130 interrupted."#;

/// Gröbner bases in noncommutative G-algebras and over rational functions, and b-functions.
#[derive(Parser)]
#[command(name = "pbw", version, after_help = AFTER_HELP, max_term_width = 120)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub flags: Flags,
}

impl Arguments {
    /// Exits if the arguments are wrong, or only ask for help.
    pub fn from_environment() -> Self {
        let words: Vec<OsString> = std::env::args_os().map(shield_minus).collect();
        if let Ok(arguments) = Self::try_parse_from(&words) {
            return arguments;
        }
        // Laying out the overview takes longer than a small computation, so only a call that fails or asks for help
        // does it.
        let usage = "{about}\n\n{usage-heading} {usage}";
        let template = format!(
            "{usage}\n\n{}\nOptions:\n{{options}}{{after-help}}",
            overview()
        );
        let matches = definition()
            .help_template(template)
            .get_matches_from(&words);
        Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
    }
}

pub fn definition() -> clap::Command {
    Arguments::command()
}

/// Puts a blank before an argument such as `-x^2+y`, so that it is not taken for flags. Letting expressions start
/// with a hyphen instead would make them swallow the flags that follow.
fn shield_minus(argument: OsString) -> OsString {
    let Some(rest) = argument.to_str().and_then(|text| text.strip_prefix('-')) else {
        return argument;
    };
    let could_be_flags =
        rest.starts_with('-') || rest.bytes().all(|byte| byte.is_ascii_alphabetic());
    if could_be_flags {
        return argument;
    }
    format!(" -{rest}").into()
}

/// An argument as it was typed, without the blank of [`shield_minus`].
pub fn unshielded(argument: &str) -> String {
    match argument.strip_prefix(" -") {
        Some(rest) => format!("-{rest}"),
        None => argument.into(),
    }
}
