//! Reading, printing and arithmetic of elements.

use num_bigint::BigInt;
use num_rational::BigRational;
use pbw::{Algebra, Element, Error, ErrorKind, Options};
use rand::{Rng, SeedableRng, rngs::SmallRng};

use crate::support::{self, NOTHING, assert_refused, stated};

fn weyl(characteristic: u64) -> Algebra {
    let relations = ["Dx*x = x*Dx + 1", "Dy*y = y*Dy + 1"];
    Algebra::new(
        characteristic,
        &["x", "y", "Dx", "Dy", "s"],
        "dp",
        &relations,
        &Options::new(),
    )
    .unwrap()
}

fn commutative(variables: &[&str]) -> Algebra {
    Algebra::new(0, variables, "dp", &[""; 0], &Options::new()).unwrap()
}

fn parse(algebra: &Algebra, text: &str) -> Element {
    algebra
        .parse(text, &Options::new())
        .unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn refusal(algebra: &Algebra, text: &str) -> Error {
    algebra.parse(text, &Options::new()).expect_err(text)
}

#[track_caller]
fn assert_reads(algebra: &Algebra, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(parse(algebra, text).to_string(), *expected, "{text}");
    }
}

#[test]
fn products_keep_the_written_order_and_the_usual_precedence() {
    let cases = [
        ("1 - 3/4*y + x^2*Dx", "x^2*Dx - 3/4*y + 1"),
        ("Dx^2*x^2", "x^2*Dx^2 + 4*x*Dx + 2"),
        ("Dx*y*x*Dy*y", "x*y^2*Dx*Dy + x*y*Dx + y^2*Dy + y"),
        ("2*Dx*(x + 1)*x/4", "1/2*x^2*Dx + 1/2*x*Dx + x + 1/2"),
        ("(x*Dx)^2", "x^2*Dx^2 + x*Dx"),
        ("(2*x*y)^3", "8*x^3*y^3"),
        ("-x^2 - -y*-s + +1", "-x^2 - y*s + 1"),
        ("-2^2 + (-2)^2 + 2^-2", "1/4"),
        ("12/2/3 + 1/2^2", "9/4"),
        ("x^0 + (x + y)^0 + 0^0 + 0*x + (x - x)^7", "3"),
        (
            "-9223372036854775808 - x/18446744073709551616",
            "-1/18446744073709551616*x - 9223372036854775808",
        ),
        ("[0, Dx*x, 0, 0, -1, 0]", "[0, x*Dx + 1, 0, 0, -1, 0]"),
        ("[0]", "[0]"),
    ];
    assert_reads(&weyl(0), &cases);
    assert_reads(
        &weyl(7),
        &[
            ("x/2 - 1", "4*x + 6"),
            ("Dx^7*x^7", "x^7*Dx^7"),
            ("3^99999999996 + 0.5", "5"),
        ],
    );
}

#[test]
fn spellings_of_other_systems_and_of_print_mean_the_same() {
    let cases = [
        ("x**2 + x^(3) + x^{10} + y²", "x^10 + x^3 + x^2 + y^2"),
        ("x/2 + (y+1)/3", "1/2*x + 1/3*y + 1/3"),
        ("3x + 1/2y^2 s + 2(s+1)(s-1)", "1/2*y^2*s + 2*s^2 + 3*x - 2"),
        ("s(s+1)", "s^2 + s"),
        ("x·y − 2×s", "x*y - 2*s"),
        ("∂x x + y∂_y", "x*Dx + y*Dy + 1"),
        ("\u{feff}x +\r\n\ty\u{a0}\n- 1 ", "x + y - 1"),
        ("0.5*x + .1 + 2.", "1/2*x + 21/10"),
        (
            "0.1000000000000000000001",
            "1000000000000000000001/10000000000000000000000",
        ),
    ];
    assert_reads(&weyl(0), &cases);
    assert_reads(
        &commutative(&["x1", "x2", "e1"]),
        &[("x_1 + x(2) + x₁ + x[2] + x_{1} + 2e1", "3*x1 + 2*x2 + 2*e1")],
    );
    assert_reads(
        &commutative(&["x(1)", "a(1)(2)", "y_1"]),
        &[("x(1)^2 + x_1*a_(1,2)", "x(1)^2 + x(1)*a(1)(2)")],
    );
    assert_reads(
        &commutative(&["α", "λ", "∂x", "Dx"]),
        &[("2α λ + ∂x", "2*α*λ + ∂x")],
    );
}

#[test]
fn ambiguous_or_broken_text_is_refused_with_its_cause_and_place() {
    let cases = [
        ("1 + x2y", "write x^2*y", (1, 5)),
        ("xy", "write x*y", (1, 1)),
        ("x +\n  dx", "did you mean Dx?", (2, 3)),
        ("x(1)", "is not a variable", (1, 1)),
        ("Dx(x^2)", "could mean applying Dx", (1, 1)),
        ("x + y\nx - y", "missing at the line break", (2, 1)),
        ("1 000", "operator is missing", (1, 3)),
        ("1e-3*x", "scientific notation", (1, 1)),
        ("0,5", "found ','", (1, 2)),
        ("x^2^3", "ambiguous", (1, 2)),
        ("x^-1", "negative exponent", (1, 1)),
        ("x^0.5", "whole number", (1, 3)),
        ("x^(1/2)", "whole number", (1, 5)),
        ("x/y", "division by a number", (1, 3)),
        ("x/(1 - 1)", "division by zero", (1, 3)),
        ("y*(x + 1", "never closed", (1, 3)),
        ("x + 1)", "found ')'", (1, 6)),
        ("x +", "the text ends", (1, 4)),
        ("", "the text ends", (1, 1)),
        ("x*[y, 1]", "whole vector", (1, 3)),
        ("x ± 1", "U+00B1", (1, 3)),
    ];
    for (text, cause, position) in cases {
        let error = refusal(&weyl(0), text);
        assert!(error.message().contains(cause), "{text}: {error}");
        assert_eq!(error.position(), Some(position), "{text}: {error}");
    }
    assert!(refusal(&weyl(7), "1/14").message().contains("GF(7)"));
    assert!(
        refusal(&commutative(&["x", "x_2"]), "x2")
            .message()
            .contains("x^2")
    );
    assert!(
        refusal(&commutative(&["x1", "x_1"]), "x(1)")
            .message()
            .contains("ambiguous")
    );
    assert!(
        refusal(&commutative(&["x12"]), "x_1_2")
            .message()
            .contains("unknown variable")
    );
}

#[test]
fn input_past_a_limit_is_refused_even_on_a_small_stack() {
    let nested = |depth: usize| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    let sum = |variable: &str| {
        (0..5000)
            .map(|power| format!("{variable}^{power}"))
            .collect::<Vec<_>>()
            .join("+")
    };
    let too_large = [
        "x^99999999999".into(),
        "x^99999999999999999999999".into(),
        "x^4294967295*x".into(),
        "(x^2 + 1)^3000000000".into(),
        "(x + 1)^4000000000".into(),
        "Dx^4000000000*x".into(),
        "(x+y+Dx+Dy)^60000".into(),
        "(x+Dx)^60000".into(),
        "(x*Dx)^60000".into(),
        "Dx^60000*x^60000".into(),
        "2^2^2^2^2^2".into(),
        "2^4000000*2^4000000".into(),
        "x/2^4000000/2^4000000".into(),
        "((2^65535)^65535)^65535".into(),
        format!("({})*({})", sum("x"), sum("y")),
        format!("[{}0]", "0,".repeat(70_000)),
        nested(100_000),
    ];
    let check = move || {
        for text in too_large {
            let error = refusal(&weyl(0), &text);
            assert_eq!(error.kind(), ErrorKind::Limit, "{text:.40}: {error}");
        }
        assert_eq!(
            refusal(&weyl(32003), "(x+y+Dx+Dy)^60000").kind(),
            ErrorKind::Limit
        );
        assert_reads(
            &weyl(0),
            &[
                (&nested(10_000), "x"),
                (&format!("{}x^65535", "-".repeat(100_001)), "-x^65535"),
            ],
        );
    };
    std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(check)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn large_expansions_within_the_limits_are_carried_out() {
    assert_eq!(parse(&weyl(0), "(x + 1)^1000").terms().len(), 1001);
    assert_eq!(
        parse(&weyl(0), "(x + y + s + 1)^30").terms().len(),
        33 * 32 * 31 / 6
    );
    assert_eq!(
        parse(&weyl(2), "(x + y)^1024").to_string(),
        "x^1024 + y^1024"
    );
}

/// A random expression, and its value by the arithmetic of elements.
fn random_expression(rng: &mut SmallRng, algebra: &Algebra, depth: u32) -> (String, Element) {
    if depth == 0 {
        let text = ["x", "y", "Dx", "Dy", "x^2", "Dx^2", "3", "0", "(2/5)"][rng.random_range(0..9)];
        return (text.into(), parse(algebra, text));
    }
    let options = Options::new();
    let [(a, x), (b, y), (c, z)] = [0; 3].map(|_| {
        let depth = rng.random_range(0..depth);
        random_expression(rng, algebra, depth)
    });
    match rng.random_range(0..4) {
        0 => (
            format!("({a} - {b} + {c})"),
            x.sub(&y).unwrap().add(&z).unwrap(),
        ),
        1 => (
            format!("({a} - {b})^2"),
            x.sub(&y).unwrap().pow(2, &options).unwrap(),
        ),
        _ => (
            format!("{a}*{b}*{c}"),
            x.mul(&y.mul(&z, &options).unwrap(), &options).unwrap(),
        ),
    }
}

#[test]
fn reading_agrees_with_the_arithmetic_of_elements() {
    for seed in 0..300 {
        let algebra = weyl([0, 3][seed as usize % 2]);
        let (text, value) = random_expression(&mut SmallRng::seed_from_u64(seed), &algebra, 3);
        assert_eq!(parse(&algebra, &text), value, "seed {seed}: {text}");
    }
}

#[test]
fn long_elements_print_alike_by_every_route_and_read_back() {
    let (algebra, mut rng) = (weyl(0), SmallRng::seed_from_u64(1));
    let mut random = |rank: Option<usize>, terms: usize| {
        let term = |_| {
            let numerator = BigInt::from(rng.random_range(-9..9)).pow(rng.random_range(0..3000));
            let coefficient = BigRational::new_raw(
                numerator,
                BigInt::from(11).pow(300 * rng.random_range(0..3)),
            );
            let component = rank.map_or(0, |rank| rng.random_range(0..rank) & !1);
            (
                [0; 5].map(|_| rng.random_range(0..9_u32)),
                component,
                coefficient,
            )
        };
        Element::from_terms(&algebra, rank, (0..terms).map(term)).unwrap()
    };
    let elements = [
        random(None, 2000),
        random(None, 0),
        random(Some(6), 2000),
        random(Some(900), 900),
    ];
    let displayed: Vec<String> = elements.iter().map(Element::to_string).collect();
    for (element, text) in elements.iter().zip(&displayed) {
        assert!(parse(&algebra, text) == *element);
    }
    for options in [1, 3].map(|threads| Options::new().threads(threads)) {
        let mut written = Vec::new();
        Element::write_lines(&elements, &mut written, &options).unwrap();
        assert!(written == (displayed.join("\n") + "\n").as_bytes());
        assert!(Element::to_strings(&elements, &options).unwrap() == displayed);
    }
}

#[test]
fn a_long_shuffled_sum_is_sorted_and_collected() {
    let algebra = commutative(&["x", "y"]);
    let exponents = (0..200_000_u32)
        .map(|index| index * 7919 % 150_001)
        .map(|value| [value % 400, value / 400]);
    let text = exponents
        .clone()
        .map(|[i, j]| format!("x^{i}*y^{j}"))
        .collect::<Vec<_>>()
        .join("+");
    let terms = exponents.map(|exponents| (exponents, 0, BigRational::from_integer(1.into())));
    assert!(parse(&algebra, &text) == Element::from_terms(&algebra, None, terms).unwrap());
}

#[test]
fn terms_are_checked_and_brought_to_normal_form() {
    let algebra = commutative(&["x", "y"]);
    let fraction = |top: i32, bottom: i32| BigRational::new_raw(top.into(), bottom.into());
    let terms = [
        ([0, 1], 1, fraction(2, -4)),
        ([2, 0], 0, fraction(6, 3)),
        ([0, 1], 1, fraction(1, 3)),
    ];
    let vector = Element::from_terms(&algebra, Some(2), terms).unwrap();
    assert_eq!(vector.to_string(), "[2*x^2, -1/6*y]");
    assert_eq!(
        Element::from_terms(&algebra, Some(2), vector.terms()).unwrap(),
        vector
    );

    let kind = |rank, exponents: &[u32], component, bottom| {
        Element::from_terms(
            &algebra,
            rank,
            [(exponents, component, fraction(1, bottom))],
        )
        .unwrap_err()
        .kind()
    };
    assert_eq!(kind(None, &[1], 0, 1), ErrorKind::InvalidArgument);
    assert_eq!(kind(None, &[1, 1], 1, 1), ErrorKind::InvalidArgument);
    assert_eq!(kind(None, &[1, 1], 0, 0), ErrorKind::InvalidArgument);
    assert_eq!(kind(Some(0), &[1, 1], 0, 1), ErrorKind::InvalidArgument);
    assert_eq!(kind(Some(1_000_000_000), &[1, 1], 0, 1), ErrorKind::Limit);
}

#[test]
fn vectors_are_multiplied_from_either_side_and_mixed_operands_are_refused() {
    let (algebra, options) = (weyl(0), Options::new());
    let (vector, x) = (parse(&algebra, "[Dx, 1]"), parse(&algebra, "x"));
    assert_eq!(x.mul(&vector, &options).unwrap().to_string(), "[x*Dx, x]");
    assert_eq!(
        vector.mul(&x, &options).unwrap().to_string(),
        "[x*Dx + 1, x]"
    );
    let foreign = parse(&weyl(5), "x");
    for result in [
        vector.mul(&vector, &options),
        vector.pow(2, &options),
        vector.add(&x),
        x.sub(&foreign),
    ] {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Mismatch);
    }
}

#[test]
fn undeclared_variables_are_found_unless_a_word_could_be_a_product() {
    assert_eq!(
        Algebra::variables_in(&["z*x10 + 3y^2", "x2 - x1*alpha"]).unwrap(),
        ["alpha", "x1", "x2", "x10", "y", "z"]
    );
    for text in ["x2+y3", "x2y", "xy + z", "x1 + x1y", "x + x1", "x(1) + x_1"] {
        assert!(
            Algebra::variables_in(&[text])
                .unwrap_err()
                .message()
                .contains("could be"),
            "{text}"
        );
    }
}

#[test]
fn the_limit_on_degrees_holds_for_a_numerator_and_a_denominator_each() {
    let lines = "parameters = ['a', 'q', 'z']\nvariables = ['Q']\nrelations = ['Q*z = q*z*Q']";
    let algebra = stated(lines, &NOTHING).unwrap().algebra().clone();
    let options = Options::new();
    for text in ["a^60000/q^60000", "(a^60000 + 1)/z^65535*Q"] {
        assert_eq!(support::parse(&algebra, text).to_string(), text);
    }
    for text in [
        "Q^300*z^300",
        "a^40000*a^40000",
        "1/a^40000/q^40000",
        "a^40000 + 1/q^40000",
    ] {
        assert_refused(algebra.parse(text, &options), ErrorKind::Limit, "65535");
    }
    let product =
        support::parse(&algebra, "Q^300").mul(&support::parse(&algebra, "z^300"), &options);
    assert_refused(product, ErrorKind::Limit, "65535");
    let sum = support::parse(&algebra, "a^40000").add(&support::parse(&algebra, "1/q^40000"));
    assert_refused(sum, ErrorKind::Limit, "65535");
}

#[test]
fn denominators_too_long_to_multiply_out_are_read_back() {
    let lines = "parameters = ['a', 'b', 'c', 'd', 'e']\nrational-weyl = ['x']";
    let algebra = stated(lines, &NOTHING).unwrap().algebra().clone();
    let linear = |shift| format!("(a + b + c + d + e + x + {shift})^-3*");
    let many: String = (1..30).map(linear).collect();
    for text in [
        "(a + b + x + 1)^-500",
        "1/2*(a + b + x + 1)^-500*a^-2*Dx",
        &format!("{many}Dx"),
    ] {
        let element = support::parse(&algebra, text);
        assert_eq!(
            support::parse(&algebra, &element.to_string()),
            element,
            "{text}"
        );
    }
    // Both readings agree where both are possible, from the right too.
    for divisor in [
        "(a + x)^70",
        "(3*b*(a + x)^40*(a - x)^30)",
        "((a + x)^35*b)^2",
    ] {
        let as_divisor = support::parse(&algebra, &format!("Dx/{divisor}*b"));
        let as_factor = support::parse(&algebra, &format!("Dx*({divisor} + 0)^-1*b"));
        assert_eq!(as_divisor, as_factor, "{divisor}");
    }
    let by_zero = algebra.parse("1/((a + x)^70*(a - a))", &Options::new());
    assert_refused(by_zero, ErrorKind::InvalidArgument, "division by zero");
}
