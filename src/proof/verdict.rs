//! What is known of one share, in this process, from a worker or in a checkpoint.

use crate::fingerprint::Fingerprint;

/// Whether one share of a claim holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Verdict {
    /// How the claim was dealt into shares.
    pub(crate) plan: Fingerprint,
    pub(crate) share: usize,
    pub(crate) passed: bool,
}
