//! Elements as users hold them.

use std::sync::Arc;

use super::Algebra;
use crate::algebra::Polynomial;

/// An element of an algebra, or a vector over it. Clones share their data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    pub(crate) algebra: Algebra,
    /// The length of the vector, or `None` for an element of the algebra itself.
    pub(crate) rank: Option<usize>,
    pub(crate) polynomial: Arc<Polynomial>,
}

impl Element {
    pub(crate) fn new(algebra: &Algebra, rank: Option<usize>, polynomial: Polynomial) -> Self {
        Self { algebra: algebra.clone(), rank, polynomial: Arc::new(polynomial) }
    }
}
