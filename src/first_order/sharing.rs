//! How the threads share an iteration. The bits are the same in every way, so the clock chooses.

use super::epoch::Epoch;
use super::local_copies::LocalCopies;
use super::operator::Operator;
use crate::support::thread_pool::{ThreadPool, Trial};

/// Threads never speed up an iteration of less than the first cost, and always one of the second.
const SHARED_COST: (f64, f64) = (1.5e4, 5e5);
/// Threads may copy vectors of this many entries in all, which is 4 MB. Longer ones are not in a
/// core's cache anyway.
const MOST_COPIED: usize = 1 << 20;

#[derive(Default)]
pub struct Sharing {
    uses_threads: Trial,
    uses_copies: Trial,
    copies: LocalCopies,
    /// A pool without workers.
    alone: ThreadPool,
}

/// Whether an iteration of this `cost` repays a second thread.
pub fn gains_from_threads(cost: f64) -> bool {
    cost >= SHARED_COST.0
}

impl Sharing {
    /// One iteration of this `cost`.
    pub fn iterate(
        &mut self,
        epoch: &mut Epoch,
        operator: &Operator,
        cost: f64,
        pool: &mut ThreadPool,
    ) {
        let Self { uses_threads, uses_copies, copies, alone } = self;
        let may_share = pool.threads() > 1 && gains_from_threads(cost);
        let mut iterate = |shares: bool| {
            if !shares {
                epoch.iterate(operator, alone, None);
            } else if operator.lines() > MOST_COPIED {
                epoch.iterate(operator, pool, None);
            } else {
                copies.provide_for(pool.threads());
                uses_copies.run(cost, |on_copies| {
                    epoch.iterate(operator, pool, on_copies.then_some(copies))
                });
            }
        };
        if may_share && cost < SHARED_COST.1 {
            uses_threads.run(cost, iterate);
        } else {
            iterate(may_share);
        }
    }
}
