//! Statuses, and the message of each thread's last error.

use std::cell::Cell;
use std::ffi::{c_char, c_int};

use crate::{Error, ErrorKind};

/// `PBW_OK` or one of the `PBW_ERROR_` numbers. A later release may add numbers, but never reuses one.
pub type pbw_status = c_int;

/// Success.
pub const PBW_OK: pbw_status = 0;
/// An argument is NULL, not UTF-8, out of range, or makes no sense for the operation.
pub const PBW_ERROR_INVALID_ARGUMENT: pbw_status = 1;
/// Text could not be read.
pub const PBW_ERROR_SYNTAX: pbw_status = 2;
/// The order is not a total well-ordering of the monomials.
pub const PBW_ERROR_INVALID_ORDER: pbw_status = 3;
/// The relations do not define a G-algebra for the order.
pub const PBW_ERROR_INVALID_RELATION: pbw_status = 4;
/// Operands belong to different algebras or free modules.
pub const PBW_ERROR_MISMATCH: pbw_status = 5;
/// The input is meaningful, but outside what the library computes.
pub const PBW_ERROR_UNSUPPORTED: pbw_status = 6;
/// What was asked for does not exist, such as an elimination order.
pub const PBW_ERROR_NO_SOLUTION: pbw_status = 7;
/// A stated limit on size was reached.
pub const PBW_ERROR_LIMIT: pbw_status = 8;
/// The time limit was reached.
pub const PBW_ERROR_TIMEOUT: pbw_status = 9;
/// The memory limit was reached, or the system has no more memory.
pub const PBW_ERROR_OUT_OF_MEMORY: pbw_status = 10;
/// The call was cancelled, or interrupted by SIGINT.
pub const PBW_ERROR_CANCELLED: pbw_status = 11;
/// A file could not be read or written.
pub const PBW_ERROR_IO: pbw_status = 12;
/// Stored bytes are truncated or damaged.
pub const PBW_ERROR_CORRUPT: pbw_status = 13;
/// Stored bytes belong to another problem.
pub const PBW_ERROR_WRONG_PROBLEM: pbw_status = 14;
/// Stored bytes were written by a later release, in a format that this one does not know.
pub const PBW_ERROR_NEWER_VERSION: pbw_status = 15;
/// Stored bytes repeat what is already known.
pub const PBW_ERROR_DUPLICATE: pbw_status = 16;
/// A split computation needs more results before it has an answer.
pub const PBW_ERROR_INCOMPLETE: pbw_status = 17;
/// A fault of the library.
pub const PBW_ERROR_INTERNAL: pbw_status = 18;

fn status(kind: ErrorKind) -> pbw_status {
    match kind {
        ErrorKind::InvalidArgument => PBW_ERROR_INVALID_ARGUMENT,
        ErrorKind::Syntax => PBW_ERROR_SYNTAX,
        ErrorKind::InvalidOrder => PBW_ERROR_INVALID_ORDER,
        ErrorKind::InvalidRelation => PBW_ERROR_INVALID_RELATION,
        ErrorKind::Mismatch => PBW_ERROR_MISMATCH,
        ErrorKind::Unsupported => PBW_ERROR_UNSUPPORTED,
        ErrorKind::NoSolution => PBW_ERROR_NO_SOLUTION,
        ErrorKind::Limit => PBW_ERROR_LIMIT,
        ErrorKind::Timeout => PBW_ERROR_TIMEOUT,
        ErrorKind::OutOfMemory => PBW_ERROR_OUT_OF_MEMORY,
        ErrorKind::Cancelled => PBW_ERROR_CANCELLED,
        ErrorKind::Io => PBW_ERROR_IO,
        ErrorKind::Corrupt => PBW_ERROR_CORRUPT,
        ErrorKind::WrongProblem => PBW_ERROR_WRONG_PROBLEM,
        ErrorKind::NewerVersion => PBW_ERROR_NEWER_VERSION,
        ErrorKind::Duplicate => PBW_ERROR_DUPLICATE,
        ErrorKind::Incomplete => PBW_ERROR_INCOMPLETE,
        ErrorKind::Internal => PBW_ERROR_INTERNAL,
    }
}

/// The bytes of the longest message, with its NUL.
const CAPACITY: usize = 2048;

// Plain data, so that nothing is left for a thread's exit to run after the host has unloaded the library.
thread_local! {
    static MESSAGE: Cell<[u8; CAPACITY]> = const { Cell::new([0; CAPACITY]) };
    static LINE: Cell<usize> = const { Cell::new(0) };
    static COLUMN: Cell<usize> = const { Cell::new(0) };
}

/// Keeps `error` as this thread's last, and returns its status.
#[cold]
pub(super) fn record(error: &Error) -> pbw_status {
    let text = abridge(error.to_string().replace('\0', "\\0"));
    let mut message = [0; CAPACITY];
    message[..text.len()].copy_from_slice(text.as_bytes());
    MESSAGE.set(message);
    let (line, column) = error.position().unwrap_or_default();
    LINE.set(line);
    COLUMN.set(column);
    status(error.kind())
}

/// Cuts the middle out of a long message. Its ends hold the place and the cause, and the middle quotes the input.
fn abridge(text: String) -> String {
    const GAP: &str = " ... ";
    const KEPT: usize = (CAPACITY - 1 - GAP.len()) / 2;
    if text.len() < CAPACITY {
        return text;
    }
    let head = (0..=KEPT)
        .rfind(|&index| text.is_char_boundary(index))
        .unwrap_or(0);
    let tail = (text.len() - KEPT..)
        .find(|&index| text.is_char_boundary(index))
        .unwrap_or(text.len());
    [&text[..head], GAP, &text[tail..]].concat()
}

/// The cause of this thread's last error, or "" if there was none. Never NULL.
/// The library owns the text, which lasts until the thread's next failing call.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_error_message() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast_const().cast())
}

/// The line of the text at which this thread's last error lies, counted from 1; or 0 if it lies at none.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_error_line() -> usize {
    LINE.get()
}

/// The column of the text at which this thread's last error lies, counted from 1; or 0 if it lies at none.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_error_column() -> usize {
    COLUMN.get()
}

/// The name of a status, such as "PBW_ERROR_SYNTAX", or "unknown". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_status_name(status: pbw_status) -> *const c_char {
    macro_rules! name_among {
        ($($name:ident)*) => {
            match status {
                $($name => concat!(stringify!($name), "\0"),)*
                _ => "unknown\0",
            }
        };
    }
    let name = name_among! {
        PBW_OK PBW_ERROR_INVALID_ARGUMENT PBW_ERROR_SYNTAX PBW_ERROR_INVALID_ORDER PBW_ERROR_INVALID_RELATION
        PBW_ERROR_MISMATCH PBW_ERROR_UNSUPPORTED PBW_ERROR_NO_SOLUTION PBW_ERROR_LIMIT PBW_ERROR_TIMEOUT
        PBW_ERROR_OUT_OF_MEMORY PBW_ERROR_CANCELLED PBW_ERROR_IO PBW_ERROR_CORRUPT PBW_ERROR_WRONG_PROBLEM
        PBW_ERROR_NEWER_VERSION PBW_ERROR_DUPLICATE PBW_ERROR_INCOMPLETE PBW_ERROR_INTERNAL
    };
    name.as_ptr().cast()
}

/// The release of the loaded library, such as "1.0.0". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_message_keeps_both_ends_and_stays_utf8() {
        for padding in ["", "x", "xx"] {
            record(&Error::new(
                ErrorKind::Syntax,
                format!("start{padding}{}\0{padding}end", "∂".repeat(CAPACITY)),
            ));
            let stored = MESSAGE.get();
            let message = std::ffi::CStr::from_bytes_until_nul(&stored)
                .unwrap()
                .to_str()
                .unwrap();
            assert!(
                message.starts_with("start")
                    && message.contains("∂ ... ∂")
                    && message.ends_with("end")
            );
        }
    }
}
