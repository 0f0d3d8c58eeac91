//! A plan for where each coefficient vector lies in an [arena](super::arena), and when it is worked out.
//!
//! The plan goes in *steps*. Each step fills in some vectors, and then its user reads those that it asked for. A
//! vector's memory serves others once it has been read for the last time. A multiple that nobody has asked for in a
//! while is worked out again, which is quicker than fetching it from far away. So the arena tends to stay in the cache.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::rows::{LinearMap, Recipe, RowId, RowStore, VectorId};
use crate::arithmetic::Scalar;

/// The [patience](Planner) with a [landmark](LinearMap::is_landmark). It keeps those within about 1 GiB.
const PATIENCE_WITH_LANDMARKS: usize = if cfg!(test) { 1 << 12 } else { 1 << 26 };

/// The number of a vector in a plan.
#[derive(Clone, Copy)]
pub(crate) enum Slot {
    Inner(u32),
    /// In the plan around this one, whose arena all threads share.
    Outer(u32),
}

impl Slot {
    /// The same vector, as a plan within this one names it.
    pub(super) fn seen_from_within(self) -> Self {
        let Self::Inner(number) = self else {
            panic!("plans are nested only once")
        };
        Self::Outer(number)
    }
}

/// The working out of one vector.
pub(super) struct Fill {
    pub(super) target: Slot,
    pub(super) from: Origin,
}

pub(super) enum Origin {
    Exact(Arc<[Scalar]>),
    Linear { map: Arc<LinearMap>, source: Slot },
}

#[derive(Default)]
pub(crate) struct Supply {
    fills: Vec<Fill>,
    /// For each step, where its fills end.
    ends: Vec<usize>,
    /// By vector: first minus the inverse of its leading coefficient, and then all coefficients.
    pub(super) spans: Vec<Range<usize>>,
    /// The length of the arena.
    pub(crate) len: usize,
}

impl Supply {
    pub(super) fn fills(&self, step: usize) -> &[Fill] {
        if self.fills.is_empty() {
            return &[];
        }
        let start = if step == 0 { 0 } else { self.ends[step - 1] };
        &self.fills[start..self.ends[step]]
    }
}

/// The time in which a vector takes memory. Time passes with each fill, and with the end of each step.
struct Life {
    len: usize,
    birth: usize,
    /// When it is last read.
    death: usize,
    /// The terms that had been filled in when it was last asked for.
    last_asked: usize,
}

/// A plan in the making.
pub(crate) struct Planner<'a> {
    store: &'a RowStore,
    /// A multiple is worked out again once so many terms have been filled in since it was last asked for.
    patience: usize,
    supply: Supply,
    lives: Vec<Life>,
    latest: FxHashMap<VectorId, u32>,
    /// Those that the user of the current step reads or writes.
    in_use: Vec<u32>,
    filled_terms: usize,
}

impl<'a> Planner<'a> {
    pub(crate) fn new(store: &'a RowStore, patience: usize) -> Self {
        Self {
            store,
            patience,
            supply: Supply::default(),
            lives: Vec::new(),
            latest: FxHashMap::default(),
            in_use: Vec::new(),
            filled_terms: 0,
        }
    }

    fn now(&self) -> usize {
        self.supply.fills.len() + self.supply.ends.len()
    }

    /// The terms of all vectors that have been filled in so far.
    pub(crate) fn filled_terms(&self) -> usize {
        self.filled_terms
    }

    /// The vector of `row`, for the current step.
    pub(crate) fn ask(&mut self, row: RowId) -> Slot {
        self.ask_vector(self.store[row].vector)
    }

    pub(crate) fn ask_vector(&mut self, vector: VectorId) -> Slot {
        let slot = self.find(vector, None);
        self.keep_for_the_step(slot)
    }

    /// As [`ask`](Self::ask), where `outer` supplies the landmarks, and every vector that is no multiple.
    pub(super) fn ask_within(
        &mut self,
        row: RowId,
        outer: &mut dyn FnMut(VectorId) -> Slot,
    ) -> Slot {
        let slot = self.find(self.store[row].vector, Some(outer));
        self.keep_for_the_step(slot)
    }

    /// Room for the vector of `row`, which the user of the current step writes.
    pub(super) fn reserve(&mut self, row: RowId) -> Slot {
        let row = &self.store[row];
        let slot = self.begin_life(row.vector, row.monomials.len());
        self.keep_for_the_step(slot)
    }

    fn keep_for_the_step(&mut self, slot: Slot) -> Slot {
        if let Slot::Inner(number) = slot
            && self.lives[number as usize].death != usize::MAX
        {
            self.lives[number as usize].death = usize::MAX;
            self.in_use.push(number);
        }
        slot
    }

    fn find(
        &mut self,
        wanted: VectorId,
        mut outer: Option<&mut dyn FnMut(VectorId) -> Slot>,
    ) -> Slot {
        // The way up to a vector that is at hand, and then down again.
        let mut maps = Vec::new();
        let mut vector = wanted;
        let mut slot = loop {
            let is_passing = self.store.passing_map(vector).is_some();
            if let Some(outer) = &mut outer
                && !is_passing
            {
                break outer(vector);
            }
            let recipe = &self.store.recipes[vector.index()];
            let patience = match recipe {
                Recipe::Linear(_) if is_passing => self.patience,
                Recipe::Linear(_) => PATIENCE_WITH_LANDMARKS,
                Recipe::Exact(_) | Recipe::Reduced => usize::MAX,
            };
            if let Some(slot) = self.at_hand(vector, patience) {
                break slot;
            }
            match recipe {
                Recipe::Linear(map) => {
                    maps.push((vector, map));
                    vector = map.source;
                }
                Recipe::Exact(values) => {
                    break self.fill(vector, values.len(), Origin::Exact(values.clone()));
                }
                Recipe::Reduced => panic!("a reduced row is asked for before its matrix"),
            }
        };
        for (vector, map) in maps.into_iter().rev() {
            if let Slot::Inner(number) = slot {
                let now = self.now();
                let source = &mut self.lives[number as usize];
                source.death = source.death.max(now);
            }
            let from = Origin::Linear {
                map: map.clone(),
                source: slot,
            };
            slot = self.fill(vector, map.len, from);
        }
        slot
    }

    fn at_hand(&mut self, vector: VectorId, patience: usize) -> Option<Slot> {
        let number = *self.latest.get(&vector)?;
        let life = &mut self.lives[number as usize];
        if life.death != usize::MAX && self.filled_terms - life.last_asked > patience {
            return None;
        }
        life.last_asked = self.filled_terms;
        Some(Slot::Inner(number))
    }

    fn begin_life(&mut self, vector: VectorId, terms: usize) -> Slot {
        let number = u32::try_from(self.lives.len()).expect("the plan is full");
        self.latest.insert(vector, number);
        self.lives.push(Life {
            len: terms + 1,
            birth: self.now(),
            death: self.now(),
            last_asked: self.filled_terms,
        });
        Slot::Inner(number)
    }

    fn fill(&mut self, vector: VectorId, terms: usize, from: Origin) -> Slot {
        self.filled_terms += terms;
        let target = self.begin_life(vector, terms);
        self.supply.fills.push(Fill { target, from });
        target
    }

    pub(crate) fn end_step(&mut self) {
        let now = self.now();
        for number in self.in_use.drain(..) {
            self.lives[number as usize].death = now;
        }
        self.supply.ends.push(self.supply.fills.len());
    }

    /// Gives each vector its span. The last step must have ended.
    pub(crate) fn finish(mut self) -> Supply {
        debug_assert!(self.in_use.is_empty());
        let mut gaps = Gaps::default();
        let mut living: BinaryHeap<Reverse<(usize, usize)>> = BinaryHeap::new();
        let spans = &mut self.supply.spans;
        for life in &self.lives {
            while let Some(&Reverse((death, number))) = living.peek()
                && death < life.birth
            {
                living.pop();
                gaps.free(spans[number].clone());
            }
            living.push(Reverse((life.death, spans.len())));
            spans.push(gaps.take(life.len));
        }
        self.supply.len = spans.iter().map(|span| span.end).max().unwrap_or(0);
        self.supply
    }
}

/// The free stretches of an arena that grows at its end.
#[derive(Default)]
struct Gaps {
    end_by_start: BTreeMap<usize, usize>,
    /// Their lengths and starts.
    by_len: BTreeSet<(usize, usize)>,
    /// From here on all is free.
    end: usize,
}

impl Gaps {
    /// The start of the shortest gap that is long enough.
    fn take(&mut self, len: usize) -> Range<usize> {
        let Some(&(gap_len, start)) = self.by_len.range((len, 0)..).next() else {
            self.end += len;
            return self.end - len..self.end;
        };
        self.remove(start..start + gap_len);
        if gap_len > len {
            self.insert(start + len..start + gap_len);
        }
        start..start + len
    }

    fn free(&mut self, mut span: Range<usize>) {
        if let Some((&start, &end)) = self.end_by_start.range(..span.start).next_back()
            && end == span.start
        {
            self.remove(start..end);
            span.start = start;
        }
        if let Some(&end) = self.end_by_start.get(&span.end) {
            self.remove(span.end..end);
            span.end = end;
        }
        if span.end == self.end {
            self.end = span.start;
        } else {
            self.insert(span);
        }
    }

    fn insert(&mut self, gap: Range<usize>) {
        self.end_by_start.insert(gap.start, gap.end);
        self.by_len.insert((gap.len(), gap.start));
    }

    fn remove(&mut self, gap: Range<usize>) {
        self.end_by_start.remove(&gap.start);
        self.by_len.remove(&(gap.len(), gap.start));
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::Gaps;

    #[test]
    fn spans_never_overlap_and_freed_ones_join() {
        let mut rng = SmallRng::seed_from_u64(1);
        let mut gaps = Gaps::default();
        let mut taken: Vec<std::ops::Range<usize>> = Vec::new();
        for _ in 0..5000 {
            if taken.len() > rng.random_range(0..60) {
                gaps.free(taken.swap_remove(rng.random_range(0..taken.len())));
                continue;
            }
            let len = rng.random_range(1..50);
            let span = gaps.take(len);
            assert_eq!(span.len(), len);
            assert!(
                taken
                    .iter()
                    .all(|other| other.end <= span.start || span.end <= other.start)
            );
            taken.push(span);
        }
        for span in taken {
            gaps.free(span);
        }
        assert_eq!((gaps.end, gaps.by_len.len()), (0, 0));
    }
}
