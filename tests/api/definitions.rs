//! The texts that define an algebra: its variables, order and relations.

use pbw::{Algebra, ErrorKind, Options, Result};

fn define(variables: &[&str], order: &str, relations: &[&str]) -> Result<Algebra> {
    Algebra::new(0, variables, order, relations, &Options::new())
}

#[test]
fn a_relation_may_be_arranged_in_any_way() {
    let weyl = |relations: &[&str]| define(&["x", "Dx"], "dp", relations).unwrap().relations();
    for text in [
        "x*Dx = Dx*x - 1",
        "[Dx,x] = 1",
        "[x, Dx] == −1",
        "2∂x·x - 2x Dx - 2 = 0",
        "Dx*(x+1) = (x+1)*Dx + 1",
    ] {
        assert_eq!(
            weyl(&[text, "Dx*x = x*Dx + 1"]),
            ["Dx*x = x*Dx + 1"],
            "{text}"
        );
        assert_eq!(weyl(&[text]), ["Dx*x = x*Dx + 1"], "{text}");
    }
    assert!(weyl(&["[x, Dx] = 0"]).is_empty());
    assert_eq!(
        define(&["x", "Dx"], "dp", &["Dx*x = = x*Dx + 1"])
            .unwrap_err()
            .kind(),
        ErrorKind::Syntax
    );
    let skew = define(&["x", "y"], "lp", &["x*y = 2*y*x + (y + 1)^3"]).unwrap();
    assert_eq!(
        skew.relations(),
        ["y*x = 1/2*x*y - 1/2*y^3 - 3/2*y^2 - 3/2*y - 1/2"]
    );
}

#[test]
fn relations_that_define_no_g_algebra_are_refused_by_name() {
    let cases: [(&[&str], &str); 10] = [
        (
            &["[y,x] = 1", "[x,y] = 1"],
            "y*x = x*y - 1 contradicts the earlier relation y*x = x*y + 1",
        ),
        (&["y*x = x*y", "y*x = -x*y"], "contradicts"),
        (&["y*x = 1"], "x*y has coefficient zero"),
        (&["y*x = x*y + x^3"], "x^3 is not below x*y"),
        (&["x^2 = 0"], "belong in a quotient"),
        (&["y*x = x*y + z*y"], "both out of order"),
        (&["z*y*x = x*y*z"], "not a standard monomial"),
        (&["y*x = x*y + (y + z)^3"], "not a standard monomial"),
        (&["y^2*x = x*y^2"], "y^2*x is not a standard monomial"),
        (
            &["[y,x] = z", "[z,x] = x"],
            "between x, y and z are not associative",
        ),
    ];
    for (relations, cause) in cases {
        let error = define(&["x", "y", "z"], "dp", relations).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidRelation, "{error}");
        assert!(error.message().contains(cause), "{error}");
    }
}

#[test]
fn orders_sort_as_their_names_say_and_read_back() {
    let cases = [
        (
            &["lp", "lex", "LEX", "(lp(1), lp)", "M(1,0,0, 0,1,0, 0,0,1)"][..],
            "x*z + x + y^2 + z^3",
        ),
        (
            &[
                "dp",
                "degrevlex",
                "GRevLex(3)",
                " dp ( 3 ) , C",
                "c, dp",
                "wp(1,1,1)",
            ],
            "z^3 + y^2 + x*z + x",
        ),
        (
            &["Dp", "deglex", "grlex", "Wp(2,2,2)", "a(1,1,1), lp"],
            "z^3 + x*z + y^2 + x",
        ),
        (
            &["a(0,1), a(1,0,0), a(0,−1), dp", "a(0,1), dp(1), c, dp"],
            "y^2 + x*z + x + z^3",
        ),
    ];
    for (orders, sorted) in cases {
        for order in orders {
            let algebra = define(&["x", "y", "z"], order, &[]).unwrap();
            assert_eq!(
                algebra
                    .parse("x + y^2 + x*z + z^3", &Options::new())
                    .unwrap()
                    .to_string(),
                sorted,
                "{order}"
            );
            assert_eq!(
                algebra.with_order(&algebra.order()).unwrap(),
                algebra,
                "{order}"
            );
        }
    }
    assert_eq!(define(&[], "dp", &[]).unwrap().order(), "dp");
}

#[test]
fn unfit_orders_are_refused_with_their_cause() {
    let cases = [
        ("dp(2)", "cover 2 variables, but there are 3"),
        ("dp(3), lp", "no variables"),
        ("dp, lp(1)", "only the last block"),
        ("dp(0), dp", "one positive number"),
        ("ds", "local order"),
        ("a(-1), dp", "x is below 1"),
        ("M(1,1,1,1), lp", "singular"),
        ("wp(1,0,1)", "positive"),
        ("wp", "list of weights"),
        ("c, dp, C", "more than one"),
        ("degrevelx", "did you mean degrevlex?"),
        ("DP", "ambiguous"),
        ("a(99999999999999999999), dp", "exceeds the limit"),
        ("dp(1) dp(2)", "between blocks"),
        ("", "the name of an order"),
    ];
    for (order, cause) in cases {
        let error = define(&["x", "y", "z"], order, &[]).unwrap_err();
        assert!(error.message().contains(cause), "{order}: {error}");
    }
    let weyl = define(&["x", "y"], "lp", &["[y,x] = y^2"]).unwrap();
    assert_eq!(
        weyl.with_order("a(0,1), dp").unwrap_err().kind(),
        ErrorKind::InvalidRelation
    );
}

#[test]
fn names_that_could_be_read_as_code_are_refused() {
    let code = [
        "x;quit",
        "x+y",
        "x y",
        "2x",
        "",
        "_",
        "__import__",
        "a.b",
        "x'",
        "x\"",
        "x\ny",
        "x\0",
        "f()",
        "f(x)",
    ];
    for name in code.into_iter().chain([
        "x(1", "x[1]", "x²", "$x", "`x`", "quit", "exit(0)", "system", "value",
    ]) {
        assert_eq!(
            define(&[name], "dp", &[]).unwrap_err().kind(),
            ErrorKind::InvalidArgument,
            "{name}"
        );
    }
    let names = [
        "x", "X", "x_1", "x(1)", "a(1,2)", "a(1)(2)", "x₂", "∂x", "λ", "lambda", "exit1",
    ];
    assert_eq!(define(&names, "dp", &[]).unwrap().variables(), names);
    assert!(
        define(&["x", "x"], "dp", &[])
            .unwrap_err()
            .message()
            .contains("declared twice")
    );
}

#[test]
fn variables_are_limited_in_number_and_length() {
    let names: Vec<String> = (0..1025).map(|index| format!("x{index}")).collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let largest = define(&names[..1024], "dp", &["[x1023, x0] = 1"]).unwrap();
    assert_eq!(
        largest
            .parse("x1023*x0", &Options::new())
            .unwrap()
            .to_string(),
        "x0*x1023 + 1"
    );
    assert_eq!(
        define(&names, "dp", &[]).unwrap_err().kind(),
        ErrorKind::Limit
    );
    assert_eq!(
        define(&[&"x".repeat(256)], "dp", &[]).unwrap_err().kind(),
        ErrorKind::Limit
    );
}
