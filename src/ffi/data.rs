//! Plain data that the library hands out: strings, bytes and integers.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;

use super::arguments::{need, wraps};
use super::guard::{answer, answer_pair};
use super::status::pbw_status;
use crate::Result;

/// Like [`answer`], for text that the caller releases with `pbw_string_free`.
pub(super) fn answer_text(
    out: Option<&mut MaybeUninit<*mut c_char>>,
    body: impl FnOnce() -> Result<String>,
) -> pbw_status {
    answer(out, || Ok(c_string(body()?)))
}

/// Like [`answer_text`], for lines that each end in a newline.
pub(super) fn answer_lines(
    out: Option<&mut MaybeUninit<*mut c_char>>,
    body: impl FnOnce() -> Result<Vec<String>>,
) -> pbw_status {
    answer_text(out, || Ok(joined_lines(body()?)))
}

/// Text that the caller releases with `pbw_string_free`.
pub(super) fn c_string(text: String) -> *mut c_char {
    let text = CString::new(text).expect("names and messages hold no NUL");
    text.into_raw()
}

/// Each line ends in a newline.
pub(super) fn joined_lines(lines: Vec<String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}

/// Releases text that came out of the library, with its length unchanged. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_string_free(text: *mut c_char) {
    if !text.is_null() {
        // SAFETY: by the contract, `c_string` made the string.
        drop(unsafe { CString::from_raw(text) });
    }
}

/// A string of bytes: a task, or its result.
pub struct pbw_bytes(Vec<u8>);
wraps!(pbw_bytes, Vec<u8>);

/// Lends the bytes, for as long as `bytes` lives.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_bytes_data(
    bytes: Option<&pbw_bytes>,
    data_out: Option<&mut MaybeUninit<*const u8>>,
    len_out: Option<&mut MaybeUninit<usize>>,
) -> pbw_status {
    answer_pair(data_out, len_out, || Ok(lend(need!(bytes))))
}

/// Releases bytes. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_bytes_free(bytes: Option<Box<pbw_bytes>>) {
    drop(bytes);
}

/// A sequence of integers, such as weights or primes.
pub struct pbw_integers(Vec<i64>);
wraps!(pbw_integers, Vec<i64>);

/// Lends the integers, for as long as `integers` lives.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_integers_data(
    integers: Option<&pbw_integers>,
    data_out: Option<&mut MaybeUninit<*const i64>>,
    len_out: Option<&mut MaybeUninit<usize>>,
) -> pbw_status {
    answer_pair(data_out, len_out, || Ok(lend(need!(integers))))
}

/// Releases integers. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_integers_free(integers: Option<Box<pbw_integers>>) {
    drop(integers);
}

pub(super) fn lend<T>(items: &[T]) -> (*const T, usize) {
    (items.as_ptr(), items.len())
}
