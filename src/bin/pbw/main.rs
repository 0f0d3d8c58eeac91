//! The `pbw` command. It translates between a shell and the public Rust API, and holds no mathematics.
//!
//! `arguments` reads the command line into a subcommand and the `flags` that all share. The subcommand, in `commands`,
//! reaches the outside through the *shell* alone: `shell` loads files and expressions, makes the options of each call
//! from the flags and the time that is left, and prints to `output` in one of the `formats`. On the way it fills in the
//! `report`, draws `progress`, and has `words` look for an expression that lacked its quotes.
//!
//! A run that fails ends in `failure`, which chooses the message and the exit status. Ctrl-C, and the time limit while
//! the process waits for a pipe, end it from `signals`.

mod arguments;
mod commands;
mod failure;
mod flags;
mod formats;
mod output;
mod progress;
mod report;
mod shell;
mod signals;
mod words;

use std::process::ExitCode;

use arguments::Arguments;
use shell::Shell;

fn main() -> ExitCode {
    signals::install();
    let Arguments { command, flags } = Arguments::from_environment();
    match Shell::run(flags, |shell| commands::run(shell, command)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.exit(),
    }
}
