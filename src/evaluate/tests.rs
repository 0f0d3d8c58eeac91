//! The report names the route that a program took, and the grounds of its guarantee.

use crate::algebra::Polynomial;
use crate::arithmetic::{Field, Scalar};
use crate::driver::{Session, with_session};
use crate::program::LinearSystem;
use crate::samples::{PLANE, job};
use crate::{Guarantee, Options, Verify};

const GRADED: [&str; 2] = ["x^2 - 3*y^2", "x*y"];

#[track_caller]
fn assert_takes(algebra: &str, options: &Options, route: &str, proof: &str) -> Guarantee {
    let basis = job(algebra, &GRADED).run(options).unwrap();
    assert_eq!(basis.report().routes, [route]);
    assert_eq!(basis.report().proofs, [proof]);
    basis.report().guarantee
}

#[test]
fn each_field_has_its_route_and_its_proof() {
    let large = Options::new().always_modular();
    assert_takes(PLANE, &Options::new(), "direct run", "exact arithmetic");
    for (field, route, proof) in [
        ("", "lift and proof", "final tests and a grading"),
        ("field = 'GF(7)'", "one prime", "thorough run"),
        (
            "field = 'GF(7)'\nparameters = ['a']",
            "exact run",
            "exact arithmetic",
        ),
        (
            "field = 'GF(32003)'\nparameters = ['a']",
            "interpolation",
            "final tests and a grading",
        ),
    ] {
        let guarantee = assert_takes(&format!("{field}\n{PLANE}"), &large, route, proof);
        assert_eq!(guarantee, Guarantee::Proved);
    }
}

#[test]
fn level_modular_claims_no_proof_on_any_route() {
    let small = Options::new().verify(Verify::Modular);
    let large = small.clone().always_modular();
    for (options, route) in [(small, "direct run"), (large, "lift")] {
        let guarantee = assert_takes(PLANE, &options, route, "not asked for");
        assert_eq!(guarantee, Guarantee::Probable);
    }
}

#[test]
fn linear_system_is_proved_only_in_exact_arithmetic() {
    // 2*u + v = 7 and u - v = -1. The right sides stand in a column whose number has two digits.
    const RIGHT_SIDE: usize = 70_000;
    let row = |entries: [i64; 3]| {
        let columns = [0, 1, RIGHT_SIDE].into_iter();
        columns.zip(entries.map(Scalar::from)).collect()
    };
    let rows = vec![row([2, 1, 7]), row([1, -1, -1])];
    let system = LinearSystem::of_entries(&Field::RATIONALS, rows, 0..2).unwrap();
    for (options, guarantee) in [
        (Options::new(), Guarantee::Proved),
        (Options::new().always_modular(), Guarantee::Probable),
    ] {
        let solve = |session: &mut Session| session.evaluate(system.clone().into_program());
        let (rows, report) = with_session(&options, solve).unwrap();
        let value = |row: &Polynomial| LinearSystem::entry(row, RIGHT_SIDE);
        let solution: Vec<Scalar> = rows.iter().map(value).collect();
        assert_eq!(solution, [2_i64, 3].map(Scalar::from));
        assert_eq!(report.guarantee, guarantee);
    }
}
