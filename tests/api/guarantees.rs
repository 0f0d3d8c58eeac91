//! What each level reports. The unit tests of the levels supply primes that fool them.

use pbw::{Algebra, Basis, Guarantee, Job, Verify};

use crate::support::*;

fn at(level: Verify, job: &Job) -> Basis {
    job.run(&looping().verify(level)).unwrap()
}

fn guarantees(job: &Job) -> [Guarantee; 3] {
    LEVELS.map(|level| at(level, job).report().guarantee)
}

fn plane() -> Algebra {
    algebra(0, &["x", "y"], &[])
}

#[test]
fn the_guarantee_follows_the_level() {
    use Guarantee::{Probable, Proved};
    let skew = |characteristic| algebra(characteristic, &["x", "y"], &["y*x = 3*x*y"]);
    for (characteristic, generator) in [(0, "x^2 - y^3"), (0, "x^2 - y^2 + x"), (7, "x + 1")] {
        let ideal = left(&skew(characteristic), &[generator, "x^3*y"]);
        let other = ideal.intersect(&left(ideal.algebra(), &["y^2"]));
        for job in [Ok(ideal.groebner()), ideal.eliminate(&["x"]), other] {
            assert_eq!(
                guarantees(&job.unwrap()),
                [Probable, Proved, Proved],
                "{generator}"
            );
        }
        assert_eq!(
            guarantees(&ideal.syzygies().unwrap()),
            [Probable, Proved, Proved]
        );
    }
    // The basis of the quotient is graded, but it was found from generators that are not.
    let quotient = plane()
        .quotient(&parse_all(&plane(), &["x^2 + x", "x^2"]))
        .unwrap();
    let job = left(&quotient, &["y"]).groebner();
    assert_eq!(guarantees(&job), [Probable, Proved, Proved]);
}

#[test]
fn the_reported_grading_is_on_the_variables_of_the_input() {
    let skew = algebra(0, &["x", "y"], &["y*x = -x*y"]);
    let grading = |job: Job| at(Verify::Exact, &job).report().grading.clone();
    for side in SIDES {
        let ideal = sided(&skew, side, &["x^2 - y^3"]);
        assert_eq!(grading(ideal.groebner()), Some(vec![3, 2]), "{side:?}");
        assert_eq!(
            grading(ideal.eliminate(&["x"]).unwrap()),
            Some(vec![3, 2]),
            "{side:?}"
        );
        assert_eq!(grading(ideal.intersect(&ideal).unwrap()), None);
    }
}

#[test]
fn primes_follow_from_the_seed_and_the_problem() {
    let primes = |generator: &str, seed| {
        let job = left(&plane(), &[generator]).groebner();
        let basis = job.run(&looping().seed(seed)).unwrap();
        // How many primes follow those of the vote depends on whether a thread was idle.
        basis.report().primes_used[..2].to_vec()
    };
    assert_eq!(primes("x", 0), primes("x", 0));
    assert!(primes("x", 0) != primes("x", 1) && primes("x", 0) != primes("y", 0));
}

#[test]
fn zero_ideal_of_a_weyl_algebra_is_proved() {
    assert_eq!(
        at(Verify::Exact, &left(&weyl(0), &[]).groebner())
            .report()
            .guarantee,
        Guarantee::Proved
    );
}

#[test]
fn equations_of_a_graph_that_are_no_basis_are_certified_too() {
    let plane = Algebra::weyl(0, &["x", "y"], &["Dx", "Dy"])
        .unwrap()
        .with_order("lp")
        .unwrap();
    assert_eq!(
        printed(left(&plane, &["Dx - y^2", "Dy - x*y"]).groebner()),
        ["1"]
    );
}
