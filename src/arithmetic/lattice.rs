//! A common denominator of several residues at once.
//!
//! Alone, a fraction whose numerator and denominator have `b` bits needs a modulus of `2b`. Of `n` fractions with one
//! denominator, that and the numerators are a short vector of a lattice, which stands out from `b + b/n` bits on.

use std::array::from_fn;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Zero;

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

/// The bound on the entries of a transform, by which [`RANK`] products with a digit fit 128 bits.
const LARGEST_FACTOR: u64 = 1 << 60;

/// One column of the basis: from the lowest place up, the digit of each row in base 2^64. Digits have signs of their own,
/// so a linear combination is a single pass in place.
struct Column(Vec<[i64; RANK]>);

/// About `fraction * 2^shift`.
#[derive(Clone, Copy)]
struct Estimate {
    fraction: f64,
    shift: i64,
}

impl Estimate {
    fn bits(self) -> i64 {
        if self.fraction == 0.0 {
            return 0;
        }
        self.shift + (self.fraction.abs() as u128).ilog2() as i64 + 1
    }
}

impl Column {
    fn new(entries: [&BigInt; RANK]) -> Self {
        let longest = entries
            .iter()
            .map(|entry| entry.iter_u64_digits().len())
            .max();
        let mut places = vec![[0; RANK]; longest.unwrap_or(0) + 1];
        for (row, entry) in entries.into_iter().enumerate() {
            let sign = if entry.sign() == Sign::Minus { -1 } else { 1 };
            let mut words = entry.iter_u64_digits();
            let mut carry = 0;
            for place in &mut places {
                carry += sign * i128::from(words.next().unwrap_or(0));
                place[row] = take_digit(&mut carry);
            }
        }
        Self(places)
    }

    fn entry(&self, row: usize) -> BigInt {
        let digits = self.0.iter().rev().map(|place| place[row]);
        digits.fold(BigInt::ZERO, |higher, digit| (higher << 64) + digit)
    }

    /// An entry from its two leading digits, times `2^weight`.
    fn estimate(&self, row: usize, weight: u64) -> Estimate {
        let top = self
            .0
            .iter()
            .rposition(|place| place[row] != 0)
            .unwrap_or(0);
        let digit = |place: Option<&[i64; RANK]>| place.map_or(0.0, |place| place[row] as f64);
        Estimate {
            fraction: digit(self.0.get(top)) * 2_f64.powi(64) + digit(self.0[..top].last()),
            shift: 64 * (top as i64 - 1) + weight as i64,
        }
    }

    fn transform(&mut self, matrix: &Square<i64>) {
        self.0.push([0; RANK]);
        let mut carries = [0_i128; RANK];
        for place in &mut self.0 {
            let digits = *place;
            for row in 0..RANK {
                for (&factor, digit) in matrix[row].iter().zip(digits) {
                    carries[row] += i128::from(factor) * i128::from(digit);
                }
                place[row] = take_digit(&mut carries[row]);
            }
        }
        debug_assert_eq!(carries, [0; RANK]);
        while self.0.pop_if(|top| *top == [0; RANK]).is_some() {}
    }
}

/// Splits the lowest digit off `value`.
fn take_digit(value: &mut i128) -> i64 {
    let digit = *value as i64;
    *value = (*value - i128::from(digit)) >> 64;
    digit
}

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
    let one = BigInt::from(1);
    let zero = BigInt::ZERO;
    let diagonal = BigInt::from(modulus.clone());
    let mut basis: [Column; RANK] = from_fn(|column| {
        Column::new(from_fn(|row| match (row, column) {
            (0, 0) => &one,
            (0, _) => &residues[column - 1],
            _ if row == column => &diagonal,
            _ => &zero,
        }))
    });
    let bits = |row: [Estimate; RANK]| row.into_iter().map(Estimate::bits).max().unwrap_or(0);
    for step in (0..modulus.bits().div_ceil(STEP)).rev() {
        context.check()?;
        let rows = estimates(&basis, step * STEP);
        let top = rows.into_iter().map(bits).max().unwrap_or(0);
        let scaled = |entry: Estimate| entry.fraction * ((entry.shift - top) as f64).exp2();
        let Some(transform) = reduction(rows.map(|row| row.map(scaled))) else {
            break;
        };
        let mut factors = transform.as_flattened().iter();
        if factors.any(|factor| factor.unsigned_abs() > LARGEST_FACTOR) {
            break;
        }
        for column in &mut basis {
            column.transform(&transform);
        }
        let [shortest, others @ ..] = estimates(&basis, step * STEP).map(bits);
        if others
            .iter()
            .all(|&other| shortest + margin as i64 <= other)
        {
            let (_, denominator) = basis[0].entry(0).into_parts();
            return Ok(Some(denominator).filter(|denominator| !denominator.is_zero()));
        }
    }
    Ok(None)
}

/// The rows of the basis, with the first column times `2^weight`.
fn estimates(basis: &[Column; RANK], weight: u64) -> Square<Estimate> {
    let weight = |column| if column == 0 { weight } else { 0 };
    from_fn(|row| from_fn(|column| basis[column].estimate(row, weight(column))))
}

/// The matrix that LLL-reduces `rows`, unless the precision runs out.
fn reduction(mut rows: Square<f64>) -> Option<Square<i64>> {
    let dot = |a: &[f64; RANK], b: &[f64; RANK]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let mut transform: Square<i64> = from_fn(|row| from_fn(|column| i64::from(row == column)));
    let mut orthogonal = rows;
    let mut norms = [0.0; RANK];
    let mut row = 0;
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
        let mut rest = rows[row];
        let mut last_part = 0.0;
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
        let rng = &mut SmallRng::seed_from_u64(6);
        let modulus = (BigUint::one() << 2203_u32) - 1_u32;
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
