//! A common denominator of several residues at once.
//!
//! Alone, a fraction whose numerator and denominator have `b` bits needs a modulus of `2b`. Of `n` fractions with one
//! denominator, that and the numerators are a short vector of a lattice, which stands out from `b + b/n` bits on.

use std::array::from_fn;

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use crate::error::Result;
use crate::runtime::Context;

/// The fractions that are taken together.
pub(super) const FRACTIONS: usize = 4;
const RANK: usize = FRACTIONS + 1;

/// The bits that enter between two reductions. The rest of a float's precision goes to the reduction itself.
const STEP: u64 = 24;

const LARGEST_RATIO: f64 = (1_u64 << (STEP + 8)) as f64;

/// A bound for the steps of one reduction, which only a loss of precision can reach.
const MOST_STEPS: usize = 10_000;

type Square<T> = [[T; RANK]; RANK];

/// A guess at a number whose products with all `residues` are small modulo `modulus`. Its vector must be `margin` bits
/// shorter than all others.
///
/// The vectors are `(q * 2^weight, q * residues mod modulus)`. The weight falls to zero in small steps, so the basis is
/// always nearly reduced, and floating point is enough to mend it.
pub(super) fn common_denominator(
    context: &Context,
    modulus: &BigUint,
    residues: [BigInt; FRACTIONS],
    margin: u64,
) -> Result<Option<BigUint>> {
    let mut basis: Square<BigInt> = from_fn(|row| {
        from_fn(|column| match (row, column) {
            (0, 0) => 1.into(),
            (0, _) => residues[column - 1].clone(),
            _ if row == column => modulus.clone().into(),
            _ => BigInt::ZERO,
        })
    });
    for weight in (0..modulus.bits().div_ceil(STEP))
        .rev()
        .map(|step| step * STEP)
    {
        context.check()?;
        let shift = |column: usize| if column == 0 { weight } else { 0 };
        let bits = |row: &[BigInt; RANK]| {
            (0..RANK)
                .map(|column| row[column].bits() + shift(column))
                .max()
                .unwrap_or(0)
        };
        let top = basis.iter().map(bits).max().unwrap_or(0);
        let floats =
            from_fn(|row| from_fn(|column| scaled(&basis[row][column], top - shift(column))));
        let Some(transform) = reduction(floats) else {
            break;
        };
        basis = transform.map(|factors| {
            let terms = || factors.iter().zip(&basis).filter(|term| *term.0 != 0);
            from_fn(|column| terms().map(|(&factor, row)| &row[column] * factor).sum())
        });
        if basis[1..]
            .iter()
            .all(|other| bits(&basis[0]) + margin <= bits(other))
        {
            return Ok(
                Some(basis[0][0].magnitude().clone()).filter(|denominator| !denominator.is_zero())
            );
        }
    }
    Ok(None)
}

/// About `value / 2^bits`.
fn scaled(value: &BigInt, bits: u64) -> f64 {
    let dropped = value.bits().saturating_sub(62);
    (value >> dropped).to_i64().unwrap_or(0) as f64 * (dropped as f64 - bits as f64).exp2()
}

/// The matrix that LLL-reduces `rows`, unless the precision runs out.
fn reduction(mut rows: Square<f64>) -> Option<Square<i64>> {
    let dot = |a: &[f64; RANK], b: &[f64; RANK]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let mut transform: Square<i64> = from_fn(|row| from_fn(|column| i64::from(row == column)));
    let (mut orthogonal, mut norms, mut row) = (rows, [0.0; RANK], 0);
    for _ in 0..MOST_STEPS {
        if row == RANK {
            return Some(transform);
        }
        for earlier in (0..row).rev() {
            let ratio = dot(&rows[row], &orthogonal[earlier]) / norms[earlier];
            // A larger ratio is the rounding error of a row that is far longer than the others, and needs no reducing.
            if !(0.5..LARGEST_RATIO).contains(&ratio.abs()) {
                continue;
            }
            let quotient = (ratio + 0.5_f64.copysign(ratio)) as i64;
            for column in 0..RANK {
                rows[row][column] -= quotient as f64 * rows[earlier][column];
                let subtrahend = transform[earlier][column].checked_mul(quotient)?;
                transform[row][column] = transform[row][column].checked_sub(subtrahend)?;
            }
        }
        let (mut rest, mut last_part) = (rows[row], 0.0);
        for (earlier, norm) in orthogonal.iter().zip(norms).take(row) {
            let ratio = dot(&rest, earlier) / norm;
            (rest, last_part) = (
                from_fn(|column| rest[column] - ratio * earlier[column]),
                ratio * ratio * norm,
            );
        }
        (orthogonal[row], norms[row]) = (rest, dot(&rest, &rest));
        if row > 0 && norms[row] + last_part < 0.75 * norms[row - 1] {
            rows.swap(row - 1, row);
            transform.swap(row - 1, row);
            row -= 1;
        } else {
            row += 1;
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use num_traits::One;
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;
    use crate::arithmetic::words::from_words;
    use crate::runtime::{Options, run};

    #[test]
    fn a_denominator_is_found_from_little_more_than_its_own_bits() {
        let (rng, modulus) = (
            &mut SmallRng::seed_from_u64(6),
            (BigUint::one() << 2203_u32) - 1_u32,
        );
        for words in (1..27).chain([26; 30]).chain(28..34) {
            let mut number = || from_words(&(0..words).map(|_| rng.random()).collect::<Vec<u64>>());
            let denominator = number();
            let inverse = denominator.modinv(&modulus).unwrap();
            // A numerator that is prime to the denominator lets nothing cancel from all of them.
            let residues = from_fn(|k| {
                (if k == 0 {
                    &denominator - 1_u32
                } else {
                    number()
                } * &inverse
                    % &modulus)
                    .into()
            });
            let found = run(&Options::new(), |context| {
                common_denominator(context, &modulus, residues.clone(), 40)
            });
            assert_eq!(
                found.unwrap(),
                (words < 27).then_some(denominator),
                "{words} words"
            );
        }
    }
}
