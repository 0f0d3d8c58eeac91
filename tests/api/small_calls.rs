//! Direct runs against the modular loop, and bases that are prepared for many reductions.

use std::time::Duration;

use pbw::{
    Algebra, Basis, Cancellation, Element, ErrorKind, Guarantee, Ideal, Job, Options, Side, Verify,
};
use pbw::{Method, b_function};
use rand::Rng;
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;

use crate::reference::for_seeds;
use crate::reference::samples::{SAMPLES, Sample};
use crate::support::*;

const CASES: u64 = 24;

fn is_direct(basis: &Basis) -> bool {
    basis.report().primes_used.is_empty()
}

/// A random algebra of one sample, or a quotient of it, and a free module over that.
struct Setting<'a> {
    sample: &'a Sample,
    algebra: Algebra,
    side: Side,
    rank: Option<usize>,
}

impl<'a> Setting<'a> {
    fn new(sample: &'a Sample, random: &mut SmallRng) -> Self {
        let characteristic = *[0, 0, 0, 7, 2_147_483_647].choose(random).unwrap();
        let algebra = sample.algebra(characteristic, *sample.orders.choose(random).unwrap());
        let blocks = algebra.order().replace(",C", "");
        let order = ["c,{}", "C,{}", "{},c", "{}"]
            .choose(random)
            .unwrap()
            .replace("{}", &blocks);
        let algebra = algebra.with_order(&order).unwrap();
        let mut setting = Self {
            sample,
            algebra,
            side: *SIDES.choose(random).unwrap(),
            rank: None,
        };
        if random.random_bool(0.15) {
            setting.algebra = setting
                .algebra
                .quotient(&[setting.element(random, 1, 3)])
                .unwrap();
        }
        Self {
            rank: *[None, None, Some(2), Some(3)].choose(random).unwrap(),
            ..setting
        }
    }

    /// Some coefficients are longer than a word.
    fn element(&self, random: &mut SmallRng, terms: usize, degree: u32) -> Element {
        let terms = self
            .sample
            .random(random, terms, degree, true)
            .into_iter()
            .map(|(exponents, value)| {
                let factor = num_bigint::BigInt::from(3)
                    .pow(*[0, 0, 0, 0, 0, 39, 50].choose(random).unwrap());
                (
                    exponents,
                    random.random_range(0..self.rank.unwrap_or(1)),
                    value * factor,
                )
            });
        Element::from_terms(&self.algebra, self.rank, terms.collect::<Vec<_>>()).unwrap()
    }

    fn ideal(&self, random: &mut SmallRng) -> Ideal {
        let (count, terms) = (random.random_range(1..=3), random.random_range(1..=3));
        let generators: Vec<Element> = (0..count).map(|_| self.element(random, terms, 3)).collect();
        Ideal::new(&self.algebra, self.side, self.rank, generators).unwrap()
    }
}

/// The result of `job`, if that is a small call. It is held against the modular loop.
fn compared(job: &Job) -> Option<Basis> {
    // The callback comes when a call needs threads, and so ends those that are not small.
    let flag = Cancellation::new();
    let options = Options::new()
        .cancellation(flag.clone())
        .progress(move |_| flag.cancel());
    let basis = job
        .run(&options)
        .inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Cancelled))
        .ok()?;
    assert_eq!(
        basis.elements(),
        job.run(&looping().verify(Verify::Modular))
            .unwrap()
            .elements()
    );
    assert!(!is_direct(&basis) || basis.report().guarantee == Guarantee::Proved);
    is_direct(&basis).then_some(basis)
}

#[test]
fn direct_runs_agree_with_the_modular_loop() {
    let (options, mut substantial) = (&Options::new(), 0);
    for sample in SAMPLES {
        for_seeds(sample.name, CASES, |random| {
            let setting = Setting::new(sample, random);
            let ideal = setting.ideal(random);
            let Some(basis) = compared(&ideal.groebner()) else {
                return;
            };
            substantial += usize::from(basis.elements().len() > ideal.generators().len());
            assert_eq!(ideal.is_groebner(options), ideal.is_groebner(&looping()));
            assert_eq!(basis.ideal().is_groebner(options), Ok(true));
            for _ in 0..3 {
                let element = setting.element(random, 3, 4);
                let form = basis
                    .normal_forms(std::slice::from_ref(&element), options)
                    .unwrap();
                assert_eq!(
                    form,
                    basis
                        .normal_forms(std::slice::from_ref(&element), &looping())
                        .unwrap()
                );
                assert_eq!(basis.contains(&element, options), Ok(form[0].is_zero()));
                assert_eq!(
                    basis.contains(&element.sub(&form[0]).unwrap(), options),
                    Ok(true)
                );
            }
            // A two-sided ideal has no syzygies.
            let job = if random.random() {
                ideal.syzygies()
            } else {
                ideal.intersect(&setting.ideal(random))
            };
            job.iter().for_each(|job| _ = compared(job));
        });
    }
    assert!(
        substantial >= 2 * SAMPLES.len(),
        "only {substantial} bases were longer than their input"
    );
}

#[test]
fn b_functions_agree_with_the_modular_loop() {
    let plane = algebra(0, &["x", "y"], &[]);
    for f in [
        "x",
        "x^2 - y^3",
        "x*y*(x + 2/3*y)",
        "x^2*y + 1",
        "x^2 - 123456789012345678901234567890*y^2",
    ] {
        for method in [
            Method::Elimination,
            Method::Annihilator,
            Method::InitialIdeal,
        ] {
            let job = b_function(&parse(&plane, f), method, false).unwrap();
            let basis = job.run(&Options::new()).unwrap();
            assert!(is_direct(&basis), "{f}, {method:?}");
            assert_eq!(
                basis.elements(),
                job.run(&looping()).unwrap().elements(),
                "{f}, {method:?}"
            );
        }
    }
}

#[test]
fn a_small_problem_is_proved_without_primes_unless_the_level_asks_for_less() {
    let job = left(&sl2(0), &["e^2 + f", "f^2 - h"]).groebner();
    let reports = LEVELS.map(|level| {
        job.run(&Options::new().verify(level))
            .unwrap()
            .report()
            .clone()
    });
    assert!(
        reports
            .iter()
            .all(|report| report.primes_used.is_empty() && report.grading.is_none())
    );
    assert_eq!(
        reports.map(|report| report.guarantee),
        [Guarantee::Probable, Guarantee::Proved, Guarantee::Proved]
    );
}

#[test]
fn the_budget_follows_the_input() {
    let long = "7".repeat(3000);
    let plane = Algebra::weyl(0, &["x", "y"], &["Dx", "Dy"]).unwrap();
    let few_terms = left(
        &plane,
        &[
            &format!("x*Dx + 2*y*Dy + {long}/1{long}"),
            &format!("{long}1*Dx^2 - Dy"),
        ],
    );
    assert!(is_direct(
        &few_terms.groebner().run(&Options::new()).unwrap()
    ));

    let space = algebra(0, &["a", "b", "c", "d"], &[]);
    let swelling = [
        "(a + 2*b + 3*c + 5*d + 7)^4",
        "(a - b + 4*c - d)^4 + a",
        "(3*a + b - c + 1)^4 + d",
        "a*b*c*d - 1",
    ];
    assert!(!is_direct(
        &left(&space, &swelling)
            .groebner()
            .run(&Options::new().verify(Verify::Modular))
            .unwrap()
    ));
}

/// A basis by which the normal form of `x^n` is a Hermite polynomial in `Dx`.
fn hermite(side: Side) -> Basis {
    sided(&weyl(0).with_order("lp").unwrap(), side, &["Dx - x"])
        .groebner()
        .run(&Options::new())
        .unwrap()
}

#[test]
fn threads_share_a_prepared_basis() {
    for side in [Side::Left, Side::Right] {
        let basis = hermite(side);
        let powers: Vec<Element> = (0..40)
            .map(|n| parse(basis.algebra(), &format!("x^{n}")))
            .collect();
        let expected = basis.normal_forms(&powers, &looping()).unwrap();
        std::thread::scope(|scope| {
            for clone in vec![basis.clone(); 6] {
                let (powers, expected) = (&powers, &expected);
                scope.spawn(move || {
                    let single = |power| clone.normal_forms(power, &Options::new()).unwrap();
                    assert_eq!(
                        powers.chunks(1).flat_map(single).collect::<Vec<_>>(),
                        *expected
                    );
                });
            }
        });
    }
}

#[test]
fn a_stopped_reduction_leaves_the_basis_usable() {
    let basis = hermite(Side::Left);
    let (small, endless) = (
        parse_all(basis.algebra(), &["x^3"]),
        parse_all(basis.algebra(), &["x^30000"]),
    );
    let flag = Cancellation::new();
    for (options, kind) in [
        (
            Options::new().timeout(Duration::from_millis(5)),
            ErrorKind::Timeout,
        ),
        (Options::new().max_memory(1 << 20), ErrorKind::OutOfMemory),
        (
            Options::new()
                .cancellation(flag.clone())
                .progress(move |_| flag.cancel()),
            ErrorKind::Cancelled,
        ),
    ] {
        assert_eq!(
            basis.normal_forms(&endless, &options).unwrap_err().kind(),
            kind
        );
        assert_eq!(
            texts(&basis.normal_forms(&small, &Options::new()).unwrap()),
            ["Dx^3 - 3*Dx"]
        );
    }
}
