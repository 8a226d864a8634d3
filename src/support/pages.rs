//! Advice to Linux on the pages of large arrays. The system may decline it.

use std::mem::MaybeUninit;

/// The size of a huge page on x86-64, and a multiple of every base page size.
const HUGE_PAGE: usize = 2 << 20;
/// The base page of x86-64. Where pages are larger, advice that is not aligned to them is declined.
const PAGE: usize = 4 << 10;
/// Smaller arrays mostly reuse the allocator's pages, and would not repay a system call.
const LEAST_POPULATED: usize = 256 << 10;

enum Advice {
    HugePages,
    Populate,
}

/// Factors and long vectors are read with large strides, and with small pages much of their time
/// goes to page faults and TLB misses.
#[inline]
pub fn prefer_huge<T>(memory: &mut [MaybeUninit<T>]) {
    if size_of_val(memory) >= 2 * HUGE_PAGE {
        advise(memory, HUGE_PAGE, Advice::HugePages);
    }
}

/// For `memory` that is about to be written in full. Asking for all its pages at once costs half as
/// much as a fault on each.
#[inline]
pub fn populate<T>(memory: &mut [MaybeUninit<T>]) {
    if size_of_val(memory) >= LEAST_POPULATED {
        advise(memory, PAGE, Advice::Populate);
    }
}

/// For the pages of this size that lie wholly within `memory`, which is longer than one.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn advise<T>(memory: &mut [MaybeUninit<T>], page: usize, advice: Advice) {
    use rustix::mm;

    let advice = match advice {
        Advice::HugePages => mm::Advice::LinuxHugepage,
        Advice::Populate => mm::Advice::LinuxPopulateWrite,
    };
    let start = memory.as_mut_ptr().cast::<u8>();
    let skipped = start.addr().next_multiple_of(page) - start.addr();
    let len = (size_of_val(memory) - skipped) / page * page;
    // SAFETY: the range lies within `memory`, and this advice changes neither content nor access.
    _ = unsafe { mm::madvise(start.add(skipped).cast(), len, advice) };
}

#[cfg(not(target_os = "linux"))]
fn advise<T>(_: &mut [MaybeUninit<T>], _: usize, _: Advice) {}
