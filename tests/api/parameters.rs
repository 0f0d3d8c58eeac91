//! Fields with parameters, and number fields.

use num_rational::BigRational;
use pbw::{
    Algebra, Element, ErrorKind, Field, Guarantee, Ideal, Method, Options, Side, annihilator,
    b_function,
};

use crate::support::*;

const PLANE: &str = "parameters = ['q', 'a']\nvariables = ['x', 'y']\nrelations = ['y*x = q*x*y']";
const WEYL: &str = "parameters = ['a', 'b']\nvariables = ['x', 'y', 'Dx', 'Dy']\n\
                    relations = ['Dx*x = x*Dx + 1', 'Dy*y = y*Dy + 1']";

fn at(elements: &[Element], values: &[(&str, i64)]) -> Vec<Element> {
    let values: Vec<_> = values
        .iter()
        .map(|&(name, value)| (name, BigRational::from_integer(value.into())))
        .collect();
    elements
        .iter()
        .map(|element| element.specialize(&values, &Options::new()).unwrap())
        .collect()
}

#[test]
fn basis_at_generic_values_is_the_basis_of_the_values() {
    let (quadrics, system) = (
        ["(q-1)*x^2 - a*y", "(a+2)*y^2 - x*y"],
        ["x*Dx + y*Dy - a", "Dx^2 - b*x*Dy"],
    );
    for (lines, generators, values) in [
        (PLANE, quadrics, [("q", 17), ("a", 31)]),
        (WEYL, system, [("a", 101), ("b", 7)]),
    ] {
        for side in ["left", "right"] {
            let ideal = stated(&format!("side = '{side}'\n{lines}"), &generators).unwrap();
            let (generic, generators) = (solve(ideal.groebner()), at(ideal.generators(), &values));
            assert_eq!(generic.report().guarantee, Guarantee::Proved);
            let special = Ideal::new(
                generators[0].algebra(),
                ideal.side(),
                None,
                generators.clone(),
            )
            .unwrap();
            assert_eq!(
                at(generic.elements(), &values),
                solve(special.groebner()).elements()
            );
        }
    }
}

#[test]
fn homogeneous_coefficients_come_back_whole() {
    let lines = "parameters = ['a', 'b', 'c', 'd']\nvariables = ['x', 'y']";
    let ideal = stated(
        lines,
        &["a^2*x + b*c*y - d^3", "(b^2 - a*d)*x - c^2*y + a*b*c"],
    )
    .unwrap();
    let basis = solve(ideal.groebner());
    assert_eq!(
        basis.vector_space_dimension(&Options::new()).unwrap(),
        Some(1_u8.into())
    );
}

#[test]
fn denominators_are_listed_and_have_no_value() {
    let basis = solve(stated(PLANE, &["(q^2 - 1)*a*x - y"]).unwrap().groebner());
    let mut factors = texts(&basis.denominators(&Options::new()).unwrap());
    factors.sort();
    assert_eq!(factors, ["a", "q + 1", "q - 1"]);
    let pole = [("q", BigRational::from_integer(1.into()))];
    assert!(
        basis.elements()[0]
            .specialize(&pole, &Options::new())
            .is_err()
    );
}

#[test]
fn fractions_cross_as_two_polynomials() {
    let ideal = stated(PLANE, &["(q + 1)/(2*a - 1)*x*y - 1/3*y + a^2"]).unwrap();
    let (element, options) = (&ideal.generators()[0], Options::new());
    let (above, below) = element.to_fractions(&options).unwrap();
    assert_eq!(
        below,
        parse(
            &ideal.algebra().flattened().unwrap(),
            "(2*a - 1)*x*y + 3*y + 1"
        )
    );
    assert_eq!(
        &Element::from_fractions(ideal.algebra(), &above, &below, &options).unwrap(),
        element
    );
}

#[test]
fn other_operations_work_over_the_field() {
    let (ideal, options) = (
        stated(WEYL, &["x*Dx - a", "y*Dy - b", "x*Dx + y*Dy - a - b"]).unwrap(),
        Options::new(),
    );
    for options in [Options::new(), looping()] {
        let kernel = ideal.kernel(None, &options).unwrap().generators;
        let syzygies = Ideal::new(ideal.algebra(), Side::Left, Some(3), kernel).unwrap();
        assert_eq!(
            printed(syzygies.groebner()),
            printed(ideal.syzygies().unwrap())
        );
    }
    let euler = parse(ideal.algebra(), "x*Dx - y*Dy");
    assert_eq!(
        printed(ideal.minimal_polynomial(&euler, 5).unwrap()),
        ["s - (a - b)"]
    );
    assert_eq!(
        printed(ideal.eliminate(&["y", "Dy"]).unwrap()),
        ["x*Dx - a"]
    );
    assert_eq!(
        solve(ideal.groebner()).dimension(&options).unwrap(),
        Some(2)
    );
}

#[test]
fn a_family_has_the_b_function_of_its_general_member() {
    let family = stated(
        "parameters = ['t']\nvariables = ['x', 'y']",
        &["x^2*y + t*y^4 + x^3"],
    )
    .unwrap();
    let (f, member) = (
        &family.generators()[0],
        &at(family.generators(), &[("t", 5)])[0],
    );
    assert_eq!(
        printed(b_function(f, Method::Automatic, false).unwrap()),
        printed(b_function(member, Method::Automatic, false).unwrap())
    );
    let operators = solve(annihilator(family.generators()).unwrap());
    assert_eq!(
        texts(&at(operators.elements(), &[("t", 5)])),
        printed(annihilator(std::slice::from_ref(member)).unwrap())
    );
}

#[test]
fn powers_of_e_are_central_only_at_a_root_of_unity() {
    let (generic, options) = (Field::new(0, &["q"]).unwrap(), Options::new());
    for (field, is_central) in [
        (generic.with_modulus("q^2 + q + 1", &options).unwrap(), true),
        (generic, false),
    ] {
        let algebra = Algebra::quantum_sl(&field, 2, &options).unwrap();
        let zero = solve(left(&algebra, &NOTHING).groebner());
        assert_eq!(
            zero.contains(&parse(&algebra, "E^3*F - F*E^3"), &options)
                .unwrap(),
            is_central
        );
    }
}

#[test]
fn ready_made_quantum_algebras_have_their_known_identities() {
    let (field, options) = (Field::new(0, &["q"]).unwrap(), Options::new());
    let sl3 = Algebra::quantum_sl(&field, 3, &options).unwrap();
    assert!(parse(&sl3, "E1^2*E2 - (q + 1/q)*E1*E2*E1 + E2*E1^2").is_zero());
    let matrices = Algebra::quantum_matrices(&field, 2, 2, &options).unwrap();
    let is_central =
        |text: &str| parse(&matrices, &format!("({text})*x1_1 - x1_1*({text})")).is_zero();
    assert!(is_central("x1_1*x2_2 - q*x1_2*x2_1") != is_central("x1_1*x2_2 - 1/q*x1_2*x2_1"));
}

#[test]
fn bad_fields_and_relations_are_named() {
    let refusal = |lines: &str, generator: &str| {
        stated(lines, &[generator])
            .expect_err(lines)
            .message()
            .to_owned()
    };
    let root = "parameters = ['q']\nmodulus = 'q^2 + 1'\nvariables = ['x', 'y']";
    assert!(refusal(&root.replace("+ 1", "- 1"), "x").contains("reducible"));
    assert!(refusal(&root.replace("q^2 + 1", "(q^2 + 1)*(q^2 + 2)"), "x").contains("reducible"));
    assert!(refusal(root, "x/(q^2 + 1)").contains("zero"));
    assert!(refusal(&format!("{root}\nrelations = ['y*x = (q^2 + 1)*x*y']"), "x").contains("zero"));
    assert!(
        refusal(
            "variables = ['x', 'y', 'q']\nrelations = ['y*x = q*x*y']",
            "x"
        )
        .contains("parameters")
    );
    let skew = "parameters = ['q']\nvariables = ['x', 'y', 'z']\nrelations = ['y*x = x*y + 1', 'z*x = q*x*z']";
    assert!(refusal(skew, "x").contains("associative"));
    let many: Vec<String> = (0..257).map(|index| format!("a{index}")).collect();
    assert_refused(Field::new(0, &many), ErrorKind::Limit, "256");
}

#[test]
fn long_denominators_count_towards_the_limits() {
    let options = Options::new();
    let field = Field::new(0, &["q"])
        .unwrap()
        .with_modulus("q^3 - 2", &options)
        .unwrap();
    let algebra = Algebra::over(&field, &["x"], "dp", &[""; 0], &options).unwrap();
    for text in [
        "q^50000000000",
        "q^-50000000000",
        "(1/q*x^0)^50000000000",
        "(q/2^4000000)*(q/2^4000000)",
    ] {
        assert_refused(algebra.parse(text, &options), ErrorKind::Limit, "limit");
    }
    assert_eq!(
        algebra
            .parse("q^-3000 * 2^1000", &options)
            .unwrap()
            .to_string(),
        "1"
    );
}
