//! The search for a monomial by its packed words.

use super::MonomialId;

/// A slot without a family.
pub(super) const FREE: u32 = u32::MAX;
/// An odd number near 2^64 over the golden ratio. It scatters the lattice that packed monomials form.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// A view of a table's open-addressing index, which a loop can keep in registers.
#[derive(Clone, Copy)]
pub(super) struct Index<'a> {
    /// Numbers of families. Its length is a power of two.
    pub(super) slots: &'a [u32],
    /// By family, the words of its first member.
    pub(super) keys: &'a [u64],
    pub(super) family_bits: u32,
}

impl Index<'_> {
    /// The bits of a first word, and of a monomial's number, that tell the members of a family apart.
    #[inline(always)]
    fn member_mask(self) -> u64 {
        (1 << self.family_bits) - 1
    }

    /// The word of a monomial, where each has only one.
    #[inline(always)]
    pub(super) fn first_word(self, id: MonomialId) -> u64 {
        self.keys[id.index() >> self.family_bits] | u64::from(id.0) & self.member_mask()
    }

    /// Where the search for a family starts.
    #[inline(always)]
    pub(super) fn home(self, first: u64, rest: &[u64]) -> usize {
        let mut hash = first.wrapping_mul(MULTIPLIER);
        for &word in rest {
            hash = (hash.rotate_left(29) ^ word).wrapping_mul(MULTIPLIER);
        }
        ((u128::from(hash) * self.slots.len() as u128) >> 64) as usize
    }

    /// The monomial with this `key`, or [`MonomialId::NONE`].
    #[inline(always)]
    pub(super) fn find(self, key: &[u64]) -> MonomialId {
        let member = key[0] & self.member_mask();
        let first = key[0] - member;
        let mut slot = self.home(first, &key[1..]);
        loop {
            let family = self.slots[slot];
            if family == FREE {
                return MonomialId::NONE;
            }
            let start = family as usize * key.len();
            let mut rest = key.iter().enumerate().skip(1);
            if self.keys[start] == first && rest.all(|(k, &word)| self.keys[start + k] == word) {
                return MonomialId(family << self.family_bits | member as u32);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    /// The same, where each monomial has only one word.
    #[inline(always)]
    pub(super) fn find_word(self, word: u64) -> MonomialId {
        self.find(&[word])
    }
}
