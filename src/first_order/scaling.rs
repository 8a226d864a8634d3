//! Diagonal scaling: Ruiz's (2001) equilibration of the whole matrix, then Pock and Chambolle's
//! (2011) of the part that the iteration works on, which leaves that part a 2-norm of at most one.

use super::blocks::column_blocks;
use super::working_set::WorkingSet;
use crate::model::Matrix;
use crate::options::Monitor;
use crate::support::thread_pool::ThreadPool;
use crate::support::{Halt, Result, memory};

/// As in Applegate and others (2021).
const RUIZ_PASSES: usize = 10;
/// The passes end sooner once every line's largest entry is within this factor of one.
const EQUILIBRATED: f64 = 1.05;

/// The scaled matrix is diag(rows)·A·diag(cols).
#[derive(Default)]
pub struct Scaling {
    pub rows: Vec<f64>,
    pub cols: Vec<f64>,
}

impl Scaling {
    /// Brings the largest entry of every line near one.
    pub fn ruiz(
        matrix: &Matrix,
        pool: &mut ThreadPool,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        let (rows, cols) =
            (memory::filled(1.0, matrix.rows())?, memory::filled(1.0, matrix.cols())?);
        let mut scaling = Self { rows, cols };
        for _ in 0..RUIZ_PASSES {
            monitor.poll()?;
            let larger = |a: f64, b: f64| if a > b { a } else { b };
            let norms = scaling.norms(matrix, |_| true, |_| true, larger, pool)?;
            let mut is_equilibrated = true;
            let factors = scaling.rows.iter_mut().chain(&mut scaling.cols);
            for (factor, &norm) in factors.zip(norms.rows.iter().chain(&norms.cols)) {
                if norm > 0.0 {
                    *factor /= norm.sqrt();
                    is_equilibrated &= (1.0 / EQUILIBRATED..EQUILIBRATED).contains(&norm);
                }
            }
            if is_equilibrated {
                break;
            }
        }
        Ok(scaling)
    }

    /// Divides each line further by the root of its 1-norm within the working set. A line that has
    /// lost its large entries to the rest of the matrix is not scaled up for that.
    pub fn pock_chambolle(
        &self,
        matrix: &Matrix,
        working: &WorkingSet,
        pool: &mut ThreadPool,
    ) -> Result<Self> {
        let (has_row, has_col) = (|row| working.has_row(row), |col| working.has_col(col));
        let mut scaling = self.norms(matrix, has_row, has_col, |sum, entry| sum + entry, pool)?;
        let norms = scaling.rows.iter_mut().chain(&mut scaling.cols);
        for (norm, factor) in norms.zip(self.rows.iter().chain(&self.cols)) {
            *norm = factor / norm.max(1.0).sqrt();
        }
        Ok(scaling)
    }

    /// Folds the scaled magnitudes of each row over some columns, and of each column over some
    /// rows.
    fn norms(
        &self,
        matrix: &Matrix,
        has_row: impl Fn(usize) -> bool + Sync,
        has_col: impl Fn(usize) -> bool + Sync,
        fold: impl Fn(f64, f64) -> f64 + Sync,
        pool: &mut ThreadPool,
    ) -> Result<Self> {
        let mut cols = memory::filled(0.0, matrix.cols())?;
        let blocks = column_blocks(matrix, &mut cols);
        let mut of_blocks: Vec<_> =
            (0..blocks.len()).map(|_| memory::filled(0.0, matrix.rows())).collect::<Result<_>>()?;
        pool.for_each_from_both_ends(blocks.zip(&mut of_blocks), |((cols, norms), rows)| {
            for (col, norm) in cols.zip(norms) {
                let (mut so_far, col_factor, counts) = (0.0, self.cols[col], has_col(col));
                for (row, value) in matrix.entries(col) {
                    let entry = value.abs() * self.rows[row] * col_factor;
                    so_far = fold(so_far, if has_row(row) { entry } else { 0.0 });
                    if counts {
                        rows[row] = fold(rows[row], entry);
                    }
                }
                *norm = so_far;
            }
        });
        let mut rows = of_blocks.remove(0);
        for part in of_blocks {
            rows.iter_mut().zip(part).for_each(|(norm, part)| *norm = fold(*norm, part));
        }
        Ok(Self { rows, cols })
    }
}
