//! The layers of `src/` point one way.

use std::fs;
use std::path::{Path, PathBuf};

/// From the lowest to the highest. A module may use its own layer, and those before it.
const LAYERS: &[&[&str]] = &[
    &["error"],
    &["runtime"],
    &["fingerprint"],
    &["limits", "arithmetic"],
    &["monomial"],
    &["algebra"],
    &["roots"],
    &["text"],
    &["program"],
    &["f4"],
    &["modular"],
    &["direct"],
    &["proof"],
    &["store"],
    &["driver"],
    &["certify"],
    &["operators"],
    &["evaluate"],
    &["ideals"],
    &["dmodules"],
    &["api"],
    &["ffi"],
];

/// The crate's root, the command, which is a crate of its own, and the samples of unit tests.
const OUTSIDE: [&str; 3] = ["lib", "bin", "samples"];

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&module))
}

fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries
            .flat_map(|entry| files(&entry.unwrap().path()))
            .collect(),
        Err(_) => vec![path.into()],
    }
}

/// The paths in `source`, apart from comments and tests, that lead from `module` to a higher layer.
fn upward_paths(module: &str, source: &str) -> Vec<String> {
    let own = layer(module).unwrap_or_else(|| panic!("{module} is in no layer"));
    let product = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code = product
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    let paths = code.flat_map(|line| line.split("crate::").skip(1));
    let paths = paths.flat_map(|path| {
        path.strip_prefix('{')
            .map_or(vec![path], |group| group.split(", ").collect())
    });
    let names = paths.map(|path| {
        path.chars()
            .take_while(|c| c.is_alphanumeric() || *c == '_')
            .collect::<String>()
    });
    // What is not a module is one of the public names at the crate's root, which belong to the API.
    names
        .filter(|name| layer(name).or(layer("api")).unwrap() > own)
        .collect()
}

#[test]
fn no_layer_uses_one_above_it() {
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if OUTSIDE.contains(&module) {
            continue;
        }
        for file in files(&path) {
            let is_test = file
                .iter()
                .rev()
                .take(2)
                .any(|part| part == "tests.rs" || part == "tests");
            if !is_test && file.extension().is_some_and(|extension| extension == "rs") {
                assert_eq!(
                    upward_paths(module, &fs::read_to_string(&file).unwrap()),
                    [""; 0],
                    "{}",
                    file.display()
                );
            }
        }
    }
}

#[test]
fn use_of_a_higher_layer_is_found() {
    let source = "use crate::f4::Rows;\nuse crate::{algebra, store};\n// crate::ffi\nfn f(job: crate::Job) {}";
    assert_eq!(upward_paths("modular", source), ["store", "Job"]);
}
