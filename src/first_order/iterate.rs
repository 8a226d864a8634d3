//! A point in double precision and in the problem's own units, with its residuals.

use std::ops::Range;

use super::blocks::column_blocks;
use super::goal::{Lp, projected, selected, with_allowed_sign};
use crate::linalg::pieces;
use crate::model::Point;
use crate::options::Options;
use crate::support::thread_pool::ThreadPool;
use crate::support::{Result, memory};

/// x is within its bounds, and y selects finite bounds only.
pub struct Iterate {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    /// Ax.
    pub activity: Vec<f64>,
    /// cost − A'y.
    pub reduced: Vec<f64>,
    pub residuals: Residuals,
}

/// The method's own forecast of what the check will find.
#[derive(Debug, Clone, Copy, Default)]
pub struct Residuals {
    /// The largest violation of a row, relative to its [`row_size`].
    pub primal: f64,
    /// The largest reduced cost that no bound accounts for, relative to one plus its terms.
    pub dual: f64,
    /// Of the minimisation, without the offset.
    pub objective: f64,
    /// The objective less the dual objective.
    pub gap: f64,
    /// The violations of the rows, each weighted by its multiplier.
    pub weighted_primal: f64,
    /// The dual residuals, each weighted by its variable.
    pub weighted_dual: f64,
}

/// The [`Residuals`] at which a point is offered.
#[derive(Debug, Clone, Copy)]
pub struct Accuracy {
    primal: f64,
    dual: f64,
    objective: f64,
}

impl Accuracy {
    /// From such a point, crossover mostly leaves the simplex some hundreds of iterations, which
    /// cost less than the method's slow tail. With a thirtyfold error in the objective it leaves
    /// thousands. Tuned on MIPLIB relaxations and the large set.
    pub const FOR_CROSSOVER: Self = Self { primal: 5e-2, dual: 1e-3, objective: 3e-5 };
    /// For generic costs on an optimal face, where only feasibility counts in the end. Ten times
    /// the errors left thousands of iterations on a MIPLIB relaxation.
    pub const ON_FACE: Self = Self { primal: 1e-4, dual: 1e-2, objective: 1e-4 };

    /// The caller's tolerances.
    pub fn of(options: &Options) -> Self {
        let (primal, dual) = (options.feasibility_tolerance, options.optimality_tolerance);
        Self { primal, dual, objective: dual }
    }
}

impl Residuals {
    /// Those of two sets of lines together.
    fn merged(self, other: Self) -> Self {
        Self {
            primal: self.primal.max(other.primal),
            dual: self.dual.max(other.dual),
            objective: self.objective + other.objective,
            gap: self.gap + other.gap,
            weighted_primal: self.weighted_primal + other.weighted_primal,
            weighted_dual: self.weighted_dual + other.weighted_dual,
        }
    }

    /// The estimated error of the objective, relative to one plus its size.
    pub fn objective_error(&self) -> f64 {
        let error = self.gap.abs().max(self.weighted_primal + self.weighted_dual);
        error / (1.0 + self.objective.abs())
    }

    /// The largest residual as a multiple of its tolerance.
    pub fn error(&self, accuracy: Accuracy) -> f64 {
        if !(self.gap + self.weighted_primal + self.weighted_dual).is_finite() {
            return f64::INFINITY;
        }
        let optimality =
            f64::max(self.dual / accuracy.dual, self.objective_error() / accuracy.objective);
        optimality.max(self.primal / accuracy.primal)
    }
}

/// A bound this many times further from a variable than one plus its size does not take its reduced
/// cost, which would swamp the gap. The reduced cost counts as a dual residual instead.
const DISTANT_BOUND: f64 = 1e3;

/// Beyond this size, only this share of a row's terms excuses a violation. The check is more
/// lenient: with times near 1.7·10⁹, its relative 10⁻⁷ would forgive a deadline missed by minutes.
const LARGE_TERMS: f64 = 1e4;
const SHARE_OF_LARGE_TERMS: f64 = 1e-5;

/// What the violation of a row is measured against.
#[inline]
fn row_size(terms: f64) -> f64 {
    1.0 + terms.min(LARGE_TERMS + SHARE_OF_LARGE_TERMS * terms)
}

/// The part of a reduced cost that a bound accounts for.
#[inline]
fn bound_multiplier(reduced: f64, x: f64, bounds: (f64, f64)) -> f64 {
    let is_near = (selected(reduced, bounds) - x).abs() <= DISTANT_BOUND * (1.0 + x.abs());
    if is_near { reduced } else { 0.0 }
}

impl Iterate {
    /// The nearest iterate to `x` and `y`. Missing entries are zero.
    pub fn near(lp: Lp, x: &[f64], y: &[f64], pool: &mut ThreadPool) -> Result<Self> {
        let (rows, cols) = (lp.problem.rows(), lp.problem.cols());
        let entry = |values: &[f64], index: usize| values.get(index).copied().unwrap_or(0.0);
        let x = (0..cols).map(|col| projected(entry(x, col), lp.col_bounds(col)));
        let y = (0..rows).map(|row| with_allowed_sign(entry(y, row), lp.row_bounds(row)));
        let mut iterate = Self {
            x: memory::collected(x)?,
            y: memory::collected(y)?,
            activity: memory::filled(0.0, rows)?,
            reduced: memory::filled(0.0, cols)?,
            residuals: Residuals::default(),
        };
        iterate.evaluate(lp, pool)?;
        Ok(iterate)
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            x: memory::copied(&self.x)?,
            y: memory::copied(&self.y)?,
            activity: memory::copied(&self.activity)?,
            reduced: memory::copied(&self.reduced)?,
            residuals: self.residuals,
        })
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.x.copy_from_slice(&other.x);
        self.y.copy_from_slice(&other.y);
        self.activity.copy_from_slice(&other.activity);
        self.reduced.copy_from_slice(&other.reduced);
        self.residuals = other.residuals;
    }

    /// Computes everything else from x and y, in one pass over the matrix.
    pub fn evaluate(&mut self, lp: Lp, pool: &mut ThreadPool) -> Result<()> {
        let Self { x, y, activity, reduced, residuals } = self;
        let blocks = column_blocks(&lp.problem.matrix, reduced);
        let mut row_sums: Vec<_> =
            (0..blocks.len()).map(|_| memory::filled([0.0; 2], y.len())).collect::<Result<_>>()?;
        let of_cols = pool.map_and_fold(
            blocks.zip(&mut row_sums),
            |((cols, reduced), row_sums)| evaluate_cols(lp, cols, (x, y), reduced, row_sums),
            Residuals::merged,
        );
        let of_rows = pool.map_and_fold(
            pieces::of(activity),
            |(rows, activity)| evaluate_rows(lp, rows, y, &row_sums, activity),
            Residuals::merged,
        );
        *residuals = of_cols.merged(of_rows);
        Ok(())
    }

    pub fn point(&self, lp: Lp) -> Result<Point> {
        let multiplier = |col| bound_multiplier(self.reduced[col], self.x[col], lp.col_bounds(col));
        Ok(Point {
            x: memory::copied(&self.x)?,
            y: memory::copied(&self.y)?,
            z: memory::collected((0..self.x.len()).map(multiplier))?,
        })
    }
}

/// A row's activity, and the sum of the magnitudes of its terms.
type RowSums = [f64; 2];

/// Writes the `reduced` costs of some columns, and adds their terms to `row_sums`.
fn evaluate_cols(
    lp: Lp,
    cols: Range<usize>,
    (x, y): (&[f64], &[f64]),
    reduced: &mut [f64],
    row_sums: &mut [RowSums],
) -> Residuals {
    let mut sums = Residuals::default();
    let (start, index, values) = lp.problem.matrix.arrays();
    for (col, reduced) in cols.zip(reduced) {
        let (x, cost, bounds) = (x[col], lp.cost(col), lp.col_bounds(col));
        let (mut product, mut terms) = (0.0, 1.0 + cost.abs());
        let entries = start[col] as usize..start[col + 1] as usize;
        for (&row, value) in index[entries.clone()].iter().zip(&values[entries]) {
            let (dual, primal) = (value * y[row as usize], value * x);
            (product, terms) = (product + dual, terms + dual.abs());
            let [activity, row_terms] = &mut row_sums[row as usize];
            (*activity, *row_terms) = (*activity + primal, *row_terms + primal.abs());
        }
        *reduced = cost - product;
        sums.objective += cost * x;
        if bound_multiplier(*reduced, x, bounds) == 0.0 {
            sums.dual = sums.dual.max(reduced.abs() / terms);
            sums.weighted_dual += (*reduced * x).abs();
            sums.gap += *reduced * x;
        } else {
            sums.gap += *reduced * (x - selected(*reduced, bounds));
        }
    }
    sums
}

/// Writes the `activity` of some rows, from the sums of each block of columns.
fn evaluate_rows(
    lp: Lp,
    rows: Range<usize>,
    y: &[f64],
    row_sums: &[Vec<RowSums>],
    activity: &mut [f64],
) -> Residuals {
    let mut sums = Residuals::default();
    for (row, activity) in rows.zip(activity) {
        let add =
            |sum: RowSums, block: &Vec<RowSums>| [sum[0] + block[row][0], sum[1] + block[row][1]];
        let ([value, terms], bounds) = (row_sums.iter().fold([0.0; 2], add), lp.row_bounds(row));
        let violation = (value - projected(value, bounds)).abs();
        *activity = value;
        sums.primal = sums.primal.max(violation / row_size(terms));
        sums.weighted_primal += violation * y[row].abs();
        if y[row] != 0.0 {
            sums.gap += y[row] * (value - selected(y[row], bounds));
        }
    }
    sums
}
