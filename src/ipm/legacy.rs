//! `interior-point-legacy`: Mehrotra's predictor and corrector as in LIPSOL (Zhang, 1998).

use super::MethodVariant;
use super::iterate::Residuals;
use super::kkt::{KktVector, KktVectorMut};
use super::newton::NewtonState;
use super::standard_form::StandardForm;
use crate::linalg::vector::norm_2;
use crate::options::Monitor;
use crate::support::{Halt, Result, memory};

pub struct Legacy {
    /// max(1, ‖b‖), max(1, ‖c‖) and max(1, ‖u‖).
    sizes: [f64; 3],
    has_upper_bounds: bool,
}

/// ‖rb‖, ‖rf‖ and ‖ru‖.
fn infeasibilities(residuals: &Residuals) -> [f64; 3] {
    [norm_2(&residuals.primal), norm_2(&residuals.dual), norm_2(&residuals.upper)]
}

fn duality_gap(residuals: &Residuals) -> f64 {
    (residuals.primal_objective - residuals.dual_objective).abs()
}

impl Legacy {
    pub fn new(form: &StandardForm) -> Self {
        Self {
            sizes: [&form.rhs, &form.cost, &form.upper].map(|data| norm_2(data).max(1.0)),
            has_upper_bounds: !form.upper.is_empty(),
        }
    }

    fn total_relative_error(&self, residuals: &Residuals) -> f64 {
        let objective = residuals.primal_objective.abs().max(residuals.dual_objective.abs());
        let relative =
            infeasibilities(residuals).into_iter().zip(self.sizes).map(|(e, size)| e / size);
        relative.fold(duality_gap(residuals) / objective.max(1.0), f64::max)
    }

    /// Logs one line of the table; `upper` is left out when no column is boxed.
    fn log_line(
        &self,
        [iteration, primal, dual, upper, gap, total, time]: [&str; 7],
        monitor: &mut Monitor,
    ) {
        let upper = if self.has_upper_bounds { format!(" {upper:>14}") } else { String::new() };
        let line = format!(
            "{iteration:>5} {primal:>15} {dual:>14}{upper} {gap:>14} {total:>16} {time:>11}"
        );
        monitor.log(format_args!("{}", line.trim_end()));
    }
}

impl MethodVariant for Legacy {
    /// The least x with Ax = b and the least z with A'y + z = c, shifted into the interior.
    fn start(&self, newton: &mut NewtonState, monitor: &mut Monitor) -> Result<(), Halt> {
        let NewtonState { form, iterate, system, .. } = newton;
        let mut work = memory::filled(0.0, form.cols())?;
        system.diagonal.fill(1.0);
        system.factor(form, monitor)?;
        let zero = memory::filled(0.0, form.rows().max(form.cols()))?;
        let (x, t) = iterate.x.split_at_mut(form.cols());
        let rhs = KktVector { cols: &zero[..form.cols()], rows: &form.rhs };
        system.solve_by_factor(
            form,
            rhs,
            KktVectorMut { cols: x, rows: &mut iterate.y },
            monitor,
        )?;
        let rhs = KktVector { cols: &form.cost, rows: &zero[..form.rows()] };
        system.solve_by_factor(
            form,
            rhs,
            KktVectorMut { cols: &mut work, rows: &mut iterate.y },
            monitor,
        )?;

        let (v, w) = iterate.z.split_at_mut(form.bounded());
        v.iter_mut().zip(&work[form.free..]).for_each(|(v, excess)| *v = -excess);
        for (k, col) in form.boxed().enumerate() {
            x[col] = x[col].clamp(0.0, form.upper[k]);
            t[k] = form.upper[k] - x[col];
            (v[col - form.free], w[k]) = ((-work[col]).max(0.0), work[col].max(0.0));
        }
        iterate.shift_to_interior();
        Ok(())
    }

    fn find_direction(&self, newton: &mut NewtonState, monitor: &mut Monitor) -> Result<(), Halt> {
        newton.predict(monitor)?;

        let target = newton.centring_target();
        newton.correct(target, monitor)
    }

    fn meets_stopping_rule(&self, newton: &NewtonState, tolerance: f64) -> bool {
        self.total_relative_error(&newton.residuals) <= tolerance
    }

    /// The headings are MATLAB's, so the time that ends each row has none.
    fn log_header(&self, monitor: &mut Monitor) {
        self.log_line(
            [
                "Iter",
                "Primal Infeas",
                "Dual Infeas",
                "Upper Bounds",
                "Duality Gap",
                "Total Rel Error",
                "",
            ],
            monitor,
        );
    }

    fn log_row(&self, newton: &NewtonState, iteration: u64, monitor: &mut Monitor) {
        let residuals = &newton.residuals;
        let [primal, dual, upper] = infeasibilities(residuals);
        let figures =
            [primal, dual, upper, duality_gap(residuals), self.total_relative_error(residuals)];
        let [primal, dual, upper, gap, total] = figures.map(|figure| format!("{figure:.3e}"));
        let time = format!("{:.3} s", monitor.elapsed());
        self.log_line(
            [&iteration.to_string(), &primal, &dual, &upper, &gap, &total, &time],
            monitor,
        );
    }
}
