//! Fill-reducing orders for symmetric factorisations.

mod coarsening;
mod dissection;
mod graph;
mod minimum_fill;
mod pattern;
mod queue;
mod separator;
#[cfg(test)]
pub mod tests;
mod tree;

pub use graph::{Graph, Lists};
pub use pattern::Pattern;
pub use tree::{EliminationTree, inverse};

use self::dissection::{CancelOnDrop, Dissection};
use crate::support::poller::Poller;
use crate::support::thread_pool::{ThreadPool, usable_threads};
use crate::support::{Control, Halt, memory};

/// No node.
pub const NONE: u32 = u32::MAX;

/// A node with more neighbours than this many times the root of the order is left for last: every
/// elimination beside it would scan its whole list. It is the usual threshold of approximate
/// minimum degree.
const DENSE_DEGREE: f64 = 10.0;
/// In a large sparse graph that threshold is too high, so a node is also dense with this multiple
/// of the mean degree, and at least this many neighbours. Tuned on energy and stochastic models.
const OUTLYING_DEGREE: (f64, f64) = (30.0, 200.0);

/// A graph gets a further thread for so many entries, which take several milliseconds to order.
const ENTRIES_PER_THREAD: usize = 50_000;
/// The first levels of a dissection hold most of its work, and have few pieces.
const MAX_THREADS: usize = 8;

fn is_dense(graph: &Graph, node: usize) -> bool {
    let (degree, nodes) = (graph.of(node).len() as f64, graph.len() as f64);
    let outlying = OUTLYING_DEGREE.0 * graph.items.len() as f64 / nodes;
    degree > f64::min(DENSE_DEGREE * nodes.sqrt(), outlying.max(OUTLYING_DEGREE.1))
}

/// A greedy order that follows the constraint sets, unless it is seen to exceed `max_flops`.
fn constrained_order(
    pattern: &Pattern,
    constraint_set: &[u8],
    max_flops: f64,
    poller: &mut Poller,
) -> Result<Option<EliminationTree>, Halt> {
    let order = minimum_fill::order(pattern, constraint_set, max_flops, poller)?;
    order.map(|order| EliminationTree::of(&pattern.graph, &order, poller)).transpose()
}

/// The greedy order, unless its factorisation is seen to exceed `max_flops`.
pub fn greedy_order(
    pattern: &Pattern,
    max_flops: f64,
    poller: &mut Poller,
) -> Result<Option<EliminationTree>, Halt> {
    constrained_order(pattern, &memory::filled(0, pattern.graph.len())?, max_flops, poller)
}

/// The order of a nested dissection, on at most `threads`. It does not depend on them.
pub fn dissected_order(
    pattern: &Pattern,
    threads: usize,
    control: &mut Control,
) -> Result<EliminationTree, Halt> {
    let useful_threads = (1 + pattern.graph.items.len() / ENTRIES_PER_THREAD).min(MAX_THREADS);
    let mut pool = ThreadPool::start(usable_threads(threads, useful_threads));
    let (dissection, signal) = (Dissection::new(pattern)?, control.signal());
    let tree = pool.run(&|| dissection.assist(signal), || {
        let _guard = CancelOnDrop(&dissection);
        dissection.finish(&mut Poller::new(control))
    });
    Ok(tree?.expect("the pool passes on a worker's panic"))
}
