//! The memory of one call: how much it holds, and a reserve on which it can wind down.
//!
//! Rust aborts when an ordinary allocation fails, so none may fail. A call holds a [`Reserve`] large enough for
//! whatever it can ask for before its next check. When the system refuses a block, the call is told to stop, the
//! reserve is given back, and the block is asked for again.

use std::cell::Cell;
use std::ptr;
use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::reserve::Reserve;
use super::stop::{Reason, Stop};

/// A thread reports to its meter when its own count has moved by this much.
const BATCH: usize = 128 << 10;
/// The reserve for small blocks, on one thread.
const SLACK: usize = 16 << 20;
/// glibc takes address space for a thread's heap in aligned pieces of this size, and needs twice that to align one.
pub(super) const THREAD_HEAP: usize = 64 << 20;
/// So many threads may be expected to need a new heap, between a refusal and their next check.
const HEAPS_AT_ONCE: usize = 3;
/// A table that doubles needs twice its size beside itself, and another thread may be growing one too.
const GROWTH: usize = 3;
/// How often a refused block is asked for again while other threads free theirs.
const RETRIES: usize = 50;
const BETWEEN_RETRIES: Duration = Duration::from_millis(10);

/// One thread's share of the counting. It has no destructor, so the allocator can use it at any time.
struct Account {
    meter: Cell<*const Meter>,
    unreported: Cell<isize>,
}

thread_local! {
    static ACCOUNT: Account = const { Account { meter: Cell::new(ptr::null()), unreported: Cell::new(0) } };
}

impl Account {
    fn with_meter<R>(&self, action: impl FnOnce(&Meter) -> R) -> Option<R> {
        // SAFETY: only `charging` sets the pointer, and it takes it away before its borrow of the meter ends.
        unsafe { self.meter.get().as_ref() }.map(action)
    }

    #[cold]
    fn report(&self, block: usize) {
        let change = self.unreported.take();
        self.with_meter(|meter| meter.record(change, block));
    }
}

/// Runs `task`, and charges what this thread allocates and frees meanwhile to `meter`, or to nobody.
pub(super) fn charging<R>(meter: Option<&Meter>, task: impl FnOnce() -> R) -> R {
    struct Restore {
        meter: *const Meter,
        unreported: isize,
    }
    impl Drop for Restore {
        fn drop(&mut self) {
            ACCOUNT.with(|account| {
                account.meter.set(self.meter);
                account.unreported.set(self.unreported);
            });
        }
    }
    let meter = meter.map_or(ptr::null(), ptr::from_ref);
    let _restore = ACCOUNT.with(|account| Restore {
        meter: account.meter.replace(meter),
        unreported: account.unreported.take(),
    });
    task()
}

/// Counts `change` bytes more on this thread, which went to a block that now has `block` bytes.
#[inline]
pub(super) fn count(change: isize, block: usize) {
    ACCOUNT.with(|account| {
        let unreported = account.unreported.get().wrapping_add(change);
        account.unreported.set(unreported);
        if unreported.unsigned_abs() >= BATCH {
            account.report(block);
        }
    });
}

/// Stops this thread's call, since the system refused `allocate`, and tries to get the block after all.
#[cold]
#[cfg_attr(not(feature = "allocator"), expect(dead_code))]
pub(super) fn rescue(allocate: impl Fn() -> *mut u8) -> *mut u8 {
    let retry = |meter: &Meter| {
        meter.exhaust();
        for _ in 0..RETRIES {
            let block = allocate();
            if !block.is_null() {
                return block;
            }
            std::thread::sleep(BETWEEN_RETRIES);
        }
        ptr::null_mut()
    };
    let block = ACCOUNT.with(|account| account.with_meter(retry));
    block.unwrap_or(ptr::null_mut())
}

/// The memory that the threads of one call hold.
pub(super) struct Meter {
    /// The call's reason to stop, of which memory is one.
    pub(super) stop: Stop,
    limit: usize,
    /// Negative if the call has freed more, of what earlier calls made, than it has allocated.
    held: AtomicIsize,
    peak: AtomicUsize,
    largest_block: AtomicUsize,
    slack: AtomicUsize,
    reserve: Mutex<Option<Reserve>>,
}

impl Meter {
    pub(super) fn new(limit: Option<usize>) -> Self {
        Self {
            stop: Stop::new(),
            limit: limit.unwrap_or(usize::MAX),
            held: 0.into(),
            peak: 0.into(),
            largest_block: 0.into(),
            slack: SLACK.into(),
            reserve: Mutex::new(None),
        }
    }

    /// The bytes that the call's limit leaves.
    pub(super) fn spare(&self) -> usize {
        self.limit
            .saturating_sub(self.held.load(Relaxed).max(0).unsigned_abs())
    }

    /// The reserve for the small blocks of so many worker threads.
    pub(super) fn slack(workers: usize) -> usize {
        if workers == 0 {
            SLACK
        } else {
            (workers.min(HEAPS_AT_ONCE) + 1) * THREAD_HEAP
        }
    }

    /// Takes the reserve for so many worker threads.
    pub(super) fn provide_for(&self, workers: usize) {
        self.slack.store(Self::slack(workers), Relaxed);
        self.top_up();
    }

    /// An empty vector with room for `len` items, or the reason, now raised, why there is none.
    pub(super) fn try_vector<T>(&self, len: usize) -> Result<Vec<T>, Reason> {
        let bytes = len.saturating_mul(size_of::<T>());
        let mut vector = Vec::new();
        let refusal = if bytes.saturating_add_signed(self.held.load(Relaxed)) > self.limit {
            Reason::MemoryLimit
        } else if charging(None, || vector.try_reserve_exact(len)).is_err() {
            Reason::MemoryExhausted
        } else {
            // Without the allocator nothing would take the block off the count again.
            if cfg!(feature = "allocator") && bytes > 0 {
                count(footprint(bytes), bytes);
            }
            return Ok(vector);
        };
        self.stop.raise(refusal);
        Err(refusal)
    }

    /// If the call is large, returns to the system the freed pages that glibc would keep for later.
    pub(super) fn trim(&self) {
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        if self.peak.load(Relaxed) >= SLACK {
            // SAFETY: the function has no preconditions.
            unsafe { libc::malloc_trim(0) };
        }
    }

    fn record(&self, change: isize, block: usize) {
        let before = self.held.fetch_add(change, Relaxed);
        if change <= 0 {
            return;
        }
        let held = before.saturating_add(change).max(0).unsigned_abs();
        if held > self.limit {
            self.stop.raise(Reason::MemoryLimit);
        }
        let peak = self.peak.fetch_max(held, Relaxed);
        let largest_block = self.largest_block.fetch_max(block, Relaxed);
        if held > peak || block > largest_block {
            self.top_up();
        }
    }

    /// Keeps the reserve in step with the call's size. It grows an eighth ahead of need, so that it seldom has to.
    fn top_up(&self) {
        let growth = self
            .largest_block
            .load(Relaxed)
            .saturating_mul(GROWTH)
            .max(self.peak.load(Relaxed) / 4);
        let needed = self.slack.load(Relaxed).saturating_add(growth);
        let mut reserve = self.reserve();
        let is_short = reserve
            .as_ref()
            .is_none_or(|reserve| reserve.len() < needed);
        if is_short && self.stop.reason().is_none() {
            *reserve = None;
            *reserve = Reserve::new(needed.saturating_add(needed / 8));
            if reserve.is_none() {
                self.stop.raise(Reason::MemoryExhausted);
            }
        }
    }

    fn exhaust(&self) {
        self.stop.raise(Reason::MemoryExhausted);
        *self.reserve() = None;
    }

    fn reserve(&self) -> MutexGuard<'_, Option<Reserve>> {
        self.reserve.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// What a block of `size` bytes costs, with the header and padding that a typical `malloc` adds.
#[inline]
pub(super) fn footprint(size: usize) -> isize {
    size.cast_signed().saturating_add(16)
}
