//! The chosen algorithm on one problem, with crossover and the simplex where they must follow.

use super::checkpoint::Checkpoint;
use super::context::{Answer, ImprovingRay, SolveContext};
use super::start_point::StartPoint;
use super::with_interior_point::{self, MethodOutcome};
use super::{auto, report, with_first_order, with_simplex};
use crate::crossover::cross_over;
use crate::ipm::{self, InteriorPoint};
use crate::model::{Basis, BasisStatus, Point};
use crate::options::{Algorithm, Monitor, Options};
use crate::simplex::cold_start::{self, StartingBasis};
use crate::simplex::{Method, Simplex, SwitchTest};
use crate::support::{Halt, Result, memory};

/// Decides whether a model with an improving ray is unbounded or infeasible.
pub type FeasibilitySolve =
    fn(SolveContext, ImprovingRay, &mut Monitor) -> Result<Option<Answer>, Halt>;

/// Its methods return a checked answer or the point at a stop, and `None` when all checks failed.
pub struct AlgorithmRun<'a> {
    pub context: SolveContext<'a>,
    unbounded_or_infeasible: FeasibilitySolve,
    /// The simplex that ran last.
    pub simplex: Option<Simplex>,
    /// The one to resume, and afterwards the one that a stop has left.
    pub checkpoint: Option<Checkpoint>,
}

impl<'a> AlgorithmRun<'a> {
    /// With a `simplex`, the run resumes it.
    pub fn new(
        context: SolveContext<'a>,
        simplex: Option<Simplex>,
        unbounded_or_infeasible: FeasibilitySolve,
    ) -> Self {
        Self { context, unbounded_or_infeasible, simplex, checkpoint: None }
    }

    /// The method for a simplex that has a basis: the caller's, or what the basis suits.
    pub fn warm_method(
        options: &Options,
        simplex: &mut Simplex,
        monitor: &mut Monitor,
    ) -> Result<Method> {
        let method = match options.algorithm {
            Algorithm::DualSimplex => Method::Dual,
            Algorithm::PrimalSimplex => Method::Primal,
            _ => simplex.suitable_method(monitor)?,
        };
        report::choose(method.algorithm(), monitor);
        Ok(method)
    }

    pub fn solve(&mut self, monitor: &mut Monitor) -> Result<Option<Answer>, Halt> {
        let (problem, options) = (self.context.problem(), self.context.options);
        if let Some(simplex) = &mut self.simplex {
            let method = Self::warm_method(options, simplex, monitor)?;
            return self.run_simplex(method, monitor);
        }
        if let Some(checkpoint) = self.checkpoint.take() {
            let ending = self.resume(checkpoint, monitor)?;
            return self.finish_with_simplex(ending, monitor);
        }
        if problem.cols() == 0
            && let Some(answer) = self.without_columns(monitor)?
        {
            return Ok(Some(answer));
        }
        let method = match options.algorithm {
            Algorithm::Auto => return auto::solve(self, monitor),
            Algorithm::DualSimplex => return self.run_simplex(Method::Dual, monitor),
            Algorithm::PrimalSimplex => return self.run_simplex(Method::Primal, monitor),
            Algorithm::FirstOrder => return self.run_first_order(None, monitor),
            Algorithm::InteriorPoint => ipm::Method::Standard,
            Algorithm::InteriorPointLegacy => ipm::Method::Legacy,
        };
        let ending = if problem.cols() == 0 {
            MethodOutcome::Failed(None)
        } else {
            let method = InteriorPoint::analyse(problem, method, options, monitor)?;
            with_interior_point::run(self.context, method, options.crossover, monitor)?
        };
        self.finish_with_simplex(ending, monitor)
    }

    fn resume(&self, checkpoint: Checkpoint, monitor: &mut Monitor) -> Result<MethodOutcome> {
        let (problem, options) = (self.context.problem(), self.context.options);
        match checkpoint {
            Checkpoint::InteriorPoint(run) => {
                monitor.log(format_args!("Resuming the interior-point method at its last iterate"));
                report::choose(run.algorithm(), monitor);
                let method = InteriorPoint::resume(problem, run, options, monitor)?;
                let wants_vertex = options.algorithm == Algorithm::Auto || options.crossover;
                with_interior_point::run(self.context, method, wants_vertex, monitor)
            }
            Checkpoint::Crossover(point, found_by) => {
                monitor.log(format_args!("Resuming at the optimum that crossover starts from"));
                report::choose(found_by, monitor);
                Ok(MethodOutcome::ForCrossover(point))
            }
        }
    }

    pub fn run_first_order(
        &mut self,
        start: Option<&StartPoint>,
        monitor: &mut Monitor,
    ) -> Result<Option<Answer>, Halt> {
        let ending = with_first_order::run(self.context, start, monitor)?;
        self.finish_with_simplex(ending, monitor)
    }

    /// The interior-point method alone, whose optimum need not be a vertex.
    pub fn without_simplex(&self, monitor: &mut Monitor) -> Result<Option<Answer>, Halt> {
        let (problem, options) = (self.context.problem(), self.context.options);
        if problem.cols() == 0 {
            return Ok(None);
        }
        let method = InteriorPoint::analyse(problem, ipm::Method::Standard, options, monitor)?;
        match with_interior_point::run(self.context, method, false, monitor)? {
            MethodOutcome::Answer(answer) | MethodOutcome::Stopped(answer, _) => Ok(Some(*answer)),
            MethodOutcome::Ray(ray) => (self.unbounded_or_infeasible)(self.context, ray, monitor),
            MethodOutcome::ForCrossover(_) | MethodOutcome::Failed(_) => Ok(None),
        }
    }

    /// Presolve often leaves nothing to solve.
    fn without_columns(&self, monitor: &mut Monitor) -> Result<Option<Answer>> {
        let (rows, options) = (self.context.problem().rows(), self.context.options);
        let basis = Basis { cols: Vec::new(), rows: memory::filled(BasisStatus::Basic, rows)? };
        let point = Point { y: memory::filled(0.0, rows)?, ..Point::default() };
        let answer = self.context.check_basis(point, &basis, monitor)?;
        if !options.algorithm.needs_crossover() || options.crossover {
            // On the caller's own model it is the simplex that keeps the basis.
            return Ok(answer.filter(|_| self.context.reduction.is_some()));
        }
        Ok(answer.filter(|answer| !answer.is_in_doubt).map(|answer| answer.solution.into()))
    }

    pub fn finish_with_simplex(
        &mut self,
        ending: MethodOutcome,
        monitor: &mut Monitor,
    ) -> Result<Option<Answer>, Halt> {
        match ending {
            MethodOutcome::Answer(answer) => Ok(Some(*answer)),
            MethodOutcome::Stopped(answer, checkpoint) => {
                self.checkpoint = checkpoint.map(Checkpoint::InteriorPoint);
                Ok(Some(*answer))
            }
            MethodOutcome::ForCrossover(point) => {
                let found_by = monitor.info.algorithm;
                let answer = self.cross_over(&point, monitor)?;
                if self.simplex.is_none() {
                    self.checkpoint = Some(Checkpoint::Crossover(point, found_by));
                }
                Ok(answer)
            }
            MethodOutcome::Ray(ray) => (self.unbounded_or_infeasible)(self.context, ray, monitor),
            MethodOutcome::Failed(point) => {
                let method = match monitor.info.algorithm {
                    Algorithm::FirstOrder => "first-order",
                    _ => "interior-point",
                };
                monitor
                    .log(format_args!("The {method} method has no answer that passes the check"));
                report::fall_back(Algorithm::DualSimplex, monitor);
                match point {
                    Some(point) => self.cross_over(&point, monitor),
                    None => self.run_simplex(Method::Dual, monitor),
                }
            }
        }
    }

    /// Leaves no simplex if it is stopped before it has a basis.
    pub fn cross_over(
        &mut self,
        point: &Point,
        monitor: &mut Monitor,
    ) -> Result<Option<Answer>, Halt> {
        match cross_over(self.context.problem(), point, self.context.options, monitor) {
            Ok(simplex) => self.simplex = Some(simplex),
            Err(Halt::Stop(stop)) => {
                return Ok(Some(self.context.without_claim(
                    stop.into(),
                    point.try_clone()?,
                    None,
                )?));
            }
            Err(error) => return Err(error),
        }
        self.run_simplex(Method::Dual, monitor)
    }

    pub fn run_simplex(
        &mut self,
        method: Method,
        monitor: &mut Monitor,
    ) -> Result<Option<Answer>, Halt> {
        self.run_simplex_until_switch(method, None, monitor)
    }

    pub fn run_simplex_until_switch(
        &mut self,
        method: Method,
        mut switch_test: Option<&mut SwitchTest>,
        monitor: &mut Monitor,
    ) -> Result<Option<Answer>, Halt> {
        if self.simplex.is_none() {
            let (problem, options) = (self.context.problem(), self.context.options);
            let mut start = cold_start::find_basis(
                problem,
                method,
                options,
                switch_test.as_deref_mut(),
                monitor,
            )?;
            if let StartingBasis::Optimal(basis) = &mut start
                && let Some(answer) = self.context.check_bare_basis(basis, monitor)?
            {
                return Ok(Some(answer));
            }
            self.simplex = cold_start::simplex_at(start, problem, options, monitor)?;
        }
        let Some(simplex) = &mut self.simplex else { return Ok(None) };
        Ok(with_simplex::run_until_switch(self.context, simplex, method, switch_test, monitor)?)
    }
}
