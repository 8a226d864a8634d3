//! Runs one task at a time on a worker thread, while the calling thread goes on.
//!
//! The worker has a monitor of its own, so callbacks stay on the calling thread. Its lines reach
//! the log only if the caller waits for the task.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::gate::Gate;
use crate::options::{Info, Monitor, Options};
use crate::support::thread_pool::{ThreadPool, lock};
use crate::support::{Halt, Hooks};

/// A waiting caller polls its limits this often, which is twice for each progress callback.
const POLL_INTERVAL: Duration = Duration::from_millis(10);

/// Its first argument is set once the caller waits for it.
type Task<'a, T> = Box<dyn FnOnce(&AtomicBool, &mut Monitor) -> Result<T, Halt> + Send + 'a>;

enum TaskState<'a, T> {
    Empty,
    Posted(Task<'a, T>, Info),
    Running,
    /// `None` after an error or a stop.
    Done(Option<(T, Info)>),
    Closed,
}

pub struct Background<'a, T> {
    slot: Mutex<TaskState<'a, T>>,
    changed: Condvar,
    is_awaited: AtomicBool,
    is_cancelled: AtomicBool,
    lines: Arc<Mutex<Vec<String>>>,
    /// The task passes it with each report of its progress.
    pub gate: Arc<Gate>,
}

/// Closes the slot when either thread leaves, by a panic too, so that the other does not wait.
struct CloseOnDrop<'b, 'a, T>(&'b Background<'a, T>);

impl<T> Drop for CloseOnDrop<'_, '_, T> {
    fn drop(&mut self) {
        self.0.close();
    }
}

/// Runs `body` with a worker beside it, or with `None` if no thread can be started.
pub fn with_worker<'a, T: Send, R>(
    options: &Options,
    monitor: &mut Monitor,
    body: impl FnOnce(Option<&Background<'a, T>>, &mut Monitor) -> R,
) -> R {
    let mut pool = ThreadPool::start(2);
    let background = Background {
        slot: Mutex::new(TaskState::Empty),
        changed: Condvar::new(),
        is_awaited: AtomicBool::new(false),
        is_cancelled: AtomicBool::new(false),
        lines: Arc::default(),
        gate: Arc::default(),
    };
    let (started, is_logging) = (monitor.control().started, monitor.is_logging());
    let options = Options { time_limit: f64::INFINITY, log: false, ..options.clone() };
    let worker = (pool.threads() > 1).then_some(&background);
    pool.run(&|| background.serve(&options, started, is_logging), || {
        let _close = CloseOnDrop(&background);
        body(worker, monitor)
    })
}

impl<'a, T> Background<'a, T> {
    /// Starts a task, whose counts go on from `info`. The last one must have been waited for.
    pub fn start(&self, info: &Info, task: Task<'a, T>) {
        self.is_awaited.store(false, Ordering::Relaxed);
        self.update(TaskState::Posted(task, info.clone()));
    }

    pub fn is_done(&self) -> bool {
        matches!(*lock(&self.slot), TaskState::Done(_))
    }

    /// The task's result and counts, or `None` if it has failed or the slot is closed. A limit or
    /// an interrupt of the caller is passed on to the task.
    pub fn wait(&self, monitor: &mut Monitor) -> Option<(T, Info)> {
        self.is_awaited.store(true, Ordering::Relaxed);
        self.gate.set_open(true);
        loop {
            if monitor.poll().is_err() {
                self.is_cancelled.store(true, Ordering::Relaxed);
            }
            let is_busy = |slot: &mut TaskState<T>| {
                matches!(slot, TaskState::Posted(..) | TaskState::Running)
            };
            let waited = self.changed.wait_timeout_while(lock(&self.slot), POLL_INTERVAL, is_busy);
            let mut slot = waited.unwrap_or_else(PoisonError::into_inner).0;
            let has_ended = !is_busy(&mut slot);
            let result =
                if let TaskState::Done(result) = &mut *slot { result.take() } else { None };
            drop(slot);
            let lines = std::mem::take(&mut *lock(&self.lines));
            lines.iter().for_each(|line| monitor.log(format_args!("{line}")));
            if has_ended {
                return result;
            }
        }
    }

    /// Cancels the task, and any later one.
    pub fn close(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
        self.gate.set_open(true);
        self.update(TaskState::Closed);
    }

    fn update(&self, next: TaskState<'a, T>) {
        let mut slot = lock(&self.slot);
        if !matches!(*slot, TaskState::Closed) {
            *slot = next;
        }
        self.changed.notify_all();
    }

    fn serve(&self, options: &Options, started: Instant, is_logging: bool) {
        let _close = CloseOnDrop(self);
        let (mut hooks, gate) = (Hooks::default(), Arc::clone(&self.gate));
        hooks.progress = Some(Box::new(move |_| {
            gate.pass();
            ControlFlow::Continue(())
        }));
        if is_logging {
            let lines = Arc::clone(&self.lines);
            hooks.log = Some(Box::new(move |line| lock(&lines).push(line.to_owned())));
        }
        while let Some((task, info)) = self.next_task() {
            let mut monitor = Monitor::new(options, &mut hooks, &self.is_cancelled);
            (monitor.info, monitor.control().started) = (info, started);
            let result = task(&self.is_awaited, &mut monitor).ok();
            self.update(TaskState::Done(result.map(|result| (result, monitor.info))));
        }
    }

    /// `None` once the slot is closed.
    fn next_task(&self) -> Option<(Task<'a, T>, Info)> {
        let is_idle =
            |slot: &mut TaskState<T>| matches!(slot, TaskState::Empty | TaskState::Done(_));
        let waited = self.changed.wait_while(lock(&self.slot), is_idle);
        let mut slot = waited.unwrap_or_else(PoisonError::into_inner);
        match std::mem::replace(&mut *slot, TaskState::Running) {
            TaskState::Posted(task, info) => Some((task, info)),
            closed => {
                *slot = closed;
                None
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::Error;

    fn with_tasks<R>(
        options: &Options,
        body: impl FnOnce(&Background<u64>, &mut Monitor) -> R,
    ) -> R {
        with_worker(options, &mut Monitor::detached(options), |worker, monitor| {
            body(worker.unwrap(), monitor)
        })
    }

    fn until_stopped(_: &AtomicBool, monitor: &mut Monitor) -> Result<u64, Halt> {
        while monitor.poll().is_ok() {
            std::thread::yield_now();
        }
        Ok(7)
    }

    #[test]
    fn a_task_learns_that_it_is_awaited_and_returns_its_counts() {
        let (value, info) = with_tasks(&Options::default(), |worker, monitor| {
            let task = |is_awaited: &AtomicBool, monitor: &mut Monitor| {
                while !is_awaited.load(Ordering::Relaxed) {
                    std::thread::yield_now();
                }
                monitor.info.ipm_iterations += 2;
                Ok(5)
            };
            worker.start(&Info { ipm_iterations: 1, ..Info::default() }, Box::new(task));
            worker.wait(monitor).unwrap()
        });
        assert_eq!((value, info.ipm_iterations), (5, 3));
    }

    #[test]
    fn the_callers_limit_stops_the_task_and_so_does_leaving() {
        let options = Options { time_limit: 0.0, ..Options::default() };
        let result = with_tasks(&options, |worker, monitor| {
            worker.start(&Info::default(), Box::new(until_stopped));
            worker.wait(monitor)
        });
        assert_eq!(result.unwrap().0, 7);
        let is_done = with_tasks(&Options::default(), |worker, _| {
            worker.start(&Info::default(), Box::new(until_stopped));
            worker.is_done()
        });
        assert!(!is_done);
    }

    #[test]
    fn a_task_stops_at_a_closed_gate_until_it_is_awaited() {
        let result = with_tasks(&Options::default(), |worker, monitor| {
            worker.gate.set_open(false);
            worker.start(&Info::default(), Box::new(|_, monitor| Ok(monitor.poll().map(|()| 3)?)));
            while !worker.gate.holds_a_thread() {
                std::thread::yield_now();
            }
            assert!(!worker.is_done());
            worker.wait(monitor)
        });
        assert_eq!(result.unwrap().0, 3);
    }

    #[test]
    fn an_error_loses_only_the_task() {
        let results = with_tasks(&Options::default(), |worker, monitor| {
            let exhausted = Halt::Error(Error::OutOfMemory { bytes: 1 });
            [Err(exhausted), Ok(1)].map(|result| {
                worker.start(&Info::default(), Box::new(|_, _| result));
                worker.wait(monitor).map(|result| result.0)
            })
        });
        assert_eq!(results, [None, Some(1)]);
    }

    #[test]
    #[should_panic(expected = "forced")]
    fn a_panic_in_a_task_reaches_the_caller() {
        with_tasks(&Options::default(), |worker, monitor| {
            worker.start(&Info::default(), Box::new(|_, _| panic!("forced")));
            worker.wait(monitor)
        });
    }
}
