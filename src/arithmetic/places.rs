//! Big numbers side by side, one in each lane of a vector.
//!
//! They are cut into *digits* of under 32 bits, and a [`Place`] holds one digit of each. The digits are so short that a
//! whole dot product fits a word. So sums are lazy: they are carried once, at the end. A change of base, be it from
//! residues or to decimals, is then one product with a [`Matrix`].

use std::ops::Range;

use super::vector::{Isa, Vector};

/// The numbers that stand side by side.
pub(crate) const ABREAST: usize = 8;

/// The columns of a matrix whose sums are kept in registers together.
pub(super) const TILE: usize = 8;

/// A digit, a word or a lazy sum of each number.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(super) struct Place(pub(super) [u64; ABREAST]);

impl Place {
    #[inline(always)]
    pub(super) fn get<V: Vector>(&self, at: usize) -> V {
        V::load(&self.0[at..])
    }

    #[inline(always)]
    pub(super) fn set<V: Vector>(&mut self, at: usize, value: V) {
        value.store(&mut self.0[at..]);
    }
}

/// Makes a function whose first argument is an [`Isa`], and whose body runs with `V` as the vector of that. The body
/// treats the lanes from `at` on, and is repeated until all are treated.
macro_rules! in_each_lane {
    ($(#[$doc:meta])* $visibility:vis fn $name:ident[$at:ident]($($argument:ident: $type:ty),* $(,)?) $body:block) => {
        $(#[$doc])*
        $visibility fn $name(isa: $crate::arithmetic::vector::Isa, $($argument: $type),*) {
            use $crate::arithmetic::vector::{Kind, Vector};

            #[inline(always)]
            fn generic<V: Vector>($($argument: $type),*) {
                for step in 0..$crate::arithmetic::places::ABREAST / V::WIDTH {
                    let $at = step * V::WIDTH;
                    $body
                }
            }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2")]
            fn avx2($($argument: $type),*) {
                generic::<std::arch::x86_64::__m256i>($($argument),*)
            }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx512f")]
            fn avx512($($argument: $type),*) {
                generic::<std::arch::x86_64::__m512i>($($argument),*)
            }
            match isa.kind() {
                Kind::Portable => generic::<u64>($($argument),*),
                // SAFETY: an `Isa` of this kind exists only if the processor has the instructions.
                #[cfg(target_arch = "x86_64")]
                Kind::Avx2 => unsafe { avx2($($argument),*) },
                // SAFETY: as above.
                #[cfg(target_arch = "x86_64")]
                Kind::Avx512 => unsafe { avx512($($argument),*) },
                #[cfg(target_arch = "aarch64")]
                Kind::Neon => generic::<$crate::arithmetic::vector::Neon>($($argument),*),
            }
        }
    };
}
pub(super) use in_each_lane;

/// Makes `places` so many zeros.
pub(super) fn clear(places: &mut Vec<Place>, length: usize) {
    places.clear();
    places.resize(length, Place::default());
}

/// Writes `values` into one lane.
#[inline]
pub(super) fn fill_lane(places: &mut [Place], lane: usize, values: impl IntoIterator<Item = u64>) {
    for (place, value) in places.iter_mut().zip(values) {
        place.0[lane] = value;
    }
}

/// The values in one lane.
#[inline]
pub(super) fn lane_of(
    places: &[Place],
    lane: usize,
) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
    places.iter().map(move |place| place.0[lane])
}

in_each_lane! {
    /// Cuts `words` into `digits` of so many `bits`. The words must reach as far as the digits do.
    pub(super) fn split[at](words: &[Place], bits: usize, digits: &mut [Place]) {
        let mask = V::splat((1 << bits) - 1);
        for (index, digit) in digits.iter_mut().enumerate() {
            let word = index * bits / 64;
            let shift = index * bits % 64;
            let mut value = words[word].get::<V>(at).shift_right(V::splat(shift as u64));
            if shift + bits > 64 {
                value = value.or(words[word + 1].get::<V>(at).shift_left(V::splat(64 - shift as u64)));
            }
            digit.set(at, value.and(mask));
        }
    }
}

in_each_lane! {
    /// Turns lazy sums into digits of so many `bits`. The last carry is dropped.
    pub(super) fn carry[at](sums: &mut [Place], bits: usize) {
        let mask = V::splat((1 << bits) - 1);
        let mut carry = V::splat(0);
        for sum in sums.iter_mut() {
            let total = sum.get::<V>(at).add(carry);
            sum.set(at, total.and(mask));
            carry = total.shift_right(V::splat(bits as u64));
        }
    }
}

in_each_lane! {
    /// Adds `digits` of so many `bits` to `words`, which start as zeros and must reach as far as the digits do.
    pub(super) fn join[at](digits: &[Place], bits: usize, words: &mut [Place]) {
        for (index, digit) in digits.iter().enumerate() {
            let word = index * bits / 64;
            let shift = index * bits % 64;
            let digit = digit.get::<V>(at);
            let joined = words[word].get::<V>(at).or(digit.shift_left(V::splat(shift as u64)));
            words[word].set(at, joined);
            if shift + bits > 64 {
                words[word + 1].set(at, digit.shift_right(V::splat(64 - shift as u64)));
            }
        }
    }
}

/// The digits of one number, of so many `bits`. Zeros follow without end.
pub(super) fn digits_of(words: &[u64], bits: usize) -> impl Iterator<Item = u32> {
    let word = |place: usize| u128::from(words.get(place).copied().unwrap_or(0));
    (0..).step_by(bits).map(move |start: usize| {
        let window = word(start / 64) | word(start / 64 + 1) << 64;
        ((window >> (start % 64)) as u64 & ((1 << bits) - 1)) as u32
    })
}

/// Big numbers as rows of digits, the lowest first.
#[derive(Default)]
pub(super) struct Matrix {
    rows: usize,
    tiles: Vec<Tile>,
}

/// Neighbouring columns.
struct Tile {
    /// The first row that reaches them.
    first: usize,
    rows: Vec<[u32; TILE]>,
}

impl Matrix {
    /// Adds a row, which is no shorter than the last.
    pub(super) fn push(&mut self, digits: &[u32]) {
        debug_assert!(digits.len().div_ceil(TILE) >= self.tiles.len());
        self.tiles
            .resize_with(digits.len().div_ceil(TILE), || Tile {
                first: self.rows,
                rows: Vec::new(),
            });
        for (tile, digits) in self.tiles.iter_mut().zip(digits.chunks(TILE)) {
            tile.rows.push(std::array::from_fn(|column| {
                digits.get(column).copied().unwrap_or(0)
            }));
        }
        self.rows += 1;
    }

    pub(super) fn tiles(&self) -> usize {
        self.tiles.len()
    }

    /// Makes `sums` the lazy sums of the rows times their `factors`, in the columns of these `tiles`. Missing factors
    /// are zero. The caller's digits must be so short that no sum overflows.
    pub(super) fn combine(
        &self,
        isa: Isa,
        factors: &[Place],
        tiles: Range<usize>,
        sums: &mut Vec<Place>,
    ) {
        sums.resize(tiles.len() * TILE, Place::default());
        combine(isa, factors, &self.tiles[tiles], sums.as_chunks_mut().0);
    }
}

in_each_lane! {
    fn combine[at](factors: &[Place], tiles: &[Tile], sums: &mut [[Place; TILE]]) {
        for (tile, sums) in tiles.iter().zip(sums.iter_mut()) {
            let mut totals = [V::splat(0); TILE];
            for (factor, row) in factors[tile.first.min(factors.len())..].iter().zip(&tile.rows) {
                let factor = factor.get::<V>(at);
                for column in 0..TILE {
                    totals[column] = totals[column].add(factor.mul_low(V::splat_low(row[column])));
                }
            }
            for column in 0..TILE {
                sums[column].set(at, totals[column]);
            }
        }
    }
}
