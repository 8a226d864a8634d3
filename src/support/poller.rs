//! Polls the limits in proportion to the work done, so that tight loops need not read the clock.

use std::fmt::Arguments;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{Control, Stop, StopSignal};

/// List entries scanned between polls: a few milliseconds.
const POLL_WORK: usize = 1 << 20;
/// A long phase logs its progress this often, as the simplex does.
const SECONDS_BETWEEN_LINES: f64 = 1.0;

/// Counts the work of one thread.
pub struct Poller<'m, 'a> {
    limits: Limits<'m, 'a>,
    work: usize,
    /// The times of the last poll and of the last line in the log.
    polled_at: f64,
    logged_at: f64,
}

enum Limits<'m, 'a> {
    Caller(&'m mut Control<'a>),
    Callback(&'m mut dyn FnMut() -> Result<(), Stop>),
    Worker { signal: StopSignal<'a>, cancelled: &'m AtomicBool },
}

impl<'m, 'a> Poller<'m, 'a> {
    /// For the calling thread.
    pub fn new(control: &'m mut Control<'a>) -> Self {
        let now = if control.is_logging() { control.elapsed() } else { 0.0 };
        Self { limits: Limits::Caller(control), work: 0, polled_at: now, logged_at: now }
    }

    /// For code that has only a function to `poll`. It logs nothing.
    pub fn calling(poll: &'m mut dyn FnMut() -> Result<(), Stop>) -> Self {
        Self { limits: Limits::Callback(poll), work: 0, polled_at: 0.0, logged_at: 0.0 }
    }

    /// For a worker thread, which logs nothing and also stops once its job is `cancelled`.
    pub fn for_worker(signal: StopSignal<'a>, cancelled: &'m AtomicBool) -> Self {
        let limits = Limits::Worker { signal, cancelled };
        Self { limits, work: 0, polled_at: 0.0, logged_at: 0.0 }
    }

    /// Notes that about so many list entries were scanned.
    #[inline(always)]
    pub fn add_work(&mut self, entries: usize) -> Result<(), Stop> {
        self.work += entries + 1;
        if self.work < POLL_WORK { Ok(()) } else { self.poll() }
    }

    /// Checks the limits now.
    pub fn poll(&mut self) -> Result<(), Stop> {
        self.work = 0;
        match &mut self.limits {
            Limits::Caller(control) => {
                if control.is_logging() {
                    self.polled_at = control.elapsed();
                }
                control.poll()
            }
            Limits::Callback(poll) => poll(),
            Limits::Worker { cancelled, .. } if cancelled.load(Ordering::Relaxed) => {
                Err(Stop::Interrupted)
            }
            Limits::Worker { signal, .. } => signal.check(),
        }
    }

    /// Logs `progress` with the time, if a second has passed since the last line.
    #[inline]
    pub fn log_if_due(&mut self, progress: Arguments) {
        if self.polled_at >= self.logged_at + SECONDS_BETWEEN_LINES
            && let Limits::Caller(control) = &mut self.limits
        {
            self.logged_at = self.polled_at;
            control.log(format_args!("{progress}, at {:.1} s", self.polled_at));
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::{Arc, Mutex};

    use super::*;
    use crate::support::Hooks;

    #[test]
    fn progress_is_logged_once_for_each_second() {
        let lines = Arc::new(Mutex::new(Vec::new()));
        let sink = Arc::clone(&lines);
        let log = move |line: &str| sink.lock().unwrap().push(line.to_owned());
        let mut hooks = Hooks { log: Some(Box::new(log)), ..Hooks::default() };
        let interrupt = AtomicBool::new(false);
        let control = &mut Control::new(f64::INFINITY, false, &mut hooks, &interrupt);
        let mut poller = Poller { logged_at: 0.0, ..Poller::new(control) };
        for (step, seconds) in [0.5, 1.25, 2.0, 2.5].into_iter().enumerate() {
            poller.polled_at = seconds;
            poller.log_if_due(format_args!("Step {step}"));
        }
        assert_eq!(*lines.lock().unwrap(), ["Step 1, at 1.2 s", "Step 3, at 2.5 s"]);
    }
}
