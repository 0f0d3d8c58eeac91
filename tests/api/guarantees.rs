//! What each level reports, and that it holds even for input made to fool the primes of a seed.

use num_bigint::BigInt;
use pbw::{Algebra, Basis, ErrorKind, Guarantee, Ideal, Job, Options, Side, Verify, annihilator};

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

/// The product of the primes that the default seed draws first.
fn bad_luck() -> BigInt {
    let basis = at(Verify::Modular, &left(&plane(), &["x"]).groebner());
    basis.report().primes_used.iter().map(|&prime| BigInt::from(prime)).product()
}

/// It contains `N*x^2 - x`, so modulo the factors of `N` it is the larger ideal of `x` and `y^2`.
fn trap(algebra: &Algebra, side: Side) -> Ideal {
    sided(algebra, side, &[&format!("y^2 - {}*x", bad_luck()), "x*y^2 - x"])
}

#[test]
fn the_guarantee_follows_level_grading_and_field() {
    use Guarantee::{Containing, Probable, Proved};
    let skew = |characteristic| algebra(characteristic, &["x", "y"], &["y*x = 3*x*y"]);
    for (characteristic, generator, exact) in
        [(0, "x^2 - y^3", Proved), (0, "x^2 - y^2 + x", Containing), (7, "x + 1", Proved)]
    {
        let ideal = left(&skew(characteristic), &[generator, "x^3*y"]);
        let other = ideal.intersect(&left(ideal.algebra(), &["y^2"]));
        for job in [Ok(ideal.groebner()), ideal.eliminate(&["x"]), other] {
            assert_eq!(guarantees(&job.unwrap()), [Probable, exact, Proved], "{generator}");
        }
        assert_eq!(guarantees(&ideal.syzygies().unwrap()), [Probable, Proved, Proved]);
    }
    // The basis of the quotient is graded, but it was found from generators that are not.
    let quotient = plane().quotient(&parse_all(&plane(), &["x^2 + x", "x^2"])).unwrap();
    let job = left(&quotient, &["y"]).groebner();
    assert_eq!(guarantees(&job), [Probable, Containing, Proved]);
    assert_eq!(at(Verify::Exact, &job).report().grading, None);
}

#[test]
fn the_reported_grading_is_on_the_variables_of_the_input() {
    let skew = algebra(0, &["x", "y"], &["y*x = -x*y"]);
    let grading = |job: Job| at(Verify::Exact, &job).report().grading.clone();
    for side in SIDES {
        let ideal = sided(&skew, side, &["x^2 - y^3"]);
        assert_eq!(grading(ideal.groebner()), Some(vec![3, 2]), "{side:?}");
        assert_eq!(grading(ideal.eliminate(&["x"]).unwrap()), Some(vec![3, 2]), "{side:?}");
        assert_eq!(grading(ideal.intersect(&ideal).unwrap()), None);
    }
}

#[test]
fn certified_refuses_a_larger_ideal_that_passes_both_final_tests() {
    let central = plane().tensor(&Algebra::weyl(0, &["z"], &["Dz"]).unwrap()).unwrap();
    for side in SIDES {
        let ideal = trap(&central, side);
        let minimal = ideal.minimal_polynomial(&parse(&central, "x"), 9);
        let meet = ideal.intersect(&sided(&central, side, &["x"]));
        for job in [Ok(ideal.groebner()), ideal.eliminate(&["y"]), meet, minimal].map(Result::unwrap) {
            let (fooled, certified) = (at(Verify::Exact, &job), at(Verify::Certified, &job));
            let lucky = job.run(&looping().seed(1)).unwrap();
            assert_eq!(certified.elements(), lucky.elements());
            assert_ne!(fooled.elements(), lucky.elements(), "the trap must spring");
            assert_eq!([&fooled, &certified].map(|b| b.report().guarantee), [Guarantee::Containing, Guarantee::Proved]);
            assert!(lucky.elements().iter().all(|member| fooled.contains(member, &looping()).unwrap()));
        }
    }
}

#[test]
fn graded_input_cannot_fool_the_final_tests() {
    let job = left(&plane(), &["x + y", &format!("x + {}*y", bad_luck() + 1)]).groebner();
    assert_eq!(texts(at(Verify::Modular, &job).elements()), ["x + y"], "the trap must spring");
    let basis = at(Verify::Exact, &job);
    assert_eq!(texts(basis.elements()), ["y", "x"]);
    assert_eq!(basis.report().guarantee, Guarantee::Proved);
}

#[test]
fn reductions_cannot_be_fooled() {
    let (options, n) = (&Options::new(), bad_luck());
    let basis = solve(left(&plane(), &["x - y"]).groebner());
    let almost = parse(&plane(), &format!("x + {}*y", &n - 1));
    assert_eq!(texts(&basis.normal_forms(std::slice::from_ref(&almost), options).unwrap()), [format!("{n}*y")]);
    for options in LEVELS.map(|level| looping().verify(level)) {
        assert_eq!(basis.contains(&almost, &options), Ok(false));
        assert_eq!(left(&plane(), &["x - y", &almost.to_string()]).is_groebner(&options), Ok(false));
    }
    let nilpotent = left(&plane(), &["x^2", "y"]).minimal_polynomial(&parse(&plane(), &format!("{n}*x")), 9).unwrap();
    assert_eq!(texts(at(Verify::Exact, &nilpotent).elements()), ["s^2"]);
}

#[test]
fn cofactors_are_never_found_for_a_stranger() {
    for level in [Verify::Exact, Verify::Certified] {
        let cofactors = trap(&plane(), Side::Left).lift(&[parse(&plane(), "x")], &looping().verify(level));
        assert_refused(cofactors, ErrorKind::NoSolution, "not a member");
    }
}

#[test]
fn syzygies_and_annihilators_are_proved_by_multiplying_out() {
    // Modulo the factors of N the generators are equal, and the polynomial has a double root.
    let n = bad_luck();
    let close = |side| sided(&weyl(0), side, &["x*Dx + 1", &format!("x*Dx + 1 + {n}*x")]).syzygies();
    for job in [close(Side::Left), close(Side::Right), annihilator(&[parse(&plane(), &format!("x^2 + {n}*x"))])] {
        let job = job.unwrap();
        let (lucky, exact) = (job.run(&looping().seed(1)).unwrap(), at(Verify::Exact, &job));
        assert_ne!(at(Verify::Modular, &job).elements(), lucky.elements(), "the trap must spring");
        assert_eq!((exact.elements(), exact.report().guarantee), (lucky.elements(), Guarantee::Proved));
    }
}

#[test]
fn certified_refuses_a_wrong_image_of_a_graph() {
    // Modulo the factors of N, the image of this curve is a line.
    let space = algebra(0, &["u", "v", "t"], &[]);
    let graph = left(&space, &["u - t^2 - t", &format!("v - t^2 - {}*t", bad_luck() + 1)]);
    let job = graph.eliminate(&["t"]).unwrap();
    assert_eq!(texts(at(Verify::Modular, &job).elements()), ["u - v"], "the trap must spring");
    let certified = at(Verify::Certified, &job);
    assert_eq!(texts(&certified.leading_monomials()), ["u^2"]);
    assert_eq!(certified.elements(), job.run(&looping().seed(1)).unwrap().elements());
}

#[test]
fn equations_of_a_graph_that_are_no_basis_are_certified_too() {
    let plane = Algebra::weyl(0, &["x", "y"], &["Dx", "Dy"]).unwrap().with_order("lp").unwrap();
    assert_eq!(printed(left(&plane, &["Dx - y^2", "Dy - x*y"]).groebner()), ["1"]);
}
