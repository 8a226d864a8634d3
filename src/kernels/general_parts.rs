//! Opens the orderings, the L·D·L', the basis LU and the thread pool to `benches/crates/`, which
//! times them beside faer's and rayon's. Any failure is a panic.

use sprs::CsMatI;

use super::OptimalBasis;
use crate::linalg::ldl::scatter::RowMap;
use crate::linalg::ldl::{MatrixSource, NumericFactor, SymbolicFactor};
use crate::linalg::ordering::{self, EliminationTree, Graph, Lists};
use crate::simplex::index::Row;
use crate::support::poller::Poller;
use crate::support::thread_pool::ThreadPool;
use crate::support::{Control, Halt, Hooks};

/// A sparse matrix by columns, with sorted rows.
pub type Matrix = CsMatI<f64, u32>;

fn without_limits<T>(work: impl FnOnce(&mut Control) -> Result<T, Halt>) -> T {
    work(&mut Control::new(f64::INFINITY, false, &mut Hooks::default(), &false.into())).unwrap()
}

/// The graph of a symmetric matrix.
pub struct Pattern(ordering::Pattern);

impl Pattern {
    /// The matrix must hold both triangles.
    pub fn of(matrix: &Matrix) -> Self {
        let graph = Graph::from_pairs(matrix.cols(), |lists| {
            for (_, (row, col)) in matrix.iter().filter(|(_, (row, col))| row != col) {
                lists.push(col as usize, row);
            }
        });
        Self(graph.unwrap().into())
    }

    /// The minimum-fill order or, if `dissect`, the one with fewer flops of it and a dissection.
    pub fn order(&self, dissect: bool) -> Vec<u32> {
        let greedy = without_limits(|control| {
            ordering::greedy_order(&self.0, f64::INFINITY, &mut Poller::new(control))
        });
        let greedy = greedy.expect("the flops have no limit");
        let dissected = dissect
            .then(|| without_limits(|control| ordering::dissected_order(&self.0, 1, control)));
        dissected.filter(|tree| tree.flops() < greedy.flops()).unwrap_or(greedy).order
    }

    /// The sum of the squared column counts of the factor in this order.
    pub fn flops(&self, order: &[u32]) -> f64 {
        self.tree(order).flops()
    }

    fn tree(&self, order: &[u32]) -> EliminationTree {
        without_limits(|control| {
            EliminationTree::of(&self.0.graph, order, &mut Poller::new(control))
        })
    }
}

/// The lower triangle of a matrix, by columns in the factor's order.
struct LowerTriangle(Lists<(u32, f64)>);

impl MatrixSource for LowerTriangle {
    fn assemble(&self, _: usize, panel: &mut RowMap, values: &mut [f64]) {
        for (col, column) in panel.columns.clone().zip(values.chunks_mut(panel.height)) {
            for &(row, value) in self.0.of(col) {
                column[panel.locate(&[row])[0] as usize] += value;
            }
        }
    }
}

/// The L·D·L' factors of a symmetric matrix, on one thread.
pub struct Ldl {
    lower: LowerTriangle,
    structure: SymbolicFactor,
    factor: NumericFactor,
    pool: ThreadPool,
}

impl Ldl {
    /// Does the symbolic factorisation, and permutes the matrix.
    pub fn analyse(matrix: &Matrix, order: &[u32]) -> Self {
        let pattern = Pattern::of(matrix);
        let structure = without_limits(|control| {
            SymbolicFactor::new(&pattern.0.graph, &pattern.tree(order), &mut Poller::new(control))
        });
        let lower = Lists::from_pairs(matrix.cols(), |lists| {
            for (&value, (row, col)) in matrix {
                let [row, col] = [row, col].map(|node| structure.place[node as usize]);
                if row >= col {
                    lists.push(col as usize, (row, value));
                }
            }
        });
        let factor = NumericFactor::allocate(&structure, 1).unwrap();
        Self { lower: LowerTriangle(lower.unwrap()), structure, factor, pool: ThreadPool::start(1) }
    }

    /// Does the numeric factorisation.
    pub fn factorise(&mut self) {
        without_limits(|control| {
            self.factor.compute(&self.structure, &self.lower, &mut self.pool, control)
        });
    }

    /// The solution for `rhs`. Both are in the matrix's own order.
    pub fn solve(&mut self, rhs: &[f64]) -> Vec<f64> {
        let (places, mut x) = (&self.structure.place, vec![0.0; rhs.len()]);
        places.iter().zip(rhs).for_each(|(&place, &value)| x[place as usize] = value);
        self.factor.solve(&self.structure, &mut x, &mut self.pool);
        places.iter().map(|&place| x[place as usize]).collect()
    }
}

impl OptimalBasis {
    /// The scaled basis matrix B.
    pub fn matrix(&mut self) -> Matrix {
        let state = self.simplex.parts().0;
        let (mut starts, mut rows, mut values) = (vec![0], Vec::new(), Vec::new());
        for variable in state.basis.variables() {
            for (row, value) in state.lp.column(variable) {
                rows.push(row.index() as u32);
                values.push(value);
            }
            starts.push(rows.len() as u32);
        }
        let shape = (state.lp.rows(), state.lp.rows());
        Matrix::new_from_unsorted_csc(shape, starts, rows, values).unwrap()
    }

    /// The nonzeros of B⁻¹ times the unit vector of `row`.
    pub fn solve_unit(&mut self, row: usize) -> impl Iterator<Item = (usize, f64)> {
        let (state, work) = self.simplex.parts();
        state.basis.solve([(Row::new(row), 1.0)].into_iter(), &mut work.column);
        work.column.entries().map(|(position, value)| (position.index(), value))
    }
}

/// Starts a pool of the caller and one worker. Each call of the result runs `half` twice on it.
pub fn two_way_job(half: impl Fn() + Sync) -> impl FnMut() {
    let mut pool = ThreadPool::start(2);
    move || pool.for_each(0..2, |_| half())
}
