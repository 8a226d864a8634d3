//! Asks Linux for all the pages of a new array at once, which costs half as much as a fault on each.

use std::mem::MaybeUninit;

/// Smaller arrays mostly reuse the allocator's pages, and would not repay a system call.
const LEAST_BYTES: usize = 64 << 10;

/// For `memory` that is about to be written in full. The system may decline.
#[inline]
pub fn prefault<T>(memory: &mut [MaybeUninit<T>]) {
    if size_of_val(memory) >= LEAST_BYTES {
        populate(memory.as_mut_ptr().cast(), size_of_val(memory));
    }
}

#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn populate(start: *mut u8, bytes: usize) {
    use rustix::mm::{Advice, madvise};
    const PAGE: usize = 4096;

    let skipped = start.addr().next_multiple_of(PAGE) - start.addr();
    let (first, len) = (start.wrapping_add(skipped), (bytes - skipped) / PAGE * PAGE);
    let mut is_resident = 0;
    // SAFETY: the pages lie within the caller's memory, and neither call changes their content. The
    // first writes one byte, for one page. With larger pages both may fail, which does no harm.
    unsafe {
        libc::mincore(first.add(len - PAGE).cast(), 1, &mut is_resident);
        if is_resident & 1 == 0 {
            _ = madvise(first.cast(), len, Advice::LinuxPopulateWrite);
        }
    }
}

#[cfg(not(target_os = "linux"))]
fn populate(_: *mut u8, _: usize) {}
