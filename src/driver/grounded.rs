//! Results that carry the reasons to believe them, so that none counts as proved by omission.

use crate::algebra::Polynomial;
use crate::runtime::Guarantee;

/// An argument for a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Grounds {
    /// What the report calls it.
    pub(crate) name: &'static str,
    /// What it shows.
    pub(crate) guarantee: Guarantee,
}

/// A value, with the grounds of every computation that led to it.
#[must_use]
pub(crate) struct Grounded<T = Vec<Polynomial>> {
    pub(crate) value: T,
    grounds: Vec<Grounds>,
}

impl<T> Grounded<T> {
    pub(crate) fn new(value: T, grounds: Grounds) -> Self {
        Self {
            value,
            grounds: vec![grounds],
        }
    }

    /// The input of a computation, or a mere rearrangement of it, about which there is nothing to prove.
    pub(crate) fn given(value: T) -> Self {
        Self {
            value,
            grounds: Vec::new(),
        }
    }

    pub(crate) fn grounds(&self) -> &[Grounds] {
        &self.grounds
    }

    /// That of the weakest grounds.
    pub(crate) fn guarantee(&self) -> Guarantee {
        let guarantees = self.grounds.iter().map(|grounds| grounds.guarantee);
        guarantees.fold(Guarantee::Proved, Guarantee::min)
    }

    pub(crate) fn is_proved(&self) -> bool {
        self.guarantee() == Guarantee::Proved
    }

    /// What follows from the value by exact arithmetic alone.
    pub(crate) fn map<U>(self, derive: impl FnOnce(T) -> U) -> Grounded<U> {
        Grounded {
            value: derive(self.value),
            grounds: self.grounds,
        }
    }

    /// `next`, which was computed from this value, and so rests on the grounds of both.
    pub(crate) fn followed_by<U>(mut self, next: Grounded<U>) -> Grounded<U> {
        self.grounds.extend(next.grounds);
        self.map(|_| next.value)
    }
}
