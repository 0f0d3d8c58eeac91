//! What the command says and returns when it fails.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use pbw::{Error, ErrorKind};

/// The characters shown on either side of a fault in a long line.
const CONTEXT: usize = 40;

/// The exit status when a limit on size, time or memory is reached.
pub const LIMIT_STATUS: u8 = 3;
/// The library would name the time that was left for its last call, which is not what the user asked for.
pub const TIMEOUT: &str = "the time limit set by --timeout was reached";

pub type Outcome<T = ()> = Result<T, Failure>;

/// A reason to stop.
pub enum Failure {
    /// The reader of the output has gone, as `head` does. That is its right, and no error.
    Unread,
    /// A message, with the kind that decides the exit status.
    Error(ErrorKind, String),
}

impl Failure {
    pub fn input(message: impl Display) -> Self {
        Self::Error(ErrorKind::InvalidArgument, message.to_string())
    }

    pub fn output(error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::Unread,
            _ => Self::Error(ErrorKind::Io, format!("cannot write the result: {error}")),
        }
    }

    /// An error in reading `source`, which came from `origin`. The line at fault is shown with a mark.
    pub fn in_source(error: Error, origin: &str, source: &str) -> Self {
        if matches!(error.kind(), ErrorKind::Timeout | ErrorKind::OutOfMemory) {
            return error.into();
        }
        let mut message = format!("{origin}: {error}");
        if let Some((line, column)) = error.position()
            && let Some(line) = source.lines().nth(line - 1)
        {
            message += &marked(line, column);
        }
        Self::Error(error.kind(), message)
    }

    pub fn exit(self) -> ExitCode {
        let Self::Error(kind, message) = self else {
            return ExitCode::SUCCESS;
        };
        note(format_args!("pbw: {message}"));
        ExitCode::from(match kind {
            ErrorKind::Limit | ErrorKind::Timeout | ErrorKind::OutOfMemory => LIMIT_STATUS,
            ErrorKind::Internal => 1,
            _ => 2,
        })
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::Timeout => Self::Error(error.kind(), TIMEOUT.into()),
            kind => Self::Error(kind, error.to_string()),
        }
    }
}

/// Writes a line to standard error. If that fails there is nowhere to say so.
pub fn note(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// Two more lines for a message: the part of `line` around `column`, and a mark below that.
fn marked(line: &str, column: usize) -> String {
    let skipped = (column - 1).saturating_sub(CONTEXT);
    let part: String = line.chars().skip(skipped).take(2 * CONTEXT).collect();
    let visible = part.replace(char::is_control, " ");
    let width = column - skipped;
    format!("\n  {visible}\n  {:>width$}", '^')
}
