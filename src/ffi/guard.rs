//! What every export runs inside: no panic passes it or prints, and an output is written only on success.

use std::any::Any;
use std::mem::MaybeUninit;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::arguments::invalid;
use super::status::{PBW_OK, pbw_status, record};
use crate::{Error, ErrorKind, Result};

/// The C calls in progress, on all threads: a panic may arise on a worker of any of them.
static CALLS: AtomicUsize = AtomicUsize::new(0);

/// Silences panics during C calls. A Rust host that links the library statically shares the hook, and keeps its own.
fn silence_panics() {
    // Not a `Once`, which the child of a fork could find held for ever.
    static INSTALLED: AtomicBool = AtomicBool::new(false);
    // A thread that is unwinding may not change the hook.
    if !std::thread::panicking() && !INSTALLED.swap(true, Relaxed) {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if CALLS.load(Relaxed) == 0 {
                previous(panic);
            }
        }));
    }
}

/// Runs `body`, and turns its error or panic into a status.
pub(super) fn guard(body: impl FnOnce() -> Result<()>) -> pbw_status {
    let mut body = Some(body);
    guard_shared(&mut || body.take().expect("the body runs once")())
}

/// The one copy of [`guard`] that all exports share.
#[inline(never)]
fn guard_shared(body: &mut dyn FnMut() -> Result<()>) -> pbw_status {
    silence_panics();
    CALLS.fetch_add(1, Relaxed);
    let outcome = panic::catch_unwind(AssertUnwindSafe(body));
    CALLS.fetch_sub(1, Relaxed);
    match outcome {
        Ok(Ok(())) => PBW_OK,
        Ok(Err(error)) => record(&error),
        Err(payload) => record(&fault(payload.as_ref())),
    }
}

/// The error for a panic with this payload.
fn fault(payload: &(dyn Any + Send)) -> Error {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let literal = payload.downcast_ref::<&str>().copied();
    let cause = formatted.or(literal).unwrap_or("a panic");
    Error::new(
        ErrorKind::Internal,
        format!("a fault of libpbw, please report it: {cause}"),
    )
}

pub(super) fn output<T>(out: Option<&mut MaybeUninit<T>>) -> Result<&mut MaybeUninit<T>> {
    out.ok_or_else(|| invalid("an output pointer is NULL"))
}

/// Guards `body` and writes its value. `out` is checked first, so that no work is lost to it.
pub(super) fn answer<T>(
    out: Option<&mut MaybeUninit<T>>,
    body: impl FnOnce() -> Result<T>,
) -> pbw_status {
    guard(|| {
        output(out)?.write(body()?);
        Ok(())
    })
}

/// Like [`answer`], for two outputs.
pub(super) fn answer_pair<A, B>(
    first: Option<&mut MaybeUninit<A>>,
    second: Option<&mut MaybeUninit<B>>,
    body: impl FnOnce() -> Result<(A, B)>,
) -> pbw_status {
    guard(|| {
        let first = output(first)?;
        let second = output(second)?;
        let (a, b) = body()?;
        first.write(a);
        second.write(b);
        Ok(())
    })
}

/// Like [`answer`], for a value that goes out in a new handle.
pub(super) fn create<T, Handle: From<T>>(
    out: Option<&mut MaybeUninit<Box<Handle>>>,
    body: impl FnOnce() -> Result<T>,
) -> pbw_status {
    answer(out, || Ok(Box::new(body()?.into())))
}

#[cfg(test)]
mod tests {
    use super::super::status::{PBW_ERROR_INTERNAL, pbw_error_message};
    use super::*;

    #[test]
    fn panic_becomes_a_status_with_its_cause() {
        assert_eq!(
            guard(|| panic!("row {} is empty", std::hint::black_box(7))),
            PBW_ERROR_INTERNAL
        );
        // SAFETY: the message is a string that lasts until this thread's next error.
        let message = unsafe { std::ffi::CStr::from_ptr(pbw_error_message()) };
        assert!(message.to_str().unwrap().ends_with("row 7 is empty"));
    }
}
