//! What a solve returns.

use std::ffi::CStr;

use super::{ExactSolution, Problem, far_bounds};
use crate::options::Info;
use crate::support::{Result, Stop, memory};

/// How a solve ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Status {
    /// The model has not been solved since it last changed.
    #[default]
    NotSolved = 0,
    /// The solution passed the optimality check.
    Optimal = 1,
    /// A checked dual ray, or a pair of crossed bounds, shows that no point is feasible.
    Infeasible = 2,
    /// A feasible point and an improving ray passed their checks.
    Unbounded = 3,
    /// The iteration limit was reached.
    IterationLimit = 4,
    /// The time limit was reached.
    TimeLimit = 5,
    /// An interrupt or the progress callback stopped the solve.
    Interrupted = 6,
    /// No answer passed its check.
    NumericalTrouble = 7,
    /// The optimum, if there is one, is worse than the objective cut-off.
    ObjectiveCutoff = 8,
}

impl From<Stop> for Status {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::IterationLimit => Self::IterationLimit,
            Stop::TimeLimit => Self::TimeLimit,
            Stop::Interrupted => Self::Interrupted,
        }
    }
}

impl Status {
    pub(crate) const ALL: [Self; 9] = [
        Self::NotSolved,
        Self::Optimal,
        Self::Infeasible,
        Self::Unbounded,
        Self::IterationLimit,
        Self::TimeLimit,
        Self::Interrupted,
        Self::NumericalTrouble,
        Self::ObjectiveCutoff,
    ];

    /// The status in words.
    pub fn name(self) -> &'static str {
        self.c_name().to_str().expect("the names are ASCII")
    }

    pub(crate) fn c_name(self) -> &'static CStr {
        match self {
            Self::NotSolved => c"not solved",
            Self::Optimal => c"optimal",
            Self::Infeasible => c"infeasible",
            Self::Unbounded => c"unbounded",
            Self::IterationLimit => c"iteration limit",
            Self::TimeLimit => c"time limit",
            Self::Interrupted => c"interrupted",
            Self::NumericalTrouble => c"numerical trouble",
            Self::ObjectiveCutoff => c"objective cut-off",
        }
    }
}

/// The place of a column's value, or of a row's activity, in a basis.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BasisStatus {
    /// Nonbasic at its lower bound.
    Lower = 0,
    /// Basic.
    Basic = 1,
    /// Nonbasic at its upper bound.
    Upper = 2,
    /// Nonbasic at zero, for lack of a bound within ±10⁸.
    Free = 3,
}

impl BasisStatus {
    /// The status in a word.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lower => "lower",
            Self::Basic => "basic",
            Self::Upper => "upper",
            Self::Free => "free",
        }
    }

    /// The nearest status that these bounds allow.
    fn within(self, lower: f64, upper: f64) -> Self {
        match (self, lower.is_finite(), upper.is_finite()) {
            (Self::Basic, ..) => Self::Basic,
            (Self::Free, ..) if far_bounds::are_far(lower, upper) == [true; 2] => Self::Free,
            (Self::Upper, _, true) | (_, false, true) => Self::Upper,
            (_, true, _) => Self::Lower,
            (_, false, false) => Self::Free,
        }
    }
}

/// A basis. A complete one has as many basic entries as the model has rows.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Basis {
    /// One status for each column.
    pub cols: Vec<BasisStatus>,
    /// One status for each row.
    pub rows: Vec<BasisStatus>,
}

impl Basis {
    /// Moves each nonbasic status to a bound that exists.
    pub(crate) fn follow_bounds(&mut self, problem: &Problem) {
        for (statuses, (lower, upper)) in
            [(&mut self.cols, problem.col_bounds()), (&mut self.rows, problem.row_bounds())]
        {
            for ((status, &lower), &upper) in statuses.iter_mut().zip(lower).zip(upper) {
                *status = status.within(lower, upper);
            }
        }
    }

    /// Puts each fixed, nonbasic variable at the bound that its multiplier selects.
    pub(crate) fn follow_multipliers(&mut self, problem: &Problem, point: &Point) {
        for (statuses, (lower, upper), multipliers) in [
            (&mut self.cols, problem.col_bounds(), &point.z),
            (&mut self.rows, problem.row_bounds(), &point.y),
        ] {
            for (at, status) in statuses.iter_mut().enumerate() {
                if *status != BasisStatus::Basic && lower[at] == upper[at] {
                    let is_upper = multipliers[at] < 0.0;
                    *status = if is_upper { BasisStatus::Upper } else { BasisStatus::Lower };
                }
            }
        }
    }
}

/// Values and multipliers of the minimisation: sign·cost = A'y + z.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Point {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub z: Vec<f64>,
}

impl Point {
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            x: memory::copied(&self.x)?,
            y: memory::copied(&self.y)?,
            z: memory::copied(&self.z)?,
        })
    }

    /// Completes `x` and `y` with the reduced costs z = sign·cost − A'y.
    pub fn with_reduced_costs(problem: &Problem, x: Vec<f64>, y: Vec<f64>) -> Result<Self> {
        let sign = problem.sense.sign();
        let reduced = |col| sign * problem.cost[col] - problem.matrix.column_dot(col, &y);
        Ok(Self { z: memory::collected((0..problem.cols()).map(reduced))?, x, y })
    }
}

/// The answer of a solve. Multipliers satisfy cost = A'y + z for either sense.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// How the solve ended.
    pub status: Status,
    /// The cause, when presolve or a pair of crossed bounds decided the status, and advice after
    /// numerical trouble; otherwise empty.
    pub message: String,
    /// The objective at `primal`.
    pub objective: Option<f64>,
    /// x: the optimum, a feasible point of an unbounded model, or the point where a solve stopped.
    pub primal: Option<Vec<f64>>,
    /// Ax.
    pub row_activity: Option<Vec<f64>>,
    /// y.
    pub row_duals: Option<Vec<f64>>,
    /// z.
    pub reduced_costs: Option<Vec<f64>>,
    /// The proof of infeasibility: with z = −A'y, positive entries of y and z select lower bounds
    /// and negative ones upper bounds, and the selected products sum to a positive number.
    pub dual_ray: Option<Vec<f64>>,
    /// The proof of unboundedness: a direction that improves the objective and meets no bound.
    pub primal_ray: Option<Vec<f64>>,
    /// The same in rational numbers, if the option `exact` is on and the status claims something.
    pub exact: Option<ExactSolution>,
    /// Counts and residuals.
    pub info: Info,
}
