//! The exponents of a monomial, packed into as few words as they fit.
//!
//! Each has a *field* whose top bit is free. So adding the words of two monomials gives those of their product, and
//! subtracting them shows whether one divides the other.

use super::Exponent;

/// The least bits of a field, with its free one.
const LEAST_BITS: u32 = 2;

#[derive(Clone, Copy)]
pub(super) struct Field {
    pub(super) word: usize,
    shift: u32,
    bits: u32,
}

impl Field {
    /// Its exponent in its word.
    #[inline]
    pub(super) fn read(self, word: u64) -> Exponent {
        (word >> self.shift & ((1 << self.bits) - 1)) as Exponent
    }
}

#[derive(Clone)]
pub(super) struct Packing {
    pub(super) fields: Vec<Field>,
    /// For each word, the top bits of its fields.
    pub(super) free_bits: Vec<u64>,
}

impl Packing {
    /// Fields that hold the `largest` exponents, and more where that costs no word. The last is that of the component.
    /// The field of `lowest` is at the bottom of the first word.
    pub(super) fn new(largest: &[Exponent], lowest: usize) -> Self {
        let needed =
            |&exponent: &Exponent| (Exponent::BITS - exponent.leading_zeros() + 1).max(LEAST_BITS);
        let mut widths: Vec<u32> = largest.iter().map(needed).collect();
        let count = widths.len() as u32;
        if let Some(spare) = u64::BITS.checked_sub(widths.iter().sum()) {
            for (width, position) in widths.iter_mut().zip(0..) {
                let share = spare / count + u32::from(position < spare % count);
                *width = (*width + share).min(Exponent::BITS + 1);
            }
        } else if let Some((component, variables)) = widths.split_last_mut() {
            // With one width for all variables, the monomials are packed anew only a few times.
            let widest = variables.iter().copied().max().unwrap_or(LEAST_BITS);
            variables.fill((u64::BITS / (u64::BITS / widest)).min(Exponent::BITS + 1));
            *component = component.next_multiple_of(4);
        }

        let unset = Field {
            word: 0,
            shift: 0,
            bits: 0,
        };
        let mut fields = vec![unset; widths.len()];
        let mut free_bits = vec![0];
        let mut shift = 0;
        let others = (0..widths.len()).filter(|&position| position != lowest);
        for position in [lowest].into_iter().chain(others) {
            let bits = widths[position];
            if shift + bits > u64::BITS {
                free_bits.push(0);
                shift = 0;
            }
            let word = free_bits.len() - 1;
            fields[position] = Field { word, shift, bits };
            free_bits[word] |= 1 << (shift + bits - 1);
            shift += bits;
        }
        Self { fields, free_bits }
    }

    pub(super) fn words(&self) -> usize {
        self.free_bits.len()
    }

    /// Writes the words of `exponents` to `key`, and tells whether they all fit.
    #[inline]
    pub(super) fn pack(&self, exponents: &[Exponent], key: &mut [u64]) -> bool {
        let mut excess = 0;
        let mut word = 0;
        if let [only] = key {
            for (field, &exponent) in self.fields.iter().zip(exponents) {
                excess |= u64::from(exponent) >> (field.bits - 1);
                word |= u64::from(exponent) << field.shift;
            }
            *only = word;
            return excess == 0;
        }
        key.fill(0);
        for (field, &exponent) in self.fields.iter().zip(exponents) {
            excess |= u64::from(exponent) >> (field.bits - 1);
            key[field.word] |= u64::from(exponent) << field.shift;
        }
        excess == 0
    }
}
