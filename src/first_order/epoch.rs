//! The iterations between two restarts, in single precision.
//!
//! They work on the displacement (u, v) from the anchor, the iterate of the last restart. Its
//! reduced costs and activities are known in double precision, and an epoch need gain only a digit,
//! so each restart is a step of iterative refinement and the rounding of one epoch does not last.
//!
//! With the scaled matrix A and the step η, one PDHG step T is
//!
//! ```text
//! û = clamp(u + ηA'v − gradient, lower, upper)
//! v̂ = clamp(zero, t + lower, t + upper),  where t = v − ηA(2û − u),
//! ```
//!
//! and Halpern's iteration with reflection γ takes z = (u, v) to (k + 1)/(k + 2)·((1 + γ)Tz − γz).

use std::array::from_fn;

use super::goal::{Lp, projected, with_allowed_sign};
use super::iterate::Iterate;
use super::local_copies::LocalCopies;
use super::operator::{Operator, dot};
use super::scaling::Scaling;
use super::sliced::Lanes;
use crate::linalg::pieces;
use crate::support::thread_pool::ThreadPool;
use crate::support::{Result, memory};

/// γ. The papers take 1, which leaves rounding errors undamped; on Netlib 0.9 to 1 are alike.
const REFLECTION: f64 = 0.97;
/// Adding and subtracting this rounds a far smaller number to zero. Without it a variable at rest
/// decays into the subnormal range, where some processors are a hundred times slower.
const FLUSH: f32 = 1e-12;

/// A slice of columns.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Cols {
    u: Lanes,
    gradient: Lanes,
    lower: Lanes,
    upper: Lanes,
}

/// A slice of rows. `zero` is the v at which the multiplier vanishes.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Rows {
    zero: Lanes,
    lower: Lanes,
    upper: Lanes,
}

#[inline(always)]
fn clamp(value: f32, lower: f32, upper: f32) -> f32 {
    let value = if value > lower { value } else { lower };
    if value < upper { value } else { upper }
}

impl Cols {
    /// û, from A'v.
    #[inline(always)]
    fn stepped(&self, step: f32, product: Lanes) -> Lanes {
        let moved = |k: usize| self.u[k] + (step * product[k] - self.gradient[k]);
        from_fn(|k| clamp(moved(k), self.lower[k], self.upper[k]))
    }
}

impl Rows {
    /// v̂, from A(2û − u).
    #[inline(always)]
    fn stepped(&self, v: Lanes, step: f32, product: Lanes) -> Lanes {
        let moved = |k: usize, bound: f32| v[k] + (bound - step * product[k]);
        from_fn(|k| clamp(self.zero[k], moved(k, self.lower[k]), moved(k, self.upper[k])))
    }
}

/// The weights of one Halpern iteration.
#[derive(Clone, Copy)]
struct Halpern {
    /// 1/(k + 2), the weight of the anchor.
    anchor: f32,
    /// γ(k + 1)/(k + 2).
    reflection: f32,
}

impl Halpern {
    fn at(iteration: u64) -> Self {
        let anchor = 1.0 / (iteration + 2) as f64;
        Self { anchor: anchor as f32, reflection: ((1.0 - anchor) * REFLECTION) as f32 }
    }

    /// The small terms are summed first, as 1 − 1/(k + 2) has few digits of k left.
    #[inline(always)]
    fn next(self, stepped: Lanes, old: Lanes) -> Lanes {
        let change = |k: usize| self.reflection * (stepped[k] - old[k]) - self.anchor * stepped[k];
        from_fn(|k| (stepped[k] + change(k) + FLUSH) - FLUSH)
    }
}

/// What one unit of u and of v is in the scaled problem. Their ratio is the primal weight.
#[derive(Debug, Clone, Copy, Default)]
pub struct Units {
    pub primal: f64,
    pub dual: f64,
}

#[derive(Default)]
pub struct Epoch {
    cols: Vec<Cols>,
    rows: Vec<Rows>,
    /// 2û − u.
    extrapolated: Vec<Lanes>,
    v: Vec<Lanes>,
    /// Tz, as of the last call of [`Self::fixed_point_error`].
    stepped: (Vec<Lanes>, Vec<Lanes>),
    step: f32,
    pub units: Units,
    pub iterations: u64,
}

impl Epoch {
    /// Starts at `anchor`, in units that make the largest entry of the first step about one.
    pub fn start(
        &mut self,
        (lp, anchor): (Lp, &Iterate),
        (operator, scaling): (&Operator, &Scaling),
        step: f64,
        primal_weight: f64,
        pool: &mut ThreadPool,
    ) -> Result<()> {
        self.clear(operator.rows.slices(), operator.cols.slices())?;
        let primal = first_move(lp, anchor, scaling, primal_weight, pool);
        let units = Units { primal, dual: primal * primal_weight };
        (self.step, self.units, self.iterations) = (step as f32, units, 0);
        let start_cols = || {
            for (col, (&x, scale)) in anchor.x.iter().zip(&scaling.cols).enumerate() {
                let Some((slice, lane)) = operator.cols.of(col) else { continue };
                let (cols, (lower, upper)) = (&mut self.cols[slice], lp.col_bounds(col));
                let per_unit = 1.0 / (scale * units.primal);
                cols.gradient[lane] = single(anchor.reduced[col] * scale * (step / units.dual));
                cols.lower[lane] = single((lower - x) * per_unit);
                cols.upper[lane] = single((upper - x) * per_unit);
            }
        };
        let start_rows = || {
            for (row, (&activity, scale)) in anchor.activity.iter().zip(&scaling.rows).enumerate() {
                let Some((slice, lane)) = operator.rows.of(row) else { continue };
                let (rows, (lower, upper)) = (&mut self.rows[slice], lp.row_bounds(row));
                let per_unit = scale * (step / units.primal);
                rows.zero[lane] = single(-anchor.y[row] / (scale * units.dual));
                rows.lower[lane] = single((lower - activity) * per_unit);
                rows.upper[lane] = single((upper - activity) * per_unit);
            }
        };
        pool.join(start_cols, start_rows);
        Ok(())
    }

    fn clear(&mut self, rows: usize, cols: usize) -> Result<()> {
        fn zero<T: Clone + Default>(vector: &mut Vec<T>, slices: usize) -> Result<()> {
            vector.clear();
            memory::resize(vector, slices, T::default())
        }
        zero(&mut self.cols, cols)?;
        zero(&mut self.extrapolated, cols)?;
        zero(&mut self.stepped.0, cols)?;
        zero(&mut self.rows, rows)?;
        zero(&mut self.v, rows)?;
        zero(&mut self.stepped.1, rows)
    }

    /// One iteration: two products, each fused with the update that it feeds.
    pub fn iterate(
        &mut self,
        operator: &Operator,
        pool: &mut ThreadPool,
        copies: Option<&LocalCopies>,
    ) {
        let (halpern, step) = (Halpern::at(self.iterations), self.step);
        operator.by_cols.multiply_and_update(
            &self.v,
            (&mut self.cols, &mut self.extrapolated),
            pool,
            copies,
            #[inline(always)]
            move |product, cols, extrapolated| {
                let (u, stepped) = (cols.u, cols.stepped(step, product));
                *extrapolated = from_fn(|k| stepped[k] + (stepped[k] - u[k]));
                cols.u = halpern.next(stepped, u);
            },
        );
        operator.by_rows.multiply_and_update(
            &self.extrapolated,
            (&mut self.rows, &mut self.v),
            pool,
            copies,
            #[inline(always)]
            move |product, rows, v| *v = halpern.next(rows.stepped(*v, step, product), *v),
        );
        self.iterations += 1;
    }

    /// ‖z − Tz‖ in the norm in which T is firmly nonexpansive, or NaN if the step is too long for
    /// that to be a norm. It costs an iteration and a half.
    pub fn fixed_point_error(&mut self, operator: &Operator, pool: &mut ThreadPool) -> Result<f64> {
        let (stepped_u, stepped_v) = &mut self.stepped;
        operator.by_cols.multiply(&self.v, stepped_u, pool);
        for ((cols, stepped), extrapolated) in
            self.cols.iter().zip(stepped_u.iter_mut()).zip(&mut self.extrapolated)
        {
            *stepped = cols.stepped(self.step, *stepped);
            *extrapolated = from_fn(|k| stepped[k] + (stepped[k] - cols.u[k]));
        }
        operator.by_rows.multiply(&self.extrapolated, stepped_v, pool);
        for ((rows, stepped), v) in self.rows.iter().zip(stepped_v.iter_mut()).zip(&self.v) {
            *stepped = rows.stepped(*v, self.step, *stepped);
        }
        let difference = |(new, old): (&Lanes, &Lanes)| -> Lanes { from_fn(|k| new[k] - old[k]) };
        let old_u = self.cols.iter().map(|cols| &cols.u);
        let du = memory::collected(stepped_u.iter().zip(old_u).map(difference))?;
        let dv = memory::collected(stepped_v.iter().zip(&self.v).map(difference))?;
        let product = &mut self.extrapolated;
        operator.by_cols.multiply(&dv, product, pool);
        let interaction = 2.0 * f64::from(self.step) * dot(&du, product);
        Ok((dot(&du, &du) + dot(&dv, &dv) + interaction).sqrt())
    }

    /// Writes the last Tz into the x and y of `to`, with what is at a bound exactly there.
    pub fn write(
        &self,
        (lp, anchor): (Lp, &Iterate),
        (operator, scaling): (&Operator, &Scaling),
        to: &mut Iterate,
        pool: &mut ThreadPool,
    ) {
        pool.for_each_from_both_ends(pieces::of(&mut to.x), |(cols, x)| {
            for (col, x) in cols.zip(x) {
                let Some((slice, lane)) = operator.cols.of(col) else { continue };
                let (cols, u, bounds) =
                    (&self.cols[slice], self.stepped.0[slice][lane], lp.col_bounds(col));
                let moved = anchor.x[col] + f64::from(u) * self.units.primal * scaling.cols[col];
                let moved = if u == cols.lower[lane] { bounds.0 } else { moved };
                *x = projected(if u == cols.upper[lane] { bounds.1 } else { moved }, bounds);
            }
        });
        pool.for_each_from_both_ends(pieces::of(&mut to.y), |(rows, y)| {
            for (row, y) in rows.zip(y) {
                let Some((slice, lane)) = operator.rows.of(row) else { continue };
                let v = self.stepped.1[slice][lane];
                let moved = anchor.y[row] + f64::from(v) * self.units.dual * scaling.rows[row];
                let moved = if v == self.rows[slice].zero[lane] { 0.0 } else { moved };
                *y = with_allowed_sign(moved, lp.row_bounds(row));
            }
        });
    }
}

/// In single precision, and never subnormal.
#[inline]
fn single(value: f64) -> f32 {
    (value as f32 + FLUSH) - FLUSH
}

/// About the largest entry of the first step from `anchor`, as a move of the scaled x.
fn first_move(
    lp: Lp,
    anchor: &Iterate,
    scaling: &Scaling,
    primal_weight: f64,
    pool: &mut ThreadPool,
) -> f64 {
    let of_col = |col: usize| {
        let scale = scaling.cols[col];
        let (x, pull) = (anchor.x[col], anchor.reduced[col] * scale * scale / primal_weight);
        let (lower, upper) = lp.col_bounds(col);
        projected(-pull, (lower - x, upper - x)).abs() / scale
    };
    let of_row = |row: usize| {
        let scale = scaling.rows[row];
        let (activity, (lower, upper)) = (anchor.activity[row], lp.row_bounds(row));
        let pull = anchor.y[row] / (scale * scale * primal_weight);
        projected(-pull, (lower - activity, upper - activity)).abs() * scale
    };
    let largest = f64::max(
        pool.map_and_fold(
            pieces::ranges(anchor.x.len()),
            |cols| cols.map(of_col).fold(0.0, f64::max),
            f64::max,
        ),
        pool.map_and_fold(
            pieces::ranges(anchor.y.len()),
            |rows| rows.map(of_row).fold(0.0, f64::max),
            f64::max,
        ),
    );
    if largest.is_normal() { largest } else { 1.0 }
}
