//! What the command tells on standard error about a computation: its progress, and afterwards its report.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use pbw::{Progress, Report, Stage};

use crate::failure::note;

/// The most primes that a report lists.
const LISTED_PRIMES: usize = 8;

/// A callback that draws a bar, from its first call until it is dropped.
pub fn progress_bar() -> impl Fn(Progress) + Send + Sync {
    let bar = std::sync::OnceLock::new();
    move |progress| {
        let bar = bar.get_or_init(|| ProgressBar::no_length().with_finish(ProgressFinish::AndClear));
        let template = match (progress.done, progress.total) {
            (0, 0) => "{spinner} {elapsed:>4} {msg}",
            (_, 0) => "{spinner} {elapsed:>4} {msg:11} {pos}",
            _ => "{spinner} {elapsed:>4} {msg:11} {wide_bar} {pos}/{len}",
        };
        bar.set_style(ProgressStyle::with_template(template).expect("the templates are well formed"));
        bar.update(|state| {
            state.set_len(progress.total);
            state.set_pos(progress.done);
        });
        bar.set_message(progress.stage.to_string());
    }
}

/// Warnings and reused work are always shown, and the rest if `in_full`.
pub fn show(report: &Report, in_full: bool) {
    for warning in &report.warnings {
        note(format_args!("pbw: warning: {warning}"));
    }
    let (images, tests) = (report.images_reused, report.tests_reused);
    if images + tests > 0 {
        note(format_args!("pbw: resumed: reused {images} images and {tests} shares of the final tests"));
    }
    if !in_full {
        return;
    }
    note(format_args!("guarantee: {}", report.guarantee));
    if let Some(weights) = &report.grading {
        note(format_args!("grading: {}", list(weights)));
    }
    for (fate, primes) in [("used", &report.primes_used), ("rejected", &report.primes_rejected)] {
        let listed = match primes.len() {
            0 => String::new(),
            1..=LISTED_PRIMES => format!(" ({})", list(primes)),
            _ => format!(" ({}, ...)", list(&primes[..LISTED_PRIMES])),
        };
        note(format_args!("primes {fate}: {}{listed}", primes.len()));
    }
    for &stage in Stage::ALL {
        note(format_args!("{stage}: {:.3} s", report.time(stage).as_secs_f64()));
    }
}

/// `1, 2, 3`
pub fn list(items: &[impl ToString]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}
