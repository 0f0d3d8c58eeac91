//! Reading what C passes: handles, arrays, strings and numbered choices. Each fault is an error that names it.

use std::ffi::{CStr, c_char, c_int};
use std::mem::MaybeUninit;
use std::slice;

use crate::{Error, ErrorKind, Result};

pub(super) fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidArgument, message)
}

pub(super) fn null(name: &str) -> Error {
    invalid(format!("`{name}` is NULL"))
}

/// The handle behind a parameter, or else returns the error that it is NULL.
macro_rules! need {
    ($parameter:ident) => {
        $parameter.ok_or_else(|| $crate::ffi::arguments::null(stringify!($parameter)))?
    };
}
pub(super) use need;

/// Lets a handle of one field be made from that field, and stand for it.
macro_rules! wraps {
    ($handle:ident, $inner:ty) => {
        impl From<$inner> for $handle {
            fn from(inner: $inner) -> Self {
                Self(inner)
            }
        }

        impl std::ops::Deref for $handle {
            type Target = $inner;

            fn deref(&self) -> &$inner {
                &self.0
            }
        }
    };
}
pub(super) use wraps;

/// Whether an array has entries. It is an error if it cannot exist.
fn has_entries<T>(name: &str, start: *const T, len: usize) -> Result<bool> {
    match len {
        0 => Ok(false),
        _ if start.is_null() => Err(null(name)),
        _ if !start.is_aligned() => Err(invalid(format!("`{name}` is not aligned for its type"))),
        _ if len > isize::MAX as usize / size_of::<T>() => {
            Err(invalid(format!("`{name}` cannot have {len} entries")))
        }
        _ => Ok(true),
    }
}

/// # Safety
/// `start` is NULL, or points to `len` values that last for `'a`.
pub(super) unsafe fn array<'a, T>(name: &str, start: *const T, len: usize) -> Result<&'a [T]> {
    if !has_entries(name, start, len)? {
        return Ok(&[]);
    }
    // SAFETY: the pointer is aligned and not NULL, the size fits, and the caller vouches for the rest.
    Ok(unsafe { slice::from_raw_parts(start, len) })
}

/// # Safety
/// `start` is NULL, or points to room for `len` values that nothing else uses during `'a`.
pub(super) unsafe fn buffer<'a, T>(
    name: &str,
    start: *mut T,
    len: usize,
) -> Result<&'a mut [MaybeUninit<T>]> {
    if !has_entries(name, start, len)? {
        return Ok(&mut []);
    }
    // SAFETY: the pointer is aligned and not NULL, the size fits, and the caller vouches for the rest.
    Ok(unsafe { slice::from_raw_parts_mut(start.cast(), len) })
}

/// # Safety
/// `text` is NULL, or points to a string that ends in NUL and lasts for `'a`.
pub(super) unsafe fn string<'a>(name: &str, text: *const c_char) -> Result<&'a str> {
    if text.is_null() {
        return Err(null(name));
    }
    // SAFETY: the pointer is not NULL, and the caller vouches for the rest.
    let text = unsafe { CStr::from_ptr(text) }.to_str();
    text.map_err(|error| {
        invalid(format!(
            "`{name}` is not valid UTF-8 at byte {}",
            error.valid_up_to()
        ))
    })
}

/// # Safety
/// As for [`array`], and for [`string`] with each entry.
pub(super) unsafe fn strings<'a>(
    name: &str,
    start: *const *const c_char,
    len: usize,
) -> Result<Vec<&'a str>> {
    // SAFETY: this is the caller's promise.
    unsafe {
        array(name, start, len)?
            .iter()
            .enumerate()
            .map(|(i, &text)| string(&format!("{name}[{i}]"), text))
            .collect()
    }
}

pub(super) fn entry<T>(items: &[T], index: usize) -> Result<&T> {
    items.get(index).ok_or_else(|| {
        invalid(format!(
            "the index {index} is out of range for {} entries",
            items.len()
        ))
    })
}

/// The value that `number` stands for in a table of C constants.
pub(super) fn choice<T: Copy>(name: &str, table: &[(c_int, T)], number: c_int) -> Result<T> {
    match table.iter().find(|(constant, _)| *constant == number) {
        Some(&(_, value)) => Ok(value),
        None => Err(invalid(format!("{number} is not a {name}"))),
    }
}

/// The C constant for `value`.
pub(super) fn constant<T: PartialEq>(table: &[(c_int, T)], value: T) -> c_int {
    let row = table.iter().find(|(_, meaning)| *meaning == value);
    let (constant, _) = row.expect("every value has a C constant");
    *constant
}

/// C says 0 where Rust says `None`.
pub(super) fn free_module(rank: usize) -> Option<usize> {
    (rank > 0).then_some(rank)
}
