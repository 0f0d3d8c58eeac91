//! Products of whole rows of monomials with one ratio, which all threads can look up at once.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::{Chunk, Exponent, MonomialId, MonomialTable, zip};
use crate::arithmetic::prefetch;
use crate::error::Result;

/// A quotient of two monomials. It can multiply those that its denominator divides.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Ratio {
    pub(crate) above: MonomialId,
    pub(crate) below: MonomialId,
}

impl From<MonomialId> for Ratio {
    fn from(above: MonomialId) -> Self {
        Self {
            above,
            below: MonomialId::ONE,
        }
    }
}

/// By monomial, its product with one ratio, once that was found. Reading it is ten times as quick as a search.
#[derive(Default)]
pub(super) struct Memo(Vec<AtomicU32>);

impl Clone for Memo {
    fn clone(&self) -> Self {
        Self(
            self.0
                .iter()
                .map(|product| product.load(Relaxed).into())
                .collect(),
        )
    }
}

impl MonomialTable {
    /// Keeps the products with `ratio` of all monomials so far, as they are found. That takes four bytes for each.
    pub(crate) fn remember(&mut self, ratio: Ratio) {
        let len = self.len();
        self.memos
            .entry(ratio)
            .or_default()
            .0
            .resize_with(len, || MonomialId::NONE.0.into());
    }

    /// The products of `ratio` and `monomials`, with [`MonomialId::NONE`] for those that the table does not hold.
    pub(crate) fn known_products(
        &self,
        ratio: Ratio,
        monomials: &[MonomialId],
    ) -> Arc<[MonomialId]> {
        let search = |&monomial: &MonomialId| {
            self.known_product(ratio, monomial)
                .unwrap_or(MonomialId::NONE)
        };
        let Some(Memo(memo)) = self.memos.get(&ratio) else {
            // A large index is far from the cache, so all its places are asked for before the first is needed.
            monomials.iter().for_each(|&monomial| {
                prefetch(&self.slots[self.home(self.hash_with(ratio, monomial))])
            });
            return monomials.iter().map(search).collect();
        };
        let recall = |monomial: &MonomialId| {
            memo.get(monomial.index())
                .map(|product| product.load(Relaxed))
        };
        let mut products: Arc<[_]> = monomials
            .iter()
            .map(|m| recall(m).map_or(MonomialId::NONE, MonomialId))
            .collect();
        if products.contains(&MonomialId::NONE) {
            let pairs = Arc::make_mut(&mut products).iter_mut().zip(monomials);
            for (product, monomial) in pairs.filter(|pair| *pair.0 == MonomialId::NONE) {
                *product = search(monomial);
                memo.get(monomial.index())
                    .inspect(|entry| entry.store(product.0, Relaxed));
            }
        }
        products
    }

    /// Enters the products that [`known_products`](Self::known_products) has left open.
    pub(crate) fn fill_in(
        &mut self,
        ratio: Ratio,
        monomials: &[MonomialId],
        products: &mut Arc<[MonomialId]>,
    ) -> Result<()> {
        let pairs = Arc::make_mut(products).iter_mut().zip(monomials);
        for (product, &monomial) in pairs.filter(|pair| *pair.0 == MonomialId::NONE) {
            *product = match self.known_product(ratio, monomial) {
                Some(known) => known,
                None if ratio.below == MonomialId::ONE => self.product(ratio.above, monomial)?,
                None => {
                    let quotient = self.quotient(monomial, ratio.below);
                    self.product(ratio.above, quotient)?
                }
            };
        }
        Ok(())
    }

    /// The product of `ratio` and `monomial`, if the table holds it.
    #[inline(always)]
    pub(crate) fn known_product(&self, ratio: Ratio, monomial: MonomialId) -> Option<MonomialId> {
        self.probe_product(ratio, monomial).ok()
    }

    /// The same, or else the free slot for it.
    #[inline(always)]
    pub(super) fn probe_product(
        &self,
        ratio: Ratio,
        monomial: MonomialId,
    ) -> std::result::Result<MonomialId, usize> {
        let (above, below, own) = (
            self.chunks(ratio.above),
            self.chunks(ratio.below),
            self.chunks(monomial),
        );
        // Subtracting both ways tests a sum without one that could wrap.
        let is_product =
            |(((candidate, above), below), own): (((&Chunk, &Chunk), &Chunk), &Chunk)| {
                let quotient = zip(own, below, Exponent::wrapping_sub);
                (zip(candidate, above, Exponent::saturating_sub) == quotient)
                    & (zip(candidate, &quotient, Exponent::saturating_sub) == *above)
            };
        let matches = |candidate: &[Chunk]| {
            candidate
                .iter()
                .zip(above)
                .zip(below)
                .zip(own)
                .all(is_product)
        };
        self.probe(self.hash_with(ratio, monomial), matches)
    }

    #[inline(always)]
    pub(super) fn hash_with(&self, ratio: Ratio, monomial: MonomialId) -> u32 {
        let [above, below, own] =
            [ratio.above, ratio.below, monomial].map(|id| self.hashes[id.index()]);
        above.wrapping_add(own).wrapping_sub(below)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;
    use crate::monomial::Monomial;

    #[test]
    fn products_are_the_same_with_a_memo_and_never_wrap() {
        for has_memo in [false, true] {
            let mut table = MonomialTable::new(2);
            let [x, y, xy, top, _] = [[1, 0], [0, 1], [1, 1], [1, Exponent::MAX], [0, 2]]
                .map(|own| table.insert(&Monomial::new(own, 0)));
            let ratio = Ratio { above: y, below: x };
            if has_memo {
                table.remember(ratio);
            }
            let row = [x, xy, table.insert(&Monomial::new([3, 0], 0))];
            let mut products = table.known_products(ratio, &row);
            assert_eq!(
                products
                    .iter()
                    .filter(|&&product| product == MonomialId::NONE)
                    .count(),
                1
            );
            table.fill_in(ratio, &row, &mut products).unwrap();
            assert!(
                products
                    .iter()
                    .map(|&product| table.exponents(product))
                    .eq([[0, 1], [0, 2], [2, 1]])
            );
            assert_eq!(table.known_products(ratio, &row), products);

            let mut products = table.known_products(ratio, &[top]);
            assert_eq!(
                table
                    .fill_in(ratio, &[top], &mut products)
                    .unwrap_err()
                    .kind(),
                ErrorKind::Limit
            );
        }
    }
}
