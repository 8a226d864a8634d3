//! The working costs c and the reduced costs d = c − [A −I]'y, where B'y = c_B.
//!
//! The *working* costs are the problem's, plus whatever a method has perturbed or shifted. Unless
//! the reduced costs are stale, they belong to the working costs. Those of basic variables are
//! meaningless, except during crossover.

use crate::linalg::dense::vectorised;
use crate::simplex::basis::BasisMatrix;
use crate::simplex::index::{IndexedVector, PerVariable, Row, Variable};
use crate::simplex::pivot_row::PivotRow;
use crate::simplex::scaled_lp::ScaledLp;
use crate::support::{Result, memory};

pub struct ReducedCosts {
    cost: PerVariable<f64>,
    reduced: PerVariable<f64>,
    is_stale: bool,
    costs_are_modified: bool,
    /// Scratch: a correction to y.
    correction: IndexedVector<Row>,
}

impl ReducedCosts {
    pub(super) fn new(lp: &ScaledLp) -> Result<Self> {
        Ok(Self {
            cost: PerVariable(memory::copied(&lp.cost)?),
            reduced: PerVariable(memory::filled(0.0, lp.variables())?),
            is_stale: true,
            costs_are_modified: false,
            correction: IndexedVector::new(lp.rows())?,
        })
    }

    /// The reduced cost of one variable.
    #[inline(always)]
    pub fn reduced(&self, variable: Variable) -> f64 {
        self.reduced[variable]
    }

    /// Every reduced cost, by variable.
    #[inline(always)]
    pub fn all(&self) -> &[f64] {
        &self.reduced
    }

    /// The working costs.
    #[inline(always)]
    pub fn costs(&self) -> &PerVariable<f64> {
        &self.cost
    }

    /// Whether the working costs may differ from the problem's.
    #[inline(always)]
    pub fn costs_are_modified(&self) -> bool {
        self.costs_are_modified
    }

    /// Takes the reduced costs of a point as they are.
    pub fn load(&mut self, reduced: PerVariable<f64>) {
        self.reduced = reduced;
    }

    /// d −= step·α, which leaves the pivot row α zero.
    #[inline]
    pub fn take_step(&mut self, pivot_row: &mut PivotRow, step: f64) {
        pivot_row.drain_into(step, &mut self.reduced);
    }

    /// d −= step·α on the listed part of α. Gives `visit` each variable, its entry and its new
    /// reduced cost, so that pricing needs no second pass.
    #[inline(always)]
    pub fn take_listed_step_and(
        &mut self,
        pivot_row: &PivotRow,
        step: f64,
        mut visit: impl FnMut(Variable, f64, f64),
    ) {
        let reduced = &mut *self.reduced;
        for (variable, entry) in pivot_row.listed_part() {
            reduced[variable.index()] -= step * entry;
            visit(variable, entry, reduced[variable.index()]);
        }
    }

    /// The same on the dense part, in a vectorised loop. `items` has one item for each variable.
    #[inline(always)]
    pub fn take_dense_step_and<T>(
        &mut self,
        pivot_row: &PivotRow,
        step: f64,
        items: impl Iterator<Item = T>,
        visit: impl Fn(T, f64, f64),
    ) {
        let lanes = pivot_row.dense_part().iter().zip(self.reduced.iter_mut()).zip(items);
        vectorised(
            #[inline(always)]
            move || {
                for ((&entry, reduced), item) in lanes {
                    *reduced -= step * entry;
                    visit(item, entry, *reduced);
                }
            },
        );
    }

    /// Sets the reduced cost of the variable that has just left the basis.
    #[inline(always)]
    pub fn set_leaving(&mut self, leaving: Variable, reduced: f64) {
        self.reduced[leaving] = reduced;
    }

    /// Changes the cost of a nonbasic variable so that its reduced cost becomes `reduced`.
    #[inline]
    pub fn shift_cost(&mut self, variable: Variable, reduced: f64) {
        self.cost[variable] += reduced - self.reduced[variable];
        self.reduced[variable] = reduced;
        self.costs_are_modified = true;
    }

    /// Begins the primal phase 1 with costs of zero.
    pub fn clear_costs(&mut self) {
        self.cost.fill(0.0);
        (self.costs_are_modified, self.is_stale) = (true, true);
    }

    /// Gives a basic variable its cost in the primal phase 1.
    pub fn set_phase_one_cost(&mut self, variable: Variable, cost: f64) {
        (self.cost[variable], self.is_stale) = (cost, true);
    }

    /// Takes that cost from a leaving variable. The caller allows for it in [`Self::set_leaving`].
    #[inline]
    pub fn take_phase_one_cost(&mut self, leaving: Variable) -> f64 {
        std::mem::take(&mut self.cost[leaving])
    }

    /// Returns to the problem's own costs, if they were modified or have `changed` themselves.
    pub(super) fn restore_costs(&mut self, lp: &ScaledLp, changed: bool) {
        if std::mem::take(&mut self.costs_are_modified) || changed {
            self.cost.copy_from_slice(&lp.cost);
            self.is_stale = true;
        }
    }

    /// Makes the next refresh compute the reduced costs again.
    #[inline]
    pub fn invalidate(&mut self) {
        self.is_stale = true;
    }

    /// Computes the reduced costs from scratch if they are stale.
    pub(super) fn refresh(&mut self, lp: &ScaledLp, basis: &mut BasisMatrix) {
        if std::mem::take(&mut self.is_stale) {
            self.reduced.copy_from_slice(&self.cost);
            self.refine(lp, basis);
        }
    }

    /// Moves the multipliers so that the basic variables' reduced costs become zero.
    fn refine(&mut self, lp: &ScaledLp, basis: &mut BasisMatrix) {
        self.correction.expect_density(1.0);
        basis.solve_transposed_gathered(&self.reduced, &mut self.correction);
        let (of_cols, of_rows) = self.reduced.split_at_mut(lp.cols());
        for (row, multiplier) in self.correction.entries() {
            lp.rows.subtract(row.index(), multiplier, of_cols);
            of_rows[row.index()] += multiplier;
        }
    }

    /// A copy with the same costs and reduced costs.
    pub(in crate::simplex) fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            cost: PerVariable(memory::copied(&self.cost)?),
            reduced: PerVariable(memory::copied(&self.reduced)?),
            correction: IndexedVector::new(self.correction.values().len())?,
            ..*self
        })
    }
}
