//! Keeping the little state that outlives a call usable in the child of a fork.

use std::sync::atomic::{AtomicBool, Ordering};

/// Registers the fork handlers. Two threads may both do so, which is harmless; a `Once` could be forked while held.
pub(super) fn prepare() {
    static REGISTERED: AtomicBool = AtomicBool::new(false);
    if !REGISTERED.load(Ordering::Acquire) {
        // SAFETY: the handlers do not unwind, and the one for the child is signal-safe.
        let status = unsafe {
            libc::pthread_atfork(
                Some(before_fork),
                None,
                Some(super::signals::reset_after_fork),
            )
        };
        REGISTERED.store(status == 0, Ordering::Release);
    }
}

/// Rayon's queues share a collector that is made under a `Once`. This waits until no thread is inside it.
extern "C" fn before_fork() {
    crossbeam_epoch::default_collector();
}
