use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use super::*;

/// The deadline only turns a hang into a failure.
fn wait_until(is_ready: impl Fn() -> bool) {
    let started = Instant::now();
    while !is_ready() {
        assert!(started.elapsed() < Duration::from_secs(120));
        thread::sleep(Duration::from_millis(1));
    }
}

#[test]
fn every_item_is_worked_on_once() {
    for threads in [1, 2, 3, 8, 32] {
        let (mut pool, mut counts) = (ThreadPool::start(threads), [0; 37]);
        (0..200).for_each(|_| pool.for_each(counts.iter_mut(), |count| *count += 1));
        assert_eq!(counts, [200; 37]);
    }
}

#[test]
fn idle_workers_block_and_wake_for_the_next_job() {
    let mut pool = ThreadPool::start(4);
    for _ in 0..2 {
        wait_until(|| pool.shared.slot.posted.blocked_threads() == 3);
        let arrived = AtomicUsize::new(0);
        let arrive = || _ = arrived.fetch_add(1, Ordering::SeqCst);
        pool.run(&arrive, || wait_until(|| arrived.load(Ordering::SeqCst) >= 3));
        assert_eq!(arrived.into_inner(), 3);
    }
}

#[test]
fn a_job_outlasts_neither_its_call_nor_a_panic_in_it() {
    let (mut pool, steps) = (ThreadPool::start(2), AtomicUsize::new(0));
    let worker_job = || {
        steps.store(1, Ordering::SeqCst);
        thread::sleep(Duration::from_millis(20));
        steps.store(2, Ordering::SeqCst);
    };
    let caller_job = || {
        wait_until(|| steps.load(Ordering::SeqCst) > 0);
        resume_unwind(Box::new(()));
    };
    assert!(catch_unwind(AssertUnwindSafe(|| pool.run(&worker_job, caller_job))).is_err());
    assert_eq!(steps.load(Ordering::SeqCst), 2);
}

#[test]
fn a_panic_in_a_worker_reaches_the_caller() {
    let (mut pool, begun) = (ThreadPool::start(2), AtomicBool::new(false));
    let worker_job = || {
        begun.store(true, Ordering::SeqCst);
        resume_unwind(Box::new(7));
    };
    let caller_job = || wait_until(|| begun.load(Ordering::SeqCst));
    let panic = catch_unwind(AssertUnwindSafe(|| pool.run(&worker_job, caller_job))).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&7));
}

#[test]
fn little_work_gets_one_thread_and_the_option_is_a_limit() {
    let cases = [(0, 1), (32, 0), (32, 1), (32, 5), (3, 5)];
    assert_eq!(cases.map(|(most, useful)| usable_threads(most, useful)), [1, 1, 1, 5, 3]);
}

#[cfg(target_os = "linux")]
#[test]
#[allow(unsafe_code)]
fn the_automatic_count_respects_the_affinity_mask() {
    let on_one_core = || {
        // SAFETY: zeros are an empty set, and the call reads that set and binds only this thread.
        let result = unsafe {
            let mut set: libc::cpu_set_t = std::mem::zeroed();
            libc::CPU_SET(libc::sched_getcpu() as usize, &mut set);
            libc::sched_setaffinity(0, size_of_val(&set), &set)
        };
        (result, usable_threads(0, 64))
    };
    assert_eq!(thread::spawn(on_one_core).join().unwrap(), (0, 1));
}

#[test]
fn results_are_folded_in_order_and_both_sides_of_a_join_run() {
    for threads in [1, 2, 8] {
        let mut pool = ThreadPool::start(threads);
        for _ in 0..100 {
            let digits = pool.map_and_fold(1..10, |digit| digit, |sum, digit| 10 * sum + digit);
            assert_eq!((digits, pool.join(|| 1, || "two")), (123_456_789, (1, "two")));
        }
    }
}
