//! Ctrl-C, the time limit on input and output, and the signals that output can raise.
//!
//! The handlers leave at once, which also ends a read or write that is blocked. The process has nothing to put in
//! order, since checkpoints are written atomically.

use std::time::Duration;

use libc::c_int;

use crate::failure::{LIMIT_STATUS, TIMEOUT};

/// A shell's status for a command that SIGINT ended.
const INTERRUPTED_STATUS: c_int = 130;

pub fn install() {
    // SAFETY: the handlers are safe to run at any moment, and `inherited` is plain data.
    unsafe {
        // A shell ignores SIGINT for its background jobs, so that Ctrl-C spares them.
        let mut inherited: libc::sigaction = std::mem::zeroed();
        libc::sigaction(libc::SIGINT, std::ptr::null(), &mut inherited);
        if inherited.sa_sigaction != libc::SIG_IGN {
            libc::signal(
                libc::SIGINT,
                on_interrupt as extern "C" fn(c_int) as libc::sighandler_t,
            );
        }
        libc::signal(
            libc::SIGALRM,
            on_alarm as extern "C" fn(c_int) as libc::sighandler_t,
        );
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
    let time = |time: Duration| libc::timeval {
        tv_sec: time.as_secs() as _,
        tv_usec: time.subsec_micros() as _,
    };
    let timer = libc::itimerval {
        it_value: time(after),
        it_interval: time(Duration::ZERO),
    };
    // SAFETY: the first pointer is valid, and the second may be null.
    unsafe { libc::setitimer(libc::ITIMER_REAL, &timer, std::ptr::null_mut()) };
}

/// Dies of the signal itself. A shell takes any exit status to mean that Ctrl-C was dealt with, and goes on with its
/// loop.
extern "C" fn on_interrupt(signal: c_int) {
    say(&["\npbw: interrupted\n"]);
    // SAFETY: all these functions may be called in a signal handler, and the set is plain data.
    unsafe {
        let mut blocked = std::mem::zeroed();
        libc::sigemptyset(&mut blocked);
        libc::sigaddset(&mut blocked, signal);
        libc::signal(signal, libc::SIG_DFL);
        libc::pthread_sigmask(libc::SIG_UNBLOCK, &blocked, std::ptr::null_mut());
        libc::raise(signal);
        // The first process of a container outlives a signal that it does not handle.
        libc::_exit(INTERRUPTED_STATUS)
    }
}

extern "C" fn on_alarm(_signal: c_int) {
    say(&["pbw: ", TIMEOUT, "\n"]);
    // SAFETY: this may be called in a signal handler.
    unsafe { libc::_exit(LIMIT_STATUS.into()) }
}

fn say(message: &[&str]) {
    let mut stderr = libc::pollfd {
        fd: libc::STDERR_FILENO,
        events: libc::POLLOUT,
        revents: 0,
    };
    // SAFETY: both functions may be called in a signal handler, and each buffer is valid for its length.
    unsafe {
        for part in message {
            // Standard error may be the very pipe that is full.
            if libc::poll(&mut stderr, 1, 0) == 1 {
                libc::write(stderr.fd, part.as_ptr().cast(), part.len());
            }
        }
    }
}
