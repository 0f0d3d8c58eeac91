//! The system's allocator, with every block counted by the [meter](super::meter) of the running call.

use std::alloc::{GlobalAlloc, Layout};

use super::counts::count_allocation;
use super::heap::Heap;
use super::meter::{count, footprint, rescue};

struct Metered;

#[global_allocator]
static ALLOCATOR: Metered = Metered;

/// Gets a block of `size` bytes, by which the memory in use changes by `change`.
#[inline]
fn obtain(size: usize, change: isize, allocate: impl Fn() -> *mut u8) -> *mut u8 {
    let mut block = allocate();
    if block.is_null() {
        block = rescue(allocate);
    }
    if !block.is_null() {
        count(change, size);
        count_allocation();
    }
    block
}

// SAFETY: every block comes from `Heap` and returns to it unchanged, and the counting never unwinds.
unsafe impl GlobalAlloc for Metered {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is that of `Heap`.
        obtain(layout.size(), footprint(layout.size()), move || unsafe {
            Heap.alloc(layout)
        })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is that of `Heap`.
        obtain(layout.size(), footprint(layout.size()), move || unsafe {
            Heap.alloc_zeroed(layout)
        })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's contract is that of `Heap`, and a failed attempt leaves `block` valid for the next.
        obtain(
            size,
            footprint(size) - footprint(layout.size()),
            move || unsafe { Heap.realloc(block, layout, size) },
        )
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-footprint(layout.size()), 0);
        // SAFETY: the caller's contract is that of `Heap`.
        unsafe { Heap.dealloc(block, layout) }
    }
}
