//! Text that is read, but was perhaps meant otherwise.

use pbw::{Algebra, Options, Problem};

use crate::support::{NOTHING, algebra, parse, stated};

#[test]
fn doubtful_text_keeps_its_meaning_and_gets_one_warning() {
    let ring = algebra(0, &["x", "y", "u", "e"], &[]);
    let cases = [
        (
            "   2\n- x  + y",
            "-x + y + 2",
            "line 1, column 4",
            "Macaulay2",
        ),
        ("2\n- x  + y", "-x + y + 2", "line 1, column 1", "Macaulay2"),
        (
            "x^2 - y\n-x*y + 1",
            "x^2 - x*y - y + 1",
            "line 2, column 1",
            "two strings",
        ),
        (
            "\n  x^2\r\n  - y\r\n  - u",
            "x^2 - y - u",
            "line 3, column 3",
            "two strings",
        ),
        (
            "x^1/2 + y^1/3",
            "1/2*x + 1/3*y",
            "line 1, column 2",
            "power 1, divided by 2",
        ),
        (
            "(x + 1)**1/2",
            "1/2*x + 1/2",
            "line 1, column 8",
            "divided by 2",
        ),
        (
            "x^2/3",
            "1/3*x^2",
            "line 1, column 2",
            "power 2, divided by 3",
        ),
        (
            "4^-1/2",
            "1/8",
            "line 1, column 2",
            "power -1, divided by 2",
        ),
        ("x/2y", "1/2*x*y", "line 1, column 2", "only 2 divides"),
        (
            "x^2/2^2 (y + 1)",
            "1/4*x^2*y + 1/4*x^2",
            "line 1, column 4",
            "only 2^2 divides",
        ),
        ("x + \nu", "x + u", "line 1, column 5", r"\nu"),
        ("2e-3", "2*e - 3", "line 1, column 1", "2*e - 3"),
    ];
    for (text, meaning, place, cause) in cases {
        assert_eq!(parse(&ring, text).to_string(), meaning, "{text}");
        let warnings = Algebra::warnings_in(text);
        assert!(
            matches!(&warnings[..], [only] if only.starts_with(place) && only.contains(cause)),
            "{warnings:?}"
        );
    }
}

#[test]
fn ordinary_text_gets_none() {
    let texts = [
        "1/2x + 3/4y^2 - x*1/2y",
        "x^2/2 + x^3/6 + x**3/2 + 10^200/7 + x^3 / 2 + x^{3}/2",
        "x/2*y + (x/2)y",
        "x -\ny\n- 1",
        "x\n+ y\n- 1",
        "x^2\n    - y",
        "(x\n- y)",
        "1\n- x",
        "y*x = x*y\n- 1",
        "3e+2f",
        r"\nu + \frac{1}{2} x",
    ];
    for text in texts {
        assert_eq!(Algebra::warnings_in(text), [""; 0], "{text}");
    }
}

#[test]
fn an_error_names_the_damage_behind_it() {
    let ring = algebra(0, &["x", "y", "theta"], &[]);
    for (text, cause) in [
        (" 2    3\nx  - y", "Macaulay2"),
        (" 2\nx", "Macaulay2"),
        ("x*\theta", r"\theta"),
    ] {
        let error = ring.parse(text, &Options::new()).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
}

#[test]
fn a_file_places_its_warnings_and_tells_an_escape_from_a_line_break() {
    let warnings = |file: &str| {
        Problem::parse(file.as_bytes(), &Options::new())
            .unwrap()
            .warnings()
            .to_vec()
    };
    let file = r#"variables = ["x", "\nu"]
rank = 2
generators = [["x + \nu", '''x +
u'''], ["0", "x/2u"]]
relations = ["u*x = x^1/2*u"]"#;
    let places: Vec<_> = warnings(file)
        .iter()
        .map(|warning| warning.split(':').next().unwrap().to_owned())
        .collect();
    assert_eq!(
        places,
        [
            "line 1, column 20",
            "line 3, column 21",
            "line 4, column 16",
            "line 5, column 22"
        ]
    );
    let many = warnings(&format!(
        "variables = ['x']\ngenerators = [{}]",
        "'x^1/2',".repeat(100)
    ));
    assert!(many.len() == 11 && many[10].ends_with("90"), "{many:?}");
}

/// `Dx`, `Dy`, `Sn` and the q-shift `Q` over the rational functions, with the constants `a` and `q`.
fn operators() -> Algebra {
    let lines = "rational-weyl = ['x', 'y']\nrational-shift = ['n']\nparameters = ['a', 'q', 'z']\n\
                 variables = ['Q']\nrelations = ['Q*z = q*z*Q']";
    stated(lines, &NOTHING).unwrap().algebra().clone()
}

fn read_with_warnings(algebra: &Algebra, text: &str) -> (String, Vec<String>) {
    let (element, warnings) = algebra.parse_with_warnings(text, &Options::new()).unwrap();
    (element.to_string(), warnings)
}

#[test]
fn a_division_gets_a_warning_just_where_the_sides_differ() {
    let algebra = operators();
    let dividends = [
        "Dx",
        "x*Dx",
        "Dy",
        "(Dx + Dy)",
        "(Dx + 1)^2",
        "Dx*Dy",
        "Sn",
        "Q",
        "x",
        "(Dx - Dx)",
    ];
    let divisors = ["2", "a", "x", "x^2", "(x - y)", "(2*y)", "n", "z", "q"];
    for dividend in dividends {
        for divisor in divisors {
            let text = format!("{dividend}/{divisor}");
            let from_right = parse(&algebra, &format!("{dividend}*(1/{divisor})"));
            let from_left = parse(&algebra, &format!("(1/{divisor})*{dividend}"));
            let (element, warnings) = read_with_warnings(&algebra, &text);
            assert_eq!(element, from_right.to_string(), "{text}");
            let is_told = warnings
                .iter()
                .any(|warning| warning.contains("from the right"));
            assert_eq!(is_told, from_right != from_left, "{text}");
        }
    }
}

#[test]
fn both_remedies_for_a_division_are_read_without_a_warning() {
    let algebra = operators();
    let (of_order_one, warnings) = read_with_warnings(&algebra, "Dx^2 + Dx/x + 1");
    assert_eq!(of_order_one, "Dx^2 + 1/x*Dx + (x^2 - 1)/x^2");
    assert_eq!(
        warnings,
        [
            "line 1, column 10: /x divides from the right, so the operator acts on 1/x; \
          if that is meant, write *(1/x), and otherwise put 1/x* in front"
        ]
    );
    for (text, meaning) in [
        ("Dx^2 + Dx*(1/x) + 1", of_order_one.as_str()),
        ("Dx^2 + 1/x*Dx + 1", "Dx^2 + 1/x*Dx + 1"),
        (r"Dx^2 + \frac{Dx}{x} + 1", "Dx^2 + 1/x*Dx + 1"),
    ] {
        assert_eq!(read_with_warnings(&algebra, text), (meaning.into(), vec![]));
    }
}

#[test]
fn without_the_algebra_the_names_tell_of_a_division_from_the_right() {
    for text in [
        "Dx/x",
        "(Dx + 1)/(2*x)",
        "Sn/(n + 1)",
        "Rn/n",
        r"\partial_{x}/x",
    ] {
        let warnings = Algebra::warnings_in(text);
        assert!(
            matches!(&warnings[..], [only] if only.contains("from the right")),
            "{text}"
        );
    }
    for text in ["1/x*Dx", "Dx/y", "Dx/2*x", "Dx + 1/x", "Dx*(1/x)", "x/x"] {
        assert_eq!(Algebra::warnings_in(text), NOTHING, "{text}");
    }
}

#[test]
fn a_file_places_a_division_from_the_right_in_vectors_and_quotients() {
    let file = "rational-weyl = ['x']\nrank = 2\nquotient = ['Dx/x']\n\
                generators = [['Dx/2', 'Dx/x'], '[1, Dx/x]']";
    let problem = Problem::parse(file.as_bytes(), &Options::new()).unwrap();
    let places: Vec<_> = problem
        .warnings()
        .iter()
        .map(|warning| &warning[..17])
        .collect();
    assert_eq!(
        places,
        [
            "line 3, column 16",
            "line 4, column 27",
            "line 4, column 40"
        ]
    );
}

#[test]
fn a_factor_after_any_divisor_gets_a_warning() {
    let algebra = operators();
    for (text, meaning, divisor) in [
        ("Dx + 1/(x-1)(x-2)", "Dx + (x - 2)/(x - 1)", "(x-1)"),
        ("1/(x-1)^2(x-2)", "(x - 2)/(x - 1)^2", "(x-1)^2"),
        ("1/x y", "y/x", "x"),
        ("1/a(x + 1)", "(x + 1)/a", "a"),
    ] {
        let (element, warnings) = read_with_warnings(&algebra, text);
        let cause = format!("only {divisor} divides");
        assert_eq!(element, meaning);
        assert!(
            matches!(&warnings[..], [only] if only.contains(&cause)),
            "{warnings:?}"
        );
    }
}
