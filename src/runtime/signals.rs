//! Catching SIGINT for the length of a call, and keeping all signals away from the workers.

use std::cell::UnsafeCell;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::{mem, ptr};

/// How many interrupts were caught. A call compares this with what it saw at its start, so nobody resets a flag.
static CAUGHT: AtomicUsize = AtomicUsize::new(0);

extern "C" fn on_interrupt(_signal: libc::c_int) {
    CAUGHT.fetch_add(1, Relaxed);
}

fn handler() -> libc::sighandler_t {
    on_interrupt as extern "C" fn(libc::c_int) as libc::sighandler_t
}

/// The first of the overlapping calls installs the handler, and the last one restores the host's.
struct Installation {
    calls: usize,
    /// Changes in the child of a fork, where the calls that were running no longer count.
    generation: usize,
    host: libc::sigaction,
}

/// A spin lock, since unlike a mutex it can be opened in the child of a fork, where its holder is gone.
struct Shared {
    locked: AtomicBool,
    installation: UnsafeCell<Installation>,
}

// SAFETY: `installation` is reached through `with_installation` alone, which holds the lock.
unsafe impl Sync for Shared {}

static SHARED: Shared = Shared {
    locked: AtomicBool::new(false),
    installation: UnsafeCell::new(Installation {
        calls: 0,
        generation: 0,
        host: default_action(),
    }),
};

fn with_installation<R>(action: impl FnOnce(&mut Installation) -> R) -> R {
    while SHARED.locked.swap(true, Acquire) {
        std::thread::yield_now();
    }
    // SAFETY: this thread holds the lock.
    let result = action(unsafe { &mut *SHARED.installation.get() });
    SHARED.locked.store(false, Release);
    result
}

const fn default_action() -> libc::sigaction {
    // SAFETY: all zeros are the default action, with no flags and an empty mask.
    unsafe { mem::zeroed() }
}

/// The action for SIGINT, before it is replaced by `new`, if that is given.
fn exchange_action(new: Option<&libc::sigaction>) -> libc::sigaction {
    let mut old = default_action();
    // SAFETY: the pointers are valid or null. A new action is the host's own, or `on_interrupt`, which is signal-safe.
    unsafe {
        libc::sigaction(
            libc::SIGINT,
            new.map_or(ptr::null(), ptr::from_ref),
            &raw mut old,
        )
    };
    old
}

impl Installation {
    fn install(&mut self) {
        // The host's action is saved first, so that the child of a fork at any moment can restore it.
        self.host = exchange_action(None);
        if self.host.sa_sigaction != libc::SIG_IGN {
            let mut action = default_action();
            action.sa_sigaction = handler();
            action.sa_flags = libc::SA_RESTART | libc::SA_ONSTACK;
            exchange_action(Some(&action));
        }
    }

    /// A handler that the host has installed meanwhile stays.
    fn restore(&self) {
        if exchange_action(None).sa_sigaction == handler() {
            exchange_action(Some(&self.host));
        }
    }
}

/// Forgets the calls that ran in the parent, and gives the child of a fork its host's handler.
pub(super) extern "C" fn reset_after_fork() {
    SHARED.locked.store(false, Release);
    with_installation(|installation| {
        installation.restore();
        installation.calls = 0;
        installation.generation += 1;
    });
}

/// The interrupts that have come since a call began.
#[derive(Clone, Copy)]
pub(super) struct Interrupts(usize);

impl Interrupts {
    pub(super) fn any(self) -> bool {
        CAUGHT.load(Relaxed) != self.0
    }
}

/// SIGINT is caught while this lives, unless the host ignores it.
pub(super) struct Catcher {
    generation: usize,
    pub(super) interrupts: Interrupts,
}

impl Catcher {
    pub(super) fn new() -> Self {
        super::fork::prepare();
        let interrupts = Interrupts(CAUGHT.load(Relaxed));
        with_installation(|installation| {
            if installation.calls == 0 {
                installation.install();
            }
            installation.calls += 1;
            Self {
                generation: installation.generation,
                interrupts,
            }
        })
    }
}

impl Drop for Catcher {
    fn drop(&mut self) {
        with_installation(|installation| {
            if installation.generation == self.generation {
                installation.calls -= 1;
                if installation.calls == 0 {
                    installation.restore();
                }
            }
        });
    }
}

/// Signals are blocked on this thread while this lives, and for good on the threads that it starts meanwhile.
pub(super) struct Blocked(libc::sigset_t);

impl Blocked {
    pub(super) fn new() -> Self {
        // SAFETY: the sets are plain data, and the pointers to them are valid.
        unsafe {
            let mut blocked = mem::zeroed();
            let mut before = mem::zeroed();
            libc::sigfillset(&raw mut blocked);
            // A fault goes to the thread that caused it, and POSIX leaves blocking one undefined.
            for fault in [libc::SIGSEGV, libc::SIGBUS, libc::SIGFPE, libc::SIGILL] {
                libc::sigdelset(&raw mut blocked, fault);
            }
            libc::pthread_sigmask(libc::SIG_BLOCK, &raw const blocked, &raw mut before);
            Self(before)
        }
    }
}

impl Drop for Blocked {
    fn drop(&mut self) {
        // SAFETY: the set is the one that `new` saved.
        unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, &raw const self.0, ptr::null_mut()) };
    }
}
