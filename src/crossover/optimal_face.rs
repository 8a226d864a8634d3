//! Brings an interior optimum near a vertex, when the optimal face is vast.
//!
//! An interior-point method ends in the centre of that face, and crossover needs one push for each
//! of its dimensions. Minimising a generic objective over the face ends at one of its vertices
//! instead, for the price of a second solve. The multipliers of the first stay optimal throughout.

use super::push::PushCost;
use crate::first_order::{self, Accuracy, Claim, FirstOrder};
use crate::ipm::{InteriorPoint, Outcome, Termination};
use crate::model::{Point, Problem, Sense};
use crate::options::{Monitor, Options};
use crate::support::cost_model::method::{ChoiceWeights, interior_point_guess};
use crate::support::{Error, Halt, Phase, Result, Stop};

/// Spreads the generic costs evenly without repeating.
const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;
/// The pushes ahead must cost this multiple of the solve, since crossover then starts again.
const MARGIN: f64 = 1.5;
/// The pushes so far must have cost this share of it. The first ones are often the most expensive,
/// and would mislead.
const LEAST_SHARE_SPENT: f64 = 0.1;
/// The share of the pushes ahead that the first-order method may spend, and lose if it fails.
const FIRST_ORDER_SHARE: f64 = 0.25;
/// After a failure it starts again once the pushes ahead are predicted at this multiple. They get
/// dearer as the basis fills in, so its first share can be far too small.
const RETRY_GROWTH: f64 = 2.0;

/// A solve over the optimal face, which waits until it is cheaper than the pushes.
pub struct FaceSolve<'a> {
    problem: &'a Problem,
    point: &'a Point,
    options: &'a Options,
    /// A guess until the factor has been analysed; infinite after the last attempt.
    cost: f64,
    may_factor: bool,
}

impl<'a> FaceSolve<'a> {
    pub fn new(problem: &'a Problem, point: &'a Point, options: &'a Options) -> Self {
        Self { problem, point, options, cost: first_guess(problem), may_factor: true }
    }

    /// An optimum near a vertex, if finding it costs less than the `pushes` that are left.
    pub fn replace_pushes(
        &mut self,
        pushes: PushCost,
        monitor: &mut Monitor,
    ) -> Result<Option<Point>, Halt> {
        if !pays(self.cost, pushes) {
            return Ok(None);
        }
        let point = self.solve(pushes, monitor);
        monitor.enter(Phase::Crossover);
        match point {
            Err(Halt::Error(Error::OutOfMemory { .. } | Error::TooLarge(_))) => Ok(None),
            point => point,
        }
    }

    fn solve(&mut self, pushes: PushCost, monitor: &mut Monitor) -> Result<Option<Point>, Halt> {
        self.cost = f64::INFINITY;
        let face = face(self.problem, self.point)?;
        let limit = pushes.ahead / (MARGIN * ChoiceWeights::FITTED.interior_point_iterations);
        let analysed = match self.may_factor {
            true => InteriorPoint::analyse_within(&face, limit, self.options, monitor)?,
            false => None,
        };
        let x = match analysed {
            Some(method) => {
                let cost = ChoiceWeights::FITTED
                    .interior_point(first_guess(&face), method.iteration_cost());
                if !pays(cost, pushes) {
                    self.cost = MARGIN * cost;
                    return Ok(None);
                }
                by_interior_point(&face, method, pushes, monitor)?
            }
            None => self.by_first_order(&face, pushes, monitor)?,
        };
        x.map(|x| Ok(Point { x, ..self.point.try_clone()? })).transpose()
    }

    /// For a face whose factor would cost more than the pushes.
    fn by_first_order(
        &mut self,
        face: &Problem,
        pushes: PushCost,
        monitor: &mut Monitor,
    ) -> Result<Option<Vec<f64>>, Halt> {
        log_start(monitor);
        let (start, threads) = ((&self.point.x[..], &[][..]), self.options.threads);
        let mut method = FirstOrder::new(face, start, Accuracy::ON_FACE, threads, monitor)?;
        let mut x = None;
        let mut accept = |claim| {
            if let Claim::Optimal(point) = claim {
                x = Some(point.x);
            }
            Ok(true)
        };
        match method.run(FIRST_ORDER_SHARE * pushes.ahead, &mut accept, monitor) {
            Ok(first_order::Outcome::Paused) => {
                (self.cost, self.may_factor) = (RETRY_GROWTH * pushes.ahead / MARGIN, false);
                Ok(None)
            }
            Ok(_) | Err(Halt::Stop(Stop::IterationLimit)) => Ok(x),
            Err(halt) => Err(halt),
        }
    }
}

fn by_interior_point(
    face: &Problem,
    method: InteriorPoint,
    pushes: PushCost,
    monitor: &mut Monitor,
) -> Result<Option<Vec<f64>>> {
    log_start(monitor);
    // An inexact point can suggest a face that is empty. The loss is then that of the pushes.
    let last = monitor.info.ipm_iterations + (pushes.ahead / method.iteration_cost()) as u64;
    let pause = &|done| done >= last;
    let mut termination = Termination { accept: &mut |_| Ok(true), pause, is_for_crossover: true };
    let Outcome::Optimal(Point { mut x, z, .. }) = method.solve_until(&mut termination, monitor)?
    else {
        return Ok(None);
    };
    for (col, x) in x.iter_mut().enumerate() {
        *x = resting_bound(*x, z[col], face.col_lower[col], face.col_upper[col]).unwrap_or(*x);
    }
    Ok(Some(x))
}

fn log_start(monitor: &mut Monitor) {
    monitor.log(format_args!("The optimal face is vast; looking for a vertex with other costs"));
}

/// Whether a solve of this `cost` should replace the pushes.
fn pays(cost: f64, pushes: PushCost) -> bool {
    pushes.ahead > MARGIN * cost && pushes.spent > LEAST_SHARE_SPENT * cost
}

fn first_guess(problem: &Problem) -> f64 {
    interior_point_guess(problem.nonzeros(), problem.rows() + problem.cols())
}

/// The bound that the multiplier selects, if the value is nearer to it than the multiplier is to
/// zero.
pub(super) fn resting_bound(value: f64, multiplier: f64, lower: f64, upper: f64) -> Option<f64> {
    let bound = if multiplier > 0.0 { lower } else { upper };
    ((value - bound).abs() <= multiplier.abs()).then_some(bound)
}

/// The problem with whatever rests at a bound fixed there, and costs that pull towards a bound.
fn face(problem: &Problem, point: &Point) -> Result<Problem> {
    let (mut face, activity) = (problem.try_clone()?, problem.matrix.times(&point.x)?);
    for (values, multipliers, lower, upper) in [
        (&point.x, &point.z, &mut face.col_lower, &mut face.col_upper),
        (&activity, &point.y, &mut face.row_lower, &mut face.row_upper),
    ] {
        for at in 0..values.len() {
            if let Some(bound) = resting_bound(values[at], multipliers[at], lower[at], upper[at]) {
                (lower[at], upper[at]) = (bound, bound);
            }
        }
    }
    (face.sense, face.offset) = (Sense::Minimise, 0.0);
    for (col, cost) in face.cost.iter_mut().enumerate() {
        let size = 1.0 + (GOLDEN_RATIO * col as f64).fract();
        *cost = match (face.col_lower[col].is_finite(), face.col_upper[col].is_finite()) {
            (true, _) => size,
            (false, true) => -size,
            (false, false) => 0.0,
        };
    }
    Ok(face)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simplex::Method;
    use crate::simplex::testing::{at_logical_basis, monitor, random_problem};

    #[test]
    fn a_face_solve_that_was_given_too_little_is_tried_again_when_the_pushes_look_dearer() {
        let (problem, options) = (random_problem(1, 30, 60, 0.06), Options::default());
        let problem = Problem { cost: vec![0.0; problem.cols()], ..problem };
        let mut simplex = at_logical_basis(&problem);
        simplex.solve(Method::Dual, None, &mut monitor(10_000)).unwrap();
        let x = simplex.point().unwrap().x;
        let point = Point::with_reduced_costs(&problem, x, vec![0.0; problem.rows()]).unwrap();
        let (mut face_solve, monitor) =
            (FaceSolve::new(&problem, &point, &options), &mut monitor(1 << 20));
        face_solve.cost = 0.0;
        let mut attempt = |ahead| {
            let before = monitor.info.first_order_iterations;
            let found = face_solve.replace_pushes(PushCost { spent: ahead, ahead }, monitor);
            (monitor.info.first_order_iterations > before, found.unwrap().is_some())
        };
        let attempts = [8e4, 1.2e5, 1e9, 1e12].map(&mut attempt);
        assert_eq!(attempts, [(true, false), (false, false), (true, true), (false, false)]);
    }
}
