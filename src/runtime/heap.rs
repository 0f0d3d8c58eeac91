//! The system's allocator, without its slow path for aligned blocks.
//!
//! Rows of vector lanes are many, short-lived and aligned to 64 bytes. `posix_memalign` bypasses the caches of `malloc`
//! and leaves splinters behind, so such a block is cut from a slightly larger ordinary one.

use std::alloc::{GlobalAlloc, Layout};

use super::shelves::{Shelved, moved, zeroed};

pub(super) struct Heap;

/// The ordinary block that holds one of this layout, if it needs one. The byte before the inner block tells its offset.
#[inline]
fn outer(layout: Layout) -> Option<Layout> {
    if layout.align() != 64 {
        return None;
    }
    Layout::from_size_align(layout.size() + 64, 1).ok()
}

// SAFETY: an inner block is aligned, and lies within its outer one behind at least one byte, since the offset is from 1
// to 64. The layout alone decides whether there is an outer block, so each returns to `Shelved` as it came.
unsafe impl GlobalAlloc for Heap {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is that of `Shelved`, and the bytes that are written are in the outer block.
        unsafe {
            let Some(outer) = outer(layout) else {
                return Shelved.alloc(layout);
            };
            let block = Shelved.alloc(outer);
            if block.is_null() {
                return block;
            }
            let offset = 64 - block.addr() % 64;
            block.add(offset - 1).write(offset as u8);
            block.add(offset)
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is that of either function.
        unsafe {
            if layout.align() == 64 {
                zeroed(self, layout)
            } else {
                Shelved.alloc_zeroed(layout)
            }
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's contract is that of either function.
        unsafe {
            if layout.align() == 64 {
                moved(self, block, layout, size)
            } else {
                Shelved.realloc(block, layout, size)
            }
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: `block` came from `alloc` with this layout, which left the offset before it if it has an outer block.
        unsafe {
            match outer(layout) {
                Some(outer) => Shelved.dealloc(block.sub(block.sub(1).read().into()), outer),
                None => Shelved.dealloc(block, layout),
            }
        }
    }
}
