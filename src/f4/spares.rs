//! Memory that serves again, since fresh pages can cost more than the arithmetic.

use std::sync::{Mutex, PoisonError};

use crate::error::Result;
use crate::runtime::Context;

/// Things that any thread may take, use and give back.
pub(crate) struct Spares<T>(Mutex<Vec<T>>);

impl<T> Default for Spares<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T: Default> Spares<T> {
    pub(crate) fn take(&self) -> T {
        let mut spares = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        spares.pop().unwrap_or_default()
    }

    pub(crate) fn give_back(&self, spare: T) {
        let mut spares = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        spares.push(spare);
    }
}

/// Makes `vector` at least `len` long. If it grows, all its items become `value`.
pub(super) fn provide<T: Clone>(
    context: &Context,
    vector: &mut Vec<T>,
    value: T,
    len: usize,
) -> Result<()> {
    if vector.len() < len {
        let len = len.max(vector.len() * 3 / 2);
        *vector = Vec::new();
        *vector = context.filled(value, len)?;
    }
    Ok(())
}
