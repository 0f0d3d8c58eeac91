//! Reading and printing. The time for each term should not depend on how many there are.

use std::hint::black_box;
use std::io;

use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use pbw::{Algebra, Element, Options};
use rand::{Rng, SeedableRng, rngs::SmallRng};

/// An element whose numerators have `bits` bits, over denominators that are as long and change every 20 terms.
fn element(algebra: &Algebra, terms: u32, bits: usize) -> Element {
    let mut rng = SmallRng::seed_from_u64(0);
    let term = |index: u32| {
        let numerator = BigUint::new((0..bits / 32).map(|_| rng.random::<u32>() | 1).collect());
        let denominator = BigInt::from(1) << (bits - 1 - index as usize / 20 % (bits / 2));
        (
            [0, 5, 10, 15].map(|shift| index >> shift & 31),
            0,
            BigRational::new_raw(numerator.into(), denominator),
        )
    };
    Element::from_terms(algebra, None, (0..terms).map(term)).unwrap()
}

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let (algebra, options) = (
        Algebra::weyl(0, &["x", "y"], &["Dx", "Dy"]).unwrap(),
        Options::new().threads(1),
    );
    for (terms, bits) in [(100_000, 32), (1_000_000, 32), (5_000, 5_120)] {
        let elements = [element(&algebra, terms, bits)];
        let text = elements[0].to_string();
        let mut group = criterion.benchmark_group(format!("text/{bits} bits"));
        group
            .sampling_mode(SamplingMode::Flat)
            .throughput(Throughput::Elements(terms.into()));
        group.bench_function(BenchmarkId::new("read", terms), |b| {
            b.iter(|| algebra.parse(&text, &options).unwrap())
        });
        group.bench_function(BenchmarkId::new("print", terms), |b| {
            b.iter(|| Element::write_lines(&elements, io::sink(), &options).unwrap());
        });
        let coefficients: Vec<BigRational> = elements[0].terms().map(|term| term.2).collect();
        group.bench_function(
            BenchmarkId::new("coefficients alone by num-bigint", terms),
            |b| {
                b.iter(|| {
                    coefficients
                        .iter()
                        .for_each(|coefficient| drop(black_box(coefficient.to_string())))
                });
            },
        );
    }
    criterion.final_summary();
}
