//! The turns that `auto` gives the first-order method, and the crossover from its point.
//!
//! What the method will cost cannot be predicted, but a model that suits it soon has a small error.
//! So it may spend a share of the other methods' cost that grows as its error falls.

use crate::crossover::cross_over;
use crate::driver::context::SolveContext;
use crate::driver::with_first_order::{AcceptedClaim, resume};
use crate::first_order::{Accuracy, FirstOrder, Outcome};
use crate::model::Point;
use crate::options::Monitor;
use crate::simplex::{self, Method, Simplex, WorkEstimate};
use crate::support::cost_model::method::{ChoiceWeights, Rivals};
use crate::support::{Error, Halt, Phase, Stop};

/// The simplex is interrupted for another turn only if that may bring the work to this multiple.
const TURN_GROWTH: f64 = 1.25;
/// The threads are shared out afresh after this much work: a few milliseconds.
const STEP_WORK: f64 = 4e6;
/// The clean-up after a rough point may take this many iterations beyond one for every other row.
const CLEAN_UP_ITERATIONS: u64 = 1000;
/// If the objective of crossover's basis differs from the point's by this share, the basis is so
/// ill-conditioned that the clean-up takes thousands of iterations. Sound ones differ by a
/// tenth of it or less.
const LARGEST_DRIFT: f64 = 1e-2;

/// The first-order method between its turns.
pub struct FirstOrderTurns<'a> {
    context: SolveContext<'a>,
    accuracy: Accuracy,
    method: Option<FirstOrder<'a>>,
    /// Whether it is stuck, or has run out of memory or of iterations.
    has_failed: bool,
    /// Those that the method has now.
    threads: usize,
}

impl<'a> FirstOrderTurns<'a> {
    pub fn new(context: SolveContext<'a>, accuracy: Accuracy) -> Self {
        Self { context, accuracy, method: None, has_failed: false, threads: 1 }
    }

    /// What its work may reach beside its `rivals`.
    fn limit(&self, rivals: Rivals) -> f64 {
        let error = self.method.as_ref().map_or(f64::INFINITY, FirstOrder::error);
        ChoiceWeights::FITTED.first_order_limit(error, rivals)
    }

    pub fn work(&self) -> f64 {
        self.method.as_ref().map_or(0.0, FirstOrder::work)
    }

    pub fn is_due(&self, rivals: Rivals) -> bool {
        !self.has_failed && self.limit(rivals) > TURN_GROWTH * self.work()
    }

    /// Iterates for as long as its share allows. `free_threads` is asked every few
    /// milliseconds, and is told whether the method would gain from the race's threads.
    pub fn take_turn(
        &mut self,
        rivals: Rivals,
        mut free_threads: impl FnMut(bool, &mut Monitor) -> usize,
        monitor: &mut Monitor,
    ) -> Result<Option<AcceptedClaim>, Halt> {
        monitor.log(format_args!("Trying the first-order method"));
        monitor.enter(Phase::FirstOrder);
        let mut limit = 0.0;
        while !self.has_failed {
            let work = self.work();
            // The error swings, so a limit holds until it is reached.
            if work >= limit {
                limit = self.limit(rivals);
            }
            if work >= limit {
                break;
            }
            let gains = self.method.as_ref().is_some_and(FirstOrder::gains_from_threads);
            let threads = free_threads(gains, monitor);
            match self.iterate(limit.min(work + STEP_WORK), threads, monitor) {
                Ok((Outcome::Accepted, claim)) => return Ok(claim),
                Ok((Outcome::Paused, _)) => {}
                Ok((Outcome::Stuck, _))
                | Err(Halt::Stop(Stop::IterationLimit) | Halt::Error(Error::OutOfMemory { .. })) => {
                    (self.method, self.has_failed) = (None, true);
                }
                Err(halt) => return Err(halt),
            }
        }
        self.set_threads(1);
        monitor.log(format_args!("The first-order method has not converged in its turn"));
        monitor.enter(Phase::Simplex);
        Ok(None)
    }

    fn set_threads(&mut self, threads: usize) {
        if std::mem::replace(&mut self.threads, threads) != threads {
            self.method.iter_mut().for_each(|method| method.set_threads(threads));
        }
    }

    fn iterate(
        &mut self,
        limit: f64,
        threads: usize,
        monitor: &mut Monitor,
    ) -> Result<(Outcome, Option<AcceptedClaim>), Halt> {
        self.set_threads(threads);
        let problem = self.context.problem();
        let method = match self.method.take() {
            Some(method) => method,
            None => FirstOrder::new(problem, (&[], &[]), self.accuracy, threads, monitor)?,
        };
        resume(self.context, self.method.insert(method), true, limit, monitor)
    }
}

/// Crossover from a rough point, and its clean-up. `None` if the basis is far from the point, or if
/// the clean-up exceeds the cost of the `other` method or its iterations. After a stop in the
/// clean-up, the simplex meets it again.
pub fn rough_crossover(
    context: SolveContext,
    point: &Point,
    other: f64,
    monitor: &mut Monitor,
) -> Result<Option<Simplex>, Halt> {
    let (problem, objective) = (context.problem(), context.problem().objective_at(&point.x));
    let cross_over_and_clean_up = |monitor: &mut Monitor| {
        let mut simplex = cross_over(problem, point, context.options, monitor)?;
        let drift = (simplex.parts().0.caller_objective() - objective).abs();
        if drift > LARGEST_DRIFT * (1.0 + objective.abs()) {
            return Ok(None);
        }
        // The first estimate counts the pivots of crossover too.
        let mut first = None;
        let mut overruns = |effort: &WorkEstimate, _: &mut Monitor| {
            Ok(effort.spent > *first.get_or_insert(effort.spent) + other)
        };
        match simplex.solve(Method::Dual, Some(&mut overruns), monitor) {
            Err(Halt::Error(error)) => Err(error.into()),
            Ok(simplex::Outcome::Switched) => Ok(None),
            _ => Ok(Some(simplex)),
        }
    };
    let iterations = CLEAN_UP_ITERATIONS + problem.rows() as u64 / 2;
    monitor.within_iterations(iterations, cross_over_and_clean_up).unwrap_or(Ok(None))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::with_interior_point::MethodOutcome;
    use crate::model::testing::{INF, problem};
    use crate::options::Options;

    #[test]
    fn a_stall_near_the_goal_costs_little_more_than_the_other_methods() {
        let limit = |simplex, interior_point| {
            ChoiceWeights::FITTED.first_order_limit(1.1, Rivals { simplex, interior_point })
        };
        assert!(limit(1e12, 1e9) < 1.5e9 && limit(1e9, f64::INFINITY) < 4e9);
    }

    #[test]
    fn a_turn_needs_a_costly_other_method_and_resumes_and_keeps_a_checked_point() {
        let rows: [(_, &[_], _); 2] = [(-INF, &[3.0, 2.0], 18.0), (-INF, &[1.0, 3.0], 20.0)];
        let (lp, options) =
            (problem(&[(-3.0, 0.0, INF), (-5.0, 0.0, INF)], &rows), Options::default());
        let context = SolveContext { original: &lp, reduction: None, options: &options };
        let mut turns = FirstOrderTurns::new(context, Accuracy::of(&options));
        let monitor = &mut Monitor::detached(&options);
        let least = ChoiceWeights::FITTED.least_cost_for_first_order;
        let both = |cost| Rivals { simplex: cost, interior_point: cost };
        assert!(!turns.is_due(both(0.5 * least)) && turns.is_due(both(least)));
        let (outcome, _) = turns.iterate(4000.0, 1, monitor).unwrap();
        assert!(outcome == Outcome::Paused && monitor.info.first_order_iterations > 0);

        let AcceptedClaim { ending, checked } =
            turns.take_turn(both(least), |_, _| 1, monitor).unwrap().unwrap();
        assert!(matches!(ending, MethodOutcome::ForCrossover(_)));
        assert!((checked.unwrap().solution.objective.unwrap() + 36.0).abs() < 1e-5);
    }
}
