//! The engine as the operations above it see it.

use super::Program;
use crate::algebra::{Polynomial, Ring};
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{self, Context, Options, Report};

/// One operation's use of the engine. Its report gathers all programs that were evaluated.
pub(crate) struct Session<'a> {
    context: Context<'a>,
    report: Report,
}

/// Runs `operation`, which must be deterministic: it may be started again, and then finds its programs solved.
pub(crate) fn with_session<R: Send>(
    options: &Options,
    operation: impl Fn(&mut Session) -> Result<R> + Sync,
) -> Result<(R, Report)> {
    runtime::run(options, |context| {
        let mut session = Session { context: *context, report: Report::default() };
        Ok((operation(&mut session)?, session.report))
    })
}

impl<'a> Session<'a> {
    pub(crate) fn context(&self) -> Context<'a> {
        self.context
    }

    /// The result of `program`, checked as the verification level asks.
    pub(crate) fn evaluate(&mut self, _program: Program) -> Result<Vec<Polynomial>> {
        Err(Error::new(ErrorKind::Unsupported, "the engine is not in place"))
    }

    /// Whether `elements` are a left, or two-sided, Gröbner basis. The answer is proved at every level.
    pub(crate) fn is_basis(&mut self, _ring: &Ring, _elements: &[Polynomial], _two_sided: bool) -> Result<bool> {
        Err(Error::new(ErrorKind::Unsupported, "the engine is not in place"))
    }

    /// Whether all `elements` reduce to zero by the left Gröbner `basis`. The answer is proved at every level.
    pub(crate) fn contains(&mut self, _ring: &Ring, _basis: &[Polynomial], _elements: &[Polynomial]) -> Result<bool> {
        Err(Error::new(ErrorKind::Unsupported, "the engine is not in place"))
    }
}
