//! Iterative refinement for linear programs (Gleixner, Steffy and Wolter, 2016).
//!
//! The *correction problem* is the LP seen from a precise vertex: its bounds are the distances from
//! the vertex, and its costs are the reduced costs. Both are magnified until the violations exceed
//! the working tolerances. It has the same matrix and the same optimal bases, so the simplex solves
//! it from the basis that it has, and only the new basis is kept.

use std::mem::swap;

use super::index::{PerVariable, Variable};
use super::scaled_lp::ScaledLp;
use super::vertex::{KernelSolves, Vertex, refine_multipliers, refine_values, resting_value};
use super::{Outcome, Simplex};
use crate::linalg::double_double::DoubleDouble;
use crate::linalg::vector::norm_inf;
use crate::model::{Basis, BasisStatus, Problem};
use crate::options::Monitor;
use crate::support::{Halt, Result, memory};
use crate::verify::{column_sum, row_sums};

/// The largest violation is magnified to at least this, a thousand default working tolerances.
const VISIBLE_VIOLATION: f64 = 1e-5;
/// The most magnification for bounds or costs without a violation. It takes the default working
/// tolerance below the rounding of the data, so the pivots for the other side add none that
/// matters.
const IDLE_MAGNIFICATION: f64 = 1e9;
/// Keeps the squares of magnified numbers finite.
const MOST_MAGNIFICATION: f64 = 1e60;
/// A basic variable is a source of a ray if its scaled entry has this share of the largest such.
/// The others are zero but for rounding.
const SOURCE_SHARE: f64 = 1e-2;

/// The correction problem before scaling: for each column and then each row's activity.
pub struct Correction {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    pub cost: Vec<f64>,
}

impl Correction {
    pub fn at(problem: &Problem, basis: &Basis, Vertex { x, y }: &Vertex) -> Result<Self> {
        let empty = || memory::with_capacity(problem.cols() + problem.rows());
        let mut correction = Self { lower: empty()?, upper: empty()?, cost: empty()? };
        let mut push = |status, bounds, at: usize, value: DoubleDouble, reduced: f64| {
            let origin = resting_value(status, bounds, at).map_or(value, Into::into);
            correction.lower.push(-origin.minus(bounds.0[at]));
            correction.upper.push(-origin.minus(bounds.1[at]));
            correction.cost.push(if status == BasisStatus::Basic { 0.0 } else { reduced });
        };
        for (col, &x) in x.iter().enumerate() {
            let reduced = -column_sum(&problem.matrix, col, y)
                .precise()
                .minus(problem.sense.sign() * problem.cost[col]);
            push(basis.cols[col], problem.col_bounds(), col, x, reduced);
        }
        for (row, sum) in row_sums(&problem.matrix, x)?.iter().enumerate() {
            push(basis.rows[row], problem.row_bounds(), row, sum.precise(), y[row].high);
        }
        Ok(correction)
    }
}

/// Costs and bounds that take the place of a [`ScaledLp`]'s own for a while.
struct BoundsAndCosts {
    lower: PerVariable<f64>,
    upper: PerVariable<f64>,
    cost: PerVariable<f64>,
    cost_unit: f64,
    offset: f64,
}

impl BoundsAndCosts {
    /// In the units of `lp`. Far bounds that it ignores stay ignored.
    fn scaled(correction: &Correction, lp: &ScaledLp) -> Result<Self> {
        let side = |distances: &[f64], own: &PerVariable<f64>| {
            let scaled = |at: Variable| {
                if own[at].is_finite() { distances[at.index()] / lp.unit[at] } else { own[at] }
            };
            memory::collected(lp.all_variables().map(scaled)).map(PerVariable)
        };
        let cost =
            lp.all_variables().map(|at| correction.cost[at.index()] * lp.unit[at] / lp.cost_unit);
        Ok(Self {
            lower: side(&correction.lower, &lp.lower)?,
            upper: side(&correction.upper, &lp.upper)?,
            cost: PerVariable(memory::collected(cost)?),
            cost_unit: lp.cost_unit,
            offset: 0.0,
        })
    }

    /// The largest violation of a bound at zero, and the largest cost that makes a move from zero
    /// attractive.
    fn violations(&self) -> [f64; 2] {
        let all = self.lower.iter().zip(self.upper.iter()).zip(self.cost.iter());
        all.fold([0.0; 2], |[primal, dual]: [f64; 2], ((&lower, &upper), &cost)| {
            let room = if cost > 0.0 { -lower } else { upper };
            [primal.max(lower).max(-upper), if room > 0.0 { dual.max(cost.abs()) } else { dual }]
        })
    }

    /// Takes each side's largest violation to one, but magnifies by no more than `limit` if that
    /// makes one of them visible: smaller violations are mostly noise, and would cost pivots.
    fn magnify(&mut self, limit: f64) -> [f64; 2] {
        let violations = self.violations();
        let limit =
            limit.max(VISIBLE_VIOLATION / violations[0].max(violations[1])).min(MOST_MAGNIFICATION);
        let factors = violations
            .map(|violation| (violation > 0.0).then(|| (1.0 / violation).min(limit).max(1.0)));
        let idle = factors[0].or(factors[1]).unwrap_or(1.0).min(IDLE_MAGNIFICATION);
        let [primal, dual] = factors.map(|factor| factor.unwrap_or(idle));
        self.lower.0.iter_mut().chain(&mut self.upper.0).for_each(|bound| *bound *= primal);
        self.cost.0.iter_mut().for_each(|cost| *cost *= dual);
        self.cost_unit /= primal * dual;
        [primal, dual]
    }
}

impl Simplex {
    /// The current vertex to twice the precision. `basis` is the current one.
    pub fn vertex(&mut self, problem: &Problem, basis: &Basis) -> Result<Vertex> {
        Vertex::refined(problem, basis, &self.point()?, self)
    }

    /// Solves a correction problem, magnified up to `limit`, and returns to the problem itself at
    /// the basis found. A ray in the outcome belongs to both.
    pub fn solve_correction(
        &mut self,
        correction: &Correction,
        limit: f64,
        monitor: &mut Monitor,
    ) -> Result<Outcome, Halt> {
        self.state.refresh(monitor)?;
        let mut vectors = BoundsAndCosts::scaled(correction, &self.state.lp)?;
        let [primal, dual] = vectors.magnify(limit);
        monitor.log(format_args!(
            "Correction problem: bounds magnified by {primal:.0e}, costs by {dual:.0e}"
        ));
        // The log and the progress callback then show the problem's own objective.
        vectors.offset = self.state.caller_objective();
        (self.state.cutoff, self.state.is_cold) = (None, false);
        self.swap_vectors(&mut vectors);
        self.is_correcting = true;
        let outcome = (|| {
            self.prepare_clean_up(None, monitor)?;
            let method = self.suitable_method(monitor)?;
            self.solve(method, None, monitor)
        })();
        self.swap_vectors(&mut vectors);
        (self.unfinished, self.is_correcting) = (None, false);
        self.state.refresh_unless_stopped(monitor)?;
        outcome
    }

    fn swap_vectors(&mut self, vectors: &mut BoundsAndCosts) {
        let state = &mut self.state;
        swap(&mut state.lp.lower, &mut vectors.lower);
        swap(&mut state.lp.upper, &mut vectors.upper);
        swap(&mut state.lp.cost, &mut vectors.cost);
        swap(&mut state.lp.cost_unit, &mut vectors.cost_unit);
        swap(&mut state.lp.offset, &mut vectors.offset);
        state.follow_vectors(true, true);
    }

    /// Whether the current point is outside a far bound that has been ignored.
    pub fn violates_far_bounds(&self, problem: &Problem) -> bool {
        let lp = &self.state.lp;
        let (lower, upper) = (
            problem.col_lower.iter().chain(&problem.row_lower),
            problem.col_upper.iter().chain(&problem.row_upper),
        );
        lp.has_far_bounds
            && lp.all_variables().zip(lower.zip(upper)).any(|(at, (&lower, &upper))| {
                let value = self.state.value(at) * lp.unit[at];
                (value < lower && lp.lower[at].is_infinite())
                    || (value > upper && lp.upper[at].is_infinite())
            })
    }

    /// For each variable, the scaled magnitude of its entry in a dual ray if it is basic.
    fn basic_multipliers(&self, problem: &Problem, y: &[f64]) -> Result<Vec<f64>> {
        let lp = &self.state.lp;
        memory::collected(lp.all_variables().map(|at| match at.index().checked_sub(lp.cols()) {
            _ if !self.state.basis.contains(at) => 0.0,
            Some(row) => y[row].abs() * lp.unit[at],
            None => problem.matrix.column_dot(at.index(), y).abs() * lp.unit[at],
        }))
    }

    /// For each variable, the scaled magnitude of its rate in a primal ray if it is nonbasic.
    fn nonbasic_rates(&self, problem: &Problem, ray: &[f64]) -> Result<Vec<f64>> {
        let (lp, activities) = (&self.state.lp, problem.matrix.times(ray)?);
        let scaled = |(at, rate): (Variable, &f64)| {
            if self.state.basis.contains(at) { 0.0 } else { rate.abs() / lp.unit[at] }
        };
        memory::collected(lp.all_variables().zip(ray.iter().chain(&activities)).map(scaled))
    }

    /// The basic variable whose violation gave a dual ray.
    pub fn dual_ray_source(&self, problem: &Problem, ray: &[f64]) -> Result<Option<usize>> {
        Ok(position_of_largest(&self.basic_multipliers(problem, ray)?))
    }

    /// The nonbasic variable whose move gave a primal ray.
    pub fn primal_ray_source(&self, problem: &Problem, ray: &[f64]) -> Result<Option<usize>> {
        Ok(position_of_largest(&self.nonbasic_rates(problem, ray)?))
    }

    /// Brings the entries of a dual ray that belong to basic variables to zero, but for its
    /// sources.
    pub fn refine_dual_ray(&mut self, problem: &Problem, ray: &mut [f64]) -> Result<()> {
        self.ensure_factorised()?;
        let (sizes, basis) = (self.basic_multipliers(problem, ray)?, self.basis()?);
        let least_source = SOURCE_SHARE * norm_inf(&sizes);
        let is_zero = |status, at: usize| status == BasisStatus::Basic && sizes[at] < least_source;
        let start = |(row, &y): (usize, &f64)| {
            if is_zero(basis.rows[row], problem.cols() + row) { 0.0 } else { y }.into()
        };
        let mut y = memory::collected(ray.iter().enumerate().map(start))?;
        refine_multipliers(
            problem,
            &mut y,
            |col| is_zero(basis.cols[col], col).then_some(0.0),
            self,
        )?;
        ray.iter_mut().zip(y).for_each(|(entry, y)| *entry = y.high);
        Ok(())
    }

    /// Brings the rates of the nonbasic rows in a primal ray to zero, but for its source.
    pub fn refine_primal_ray(&mut self, problem: &Problem, ray: &mut [f64]) -> Result<()> {
        self.ensure_factorised()?;
        let (source, basis) = (self.primal_ray_source(problem, ray)?, self.basis()?);
        let is_zero = |row: usize| {
            basis.rows[row] != BasisStatus::Basic && source != Some(problem.cols() + row)
        };
        let mut x = memory::collected(ray.iter().map(|&rate| rate.into()))?;
        refine_values(problem, &mut x, |row| is_zero(row).then_some(0.0), self)?;
        ray.iter_mut().zip(x).for_each(|(entry, x)| *entry = x.high);
        Ok(())
    }
}

fn position_of_largest(sizes: &[f64]) -> Option<usize> {
    (0..sizes.len()).max_by(|&a, &b| sizes[a].total_cmp(&sizes[b]))
}

impl KernelSolves for Simplex {
    fn correct_values(&mut self, residual: &mut [f64], change: &mut [f64]) -> Result<()> {
        self.ensure_factorised()?;
        self.solve_with_basis(residual);
        for (variable, &value) in self.basic_variables().zip(&*residual) {
            if let Some(change) = change.get_mut(variable) {
                *change = value;
            }
        }
        Ok(())
    }

    fn correct_multipliers(&mut self, residual: &mut [f64], change: &mut [f64]) -> Result<()> {
        self.ensure_factorised()?;
        for (variable, entry) in self.basic_variables().zip(&mut *change) {
            *entry = residual.get(variable).copied().unwrap_or(0.0);
        }
        self.solve_with_transposed_basis(change);
        self.basic_variables()
            .filter_map(|variable| variable.checked_sub(residual.len()))
            .for_each(|row| change[row] = 0.0);
        Ok(())
    }
}
