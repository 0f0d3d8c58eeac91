//! The arithmetic of coefficients against their values at a point, and the methods for a gcd against each other.

use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::{Domain, Multivariate};
use crate::arithmetic::{Field, Integer, Lanes, Moduli, Prime, Scalar};
use crate::error::Result;
use crate::runtime::{Context, Options, run, stops_at_check};

fn power(field: &Field, base: &Scalar, exponent: u64) -> Scalar {
    run(&Options::new(), |context| {
        field.pow(context, base, exponent)
    })
    .unwrap()
}

fn field(characteristic: u64, width: usize) -> Field {
    Field::new(characteristic)
        .unwrap()
        .with_parameters((0..width).map(|index| format!("a{index}")).collect(), None)
}

fn polynomial(random: &mut SmallRng, domain: Domain) -> Multivariate {
    loop {
        let terms = random.random_range(1..4);
        let size = [3, 3, 3, i64::MAX][random.random_range(0..4)];
        let mut term = |_| {
            let mut exponents = vec![0; domain.width];
            for _ in 0..random.random_range(0..3) {
                exponents[random.random_range(0..domain.width)] += 1;
            }
            (exponents, Integer::Small(random.random_range(-size..=size)))
        };
        let polynomial = domain.sum((0..terms).map(&mut term).collect::<Vec<_>>());
        if !polynomial.is_zero() {
            return polynomial;
        }
    }
}

#[test]
fn gcds_agree_and_hold_a_planted_factor() {
    for seed in 0..600 {
        let random = &mut SmallRng::seed_from_u64(seed);
        let domain = field(
            [0, 0, 2, 32003][seed as usize % 4],
            random.random_range(1..5),
        )
        .domain();
        let mut product = || domain.mul(&polynomial(random, domain), &polynomial(random, domain));
        let shared = domain.primitive(product());
        let a = domain.mul(&product(), &shared);
        let b = domain.mul(&product(), &shared);
        let gcd = domain.gcd(&a, &b);
        assert!(domain.divide(&gcd, &shared).is_some(), "seed {seed}");
        assert_eq!(
            domain.mul(&domain.divide(&a, &gcd).unwrap(), &gcd),
            a,
            "seed {seed}"
        );
        assert_eq!(domain.gcd_by_remainders(&a, &b), gcd, "seed {seed}");
        let modular = domain.gcd_by_images(&a, &b);
        assert!(modular.is_none_or(|modular| modular == gcd), "seed {seed}");
    }
}

#[test]
fn long_polynomials_with_a_proper_common_factor_have_a_gcd() {
    for (characteristic, width, size) in [(32003, 3, 5), (101, 3, 5), (0, 5, i64::MAX)] {
        let domain = field(characteristic, width).domain();
        let power = |offset: i64, exponent| {
            let term = |parameter: usize| {
                let exponents = (0..width).map(|index| u32::from(index == parameter));
                (
                    exponents.collect(),
                    Integer::Small(size - offset * parameter as i64),
                )
            };
            let base = domain.sum((0..=width).map(term));
            let power = run(&Options::new(), |context| {
                domain.pow(context, &base, exponent)
            });
            domain.primitive(power.unwrap())
        };
        let [a, b] = [2, 3].map(|offset| domain.mul(&power(offset, 6), &power(1, 2)));
        assert_eq!(domain.gcd(&a, &b), power(1, 2));
    }
}

#[test]
fn exponents_too_wide_for_a_word_multiply_and_divide() {
    let domain = field(0, 8).domain();
    let wide = domain.sum([
        (vec![1000; 8], Integer::ONE),
        (vec![0; 8], Integer::Small(-2)),
    ]);
    let square = domain.mul(&wide, &wide);
    assert_eq!(square.coefficients(), [1, -4, 4].map(Integer::Small));
    assert_eq!(domain.divide(&square, &wide), Some(wide));
}

#[test]
fn field_laws_hold_in_lowest_terms_and_at_a_point() {
    let cubic = field(0, 1).domain().sum([
        (vec![3], Integer::Small(2)),
        (vec![1], Integer::ONE),
        (vec![0], Integer::Small(5)),
    ]);
    let number_field = Field::RATIONALS.with_parameters(vec!["a".into()], Some(cubic));
    for seed in 0..400 {
        let random = &mut SmallRng::seed_from_u64(seed);
        let field = [field(0, 1), field(0, 3), field(3, 2), number_field.clone()]
            [seed as usize % 4]
            .clone();
        let mut draw = || field.polynomial(polynomial(random, field.domain()));
        let [a, b, c] =
            [(); 3].map(|()| field.mul(&draw(), &field.inverse(&field.mul(&draw(), &draw()))));
        let sum = field.add(&a, &b);
        assert_eq!(field.add(&sum, &field.neg(&b)), a, "seed {seed}");
        assert_eq!(
            field.mul(&sum, &c),
            field.dot([[&a, &c], [&b, &c]]),
            "seed {seed}"
        );
        assert_eq!(
            field.mul(&power(&field, &a, 3), &field.inverse(&a)),
            field.mul(&a, &a),
            "seed {seed}"
        );
        if field.modulus().is_none() {
            let [da, db, dab] =
                [&a, &b, &field.mul(&a, &b)].map(|value| field.derivative(value, 0));
            assert_eq!(dab, field.dot([[&da, &b], [&a, &db]]), "seed {seed}");
        }
        if field.modulus().is_none() && field.prime().is_none() {
            let prime = Prime(1_000_000_007);
            let point = &[123_456, 7_654_321, 99_999][..field.parameters().len()];
            let value = |element: &Scalar| element.value(prime, point).unwrap();
            assert_eq!(value(&sum), prime.add(value(&a), value(&b)), "seed {seed}");
            let moduli =
                Moduli::new(&[prime.0]).at(point.iter().copied().map(Lanes::splat).collect());
            assert_eq!(
                moduli.residues(std::slice::from_ref(&sum)),
                (vec![Lanes::splat(value(&sum))], 0),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn long_products_have_the_values_of_their_factors_and_divide_by_them() {
    let prime = Prime(1_000_000_007);
    let point = [123_456, 7_654_321, 99_999, 31_337];
    for seed in 0..60 {
        let random = &mut SmallRng::seed_from_u64(seed);
        let domain = field(
            [0, 0, prime.0.into()][seed as usize % 3],
            random.random_range(1..5),
        )
        .domain();
        let mut product = |count| {
            let factors = (0..count).map(|_| polynomial(random, domain));
            domain.primitive(factors.reduce(|a, b| domain.mul(&a, &b)).unwrap())
        };
        let [a, b, c, d] = [9, 7, 2, 5].map(&mut product);
        let value = |polynomial: &Multivariate| polynomial.value(prime, &point[..domain.width]);
        let expected = prime.add(
            prime.mul(value(&a), value(&b)),
            prime.mul(value(&c), value(&d)),
        );
        assert_eq!(
            value(&domain.dot(&[[&a, &b], [&c, &d]])),
            expected,
            "seed {seed}"
        );
        let multiple = domain.mul(&a, &b);
        let one = domain.one();
        assert_eq!(domain.divide(&multiple, &b), Some(a), "seed {seed}");
        let beside = domain.dot(&[[&multiple, &one], [&one, &one]]);
        assert!(
            b.is_constant() || domain.divide(&beside, &b).is_none(),
            "seed {seed}"
        );
    }
}

#[test]
fn a_long_numerator_loses_a_part_of_a_factor() {
    let field = field(0, 4);
    let [a, b, c, d] = [0, 1, 2, 3].map(|parameter| field.parameter(parameter));
    let summands = [&a, &b, &c, &d, &Scalar::ONE].map(|summand| [summand, &Scalar::ONE]);
    let long = power(&field, &field.dot(summands), 8);
    let minor = field.dot([[&a, &d], [&b, &c]]);
    let sum = field.dot([[&b, &c], [&c, &d], [&d, &b]]);
    for [shared, kept] in [[&minor, &sum], [&sum, &minor]] {
        let quotient = field.mul(
            &field.mul(&long, shared),
            &field.inverse(&field.mul(shared, kept)),
        );
        assert_eq!(quotient, field.mul(&long, &field.inverse(kept)));
    }
}

#[test]
fn short_polynomials_in_many_parameters_have_a_gcd() {
    for characteristic in [0, 32003] {
        let domain = field(characteristic, 30).domain();
        let sum = |parameters: std::ops::Range<usize>| {
            domain.sum(parameters.map(|parameter| {
                (
                    domain.power_of(parameter, 1).exponents(0).to_vec(),
                    Integer::ONE,
                )
            }))
        };
        let [a, b] = [0..2, 1..3].map(|parameters| domain.mul(&sum(parameters), &sum(0..30)));
        assert_eq!(domain.gcd(&a, &b), sum(0..30));
    }
}

#[test]
fn powers_sums_and_substitutions_stop_midway() {
    let field = field(0, 1);
    let a = field.parameter(0);
    let shifted = |by| field.add(&a, &field.integer(by));
    let fractions: Vec<Scalar> = (0..40).map(|by| field.inverse(&shifted(by))).collect();
    let high_power = power(&field, &a, 40);
    type Step<'a> = &'a (dyn Fn(&Context) -> Result<()> + Sync);
    let steps: [Step; 3] = [
        &|context| field.pow(context, &shifted(1), 40).map(drop),
        &|context| {
            let pairs = fractions.iter().map(|fraction| [fraction, &Scalar::ONE]);
            field.checked_dot(context, pairs).map(drop)
        },
        &|context| {
            field
                .substitute(context, &high_power, 0, &shifted(1))
                .map(drop)
        },
    ];
    for (number, step) in steps.into_iter().enumerate() {
        assert!(stops_at_check(30, step), "step {number}");
    }
}
