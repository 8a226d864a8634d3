//! The choice of a linear solver, from the options and the predicted costs.

use super::Kkt;
use super::analysis::{IterationCost, SystemSearch, augmented_candidates, omitting_candidates};
use super::condensed::CondensedSolver;
use super::duplicate_columns::{DuplicateColumns, MergedColumnsSolver};
use super::partition::Partition;
use super::sherman_morrison::ShermanMorrison;
use crate::ipm::Method;
use crate::model::Matrix;
use crate::options::{LinearSolver, Monitor};
use crate::support::{Halt, Result};

/// The choice of a linear solver, before its factor is allocated.
pub struct KktPlan {
    pub method: Method,
    /// If there are duplicate columns, the search is on the merged matrix.
    duplicates: Option<DuplicateColumns>,
    search: SystemSearch,
    /// The threads that the run starts with, and those that its factor is laid out for.
    pub threads: usize,
    pub most_threads: usize,
    /// The option `linear_solver`.
    pub(super) requested: LinearSolver,
}

impl KktPlan {
    /// A first plan for the `requested` solver, unless an iteration is seen to reach `limit`.
    pub fn within(
        matrix: &Matrix,
        (requested, method): (LinearSolver, Method),
        limit: f64,
        threads: usize,
        monitor: &mut Monitor,
    ) -> Result<Option<Self>, Halt> {
        let duplicates = DuplicateColumns::find(matrix)?;
        let matrix = duplicates.as_ref().map_or(matrix, |duplicates| &duplicates.matrix);
        let candidates = candidates(matrix, requested, method)?;
        let search = SystemSearch::start(matrix, candidates, limit, monitor)?;
        let most_threads = threads;
        Ok(search.map(|search| Self {
            method,
            duplicates,
            search,
            threads,
            most_threads,
            requested,
        }))
    }

    /// The first plan at any cost.
    pub fn of_kind(
        matrix: &Matrix,
        kind: LinearSolver,
        method: Method,
        threads: usize,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        let plan = Self::within(matrix, (kind, method), f64::INFINITY, threads, monitor)?;
        Ok(plan.expect("there is a candidate, and no limit"))
    }

    /// The predicted cost of [`Self::complete`]; zero if that would change nothing.
    pub fn cost_to_complete(&self) -> f64 {
        self.search.cost_ahead()
    }

    /// Looks for a cheaper system or order than that of the first plan.
    pub fn complete(&mut self, matrix: &Matrix, monitor: &mut Monitor) -> Result<(), Halt> {
        let matrix = self.duplicates.as_ref().map_or(matrix, |duplicates| &duplicates.matrix);
        self.search.complete(matrix, self.threads, monitor)
    }

    pub fn cost(&self) -> IterationCost {
        self.search.best.cost
    }

    pub(super) fn kind(&self) -> LinearSolver {
        let Partition { kept_cols, omitted_cols, .. } = self.search.best.partition;
        match self.requested {
            LinearSolver::Auto if kept_cols > 0 => LinearSolver::Augmented,
            LinearSolver::Auto if omitted_cols > 0 => LinearSolver::ShermanMorrison,
            LinearSolver::Auto => LinearSolver::NormalEquations,
            forced => forced,
        }
    }

    /// Allocates the factor, and says what it is.
    pub(super) fn build(
        self,
        matrix: &Matrix,
        monitor: &mut Monitor,
    ) -> Result<Box<dyn Kkt>, Halt> {
        let (kind, analysis) = (self.kind(), self.search.best);
        let (duplicates, threads) = (self.duplicates, self.most_threads);
        monitor.info.linear_solver = kind;
        monitor.info.factor_nonzeros = analysis.tree.nonzeros() as u64;
        monitor.log(format_args!(
            "Linear solver: {}, order {}, {} nonzeros and {:.1e} operations in the factor",
            kind.name(),
            analysis.partition.nodes,
            analysis.tree.nonzeros(),
            analysis.tree.flops(),
        ));
        let merged = duplicates.as_ref().map_or(matrix, |duplicates| &duplicates.matrix);
        let mut solver: Box<dyn Kkt> = match kind {
            LinearSolver::ShermanMorrison => {
                Box::new(ShermanMorrison::new(merged, analysis, threads, monitor)?)
            }
            _ => Box::new(CondensedSolver::new(merged, analysis, threads, monitor)?),
        };
        if let Some(duplicates) = duplicates {
            solver = Box::new(MergedColumnsSolver::new(duplicates, solver)?);
        }
        Ok(solver)
    }
}

/// The systems that `kind` allows. There is at least one.
fn candidates(matrix: &Matrix, kind: LinearSolver, method: Method) -> Result<Vec<Partition>> {
    let mut candidates = match (kind, method) {
        (LinearSolver::NormalEquations, _) => Vec::new(),
        (LinearSolver::Augmented, _) => augmented_candidates(matrix, true)?,
        (LinearSolver::Auto, Method::Standard) => augmented_candidates(matrix, false)?,
        (LinearSolver::Auto | LinearSolver::ShermanMorrison, _) => omitting_candidates(matrix)?,
    };
    if kind == LinearSolver::Auto || candidates.is_empty() {
        candidates.insert(0, Partition::normal(matrix)?);
    }
    Ok(candidates)
}
