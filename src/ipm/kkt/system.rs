//! The solver of one run: conjugate gradients while they are cheaper than a factorisation, then the
//! factor with refinement, and a more stable way of solving when refinement fails.

use super::analysis::IterationCost;
use super::conjugate_gradients::{self, ConjugateGradients};
use super::plan::KktPlan;
use super::refinement::{Refinement, ResidualNorms, UnregularisedSystem};
use super::regularisation::Regularisation;
use super::{Accuracy, Kkt, KktVector, KktVectorMut};
use crate::ipm::Method;
use crate::ipm::standard_form::StandardForm;
use crate::model::Matrix;
use crate::options::{LinearSolver, Monitor};
use crate::support::poller::Poller;
use crate::support::thread_pool::{ThreadPool, usable_threads};
use crate::support::{Halt, Result, memory};

/// Sherman–Morrison is replaced once a solve leaves this multiple of the accuracy asked for, or
/// refinement cannot reach that accuracy. Tuned on the benchmark models.
const FALLBACK_ERROR: f64 = 100.0;
/// A solve has failed when refinement leaves this multiple of the accuracy asked for,
/// unless so much was asked for that the residual is still negligible. Tuned on the benchmark
/// models.
const FAILED_ERROR: f64 = 3.0;
const NEGLIGIBLE_RESIDUAL: f64 = 1e-9;
/// Stability is worth iterations this many times as costly. This is a policy, not tuned.
const AFFORDABLE_SLOWDOWN: f64 = 4.0;
/// The normal equations replace the augmented system only after so many adjustments of its
/// regularisation, which cost no analysis. Tuned on the Netlib models and their duals.
const ADJUSTMENTS_BEFORE_FALLBACK: u32 = 2;
/// A step along a direction with this multiple of the allowed error would undo many iterations, so
/// one iterate may then have several adjustments: enough to cross the range of ρ.
const RUINOUS_ERROR: f64 = 100.0;
const MOST_ADJUSTMENTS_AT_ONCE: u32 = 4;
/// An error is put down to the regularisation if that explains this share of it. The two causes
/// usually differ by orders of magnitude, so the value matters little.
const BIAS_SHARE: f64 = 0.3;

/// Conjugate gradients may spend this multiple of the predicted cost of an iteration with the
/// factor. It exceeds one because that prediction takes the products at their peak speed. Tuned on
/// covering models and MIPLIB relaxations.
const CG_BUDGET: f64 = 1.5;
/// They are tried if that buys this many of their iterations. The first few directions take 10 to
/// 100.
const MIN_CG_BUDGET: f64 = 170.0;
/// Their count about doubles from one iterate to the next, so beyond this share of the budget the
/// next would be wasted.
const CG_BUDGET_NEARLY_USED: f64 = 0.7;
/// The share of the allowed error that they may leave. The rest is for the regularisation.
const CG_ERROR_SHARE: f64 = 0.5;

/// Conjugate gradients, and what they may spend on one interior-point iteration.
struct IterativePhase {
    solver: ConjugateGradients,
    budget: usize,
    /// What the last iterate was given, and what those before it have used.
    last_budget: usize,
    earlier_iterations: usize,
}

/// A linear solver with refinement and fall-backs.
pub struct KktSystem {
    /// The regularised D to be factored, and the δ that suits each row at the iterate.
    pub diagonal: Vec<f64>,
    pub row_diagonal: Vec<f64>,
    /// Started with the first factorisation.
    pub pool: ThreadPool,
    regularisation: Regularisation,
    /// How often the regularisation has been adjusted: in all, and at this iterate.
    adjustments: u32,
    pub(super) adjustments_here: u32,
    kind: LinearSolver,
    solver: Box<dyn Kkt>,
    iterative: Option<IterativePhase>,
    refinement: Refinement,
    /// The option `linear_solver`, and the cost of the solver that was chosen for it.
    requested: LinearSolver,
    pub planned_cost: IterationCost,
    factor_nonzeros: u64,
    threads: usize,
    /// Whether the normal equations may still replace the augmented system.
    may_use_normal_equations: bool,
}

impl KktSystem {
    /// Allocates the factor of `plan`.
    pub fn new(plan: KktPlan, matrix: &Matrix, monitor: &mut Monitor) -> Result<Self, Halt> {
        let KktPlan { threads, requested, method, .. } = plan;
        let automatic = requested == LinearSolver::Auto;
        let (kind, cost) = (plan.kind(), plan.cost());
        let budget = CG_BUDGET * cost.iteration() / conjugate_gradients::iteration_cost(matrix);
        let iterates = automatic && method == Method::Standard && budget >= MIN_CG_BUDGET;
        let mut system = Self {
            diagonal: memory::filled(0.0, matrix.cols())?,
            row_diagonal: memory::filled(0.0, matrix.rows())?,
            pool: ThreadPool::default(),
            regularisation: Regularisation::new(kind, matrix)?,
            adjustments_here: 0,
            adjustments: 0,
            kind,
            solver: plan.build(matrix, monitor)?,
            iterative: None,
            refinement: Refinement::default(),
            requested,
            planned_cost: cost,
            factor_nonzeros: monitor.info.factor_nonzeros,
            threads,
            may_use_normal_equations: automatic,
        };
        if iterates {
            monitor.log(format_args!("Starting with conjugate gradients in place of the factor"));
            let (solver, budget) = (ConjugateGradients::new(matrix)?, budget as usize);
            system.iterative =
                Some(IterativePhase { solver, budget, last_budget: 0, earlier_iterations: 0 });
        }
        Ok(system)
    }

    /// Whether it was chosen under this value of the option `linear_solver`.
    pub fn was_planned_for(&self, requested: LinearSolver) -> bool {
        self.requested == requested
    }

    /// The next factorisation starts them again.
    pub fn end_threads(&mut self) {
        self.pool = ThreadPool::default();
    }

    /// Joins a new solve, which may use so many `threads`.
    pub fn resume(&mut self, threads: usize, monitor: &mut Monitor) {
        self.threads = threads;
        (monitor.info.linear_solver, monitor.info.factor_nonzeros) =
            (self.kind, self.factor_nonzeros);
    }

    /// Whether each solve is a run of conjugate gradients.
    pub fn is_iterative(&self) -> bool {
        self.iterative.is_some()
    }

    /// Prepares for the solves of an iterate, once the diagonals are set.
    pub fn factor(&mut self, form: &StandardForm, monitor: &mut Monitor) -> Result<(), Halt> {
        self.adjustments_here = 0;
        if self.kind != LinearSolver::Augmented {
            self.row_diagonal.fill(0.0);
        }
        self.refactor(form, monitor)
    }

    fn refactor(&mut self, form: &StandardForm, monitor: &mut Monitor) -> Result<(), Halt> {
        if self.pool.threads() == 1 {
            let useful = self.solver.useful_threads().max(form.columns.useful_threads());
            self.pool = ThreadPool::start(usable_threads(self.threads, useful));
        }
        let diagonal = self.regularisation.apply(&self.diagonal, &self.row_diagonal);
        let Some(phase) = &mut self.iterative else {
            return self.solver.factor(&form.matrix, diagonal, &mut self.pool, monitor);
        };
        let used = phase.last_budget - phase.solver.iterations_left();
        if used as f64 > CG_BUDGET_NEARLY_USED * phase.budget as f64 {
            return self.require_factor(form, monitor);
        }
        phase.earlier_iterations += used;
        phase.last_budget = phase.budget;
        phase.solver.set_diagonal(&form.matrix, diagonal, phase.budget);
        Ok(())
    }

    /// Ends the conjugate gradients, if they are in use, and factors.
    pub fn require_factor(
        &mut self,
        form: &StandardForm,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        let Some(phase) = self.iterative.take() else { return Ok(()) };
        monitor.log(format_args!(
            "Factoring from here on, after {} iterations of conjugate gradients",
            phase.earlier_iterations + phase.last_budget - phase.solver.iterations_left()
        ));
        self.refactor(form, monitor)
    }

    /// Solves the regularised system: to `accuracy` by conjugate gradients, or else by the factor.
    pub fn solve(
        &mut self,
        form: &StandardForm,
        rhs: KktVector,
        mut solution: KktVectorMut,
        accuracy: Accuracy,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        if let Some(IterativePhase { solver, .. }) = &mut self.iterative {
            let (pool, poller) = (&mut self.pool, &mut Poller::new(monitor.control()));
            let accuracy = Accuracy {
                cols: CG_ERROR_SHARE * accuracy.cols,
                rows: CG_ERROR_SHARE * accuracy.rows,
            };
            if solver.solve(&form.matrix, rhs, solution.reborrow(), accuracy, pool, poller)? {
                return Ok(());
            }
        }
        self.solve_by_factor(form, rhs, solution, monitor)
    }

    /// Solves the regularised system by the factor.
    pub fn solve_by_factor(
        &mut self,
        form: &StandardForm,
        rhs: KktVector,
        solution: KktVectorMut,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        self.require_factor(form, monitor)?;
        self.solver.solve(&form.matrix, rhs, solution, &mut self.pool);
        Ok(())
    }

    /// Brings a solution to `accuracy`, as far as it can, on the system whose D is `diagonal`.
    /// Returns whether that took any work.
    pub fn refine(
        &mut self,
        form: &StandardForm,
        diagonal: &[f64],
        rhs: KktVector,
        mut solution: KktVectorMut,
        accuracy: Accuracy,
        monitor: &mut Monitor,
    ) -> Result<bool, Halt> {
        if self.is_iterative() {
            return Ok(false);
        }
        let exact = UnregularisedSystem { form, diagonal, accuracy };
        let mut worked = false;
        loop {
            let Self { refinement, solver, pool, .. } = self;
            let errors =
                refinement.run(&mut **solver, exact, rhs, solution.reborrow(), pool, monitor)?;
            worked |= errors.before > 1.0;
            let bias =
                |system: &Self| system.regularisation.bias(exact, &solution, errors.is_in_rows);
            if !self.improve_stability(&form.matrix, errors, bias, accuracy, monitor)? {
                return Ok(worked);
            }
            self.refactor(form, monitor)?;
            self.solve_by_factor(form, rhs, solution.reborrow(), monitor)?;
        }
    }

    /// Turns to a more stable way of solving if `errors` call for one and one is left.
    pub(super) fn improve_stability(
        &mut self,
        matrix: &Matrix,
        errors: ResidualNorms,
        bias: impl Fn(&Self) -> f64,
        accuracy: Accuracy,
        monitor: &mut Monitor,
    ) -> Result<bool, Halt> {
        let failed =
            errors.after > FAILED_ERROR.max(NEGLIGIBLE_RESIDUAL / accuracy.cols.max(accuracy.rows));
        let is_sound = errors.before <= FALLBACK_ERROR && errors.after <= 1.0;
        let allowed = if errors.after > RUINOUS_ERROR { MOST_ADJUSTMENTS_AT_ONCE } else { 1 };
        let successor = match self.kind {
            LinearSolver::ShermanMorrison if !is_sound => {
                self.end_threads();
                let (kind, method) = (LinearSolver::Augmented, Method::Standard);
                Some(KktPlan::of_kind(matrix, kind, method, self.threads, monitor)?)
            }
            LinearSolver::ShermanMorrison => None,
            _ if !failed || self.adjustments_here >= allowed => None,
            kind => {
                let is_exhausted = self.adjustments >= ADJUSTMENTS_BEFORE_FALLBACK;
                let successor = if kind == LinearSolver::Augmented && is_exhausted {
                    self.affordable_normal_equations(matrix, monitor)?
                } else {
                    None
                };
                if successor.is_none() {
                    self.adjustments += 1;
                    self.adjustments_here += 1;
                    let is_biased = bias(self) >= BIAS_SHARE * errors.block_before;
                    let changed = self.regularisation.adjust(errors.is_in_rows, is_biased);
                    if changed {
                        monitor.log(format_args!("Regularisation: {}", self.regularisation));
                    }
                    return Ok(changed);
                }
                successor
            }
        };
        let Some(mut plan) = successor else { return Ok(false) };
        plan.complete(matrix, monitor)?;
        monitor.log(format_args!("The residual of the {} solver is too large", self.kind.name()));
        monitor.info.linear_solver_fallbacks += 1;
        let kind = plan.kind();
        self.solver = plan.build(matrix, monitor)?;
        (self.kind, self.factor_nonzeros) = (kind, monitor.info.factor_nonzeros);
        self.regularisation = Regularisation::new(kind, matrix)?;
        Ok(true)
    }

    /// The plan of the normal equations, unless their factor is too costly. They are analysed once.
    fn affordable_normal_equations(
        &mut self,
        matrix: &Matrix,
        monitor: &mut Monitor,
    ) -> Result<Option<KktPlan>, Halt> {
        if !self.may_use_normal_equations {
            return Ok(None);
        }
        self.end_threads();
        let limit = AFFORDABLE_SLOWDOWN * self.planned_cost.iteration();
        let wanted = (LinearSolver::NormalEquations, Method::Standard);
        let plan = KktPlan::within(matrix, wanted, limit, self.threads, monitor)?;
        self.may_use_normal_equations = false;
        Ok(plan)
    }
}
