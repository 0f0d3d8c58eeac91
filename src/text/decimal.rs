//! Big integers to and from decimal digits.
//!
//! Printing needs no long division. A table holds the powers of 2^64 in base 10^16, so each place of the result is
//! one dot product with the words of the number, plus a carry. Many numbers of moderate length go to [`Decimals`],
//! which does the same for several at once.

use std::ops::Range;
use std::sync::OnceLock;

use num_bigint::BigUint;
use num_traits::{Pow, ToPrimitive};

use crate::arithmetic::{ABREAST, Decimals, Scratch};
use crate::error::Result;
use crate::runtime::Context;

const BASE: u128 = 10_u128.pow(16);
/// The words that the table covers; longer numbers go block by block. A dot product then has fewer than 2^9
/// summands, each below 2^64 * 10^16 < 2^118, so it fits 128 bits along with its carry.
const BLOCK: usize = 128;
/// The most bits of a factor in one step of a product, which then takes a tenth of a second. Tests take tiny steps.
const STEP_BITS: u64 = if cfg!(test) { 1 << 12 } else { 1 << 21 };

/// Up to this many digits, the quadratic methods are as quick as halving.
const DIGITS_AT_ONCE: usize = 4000;

/// Fewer numbers than this are written sooner one by one than side by side.
const WORTH_A_VECTOR: usize = 3;

/// Writes integers in decimal. Each table is made when it is first needed.
pub(super) struct Decimal {
    /// The length of the numbers that it expects.
    bits: u64,
    one_by_one: OnceLock<Table>,
    side_by_side: OnceLock<Decimals>,
}

/// The texts of some integers.
pub(super) struct Numerals {
    text: Vec<u8>,
    ranges: Vec<Range<usize>>,
}

impl Numerals {
    pub(super) fn get(&self, index: usize) -> &[u8] {
        &self.text[self.ranges[index].clone()]
    }
}

impl Decimal {
    /// A writer for any integers, fastest for those of up to `bits` bits.
    pub(super) fn new(bits: u64) -> Self {
        Self {
            bits,
            one_by_one: OnceLock::new(),
            side_by_side: OnceLock::new(),
        }
    }

    pub(super) fn write(&self, text: &mut Vec<u8>, value: &BigUint) {
        match value.to_u64() {
            Some(word) => write_word(text, word),
            None => self
                .one_by_one
                .get_or_init(|| Table::new(self.bits))
                .write(text, value),
        }
    }

    pub(super) fn numerals(&self, values: &[&BigUint]) -> Numerals {
        let longest = self.bits.min(Decimals::MOST_BITS).next_multiple_of(64);
        let mut by_length: Vec<(u64, usize)> =
            values.iter().map(|value| value.bits()).zip(0..).collect();
        // Few different keys are quick to sort.
        by_length.sort_unstable_by_key(|&(bits, _)| bits.div_ceil(64));
        let bytes = by_length.iter().map(|&(bits, _)| bits as usize / 3 + 8);
        let mut text = Vec::with_capacity(bytes.sum());
        let mut ranges = vec![0..0; values.len()];

        let start = by_length.partition_point(|&(bits, _)| bits <= 64);
        let end = by_length.partition_point(|&(bits, _)| bits <= longest);
        let moderate = if end < start + WORTH_A_VECTOR {
            0..0
        } else {
            start..end
        };
        let mut scratch = Scratch::default();
        for group in by_length[moderate.clone()].chunks(ABREAST) {
            let decimals = self.side_by_side.get_or_init(|| Decimals::new(longest));
            let numbers: [&BigUint; ABREAST] =
                std::array::from_fn(|lane| values[group[lane.min(group.len() - 1)].1]);
            let written = decimals.write(&numbers[..group.len()], &mut scratch, &mut text);
            for (&(_, index), range) in group.iter().zip(written) {
                ranges[index] = range;
            }
        }
        for &(_, index) in by_length[..moderate.start]
            .iter()
            .chain(&by_length[moderate.end..])
        {
            let start = text.len();
            self.write(&mut text, values[index]);
            ranges[index] = start..text.len();
        }
        Numerals { text, ranges }
    }
}

/// The powers of 2^64 in [`BASE`].
struct Table {
    /// The words of a block.
    block: usize,
    /// One for each place, from the lowest.
    columns: Vec<Column>,
    /// 2^(64 * block), from its highest place to its lowest.
    radix: Vec<u64>,
}

/// What the powers of 2^64 have in one place.
struct Column {
    /// The exponent of the first power that reaches the place.
    first: usize,
    /// The digits of that power and the later ones.
    digits: Vec<u64>,
}

impl Table {
    fn new(bits: u64) -> Self {
        let block = bits.div_ceil(64).clamp(1, BLOCK as u64) as usize;
        let mut columns = Vec::new();
        let mut power = vec![1];
        for exponent in 0..block {
            columns.resize_with(power.len(), || Column {
                first: exponent,
                digits: Vec::with_capacity(block - exponent),
            });
            for (column, &digit) in columns.iter_mut().zip(&power) {
                column.digits.push(digit);
            }
            power = carried(power.iter().map(|&digit| u128::from(digit) << 64));
        }
        power.reverse();
        Self {
            block,
            columns,
            radix: power,
        }
    }

    fn write(&self, text: &mut Vec<u8>, value: &BigUint) {
        let mut places = Vec::new();
        for block in value.to_u64_digits().chunks(self.block).rev() {
            places = self.append(&places, block);
        }
        let Some((&top, lower)) = places.split_last() else {
            text.push(b'0');
            return;
        };
        write_word(text, top);
        for place in lower.iter().rev() {
            text.extend_from_slice(&eight_digits(place / 100_000_000));
            text.extend_from_slice(&eight_digits(place % 100_000_000));
        }
    }

    /// The places of `high * radix + low`, for `high` in places and one block `low` of words.
    fn append(&self, high: &[u64], low: &[u64]) -> Vec<u64> {
        let count = self
            .columns
            .partition_point(|column| column.first < low.len());
        let reached = &self.columns[..count];
        let from_low = |place: usize| match reached.get(place) {
            Some(column) => dot(&low[column.first..], &column.digits),
            None => 0,
        };
        if high.is_empty() {
            return carried((0..reached.len()).map(from_low));
        }
        let top = self.radix.len() - 1;
        let from_high = |place: usize| {
            dot(
                &high[place.saturating_sub(top)..],
                &self.radix[top.saturating_sub(place)..],
            )
        };
        carried((0..high.len() + top).map(|place| from_high(place) + from_low(place)))
    }
}

/// Two sums, so that one product need not wait for the carry of the last.
#[inline]
fn dot(a: &[u64], b: &[u64]) -> u128 {
    let length = a.len().min(b.len());
    let (a_pairs, a_rest) = a[..length].as_chunks::<2>();
    let (b_pairs, b_rest) = b[..length].as_chunks::<2>();
    let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
    let mut even = 0;
    let mut odd = 0;
    if let ([a], [b]) = (a_rest, b_rest) {
        even = product(*a, *b);
    }
    for (a, b) in a_pairs.iter().zip(b_pairs) {
        even += product(a[0], b[0]);
        odd += product(a[1], b[1]);
    }
    even + odd
}

/// The places of the number that has these sums in its places, from the lowest, without leading zeros.
fn carried(sums: impl ExactSizeIterator<Item = u128>) -> Vec<u64> {
    let mut places = Vec::with_capacity(sums.len() + 3);
    let mut carry = 0;
    let mut settle = |total: u128| {
        let carry = total / BASE;
        places.push((total - carry * BASE) as u64);
        carry
    };
    for sum in sums {
        carry = settle(sum + carry);
    }
    while carry > 0 {
        carry = settle(carry);
    }
    while places.last() == Some(&0) {
        places.pop();
    }
    places
}

/// Splits a value below 10^8 into halves, quarters and digits, each step in all lanes of one word at once.
#[inline]
fn eight_digits(value: u64) -> [u8; 8] {
    let halves = (value / 10_000) | ((value % 10_000) << 32);
    let hundreds = ((halves * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let quarters = hundreds | ((halves - hundreds * 100) << 16);
    let tens = ((quarters * 103) >> 10) & 0x000f_000f_000f_000f;
    (tens | ((quarters - tens * 10) << 8) | 0x3030_3030_3030_3030).to_le_bytes()
}

pub(super) fn write_word(text: &mut Vec<u8>, value: u64) {
    text.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
}

/// The value of ASCII digits. Halving lets long input profit from fast multiplication.
pub(super) fn parse_digits(context: &Context, digits: &str) -> Result<BigUint> {
    if digits.len() <= DIGITS_AT_ONCE {
        return Ok(BigUint::parse_bytes(digits.as_bytes(), 10).unwrap_or_default());
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let high = parse_digits(context, high)?;
    // A power of ten is one of five, and a shift.
    let high = product(context, &high, &power_of_five(context, low.len())?)?;
    Ok((high << low.len()) + parse_digits(context, low)?)
}

pub(super) fn power_of_five(context: &Context, exponent: usize) -> Result<BigUint> {
    if exponent <= DIGITS_AT_ONCE {
        return Ok(Pow::pow(BigUint::from(5_u32), exponent));
    }
    let root = power_of_five(context, exponent / 2)?;
    let mut power = product(context, &root, &root)?;
    if exponent % 2 == 1 {
        power *= 5_u32;
    }
    Ok(power)
}

/// `a * b`, in steps that are short enough to stop between.
fn product(context: &Context, a: &BigUint, b: &BigUint) -> Result<BigUint> {
    context.check()?;
    let (long, short) = if a.bits() < b.bits() { (b, a) } else { (a, b) };
    if long.bits() <= STEP_BITS {
        return Ok(a * b);
    }
    let half = long.bits() / 2;
    let high = long >> half;
    let low = long - (&high << half);
    Ok((product(context, &high, short)? << half) + product(context, &low, short)?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::{Options, run};

    #[test]
    fn conversions_agree_with_num_bigint_around_every_boundary() {
        let powers = |base: u32, exponents: &'static [u32]| {
            exponents.iter().map(move |&e| BigUint::from(base).pow(e))
        };
        let values = powers(2, &[0, 63, 64, 128, 8128, 8192, 8256, 16384, 40000])
            .chain(powers(10, &[1, 8, 15, 16, 17, 32, 2466, 4000, 9001]))
            .chain(powers(7, &[30, 500, 2900, 12345]));
        let writers = [1, 200, 1 << 20].map(Decimal::new);
        let values = values.flat_map(|power| [&power - 1_u32, &power + 1_u32, power]);
        let values: Vec<BigUint> = values.collect();
        let in_bulk = writers
            .each_ref()
            .map(|writer| writer.numerals(&values.iter().collect::<Vec<_>>()));
        for (index, value) in values.into_iter().enumerate() {
            let expected = value.to_string();
            assert_eq!(
                run(&Options::new(), |context| parse_digits(context, &expected)).unwrap(),
                value
            );
            for (writer, numerals) in writers.iter().zip(&in_bulk) {
                assert_eq!(numerals.get(index), expected.as_bytes());
                let mut text = Vec::new();
                writer.write(&mut text, &value);
                assert_eq!(text, expected.as_bytes());
            }
        }
    }

    #[test]
    fn every_group_of_four_digits_is_split_in_both_halves() {
        for value in (0..10_000).map(|half| half * 10_000 + (9_999 - half)) {
            assert_eq!(eight_digits(value), format!("{value:08}").as_bytes());
        }
    }
}
