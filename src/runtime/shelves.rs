//! The system's allocator, with a worker's freed blocks kept for its next ones.
//!
//! Rows and big numbers have a few hundred bytes to some kilobytes, and most live for one matrix. At those sizes `malloc`
//! locks, splits and merges, which takes a fifth of a run of many small matrices. So sizes are rounded up to a *class*,
//! and a worker has a *shelf* of free blocks for each. They are ordinary blocks, which any thread may free, and a worker
//! returns them all as it ends.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr;
use std::sync::atomic::{AtomicBool, Ordering};

/// The alignment of all blocks in a class, and the least step between two classes.
const UNIT: usize = 16;
/// `malloc` has this much room beyond a multiple of [`UNIT`], so small classes waste nothing.
const SPARE: usize = 8;
/// The classes from one size to its double. Rounding wastes 3% on average.
const STEPS: usize = 16;
const CLASSES: usize = 9 * STEPS;
/// The bytes on one shelf. All together hold at most 18 MiB.
const SHELF_BYTES: usize = 128 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Class {
    number: usize,
    size: usize,
}

impl Class {
    /// The class for `layout`, unless it is too large or too finely aligned.
    #[inline]
    fn of(layout: Layout) -> Option<Self> {
        let full_units = layout.size().saturating_sub(SPARE + 1) / UNIT;
        let doublings = (full_units / STEPS).max(1).ilog2() as usize;
        let steps = full_units >> doublings;
        let number = doublings * STEPS + steps;
        if number >= CLASSES || layout.align() > UNIT {
            return None;
        }
        Some(Self {
            number,
            size: ((steps + 1) << doublings) * UNIT + SPARE,
        })
    }

    #[inline]
    fn layout(self) -> Layout {
        // SAFETY: `UNIT` is a power of two, and no class is larger than a shelf.
        unsafe { Layout::from_size_align_unchecked(self.size, UNIT) }
    }
}

/// The start of a free block.
struct Free {
    next: *mut Free,
    size: usize,
}

/// Free blocks of one class. It has no destructor, so the allocator can use it at any time.
struct Shelf {
    top: Cell<*mut Free>,
    /// The bytes that it can still take. None, unless the thread has [opened](Open) its shelves.
    room: Cell<usize>,
}

thread_local! {
    static SHELVES: [Shelf; CLASSES] =
        const { [const { Shelf { top: Cell::new(ptr::null_mut()), room: Cell::new(0) } }; CLASSES] };
}

impl Shelf {
    /// A block, and its size.
    #[inline]
    fn take(&self) -> Option<(*mut u8, usize)> {
        let block = self.top.get();
        // SAFETY: a block on a shelf belongs to that alone, and `put` has written its start.
        let &Free { next, size } = unsafe { block.as_ref() }?;
        self.top.set(next);
        self.room.set(self.room.get() + size);
        Some((block.cast(), size))
    }

    /// Keeps `block`, if there is room. It must be of this shelf's `class`, and of no further use to the caller.
    #[inline]
    unsafe fn put(&self, block: *mut u8, class: Class) -> bool {
        let Some(room) = self.room.get().checked_sub(class.size) else {
            return false;
        };
        self.room.set(room);
        // SAFETY: the block is free, and every class has the size and alignment for this.
        unsafe {
            block.cast::<Free>().write(Free {
                next: self.top.replace(block.cast()),
                size: class.size,
            })
        };
        true
    }
}

/// Whether workers should keep blocks. A memory checker must see each one freed, so its user sets a variable.
///
/// That is read once, and by the host's own thread: a worker could meet the host changing its environment.
pub(super) fn are_wanted() -> bool {
    // Not a `OnceLock` or `std::env`, whose locks the child of a fork could find held for ever.
    static IS_KNOWN: AtomicBool = AtomicBool::new(false);
    static ARE_WANTED: AtomicBool = AtomicBool::new(true);
    if !IS_KNOWN.load(Ordering::Acquire) {
        // SAFETY: the name is a string, and the value is not read.
        let value = unsafe { libc::getenv(c"PBW_NO_FREE_LISTS".as_ptr()) };
        ARE_WANTED.store(value.is_null(), Ordering::Relaxed);
        IS_KNOWN.store(true, Ordering::Release);
    }
    ARE_WANTED.load(Ordering::Relaxed)
}

/// While this lives, its thread keeps freed blocks.
pub(super) struct Open(());

impl Open {
    pub(super) fn new() -> Self {
        SHELVES.with(|shelves| {
            for shelf in shelves {
                shelf.room.set(SHELF_BYTES);
            }
        });
        Self(())
    }
}

impl Drop for Open {
    fn drop(&mut self) {
        SHELVES.with(|shelves| {
            for (number, shelf) in shelves.iter().enumerate() {
                while let Some((block, size)) = shelf.take() {
                    // SAFETY: the block came from `System` with the layout of its class.
                    unsafe { System.dealloc(block, Class { number, size }.layout()) };
                }
                shelf.room.set(0);
            }
        });
    }
}

pub(super) struct Shelved;

// SAFETY: the layout alone decides the class, whose blocks are large and aligned enough for it. Each block comes from
// `System` and returns to it with the layout of its class, or with its own if it has none.
unsafe impl GlobalAlloc for Shelved {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let class = Class::of(layout);
        match class.and_then(|class| SHELVES.with(|shelves| shelves[class.number].take())) {
            Some((block, _)) => block,
            // SAFETY: neither layout is empty.
            None => unsafe { System.alloc(class.map_or(layout, Class::layout)) },
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is that of `System`.
        unsafe {
            if Class::of(layout).is_some() {
                zeroed(self, layout)
            } else {
                System.alloc_zeroed(layout)
            }
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's contract is that of `System`: `size` makes a valid layout, and `block` has `layout`.
        unsafe {
            let old = Class::of(layout);
            let new = Class::of(Layout::from_size_align_unchecked(size, layout.align()));
            if old != new {
                moved(self, block, layout, size)
            } else if old.is_some() {
                block
            } else {
                System.realloc(block, layout, size)
            }
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller gives up `block`, which came from `alloc` with this layout.
        unsafe {
            let Some(class) = Class::of(layout) else {
                return System.dealloc(block, layout);
            };
            let is_kept = SHELVES.with(|shelves| shelves[class.number].put(block, class));
            if !is_kept {
                System.dealloc(block, class.layout());
            }
        }
    }
}

/// [`GlobalAlloc::alloc_zeroed`], with its contract, by way of `alloc`.
#[inline]
pub(super) unsafe fn zeroed(allocator: &impl GlobalAlloc, layout: Layout) -> *mut u8 {
    // SAFETY: the caller's contract is that of `alloc`, whose block has this size.
    unsafe {
        let block = allocator.alloc(layout);
        if !block.is_null() {
            block.write_bytes(0, layout.size());
        }
        block
    }
}

/// [`GlobalAlloc::realloc`], with its contract, by way of a new block.
#[inline]
pub(super) unsafe fn moved(
    allocator: &impl GlobalAlloc,
    block: *mut u8,
    layout: Layout,
    size: usize,
) -> *mut u8 {
    // SAFETY: by that contract, `size` makes a valid layout, and `block` has `layout`.
    unsafe {
        let moved = allocator.alloc(Layout::from_size_align_unchecked(size, layout.align()));
        if !moved.is_null() {
            moved.copy_from_nonoverlapping(block, size.min(layout.size()));
            allocator.dealloc(block, layout);
        }
        moved
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_class_has_one_size_which_is_little_more_than_enough() {
        let class = |size| Class::of(Layout::from_size_align(size, 8).unwrap());
        let classes: Vec<Class> = (1..).map_while(class).collect();
        for (class, size) in classes.iter().zip(1..) {
            assert!(
                class.size >= size.max(size_of::<Free>()) && class.size <= size + size / STEPS + 24,
                "{size}"
            );
        }
        assert!(
            classes
                .windows(2)
                .all(|pair| pair[0] == pair[1] || pair[0].number + 1 == pair[1].number)
        );
        assert_eq!(
            classes.last(),
            Some(&Class {
                number: CLASSES - 1,
                size: (64 << 10) + SPARE
            })
        );
        assert_eq!(class(isize::MAX as usize - 8), None);
        assert_eq!(Class::of(Layout::from_size_align(32, 32).unwrap()), None);
    }

    #[test]
    fn shelves_keep_a_bounded_number_of_blocks_and_only_while_they_are_open() {
        let class = Class::of(Layout::new::<[u8; 5000]>()).unwrap();
        let free_many = || drop(vec![vec![7_u8; 5000]; 100]);
        let state = || {
            SHELVES.with(|shelves| {
                (
                    shelves[class.number].top.get(),
                    shelves[class.number].room.get(),
                )
            })
        };
        free_many();
        assert_eq!(state(), (ptr::null_mut(), 0));

        let open = Open::new();
        free_many();
        let (top, room) = state();
        assert_eq!(room, SHELF_BYTES % class.size);
        let reused = vec![0_u8; 4999];
        assert_eq!(
            (reused.as_ptr(), reused.iter().max()),
            (top.cast_const().cast(), Some(&0))
        );

        drop(open);
        assert_eq!(state(), (ptr::null_mut(), 0));
    }
}
