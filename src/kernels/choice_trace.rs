//! What `auto` sees of a model before it chooses, and how long each choice then takes.

use std::time::Instant;

use crate::api::Solver;
use crate::driver::auto::rough_crossover;
use crate::driver::context::SolveContext;
use crate::driver::{WarmStart, pipeline};
use crate::first_order::{Accuracy, Claim, FirstOrder, Outcome};
use crate::ipm::{self, InteriorPoint};
use crate::model::{Problem, Status};
use crate::options::{Algorithm, Monitor, Options};
use crate::presolve::{Presolved, presolve};
use crate::simplex::{Method, WorkEstimate, cold_start};
pub use crate::support::cost_model::method::ChoiceWeights;
use crate::support::cost_model::method::{Rivals, interior_point_guess};
use crate::support::{Halt, Hooks};

/// The simplex is stopped at this multiple of the better of the other methods' times.
const LONGEST_SIMPLEX: f64 = 3.0;
/// The first-order method is stopped at this multiple of the interior-point method's time.
const LONGEST_FIRST_ORDER: f64 = 2.0;
/// A stopped simplex is charged this multiple of its time.
const UNFINISHED_FACTOR: f64 = 2.0;

/// The three methods on one presolved model. Times are in seconds.
pub struct Trace {
    presolve_time: f64,
    guess: f64,
    stages: [Stage; 2],
    /// With the analysis and crossover.
    interior_point_time: f64,
    simplex_time: f64,
    /// The simplex's estimate at each factorisation, and the time by then.
    estimates: Vec<(WorkEstimate, f64)>,
    first_order: FirstOrderTrace,
}

/// A stage of the interior-point method's analysis.
#[derive(Clone, Copy)]
struct Stage {
    iteration_cost: f64,
    cost_to_complete: f64,
    time: f64,
}

/// The first-order method's progress at one evaluation.
#[derive(Clone, Copy)]
struct Sample {
    work: f64,
    error: f64,
    time: f64,
}

struct FirstOrderTrace {
    samples: Vec<Sample>,
    /// If the last sample is near enough: the time of crossover, and whether it gave a vertex.
    crossover: Option<(f64, bool)>,
}

impl FirstOrderTrace {
    /// Infinite unless it has led to a vertex.
    fn time(&self) -> f64 {
        match (self.samples.last(), self.crossover) {
            (Some(last), Some((time, true))) => last.time + time,
            _ => f64::INFINITY,
        }
    }

    /// The count of samples after a turn that starts with `done` of them.
    fn after_turn(&self, done: usize, rivals: Rivals, weights: &ChoiceWeights) -> usize {
        let may_go_on =
            |sample: &Sample| sample.work < weights.first_order_limit(sample.error, rivals);
        if weights.first_order_limit(f64::INFINITY, rivals) == 0.0 {
            return done;
        }
        let last = done.saturating_sub(1);
        let further = self.samples[last..].iter().take_while(|sample| may_go_on(sample)).count();
        self.samples.len().min(last + further + 1)
    }
}

fn timed<T>(options: &Options, body: impl FnOnce(&mut Monitor) -> T) -> (T, f64) {
    let (mut hooks, interrupt, start) = (Hooks::default(), false.into(), Instant::now());
    let result = body(&mut Monitor::new(options, &mut hooks, &interrupt));
    (result, start.elapsed().as_secs_f64())
}

impl Trace {
    /// `None` unless presolve leaves a problem, and the interior-point method finds its optimum.
    pub fn of(solver: &mut Solver) -> Option<Self> {
        let options = &Options { threads: 1, ..Options::default() };
        let original = solver.model.assembled().ok()?;
        let (presolved, time) = timed(options, |monitor| presolve(original, options, monitor));
        match presolved.ok()? {
            Presolved::Unchanged => Self::of_problem(original, options, time),
            Presolved::Reduced { problem, .. } if problem.cols() > 0 => {
                Self::of_problem(&problem, options, time)
            }
            _ => None,
        }
    }

    fn of_problem(problem: &Problem, options: &Options, presolve_time: f64) -> Option<Self> {
        let stages = trace_analysis(problem, options)?;
        let interior_point_time = time_interior_point(problem, options)?;
        let guess = interior_point_guess(problem.nonzeros(), problem.rows() + problem.cols());
        let first_order = trace_first_order(
            problem,
            options,
            ChoiceWeights::FITTED.interior_point(guess, stages[1].iteration_cost),
            LONGEST_FIRST_ORDER * interior_point_time,
        )?;
        let limit = LONGEST_SIMPLEX * interior_point_time.min(first_order.time());
        let (estimates, simplex_time) = trace_simplex(problem, options, limit);
        Some(Self {
            first_order,
            presolve_time,
            guess,
            stages,
            interior_point_time,
            simplex_time,
            estimates,
        })
    }

    /// The time with the best of the methods.
    pub fn best_time(&self) -> f64 {
        self.presolve_time
            + self.simplex_time.min(self.interior_point_time).min(self.first_order.time())
    }

    /// The time that `auto` would take with these weights.
    pub fn time_with(&self, weights: &ChoiceWeights) -> f64 {
        self.presolve_time + self.replay(weights, true)
    }

    /// A start after a failed crossover is taken to do without the first-order method.
    fn replay(&self, weights: &ChoiceWeights, tries_first_order: bool) -> f64 {
        let FirstOrderTrace { samples, crossover } = &self.first_order;
        let (mut cost, mut stages, mut done) = (self.guess, 0, 0);
        let last_sample =
            |done: usize| samples[..done].last().map_or((0.0, 0.0), |at| (at.work, at.time));
        let analysis_time =
            |stages: usize| self.stages[..stages].iter().map(|at| at.time).sum::<f64>();
        for (estimate, time) in &self.estimates {
            let simplex = estimate.ahead(weights);
            if simplex <= self.guess {
                continue;
            }
            loop {
                if tries_first_order {
                    let rivals = Rivals { simplex, interior_point: cost };
                    done = self.first_order.after_turn(done, rivals, weights);
                }
                let (work, spent) =
                    (estimate.spent + last_sample(done).0, time + last_sample(done).1);
                let is_next = |last: &Stage| {
                    weights.completes_analysis(last.cost_to_complete, work, simplex > cost)
                };
                match crossover.filter(|_| done == samples.len()) {
                    Some((rest, true)) => return spent + analysis_time(stages) + rest,
                    Some((lost, false)) => {
                        return spent + analysis_time(stages) + lost + self.replay(weights, false);
                    }
                    None if self.stages[..stages].last().is_none_or(is_next) => {
                        cost =
                            weights.interior_point(self.guess, self.stages[stages].iteration_cost);
                        stages += 1;
                    }
                    None if simplex > cost => return spent + self.interior_point_time,
                    None => break,
                }
            }
        }
        self.simplex_time + last_sample(done).1 + analysis_time(stages)
    }
}

fn trace_analysis(problem: &Problem, options: &Options) -> Option<[Stage; 2]> {
    let stage = |method: &InteriorPoint, time| Stage {
        iteration_cost: method.iteration_cost(),
        cost_to_complete: method.cost_to_complete_analysis(),
        time,
    };
    let (method, time) = timed(options, |monitor| {
        InteriorPoint::estimate(problem, ipm::Method::Standard, options, monitor).ok()
    });
    let first = stage(method.as_ref()?, time);
    let (method, time) = timed(options, |monitor| method?.complete_analysis(monitor).ok());
    Some([first, stage(&method?, time)])
}

/// Stops after `limit` seconds; `other` is the cost that bounds the clean-up. `None` after an
/// error.
fn trace_first_order(
    problem: &Problem,
    options: &Options,
    other: f64,
    limit: f64,
) -> Option<FirstOrderTrace> {
    let context = SolveContext { original: problem, reduction: None, options };
    let trace = |monitor: &mut Monitor| -> Result<_, Halt> {
        let mut method = FirstOrder::new(problem, (&[], &[]), Accuracy::FOR_CROSSOVER, 1, monitor)?;
        let (mut samples, mut outcome) = (Vec::new(), Outcome::Paused);
        while outcome == Outcome::Paused && (samples.is_empty() || monitor.elapsed() < limit) {
            let accept = &mut |claim| Ok(matches!(claim, Claim::Optimal(_)));
            outcome = method.run(method.work().next_up(), accept, monitor)?;
            let (work, error) = (method.work(), method.error());
            samples.push(Sample { work, error, time: monitor.elapsed() });
        }
        let mut crossover = None;
        if outcome == Outcome::Accepted {
            let (point, start) = (method.point()?, monitor.elapsed());
            let simplex = rough_crossover(context, &point, other, monitor)?;
            crossover = Some((monitor.elapsed() - start, simplex.is_some()));
        }
        Ok(FirstOrderTrace { samples, crossover })
    };
    timed(options, trace).0.ok()
}

fn time_interior_point(problem: &Problem, options: &Options) -> Option<f64> {
    let algorithm = Algorithm::InteriorPoint;
    let options = &Options { algorithm, crossover: true, presolve: false, ..options.clone() };
    let (solution, time) = timed(options, |monitor| {
        pipeline::solve(problem, options, &mut WarmStart::default(), monitor)
    });
    (solution.ok()?.status == Status::Optimal).then_some(time)
}

fn trace_simplex(
    problem: &Problem,
    options: &Options,
    time_limit: f64,
) -> (Vec<(WorkEstimate, f64)>, f64) {
    let (options, mut estimates) = (&Options { time_limit, ..options.clone() }, Vec::new());
    let mut record = |estimate: &WorkEstimate, monitor: &mut Monitor| {
        estimates.push((*estimate, monitor.elapsed()));
        Ok(false)
    };
    let (outcome, time) = timed(options, |monitor| -> Result<_, Halt> {
        let start =
            cold_start::find_basis(problem, Method::Dual, options, Some(&mut record), monitor)?;
        if let cold_start::StartingBasis::Optimal(_) = start {
            return Ok(None);
        }
        cold_start::simplex_at(start, problem, options, monitor)?
            .map(|mut simplex| simplex.solve(Method::Dual, Some(&mut record), monitor))
            .transpose()
    });
    (estimates, if outcome.is_ok() { time } else { UNFINISHED_FACTOR * time })
}
