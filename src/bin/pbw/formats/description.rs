//! An ideal and its algebra as text.

use pbw::{Algebra, Element, Ideal, Options, Side};

/// The keys of a problem file, and the algebra that they describe.
#[derive(Clone)]
pub struct Description {
    pub algebra: Algebra,
    pub characteristic: u64,
    pub parameters: Vec<String>,
    pub modulus: Option<String>,
    pub variables: Vec<String>,
    pub order: String,
    /// Each reads `later*earlier = c*earlier*later + tail`.
    pub relations: Vec<String>,
    pub has_operators: bool,
    pub quotient: Vec<String>,
    pub side: &'static str,
    pub rank: Option<usize>,
    pub generators: Vec<String>,
    pub eliminate: Vec<String>,
    /// If the generators are the basis of a connection, the rows of each variable's matrix.
    pub matrices: Option<Vec<Vec<String>>>,
}

impl Description {
    pub fn new(ideal: &Ideal, eliminate: &[String], options: &Options) -> pbw::Result<Self> {
        let algebra = ideal.algebra();
        Ok(Self {
            algebra: algebra.clone(),
            characteristic: algebra.characteristic(),
            parameters: algebra.field().parameters().to_vec(),
            modulus: algebra.field().modulus(),
            variables: algebra.variables().to_vec(),
            order: algebra.order(),
            relations: algebra.relations(),
            has_operators: algebra.has_operators(),
            quotient: Element::to_strings(&algebra.quotient_generators(), options)?,
            side: match ideal.side() {
                Side::Left => "left",
                Side::Right => "right",
                Side::TwoSided => "two-sided",
            },
            rank: ideal.rank(),
            generators: Element::to_strings(ideal.generators(), options)?,
            eliminate: eliminate.to_vec(),
            matrices: None,
        })
    }

    pub fn names(&self) -> Vec<&str> {
        self.variables
            .iter()
            .chain(&self.parameters)
            .map(String::as_str)
            .collect()
    }

    pub fn field(&self) -> String {
        if self.characteristic == 0 {
            "QQ".into()
        } else {
            format!("GF({})", self.characteristic)
        }
    }

    /// Whether the order is one block of this kind.
    pub fn has_order(&self, block: &str) -> bool {
        self.order == format!("{block}({})", self.variables.len())
    }

    /// Each relation in its parts.
    pub fn rules(&self) -> impl Iterator<Item = Rule<'_>> {
        self.relations.iter().filter_map(|relation| {
            let (left, product) = relation.split_once(" = ")?;
            left.split_once('*').map(|(later, earlier)| Rule {
                later,
                earlier,
                product,
            })
        })
    }
}

/// `later*earlier = product`
pub struct Rule<'a> {
    pub later: &'a str,
    pub earlier: &'a str,
    pub product: &'a str,
}

/// The entries of a matrix with these `rows`.
pub fn matrix_entries(rows: &[String]) -> Vec<Vec<&str>> {
    rows.iter()
        .map(|row| entries(row).into_iter().flatten().collect())
        .collect()
}

/// The entries of a vector, or else nothing. No name has a blank in it.
pub fn entries(element: &str) -> Option<impl Iterator<Item = &str>> {
    Some(element.strip_prefix('[')?.strip_suffix(']')?.split(", "))
}
