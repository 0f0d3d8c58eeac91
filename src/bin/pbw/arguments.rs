//! The command line. The comments on its items are the text of `--help`.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, ValueEnum};
use pbw::Verify;

use crate::commands::Command;

const AFTER_HELP: &str = r#"A problem file, or - for standard input, is TOML:

  variables  = ["x", "Dx"]
  relations  = ["Dx*x = x*Dx + 1"]
  generators = ["x*Dx - 1", "Dx^3"]

Its other keys are field, order, side, rank, quotient and eliminate.
Exit status: 0 success, 2 bad input, 3 a limit was reached, 130 interrupted."#;

/// Gröbner bases in noncommutative G-algebras over Q and GF(p), and b-functions.
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP, max_term_width = 120)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub flags: Flags,
}

/// The flags that every subcommand takes.
#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Flags {
    /// How much of the result is checked over Q
    #[arg(long, global = true, value_name = "LEVEL", default_value = "exact", ignore_case = true)]
    pub verify: Level,
    /// The number of threads; 0 means one for each core
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    pub threads: usize,
    /// The seed for the choice of primes; it never changes a result
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// Stop with status 3 after this much time
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Stop with status 3 if a computation needs more memory
    #[arg(long, global = true, value_name = "MIB")]
    pub max_memory: Option<NonZeroUsize>,
    /// Save finished work in this directory, and resume from what is there
    #[arg(long, global = true, value_name = "DIR")]
    pub checkpoint: Option<PathBuf>,
    /// Tell on standard error what is proved, the primes, and the time of each stage
    #[arg(long, global = true)]
    pub report: bool,
    /// Write the report to this file, as JSON
    #[arg(long, global = true, value_name = "FILE")]
    pub report_json: Option<PathBuf>,
    /// Draw no progress bar, even on a terminal
    #[arg(long, global = true)]
    pub no_progress: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Level {
    /// Compare with an independent run at a fresh prime
    Modular,
    /// Also run the final tests over Q, which are a proof for graded input
    Exact,
    /// Prove the result, graded or not
    Certified,
}

impl From<Level> for Verify {
    fn from(level: Level) -> Self {
        match level {
            Level::Modular => Self::Modular,
            Level::Exact => Self::Exact,
            Level::Certified => Self::Certified,
        }
    }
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

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err("expected a positive number of seconds"),
    }
}
