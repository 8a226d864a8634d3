//! Restarted Halpern PDHG towards one goal: epochs, and what changes between them.

use super::epoch::Epoch;
use super::goal::Lp;
use super::iterate::Iterate;
use super::operator::Operator;
use super::scaling::Scaling;
use super::sharing::Sharing;
use super::working_set::WorkingSet;
use crate::linalg::pieces;
use crate::model::far_bounds::without_far;
use crate::options::Monitor;
use crate::support::thread_pool::ThreadPool;
use crate::support::{Halt, Result};

/// The step, as a share of 1/‖A‖₂ (Lu, Peng and Yang, 2025).
const STEP: f64 = 0.998;
/// An epoch ends once its fixed-point error has fallen to the first share, or to the second and is
/// rising again (Lu, Peng and Yang, 2025).
const SUFFICIENT_DECAY: f64 = 0.2;
const NECESSARY_DECAY: f64 = 0.5;
/// It also ends at this share of all iterations so far; their 0.36 is 7% slower on Netlib.
const LONGEST_EPOCH_SHARE: f64 = 0.2;
/// In a longer epoch the steps would near the rounding of the displacement.
const LONGEST_EPOCH: f64 = 1e5;
/// The fixed-point error of a nonexpansive iteration does not grow by this factor.
const DIVERGENCE: f64 = 4.0;
/// The primal weight moves half way to what an epoch suggests, in logarithms (Applegate and others,
/// 2021), and by at most this factor.
const LARGEST_WEIGHT_CHANGE: f64 = 1e3;
/// The fewest iterations between two evaluations.
const LEAST_INTERVAL: f64 = 20.0;
/// Building the matrix again costs some tens of iterations. So the working set first shrinks after
/// this many, and only to this share of its size or less.
const ITERATIONS_BEFORE_SHRINKING: u64 = 200;
const WORTHWHILE_SHRINKING: f64 = 0.8;
/// Entries read between two polls: about a millisecond.
const POLL_WORK: usize = 1 << 21;
/// Rough nanoseconds for each entry or line of an iteration, and for an iteration as such.
const ENTRY_COST: f64 = 0.5;
const ITERATION_COST: f64 = 60.0;
/// Rough nanoseconds of an evaluation, for each nonzero and for each row or column.
const EVALUATION_COSTS: (f64, f64) = (3.0, 20.0);

/// What the runs of one solve share.
pub struct SolveResources {
    pub ruiz: Scaling,
    pub pool: ThreadPool,
    pub sharing: Sharing,
    /// Rough nanoseconds of one core so far, computed from counts.
    pub work: f64,
}

pub struct Pdhg<'a> {
    pub lp: Lp<'a>,
    /// The iterate of the last restart.
    pub anchor: Iterate,
    /// The iterate of the last evaluation.
    pub current: Iterate,
    pub iterations: u64,
    /// The dual step over the primal step is its square.
    pub primal_weight: f64,
    working: WorkingSet,
    working_size: f64,
    scaling: Scaling,
    operator: Operator,
    norm: f64,
    trusts_norm: bool,
    epoch: Epoch,
    /// The fixed-point errors of the epoch: its first, and those of the last two evaluations.
    errors: [f64; 3],
}

impl<'a> Pdhg<'a> {
    pub fn new(
        lp: Lp<'a>,
        start: Iterate,
        shared: &mut SolveResources,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        let working = WorkingSet::everything(lp)?;
        let mut pdhg = Self {
            lp,
            anchor: start.try_clone()?,
            current: start,
            iterations: 0,
            primal_weight: 1.0,
            working_size: working.size(lp, &mut shared.pool),
            working,
            scaling: Scaling::default(),
            operator: Operator::default(),
            norm: 1.0,
            trusts_norm: true,
            epoch: Epoch::default(),
            errors: [0.0; 3],
        };
        pdhg.build_operator(shared, monitor)?;
        pdhg.primal_weight = first_weight(lp, &pdhg.scaling);
        pdhg.start_epoch(shared)?;
        Ok(pdhg)
    }

    /// Restarts if that is due, and iterates up to the next evaluation. A stop too leaves `current`
    /// at the last iterate.
    pub fn advance(
        &mut self,
        shared: &mut SolveResources,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        if self.epoch.iterations > 0 {
            let neglected = self.neglected_error(&mut shared.pool);
            if self.needs_restart() || neglected > self.errors[2] {
                self.restart(neglected > 0.0, shared, monitor)?;
            }
        }
        let before = self.iterations;
        let ending = self.iterate(self.evaluation_interval(), shared, monitor);
        if self.iterations > before {
            self.evaluate(shared)?;
        }
        ending
    }

    fn iterate(
        &mut self,
        count: u64,
        shared: &mut SolveResources,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        let between_polls = (POLL_WORK / (1 + self.operator.size())).max(1);
        let cost = self.iteration_cost();
        for done in 0..count as usize {
            monitor.allow_iteration(monitor.info.first_order_iterations)?;
            if done.is_multiple_of(between_polls) {
                monitor.poll()?;
            }
            shared.sharing.iterate(&mut self.epoch, &self.operator, cost, &mut shared.pool);
            self.iterations += 1;
            monitor.info.first_order_iterations += 1;
            shared.work += cost;
        }
        Ok(())
    }

    /// The objective of the current iterate, as the caller states it.
    pub fn objective(&self) -> f64 {
        self.lp.problem.sense.sign() * self.current.residuals.objective + self.lp.problem.offset
    }

    /// The share of the rows, columns and nonzeros that is in the working set.
    pub fn working_share(&self) -> f64 {
        let problem = self.lp.problem;
        self.working_size / (problem.rows() + problem.cols() + problem.nonzeros()).max(1) as f64
    }

    pub fn iteration_cost(&self) -> f64 {
        ITERATION_COST + ENTRY_COST * self.operator.size() as f64
    }

    fn evaluation_cost(&self) -> f64 {
        let (problem, (nonzero, line)) = (self.lp.problem, EVALUATION_COSTS);
        nonzero * problem.nonzeros() as f64
            + line * (problem.rows() + problem.cols()) as f64
            + 2.0 * self.iteration_cost()
    }

    /// The interval that balances the cost of evaluations against that of noticing the end late.
    fn evaluation_interval(&self) -> u64 {
        let (done, cost) = (self.iterations as f64, self.evaluation_cost() / self.iteration_cost());
        (2.0 * cost * done).sqrt().min(done).max(LEAST_INTERVAL) as u64
    }

    fn evaluate(&mut self, shared: &mut SolveResources) -> Result<()> {
        let error = self.epoch.fixed_point_error(&self.operator, &mut shared.pool)?;
        self.errors = [self.errors[0], self.errors[2], error];
        self.epoch.write(
            (self.lp, &self.anchor),
            (&self.operator, &self.scaling),
            &mut self.current,
            &mut shared.pool,
        );
        shared.work += self.evaluation_cost();
        self.current.evaluate(self.lp, &mut shared.pool)
    }

    /// What the lines outside the working set would add to the fixed-point error.
    fn neglected_error(&self, pool: &mut ThreadPool) -> f64 {
        let (rows, cols) = self.working.neglected(self.lp, &self.current, &self.scaling, pool);
        (rows / self.epoch.units.primal).hypot(cols / self.epoch.units.dual)
    }

    fn needs_restart(&self) -> bool {
        let [first, previous, last] = self.errors;
        last <= SUFFICIENT_DECAY * first
            || (last <= NECESSARY_DECAY * first && last > previous)
            || self.epoch.iterations as f64
                >= (LONGEST_EPOCH_SHARE * self.iterations as f64).min(LONGEST_EPOCH)
            || self.diverges()
    }

    fn diverges(&self) -> bool {
        self.errors[2].is_nan() || self.errors[2] > DIVERGENCE * self.errors[0]
    }

    fn restart(
        &mut self,
        must_grow: bool,
        shared: &mut SolveResources,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        if self.diverges() && self.norm < 1.0 {
            // The estimate of the norm was too low. The epoch is repeated with the safe bound.
            (self.norm, self.trusts_norm) = (1.0, false);
            self.current.copy_from(&self.anchor);
            return Ok(self.start_epoch(shared)?);
        }
        let ratio = self.movement_ratio(&mut shared.pool);
        if let Some(ratio) = ratio {
            let change = (ratio / self.primal_weight).sqrt();
            self.primal_weight *= change.clamp(1.0 / LARGEST_WEIGHT_CHANGE, LARGEST_WEIGHT_CHANGE);
        }
        if self.update_working_set(must_grow, &mut shared.pool)? {
            self.build_operator(shared, monitor)?;
            // The same move has another ratio in the new scaling, and the weight follows it.
            if let (Some(old), Some(new)) = (ratio, self.movement_ratio(&mut shared.pool)) {
                self.primal_weight *= new / old;
            }
        }
        self.anchor.copy_from(&self.current);
        Ok(self.start_epoch(shared)?)
    }

    /// How far y has moved in this epoch over how far x has, after scaling, if both have.
    fn movement_ratio(&self, pool: &mut ThreadPool) -> Option<f64> {
        let mut distance = |from: &[f64], to: &[f64], scale: &[f64]| {
            pieces::sum(scale.len(), |line| ((to[line] - from[line]) / scale[line]).powi(2), pool)
                .sqrt()
        };
        let primal = distance(&self.anchor.x, &self.current.x, &self.scaling.cols);
        let dual = distance(&self.anchor.y, &self.current.y, &self.scaling.rows);
        Some(dual / primal).filter(|ratio| ratio.is_normal())
    }

    /// Returns whether the set has changed.
    fn update_working_set(&mut self, must_grow: bool, pool: &mut ThreadPool) -> Result<bool> {
        if !must_grow && self.iterations < ITERATIONS_BEFORE_SHRINKING {
            return Ok(false);
        }
        let next = self.working.next(self.lp, &self.anchor, &self.current, &self.scaling, pool)?;
        let size = next.size(self.lp, pool);
        let changes = must_grow || size < WORTHWHILE_SHRINKING * self.working_size;
        if changes {
            (self.working, self.working_size) = (next, size);
        }
        Ok(changes)
    }

    fn build_operator(
        &mut self,
        shared: &mut SolveResources,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        let matrix = &self.lp.problem.matrix;
        self.operator = Operator::default();
        self.scaling = shared.ruiz.pock_chambolle(matrix, &self.working, &mut shared.pool)?;
        monitor.poll()?;
        self.operator = Operator::new(matrix, &self.working, &self.scaling, &mut shared.pool)?;
        if self.trusts_norm {
            self.norm = self.operator.norm(&mut shared.pool, monitor)?;
        }
        shared.work += 2.0 * self.evaluation_cost() + 20.0 * self.iteration_cost();
        Ok(())
    }

    fn start_epoch(&mut self, shared: &mut SolveResources) -> Result<()> {
        let (from, matrix) = ((self.lp, &self.anchor), (&self.operator, &self.scaling));
        self.epoch.start(from, matrix, STEP / self.norm, self.primal_weight, &mut shared.pool)?;
        self.errors = [self.epoch.fixed_point_error(&self.operator, &mut shared.pool)?; 3];
        shared.work += self.evaluation_cost();
        Ok(())
    }
}

/// The norm of the scaled costs over that of the scaled row bounds.
fn first_weight(lp: Lp, scaling: &Scaling) -> f64 {
    let cost = scaling.cols.iter().enumerate().map(|(col, scale)| (scale * lp.cost(col)).powi(2));
    let bound = scaling.rows.iter().enumerate().map(|(row, scale)| {
        let (lower, upper) = lp.row_bounds(row);
        let (lower, upper) = without_far(lower, upper);
        let size = |bound: f64| if bound.is_finite() { bound.abs() } else { 0.0 };
        (scale * size(lower).max(size(upper))).powi(2)
    });
    let norm = |squares: f64| if squares.is_normal() { squares.sqrt() } else { 1.0 };
    norm(cost.sum()) / norm(bound.sum())
}
