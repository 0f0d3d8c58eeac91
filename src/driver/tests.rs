//! Bad luck by chosen primes, and replays against fresh runs.

use rand::{Rng, SeedableRng, rngs::SmallRng};

use crate::arithmetic::is_prime;
use crate::modular::{Kind, Outcome, Request, Runner};
use crate::samples::{PLANE, SKEW, SL2, WEYL, job, program};
use crate::{Job, Options, Verify, runtime};

const P: u32 = 1_073_741_827;
const Q: u32 = 1_073_741_831;
const R: u32 = 1_073_741_833;

/// The basis when `primes` come first, and the primes that were rejected. The first one learns, the second is the
/// witness, and the others are replayed.
fn with_primes(job: &Job, verify: Verify, primes: &[u32]) -> (Vec<String>, Vec<u32>) {
    let basis = job
        .run(&Options {
            first_primes: primes.to_vec(),
            ..Options::new().always_modular().verify(verify)
        })
        .unwrap();
    (
        basis.elements().iter().map(ToString::to_string).collect(),
        basis.report().primes_rejected.clone(),
    )
}

/// Asserts the basis with `P` in each role, and returns in how many of them it was rejected.
#[track_caller]
fn survives(job: &Job, expected: &[&str]) -> usize {
    let rejects = |primes: &&[u32]| {
        let runs = [Verify::Modular, Verify::Exact].map(|verify| with_primes(job, verify, primes));
        for (basis, _) in &runs {
            assert_eq!(basis, expected, "{primes:?}");
        }
        runs.iter().all(|(_, rejected)| rejected.contains(&P))
    };
    [&[P][..], &[Q, P], &[Q, R, P]]
        .into_iter()
        .filter(rejects)
        .count()
}

#[test]
fn prime_with_wrong_leading_monomials_is_rejected() {
    assert_eq!(
        survives(
            &job(SKEW, &["x + y + 1", &format!("x + (1 + {P})*y + 1")]),
            &["y", "x + 1"]
        ),
        3
    );
    // A matrix of full rank is not replayed, so in that role the prime does no harm.
    assert_eq!(
        survives(
            &job(SKEW, &["x + y", &format!("x + (1 + {P})*y")]),
            &["y", "x"]
        ),
        2
    );
}

#[test]
fn unlucky_majority_is_overturned_by_the_final_tests() {
    let job = job(SKEW, &["x + y", &format!("x + (1 + {P}*{Q})*y")]);
    assert_eq!(
        with_primes(&job, Verify::Modular, &[P, Q]).0,
        ["x + y"],
        "both votes must be unlucky"
    );
    let (basis, rejected) = with_primes(&job, Verify::Exact, &[P, Q]);
    assert_eq!(basis, ["y", "x"]);
    assert!(rejected.contains(&P) && rejected.contains(&Q));
}

#[test]
fn prime_with_right_leading_monomials_and_wrong_coefficients_is_rejected() {
    let generators = [
        &format!("y - {P}*x"),
        "(y - 1)*(x - 1)",
        &format!("(y - 1)*(x - 1 + {P})"),
    ];
    let modulo_p = job(&format!("field = 'GF({P})'\n{PLANE}"), &generators);
    assert_eq!(
        with_primes(&modulo_p, Verify::Exact, &[]).0,
        ["x + 1073741826", "y"]
    );
    assert_eq!(
        survives(&job(PLANE, &generators), &[&format!("x - 1/{P}"), "y - 1"]),
        3
    );
}

#[test]
fn coefficient_that_vanishes_at_a_prime_is_recovered() {
    survives(&job(WEYL, &[&format!("x + y + {P}*Dy"), "y"]), &["1"]);
    survives(
        &job(WEYL, &[&format!("x + y + {P}"), "y"]),
        &["y", &format!("x + {P}")],
    );
    assert_eq!(
        survives(
            &job(WEYL, &[&format!("Dx + {P}*x")]),
            &[&format!("x + 1/{P}*Dx")]
        ),
        3
    );
}

#[test]
fn prime_that_divides_a_constant_of_the_relations_is_rejected() {
    for factor in [format!("{P}"), format!("1/{P}")] {
        let algebra = format!("variables = ['x', 'y']\nrelations = ['y*x = {factor}*x*y']");
        assert_eq!(survives(&job(&algebra, &["x - 1", "y - 1"]), &["1"]), 3);
    }
}

#[test]
fn coefficients_with_one_denominator_need_little_more_than_its_bits() {
    // Each coefficient alone would need 195 primes. The first three are multiples of each other.
    let numerators = [
        "5^1290", "2*5^1290", "3*5^1290", "7^1060", "11^860", "13^810", "17^730",
    ];
    let terms = numerators
        .iter()
        .zip((0..7).rev())
        .map(|(numerator, power)| format!(" + {numerator}*x^{power}"));
    let tail: String = terms.collect();
    let lifted = job(PLANE, &[&format!("19^706*x^7{tail}")]);
    let basis = lifted
        .run(
            &Options::new()
                .always_modular()
                .threads(1)
                .verify(Verify::Modular),
        )
        .unwrap();
    assert!(
        basis.report().primes_used.len() < 150,
        "{} primes",
        basis.report().primes_used.len()
    );
    let expected = basis
        .algebra()
        .parse(&format!("x^7 + (0{tail})/19^706"), &Options::new())
        .unwrap();
    assert_eq!(basis.elements(), [expected]);
}

#[test]
fn replay_agrees_with_fresh_runs() {
    let algebras = [
        (SKEW, &["x", "y", "z"][..]),
        (WEYL, &["x", "y", "Dx", "Dy"]),
        (SL2, &["e", "f", "h"]),
    ];
    let primes: Vec<u32> = (P..).filter(|&n| is_prime(n)).take(4).collect();
    for seed in 0..45 {
        let mut rng = SmallRng::seed_from_u64(seed);
        let (algebra, names) = algebras[seed as usize % 3];
        let mut term = || {
            let [a, b] = [(); 2].map(|()| names[rng.random_range(0..names.len())]);
            format!("{}*{a}*{b}", rng.random_range(1..1000))
        };
        let [first, second] = [(); 2].map(|()| format!("{} - {} + {}", term(), term(), term()));
        let program = program(job(algebra, &[&first, &second]));
        let residues = |kind: Kind| {
            let request = Request {
                primes: primes.clone(),
                kind,
                round: 0,
            };
            let serve = |context: &runtime::Context| {
                Runner::default().serve(context, &program, &request, &|_| Ok(()))
            };
            let mut columns = Vec::new();
            for record in runtime::run(&Options::new(), serve).unwrap() {
                let Outcome::Image(image) = record else {
                    panic!("an unfit prime with seed {seed}")
                };
                let column = |lane| {
                    image
                        .residues
                        .iter()
                        .skip(lane)
                        .step_by(image.primes.len())
                        .copied()
                        .collect()
                };
                columns.extend(
                    (0..image.primes.len()).map(|lane| (image.shape.clone(), column(lane))),
                );
            }
            columns
        };
        let replayed: Vec<(_, Vec<u32>)> = residues(Kind::Replay { leads: None });
        assert!(
            replayed.len() == primes.len() && replayed == residues(Kind::Full),
            "seed {seed}"
        );
    }
}
