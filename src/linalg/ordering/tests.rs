use std::collections::BTreeSet;

use super::*;
use crate::support::Control;

pub fn graph_of(nodes: usize, edges: impl Iterator<Item = (usize, usize)>) -> Graph {
    let edges: BTreeSet<_> =
        edges.filter(|(a, b)| a != b).flat_map(|(a, b)| [(a, b), (b, a)]).collect();
    Lists::from_pairs(nodes, |lists| edges.iter().for_each(|&(a, b)| lists.push(a, b as u32)))
        .unwrap()
}

pub fn random_graph(nodes: usize, edges: usize, seed: u64) -> Graph {
    let mut random = fastrand::Rng::with_seed(seed);
    graph_of(nodes, (0..edges).map(|_| (random.usize(..nodes), random.usize(..nodes))))
}

fn cube(side: usize) -> Graph {
    let steps = |node: usize| {
        [1, side, side * side]
            .map(|step| (node / step % side + 1 < side).then_some((node, node + step)))
    };
    graph_of(side.pow(3), (0..side.pow(3)).flat_map(steps).flatten())
}

pub fn polled<T>(run: impl FnOnce(&mut Poller) -> Result<T, Halt>) -> T {
    run(&mut Poller::new(&mut Control::detached())).unwrap()
}

fn both_orders(graph: &Graph, threads: usize) -> [EliminationTree; 2] {
    let dissected = dissected_order(&graph.clone().into(), threads, &mut Control::detached());
    [greedy_tree(graph, f64::INFINITY).unwrap(), dissected.unwrap()]
}

pub fn greedy_tree(graph: &Graph, max_flops: f64) -> Option<EliminationTree> {
    polled(|poller| greedy_order(&graph.clone().into(), max_flops, poller))
}

/// Checks a tree against an elimination that forms every entry.
fn assert_describes_the_factor(graph: &Graph, tree: &EliminationTree) {
    assert_eq!(BTreeSet::from_iter(tree.order.iter().copied()), (0..graph.len() as u32).collect());
    let place = inverse(&tree.order).unwrap();
    let mut below = vec![BTreeSet::new(); graph.len()];
    for (col, &node) in tree.order.iter().enumerate() {
        let mut rows = std::mem::take(&mut below[col]);
        rows.extend(graph.of(node as usize).iter().map(|&other| place[other as usize]));
        rows.retain(|&row| row as usize > col);
        assert_eq!(tree.count[col] as usize, rows.len() + 1);
        assert_eq!(tree.parent[col], rows.first().copied().unwrap_or(NONE));
        if let Some(parent) = rows.pop_first() {
            below[parent as usize].append(&mut rows);
        }
    }
}

#[test]
fn both_orders_count_their_fill_exactly() {
    for (seed, (nodes, edges)) in
        (0..).zip([(0, 0), (1, 0), (30, 20), (40, 600), (300, 0), (450, 300), (450, 900)])
    {
        let graph = random_graph(nodes, edges, seed);
        both_orders(&graph, 1).iter().for_each(|tree| assert_describes_the_factor(&graph, tree));
    }
}

#[test]
fn trees_have_no_fill() {
    let binary_tree = graph_of(600, (1..600).map(|node| (node, node / 2)));
    let star = graph_of(600, (1..600).map(|node| (node, 0)));
    assert!(is_dense(&star, 0));
    for graph in [binary_tree, star] {
        assert_eq!(greedy_tree(&graph, f64::INFINITY).unwrap().nonzeros(), 600.0 + 599.0);
    }
}

#[test]
fn dissection_beats_the_greedy_order_on_a_cube() {
    let graph = cube(16);
    let [greedy, dissected] = both_orders(&graph, 1).map(|tree| tree.flops());
    assert!(dissected < greedy, "{dissected} against {greedy}");
}

#[test]
fn the_orders_do_not_depend_on_the_threads() {
    let (nodes, band) = (4000, 52);
    let graph = Lists::from_pairs(nodes, |lists| {
        for (node, step) in (0..nodes).flat_map(|node| (1..band).map(move |step| (node, step))) {
            lists.push(node, ((node + step) % nodes) as u32);
            lists.push((node + step) % nodes, node as u32);
        }
    });
    let graph = graph.unwrap();
    assert!(graph.items.len() >= 2 * ENTRIES_PER_THREAD);
    let [alone, shared] = [1, 8].map(|threads| both_orders(&graph, threads).map(|tree| tree.order));
    assert_eq!(alone, shared);
}

#[test]
fn an_order_is_abandoned_only_beyond_the_limit() {
    let graph = random_graph(600, 3000, 1);
    let flops = greedy_tree(&graph, f64::INFINITY).unwrap().flops();
    assert!(greedy_tree(&graph, flops).is_some());
    assert!(greedy_tree(&graph, flops / 2.0).is_none());
}

#[test]
fn large_cliques_are_ordered_as_well_as_their_edges() {
    // A chain of cliques that overlap, which has an order without fill.
    let cliques = Vec::from_iter((0..12).map(|at| Vec::from_iter(50 * at..50 * at + 60)));
    let pattern = polled(|poller| Pattern::of_cliques(610, 12, |at| &cliques[at][..], poller));
    assert_eq!(pattern.large_cliques.len(), 12);
    let tree = polled(|poller| greedy_order(&pattern, f64::INFINITY, poller)).unwrap();
    assert_describes_the_factor(&pattern.graph, &tree);
    assert_eq!(tree.nonzeros(), (610 + pattern.graph.items.len() / 2) as f64);
}

#[test]
fn a_node_far_above_the_mean_degree_is_dense() {
    let path = (1..10_000).map(|node| (node - 1, node));
    let graph = graph_of(10_000, path.chain((2..300).map(|node| (0, node))));
    assert!(is_dense(&graph, 0) && !is_dense(&graph, 1));
}
