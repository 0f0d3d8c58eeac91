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
    /// Each unknown once, with the value of its coefficient. One whose value is zero must be here too.
    pub(super) terms: Vec<(usize, u32)>,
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
            self.valid.extend(self.waiting.extract_if(.., |own| {
                own.premises.iter().all(|&premise| is_zero[premise])
            }));
            self.valid
                .iter_mut()
                .for_each(|own| own.terms.retain(|term| !is_zero[term.0]));
            self.valid.retain(|own| !own.terms.is_empty());
            let forced = self.forced(context)?;
            if forced.is_empty() {
                return Ok(());
            }
            forced.into_iter().for_each(|unknown| self.insert(unknown));
        }
    }

    /// The largest set of unknowns that are all made zero by the valid equations in just those.
    fn forced(&self, context: &Context) -> Result<Vec<usize>> {
        let mut equations: Vec<&Equation> = self.valid.iter().collect();
        loop {
            let (forced, count) = (
                zero_at_the_point(context, self.prime, &equations)?,
                equations.len(),
            );
            equations.retain(|own| {
                own.terms
                    .iter()
                    .all(|term| forced.binary_search(&term.0).is_ok())
            });
            if equations.len() == count {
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
        .flat_map(|own| &own.terms)
        .map(|term| term.0)
        .collect();
    unknowns.sort_unstable();
    unknowns.dedup();
    let reduce = prime.reducer();
    let clear = |row: &mut [u32], column: usize, pivot: &[u32]| {
        if let factor @ 1.. = u64::from(prime.neg(row[column])) {
            row.iter_mut().zip(pivot).for_each(|(own, &other)| {
                *own = reduce(u64::from(*own) + factor * u64::from(other))
            });
        }
    };
    let mut pivots: Vec<(usize, Vec<u32>)> = Vec::new();
    for equation in equations {
        context.check()?;
        let mut row = vec![0; unknowns.len()];
        equation.terms.iter().for_each(|&(unknown, value)| {
            row[unknowns.partition_point(|&own| own < unknown)] = value
        });
        pivots
            .iter()
            .for_each(|(column, pivot)| clear(&mut row, *column, pivot));
        if let Some(column) = row.iter().position(|&value| value != 0) {
            let inverse = prime.inverse(row[column]);
            row.iter_mut()
                .for_each(|value| *value = prime.mul(*value, inverse));
            pivots
                .iter_mut()
                .for_each(|(_, pivot)| clear(pivot, column, &row));
            pivots.push((column, row));
        }
    }
    pivots.retain(|(_, row)| row.iter().filter(|&&value| value != 0).count() == 1);
    pivots.sort_unstable();
    Ok(pivots
        .into_iter()
        .map(|(column, _)| unknowns[column])
        .collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;
    use crate::driver::with_session;

    /// The premises and the terms of an equation.
    type Parts<'a> = (&'a [usize], &'a [(usize, u32)]);

    /// What follows from the `known` zeros.
    fn zeros(known: &[usize], equations: &[Parts]) -> Vec<usize> {
        let deduce = with_session(&Options::new(), |session| {
            let equations = equations.iter().map(|own| Equation {
                premises: own.0.to_vec(),
                terms: own.1.to_vec(),
            });
            let mut zeros = Zeros::new(Prime(7), 4, equations.collect());
            known.iter().for_each(|&unknown| zeros.insert(unknown));
            zeros.deduce(&session.context())?;
            Ok((0..4).filter(|&unknown| zeros.contains(unknown)).collect())
        });
        deduce.unwrap().0
    }

    #[test]
    fn an_equation_counts_once_its_premises_hold() {
        let chain: [Parts; 2] = [(&[1], &[(2, 3), (0, 1)]), (&[0], &[(1, 5)])];
        assert_eq!(zeros(&[], &chain), []);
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
            []
        );
    }

    #[test]
    fn what_vanishes_or_cancels_at_the_point_forces_nothing() {
        assert_eq!(zeros(&[], &[(&[], &[(0, 1), (1, 0)])]), []);
        assert_eq!(
            zeros(
                &[],
                &[(&[], &[(0, 1), (1, 1), (2, 1)]), (&[], &[(1, 1), (2, 1)])]
            ),
            []
        );
    }
}
