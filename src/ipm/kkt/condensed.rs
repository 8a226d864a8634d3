//! The normal equations and the augmented system: one factorisation of what a [`Partition`] leaves.
//!
//! With Θ = D⁻¹ on the eliminated columns E, Δx_E = Θ(A_E'Δy − g_E), and for the kept columns K
//!
//! ```text
//! [ A_E·Θ·A_E' + δI   A_K  ] [ Δy   ]   [ r + A_E·Θ·g_E ]
//! [ A_K'             −D_K  ] [ Δx_K ] = [ g_K           ]
//! ```
//!
//! A row whose part of the first block is a lone pivot p is eliminated too, which adds −a·a'/p to
//! the last block. The matrix is quasi-definite, so its factors exist in any order (Vanderbei,
//! 1995).

use super::analysis::SymbolicAnalysis;
use super::assembly::Assembly;
use super::partition::{ELIMINATED, OMITTED};
use super::{Diagonal, Kkt, KktVector, KktVectorMut};
use crate::ipm::columns::ColumnSubset;
use crate::linalg::ldl::{NumericFactor, SymbolicFactor};
use crate::linalg::pieces;
use crate::model::Matrix;
use crate::options::Monitor;
use crate::support::poller::Poller;
use crate::support::thread_pool::ThreadPool;
use crate::support::{Halt, memory};

pub struct CondensedSolver {
    structure: SymbolicFactor,
    assembly: Assembly,
    factor: NumericFactor,
    eliminated: ColumnSubset,
    kept: ColumnSubset,
    /// The place in the factor of each row and column, or why it has none.
    row_place: Vec<u32>,
    col_place: Vec<u32>,
    /// The row at each place, or the number of rows plus the column.
    line_at: Vec<u32>,
    eliminated_rows: Vec<u32>,

    /// The condensed right-hand side and solution.
    work: Vec<f64>,
    /// One entry for each row, if any is eliminated.
    row_work: Vec<f64>,
}

impl CondensedSolver {
    pub fn new(
        matrix: &Matrix,
        analysis: SymbolicAnalysis,
        threads: usize,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        let SymbolicAnalysis { partition, products, pattern, tree, .. } = analysis;
        let structure =
            SymbolicFactor::new(&pattern.graph, &tree, &mut Poller::new(monitor.control()))?;
        drop((pattern, tree));
        monitor.poll()?;
        let assembly = Assembly::plan(&products, &structure, monitor)?;
        drop(products);
        let eliminated = ColumnSubset::select(matrix, |col| partition.col_node[col] == ELIMINATED)?;
        let kept = ColumnSubset::select(matrix, |col| partition.keeps_column(col))?;
        let (mut row_place, mut col_place) = (partition.row_node, partition.col_node);
        for node in row_place.iter_mut().chain(&mut col_place).filter(|node| **node < OMITTED) {
            *node = structure.place[*node as usize];
        }
        let mut line_at = memory::filled(0, partition.nodes)?;
        for (line, &place) in (0..).zip(row_place.iter().chain(&col_place)) {
            if place < OMITTED {
                line_at[place as usize] = line;
            }
        }
        let eliminated_rows = memory::collected(
            (0..matrix.rows() as u32).filter(|&row| row_place[row as usize] == ELIMINATED),
        )?;
        Ok(Self {
            factor: NumericFactor::allocate(&structure, threads)?,
            structure,
            assembly,
            eliminated,
            kept,
            row_place,
            col_place,
            line_at,
            row_work: memory::filled(
                0.0,
                if eliminated_rows.is_empty() { 0 } else { matrix.rows() },
            )?,
            eliminated_rows,
            work: memory::filled(0.0, partition.nodes)?,
        })
    }

    /// Overwrites the first block's right-hand side with Δy, and writes Δx_K.
    pub fn solve_condensed(
        &mut self,
        matrix: &Matrix,
        g: &[f64],
        dx: &mut [f64],
        dy: &mut [f64],
        pool: &mut ThreadPool,
    ) {
        let Self { work, row_work, row_place, col_place, eliminated_rows, .. } = self;
        let row_weights = &self.assembly.weights[matrix.cols()..];
        let has_eliminated_rows = !eliminated_rows.is_empty();
        pieces::fill_with(row_work, pool, |row, _| {
            if row_place[row] == ELIMINATED { row_weights[row] * dy[row] } else { 0.0 }
        });
        self.kept.for_each_in_parallel(
            matrix,
            (dx, &mut []),
            pool,
            #[inline(always)]
            |col, column, entry, _| {
                *entry = g[col] + if has_eliminated_rows { column.dot(row_work) } else { 0.0 };
            },
        );
        pieces::fill_with(work, pool, |place, _| {
            let line = self.line_at[place] as usize;
            *dy.get(line).unwrap_or_else(|| &dx[line - dy.len()])
        });

        self.factor.solve(&self.structure, work, pool);

        let rows = if has_eliminated_rows { &mut *dy } else { &mut [] };
        self.kept.for_each_in_parallel(
            matrix,
            (dx, rows),
            pool,
            #[inline(always)]
            |col, column, dx, dy| {
                *dx = work[col_place[col] as usize];
                if has_eliminated_rows {
                    column.add_to(dy, -*dx);
                }
            },
        );
        pieces::fill_with(dy, pool, |row, dy| match row_place[row] {
            ELIMINATED => -row_weights[row] * dy,
            place => work[place as usize],
        });
    }

    /// Writes r + A_E·Θ·g_E.
    pub fn condense(
        &self,
        matrix: &Matrix,
        rhs: KktVector,
        condensed: &mut [f64],
        pool: &mut ThreadPool,
    ) {
        let weights = &self.assembly.weights[..];
        pieces::copy(condensed, rhs.rows, pool);
        self.eliminated.for_each_in_parallel(
            matrix,
            (&mut [], condensed),
            pool,
            #[inline(always)]
            |col, column, _, condensed| column.add_to(condensed, weights[col] * rhs.cols[col]),
        );
    }

    /// Finds Δx_E from Δy.
    pub fn expand(
        &self,
        matrix: &Matrix,
        g: &[f64],
        solution: KktVectorMut,
        pool: &mut ThreadPool,
    ) {
        let (weights, dx, dy) = (&self.assembly.weights[..], solution.cols, &*solution.rows);
        self.eliminated.for_each_in_parallel(
            matrix,
            (dx, &mut []),
            pool,
            #[inline(always)]
            |col, column, dx, _| *dx = weights[col] * (column.dot(dy) - g[col]),
        );
    }
}

impl Kkt for CondensedSolver {
    fn useful_threads(&self) -> usize {
        self.factor.useful_threads().max(self.assembly.useful_threads())
    }

    fn factor(
        &mut self,
        matrix: &Matrix,
        diagonal: Diagonal,
        pool: &mut ThreadPool,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        let (col_weights, row_weights) = self.assembly.weights.split_at_mut(matrix.cols());
        pieces::fill_with(col_weights, pool, |col, _| match self.col_place[col] {
            ELIMINATED => 1.0 / diagonal.cols[col],
            _ => -diagonal.cols[col],
        });
        pieces::copy(&mut row_weights[..matrix.rows()], diagonal.rows, pool);
        if !self.eliminated_rows.is_empty() {
            for col in (0..matrix.cols()).filter(|&col| self.col_place[col] == ELIMINATED) {
                if let (&[row], &[value]) = matrix.column(col)
                    && self.row_place[row as usize] == ELIMINATED
                {
                    row_weights[row as usize] += col_weights[col] * value * value;
                }
            }
            for &row in &self.eliminated_rows {
                row_weights[row as usize] = -1.0 / row_weights[row as usize];
            }
        }
        self.assembly.prepare(pool, monitor)?;
        self.factor.compute(&self.structure, &self.assembly, pool, monitor.control())
    }

    fn solve(
        &mut self,
        matrix: &Matrix,
        rhs: KktVector,
        solution: KktVectorMut,
        pool: &mut ThreadPool,
    ) {
        self.condense(matrix, rhs, solution.rows, pool);
        self.solve_condensed(matrix, rhs.cols, solution.cols, solution.rows, pool);
        self.expand(matrix, rhs.cols, solution, pool);
    }
}
