//! The algorithm `auto`: the dual simplex starts, and switches if another method looks faster.
//!
//! [`choice`] has the predictions, [`first_order_turns`] the share of the first-order method, and
//! [`race`] and [`first_order_run`] the use of further threads. A prediction can be wrong, so an
//! interior-point run that overruns its own gives the simplex its turn again.

mod background;
mod choice;
mod first_order_run;
mod first_order_turns;
mod gate;
mod race;
mod rough_crossover;

use self::background::{Background, with_worker};
use self::choice::{AutoChoice, Predictions, Successor};
use self::first_order_run::{FirstOrderRun, FirstOrderWorker};
use self::first_order_turns::FirstOrderTurns;
use self::race::{InteriorPointState, Race};
pub use self::rough_crossover::rough_crossover;
use super::algorithm_run::AlgorithmRun;
use super::context::Answer;
use super::report;
use super::with_first_order::check_point;
use super::with_interior_point::{MethodOutcome, approach_optimum, conclude};
use crate::first_order::Accuracy;
use crate::ipm::{InteriorPoint, Outcome};
use crate::model::{Basis, Solution};
use crate::options::{Algorithm, Monitor};
use crate::simplex::{Method, Simplex, WorkEstimate};
use crate::support::cost_model::method::{ChoiceWeights, INTERIOR_POINT_ITERATIONS, LEAST_RACE};
use crate::support::thread_pool::usable_threads;
use crate::support::{Error, Halt, Stop};

/// The first turn of the interior-point method, as a multiple of its predicted iterations. Each
/// later turn doubles its count.
const OVERRUN: f64 = 4.0;
/// A run that has overrun is taken to have this share of its cost so far ahead of it.
const OVERRUN_SHARE_AHEAD: f64 = 0.5;

type AnswerResult = Result<Option<Answer>, Halt>;

pub fn solve(run: &mut AlgorithmRun, monitor: &mut Monitor) -> AnswerResult {
    let useful = if choice::first_guess(run.context) < LEAST_RACE { 1 } else { usize::MAX };
    let threads = usable_threads(run.context.options.threads, useful);
    Auto { run, threads, turn_end: 0, factor_may_fit: true, crosses_over_early: true }
        .solve(monitor)
}

struct Auto<'r, 'a> {
    run: &'r mut AlgorithmRun<'a>,
    /// Those that the race may use.
    threads: usize,
    /// The count of interior-point iterations at which the simplex may have another turn.
    turn_end: u64,
    factor_may_fit: bool,
    /// Whether a rough point of the first-order method will do for crossover.
    crosses_over_early: bool,
}

/// How the simplex's first turn has ended.
enum FirstTurn<'a> {
    Answered(Option<Box<Answer>>),
    FirstOrder(MethodOutcome, f64),
    InteriorPoint(Result<InteriorPointState<'a>, Halt>, PausedSimplex),
    /// Memory ran out while the race held some.
    RaceOutOfMemory,
}

/// Only its basis is kept, to leave the memory to the factor.
struct PausedSimplex {
    basis: Option<Basis>,
    predictions: Predictions,
}

impl<'a> Auto<'_, 'a> {
    fn solve(mut self, monitor: &mut Monitor) -> AnswerResult {
        self.turn_end = monitor.info.ipm_iterations + (OVERRUN * INTERIOR_POINT_ITERATIONS) as u64;
        report::choose(Algorithm::DualSimplex, monitor);
        let first_turn = if self.threads > 1 {
            let options = self.run.context.options;
            with_worker(options, monitor, |interior_point, monitor| {
                with_worker(options, monitor, |first_order, monitor| {
                    self.first_turn(interior_point, first_order, monitor)
                })
            })
        } else {
            self.first_turn(None, None, monitor)
        };
        match first_turn? {
            FirstTurn::Answered(answer) => Ok(answer.map(|answer| *answer)),
            FirstTurn::FirstOrder(claim, other) => self.finish_first_order(claim, other, monitor),
            FirstTurn::InteriorPoint(state, simplex) => self.take_turns(state, simplex, monitor),
            FirstTurn::RaceOutOfMemory => {
                monitor.log(format_args!("The race does not fit in memory; starting without it"));
                self.run.simplex = None;
                Self { threads: 1, ..self }.solve(monitor)
            }
        }
    }

    fn first_turn(
        &mut self,
        interior_point: Option<&Background<'a, InteriorPointState<'a>>>,
        first_order: Option<&FirstOrderWorker<'a>>,
        monitor: &mut Monitor,
    ) -> Result<FirstTurn<'a>, Halt> {
        let race = Race::new(self.run.context, interior_point, self.threads, self.turn_end);
        let accuracy = match self.crosses_over_early {
            true => Accuracy::FOR_CROSSOVER,
            false => Accuracy::of(self.run.context.options),
        };
        let turns =
            FirstOrderTurns::new(FirstOrderRun::new(self.run.context, accuracy, first_order));
        let mut choice = AutoChoice::new(self.run.context, race, turns, self.factor_may_fit);
        choice.use_spare_threads(0.0, monitor);
        let mut switch_test =
            |effort: &WorkEstimate, monitor: &mut Monitor| choice.should_switch(effort, monitor);
        let answer =
            self.run.run_simplex_until_switch(Method::Dual, Some(&mut switch_test), monitor);
        let AutoChoice { race, successor, .. } = choice;
        first_order.inspect(|worker| worker.close());
        if !matches!(successor, Some(Successor::InteriorPoint(_))) {
            interior_point.inspect(|worker| worker.close());
        }
        if race.has_started && matches!(answer, Err(Halt::Error(Error::OutOfMemory { .. }))) {
            return Ok(FirstTurn::RaceOutOfMemory);
        }
        Ok(match (answer?, successor) {
            (answer, None) => {
                if race.is_running() {
                    monitor.log(format_args!("The race ends with dual-simplex"));
                }
                FirstTurn::Answered(answer.map(Box::new))
            }
            (_, Some(Successor::FirstOrder(claim, other))) => FirstTurn::FirstOrder(claim, other),
            (_, Some(Successor::InteriorPoint(predictions))) => {
                let simplex = PausedSimplex { basis: self.take_basis(), predictions };
                report::choose(Algorithm::InteriorPoint, monitor);
                FirstTurn::InteriorPoint(race.finish(monitor), simplex)
            }
        })
    }

    /// Frees the simplex. Without memory for its basis, its next turn starts from scratch.
    fn take_basis(&mut self) -> Option<Basis> {
        self.run.simplex.take()?.basis().ok()
    }

    /// Runs the interior-point method, and between its turns the simplex.
    fn take_turns(
        mut self,
        mut next: Result<InteriorPointState<'a>, Halt>,
        mut simplex: PausedSimplex,
        monitor: &mut Monitor,
    ) -> AnswerResult {
        let context = self.run.context;
        let outcome = loop {
            let checkpoint = match self.interior_point_turn(next, monitor) {
                Ok(Outcome::Stopped(Stop::IterationLimit, _, Some(checkpoint)))
                    if monitor.allow_iteration(monitor.info.ipm_iterations).is_ok() =>
                {
                    checkpoint
                }
                outcome => break outcome,
            };
            if monitor.info.ipm_iterations >= self.turn_end {
                self.turn_end *= 2;
                if let Some(answer) = self.simplex_turn(&mut simplex, monitor)? {
                    return Ok(Some(answer));
                }
            }
            let method =
                InteriorPoint::resume(context.problem(), checkpoint, context.options, monitor);
            next = method
                .map(|method| InteriorPointState::Analysed(Box::new(method)))
                .map_err(Halt::from);
        };
        match outcome.and_then(|outcome| Ok(conclude(context, outcome, monitor)?)) {
            Err(Halt::Error(Error::OutOfMemory { .. })) => {
                monitor.log(format_args!("The interior-point factor does not fit in memory"));
                report::fall_back(Algorithm::DualSimplex, monitor);
                Self { threads: 1, factor_may_fit: false, ..self }.solve(monitor)
            }
            ending => self.run.finish_with_simplex(ending?, monitor),
        }
    }

    fn interior_point_turn(
        &self,
        start: Result<InteriorPointState, Halt>,
        monitor: &mut Monitor,
    ) -> Result<Outcome, Halt> {
        let pause = |done| done >= self.turn_end;
        Ok(match start? {
            InteriorPointState::Analysed(method) => {
                approach_optimum(self.run.context, *method, &pause, monitor)?
            }
            // The worker knows only that it was cancelled, and not why.
            InteriorPointState::Iterated(Outcome::Stopped(stop, point, checkpoint)) => {
                Outcome::Stopped(monitor.poll().err().unwrap_or(stop), point, checkpoint)
            }
            InteriorPointState::Iterated(outcome) => outcome,
        })
    }

    /// Goes on with the simplex for as long as it seems to have less ahead of it than the other.
    fn simplex_turn(&mut self, paused: &mut PausedSimplex, monitor: &mut Monitor) -> AnswerResult {
        let Predictions { simplex_ahead, iteration_cost } = &mut paused.predictions;
        let cost = OVERRUN_SHARE_AHEAD * monitor.info.ipm_iterations as f64 * *iteration_cost;
        if *simplex_ahead > cost {
            return Ok(None);
        }
        monitor.log(format_args!("The interior-point method has overrun its predicted cost"));
        report::choose(Algorithm::DualSimplex, monitor);
        let mut switch_test = |effort: &WorkEstimate, _: &mut Monitor| {
            *simplex_ahead = effort.ahead(&ChoiceWeights::FITTED);
            Ok(*simplex_ahead > cost)
        };
        let (problem, options) = (self.run.context.problem(), self.run.context.options);
        let resume = |basis| Simplex::new(problem, Some(basis), options);
        let answer =
            paused.basis.as_ref().map(resume).transpose().map_err(Halt::from).and_then(|simplex| {
                self.run.simplex = simplex;
                self.run.run_simplex_until_switch(Method::Dual, Some(&mut switch_test), monitor)
            });
        if let Ok(None) | Err(Halt::Error(Error::OutOfMemory { .. })) = answer {
            paused.basis = self.take_basis();
            report::choose(Algorithm::InteriorPoint, monitor);
            return Ok(None);
        }
        answer
    }

    /// Goes on to a vertex, or keeps the checked point if there is no memory for one.
    fn finish_first_order(
        self,
        ending: MethodOutcome,
        other_cost: f64,
        monitor: &mut Monitor,
    ) -> AnswerResult {
        const NO_VERTEX: &str = "the answer is not a vertex: a basis does not fit in memory";
        self.run.simplex = None;
        report::choose(Algorithm::FirstOrder, monitor);
        if let (true, MethodOutcome::ForCrossover(point)) = (self.crosses_over_early, &ending) {
            match rough_crossover(self.run.context, point, other_cost, monitor) {
                Ok(Some(simplex)) => {
                    self.run.simplex = Some(simplex);
                    return self.run.run_simplex(Method::Dual, monitor);
                }
                // The stop stays in force, and leaves the point to resume from.
                Err(Halt::Stop(_)) => {}
                Ok(None) | Err(Halt::Error(Error::OutOfMemory { .. })) => {
                    monitor.log(format_args!("The rough point leads to no vertex; starting again"));
                    return Self { crosses_over_early: false, ..self }.solve(monitor);
                }
                Err(error) => return Err(error),
            }
        }
        let checked = match &ending {
            MethodOutcome::ForCrossover(point) if !self.crosses_over_early => {
                check_point(self.run.context, point.try_clone()?)?
            }
            _ => None,
        };
        match (self.run.finish_with_simplex(ending, monitor), checked) {
            (Err(Halt::Error(Error::OutOfMemory { .. })), Some(answer)) => {
                self.run.simplex = None;
                let solution = Solution { message: NO_VERTEX.into(), ..answer.solution };
                Ok(Some(Answer { solution, ..answer }))
            }
            (answer, _) => answer,
        }
    }
}
