//! A place through which one value passes between threads, so that the code which runs them need not know its type.

use std::sync::{Mutex, PoisonError};

pub(super) struct Slot<T>(Mutex<Option<T>>);

impl<T> Slot<T> {
    pub(super) fn empty() -> Self {
        Self(Mutex::new(None))
    }

    pub(super) fn with(value: T) -> Self {
        Self(Mutex::new(Some(value)))
    }

    /// So many empty slots.
    pub(super) fn several(count: usize) -> Vec<Self> {
        (0..count).map(|_| Self::empty()).collect()
    }

    pub(super) fn put(&self, value: T) {
        self.replace(Some(value));
    }

    /// Empties the slot, which must be full.
    pub(super) fn take(&self) -> T {
        self.replace(None).expect("the slot was filled")
    }

    pub(super) fn take_all(slots: &[Self]) -> Vec<T> {
        slots.iter().map(Self::take).collect()
    }

    #[inline(never)]
    fn replace(&self, value: Option<T>) -> Option<T> {
        let mut content = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        std::mem::replace(&mut content, value)
    }
}
