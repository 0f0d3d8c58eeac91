//! Annihilators, Bernstein-Sato ideals and the b-functions of polynomials.

use std::collections::BTreeSet;

use num_rational::Rational64;
use pbw::{
    Algebra, Element, ErrorKind, Guarantee, Ideal, Job, Method, Options, Result, Side, Verify,
    annihilator, b_function, bernstein_sato,
};
use rand::Rng;

use crate::reference::for_seeds;
use crate::support::looping;

const METHODS: [Method; 4] = [
    Method::Automatic,
    Method::Elimination,
    Method::Annihilator,
    Method::InitialIdeal,
];

fn polynomials(variables: &str, texts: &[&str]) -> Vec<Element> {
    let algebra =
        Algebra::commutative(0, &variables.split_whitespace().collect::<Vec<_>>()).unwrap();
    texts
        .iter()
        .map(|text| algebra.parse(text, &Options::new()).unwrap())
        .collect()
}

fn polynomial(variables: &str, text: &str) -> Element {
    polynomials(variables, &[text]).remove(0)
}

fn run(job: Result<Job>) -> Vec<Element> {
    let job = job.unwrap();
    let [result, looped] =
        [Options::new(), looping()].map(|options| job.run(&options).unwrap().elements().to_vec());
    assert_eq!(result, looped);
    result
}

fn printed(job: Result<Job>) -> Vec<String> {
    run(job).iter().map(Element::to_string).collect()
}

/// Holds every method against the reduced b-function with the negatives of these roots.
fn check(variables: &str, f: &str, roots: impl IntoIterator<Item = Rational64>) {
    let reduced: String = roots
        .into_iter()
        .map(|root| format!("(s + {root})*"))
        .collect();
    let expected = polynomials("s", &[&format!("{reduced}1"), &format!("{reduced}(s + 1)")]);
    for method in METHODS {
        let found = [true, false]
            .map(|reduced| run(b_function(&polynomial(variables, f), method, reduced)));
        assert_eq!(found.concat(), expected, "{f} by {method:?}");
    }
}

fn fractions(
    numerators: impl IntoIterator<Item = i64>,
    denominator: i64,
) -> impl Iterator<Item = Rational64> {
    numerators
        .into_iter()
        .map(move |numerator| Rational64::new(numerator, denominator))
}

#[test]
fn sums_of_powers_follow_their_formula() {
    for exponents in [
        &[5][..],
        &[2, 3],
        &[4, 6],
        &[7, 5],
        &[3, 3, 3],
        &[2, 3, 5],
        &[2, 2, 2, 2],
        &[1, 4],
    ] {
        let f: Vec<String> = exponents
            .iter()
            .zip(["w", "x", "y", "z"])
            .map(|(e, x)| format!("{x}^{e}"))
            .collect();
        let add = |sums: BTreeSet<_>, &e: &i64| {
            sums.iter()
                .flat_map(|sum| fractions(1..e, e).map(move |r| sum + r))
                .collect()
        };
        check(
            "w x y z",
            &f.join(" - "),
            exponents.iter().fold(BTreeSet::from([0.into()]), add),
        );
    }
}

#[test]
fn monomials_determinants_and_pencils_of_lines_follow_their_formulas() {
    check(
        "x y z",
        "x^3*y^2*z",
        fractions(1..=3, 3).chain(fractions(1..=2, 2)),
    );
    check("a b c d", "a*d - b*c", fractions([2], 1));
    check(
        "a b c d e f",
        "a*d*f + 2*b*c*e - a*e^2 - d*c^2 - f*b^2",
        fractions([3, 4], 2),
    );
    check(
        "x y",
        "x*y*(x + y)*(x - 2/3*y)*(x + 5*y)",
        fractions(2..=8, 5),
    );
}

#[test]
fn singularities_without_a_grading_or_off_the_origin_are_seen() {
    check(
        "x y",
        "x^4 + y^5 + x*y^4",
        fractions([9, 11, 13, 14, 17, 18, 19, 21, 22, 23, 26, 27], 20),
    );
    check("x", "x^2*(x - 1)^3", fractions([2, 3, 4], 6));
    check("x y", "(x - 1)^2 - (y + x^2)^3", fractions([5, 7], 6));
}

#[test]
fn the_methods_agree_on_random_curves_and_the_roots_are_negative_rationals() {
    for_seeds("random curves", 12, |random| {
        let mut term = || {
            let (degree, coefficient) = (random.random_range(2..=4), random.random_range(1..9));
            let x = random.random_range(0..=degree);
            format!("{coefficient}*x^{x}*y^{}", degree - x)
        };
        let f = polynomial("x y", &[term(), term(), term()].join(" + "));
        let found = METHODS.map(|method| run(b_function(&f, method, false)).remove(0));
        assert!(found.iter().all(|b| *b == found[0]), "{f}");
        let roots = found[0].rational_roots(&Options::new()).unwrap();
        assert_eq!(roots.cofactor().to_string(), "1", "{f}");
        assert!(
            roots
                .roots()
                .iter()
                .all(|(root, _)| *root.numer() < 0.into()),
            "{f}"
        );
    });
}

#[test]
fn every_level_gives_the_same_b_function_and_says_what_it_proved() {
    for method in METHODS {
        let job = b_function(&polynomial("x y", "x^2*y + y^3 + x^4"), method, false).unwrap();
        let [modular, exact, certified] = [Verify::Modular, Verify::Exact, Verify::Certified]
            .map(|level| job.run(&looping().verify(level)).unwrap());
        assert_eq!(
            [modular.elements(), exact.elements()],
            [certified.elements(); 2]
        );
        assert_eq!(modular.report().guarantee, Guarantee::Probable);
        assert!(exact.report().guarantee >= Guarantee::Containing);
        assert_eq!(certified.report().guarantee, Guarantee::Proved);
    }
}

#[test]
fn annihilators_of_small_examples() {
    assert_eq!(
        printed(annihilator(&polynomials("x y", &["x^3"]))),
        ["Dy", "x*Dx - 3*s"]
    );
    assert_eq!(
        printed(annihilator(&polynomials("x y", &["x", "y"]))),
        ["y*Dy - s2", "x*Dx - s1"]
    );
    let basis = annihilator(&polynomials("x y", &["x^2 - y^3"]))
        .unwrap()
        .run(&Options::new())
        .unwrap();
    let known = ["3*x*Dx + 2*y*Dy - 6*s", "3*y^2*Dx + 2*x*Dy"]
        .map(|g| basis.algebra().parse(g, &Options::new()).unwrap());
    assert_eq!(
        run(Ideal::new(basis.algebra(), Side::Left, None, known).map(|i| i.groebner())),
        basis.elements()
    );
}

#[test]
fn annihilators_kill_integer_powers() {
    let (options, [f, g]) = (Options::new(), ["x^2 + y^3 + x*y^2", "x - 1/2*y"]);
    let basis = annihilator(&polynomials("x y", &[f, g]))
        .unwrap()
        .run(&options)
        .unwrap();
    let parse = |text: &str| basis.algebra().parse(text, &options).unwrap();
    // Modulo this left ideal, a product with a polynomial is the action on it.
    let action = Ideal::new(
        basis.algebra(),
        Side::Left,
        None,
        ["Dx", "Dy", "s1 - 3", "s2 - 2"].map(parse),
    )
    .unwrap();
    let (action, power) = (
        action.groebner().run(&options).unwrap(),
        parse(&format!("({f})^3*({g})^2")),
    );
    assert!(!basis.elements().is_empty() && !action.contains(&power, &options).unwrap());
    for operator in basis.elements() {
        assert!(
            action
                .contains(&operator.mul(&power, &options).unwrap(), &options)
                .unwrap(),
            "{operator}"
        );
    }
}

#[test]
fn bernstein_sato_ideals_of_lines() {
    let ideal = |texts: &[&str]| run(bernstein_sato(&polynomials("x y", texts)));
    assert_eq!(
        ideal(&["x^2", "y"]),
        polynomials("s1 s2", &["(s1 + 1/2)*(s1 + 1)*(s2 + 1)"])
    );
    let sum = "s1 + s2 + s3";
    let lines = format!("(s1 + 1)*(s2 + 1)*(s3 + 1)*({sum} + 2)*({sum} + 3)*({sum} + 4)");
    assert_eq!(
        ideal(&["x", "y", "x + y"]),
        polynomials("s1 s2 s3", &[&lines])
    );
    assert_eq!(ideal(&["x*y"]), polynomials("s", &["(s + 1)^2"]));
}

#[test]
fn constants_have_the_trivial_answers() {
    for (variables, method) in ["", "x y"]
        .into_iter()
        .flat_map(|variables| METHODS.map(|m| (variables, m)))
    {
        assert_eq!(
            printed(b_function(&polynomial(variables, "-2/3"), method, false)),
            ["1"]
        );
    }
    assert_eq!(
        printed(annihilator(&polynomials("x y", &["7"]))),
        ["Dy", "Dx"]
    );
    assert_eq!(printed(annihilator(&polynomials("", &["7"]))), [""; 0]);
    assert_eq!(
        printed(bernstein_sato(&polynomials("x", &["2", "3"]))),
        ["1"]
    );
    assert_eq!(
        printed(bernstein_sato(&polynomials("x", &["2", "x"]))),
        ["s2 + 1"]
    );
}

#[test]
fn names_matter_only_where_the_result_shows_them() {
    check("s t h Dt", "s^2 - t^3 + h*Dt", fractions([11, 13], 6));
    assert_eq!(
        printed(annihilator(&polynomials("t t1", &["t"]))),
        ["Dt1", "t*Dt - s"]
    );
    assert_eq!(
        printed(bernstein_sato(&polynomials("s1 Ds1", &["s1", "Ds1"]))),
        ["s1*s2 + s1 + s2 + 1"]
    );
}

#[test]
fn unfit_input_is_refused_with_its_cause() {
    let x_in = |algebra: Result<Algebra>| [algebra.unwrap().parse("x", &Options::new()).unwrap()];
    let mixed = [polynomial("x", "x"), polynomial("y", "y")];
    for (job, kind, cause) in [
        (
            annihilator(&[]),
            ErrorKind::InvalidArgument,
            "no polynomial",
        ),
        (
            annihilator(&polynomials("x", &["x", "0"])),
            ErrorKind::InvalidArgument,
            "polynomial 2 is zero",
        ),
        (
            annihilator(&polynomials("x s", &["x"])),
            ErrorKind::InvalidArgument,
            "rename s",
        ),
        (
            annihilator(&polynomials("x Dx", &["x"])),
            ErrorKind::InvalidArgument,
            "rename Dx",
        ),
        (
            annihilator(&polynomials("s2", &["s2", "1"])),
            ErrorKind::InvalidArgument,
            "rename s2",
        ),
        (
            bernstein_sato(&polynomials("x", &["0"])),
            ErrorKind::InvalidArgument,
            "is zero",
        ),
        (
            bernstein_sato(&polynomials("x", &["[x]"])),
            ErrorKind::InvalidArgument,
            "vector",
        ),
        (
            bernstein_sato(&mixed),
            ErrorKind::Mismatch,
            "another algebra",
        ),
        (
            bernstein_sato(&x_in(Algebra::commutative(7, &["x"]))),
            ErrorKind::Unsupported,
            "GF(7)",
        ),
        (
            bernstein_sato(&x_in(Algebra::weyl(0, &["x"], &["D"]))),
            ErrorKind::InvalidArgument,
            "do not commute",
        ),
        (
            bernstein_sato(&x_in(Algebra::exterior(0, &["x"]))),
            ErrorKind::InvalidArgument,
            "quotient",
        ),
        (
            b_function(&polynomial("x", "5"), Method::Automatic, true),
            ErrorKind::NoSolution,
            "constant",
        ),
    ] {
        let error = job.err().expect(cause);
        assert!(
            error.kind() == kind && error.message().contains(cause),
            "{error:?}"
        );
    }
}
