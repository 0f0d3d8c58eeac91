//! An index of a list of monomials that finds divisors and multiples, 64 at a time.
//!
//! For each variable and each exponent that occurs, it holds the set of the monomials that reach that exponent. The
//! multiples of a monomial are then an intersection of such sets, and the divisors are what a union leaves.

use smallvec::SmallVec;

use super::Exponent;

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
    pub(crate) exponent: Exponent,
}

impl Power {
    pub(crate) fn all_of(exponents: &[Exponent]) -> impl Iterator<Item = Self> {
        let powers = exponents
            .iter()
            .enumerate()
            .map(|(variable, &exponent)| Self { variable, exponent });
        powers.filter(|power| power.exponent > 0)
    }
}

/// Exponents below this find their level in a table, and the others by a search.
const TABLED: usize = 1 << 10;

/// What the index knows of one variable. It has a *level* for each exponent that occurs.
#[derive(Clone, Default)]
struct Levels {
    /// Rising.
    exponents: Vec<Exponent>,
    /// By level, the monomials that reach its exponent.
    reaching: Vec<Subset>,
    /// For each number below the largest exponent and below [`TABLED`], the first level above it.
    above: Vec<u32>,
}

impl Levels {
    fn insert(&mut self, position: usize, exponent: Exponent) {
        let level = self.first_above(exponent - 1);
        if self.exponents.get(level) != Some(&exponent) {
            let higher = self.reaching.get(level).cloned().unwrap_or_default();
            self.exponents.insert(level, exponent);
            self.reaching.insert(level, higher);
            let tabled = TABLED.min(exponent as usize);
            self.above
                .resize(self.above.len().max(tabled), level as u32);
            for later in &mut self.above[tabled..] {
                *later += 1;
            }
        }
        for set in &mut self.reaching[..=level] {
            set.insert(position);
        }
    }

    /// The first level whose exponent is larger than `number`, or else the number of levels.
    #[inline]
    fn first_above(&self, number: Exponent) -> usize {
        match self.above.get(number as usize) {
            Some(&level) => level as usize,
            None if self.above.len() < TABLED => self.exponents.len(),
            None => self.exponents.partition_point(|&other| other <= number),
        }
    }

    /// The monomials whose exponent is larger than `exponent`.
    #[inline]
    fn exceeding(&self, exponent: Exponent) -> &[u64] {
        let level = self.first_above(exponent);
        self.reaching.get(level).map_or(&[], |set| &set.0)
    }
}

/// The index. It knows nothing of components.
#[derive(Clone, Default)]
pub(crate) struct DivisorIndex {
    /// By variable, up to the last one that occurs.
    levels: Vec<Levels>,
}

impl DivisorIndex {
    pub(crate) fn insert(&mut self, position: usize, exponents: &[Exponent]) {
        for Power { variable, exponent } in Power::all_of(exponents) {
            self.levels
                .resize_with(self.levels.len().max(variable + 1), Levels::default);
            self.levels[variable].insert(position, exponent);
        }
    }

    /// The members of `among`, from position `start` on, that divide the monomial with these exponents.
    #[inline]
    pub(crate) fn divisors(
        &self,
        exponents: &[Exponent],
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
            let mut exponents = [0, 3, 40, 40].map(|top| rng.random_range(0..=top));
            // The last one lies on either side of the end of the table, or far beyond it.
            exponents[3] +=
                [0, TABLED as Exponent - 20, Exponent::MAX - 40][rng.random_range(0..3)];
            exponents
        };
        let divides = |a: &[Exponent; 4], b: &[Exponent; 4]| a.iter().zip(b).all(|(a, b)| a <= b);
        let mut index = DivisorIndex::default();
        let mut list = Vec::new();
        let mut among = Subset::default();
        for position in 0..300 {
            list.push(draw(rng));
            index.insert(position, &list[position]);
            if position % 5 != 0 {
                among.insert(position);
            }
            let monomial = draw(rng);
            let start = rng.random_range(0..=position);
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
