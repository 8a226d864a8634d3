//! The condensed matrix as a sum of weighted outer products, and its pattern.
//!
//! There is one vector for each column of A and then one for each row. An eliminated row or column
//! gives its entries; one that is a node gives a unit vector, whose weight is its diagonal entry.
//! The entries of A between two nodes appear unchanged as off-diagonal entries.

use super::partition::{ELIMINATED, OMITTED, Partition};
use crate::linalg::ordering::{Lists, Pattern};
use crate::model::Matrix;
use crate::support::cost_model::newton_system as cost;
use crate::support::poller::Poller;
use crate::support::{Halt, Result, memory};

/// Shorter vectors never join the dense block. Copying them would cost as much as their products.
const MIN_DENSE_LENGTH: usize = 8;

/// An entry of A between two nodes.
#[derive(Clone, Copy)]
pub struct OffDiagonal {
    pub nodes: [u32; 2],
    pub value: f64,
}

/// The terms of the condensed matrix.
pub struct OuterProducts {
    pub nodes: usize,
    /// The nodes of each vector, and their values.
    pub vectors: Lists<u32>,
    pub values: Vec<f64>,
    pub off_diagonals: Vec<OffDiagonal>,
    /// The vectors that are multiplied as one dense block, in order, and the nodes that they touch.
    pub dense: Vec<u32>,
    pub dense_nodes: Vec<u32>,
    /// The predicted nanoseconds of one assembly.
    pub cost: f64,
}

impl OuterProducts {
    pub fn of(matrix: &Matrix, partition: &Partition) -> Result<Self> {
        let Partition { row_node, col_node, .. } = partition;
        let most = matrix.nonzeros() + partition.nodes;
        let mut vectors = Lists {
            start: memory::with_capacity(matrix.cols() + matrix.rows() + 1)?,
            items: memory::with_capacity(most)?,
        };
        let mut values = memory::with_capacity(most)?;
        vectors.start.push(0);
        for (col, &node) in col_node.iter().enumerate() {
            if node == ELIMINATED {
                for (row, value) in
                    matrix.entries(col).filter(|&(row, _)| row_node[row] != ELIMINATED)
                {
                    vectors.items.push(row_node[row]);
                    values.push(value);
                }
            } else if node != OMITTED {
                vectors.items.push(node);
                values.push(1.0);
            }
            vectors.start.push(values.len());
        }
        let mut next = memory::with_capacity(matrix.rows())?;
        for (row, &node) in row_node.iter().enumerate() {
            let len = if node == ELIMINATED { partition.row_length[row] as usize } else { 1 };
            next.push(values.len());
            vectors.items.resize(values.len() + len, node);
            values.resize(values.len() + len, 1.0);
            vectors.start.push(values.len());
        }
        let mut off_diagonals = Vec::new();
        for col in (0..matrix.cols()).filter(|&col| partition.keeps_column(col)) {
            for (row, value) in matrix.entries(col) {
                if row_node[row] == ELIMINATED {
                    (vectors.items[next[row]], values[next[row]]) = (col_node[col], value);
                    next[row] += 1;
                } else {
                    memory::push(
                        &mut off_diagonals,
                        OffDiagonal { nodes: [col_node[col], row_node[row]], value },
                    )?;
                }
            }
        }
        let mut products = Self {
            nodes: partition.nodes,
            vectors,
            values,
            off_diagonals,
            dense: Vec::new(),
            dense_nodes: Vec::new(),
            cost: 0.0,
        };
        products.choose_dense_block()?;
        Ok(products)
    }

    /// Takes as many of the longest vectors as saves the most time.
    fn choose_dense_block(&mut self) -> Result<()> {
        let length = |vector: u32| self.vectors.of(vector as usize).len();
        let sparse_cost =
            |vector| cost::SPARSE_PRODUCT * (length(vector) * (length(vector) + 3) / 2) as f64;
        let all = 0..self.vectors.len() as u32;
        let mut longest =
            memory::collected(all.clone().filter(|&vector| length(vector) >= MIN_DENSE_LENGTH))?;
        longest.sort_unstable_by_key(|&vector| (std::cmp::Reverse(length(vector)), vector));
        let mut touched = memory::filled(false, self.nodes)?;
        let mut nodes = memory::with_capacity(self.nodes)?;
        let (mut replaced, mut best) = (0.0, (0.0, 0, 0));
        for (count, &vector) in (1..).zip(&longest) {
            let fresh = self
                .vectors
                .of(vector as usize)
                .iter()
                .filter(|&&node| !std::mem::replace(&mut touched[node as usize], true));
            nodes.extend(fresh);
            replaced += sparse_cost(vector);
            let (order, vectors) = (nodes.len() as f64, count as f64);
            let product = cost::DENSE_PRODUCT * vectors * order * order / 2.0;
            let saving = replaced - product - cost::DENSE_COPY * order * (order + vectors);
            if saving > best.0 {
                best = (saving, count, nodes.len());
            }
        }
        self.cost = all.map(sparse_cost).sum::<f64>() + self.off_diagonals.len() as f64 - best.0;
        self.dense = memory::copied(&longest[..best.1])?;
        self.dense.sort_unstable();
        self.dense_nodes = memory::copied(&nodes[..best.2])?;
        Ok(())
    }

    /// The vectors outside the dense block.
    pub fn sparse(&self) -> impl Iterator<Item = usize> {
        let mut dense = self.dense.iter().peekable();
        (0..self.vectors.len()).filter(move |&vector| dense.next_if_eq(&&(vector as u32)).is_none())
    }

    /// The (node, value) pairs of a vector.
    #[inline]
    pub fn entries(&self, vector: usize) -> impl Iterator<Item = (u32, f64)> + Clone {
        let values = &self.values[self.vectors.start[vector]..];
        self.vectors.of(vector).iter().copied().zip(values.iter().copied())
    }

    /// The pattern of the condensed matrix: a clique for each vector, each off-diagonal entry and
    /// the dense block.
    pub fn pattern(&self, poller: &mut Poller) -> Result<Pattern, Halt> {
        let (vectors, mut in_block) =
            (self.vectors.len(), memory::filled(false, self.vectors.len())?);
        self.dense.iter().for_each(|&vector| in_block[vector as usize] = true);
        let clique = |index: usize| match index.checked_sub(vectors) {
            None if in_block[index] => &[],
            None => self.vectors.of(index),
            Some(entry) => {
                self.off_diagonals.get(entry).map_or(&self.dense_nodes[..], |entry| &entry.nodes)
            }
        };
        Pattern::of_cliques(self.nodes, vectors + self.off_diagonals.len() + 1, clique, poller)
    }
}
