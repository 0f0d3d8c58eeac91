//! The storage of one monomial.

use std::hash::{Hash, Hasher};
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use super::Exponent;

/// The most words that need no allocation. With their number and a tag they fill 56 bytes.
const INLINE: usize = 13;

/// A list of exponents. Copies of a long one share their memory, since a basis has the same monomials many times over.
#[derive(Clone, Debug)]
pub(super) enum Words {
    Inline { len: u8, words: [Exponent; INLINE] },
    Shared(Arc<[Exponent]>),
}

impl Words {
    #[inline]
    pub(super) fn zeros(len: usize) -> Self {
        if len > INLINE {
            return Self::Shared(std::iter::repeat_n(0, len).collect());
        }
        Self::Inline {
            len: len as u8,
            words: [0; INLINE],
        }
    }
}

impl From<&[Exponent]> for Words {
    #[inline]
    fn from(words: &[Exponent]) -> Self {
        if words.len() > INLINE {
            return Self::Shared(words.into());
        }
        let mut copy = Self::zeros(words.len());
        copy.copy_from_slice(words);
        copy
    }
}

impl Deref for Words {
    type Target = [Exponent];

    #[inline]
    fn deref(&self) -> &[Exponent] {
        match self {
            Self::Inline { len, words } => &words[..usize::from(*len)],
            Self::Shared(words) => words,
        }
    }
}

impl DerefMut for Words {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Exponent] {
        match self {
            Self::Inline { len, words } => &mut words[..usize::from(*len)],
            Self::Shared(words) => Arc::make_mut(words),
        }
    }
}

impl PartialEq for Words {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl Eq for Words {}

impl Hash for Words {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}
