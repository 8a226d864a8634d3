//! The choice that `auto` makes between the dual simplex, the interior-point method and the
//! first-order method.
//!
//! What the interior-point method will cost can be predicted from the shape of the problem and of
//! its factor. What the simplex will cost cannot, but it shows early: on a problem that suits it
//! the iterations stay cheap and the violations fall. So the simplex starts, and switches once what
//! it seems to have ahead of it exceeds the other's whole cost. The factor is analysed only when a
//! first guess from the shape is exceeded. The costs are in [`crate::support::cost_model`].
//!
//! That analysis has two stages, and the costlier second one waits until it is likely to matter. The
//! first-order method has its first turn before either, since they can cost more than its whole
//! solve, and further ones as the predictions grow.

use super::first_order_turns::FirstOrderTurns;
use super::race::{self, Estimate, Race};
use crate::driver::context::SolveContext;
use crate::driver::with_interior_point::MethodOutcome;
use crate::options::Monitor;
use crate::simplex::WorkEstimate;
use crate::support::cost_model::method::{ChoiceWeights, Rivals, interior_point_guess};
use crate::support::{Error, Halt, Phase};

/// The estimate for a factor that does not fit in memory.
const TOO_LARGE: Estimate = Estimate { iteration_cost: f64::INFINITY, cost_to_complete: 0.0 };

/// What the simplex has switched to.
pub enum Successor {
    InteriorPoint(Predictions),
    /// With the predicted cost of the cheaper of the other methods.
    FirstOrder(MethodOutcome, f64),
}

/// The costs for which the simplex has switched to the interior-point method.
#[derive(Clone, Copy)]
pub struct Predictions {
    pub simplex_ahead: f64,
    pub iteration_cost: f64,
}

/// The other methods, waiting for their turn.
pub struct AutoChoice<'a, 'w> {
    pub race: Race<'a, 'w>,
    guess: f64,
    /// Known once the guess has been exceeded.
    estimate: Option<Estimate>,
    first_order: FirstOrderTurns<'a, 'w>,
    /// `None` until the simplex switches.
    pub successor: Option<Successor>,
}

impl<'a, 'w> AutoChoice<'a, 'w> {
    pub fn new(
        context: SolveContext<'a>,
        race: Race<'a, 'w>,
        first_order: FirstOrderTurns<'a, 'w>,
        factor_may_fit: bool,
    ) -> Self {
        let guess = first_guess(context);
        let estimate = (!factor_may_fit).then_some(TOO_LARGE);
        Self { race, guess, estimate, first_order, successor: None }
    }

    /// Whether the simplex should stop.
    pub fn should_switch(
        &mut self,
        effort: &WorkEstimate,
        monitor: &mut Monitor,
    ) -> Result<bool, Halt> {
        let simplex_ahead = effort.ahead(&ChoiceWeights::FITTED);
        if simplex_ahead > self.guess {
            self.successor = self.find_successor(simplex_ahead, effort.spent, monitor)?;
        }
        if self.successor.is_none() {
            self.use_spare_threads(simplex_ahead, monitor);
        }
        Ok(self.successor.is_some())
    }

    /// Gives the other threads what will be asked for if the simplex, with so much `ahead` of it,
    /// goes on to lose. The first stage of the analysis leads, since it is long and cannot be shared.
    pub fn use_spare_threads(&mut self, ahead: f64, monitor: &mut Monitor) {
        if !self.race.is_on(monitor) {
            return self.first_order.run.stop_running_ahead();
        }
        let cost = interior_point_cost(self.guess, self.race.iteration_cost());
        if !race::repays_preparing(ahead, cost) {
            return;
        }
        if self.race.iteration_cost().is_none() {
            self.race.advance(ahead, cost, monitor);
        }
        let spare = self.race.threads - 1 - self.race.busy_threads();
        if spare == 0 || !self.first_order.run.run_ahead(cost, spare, monitor) {
            self.race.advance(ahead, cost, monitor);
        }
    }

    fn find_successor(
        &mut self,
        simplex_ahead: f64,
        simplex_spent: f64,
        monitor: &mut Monitor,
    ) -> Result<Option<Successor>, Halt> {
        loop {
            let cost = interior_point_cost(self.guess, self.estimate.map(|at| at.iteration_cost));
            let rivals = Rivals { simplex: simplex_ahead, interior_point: cost };
            if let Some(claim) = self.try_first_order(rivals, monitor)? {
                return Ok(Some(Successor::FirstOrder(claim, rivals.cheaper())));
            }
            let (spent, is_chosen) =
                (simplex_spent + self.first_order.work(), simplex_ahead > cost);
            if let Some(Estimate { iteration_cost, cost_to_complete }) = self.estimate
                && !ChoiceWeights::FITTED.completes_analysis(cost_to_complete, spent, is_chosen)
            {
                let predictions = Predictions { simplex_ahead, iteration_cost };
                return Ok(is_chosen.then_some(Successor::InteriorPoint(predictions)));
            }
            self.estimate = Some(self.analyse(monitor)?);
            monitor.enter(Phase::Simplex);
        }
    }

    /// Gives the first-order method a turn, if one is due.
    fn try_first_order(
        &mut self,
        rivals: Rivals,
        monitor: &mut Monitor,
    ) -> Result<Option<MethodOutcome>, Halt> {
        let race = &mut self.race;
        if !self.first_order.is_due(rivals) {
            return Ok(None);
        }
        let mut may_have_waited = true;
        let free_threads = |gains_from_threads, monitor: &mut Monitor| {
            if std::mem::take(&mut may_have_waited) {
                race.measure_afresh();
            }
            if race.is_on(monitor) {
                match race.iteration_cost() {
                    Some(_) if gains_from_threads => race.give_way(),
                    known => race.advance(
                        rivals.simplex,
                        interior_point_cost(self.guess, known),
                        monitor,
                    ),
                }
            }
            race.threads_left()
        };
        let claim = self.first_order.take_turn(rivals, free_threads, monitor);
        race.measure_afresh();
        claim
    }

    /// The next stage of the interior-point method's analysis.
    fn analyse(&mut self, monitor: &mut Monitor) -> Result<Estimate, Halt> {
        self.first_order.run.stop_running_ahead();
        // The first stage takes one thread, and may show that the first-order method has far to go.
        if self.race.is_on(monitor) && self.race.iteration_cost().is_none() {
            let spare = self.race.threads - 1;
            self.race.has_started |= self.first_order.run.run_ahead(f64::INFINITY, spare, monitor);
        }
        let estimate = self.race.estimate(usize::from(self.estimate.is_some()), monitor);
        self.first_order.run.stop_running_ahead();
        match estimate {
            Err(Halt::Error(Error::OutOfMemory { .. } | Error::TooLarge(_))) => {
                monitor.log(format_args!("The interior-point factor does not fit in memory"));
                Ok(TOO_LARGE)
            }
            cost => cost,
        }
    }
}

/// The cost of the interior-point method, from the shape of the problem alone.
pub fn first_guess(context: SolveContext) -> f64 {
    let problem = context.problem();
    interior_point_guess(problem.nonzeros(), problem.rows() + problem.cols())
}

fn interior_point_cost(guess: f64, iteration_cost: Option<f64>) -> f64 {
    iteration_cost.map_or(guess, |each| ChoiceWeights::FITTED.interior_point(guess, each))
}
