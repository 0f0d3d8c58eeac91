//! Plans: the claims that stand between a candidate and its guarantee.

use std::sync::Arc;

use crate::proof::Claim;
use crate::runtime::Guarantee;

/// What is to be done with a candidate. Making a plan takes some work here; its claims can go to workers.
#[derive(Clone)]
pub(crate) enum Plan {
    /// It has this guarantee if the claims hold, and is wrong if one does not.
    Test {
        claims: Vec<Arc<Claim>>,
        guarantee: Guarantee,
    },
    /// Its primes were unlucky, so that it is wrong or cannot be proved with them.
    Reject,
}

impl Plan {
    pub(crate) fn proof(claims: impl IntoIterator<Item = Arc<Claim>>) -> Self {
        Self::Test {
            claims: claims.into_iter().collect(),
            guarantee: Guarantee::Proved,
        }
    }
}
