//! The vectors that iterations work in, and the steps that both methods take with them.

use super::State;
use super::cycle_detector::CycleDetector;
use super::index::{IndexedVector, Position, Row, Variable};
use super::log::IterationLog;
use super::pivot_row::PivotRow;
use super::pricing_queue::PricingQueue;

use crate::options::Monitor;
use crate::support::random::Random;
use crate::support::{Result, Stop, memory};

/// The two computations of a pivot may differ by this much, relatively, before the factors count as
/// inaccurate; and by this much before fresh factors reject the pivot. The first means that over
/// half the digits are lost, and the second that three are left.
const PIVOT_DISAGREEMENT: (f64, f64) = (1e-7, 1e-3);

/// What to do with a pivot, after comparing its value in the column with that in the row.
pub enum PivotCheck {
    Accept,
    Refactorise,
    Reject,
}

impl PivotCheck {
    /// Judges a pivot by its value in the solved column, and in the solved row.
    #[inline]
    pub fn of(state: &State, in_column: f64, in_row: f64) -> Self {
        let error = (in_column - in_row).abs() / in_column.abs().min(in_row.abs());
        match state.basis.factors().updates() {
            _ if error <= PIVOT_DISAGREEMENT.0 => Self::Accept,
            0 if error <= PIVOT_DISAGREEMENT.1 => Self::Accept,
            0 => Self::Reject,
            _ => Self::Refactorise,
        }
    }
}

/// Allocated once; iterations only borrow it.
pub struct Workspace {
    /// B⁻¹a for the entering column, by position.
    pub column: IndexedVector<Position>,
    /// The leaving row of B⁻¹, by row.
    pub row: IndexedVector<Row>,
    /// That row times [A −I].
    pub pivot_row: PivotRow,
    /// B⁻¹ times `row`, for the edge weights.
    pub(super) edge: IndexedVector<Position>,
    /// B⁻¹ times the bound flips.
    pub(super) flips: IndexedVector<Position>,
    /// The candidates of the primal ratio test.
    pub(super) blocking: Vec<Position>,
    pub(super) queue: PricingQueue,
    pub(super) random: Random,
    pub(super) log: IterationLog,
    cycle_detector: CycleDetector,
}

impl Workspace {
    pub fn new(state: &State) -> Result<Self> {
        let vector = || IndexedVector::new(state.lp.rows());
        Ok(Self {
            column: vector()?,
            row: IndexedVector::new(state.lp.rows())?,
            edge: vector()?,
            flips: vector()?,
            pivot_row: PivotRow::new(&state.lp)?,
            blocking: memory::with_capacity(state.lp.rows())?,
            queue: PricingQueue::default(),
            random: Random::default(),
            log: IterationLog::default(),
            cycle_detector: CycleDetector::default(),
        })
    }

    pub(super) fn begin(&mut self, state: &State, monitor: &mut Monitor) {
        self.cycle_detector = CycleDetector::new(state, monitor.info.simplex_iterations);
        self.log.begin(state, monitor);
    }

    /// Called after each refresh. Reports progress, and returns whether the method may go on.
    pub(super) fn report(&mut self, state: &State, monitor: &mut Monitor) -> Result<bool, Stop> {
        self.log.write_line_if_due(state, monitor);
        if monitor.is_watched() {
            monitor.set_objective(state.caller_objective());
        }
        monitor.poll()?;
        Ok(!self.cycle_detector.is_cycling(state, monitor.info.simplex_iterations))
    }

    /// Solves for the row of the tableau at `position`.
    #[inline]
    pub fn compute_pivot_row(&mut self, state: &mut State, position: Position) -> Result<()> {
        state.basis.solve_leaving(position, &mut self.row);
        self.pivot_row.compute(&state.lp, &state.basis, &self.row)
    }

    /// Solves for the column of the tableau of `entering`.
    #[inline]
    pub fn compute_column(&mut self, state: &mut State, entering: Variable) {
        state.basis.solve_entering(&state.lp, entering, &mut self.column);
    }

    /// Judges a pivot by its value in the solved column, and `in_row`.
    #[inline]
    pub fn check_pivot(&self, state: &State, position: Position, in_row: f64) -> PivotCheck {
        PivotCheck::of(state, self.column.get(position), in_row)
    }
}

/// Whether another iteration may begin. Reading the clock in each would show on sparse models.
#[inline]
pub fn check_limits(monitor: &mut Monitor) -> Result<(), Stop> {
    monitor.allow_iteration(monitor.info.simplex_iterations)?;
    if monitor.info.simplex_iterations.is_multiple_of(8) { monitor.poll() } else { Ok(()) }
}
