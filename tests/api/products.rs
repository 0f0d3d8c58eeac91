//! Products against the axioms, closed formulas and a word rewriter.

use num_bigint::BigInt;
use num_integer::binomial;
use num_rational::BigRational;
use pbw::{Algebra, Options};
use rand::seq::IndexedRandom;

use crate::reference::rewriter::Rewriter;
use crate::reference::samples::SAMPLES;
use crate::reference::{Terms, add_term, element, for_seeds};
use crate::support::times;

/// The small ones make binomials and factorials vanish.
const CHARACTERISTICS: [u64; 6] = [0, 2, 3, 7, 32003, 2_147_483_647];

#[test]
fn products_are_associative_and_distributive() {
    for (sample, characteristic) in SAMPLES
        .iter()
        .flat_map(|sample| CHARACTERISTICS.map(|p| (sample, p)))
    {
        for_seeds(
            &format!("{} in characteristic {characteristic}", sample.name),
            6,
            |random| {
                let algebra =
                    sample.algebra(characteristic, *sample.orders.choose(random).unwrap());
                let [a, b, c] =
                    [(); 3].map(|()| element(&algebra, &sample.random(random, 4, 6, false)));
                assert_eq!(times(&times(&a, &b), &c), times(&a, &times(&b, &c)));
                assert_eq!(
                    times(&a, &b.add(&c).unwrap()),
                    times(&a, &b).add(&times(&a, &c)).unwrap()
                );
                assert_eq!(
                    times(&a.sub(&b).unwrap(), &c),
                    times(&a, &c).sub(&times(&b, &c)).unwrap()
                );
            },
        );
    }
}

#[test]
fn products_agree_with_rewriting_words() {
    for sample in SAMPLES {
        let mut rewriter = Rewriter::new(sample);
        for_seeds(sample.name, 12, |random| {
            let [a, b] = [(); 2].map(|()| sample.random(random, 4, 6, false));
            let (product, order) = (
                rewriter.multiply(&a, &b),
                *sample.orders.choose(random).unwrap(),
            );
            assert!(
                element(&sample.algebra(0, order), &product)
                    .terms()
                    .map(|t| order.key(&t.0))
                    .is_sorted_by(|a, b| a > b)
            );
            for algebra in
                CHARACTERISTICS.map(|characteristic| sample.algebra(characteristic, order))
            {
                assert_eq!(
                    times(&element(&algebra, &a), &element(&algebra, &b)),
                    element(&algebra, &product)
                );
            }
        });
    }
}

fn choose(n: u32, k: u32) -> BigInt {
    binomial(n.into(), k.into())
}

/// Compares the powers of the sum of both variables with the terms `coefficient(n, k, j) * first^k * second^j`.
fn check_powers(
    variables: [&str; 2],
    relation: &str,
    coefficient: impl Fn(u32, u32, u32) -> BigInt,
) {
    let options = Options::new();
    for n in (0..=12).chain([25, 40]) {
        let mut expected = Terms::new();
        for (k, j) in (0..=n).flat_map(|k| (0..=n - k).map(move |j| (k, j))) {
            add_term(
                &mut expected,
                vec![k, j],
                BigRational::from_integer(coefficient(n, k, j)),
            );
        }
        for characteristic in CHARACTERISTICS {
            let algebra =
                Algebra::new(characteristic, &variables, "dp", &[relation], &options).unwrap();
            let power = algebra
                .parse(&variables.join(" + "), &options)
                .unwrap()
                .pow(n, &options)
                .unwrap();
            assert_eq!(
                power,
                element(&algebra, &expected),
                "power {n} in characteristic {characteristic}"
            );
        }
    }
}

#[test]
fn powers_in_the_weyl_algebra_count_matchings() {
    let matchings = |m: u32| {
        if m.is_multiple_of(2) {
            (1..m).step_by(2).map(BigInt::from).product()
        } else {
            BigInt::ZERO
        }
    };
    check_powers(["x", "D"], "D*x = x*D + 1", |n, k, j| {
        choose(n, j) * choose(n - j, k) * matchings(n - j - k)
    });
}

#[test]
fn powers_in_the_shift_algebra_count_partitions() {
    let stirling = |m: u32, j: u32| {
        let surjections: BigInt = (0..=j)
            .map(|i| (-1_i32).pow(j - i) * choose(j, i) * BigInt::from(i).pow(m))
            .sum();
        surjections / (1..=j).map(BigInt::from).product::<BigInt>()
    };
    check_powers(["s", "t"], "t*s = s*t - t", |n, k, j| {
        (-1_i32).pow(n + k + j) * choose(n, k) * stirling(n - k, j)
    });
}
