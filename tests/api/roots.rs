//! Rational roots and factored forms.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use pbw::{Algebra, Element, ErrorKind, Options};
use rand::Rng;

use crate::reference::for_seeds;

fn parse(characteristic: u64, text: &str) -> Element {
    let options = Options::new();
    Algebra::new(characteristic, &["r", "s"], "dp", &[""; 0], &options)
        .unwrap()
        .parse(text, &options)
        .unwrap()
}

fn factored(characteristic: u64, text: &str) -> String {
    parse(characteristic, text)
        .rational_roots(&Options::new())
        .unwrap()
        .to_string()
}

/// Checks that exactly these roots and this cofactor come back from their product.
fn check_recovery(roots: BTreeMap<BigRational, usize>, cofactor: &str) {
    let factors: String = roots
        .iter()
        .map(|(root, multiplicity)| format!("(s - ({root}))^{multiplicity}*"))
        .collect();
    let product = parse(0, &format!("{factors}({cofactor})"));
    let found = product.rational_roots(&Options::new()).unwrap();
    assert_eq!(found.roots(), roots.into_iter().rev().collect::<Vec<_>>());
    assert_eq!(*found.cofactor(), parse(0, cofactor));
    assert_eq!(parse(0, &found.to_string()), product);
}

#[test]
fn factored_forms_are_fixed_points() {
    for text in [
        "1",
        "-2/3",
        "s",
        "r^3",
        "-3*(s - 1/2)*s^2*(s + 1)^4",
        "(s^2 + 1)",
        "(s + 7/6)*(2*s^3 - 5)",
    ] {
        assert_eq!(factored(0, text), text);
    }
}

#[test]
fn random_roots_are_recovered_beside_cofactors_with_roots_modulo_every_prime() {
    let cofactors = [
        "-5/3",
        "s^2 - 2",
        "((s^2 - 2)*(s^2 - 3)*(s^2 - 6))^2",
        "(10^30*s^2 - 7)^3*(s^3 - 10^40)",
    ];
    for_seeds("recovering roots", 40, |random| {
        let mut roots = BTreeMap::new();
        for _ in 0..random.random_range(0..8) {
            let power = random.random_range(1..8);
            let [top, bottom] =
                [(); 2].map(|()| BigInt::from(random.random_range(1..1000)).pow(power) + 1);
            let sign = random.random_range(-1..=1);
            roots.insert(
                BigRational::new(top * sign, bottom),
                random.random_range(1..4),
            );
        }
        check_recovery(roots, cofactors[random.random_range(0..cofactors.len())]);
    });
}

#[test]
fn roots_that_meet_modulo_the_first_primes_are_told_apart() {
    let primes = BigInt::from(2_147_483_647_i64 * 2_147_483_629) * 2_147_483_587;
    let far = BigRational::from_integer(BigInt::from(10).pow(20));
    let step = BigRational::from_integer(primes);
    check_recovery(
        [(far.clone(), 2), (&far + &step, 1), (step.clone(), 1)].into(),
        "1",
    );
    check_recovery([(step.recip(), 2), (far, 1)].into(), "s^2 + 1");
}

#[test]
fn a_near_miss_is_no_root() {
    check_recovery([].into(), "(s - 3)^2 + 2147483647^9");
    check_recovery([].into(), "(s - 3)*(s^2 + 1) + 2147483647^9");
}

#[test]
fn hundreds_of_roots_are_recovered() {
    let root = |(i, j): (i32, i32)| {
        (
            -BigRational::new((13 * i + 17 * j).into(), 221.into()),
            1 + usize::from(i == j),
        )
    };
    check_recovery(
        (1..17)
            .flat_map(|i| (1..13).map(move |j| (i, j)))
            .map(root)
            .collect(),
        "s^2 - 2",
    );
}

#[test]
fn prime_fields_have_their_own_roots() {
    assert_eq!(
        factored(2, "(s^2 + s)^2*(s^2 + s + 1)"),
        "(s + 1)^2*s^2*(s^2 + s + 1)"
    );
    assert_eq!(factored(5, "3*(s^2 + 1)^5"), "3*(s + 2)^5*(s + 3)^5");
    assert_eq!(
        factored(32003, "(s^2 + 1)*(s + 9)^2*(s + 1)"),
        "(s + 1)*(s + 9)^2*(s^2 + 1)"
    );
    assert_eq!(
        parse(101, "s^101 - s")
            .rational_roots(&Options::new())
            .unwrap()
            .roots()
            .len(),
        101
    );
}

#[test]
fn only_polynomials_in_one_variable_have_roots() {
    for (text, cause) in [
        ("0", "zero"),
        ("r*s", "both r and s"),
        ("r + s^2", "both s and r"),
        ("[s, 1]", "vector"),
    ] {
        let error = parse(0, text).rational_roots(&Options::new()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidArgument);
        assert!(error.message().contains(cause), "{error}");
    }
}
