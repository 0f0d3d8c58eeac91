//! Monomial orders: blocks as the user writes them, and the weight rows that they stand for.

mod derived;

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Zero;

use super::{Degree, Exponent, Monomial};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_WEIGHT;

/// One block of an order, with Singular's meaning.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Block {
    /// `lp(n)`
    Lex(usize),
    /// `dp(n)`
    DegRevLex(usize),
    /// `Dp(n)`
    DegLex(usize),
    /// `wp(w1, ..)`
    WeightedRevLex(Vec<i64>),
    /// `Wp(w1, ..)`
    WeightedLex(Vec<i64>),
    /// `M(m11, m12, ..)`, row by row.
    Matrix(Vec<i64>),
    /// `a(w1, ..)`: a row that starts at the current variable and uses up none.
    Weights(Vec<i64>),
    /// `C` if later components are larger, else `c`.
    Component { ascending: bool },
}

/// The weights that are not zero, as (variable, weight).
pub(crate) type Row = Vec<(usize, i64)>;

/// A total well-ordering of the monomials of free modules.
#[derive(Clone, Debug)]
pub(crate) struct Order {
    variables: usize,
    blocks: Vec<Block>,
    rows: Vec<Row>,
    /// The number of rows that are compared before the component.
    position: usize,
    ascending: bool,
}

/// Orders are equal if they compare the same rows in the same sequence, however they were written; or if they are
/// written alike, since the text of a derived order may add rows that never decide.
impl PartialEq for Order {
    fn eq(&self, other: &Self) -> bool {
        (&self.rows, self.position, self.ascending)
            == (&other.rows, other.position, other.ascending)
            || self.blocks == other.blocks
    }
}

impl Eq for Order {}

fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidOrder, message)
}

fn unit_row(width: usize, variable: usize) -> impl Iterator<Item = i64> {
    (0..width).map(move |column| (column == variable).into())
}

impl Block {
    /// `ip(width)`: lexicographic, from the last variable to the first.
    pub(crate) fn inverse_lex(width: usize) -> Self {
        Self::Matrix(
            (0..width)
                .rev()
                .flat_map(|variable| unit_row(width, variable))
                .collect(),
        )
    }

    /// `Ip(width)`: by degree, then as [`inverse_lex`](Self::inverse_lex).
    pub(crate) fn degree_inverse_lex(width: usize) -> Self {
        let ties = (1..width)
            .rev()
            .flat_map(|variable| unit_row(width, variable));
        Self::Matrix(std::iter::repeat_n(1, width).chain(ties).collect())
    }

    /// The variables that the block uses up.
    pub(crate) fn width(&self) -> usize {
        match self {
            Self::Lex(width) | Self::DegRevLex(width) | Self::DegLex(width) => *width,
            Self::WeightedRevLex(weights) | Self::WeightedLex(weights) => weights.len(),
            Self::Matrix(entries) => entries.len().isqrt(),
            Self::Weights(_) | Self::Component { .. } => 0,
        }
    }

    fn validate(&self, remaining: usize) -> Result<()> {
        let weights: &[i64] = match self {
            Self::WeightedRevLex(weights) | Self::WeightedLex(weights)
                if weights.iter().any(|&w| w <= 0) =>
            {
                return Err(invalid(
                    "the weights of wp and Wp must be positive; put other weights in a(..) or M(..)",
                ));
            }
            Self::Matrix(entries) if self.width().pow(2) != entries.len() => {
                return Err(invalid(format!(
                    "M(..) has {} entries, which do not form a square",
                    entries.len()
                )));
            }
            Self::Weights(weights) if weights.len() > remaining => {
                return Err(invalid(format!(
                    "a(..) has {} weights, but {remaining} variables remain",
                    weights.len()
                )));
            }
            Self::WeightedRevLex(list)
            | Self::WeightedLex(list)
            | Self::Matrix(list)
            | Self::Weights(list) => list,
            _ => &[],
        };
        if self.width() == 0 && !matches!(self, Self::Weights(_) | Self::Component { .. }) {
            return Err(invalid("a block of the order has no variables"));
        }
        match weights
            .iter()
            .find(|weight| weight.unsigned_abs() > MAX_WEIGHT.unsigned_abs())
        {
            Some(weight) => Err(Error::new(
                ErrorKind::Limit,
                format!("the weight {weight} exceeds {MAX_WEIGHT}"),
            )),
            None => Ok(()),
        }
    }

    fn rows(&self, first: usize) -> Vec<Row> {
        let width = self.width();
        let end = first + self.width();
        let row = |weights: &[i64]| {
            (first..)
                .zip(weights.iter().copied())
                .filter(|entry| entry.1 != 0)
                .collect()
        };
        // Under a degree row, the last variable to be compared is determined by the others.
        let lex = |weights: &[i64]| {
            [row(weights)]
                .into_iter()
                .chain((first..end - 1).map(|v| vec![(v, 1)]))
                .collect()
        };
        let revlex = |weights: &[i64]| {
            [row(weights)]
                .into_iter()
                .chain((first + 1..end).rev().map(|v| vec![(v, -1)]))
                .collect()
        };
        match self {
            Self::Lex(_) => (first..end).map(|variable| vec![(variable, 1)]).collect(),
            Self::DegRevLex(_) => revlex(&vec![1; width]),
            Self::DegLex(_) => lex(&vec![1; width]),
            Self::WeightedRevLex(weights) => revlex(weights),
            Self::WeightedLex(weights) => lex(weights),
            Self::Matrix(entries) => entries.chunks(width).map(row).collect(),
            Self::Weights(weights) => vec![row(weights)],
            Self::Component { .. } => vec![],
        }
    }
}

impl Order {
    /// The order with these blocks, on the variables with these names.
    pub(crate) fn new(names: &[String], blocks: Vec<Block>) -> Result<Self> {
        let variables = names.len();
        Self::check_cover(
            blocks
                .iter()
                .map(Block::width)
                .fold(0, usize::saturating_add),
            variables,
        )?;
        let mut rows = Vec::new();
        let mut first = 0;
        let mut component = None;
        for block in &blocks {
            block.validate(variables - first)?;
            if let Block::Component { ascending } = *block
                && component.replace((rows.len(), ascending)).is_some()
            {
                return Err(invalid("the order has more than one of c and C"));
            }
            rows.extend(block.rows(first));
            first += block.width();
        }
        let (position, ascending) = component.unwrap_or((rows.len(), true));
        let order = Self {
            variables,
            blocks,
            rows,
            position,
            ascending,
        };
        if order
            .blocks
            .iter()
            .any(|block| matches!(block, Block::Matrix(_)))
            && !order.has_full_rank()
        {
            return Err(invalid(
                "the order is not total: the matrix in M(..) is singular",
            ));
        }
        let mut seen = vec![false; variables];
        for &(variable, weight) in order.rows.iter().flatten() {
            if !std::mem::replace(&mut seen[variable], true) && weight < 0 {
                let name = &names[variable];
                return Err(invalid(format!(
                    "the order is not a well-ordering: {name} is below 1, as in a local order"
                )));
            }
        }
        Ok(order)
    }

    /// Fails unless blocks that use up `covered` variables fit an algebra with so many `variables`.
    pub(crate) fn check_cover(covered: usize, variables: usize) -> Result<()> {
        if covered == variables {
            return Ok(());
        }
        Err(invalid(format!(
            "the blocks of the order cover {covered} variables, but there are {variables}"
        )))
    }

    /// `dp`
    pub(crate) fn degrevlex(variables: usize) -> Self {
        let block = Block::DegRevLex(variables);
        let (blocks, rows) = if variables == 0 {
            (vec![], vec![])
        } else {
            (vec![block.clone()], block.rows(0))
        };
        Self {
            variables,
            blocks,
            position: rows.len(),
            rows,
            ascending: true,
        }
    }

    pub(crate) fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// The rows that are compared in turn. The larger weighted degree wins.
    pub(crate) fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub(crate) fn variables(&self) -> usize {
        self.variables
    }

    /// The variable that is compared last, if no earlier row weighs it.
    pub(crate) fn last_variable(&self) -> Option<usize> {
        let (last, earlier) = self.rows.split_last()?;
        let &[(variable, _)] = last.as_slice() else {
            return None;
        };
        let is_weighed = earlier
            .iter()
            .flatten()
            .any(|&(other, _)| other == variable);
        if is_weighed { None } else { Some(variable) }
    }

    /// The weight of each variable in the first row.
    pub(crate) fn first_weights(&self) -> Vec<i64> {
        self.rows
            .first()
            .map_or_else(Vec::new, |row| self.dense(row))
    }

    fn dense(&self, row: &Row) -> Vec<i64> {
        let mut weights = vec![0; self.variables];
        for &(variable, weight) in row.iter() {
            weights[variable] = weight;
        }
        weights
    }

    /// The number of rows compared before the component, and whether later components are larger.
    pub(crate) fn component_rule(&self) -> (usize, bool) {
        (self.position, self.ascending)
    }

    pub(crate) fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        self.compare_words(&a.0, &b.0)
    }

    /// Compares monomials that are laid out as exponents, then the component.
    pub(super) fn compare_words(&self, a: &[Exponent], b: &[Exponent]) -> Ordering {
        let by_rows = |rows: &[Row]| {
            let difference = |row: &Row| {
                row.iter()
                    .map(|&(v, w)| {
                        Degree::from(i64::from(a[v]) - i64::from(b[v])) * Degree::from(w)
                    })
                    .sum::<Degree>()
            };
            rows.iter()
                .map(difference)
                .find(|&difference| difference != 0)
                .unwrap_or(0)
                .cmp(&0)
        };
        let by_component = a[self.variables].cmp(&b[self.variables]);
        by_rows(&self.rows[..self.position])
            .then(if self.ascending {
                by_component
            } else {
                by_component.reverse()
            })
            .then_with(|| by_rows(&self.rows[self.position..]))
    }

    /// Bareiss's fraction-free elimination.
    fn has_full_rank(&self) -> bool {
        let dense = |row: &Row| self.dense(row).into_iter().map(BigInt::from).collect();
        let mut rows: Vec<Vec<BigInt>> = self.rows.iter().map(dense).collect();
        let mut previous = BigInt::from(1);
        for column in 0..self.variables {
            let Some(found) = rows.iter().position(|row| !row[column].is_zero()) else {
                return false;
            };
            let pivot = rows.swap_remove(found);
            for row in rows
                .iter_mut()
                .filter(|row| !row[column].is_zero() || pivot[column] != previous)
            {
                for later in column + 1..self.variables {
                    row[later] =
                        (&row[later] * &pivot[column] - &row[column] * &pivot[later]) / &previous;
                }
            }
            previous = pivot[column].clone();
        }
        true
    }
}
