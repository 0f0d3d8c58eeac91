//! Which unknowns of a homogeneous linear system over a field of functions are zero, from its values at one point.
//!
//! That the equations at the point make an unknown zero proves nothing, since the point may be special. But if some
//! equations hold only certain unknowns, and make all of those zero at the point, then one of their largest minors has
//! a value other than zero. So they do the same over the field.

use crate::arithmetic::Prime;
use crate::error::Result;
use crate::runtime::Context;

/// That a combination of unknowns is zero, provided that some others are.
#[derive(Default)]
pub(super) struct Equation {
    pub(super) premises: Vec<usize>,
    /// Each unknown once. One whose value is zero must be here too.
    pub(super) terms: Vec<Summand>,
}

pub(super) struct Summand {
    pub(super) unknown: usize,
    /// That of its coefficient at the point.
    pub(super) value: u32,
}

/// A row of a reduced echelon form.
struct Pivot {
    column: usize,
    row: Vec<u32>,
}

/// The unknowns that are known to be zero.
pub(super) struct Zeros {
    prime: Prime,
    is_zero: Vec<bool>,
    /// The equations with a premise that is not known to hold.
    waiting: Vec<Equation>,
    /// The others, as long as they have an unknown that is not known to be zero.
    valid: Vec<Equation>,
}

impl Zeros {
    pub(super) fn new(prime: Prime, unknowns: usize, equations: Vec<Equation>) -> Self {
        Self {
            prime,
            is_zero: vec![false; unknowns],
            waiting: equations,
            valid: Vec::new(),
        }
    }

    pub(super) fn contains(&self, unknown: usize) -> bool {
        self.is_zero[unknown]
    }

    pub(super) fn insert(&mut self, unknown: usize) {
        self.is_zero[unknown] = true;
    }

    /// Inserts those that follow.
    pub(super) fn deduce(&mut self, context: &Context) -> Result<()> {
        loop {
            let is_zero = &self.is_zero;
            let is_valid =
                |equation: &mut Equation| equation.premises.iter().all(|&premise| is_zero[premise]);
            self.valid.extend(self.waiting.extract_if(.., is_valid));
            for equation in &mut self.valid {
                equation.terms.retain(|term| !is_zero[term.unknown]);
            }
            self.valid.retain(|equation| !equation.terms.is_empty());
            let forced = self.forced(context)?;
            if forced.is_empty() {
                return Ok(());
            }
            for unknown in forced {
                debug_assert!(!self.contains(unknown));
                self.insert(unknown);
            }
        }
    }

    /// The largest set of unknowns that are all made zero by the valid equations in just those.
    fn forced(&self, context: &Context) -> Result<Vec<usize>> {
        let mut equations: Vec<&Equation> = self.valid.iter().collect();
        loop {
            let forced = zero_at_the_point(context, self.prime, &equations)?;
            let is_forced = |term: &Summand| forced.binary_search(&term.unknown).is_ok();
            let count = equations.len();
            equations.retain(|equation| equation.terms.iter().all(is_forced));
            if equations.len() == count {
                debug_assert!(forced.len() <= count, "their matrix has full rank");
                return Ok(forced);
            }
        }
    }
}

/// The unknowns that stand alone in the reduced echelon form of `equations`, rising.
fn zero_at_the_point(
    context: &Context,
    prime: Prime,
    equations: &[&Equation],
) -> Result<Vec<usize>> {
    let mut unknowns: Vec<usize> = equations
        .iter()
        .flat_map(|equation| &equation.terms)
        .map(|term| term.unknown)
        .collect();
    unknowns.sort_unstable();
    unknowns.dedup();
    let reduce = prime.reducer();
    let clear = |row: &mut [u32], pivot: &Pivot| {
        let factor = u64::from(prime.neg(row[pivot.column]));
        if factor == 0 {
            return;
        }
        for (value, &other) in row.iter_mut().zip(&pivot.row) {
            *value = reduce(u64::from(*value) + factor * u64::from(other));
        }
    };
    let mut pivots: Vec<Pivot> = Vec::new();
    for equation in equations {
        context.check()?;
        let mut row = vec![0; unknowns.len()];
        for term in &equation.terms {
            let column = unknowns.partition_point(|&unknown| unknown < term.unknown);
            debug_assert_eq!(row[column], 0, "an equation has each unknown once");
            row[column] = term.value;
        }
        for pivot in &pivots {
            clear(&mut row, pivot);
        }
        let Some(column) = row.iter().position(|&value| value != 0) else {
            continue;
        };
        let inverse = prime.inverse(row[column]);
        for value in &mut row {
            *value = prime.mul(*value, inverse);
        }
        let new = Pivot { column, row };
        for pivot in &mut pivots {
            clear(&mut pivot.row, &new);
        }
        pivots.push(new);
    }
    pivots.retain(|pivot| pivot.row.iter().filter(|&&value| value != 0).count() == 1);
    pivots.sort_unstable_by_key(|pivot| pivot.column);
    Ok(pivots.iter().map(|pivot| unknowns[pivot.column]).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;
    use crate::runtime::run;

    const NONE: [usize; 0] = [];

    /// The premises and the terms of an equation.
    type Parts<'a> = (&'a [usize], &'a [(usize, u32)]);

    /// What follows from the `known` zeros.
    fn zeros(known: &[usize], equations: &[Parts]) -> Vec<usize> {
        let summand = |&(unknown, value): &(usize, u32)| Summand { unknown, value };
        let equation = |(premises, terms): &Parts| Equation {
            premises: premises.to_vec(),
            terms: terms.iter().map(summand).collect(),
        };
        let deduce = |context: &Context| {
            let mut zeros = Zeros::new(Prime(7), 4, equations.iter().map(equation).collect());
            for &unknown in known {
                zeros.insert(unknown);
            }
            zeros.deduce(context)?;
            Ok((0..4).filter(|&unknown| zeros.contains(unknown)).collect())
        };
        run(&Options::new(), deduce).unwrap()
    }

    #[test]
    fn an_equation_counts_once_its_premises_hold() {
        let chain: [Parts; 2] = [(&[1], &[(2, 3), (0, 1)]), (&[0], &[(1, 5)])];
        assert_eq!(zeros(&[], &chain), NONE);
        assert_eq!(zeros(&[0], &chain), [0, 1, 2]);
    }

    #[test]
    fn independent_equations_force_their_unknowns() {
        assert_eq!(
            zeros(
                &[],
                &[
                    (&[], &[(0, 1), (1, 2)]),
                    (&[], &[(0, 1), (1, 3)]),
                    (&[], &[(2, 1), (3, 1)])
                ]
            ),
            [0, 1]
        );
        assert_eq!(
            zeros(&[], &[(&[], &[(0, 1), (1, 2)]), (&[], &[(0, 4), (1, 1)])]),
            NONE
        );
    }

    #[test]
    fn what_vanishes_or_cancels_at_the_point_forces_nothing() {
        assert_eq!(zeros(&[], &[(&[], &[(0, 1), (1, 0)])]), NONE);
        assert_eq!(
            zeros(
                &[],
                &[(&[], &[(0, 1), (1, 1), (2, 1)]), (&[], &[(1, 1), (2, 1)])]
            ),
            NONE
        );
    }
}
