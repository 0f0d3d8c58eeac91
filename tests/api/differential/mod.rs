//! Seeded random problems, solved by the library and by Singular.
//!
//! `PBW_DIFFERENTIAL_CASES` sets how many are compared, and `PBW_DIFFERENTIAL_SEED` the seed of the first.

mod algebras;
mod case;
mod compare;
mod orders;
mod parameters;
mod singular;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use case::Case;
use compare::Comparison;
use pbw::Options;
use singular::Singular;

use crate::support::looping;

/// A random problem can be arbitrarily hard. One that takes Singular longer than this gives way to the next seed.
const PATIENCE: Duration = Duration::from_millis(500);

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| {
        value
            .parse()
            .unwrap_or_else(|_| panic!("{name} must be a number"))
    })
}

#[test]
fn random_problems_agree_with_singular() {
    let (cases, first) = (
        setting("PBW_DIFFERENTIAL_CASES", 400),
        setting("PBW_DIFFERENTIAL_SEED", 0),
    );
    let (mut singular, mut seen) = (Singular::start(), BTreeMap::<&str, u64>::new());
    let (mut compared, mut skipped, mut failed) = (0, 0, Vec::new());
    while compared < cases {
        let seed = first + compared + skipped;
        let case = Case::random(seed);
        let Some(answers) = singular.ask(&case.script(), PATIENCE) else {
            skipped += 1;
            assert!(skipped <= 20 + compared, "Singular answers too few cases");
            continue;
        };
        compared += 1;
        let by_both_routes = || {
            Comparison::new(&case, &answers, Options::new().seed(seed)).run();
            Comparison::new(&case, &answers, looping().seed(seed)).run()
        };
        match catch_unwind(AssertUnwindSafe(by_both_routes)) {
            Ok(kinds) => kinds
                .into_iter()
                .for_each(|kind| *seen.entry(kind).or_default() += 1),
            Err(_) => {
                eprintln!(
                    "seed {seed}: {}, {:?}, {:?}\n{}\n",
                    case.family.name,
                    case.side,
                    case.verify,
                    case.script()
                );
                failed.push(seed);
            }
        }
    }
    println!("{compared} compared, {skipped} too hard for Singular; not trivial: {seen:?}");
    assert!(
        failed.is_empty(),
        "the answers differ for the seeds {failed:?}"
    );
    for kind in [
        "longer basis",
        "elimination",
        "intersection",
        "syzygies",
        "standard monomials",
        "Hilbert series",
    ] {
        assert!(
            seen.get(kind).copied().unwrap_or(0) >= cases / 50,
            "too few cases exercise {kind}"
        );
    }
}
