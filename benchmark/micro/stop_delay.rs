//! How long a call goes on after it is cancelled, at worst, in each stage.
//!
//! `cargo bench --bench stop_delay -- FILE..` runs each problem once to the end. It then runs it again for each of
//! several moments spread over each stage, cancels it there, and measures the time until the call has returned.

use std::error::Error;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use pbw::{Cancellation, Job, Options, Problem, Stage};

const MOMENTS: usize = 5;

/// How many progress callbacks fall into each stage.
fn count_ticks(job: &Job) -> pbw::Result<Vec<usize>> {
    let ticks: Arc<[AtomicUsize]> = Stage::ALL.iter().map(|_| AtomicUsize::new(0)).collect();
    let counters = Arc::clone(&ticks);
    job.run(
        &Options::new()
            .progress(move |progress| _ = counters[progress.stage as usize].fetch_add(1, Relaxed)),
    )?;
    Ok(ticks.iter().map(|ticks| ticks.load(Relaxed)).collect())
}

/// The delay after a cancellation at this callback of the stage, unless the stage was shorter this time.
fn delay(job: &Job, stage: Stage, tick: usize) -> Option<Duration> {
    let (flag, seen, cancelled) = (
        Cancellation::new(),
        AtomicUsize::new(0),
        Arc::new(OnceLock::new()),
    );
    let moment = Arc::clone(&cancelled);
    let options = Options::new()
        .cancellation(flag.clone())
        .progress(move |progress| {
            if progress.stage == stage && seen.fetch_add(1, Relaxed) == tick {
                moment.get_or_init(Instant::now);
                flag.cancel();
            }
        });
    let _result = job.run(&options);
    cancelled.get().map(Instant::elapsed)
}

fn main() -> Result<(), Box<dyn Error>> {
    for path in std::env::args().skip(1).filter(|word| word != "--bench") {
        let job = Problem::parse(&std::fs::read(&path)?, &Options::new())?.job()?;
        println!("{path}");
        for (&stage, ticks) in Stage::ALL.iter().zip(count_ticks(&job)?) {
            let moments = MOMENTS.min(ticks);
            match (0..moments)
                .filter_map(|index| delay(&job, stage, (2 * index + 1) * ticks / (2 * moments)))
                .max()
            {
                Some(worst) => println!("  {stage:12} {:6.1} ms", worst.as_secs_f64() * 1e3),
                None => println!("  {stage:12} too short to be stopped in"),
            }
        }
    }
    Ok(())
}
