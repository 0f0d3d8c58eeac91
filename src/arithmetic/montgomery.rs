//! Many numbers modulo one big odd number: which of them it divides, and the product of the others.
//!
//! Montgomery's reduction clears low digits by adding a multiple of the modulus, and drops them. That divides a residue
//! by a power of two, which changes no gcd with the modulus. So the power is never made up for.

use num_bigint::BigUint;

use super::places::{
    ABREAST, Place, carry, clear, digits_of, fill_lane, in_each_lane, join, lane_of, split,
};
use super::vector::{Isa, Vector};
use super::words::{bits, from_words, inverse};

/// The digits of one factor that a pass over the other takes at once. All lengths are multiples of this.
const PASS: usize = 4;

/// An odd modulus in each lane. Residues are below twice the modulus, and their digits could hold four times it.
struct Modulus {
    bits: usize,
    digit_bits: usize,
    digits: Vec<Place>,
    /// Minus its inverse modulo 2^64.
    clearing_factor: u64,
}

impl Modulus {
    fn new(words: &[u64]) -> Self {
        let bits = bits(words) as usize;
        let length = |digit_bits: usize| (bits + 2).div_ceil(digit_bits).next_multiple_of(PASS);
        // A place sums a product for each digit of a factor, one for each of the modulus, and a carry.
        let mut digit_bits = 30;
        while 2 * length(digit_bits) as u64 + 1 > 1 << (64 - 2 * digit_bits) {
            digit_bits -= 1;
        }
        let digits = digits_of(words, digit_bits).take(length(digit_bits));
        Self {
            bits,
            digit_bits,
            digits: digits.map(|digit| Place([digit.into(); ABREAST])).collect(),
            clearing_factor: inverse(words[0]).wrapping_neg(),
        }
    }

    /// Clears all of the lazy `sums` but as many as the modulus has digits, and makes those the `residues`.
    fn reduce(&self, isa: Isa, sums: &mut [Place], residues: &mut Vec<Place>) {
        let cleared = sums.len() - self.digits.len();
        clear_low_places(isa, self, cleared, sums);
        residues.clear();
        residues.extend_from_slice(&sums[cleared..]);
        carry(isa, residues, self.digit_bits);
    }
}

/// A running product of the numbers that a modulus does not divide.
pub(super) struct Product {
    isa: Isa,
    modulus: Modulus,
    /// A part of the product in each lane. It is empty before the first numbers.
    parts: Vec<Place>,
    /// The most lanes that were in use.
    lanes: usize,
    residues: Vec<Place>,
    words: Vec<Place>,
    sums: Vec<Place>,
}

impl Product {
    /// For an odd modulus above 1.
    pub(super) fn new(isa: Isa, modulus: &[u64]) -> Self {
        Self {
            isa,
            modulus: Modulus::new(modulus),
            parts: Vec::new(),
            lanes: 0,
            residues: Vec::new(),
            words: Vec::new(),
            sums: Vec::new(),
        }
    }

    /// Takes in up to [`ABREAST`] numbers above 0, and tells which of them the modulus divides.
    pub(super) fn take(&mut self, numbers: &[&[u64]]) -> [bool; ABREAST] {
        self.reduce(numbers);
        let mut is_multiple = [false; ABREAST];
        for (lane, is_multiple) in is_multiple.iter_mut().enumerate() {
            // A residue of a number above 0 is above 0, so that of a multiple is the modulus itself.
            let mut digits = self.residues.iter().zip(&self.modulus.digits);
            *is_multiple = digits.all(|(residue, modulus)| residue.0[lane] == modulus.0[lane]);
            if *is_multiple {
                fill_lane(&mut self.residues, lane, std::iter::repeat(0));
                self.residues[0].0[lane] = 1;
            }
        }
        self.lanes = self.lanes.max(numbers.len());
        if self.parts.is_empty() {
            std::mem::swap(&mut self.parts, &mut self.residues);
        } else {
            self.multiply();
        }
        is_multiple
    }

    /// Makes `residues` those of `numbers`, and of 1 in the spare lanes.
    fn reduce(&mut self, numbers: &[&[u64]]) {
        let digit_bits = self.modulus.digit_bits;
        let longest = numbers.iter().map(|number| bits(number)).max();
        let longest = longest.unwrap_or(1) as usize;
        let length = longest.div_ceil(digit_bits);
        clear(&mut self.words, (length * digit_bits).div_ceil(64));
        self.words[0] = Place([1; ABREAST]);
        for (lane, number) in numbers.iter().enumerate() {
            fill_lane(&mut self.words, lane, number.iter().copied());
        }
        let quotient_bits = (longest + 1).saturating_sub(self.modulus.bits);
        let cleared = quotient_bits.div_ceil(digit_bits).next_multiple_of(PASS);
        clear(&mut self.sums, cleared + self.modulus.digits.len());
        split(self.isa, &self.words, digit_bits, &mut self.sums[..length]);
        self.modulus
            .reduce(self.isa, &mut self.sums, &mut self.residues);
    }

    /// Multiplies `parts` by `residues`.
    fn multiply(&mut self) {
        clear(&mut self.sums, 2 * self.parts.len());
        add_product(self.isa, &self.parts, &self.residues, &mut self.sums);
        self.modulus
            .reduce(self.isa, &mut self.sums, &mut self.parts);
    }

    /// A number that has the same gcd with the modulus as the product. Some numbers must have been taken in.
    pub(super) fn finish(mut self) -> BigUint {
        let mut lanes = self.lanes.next_power_of_two();
        while lanes > 1 {
            lanes /= 2;
            self.residues.clone_from(&self.parts);
            for place in &mut self.residues {
                place.0 = std::array::from_fn(|lane| place.0[lane ^ lanes]);
            }
            self.multiply();
        }
        let digit_bits = self.modulus.digit_bits;
        clear(
            &mut self.words,
            (self.parts.len() * digit_bits).div_ceil(64),
        );
        join(self.isa, &self.parts, digit_bits, &mut self.words);
        from_words(&lane_of(&self.words, 0).collect::<Vec<_>>())
    }
}

/// `sums += short * long`. The last digits of `long` stay in registers, so that a load serves four products.
#[inline(always)]
fn add_pass<V: Vector>(at: usize, short: [V; PASS], long: &[Place], sums: &mut [Place]) {
    let (sums, top) = sums.split_at_mut(long.len());
    let mut recent = [V::splat(0); PASS];
    for (sum, digit) in sums.iter_mut().zip(long) {
        recent = [digit.get(at), recent[0], recent[1], recent[2]];
        add_dot(at, &short, &recent, sum);
    }
    for sum in &mut top[..PASS - 1] {
        recent = [V::splat(0), recent[0], recent[1], recent[2]];
        add_dot(at, &short, &recent, sum);
    }
}

#[inline(always)]
fn add_dot<V: Vector>(at: usize, a: &[V; PASS], b: &[V; PASS], sum: &mut Place) {
    let mut total = sum.get::<V>(at);
    for index in 0..PASS {
        total = total.add(a[index].mul_low_verbatim(b[index]));
    }
    sum.set(at, total);
}

in_each_lane! {
    /// `sums += a * b`
    fn add_product[at](a: &[Place], b: &[Place], sums: &mut [Place]) {
        for (pass, [a0, a1, a2, a3]) in a.as_chunks::<PASS>().0.iter().enumerate() {
            add_pass::<V>(at, [a0.get(at), a1.get(at), a2.get(at), a3.get(at)], b, &mut sums[pass * PASS..]);
        }
    }
}

in_each_lane! {
    /// Adds the multiple of the modulus that clears the first `count` of the `sums`. Those are left with no meaning.
    fn clear_low_places[at](modulus: &Modulus, count: usize, sums: &mut [Place]) {
        let mask = V::splat((1 << modulus.digit_bits) - 1);
        let clearing_factor = V::splat(modulus.clearing_factor);
        let lowest = &modulus.digits[..PASS];
        let mut carry = V::splat(0);
        for pass in 0..count / PASS {
            let sums = &mut sums[pass * PASS..];
            let mut quotient = [V::splat(0); PASS];
            for place in 0..PASS {
                let mut total = sums[place].get::<V>(at).add(carry);
                for earlier in 0..place {
                    total = total.add(quotient[earlier].mul_low_verbatim(lowest[place - earlier].get(at)));
                }
                quotient[place] = total.mul_low_verbatim(clearing_factor).and(mask);
                total = total.add(quotient[place].mul_low_verbatim(lowest[0].get(at)));
                carry = total.shift_right(V::splat(modulus.digit_bits as u64));
            }
            add_pass(at, quotient, &modulus.digits, sums);
        }
        let total = sums[count].get::<V>(at).add(carry);
        sums[count].set(at, total);
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;
    use num_traits::One;
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;
    use crate::arithmetic::words::awkward_number;

    #[test]
    fn multiples_and_the_gcd_of_the_product_agree_with_num_bigint() {
        let rng = &mut SmallRng::seed_from_u64(3);
        // All ones, at the greatest lengths that digits of 30, 29 and 28 bits serve, make the largest sums.
        let full = [118, 810, 3470].map(|bits| (BigUint::one() << bits) - 1_u32);
        for round in 0..120 {
            let parts = [(); 2].map(|()| awkward_number(rng, 6) | BigUint::from(3_u32));
            let modulus = full.get(round).cloned().unwrap_or(&parts[0] * &parts[1]);
            let mut number = |_| match rng.random_range(0..12) {
                0 => (awkward_number(rng, 9) + 1_u32) * &modulus,
                1 => (awkward_number(rng, 9) + 1_u32) * &parts[0],
                2..5 => &modulus - 1_u32,
                5 => modulus.clone(),
                _ => awkward_number(rng, 20) + 1_u32,
            };
            let numbers: Vec<BigUint> = (0..=(round + 20) % 30).map(&mut number).collect();
            let others = numbers.iter().filter(|n| !n.is_multiple_of(&modulus));
            let expected = (others.product::<BigUint>() % &modulus).gcd(&modulus);
            for isa in Isa::available() {
                let mut product = Product::new(isa, &modulus.to_u64_digits());
                for group in numbers.chunks(ABREAST) {
                    let words: Vec<Vec<u64>> = group.iter().map(BigUint::to_u64_digits).collect();
                    let found = product.take(&words.iter().map(Vec::as_slice).collect::<Vec<_>>());
                    for (number, found) in group.iter().zip(found) {
                        assert_eq!(found, number.is_multiple_of(&modulus), "{round} {isa:?}");
                    }
                }
                assert_eq!(product.finish().gcd(&modulus), expected, "{round} {isa:?}");
            }
        }
    }
}
