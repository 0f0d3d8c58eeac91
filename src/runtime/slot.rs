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

    pub(super) fn put(&self, value: T) {
        self.replace(Some(value));
    }

    /// Empties the slot, which must be full.
    pub(super) fn take(&self) -> T {
        self.replace(None).expect("the slot was filled")
    }

    fn replace(&self, value: Option<T>) -> Option<T> {
        let mut content = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        std::mem::replace(&mut content, value)
    }
}
