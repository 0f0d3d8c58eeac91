//! Supplied bad luck: primes, and the points at which they learn. And coefficients of many shapes.

use crate::arithmetic::{Prime, is_prime};
use crate::samples::job;
use crate::{Guarantee, Options, Verify};

const PLANE: &str = "parameters = ['q']\nvariables = ['x', 'y']\nrelations = ['y*x = q*x*y']";

/// Primes that are 1 modulo 3, and 3 modulo 4.
fn primes() -> Vec<u32> {
    (1 << 30..)
        .filter(|&number| number % 12 == 7 && is_prime(number))
        .take(3)
        .collect()
}

/// Asserts that each level finds the true basis, when `q` first has these values.
#[track_caller]
fn assert_ends_right(algebra: &str, generators: &[&str], value: impl Fn(Prime) -> u32) {
    let job = job(algebra, generators);
    let truth = job.run(&Options::new()).unwrap();
    let first_values: Vec<_> = primes()
        .into_iter()
        .map(|prime| (prime, value(Prime(prime))))
        .collect();
    let reports = [Verify::Modular, Verify::Exact].map(|level| {
        let options = Options::new().always_modular().verify(level);
        let basis = job
            .run(&Options {
                first_primes: primes(),
                first_values: first_values.clone(),
                ..options
            })
            .unwrap();
        assert_eq!(basis.elements(), truth.elements(), "{level:?}");
        basis.report().clone()
    });
    let [_, report] = reports;
    assert_eq!(report.guarantee, Guarantee::Proved);
    assert!(
        report.primes_rejected.contains(&primes()[0]),
        "the trap must spring: {report:?}"
    );
}

#[test]
fn learning_point_where_a_pivot_vanishes() {
    assert_ends_right(PLANE, &["x + y", "x + (q - 4)*y"], |_| 5);
}

#[test]
fn learning_point_at_a_pole() {
    assert_ends_right(PLANE, &["x^2 + 1/(q - 5)*y^2", "x*y"], |_| 5);
}

#[test]
fn q_of_small_order() {
    let cube_root = |prime: Prime| {
        (2..)
            .map(|base| prime.pow(base, u64::from(prime.0 / 3)))
            .find(|&root| root != 1)
            .unwrap()
    };
    assert_ends_right(
        &format!("side = 'two-sided'\n{PLANE}"),
        &["x^3 - 1"],
        cube_root,
    );
}

#[test]
fn primes_at_which_the_modulus_does_not_split_or_has_a_double_root() {
    let product: num_bigint::BigInt = primes().into_iter().product();
    for modulus in ["q^2 + 1".to_owned(), format!("q^2 - {product}")] {
        let job = job(
            &format!("modulus = '{modulus}'\n{PLANE}"),
            &["x^2 + q*y^2", "x*y - 3*y^2"],
        );
        let basis = job
            .run(&Options {
                first_primes: primes(),
                ..Options::new().always_modular()
            })
            .unwrap();
        assert_eq!(
            basis.elements(),
            job.run(&Options::new()).unwrap().elements()
        );
        assert_eq!(basis.report().guarantee, Guarantee::Proved);
        assert!(
            primes()
                .iter()
                .all(|prime| !basis.report().primes_used.contains(prime))
        );
    }
}

/// Asserts that the modular loop finds these coefficients, and returns how many primes it took.
#[track_caller]
fn primes_to_interpolate(field: &str, coefficients: &[&str]) -> usize {
    let terms: Vec<String> = coefficients
        .iter()
        .zip(0..)
        .map(|(coefficient, power)| format!("({coefficient})*x^{power}"))
        .collect();
    let algebra =
        format!("field = '{field}'\nparameters = ['a', 'b', 'c', 'd']\nvariables = ['x']");
    let job = job(&algebra, &[&format!("x^9 + {}", terms.join(" + "))]);
    let basis = job
        .run(&Options::new().always_modular().verify(Verify::Modular))
        .unwrap();
    assert_eq!(
        basis.elements(),
        job.run(&Options::new()).unwrap().elements()
    );
    basis.report().primes_used.len()
}

#[test]
fn dense_and_sparse_coefficients_are_interpolated_together() {
    let coefficients = [
        "(a + b + c + d + 1)^5/(a*d - b*c + 2)",
        "(a^40 + a + 1)*(b^21 - c^3)*d^2 + c*d^19",
        "(a^2 + b^2 - c^2*d^2)^3/(d^18 + a*b - 1)",
        "(a + 2*b + 1)^7/(c - 3)^2",
        "1/(a*d - b*c + 2)",
    ];
    for field in ["QQ", "GF(1000003)"] {
        primes_to_interpolate(field, &coefficients);
    }
}

#[test]
fn terms_that_are_closed_in_one_round_count_in_the_later_ones() {
    // At the last stage, 286 places make a round of four slices. The terms have every degree up to 10.
    for field in ["QQ", "GF(1000003)"] {
        primes_to_interpolate(field, &["(a + b + c + d + 1)^10/(a*d + 2)"]);
    }
}

#[test]
fn short_coefficients_take_one_prime_or_two() {
    assert_eq!(
        primes_to_interpolate("QQ", &["(3*a + 4*b - 5*c + 1)^8/(6*d + 1)", "5/64"]),
        1
    );
    assert_eq!(
        primes_to_interpolate("QQ", &["(30*a + 41*b + 1)^9/(6*d + 1)"]),
        2
    );
    assert!(primes_to_interpolate("QQ", &["(3^40*a + b)/7"]) > 2);
}
