//! The pattern of a symmetric matrix that is a sum of dense blocks, such as A·A'.

use super::{Graph, Lists, NONE};
use crate::support::poller::Poller;
use crate::support::{Halt, memory};

/// From this size on a clique is listed. Tuned on MIPLIB relaxations and the large set.
const LARGE_CLIQUE: usize = 48;

/// A graph, and some of its cliques. The greedy order reads a clique once where it would read each
/// of its edges.
pub struct Pattern {
    pub graph: Graph,
    pub(super) large_cliques: Lists<u32>,
}

impl From<Graph> for Pattern {
    fn from(graph: Graph) -> Self {
        Self { graph, large_cliques: Lists::new() }
    }
}

impl Pattern {
    /// The union of cliques number `0..count` on so many `nodes`.
    pub fn of_cliques<'a>(
        nodes: usize,
        count: usize,
        clique: impl Fn(usize) -> &'a [u32],
        poller: &mut Poller,
    ) -> Result<Self, Halt> {
        let cliques_of = Lists::from_pairs(nodes, |lists| {
            for index in (0..count).filter(|&index| clique(index).len() > 1) {
                clique(index).iter().for_each(|&node| lists.push(node as usize, index as u32));
            }
        })?;
        let mut graph = Graph::new();
        let mut seen_by = memory::filled(NONE, nodes)?;
        let mut neighbours = memory::filled(0, nodes + 1)?;
        for node in 0..nodes as u32 {
            let mut found = 0;
            seen_by[node as usize] = node;
            for members in cliques_of.of(node as usize).iter().map(|&at| clique(at as usize)) {
                for &other in members {
                    neighbours[found] = other;
                    let last = std::mem::replace(&mut seen_by[other as usize], node);
                    found += usize::from(last != node);
                }
                poller.add_work(members.len())?;
            }
            graph.push_list(&neighbours[..found])?;
        }
        let mut large_cliques = Lists::new();
        for members in (0..count).map(clique).filter(|members| members.len() >= LARGE_CLIQUE) {
            large_cliques.push_list(members)?;
        }
        Ok(Self { graph, large_cliques })
    }
}
