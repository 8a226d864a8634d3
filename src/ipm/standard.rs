//! `interior-point`: Mehrotra's (1992) predictor and corrector, then Gondzio's (1996) multiple
//! centrality correctors.

use super::MethodVariant;

use super::iterate::{Iterate, StepLengths};
use super::newton::NewtonState;
use super::standard_form::StandardForm;
use crate::linalg::vector::{largest, norm_1, norm_inf};
use crate::options::Monitor;
use crate::support::{Halt, Result};

/// A centrality corrector aims at steps this much longer. Tuned on the benchmark models.
const TRIAL_STEP_INCREASE: f64 = 0.45;
/// Another corrector follows only if the last one lengthened the two steps by this much in all. It
/// is about a tenth of the increase aimed at, as in Gondzio (1996).
const MIN_STEP_GAIN: f64 = 0.04;
/// Steps this long need no corrector. Tuned on the benchmark models.
const LONG_STEP: f64 = 0.9;
/// The most centrality correctors of one iteration. Tuned on the benchmark models.
const MAX_CORRECTORS: usize = 6;
/// The parts of a corrector that are tried in its place, for as long as each is better. They are a
/// coarse geometric form of the line search of Colombo and Gondzio (2008).
const CORRECTOR_SHARES: [f64; 3] = [0.65, 0.4, 0.25];
/// A scaled right-hand side beyond this is an outlier, since the typical one is near one.
const HUGE_RHS: f64 = 1e4;

pub struct Standard {
    /// ρ = max(1, ‖A‖, ‖c‖, ‖b‖), in largest entries.
    data_size: f64,
    correctors: usize,
}

/// The most centrality correctors of an iteration whose factorisation costs that many solves.
pub fn corrector_limit(solves_per_factorisation: f64) -> usize {
    (1 + solves_per_factorisation.max(1.0).log2() as usize).min(MAX_CORRECTORS)
}

impl Standard {
    pub fn new(form: &StandardForm, correctors: usize) -> Self {
        let data = [form.matrix.arrays().2, &form.cost, &form.rhs];
        Self { data_size: data.map(norm_inf).into_iter().fold(1.0, f64::max), correctors }
    }

    fn improve_centrality(
        &self,
        newton: &mut NewtonState,
        target: f64,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        // Without a factor, a corrector costs nearly as much as an iteration.
        let correctors = if newton.system.is_iterative() { 1 } else { self.correctors };
        for _ in 0..correctors {
            let (max_step, before) = (newton.max_step, newton.max_step.capped());
            if is_long(max_step) {
                break;
            }
            newton.add_centrality_corrector(
                target,
                before.map(|length| length + TRIAL_STEP_INCREASE).capped(),
                monitor,
            )?;
            damp_corrector(newton);
            let after = newton.max_step.capped();
            let improved = merit(after) > merit(before);
            if !improved {
                newton.reject_corrector(max_step);
            }
            if !improved || after.primal + after.dual < before.primal + before.dual + MIN_STEP_GAIN
            {
                break;
            }
        }
        Ok(())
    }
}

/// What is gained by the steps that `max_step` allows.
fn merit(max_step: StepLengths) -> f64 {
    max_step.capped().primal * max_step.capped().dual
}

fn is_long(max_step: StepLengths) -> bool {
    max_step.primal.min(max_step.dual) >= LONG_STEP
}

/// Keeps only a part of the last corrector if that allows longer steps, as it often does.
fn damp_corrector(newton: &mut NewtonState) {
    if is_long(newton.max_step) {
        return;
    }
    let mut best = (merit(newton.max_step), 1.0);
    for share in CORRECTOR_SHARES {
        let trial = merit(newton.damped_max_step(share));
        if trial <= best.0 {
            break;
        }
        best = (trial, share);
    }
    if best.1 < 1.0 {
        newton.damp(best.1);
    }
}

/// ‖rp‖₁ + ‖rub‖₁.
fn primal_infeasibility(newton: &NewtonState) -> f64 {
    norm_1(&newton.residuals.primal) + norm_1(&newton.residuals.upper)
}

/// The largest min(x·v, x, v) or min(t·w, t, w).
fn complementarity(newton: &NewtonState) -> f64 {
    let pairs = newton.iterate.bounded_x().iter().zip(&newton.iterate.z);
    largest(pairs.map(|(&x, &z)| (x * z).min(x).min(z)))
}

/// Starts a slack at the huge right-hand side that it can balance. Left in the residual, one such
/// entry would set the size of every variable.
fn absorb_huge_rhs(form: &StandardForm, iterate: &mut Iterate) {
    for col in (form.free..form.boxed().start).filter(|&col| form.cost[col] == 0.0) {
        if let (&[row], &[value]) = form.matrix.column(col)
            && form.rhs[row as usize] / value > HUGE_RHS
        {
            iterate.x[col] = form.rhs[row as usize] / value;
        }
    }
}

impl MethodVariant for Standard {
    /// One whole predictor-corrector step from x = 1, or u/2, and then a shift into the interior.
    fn start(&self, newton: &mut NewtonState, monitor: &mut Monitor) -> Result<(), Halt> {
        let (form, iterate) = (newton.form, &mut newton.iterate);
        iterate.x.fill(1.0);
        iterate.z.fill(1.0);
        for (k, upper) in form.upper.iter().enumerate() {
            iterate.x[form.boxed().start + k] = 0.5 * upper;
            iterate.x[form.cols() + k] = 0.5 * upper;
        }
        absorb_huge_rhs(form, iterate);
        newton.compute_residuals();
        newton.factor(monitor)?;
        newton.predict(monitor)?;
        let max_step = newton.max_step.capped();
        let target = newton.centring_target();
        newton.correct_with_weight(target, max_step.primal * max_step.dual, monitor)?;
        newton.take_full_step();
        newton.iterate.shift_to_interior();
        Ok(())
    }

    fn find_direction(&self, newton: &mut NewtonState, monitor: &mut Monitor) -> Result<(), Halt> {
        newton.predict(monitor)?;
        let target = newton.centring_target();
        newton.correct(target, monitor)?;
        damp_corrector(newton);
        self.improve_centrality(newton, target, monitor)
    }

    fn meets_stopping_rule(&self, newton: &NewtonState, tolerance: f64) -> bool {
        newton.residuals.dual_norm <= self.data_size * tolerance
            && primal_infeasibility(newton) <= self.data_size * tolerance
            && complementarity(newton) <= tolerance
    }

    /// The headings are MATLAB's, so the time that ends each row has none.
    fn log_header(&self, monitor: &mut Monitor) {
        monitor.log(format_args!(
            "{:>5} {:>16} {:>15} {:>15} {:>16}",
            "Iter", "Fval", "Primal Infeas", "Dual Infeas", "Complementarity"
        ));
    }

    fn log_row(&self, newton: &NewtonState, iteration: u64, monitor: &mut Monitor) {
        let seconds = monitor.elapsed();
        monitor.log(format_args!(
            "{iteration:>5} {:>16.8e} {:>15.3e} {:>15.3e} {:>16.3e} {seconds:>9.3} s",
            newton.form.original_objective(newton.residuals.primal_objective),
            primal_infeasibility(newton),
            newton.residuals.dual_norm,
            complementarity(newton),
        ));
    }
}
