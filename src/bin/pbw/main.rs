//! The `pbw` command. It translates between a shell and the public Rust API, and holds no mathematics.

mod arguments;
mod commands;
// Lines of expressions are decoded as the library decodes problem files.
#[path = "../../text/encoding.rs"]
mod encoding;
mod failure;
mod output;
mod progress;
mod report;
mod shell;
mod signals;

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
