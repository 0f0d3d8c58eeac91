//! Natural numbers as slices of 64-bit words, the least significant first. They are changed in place.

use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

/// The number with these words.
pub(crate) fn from_words(words: &[u64]) -> BigUint {
    shifted_right(words, 0)
}

/// The number with these words, divided by `2^bits` and rounded down.
pub(super) fn shifted_right(words: &[u64], bits: usize) -> BigUint {
    let words = &words[bits / 64..];
    let shift = bits % 64;
    let Some((&top, lower)) = words.split_last() else {
        return BigUint::ZERO;
    };
    if lower.is_empty() {
        return (top >> shift).into();
    }
    // `BigUint` takes only halves of words.
    let halve = |word: u64| [word as u32, (word >> 32) as u32];
    let mut halves: SmallVec<[[u32; 2]; 128]> = smallvec![[0; 2]; words.len()];
    for ((pair, &word), &next) in halves.iter_mut().zip(lower).zip(&words[1..]) {
        *pair = halve(word >> shift | next << 1 << (63 - shift));
    }
    halves[lower.len()] = halve(top >> shift);
    BigUint::from_slice(halves.as_flattened())
}

/// The bits of a number whose top word is not zero.
pub(super) fn bits(words: &[u64]) -> u64 {
    words.last().map_or(0, |top| {
        64 * words.len() as u64 - u64::from(top.leading_zeros())
    })
}

/// Drops the zeros at the top.
pub(super) fn trim(words: &mut &mut [u64]) {
    let top = words.iter().rposition(|&word| word != 0);
    *words = &mut std::mem::take(words)[..top.map_or(0, |top| top + 1)];
}

/// The exponent of 2 in a number that is not zero.
pub(super) fn trailing_zeros(words: &[u64]) -> usize {
    let place = words.iter().take_while(|&&word| word == 0).count();
    64 * place + words[place].trailing_zeros() as usize
}

/// Negates a number in two's complement.
pub(super) fn negate(words: &mut [u64]) {
    let mut rest = words.iter_mut().skip_while(|word| **word == 0);
    if let Some(lowest) = rest.next() {
        *lowest = lowest.wrapping_neg();
    }
    for word in rest {
        *word = !*word;
    }
}

/// The inverse of an odd word modulo 2^64. The start is right in five bits, and each of Newton's steps doubles that.
pub(super) fn inverse(odd: u64) -> u64 {
    let mut inverse = odd.wrapping_mul(3) ^ 2;
    for _ in 0..4 {
        inverse = inverse.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(inverse)));
    }
    inverse
}

/// Divides by an odd `divisor` that leaves no remainder. The quotient then follows from the low words alone.
pub(super) fn divide_exactly(words: &mut &mut [u64], divisor: &[u64]) {
    let length = words.len() + 1 - divisor.len();
    *words = &mut std::mem::take(words)[..length];
    let inverse = inverse(divisor[0]);
    for place in 0..length {
        let quotient = words[place].wrapping_mul(inverse);
        let (met, above) = words[place..].split_at_mut(divisor.len().min(length - place));
        let mut borrow = 0;
        for (word, &factor) in met.iter_mut().zip(divisor) {
            let product = u128::from(quotient) * u128::from(factor) + u128::from(borrow);
            let (difference, is_short) = word.overflowing_sub(product as u64);
            *word = difference;
            borrow = (product >> 64) as u64 + u64::from(is_short);
        }
        for word in above {
            let (difference, is_short) = word.overflowing_sub(borrow);
            *word = difference;
            if !is_short {
                break;
            }
            borrow = 1;
        }
        words[place] = quotient;
    }
    trim(words);
}

/// [`divide_exactly`] for two numbers and one word. Each step waits for the last, so two together take no longer.
pub(super) fn divide_both_exactly<'a>(a: &mut &'a mut [u64], b: &mut &'a mut [u64], divisor: u64) {
    let inverse = inverse(divisor);
    let step = |word: &mut u64, borrow: &mut u64| {
        let (difference, is_short) = word.overflowing_sub(*borrow);
        *word = difference.wrapping_mul(inverse);
        *borrow = ((u128::from(*word) * u128::from(divisor)) >> 64) as u64 + u64::from(is_short);
    };
    let mut borrows = [0; 2];
    for (a, b) in a.iter_mut().zip(b.iter_mut()) {
        step(a, &mut borrows[0]);
        step(b, &mut borrows[1]);
    }
    let shared = a.len().min(b.len());
    for (words, mut borrow) in [a, b].into_iter().zip(borrows) {
        for word in &mut words[shared..] {
            step(word, &mut borrow);
        }
        debug_assert_eq!(borrow, 0, "the division is exact");
        trim(words);
    }
}

/// A modulus of one word, with the powers of 2^64 that make a residue one dot product.
pub(crate) struct WordModulus {
    modulus: u64,
    powers: Vec<u64>,
}

impl WordModulus {
    pub(crate) fn new(modulus: u64) -> Self {
        Self {
            modulus,
            powers: vec![1],
        }
    }

    pub(crate) fn value(&self) -> u64 {
        self.modulus
    }

    #[inline]
    pub(crate) fn residue(&mut self, words: impl ExactSizeIterator<Item = u64>) -> u64 {
        let modulus = u128::from(self.modulus);
        while self.powers.len() < words.len() {
            let last = u128::from(self.powers[self.powers.len() - 1]);
            self.powers.push(((last << 64) % modulus) as u64);
        }
        let mut sum = 0_u128;
        let mut overflows = 0_u64;
        for (word, &power) in words.zip(&self.powers) {
            let (next, overflow) = sum.overflowing_add(u128::from(word) * u128::from(power));
            sum = next;
            overflows += u64::from(overflow);
        }
        if overflows > 0 {
            let high = (u128::from(overflows) << 64 | sum >> 64) % modulus;
            sum = high << 64 | u128::from(sum as u64);
        }
        (sum % modulus) as u64
    }
}

/// From 1 to `most_words` words. Those of all zeros and all ones are where carries and estimates go wrong.
#[cfg(test)]
pub(super) fn awkward_number(rng: &mut impl rand::Rng, most_words: usize) -> BigUint {
    let mut words = vec![0; rng.random_range(1..=most_words)];
    for word in &mut words {
        *word = [0, 1, u64::MAX, rng.random(), rng.random(), rng.random()][rng.random_range(0..6)];
    }
    from_words(&words)
}

#[cfg(test)]
mod tests {
    use rand::{SeedableRng, rngs::SmallRng};

    use super::*;

    #[test]
    fn quotients_and_residues_agree_with_num_bigint() {
        let rng = &mut SmallRng::seed_from_u64(1);
        for round in 0..2000_usize {
            let a = awkward_number(rng, 9) + 1_u32;
            let b = awkward_number(rng, 9) + 1_u32;
            let divisor = (awkward_number(rng, 5) | BigUint::from(1_u32)).to_u64_digits();
            let word = divisor[0];

            let shifted = (&a << (round % 200)).to_u64_digits();
            assert_eq!(shifted_right(&shifted, round % 200), a);
            assert_eq!(
                trailing_zeros(&shifted) - round % 200,
                a.trailing_zeros().unwrap() as usize
            );

            let mut multiple = (&a * from_words(&divisor)).to_u64_digits();
            let multiple = &mut &mut multiple[..];
            divide_exactly(multiple, &divisor);
            assert_eq!(*multiple, a.to_u64_digits());

            let mut x = (&a * word).to_u64_digits();
            let mut y = (&b * word).to_u64_digits();
            let [mut x, mut y] = [&mut x[..], &mut y[..]];
            divide_both_exactly(&mut x, &mut y, word);
            assert_eq!([x, y], [a.to_u64_digits(), b.to_u64_digits()]);

            let residue = WordModulus::new(word).residue(a.iter_u64_digits());
            assert_eq!(a % word, BigUint::from(residue));
        }
    }
}
