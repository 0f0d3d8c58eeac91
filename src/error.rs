//! Errors: a kind for programs, and a message that names the culprit for people.

use std::fmt;

/// The result of every operation that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why an operation failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is out of range or makes no sense for the operation.
    InvalidArgument,
    /// Text could not be read.
    Syntax,
    /// The order is not a total well-ordering of the monomials.
    InvalidOrder,
    /// The relations do not define a G-algebra for the order.
    InvalidRelation,
    /// Operands belong to different algebras or free modules.
    Mismatch,
    /// The input is meaningful, but outside what the library computes.
    Unsupported,
    /// What was asked for does not exist, such as an elimination order or a minimal polynomial.
    NoSolution,
    /// A stated limit on size was reached.
    Limit,
    /// The time limit was reached.
    Timeout,
    /// The memory limit was reached, or the system has no more memory.
    OutOfMemory,
    /// The caller cancelled or interrupted the operation.
    Cancelled,
    /// A file could not be read or written.
    Io,
    /// Stored bytes are truncated or damaged.
    Corrupt,
    /// Stored bytes belong to another problem.
    WrongProblem,
    /// Stored bytes were written by a later release, in a format that this one does not know.
    NewerVersion,
    /// Stored bytes repeat what is already known.
    Duplicate,
    /// A split computation needs more results before it has an answer.
    Incomplete,
    /// A fault of the library.
    Internal,
}

/// A failed operation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    position: Option<(usize, usize)>,
    is_inability: bool,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.into(),
            position: None,
            is_inability: false,
        }))
    }

    /// One route cannot go on, though another might. If there is no other, it is a limit like any.
    pub(crate) fn unable(message: impl Into<String>) -> Self {
        let mut error = Self::new(ErrorKind::Limit, message);
        error.0.is_inability = true;
        error
    }

    /// Whether it only says that a route is [unable](Self::unable).
    pub(crate) fn is_inability(&self) -> bool {
        self.0.is_inability
    }

    /// The same error, placed at a line and column that count from 1, unless the input is not to blame.
    pub(crate) fn placed(mut self, position: impl FnOnce() -> (usize, usize)) -> Self {
        if self.blames_input() {
            self.0.position = Some(position());
        }
        self
    }

    /// The same error, saying which of several texts it concerns, unless the input is not to blame.
    pub(crate) fn within(mut self, text: impl FnOnce() -> String) -> Self {
        if self.blames_input() {
            self.0.message = format!("{}: {}", text(), self.0.message);
        }
        self
    }

    fn blames_input(&self) -> bool {
        !matches!(
            self.kind(),
            ErrorKind::Cancelled | ErrorKind::Timeout | ErrorKind::OutOfMemory
        )
    }

    /// Why the operation failed.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause in words, without the position.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line and column of the fault in the text that was read, counted from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.position
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.0.position {
            write!(formatter, "line {line}, column {column}: ")?;
        }
        formatter.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}
