//! Ctrl-C, and the signals that output can raise.

/// A shell's status for a command that SIGINT ended.
const INTERRUPTED: libc::c_int = 130;

/// The process has nothing to put in order, since checkpoints are written atomically. Leaving at once also ends a
/// read or write that is blocked.
extern "C" fn on_interrupt(_signal: libc::c_int) {
    let message = b"\npbw: interrupted\n";
    // SAFETY: both functions may be called in a signal handler, and the buffer is valid for its length.
    unsafe {
        libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
        libc::_exit(INTERRUPTED)
    }
}

pub fn install() {
    // SAFETY: the handler is safe to run at any moment.
    unsafe {
        libc::signal(libc::SIGINT, on_interrupt as extern "C" fn(libc::c_int) as libc::sighandler_t);
        // A limit on file sizes then shows as a failed write, which gets a message.
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}
