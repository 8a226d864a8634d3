//! The iterations of one run, and what is kept of them when a limit or an interrupt stops it.

use std::fmt;

use super::convergence::ConvergenceHistory;
use super::iterate::Iterate;
use super::kkt::KktSystem;
use super::newton::NewtonState;
use super::standard_form::StandardForm;
use super::{Method, MethodVariant, Outcome, Termination, rays};
use crate::model::Point;
use crate::options::{Algorithm, Monitor, Options};
use crate::support::{Halt, Result, Stop};
use crate::verify::Feasibility;

/// A point whose own gap exceeds this multiple of the tolerance is not worth offering. The factor
/// allows for the difference between that gap and the one that the caller computes.
const CANDIDATE_GAP_FACTOR: f64 = 2.0;

/// What a run does next.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    FindStart,
    TestIterate,
    TakeStep,
}

/// A run in progress.
pub struct Run<'a> {
    newton: NewtonState<'a>,
    history: ConvergenceHistory,
    next: Next,
}

/// A stopped run, which can go on as if it had not stopped. It holds the factor, but no thread.
pub struct Checkpoint {
    pub(super) method: Method,
    pub(super) ignores_far_bounds: bool,
    pub(super) system: KktSystem,
    iterate: Iterate,
    refines_every_solve: bool,
    history: ConvergenceHistory,
    next: Next,
}

impl Checkpoint {
    /// Whether a solve with `options` would use the same method and linear solver.
    pub fn suits(&self, options: &Options) -> bool {
        let is_auto = options.algorithm == Algorithm::Auto && self.method == Method::Standard;
        (is_auto || options.algorithm == self.algorithm())
            && self.system.was_planned_for(options.linear_solver)
    }

    pub fn algorithm(&self) -> Algorithm {
        match self.method {
            Method::Standard => Algorithm::InteriorPoint,
            Method::Legacy => Algorithm::InteriorPointLegacy,
        }
    }
}

impl fmt::Debug for Checkpoint {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Checkpoint").field("method", &self.method).finish_non_exhaustive()
    }
}

impl<'a> Run<'a> {
    pub fn new(form: &'a StandardForm<'a>, system: KktSystem) -> Result<Self> {
        let (newton, history) = (NewtonState::new(form, system)?, ConvergenceHistory::new(form)?);
        Ok(Self { newton, history, next: Next::FindStart })
    }

    /// `form` is that of the run which left the checkpoint.
    pub fn resume(form: &'a StandardForm<'a>, checkpoint: Checkpoint) -> Result<Self> {
        let Checkpoint { system, iterate, refines_every_solve, history, next, .. } = checkpoint;
        let mut newton = NewtonState::new(form, system)?;
        (newton.iterate, newton.refines_every_solve) = (iterate, refines_every_solve);
        Ok(Self { newton, history, next })
    }

    /// Iterates until `termination` is reached.
    pub(super) fn finish(
        mut self,
        variant: &dyn MethodVariant,
        method: Method,
        options: &Options,
        termination: &mut Termination,
        monitor: &mut Monitor,
    ) -> Result<Outcome> {
        let stop = match self.iterate(variant, options, termination, monitor) {
            Ok(outcome) => return Ok(outcome),
            Err(Halt::Error(error)) => return Err(error),
            Err(Halt::Stop(stop)) => stop,
        };
        let Self { newton, history, next } = self;
        let NewtonState { form, iterate, mut system, refines_every_solve, .. } = newton;
        system.end_threads();
        let (point, ignores_far_bounds) = (iterate.original_point(form)?, form.ignores_far_bounds);
        let checkpoint = Checkpoint {
            method,
            ignores_far_bounds,
            system,
            iterate,
            refines_every_solve,
            history,
            next,
        };
        Ok(Outcome::Stopped(stop, point, Some(Box::new(checkpoint))))
    }

    fn iterate(
        &mut self,
        variant: &dyn MethodVariant,
        options: &Options,
        termination: &mut Termination,
        monitor: &mut Monitor,
    ) -> Result<Outcome, Halt> {
        let form = self.newton.form;
        if self.next == Next::FindStart {
            variant.start(&mut self.newton, monitor)?;
            self.next = Next::TestIterate;
        }
        self.newton.compute_residuals();
        variant.log_header(monitor);
        while self.newton.residuals.are_finite() {
            monitor.set_objective(form.original_objective(self.newton.residuals.primal_objective));
            if monitor.is_logging() {
                variant.log_row(&self.newton, monitor.info.ipm_iterations, monitor);
            }
            if let Some(point) = self.candidate(variant, options)?
                && (termination.accept)(&point)?
            {
                return Ok(Outcome::Optimal(point));
            }
            if std::mem::replace(&mut self.next, Next::TakeStep) == Next::TestIterate {
                self.history.record(&mut self.newton);
                if let Some(outcome) = self.find_ray(options, monitor)? {
                    return Ok(outcome);
                }
            }
            if termination.is_for_crossover
                && self.history.is_ready_for_crossover(self.newton.refines_every_solve)
            {
                monitor.log(format_args!(
                    "Progress is slow near the optimum; crossover takes the best iterate"
                ));
                return Ok(Outcome::Optimal(self.history.best.original_point(form)?));
            }
            if self.history.has_stalled() {
                break;
            }
            monitor.allow_iteration(monitor.info.ipm_iterations)?;
            if (termination.pause)(monitor.info.ipm_iterations) {
                return Err(Stop::IterationLimit.into());
            }
            self.newton.factor(monitor)?;
            variant.find_direction(&mut self.newton, monitor)?;
            self.newton.take_checked_step(monitor)?;
            monitor.info.ipm_iterations += 1;
            self.next = Next::TestIterate;
        }
        Ok(Outcome::Stalled(self.history.best.original_point(form)?))
    }

    /// The iterate in the problem's terms, if it may be optimal.
    fn candidate(&self, variant: &dyn MethodVariant, options: &Options) -> Result<Option<Point>> {
        let NewtonState { form, residuals, iterate, .. } = &self.newton;
        let gap = form.relative_gap(residuals.primal_objective, residuals.dual_objective);
        let may_be_optimal = gap <= CANDIDATE_GAP_FACTOR * options.optimality_tolerance
            && variant.meets_stopping_rule(&self.newton, options.ipm_tolerance);
        may_be_optimal.then(|| iterate.original_point(form)).transpose()
    }

    /// Looks for a ray on each side whose residual has stopped falling.
    fn find_ray(
        &mut self,
        options: &Options,
        monitor: &mut Monitor,
    ) -> Result<Option<Outcome>, Halt> {
        let Self { newton, history, .. } = self;
        if history.primal_residual_stagnates()
            && let Some(ray) = rays::dual_ray(newton, options, monitor)?
        {
            return Ok(Some(Outcome::Infeasible(ray)));
        }
        if history.dual_residual_stagnates()
            && let Some(ray) = rays::primal_ray(newton, options, monitor)?
        {
            // Far along the ray any residual looks small beside its terms, so it must be small as
            // it is.
            let x = newton.form.original_primal(&newton.iterate.x)?;
            let residual = Feasibility::of(newton.form.problem, &x)?.residual;
            let feasible = (residual.absolute <= options.feasibility_tolerance).then_some(x);
            return Ok(Some(Outcome::Unbounded { ray, feasible }));
        }
        Ok(None)
    }
}
