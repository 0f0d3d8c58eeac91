//! Internal routines on prepared input. Each workload is a closure to be timed.
//!
//! They need the crate's private items, so the feature `benchmarks` compiles this file into it. No part of the API.

use std::hint::black_box;

use num_bigint::{BigInt, BigUint};
use num_traits::One;
use rand::{Rng, SeedableRng, rngs::SmallRng};

use crate::arithmetic::crt::{MARGIN, Remainders};
use crate::arithmetic::euclid::reconstruct;
use crate::arithmetic::{Coefficient, Isa, LANES, Lanes, Moduli, Scalar, Wide, is_prime};
use crate::runtime::{Options, run};

/// A name, and the work.
pub type Workload = (String, Box<dyn FnMut()>);

/// The units that one pass of the elimination kernel takes.
const UNITS: usize = 8;

/// The products that each entry of an [elimination step](elimination_steps) takes.
pub const PRODUCTS_FOR_AN_ENTRY: usize = UNITS * LANES;

fn primes(count: usize) -> Vec<u32> {
    (1 << 30..).filter(|&n| is_prime(n)).take(count).collect()
}

/// The elimination step of a full tile with so many `entries`, on each instruction set: as in learning and as in
/// replay.
pub fn elimination_steps(entries: usize) -> Vec<Workload> {
    fn step<C: Coefficient + 'static>(moduli: Moduli, row: Vec<C>) -> Box<dyn FnMut()> {
        let mut rng = SmallRng::seed_from_u64(0);
        let len = row.len();
        let terms: Vec<u32> = (0..len).map(|_| rng.random_range(0..len as u32)).collect();
        let factors = vec![Lanes::splat(1 << 30); UNITS * len];
        let mut sums = [Wide::default(); UNITS];
        Box::new(move || {
            let operands = |term: u32| (&row[term as usize], UNITS * term as usize);
            moduli.gather(&terms, operands, black_box(&factors), black_box(&mut sums));
        })
    }
    let row: Vec<u32> = (1 << 29..).take(entries).collect();
    let on = |isa: Isa| {
        let one_prime = step(Moduli::with_isa(&primes(1), isa), row.clone());
        let all_primes = step(
            Moduli::with_isa(&primes(LANES), isa),
            row.iter().map(|&c| Lanes::splat(c)).collect(),
        );
        [
            (format!("16 rows/{isa:?}"), one_prime),
            (format!("16 primes/{isa:?}"), all_primes),
        ]
    };
    Isa::available().flat_map(on).collect()
}

/// The way back from residues at `count` primes to a fraction that needs nearly all of them.
pub fn reconstructions(count: usize) -> Vec<Workload> {
    let exponent = (count as u32 * 30 - 2 * MARGIN as u32) / 4;
    let (numerator, denominator) = (
        BigUint::from(5_u32).pow(exponent),
        BigUint::from(3_u32).pow(exponent),
    );
    let fraction = [Scalar::fraction(
        BigInt::from(numerator.clone()),
        denominator.clone(),
    )];
    let lift = |known: BigUint| -> Box<dyn FnMut()> {
        let remainders = run(&Options::new(), |context| {
            Remainders::new(context, primes(count))
        })
        .expect("no limit is set");
        let residues: Vec<Lanes> = remainders
            .moduli()
            .iter()
            .map(|moduli| moduli.residues(&fraction).0[0])
            .collect();
        let mut running = remainders.denominator(known.clone());
        Box::new(move || {
            if running.value != known {
                running = remainders.denominator(known.clone());
            }
            black_box(
                remainders
                    .lift(residues.iter().copied(), &mut running)
                    .expect("the primes suffice"),
            );
        })
    };
    let modulus: BigUint = primes(count).into_iter().product();
    let residue = numerator
        * denominator
            .modinv(&modulus)
            .expect("3 is none of the primes")
        % &modulus;
    let lattice = move || {
        drop(black_box(
            reconstruct(&modulus, &residue, MARGIN).expect("the primes suffice"),
        ))
    };
    vec![
        (
            format!("known denominator/{count} primes"),
            lift(denominator),
        ),
        (
            format!("new denominator/{count} primes"),
            lift(BigUint::one()),
        ),
        (
            format!("lattice reduction alone/{count} primes"),
            Box::new(lattice),
        ),
    ]
}
