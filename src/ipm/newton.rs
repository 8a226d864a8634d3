//! Newton directions, and the steps along them, for both methods.
//!
//! A direction removes the residuals and changes each complementary product by a chosen amount r:
//!
//! ```text
//! A·Δx = rp    Δx + Δt = ru    A'Δy + Δv − Δw = rd    v∘Δx + x∘Δv = r_x    w∘Δt + t∘Δw = r_t
//! ```
//!
//! With D = X⁻¹V + T⁻¹W that reduces to −D·Δx + A'Δy = rd − r_x/x + (r_t − w∘ru)/t and A·Δx = rp.
//! The predictor and the correctors differ only in r.

use std::ops::{Add, Range};

use super::iterate::{Iterate, Residuals, StepLengths};
use super::kkt::{Accuracy, KktSystem, KktVector, KktVectorMut};
use super::standard_form::StandardForm;
use crate::linalg::pieces::{self, update, update_and_measure};
use crate::linalg::vector::{LANES, vectorised};
use crate::options::Monitor;
use crate::support::{Halt, Result, memory};

/// A direction may miss its equations by this share of the residual that it should remove, as in an
/// inexact Newton method. Tuned on the benchmark models.
const ERROR_PER_RESIDUAL: f64 = 0.1;
/// It may also miss them by this multiple of μ, so that the error vanishes with the gap. Tuned on
/// the benchmark models.
const ERROR_PER_MU: f64 = 1e-2;
/// The most that μ may excuse. Tuned on the benchmark models.
const ERROR_CEILING: f64 = 1e-4;
/// No direction need be more accurate than this: a few hundred rounding errors of the scaled data.
const ERROR_FLOOR: f64 = 1e-13;
/// A free variable's entry of D is this times μ/x², the entry of a bounded variable on the central
/// path. Tuned on the benchmark models.
const FREE_VARIABLE_REGULARISATION: f64 = 1e-4;
/// In the augmented system a row's δ is at least this times μ/y², the entry that its slack would
/// give a tight inequality. Tuned on the Netlib models and their duals.
const EQUATION_REGULARISATION: f64 = 1e-5;
/// Added to D, so that the factors survive variables that drift off to infinity. It is about fifty
/// rounding errors of a scaled entry.
const PRIMAL_REGULARISATION: f64 = 1e-14;
/// The second-order error of a predictor whose two step lengths have a product below this is mostly
/// noise, and counts only in proportion. Tuned on the benchmark models.
const SHORT_PREDICTOR: f64 = 0.01;
/// A step goes at least this share of the way to the boundary: the γ_f of Mehrotra (1992).
const MIN_STEP_SHARE: f64 = 0.9;
/// The most of that way, which leaves the blocking entry ten significant digits.
const MAX_STEP_SHARE: f64 = 0.999_999;
/// The share of the next μ that a step leaves to the pair that blocks it. Tuned on the benchmark
/// models.
const BLOCKING_PRODUCT_SHARE: f64 = 0.04;
/// Gondzio's corrector leaves products alone between these two multiples of the target. Tuned on
/// the benchmark models, from the 0.1 and 10 of Gondzio (1996).
const MIN_PRODUCT: f64 = 0.4;
const MAX_PRODUCT: f64 = 2.5;

/// The iterate, and the direction that is being built from it.
pub struct NewtonState<'a> {
    pub form: &'a StandardForm<'a>,
    pub iterate: Iterate,
    pub residuals: Residuals,
    pub direction: Iterate,
    /// The steps along `direction` that reach the boundary; they may be infinite.
    pub max_step: StepLengths,
    pub system: KktSystem,
    /// The direction before the last corrector, or the iterate before the last step.
    previous: Iterate,
    /// r of `direction`, and of `previous`.
    product_rhs: Vec<f64>,
    previous_product_rhs: Vec<f64>,
    /// The reciprocals of the bounded entries of x.
    reciprocal: Vec<f64>,
    diagonal: Vec<f64>,
    reduced_rhs: Vec<f64>,
    /// Whether the last iteration needed refinement, so that every solve of this one gets it.
    pub refines_every_solve: bool,
    /// Whether this iteration has needed it.
    needed_refinement: bool,
}

impl<'a> NewtonState<'a> {
    pub fn new(form: &'a StandardForm<'a>, system: KktSystem) -> Result<Self> {
        Ok(Self {
            form,
            iterate: Iterate::zero(form)?,
            residuals: Residuals::new(form)?,
            direction: Iterate::zero(form)?,
            max_step: StepLengths::FULL,
            system,
            previous: Iterate::zero(form)?,
            product_rhs: memory::filled(0.0, form.pairs())?,
            previous_product_rhs: memory::filled(0.0, form.pairs())?,
            reciprocal: memory::filled(0.0, form.pairs())?,
            diagonal: memory::filled(0.0, form.cols())?,
            reduced_rhs: memory::filled(0.0, form.cols())?,
            refines_every_solve: false,
            needed_refinement: false,
        })
    }

    pub fn compute_residuals(&mut self) {
        self.residuals.compute(self.form, &self.iterate, &mut self.system.pool);
    }

    /// Factors the Newton system at the iterate.
    pub fn factor(&mut self, monitor: &mut Monitor) -> Result<(), Halt> {
        let Self { form, iterate, reciprocal, diagonal, system, .. } = self;
        let KktSystem { diagonal: regularised, row_diagonal, pool, .. } = system;
        update(reciprocal, [iterate.bounded_x()], pool, |out, [x]| *out = 1.0 / x);
        let pairs = |from: usize| [&iterate.z[from..], &reciprocal[from..]];
        update(&mut diagonal[form.free..], pairs(0), pool, |d, [z, r]| *d = z * r);
        update(&mut diagonal[form.boxed()], pairs(form.bounded()), pool, |d, [z, r]| *d += z * r);
        update(regularised, [diagonal], pool, |out, [d]| *out = d + PRIMAL_REGULARISATION);
        let mu = self.residuals.mu.min(1.0);
        update(&mut regularised[..form.free], [&iterate.x], pool, move |out, [x]| {
            *out += FREE_VARIABLE_REGULARISATION * mu / (1.0 + x * x)
        });
        update(row_diagonal, [&iterate.y], pool, move |out, [y]| {
            *out = EQUATION_REGULARISATION * mu / (1.0 + y * y)
        });
        self.system.factor(form, monitor)
    }

    /// The affine-scaling direction, which aims every product at zero.
    pub fn predict(&mut self, monitor: &mut Monitor) -> Result<(), Halt> {
        let pairs = [self.iterate.bounded_x(), &self.iterate.z];
        update(&mut self.product_rhs, pairs, &mut self.system.pool, |out, [x, z]| *out = -x * z);
        self.solve(monitor)
    }

    /// Mehrotra's target for the products: μ times the cube of the share that the predictor leaves.
    pub fn centring_target(&mut self) -> f64 {
        let mu = self.residuals.mu;
        if mu > 0.0 {
            mu * (self.mu_after(self.max_step.capped()) / mu).clamp(0.0, 1.0).powi(3)
        } else {
            0.0
        }
    }

    /// Mehrotra's corrector: aims the products at `target`, and cancels the predictor's
    /// second-order error.
    pub fn correct(&mut self, target: f64, monitor: &mut Monitor) -> Result<(), Halt> {
        let max_step = self.max_step.capped();
        self.correct_with_weight(
            target,
            (max_step.primal * max_step.dual / SHORT_PREDICTOR).min(1.0),
            monitor,
        )
    }

    /// The same, cancelling only `weight` times that error.
    pub fn correct_with_weight(
        &mut self,
        target: f64,
        weight: f64,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        self.swap_with_previous_direction();
        let inputs = [&self.previous_product_rhs, self.previous.bounded_x(), &self.previous.z];
        update(
            &mut self.product_rhs,
            inputs,
            &mut self.system.pool,
            move |out, [before, dx, dz]| *out = before + target - weight * dx * dz,
        );
        self.solve(monitor)
    }

    /// Gondzio's corrector: moves the products that a step of `trial` would leave far from `target`
    /// back towards it. [`Self::reject_corrector`] undoes it.
    pub fn add_centrality_corrector(
        &mut self,
        target: f64,
        trial: StepLengths,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        self.swap_with_previous_direction();
        let (low, high) = (MIN_PRODUCT * target, MAX_PRODUCT * target);
        let Self { iterate, previous, product_rhs, previous_product_rhs, system, .. } = self;
        let inputs = [
            previous_product_rhs,
            iterate.bounded_x(),
            previous.bounded_x(),
            &iterate.z,
            &previous.z,
        ];
        update(product_rhs, inputs, &mut system.pool, move |out, [before, x, dx, z, dz]| {
            let product = (x + trial.primal * dx) * (z + trial.dual * dz);
            *out = before + (product.max(low).min(high) - product).max(-high);
        });
        self.solve(monitor)
    }

    /// Keeps only `share` of the last corrector (Colombo and Gondzio, 2008).
    pub fn damp(&mut self, share: f64) {
        let mut blend = |now: &mut [f64], before: &[f64]| {
            update(now, [before], &mut self.system.pool, move |now, [before]| {
                *now = before + share * (*now - before)
            });
        };
        blend(&mut self.direction.x, &self.previous.x);
        blend(&mut self.direction.y, &self.previous.y);
        blend(&mut self.product_rhs, &self.previous_product_rhs);
        self.complete_direction();
    }

    /// The maximum step lengths that [`Self::damp`] would give.
    pub fn damped_max_step(&mut self, share: f64) -> StepLengths {
        let mut max_step = |vectors: [&[f64]; 3]| {
            let rate = move |[at, before, now]: [f64; 3]| [-(before + share * (now - before)) / at];
            1.0 / pieces::largest(vectors, &mut self.system.pool, rate)[0]
        };
        let iterates = [&self.iterate, &self.previous, &self.direction];
        StepLengths {
            primal: max_step(iterates.map(Iterate::bounded_x)),
            dual: max_step(iterates.map(|iterate| &iterate.z[..])),
        }
    }

    /// Returns to the direction before [`Self::add_centrality_corrector`], which had this
    /// `max_step`.
    pub fn reject_corrector(&mut self, max_step: StepLengths) {
        self.swap_with_previous_direction();
        self.max_step = max_step;
    }

    fn swap_with_previous_direction(&mut self) {
        std::mem::swap(&mut self.direction, &mut self.previous);
        std::mem::swap(&mut self.product_rhs, &mut self.previous_product_rhs);
    }

    /// Steps along the direction. If the residuals then show that it was inaccurate, it is refined
    /// and the step is taken again.
    pub fn take_checked_step(&mut self, monitor: &mut Monitor) -> Result<(), Halt> {
        let Residuals { primal_norm, dual_norm, .. } = self.residuals;
        let accuracy = self.accuracy();
        let lengths = self.take_step();
        let bound = |norm: f64, length: f64, error: f64| (1.0 - length) * norm + length * error;
        let as_expected = self.residuals.primal_norm
            <= bound(primal_norm, lengths.primal, accuracy.rows)
            && self.residuals.dual_norm <= bound(dual_norm, lengths.dual, accuracy.cols);
        if !as_expected && !self.refines_every_solve {
            std::mem::swap(&mut self.iterate, &mut self.previous);
            self.compute_residuals();
            self.reduce_rhs();
            self.refine(monitor)?;
            self.complete_direction();
            self.take_step();
        }
        self.refines_every_solve = std::mem::take(&mut self.needed_refinement);
        Ok(())
    }

    /// Takes the step, and leaves the old iterate in `previous`.
    fn take_step(&mut self) -> StepLengths {
        let lengths = self.step_lengths();
        std::mem::swap(&mut self.iterate, &mut self.previous);
        self.iterate.set_to_step(&self.previous, &self.direction, lengths, &mut self.system.pool);
        self.compute_residuals();
        lengths
    }

    /// Takes the whole step, even through the boundary.
    pub fn take_full_step(&mut self) {
        std::mem::swap(&mut self.iterate, &mut self.previous);
        self.iterate.set_to_step(
            &self.previous,
            &self.direction,
            StepLengths::FULL,
            &mut self.system.pool,
        );
    }

    fn solve(&mut self, monitor: &mut Monitor) -> Result<(), Halt> {
        monitor.poll()?;
        self.reduce_rhs();
        let accuracy = self.accuracy();
        let rhs = KktVector { cols: &self.reduced_rhs, rows: &self.residuals.primal };
        let Iterate { x, y, .. } = &mut self.direction;
        self.system.solve(
            self.form,
            rhs,
            KktVectorMut { cols: &mut x[..self.form.cols()], rows: y },
            accuracy,
            monitor,
        )?;
        if self.refines_every_solve {
            self.refine(monitor)?;
        }
        self.complete_direction();
        Ok(())
    }

    fn accuracy(&self) -> Accuracy {
        let Residuals { primal_norm, dual_norm, mu, .. } = self.residuals;
        let least = (ERROR_PER_MU * mu).clamp(ERROR_FLOOR, ERROR_CEILING);
        Accuracy {
            cols: least.max(ERROR_PER_RESIDUAL * dual_norm),
            rows: least.max(ERROR_PER_RESIDUAL * primal_norm),
        }
    }

    fn refine(&mut self, monitor: &mut Monitor) -> Result<(), Halt> {
        let accuracy = self.accuracy();
        let rhs = KktVector { cols: &self.reduced_rhs, rows: &self.residuals.primal };
        let Iterate { x, y, .. } = &mut self.direction;
        let solution = KktVectorMut { cols: &mut x[..self.form.cols()], rows: y };
        self.needed_refinement |=
            self.system.refine(self.form, &self.diagonal, rhs, solution, accuracy, monitor)?;
        Ok(())
    }

    fn reduce_rhs(&mut self) {
        let Self { form, residuals, product_rhs, reciprocal, reduced_rhs, iterate, .. } = self;
        let (free, bounded, pool) = (form.free, form.bounded(), &mut self.system.pool);
        pieces::copy(&mut reduced_rhs[..free], &residuals.dual, pool);
        let lower = [&residuals.dual[free..], product_rhs, reciprocal];
        update(&mut reduced_rhs[free..], lower, pool, |out, [rd, r, inverse]| {
            *out = rd - r * inverse
        });
        let upper = [
            &product_rhs[bounded..],
            &reciprocal[bounded..],
            &iterate.z[bounded..],
            &residuals.upper,
        ];
        update(&mut reduced_rhs[form.boxed()], upper, pool, |out, [r, inverse, w, ru]| {
            *out += (r - w * ru) * inverse
        });
    }

    /// Finds Δt, Δv and Δw from Δx, and the maximum step lengths.
    fn complete_direction(&mut self) {
        let Self { form, residuals, product_rhs, reciprocal, iterate, direction, .. } = self;
        let ((dx, dt), pool) = (direction.x.split_at_mut(form.cols()), &mut self.system.pool);
        update(dt, [&residuals.upper, &dx[form.boxed()]], pool, |dt, [ru, dx]| *dt = ru - dx);
        let inputs = [&direction.x[form.free..], reciprocal, &iterate.z, product_rhs];
        let [primal_rate, dual_rate] =
            update_and_measure(&mut direction.z, inputs, pool, |dz, [dx, inverse, z, r]| {
                *dz = (r - z * dx) * inverse;
                [-dx * inverse, -*dz / z]
            });
        self.max_step = StepLengths { primal: 1.0 / primal_rate, dual: 1.0 / dual_rate };
    }

    /// The mean product after a step of `lengths`.
    fn mu_after(&mut self, lengths: StepLengths) -> f64 {
        let Self { form, iterate, direction, system, .. } = self;
        let vectors = [iterate.bounded_x(), direction.bounded_x(), &iterate.z, &direction.z];
        let of_piece = |range: Range<usize>| {
            vectorised(
                #[inline(always)]
                || products_after(vectors.map(|vector| &vector[range.clone()]), lengths),
            )
        };
        let pieces = pieces::ranges(form.pairs());
        system.pool.map_and_fold(pieces, of_piece, f64::add) / form.pairs().max(1) as f64
    }

    /// Mehrotra's step: each side stops where the pair that blocks it keeps a product comparable to
    /// μ.
    fn step_lengths(&mut self) -> StepLengths {
        let full = self.max_step.capped();
        let wanted_product = BLOCKING_PRODUCT_SHARE * self.mu_after(full);
        let primal = (self.iterate.bounded_x(), self.direction.bounded_x());
        let dual = (&self.iterate.z[..], &self.direction.z[..]);
        type Side<'s> = (&'s [f64], &'s [f64]);
        let length = |max_step: f64, own: Side, partner: Side, partner_length: f64| {
            if MIN_STEP_SHARE * max_step >= 1.0 {
                return 1.0;
            }
            let blocks =
                |(value, step): (&f64, &f64)| value * MAX_STEP_SHARE + max_step * step <= 0.0;
            let share = own.0.iter().zip(own.1).position(blocks).map_or(0.0, |k| {
                1.0 - wanted_product
                    / (own.0[k] * (partner.0[k] + partner_length * partner.1[k]).abs())
            });
            (max_step * MIN_STEP_SHARE.max(share).min(MAX_STEP_SHARE)).min(1.0)
        };
        StepLengths {
            primal: length(self.max_step.primal, primal, dual, full.dual),
            dual: length(self.max_step.dual, dual, primal, full.primal),
        }
    }
}

/// The sum of the products after a step, from x, Δx, z and Δz.
#[inline(always)]
fn products_after(vectors: [&[f64]; 4], lengths: StepLengths) -> f64 {
    let product =
        |x: f64, dx: f64, z: f64, dz: f64| (x + lengths.primal * dx) * (z + lengths.dual * dz);
    let [x, dx, z, dz] = vectors.map(<[f64]>::as_chunks::<LANES>);
    let mut sums = [0.0; LANES];
    for ((x, dx), (z, dz)) in x.0.iter().zip(dx.0).zip(z.0.iter().zip(dz.0)) {
        for lane in 0..LANES {
            sums[lane] += product(x[lane], dx[lane], z[lane], dz[lane]);
        }
    }
    let rest = (0..x.1.len()).map(|k| product(x.1[k], dx.1[k], z.1[k], dz.1[k]));
    rest.chain(sums).sum()
}
