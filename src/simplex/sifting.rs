//! Sifting, for problems with far more columns than rows (Bixby et al., 1992).
//!
//! Most such columns never leave their bound of zero, yet every iteration would price them. So the
//! simplex works on a few; the multipliers of its optimum then price all the others
//! once, and the most promising join, until none can improve.

use std::collections::BinaryHeap;

use super::{KeptIndices, Method, Outcome, Simplex, SwitchTest};
use crate::model::{Basis, BasisStatus, MatrixBuilder, Problem};
use crate::options::{Monitor, Options};
use crate::support::{Halt, Result, memory};

/// Sifting pays when this many columns for each row, and this many in all, may be left out. Tuned
/// on generated wide models.
const WIDENESS: (usize, usize) = (20, 4000);
/// This many in all are enough if they are not boxed, so that no bound flip can move them. Tuned on
/// generated wide models.
const FEWEST_UNBOXED: usize = 500;
/// Each row brings in its cheapest columns at the start, in all up to one in this many of the
/// columns. Tuned on generated wide models.
const FIRST_SHARE: usize = 6;
/// A start with fewer columns than this for each row gets as many more, evenly spaced. Tuned on
/// generated wide models.
const SAMPLE_PER_ROW: usize = 4;
/// The columns that are added in a round: this many for each row, and this many more. Tuned on
/// generated wide models.
const ADDED_PER_ROUND: (usize, usize) = (2, 100);
/// Sifting is given up after this many iterations for each row. A safeguard, at over ten times the
/// usual count.
const MOST_ITERATIONS_PER_ROW: u64 = 40;
/// Sifting is also given up once this many added columns for each row have left zero. At most one
/// is basic, so the others have flipped, which the dual method does for many columns in one
/// iteration.
const MOST_AWAY_PER_ROW: usize = 2;
/// Or after this many rounds whose columns are infeasible. Where more are needed, a feasible point
/// needs a large part of all columns.
const MOST_INFEASIBLE_ROUNDS: u32 = 6;

/// The way a column would move from a bound of zero, if it is likely to stay there.
fn direction_from_zero(problem: &Problem, col: usize) -> Option<f64> {
    let (lower, upper) = (problem.col_lower[col], problem.col_upper[col]);
    let direction = if lower == 0.0 {
        1.0
    } else if upper == 0.0 {
        -1.0
    } else {
        return None;
    };
    let wants_other_bound =
        direction * problem.sense.sign() * problem.cost[col] < 0.0 && (upper - lower).is_finite();
    (!wants_other_bound).then_some(direction)
}

pub fn is_wide(problem: &Problem) -> bool {
    let by_rows = WIDENESS.0 * problem.rows();
    let excludable = (0..problem.cols()).filter(|&col| direction_from_zero(problem, col).is_some());
    let is_unboxed = |&col: &usize| (problem.col_upper[col] - problem.col_lower[col]).is_infinite();
    problem.cols() >= by_rows.max(FEWEST_UNBOXED)
        && (excludable.clone().count() >= by_rows.max(WIDENESS.1)
            || excludable.filter(is_unboxed).count() >= by_rows.max(FEWEST_UNBOXED))
}

/// How the work on a smaller form of the problem has ended.
pub enum StartingBasis {
    /// It is optimal, as far as that form can tell.
    Optimal(Basis),
    Basis(Basis),
    Scratch,
    /// The switch test has stopped it.
    Switched,
}

impl StartingBasis {
    pub(super) fn at(basis: Basis, is_optimal: bool) -> Self {
        if is_optimal { Self::Optimal(basis) } else { Self::Basis(basis) }
    }
}

/// The basis where sifting ends, or is stopped. There is none if it does not suit the problem.
/// While the columns are infeasible, the dual ray prices the others in place of the multipliers.
pub fn sift(
    problem: &Problem,
    options: &Options,
    mut switch_test: Option<&mut SwitchTest>,
    monitor: &mut Monitor,
) -> Result<StartingBasis> {
    let mut working_set = WorkingSet::new(problem)?;
    let mut working = working_set.working_problem()?;
    let mut simplex = Simplex::new(&working, None, options)?;
    let (mut method, rows) = (Method::Dual, problem.rows());
    let mut infeasible_rounds = 0;
    let last_iteration =
        monitor.info.simplex_iterations + MOST_ITERATIONS_PER_ROW * (rows as u64 + 10);
    loop {
        monitor.log(format_args!("Sifting: {} of {} columns", working.cols(), problem.cols()));
        simplex.ignore_cutoff();
        let before = monitor.info.simplex_iterations;
        let outcome = simplex.solve(method, switch_test.as_deref_mut(), monitor);
        let is_optimal = matches!(outcome, Ok(Outcome::Optimal));
        let has_added = match outcome {
            // The columns that were added last gain nothing that the simplex can tell from noise.
            Ok(Outcome::Optimal)
                if method == Method::Primal && monitor.info.simplex_iterations == before =>
            {
                false
            }
            Ok(Outcome::Optimal) => {
                method = Method::Primal;
                let (point, tolerance) = (simplex.point()?, simplex.state.tolerance.dual);
                if working_set.added_away_from_zero(&point.x) > MOST_AWAY_PER_ROW * rows {
                    return Ok(StartingBasis::Scratch);
                }
                working_set.add_attractive_columns(&point.y, problem.sense.sign(), tolerance)?
            }
            Ok(Outcome::Infeasible(ray)) => {
                infeasible_rounds += 1;
                if infeasible_rounds > MOST_INFEASIBLE_ROUNDS
                    || !working_set.add_attractive_columns(&ray, 0.0, 0.0)?
                {
                    return Ok(StartingBasis::Scratch);
                }
                true
            }
            Ok(Outcome::Switched) => return Ok(StartingBasis::Switched),
            Err(Halt::Error(error)) => return Err(error),
            _ => false,
        };
        if !has_added {
            return Ok(StartingBasis::at(working_set.whole_basis(simplex.basis()?)?, is_optimal));
        }
        if monitor.info.simplex_iterations > last_iteration {
            return Ok(StartingBasis::Scratch);
        }
        let kept = KeptIndices::all(rows, working.cols())?;
        working = working_set.working_problem()?;
        simplex.follow_edits(&working, Some(&kept), options)?;
    }
}

struct WorkingSet<'a> {
    problem: &'a Problem,
    /// The columns that the simplex has, in its order.
    working: Vec<usize>,
    /// How many of them it started with.
    first: usize,
    /// For each column that is left out, the way it would move; zero for the others.
    excluded: Vec<f64>,
}

impl<'a> WorkingSet<'a> {
    /// Starts with the columns that cannot be left out, and the cheapest ones of each row.
    fn new(problem: &'a Problem) -> Result<Self> {
        let directions =
            (0..problem.cols()).map(|col| direction_from_zero(problem, col).unwrap_or(0.0));
        let mut excluded = memory::collected(directions)?;
        let per_row = problem.cols() / problem.rows().max(1) / FIRST_SHARE;
        // For each row a heap with its most expensive column on top.
        memory::ensure(32 * per_row.max(4) * problem.rows())?;
        let mut cheapest = memory::filled(BinaryHeap::new(), problem.rows())?;
        for (col, &direction) in excluded.iter().enumerate().filter(|entry| *entry.1 != 0.0) {
            let entries = problem.matrix.entries(col);
            let size: f64 = entries.clone().map(|entry| entry.1.abs()).sum();
            let price = direction * problem.sense.sign() * problem.cost[col] / size;
            let key = (ordered(price), col);
            for (row, _) in entries {
                let heap = &mut cheapest[row];
                if heap.len() < per_row {
                    heap.push(key);
                } else if let Some(mut dearest) = heap.peek_mut()
                    && key.0 < dearest.0
                {
                    *dearest = key;
                }
            }
        }
        cheapest.iter().flatten().for_each(|&(_, col)| excluded[col] = 0.0);
        // Dense rows all bring the same few, and the columns that gain most next tend to be alike.
        let sample = SAMPLE_PER_ROW * problem.rows().max(1);
        if excluded.iter().filter(|&&direction| direction == 0.0).count() < sample {
            excluded
                .iter_mut()
                .step_by(problem.cols() / sample)
                .for_each(|direction| *direction = 0.0);
        }
        let working = memory::collected((0..problem.cols()).filter(|&col| excluded[col] == 0.0))?;
        Ok(Self { problem, first: working.len(), working, excluded })
    }

    /// How many of the columns that joined later are not zero in `x`.
    fn added_away_from_zero(&self, x: &[f64]) -> usize {
        x[self.first..].iter().filter(|&&value| value != 0.0).count()
    }

    /// Adds the columns with the most attractive reduced costs, for the costs times `cost_weight`.
    /// Returns whether there are any.
    fn add_attractive_columns(
        &mut self,
        y: &[f64],
        cost_weight: f64,
        tolerance: f64,
    ) -> Result<bool> {
        let Problem { matrix, cost, .. } = self.problem;
        let mut gains = Vec::new();
        for (col, &direction) in self.excluded.iter().enumerate().filter(|entry| *entry.1 != 0.0) {
            let gain = direction * (matrix.column_dot(col, y) - cost_weight * cost[col]);
            if gain > tolerance {
                memory::push(&mut gains, (gain / (1 + matrix.entries(col).len()) as f64, col))?;
            }
        }
        let most = ADDED_PER_ROUND.0 * matrix.rows() + ADDED_PER_ROUND.1;
        if gains.len() > most {
            gains.select_nth_unstable_by(most, |a, b| b.0.total_cmp(&a.0));
            gains.truncate(most);
        }
        for &(_, col) in &gains {
            self.excluded[col] = 0.0;
            self.working.push(col);
        }
        Ok(!gains.is_empty())
    }

    fn working_problem(&self) -> Result<Problem> {
        let problem = self.problem;
        let mut matrix = MatrixBuilder::with_capacity(self.working.len(), 0)?;
        for &col in &self.working {
            problem.matrix.entries(col).try_for_each(|(row, value)| matrix.push(row, value))?;
            matrix.end_column()?;
        }
        let picked =
            |values: &[f64]| memory::collected(self.working.iter().map(|&col| values[col]));
        Ok(Problem {
            matrix: matrix.finish(problem.rows()),
            cost: picked(&problem.cost)?,
            col_lower: picked(&problem.col_lower)?,
            col_upper: picked(&problem.col_upper)?,
            row_lower: memory::copied(&problem.row_lower)?,
            row_upper: memory::copied(&problem.row_upper)?,
            sense: problem.sense,
            offset: problem.offset,
            ..Problem::default()
        })
    }

    fn whole_basis(&self, basis: Basis) -> Result<Basis> {
        let at_zero = |&direction: &f64| {
            if direction < 0.0 { BasisStatus::Upper } else { BasisStatus::Lower }
        };
        let mut cols = memory::collected(self.excluded.iter().map(at_zero))?;
        self.working.iter().zip(basis.cols).for_each(|(&col, status)| cols[col] = status);
        Ok(Basis { cols, rows: basis.rows })
    }
}

/// An integer that orders like the number.
fn ordered(value: f64) -> i64 {
    let bits = value.to_bits() as i64;
    if bits < 0 { bits ^ i64::MAX } else { bits }
}
