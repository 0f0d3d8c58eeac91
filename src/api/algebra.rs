//! Algebras as users hold them.

use std::sync::Arc;

use crate::algebra::{Polynomial, Ring};

/// A G-algebra with its monomial order, or a quotient of one by a two-sided ideal. Clones share their data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Algebra {
    pub(crate) ring: Ring,
    /// Generators of the two-sided ideal that is factored out.
    pub(crate) quotient: Arc<[Polynomial]>,
}

impl Algebra {
    pub(crate) fn from_ring(ring: Ring) -> Self {
        Self { ring, quotient: Arc::new([]) }
    }
}
