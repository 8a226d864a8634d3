//! The first-order method under `auto`, on the calling thread or ahead of its turns on a worker.
//!
//! Its steps are the same on either, and reach the choice through a queue. The choice takes only
//! those that are due, so it cannot tell how far the method has run ahead.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex};

use super::background::Background;
use crate::driver::context::SolveContext;
use crate::driver::with_first_order::checking_claims;
use crate::driver::with_interior_point::MethodOutcome;
use crate::first_order::{Accuracy, FirstOrder, Outcome, Report};
use crate::options::{Info, Monitor};
use crate::support::cost_model::method::{ChoiceWeights, Rivals};
use crate::support::thread_pool::lock;
use crate::support::{Error, Halt, Stop};

/// What the method has come to at one evaluation.
pub enum Step {
    GoesOn(Report),
    Accepted(Report, MethodOutcome),
    Stuck(Report),
    /// It has run out of memory, or of iterations at this count.
    Exhausted(u64),
    Failed(Error),
}

pub type FirstOrderWorker<'a> = Background<'a, Box<Stepper<'a>>>;

/// The part that moves between the threads.
pub struct Stepper<'a> {
    context: SolveContext<'a>,
    accuracy: Accuracy,
    method: Option<FirstOrder<'a>>,
    /// Those that the method has now.
    threads: usize,
    /// The solve's count after the last step, if there was one.
    iterations: Option<u64>,
    least_error: f64,
    has_ended: bool,
    steps: Sender<Step>,
}

impl Stepper<'_> {
    /// Adds a step to the queue, unless it is stopped.
    fn step(&mut self, threads: usize, monitor: &mut Monitor) -> Result<(), Stop> {
        self.set_threads(threads);
        let step = match self.try_step(monitor) {
            Ok(step) => step,
            Err(Halt::Stop(Stop::IterationLimit) | Halt::Error(Error::OutOfMemory { .. })) => {
                Step::Exhausted(monitor.info.first_order_iterations)
            }
            Err(Halt::Error(error)) => Step::Failed(error),
            Err(Halt::Stop(stop)) => return Err(stop),
        };
        self.iterations = Some(monitor.info.first_order_iterations);
        self.has_ended = !matches!(step, Step::GoesOn(_));
        // Nobody is left to receive it once the simplex has won.
        _ = self.steps.send(step);
        if self.has_ended {
            self.method = None;
        }
        Ok(())
    }

    fn try_step(&mut self, monitor: &mut Monitor) -> Result<Step, Halt> {
        let (problem, start) = (self.context.problem(), (&[][..], &[][..]));
        let method = match self.method.take() {
            Some(method) => method,
            None => FirstOrder::new(problem, start, self.accuracy, self.threads, monitor)?,
        };
        let method = self.method.insert(method);
        let (outcome, accepted) =
            checking_claims(self.context, true, |accept| method.step(accept, monitor))?;
        let report = method.report(monitor);
        self.least_error = self.least_error.min(report.error);
        Ok(match (accepted, outcome) {
            (Some(ending), _) => Step::Accepted(report, ending),
            (None, Outcome::Paused) => Step::GoesOn(report),
            (None, _) => Step::Stuck(report),
        })
    }

    fn set_threads(&mut self, threads: usize) {
        if std::mem::replace(&mut self.threads, threads) != threads {
            self.method.iter_mut().for_each(|method| method.set_threads(threads));
        }
    }

    /// Whether the next step would be due if the simplex did badly, beside an `interior_point`
    /// method of this cost.
    fn may_become_due(&self, interior_point: f64) -> bool {
        let rivals = Rivals { simplex: f64::INFINITY, interior_point };
        let work = self.method.as_ref().map_or(0.0, FirstOrder::work);
        !self.has_ended && work < ChoiceWeights::FITTED.first_order_limit(self.least_error, rivals)
    }
}

/// The source of the steps.
pub struct FirstOrderRun<'a, 'w> {
    /// `None` while the worker has it.
    stepper: Option<Box<Stepper<'a>>>,
    steps: Receiver<Step>,
    worker: Option<&'w FirstOrderWorker<'a>>,
    /// The cost of the interior-point method, which bounds how far the worker runs ahead.
    rival_cost: Arc<Mutex<f64>>,
}

impl<'a, 'w> FirstOrderRun<'a, 'w> {
    pub fn new(
        context: SolveContext<'a>,
        accuracy: Accuracy,
        worker: Option<&'w FirstOrderWorker<'a>>,
    ) -> Self {
        let (sender, steps) = channel();
        let stepper = Stepper {
            context,
            accuracy,
            method: None,
            threads: 1,
            iterations: None,
            least_error: f64::INFINITY,
            has_ended: false,
            steps: sender,
        };
        Self { stepper: Some(Box::new(stepper)), steps, worker, rival_cost: Arc::default() }
    }

    /// A step that has been taken ahead. If the worker is at it, that is waited for.
    pub fn step_taken(&mut self, monitor: &mut Monitor) -> Result<Option<Step>, Stop> {
        if let Ok(step) = self.steps.try_recv() {
            return Ok(Some(step));
        }
        self.recall(monitor);
        monitor.poll()?;
        Ok(self.steps.try_recv().ok())
    }

    /// Takes the next step on the calling thread, after `step_taken` has found none.
    pub fn step(&mut self, threads: usize, monitor: &mut Monitor) -> Result<Step, Stop> {
        // The method is lost only with its worker.
        let lost = Step::Exhausted(monitor.info.first_order_iterations);
        self.stepper.iter_mut().try_for_each(|stepper| stepper.step(threads, monitor))?;
        Ok(self.steps.try_recv().unwrap_or(lost))
    }

    /// Whether its present iterations repay a second thread.
    pub fn gains_from_threads(&self) -> bool {
        let method = self.stepper.as_ref().and_then(|stepper| stepper.method.as_ref());
        method.is_some_and(FirstOrder::gains_from_threads)
    }

    /// Ends the threads that its steps on the calling thread have used.
    pub fn release_threads(&mut self) {
        self.stepper.iter_mut().for_each(|stepper| stepper.set_threads(1));
    }

    /// Has the worker take, with so many `threads`, the steps that may become due beside an
    /// `interior_point` method of this cost. Returns whether it is at work.
    pub fn run_ahead(
        &mut self,
        interior_point: f64,
        threads: usize,
        monitor: &mut Monitor,
    ) -> bool {
        let Some(worker) = self.worker else { return false };
        *lock(&self.rival_cost) = interior_point;
        if worker.is_done() {
            self.recall(monitor);
        }
        let Some(mut stepper) = self.stepper.take_if(|at| at.may_become_due(interior_point)) else {
            // Beside a cheap rival the worker only ends its step, and need hold up no other task.
            let may_be_due = interior_point >= ChoiceWeights::FITTED.least_cost_for_first_order;
            return self.stepper.is_none() && may_be_due;
        };
        let first_order_iterations =
            stepper.iterations.unwrap_or(monitor.info.first_order_iterations);
        let rival_cost = Arc::clone(&self.rival_cost);
        let task = move |is_awaited: &AtomicBool, monitor: &mut Monitor| {
            while !is_awaited.load(Ordering::Relaxed) && stepper.may_become_due(*lock(&rival_cost))
            {
                stepper.step(threads, monitor)?;
            }
            stepper.set_threads(1);
            Ok(stepper)
        };
        worker.start(&Info { first_order_iterations, ..monitor.info.clone() }, Box::new(task));
        true
    }

    /// Lets the worker finish its step and no more.
    pub fn stop_running_ahead(&self) {
        *lock(&self.rival_cost) = 0.0;
    }

    fn recall(&mut self, monitor: &mut Monitor) {
        if let (None, Some(worker)) = (&self.stepper, self.worker) {
            self.stepper = worker.wait(monitor).map(|(stepper, _)| stepper);
        }
    }
}
