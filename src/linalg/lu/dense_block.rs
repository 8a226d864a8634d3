//! The last pivots of a factorisation, once the active matrix has filled in: LU with partial
//! pivoting, by panels, with faer for the products between them.

use faer::linalg::matmul::matmul;
use faer::linalg::triangular_solve::solve_unit_lower_triangular_in_place;
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Accum, MatMut, MatRef, Par};

use super::{NEGLIGIBLE, PackedMatrix, Poll, SlotSet, WorkVector};
use crate::linalg::dense::{dot_inline, subtract_inline, vectorised};
use crate::linalg::product_buffer;
use crate::support::cost_model::factorisation::KEPT_DENSE;
use crate::support::{Result, Stop, memory};

/// A smaller block is factorised too quickly to need polls. Its 3·10⁸ operations take about a
/// hundredth of a second.
const SMALLEST_POLLED: usize = 800;
/// Columns that are eliminated one by one between two matrix products. It is a usual block size of
/// dense LU.
const PANEL: usize = 32;
/// Fewer pivots do not repay the set-up of a matrix product.
const FEWEST_FOR_PRODUCT: usize = 4;

/// Without memory for the buffer of the products, the whole block is one panel. So the simplex
/// needs little more than its factors.
fn panel_width(height: usize, width: usize) -> usize {
    let lacks_buffer = width > PANEL && product_buffer::reserve(height * width * PANEL).is_err();
    if lacks_buffer { width } else { PANEL }
}

/// One of the four triangular solves.
#[derive(Debug, Clone, Copy)]
pub enum BlockSolve {
    Lower,
    Upper,
    LowerTransposed,
    UpperTransposed,
}

/// A dense matrix by columns. Once factorised it is square, and holds the unit triangles L and U.
#[derive(Debug, Default)]
pub struct DenseBlock {
    /// The slot of its first pivot.
    pub first: usize,
    height: usize,
    values: Vec<f64>,
    /// The block's part of each right-hand side, one after the other.
    right_sides: Vec<f64>,
}

impl DenseBlock {
    /// Becomes a zero matrix, and returns its entries by columns.
    pub fn reset(&mut self, height: usize, width: usize) -> Result<&mut [f64]> {
        self.height = height;
        self.values.clear();
        memory::resize(&mut self.values, height * width, 0.0)?;
        memory::resize(&mut self.right_sides, 3 * height, 0.0)?;
        Ok(&mut self.values)
    }

    pub fn entries(&self) -> usize {
        self.values.len()
    }

    /// Factorises, and returns the rank. The labels in `rows` and `cols` are reordered so that the
    /// pivots come first; a column without an entry of `smallest_pivot` is passed over.
    pub fn factorise(
        &mut self,
        rows: &mut [u32],
        cols: &mut [u32],
        smallest_pivot: f64,
        poll: &mut Poll,
    ) -> Result<usize, Stop> {
        let (mut rank, panel) = (0, panel_width(self.height, cols.len()));
        for start in (0..cols.len()).step_by(panel) {
            let end = cols.len().min(start + panel);
            if rank == self.height {
                break;
            }
            self.apply_pivots(rank, start..end);
            for col in start..end {
                if self.height >= SMALLEST_POLLED && col % PANEL == 0 {
                    poll()?;
                }
                let Some(row) = self.largest_below(col, rank, smallest_pivot) else { continue };
                self.values
                    .copy_within(col * self.height..(col + 1) * self.height, rank * self.height);
                cols.swap(rank, col);
                rows.swap(rank, row);
                if row != rank {
                    self.values.chunks_exact_mut(self.height).for_each(|col| col.swap(rank, row));
                }
                self.form_multipliers(rank);
                self.eliminate(rank, col + 1..end);
                rank += 1;
            }
        }
        Ok(rank)
    }

    /// Applies the first `rank` pivots to columns that [`Self::factorise`] was not given.
    pub fn update_columns(&mut self, rank: usize, cols: std::ops::Range<usize>) {
        let height = self.height;
        if rank >= FEWEST_FOR_PRODUCT && product_buffer::reserve(height * cols.len() * rank).is_ok()
        {
            return self.apply_pivots(rank, cols);
        }
        (0..rank).for_each(|pivot| self.eliminate(pivot, cols.clone()));
    }

    /// Applies the first `rank` pivots to a panel.
    fn apply_pivots(&mut self, rank: usize, panel: std::ops::Range<usize>) {
        if rank == 0 {
            return;
        }
        let height = self.height;
        let (done, rest) = self.values.split_at_mut(panel.start * height);
        let lower = MatRef::from_column_major_slice(&done[..rank * height], height, rank);
        let columns = &mut rest[..panel.len() * height];
        let panel = MatMut::from_column_major_slice_mut(columns, height, panel.len());
        let ((square, below), (mut top, bottom)) =
            (lower.split_at_row(rank), panel.split_at_row_mut(rank));
        solve_unit_lower_triangular_in_place(square, top.rb_mut(), Par::Seq);
        matmul(bottom, Accum::Add, below, top.rb(), -1.0, Par::Seq);
    }

    fn largest_below(&self, col: usize, first_row: usize, smallest: f64) -> Option<usize> {
        let mut best = (None, smallest);
        for (row, value) in self.column(col).iter().enumerate().skip(first_row) {
            if value.abs() > best.1 {
                best = (Some(row), value.abs());
            }
        }
        best.0
    }

    fn form_multipliers(&mut self, pivot: usize) {
        let column = &mut self.values[pivot * self.height..][..self.height];
        let inverse = 1.0 / column[pivot];
        column[pivot + 1..].iter_mut().for_each(|value| *value *= inverse);
    }

    /// Eliminates the row of a pivot from `cols`.
    fn eliminate(&mut self, pivot: usize, cols: std::ops::Range<usize>) {
        let height = self.height;
        let (done, rest) = self.values.split_at_mut(cols.start * height);
        let column = &done[pivot * height..][..height];
        vectorised(
            #[inline(always)]
            || {
                for other in rest[..cols.len() * height].chunks_exact_mut(height) {
                    let (above, below) = other.split_at_mut(pivot + 1);
                    if above[pivot] != 0.0 {
                        subtract_inline(below, above[pivot], &column[pivot + 1..]);
                    }
                }
            },
        );
    }

    /// Divides the upper part of a column by its pivot, and returns the pivot.
    pub fn extract_pivot(&mut self, col: usize) -> f64 {
        let column = &mut self.values[col * self.height..][..=col];
        let (pivot, inverse) = (column[col], 1.0 / column[col]);
        column.iter_mut().for_each(|value| *value *= inverse);
        pivot
    }

    #[inline(always)]
    pub fn column(&self, col: usize) -> &[f64] {
        &self.values[col * self.height..][..self.height]
    }

    /// The number of nonzeros, if the factors are better off in sparse vectors.
    pub fn entries_to_export(&self) -> Option<usize> {
        let entries = self.values.iter().filter(|value| value.abs() > NEGLIGIBLE).count();
        let is_sparse = (entries as f64) < KEPT_DENSE.0 * self.values.len() as f64;
        (self.height < KEPT_DENSE.1 || is_sparse).then_some(entries)
    }

    /// Adds a column's entries to the open vectors of U and L.
    pub fn export(&self, col: usize, upper: &mut PackedMatrix, lower: &mut PackedMatrix) {
        let (column, first) = (self.column(col), self.first);
        let entries = |rows: std::ops::Range<usize>| {
            rows.map(|row| (first + row, column[row])).filter(|entry| entry.1.abs() > NEGLIGIBLE)
        };
        entries(0..col).for_each(|(slot, value)| upper.push(slot, value));
        entries(col + 1..self.height).for_each(|(slot, value)| lower.push(slot, value));
    }

    /// Solves in a sparse work vector, unless the block's part of it is zero.
    #[inline]
    pub fn solve_marked(&self, part: BlockSolve, work: &mut WorkVector, retired: &SlotSet) {
        let slots = self.first..self.first + self.height;
        if work.values[slots.clone()].iter().any(|&value| value != 0.0) {
            self.solve(part, &mut work.values[slots.clone()], retired);
            slots.for_each(|slot| work.mark(slot));
        }
    }

    /// Solves in the first three lanes.
    #[inline]
    pub fn solve_lanes<const LANES: usize>(
        &mut self,
        part: BlockSolve,
        lanes: &mut [[f64; LANES]],
        retired: &SlotSet,
    ) {
        if self.height == 0 {
            return;
        }
        let lanes = &mut lanes[self.first..][..self.height];
        let mut storage = std::mem::take(&mut self.right_sides);
        let right_sides = &mut storage[..LANES.min(3) * self.height];
        for (lane, right_side) in right_sides.chunks_exact_mut(self.height).enumerate() {
            right_side.iter_mut().zip(&*lanes).for_each(|(value, lanes)| *value = lanes[lane]);
        }
        self.solve(part, right_sides, retired);
        for (lane, right_side) in right_sides.chunks_exact(self.height).enumerate() {
            right_side.iter().zip(&mut *lanes).for_each(|(value, lanes)| lanes[lane] = *value);
        }
        self.right_sides = storage;
    }

    /// Solves for right-hand sides that lie one after the other, reading each column once.
    fn solve(&self, part: BlockSolve, right_sides: &mut [f64], retired: &SlotSet) {
        let height = self.height;
        let first_nonzero = right_sides.iter().position(|&value| value != 0.0).unwrap_or(0);
        let skipped = if right_sides.len() == height { first_nonzero } else { 0 };
        vectorised(
            #[inline(always)]
            || {
                for step in 0..height {
                    let is_forward =
                        matches!(part, BlockSolve::Lower | BlockSolve::UpperTransposed);
                    let col = if is_forward { step } else { height - 1 - step };
                    let (column, is_retired) =
                        (self.column(col), retired.contains(self.first + col));
                    for right_side in right_sides.chunks_exact_mut(height) {
                        let (above, rest) = right_side.split_at_mut(col);
                        let (own, below) = rest.split_at_mut(1);
                        let is_nonzero = own[0].abs() > NEGLIGIBLE;
                        match part {
                            BlockSolve::Lower if is_nonzero => {
                                subtract_inline(below, own[0], &column[col + 1..])
                            }
                            BlockSolve::Upper if is_nonzero && !is_retired => {
                                subtract_inline(above, own[0], column)
                            }
                            BlockSolve::LowerTransposed => {
                                own[0] -= dot_inline(below, &column[col + 1..])
                            }
                            BlockSolve::UpperTransposed if is_retired => own[0] = 0.0,
                            BlockSolve::UpperTransposed if col > skipped => {
                                own[0] -= dot_inline(&above[skipped..], &column[skipped..col]);
                            }
                            _ => {}
                        }
                    }
                }
            },
        );
    }
}
