//! Starting an operation, and starting it again.
//!
//! An operation is a plain function, with no way to pause. So whenever it cannot go on, it is dropped and later run
//! again from the top, which is why it must be deterministic. That happens for two reasons:
//!
//! - The runtime first tries it on the calling thread, so that a tiny one starts no threads. One that outlasts the
//!   trial of 1.5 ms starts again in a pool, and loses no more than that.
//! - Under a lifter, the first program or claim that lacks records leaves a demand in the ledger, and [`Session::suspend`]
//!   unwinds the operation with an error of kind `Incomplete`. When results have come it starts again, and whatever is
//!   solved comes from the ledger at once.
//!
//! The alternative is a state machine for each operation. `Incomplete` is made and caught in this file alone, and the
//! operations pass it on as they do any error.

use std::time::Instant;

use super::demand::Demand;
use super::dispatch::Crew;
use super::ledger::Ledger;
use super::session::Session;
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{self, Context, Options, Report, Stage};
use crate::store::Topic;

/// How far a split operation has come.
pub(crate) enum Advance<R> {
    Finished { result: R, report: Box<Report> },
    Waiting { tasks: Vec<Vec<u8>> },
}

/// Runs `operation` to its end on this machine.
pub(crate) fn with_session<R: Send>(
    options: &Options,
    operation: impl Fn(&mut Session) -> Result<R> + Sync,
) -> Result<(R, Report)> {
    let task = |context: &Context| start(context, &mut Ledger::default(), None, &operation);
    let ((result, report), effort) = runtime::run_measured(options, task)?;
    let report = Report {
        work: effort.work,
        span: effort.span,
        products: effort.counts.products,
        allocations: effort.counts.allocations,
        ..report
    };
    Ok((result, report))
}

impl Ledger {
    /// The result of `operation`, or else tasks for `crew`. There is at least one, unless a worker is busy.
    pub(crate) fn advance<R>(
        &mut self,
        context: &Context,
        crew: Crew,
        operation: impl Fn(&mut Session) -> Result<R>,
    ) -> Result<Advance<R>> {
        // If no worker is busy, whatever has not come is lost, and a new start asks for it again.
        if crew.busy() == 0 || !self.is_still_waiting(context, crew.workers())? {
            self.awaited = None;
            match start(context, self, Some(crew.workers()), operation) {
                Ok((result, report)) => {
                    let report = report.into();
                    return Ok(Advance::Finished { result, report });
                }
                Err(error) if error.kind() == ErrorKind::Incomplete => {}
                Err(error) => return Err(error),
            }
        }
        let tasks = self.hand_out(context, crew)?;
        debug_assert!(!tasks.is_empty() || crew.busy() > 0);
        Ok(Advance::Waiting { tasks })
    }
}

impl Session<'_> {
    /// Leaves `demand` in the ledger, and returns the error that unwinds the operation.
    pub(super) fn suspend(&mut self, topic: Topic, demand: Demand) -> Error {
        debug_assert!(self.workers.is_some() && self.ledger.topics.contains(&topic));
        self.ledger.awaited = Some((topic, demand));
        Error::new(
            ErrorKind::Incomplete,
            "the computation needs the results of more tasks",
        )
    }
}

/// One start of `operation`. The time that no stage claims counts as set-up.
pub(super) fn start<R>(
    context: &Context,
    ledger: &mut Ledger,
    workers: Option<usize>,
    operation: impl Fn(&mut Session) -> Result<R>,
) -> Result<(R, Report)> {
    let started = Instant::now();
    let staged_before = ledger.report.total_time();
    // Results that have come since the last start may lead this one along other routes.
    ledger.report.routes.clear();
    ledger.report.proofs.clear();

    let mut session = Session::new(*context, ledger, workers);
    let outcome = operation(&mut session).map(|result| (result, session.warning_of_strangers()));

    let staged = ledger.report.total_time() - staged_before;
    ledger.report.times[Stage::Setup as usize] += started.elapsed().saturating_sub(staged);
    let (result, warning) = outcome?;
    let mut report = ledger.report.clone();
    report.warnings.extend(warning);
    Ok((result, report))
}
