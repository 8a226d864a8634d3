//! The first-order method: restarted Halpern PDHG with reflection (Lu and Yang, 2024; Lu, Peng and
//! Yang, 2025), on two-sided rows without slacks.
//!
//! It seeks a saddle point of cost'x − y'Ax + p(y) with x within its bounds, where p(y) sums each
//! multiplier times the bound that its sign selects. It needs only products with A and A'.
//!
//! We depart from the papers in two ways. The iterations of an [`epoch`] run in single precision,
//! on the displacement from a point that is kept in double precision. And they run on a
//! [`working_set`] of the rows and columns, which is scaled afresh whenever it changes.

mod blocks;
mod epoch;
mod error_history;
mod goal;
mod iterate;
mod local_copies;
mod log;
mod operator;
mod pdhg;
mod rays;
mod scaling;
mod sharing;
mod sliced;
mod working_set;

pub use self::iterate::Accuracy;
pub use self::log::{Log, Report};

use self::error_history::ErrorHistory;
use self::goal::{Goal, Lp};
use self::iterate::Iterate;
use self::pdhg::{Pdhg, SolveResources};
use self::rays::RaySearch;
use self::scaling::Scaling;
use self::sharing::Sharing;
use crate::model::{Point, Problem};
use crate::options::Monitor;
use crate::support::thread_pool::{ThreadPool, usable_threads};
use crate::support::{Halt, Phase, Result};

/// The nonzeros that repay a thread.
const NONZEROS_PER_THREAD: usize = 15_000;
/// After a point is refused, the next is offered at this share of its error.
const TIGHTENING: f64 = 0.5;
/// Postsolve magnifies an error, but hardly by 2 to this power.
const MOST_REFUSALS: usize = 20;
/// The error of a run that goes on to converge can stand still for some 10⁵ iterations.
const ITERATIONS_BEFORE_STUCK: u64 = 1_000_000;

/// What the method believes it has found, in the problem's own units.
pub enum Claim {
    Optimal(Point),
    /// A dual ray.
    Infeasible(Vec<f64>),
    /// A primal ray; the problem may still be infeasible.
    Unbounded(Vec<f64>),
}

/// Checks a claim. The method goes on after one that is refused.
pub type Accept<'a> = dyn FnMut(Claim) -> Result<bool> + 'a;

/// Why a run has ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Accepted,
    /// It has done the work that it was allowed, and can be resumed.
    Paused,
    /// More iterations will not help.
    Stuck,
}

/// A solve under way. All work is in rough nanoseconds of one core, computed from counts.
pub struct FirstOrder<'a> {
    accuracy: Accuracy,
    shared: SolveResources,
    main: Pdhg<'a>,
    /// The error, as a multiple of the accuracy, at which the next point is offered.
    target: f64,
    refusals: usize,
    ray_search: RaySearch,
    errors: ErrorHistory,
    has_stepped: bool,
    log: Log,
}

impl<'a> FirstOrder<'a> {
    /// Starts near `x` and `y`, whose missing entries are zero. `problem` has no crossed bounds.
    pub fn new(
        problem: &'a Problem,
        (x, y): (&[f64], &[f64]),
        accuracy: Accuracy,
        threads: usize,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        monitor.enter(Phase::FirstOrder);
        monitor.poll()?;
        let mut pool = start_pool(problem, threads);
        let ruiz = Scaling::ruiz(&problem.matrix, &mut pool, monitor)?;
        let mut shared = SolveResources { ruiz, pool, sharing: Sharing::default(), work: 0.0 };
        let lp = Lp { problem, goal: Goal::Optimum };
        let main = Pdhg::new(lp, Iterate::near(lp, x, y, &mut shared.pool)?, &mut shared, monitor)?;
        Ok(Self {
            accuracy,
            shared,
            main,
            target: 1.0,
            refusals: 0,
            ray_search: RaySearch::default(),
            errors: ErrorHistory::new(),
            has_stepped: false,
            log: Log::default(),
        })
    }

    /// Goes on with at most so many threads.
    pub fn set_threads(&mut self, threads: usize) {
        self.shared.pool = start_pool(self.main.lp.problem, threads);
    }

    /// Whether an iteration on the present working set repays a second thread.
    pub fn gains_from_threads(&self) -> bool {
        sharing::gains_from_threads(self.iteration_cost())
    }

    /// Iterates until a claim is accepted, or the work since the start has reached `work_limit`.
    pub fn run(
        &mut self,
        work_limit: f64,
        accept: &mut Accept,
        monitor: &mut Monitor,
    ) -> Result<Outcome, Halt> {
        loop {
            let outcome = self.step(accept, monitor);
            let goes_on = matches!(outcome, Ok(Outcome::Paused));
            self.log.update(self.report(monitor), !goes_on, monitor);
            if !goes_on || self.work() >= work_limit {
                return outcome;
            }
        }
    }

    /// Iterates up to the next evaluation, and offers what that shows. The first step evaluates the
    /// start. It writes no log.
    pub fn step(&mut self, accept: &mut Accept, monitor: &mut Monitor) -> Result<Outcome, Halt> {
        if std::mem::replace(&mut self.has_stepped, true) {
            self.main.advance(&mut self.shared, monitor)?;
        }
        let error = self.error();
        self.errors.record(self.shared.work, error);
        if self.offer_point(error, accept)?
            || self.ray_search.offer_ray(&self.main, &mut self.shared, accept, monitor)?
        {
            return Ok(Outcome::Accepted);
        }
        Ok(if error == f64::INFINITY || self.is_stuck() { Outcome::Stuck } else { Outcome::Paused })
    }

    pub fn report(&self, monitor: &Monitor) -> Report {
        let residuals = self.main.current.residuals;
        Report {
            iterations: monitor.info.first_order_iterations,
            work: self.work(),
            error: self.error(),
            objective: self.main.objective(),
            own_iterations: self.main.iterations,
            residuals: [residuals.primal, residuals.dual, residuals.objective_error()],
            primal_weight: self.main.primal_weight,
            working_share: self.main.working_share(),
        }
    }

    /// Whether the iterate is good enough to be offered, and is accepted.
    fn offer_point(&mut self, error: f64, accept: &mut Accept) -> Result<bool> {
        if error > self.target {
            return Ok(false);
        }
        (self.target, self.refusals) = (TIGHTENING * error, self.refusals + 1);
        accept(Claim::Optimal(self.point()?))
    }

    fn is_stuck(&self) -> bool {
        self.refusals >= MOST_REFUSALS
            || (self.main.iterations >= ITERATIONS_BEFORE_STUCK && self.errors.is_stuck())
    }

    /// The last iterate.
    pub fn point(&self) -> Result<Point> {
        self.main.current.point(self.main.lp)
    }

    /// The estimated relative error in the objective of that point.
    pub fn objective_error(&self) -> f64 {
        self.main.current.residuals.objective_error()
    }

    pub fn work(&self) -> f64 {
        self.shared.work
    }

    /// The work of an iteration on the present working set.
    pub fn iteration_cost(&self) -> f64 {
        self.main.iteration_cost()
    }

    /// The error of the last iterate, as a multiple of the accuracy.
    pub fn error(&self) -> f64 {
        self.main.current.residuals.error(self.accuracy)
    }

    /// A forecast, which is infinite while the error stands still.
    pub fn remaining_work(&self) -> f64 {
        self.errors.remaining_work(self.target)
    }
}

fn start_pool(problem: &Problem, threads: usize) -> ThreadPool {
    ThreadPool::start(usable_threads(threads, problem.nonzeros() / NONZEROS_PER_THREAD))
}
