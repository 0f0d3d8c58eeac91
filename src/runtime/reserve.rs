//! Address space that is held, but never touched, so that it can be given back when the system has no more.

use std::ptr;

use super::Options;
use super::stop::Reason;
use crate::error::Result;

/// Less than this is not worth a system call.
const NOTABLE: usize = 1 << 20;

/// Fails if the system would refuse `bytes` more, for a step that allocates so much with no check on the way.
pub(crate) fn ensure_room(bytes: usize) -> Result<()> {
    let has_room = bytes < NOTABLE || Reserve::new(bytes).is_some();
    if has_room {
        Ok(())
    } else {
        Err(Reason::MemoryExhausted.error(&Options::new()))
    }
}

/// A mapping that counts against `ulimit -v`, `ulimit -d` and a strict commit limit, but occupies no memory.
pub(super) struct Reserve {
    start: *mut libc::c_void,
    len: usize,
}

// SAFETY: the mapping has one owner, and nothing reads or writes it.
unsafe impl Send for Reserve {}

impl Reserve {
    /// `None` if the system refuses `len` bytes.
    pub(super) fn new(len: usize) -> Option<Self> {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON | libc::MAP_NORESERVE;
        // SAFETY: a new anonymous mapping, placed by the system, overlaps nothing.
        let start = unsafe {
            libc::mmap(
                ptr::null_mut(),
                len,
                libc::PROT_READ | libc::PROT_WRITE,
                flags,
                -1,
                0,
            )
        };
        if start == libc::MAP_FAILED {
            return None;
        }
        Some(Self { start, len })
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }
}

impl Drop for Reserve {
    fn drop(&mut self) {
        // SAFETY: this is the mapping made by `new`, and nothing points into it.
        unsafe { libc::munmap(self.start, self.len) };
    }
}
