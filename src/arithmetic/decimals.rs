//! The decimal digits of several big numbers at once: a product with the powers of two in base 10^8.

use std::ops::Range;

use num_bigint::BigUint;

use super::places::{ABREAST, Matrix, Place, TILE, clear, fill_lane, in_each_lane, lane_of, split};
use super::vector::{Isa, Vector};

const BASE: u64 = 100_000_000;
const DIGIT_BITS: usize = 28;

/// Converts numbers up to some length.
pub(crate) struct Decimals {
    isa: Isa,
    /// The powers of `2^DIGIT_BITS`.
    powers: Matrix,
}

/// Room for the steps of a conversion.
#[derive(Default)]
pub(crate) struct Scratch {
    words: Vec<Place>,
    digits: Vec<Place>,
    sums: Vec<Place>,
}

/// The places in [`BASE`] that are enough for so many bits. The fraction is just above the logarithm of 2.
fn places_for(bits: usize) -> usize {
    bits * 30_103 / 800_000 + 1
}

impl Decimals {
    /// A sum then has 586 products below `2^28 * 10^8`, and 687 would fit a word.
    pub(crate) const MOST_BITS: u64 = 1 << 14;

    pub(crate) fn new(bits: u64) -> Self {
        assert!(bits <= Self::MOST_BITS);
        let mut powers = Matrix::default();
        let mut power = vec![1];
        for exponent in 1..=(bits as usize).div_ceil(DIGIT_BITS) {
            // Each row has the places of the next power, so that they take the carries of any number below that.
            power.resize(places_for(exponent * DIGIT_BITS), 0);
            powers.push(&power);
            let mut carry = 0;
            for place in &mut power {
                let total = (u64::from(*place) << DIGIT_BITS) + carry;
                *place = (total % BASE) as u32;
                carry = total / BASE;
            }
        }
        Self {
            isa: Isa::best(),
            powers,
        }
    }

    /// Appends up to [`ABREAST`] numbers above 0 to `text`, and tells where they stand. They should be about equally long.
    pub(crate) fn write(
        &self,
        numbers: &[&BigUint],
        scratch: &mut Scratch,
        text: &mut Vec<u8>,
    ) -> [Range<usize>; ABREAST] {
        let Scratch {
            words,
            digits,
            sums,
        } = scratch;
        let longest = numbers.iter().map(|number| number.bits()).max();
        let longest = longest.unwrap_or(0) as usize;
        digits.resize(longest.div_ceil(DIGIT_BITS), Place::default());
        clear(words, (digits.len() * DIGIT_BITS).div_ceil(64));
        for (lane, number) in numbers.iter().enumerate() {
            fill_lane(words, lane, number.iter_u64_digits());
        }
        split(self.isa, words, DIGIT_BITS, digits);
        let places = places_for(longest);
        self.powers
            .combine(self.isa, digits, 0..places.div_ceil(TILE), sums);
        spell(self.isa, &mut sums[..places]);

        let mut ranges = [const { 0..0 }; ABREAST];
        for (lane, number) in numbers.iter().enumerate() {
            let places = &sums[..places_for(number.bits() as usize)];
            let start = text.len();
            text.resize(start + 8 * places.len(), 0);
            let groups = text[start..].as_chunks_mut().0;
            for (group, characters) in groups.iter_mut().zip(lane_of(places, lane).rev()) {
                *group = characters.to_le_bytes();
            }
            let zeros = text[start..].iter().take_while(|&&byte| byte == b'0');
            ranges[lane] = start + zeros.count()..text.len();
        }
        ranges
    }
}

/// `value * factor / 2^shift`, for a value and a factor below 2^32.
#[inline(always)]
fn scaled<V: Vector>(value: V, factor: u64, shift: u64) -> V {
    value
        .mul_low_verbatim(V::splat(factor))
        .shift_right(V::splat(shift))
}

/// `value - quotient * divisor`, for a quotient and a divisor below 2^32.
#[inline(always)]
fn rest<V: Vector>(value: V, quotient: V, divisor: u64) -> V {
    value.sub(quotient.mul_low_verbatim(V::splat(divisor)))
}

/// The quotient and the remainder of any word by [`BASE`].
#[inline(always)]
fn divide_by_base<V: Vector>(value: V) -> (V, V) {
    // This is short by less than 108.
    let estimate = scaled(value.high_half(), (1 << 58) / BASE, 26);
    let high_product = estimate
        .high_half()
        .mul_low_verbatim(V::splat(BASE))
        .to_high_half();
    let excess = rest(value, estimate, BASE).sub(high_product);
    // 10^8 is 2^8 * 5^8, and a reciprocal of 45 bits divides the 26 bits that are left by 5^8 exactly.
    let reciprocal = (1_u64 << 45).div_ceil(BASE >> 8);
    let missing = scaled(excess.shift_right(V::splat(8)), reciprocal, 45);
    (estimate.add(missing), rest(excess, missing, BASE))
}

/// The digits of a value below 10^4, one in each of the low four bytes, the leading one first.
#[inline(always)]
fn four_digits<V: Vector>(value: V) -> V {
    let hundreds = scaled(value, 10_486, 20);
    let pairs = hundreds.or(rest(value, hundreds, 100).shift_left(V::splat(16)));
    let tens = scaled(pairs, 103, 10).and(V::splat(0x000f_000f));
    tens.or(rest(pairs, tens, 10).shift_left(V::splat(8)))
}

in_each_lane! {
    /// Carries lazy sums in [`BASE`], and replaces each by its eight characters.
    fn spell[at](sums: &mut [Place]) {
        let mut carry = V::splat(0);
        for sum in sums.iter_mut() {
            let (quotient, value) = divide_by_base(sum.get::<V>(at).add(carry));
            carry = quotient;
            let leading = scaled(value, (1_u64 << 40).div_ceil(10_000), 40);
            let digits = four_digits(leading).or(four_digits(rest(value, leading, 10_000)).to_high_half());
            sum.set(at, digits.or(V::splat(u64::from_le_bytes([b'0'; 8]))));
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;

    #[test]
    fn digits_agree_with_num_bigint_on_every_instruction_set() {
        let power = |base: u32, exponent: u32| BigUint::from(base).pow(exponent);
        let mut numbers = vec![power(2, Decimals::MOST_BITS as u32) - 1_u32];
        for exponent in (1..300).chain([4931]) {
            numbers.extend([power(10, exponent), power(10, exponent) - 1_u32]);
            numbers.extend([power(2, exponent) - 1_u32, power(7, exponent)]);
        }
        for isa in Isa::available() {
            let scratch = &mut Scratch::default();
            for group in numbers.chunks(7) {
                let longest = group.iter().map(BigUint::bits).max().unwrap();
                let decimals = Decimals {
                    isa,
                    ..Decimals::new(longest)
                };
                let mut text = Vec::new();
                let ranges = decimals.write(&group.iter().collect::<Vec<_>>(), scratch, &mut text);
                for (number, range) in group.iter().zip(ranges) {
                    assert_eq!(&text[range], number.to_string().as_bytes(), "{isa:?}");
                }
            }
        }
    }

    #[test]
    fn the_reciprocals_divide_exactly() {
        let rng = &mut SmallRng::seed_from_u64(5);
        for value in 0..10_000_u64 {
            let digits = (four_digits(value) as u32 | 0x3030_3030).to_le_bytes();
            assert_eq!(digits, format!("{value:04}").as_bytes());
            let multiple = rng.random_range(1..=u64::MAX / BASE) * BASE;
            for word in [multiple, multiple - 1, u64::MAX - value, value << 32] {
                assert_eq!(divide_by_base(word), (word / BASE, word % BASE));
            }
        }
    }
}
