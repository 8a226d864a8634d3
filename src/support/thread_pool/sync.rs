//! The primitives of the pool. `tests/loom` replaces this file with a model checker's.

pub use std::sync::atomic::{AtomicUsize, Ordering};
pub use std::sync::{Condvar, Mutex, MutexGuard};
use std::time::{Duration, Instant};

/// How long a waiting thread keeps its core before it blocks. It is about ten wake-ups' worth,
/// which bridges the serial steps between the jobs of one iteration.
const SPIN_TIME: Duration = Duration::from_micros(500);
/// A few microseconds. A thread that is yielding notices a change a system call late.
const POLLS_BETWEEN_YIELDS: u32 = 100;

/// Whether `is_ready` comes to hold within a short wait. Meanwhile any other thread that can run
/// gets the core.
pub fn spin_until(is_ready: impl Fn() -> bool) -> bool {
    let mut since = None;
    while !is_ready() {
        if since.get_or_insert_with(Instant::now).elapsed() > SPIN_TIME {
            return false;
        }
        for _ in 0..POLLS_BETWEEN_YIELDS {
            if is_ready() {
                return true;
            }
            std::hint::spin_loop();
        }
        std::thread::yield_now();
    }
    true
}
