//! The primal-dual iterate and its residuals.

use super::standard_form::StandardForm;
use crate::linalg::pieces::{self, add_multiple, dot, norm_inf};
use crate::linalg::vector;
use crate::model::Point;
use crate::support::thread_pool::ThreadPool;
use crate::support::{Result, memory};

/// The least shift of a starting point, for one that is already complementary. It is small beside
/// the typical entry of the scaled data, which is one.
const MIN_SHIFT: f64 = 1e-2;
/// An entry of a starting point is an outlier beyond this multiple of the first shift, plus one.
/// Tuned on the Netlib models.
const OUTLIER_RATIO: f64 = 1e3;

/// A point of the standard form, or a direction. Past the free columns, `x` is complementary to
/// `z`.
pub struct Iterate {
    /// x, then t.
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    /// v, then w.
    pub z: Vec<f64>,
}

/// A primal and a dual step length.
#[derive(Debug, Clone, Copy)]
pub struct StepLengths {
    pub primal: f64,
    pub dual: f64,
}

impl StepLengths {
    pub const FULL: Self = Self { primal: 1.0, dual: 1.0 };

    pub fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self { primal: change(self.primal), dual: change(self.dual) }
    }

    /// No longer than the full Newton step.
    pub fn capped(self) -> Self {
        self.map(|length| length.min(1.0))
    }
}

impl Iterate {
    pub fn zero(form: &StandardForm) -> Result<Self> {
        Ok(Self {
            x: memory::filled(0.0, form.free + form.pairs())?,
            y: memory::filled(0.0, form.rows())?,
            z: memory::filled(0.0, form.pairs())?,
        })
    }

    /// The entries of `x` that are complementary to `z`.
    #[inline(always)]
    pub fn bounded_x(&self) -> &[f64] {
        &self.x[self.x.len() - self.z.len()..]
    }

    /// The point in the problem's terms.
    pub fn original_point(&self, form: &StandardForm) -> Result<Point> {
        form.original_point(&self.x, &self.y, &self.z)
    }

    pub fn copy_from(&mut self, other: &Self, pool: &mut ThreadPool) {
        pieces::copy(&mut self.x, &other.x, pool);
        pieces::copy(&mut self.y, &other.y, pool);
        pieces::copy(&mut self.z, &other.z, pool);
    }

    /// Becomes `from` plus `lengths` times `direction`.
    pub fn set_to_step(
        &mut self,
        from: &Self,
        direction: &Self,
        lengths: StepLengths,
        pool: &mut ThreadPool,
    ) {
        let mut step = |to: &mut [f64], from: &[f64], direction: &[f64], length: f64| {
            pieces::update(to, [from, direction], pool, move |to, [from, direction]| {
                *to = from + length * direction
            });
        };
        step(&mut self.x, &from.x, &direction.x, lengths.primal);
        step(&mut self.y, &from.y, &direction.y, lengths.dual);
        step(&mut self.z, &from.z, &direction.z, lengths.dual);
    }

    /// Mehrotra's (1992) shifts: the first makes every pair positive, the second balances the
    /// products. An outlier does not enlarge the second shift; its partner shrinks instead.
    pub fn shift_to_interior(&mut self) {
        let free = self.x.len() - self.z.len();
        let (x, z) = (&mut self.x[free..], &mut self.z[..]);
        let shift = |values: &mut [f64], by: f64| values.iter_mut().for_each(|value| *value += by);
        let [x_cap, z_cap] = [&mut *x, &mut *z].map(|values| {
            let least = values.iter().fold(0.0, |least, value| value.min(least));
            shift(values, MIN_SHIFT - 1.5 * least);
            OUTLIER_RATIO * (1.0 - least)
        });
        let (mut products, mut x_sum, mut z_sum) = (0.0, 0.0, 0.0);
        for (x, z) in x.iter().zip(&*z).map(|(x, z)| (x.min(x_cap), z.min(z_cap))) {
            (products, x_sum, z_sum) = (products + x * z, x_sum + x, z_sum + z);
        }
        shift(x, 0.5 * products / z_sum);
        shift(z, 0.5 * products / x_sum);
        for (x, z) in x.iter_mut().zip(z) {
            (*x, *z) = (*x * (z_cap / *z).min(1.0), *z * (x_cap / *x).min(1.0));
        }
    }
}

/// How far an iterate is from optimal.
#[derive(Default)]
pub struct Residuals {
    /// b − Ax.
    pub primal: Vec<f64>,
    /// u − x − t.
    pub upper: Vec<f64>,
    /// c − A'y − v + w.
    pub dual: Vec<f64>,
    /// The largest magnitude in `primal` and `upper`, and in `dual`.
    pub primal_norm: f64,
    pub dual_norm: f64,
    /// The mean of the complementary products.
    pub mu: f64,
    pub primal_objective: f64,
    pub dual_objective: f64,
}

impl Residuals {
    pub fn new(form: &StandardForm) -> Result<Self> {
        Ok(Self {
            primal: memory::filled(0.0, form.rows())?,
            upper: memory::filled(0.0, form.upper.len())?,
            dual: memory::filled(0.0, form.cols())?,
            ..Self::default()
        })
    }

    pub fn compute(&mut self, form: &StandardForm, iterate: &Iterate, pool: &mut ThreadPool) {
        let (x, t) = iterate.x.split_at(form.cols());
        let (v, w) = iterate.z.split_at(form.bounded());
        let (primal, dual) = (&mut self.primal[..], &mut self.dual[..]);
        let (y, cost) = (&iterate.y[..], &form.cost[..]);
        pieces::copy(primal, &form.rhs, pool);
        form.columns.for_each_in_parallel(
            &form.matrix,
            (dual, primal),
            pool,
            #[inline(always)]
            |col, column, dual, primal| {
                *dual = cost[col] - column.dot(y);
                column.add_to(primal, -x[col]);
            },
        );
        add_multiple(&mut dual[form.free..], -1.0, v, pool);
        add_multiple(&mut dual[form.boxed()], 1.0, w, pool);
        let boxed = [&form.upper, &x[form.boxed()], t];
        pieces::update(&mut self.upper, boxed, pool, |residual, [u, x, t]| *residual = u - x - t);
        self.primal_norm = vector::norm_inf(&[norm_inf(primal, pool), norm_inf(&self.upper, pool)]);
        self.dual_norm = norm_inf(dual, pool);
        self.mu = dot(iterate.bounded_x(), &iterate.z, pool) / form.pairs().max(1) as f64;
        self.primal_objective = dot(&form.cost, x, pool);
        self.dual_objective = dot(&form.rhs, y, pool) - dot(&form.upper, w, pool);
    }

    pub fn are_finite(&self) -> bool {
        let objectives = self.primal_objective + self.dual_objective;
        (self.primal_norm + self.dual_norm + self.mu + objectives).is_finite()
    }
}
