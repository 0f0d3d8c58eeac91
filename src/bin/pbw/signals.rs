//! Ctrl-C, the time limit on input and output, and the signals that output can raise.
//!
//! The handlers leave at once, which also ends a read or write that is blocked. The process has nothing to put in
//! order, since checkpoints are written atomically.

use std::time::Duration;

use libc::c_int;

use crate::failure::{LIMIT_STATUS, TIMEOUT};

/// A shell's status for a command that SIGINT ended.
const INTERRUPTED_STATUS: u8 = 130;

pub fn install() {
    // SAFETY: the handlers are safe to run at any moment.
    unsafe {
        libc::signal(libc::SIGINT, on_interrupt as extern "C" fn(c_int) as libc::sighandler_t);
        libc::signal(libc::SIGALRM, on_alarm as extern "C" fn(c_int) as libc::sighandler_t);
        // A limit on file sizes then shows as a failed write, which gets a message.
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}

/// Runs `task`, which may wait for another process without end, and exits if it outlasts the time that is `left`.
pub fn within<R>(left: Option<Duration>, task: impl FnOnce() -> R) -> R {
    let Some(left) = left else { return task() };
    // A time of zero would switch the alarm off, and some systems refuse one of many years.
    set_alarm(left.clamp(Duration::from_millis(1), Duration::from_secs(100_000_000)));
    let result = task();
    set_alarm(Duration::ZERO);
    result
}

fn set_alarm(after: Duration) {
    let time = |time: Duration| libc::timeval { tv_sec: time.as_secs() as _, tv_usec: time.subsec_micros() as _ };
    let timer = libc::itimerval { it_value: time(after), it_interval: time(Duration::ZERO) };
    // SAFETY: the first pointer is valid, and the second may be null.
    unsafe { libc::setitimer(libc::ITIMER_REAL, &timer, std::ptr::null_mut()) };
}

extern "C" fn on_interrupt(_signal: c_int) {
    leave(&["\npbw: interrupted\n"], INTERRUPTED_STATUS)
}

extern "C" fn on_alarm(_signal: c_int) {
    leave(&["pbw: ", TIMEOUT, "\n"], LIMIT_STATUS)
}

fn leave(message: &[&str], status: u8) -> ! {
    let mut stderr = libc::pollfd { fd: libc::STDERR_FILENO, events: libc::POLLOUT, revents: 0 };
    // SAFETY: all three functions may be called in a signal handler, and each buffer is valid for its length.
    unsafe {
        for part in message {
            // Standard error may be the very pipe that is full.
            if libc::poll(&mut stderr, 1, 0) == 1 {
                libc::write(stderr.fd, part.as_ptr().cast(), part.len());
            }
        }
        libc::_exit(status.into())
    }
}
