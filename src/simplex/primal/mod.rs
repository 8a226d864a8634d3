//! The primal simplex method, with Devex pricing and Harris's ratio test.
//!
//! It keeps the basic values feasible, and in each iteration brings in a variable whose reduced
//! cost has the wrong sign. Phase 1 minimises the sum of the violations: a variable outside a bound
//! gets a cost of ±1 and is stopped when it reaches that bound. Bounds are shifted where a value
//! drifts past them, and widened at random when the method stalls.

mod devex;
pub(super) mod ratio_test;
#[cfg(test)]
mod tests;

use devex::Devex;
use ratio_test::Blocking;

use super::index::{Position, Variable};
use super::workspace::{PivotCheck, check_limits};
use super::{Outcome, State, Update, Workspace};
use crate::options::Monitor;
use crate::support::{Halt, Result};

/// Smaller entries do not block, after scaling. It is ten times the smallest pivot that the
/// factorisation accepts.
const SMALLEST_PIVOT: f64 = 1e-9;
/// This many steps of length zero in a row count as a stall. Tuned on the Netlib and medium sets.
const STALL_LENGTH: u32 = 30;
/// The widening of a bound, relative to one plus its magnitude, after scaling. It is as large as
/// the dual method's perturbation of a cost.
const PERTURBATION: f64 = 5e-7;
/// In phase 2, a violation up to this is shifted away instead of restarting phase 1. It is ten of
/// the largest perturbations, which the clean-up removes anyway.
const LARGEST_SHIFT: f64 = 1e-5;
/// After this many iterations the updated reduced costs are computed afresh before they are
/// trusted. Chosen so that a short re-solve skips the extra solves.
const ITERATIONS_WITHOUT_REFINEMENT: u32 = 20;

/// Reaches a basis that is optimal for the working bounds.
pub fn solve(
    state: &mut State,
    work: &mut Workspace,
    monitor: &mut Monitor,
) -> Result<Outcome, Halt> {
    state.is_cold = false;
    state.restore_costs();
    state.refresh(monitor)?;
    if state.is_dual_feasible() && state.is_primal_feasible() {
        return Ok(Outcome::Optimal);
    }
    let mut primal = PrimalSimplex::new(state, work, monitor)?;
    let outcome = primal.optimise();
    if primal.violated > 0 {
        primal.leave_phase_one();
    }
    outcome
}

/// What an iteration leads to.
enum Step {
    Continue,
    /// The costs have changed, or the values need computing afresh.
    Refresh,
    End(Outcome),
}

struct PrimalSimplex<'a, 'm> {
    state: &'a mut State,
    work: &'a mut Workspace,
    monitor: &'a mut Monitor<'m>,
    devex: Devex,
    /// The number of basic variables with a phase 1 cost.
    violated: usize,
    was_feasible: bool,
    is_perturbing: bool,
    degenerate_steps: u32,
    unrefined_steps: u32,
}

impl<'a, 'm> PrimalSimplex<'a, 'm> {
    fn new(
        state: &'a mut State,
        work: &'a mut Workspace,
        monitor: &'a mut Monitor<'m>,
    ) -> Result<Self> {
        Ok(Self {
            devex: Devex::new(state)?,
            state,
            work,
            monitor,
            violated: 0,
            was_feasible: false,
            is_perturbing: false,
            degenerate_steps: 0,
            unrefined_steps: 0,
        })
    }

    fn optimise(&mut self) -> Result<Outcome, Halt> {
        loop {
            self.refresh()?;
            if !self.work.report(self.state, self.monitor)? {
                return Ok(Outcome::Stalled);
            }
            while !self.state.basis.is_stale() {
                match self.iterate()? {
                    Step::Continue => {}
                    Step::Refresh => break,
                    Step::End(outcome) => return Ok(outcome),
                }
            }
        }
    }

    fn refresh(&mut self) -> Result<(), Halt> {
        if self.state.duals.costs_are_modified() {
            self.leave_phase_one();
        }
        self.state.refresh_values(self.monitor)?;
        self.choose_phase();
        self.state.refresh_duals(self.monitor)?;
        self.unrefined_steps = 0;
        Ok(self.devex.price_all(self.state, &mut self.work.queue)?)
    }

    /// Sets up phase 1 if a basic variable is outside its bounds.
    fn choose_phase(&mut self) {
        let state = &mut *self.state;
        for position in state.basis.positions() {
            let basic = state.primal.basic(position);
            if basic.violation() <= state.tolerance.primal {
                continue;
            }
            if self.was_feasible && basic.violation() <= LARGEST_SHIFT {
                state.primal.shift_bounds(&state.basis, position, basic.value, basic.value);
                continue;
            }
            if self.violated == 0 {
                state.duals.clear_costs();
            }
            self.violated += 1;
            let slope = state.primal.bound_by_violated_side(position);
            state.duals.set_phase_one_cost(state.basis.variable(position), slope);
        }
        self.was_feasible |= self.violated == 0;
    }

    /// Returns to the real costs, and to the working bounds of the basic variables.
    fn leave_phase_one(&mut self) {
        self.state.restore_costs();
        self.state.primal.reset_basic_bounds(&self.state.basis);
        self.violated = 0;
    }

    fn iterate(&mut self) -> Result<Step, Halt> {
        let (state, work) = (&mut *self.state, &mut *self.work);
        let Some(entering) = work.queue.best() else { return self.conclude() };
        check_limits(self.monitor)?;
        work.compute_column(state, entering);
        let sign = -state.duals.reduced(entering).signum();
        match ratio_test::choose(state, work, entering, sign, SMALLEST_PIVOT) {
            Blocking::Nothing => return self.confirm_unboundedness(entering, sign),
            Blocking::OwnBound { step } => {
                state.primal.take_step(&work.column, sign * step);
                state.primal.place(entering, sign > 0.0);
                work.queue.set(entering, 0);
            }
            Blocking::Basic { position, step } => {
                work.compute_pivot_row(state, position)?;
                match work.check_pivot(state, position, work.pivot_row.get(entering)) {
                    PivotCheck::Accept => self.pivot(entering, position, sign, step)?,
                    PivotCheck::Refactorise => return Ok(self.refactorise()),
                    PivotCheck::Reject => {
                        work.queue.set(entering, 0);
                        return Ok(Step::Continue);
                    }
                }
            }
        }
        self.monitor.info.simplex_iterations += 1;
        self.unrefined_steps += 1;
        let phase_one_is_over = self.state.duals.costs_are_modified() && self.violated == 0;
        Ok(if phase_one_is_over { Step::Refresh } else { Step::Continue })
    }

    fn refactorise(&mut self) -> Step {
        self.state.invalidate();
        Step::Refresh
    }

    /// No variable can improve the objective of the current phase.
    fn conclude(&mut self) -> Result<Step, Halt> {
        if self.violated == 0 {
            if self.unrefined_steps <= ITERATIONS_WITHOUT_REFINEMENT {
                return Ok(Step::End(Outcome::Optimal));
            }
            self.state.duals.invalidate();
            self.state.refine_values();
            return Ok(Step::Refresh);
        }
        if self.unrefined_steps > 0 {
            return Ok(self.refactorise());
        }
        let state = &mut *self.state;

        let multiplier = |logical: Variable| match state.basis.position(logical) {
            Some(_) => -state.duals.costs()[logical],
            None => state.duals.reduced(logical),
        };
        let multipliers = crate::support::memory::collected(state.lp.logicals().map(multiplier))?;
        let ray = state.dual_ray(&multipliers, 1.0)?;
        self.leave_phase_one();
        Ok(Step::End(Outcome::Infeasible(ray)))
    }

    /// Nothing stops `entering`: in phase 2 with recomputed values, that is a ray.
    fn confirm_unboundedness(&mut self, entering: Variable, sign: f64) -> Result<Step, Halt> {
        if self.state.basis.factors().updates() > 0 {
            return Ok(self.refactorise());
        }
        if self.violated > 0 {
            // The sum of the violations is bounded, so this reduced cost is noise.
            self.work.queue.set(entering, 0);
            return Ok(Step::Continue);
        }
        let ray = self.state.primal_ray(entering, sign, &self.work.column)?;
        Ok(Step::End(Outcome::Unbounded(ray)))
    }

    fn pivot(
        &mut self,
        entering: Variable,
        position: Position,
        sign: f64,
        step: f64,
    ) -> Result<(), Halt> {
        let (state, work) = (&mut *self.state, &mut *self.work);
        let (pivot, leaving) = (work.column.get(position), state.basis.variable(position));
        let phase_one_cost =
            if self.violated > 0 { state.duals.take_phase_one_cost(leaving) } else { 0.0 };
        let at_upper =
            if phase_one_cost == 0.0 { sign * pivot < 0.0 } else { phase_one_cost > 0.0 };
        self.violated -= usize::from(phase_one_cost != 0.0);
        if step < 0.0 {
            // It is past its bound already, and leaves where it is.
            let value = state.primal.basic(position).value;
            state.primal.shift_bounds(&state.basis, position, value, value);
        }
        let change = sign * step.max(0.0);
        state.primal.take_step(&work.column, change);

        let dual_step = state.duals.reduced(entering) / pivot;
        let weight = self.devex.entering_weight(state, &work.column, entering) / (pivot * pivot);
        state.exchange(position, entering, change, Update::ForrestTomlin { pivot })?;
        self.devex.update(state, work, dual_step, weight);
        state.primal.place(leaving, at_upper);
        if state.lp.is_fixed(leaving) {
            // A shifted bound must not let a fixed variable back in.
            state.primal.fix(leaving);
        }
        state.duals.set_leaving(leaving, -dual_step - phase_one_cost);
        self.devex.finish_exchange(state, &mut work.queue, entering, leaving, weight)?;

        self.degenerate_steps =
            if step < state.tolerance.primal { self.degenerate_steps + 1 } else { 0 };
        if self.degenerate_steps >= STALL_LENGTH {
            (self.is_perturbing, self.degenerate_steps) = (true, 0);
            self.state.basis.positions().for_each(|position| self.perturb_bounds(position));
        } else if self.is_perturbing
            && self.state.primal.bounds(entering).0 == self.state.lp.lower[entering]
        {
            self.perturb_bounds(position);
        }
        Ok(())
    }

    fn perturb_bounds(&mut self, position: Position) {
        let (state, random) = (&mut *self.state, &mut self.work.random);
        let (basic, variable) = (state.primal.basic(position), state.basis.variable(position));
        let is_violated = self.violated > 0 && state.duals.costs()[variable] != 0.0;
        if is_violated || state.lp.is_fixed(variable) {
            return;
        }
        let mut margin = |bound: f64| PERTURBATION * (1.0 + bound.abs()) * random.one_to_two();
        state.primal.shift_bounds(
            &state.basis,
            position,
            basic.lower - margin(basic.lower),
            basic.upper + margin(basic.upper),
        );
    }
}
