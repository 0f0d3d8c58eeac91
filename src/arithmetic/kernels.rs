//! The inner loops. Each is written once, over [`Vector`], and compiled for every instruction set.
//!
//! An accumulator stays below `p * 2^32`. A product of a residue and a 32-bit number is below that too, so their sum
//! fits a word, and one conditional subtraction restores the bound.

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::{__m256i, __m512i};

use super::lanes::{Lanes, Moduli, Wide};
#[cfg(target_arch = "aarch64")]
use super::vector::Neon;
use super::vector::{Kind, Vector};

/// The most sums that [`Moduli::gather`] keeps in registers.
pub(crate) const GATHER: usize = 8;

/// What [`Moduli::gather`] multiplies: a row of the table of factors, and a coefficient.
#[derive(Clone, Copy, Default)]
pub(crate) struct Term(u64);

impl Term {
    /// Both numbers are below 2^32.
    #[inline(always)]
    pub(crate) fn new(source: usize, position: usize) -> Self {
        Self((source as u64) << 32 | position as u64)
    }

    #[inline(always)]
    pub(crate) fn source(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline(always)]
    pub(crate) fn position(self) -> usize {
        self.0 as u32 as usize
    }
}

/// A factor in a kernel: one number for all lanes, or one for each.
pub(crate) trait Coefficient: Copy + Default + Send + Sync {
    /// The even and the odd lanes from word `at` on, in the low halves of two vectors.
    #[expect(private_bounds, reason = "only the kernels call this")]
    fn halves<V: Vector>(&self, at: usize) -> [V; 2];
}

impl Coefficient for u32 {
    #[inline(always)]
    #[expect(private_bounds, reason = "only the kernels call this")]
    fn halves<V: Vector>(&self, _: usize) -> [V; 2] {
        [V::splat_low(*self); 2]
    }
}

impl Coefficient for Lanes {
    #[inline(always)]
    #[expect(private_bounds, reason = "only the kernels call this")]
    fn halves<V: Vector>(&self, at: usize) -> [V; 2] {
        let packed = V::load(&self.0[at..]);
        [packed, packed.high_half()]
    }
}

/// `sum += a * b`, where `bounds` holds `p * 2^32`.
#[inline(always)]
fn accumulate<V: Vector>(
    sum: &mut Wide,
    a: &impl Coefficient,
    b: &impl Coefficient,
    bounds: &Wide,
) {
    for at in (0..8 / V::WIDTH).map(|step| step * V::WIDTH) {
        let (a, b) = (a.halves::<V>(at), b.halves::<V>(at));
        for parity in 0..2 {
            let total = V::load(&sum.0[parity][at..]).add(a[parity].mul_low(b[parity]));
            total
                .fold(V::load(&bounds.0[parity][at..]))
                .store(&mut sum.0[parity][at..]);
        }
    }
}

#[inline(always)]
fn bounds<V: Vector>(moduli: &Moduli) -> Wide {
    let mut bounds = Wide::default();
    for at in (0..8 / V::WIDTH).map(|step| step * V::WIDTH) {
        for parity in 0..2 {
            V::load(&moduli.wide_primes.0[parity][at..])
                .to_high_half()
                .store(&mut bounds.0[parity][at..]);
        }
    }
    bounds
}

/// Barrett reduction of `x < p * 2^32`. The three truncations leave the quotient short by less than 2, 2 and 1.
#[inline(always)]
fn barrett<V: Vector>(moduli: &Moduli, x: V, parity: usize, at: usize) -> V {
    let prime = V::load(&moduli.wide_primes.0[parity][at..]);
    let top = x.shift_right(V::load(&moduli.bits.0[parity][at..]));
    let quotient = top
        .mul_low(V::load(&moduli.reciprocals.0[parity][at..]))
        .shift_right(V::splat(31));
    let twice = prime.add(prime);
    x.sub(quotient.mul_low(prime))
        .fold(twice)
        .fold(twice)
        .fold(prime)
}

#[inline(always)]
fn reduce<V: Vector>(moduli: &Moduli, sum: &Wide) -> Lanes {
    let mut result = Lanes::default();
    for at in (0..8 / V::WIDTH).map(|step| step * V::WIDTH) {
        let even = barrett(moduli, V::load(&sum.0[0][at..]), 0, at);
        let odd = barrett(moduli, V::load(&sum.0[1][at..]), 1, at);
        even.or(odd.to_high_half()).store(&mut result.0[at..]);
    }
    result
}

/// `a * b + c`, where `a` may be any 32-bit number and `b` may equal `p`, but not both.
#[inline(always)]
fn mul_add<V: Vector>(moduli: &Moduli, a: &impl Coefficient, b: &Lanes, c: &Lanes) -> Lanes {
    let mut sum = Wide::default();
    for at in (0..8 / V::WIDTH).map(|step| step * V::WIDTH) {
        let (a, b, c) = (a.halves::<V>(at), b.halves::<V>(at), V::load(&c.0[at..]));
        a[0].mul_low(b[0])
            .add(c.to_high_half().high_half())
            .store(&mut sum.0[0][at..]);
        a[1].mul_low(b[1])
            .add(c.high_half())
            .store(&mut sum.0[1][at..]);
    }
    reduce::<V>(moduli, &sum)
}

/// A loop up to [`GATHER`] that is written out, since only then do the sums stay in registers.
macro_rules! unrolled {
    (for $index:ident in 0..$count:ident $body:block) => { unrolled!($index $count $body 0 1 2 3 4 5 6 7) };
    ($index:ident $count:ident $body:block $($value:literal)*) => {$({
        let $index = $value;
        if $index < $count $body
    })*};
}

/// [`Moduli::gather`] for `N` sums.
#[inline(always)]
fn gather<'a, C: Coefficient + 'a, V: Vector, const N: usize>(
    moduli: &Moduli,
    terms: &[Term],
    coefficient: impl Fn(Term) -> &'a C,
    factors: &[Lanes],
    sums: &mut [Wide],
) {
    let (bounds, factors, sums) = (
        bounds::<V>(moduli),
        factors.as_chunks::<N>().0,
        &mut sums[..N],
    );
    let operands = |term: Term| (coefficient(term), &factors[term.source()]);
    let (pairs, rest) = terms.as_chunks::<2>();
    for at in (0..8 / V::WIDTH).map(|step| step * V::WIDTH) {
        let bound = [V::load(&bounds.0[0][at..]), V::load(&bounds.0[1][at..])];
        let mut totals = [[V::splat(0); 2]; N];
        unrolled!(for k in 0..N {
            totals[k] = [V::load(&sums[k].0[0][at..]), V::load(&sums[k].0[1][at..])];
        });
        // Two products of residues together are still below `p * 2^32`.
        for &[first, second] in pairs {
            let ((a, x), (b, y)) = (operands(first), operands(second));
            let (a, b) = (a.halves::<V>(at), b.halves::<V>(at));
            unrolled!(for k in 0..N {
                let (x, y) = (x[k].halves::<V>(at), y[k].halves::<V>(at));
                for half in 0..2 {
                    let products = a[half].mul_low(x[half]).add(b[half].mul_low(y[half]));
                    totals[k][half] = totals[k][half].add(products).fold(bound[half]);
                }
            });
        }
        unrolled!(for k in 0..N {
            totals[k][0].store(&mut sums[k].0[0][at..]);
            totals[k][1].store(&mut sums[k].0[1][at..]);
        });
    }
    for (a, x) in rest.iter().copied().map(operands) {
        for (sum, x) in sums.iter_mut().zip(x) {
            accumulate::<V>(sum, a, x, &bounds);
        }
    }
}

#[inline(always)]
fn is_zero<V: Vector>(even: &[u64; 8], odd: &[u64; 8]) -> bool {
    let mut any = V::splat(0);
    for at in (0..8 / V::WIDTH).map(|step| step * V::WIDTH) {
        any = any.or(V::load(&even[at..])).or(V::load(&odd[at..]));
    }
    any.is_zero()
}

/// Makes each body a method of [`Moduli`] that runs with `V` as the processor's vector.
macro_rules! kernels {
    ($($(#[$doc:meta])* fn $name:ident[$($generics:tt)*]($moduli:ident $(, $argument:ident: $type:ty)* $(,)?)
        -> $result:ty $body:block)*) => {
        impl Moduli {$(
            $(#[$doc])*
            #[inline]
            pub(crate) fn $name<$($generics)*>(&self $(, $argument: $type)*) -> $result {
                #[inline(always)]
                fn generic<$($generics)* V: Vector>($moduli: &Moduli $(, $argument: $type)*) -> $result $body

                kernels!(@compile avx2 "avx2" __m256i [$($generics)*] ($($argument: $type),*) $result);
                kernels!(@compile avx512 "avx512f" __m512i [$($generics)*] ($($argument: $type),*) $result);
                match self.isa.kind() {
                    Kind::Portable => kernels!(@call u64 [$($generics)*] self $(, $argument)*),
                    // SAFETY: an `Isa` of this kind exists only if the processor has the instructions.
                    #[cfg(target_arch = "x86_64")]
                    Kind::Avx2 => unsafe { avx2(self $(, $argument)*) },
                    // SAFETY: as above.
                    #[cfg(target_arch = "x86_64")]
                    Kind::Avx512 => unsafe { avx512(self $(, $argument)*) },
                    #[cfg(target_arch = "aarch64")]
                    Kind::Neon => kernels!(@call Neon [$($generics)*] self $(, $argument)*),
                }
            }
        )*}
    };
    (@compile $name:ident $feature:literal $vector:ident [$($generics:tt)*] ($($argument:ident: $type:ty),*)
        $result:ty) => {
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = $feature)]
        fn $name<$($generics)*>(moduli: &Moduli $(, $argument: $type)*) -> $result {
            kernels!(@call $vector [$($generics)*] moduli $(, $argument)*)
        }
    };
    (@call $vector:ident [$($lifetime:lifetime,)? C: $($bound:tt)*] $($argument:expr),*) => {
        generic::<C, $vector>($($argument),*)
    };
    (@call $vector:ident [$($lifetime:lifetime,)?] $($argument:expr),*) => {
        generic::<$vector>($($argument),*)
    };
}

kernels! {
    /// `a * b + c`
    fn mul_add[C: Coefficient,](moduli, a: &C, b: &Lanes, c: &Lanes) -> Lanes {
        mul_add::<V>(moduli, a, b, c)
    }

    /// `sums[k] += c * factor` for each entry `(k, c)`: the elimination step for one row of sums.
    fn scatter['a, C: Coefficient + 'a,](
        moduli,
        sums: &mut [Wide],
        entries: impl Iterator<Item = (usize, &'a C)>,
        factor: &Lanes,
    ) -> () {
        let (bounds, factor) = (bounds::<V>(moduli), *factor);
        for (index, coefficient) in entries {
            accumulate::<V>(&mut sums[index], coefficient, &factor, &bounds);
        }
    }

    /// The elimination step for one column of up to [`GATHER`] sums. Each gains the coefficient of every term times a
    /// factor. `factors` has a row for each source, with an entry for each sum.
    fn gather['a, C: Coefficient + 'a,](
        moduli,
        terms: &[Term],
        coefficient: impl Fn(Term) -> &'a C,
        factors: &[Lanes],
        sums: &mut [Wide],
    ) -> () {
        match sums.len() {
            1 => gather::<C, V, 1>(moduli, terms, coefficient, factors, sums),
            2 => gather::<C, V, 2>(moduli, terms, coefficient, factors, sums),
            3 => gather::<C, V, 3>(moduli, terms, coefficient, factors, sums),
            4 => gather::<C, V, 4>(moduli, terms, coefficient, factors, sums),
            5 => gather::<C, V, 5>(moduli, terms, coefficient, factors, sums),
            6 => gather::<C, V, 6>(moduli, terms, coefficient, factors, sums),
            7 => gather::<C, V, 7>(moduli, terms, coefficient, factors, sums),
            8 => gather::<C, V, 8>(moduli, terms, coefficient, factors, sums),
            count => panic!("{count} sums cannot be gathered at once"),
        }
    }

    /// Reduces `sums` into `values`, and clears them. Returns a bit for each value that is not zero.
    fn take[](moduli, sums: &mut [Wide], values: &mut [Lanes]) -> u16 {
        let mut present = 0;
        for (index, (sum, value)) in sums.iter_mut().zip(values).enumerate() {
            *value = Lanes::default();
            if !is_zero::<V>(&sum.0[0], &sum.0[1]) {
                *value = reduce::<V>(moduli, sum);
                *sum = Wide::default();
                present |= u16::from(!is_zero::<V>(&value.0, &value.0)) << index;
            }
        }
        present
    }

    /// Multiplies each value by `factor`.
    fn scale[C: Coefficient,](moduli, values: &mut [Lanes], factor: &C) -> () {
        for value in values {
            *value = mul_add::<V>(moduli, factor, value, &Lanes::default());
        }
    }

    /// `values[k] += a * b` for each entry `(k, a, b)`.
    fn add_products['a,](
        moduli,
        values: &mut [Lanes],
        entries: impl Iterator<Item = (usize, &'a Lanes, &'a Lanes)>,
    ) -> () {
        for (index, a, b) in entries {
            values[index] = mul_add::<V>(moduli, a, b, &values[index]);
        }
    }

    /// The products `a * b`.
    fn products['a,](moduli, factors: impl Iterator<Item = (&'a Lanes, &'a Lanes)>, result: &mut Vec<Lanes>) -> () {
        for (a, b) in factors {
            result.push(mul_add::<V>(moduli, a, b, &Lanes::default()));
        }
    }

    /// `value += value[lane] * factor` for each value: an elimination step between lanes of one prime.
    fn eliminate_lane[](moduli, values: &mut [Lanes], lane: usize, factor: &Lanes) -> () {
        for value in values {
            let pivot = value.get(lane);
            if pivot != 0 {
                *value = mul_add::<V>(moduli, &pivot, factor, value);
            }
        }
    }

    /// The sum of the products `a * b`.
    fn dot['a,](moduli, factors: impl Iterator<Item = (u32, &'a Lanes)>) -> Lanes {
        let (bounds, mut sum) = (bounds::<V>(moduli), Wide::default());
        for (a, b) in factors {
            accumulate::<V>(&mut sum, &a, b, &bounds);
        }
        reduce::<V>(moduli, &sum)
    }

    /// The same, where both factors differ from lane to lane.
    fn sum_of_products['a,](moduli, factors: impl Iterator<Item = [&'a Lanes; 2]>) -> Lanes {
        let (bounds, mut sum) = (bounds::<V>(moduli), Wide::default());
        for [a, b] in factors {
            accumulate::<V>(&mut sum, a, b, &bounds);
        }
        reduce::<V>(moduli, &sum)
    }

    /// The sum of the halves of `words`, each times its power.
    fn evaluate_words[](moduli, words: impl Iterator<Item = u64>, powers: &[[Lanes; 2]]) -> Lanes {
        let (bounds, mut low_sum, mut high_sum) = (bounds::<V>(moduli), Wide::default(), Wide::default());
        for (word, [low, high]) in words.zip(powers) {
            accumulate::<V>(&mut low_sum, &(word as u32), low, &bounds);
            accumulate::<V>(&mut high_sum, &((word >> 32) as u32), high, &bounds);
        }
        accumulate::<V>(&mut low_sum, &1_u32, &reduce::<V>(moduli, &high_sum), &bounds);
        reduce::<V>(moduli, &low_sum)
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;
    use crate::arithmetic::{Isa, LANES, Scalar};

    const PRIMES: [u32; 9] = [
        2,
        3,
        5,
        257,
        65521,
        65537,
        1_073_741_827,
        2_147_483_629,
        2_147_483_647,
    ];

    /// Runs `test` on each instruction set, with residues that are often the largest possible.
    fn on_every_isa(test: impl Fn(&Moduli, &[Lanes])) {
        for isa in Isa::available() {
            let moduli = Moduli::with_isa(&PRIMES, isa);
            let rng = &mut SmallRng::seed_from_u64(4);
            let mut value = || {
                let draws: [u32; LANES] = rng.random();
                let residue =
                    |draw: u32, p: u32| [0, p - 1, p - 1, draw % p][(draw >> 30) as usize];
                Lanes::from_fn(|lane| residue(draws[lane], moduli.prime(lane).0))
            };
            test(&moduli, &(0..600).map(|_| value()).collect::<Vec<_>>());
        }
    }

    #[test]
    fn products_and_inverses_agree_with_scalars() {
        on_every_isa(|moduli, values| {
            for [a, b, c] in values.as_chunks().0 {
                let expected = |k: usize| {
                    moduli
                        .prime(k)
                        .add(moduli.prime(k).mul(a.get(k), b.get(k)), c.get(k))
                };
                assert_eq!(moduli.mul_add(a, b, c), Lanes::from_fn(expected));
                assert_eq!(
                    moduli.mul(&u32::MAX, b),
                    Lanes::from_fn(|k| moduli.prime(k).mul(u32::MAX, b.get(k)))
                );
                assert_eq!(
                    moduli.neg(a),
                    Lanes::from_fn(|k| moduli.prime(k).neg(a.get(k)))
                );
                assert_eq!(
                    moduli.inverse(a),
                    Lanes::from_fn(|k| moduli.prime(k).inverse(a.get(k)))
                );
            }
        });
    }

    #[test]
    fn long_sums_do_not_overflow() {
        on_every_isa(|moduli, values| {
            let (mut sums, mut expected, mut taken) =
                ([Wide::default(); 3], Lanes::default(), [values[0]; 3]);
            for [a, b] in values.as_chunks().0 {
                moduli.scatter(&mut sums, [(2, a), (1, a)].into_iter(), b);
                moduli.scatter(&mut sums, [(1, a)].into_iter(), &moduli.complement(b));
                expected = moduli.mul_add(a, b, &expected);
                assert_eq!(
                    moduli.take(&mut sums.clone(), &mut taken),
                    u16::from(!expected.is_zero()) << 2
                );
                assert_eq!(taken, [Lanes::default(), Lanes::default(), expected]);
            }
            let sum = values.iter().fold(Lanes::default(), |sum, value| {
                moduli.mul_add(&u32::MAX, value, &sum)
            });
            assert_eq!(
                moduli.dot(values.iter().map(|value| (u32::MAX, value))),
                sum
            );
        });
    }

    #[test]
    fn gathered_sums_agree_with_single_products() {
        on_every_isa(|moduli, values| {
            for (width, count) in
                (1..=GATHER).flat_map(|width| [0, 1, 2, 599, 600].map(|count| (width, count)))
            {
                let terms: Vec<Term> = (0..count)
                    .map(|i| Term::new(i * 7 % (values.len() / width), i))
                    .collect();
                let (mut sums, mut taken) =
                    (vec![Wide::default(); width], vec![Lanes::default(); width]);
                for part in terms.chunks(301) {
                    moduli.gather(part, |term| &values[term.position()], values, &mut sums);
                }
                moduli.take(&mut sums, &mut taken);
                let sum = |k: usize| {
                    let add = |sum, t: &Term| {
                        moduli.mul_add(&values[t.position()], &values[t.source() * width + k], &sum)
                    };
                    terms.iter().fold(Lanes::default(), add)
                };
                assert_eq!(
                    taken,
                    (0..width).map(sum).collect::<Vec<_>>(),
                    "{width} {count}"
                );
            }
        });
    }

    #[test]
    fn residues_of_fractions_agree_with_scalars() {
        on_every_isa(|moduli, _| {
            let big = -BigInt::from(7).pow(500);
            let values = [
                Scalar::from(i64::MIN),
                Scalar::fraction(big.clone(), 771_u32.into()),
                big.into(),
            ];
            let (residues, undefined) = moduli.residues(&values);
            assert_eq!(undefined, 0b1010, "771 = 3 * 257");
            for lane in (0..LANES).filter(|lane| undefined >> lane & 1 == 0) {
                for (value, residue) in values.iter().zip(&residues) {
                    assert_eq!(value.residue(moduli.prime(lane)), Some(residue.get(lane)));
                }
            }
        });
    }
}
