//! The positions of the monomials in a row that is being made.

use crate::monomial::MonomialId;

const FREE: u32 = u32::MAX;

/// A list of distinct monomials, with an index that is small enough to stay in the cache.
pub(super) struct Places {
    pub(super) monomials: Vec<MonomialId>,
    /// Positions, by open addressing. At most a quarter is taken, so that most searches end at their first slot.
    slots: Vec<u32>,
}

impl Places {
    /// A list that starts with the distinct monomials `first`, and has room for so many `more`.
    pub(super) fn new(first: &[MonomialId], more: usize) -> Self {
        let most = first.len() + more;
        let mut places = Self {
            monomials: Vec::with_capacity(most),
            slots: vec![FREE; (4 * most + 1).next_power_of_two()],
        };
        first.iter().for_each(|&monomial| _ = places.of(monomial));
        places
    }

    /// The position of `monomial`, which is appended if it is new.
    #[inline]
    pub(super) fn of(&mut self, monomial: MonomialId) -> u32 {
        let mask = self.slots.len() - 1;
        let mut slot =
            ((monomial.index() as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize & mask;
        while self.slots[slot] != FREE {
            if self.monomials[self.slots[slot] as usize] == monomial {
                return self.slots[slot];
            }
            slot = (slot + 1) & mask;
        }
        self.slots[slot] = self.monomials.len() as u32;
        self.monomials.push(monomial);
        self.slots[slot]
    }
}
