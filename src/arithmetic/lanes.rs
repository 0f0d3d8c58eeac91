//! Sixteen residues at once: sixteen rows modulo one prime, or one row modulo sixteen primes.

use super::functions::LanePowers;
use super::vector::Isa;
use super::{Prime, Scalar};

pub(crate) const LANES: usize = 16;

/// A set of lanes, as bits.
pub(crate) type LaneMask = u16;

/// A residue in each lane.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub(crate) struct Lanes(pub(crate) [u32; LANES]);

/// A word for each lane: first those of the even lanes, then those of the odd ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub(crate) struct Wide(pub(super) [[u64; 8]; 2]);

impl Lanes {
    pub(crate) const ZERO: Self = Self([0; LANES]);
    pub(crate) const ONE: Self = Self([1; LANES]);

    #[inline]
    pub(crate) fn from_fn(value: impl Fn(usize) -> u32) -> Self {
        Self(std::array::from_fn(value))
    }

    #[inline]
    pub(crate) fn splat(value: u32) -> Self {
        Self([value; LANES])
    }

    #[inline]
    pub(crate) fn get(&self, lane: usize) -> u32 {
        self.0[lane]
    }

    #[inline]
    pub(crate) fn to_array(self) -> [u32; LANES] {
        self.0
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |any, value| any | value) == 0
    }

    /// The lanes that are not zero.
    #[inline]
    pub(crate) fn mask(&self) -> LaneMask {
        let mut mask = 0;
        for (lane, &value) in self.0.iter().enumerate() {
            mask |= LaneMask::from(value != 0) << lane;
        }
        mask
    }
}

impl Wide {
    #[inline]
    pub(crate) fn set(&mut self, lane: usize, value: u32) {
        self.0[lane % 2][lane / 2] = value.into();
    }

    #[inline]
    pub(crate) fn from_fn(value: impl Fn(usize) -> u64) -> Self {
        let half = |parity: usize| std::array::from_fn(|word| value(2 * word + parity));
        Self([half(0), half(1)])
    }
}

/// The lanes of a mask, in rising order.
pub(crate) fn lanes_of(mask: LaneMask) -> impl Iterator<Item = usize> + Clone {
    let rest = std::iter::successors(Some(mask), |rest| Some(rest & rest.wrapping_sub(1)));
    rest.take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

/// A prime for each lane, with what Barrett reduction needs. The kernels are its methods.
#[derive(Clone)]
pub(crate) struct Moduli {
    pub(super) isa: Isa,
    pub(super) primes: Lanes,
    pub(super) wide_primes: Wide,
    /// The least `k` with `p <= 2^k`.
    pub(super) bits: Wide,
    /// `2^(31 + k) / p`, which is below 2^32.
    pub(super) reciprocals: Wide,
    /// `p * 2^32`, which every sum stays below between two kernels.
    pub(super) bounds: Wide,
    /// A multiple of `p` up to twice that and up to 2^63, which a sum stays below between two bursts of products.
    pub(super) lazy_bounds: Wide,
    /// So many products together are at most the lazy bound.
    pub(super) burst: usize,
    pub(super) least_prime: u32,
    /// The value of each parameter.
    pub(super) point: Vec<Lanes>,
}

impl Moduli {
    /// From 1 to 16 primes. The last one fills the remaining lanes.
    pub(crate) fn new(primes: &[u32]) -> Self {
        Self::with_isa(primes, Isa::best())
    }

    pub(crate) fn with_isa(primes: &[u32], isa: Isa) -> Self {
        let prime = |lane: usize| primes[lane.min(primes.len() - 1)];
        let bits = |lane: usize| u64::from(prime(lane).next_power_of_two().trailing_zeros());
        let wide = |lane: usize| u64::from(prime(lane));
        let lazy_bound = |lane: usize| wide(lane) * ((1 << 63) / wide(lane)).min(1 << 33);
        let burst = |lane: usize| lazy_bound(lane) / wide(lane).pow(2);
        Self {
            isa,
            bounds: Wide::from_fn(|lane| wide(lane) << 32),
            lazy_bounds: Wide::from_fn(lazy_bound),
            burst: (0..LANES).map(burst).fold(u32::MAX.into(), u64::min) as usize,
            primes: Lanes::from_fn(prime),
            wide_primes: Wide::from_fn(wide),
            bits: Wide::from_fn(bits),
            reciprocals: Wide::from_fn(|lane| (1 << (31 + bits(lane))) / wide(lane)),
            least_prime: primes.iter().copied().min().unwrap_or(0),
            point: Vec::new(),
        }
    }

    /// The same primes, with a value for each parameter.
    pub(crate) fn at(self, point: Vec<Lanes>) -> Self {
        Self { point, ..self }
    }

    pub(crate) fn prime(&self, lane: usize) -> Prime {
        Prime(self.primes.get(lane))
    }

    #[inline]
    pub(crate) fn mul<C: super::Coefficient>(&self, a: &C, b: &Lanes) -> Lanes {
        self.mul_add(a, b, &Lanes::default())
    }

    /// Minus `a`, as a number from 1 to `p`: a fit factor for the kernels, but no reduced residue.
    #[inline]
    pub(crate) fn complement(&self, a: &Lanes) -> Lanes {
        Lanes::from_fn(|lane| self.primes.0[lane] - a.0[lane])
    }

    #[inline]
    pub(crate) fn neg(&self, a: &Lanes) -> Lanes {
        self.mul(&1, &self.complement(a))
    }

    /// The inverses, by Fermat's theorem; 0 stays 0.
    pub(crate) fn inverse(&self, a: &Lanes) -> Lanes {
        if self.primes == Lanes::splat(self.least_prime) {
            return inverses_at_one_prime(Prime(self.least_prime), a);
        }
        let exponents = self.primes.to_array().map(|prime| (prime - 2).max(1));
        let one = Lanes::splat(1);
        let square = self.mul(a, a);
        let powers = [one, *a, square, self.mul(&square, a)].map(Lanes::to_array);
        (0..16).rev().fold(one, |power, digit| {
            let square = self.mul(&power, &power);
            let factor =
                Lanes::from_fn(|lane| powers[(exponents[lane] >> (2 * digit) & 3) as usize][lane]);
            self.mul(&self.mul(&square, &square), &factor)
        })
    }

    /// The residues of coefficients, and the lanes in which one of the denominators vanishes.
    pub(crate) fn residues(&self, values: &[Scalar]) -> (Vec<Lanes>, LaneMask) {
        let mut powers = Powers::new(self);
        let mut parameters = LanePowers::new(self);
        let mut residues = Vec::with_capacity(values.len());
        // Montgomery's trick: one inversion serves all denominators.
        let mut denominators = Vec::new();
        let mut product = Lanes::splat(1);
        for (index, value) in values.iter().enumerate() {
            let (numerator, denominator) = match value {
                Scalar::Small(value) => (powers.reduce([value.unsigned_abs()].into_iter()), None),
                Scalar::Big(value) => {
                    let denominator = (!value.is_integer())
                        .then(|| powers.reduce(value.denom().iter_u64_digits()));
                    (powers.reduce(value.numer().iter_u64_digits()), denominator)
                }
                Scalar::Function(fraction) => parameters.fraction(&mut powers, fraction),
            };
            if let Some(denominator) = denominator {
                denominators.push((index, denominator, product));
                product = self.mul(&product, &denominator);
            }
            residues.push(if value.is_number() && value.is_negative() {
                self.neg(&numerator)
            } else {
                numerator
            });
        }
        let mut inverse = if denominators.is_empty() {
            product
        } else {
            self.inverse(&product)
        };
        for (index, denominator, before) in denominators.iter().rev() {
            residues[*index] = self.mul(&residues[*index], &self.mul(&inverse, before));
            inverse = self.mul(&inverse, denominator);
        }
        (residues, !product.mask())
    }
}

/// By Montgomery's trick, one inversion serves all lanes.
fn inverses_at_one_prime(prime: Prime, a: &Lanes) -> Lanes {
    let reduce = prime.reducer();
    let mut inverses = [0; LANES];
    let mut product = 1;
    let values = a.to_array().map(|value| reduce(value.into()));
    let mul = |a, b| reduce(u64::from(a) * u64::from(b));
    for (before, &value) in inverses
        .iter_mut()
        .zip(&values)
        .filter(|(_, value)| **value != 0)
    {
        (*before, product) = (product, mul(product, value));
    }
    let mut inverse = prime.inverse(product);
    for (before, &value) in inverses
        .iter_mut()
        .zip(&values)
        .rev()
        .filter(|(_, value)| **value != 0)
    {
        (*before, inverse) = (mul(inverse, *before), mul(inverse, value));
    }
    Lanes::from_fn(|lane| inverses[lane])
}

/// The powers of 2^32 in each lane, which turn a big integer into its residues by one dot product.
pub(crate) struct Powers<'a> {
    moduli: &'a Moduli,
    powers: Vec<[Lanes; 2]>,
}

impl<'a> Powers<'a> {
    pub(crate) fn new(moduli: &'a Moduli) -> Self {
        let half = moduli.mul(&(1_u32 << 16), &Lanes::splat(1));
        Self {
            moduli,
            powers: vec![[Lanes::splat(1), moduli.mul(&half, &half)]],
        }
    }

    /// The residues of the number with these words, the least significant first.
    pub(crate) fn reduce(&mut self, words: impl ExactSizeIterator<Item = u64>) -> Lanes {
        while self.powers.len() < words.len() {
            let base = &self.powers[0][1];
            let last = &self.powers[self.powers.len() - 1][1];
            let next = self.moduli.mul(last, base);
            self.powers.push([next, self.moduli.mul(&next, base)]);
        }
        self.moduli.evaluate_words(words, &self.powers)
    }
}
