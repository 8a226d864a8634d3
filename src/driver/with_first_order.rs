//! Runs the first-order method until its answer passes the check, and says what is left to do.
//!
//! All costs are rough nanoseconds of one core, computed from counts.

use super::context::{Answer, SolveContext};
use super::start_point::StartPoint;
use super::with_interior_point::MethodOutcome;
use crate::first_order::{Accept, Accuracy, Claim, FirstOrder, Outcome};
use crate::ipm::InteriorPoint;
use crate::model::Point;
use crate::options::{Info, Monitor};
use crate::support::{Error, Halt, Phase, Result, Stop, memory};

/// The method is not taken to stall before it has done this much work, or this many iterations for
/// each row and column. Most Netlib models are solved by then.
const LEAST_WORK: f64 = 1e9;
const LEAST_ITERATIONS_PER_LINE: f64 = 500.0;
/// Nor before this work for each nonzero: a third of what ordering a matrix that fills in can cost.
const LEAST_WORK_PER_NONZERO: f64 = 5000.0;
/// The work grows by this factor between two looks at the forecast.
const LOOK_AGAIN: f64 = 1.25;
/// A solve with factorisations is taken to cost this many interior-point iterations.
const FACTORING_ITERATIONS: f64 = 100.0;
/// Its analysis is abandoned once it shows this multiple of the work so far, and is made again if
/// the work gets there. Ordering a factor that fills in can take longer than the whole solve.
const ANALYSIS_HORIZON: f64 = 8.0;
/// From a point whose objective has a larger relative error, the simplex does better to start
/// afresh.
const USEFUL_ERROR: f64 = 1e-2;
/// The share of the feasibility tolerance that stands in for an absolute test of large rows.
const FAR_WITHIN: f64 = 1e-4;

/// Solves from `start`, a point of the caller's own problem, or else from zero.
pub fn run(
    context: SolveContext,
    start: Option<&StartPoint>,
    monitor: &mut Monitor,
) -> Result<MethodOutcome, Halt> {
    let (problem, sign) = (context.problem(), context.problem().sense.sign());
    let (x, y) = start.map_or((&[][..], &[][..]), |start| (&start.x, &start.row_duals));
    let y = memory::collected(y.iter().map(|y| sign * y))?;
    let (accuracy, threads) = (Accuracy::of(context.options), context.options.threads);
    let mut method = match FirstOrder::new(problem, (x, &y), accuracy, threads, monitor) {
        Err(Halt::Stop(stop)) if start.is_some() => {
            let (mut x, mut y) = (memory::copied(x)?, y);
            memory::resize(&mut x, problem.cols(), 0.0)?;
            memory::resize(&mut y, problem.rows(), 0.0)?;
            return stopped(context, stop, Point::with_reduced_costs(problem, x, y)?);
        }
        method => method?,
    };
    match run_until_stalled(context, &mut method, monitor) {
        Ok(Some(ending)) => Ok(ending),
        Ok(None) => {
            let is_useful = method.objective_error() <= USEFUL_ERROR;
            Ok(MethodOutcome::Failed(is_useful.then(|| method.point()).transpose()?))
        }
        Err(Halt::Stop(stop)) => stopped(context, stop, method.point()?),
        Err(error) => Err(error),
    }
}

fn stopped(context: SolveContext, stop: Stop, point: Point) -> Result<MethodOutcome, Halt> {
    Ok(MethodOutcome::Answer(Box::new(context.without_claim(stop.into(), point, None)?)))
}

/// The method has stalled once its work so far, and its forecast, both exceed the cost of a solve
/// with factorisations. That cost is analysed only when the forecast exceeds the work so far.
fn run_until_stalled(
    context: SolveContext,
    method: &mut FirstOrder,
    monitor: &mut Monitor,
) -> Result<Option<MethodOutcome>, Halt> {
    let problem = context.problem();
    let lines = (problem.rows() + problem.cols()) as f64;
    let mut limit = LEAST_WORK
        .min(LEAST_ITERATIONS_PER_LINE * lines * method.iteration_cost())
        .max(LEAST_WORK_PER_NONZERO * problem.nonzeros() as f64);
    let (mut known_cost, mut horizon) = (None, 0.0);
    loop {
        let run = |accept: &mut Accept| method.run(limit, accept, monitor);
        match checking_claims(context, context.options.crossover, run)? {
            (Outcome::Paused, _) => limit = LOOK_AGAIN * method.work(),
            (_, accepted) => return Ok(accepted),
        }
        if method.remaining_work() > method.work() {
            if known_cost.is_none() && method.work() > horizon {
                horizon = ANALYSIS_HORIZON * method.work();
                known_cost = factoring_cost(context, horizon, monitor)?;
            }
            if known_cost.is_some_and(|cost| method.work() > cost) {
                return Ok(None);
            }
        }
    }
}

/// Has `iterate` offer its claims to the check, and returns what follows one that is accepted.
pub fn checking_claims(
    context: SolveContext,
    wants_vertex: bool,
    iterate: impl FnOnce(&mut Accept) -> Result<Outcome, Halt>,
) -> Result<(Outcome, Option<MethodOutcome>), Halt> {
    let mut accepted = None;
    let mut accept = |claim| {
        accepted = check(context, claim, wants_vertex)?;
        Ok(accepted.is_some())
    };
    Ok((iterate(&mut accept)?, accepted))
}

/// What is left to do after a claim, or `None` if it is refused. A point that is to become a vertex
/// is checked only then.
fn check(context: SolveContext, claim: Claim, wants_vertex: bool) -> Result<Option<MethodOutcome>> {
    let answered = |answer| MethodOutcome::Answer(Box::new(answer));
    Ok(match claim {
        Claim::Optimal(point) if wants_vertex => Some(MethodOutcome::ForCrossover(point)),
        Claim::Optimal(point) => check_point(context, point)?.map(answered),
        Claim::Infeasible(ray) => context.check_clearly_infeasible(ray)?.map(answered),
        Claim::Unbounded(ray) => context.check_improving_ray(ray)?.map(MethodOutcome::Ray),
    })
}

/// Without costs the point is all that is sought, as when it is to prove a model unbounded. Then it
/// must meet the rows absolutely, or far within the relative tolerance.
pub fn check_point(context: SolveContext, point: Point) -> Result<Option<Answer>> {
    let tolerance = context.options.feasibility_tolerance;
    let is_feasible = |info: &Info| {
        info.primal_violation <= tolerance || info.primal_residual <= FAR_WITHIN * tolerance
    };
    let has_costs = context.original.cost.iter().any(|&cost| cost != 0.0);
    let answer = context.check_optimal(point)?;
    Ok(answer.filter(|answer| has_costs || is_feasible(&answer.solution.info)))
}

/// `None` if it is seen to reach `limit`. Infinite if the interior-point factor, which stands in
/// for those of the bases, does not fit.
fn factoring_cost(
    context: SolveContext,
    limit: f64,
    monitor: &mut Monitor,
) -> Result<Option<f64>, Halt> {
    let (problem, limit) = (context.problem(), limit / FACTORING_ITERATIONS);
    let method = InteriorPoint::analyse_within(problem, limit, context.options, monitor);
    monitor.enter(Phase::FirstOrder);
    match method {
        Ok(method) => Ok(method.map(|method| FACTORING_ITERATIONS * method.iteration_cost())),
        Err(Halt::Error(Error::OutOfMemory { .. } | Error::TooLarge(_))) => Ok(Some(f64::INFINITY)),
        Err(halt) => Err(halt),
    }
}
