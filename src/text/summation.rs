//! The sum of the terms of an expression, in steps that are short enough to stop between.

use crate::algebra::{Polynomial, Ring, Term};
use crate::error::Result;
use crate::runtime::Context;

/// So many terms are sorted in a few hundredths of a second.
const SORTED_AT_ONCE: usize = 1 << 16;

pub(super) fn add_up(context: &Context, ring: &Ring, mut terms: Vec<Term>) -> Result<Polynomial> {
    if terms.len() > SORTED_AT_ONCE {
        sort(context, ring, &mut terms)?;
    }
    ring.checked_sum(context, terms)?.within_degree_limit()
}

/// Sorts terms to fall, in steps that take at most linear time.
fn sort(context: &Context, ring: &Ring, terms: &mut [Term]) -> Result<()> {
    let falling = |a: &Term, b: &Term| ring.order().compare(&b.monomial, &a.monomial);
    context.check()?;
    if terms.len() <= SORTED_AT_ONCE {
        terms.sort_unstable_by(falling);
    } else if !terms.is_sorted_by(|a, b| falling(a, b).is_le()) {
        let (larger, _, smaller) = terms.select_nth_unstable_by(terms.len() / 2, falling);
        context.map([larger, smaller], |half| sort(context, ring, half))?;
    }
    Ok(())
}
