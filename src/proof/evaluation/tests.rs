//! Sums and candidates that are wrong just where a smaller grid, or fewer primes, would not look.

use std::sync::Arc;

use super::bounds::Extent;
use super::grid::{Grid, Site};
use super::{Circuit, Node, Question, Reduction, has_grids, primes, prove};
use crate::algebra::Polynomial;
use crate::arithmetic::{Field, LANES, Scalar};
use crate::direct::Checker;
use crate::proof::exact::Subject;
use crate::proof::{Claim, Tally};
use crate::runtime::run;
use crate::samples::{algebra, job};
use crate::{Algebra, Guarantee, Options};

const RATIONAL: &str = "parameters = ['a', 'b']\nvariables = ['x']";
const FINITE: &str = "field = 'GF(32003)'\nparameters = ['a', 'b']\nvariables = ['x']";
const WEYL: &str = "parameters = ['a', 'b']\nvariables = ['x', 'y', 'z', 'X', 'Y', 'Z']\n\
                    relations = ['X*x = x*X + 1', 'Y*y = y*Y + 1', 'Z*z = z*Z + 1']";
/// The GKZ system of the curve (0, 1, 3).
const GKZ: [&str; 3] = ["x*X + y*Y + z*Z - a", "y*Y + 3*z*Z - b", "X^2*Z - Y^3"];
const QUANTUM_SL2: &str = "parameters = ['q']\nvariables = ['E', 'F', 'K', 'L']\nside = 'two-sided'\n\
                           relations = ['F*E = E*F - q/(q^2 - 1)*K + q/(q^2 - 1)*L', 'K*E = q^2*E*K', \
                           'L*E = 1/q^2*E*L', 'K*F = 1/q^2*F*K', 'L*F = q^2*F*L']";

fn parse(algebra: &Algebra, text: &str) -> Polynomial {
    Polynomial::clone(&algebra.parse(text, &Options::new()).unwrap().polynomial)
}

fn scalar(algebra: &Algebra, text: &str) -> Scalar {
    parse(algebra, text).terms()[0].coefficient.clone()
}

/// The value that `parameter` has at the index 0 of the first grid.
fn first_value(field: &Field, parameter: usize) -> u32 {
    let prime = field.prime().map_or(1 << 30, |prime| prime.0);
    Site { prime, draw: 0 }.first_value(parameter)
}

/// The linear factors that vanish at the first `count` values of `parameter`.
fn at_first_values(field: &Field, parameter: usize, count: u32) -> Vec<String> {
    let name = &field.parameters()[parameter];
    let first = first_value(field, parameter);
    (first..first + count)
        .map(|value| format!("({name} - {value})"))
        .collect()
}

fn first_primes(count: usize) -> Vec<String> {
    primes()
        .take(count)
        .map(|prime| prime.to_string())
        .collect()
}

/// Whether the sum of the products of `summands` is proved to be zero.
fn is_proved_zero(field: &Field, summands: &[Vec<Scalar>]) -> bool {
    let mut circuit = Circuit::new(field);
    let mut products = Vec::new();
    for factors in summands {
        let mut product = Node::ONE;
        for factor in factors {
            let leaf = circuit.leaf(factor);
            product = circuit.sum(&[[product, leaf]]);
        }
        products.push([product, Node::ONE]);
    }
    let zeros = vec![circuit.sum(&products)];
    let questions = [Question { zeros }];
    run(&Options::new(), |context| {
        prove(context, &circuit, &questions)
    })
    .unwrap()[0]
}

/// Asserts that the sum is not proved to be zero, and that its difference from its exact value is.
fn assert_told_from_zero(field: &Field, mut summands: Vec<Vec<Scalar>>) {
    assert!(!is_proved_zero(field, &summands));
    let mut sum = Scalar::ZERO;
    for factors in &summands {
        let product = factors.iter().fold(Scalar::ONE, |a, b| field.mul(&a, b));
        sum = field.add(&sum, &product);
    }
    assert!(!sum.is_zero());
    summands.push(vec![field.neg(&sum)]);
    assert!(is_proved_zero(field, &summands));
}

fn assert_product_told_from_zero(algebra: &Algebra, factors: &[String]) {
    let factors = factors.iter().map(|factor| scalar(algebra, factor));
    assert_told_from_zero(algebra.ring.field(), vec![factors.collect()]);
}

#[test]
fn product_that_vanishes_at_all_points_but_the_last_is_not_proved() {
    for algebra in [RATIONAL, FINITE].map(algebra) {
        let field = algebra.ring.field();
        // Each time, the last point is the first of a new batch.
        for [of_a, of_b] in [[16, 0], [0, 32], [2, 10], [6, 6]] {
            let factors = [
                at_first_values(field, 0, of_a),
                at_first_values(field, 1, of_b),
            ];
            assert_product_told_from_zero(&algebra, &factors.concat());
        }
    }
}

#[test]
fn product_that_vanishes_modulo_all_primes_but_the_last_is_not_proved() {
    let algebra = algebra(RATIONAL);
    for count in [1, 2, 7] {
        assert_product_told_from_zero(&algebra, &first_primes(count));
        assert_product_told_from_zero(&algebra, &[first_primes(count).join("*")]);
    }
}

#[test]
fn denominators_raise_the_degree() {
    // The partial fractions of a quotient whose numerator vanishes at sixteen points. None has a degree above 1.
    for algebra in [RATIONAL, FINITE].map(algebra) {
        let numerator = at_first_values(algebra.ring.field(), 0, 16).join("*");
        let partial_fraction = |pole: i32| {
            let others = (1..=17).filter(|&other| other != pole);
            let others: Vec<String> = others.map(|other| format!("({pole} - {other})")).collect();
            let above = numerator.replace('a', &pole.to_string());
            let text = format!("{above}/({})/(a - {pole})", others.join("*"));
            vec![scalar(&algebra, &text)]
        };
        assert_told_from_zero(
            algebra.ring.field(),
            (1..=17).map(partial_fraction).collect(),
        );
    }
}

#[test]
fn negative_powers_raise_the_degree() {
    let algebra = algebra(FINITE);
    let factors = at_first_values(algebra.ring.field(), 0, 16);
    let factors: Vec<String> = factors.iter().map(|factor| format!("{factor}/a")).collect();
    assert_product_told_from_zero(&algebra, &factors);
}

#[test]
fn denominators_raise_the_height() {
    // Each sum is the first prime over a product, though its summands are below 2^17 and small.
    let algebra = algebra(RATIONAL);
    let prime = i64::from(primes().next().unwrap());
    for [left, right] in [[1 << 16, 59049], [65537, 65539]] {
        let above = (1..left)
            .find(|above| (prime - above * right) % left == 0)
            .unwrap();
        let other = (prime - above * right) / left;
        let summands = [format!("{above}/{left}"), format!("{other}/{right}")];
        let summands = summands.map(|summand| vec![scalar(&algebra, &summand)]);
        assert_told_from_zero(algebra.ring.field(), summands.into());
    }
}

#[test]
fn many_summands_raise_the_height() {
    let algebra = algebra(RATIONAL);
    let prime = i64::from(primes().next().unwrap());
    let mut summands = vec![vec![Scalar::from(prime / 8)]; 8];
    summands.push(vec![Scalar::from(prime % 8)]);
    assert_told_from_zero(algebra.ring.field(), summands);
}

#[test]
fn grid_moves_away_from_poles() {
    let algebra = algebra(RATIONAL);
    let at_a_point = at_first_values(algebra.ring.field(), 0, 2).remove(1);
    for pole in [at_a_point, first_primes(2).join("*")] {
        assert_product_told_from_zero(&algebra, &["a^3 + b".into(), format!("1/({pole})")]);
    }
}

#[test]
fn sparse_sum_of_high_degree_is_left_to_exact_arithmetic() {
    let algebra = algebra(RATIONAL);
    for degree in [3000, 30000] {
        let value = scalar(&algebra, &format!("a^{degree} + b^{degree}"));
        let summands = [vec![algebra.ring.field().neg(&value)], vec![value]];
        assert!(!is_proved_zero(algebra.ring.field(), &summands));
    }
}

#[test]
fn number_fields_and_small_primes_have_no_grids() {
    for field in ["modulus = 'a^2 + 1'", "field = 'GF(7)'"] {
        let algebra = algebra(&format!("{field}\nparameters = ['a']\nvariables = ['x']"));
        assert!(!has_grids(algebra.ring.field()));
    }
}

#[test]
fn first_batches_hold_all_points_up_to_each_degree() {
    let extent = Extent {
        degree: 9,
        degrees: [2, 0, 9, 5].into(),
        bits: 0,
    };
    let grid = Grid::around(4, [&extent].into_iter());
    for degree in 0..=9 {
        let batches = grid.batches_for(degree.into());
        let batches = run(&Options::new(), |context| grid.points(context, batches)).unwrap();
        let mut points: Vec<Vec<u32>> = Vec::new();
        for batch in &batches {
            let point = |lane| batch.iter().map(|indices| indices.get(lane)).collect();
            points.extend((0..LANES).map(point));
        }
        for number in 0..3 * 10 * 6 {
            let point = vec![number % 3, 0, number / 3 % 10, number / 30];
            assert!(point.iter().sum::<u32>() > degree || points.contains(&point));
        }
    }
}

/// The final tests of the true basis.
fn final_tests(text: &str, generators: &[&str]) -> (Algebra, Claim) {
    let basis = job(text, generators).run(&Options::new()).unwrap();
    assert_eq!(basis.report().guarantee, Guarantee::Proved);
    let algebra = basis.algebra().clone();
    let elements = basis.elements().iter();
    let elements = elements.map(|element| Polynomial::clone(&element.polynomial));
    let members = generators.iter().map(|text| parse(&algebra, text));
    let claim = Claim::basis(
        &algebra.ring,
        Arc::new(elements.collect()),
        members.collect(),
        text.contains("two-sided"),
    );
    (algebra, claim)
}

/// Whether evaluation alone proves `claim`.
fn is_proved_by_evaluation(claim: &Claim) -> bool {
    let answers = run(&Options::new(), |context| {
        let pairs = Checker::new(context, &claim.ring, &claim.basis)?.pairs(context)?;
        let mut subjects: Vec<Subject> = pairs.into_iter().map(Subject::Pair).collect();
        subjects.extend((0..claim.members.len()).map(Subject::Member));
        for variable in claim.right_factors() {
            let product = |element| Subject::RightProduct { element, variable };
            subjects.extend((0..claim.basis.len()).map(product));
        }
        let subjects: Vec<&Subject> = subjects.iter().collect();
        Reduction::new(context, claim, &subjects)?.prove(context, 0..subjects.len())
    });
    !answers.unwrap().contains(&false)
}

fn holds(claim: &Claim) -> bool {
    let verdicts = run(&Options::new().threads(2), |context| {
        let mut tally = Tally::new(context, Arc::new(claim.clone()))?;
        let shares: Vec<usize> = (0..tally.shares()).collect();
        tally.run(context, &shares, |_| Ok(()))
    });
    verdicts.unwrap().iter().all(|verdict| verdict.passed)
}

/// Errors that vanish at the pilot: one also modulo the first primes, and one at the first points.
fn hidden_errors(algebra: &Algebra) -> Vec<Scalar> {
    let field = algebra.ring.field();
    let pilot = field.domain().image_point(0)[0];
    let at_the_pilot = format!("({} - {pilot})", field.parameters()[0]);
    let mut factors = vec![at_first_values(field, 0, 17)];
    if field.prime().is_none() {
        factors.push(first_primes(5));
        factors.push(factors.concat());
    }
    let error =
        |factors: &Vec<String>| scalar(algebra, &format!("{at_the_pilot}*{}", factors.join("*")));
    factors.iter().map(error).collect()
}

/// `claim`, with `error` added to the last coefficient of one element.
fn with_error(claim: &Claim, element: usize, error: &Scalar) -> Claim {
    let mut basis = claim.basis.to_vec();
    let mut terms = basis[element].terms().to_vec();
    let last = terms.last_mut().unwrap();
    last.coefficient = claim.ring.field().add(&last.coefficient, error);
    basis[element] = Polynomial::from_falling(terms);
    Claim {
        basis: Arc::new(basis),
        ..claim.clone()
    }
}

#[test]
fn true_bases_are_proved_by_evaluation_and_wrong_ones_are_not() {
    let over_a_prime_field = format!("field = 'GF(1000003)'\n{WEYL}");
    let problems: [(&str, &[&str]); 3] = [
        (WEYL, &GKZ),
        (&over_a_prime_field, &GKZ),
        (QUANTUM_SL2, &["K*L - 1", "E^2"]),
    ];
    for (text, generators) in problems {
        let (algebra, claim) = final_tests(text, generators);
        assert!(is_proved_by_evaluation(&claim));
        assert!(holds(&claim));
        let has_tail = |&element: &usize| claim.basis[element].terms().len() > 1;
        let elements: Vec<usize> = (0..claim.basis.len()).filter(has_tail).collect();
        assert!(elements.len() > 3);
        for error in hidden_errors(&algebra) {
            for &element in &elements {
                let wrong = with_error(&claim, element, &error);
                assert!(!is_proved_by_evaluation(&wrong), "element {element}");
                assert!(!holds(&wrong), "element {element}");
            }
        }
    }
}

#[test]
fn true_claim_holds_although_its_multiplier_vanishes_at_the_pilot() {
    let algebra = algebra(RATIONAL);
    let pilot = algebra.ring.field().domain().image_point(0)[0];
    let basis = vec![Polynomial::default(), parse(&algebra, "a*x - b")];
    let member = parse(&algebra, &format!("(a - {pilot})*(a*x - b)"));
    let claim = Claim::members(
        &algebra.ring,
        Arc::new(basis),
        vec![Polynomial::default(), member],
    );
    assert!(!is_proved_by_evaluation(&claim));
    assert!(holds(&claim));
}

#[test]
fn wrong_basis_of_operators_is_refuted() {
    let operators = "parameters = ['x', 'y']\nvariables = ['X', 'Y']\n\
                     relations = ['X*x = x*X + 1', 'Y*y = y*Y + 1']";
    // Appell's F_1.
    let generators = [
        "(x*X + y*Y + 5)*X - (x*X + y*Y + 1/2)*(x*X + 2)",
        "(x*X + y*Y + 5)*Y - (x*X + y*Y + 1/2)*(y*Y + 3)",
        "(x - y)*X*Y - 3*X + 2*Y",
    ];
    let (algebra, claim) = final_tests(operators, &generators);
    assert!(holds(&claim));
    let only_pairs = Claim {
        members: Vec::new(),
        ..claim
    };
    for error in hidden_errors(&algebra) {
        for element in 0..only_pairs.basis.len() {
            assert!(!holds(&with_error(&only_pairs, element, &error)));
        }
    }
}

#[test]
fn quantum_ideal_is_proved_within_the_budget_for_an_anchor() {
    let basis = job(QUANTUM_SL2, &["K*L - 1", "E^5"]).run(&Options::new());
    assert_eq!(basis.unwrap().report().guarantee, Guarantee::Proved);
}

#[test]
fn estimate_tells_long_coefficients_from_short_ones() {
    let work = |order: &str| {
        let plane =
            format!("parameters = ['a', 'b', 'c', 'd']\nvariables = ['u', 'v']\norder = '{order}'");
        let (_, claim) = final_tests(&plane, &["u^3 + a*v^2 + b*u + 1", "v^3 + c*u^2 + u + d*v"]);
        let estimate = run(&Options::new(), |context| {
            Tally::new(context, Arc::new(claim.clone()))?.work(context)
        });
        estimate.unwrap()
    };
    assert!(work("lp") > 20 * work("dp"));
}
