//! The dual and the primal pushes. They update the point and never compute it afresh, so its small
//! residuals stay as small as they came.

use crate::linalg::SparseVector;
use crate::options::Monitor;
use crate::simplex::index::{IndexedVector, Position, Row, Variable};
use crate::simplex::{
    Blocking, Direction, DualRatioTest, PivotCheck, State, Update, Workspace, primal_ratio_test,
};
use crate::support::cost_model::method::SOLVES_PER_PIVOT;
use crate::support::cost_model::solve::share_of_dense;
use crate::support::{Halt, Result, memory};

/// Smaller entries do not block a push, after scaling: a clean-up iteration costs less than an
/// ill-conditioned basis. It is ten times the dual simplex's.
const SMALLEST_PIVOT: f64 = 1e-6;
/// A pivot of this share of the largest entry of its solve, and of one, is taken without computing
/// it a second way. The solve would have to lose twelve digits for it to be noise.
const TRUSTED_PIVOT: f64 = 1e-4;
/// Updates are in product form once the rows of B⁻¹ are this many times as dense as the solved
/// columns. A quarter of it was a third slower on MIPLIB relaxations.
const PRODUCT_FORM_DENSITY_RATIO: f64 = 2.0;

/// The clock and the cost are looked at after this many pushes, which makes that negligible.
const BATCH: usize = 64;
/// Seconds between lines of the log: the pace of a reader.
const SECONDS_BETWEEN_LINES: f64 = 1.0;

/// Brings the reduced cost of every basic variable to zero, or that variable out of the basis.
/// Returns the number of pushes.
pub fn push_duals(
    state: &mut State,
    work: &mut Workspace,
    monitor: &mut Monitor,
) -> Result<u64, Halt> {
    let basic = state.basis.variables();
    let mut pending =
        memory::collected(basic.filter(|&variable| state.duals.reduced(variable) != 0.0))?;
    pending.sort_unstable_by(|&a, &b| {
        state.duals.reduced(b).abs().total_cmp(&state.duals.reduced(a).abs())
    });
    let mut ratio_test = DualRatioTest::default();
    let mut log = PushLog::new("dual", pending.len(), monitor);
    for batch in pending.chunks(BATCH) {
        push_each(state, work, batch, monitor, |state, work, variable| {
            push_dual(state, work, variable, &mut ratio_test)
        })?;
        log.add(batch.len(), monitor);
    }
    Ok(pending.len() as u64)
}

/// The predicted cost of the primal pushes so far, and of those that are left.
#[derive(Clone, Copy)]
pub struct PushCost {
    pub spent: f64,
    pub ahead: f64,
}

/// Brings every nonbasic variable to a bound, or into the basis. Returns the number of pushes, or
/// `None` once `should_stop` prefers something else to those that are left.
pub fn push_primals(
    state: &mut State,
    work: &mut Workspace,
    should_stop: &mut dyn FnMut(PushCost, &mut Monitor) -> Result<bool, Halt>,
    monitor: &mut Monitor,
) -> Result<Option<u64>, Halt> {
    let variables = state.lp.all_variables();
    let pending =
        memory::collected(variables.filter(|&at| state.primal.direction(at) == Direction::BOTH))?;
    let mut log = PushLog::new("primal", pending.len(), monitor);
    let (mut pivots, mut spent) = (0, 0.0);
    for batch in pending.chunks(BATCH) {
        push_each(state, work, batch, monitor, push_primal)?;
        log.add(batch.len(), monitor);
        pivots += batch.iter().filter(|&&variable| state.basis.contains(variable)).count();
        let solves = 1.0 + SOLVES_PER_PIVOT * pivots as f64 / log.done as f64;
        let solve =
            share_of_dense(work.column.density()) * state.basis.factors().dense_solve_work();
        spent += solves * solve * batch.len() as f64;
        let ahead = solves * solve * (log.count - log.done) as f64;
        if should_stop(PushCost { spent, ahead }, monitor)? {
            return Ok(None);
        }
    }
    if state.basis.factors().is_in_product_form() {
        state.invalidate();
    }
    // These are the variables whose pivots were rejected.
    for variable in pending {
        if state.primal.direction(variable) == Direction::BOTH {
            state.primal.place_near(variable, state.primal.nonbasic(variable));
        }
    }
    Ok(Some(log.count as u64))
}

/// Logs the progress of a long run of pushes.
#[derive(Clone, Copy)]
struct PushLog {
    kind: &'static str,
    count: usize,
    done: usize,
    last_line: f64,
}

impl PushLog {
    fn new(kind: &'static str, count: usize, monitor: &Monitor) -> Self {
        Self { kind, count, done: 0, last_line: monitor.elapsed() }
    }

    fn add(&mut self, pushes: usize, monitor: &mut Monitor) {
        self.done += pushes;
        let (Self { kind, count, done, .. }, now) = (*self, monitor.elapsed());
        if now >= self.last_line + SECONDS_BETWEEN_LINES {
            self.last_line = now;
            monitor.log(format_args!("Crossover: {done} of {count} {kind} pushes, at {now:.3} s"));
        }
    }
}

fn push_each(
    state: &mut State,
    work: &mut Workspace,
    variables: &[Variable],
    monitor: &mut Monitor,
    mut push: impl FnMut(&mut State, &mut Workspace, Variable) -> Result<PivotCheck>,
) -> Result<(), Halt> {
    for &variable in variables {
        monitor.poll()?;
        loop {
            if state.basis.is_stale() {
                refactorise(state, monitor)?;
            }
            match push(state, work, variable)? {
                PivotCheck::Refactorise => state.invalidate(),
                PivotCheck::Accept | PivotCheck::Reject => break,
            }
        }
    }
    Ok(())
}

fn refactorise(state: &mut State, monitor: &mut Monitor) -> Result<(), Halt> {
    if state.factorise_and_repair(0.0, &mut || monitor.poll())? != (0, 0) {
        state.refine_values();
    }
    Ok(())
}

fn push_dual(
    state: &mut State,
    work: &mut Workspace,
    leaving: Variable,
    test: &mut DualRatioTest,
) -> Result<PivotCheck> {
    let Some(position) = state.basis.position(leaving) else { return Ok(PivotCheck::Reject) };
    let reduced = state.duals.reduced(leaving);
    work.compute_pivot_row(state, position)?;
    let Some(entering) =
        test.choose_without_flips(state, &work.pivot_row, reduced, SMALLEST_PIVOT)?
    else {
        state.duals.take_step(&mut work.pivot_row, reduced);
        return Ok(PivotCheck::Accept);
    };
    let pivot = if is_trusted(entering.pivot, &work.row) {
        state.basis.prepare_entering(&state.lp, entering.variable);
        entering.pivot
    } else {
        work.compute_column(state, entering.variable);
        match work.check_pivot(state, position, entering.pivot) {
            PivotCheck::Accept => work.column.get(position),
            check => return Ok(check),
        }
    };
    let step = state.duals.reduced(entering.variable) / entering.pivot;
    state.duals.take_step(&mut work.pivot_row, if step * reduced > 0.0 { step } else { 0.0 });
    let value = state.primal.basic(position).value;
    state.exchange(position, entering.variable, 0.0, Update::ForrestTomlin { pivot })?;
    state.primal.place_near(leaving, value);
    Ok(PivotCheck::Accept)
}

fn is_trusted(pivot: f64, solved: &SparseVector) -> bool {
    pivot.abs() >= TRUSTED_PIVOT * solved.norm_inf().max(1.0)
}

/// The update for an exchange of `entering`, whose column has been solved for, or why there is
/// none. The row of B⁻¹ is solved for only if that is cheap, or to confirm a small pivot.
fn update_for<'w>(
    state: &mut State,
    column: &'w IndexedVector<Position>,
    row: &mut IndexedVector<Row>,
    position: Position,
    entering: Variable,
) -> Result<Update<'w>, PivotCheck> {
    let (pivot, has_etas) = (column.get(position), state.basis.factors().is_in_product_form());
    let row_is_dense = row.density() > PRODUCT_FORM_DENSITY_RATIO * column.density();
    if (has_etas || row_is_dense) && is_trusted(pivot, column) {
        return Ok(Update::ProductForm { column });
    }
    if has_etas {
        return Err(PivotCheck::Refactorise);
    }
    state.basis.solve_leaving(position, row);
    let in_row = state.lp.columns.dot(entering.index(), row.values());
    match PivotCheck::of(state, pivot, in_row) {
        PivotCheck::Accept => Ok(Update::ForrestTomlin { pivot }),
        check => Err(check),
    }
}

fn push_primal(state: &mut State, work: &mut Workspace, moving: Variable) -> Result<PivotCheck> {
    if state.basis.contains(moving) {
        return Ok(PivotCheck::Reject);
    }
    work.compute_column(state, moving);
    let value = state.primal.nonbasic(moving);
    let (lower, upper) = state.primal.bounds(moving);
    let nearer = if upper - value < value - lower { 1.0 } else { -1.0 };
    // Only a free variable can meet nothing; it tries the other way.
    for sign in [nearer, -nearer] {
        match primal_ratio_test(state, work, moving, sign, SMALLEST_PIVOT) {
            Blocking::Nothing => continue,
            Blocking::OwnBound { step } => {
                state.primal.take_step(&work.column, sign * step);
                state.primal.place(moving, sign > 0.0);
            }
            Blocking::Basic { position, step } => {
                let (change, pivot) = (sign * step.max(0.0), work.column.get(position));
                let update = match update_for(state, &work.column, &mut work.row, position, moving)
                {
                    Ok(update) => update,
                    Err(check) => return Ok(check),
                };
                state.primal.take_step(&work.column, change);
                let leaving = state.exchange(position, moving, change, update)?;
                state.primal.place(leaving, sign * pivot < 0.0);
            }
        }
        return Ok(PivotCheck::Accept);
    }
    state.primal.take_step(&work.column, -value);
    state.primal.place(moving, false);
    Ok(PivotCheck::Accept)
}
