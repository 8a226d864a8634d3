//! Nested dissection (George, 1973), down to a few levels. It only marks the separators: the greedy
//! order then eliminates the pieces first and the separators after them (Ashcraft and Liu, 1998).
//!
//! Any number of threads may bisect the pieces. Each bisection has its own random numbers, so the
//! order does not depend on which thread did what.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::coarsening::WeightedGraph;
use super::separator::{Bisection, SEPARATOR};
use super::{EliminationTree, NONE, Pattern, constrained_order, is_dense};
use crate::support::poller::Poller;
use crate::support::random::Random;
use crate::support::thread_pool::{EventCount, lock};
use crate::support::{Halt, Result, StopSignal, memory};

/// How many times the graph is halved. Tuned on the benchmark models.
const LEVELS: u8 = 5;
/// Smaller pieces are left to the greedy order. It is the size of the coarsest graph of a
/// bisection.
const SMALLEST_PIECE: usize = 200;
/// The calling thread sleeps this long between polls while it waits for the others: little beside
/// an ordering that is worth a thread.
const POLL_INTERVAL: Duration = Duration::from_micros(500);

/// Nodes that are yet to be bisected, so many `levels` deep.
struct Subgraph {
    nodes: Vec<u32>,
    levels: u8,
}

/// A nested dissection in progress.
pub struct Dissection<'a> {
    pattern: &'a Pattern,
    state: Mutex<State>,
    changes: EventCount,
    cancelled: AtomicBool,
}

struct State {
    waiting: Vec<Subgraph>,
    /// The pieces that are waiting or being bisected.
    unfinished: usize,
    /// One for each node in a separator, and zero for the others.
    in_separator: Vec<u8>,
    outcome: Option<Result<Option<EliminationTree>, Halt>>,
}

/// Cancels the dissection when it is dropped, so that neither an early return nor a panic leaves a
/// thread waiting.
pub struct CancelOnDrop<'d, 'a>(pub &'d Dissection<'a>);

impl Drop for CancelOnDrop<'_, '_> {
    fn drop(&mut self) {
        self.0.cancelled.store(true, Ordering::Release);
        self.0.changes.notify();
    }
}

impl<'a> Dissection<'a> {
    pub fn new(pattern: &'a Pattern) -> Result<Self> {
        let graph = &pattern.graph;
        let sparse_nodes = (0..graph.len() as u32).filter(|&node| !is_dense(graph, node as usize));
        let state = State {
            waiting: vec![Subgraph { nodes: memory::collected(sparse_nodes)?, levels: LEVELS }],
            unfinished: 1,
            in_separator: memory::filled(0, graph.len())?,
            outcome: None,
        };
        let (changes, cancelled) = Default::default();
        Ok(Self { pattern, state: Mutex::new(state), changes, cancelled })
    }

    /// The loop of a worker thread, until there is an outcome or the dissection is cancelled.
    pub fn assist(&self, signal: StopSignal) {
        let _guard = CancelOnDrop(self);
        let poller = &mut Poller::for_worker(signal, &self.cancelled);
        let next_piece = || {
            let mut state = lock(&self.state);
            if state.outcome.is_some() || self.cancelled.load(Ordering::Acquire) {
                return Some(None);
            }
            state.waiting.pop().map(Some)
        };
        while let Some(piece) = self.changes.wait_for(next_piece) {
            self.process(piece, poller);
        }
    }

    /// Works on the calling thread until the order is known. `None` only if a worker has panicked.
    pub fn finish(&self, poller: &mut Poller) -> Result<Option<EliminationTree>, Halt> {
        loop {
            let is_cancelled = self.cancelled.load(Ordering::Acquire);
            let mut state = lock(&self.state);
            if state.outcome.is_some() || is_cancelled {
                return state.outcome.take().unwrap_or(Ok(None));
            }
            let piece = state.waiting.pop();
            drop(state);
            match piece {
                Some(piece) => self.process(piece, poller),
                None => {
                    std::thread::sleep(POLL_INTERVAL);
                    poller.poll()?;
                }
            }
        }
    }

    /// Bisects a piece, and after the last piece orders the graph.
    fn process(&self, piece: Subgraph, poller: &mut Poller) {
        let outcome = match self.bisect(piece, poller) {
            Ok(Some(in_separator)) => {
                constrained_order(self.pattern, &in_separator, f64::INFINITY, poller)
            }
            Ok(None) => return self.changes.notify(),
            Err(halt) => Err(halt),
        };
        lock(&self.state).outcome.get_or_insert(outcome);
        self.changes.notify();
    }

    /// Queues the two sides of a piece. Returns the marks of the separators if no piece is left.
    fn bisect(&self, piece: Subgraph, poller: &mut Poller) -> Result<Option<Vec<u8>>, Halt> {
        let Subgraph { nodes, levels } = piece;
        let mut sides = Vec::new();
        if nodes.len() >= SMALLEST_PIECE {
            let local = &mut memory::filled(NONE, self.pattern.graph.len())?;
            let subgraph = WeightedGraph::induced(&self.pattern.graph, &nodes, local, poller)?;
            sides = Bisection::of(&subgraph, &mut Random::default(), poller)?.side;
            poller.log_if_due(format_args!("Ordering: dissected a piece of {} nodes", nodes.len()));
        }
        let on = |wanted: u8| {
            nodes.iter().zip(&sides).filter(move |pair| *pair.1 == wanted).map(|pair| *pair.0)
        };
        let mut state = lock(&self.state);
        on(SEPARATOR).for_each(|node| state.in_separator[node as usize] = 1);
        if levels > 1 && !sides.is_empty() {
            for side in [0, 1] {
                state
                    .waiting
                    .push(Subgraph { nodes: memory::collected(on(side))?, levels: levels - 1 });
                state.unfinished += 1;
            }
        }
        state.unfinished -= 1;
        Ok((state.unfinished == 0).then(|| std::mem::take(&mut state.in_separator)))
    }
}
