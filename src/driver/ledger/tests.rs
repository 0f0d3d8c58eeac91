//! A ledger and a workbench that are stopped at one check after another, which no clock could arrange.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Ledger, Results};
use crate::driver::restart::start;
use crate::driver::{Advance, Crew, Workbench};
use crate::error::Result;
use crate::runtime::{Context, run_once};
use crate::{Algebra, Basis, Job, Method, Options, Problem, Verify, b_function};

/// Its coefficients need several rounds of replays, and it is not graded.
const PROBLEM: &str = r#"
    variables = ["x", "y", "z"]
    generators = ["x^2 + 3^90*y*z - 1", "y^2 + 5^50*x*z - x", "z^2 + x*y - y"]
"#;

/// Takes `step` again and again, allowing it ever more checks, until it gets through. Also returns the checks it made.
fn persist<R: Send>(
    options: &Options,
    allowances: impl IntoIterator<Item = usize>,
    mut step: impl FnMut(&Context) -> Result<R> + Send,
) -> (R, usize) {
    let attempt = |allowed| {
        let checks = AtomicUsize::new(0);
        let result = run_once(options, |context| {
            context.until(|| checks.fetch_add(1, Relaxed) >= allowed, &mut step)
        });
        result.unwrap().map(|result| (result, checks.into_inner()))
    };
    allowances
        .into_iter()
        .find_map(attempt)
        .expect("the step makes progress")
}

/// The result of `job`, and the most checks that one step of the ledger made.
fn run_with_stops(
    job: &Job,
    options: &Options,
    allowances: impl Iterator<Item = usize> + Clone,
) -> (Basis, usize) {
    let mut ledger = Ledger::default();
    let mut workbench = Workbench::default();
    let mut longest = 0;
    loop {
        let (outcome, checks) = persist(options, allowances.clone(), |context| {
            ledger.advance(context, Crew::InRounds { workers: 2 }, &*job.0)
        });
        longest = longest.max(checks);
        match outcome {
            Advance::Finished {
                result: basis,
                report,
            } => {
                return (
                    Basis {
                        report: *report,
                        ..basis
                    },
                    longest,
                );
            }
            Advance::Waiting { tasks } => {
                for task in tasks {
                    let (bytes, _) =
                        persist(options, rising(2), |context| workbench.run(context, &task));
                    ledger
                        .feed(options, Results::decode(&bytes).unwrap())
                        .unwrap();
                }
            }
        }
    }
}

fn rising(slowness: usize) -> impl Iterator<Item = usize> + Clone {
    std::iter::successors(Some(0), move |allowed| {
        Some(allowed + allowed / slowness + 1)
    })
}

fn job() -> Job {
    Problem::parse(PROBLEM.as_bytes(), &Options::new())
        .unwrap()
        .job()
        .unwrap()
}

#[test]
fn stops_in_any_stage_change_neither_the_result_nor_its_guarantee() {
    let plane = Algebra::commutative(0, &["x", "y"]).unwrap();
    let cusp = b_function(
        &plane.parse("x^2 - 3^20*y^3", &Options::new()).unwrap(),
        Method::Automatic,
        false,
    )
    .unwrap();
    for (job, verify) in [
        (job(), Verify::Modular),
        (job(), Verify::Certified),
        (cusp, Verify::Exact),
    ] {
        let options = Options::new().always_modular().threads(2).verify(verify);
        let expected = job.run(&options).unwrap();
        let (basis, _) = run_with_stops(&job, &options, rising(12));
        assert_eq!(basis.elements(), expected.elements());
        assert_eq!(basis.report().guarantee, expected.report().guarantee);
        assert_eq!(basis.report().primes_rejected, [0; 0]);
    }
}

#[test]
fn ordinary_call_can_be_stopped_at_any_check() {
    for options in [
        Options::new().threads(2),
        Options::new().always_modular().threads(2),
    ] {
        let expected = job().run(&options).unwrap();
        let job = job();
        let ((basis, _), _) = persist(&options, rising(12), |context| {
            start(context, &mut Ledger::default(), None, &*job.0)
        });
        assert_eq!(basis.elements(), expected.elements());
    }
}

#[test]
fn lift_that_is_stopped_again_and_again_still_ends() {
    let options = Options::new().threads(1).verify(Verify::Modular);
    // Many elements, all of which one round of replays lifts.
    let generators: Vec<String> = (0..30)
        .map(|k| format!("x^{k}*y^{} - 3^40*z^29", 29 - k))
        .collect();
    let problem = format!("variables = ['x', 'y', 'z']\ngenerators = {generators:?}");
    let job = Problem::parse(problem.as_bytes(), &options)
        .unwrap()
        .job()
        .unwrap();
    let (expected, longest) = run_with_stops(&job, &options, std::iter::once(usize::MAX));
    let (basis, _) = run_with_stops(&job, &options, std::iter::repeat_n(longest * 2 / 3, 20));
    assert_eq!(basis.elements(), expected.elements());
}
