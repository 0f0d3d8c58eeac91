//! Computations that are described, but not yet run.

use std::sync::Arc;

use super::Basis;
use crate::driver::{Session, with_session};
use crate::error::Result;
use crate::runtime::Options;

type Operation = dyn Fn(&mut Session) -> Result<Basis> + Send + Sync;

/// A computation that ends in a [`Basis`]. Run it here, or hand it to a lifter to spread it over machines.
#[derive(Clone)]
#[must_use]
pub struct Job(pub(crate) Arc<Operation>);

impl Job {
    /// The report of the basis that `operation` returns is replaced by that of the session.
    ///
    /// It names no grading, since that would be on the variables of an algebra that the caller never sees.
    pub(crate) fn new(
        operation: impl Fn(&mut Session) -> Result<Basis> + Send + Sync + 'static,
    ) -> Self {
        Self::with_grading(move |session| operation(session).inspect(|_| *session.grading() = None))
    }

    /// For an operation of several programs, in which a module that is too large could make the result too small.
    pub(crate) fn composite(
        operation: impl Fn(&mut Session) -> Result<Basis> + Send + Sync + 'static,
    ) -> Self {
        Self::new(move |session| session.proved_or_probable(&operation))
    }

    /// For an operation whose last basis is on the variables of the input.
    pub(crate) fn with_grading(
        operation: impl Fn(&mut Session) -> Result<Basis> + Send + Sync + 'static,
    ) -> Self {
        Self(Arc::new(operation))
    }

    /// Computes the result.
    pub fn run(&self, options: &Options) -> Result<Basis> {
        let (basis, report) = with_session(options, |session| (self.0)(session))?;
        Ok(Basis { report, ..basis })
    }
}
