//! Runs one elimination kernel, for `scripts/count-arm-instructions`. Without arguments it lists the kernels.

use pbw::workloads::elimination_steps;

/// Each entry is multiplied into 8 sums of 16 lanes.
const ENTRIES: usize = 100;

fn main() {
    let arguments: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| argument != "--bench")
        .collect();
    for (name, mut work) in elimination_steps(ENTRIES) {
        match &arguments[..] {
            [wanted, repeats] if *wanted == name => {
                (0..repeats.parse().expect("a count")).for_each(|_: u32| work())
            }
            [] => println!("{name}"),
            _ => {}
        }
    }
}
