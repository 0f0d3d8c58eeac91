//! Gröbner bases as users hold them.

use super::{Algebra, Element};
use crate::runtime::Report;

/// The side from which the algebra acts on an ideal or module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Side {
    /// Closed under multiplication from the left.
    #[default]
    Left,
    /// Closed under multiplication from the right.
    Right,
    /// Closed under both.
    TwoSided,
}

/// A reduced Gröbner basis: monic elements, by rising leading monomial.
#[derive(Clone, Debug)]
pub struct Basis {
    pub(crate) algebra: Algebra,
    pub(crate) side: Side,
    pub(crate) rank: Option<usize>,
    pub(crate) elements: Vec<Element>,
    pub(crate) report: Report,
}

impl Basis {
    /// The elements. The zero ideal has none.
    pub fn elements(&self) -> &[Element] {
        &self.elements
    }

    /// What is proved about the basis, and what it cost.
    pub fn report(&self) -> &Report {
        &self.report
    }
}
