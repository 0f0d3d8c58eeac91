//! An index of a list of monomials that finds divisors and multiples, 64 at a time.
//!
//! For each variable and each exponent that occurs, it holds the set of the monomials that reach that exponent. The
//! multiples of a monomial are then an intersection of such sets, and the divisors are what a union leaves.

use smallvec::SmallVec;

const WORD: usize = u64::BITS as usize;

/// A set of positions in a list.
#[derive(Clone, Default)]
pub(crate) struct Subset(Vec<u64>);

impl Subset {
    pub(crate) fn insert(&mut self, position: usize) {
        self.0.resize(self.0.len().max(position / WORD + 1), 0);
        self.0[position / WORD] |= 1 << (position % WORD);
    }

    #[inline]
    pub(crate) fn contains(&self, position: usize) -> bool {
        word_of(&self.0, position / WORD) >> (position % WORD) & 1 == 1
    }

    /// Rising.
    pub(crate) fn iter(&self) -> impl Iterator<Item = usize> {
        self.0
            .iter()
            .enumerate()
            .flat_map(|(index, &word)| positions(index, word))
    }
}

#[inline]
fn word_of(words: &[u64], index: usize) -> u64 {
    words.get(index).copied().unwrap_or(0)
}

/// The positions that the `index`th word of a set stands for.
#[inline]
fn positions(index: usize, mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(index * WORD + bit)
    })
}

/// A variable with an exponent that is not zero.
#[derive(Clone, Copy)]
pub(crate) struct Power {
    pub(crate) variable: usize,
    pub(crate) exponent: u16,
}

impl Power {
    pub(crate) fn all_of(exponents: &[u16]) -> impl Iterator<Item = Self> {
        let powers = exponents
            .iter()
            .enumerate()
            .map(|(variable, &exponent)| Self { variable, exponent });
        powers.filter(|power| power.exponent > 0)
    }
}

/// What the index knows of one variable.
#[derive(Clone, Default)]
struct Levels {
    /// For each exponent that occurs, rising, the monomials that reach it.
    reaching: Vec<Subset>,
    /// For each number below the largest exponent, the first level above it.
    above: Vec<u16>,
}

impl Levels {
    fn insert(&mut self, position: usize, exponent: usize) {
        let beyond = self.reaching.len() as u16;
        let first_above =
            |above: &[u16], number: usize| above.get(number).copied().unwrap_or(beyond);
        let level = first_above(&self.above, exponent - 1);
        if level == first_above(&self.above, exponent) {
            self.reaching.insert(
                level.into(),
                self.reaching
                    .get(usize::from(level))
                    .cloned()
                    .unwrap_or_default(),
            );
            self.above.resize(self.above.len().max(exponent), level);
            self.above[exponent..]
                .iter_mut()
                .for_each(|later| *later += 1);
        }
        self.reaching[..=level.into()]
            .iter_mut()
            .for_each(|set| set.insert(position));
    }

    /// The monomials whose exponent is larger than `exponent`.
    #[inline]
    fn exceeding(&self, exponent: u16) -> &[u64] {
        self.above
            .get(usize::from(exponent))
            .map_or(&[], |&level| &self.reaching[usize::from(level)].0)
    }
}

/// The index. It knows nothing of components.
#[derive(Clone, Default)]
pub(crate) struct DivisorIndex {
    /// By variable, up to the last one that occurs.
    levels: Vec<Levels>,
}

impl DivisorIndex {
    pub(crate) fn insert(&mut self, position: usize, exponents: &[u16]) {
        for Power { variable, exponent } in Power::all_of(exponents) {
            self.levels
                .resize_with(self.levels.len().max(variable + 1), Levels::default);
            self.levels[variable].insert(position, exponent.into());
        }
    }

    /// The members of `among`, from position `start` on, that divide the monomial with these exponents.
    #[inline]
    pub(crate) fn divisors(
        &self,
        exponents: &[u16],
        among: &Subset,
        start: usize,
    ) -> impl Iterator<Item = usize> {
        let too_high = self
            .levels
            .iter()
            .zip(exponents)
            .map(|(levels, &exponent)| levels.exceeding(exponent));
        let too_high: SmallVec<[&[u64]; 12]> = too_high.collect();
        let words = among
            .0
            .iter()
            .enumerate()
            .skip(start / WORD)
            .filter(|(_, word)| **word != 0);
        words.flat_map(move |(index, &word)| {
            let from_start = word & u64::MAX << start.saturating_sub(index * WORD);
            positions(
                index,
                too_high
                    .iter()
                    .fold(from_start, |rest, set| rest & !word_of(set, index)),
            )
        })
    }

    /// Takes out of `set` those multiples of the product of `powers` that are `chosen`.
    pub(crate) fn remove_multiples(
        &self,
        set: &mut Subset,
        powers: impl Iterator<Item = Power>,
        chosen: impl Fn(usize) -> bool,
    ) {
        let reaching = |Power { variable, exponent }| {
            self.levels
                .get(variable)
                .map_or([].as_slice(), |levels: &Levels| {
                    levels.exceeding(exponent - 1)
                })
        };
        let high_enough: SmallVec<[&[u64]; 12]> = powers.map(reaching).collect();
        for (index, word) in set.0.iter_mut().enumerate().filter(|(_, word)| **word != 0) {
            let multiples = high_enough
                .iter()
                .fold(*word, |common, set| common & word_of(set, index));
            let removed = positions(index, multiples).filter(|&position| chosen(position));
            *word &= !removed.fold(0, |bits, position| bits | 1 << (position % WORD));
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;

    #[test]
    fn divisors_and_multiples_agree_with_a_scan() {
        let rng = &mut SmallRng::seed_from_u64(7);
        let draw = |rng: &mut SmallRng| {
            [0, 3, 40, u16::MAX].map(|top| rng.random_range(0..=top.min(40)) + top / 41 * 40)
        };
        let divides = |a: &[u16; 4], b: &[u16; 4]| a.iter().zip(b).all(|(a, b)| a <= b);
        let (mut index, mut list, mut among) =
            (DivisorIndex::default(), Vec::new(), Subset::default());
        for position in 0..300 {
            list.push(draw(rng));
            index.insert(position, &list[position]);
            if position % 5 != 0 {
                among.insert(position);
            }
            let (monomial, start) = (draw(rng), rng.random_range(0..=position));
            let divisors = among
                .iter()
                .filter(|&k| k >= start && divides(&list[k], &monomial));
            assert!(index.divisors(&monomial, &among, start).eq(divisors));
            let mut rest = among.clone();
            index.remove_multiples(&mut rest, Power::all_of(&monomial), |k| k % 7 != 0);
            assert!(
                rest.iter().eq(among
                    .iter()
                    .filter(|&k| k % 7 == 0 || !divides(&monomial, &list[k])))
            );
        }
    }
}
