use std::sync::atomic::AtomicBool;

use super::scatter::RowMap;
use super::*;
use crate::linalg::ordering::tests::{greedy_tree, polled, random_graph};
use crate::linalg::ordering::{Graph, inverse};
use crate::support::Hooks;

/// Ones on the edges of a graph, and a dominant diagonal that is negative on every third node.
struct Example {
    graph: Graph,
    structure: SymbolicFactor,
    node_at: Vec<u32>,
}

impl Example {
    fn new(nodes: usize, edges: usize) -> Self {
        Self::of(random_graph(nodes, edges, 1))
    }

    fn of(graph: Graph) -> Self {
        let tree = greedy_tree(&graph, f64::INFINITY).unwrap();
        let structure = polled(|poller| SymbolicFactor::new(&graph, &tree, poller));
        Self { node_at: inverse(&structure.place).unwrap(), graph, structure }
    }

    fn column(&self, col: usize) -> impl Iterator<Item = (usize, f64)> {
        let node = self.node_at[col] as usize;
        let diagonal = (self.graph.of(node).len() + 1) as f64
            * if node.is_multiple_of(3) { -1.0 } else { 1.0 };
        let others = self
            .graph
            .of(node)
            .iter()
            .map(|&other| (self.structure.place[other as usize] as usize, 1.0));
        others.chain([(col, diagonal)])
    }

    /// Solves for the right-hand side whose solution is 0, 1, 2, …, and checks the answer.
    fn solve(&self, threads: usize) -> (NumericFactor, Vec<f64>) {
        let control = &mut Control::detached();
        let mut factor = NumericFactor::allocate(&self.structure, threads).unwrap();
        let pool = &mut ThreadPool::start(factor.useful_threads());
        factor.compute(&self.structure, self, pool, control).unwrap();
        let product = |col| self.column(col).map(|(row, value)| value * row as f64).sum();
        let mut x: Vec<f64> = (0..self.graph.len()).map(product).collect();
        factor.solve(&self.structure, &mut x, pool);
        assert!(x.iter().enumerate().all(|(row, value)| (value - row as f64).abs() < 1e-8));
        (factor, x)
    }
}

impl MatrixSource for Example {
    fn assemble(&self, _: usize, panel: &mut RowMap, values: &mut [f64]) {
        for (offset, col) in panel.columns.clone().enumerate() {
            for (row, value) in self.column(col).filter(|&(row, _)| row >= col) {
                values[offset * panel.height + panel.locate(&[row as u32])[0] as usize] += value;
            }
        }
    }
}

#[test]
fn small_factors_solve_without_starting_a_thread() {
    for (nodes, edges) in [(0, 0), (1, 0), (50, 40), (200, 500), (150, 5000)] {
        assert_eq!(Example::new(nodes, edges).solve(4).0.useful_threads(), 1);
    }
}

#[test]
fn a_panel_updates_only_its_ancestors_and_they_follow_in_postorder() {
    let structure = Example::new(2000, 9000).structure;
    let parent = |&panel: &usize| structure.parent(&structure.panels[panel]);
    let is_above = |upper, lower| std::iter::successors(Some(lower), parent).any(|at| at == upper);
    for target in 0..structure.panels.len() {
        for source in structure.updates.of(target).iter().map(|update| update.source as usize) {
            assert!(is_above(target, source) && is_above(target, source + 1), "{source} {target}");
        }
    }
}

#[test]
fn siblings_with_the_same_rows_share_panels() {
    let (hubs, nodes) = (40, 1040u32);
    let graph = Graph::from_pairs(nodes as usize, |lists| {
        for (hub, leaf) in (0..hubs).flat_map(|hub| (hubs..nodes).map(move |leaf| (hub, leaf))) {
            lists.push(hub as usize, leaf);
            lists.push(leaf as usize, hub);
        }
    });
    let example = Example::of(graph.unwrap());
    assert!(example.structure.panels.len() < 100, "{}", example.structure.panels.len());
    example.solve(1);
}

#[test]
fn threads_share_the_subtrees_and_their_ancestors_in_a_solve() {
    // Many leaves hang on a clique of several panels, each on a node of its own choosing.
    let (clique, nodes) = (400, 25_000u32);
    let graph = Graph::from_pairs(nodes as usize, |lists| {
        let mut join = |one: u32, other: u32| {
            lists.push(one as usize, other);
            lists.push(other as usize, one);
        };
        (0..clique).for_each(|one| (0..one).for_each(|other| join(one, other)));
        (clique..nodes).for_each(|leaf| join(leaf, leaf % clique));
    })
    .unwrap();
    for example in [Example::of(graph), Example::new(3000, 13_000)] {
        let (factor, threaded) = example.solve(2);
        assert!(factor.parallel_solve.is_some());
        assert_eq!(threaded, example.solve(1).1);
    }
}

#[test]
fn threads_give_the_same_bits_and_can_be_stopped() {
    let example = Example::new(2000, 9000);
    let (mut factor, threaded) = example.solve(3);
    assert_eq!((factor.workspaces.len(), factor.useful_threads()), (3, 3));
    for threads in [1, 8, 32] {
        assert_eq!(threaded, example.solve(threads).1);
    }

    let (mut hooks, interrupt) = (Hooks::default(), AtomicBool::new(true));
    let control = &mut Control::new(f64::INFINITY, false, &mut hooks, &interrupt);
    let result = factor.compute(&example.structure, &example, &mut ThreadPool::start(3), control);
    assert!(matches!(result, Err(Halt::Stop(Stop::Interrupted))));
}
