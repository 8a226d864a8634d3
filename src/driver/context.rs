//! The problem that an algorithm works on, and the way from its claims to checked answers.
//!
//! A claim is postsolved and then measured on the caller's own model. Nothing else in the library
//! makes a solution optimal, infeasible or unbounded, apart from a pair of crossed bounds and an
//! exact proof.

use super::comparisons::is_beyond_cutoff;
use super::rounding::absorb_rounding;
use crate::linalg::double_double::DoubleDouble;
use crate::model::{Basis, Point, Problem, Solution, Status};
use crate::options::{Info, Monitor, Options};
use crate::presolve::Postsolve;
use crate::simplex::{LazyKernel, Vertex};
use crate::support::{Result, memory};
use crate::verify::{CheckedRay, Feasibility, Optimality, RAY_ROUNDING};

/// A presolved problem and the way back.
pub struct Reduction {
    pub problem: Problem,
    pub postsolve: Postsolve,
}

/// A solution, with its basis on the caller's model unless a simplex holds that.
pub struct Answer {
    /// Its `info` holds the check's measures alone.
    pub solution: Solution,
    pub basis: Option<Basis>,
    /// Whether it is an optimum that passes the check, but that a repair should try to improve.
    pub is_in_doubt: bool,
}

impl From<Solution> for Answer {
    fn from(solution: Solution) -> Self {
        Self { solution, basis: None, is_in_doubt: false }
    }
}

impl Answer {
    /// Whether it is the point at which the limit on a warm start or on repairs stopped the
    /// simplex.
    pub fn ran_out_of_work(&self, monitor: &Monitor) -> bool {
        self.solution.status == Status::IterationLimit && monitor.is_out_of_work()
    }
}

/// A direction of the caller's model that has passed its check.
pub struct ImprovingRay(CheckedRay);

/// The caller's problem, or a reduction of it.
#[derive(Clone, Copy)]
pub struct SolveContext<'a> {
    pub original: &'a Problem,
    pub reduction: Option<&'a Reduction>,
    pub options: &'a Options,
}

impl<'a> SolveContext<'a> {
    /// What the algorithm solves.
    pub fn problem(self) -> &'a Problem {
        self.reduction.map_or(self.original, |reduction| &reduction.problem)
    }

    /// The same solve on the caller's own problem.
    pub fn unreduced(self) -> Self {
        Self { reduction: None, ..self }
    }

    /// The answer, if a point that need not be a vertex is optimal.
    pub fn check_optimal(self, point: Point) -> Result<Option<Answer>> {
        let (answer, measures) = self.measure(Status::Optimal, point, None)?;
        Ok(measures.passes(self.options).then_some(answer))
    }

    /// The answer, if the basis is optimal. Its vertex, which `point` approximates, is postsolved
    /// and then refined against the caller's data.
    pub fn check_basis(
        self,
        point: Point,
        basis: &Basis,
        monitor: &mut Monitor,
    ) -> Result<Option<Answer>> {
        let (point, postsolved) = self.postsolved(point, Some(basis))?;
        let (basis, poll) = (postsolved.as_ref().unwrap_or(basis), &mut || monitor.poll());
        let vertex = Vertex::refined(
            self.original,
            basis,
            &point,
            &mut LazyKernel::new(self.original, basis, poll),
        )?;
        let answer = self.check_vertex(vertex, basis)?;
        Ok(answer.map(|answer| Answer { basis: postsolved, ..answer }))
    }

    /// The answer, if a basis that no simplex holds is optimal beyond doubt. On a tall or a wide
    /// problem its kernel costs far less than a simplex.
    pub fn check_bare_basis(
        self,
        basis: &mut Basis,
        monitor: &mut Monitor,
    ) -> Result<Option<Answer>> {
        let problem = self.problem();
        basis.follow_bounds(problem);
        let (x, y) = (memory::filled(0.0, problem.cols())?, memory::filled(0.0, problem.rows())?);
        let vertex = {
            let (zero, poll) = (Point { x, y, z: Vec::new() }, &mut || monitor.poll());
            Vertex::refined(problem, basis, &zero, &mut LazyKernel::new(problem, basis, poll))?
        };
        let point = Point::with_reduced_costs(problem, rounded(&vertex.x)?, rounded(&vertex.y)?)?;
        basis.follow_multipliers(problem, &point);
        let answer = match self.reduction {
            Some(_) => self.check_basis(point, basis, monitor)?,
            None => self.check_vertex(vertex, basis)?,
        };
        Ok(answer.filter(|answer| !answer.is_in_doubt).map(|mut answer| {
            answer.basis.get_or_insert_with(|| std::mem::take(basis));
            answer
        }))
    }

    /// The answer, if a vertex of the caller's own problem is optimal.
    pub fn check_vertex(self, mut vertex: Vertex, basis: &Basis) -> Result<Option<Answer>> {
        vertex.enforce_signs(self.original, basis);
        let (measures, z) = Optimality::of_vertex(self.original, &vertex.x, &vertex.y)?;
        if !measures.passes(self.options) {
            return Ok(None);
        }
        let point = Point { x: rounded(&vertex.x)?, y: rounded(&vertex.y)?, z };
        let solution = self.solution(Status::Optimal, point, &measures)?;
        Ok(Some(Answer { is_in_doubt: measures.is_in_doubt(self.options), ..solution.into() }))
    }

    /// The answer, if a vertex is optimal for `relaxed`, and within the tolerances on the caller's
    /// own problem, from which that differs slightly in bounds or costs.
    pub fn check_relaxed_vertex(
        self,
        relaxed: &Problem,
        vertex: Vertex,
        basis: &Basis,
    ) -> Result<Option<Answer>> {
        let options = &Options { multipliers: true, ..self.options.clone() };
        let context = SolveContext { original: relaxed, reduction: None, options };
        let Some(answer) = context.check_vertex(vertex, basis)? else { return Ok(None) };
        let Solution {
            primal: Some(x), row_duals: Some(mut y), reduced_costs: Some(mut z), ..
        } = answer.solution
        else {
            return Ok(None);
        };
        self.switch_signs(&mut y, &mut z);
        let point = Point { x, y, z };
        let measures = Optimality::of_point(self.original, &point)?;
        let passes = measures.has_small_residuals(options)
            && measures.primal.holds(options.feasibility_tolerance);
        let solution = self.solution(Status::Optimal, point, &measures)?;
        Ok(passes.then_some(Answer { is_in_doubt: answer.is_in_doubt, ..solution.into() }))
    }

    /// A point that claims nothing.
    pub fn without_claim(
        self,
        status: Status,
        point: Point,
        basis: Option<&Basis>,
    ) -> Result<Answer> {
        let (mut answer, _) = self.measure(status, point, basis)?;
        answer.solution.info.forget_objective_bounds(self.original.sense.sign());
        Ok(answer)
    }

    /// The answer, if the point's multipliers bound the objective beyond the cut-off.
    pub fn check_cutoff(self, point: Point, basis: Option<&Basis>) -> Result<Option<Answer>> {
        let (point, basis) = self.postsolved(point, basis)?;
        let precise = |vector: &[f64]| memory::collected(vector.iter().map(|&entry| entry.into()));
        let (measures, _) =
            Optimality::of_vertex(self.original, &precise(&point.x)?, &precise(&point.y)?)?;
        let bound = self.original.sense.sign() * measures.bound;
        if !is_beyond_cutoff(bound, self.original, self.options) {
            return Ok(None);
        }
        let mut answer = self.unreduced().without_claim(Status::ObjectiveCutoff, point, None)?;
        answer.solution.info.objective_bound = bound;
        Ok(Some(Answer { basis, ..answer }))
    }

    /// The answer, if the ray proves infeasibility.
    pub fn check_infeasible(self, ray: Vec<f64>) -> Result<Option<Answer>> {
        self.check_dual_ray(ray, 0.0)
    }

    /// Likewise, by more than the tolerance. Only the simplex can tell whether a model that is
    /// infeasible by less has an optimum within the tolerances.
    pub fn check_clearly_infeasible(self, ray: Vec<f64>) -> Result<Option<Answer>> {
        self.check_dual_ray(ray, self.options.feasibility_tolerance)
    }

    fn check_dual_ray(self, mut ray: Vec<f64>, least_gain: f64) -> Result<Option<Answer>> {
        if let Some(reduction) = self.reduction {
            ray = reduction.postsolve.dual_ray(self.original, &reduction.problem, &ray)?;
        }
        let ray = CheckedRay::dual(self.original, &ray, RAY_ROUNDING)?;
        Ok(ray.filter(|ray| ray.has_clear_gain() && ray.gain > least_gain).map(|ray| {
            let info = Info { ray_residual: ray.residual, ..Info::default() };
            Solution {
                status: Status::Infeasible,
                dual_ray: Some(ray.entries),
                info,
                ..Solution::default()
            }
            .into()
        }))
    }

    /// The ray on the caller's model, if the objective improves along it without end.
    pub fn check_improving_ray(self, mut ray: Vec<f64>) -> Result<Option<ImprovingRay>> {
        if let Some(reduction) = self.reduction {
            ray = reduction.postsolve.primal_ray(self.original, &ray)?;
        }
        let ray = CheckedRay::primal(self.original, &ray, RAY_ROUNDING)?;
        Ok(ray.filter(CheckedRay::has_clear_gain).map(ImprovingRay))
    }

    /// The answer, if `x` is feasible.
    pub fn check_unbounded(
        self,
        ImprovingRay(ray): ImprovingRay,
        mut x: Vec<f64>,
    ) -> Result<Option<Answer>> {
        if let Some(reduction) = self.reduction {
            x = reduction.postsolve.primal(self.original, &x)?;
        }
        let feasibility = Feasibility::of(self.original, &x)?;
        let objective = self.original.objective_at(&x);
        let mut solution = primal_solution(Status::Unbounded, x, objective, &feasibility)?;
        (solution.primal_ray, solution.info.ray_residual) = (Some(ray.entries), ray.residual);
        Ok(feasibility.holds(self.options.feasibility_tolerance).then(|| solution.into()))
    }

    /// A point and its basis on the caller's model. Without presolve the simplex keeps the basis.
    pub fn postsolved(self, point: Point, basis: Option<&Basis>) -> Result<(Point, Option<Basis>)> {
        match self.reduction {
            Some(reduction) => reduction.postsolve.solution(self.original, &point, basis),
            None => Ok((point, None)),
        }
    }

    fn measure(
        self,
        status: Status,
        point: Point,
        basis: Option<&Basis>,
    ) -> Result<(Answer, Optimality)> {
        if let Some(reduction) = self.reduction.filter(|_| !self.options.multipliers) {
            // The multipliers stay on the presolved model, whose objective is the same.
            let x = reduction.postsolve.primal(self.original, &point.x)?;
            let measures =
                Optimality::of_point(&reduction.problem, &point)?.with_values(self.original, &x)?;
            return Ok((self.solution(status, Point { x, ..point }, &measures)?.into(), measures));
        }
        let (mut point, basis) = self.postsolved(point, basis)?;
        let mut measures = Optimality::of_point(self.original, &point)?;
        if measures.dual.relative > self.options.optimality_tolerance
            && absorb_rounding(
                self.original,
                &mut point.y,
                &mut point.z,
                measures.dual.absolute,
                self.options,
            )?
        {
            measures = Optimality::of_point(self.original, &point)?;
        }
        Ok((Answer { basis, ..self.solution(status, point, &measures)?.into() }, measures))
    }

    fn solution(
        self,
        status: Status,
        Point { x, mut y, mut z }: Point,
        measures: &Optimality,
    ) -> Result<Solution> {
        let sign = self.original.sense.sign();
        let mut solution =
            primal_solution(status, x, sign * measures.objective + 0.0, &measures.primal)?;
        let info = &mut solution.info;
        (info.dual_residual, info.dual_violation) =
            (measures.dual.relative, measures.dual.absolute);
        (info.duality_gap, info.objective_error) = (measures.gap, measures.objective_error);
        info.objective_bound = sign * measures.bound + 0.0;
        if self.options.multipliers {
            self.switch_signs(&mut y, &mut z);
            (solution.row_duals, solution.reduced_costs) = (Some(y), Some(z));
        }
        Ok(solution)
    }

    /// From the multipliers of the minimisation to the caller's, or back. Zeros lose their sign.
    fn switch_signs(self, y: &mut [f64], z: &mut [f64]) {
        let sign = self.original.sense.sign();
        y.iter_mut().chain(z).for_each(|multiplier| *multiplier = sign * *multiplier + 0.0);
    }
}

fn rounded(vector: &[DoubleDouble]) -> Result<Vec<f64>> {
    memory::collected(vector.iter().map(|entry| entry.high + 0.0))
}

fn primal_solution(
    status: Status,
    x: Vec<f64>,
    objective: f64,
    feasibility: &Feasibility,
) -> Result<Solution> {
    let (primal_residual, primal_violation) =
        (feasibility.residual.relative, feasibility.residual.absolute);
    Ok(Solution {
        status,
        objective: Some(objective),
        primal: Some(x),
        row_activity: Some(feasibility.activity()?),
        info: Info { primal_residual, primal_violation, ..Info::default() },
        ..Solution::default()
    })
}
