//! The part of a claim that some shares need, so that a worker builds no other block.
//!
//! Blocks share no column, so the [origins](super::origins) of one block make the same matrix without all others.
//!
//! A worker takes none of this on trust. It works out the *seal* of what it has built, which must be the one that was
//! worked out from the whole claim.

use crate::fingerprint::{Fingerprint, fingerprint};

/// The subjects of a share.
pub(super) const SHARE: usize = 16;

/// Some whole blocks of a claim, and their places in it.
#[derive(Clone, Debug)]
pub(crate) struct Portion {
    /// That of the whole claim.
    pub(crate) plan: Fingerprint,
    /// The number of subjects of the whole claim.
    pub(crate) subjects: usize,
    /// Those of the blocks, rising.
    pub(crate) origins: Vec<usize>,
    /// By block, the position of its first subject among all.
    pub(crate) starts: Vec<usize>,
    pub(crate) seal: Fingerprint,
}

impl Portion {
    /// The seal that it has in a claim with this `catalogue`, if its blocks have these `outlines`.
    pub(super) fn seal_for(&self, catalogue: Fingerprint, outlines: &[Fingerprint]) -> Fingerprint {
        let place = (self.plan, self.subjects, &self.origins, &self.starts);
        fingerprint(&(place, catalogue, outlines))
    }
}

/// What a chart knows of a block.
pub(super) struct Entry {
    pub(super) origins: Vec<usize>,
    /// The position of its first subject among all.
    pub(super) start: usize,
    pub(super) outline: Fingerprint,
}

/// What is kept of the matrices of a claim, to cut portions from.
pub(super) struct Chart {
    pub(super) plan: Fingerprint,
    pub(super) subjects: usize,
    /// Tells what the numbers of the origins mean.
    pub(super) catalogue: Fingerprint,
    /// The blocks that have subjects.
    pub(super) entries: Vec<Entry>,
}

impl Chart {
    /// The blocks that have a subject in one of `shares`.
    pub(super) fn portion(&self, shares: &[usize]) -> Portion {
        let block_of = |subject| self.entries.partition_point(|entry| entry.start <= subject) - 1;
        let mut blocks = Vec::new();
        for share in shares {
            let last = self.subjects.min((share + 1) * SHARE) - 1;
            blocks.extend(block_of(share * SHARE)..=block_of(last));
        }
        blocks.sort_unstable();
        blocks.dedup();
        let mut portion = Portion {
            plan: self.plan,
            subjects: self.subjects,
            origins: Vec::new(),
            starts: Vec::new(),
            seal: 0,
        };
        let mut outlines = Vec::new();
        for entry in blocks.into_iter().map(|block| &self.entries[block]) {
            portion.origins.extend(&entry.origins);
            portion.starts.push(entry.start);
            outlines.push(entry.outline);
        }
        portion.origins.sort_unstable();
        portion.seal = portion.seal_for(self.catalogue, &outlines);
        portion
    }
}
