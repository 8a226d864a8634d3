//! Chooses among the ways to condense the Newton system, by their predicted cost.

use super::partition::{Partition, dense_column_length};
use super::products::OuterProducts;
use crate::linalg::ordering::{self, EliminationTree, Graph, Pattern};
use crate::model::Matrix;
use crate::options::Monitor;
use crate::support::cost_model::newton_system as cost;
use crate::support::poller::Poller;
use crate::support::{Halt, Result};

/// The iterations over which an analysis is expected to pay for itself. It is a typical count on
/// the benchmark models.
const EXPECTED_ITERATIONS: f64 = 25.0;
/// The solves of a typical iteration. They are a predictor, a corrector and two centrality
/// correctors.
const TYPICAL_SOLVES: f64 = 4.0;
/// The normal equations are the more stable, so another system must be this much cheaper. Tuned on
/// the benchmark models.
const AUGMENTED_WEIGHT: f64 = 1.4;
/// Dense columns are left to Sherman–Morrison unless they are so many that it costs twice as much.
/// This is a policy: the legacy method is defined by it.
const SHERMAN_MORRISON_WEIGHT: f64 = 0.5;
/// Dissection costs about this many greedy orders, and may save these shares of the operations and of
/// the entries. All are typical of the large benchmark models.
const DISSECTION_ORDERS: f64 = 15.0;
const DISSECTION_SAVING: (f64, f64) = (0.4, 0.2);
/// A graph whose greedy factor fills more than this share of a triangle has no small separators.
/// Tuned on the benchmark models.
const DISSECTION_FILL: f64 = 0.3;

/// Predicted nanoseconds of one core.
#[derive(Debug, Clone, Copy)]
pub struct IterationCost {
    /// Assembly and factorisation.
    pub factor: f64,
    /// One direction, with its products with A and its vector work.
    pub solve: f64,
}

impl IterationCost {
    fn new(
        matrix: &Matrix,
        partition: &Partition,
        assembly: f64,
        entries: f64,
        flops: f64,
    ) -> Self {
        let (nodes, lines) = (partition.nodes as f64, (matrix.cols() + matrix.rows()) as f64);
        let substitution = cost::SOLVE_ENTRY * entries + cost::SOLVE_NODE * nodes;
        let restoring = partition.omitted_cols as f64 * substitution;
        Self {
            factor: assembly
                + cost::FLOP * flops
                + cost::FACTOR_ENTRY * entries
                + cost::FACTOR_NODE * nodes
                + restoring,
            solve: substitution
                + cost::DIRECTION_NONZERO * matrix.nonzeros() as f64
                + cost::DIRECTION_LINE * lines,
        }
    }

    /// A typical iteration.
    pub fn iteration(self) -> f64 {
        self.factor + TYPICAL_SOLVES * self.solve
    }
}

/// A condensed system with its order.
pub struct SymbolicAnalysis {
    pub partition: Partition,
    pub products: OuterProducts,
    pub pattern: Pattern,
    pub tree: EliminationTree,
    pub cost: IterationCost,
}

impl SymbolicAnalysis {
    /// The analysis in a greedy order, unless the weighted iteration reaches `limit`. The system is
    /// ordered only if it could save more than that costs, and only for as long as it still can.
    fn within(
        matrix: &Matrix,
        partition: Partition,
        limit: f64,
        monitor: &mut Monitor,
    ) -> Result<Option<Self>, Halt> {
        if limit.is_finite() && optimistic_cost(matrix, &partition) >= limit {
            return Ok(None);
        }
        let products = OuterProducts::of(matrix, &partition)?;
        monitor.poll()?;
        let poller = &mut Poller::new(monitor.control());
        let pattern = products.pattern(poller)?;
        let max_flops = limit / (weight(&partition) * cost::FLOP);
        let Some(tree) = ordering::greedy_order(&pattern, max_flops, poller)? else {
            return Ok(None);
        };
        let cost =
            IterationCost::new(matrix, &partition, products.cost, tree.nonzeros(), tree.flops());
        let analysis = Self { partition, products, pattern, tree, cost };
        Ok(Some(analysis).filter(|analysis| analysis.weighted_cost() < limit))
    }

    fn weighted_cost(&self) -> f64 {
        self.cost.iteration() * weight(&self.partition)
    }

    /// Takes the order of a nested dissection, if that is worth finding and is cheaper.
    fn dissect(
        &mut self,
        matrix: &Matrix,
        threads: usize,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        if !dissection_may_pay(&self.pattern.graph, &self.tree) {
            return Ok(());
        }
        let tree = ordering::dissected_order(&self.pattern, threads, monitor.control())?;
        let (partition, assembly) = (&self.partition, self.products.cost);
        let cost = IterationCost::new(matrix, partition, assembly, tree.nonzeros(), tree.flops());
        if cost.factor < self.cost.factor {
            (self.tree, self.cost) = (tree, cost);
        }
        Ok(())
    }
}

/// The search for the cheapest system. Its first stage gives an estimate for a fraction of the cost
/// of the second, which a caller who may never factor can put off.
pub struct SystemSearch {
    pub best: SymbolicAnalysis,
    /// The candidates that are left; `None` once the search is complete.
    untried: Option<Vec<Partition>>,
}

impl SystemSearch {
    /// Orders the most promising of the candidates whose iteration costs less than `limit`.
    pub fn start(
        matrix: &Matrix,
        candidates: Vec<Partition>,
        limit: f64,
        monitor: &mut Monitor,
    ) -> Result<Option<Self>, Halt> {
        let with_cost = |partition| (optimistic_cost(matrix, &partition), partition);
        let mut candidates = Vec::from_iter(candidates.into_iter().map(with_cost));
        candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut candidates = candidates.into_iter();
        while let Some((_, partition)) = candidates.next() {
            if let Some(best) = SymbolicAnalysis::within(matrix, partition, limit, monitor)? {
                let limit = best.weighted_cost();
                let rivals = candidates.filter_map(|(cost, other)| (cost < limit).then_some(other));
                return Ok(Some(Self { best, untried: Some(rivals.collect()) }));
            }
        }
        Ok(None)
    }

    /// The predicted cost of [`Self::complete`]; zero if that would change nothing.
    pub fn cost_ahead(&self) -> f64 {
        let Some(untried) = &self.untried else { return 0.0 };
        let SymbolicAnalysis { pattern: Pattern { graph, .. }, tree, .. } = &self.best;
        let dissection = if dissection_may_pay(graph, tree) { DISSECTION_ORDERS } else { 0.0 };
        (untried.len() as f64 + dissection) * greedy_order_cost(graph)
    }

    /// Orders the other candidates, and dissects the best.
    pub fn complete(
        &mut self,
        matrix: &Matrix,
        threads: usize,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        let Some(untried) = self.untried.take() else { return Ok(()) };
        for partition in untried {
            let limit = self.best.weighted_cost();
            if let Some(better) = SymbolicAnalysis::within(matrix, partition, limit, monitor)? {
                self.best = better;
            }
        }
        self.best.dissect(matrix, threads, monitor)
    }
}

/// What the cost of a system is multiplied by when it is compared with others.
fn weight(partition: &Partition) -> f64 {
    match (partition.kept_cols, partition.omitted_cols) {
        (0, 0) => 1.0,
        (0, _) => SHERMAN_MORRISON_WEIGHT,
        _ => AUGMENTED_WEIGHT,
    }
}

/// Whether the factorisation in the `greedy` order is costly enough to repay a dissection.
fn dissection_may_pay(graph: &Graph, greedy: &EliminationTree) -> bool {
    let entry = cost::FACTOR_ENTRY + TYPICAL_SOLVES * cost::SOLVE_ENTRY;
    let saving = DISSECTION_SAVING.0 * cost::FLOP * greedy.flops()
        + DISSECTION_SAVING.1 * entry * greedy.nonzeros();
    let fill = 2.0 * greedy.nonzeros() / (graph.len() as f64).powi(2);
    EXPECTED_ITERATIONS * saving > DISSECTION_ORDERS * greedy_order_cost(graph)
        && fill < DISSECTION_FILL
}

/// The augmented systems worth a look: one that keeps the dense columns, and one that keeps all but
/// the singletons, if that leaves fewer nodes than there are rows or there is `no_other` choice.
pub fn augmented_candidates(matrix: &Matrix, no_other: bool) -> Result<Vec<Partition>> {
    let mut candidates = Vec::new();
    if let Some(length) = dense_column_length(matrix) {
        candidates.push(Partition::keeping(matrix, length)?);
    }
    let longer = (0..matrix.cols()).filter(|&col| matrix.column(col).0.len() > 1).count();
    let needed = no_other && candidates.is_empty();
    if needed || longer < matrix.rows() && candidates.iter().all(|dense| dense.kept_cols != longer)
    {
        let column_side = Partition::keeping(matrix, 2)?;
        if needed || column_side.nodes < matrix.rows() {
            candidates.push(column_side);
        }
    }
    Ok(candidates)
}

/// The normal equations without the dense columns. Each column left out costs a solve, so leaving
/// out only the densest is a candidate too.
pub fn omitting_candidates(matrix: &Matrix) -> Result<Vec<Partition>> {
    let mut candidates: Vec<Partition> = Vec::new();
    for length in dense_column_length(matrix).into_iter().flat_map(|length| [length, 3 * length]) {
        let partition = Partition::omitting(matrix, length)?;
        if partition.omitted_cols > 0
            && candidates.iter().all(|other| other.omitted_cols != partition.omitted_cols)
        {
            candidates.push(partition);
        }
    }
    Ok(candidates)
}

/// The cost of an iteration if there were no fill, with its share of the analysis.
fn optimistic_cost(matrix: &Matrix, partition: &Partition) -> f64 {
    let nodes = partition.nodes as f64;
    let (mut assembly, mut pairs, mut largest) = (0.0, 0.0, 0.0f64);
    for size in partition.clique_sizes(matrix).map(|size| size as f64) {
        assembly +=
            f64::min(cost::SPARSE_PRODUCT * size * size, cost::DENSE_PRODUCT * nodes * nodes) / 2.0;
        pairs += size * (size - 1.0) / 2.0;
        largest = largest.max(size);
    }
    let edges = pairs.min(nodes * nodes / 2.0);
    let cost =
        IterationCost::new(matrix, partition, assembly, edges + nodes, largest.powi(3) / 3.0);
    cost.iteration() * weight(partition) + ordering_cost(edges, nodes) / EXPECTED_ITERATIONS
}

fn ordering_cost(edges: f64, nodes: f64) -> f64 {
    cost::ORDERING_EDGE * edges + cost::ORDERING_NODE * nodes
}

fn greedy_order_cost(graph: &Graph) -> f64 {
    ordering_cost(graph.items.len() as f64 / 2.0, graph.len() as f64)
}
