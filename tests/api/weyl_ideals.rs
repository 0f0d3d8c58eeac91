//! Initial ideals, b-functions for a weight, holonomicity and minimal polynomials.

use pbw::{Algebra, Element, ErrorKind, Ideal, Job, Options, Result, Side};

use crate::support::{algebra, left, sided, sl2, solve, weyl};

const GAUSS: &str = "x*(1 - x)*Dx^2 + (1/5 - (1/2 + 1/3 + 1)*x)*Dx - 1/6";

fn plane() -> Algebra {
    Algebra::weyl(0, &["x", "y"], &["Dx", "Dy"]).unwrap()
}

fn run(job: Result<Job>) -> Result<Vec<Element>> {
    Ok(job?.run(&Options::new())?.elements().to_vec())
}

fn factored(job: Result<Job>) -> String {
    solve(job.unwrap()).elements()[0]
        .rational_roots(&Options::new())
        .unwrap()
        .to_string()
}

fn minimal(ideal: &Ideal, element: &str, max_degree: u32) -> Result<Job> {
    ideal.minimal_polynomial(
        &ideal.algebra().parse(element, &Options::new())?,
        max_degree,
    )
}

#[test]
fn initial_ideals_hold_more_than_the_initial_forms_of_the_generators() {
    let check =
        |algebra: &Algebra, side, generators: &[&str], weights: &[i64], expected: &[&str]| {
            let expected = run(Ok(sided(algebra, side, expected).groebner())).unwrap();
            assert_eq!(
                run(sided(algebra, side, generators).initial_ideal(weights)).unwrap(),
                expected,
                "{generators:?}"
            );
        };
    // The delta function on the parabola y = x^2.
    let parabola = ["y - x^2", "Dx + 2*x*Dy"];
    for algebra in [plane(), plane().with_order("lp").unwrap()] {
        check(
            &algebra,
            Side::Left,
            &parabola,
            &[0, 1],
            &["x^2", "x*Dy", "x*Dx + 2*y*Dy + 2"],
        );
        check(&algebra, Side::Left, &parabola, &[1, 0], &["y", "Dx"]);
        check(&algebra, Side::Left, &parabola, &[0, 0], &parabola);
    }
    check(
        &weyl(0),
        Side::Right,
        &["x*Dx + x^2 - 1"],
        &[1],
        &["x*Dx - 1"],
    );
    check(
        &weyl(0),
        Side::Left,
        &["[Dx, x]", "[0, Dx + 1]"],
        &[-1],
        &["[0, 1]", "[Dx, 0]"],
    );
    check(&weyl(0), Side::Left, &[], &[1], &[]);
    check(&weyl(7), Side::Left, &["Dx - x"], &[-7], &["x"]);
}

#[test]
fn b_functions_for_a_weight_are_indicial_polynomials() {
    assert_eq!(
        factored(left(&weyl(0), &[GAUSS]).b_function(&[1])),
        "(s - 4/5)*s"
    );
    assert_eq!(
        factored(left(&weyl(0), &[GAUSS]).b_function(&[-6])),
        "(s - 3)*(s - 2)"
    );
    assert_eq!(
        factored(left(&weyl(0), &["(x*Dx)^2 - 2 + x"]).b_function(&[1])),
        "(s^2 - 2)"
    );
    assert_eq!(
        factored(left(&weyl(0), &["x^2*Dx + 1"]).b_function(&[1])),
        "1"
    );
    assert_eq!(
        factored(left(&plane(), &["x*Dx - 1/2", "y*Dy - 3 + y"]).b_function(&[2, 5])),
        "(s - 16)"
    );
    assert_eq!(factored(left(&weyl(0), &["x"]).b_function(&[1])), "(s + 1)");
    assert_eq!(
        factored(sided(&weyl(0), Side::Right, &["x"]).b_function(&[1])),
        "s"
    );
}

#[test]
fn pairs_are_recognised_under_any_names_and_in_any_sequence() {
    let shuffled = algebra(
        0,
        &["s", "a", "h", "b"],
        &["b*s = s*b - 1", "h*a = a*h + 1"],
    );
    assert_eq!(
        factored(left(&shuffled, &["a*h - 1/2", "b*s - 3 + b"]).b_function(&[2, 5])),
        "(s - 16)"
    );
}

#[test]
fn without_holonomicity_the_existence_of_a_b_function_is_decided() {
    let ideal = left(&plane(), &["(x*Dx - 3)*x*Dx + x*Dy"]);
    assert_eq!(factored(ideal.b_function(&[1, 0])), "(s - 3)*s");
    for ideal in [ideal, left(&plane(), &[]), left(&plane(), &["x*Dx - y*Dy"])] {
        assert_eq!(
            run(ideal.b_function(&[2, 1])).unwrap_err().kind(),
            ErrorKind::NoSolution
        );
    }
}

#[test]
fn holonomicity() {
    for (side, generators, expected) in [
        (Side::Left, &["y - x^2", "Dx + 2*x*Dy"][..], true),
        (Side::Left, &["x", "Dx"], true),
        (Side::Left, &["Dx*Dy", "Dx^2"], false),
        (Side::Left, &["0"], false),
        (Side::Left, &["Dx*x", "Dy*x"], false),
        (Side::Right, &["x*Dx", "x*Dy"], false),
        (Side::Right, &["Dx*x", "Dy*x"], true),
        (Side::Right, &["Dx + y", "Dy + x"], true),
        (Side::Left, &["[Dx, 0]", "[Dy, 1]", "[0, y]"], true),
        (Side::Left, &["[Dx, 0]", "[Dy, 0]", "[0, y]"], false),
    ] {
        assert_eq!(
            sided(&plane(), side, generators).is_holonomic(&Options::new()),
            Ok(expected),
            "{generators:?}"
        );
    }
}

#[test]
fn minimal_polynomials_on_every_side_and_in_quotients() {
    let casimir = "4*f*e + h^2 + 2*h";
    assert_eq!(
        factored(minimal(&left(&sl2(0), &["e", "h - 3"]), casimir, 9)),
        "(s - 15)"
    );
    assert_eq!(
        factored(minimal(
            &sided(&sl2(0), Side::Right, &["e", "h - 3"]),
            casimir,
            9
        )),
        "(s - 3)"
    );
    assert_eq!(
        factored(minimal(&left(&sl2(7), &["e", "h - 3"]), casimir, 9)),
        "(s + 6)"
    );
    // The modules of dimension up to 3 are those on which e^3 vanishes.
    let weights = "(s - 2)*(s - 1)*s*(s + 1)*(s + 2)";
    assert_eq!(
        factored(minimal(
            &sided(&sl2(0), Side::TwoSided, &["e^3"]),
            "e + f",
            5
        )),
        weights
    );
    let quotient = sl2(0)
        .quotient(left(&sl2(0), &["e^3"]).generators())
        .unwrap();
    assert_eq!(
        factored(minimal(&left(&quotient, &[]), "h", u32::MAX)),
        weights
    );
    assert_eq!(
        factored(minimal(&left(&quotient, &["e"]), "h", 9)),
        "(s - 2)*(s - 1)*s"
    );
    assert_eq!(
        factored(minimal(&left(&weyl(0), &[]), "2/3", 1)),
        "(s - 2/3)"
    );
    assert_eq!(
        factored(minimal(&left(&weyl(0), &["x", "Dx"]), "x", 0)),
        "1"
    );
}

#[test]
fn the_search_for_a_minimal_polynomial_stops_at_the_given_degree() {
    for (generator, element, max_degree) in [("x^5", "x", 4), ("Dx", "x + Dx", 60)] {
        let error = run(minimal(&left(&weyl(0), &[generator]), element, max_degree)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}

#[test]
fn unfit_input_is_refused_with_its_cause() {
    let zero = |algebra: Algebra| left(&algebra, &[]);
    let modular = zero(weyl(5));
    let stranger = plane().parse("x", &Options::new()).unwrap();
    for (job, cause) in [
        (zero(weyl(0)).initial_ideal(&[1, 2]), "expected 1 weights"),
        (zero(weyl(0)).initial_ideal(&[i64::MIN]), "exceeds"),
        (zero(weyl(0)).b_function(&[0]), "other than zero"),
        (
            zero(algebra(0, &["x", "D", "s"], &["D*x = x*D + 1"])).initial_ideal(&[1]),
            "s commutes with every",
        ),
        (
            zero(algebra(0, &["s", "t"], &["t*s = s*t - t"])).b_function(&[1]),
            "t*s - s*t",
        ),
        (
            zero(
                weyl(0)
                    .quotient(left(&weyl(0), &["x"]).generators())
                    .unwrap(),
            )
            .b_function(&[1]),
            "quotient",
        ),
        (
            sided(&weyl(0), Side::TwoSided, &["x"]).initial_ideal(&[1]),
            "left or right",
        ),
        (left(&weyl(0), &["[x]"]).b_function(&[1]), "not a module"),
        (modular.b_function(&[1]), "GF(5)"),
        (
            zero(weyl(0)).minimal_polynomial(&stranger, 9),
            "another algebra",
        ),
    ] {
        let error = job.err().expect(cause);
        assert!(error.message().contains(cause), "{error}");
    }
    assert_eq!(
        modular.is_holonomic(&Options::new()).unwrap_err().kind(),
        ErrorKind::Unsupported
    );
}
