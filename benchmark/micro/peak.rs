//! Prints the seconds that the elimination kernel needs for 10^9 products, at its best and in the first cache.

use std::time::Instant;

use pbw::workloads::{PRODUCTS_FOR_AN_ENTRY, elimination_steps};

/// The factors for so many entries take 21 KiB.
const ENTRIES: usize = 42;
const STEPS: usize = 2000;
const SAMPLES: usize = 100;

fn main() {
    let mut least = f64::INFINITY;
    for (_, mut step) in elimination_steps(ENTRIES) {
        for _ in 0..SAMPLES {
            let start = Instant::now();
            for _ in 0..STEPS {
                step();
            }
            least = least.min(start.elapsed().as_secs_f64());
        }
    }
    let products = STEPS * ENTRIES * PRODUCTS_FOR_AN_ENTRY;
    println!("{}", least * 1e9 / products as f64);
}
