//! Problem files, for the next command to read, and the same keys as JSON.

use serde_json::{Value, json};

use super::description::{Description, entries, matrix_entries};

fn keys(ideal: &Description) -> [(&'static str, Value); 11] {
    let generator =
        |text: &String| entries(text).map_or_else(|| json!(text), |entries| entries.collect());
    [
        ("field", json!(ideal.field())),
        ("parameters", json!(ideal.parameters)),
        ("modulus", json!(ideal.modulus)),
        ("variables", json!(ideal.variables)),
        ("order", json!(ideal.order)),
        ("relations", json!(ideal.relations)),
        ("quotient", json!(ideal.quotient)),
        ("side", json!(ideal.side)),
        ("rank", json!(ideal.rank)),
        (
            "generators",
            ideal.generators.iter().map(generator).collect(),
        ),
        ("eliminate", json!(ideal.eliminate)),
    ]
}

pub fn json(ideal: &Description) -> String {
    let matrices = ideal.matrices.iter().map(|all| {
        (
            "matrices",
            all.iter().map(|rows| matrix_entries(rows)).collect(),
        )
    });
    keys(ideal)
        .into_iter()
        .chain(matrices)
        .collect::<Value>()
        .to_string()
}

pub fn problem_file(ideal: &Description) -> Vec<String> {
    let line = |(key, value): (&str, Value)| match (key, &value) {
        (_, Value::Null) => None,
        ("parameters" | "quotient" | "eliminate", Value::Array(items)) if items.is_empty() => None,
        ("relations" | "quotient" | "generators", Value::Array(items)) if !items.is_empty() => {
            Some(format!(
                "{key} = [\n{}]",
                items
                    .iter()
                    .map(|item| format!("  {},\n", row(item)))
                    .collect::<String>()
            ))
        }
        _ => Some(format!("{key} = {}", row(&value))),
    };
    keys(ideal).into_iter().filter_map(line).collect()
}

/// TOML writes strings and numbers as JSON does.
fn row(value: &Value) -> String {
    match value {
        Value::Array(items) => {
            format!("[{}]", items.iter().map(row).collect::<Vec<_>>().join(", "))
        }
        _ => value.to_string(),
    }
}
