//! The two infeasible primal-dual interior-point methods.
//!
//! They share the [`standard_form`], the iterate, the [`newton`] directions and step lengths, and
//! the linear solvers of [`kkt`]. They differ in their start, their correctors, their treatment of
//! dense columns, their stopping rule and their log: see [`standard`] and [`legacy`].
//!
//! A stopping rule is necessary but not sufficient: the method goes on until the caller accepts the
//! point as well.

mod columns;
mod convergence;
mod iterate;
mod kkt;
mod legacy;
mod newton;
mod rays;
mod run;
mod scaling;
mod standard;
mod standard_form;
#[cfg(test)]
mod tests;

pub use self::run::Checkpoint;

use self::iterate::Iterate;
use self::kkt::{IterationCost, KktPlan, KktSystem};
use self::legacy::Legacy;
use self::newton::NewtonState;
use self::run::Run;
use self::standard::{Standard, corrector_limit};
use self::standard_form::StandardForm;
use crate::model::{Point, Problem};
use crate::options::{Monitor, Options};
use crate::support::{Halt, Phase, Result, Stop};

/// Which of the two methods runs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Method {
    Standard,
    Legacy,
}

/// How a run ended. Points and rays are in the problem's own units.
#[derive(Debug)]
pub enum Outcome {
    /// The point that the caller accepted, or one that is near enough for crossover.
    Optimal(Point),
    /// A dual ray that passed its check.
    Infeasible(Vec<f64>),
    /// A primal ray that passed its check, and a feasible point if the iterate was one.
    Unbounded { ray: Vec<f64>, feasible: Option<Vec<f64>> },
    /// The best iterate of a run that stopped making progress.
    Stalled(Point),
    /// The last iterate, and what it takes to go on from there.
    Stopped(Stop, Point, Option<Box<Checkpoint>>),
}

/// When a run ends, beyond its own stopping rule.
pub struct Termination<'a> {
    /// Asked of each point that meets the stopping rule.
    pub accept: &'a mut dyn FnMut(&Point) -> Result<bool>,
    /// Asked before each iteration, with the count so far. It stops the run as an iteration limit
    /// does.
    pub pause: &'a dyn Fn(u64) -> bool,
    /// Whether crossover follows, for which a point that has stalled near the optimum will do.
    pub is_for_crossover: bool,
}

/// What sets one method apart from the other.
trait MethodVariant {
    /// Sets the first iterate.
    fn start(&self, newton: &mut NewtonState, monitor: &mut Monitor) -> Result<(), Halt>;
    /// Builds the direction of one iteration from the factored system.
    fn find_direction(&self, newton: &mut NewtonState, monitor: &mut Monitor) -> Result<(), Halt>;
    fn meets_stopping_rule(&self, newton: &NewtonState, tolerance: f64) -> bool;
    fn log_header(&self, monitor: &mut Monitor);
    fn log_row(&self, newton: &NewtonState, iteration: u64, monitor: &mut Monitor);
}

/// An analysed problem, ready to be solved.
pub struct InteriorPoint<'a> {
    form: StandardForm<'a>,
    start: RunStart,
    cost: IterationCost,
    method: Method,
    options: Options,
}

enum RunStart {
    Plan(Box<KktPlan>),
    Checkpoint(Box<Checkpoint>),
}

impl<'a> InteriorPoint<'a> {
    /// Builds the standard form, and chooses, orders and analyses the linear system. The factor is
    /// not yet allocated. `problem` has no crossed bounds.
    pub fn analyse(
        problem: &'a Problem,
        method: Method,
        options: &Options,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        Self::estimate(problem, method, options, monitor)?.complete_analysis(monitor)
    }

    /// The first stage of [`Self::analyse`], which may overstate the cost of an iteration.
    pub fn estimate(
        problem: &'a Problem,
        method: Method,
        options: &Options,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        monitor.enter(Phase::InteriorPoint);
        monitor.poll()?;
        let form = StandardForm::of(problem, problem.has_far_bounds())?;
        Self::of_form(form, method, options, monitor)
    }

    /// The predicted cost of the second stage; zero if that would change nothing.
    pub fn cost_to_complete_analysis(&self) -> f64 {
        match &self.start {
            RunStart::Plan(plan) => plan.cost_to_complete(),
            RunStart::Checkpoint(_) => 0.0,
        }
    }

    /// The second stage.
    pub fn complete_analysis(mut self, monitor: &mut Monitor) -> Result<Self, Halt> {
        if let RunStart::Plan(plan) = &mut self.start {
            plan.complete(&self.form.matrix, monitor)?;
            self.cost = plan.cost();
        }
        Ok(self)
    }

    fn of_form(
        form: StandardForm<'a>,
        method: Method,
        options: &Options,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        monitor.poll()?;
        let (kind, threads) = (options.linear_solver, options.threads);
        let plan = KktPlan::of_kind(&form.matrix, kind, method, threads, monitor)?;
        Ok(Self::of_plan(form, plan, options))
    }

    /// As [`Self::analyse`] for the standard method, unless an iteration is seen to cost `limit`.
    /// On a problem whose factor fills in, that is seen long before the analysis would end.
    pub fn analyse_within(
        problem: &'a Problem,
        limit: f64,
        options: &Options,
        monitor: &mut Monitor,
    ) -> Result<Option<Self>, Halt> {
        monitor.enter(Phase::InteriorPoint);
        monitor.poll()?;
        let form = StandardForm::of(problem, problem.has_far_bounds())?;
        monitor.poll()?;
        let wanted = (options.linear_solver, Method::Standard);
        let plan = KktPlan::within(&form.matrix, wanted, limit, options.threads, monitor)?;
        plan.map(|plan| Self::of_plan(form, plan, options).complete_analysis(monitor)).transpose()
    }

    fn of_plan(form: StandardForm<'a>, plan: KktPlan, options: &Options) -> Self {
        let (cost, method) = (plan.cost(), plan.method);
        Self { form, start: RunStart::Plan(Box::new(plan)), cost, method, options: options.clone() }
    }

    /// Goes on from where a run on the same `problem` stopped.
    pub fn resume(
        problem: &'a Problem,
        mut checkpoint: Box<Checkpoint>,
        options: &Options,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        checkpoint.system.resume(options.threads, monitor);
        Ok(Self {
            form: StandardForm::of(problem, checkpoint.ignores_far_bounds)?,
            cost: checkpoint.system.planned_cost,
            method: checkpoint.method,
            start: RunStart::Checkpoint(checkpoint),
            options: options.clone(),
        })
    }

    /// The predicted cost of one iteration, in rough nanoseconds of one core.
    pub fn iteration_cost(&self) -> f64 {
        // The residuals and the check of the direction cost about one solve beside those of the
        // predictor and the corrector.
        self.cost.factor + (3 + self.correctors()) as f64 * self.cost.solve
    }

    fn correctors(&self) -> usize {
        let cost = self.cost;
        match self.method {
            Method::Standard => corrector_limit(cost.factor / cost.solve),
            Method::Legacy => 0,
        }
    }

    /// Runs on `now` threads, with a factor that is laid out for `later` ones.
    pub fn set_threads(&mut self, now: usize, later: usize) {
        self.options.threads = now;
        if let RunStart::Plan(plan) = &mut self.start {
            (plan.threads, plan.most_threads) = (now, later);
        }
    }

    /// Iterates until the stopping rule holds at a point that `accept` takes.
    pub fn solve(
        self,
        accept: &mut dyn FnMut(&Point) -> Result<bool>,
        monitor: &mut Monitor,
    ) -> Result<Outcome> {
        self.solve_until(
            &mut Termination { accept, pause: &|_| false, is_for_crossover: false },
            monitor,
        )
    }

    /// Iterates until `termination` is reached.
    pub fn solve_until(
        self,
        termination: &mut Termination,
        monitor: &mut Monitor,
    ) -> Result<Outcome> {
        if !self.form.ignores_far_bounds {
            return self.solve_form(termination, monitor);
        }
        let (problem, method, options) = (self.form.problem, self.method, self.options.clone());
        let point = match self.solve_form(termination, monitor)? {
            Outcome::Stalled(point) => point,
            outcome => return Ok(outcome),
        };
        monitor.log(format_args!(
            "Starting again with the bounds that were too far out to start with"
        ));
        let whole = Self::of_form(StandardForm::of(problem, false)?, method, &options, monitor);
        match whole.and_then(|whole| whole.complete_analysis(monitor)) {
            Ok(whole) => whole.solve_form(termination, monitor),
            Err(Halt::Stop(stop)) => Ok(Outcome::Stopped(stop, point, None)),
            Err(Halt::Error(error)) => Err(error),
        }
    }

    fn solve_form(self, termination: &mut Termination, monitor: &mut Monitor) -> Result<Outcome> {
        monitor.enter(Phase::InteriorPoint);
        let variant: &dyn MethodVariant = match self.method {
            Method::Standard => &Standard::new(&self.form, self.correctors()),
            Method::Legacy => &Legacy::new(&self.form),
        };
        let run = match self.start {
            RunStart::Checkpoint(checkpoint) => Run::resume(&self.form, *checkpoint)?,
            RunStart::Plan(plan) => match KktSystem::new(*plan, &self.form.matrix, monitor) {
                Ok(system) => Run::new(&self.form, system)?,
                Err(Halt::Error(error)) => return Err(error),
                Err(Halt::Stop(stop)) => {
                    let point = Iterate::zero(&self.form)?.original_point(&self.form)?;
                    return Ok(Outcome::Stopped(stop, point, None));
                }
            },
        };
        run.finish(variant, self.method, &self.options, termination, monitor)
    }
}
