//! The progress bar.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use pbw::Progress;

/// A callback that draws a bar, from its first call until it is dropped.
pub fn bar() -> impl Fn(Progress) + Send + Sync {
    let bar = std::sync::OnceLock::new();
    move |progress| {
        let bar =
            bar.get_or_init(|| ProgressBar::no_length().with_finish(ProgressFinish::AndClear));
        let template = match progress.total {
            0 => "{spinner} {elapsed:>4} {msg}",
            _ => "{spinner} {elapsed:>4} {msg} {wide_bar} {percent}%",
        };
        let style = ProgressStyle::with_template(template).expect("the templates are well formed");
        bar.set_style(style);
        bar.update(|state| {
            state.set_len(progress.total);
            state.set_pos(progress.done);
        });
        bar.set_message(progress.to_string());
    }
}
