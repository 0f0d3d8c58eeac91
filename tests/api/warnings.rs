//! Text that is read, but was perhaps meant otherwise.

use pbw::{Algebra, Options, Problem};

use crate::support::{algebra, parse};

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
