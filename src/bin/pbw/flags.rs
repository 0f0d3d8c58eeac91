//! The flags that every subcommand takes. The comments on its items are the text of `--help`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use pbw::{Overrides, Side, Verify};

use crate::commands::split_names;
use crate::formats::Format;

/// The common options.
#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Flags {
    /// How much of the result is proved [default: exact]
    #[arg(long, global = true, value_name = "LEVEL", ignore_case = true)]
    pub verify: Option<Level>,
    /// How elements and bases are printed
    #[arg(long, global = true, ignore_case = true, default_value = "text")]
    pub format: Format,
    /// The monomial order, such as lp or "dp(4),lp(1)", in place of the file's
    #[arg(long, global = true)]
    pub order: Option<String>,
    /// The side of the ideal, in place of the file's
    #[arg(long, global = true, ignore_case = true)]
    pub side: Option<SideName>,
    /// The variables to eliminate, separated by commas, in place of the file's
    #[arg(long, global = true, value_name = "NAMES")]
    pub eliminate: Option<String>,
    /// The number of threads; 0 means one for each core
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    pub threads: usize,
    /// The seed for the choice of primes, which depends on the problem too
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// Stop with status 3 after this much time: seconds, or 5m, 2h, 1d
    #[arg(long, global = true, value_name = "TIME", value_parser = time)]
    pub timeout: Option<Duration>,
    /// Stop with status 3 if a computation needs more memory: MiB, or 500M, 4G
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    pub max_memory: Option<usize>,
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

impl Flags {
    /// The level that was chosen, or else the default.
    pub fn level(&self) -> Verify {
        self.verify.map(Verify::from).unwrap_or_default()
    }

    pub fn overrides(&self) -> Overrides {
        let mut overrides = Overrides::default();
        overrides.order = self.order.clone();
        overrides.side = self.side.map(|side| match side {
            SideName::Left => Side::Left,
            SideName::Right => Side::Right,
            SideName::TwoSided => Side::TwoSided,
        });
        overrides.eliminate = self.eliminate.as_deref().map(split_names);
        overrides
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum SideName {
    Left,
    Right,
    #[value(alias = "twosided")]
    TwoSided,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Level {
    /// Compare with an independent run at a fresh prime
    Modular,
    /// Prove the result, unless that takes far more work than finding it
    Exact,
    /// Prove the result, whatever that takes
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

/// A positive number and the unit after it, in lower case.
fn quantity(text: &str) -> Option<(f64, String)> {
    let text = text.trim();
    let number = if text.parse::<f64>().is_ok() {
        text
    } else {
        text.trim_end_matches(char::is_alphabetic)
    };
    let value: f64 = number.trim_end().parse().ok()?;
    let unit = text[number.len()..].to_lowercase();
    (value > 0.0).then_some((value, unit))
}

fn time(text: &str) -> Result<Duration, &'static str> {
    const EXPECTED: &str =
        "expected a positive number of seconds, or a time such as 90s, 5m, 2h or 1d";
    let (value, unit) = quantity(text).ok_or(EXPECTED)?;
    let seconds = match unit.as_str() {
        "ms" => 0.001,
        "" | "s" => 1.0,
        "m" | "min" => 60.0,
        "h" => 3600.0,
        "d" => 86400.0,
        _ => return Err(EXPECTED),
    };
    Ok(Duration::try_from_secs_f64(value * seconds).unwrap_or(Duration::MAX))
}

/// In bytes. Every unit is a power of 1024, as for `ulimit` and the schedulers of clusters.
fn size(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a positive number of MiB, or a size such as 500M or 4G";
    let (value, unit) = quantity(text).ok_or(EXPECTED)?;
    let power = match unit.as_str() {
        "b" => 0,
        "k" | "kb" | "ki" | "kib" => 1,
        "" | "m" | "mb" | "mi" | "mib" => 2,
        "g" | "gb" | "gi" | "gib" => 3,
        "t" | "tb" | "ti" | "tib" => 4,
        _ => return Err(EXPECTED),
    };
    Ok((value * 1024_f64.powi(power)).ceil() as usize)
}
