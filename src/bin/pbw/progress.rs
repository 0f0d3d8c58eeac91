//! The progress bar.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use pbw::{Progress, Stage};

/// A callback that draws a bar, from its first call until it is dropped.
pub fn bar() -> impl Fn(Progress) + Send + Sync {
    let bar = std::sync::OnceLock::new();
    move |progress| {
        let bar = bar.get_or_init(|| ProgressBar::no_length().with_finish(ProgressFinish::AndClear));
        let template = match progress.total {
            0 => "{spinner} {elapsed:>4} {msg}",
            _ => "{spinner} {elapsed:>4} {msg} {wide_bar} {percent}%",
        };
        bar.set_style(ProgressStyle::with_template(template).expect("the templates are well formed"));
        bar.update(|state| {
            state.set_len(progress.total);
            state.set_pos(progress.done);
        });
        bar.set_message(message(progress));
    }
}

/// As in `step 1 of 3: first prime, degree 12, 340 pairs left`.
fn message(Progress { stage, step, steps, degree, pairs, primes, .. }: Progress) -> String {
    let doing = match stage {
        Stage::Learn if primes == 0 => format!("first prime, degree {degree}, {pairs} pairs left"),
        Stage::Learn => format!("{primes} primes done; another at degree {degree}, {pairs} pairs left"),
        Stage::Replay if primes == 0 => "more primes and points".into(),
        Stage::Replay => format!("{primes} primes done"),
        Stage::Lift => format!("{primes} primes done; reconstructing coefficients"),
        Stage::PrimeTest => format!("{primes} primes done; checking at another"),
        Stage::FinalTests => "proving".into(),
        _ => "preparing".into(),
    };
    if steps > 1 { format!("step {step} of {steps}: {doing}") } else { doing }
}
