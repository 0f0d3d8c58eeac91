//! What a run of the command proved and what it cost, for people and as JSON.

use std::collections::HashSet;
use std::time::Duration;

use pbw::{Guarantee, Report, Stage};
use serde_json::{Map, Value, json};

use crate::failure::note;

/// The most primes that the report for people lists.
const LISTED_PRIMES: usize = 8;

/// What a run prints, which decides what it means that its bases are proved to contain the true ones.
#[derive(Clone, Copy, Default)]
pub enum Subject {
    #[default]
    Basis,
    /// A b-function, or another minimal polynomial.
    Polynomial,
    /// What is read off a basis, such as a dimension, or computed from one.
    Answer,
    /// Connection matrices at a point, which no level proves.
    Values,
}

/// The sum of what the steps of a run reported.
#[derive(Default)]
pub struct Summary {
    computations: Vec<Report>,
    /// The weakest guarantee of the steps that have no report.
    vouched: Option<Guarantee>,
    /// The warnings about the input, as they were told, and as a set.
    warnings: Vec<String>,
    told: HashSet<String>,
    pub subject: Subject,
    /// The factors of the denominators in the last basis.
    pub denominators: Vec<String>,
    pub reading: Duration,
    pub printing: Duration,
    /// The part of `printing` in which the system was taking the text, which one thread has to hand over.
    pub writing: Duration,
    pub output_bytes: u64,
}

impl Summary {
    /// Adds a computation. Its warnings and the work that it reused are told at once.
    pub fn add(&mut self, report: &Report) {
        for warning in &report.warnings {
            note(format_args!("pbw: warning: {warning}"));
        }
        if report.images_reused + report.tests_reused > 0 {
            let images = counted(report.images_reused, "image");
            let tests = counted(report.tests_reused, "share");
            note(format_args!(
                "pbw: resumed: reused {images} and {tests} of the final tests"
            ));
        }
        self.computations.push(report.clone());
    }

    /// Tells a warning about the input, only once even if the text is read twice.
    pub fn warn(&mut self, warning: String) {
        if self.told.insert(warning.clone()) {
            note(format_args!("pbw: warning: {warning}"));
            self.warnings.push(warning);
        }
    }

    pub fn vouch(&mut self, guarantee: Guarantee) {
        let earlier = self.vouched.unwrap_or(guarantee);
        self.vouched = Some(earlier.min(guarantee));
    }

    /// Adds the computation of cofactors that combine the generators to the basis which was added last.
    ///
    /// Proved cofactors show that the ideal of the basis lies within that of the generators. That is all that a
    /// containing basis lacks. A probable one may still be too small, or no Gröbner basis.
    pub fn add_cofactors_of_basis(&mut self, cofactors: &Report) {
        if let Some(basis) = self.computations.last_mut()
            && basis.guarantee == Guarantee::Containing
            && cofactors.guarantee == Guarantee::Proved
        {
            basis.guarantee = Guarantee::Proved;
        }
        self.add(cofactors);
    }

    /// One line, if the result is less than proved.
    pub fn notice(&self) -> Option<String> {
        let guarantee = self.guarantee()?;
        if guarantee == Guarantee::Proved {
            return None;
        }
        let advice = match self.subject {
            Subject::Values => "for a proof, leave out --at",
            _ => "for a proof, add --verify certified",
        };
        Some(format!(
            "pbw: note: not fully proved ({}); {advice}",
            self.wording(guarantee)
        ))
    }

    fn wording(&self, guarantee: Guarantee) -> String {
        match (guarantee, self.subject) {
            (Guarantee::Containing, Subject::Polynomial) => {
                "a divisor of the true polynomial; equality probable".into()
            }
            (Guarantee::Containing, Subject::Answer) => {
                "right for an ideal containing the input; equality probable".into()
            }
            (Guarantee::Containing, Subject::Basis) => {
                "a basis of an ideal containing the true one; equality probable".into()
            }
            _ => guarantee.to_string(),
        }
    }

    /// The report for people.
    pub fn text(&self, total: Duration) -> String {
        let mut lines = Vec::new();
        if let Some(guarantee) = self.guarantee() {
            lines.push(format!("guarantee: {}", self.wording(guarantee)));
        }
        for (heading, names) in [("computed by", self.routes()), ("proof by", self.proofs())] {
            if !names.is_empty() {
                lines.push(format!("{heading}: {}", names.join("; ")));
            }
        }
        if let Some(weights) = self.grading() {
            lines.push(format!("grading: {}", list(weights)));
        }
        if !self.denominators.is_empty() {
            lines.push(format!("denominators: {}", list(&self.denominators)));
        }
        if !self.computations.is_empty() {
            let used = self.all(|report| &report.primes_used);
            let rejected = self.all(|report| &report.primes_rejected);
            lines.push(format!("primes used: {}", count_and_list(&used)));
            lines.push(format!("primes rejected: {}", count_and_list(&rejected)));
            lines.push(format!("products: {}", self.sum(|report| report.products)));
        }
        if let Some(share) = self.serial_share() {
            lines.push(format!("serial share: {:.1}%", 100.0 * share));
        }
        for (name, time) in self.times(total) {
            lines.push(format!("{name}: {:.3} s", time.as_secs_f64()));
        }
        lines.join("\n")
    }

    /// The report for programs.
    pub fn json(&self, total: Duration) -> Value {
        let guarantee = self.guarantee().map(|guarantee| match guarantee {
            Guarantee::Proved => "proved",
            Guarantee::Containing => "containing",
            _ => "probable",
        });
        let mut warnings: Vec<&String> = self.warnings.iter().collect();
        warnings.extend(self.all(|report| &report.warnings));
        let mut seconds = Map::new();
        for (name, time) in self.times(total) {
            seconds.insert(name.replace(' ', "_"), time.as_secs_f64().into());
        }
        json!({
            "version": env!("CARGO_PKG_VERSION"),
            "guarantee": guarantee,
            "routes": self.routes(),
            "proofs": self.proofs(),
            "grading": self.grading(),
            "denominators": self.denominators,
            "primes_used": self.all(|report| &report.primes_used),
            "primes_rejected": self.all(|report| &report.primes_rejected),
            "images_reused": self.sum(|report| report.images_reused),
            "tests_reused": self.sum(|report| report.tests_reused),
            "warnings": warnings,
            "seconds": seconds,
            "products": self.sum(|report| report.products),
            "work_seconds": self.sum(|report| report.work).as_secs_f64(),
            "span_seconds": self.sum(|report| report.span).as_secs_f64(),
            "serial_share": self.serial_share(),
            "writing_seconds": self.writing.as_secs_f64(),
            "output_bytes": self.output_bytes,
        })
    }

    /// A result that rests on several computations is as sure as the weakest.
    fn guarantee(&self) -> Option<Guarantee> {
        self.computations
            .iter()
            .map(|report| report.guarantee)
            .chain(self.vouched)
            .min()
    }

    fn routes(&self) -> Vec<&str> {
        each_once(self.all(|report| &report.routes))
    }

    fn proofs(&self) -> Vec<&str> {
        each_once(self.all(|report| &report.proofs))
    }

    fn grading(&self) -> Option<&[i64]> {
        self.computations.last()?.grading.as_deref()
    }

    fn serial_share(&self) -> Option<f64> {
        let work = self.sum(|report| report.work);
        if work.is_zero() {
            return None;
        }
        Some(self.sum(|report| report.span).div_duration_f64(work))
    }

    fn times(&self, total: Duration) -> Vec<(String, Duration)> {
        let mut times = vec![("reading".into(), self.reading)];
        for stage in Stage::ALL.iter().copied() {
            times.push((stage.to_string(), self.sum(|report| report.time(stage))));
        }
        times.push(("printing".into(), self.printing));
        times.push(("total".into(), total));
        times
    }

    fn sum<T: std::iter::Sum>(&self, figure: impl Fn(&Report) -> T) -> T {
        self.computations.iter().map(figure).sum()
    }

    fn all<T>(&self, items: impl Fn(&Report) -> &Vec<T>) -> Vec<&T> {
        self.computations.iter().flat_map(items).collect()
    }
}

/// The names in the order in which they first occur.
fn each_once<'a>(names: Vec<&&'a str>) -> Vec<&'a str> {
    let mut distinct = Vec::new();
    for &name in names {
        if !distinct.contains(&name) {
            distinct.push(name);
        }
    }
    distinct
}

/// `1 image`, `2 images`
fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

fn count_and_list(primes: &[&u32]) -> String {
    match primes.len() {
        0 => "0".into(),
        count @ 1..=LISTED_PRIMES => format!("{count} ({})", list(primes)),
        count => format!("{count} ({}, ...)", list(&primes[..LISTED_PRIMES])),
    }
}

/// `1, 2, 3`
pub fn list(items: &[impl ToString]) -> String {
    items
        .iter()
        .map(ToString::to_string)
        .collect::<Vec<_>>()
        .join(", ")
}

#[cfg(test)]
mod tests {
    use pbw::Guarantee::{Containing, Probable, Proved};

    use super::*;

    fn report(guarantee: Guarantee) -> Report {
        let mut report = Report::default();
        report.guarantee = guarantee;
        report
    }

    #[test]
    fn proved_cofactors_complete_the_proof_only_of_a_containing_basis() {
        for (basis, cofactors, expected) in [
            (Probable, Proved, Probable),
            (Containing, Proved, Proved),
            (Containing, Containing, Containing),
            (Proved, Probable, Probable),
        ] {
            let mut summary = Summary::default();
            summary.add(&report(basis));
            summary.add_cofactors_of_basis(&report(cofactors));
            assert_eq!(summary.guarantee(), Some(expected), "{basis}, {cofactors}");
        }
    }
}
