//! Plans: the claims that stand between a candidate and its guarantee.

use std::sync::Arc;

use super::grounded::Grounds;
use crate::proof::Claim;

/// What is to be done with a candidate. Making a plan takes some work here; its claims can go to workers.
#[derive(Clone)]
pub(crate) enum Plan {
    /// It is accepted on these grounds if the claims hold, and is wrong if one does not.
    Test {
        claims: Vec<Arc<Claim>>,
        grounds: Grounds,
    },
    /// Its primes were unlucky, so that it is wrong or cannot be proved with them.
    Reject,
}

impl Plan {
    pub(crate) fn test(claims: impl IntoIterator<Item = Arc<Claim>>, grounds: Grounds) -> Self {
        Self::Test {
            claims: claims.into_iter().collect(),
            grounds,
        }
    }
}
