//! Whether a short, repeated job is faster with some feature, such as several threads, or without.
//!
//! That depends on how far apart the cores are, which the system may change at any moment: between
//! two dies, handing over the data can cost more than the job. So both ways are timed as it runs.
//! This suits only jobs whose results are the same either way.

use std::time::Instant;

/// Predicted nanoseconds of a window, over which one way is timed. It hides the waking of a worker.
const WINDOW: f64 = 2e6;
/// The slower way is tried in one of so many windows.
const WINDOWS_PER_TRIAL: u32 = 24;

/// It starts with the feature.
#[derive(Default)]
pub struct Trial {
    is_without: bool,
    windows: u32,
    /// The seconds for each unit of work in the last window.
    last_pace: f64,
    work: f64,
    seconds: f64,
}

impl Trial {
    /// Runs a `job` of this predicted `work`, and tells it whether to use the feature.
    pub fn run(&mut self, work: f64, job: impl FnOnce(bool)) {
        let started = Instant::now();
        job(!self.is_without);
        self.record(work, started.elapsed().as_secs_f64());
    }

    fn record(&mut self, work: f64, seconds: f64) {
        (self.work, self.seconds) = (self.work + work, self.seconds + seconds);
        if self.work < WINDOW {
            return;
        }
        let pace = std::mem::take(&mut self.seconds) / std::mem::take(&mut self.work);
        self.windows += 1;
        let is_trial_next = self.windows + 1 == WINDOWS_PER_TRIAL;
        if self.windows == WINDOWS_PER_TRIAL {
            self.windows = 0;
            self.is_without ^= pace > self.last_pace;
        }
        self.is_without ^= is_trial_next;
        self.last_pace = pace;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_faster_way_is_taken_and_a_change_is_noticed() {
        let mut trial = Trial::default();
        let mut shared_windows = |pace_if_shared: f64| {
            let mut window = |_: &u32| {
                let shares = !trial.is_without;
                trial.record(WINDOW, if shares { pace_if_shared } else { 1.0 });
                shares
            };
            (0..10 * WINDOWS_PER_TRIAL).filter(&mut window).count()
        };
        assert_eq!([0.6, 1.5, 1.5, 0.6].map(&mut shared_windows), [230, 32, 10, 208]);
    }
}
