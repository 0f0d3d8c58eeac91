//! A computation in steps, for hosts with a scheduler of their own.

use super::{Basis, Job};
use crate::driver::{Advance, Crew, Ledger, Results, Workbench};
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{self, Options};

/// The most workers that tasks are made for at once.
const MAX_WORKERS: usize = 1 << 16;

/// Coordinates a [`Job`] whose images and final tests are computed by [`Worker`]s, anywhere.
///
/// It is the same loop as [`Job::run`], and gives the same result and guarantee, provided that the workers are
/// trusted: checksums find accidents, not forgeries.
///
/// ```
/// # use pbw::{Algebra, Ideal, Lifter, Options, Side, Worker};
/// let options = Options::new();
/// let weyl = Algebra::new(0, &["x", "Dx"], "dp", &["Dx*x = x*Dx + 1"], &options)?;
/// let ideal = Ideal::new(&weyl, Side::Left, None, vec![weyl.parse("3*x*Dx - 2", &options)?])?;
/// let (mut lifter, mut worker) = (Lifter::new(ideal.groebner(), &options), Worker::new(&options));
/// while let tasks @ [_, ..] = lifter.tasks(4)?.as_slice() {
///     for task in tasks {
///         lifter.feed(&worker.run(task)?)?;
///     }
/// }
/// assert_eq!(lifter.result()?.elements()[0].to_string(), "x*Dx - 2/3");
/// # Ok::<(), pbw::Error>(())
/// ```
pub struct Lifter {
    job: Job,
    options: Options,
    ledger: Ledger,
    result: Option<Basis>,
}

impl Lifter {
    /// A lifter that has no results yet, but for those in the checkpoint folder of `options`.
    pub fn new(job: Job, options: &Options) -> Self {
        Self {
            job,
            options: options.clone(),
            ledger: Ledger::default(),
            result: None,
        }
    }

    /// Votes, lifts and tests as far as the results allow, and returns at most `workers` further tasks.
    /// There are none once the result is ready.
    ///
    /// The lifter never waits for a task. If one is lost, feed the others and call this again. After a
    /// limit or a cancellation it can be called again too, and goes on with the coefficients lifted so far.
    pub fn tasks(&mut self, workers: usize) -> Result<Vec<Vec<u8>>> {
        self.advance(Crew::InRounds { workers })
    }

    /// As [`tasks`](Self::tasks), for workers that do not wait for each other: `busy` of them still have tasks whose
    /// results will be fed. It returns at most one task for each of the others, and repeats none that is under way.
    ///
    /// There are none once the result is ready, even if some workers are busy. If there is nothing to do before another
    /// result comes, the error is of kind [`Incomplete`](ErrorKind::Incomplete). That is never so if `busy` is 0, which
    /// also makes up for lost tasks.
    pub fn more_tasks(&mut self, workers: usize, busy: usize) -> Result<Vec<Vec<u8>>> {
        let tasks = self.advance(Crew::Rolling { workers, busy })?;
        if tasks.is_empty() && self.result.is_none() {
            let message = "the lifter needs the results of the busy workers";
            return Err(Error::new(ErrorKind::Incomplete, message));
        }
        Ok(tasks)
    }

    fn advance(&mut self, crew: Crew) -> Result<Vec<Vec<u8>>> {
        let workers = crew.workers();
        if !(1..=MAX_WORKERS).contains(&workers) {
            let message =
                format!("the number of workers is {workers}, but must be from 1 to {MAX_WORKERS}");
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
        if self.result.is_some() {
            return Ok(Vec::new());
        }
        match runtime::run_once(&self.options, |context| {
            self.ledger.advance(context, crew, &*self.job.0)
        })? {
            Advance::Finished {
                result: basis,
                report,
            } => {
                self.result = Some(Basis {
                    report: *report,
                    ..basis
                });
                Ok(Vec::new())
            }
            Advance::Waiting { tasks } => Ok(tasks),
        }
    }

    /// A task for the images at `primes`, which must be distinct and below 2^31. It fails if no images are needed now.
    ///
    /// These images are lifted, but have no vote, so [`tasks`](Self::tasks) still asks for full runs at random primes.
    pub fn image_task(&mut self, primes: &[u32]) -> Result<Vec<u8>> {
        if !self.ledger.awaits_images() {
            self.tasks(1)?;
        }
        self.ledger.image_task(primes)
    }

    /// Takes in what a worker returned, in any order.
    ///
    /// Bytes that are [`Corrupt`](ErrorKind::Corrupt), from the [`WrongProblem`](ErrorKind::WrongProblem), from a
    /// [`NewerVersion`](ErrorKind::NewerVersion) or a [`Duplicate`](ErrorKind::Duplicate) change nothing.
    pub fn feed(&mut self, bytes: &[u8]) -> Result<()> {
        let results = Results::decode(bytes)?;
        if !self.ledger.expects(&results) {
            self.tasks(1)?;
        }
        self.ledger.feed(&self.options, results)
    }

    /// The result, or an error of kind [`Incomplete`](ErrorKind::Incomplete) while there are tasks left.
    pub fn result(&mut self) -> Result<Basis> {
        self.tasks(1)?;
        self.result.clone().ok_or_else(|| {
            Error::new(
                ErrorKind::Incomplete,
                "the lifter needs the results of more tasks",
            )
        })
    }
}

/// Carries out the tasks of any [`Lifter`]. It keeps its trace from one task to the next, so keep it too.
pub struct Worker {
    options: Options,
    workbench: Workbench,
}

impl Worker {
    /// A worker with the threads and limits of `options`. The limits hold for each task.
    pub fn new(options: &Options) -> Self {
        Self {
            options: options.clone(),
            workbench: Workbench::default(),
        }
    }

    /// The result of `task`, for [`Lifter::feed`].
    pub fn run(&mut self, task: &[u8]) -> Result<Vec<u8>> {
        runtime::run_once(&self.options, |context| self.workbench.run(context, task))
    }
}
