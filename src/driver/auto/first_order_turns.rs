//! The turns that `auto` gives the first-order method.
//!
//! What the method will cost cannot be predicted, but a model that suits it soon has a small error.
//! So it may spend a share of the other methods' cost that grows as its error falls.

use super::first_order_run::{FirstOrderRun, Step};
use crate::driver::with_interior_point::MethodOutcome;
use crate::first_order::{Log, Report};
use crate::options::Monitor;
use crate::support::cost_model::method::{ChoiceWeights, Rivals};
use crate::support::{Halt, Phase};

/// The simplex is interrupted for another turn only if that may bring the work to this multiple.
const TURN_GROWTH: f64 = 1.25;

/// The first-order method between its turns.
pub struct FirstOrderTurns<'a, 'w> {
    pub run: FirstOrderRun<'a, 'w>,
    /// That of the last step in a turn.
    report: Option<Report>,
    /// Whether it is stuck, or has run out of memory or of iterations.
    has_failed: bool,
    log: Log,
}

impl<'a, 'w> FirstOrderTurns<'a, 'w> {
    pub fn new(run: FirstOrderRun<'a, 'w>) -> Self {
        Self { run, report: None, has_failed: false, log: Log::default() }
    }

    /// What its work may reach beside its `rivals`.
    fn limit(&self, rivals: Rivals) -> f64 {
        let error = self.report.map_or(f64::INFINITY, |report| report.error);
        ChoiceWeights::FITTED.first_order_limit(error, rivals)
    }

    pub fn work(&self) -> f64 {
        self.report.map_or(0.0, |report| report.work)
    }

    pub fn is_due(&self, rivals: Rivals) -> bool {
        !self.has_failed && self.limit(rivals) > TURN_GROWTH * self.work()
    }

    /// Iterates for as long as its share allows. `free_threads` is asked before each step that has
    /// not been taken ahead, and is told whether the method would gain from the race's threads.
    pub fn take_turn(
        &mut self,
        rivals: Rivals,
        mut free_threads: impl FnMut(bool, &mut Monitor) -> usize,
        monitor: &mut Monitor,
    ) -> Result<Option<MethodOutcome>, Halt> {
        monitor.log(format_args!("Trying the first-order method"));
        monitor.enter(Phase::FirstOrder);
        let mut limit = 0.0;
        while !self.has_failed {
            // The error swings, so a limit holds until it is reached.
            if self.work() >= limit {
                limit = self.limit(rivals);
            }
            if self.work() >= limit {
                break;
            }
            monitor.poll()?;
            let step = match self.run.step_taken(monitor)? {
                Some(step) => step,
                None => {
                    let threads = free_threads(self.run.gains_from_threads(), monitor);
                    self.run.step(threads, monitor)?
                }
            };
            if let Some(ending) = self.count(step, monitor)? {
                return Ok(Some(ending));
            }
        }
        self.run.release_threads();
        monitor.log(format_args!("The first-order method has not converged in its turn"));
        monitor.enter(Phase::Simplex);
        Ok(None)
    }

    /// Makes a step part of the solve: of its counts, its log and its choice.
    fn count(&mut self, step: Step, monitor: &mut Monitor) -> Result<Option<MethodOutcome>, Halt> {
        let is_last = !matches!(step, Step::GoesOn(_));
        let (report, ending) = match step {
            Step::GoesOn(report) | Step::Stuck(report) => (report, None),
            Step::Accepted(report, ending) => (report, Some(ending)),
            Step::Exhausted(iterations) => {
                monitor.info.first_order_iterations = iterations;
                (self.report, self.has_failed) = (None, true);
                return Ok(None);
            }
            Step::Failed(error) => return Err(error.into()),
        };
        monitor.info.first_order_iterations = report.iterations;
        self.log.update(report, is_last, monitor);
        (self.report, self.has_failed) = ((!is_last).then_some(report), is_last);
        Ok(ending)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::auto::background::with_worker;
    use crate::driver::context::SolveContext;
    use crate::first_order::Accuracy;
    use crate::model::testing::{INF, problem};
    use crate::options::Options;
    use crate::simplex::testing::random_problem;

    #[test]
    fn a_stall_near_the_goal_costs_little_more_than_the_other_methods() {
        let limit = |simplex, interior_point| {
            ChoiceWeights::FITTED.first_order_limit(1.1, Rivals { simplex, interior_point })
        };
        assert!(limit(1e12, 1e9) < 1.5e9 && limit(1e9, f64::INFINITY) < 4e9);
    }

    const LEAST: f64 = ChoiceWeights::FITTED.least_cost_for_first_order;

    fn both(cost: f64) -> Rivals {
        Rivals { simplex: cost, interior_point: cost }
    }

    #[test]
    fn a_turn_needs_a_costly_other_method_and_ends_at_the_optimum() {
        let rows: [(_, &[_], _); 2] = [(-INF, &[3.0, 2.0], 18.0), (-INF, &[1.0, 3.0], 20.0)];
        let (lp, options) =
            (problem(&[(-3.0, 0.0, INF), (-5.0, 0.0, INF)], &rows), Options::default());
        let context = SolveContext { original: &lp, reduction: None, options: &options };
        let mut turns =
            FirstOrderTurns::new(FirstOrderRun::new(context, Accuracy::of(&options), None));
        assert!(!turns.is_due(both(0.5 * LEAST)) && turns.is_due(both(LEAST)));

        let ending = turns.take_turn(both(LEAST), |_, _| 1, &mut Monitor::detached(&options));
        let Ok(Some(MethodOutcome::ForCrossover(point))) = ending else { panic!("no optimum") };
        assert!((lp.objective_at(&point.x) + 36.0).abs() < 1e-5);
    }

    /// The iterations after each of some turns, and the point at the end. Before each turn a worker
    /// runs ahead beside a rival of the given cost, and may be waited for.
    fn turns_after_running_ahead(
        rival_cost: f64,
        waits: bool,
        options: &Options,
    ) -> (Vec<u64>, Option<Vec<f64>>) {
        let lp = random_problem(3, 60, 120, 0.1);
        let context = SolveContext { original: &lp, reduction: None, options };
        with_worker(options, &mut Monitor::detached(options), |worker, monitor| {
            let run = FirstOrderRun::new(context, Accuracy::of(options), worker);
            let (mut turns, mut counts) = (FirstOrderTurns::new(run), Vec::new());
            for growth in [1.0, 1.3, 1.6] {
                let is_ahead = turns.run.run_ahead(rival_cost, 1, monitor);
                while waits && is_ahead && !worker.unwrap().is_done() {
                    std::thread::yield_now();
                }
                let ending = turns.take_turn(both(growth * LEAST), |_, _| 1, monitor).unwrap();
                counts.push(monitor.info.first_order_iterations);
                if let Some(MethodOutcome::ForCrossover(point)) = ending {
                    return (counts, Some(point.x));
                }
            }
            (counts, None)
        })
    }

    #[test]
    fn running_ahead_changes_neither_the_counts_nor_the_point() {
        let usual = Options::default();
        let unattainable = Options { optimality_tolerance: 1e-40, ..usual.clone() };
        let limited = Options { iteration_limit: 150, ..usual.clone() };
        let [solved, unsolved, stopped] = [usual, unattainable, limited].map(|options| {
            let alone = turns_after_running_ahead(0.0, false, &options);
            for (rival_cost, waits) in [(2.0 * LEAST, true), (INF, false), (LEAST, true)] {
                assert_eq!(turns_after_running_ahead(rival_cost, waits, &options), alone);
            }
            alone
        });
        assert!(solved.1.is_some() && unsolved.0.is_sorted_by(|a, b| a < b));
        assert_eq!((unsolved.0.len(), stopped), (3, (vec![150; 3], None)));
    }
}
