//! A table that stores each monomial once and names it by a number.

mod ratios;

use std::cmp::{Ordering, Reverse};

use rand::{Rng, SeedableRng, rngs::SmallRng};
use rustc_hash::FxHashMap;

use self::ratios::Memo;
pub(crate) use self::ratios::Ratio;
use super::{Digest, Exponent, Monomial, Order, Sieve, weighted_degree};
use crate::error::Result;
use crate::limits::exponent_overflow;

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

/// Eight exponents, which the compiler handles in one vector register.
type Chunk = [Exponent; 8];

#[inline(always)]
fn zip(a: &Chunk, b: &Chunk, operation: impl Fn(Exponent, Exponent) -> Exponent) -> Chunk {
    std::array::from_fn(|lane| operation(a[lane], b[lane]))
}

/// Some of a table's variables, as a mask for its chunks.
pub(crate) struct Variables(Vec<Chunk>);

/// A place in the index.
#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    monomial: MonomialId,
}

const FREE: Slot = Slot {
    hash: 0,
    monomial: MonomialId::NONE,
};

/// The monomials seen so far, with an open-addressing index.
#[derive(Clone)]
pub(crate) struct MonomialTable {
    variables: usize,
    /// Chunks for each monomial: the exponents, the component, then zeros.
    stride: usize,
    chunks: Vec<Chunk>,
    /// Hashes are linear in the exponents, so the hash of a product is a sum.
    hashes: Vec<u32>,
    multipliers: Vec<[u32; 8]>,
    /// At most half full.
    slots: Vec<Slot>,
    /// `successors[v][m]` is `m` times variable `v`, once that was asked for.
    successors: Vec<Vec<MonomialId>>,
    memos: FxHashMap<Ratio, Memo>,
    /// The largest value seen at each position.
    largest: Vec<Chunk>,
    scratch: Vec<Chunk>,
    sieve: Sieve,
}

impl MonomialTable {
    pub(crate) fn new(variables: usize) -> Self {
        let stride = (variables + 1).div_ceil(8);
        let mut rng = SmallRng::seed_from_u64(0);
        let mut table = Self {
            variables,
            stride,
            chunks: Vec::new(),
            hashes: Vec::new(),
            multipliers: (0..stride)
                .map(|_| rng.random::<[u32; 8]>().map(|multiplier| multiplier | 1))
                .collect(),
            slots: vec![FREE; 64],
            successors: vec![Vec::new(); variables],
            memos: FxHashMap::default(),
            largest: vec![[0; 8]; stride],
            scratch: vec![[0; 8]; stride],
            sieve: Sieve::new(variables),
        };
        table.insert_scratch();
        table
    }

    pub(crate) fn len(&self) -> usize {
        self.hashes.len()
    }

    #[inline]
    fn chunks(&self, id: MonomialId) -> &[Chunk] {
        &self.chunks[id.index() * self.stride..][..self.stride]
    }

    #[inline]
    pub(crate) fn exponents(&self, id: MonomialId) -> &[Exponent] {
        &self.chunks(id).as_flattened()[..self.variables]
    }

    #[inline]
    pub(crate) fn component(&self, id: MonomialId) -> u16 {
        self.chunks(id).as_flattened()[self.variables] as u16
    }

    pub(crate) fn monomial(&self, id: MonomialId) -> Monomial {
        Monomial(self.chunks(id).as_flattened()[..=self.variables].into())
    }

    /// The degrees that serve to rank monomials end here, so that a few of them can be added in a word.
    pub(crate) const TOP_DEGREE: i64 = 1 << 57;

    /// The degree for `weights` that are not negative, or [`TOP_DEGREE`](Self::TOP_DEGREE) if that is less.
    pub(crate) fn degree(&self, id: MonomialId, weights: &[i64]) -> i64 {
        weighted_degree(self.exponents(id), weights).min(Self::TOP_DEGREE.into()) as i64
    }

    pub(crate) fn insert(&mut self, monomial: &Monomial) -> MonomialId {
        self.scratch.as_flattened_mut()[..=self.variables].copy_from_slice(&monomial.0);
        self.insert_scratch()
    }

    pub(crate) fn variable(&mut self, variable: usize) -> MonomialId {
        self.edited(MonomialId::ONE, |exponents| exponents[variable] = 1)
    }

    /// The largest exponent of `variable` so far.
    pub(crate) fn largest(&self, variable: usize) -> Exponent {
        self.largest.as_flattened()[variable]
    }

    /// The monomial that `edit` makes from the exponents of `id`.
    pub(crate) fn edited(
        &mut self,
        id: MonomialId,
        edit: impl FnOnce(&mut [Exponent]),
    ) -> MonomialId {
        self.scratch
            .copy_from_slice(&self.chunks[id.index() * self.stride..][..self.stride]);
        edit(&mut self.scratch.as_flattened_mut()[..self.variables]);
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

    /// The commutative product. At most one factor has a component other than 0.
    #[inline]
    pub(crate) fn product(&mut self, a: MonomialId, b: MonomialId) -> Result<MonomialId> {
        let slot = match self.probe_product(a.into(), b) {
            Ok(found) => return Ok(found),
            Err(slot) => slot,
        };
        let mut pairs = self.chunks(a).iter().zip(self.chunks(b));
        if pairs
            .any(|(a, b)| zip(a, b, Exponent::saturating_add) != zip(a, b, Exponent::wrapping_add))
        {
            return Err(exponent_overflow());
        }
        self.combine(a, b, Exponent::wrapping_add);
        Ok(self.push_scratch(self.hash_with(a.into(), b), slot))
    }

    /// The commutative quotient of `multiple` by a monomial that divides it.
    pub(crate) fn quotient(&mut self, multiple: MonomialId, divisor: MonomialId) -> MonomialId {
        self.combine(multiple, divisor, Exponent::wrapping_sub);
        self.insert_scratch()
    }

    pub(crate) fn select(&self, is_chosen: impl Fn(usize) -> bool) -> Variables {
        let mask = |variable: usize| {
            if variable < self.variables && is_chosen(variable) {
                Exponent::MAX
            } else {
                0
            }
        };
        Variables(
            (0..self.stride)
                .map(|chunk| std::array::from_fn(|lane| mask(8 * chunk + lane)))
                .collect(),
        )
    }

    /// The part of the [`quotient`](Self::quotient) that lies in `variables`.
    pub(crate) fn quotient_in(
        &mut self,
        multiple: MonomialId,
        divisor: MonomialId,
        variables: &Variables,
    ) -> MonomialId {
        self.combine(multiple, divisor, Exponent::wrapping_sub);
        self.scratch
            .iter_mut()
            .zip(&variables.0)
            .for_each(|(chunk, mask)| *chunk = zip(chunk, mask, |a, b| a & b));
        self.insert_scratch()
    }

    /// The largest exponents of `monomials`, in their last component.
    pub(crate) fn common_multiple(&self, monomials: &[MonomialId]) -> Monomial {
        let mut largest = vec![[0; 8]; self.stride];
        for &monomial in monomials {
            largest
                .iter_mut()
                .zip(self.chunks(monomial))
                .for_each(|(top, chunk)| *top = zip(top, chunk, Exponent::max));
        }
        Monomial(largest.as_flattened()[..=self.variables].into())
    }

    /// The least common multiple of two monomials in one component.
    pub(crate) fn lcm(&mut self, a: MonomialId, b: MonomialId) -> MonomialId {
        self.combine(a, b, Exponent::max);
        self.insert_scratch()
    }

    #[inline]
    pub(crate) fn divides(&self, divisor: MonomialId, multiple: MonomialId) -> bool {
        let fits = |(a, b): (&Chunk, &Chunk)| zip(a, b, Exponent::saturating_sub) == [0; 8];
        self.component(divisor) == self.component(multiple)
            && self
                .chunks(divisor)
                .iter()
                .zip(self.chunks(multiple))
                .all(fits)
    }

    pub(crate) fn sieve(&self) -> Sieve {
        self.sieve
    }

    pub(crate) fn digest(&self, id: MonomialId) -> Digest {
        self.sieve.digest(self.exponents(id))
    }

    pub(crate) fn compare(&self, order: &Order, a: MonomialId, b: MonomialId) -> Ordering {
        order.compare_words(self.chunks(a).as_flattened(), self.chunks(b).as_flattened())
    }

    /// A function that sorts from the largest monomial to the smallest.
    pub(crate) fn falling_sort(&self, order: &Order) -> impl Fn(&mut [MonomialId]) {
        let (offset, factors) = self.key_map(order);
        let key = move |id: MonomialId| {
            let terms = self.chunks(id).as_flattened().iter().zip(&factors);
            terms.fold(offset, |key, (&exponent, factor)| {
                key.wrapping_add(factor.wrapping_mul(exponent.into()))
            })
        };
        move |monomials| {
            let mut keyed: Vec<(u128, MonomialId)> =
                monomials.iter().map(|&id| (key(id), id)).collect();
            keyed.sort_unstable_by_key(|&(key, _)| Reverse(key));
            for tied in keyed
                .chunk_by_mut(|a, b| a.0 == b.0)
                .filter(|tied| tied.len() > 1)
            {
                tied.sort_unstable_by(|a, b| self.compare(order, b.1, a.1));
            }
            monomials
                .iter_mut()
                .zip(keyed)
                .for_each(|(slot, (_, id))| *slot = id);
        }
    }

    /// An affine map that packs as many of the order's rows as fit into 128 bits, given the largest exponents seen.
    fn key_map(&self, order: &Order) -> (u128, Vec<u128>) {
        let (position, ascending) = order.component_rule();
        let component = vec![(self.variables, if ascending { 1 } else { -1 })];
        let (before, after) = order.rows().split_at(position);
        let largest = self.largest.as_flattened();
        let (mut offset, mut factors, mut free) =
            (0_u128, vec![0_u128; self.variables + 1], u128::BITS);
        for row in before.iter().chain([&component]).chain(after) {
            let extent = |&(variable, weight): &(usize, i64)| {
                u128::from(weight.unsigned_abs()) * u128::from(largest[variable])
            };
            let span: u128 = row.iter().map(extent).sum();
            let Some(shift) = free.checked_sub(u128::BITS - (span | 1).leading_zeros()) else {
                break;
            };
            let below_zero: u128 = row.iter().filter(|entry| entry.1 < 0).map(extent).sum();
            offset += below_zero << shift;
            for &(variable, weight) in row {
                factors[variable] =
                    factors[variable].wrapping_add((i128::from(weight) as u128) << shift);
            }
            free = shift;
        }
        (offset, factors)
    }

    /// Writes a monomial to the scratch space.
    #[inline]
    fn combine(
        &mut self,
        a: MonomialId,
        b: MonomialId,
        operation: impl Fn(Exponent, Exponent) -> Exponent,
    ) {
        for (k, chunk) in self.scratch.iter_mut().enumerate() {
            let at = |id: MonomialId| &self.chunks[id.index() * self.stride + k];
            *chunk = zip(at(a), at(b), &operation);
        }
    }

    /// Where the search for `hash` starts. The multiplication scatters the lattice that linear hashes form.
    #[inline]
    fn home(&self, hash: u32) -> usize {
        let mixed = (hash ^ hash >> 15).wrapping_mul(0x9E37_79B1);
        ((u64::from(mixed) * self.slots.len() as u64) >> 32) as usize
    }

    /// The monomial with this hash that `matches`, or else the free slot for it.
    #[inline(always)]
    fn probe(
        &self,
        hash: u32,
        matches: impl Fn(&[Chunk]) -> bool,
    ) -> std::result::Result<MonomialId, usize> {
        let mut slot = self.home(hash);
        loop {
            match self.slots[slot] {
                Slot {
                    monomial: MonomialId::NONE,
                    ..
                } => return Err(slot),
                Slot {
                    hash: stored,
                    monomial,
                } if stored == hash && matches(self.chunks(monomial)) => {
                    return Ok(monomial);
                }
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    fn insert_scratch(&mut self) -> MonomialId {
        let mut sums = [0_u32; 8];
        for (chunk, multipliers) in self.scratch.iter().zip(&self.multipliers) {
            sums = std::array::from_fn(|k| {
                sums[k].wrapping_add(multipliers[k].wrapping_mul(chunk[k]))
            });
        }
        let hash = sums.into_iter().fold(0, u32::wrapping_add);
        let found = self.probe(hash, |candidate| {
            candidate.iter().zip(&self.scratch).all(|(a, b)| a == b)
        });
        found.unwrap_or_else(|slot| self.push_scratch(hash, slot))
    }

    fn push_scratch(&mut self, hash: u32, slot: usize) -> MonomialId {
        assert!(self.len() < 1 << 31, "the monomial table is full");
        let id = MonomialId(self.len() as u32);
        self.slots[slot] = Slot { hash, monomial: id };
        self.hashes.push(hash);
        self.chunks.extend_from_slice(&self.scratch);
        self.largest
            .iter_mut()
            .zip(&self.scratch)
            .for_each(|(largest, new)| *largest = zip(largest, new, Exponent::max));
        if 2 * self.len() > self.slots.len() {
            self.grow();
        }
        id
    }

    fn grow(&mut self) {
        let doubled = vec![FREE; 2 * self.slots.len()];
        for entry in std::mem::replace(&mut self.slots, doubled)
            .into_iter()
            .filter(|e| e.monomial != MonomialId::NONE)
        {
            if let Err(slot) = self.probe(entry.hash, |_| false) {
                self.slots[slot] = entry;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;
    use crate::monomial::Block;

    #[test]
    fn packed_keys_sort_as_the_order_does_even_when_rows_do_not_fit() {
        let rng = &mut SmallRng::seed_from_u64(3);
        let names: Vec<String> = (0..20).map(|i| format!("x{i}")).collect();
        let blocks = vec![
            Block::Weights(vec![1; 20]),
            Block::Weights(vec![-3, 0, 1 << 30]),
            Block::DegRevLex(2),
            Block::Component { ascending: false },
            Block::Lex(18),
        ];
        let order = Order::new(&names, blocks).unwrap();
        for largest in [1, Exponent::MAX] {
            let mut table = MonomialTable::new(20);
            let mut ids: Vec<MonomialId> = (0..3000)
                .map(|_| {
                    let component = rng.random_range(0..3);
                    table.insert(&Monomial::new(
                        (0..20).map(|_| largest * rng.random_range(0..2)),
                        component,
                    ))
                })
                .collect();
            table.falling_sort(&order)(&mut ids);
            assert!(ids.is_sorted_by(|&a, &b| {
                order
                    .compare(&table.monomial(a), &table.monomial(b))
                    .is_ge()
            }));
        }
    }

    #[test]
    fn exponents_never_wrap() {
        let mut table = MonomialTable::new(2);
        let (top, x) = (
            table.insert(&Monomial::power(2, 0, Exponent::MAX)),
            table.insert(&Monomial::power(2, 0, 1)),
        );
        assert_eq!(table.product(top, x).unwrap_err().kind(), ErrorKind::Limit);
        assert_eq!(
            table.successor(top, 0).unwrap_err().kind(),
            ErrorKind::Limit
        );
        let product = table.successor(top, 1).unwrap();
        assert_eq!(table.exponents(product), [Exponent::MAX, 1]);
    }
}
