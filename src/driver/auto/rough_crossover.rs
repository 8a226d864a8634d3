//! Crossover from the rough point at which `auto` stops the first-order method.

use crate::crossover::cross_over;
use crate::driver::context::SolveContext;
use crate::model::Point;
use crate::options::Monitor;
use crate::simplex::{self, Method, Simplex, WorkEstimate};
use crate::support::Halt;

/// The clean-up after a rough point may take this many iterations beyond one for every other row.
const CLEAN_UP_ITERATIONS: u64 = 1000;
/// If the objective of crossover's basis differs from the point's by this share, the basis is so
/// ill-conditioned that the clean-up takes thousands of iterations. Sound ones differ by a
/// tenth of it or less.
const LARGEST_DRIFT: f64 = 1e-2;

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
