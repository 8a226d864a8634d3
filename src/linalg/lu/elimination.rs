//! Chooses how the nucleus is eliminated.
//!
//! Markowitz's rule gives the sparsest factors of most bases, so it starts. If it runs long, the
//! cost of [`frontal`](super::frontal) elimination is predicted, which then starts afresh if that
//! is less.

use super::frontal::FrontalPlan;
use super::markowitz::Nucleus;
use super::singletons::{BasisColumns, PivotOrder};
use super::{DenseBlock, Pivoting, Poll};
use crate::support::Halt;
use crate::support::cost_model::factorisation::ELIMINATION;

/// Fronts are first considered once Markowitz's rule has touched this many entries, and this many
/// for each entry of the nucleus. That is several times what their ordering costs.
const FIRST_TRIAL: (usize, usize) = (2_000_000, 40);
/// The work grows by this factor before they are considered again.
const TRIAL_GROWTH: usize = 3;
/// Fill that is yet to come multiplies the work of Markowitz's rule by at least this, on grids.
const FURTHER_FILL: f64 = 2.0;

/// What the earlier factorisations have shown.
#[derive(Debug, Default)]
pub struct Elimination {
    /// The work of Markowitz's rule before which fronts are not considered.
    next_trial: usize,
    /// While fronts are in use: the cost of Markowitz's rule that they have beaten.
    beaten_cost: Option<f64>,
}

impl Elimination {
    #[cfg(test)]
    pub fn uses_fronts(&self) -> bool {
        self.beaten_cost.is_some()
    }

    /// Adds all the pivots of a loaded `nucleus` that it can find to `order`.
    pub fn run(
        &mut self,
        nucleus: &mut Nucleus,
        basis: BasisColumns,
        pivoting: Pivoting,
        order: &mut PivotOrder,
        block: &mut DenseBlock,
        poll: &mut Poll,
    ) -> Result<(), Halt> {
        let first_trial = FIRST_TRIAL.0.max(FIRST_TRIAL.1 * nucleus.work);
        let (singletons, width) = (order.row_of_slot.len(), nucleus.col_labels.len());
        let plan = loop {
            if let Some(limit) = self.beaten_cost.take() {
                let plan = FrontalPlan::within(nucleus.first_rows(basis)?, width, limit, poll)?;
                if let Some(plan) = plan {
                    (self.beaten_cost, self.next_trial) = (Some(limit), 0);
                    break plan;
                }
            }
            let limit = first_trial.max(self.next_trial);
            if nucleus.eliminate_within(limit, pivoting, order, block, poll)? {
                return Ok(());
            }
            self.next_trial = TRIAL_GROWTH * nucleus.work;
            self.beaten_cost =
                Some(ELIMINATION * FURTHER_FILL * (nucleus.work as f64 + nucleus.work_ahead()));
        };
        order.truncate(singletons);
        let Nucleus { row_labels, col_labels, factors, work, .. } = nucleus;
        *work = (plan.cost / ELIMINATION) as usize;
        let record =
            |row: usize, col: usize| order.push(row_labels[row] as _, col_labels[col] as _);
        plan.eliminate(pivoting.smallest, factors, record, poll)
    }
}
