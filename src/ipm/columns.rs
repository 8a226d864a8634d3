//! Products with a subset of a matrix's columns.
//!
//! Most columns have a handful of entries, so a plain loop spends its time mispredicting their
//! ends. The standard form sorts its columns by length, and here each run of one length gets a loop
//! of its own. A long column without gaps is a dense vector.
//!
//! A large subset is cut into blocks for the threads, each with its own partial sums. The blocks
//! depend on the matrix alone, so the bits do not depend on the threads.

use std::sync::Mutex;

use crate::linalg::pieces;
use crate::linalg::vector::{add_multiple, dot, vectorised};
use crate::model::Matrix;
use crate::support::thread_pool::{ThreadPool, lock};
use crate::support::{Result, memory};

/// The least length at which a column without gaps repays the dense kernels. It is two rounds of
/// their eight lanes.
const DENSE_KERNEL_LENGTH: usize = 16;

/// A column costs about as much as this many entries besides its own, for its entries of vectors.
const COLUMN_WORK: usize = 2;
/// The least entries of a block: about 20 microseconds, which is ten hand-overs.
const MIN_BLOCK_WORK: usize = 20_000;
/// A block has at least this many entries for each row, so that clearing and adding its partial
/// sums costs under a tenth of its product. A second block is worth four times that.
const BLOCK_WORK_PER_ROW: (usize, usize) = (4, 1);
/// Beyond this many threads a product is bound by memory.
const MAX_BLOCKS: usize = 8;

/// One column of the matrix.
#[derive(Clone, Copy)]
pub struct Column<'a> {
    index: &'a [u32],
    value: &'a [f64],
}

impl Column<'_> {
    #[inline(always)]
    fn dense_range(self) -> Option<std::ops::Range<usize>> {
        let len = self.index.len();
        (len >= DENSE_KERNEL_LENGTH && (self.index[len - 1] - self.index[0]) as usize == len - 1)
            .then(|| self.index[0] as usize..self.index[0] as usize + len)
    }

    /// The product with `dense`.
    #[inline(always)]
    pub fn dot(self, dense: &[f64]) -> f64 {
        if let Some(range) = self.dense_range() {
            return dot(self.value, &dense[range]);
        }
        let mut sum = -0.0;
        for (&row, value) in self.index.iter().zip(self.value) {
            sum += value * dense[row as usize];
        }
        sum
    }

    /// Adds `factor` times the column to `dense`.
    #[inline(always)]
    pub fn add_to(self, dense: &mut [f64], factor: f64) {
        if let Some(range) = self.dense_range() {
            return add_multiple(&mut dense[range], factor, self.value);
        }
        for (&row, value) in self.index.iter().zip(self.value) {
            dense[row as usize] += value * factor;
        }
    }
}

/// Consecutive columns of one length.
#[derive(Clone, Copy)]
struct EqualLengthRun {
    first: u32,
    end: u32,
    length: u32,
}

/// A subset of the columns of one matrix.
#[derive(Default)]
pub struct ColumnSubset {
    blocks: Vec<Vec<EqualLengthRun>>,
    /// A vector of the rows for each block but the first.
    partial_sums: Mutex<Vec<Vec<f64>>>,
}

impl ColumnSubset {
    /// The columns of `matrix` that are `wanted`.
    pub fn select(matrix: &Matrix, wanted: impl Fn(usize) -> bool) -> Result<Self> {
        let start = matrix.arrays().0;
        let length = |col: usize| start[col + 1] - start[col];
        let cols = || (0..matrix.cols()).filter(|&col| wanted(col));
        let work = |col: usize| length(col) as usize + COLUMN_WORK;
        let total: usize = cols().map(work).sum();
        let blocks_with = |per_row: usize| total / MIN_BLOCK_WORK.max(per_row * matrix.rows());
        let affordable =
            blocks_with(BLOCK_WORK_PER_ROW.0).max(blocks_with(BLOCK_WORK_PER_ROW.1).min(2));
        let count = 1 << affordable.clamp(1, MAX_BLOCKS).ilog2();
        let mut blocks: Vec<Vec<EqualLengthRun>> = vec![Vec::new(); count];
        let (mut block, mut done) = (0, 0);
        for col in cols() {
            block += usize::from(done * count >= (block + 1) * total);
            done += work(col);
            let (runs, first, length) = (&mut blocks[block], col as u32, length(col));
            match runs.last_mut() {
                Some(run) if run.end == first && run.length == length => run.end += 1,
                _ => memory::push(runs, EqualLengthRun { first, end: first + 1, length })?,
            }
        }
        blocks.truncate(block + 1);
        let sums = (0..block).map(|_| memory::filled(0.0, matrix.rows())).collect::<Result<_>>()?;
        Ok(Self { blocks, partial_sums: Mutex::new(sums) })
    }

    /// The threads that a product can keep busy.
    pub fn useful_threads(&self) -> usize {
        self.blocks.len()
    }

    /// Visits the columns in order. `visit` should be `#[inline(always)]`.
    #[inline(always)]
    #[allow(clippy::redundant_closure, reason = "it carries the attribute that inlines `visit`")]
    pub fn for_each(&self, matrix: &Matrix, mut visit: impl FnMut(usize, Column)) {
        for runs in &self.blocks {
            visit_runs(
                runs,
                matrix,
                #[inline(always)]
                |col, column| visit(col, column),
            );
        }
    }

    /// Visits the columns on the threads of `pool`. With each column, `visit` gets its entry of
    /// `cols` to write, and a vector to add to, whose sum is added to `rows`. Either may be empty
    /// if it is not used. `visit` should be `#[inline(always)]`.
    #[inline(always)]
    pub fn for_each_in_parallel(
        &self,
        matrix: &Matrix,
        (mut cols, rows): (&mut [f64], &mut [f64]),
        pool: &mut ThreadPool,
        visit: impl Fn(usize, Column, &mut f64, &mut [f64]) + Sync,
    ) {
        let (mut partial_sums, row_count) = (lock(&self.partial_sums), rows.len());
        let zeroed = partial_sums.iter_mut().map(|sums| (&mut sums[..row_count], true));
        let mut end = 0;
        let tasks = self.blocks.iter().zip([(&mut *rows, false)].into_iter().chain(zeroed));
        let tasks = tasks.map(|(runs, sums)| {
            let first = std::mem::replace(&mut end, runs.last().map_or(0, |run| run.end as usize));
            (runs, first, cols.split_off_mut(..end - first).unwrap_or_default(), sums)
        });
        pool.for_each_from_both_ends(tasks, |(runs, first, cols, (sums, is_partial))| {
            if is_partial {
                sums.fill(0.0);
            }
            visit_runs(
                runs,
                matrix,
                #[inline(always)]
                |col, column| match cols.get_mut(col - first) {
                    Some(entry) => visit(col, column, entry, sums),
                    None => visit(col, column, &mut 0.0, sums),
                },
            );
        });
        partial_sums.iter().for_each(|sums| pieces::add_multiple(rows, 1.0, sums, pool));
    }
}

#[inline(always)]
fn visit_runs(runs: &[EqualLengthRun], matrix: &Matrix, mut visit: impl FnMut(usize, Column)) {
    let (arrays, visit) = (matrix.arrays(), &mut visit);
    vectorised(
        #[inline(always)]
        || {
            for run in runs {
                match run.length {
                    1 => run.visit(1, arrays, visit),
                    2 => run.visit(2, arrays, visit),
                    3 => run.visit(3, arrays, visit),
                    4 => run.visit(4, arrays, visit),
                    length => run.visit(length as usize, arrays, visit),
                }
            }
        },
    );
}

impl EqualLengthRun {
    #[inline(always)]
    fn visit(
        self,
        length: usize,
        (start, index, value): (&[u32], &[u32], &[f64]),
        visit: &mut impl FnMut(usize, Column),
    ) {
        let cols = self.first as usize..self.end as usize;
        let entries = start[cols.start] as usize..start[cols.end] as usize;
        let (mut index, mut value) = (&index[entries.clone()], &value[entries]);
        for col in cols {
            visit(col, Column { index: &index[..length], value: &value[..length] });
            (index, value) = (&index[length..], &value[length..]);
        }
    }
}
