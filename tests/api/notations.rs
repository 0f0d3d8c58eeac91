//! Expressions and orders as other systems and papers write them.

use pbw::{Algebra, ErrorKind, Options, Problem};

use crate::support::{NOTHING, algebra, assert_refused, parse, sl2, weyl};

#[track_caller]
fn assert_same(algebra: &Algebra, cases: &[(&str, &str)]) {
    for (text, plain) in cases {
        assert_eq!(parse(algebra, text), parse(algebra, plain), "{text}");
    }
}

#[track_caller]
fn assert_unread(algebra: &Algebra, cases: &[(&str, &str)]) {
    for (text, cause) in cases {
        assert_refused(
            algebra.parse(text, &Options::new()),
            ErrorKind::Syntax,
            cause,
        );
    }
}

#[test]
fn pasted_lines_lose_their_label_and_their_last_sign() {
    let cases = [
        ("_[1]=x*Dx-1", "x*Dx - 1"),
        ("G[12] = x,", "x"),
        ("_[2]=[x,1];\n", "[x, 1]"),
        ("_[1,2]=x ;", "x"),
    ];
    assert_same(&weyl(0), &cases);
    assert_unread(
        &weyl(0),
        &[
            ("x, Dx", "found ','"),
            ("x;;", "found ';'"),
            ("x[1]=0", "not a variable"),
        ],
    );
    assert_unread(&algebra(0, &["x(1)"], &[]), &[("x[1]=0", "found '='")]);
    let pasted = Algebra::new(
        0,
        &["x", "Dx"],
        "dp,",
        &["Dx*x = x*Dx + 1;"],
        &Options::new(),
    );
    assert_eq!(pasted.unwrap(), weyl(0));
}

#[test]
fn a_variable_e_is_no_power_of_ten() {
    assert_same(&sl2(0), &[("3e+2f", "3*e + 2*f"), ("2e-1", "2*e - 1")]);
    assert_unread(
        &sl2(0),
        &[
            ("1e-3", "scientific"),
            ("2.5e+3", "scientific"),
            ("2e3", "scientific"),
        ],
    );
    assert_unread(&weyl(0), &[("3e+2x", "scientific")]);
    assert_refused(
        Algebra::variables_in(&["2e-3*x"]),
        ErrorKind::Syntax,
        "scientific",
    );
}

#[test]
fn a_bracket_is_a_factor_unless_an_operator_could_act_on_it() {
    let backwards = [
        algebra(0, &["Dx", "x"], &["[Dx, x] = 1"]),
        algebra(0, &["Dx", "x"], &["[Dx, x] = Dx"]),
    ];
    for algebra in [&weyl(0), &weyl(2), &backwards[0], &backwards[1]] {
        assert_same(
            algebra,
            &[
                ("x(1-x)Dx^2", "x*(1 - x)*Dx^2"),
                ("x(Dx+1)", "x*Dx + x"),
                ("Dx(Dx-1)", "Dx^2 - Dx"),
            ],
        );
        assert_unread(
            algebra,
            &[
                ("Dx(1-x)", "applying Dx"),
                (r"\partial_x\left(x\right)", "applying"),
            ],
        );
    }
    assert_unread(
        &algebra(0, &["p", "q"], &["[p, q] = 1"]),
        &[("p(q+1)", "applying p")],
    );
}

#[test]
fn latex_is_read() {
    let ring = algebra(
        0,
        &[
            "x", "x1", "nu", "λ", "a(1,2)", "rate", "x_op", "Dx", "Dx1", "Dnu",
        ],
        &["[Dx, x] = 1"],
    );
    let cases = [
        (
            r"\frac{3}{4} x^{2} \partial_{x} - \dfrac{x + 1}{2}",
            "3/4*x^2*Dx - (x + 1)/2",
        ),
        (r"$\partial_x^2\,x \cdot 2$", "2*Dx^2*x"),
        (
            r"x\partial_x\partial_{x_{1}}\partial_\nu\partial_{\nu}",
            "x*Dx*Dx1*Dnu^2",
        ),
        (
            r"\nu\lambda a_{1, 2} \mathit{rate} x_{op}",
            "nu*λ*a(1,2)*rate*x_op",
        ),
        (
            r"\left(x + \frac{1}{\frac{2}{3}}\right)^{2} \frac{x}{2}^2",
            "(x + 3/2)^2*x^2/4",
        ),
        (r"\left[x, 0\right]", "[x, 0]"),
    ];
    assert_same(&ring, &cases);
    let refused = [
        (r"\frac{1}{x}", "division by a number"),
        (r"\frac12", r"'{' after \frac"),
        (r"\frac{1} x", "expected '{'"),
        (r"\sqrt{x}", r"\sqrt"),
        ("x_{-1}", "unknown variable"),
        ("x$x", "found '$'"),
    ];
    assert_unread(&ring, &refused);
    assert_eq!(
        Algebra::variables_in(&[r"\frac{\nu}{2} x_{1} + x_{2}"]).unwrap(),
        ["nu", "x_1", "x_2"]
    );
    let escaped = Problem::parse(br#"variables = ["\partial_x"]"#, &Options::new());
    assert_refused(escaped, ErrorKind::Syntax, "single quotes");
}

#[test]
fn inverse_orders_are_the_plain_ones_on_the_reversed_variables() {
    let ordered =
        |variables: &[&str], order| Algebra::new(0, variables, order, &NOTHING, &Options::new());
    let exponents = |variables: &[&str], order| -> Vec<Vec<u32>> {
        parse(&ordered(variables, order).unwrap(), "(1 + x + y + z)^3")
            .terms()
            .map(|term| term.0)
            .collect()
    };
    let pairs = [
        ("rp", "lp"),
        ("ip(3)", "lp"),
        ("InvLex, C", "lp"),
        ("Ip", "Dp"),
        ("deginvlex(3)", "Dp"),
    ];
    for (inverse, plain) in pairs {
        let mut expected = exponents(&["z", "y", "x"], plain);
        expected
            .iter_mut()
            .for_each(|exponents| exponents.reverse());
        assert_eq!(exponents(&["x", "y", "z"], inverse), expected, "{inverse}");
    }
    assert_eq!(
        ordered(&["x", "y", "z"], "dp(1), rp").unwrap().order(),
        "dp(1), M(0,1,1,0)"
    );
    for (order, cause) in [
        ("ip(2000000000)", "cover"),
        ("IP", "ambiguous"),
        ("is", "local"),
        ("xp", "xp; the blocks"),
    ] {
        assert_refused(ordered(&["x"], order), ErrorKind::InvalidOrder, cause);
    }
}
