//! Products of whole rows of monomials with one ratio, which all threads can look up at once.

use smallvec::SmallVec;

use super::{MonomialId, MonomialTable};
use crate::error::Result;
use crate::limits::exponent_overflow;

/// A quotient of two monomials. It can multiply those for which no exponent becomes negative.
#[derive(Clone, Copy)]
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

impl MonomialTable {
    /// The products of `ratio` and `monomials`, with [`MonomialId::NONE`] for those that the table does not hold.
    pub(crate) fn known_products<List: FromIterator<MonomialId>>(
        &self,
        ratio: Ratio,
        monomials: &[MonomialId],
    ) -> List {
        let change = |word: usize| {
            self.word(ratio.above, word)
                .wrapping_sub(self.word(ratio.below, word))
        };
        let words = self.packing.words();
        if words == 1 {
            let change = change(0);
            let index = self.index();
            let product = move |&monomial: &MonomialId| {
                index.find_word(index.first_word(monomial).wrapping_add(change))
            };
            return monomials.iter().map(product).collect();
        }
        let changes: SmallVec<[u64; 4]> = (0..words).map(change).collect();
        let mut key = changes.clone();
        let product = |&monomial: &MonomialId| {
            for (word, (sum, change)) in key.iter_mut().zip(&changes).enumerate() {
                *sum = self.word(monomial, word).wrapping_add(*change);
            }
            self.index().find(&key)
        };
        monomials.iter().map(product).collect()
    }

    /// Enters the products that [`known_products`](Self::known_products) has left open.
    pub(crate) fn fill_in(
        &mut self,
        ratio: Ratio,
        monomials: &[MonomialId],
        products: &mut [MonomialId],
    ) -> Result<()> {
        for (product, &monomial) in products.iter_mut().zip(monomials) {
            if *product == MonomialId::NONE {
                *product = self.times(ratio, monomial)?;
            }
        }
        Ok(())
    }

    /// The commutative product. At most one factor has a component other than 0.
    #[inline]
    pub(crate) fn product(&mut self, a: MonomialId, b: MonomialId) -> Result<MonomialId> {
        self.times(a.into(), b)
    }

    #[inline]
    fn times(&mut self, ratio: Ratio, monomial: MonomialId) -> Result<MonomialId> {
        if self.packing.words() == 1 {
            let index = self.index();
            let change = index
                .first_word(ratio.above)
                .wrapping_sub(index.first_word(ratio.below));
            let known = index.find_word(index.first_word(monomial).wrapping_add(change));
            if known != MonomialId::NONE {
                return Ok(known);
            }
        }
        let stride = self.variables + 1;
        let entries = |id: MonomialId| &self.entries[id.index() * stride..][..stride];
        let ratios = entries(ratio.above).iter().zip(entries(ratio.below));
        for ((target, &exponent), (&above, &below)) in
            self.scratch.iter_mut().zip(entries(monomial)).zip(ratios)
        {
            let sum = u64::from(exponent) + u64::from(above) - u64::from(below);
            *target = sum.try_into().map_err(|_| exponent_overflow())?;
        }
        Ok(self.insert_scratch())
    }
}
