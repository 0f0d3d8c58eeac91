//! A table that stores each monomial once and names it by a number.
//!
//! It holds a monomial twice: as its exponents, and as its [packed](super::packing) words, by which the `index` finds
//! it. The fields of those words widen as larger exponents come. `ratios` multiplies whole rows of monomials, and
//! `sorting` sorts them.
//!
//! Where an order ends with one variable on its own, as that of `D[s]` does, rows are long runs of monomials that differ
//! only in that variable. Such neighbours form a *family*, which enters the table as a whole, with consecutive numbers.
//! Whatever is kept by monomial is then read in sequence, and not all over the memory.

mod index;
mod ratios;
mod sorting;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use self::index::{FREE, Index};
pub(crate) use self::ratios::Ratio;
use super::packing::Packing;
use super::{Digest, Exponent, Monomial, Order, Sieve, weighted_degree};
use crate::error::Result;
use crate::limits::exponent_overflow;

/// A family has two to this power members.
const FAMILY_BITS: u32 = 3;
/// The least slots of the index for each family. Most searches then end at their first.
const SLOTS_FOR_A_FAMILY: usize = 4;

/// The number of a monomial in its [`MonomialTable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct MonomialId(u32);

impl MonomialId {
    /// The monomial 1, which every table holds.
    pub(crate) const ONE: Self = Self(0);
    /// No monomial.
    pub(crate) const NONE: Self = Self(u32::MAX);

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The monomials seen so far.
#[derive(Clone)]
pub(crate) struct MonomialTable {
    variables: usize,
    /// For each monomial its exponents, and then its component.
    entries: Vec<Exponent>,
    /// The variable in which the members of a family differ.
    family_variable: usize,
    /// [`FAMILY_BITS`], or 0 if each monomial stands alone.
    family_bits: u32,
    packing: Packing,
    /// By family, the words of its first member.
    keys: Vec<u64>,
    slots: Vec<u32>,
    /// `successors[v][m]` is `m` times variable `v`, once that was asked for.
    successors: Vec<Vec<MonomialId>>,
    /// The largest value seen at each position.
    largest: Vec<Exponent>,
    /// The entries of a monomial that is about to be inserted, and its words.
    scratch: Vec<Exponent>,
    scratch_key: Vec<u64>,
    sieve: Sieve,
}

impl MonomialTable {
    /// The degrees that serve to rank monomials end here, so that a few of them can be added in a word.
    pub(crate) const TOP_DEGREE: i64 = 1 << 57;

    pub(crate) fn new(variables: usize) -> Self {
        Self::with_families(variables, 0, 0)
    }

    /// A table for long rows that are sorted by `order`.
    pub(crate) fn for_order(order: &Order) -> Self {
        match order.last_variable() {
            Some(variable) => Self::with_families(order.variables(), variable, FAMILY_BITS),
            None => Self::new(order.variables()),
        }
    }

    fn with_families(variables: usize, family_variable: usize, family_bits: u32) -> Self {
        let mut largest = vec![0; variables + 1];
        largest[family_variable] = (1 << family_bits) - 1;
        let packing = Packing::new(&largest, family_variable);
        let mut table = Self {
            variables,
            entries: Vec::new(),
            family_variable,
            family_bits,
            keys: Vec::new(),
            slots: vec![FREE; 128],
            successors: vec![Vec::new(); variables],
            largest,
            scratch: vec![0; variables + 1],
            scratch_key: vec![0; packing.words()],
            packing,
            sieve: Sieve::new(variables),
        };
        table.insert_scratch();
        table
    }

    pub(crate) fn len(&self) -> usize {
        self.families() << self.family_bits
    }

    fn families(&self) -> usize {
        self.keys.len() / self.packing.words()
    }

    #[inline]
    fn entries(&self, id: MonomialId) -> &[Exponent] {
        let stride = self.variables + 1;
        &self.entries[id.index() * stride..][..stride]
    }

    #[inline(always)]
    fn index(&self) -> Index<'_> {
        Index {
            slots: &self.slots,
            keys: &self.keys,
            family_bits: self.family_bits,
        }
    }

    /// One of the packed words of a monomial.
    #[inline(always)]
    fn word(&self, id: MonomialId, word: usize) -> u64 {
        let family = id.index() >> self.family_bits;
        let member = if word == 0 {
            id.index() - (family << self.family_bits)
        } else {
            0
        };
        self.keys[family * self.packing.words() + word] | member as u64
    }

    #[inline]
    pub(crate) fn exponents(&self, id: MonomialId) -> &[Exponent] {
        &self.entries(id)[..self.variables]
    }

    /// A function that gives the exponent of `variable`. It reads less memory than [`exponents`](Self::exponents).
    pub(crate) fn exponent_of(&self, variable: usize) -> impl Fn(MonomialId) -> Exponent {
        let field = self.packing.fields[variable];
        move |id| field.read(self.word(id, field.word))
    }

    #[inline]
    pub(crate) fn component(&self, id: MonomialId) -> u16 {
        self.entries(id)[self.variables] as u16
    }

    pub(crate) fn monomial(&self, id: MonomialId) -> Monomial {
        Monomial::from_words(self.entries(id))
    }

    /// The degree for `weights` that are not negative, or [`TOP_DEGREE`](Self::TOP_DEGREE) if that is less.
    pub(crate) fn degree(&self, id: MonomialId, weights: &[i64]) -> i64 {
        weighted_degree(self.exponents(id), weights).min(Self::TOP_DEGREE.into()) as i64
    }

    /// The largest [`degree`](Self::degree) of `monomials`, if there is one.
    pub(crate) fn largest_degree(&self, monomials: &[MonomialId], weights: &[i64]) -> Option<i64> {
        let candidates = self.without_lower_neighbours(monomials);
        candidates.map(|id| self.degree(id, weights)).max()
    }

    /// `monomials`, without those that are in the family of the one before them and divide it.
    fn without_lower_neighbours(
        &self,
        monomials: &[MonomialId],
    ) -> impl Iterator<Item = MonomialId> {
        let bits = self.family_bits;
        let runs = monomials.chunk_by(move |a, b| a.0 > b.0 && a.0 >> bits == b.0 >> bits);
        runs.map(|run| run[0])
    }

    pub(crate) fn insert(&mut self, monomial: &Monomial) -> MonomialId {
        self.scratch.copy_from_slice(monomial.words());
        self.insert_scratch()
    }

    pub(crate) fn variable(&mut self, variable: usize) -> MonomialId {
        self.edited(MonomialId::ONE, |exponents| exponents[variable] = 1)
    }

    /// A bound for the exponents of `variable` so far.
    pub(crate) fn largest(&self, variable: usize) -> Exponent {
        self.largest[variable]
    }

    /// The monomial that `edit` makes from the exponents of `id`.
    pub(crate) fn edited(
        &mut self,
        id: MonomialId,
        edit: impl FnOnce(&mut [Exponent]),
    ) -> MonomialId {
        let stride = self.variables + 1;
        self.scratch
            .copy_from_slice(&self.entries[id.index() * stride..][..stride]);
        edit(&mut self.scratch[..self.variables]);
        self.insert_scratch()
    }

    /// The commutative product of `id` and a variable.
    #[inline]
    pub(crate) fn successor(&mut self, id: MonomialId, variable: usize) -> Result<MonomialId> {
        match self.successors[variable].get(id.index()) {
            Some(&known) if known != MonomialId::NONE => Ok(known),
            _ => self.new_successor(id, variable),
        }
    }

    fn new_successor(&mut self, id: MonomialId, variable: usize) -> Result<MonomialId> {
        let raised = self.exponents(id)[variable]
            .checked_add(1)
            .ok_or_else(exponent_overflow)?;
        let successor = self.edited(id, |exponents| exponents[variable] = raised);
        let known = &mut self.successors[variable];
        known.resize(known.len().max(id.index() + 1), MonomialId::NONE);
        known[id.index()] = successor;
        Ok(successor)
    }

    /// The commutative quotient of `multiple` by a monomial that divides it.
    pub(crate) fn quotient(&mut self, multiple: MonomialId, divisor: MonomialId) -> MonomialId {
        self.combine(multiple, divisor, |a, b| a - b);
        self.insert_scratch()
    }

    /// The part of the [`quotient`](Self::quotient) that lies in `variables`.
    pub(crate) fn quotient_in(
        &mut self,
        multiple: MonomialId,
        divisor: MonomialId,
        variables: &[usize],
    ) -> MonomialId {
        let stride = self.variables + 1;
        let exponent =
            |id: MonomialId, variable: usize| self.entries[id.index() * stride + variable];
        let mut is_one = true;
        self.scratch.fill(0);
        for &variable in variables {
            self.scratch[variable] = exponent(multiple, variable) - exponent(divisor, variable);
            is_one &= self.scratch[variable] == 0;
        }
        if is_one {
            MonomialId::ONE
        } else {
            self.insert_scratch()
        }
    }

    /// The largest exponents of `monomials`, in their last component.
    pub(crate) fn common_multiple(&self, monomials: &[MonomialId]) -> Monomial {
        let mut largest = vec![0; self.variables + 1];
        for monomial in self.without_lower_neighbours(monomials) {
            for (top, &entry) in largest.iter_mut().zip(self.entries(monomial)) {
                *top = entry.max(*top);
            }
        }
        Monomial::from_words(&largest)
    }

    /// The least common multiple of two monomials in one component.
    pub(crate) fn lcm(&mut self, a: MonomialId, b: MonomialId) -> MonomialId {
        self.combine(a, b, Exponent::max);
        self.insert_scratch()
    }

    #[inline]
    pub(crate) fn divides(&self, divisor: MonomialId, multiple: MonomialId) -> bool {
        // A field that is too large borrows the free bit above it.
        let fits = |(word, &free): (usize, &u64)| {
            ((self.word(multiple, word) | free) - self.word(divisor, word)) & free == free
        };
        self.packing.free_bits.iter().enumerate().all(fits)
            && self.component(divisor) == self.component(multiple)
    }

    pub(crate) fn sieve(&self) -> Sieve {
        self.sieve
    }

    pub(crate) fn digest(&self, id: MonomialId) -> Digest {
        self.sieve.digest(self.exponents(id))
    }

    pub(crate) fn compare(&self, order: &Order, a: MonomialId, b: MonomialId) -> Ordering {
        order.compare_words(self.entries(a), self.entries(b))
    }

    /// Writes a monomial to the scratch space.
    #[inline]
    fn combine(
        &mut self,
        a: MonomialId,
        b: MonomialId,
        operation: impl Fn(Exponent, Exponent) -> Exponent,
    ) {
        let stride = self.variables + 1;
        let entries = |id: MonomialId| &self.entries[id.index() * stride..][..stride];
        for (target, (&a, &b)) in self
            .scratch
            .iter_mut()
            .zip(entries(a).iter().zip(entries(b)))
        {
            *target = operation(a, b);
        }
    }

    fn insert_scratch(&mut self) -> MonomialId {
        if !self.packing.pack(&self.scratch, &mut self.scratch_key) {
            self.widen();
        }
        match self.index().find(&self.scratch_key) {
            MonomialId::NONE => self.push_family(),
            known => known,
        }
    }

    /// Enters the family of the monomial in the scratch space, and returns the number of that.
    fn push_family(&mut self) -> MonomialId {
        let family = self.families();
        let first = family << self.family_bits;
        assert!(first < 1 << 31, "the monomial table is full");
        let mask: Exponent = (1 << self.family_bits) - 1;
        let exponent = self.scratch[self.family_variable];
        for member in exponent & !mask..=exponent | mask {
            self.scratch[self.family_variable] = member;
            self.entries.extend_from_slice(&self.scratch);
        }
        self.note_largest();
        self.scratch_key[0] &= !u64::from(mask);
        self.keys.extend_from_slice(&self.scratch_key);
        if SLOTS_FOR_A_FAMILY * (family + 1) > self.slots.len() {
            self.fill_slots(2 * self.slots.len());
        } else {
            self.take_slot(family);
        }
        MonomialId((first + (exponent & mask) as usize) as u32)
    }

    fn note_largest(&mut self) {
        for (largest, &entry) in self.largest.iter_mut().zip(&self.scratch) {
            *largest = entry.max(*largest);
        }
    }

    /// Packs all monomials anew, in fields that also hold the one in the scratch space.
    #[cold]
    fn widen(&mut self) {
        self.note_largest();
        let families = self.families();
        self.packing = Packing::new(&self.largest, self.family_variable);
        let words = self.packing.words();
        self.keys = vec![0; families * words];
        let stride = self.variables + 1;
        let members = self.entries.chunks(stride << self.family_bits);
        for (key, members) in self.keys.chunks_mut(words).zip(members) {
            self.packing.pack(&members[..stride], key);
        }
        self.fill_slots(self.slots.len());
        self.scratch_key = vec![0; words];
        self.packing.pack(&self.scratch, &mut self.scratch_key);
    }

    fn fill_slots(&mut self, len: usize) {
        self.slots = vec![FREE; len];
        for family in 0..self.families() {
            self.take_slot(family);
        }
    }

    fn take_slot(&mut self, family: usize) {
        let words = self.packing.words();
        let key = &self.keys[family * words..][..words];
        let mut slot = self.index().home(key[0], &key[1..]);
        while self.slots[slot] != FREE {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.slots[slot] = family as u32;
    }
}
