//! Holds the products and allocations of ten quick problems under the ceilings in ceilings.txt.
//!
//! After a change that is meant to move them, write new ceilings, a tenth above the counts, and commit the file:
//!
//! ```sh
//! PBW_RENEW_CEILINGS=1 cargo test --test ceilings
//! ```

use std::fs;

use pbw::{Options, Problem, Report, Verify};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const HEAD: &str =
    "# Problem, variant, products, allocations. main.rs says how to renew these ceilings.\n";

/// Files in problems/. A variant is a level, or `mod-p` for the same problem over a finite field.
const ROWS: [(&str, &str); 10] = [
    ("paper/cusp-9-8", "exact"),
    ("paper/reduced-cusp-13-7", "modular"),
    ("paper/reiffen-4-5", "exact"),
    ("paper/reiffen-5-6", "mod-p"),
    ("paper/skew-cyclic-7", "exact"),
    ("paper/skew-eco-10", "exact"),
    ("paper/skew-katsura-7", "exact"),
    ("paper/skew-katsura-8", "modular"),
    ("paper/skew-reimer-4", "exact"),
    ("commutative/cyclic-7-rational", "mod-p"),
];

fn report(name: &str, variant: &str, threads: usize) -> Report {
    let mut text = fs::read_to_string(format!("{ROOT}/problems/{name}.toml")).unwrap();
    let mut options = Options::new().threads(threads);
    match variant {
        "exact" => {}
        "modular" => options = options.verify(Verify::Modular),
        "mod-p" => text.insert_str(0, "field = \"GF(1073741827)\"\n"),
        _ => panic!("there is no variant {variant}"),
    }
    let problem = Problem::parse(text.as_bytes(), &options).unwrap();
    let basis = problem.job().unwrap().run(&options).unwrap();
    basis.report().clone()
}

fn renew(file: &str) {
    let mut text = String::from(HEAD);
    for (name, variant) in ROWS {
        let report = report(name, variant, 1);
        let products = report.products + report.products / 10;
        let allocations = report.allocations + report.allocations / 10;
        text += &format!("{name:30} {variant:8} {products:12} {allocations:9}\n");
    }
    fs::write(file, text).unwrap();
}

#[test]
#[cfg_attr(not(feature = "allocator"), ignore = "nothing counts allocations")]
fn products_and_allocations_stay_under_their_ceilings() {
    let file = format!("{ROOT}/tests/ceilings/ceilings.txt");
    if std::env::var_os("PBW_RENEW_CEILINGS").is_some() {
        return renew(&file);
    }
    let text = fs::read_to_string(file).unwrap();
    let lines: Vec<&str> = text.lines().skip(1).collect();
    assert_eq!(lines.len(), ROWS.len(), "each row needs its ceilings");
    let mut faults = Vec::new();
    for ((name, variant), line) in ROWS.into_iter().zip(lines) {
        let words: Vec<&str> = line.split_whitespace().collect();
        assert_eq!(words[..2], [name, variant]);
        let report = report(name, variant, 1);
        for (kind, count, ceiling) in [
            ("products", report.products, words[2]),
            ("allocations", report.allocations, words[3]),
        ] {
            let ceiling: u64 = ceiling.parse().unwrap();
            println!("{name}: {count} {kind}, under a ceiling of {ceiling}");
            // A ceiling far above its count guards nothing, and may mean that work goes uncounted.
            if count > ceiling || count <= ceiling / 2 {
                faults.push(format!(
                    "{name}: {count} {kind}, for a ceiling of {ceiling}"
                ));
            }
        }
    }
    assert!(
        faults.is_empty(),
        "{}\nIf that is meant, run: PBW_RENEW_CEILINGS=1 cargo test --test ceilings",
        faults.join("\n")
    );
}
