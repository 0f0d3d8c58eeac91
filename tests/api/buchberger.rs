//! Bases against a plain Buchberger over Q.

use pbw::{Element, Ideal, Options, Side, Verify};
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::reference::buchberger::reduced_basis;
use crate::reference::rewriter::Rewriter;
use crate::reference::samples::SAMPLES;
use crate::reference::{Terms, element, for_seeds};
use crate::support::looping;

const CASES: u64 = 16;

#[test]
fn bases_agree_with_buchberger_for_every_seed_thread_count_and_level() {
    let mut substantial = 0;
    for sample in SAMPLES {
        let (mut rewriter, mut compared) = (Rewriter::new(sample), 0);
        for_seeds(sample.name, CASES, |random| {
            let order = *sample.orders.choose(random).unwrap();
            let (count, length) = (random.random_range(2..=3), random.random_range(2..=3));
            let generators: Vec<Terms> = (0..count)
                .map(|_| sample.random(random, length, 3, true))
                .collect();
            let Some(expected) = reduced_basis(&mut rewriter, order, &generators) else {
                return;
            };
            compared += 1;
            substantial += usize::from(expected.len() > 1);

            let algebra = sample.algebra(0, order);
            let elements = |list: &[Terms]| {
                list.iter()
                    .map(|terms| element(&algebra, terms))
                    .collect::<Vec<Element>>()
            };
            let job = Ideal::new(&algebra, Side::Left, None, elements(&generators))
                .unwrap()
                .groebner();
            assert_eq!(
                job.run(&Options::new()).unwrap().elements(),
                elements(&expected),
                "{order:?}"
            );
            for (threads, verify) in [
                (1, Verify::Exact),
                (2, Verify::Modular),
                (3, Verify::Certified),
            ] {
                let options = looping()
                    .threads(threads)
                    .verify(verify)
                    .seed(random.random());
                assert_eq!(
                    job.run(&options).unwrap().elements(),
                    elements(&expected),
                    "{order:?}, {verify:?}"
                );
            }
        });
        assert!(
            compared > 0,
            "every case in {} was too much work",
            sample.name
        );
    }
    assert!(
        substantial >= 3 * SAMPLES.len(),
        "only {substantial} bases had several elements"
    );
}
