//! The rows and columns that the iteration works on.
//!
//! Long before the method converges, most columns rest at a bound with a reduced cost that holds
//! them there, and most inequalities are slack with a multiplier of zero. Leaving them out makes an
//! iteration cheaper, and lets the others take longer steps. Every evaluation is of the whole
//! problem, and a line that was wrongly left out comes back for good, so the set settles.

use super::goal::{Lp, projected, selected};
use super::iterate::Iterate;
use super::scaling::Scaling;
use crate::linalg::pieces;
use crate::support::thread_pool::ThreadPool;
use crate::support::{Result, memory};

/// A line is left out if its margin would outlast this many more epochs. On Netlib 1 and 2 take the
/// same time, 1 solves fewer models, and 4 is a tenth slower.
const SAFETY: f64 = 2.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Membership {
    Out,
    In,
    /// It was out and should not have been.
    Permanent,
}

pub struct WorkingSet {
    rows: Vec<Membership>,
    cols: Vec<Membership>,
}

/// How firmly a line is at rest: a column's reduced cost towards the bound that it
/// is at, or the slack of a row without a multiplier. Negative if it is about to move, and zero if
/// it is moving.
fn col_margin(lp: Lp, at: &Iterate, col: usize) -> f64 {
    let (x, reduced, bounds) = (at.x[col], at.reduced[col], lp.col_bounds(col));
    if x == selected(reduced, bounds) {
        reduced.abs()
    } else if x == selected(-reduced, bounds) {
        -reduced.abs()
    } else {
        0.0
    }
}

fn row_margin(lp: Lp, at: &Iterate, row: usize) -> f64 {
    let (activity, (lower, upper)) = (at.activity[row], lp.row_bounds(row));
    if at.y[row] == 0.0 { (activity - lower).min(upper - activity) } else { 0.0 }
}

impl WorkingSet {
    pub fn everything(lp: Lp) -> Result<Self> {
        Ok(Self {
            rows: memory::filled(Membership::In, lp.problem.rows())?,
            cols: memory::filled(Membership::In, lp.problem.cols())?,
        })
    }

    #[inline]
    pub fn has_row(&self, row: usize) -> bool {
        self.rows[row] != Membership::Out
    }

    #[inline]
    pub fn has_col(&self, col: usize) -> bool {
        self.cols[col] != Membership::Out
    }

    /// The scaled 2-norms of the violations of the rows that are left out, and of the reduced
    /// costs that would move the columns that are.
    pub fn neglected(
        &self,
        lp: Lp,
        at: &Iterate,
        scaling: &Scaling,
        pool: &mut ThreadPool,
    ) -> (f64, f64) {
        let of_row = |row: usize| {
            scaling.rows[row] * (at.activity[row] - projected(at.activity[row], lp.row_bounds(row)))
        };
        let of_col = |col: usize| scaling.cols[col] * col_margin(lp, at, col).min(0.0);
        let rows = |row| if self.has_row(row) { 0.0 } else { of_row(row).powi(2) };
        let cols = |col| if self.has_col(col) { 0.0 } else { of_col(col).powi(2) };
        (
            pieces::sum(self.rows.len(), rows, pool).sqrt(),
            pieces::sum(self.cols.len(), cols, pool).sqrt(),
        )
    }

    /// The set for the epoch that follows one from `before` to `now`.
    pub fn next(
        &self,
        lp: Lp,
        before: &Iterate,
        now: &Iterate,
        scaling: &Scaling,
        pool: &mut ThreadPool,
    ) -> Result<Self> {
        let rows =
            choose(&self.rows, &scaling.rows, (&before.activity, &now.activity), pool, |row| {
                (row_margin(lp, before, row), row_margin(lp, now, row))
            })?;
        let cols =
            choose(&self.cols, &scaling.cols, (&before.reduced, &now.reduced), pool, |col| {
                let has_moved = before.x[col] != now.x[col];
                (
                    if has_moved { 0.0 } else { col_margin(lp, before, col) },
                    col_margin(lp, now, col),
                )
            })?;
        Ok(Self { rows, cols })
    }

    /// The rows, columns and nonzeros of the set.
    pub fn size(&self, lp: Lp, pool: &mut ThreadPool) -> f64 {
        let entries = |col| lp.problem.matrix.entries(col).filter(|&(row, _)| self.has_row(row));
        let of_col = |col| if self.has_col(col) { 1.0 + entries(col).count() as f64 } else { 0.0 };
        let rows = (0..self.rows.len()).filter(|&row| self.has_row(row)).count();
        pieces::sum(self.cols.len(), of_col, pool) + rows as f64
    }
}

/// Leaves out the lines whose margin, before and now, is well above the change that an epoch makes
/// in `values`: their own, and the typical one.
fn choose(
    members: &[Membership],
    scale: &[f64],
    values: (&[f64], &[f64]),
    pool: &mut ThreadPool,
    margins: impl Fn(usize) -> (f64, f64) + Sync,
) -> Result<Vec<Membership>> {
    let change = |line: usize| (values.1[line] - values.0[line]).abs();
    let squares = pieces::sum(members.len(), |line| (scale[line] * change(line)).powi(2), pool);
    let typical = (squares / members.len() as f64).sqrt();
    let membership = |line: usize| match (members[line], margins(line)) {
        (Membership::Permanent, _) => Membership::Permanent,
        (Membership::Out, (_, now)) if now < 0.0 => Membership::Permanent,
        (_, (before, now))
            if before > 0.0 && now > SAFETY * (change(line) + typical / scale[line]) =>
        {
            Membership::Out
        }
        _ => Membership::In,
    };
    let mut next = memory::copied(members)?;
    pool.for_each_from_both_ends(pieces::of(&mut next), |(lines, next)| {
        lines.zip(next).for_each(|(line, next)| *next = membership(line));
    });
    Ok(next)
}
