//! Remembers the best iterate, and notices when the iterations have stopped reducing the errors.

use super::iterate::Iterate;
use super::newton::NewtonState;
use super::standard_form::StandardForm;
use crate::linalg::vector::norm_inf;
use crate::support::Result;

/// A measure makes progress when it falls below this share of its best value so far. Tuned on the
/// benchmark models.
const PROGRESS_SHARE: f64 = 0.8;
/// Iterations without progress after which the method gives up: far from an optimum, and near one.
/// Tuned on the benchmark models.
const STALL_ITERATIONS: u32 = 15;
const STALL_ITERATIONS_NEAR_OPTIMUM: u32 = 5;
/// The relative error below which an iterate is near an optimum. It is the default tolerance of the
/// check.
const NEAR_OPTIMUM: f64 = 1e-7;
/// Near an optimum, crossover takes over after this many iterations that have not halved the error.
/// From further away its clean-up can cost more than all the iterations. Tuned on energy-system
/// models and MIPLIB relaxations.
const STALL_ITERATIONS_BEFORE_CROSSOVER: u32 = 3;
/// Relative errors below this are rounding, and their fall is no progress. It is about fifty times
/// the machine precision.
const NEGLIGIBLE_ERROR: f64 = 1e-14;
/// A residual that keeps this share of its size over an iteration suggests a ray. It means a step
/// of less than one half.
const STAGNATION_SHARE: f64 = 0.5;

pub struct ConvergenceHistory {
    pub best: Iterate,
    best_error: f64,
    /// Whether the products are negligible, which leaves the iterate little room to move.
    is_complementary: bool,
    /// What makes the primal and the dual residual relative.
    sizes: [f64; 2],
    /// The relative primal and dual residuals and the sum of the products: now, before, and the
    /// best so far.
    errors: [f64; 3],
    previous: [f64; 3],
    records: [f64; 3],
    iterations_without_progress: u32,
    /// The best error when it was last halved, and the iterations since.
    last_halving: (f64, u32),
}

impl ConvergenceHistory {
    pub fn new(form: &StandardForm) -> Result<Self> {
        Ok(Self {
            best: Iterate::zero(form)?,
            best_error: f64::INFINITY,
            is_complementary: false,
            sizes: [1.0 + norm_inf(&form.rhs), 1.0 + norm_inf(&form.cost)],
            errors: [f64::INFINITY; 3],
            previous: [f64::INFINITY; 3],
            records: [f64::INFINITY; 3],
            iterations_without_progress: 0,
            last_halving: (f64::INFINITY, 0),
        })
    }

    pub fn record(&mut self, newton: &mut NewtonState) {
        let (form, residuals) = (newton.form, &newton.residuals);
        let objective = residuals.primal_objective;
        let products = residuals.mu * form.pairs() as f64;
        self.previous = self.errors;
        self.errors =
            [residuals.primal_norm / self.sizes[0], residuals.dual_norm / self.sizes[1], products];
        self.iterations_without_progress += 1;
        let gaps = [
            form.relative_gap(objective, objective - products),
            form.relative_gap(objective, residuals.dual_objective),
        ];
        self.is_complementary = form.pairs() > 0 && gaps[0] <= NEGLIGIBLE_ERROR;
        let relative = [self.errors[0], self.errors[1], gaps[0]];
        for ((record, error), relative) in self.records.iter_mut().zip(self.errors).zip(relative) {
            if error < PROGRESS_SHARE * *record && relative > NEGLIGIBLE_ERROR {
                (*record, self.iterations_without_progress) = (error, 0);
            }
        }
        let error = relative.into_iter().fold(gaps[1], f64::max);
        let (halved, since) = self.last_halving;
        self.last_halving = if error < 0.5 * halved { (error, 0) } else { (halved, since + 1) };
        if error < self.best_error {
            self.best_error = error;
            self.best.copy_from(&newton.iterate, &mut newton.system.pool);
        }
    }

    /// Whether crossover will do better from the best iterate than more iterations would.
    /// Directions that need refinement cost several times as much as others.
    pub fn is_ready_for_crossover(&self, needs_refinement: bool) -> bool {
        let is_slow = self.last_halving.1 >= STALL_ITERATIONS_BEFORE_CROSSOVER;
        self.best_error < NEAR_OPTIMUM && (needs_refinement || is_slow || self.has_stalled())
    }

    pub fn has_stalled(&self) -> bool {
        let near = self.best_error < NEAR_OPTIMUM || self.is_complementary;
        self.iterations_without_progress
            >= if near { STALL_ITERATIONS_NEAR_OPTIMUM } else { STALL_ITERATIONS }
    }

    pub fn primal_residual_stagnates(&self) -> bool {
        self.stagnates(0)
    }

    pub fn dual_residual_stagnates(&self) -> bool {
        self.stagnates(1)
    }

    fn stagnates(&self, measure: usize) -> bool {
        self.errors[measure] > (STAGNATION_SHARE * self.previous[measure]).max(NEGLIGIBLE_ERROR)
    }
}
