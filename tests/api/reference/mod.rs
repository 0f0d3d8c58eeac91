//! Plain twins of the library's products and bases, and the sample algebras on which they are compared.

pub mod buchberger;
pub mod rewriter;
pub mod samples;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use num_rational::BigRational;
use num_traits::Zero;
use pbw::{Algebra, Element};
use rand::SeedableRng;
use rand::rngs::SmallRng;

/// The coefficient of each standard monomial.
pub type Terms = BTreeMap<Vec<u32>, BigRational>;

pub fn add_term<K: Ord + Clone>(
    sum: &mut BTreeMap<K, BigRational>,
    key: K,
    coefficient: BigRational,
) {
    let entry = sum.entry(key.clone()).or_default();
    *entry += coefficient;
    if entry.is_zero() {
        sum.remove(&key);
    }
}

pub fn element(algebra: &Algebra, terms: &Terms) -> Element {
    Element::from_terms(
        algebra,
        None,
        terms
            .iter()
            .map(|(exponents, value)| (exponents, 0, value.clone())),
    )
    .unwrap()
}

/// Runs `case` with `count` seeds from `PBW_TEST_SEED` on, or from 0, and names the seed that fails.
pub fn for_seeds(subject: &str, count: u64, mut case: impl FnMut(&mut SmallRng)) {
    let first =
        std::env::var("PBW_TEST_SEED").map_or(0, |seed| seed.parse().expect("a seed is a number"));
    for seed in first..first + count {
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            case(&mut SmallRng::seed_from_u64(seed))
        }));
        assert!(
            outcome.is_ok(),
            "{subject} failed with PBW_TEST_SEED={seed}"
        );
    }
}
