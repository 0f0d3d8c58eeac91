//! Random orders, written both in blocks and, for the opposite algebra, as matrices.

use rand::Rng;
use rand::rngs::SmallRng;
use rand::seq::SliceRandom;

pub struct Order {
    /// As the library and Singular read it.
    pub text: String,
    /// The same order for the variables listed backwards.
    pub reversed: String,
    /// Positive weights, which are the first row of the order if that is positive.
    pub weights: Vec<i64>,
}

type Rows = Vec<Vec<i64>>;

pub fn list(values: impl IntoIterator<Item = impl ToString>) -> String {
    values
        .into_iter()
        .map(|value| value.to_string())
        .collect::<Vec<_>>()
        .join(",")
}

/// The text of a block, and its square matrix.
fn block(random: &mut SmallRng, width: usize) -> (String, Rows) {
    let kind = ["dp", "dp", "dp", "Dp", "lp", "wp", "Wp", "M"][random.random_range(0..8)];
    let weighted = ["wp", "Wp", "M"].contains(&kind);
    let weights: Vec<i64> = (0..width)
        .map(|_| {
            if weighted {
                random.random_range(1..=3)
            } else {
                1
            }
        })
        .collect();
    let unit = |variable| {
        (0..width)
            .map(|column| i64::from(column == variable))
            .collect::<Vec<_>>()
    };
    let head = |length| {
        (0..width)
            .map(|column| if column < length { weights[column] } else { 0 })
            .collect()
    };
    let mut rows: Rows = match kind {
        "lp" => (0..width).map(unit).collect(),
        "dp" | "wp" => (1..=width).rev().map(head).collect(),
        _ => [weights.clone()]
            .into_iter()
            .chain((0..width - 1).map(unit))
            .collect(),
    };
    let arguments = match kind {
        "M" => {
            rows[1..].shuffle(random);
            rows[1..]
                .iter_mut()
                .step_by(2)
                .flatten()
                .for_each(|entry| *entry = -*entry);
            list(rows.concat())
        }
        _ if weighted => list(&weights),
        _ => width.to_string(),
    };
    (format!("{kind}({arguments})"), rows)
}

impl Order {
    pub fn random(random: &mut SmallRng, variables: usize) -> Self {
        // Each part of the order with its rows. An extra row, if any, comes first.
        let mut parts: Vec<(String, Rows)> = Vec::new();
        if random.random_ratio(1, 6) {
            let row: Vec<i64> = (0..variables)
                .map(|column| random.random_range(i64::from(column == 0)..=2))
                .collect();
            parts.push((format!("a({})", list(&row)), vec![row]));
        }
        let cut = if random.random_ratio(1, 3) {
            random.random_range(0..variables)
        } else {
            0
        };
        for (first, end) in [(0, cut), (cut, variables)]
            .into_iter()
            .filter(|(first, end)| first < end)
        {
            let (text, rows) = block(random, end - first);
            let pad = |row: Vec<i64>| [vec![0; first], row, vec![0; variables - end]].concat();
            parts.push((text, rows.into_iter().map(pad).collect()));
        }
        let component = ["c", "C"][random.random_range(0..2)].to_owned();
        let position = random.random_range(0..=parts.len());

        let rows: Rows = parts.iter().flat_map(|part| part.1.clone()).collect();
        let backwards = |row: &Vec<i64>| list(row.iter().rev());
        let square = rows.len() - variables;
        let before = parts[..position].iter().map(|part| part.1.len()).sum();
        let extra = if position == parts.len() {
            square
        } else {
            square.max(before)
        };
        let mut reversed: Vec<String> = rows[..extra]
            .iter()
            .map(|row| format!("a({})", backwards(row)))
            .collect();
        reversed.push(format!("M({})", list(rows[square..].iter().map(backwards))));
        reversed.insert(
            if position == parts.len() {
                reversed.len()
            } else {
                before
            },
            component.clone(),
        );

        let mut text: Vec<String> = parts.into_iter().map(|part| part.0).collect();
        text.insert(position, component);
        Self {
            text: list(text),
            reversed: list(reversed),
            weights: rows[0].iter().map(|&weight| weight.max(1)).collect(),
        }
    }
}
