//! Trivial jobs in algebras with many variables or parameters.

use std::time::Duration;

use pbw::{Algebra, ErrorKind, Field, Options, Problem, Side};

use crate::support::{algebra, parse, printed, sided, stated, texts};

fn numbered(letter: &str, count: usize) -> Vec<String> {
    (1..=count).map(|at| format!("{letter}{at}")).collect()
}

#[test]
fn a_large_exterior_algebra_takes_little_memory() {
    let lines = format!("exterior = {:?}", numbered("x", 200));
    let ideal = stated(&lines, &["x1 + x2"]).unwrap();
    let options = Options::new().threads(1).max_memory(32 << 20);
    let basis = ideal.groebner().run(&options).unwrap();
    assert_eq!(texts(basis.elements()), ["x1 + x2"]);
}

#[test]
fn monomials_of_a_skew_ring_give_the_basis_that_their_sums_give() {
    let relations = ["y*x = 2*x*y", "z*x = -x*z", "z*y = 1/3*y*z"];
    let skew = algebra(0, &["x", "y", "z"], &relations);
    let monomials = ["x*y^2*z", "5*x^2", "y^2*z", "-x^2", "0", "z^4"];
    let sums = ["x^2 + y^2*z", "x^2 - z^4", "z^4"];
    for generators in [&monomials[..], &sums] {
        let ideal = sided(&skew, Side::TwoSided, generators);
        assert_eq!(printed(ideal.groebner()), ["x^2", "y^2*z", "z^4"]);
    }
}

#[test]
fn a_generator_is_divided_by_the_sum_of_all_parameters() {
    let parameters = numbered("a", 256);
    let sum = parameters.join(" + ");
    let lines = format!("parameters = {parameters:?}\nweyl = ['x']");
    let ideal = stated(&lines, &[format!("({sum})*x*Dx - 1")]).unwrap();
    let basis = ideal.groebner().run(&Options::new()).unwrap();
    let monic = parse(ideal.algebra(), &format!("x*Dx - 1/({sum})"));
    assert_eq!(basis.elements(), [monic]);
    assert!(basis.report().primes_used.is_empty());
}

#[test]
fn the_largest_double_shift_algebra_moves_only_its_own_parameters() {
    let [parameters, lowering, raising] = ["n", "L", "R"].map(|letter| numbered(letter, 256));
    let field = Field::new(0, &parameters).unwrap();
    let shifts = Algebra::double_shift(&field, &parameters, &lowering, &raising).unwrap();
    assert_eq!(
        parse(&shifts, "L1*R256*n1*n2*n256"),
        parse(&shifts, "(n1 - 1)*n2*(n256 + 1)*L1*R256")
    );
}

#[test]
fn the_largest_named_algebras_obey_the_time_limit() {
    let hurried = Options::new().timeout(Duration::from_millis(1));
    for (key, count) in [("double-shift", 256), ("exterior", 1024)] {
        let file = format!("{key} = {:?}\ngenerators = []", numbered("x", count));
        let error = Problem::parse(file.as_bytes(), &hurried).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Timeout, "{key}");
    }
}
