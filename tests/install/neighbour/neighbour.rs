//! Another static library in Rust, with its own allocator and its own panics.

use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

static BLOCKS: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[cfg_attr(own_allocator, global_allocator)]
#[allow(dead_code)]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call is passed on to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BLOCKS.fetch_add(1, Relaxed);
        // SAFETY: the caller's contract is that of `System`.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is that of `System`.
        unsafe { System.dealloc(block, layout) }
    }
}

/// How many blocks the counting allocator has given out.
#[unsafe(no_mangle)]
pub extern "C" fn neighbour_blocks() -> usize {
    BLOCKS.load(Relaxed)
}

/// Allocates and unwinds, and gives 1 if the unwinding was caught.
#[unsafe(no_mangle)]
pub extern "C" fn neighbour_work() -> i32 {
    std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(black_box(vec![0u8; 100])))).is_err().into()
}
