use num_bigint::BigInt;
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::*;
use crate::arithmetic::{Isa, LANES, Scalar, is_prime};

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
            let residue = |draw: u32, p: u32| [0, p - 1, p - 1, draw % p][(draw >> 30) as usize];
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
            let constant = Constant::of_lanes(moduli, *a);
            let mut sums = [*c];
            moduli.add_products(&mut sums, [(0, &constant, b)].into_iter());
            assert_eq!(sums, [Lanes::from_fn(expected)]);
            moduli.products(&mut sums, [(&constant, b)].into_iter());
            assert_eq!(sums, [moduli.mul(a, b)]);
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
        let mut sums = [Wide::default(); 3];
        let mut expected = Lanes::ZERO;
        for [a, b] in values.as_chunks().0 {
            moduli.scatter(&mut sums, [(2, a), (1, a)].into_iter(), b);
            moduli.scatter(&mut sums, [(1, a)].into_iter(), &moduli.complement(b));
            expected = moduli.mul_add(a, b, &expected);
            for (canceller, product) in [
                (None, moduli.neg(&expected)),
                (Some(b), moduli.mul(b, &expected)),
            ] {
                let mut factors = [values[0]; 3];
                let present = moduli.take_factors(&mut sums.clone(), canceller, &mut factors);
                assert_eq!(present, u32::from(!product.is_zero()) << 2);
                assert_eq!(factors, [Lanes::ZERO, Lanes::ZERO, product]);
            }
        }
        let add = |sum, value| moduli.mul_add(&u32::MAX, value, &sum);
        let terms = values.iter().map(|value| (u32::MAX, value));
        assert_eq!(moduli.dot(terms), values.iter().fold(Lanes::ZERO, add));
    });
}

#[test]
fn gathered_sums_agree_with_single_products() {
    on_every_isa(|moduli, values| {
        for width in (1..=9).chain([21]) {
            for count in [0, 1, 2, 599, 600] {
                let terms: Vec<u32> = (0..count).collect();
                let operands = |term: u32| (&values[term as usize], term as usize * 7 % 500);
                let mut sums = vec![Wide::default(); width];
                let mut totals = values[..width].to_vec();
                for part in terms.chunks(301) {
                    moduli.gather(part, operands, values, &mut sums);
                }
                moduli.settle(&mut sums, &mut totals);

                let mut expected = values[..width].to_vec();
                for (coefficient, first) in terms.into_iter().map(operands) {
                    for (total, factor) in expected.iter_mut().zip(&values[first..]) {
                        *total = moduli.mul_add(coefficient, factor, total);
                    }
                }
                assert_eq!(totals, expected, "{width} {count}");
            }
        }
    });
}

#[test]
fn a_burst_of_the_largest_products_fits_a_word() {
    // The primes on both sides of each change in the length of a burst.
    let mut primes = PRIMES.to_vec();
    for burst in 3..=8_u64 {
        let edge = ((1 << 63) / burst).isqrt() as u32;
        primes.extend((0..=edge).rev().find(|&number| is_prime(number)));
        primes.extend((edge + 1..).find(|&number| is_prime(number)));
    }
    for isa in Isa::available() {
        for &prime in &primes {
            let moduli = Moduli::with_isa(&[prime], isa);
            let largest = prime - 1;
            for count in 0..100 {
                let mut sums = [Wide::default()];
                let mut totals = [Lanes::ZERO];
                let factors = [Lanes::splat(largest)];
                moduli.gather(&vec![0; count], |_| (&largest, 0), &factors, &mut sums);
                moduli.settle(&mut sums, &mut totals);
                assert_eq!(totals, [Lanes::splat(count as u32 % prime)], "{prime}");
            }
        }
    }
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

#[test]
fn cap_on_the_bits_selects_each_instruction_set() {
    for isa in Isa::available() {
        assert_eq!(Isa::best_within(isa.bits()), isa);
    }
    assert_eq!(Isa::best_within(0).bits(), 64);
}
