//! Iterative refinement against the system without regularisation.
//!
//! Plain refinement stalls where the regularisation or a dropped pivot is far from negligible. So
//! each correction is made orthogonal, in its effect, to the earlier ones and scaled to leave the
//! least residual: the generalised conjugate residual method (Eisenstat, Elman and Schultz, 1983).

use super::{Accuracy, Kkt, KktVector, KktVectorMut};
use crate::ipm::standard_form::StandardForm;
use crate::linalg::pieces::{add_multiple, dot, norm_inf, update};
use crate::linalg::vector;
use crate::options::Monitor;
use crate::support::thread_pool::ThreadPool;
use crate::support::{Halt, Result, memory};

/// The most corrections of one solution. Each costs a solve and keeps two vectors. Tuned on the
/// benchmark models.
const MAX_CORRECTIONS: usize = 6;
/// Refinement ends when a correction leaves more than this share of the squared residual. Tuned on
/// the benchmark models.
const STAGNATION: f64 = 0.8;

/// The system without regularisation. Vectors hold the columns' part and then the rows'.
#[derive(Clone, Copy)]
pub struct UnregularisedSystem<'a> {
    pub form: &'a StandardForm<'a>,
    pub diagonal: &'a [f64],
    pub accuracy: Accuracy,
}

impl UnregularisedSystem<'_> {
    /// Writes rhs − K·solution, in units of the accuracy. No `rhs` means zero.
    fn residual(
        self,
        rhs: Option<KktVector>,
        solution: KktVector,
        out: &mut [f64],
        pool: &mut ThreadPool,
    ) {
        let (cols, rows) = out.split_at_mut(self.form.cols());
        update(rows, [], pool, |entry, []| *entry = 0.0);
        self.form.columns.for_each_in_parallel(
            &self.form.matrix,
            (cols, rows),
            pool,
            #[inline(always)]
            |col, column, entry, rows| {
                *entry = self.diagonal[col] * solution.cols[col] - column.dot(solution.rows);
                column.add_to(rows, -solution.cols[col]);
            },
        );
        let mut finish = |out: &mut [f64], rhs: Option<&[f64]>, unit: f64| match rhs {
            Some(rhs) => update(out, [rhs], pool, move |out, [rhs]| *out = (*out + rhs) * unit),
            None => update(out, [], pool, move |out, []| *out *= unit),
        };
        finish(cols, rhs.map(|rhs| rhs.cols), 1.0 / self.accuracy.cols);
        finish(rows, rhs.map(|rhs| rhs.rows), 1.0 / self.accuracy.rows);
    }
}

/// A correction, and the change that it makes to the residual.
struct KrylovStep {
    step: Vec<f64>,
    effect: Vec<f64>,
    /// ‖effect‖².
    size: f64,
}

/// The work space of refinement. It grows as corrections are first needed.
#[derive(Default)]
pub struct Refinement {
    residual: Vec<f64>,
    corrections: Vec<KrylovStep>,
}

/// The largest entry of the residual before and after refinement, in units of the accuracy.
#[derive(Clone, Copy)]
pub struct ResidualNorms {
    pub before: f64,
    pub after: f64,
    /// Whether the largest entry that is left is in the rows' equations, and the largest entry of
    /// that block of equations before refinement.
    pub is_in_rows: bool,
    pub block_before: f64,
}

impl Refinement {
    pub fn run(
        &mut self,
        solver: &mut dyn Kkt,
        exact: UnregularisedSystem,
        rhs: KktVector,
        solution: KktVectorMut,
        pool: &mut ThreadPool,
        monitor: &mut Monitor,
    ) -> Result<ResidualNorms, Halt> {
        let cols = exact.form.cols();
        memory::resize(&mut self.residual, cols + exact.form.rows(), 0.0)?;
        exact.residual(
            Some(rhs),
            KktVector { cols: solution.cols, rows: solution.rows },
            &mut self.residual,
            pool,
        );
        let blocks =
            [&self.residual[..cols], &self.residual[cols..]].map(|block| norm_inf(block, pool));
        let error = vector::norm_inf(&blocks);
        let mut errors =
            ResidualNorms { before: error, after: error, is_in_rows: false, block_before: 0.0 };
        for index in 0..MAX_CORRECTIONS {
            if errors.after <= 1.0 {
                break;
            }
            monitor.poll()?;
            self.find_correction(index, solver, exact, pool)?;
            let KrylovStep { step, effect, size } = &self.corrections[index];
            let (before, length) = (
                dot(&self.residual, &self.residual, pool),
                -dot(&self.residual, effect, pool) / size,
            );
            if !length.is_finite() {
                break;
            }
            add_multiple(solution.cols, length, &step[..cols], pool);
            add_multiple(solution.rows, length, &step[cols..], pool);
            add_multiple(&mut self.residual, length, effect, pool);
            errors.after = norm_inf(&self.residual, pool);
            if length * length * size < (1.0 - STAGNATION) * before {
                break;
            }
        }
        errors.is_in_rows = norm_inf(&self.residual[cols..], pool) >= errors.after;
        errors.block_before = blocks[usize::from(errors.is_in_rows)];
        Ok(errors)
    }

    fn find_correction(
        &mut self,
        index: usize,
        solver: &mut dyn Kkt,
        exact: UnregularisedSystem,
        pool: &mut ThreadPool,
    ) -> Result<()> {
        if index == self.corrections.len() {
            let zero = || memory::filled(0.0, self.residual.len());
            self.corrections.push(KrylovStep { step: zero()?, effect: zero()?, size: 0.0 });
        }
        let (earlier, rest) = self.corrections.split_at_mut(index);
        let KrylovStep { step, effect, size } = &mut rest[0];
        let (rhs_cols, rhs_rows) = effect.split_at_mut(exact.form.cols());
        let (of_cols, of_rows) = self.residual.split_at(exact.form.cols());
        let Accuracy { cols: col_unit, rows: row_unit } = exact.accuracy;
        update(rhs_cols, [of_cols], pool, move |out, [residual]| *out = residual * col_unit);
        update(rhs_rows, [of_rows], pool, move |out, [residual]| *out = residual * row_unit);
        let (cols, rows) = step.split_at_mut(exact.form.cols());
        solver.solve(
            &exact.form.matrix,
            KktVector { cols: rhs_cols, rows: rhs_rows },
            KktVectorMut { cols, rows },
            pool,
        );
        exact.residual(None, KktVector { cols, rows }, effect, pool);
        for other in earlier {
            let overlap = dot(effect, &other.effect, pool) / other.size;
            add_multiple(effect, -overlap, &other.effect, pool);
            add_multiple(step, -overlap, &other.step, pool);
        }
        *size = dot(effect, effect, pool);
        Ok(())
    }
}
