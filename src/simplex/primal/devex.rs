//! Devex pricing (Harris, 1973). The weight of a nonbasic variable estimates the squared length of
//! its edge, counted over a reference set of variables, and the variable with the greatest
//! reduced cost²/weight enters. The reference set is renewed when the estimates have drifted.

use crate::simplex::index::{IndexedVector, PerVariable, Position, Variable};

use crate::simplex::pricing_queue::{PricingQueue, merit};

use crate::simplex::{Direction, State, Workspace};
use crate::support::{Result, memory};

/// An estimate this many times the true weight counts as a miss. That is a factor of three in
/// length (Forrest and Goldfarb, 1992).
const WORST_OVERESTIMATE: f64 = 9.0;
/// The reference set is renewed after this many misses. Tuned on the Netlib and medium sets.
const MOST_MISSES: u32 = 3;

pub struct Devex {
    weights: PerVariable<f64>,
    in_reference: PerVariable<bool>,
    misses: u32,
}

impl Devex {
    pub fn new(state: &State) -> Result<Self> {
        let variables = state.lp.variables();
        let (weights, in_reference) = (
            PerVariable(memory::filled(1.0, variables)?),
            PerVariable(memory::filled(true, variables)?),
        );
        let mut devex = Self { weights, in_reference, misses: 0 };
        devex.reset_reference(state);
        Ok(devex)
    }

    #[cfg(test)]
    pub fn weight(&self, variable: Variable) -> f64 {
        self.weights[variable]
    }

    fn reset_reference(&mut self, state: &State) {
        self.weights.fill(1.0);
        self.in_reference.fill(true);
        state.basis.variables().for_each(|variable| self.in_reference[variable] = false);
        self.misses = 0;
    }

    #[inline(always)]
    fn merit_of(&self, state: &State, variable: Variable) -> u32 {
        merit(state.dual_infeasibility(variable), self.weights[variable], state.tolerance.dual)
    }

    pub fn price_all(&self, state: &State, queue: &mut PricingQueue) -> Result<()> {
        queue.rebuild(state.lp.all_variables().map(|variable| self.merit_of(state, variable)))
    }

    /// The true weight of the entering variable, from its solved column.
    pub fn entering_weight(
        &mut self,
        state: &State,
        column: &IndexedVector<Position>,
        entering: Variable,
    ) -> f64 {
        let counted = |variable: Variable| f64::from(self.in_reference[variable]);
        let squares =
            column.entries().map(|(at, entry)| counted(state.basis.variable(at)) * entry * entry);
        let weight = (counted(entering) + squares.sum::<f64>()).max(1.0);
        self.misses += u32::from(self.weights[entering] > WORST_OVERESTIMATE * weight);
        weight
    }

    /// Updates reduced costs, weights and merits along the pivot row. `weight` is the entering
    /// variable's, divided by the square of the pivot.
    pub fn update(&mut self, state: &mut State, work: &mut Workspace, dual_step: f64, weight: f64) {
        let tolerance = state.tolerance.dual;
        // Figures that were borrowed would be read again after each store, and not as vectors.
        let new_merit =
            move |entry: f64, reduced: f64, own_weight: &mut f64, direction: Direction| {
                let least = weight * entry * entry;
                *own_weight = if least > *own_weight { least } else { *own_weight };
                merit(direction.dual_infeasibility(reduced), *own_weight, tolerance)
            };
        let (weights, directions) = (&mut *self.weights, state.primal.directions());
        let Workspace { pivot_row, queue, .. } = work;
        state.duals.take_listed_step_and(pivot_row, dual_step, |variable, entry, reduced| {
            let at = variable.index();
            queue.set(variable, new_merit(entry, reduced, &mut weights[at], directions[at]));
        });
        if !pivot_row.dense_part().is_empty() {
            state.duals.take_dense_step_and(
                pivot_row,
                dual_step,
                weights.iter_mut().zip(directions).zip(queue.all_mut()),
                #[inline(always)]
                move |((weight, &direction), merit), entry, reduced| {
                    *merit = new_merit(entry, reduced, weight, direction);
                },
            );
        }
    }

    /// Prices the two variables that changed places.
    pub fn finish_exchange(
        &mut self,
        state: &State,
        queue: &mut PricingQueue,
        entering: Variable,
        leaving: Variable,
        weight: f64,
    ) -> Result<()> {
        if self.misses > MOST_MISSES {
            self.reset_reference(state);
            return self.price_all(state, queue);
        }
        self.weights[leaving] = weight.max(1.0);
        queue.set(entering, 0);
        queue.set(leaving, self.merit_of(state, leaving));
        Ok(())
    }
}
