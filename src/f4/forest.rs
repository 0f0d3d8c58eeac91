//! Disjoint sets of numbers, which several threads may unite at once.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// The parent of each number. It is never above the number, and only a root gets a parent in another set. So whatever
/// parent a thread reads, however old, is in the right set.
pub(super) struct Forest(Vec<AtomicU32>);

impl Forest {
    pub(super) fn new(sets: usize) -> Self {
        Self((0..sets as u32).map(AtomicU32::new).collect())
    }

    #[inline]
    pub(super) fn root(&self, mut member: u32) -> u32 {
        loop {
            let parent = self.0[member as usize].load(Relaxed);
            let grandparent = self.0[parent as usize].load(Relaxed);
            if grandparent == parent {
                return parent;
            }
            self.0[member as usize].store(grandparent, Relaxed);
            member = grandparent;
        }
    }

    /// Returns the root of the union.
    pub(super) fn unite(&self, a: u32, b: u32) -> u32 {
        loop {
            let a = self.root(a);
            let b = self.root(b);
            let low = a.min(b);
            let high = a.max(b);
            if low == high
                || self.0[high as usize]
                    .compare_exchange(high, low, Relaxed, Relaxed)
                    .is_ok()
            {
                return low;
            }
        }
    }

    /// For each member the number of its set. Sets are numbered by their least members.
    pub(super) fn into_labels(self) -> Vec<usize> {
        let mut labels = Vec::with_capacity(self.0.len());
        let mut sets = 0;
        for (member, parent) in self.0.into_iter().enumerate() {
            let parent = parent.into_inner() as usize;
            if parent == member {
                labels.push(sets);
                sets += 1;
            } else {
                labels.push(labels[parent]);
            }
        }
        labels
    }
}
