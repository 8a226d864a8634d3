//! Runs the interior-point method on other threads while it is unclear whether the simplex will
//! switch to it.
//!
//! The winner is chosen from counts of work, exactly as on one thread, and the method's iterates do
//! not depend on its threads. So the race changes when the work is done, and never the answer. It
//! can therefore be dropped at any moment: for lack of memory, or when the cores have other work.

use std::sync::atomic::{AtomicBool, Ordering};

use super::background::Background;
use crate::driver::context::SolveContext;
use crate::driver::with_interior_point;
use crate::ipm::{InteriorPoint, Method, Outcome};
use crate::options::Monitor;
use crate::support::core_share::CoreShare;
use crate::support::{Halt, Phase};

/// The winner is unclear once the simplex has this share of the other's cost ahead of it. Below it,
/// the memory of the factor would seldom be of use.
const UNCLEAR_SHARE: f64 = 0.125;
/// From this cost on, the steps before the factor do not wait for that. They take memory in
/// proportion to the model, and ending them costs a simplex that wins a few milliseconds.
const PREPARED_AT_ONCE: f64 = 1e8;

/// How far the interior-point method has come.
pub enum InteriorPointState<'a> {
    Analysed(Box<InteriorPoint<'a>>),
    Iterated(Outcome),
}

/// What one stage of the analysis predicts.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub iteration_cost: f64,
    /// The cost of the next stage; zero after the last.
    pub cost_to_complete: f64,
}

enum WorkerState<'a> {
    Waiting,
    Analysing,
    Analysed(Box<InteriorPoint<'a>>),
    Iterating,
}

/// The interior-point method's side of the race. Without a worker it only waits for its turn.
pub struct Race<'a, 'w> {
    context: SolveContext<'a>,
    worker: Option<&'w Background<'a, InteriorPointState<'a>>>,
    /// Those of the whole solve.
    pub threads: usize,
    core: Option<CoreShare>,
    state: WorkerState<'a>,
    /// One for each stage of the analysis so far.
    estimates: Vec<Estimate>,
    /// The count of iterations at which the method's first turn ends.
    turn_end: u64,
    /// Whether a worker has had a task, and so has taken memory.
    pub has_started: bool,
}

impl<'a, 'w> Race<'a, 'w> {
    pub fn new(
        context: SolveContext<'a>,
        worker: Option<&'w Background<'a, InteriorPointState<'a>>>,
        threads: usize,
        turn_end: u64,
    ) -> Self {
        // A caller who has set the number of threads has also judged that there are cores for them.
        let core = worker.filter(|_| context.options.threads == 0).map(|_| CoreShare::start());
        let (state, estimates, has_started) = (WorkerState::Waiting, Vec::new(), false);
        Self { context, worker, threads, core, state, estimates, turn_end, has_started }
    }

    /// Whether there is still a race. Collects what the worker has finished.
    pub fn is_on(&mut self, monitor: &mut Monitor) -> bool {
        if self.core.as_ref().is_some_and(CoreShare::is_contended) {
            self.abandon();
        }
        if self.worker.is_some_and(Background::is_done) {
            self.collect_stage(monitor);
        }
        self.worker.is_some()
    }

    /// As the latest stage of the analysis predicts it, even one that the choice has not asked for.
    pub fn iteration_cost(&self) -> Option<f64> {
        self.estimates.last().map(|last| last.iteration_cost)
    }

    /// Gives the worker its next task, for a method of this `cost` and a simplex with so much
    /// `ahead` of it.
    pub fn advance(&mut self, ahead: f64, cost: f64, monitor: &mut Monitor) {
        let Some(worker) = self.worker else { return };
        worker.gate.set_open(true);
        self.has_started = true;
        self.state = match std::mem::replace(&mut self.state, WorkerState::Waiting) {
            WorkerState::Waiting => self.start_stage(worker, None, monitor),
            WorkerState::Analysed(method) if method.cost_to_complete_analysis() > 0.0 => {
                self.start_stage(worker, Some(method), monitor)
            }
            WorkerState::Analysed(method) if is_unclear(ahead, cost) => {
                self.start_iterations(worker, method, monitor)
            }
            running => running,
        };
    }

    /// Suspends the worker, since the method whose turn it is can use its core.
    pub fn give_way(&self) {
        self.worker.inspect(|worker| worker.gate.set_open(false));
    }

    fn start_stage(
        &self,
        worker: &Background<'a, InteriorPointState<'a>>,
        so_far: Option<Box<InteriorPoint<'a>>>,
        monitor: &Monitor,
    ) -> WorkerState<'a> {
        let (context, threads) = (self.context, self.threads - 1);
        let analyse = move |_: &AtomicBool, monitor: &mut Monitor| {
            next_stage(context, so_far, threads, monitor).map(InteriorPointState::Analysed)
        };
        worker.start(&monitor.info, Box::new(analyse));
        WorkerState::Analysing
    }

    fn start_iterations(
        &self,
        worker: &Background<'a, InteriorPointState<'a>>,
        mut method: Box<InteriorPoint<'a>>,
        monitor: &mut Monitor,
    ) -> WorkerState<'a> {
        monitor.log(format_args!("auto races interior-point on another thread"));
        method.set_threads(self.threads - 1, self.threads);
        let (context, turn_end) = (self.context, self.turn_end);
        let iterate = move |is_awaited: &AtomicBool, monitor: &mut Monitor| {
            // Only between iterations can a run go on as if it had not stopped.
            let pause = |done| done >= turn_end || is_awaited.load(Ordering::Relaxed);
            let outcome = with_interior_point::approach_optimum(context, *method, &pause, monitor)?;
            Ok(InteriorPointState::Iterated(outcome))
        };
        worker.start(&monitor.info, Box::new(iterate));
        WorkerState::Iterating
    }

    /// Waits for the worker's analysis, if it is making one.
    fn collect_stage(&mut self, monitor: &mut Monitor) {
        let (WorkerState::Analysing, Some(worker)) = (&self.state, self.worker) else { return };
        match worker.wait(monitor) {
            Some((InteriorPointState::Analysed(method), _)) => self.keep(method),
            _ => self.abandon(),
        }
        self.measure_afresh();
    }

    fn keep(&mut self, method: Box<InteriorPoint<'a>>) {
        let (iteration_cost, cost_to_complete) =
            (method.iteration_cost(), method.cost_to_complete_analysis());
        // The first stage is made again if the race was dropped during the second.
        if self.estimates.is_empty() || cost_to_complete == 0.0 {
            self.estimates.push(Estimate { iteration_cost, cost_to_complete });
        }
        self.state = WorkerState::Analysed(method);
    }

    /// Ends the race. What the worker had not finished is done again if it is needed.
    fn abandon(&mut self) {
        self.core = None;
        self.worker.take().inspect(|worker| worker.close());
        if matches!(self.state, WorkerState::Analysing | WorkerState::Iterating) {
            self.state = WorkerState::Waiting;
        }
    }

    /// Call after the calling thread has waited for others, which is no sign of busy cores.
    pub fn measure_afresh(&mut self) {
        self.core = self.core.as_ref().map(|_| CoreShare::start());
    }

    /// The threads that the worker's task takes.
    pub fn busy_threads(&self) -> usize {
        let is_running =
            |worker: &Background<_>| !worker.is_done() && !worker.gate.holds_a_thread();
        match self.state {
            WorkerState::Waiting | WorkerState::Analysed(_) => 0,
            _ if !self.worker.is_some_and(is_running) => 0,
            _ if self.estimates.is_empty() => 1,
            _ => self.threads - 1,
        }
    }

    /// The value of the option `threads` for a method on the calling thread.
    pub fn threads_left(&self) -> usize {
        match self.busy_threads() {
            0 => self.context.options.threads,
            busy => self.threads - busy,
        }
    }

    /// Whether the method is running beside the simplex.
    pub fn is_running(&self) -> bool {
        matches!(self.state, WorkerState::Iterating)
    }

    /// What a `stage` of the analysis predicts. The worker may have made it; else it is made now.
    pub fn estimate(&mut self, stage: usize, monitor: &mut Monitor) -> Result<Estimate, Halt> {
        monitor.enter(Phase::InteriorPoint);
        if self.estimates.len() <= stage {
            self.collect_stage(monitor);
        }
        while self.estimates.len() <= stage {
            let so_far = match std::mem::replace(&mut self.state, WorkerState::Waiting) {
                WorkerState::Analysed(method) => Some(method),
                _ => None,
            };
            let method = next_stage(self.context, so_far, self.context.options.threads, monitor);
            let method = method.inspect_err(|_| self.abandon())?;
            self.measure_afresh();
            self.keep(method);
        }
        Ok(self.estimates[stage])
    }

    /// Hands the method over to the calling thread, once it has won.
    pub fn finish(mut self, monitor: &mut Monitor) -> Result<InteriorPointState<'a>, Halt> {
        monitor.enter(Phase::InteriorPoint);
        match (std::mem::replace(&mut self.state, WorkerState::Waiting), self.worker) {
            (WorkerState::Analysed(mut method), _) => {
                method.set_threads(self.context.options.threads, self.context.options.threads);
                return Ok(InteriorPointState::Analysed(method));
            }
            (WorkerState::Iterating, Some(worker)) => {
                if let Some((state, info)) = worker.wait(monitor) {
                    monitor.info.take_interior_point_counts(&info);
                    return Ok(state);
                }
            }
            _ => {}
        }
        let (problem, options) = (self.context.problem(), self.context.options);
        let method = InteriorPoint::analyse(problem, Method::Standard, options, monitor)?;
        Ok(InteriorPointState::Analysed(Box::new(method)))
    }
}

fn is_unclear(ahead: f64, cost: f64) -> bool {
    ahead >= UNCLEAR_SHARE * cost
}

/// Whether other threads should prepare for a switch, if the interior-point method has this `cost`
/// and the simplex so much `ahead` of it.
pub fn repays_preparing(ahead: f64, cost: f64) -> bool {
    cost >= PREPARED_AT_ONCE || is_unclear(ahead, cost)
}

/// The stage of the analysis that follows what is known `so_far`.
fn next_stage<'a>(
    context: SolveContext<'a>,
    so_far: Option<Box<InteriorPoint<'a>>>,
    threads: usize,
    monitor: &mut Monitor,
) -> Result<Box<InteriorPoint<'a>>, Halt> {
    let method = match so_far {
        None => {
            InteriorPoint::estimate(context.problem(), Method::Standard, context.options, monitor)
        }
        Some(mut method) => {
            method.set_threads(threads, threads);
            method.complete_analysis(monitor)
        }
    };
    method.map(Box::new)
}
