//! Products in algebras, the vector kernels, and rational reconstruction.

use criterion::{Criterion, Throughput};
use pbw::workloads::{elimination_steps, reconstructions};
use pbw::{Algebra, Options};

/// The square of a dense element, for each kind of relation.
fn products(criterion: &mut Criterion) {
    let options = Options::new().threads(1);
    let kinds: [(&str, &[&str]); 5] = [
        ("commutative", &[]),
        (
            "quasi-commutative",
            &["b*a = 2*a*b", "c*a = 2*a*c", "d*b = 2*b*d"],
        ),
        ("Weyl", &["c*a = a*c + 1", "d*b = b*d + 1"]),
        ("shift", &["c*a = a*c + c", "d*b = b*d + d"]),
        (
            "sl2",
            &["b*a = a*b - c", "c*a = a*c + 2*a", "c*b = b*c - 2*b"],
        ),
    ];
    let mut group = criterion.benchmark_group("products");
    for (kind, relations) in kinds {
        for (field, characteristic) in [("Q", 0), ("GF(p)", 2_147_483_647)] {
            let algebra = Algebra::new(
                characteristic,
                &["a", "b", "c", "d"],
                "dp",
                relations,
                &options,
            )
            .unwrap();
            let element = algebra
                .parse("(a + 2*b + 3*c + 5*d + 7)^5", &options)
                .unwrap();
            group.bench_function(format!("{kind}/{field}"), |b| {
                b.iter(|| element.mul(&element, &options).unwrap())
            });
        }
    }
}

fn kernels(criterion: &mut Criterion) {
    const ENTRIES: usize = 1000;
    let mut group = criterion.benchmark_group("kernels");
    group.throughput(Throughput::Elements(ENTRIES as u64));
    for (name, mut work) in elimination_steps(ENTRIES) {
        group.bench_function(name, |b| b.iter(&mut work));
    }
}

fn reconstruction(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("reconstruction");
    for (name, mut work) in [32, 512].into_iter().flat_map(reconstructions) {
        group.bench_function(name, |b| b.iter(&mut work));
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    products(&mut criterion);
    kernels(&mut criterion);
    reconstruction(&mut criterion);
    criterion.final_summary();
}
