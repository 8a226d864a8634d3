//! Worker threads for the short jobs of one solve.
//!
//! Waking an idle core can take longer than a job lasts, so no job depends on a worker's arrival:
//! the calling thread does whatever the workers do not. An idle worker spins briefly, then blocks.

mod event;
mod job_slot;
mod sync;
#[cfg(test)]
mod tests;
mod trial;

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

pub use event::{EventCount, lock};
use job_slot::JobSlot;
pub use trial::Trial;

/// Its argument is the number of the worker, from one.
type Job<'a> = &'a (dyn Fn(usize) + Sync);

/// The calling thread and its workers, which end when this is dropped.
#[derive(Default)]
pub struct ThreadPool {
    shared: Arc<Shared>,
    workers: Vec<JoinHandle<()>>,
}

#[derive(Default)]
struct Shared {
    slot: JobSlot<Job<'static>>,
    panic: Mutex<Option<Box<dyn Any + Send>>>,
}

/// The threads for work that repays `useful` of them, when the option `threads` is `most`. Zero
/// stands for the cores that the affinity mask and the CPU quota of the control group allow.
pub fn usable_threads(most: usize, useful: usize) -> usize {
    match (useful, most) {
        (0 | 1, _) => 1,
        (_, 0) => useful.min(thread::available_parallelism().map_or(1, usize::from)),
        _ => useful.min(most),
    }
}

impl ThreadPool {
    /// At most `threads`, the caller among them: a worker that cannot be started is left out.
    pub fn start(threads: usize) -> Self {
        let mut pool = Self::default();
        for _ in 1..threads {
            let (shared, number) = (Arc::clone(&pool.shared), pool.threads());
            pool.workers.extend(thread::Builder::new().spawn(move || shared.worker_loop(number)));
        }
        pool
    }

    pub fn threads(&self) -> usize {
        1 + self.workers.len()
    }

    /// Runs `caller_job` here, and `worker_job` once on each worker that arrives before it ends.
    pub fn run<T>(&mut self, worker_job: &(dyn Fn() + Sync), caller_job: impl FnOnce() -> T) -> T {
        self.run_numbered(&|_| worker_job(), caller_job)
    }

    #[allow(unsafe_code)]
    fn run_numbered<T>(&mut self, worker_job: Job, caller_job: impl FnOnce() -> T) -> T {
        if self.workers.is_empty() {
            return caller_job();
        }
        let guard = JobGuard(&self.shared);
        // SAFETY: only the lifetime changes. Workers use the job only until it is withdrawn, and
        // dropping `guard`, which a panic does too, withdraws it before this function is left.
        let job = unsafe { std::mem::transmute::<Job<'_>, Job<'static>>(worker_job) };
        self.shared.slot.post(job);
        let result = caller_job();
        drop(guard);
        let panic = lock(&self.shared.panic).take();
        if let Some(panic) = panic {
            resume_unwind(panic);
        }
        result
    }

    /// Does `work` on each of `items`, on whichever thread is free.
    pub fn for_each<T>(&mut self, items: impl Iterator<Item = T> + Send, work: impl Fn(T) + Sync) {
        let items = Mutex::new(items);
        let drain = || std::iter::from_fn(|| lock(&items).next()).for_each(&work);
        self.run(&drain, drain);
    }

    /// The same for a job that is repeated. The caller starts at the first item and the workers at
    /// the last, so that most items meet the same core again, whose cache holds their data.
    #[inline]
    pub fn for_each_from_both_ends<T: Send>(
        &mut self,
        items: impl Iterator<Item = T>,
        work: impl Fn(T) + Sync,
    ) {
        if self.workers.is_empty() || matches!(items.size_hint().1, Some(0 | 1)) {
            return items.for_each(work);
        }
        self.share_from_both_ends(items, |_, share| share.for_each(&work));
    }

    /// The same for threads with something to do before and after their items. Each calls `work`
    /// once, with its number, which is zero for the caller, and the items that fall to it.
    pub fn share_from_both_ends<T: Send>(
        &mut self,
        items: impl Iterator<Item = T>,
        work: impl Fn(usize, &mut dyn Iterator<Item = T>) + Sync,
    ) {
        let items = Mutex::new(Vec::from_iter(items).into_iter());
        self.run_numbered(
            &|worker| work(worker, &mut std::iter::from_fn(|| lock(&items).next_back())),
            || work(0, &mut std::iter::from_fn(|| lock(&items).next())),
        );
    }

    /// The results of such a job, folded in the order of the items whichever thread found them.
    #[inline]
    pub fn map_and_fold<T: Send, R: Send + Default>(
        &mut self,
        items: impl ExactSizeIterator<Item = T>,
        work: impl Fn(T) -> R + Sync,
        fold: impl Fn(R, R) -> R,
    ) -> R {
        if self.workers.is_empty() || items.len() <= 1 {
            return items.map(work).fold(R::default(), fold);
        }
        let mut results = Vec::from_iter((0..items.len()).map(|_| R::default()));
        self.for_each_from_both_ends(items.zip(&mut results), |(item, result)| {
            *result = work(item)
        });
        results.into_iter().fold(R::default(), fold)
    }

    /// Runs `first` here, and `second` on a worker if one is free.
    pub fn join<A, B: Send>(
        &mut self,
        first: impl FnOnce() -> A,
        second: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        let (second, result) = (Mutex::new(Some(second)), Mutex::new(None));
        let run_second = || {
            let Some(second) = lock(&second).take() else { return };
            *lock(&result) = Some(second());
        };
        let first = self.run(&run_second, || (first(), run_second()).0);
        (first, lock(&result).take().expect("one of the threads has run it"))
    }
}

impl Drop for ThreadPool {
    fn drop(&mut self) {
        self.shared.slot.close();
        // Joining also waits for thread-local destructors, so that the library may be unloaded.
        self.workers.drain(..).for_each(|worker| drop(worker.join()));
    }
}

/// Withdraws the job when it is dropped.
struct JobGuard<'a>(&'a Shared);

impl Drop for JobGuard<'_> {
    fn drop(&mut self) {
        self.0.slot.withdraw();
    }
}

impl Shared {
    fn worker_loop(&self, number: usize) {
        self.slot.serve(|job| {
            if let Err(panic) = catch_unwind(AssertUnwindSafe(|| job(number))) {
                *lock(&self.panic) = Some(panic);
            }
        });
    }
}
