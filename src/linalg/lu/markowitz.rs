//! Sparse elimination of the nucleus. Each pivot has a small Markowitz count (r − 1)(c − 1) among
//! the entries that are large within their column (Suhl and Suhl, 1990). Once the active matrix has
//! filled in, the dense block takes over.

use super::count_lists::CountLists;
use super::frontal::SparseFactors;
use super::list_pool::{Keyed, ListPool};
use super::singletons::{BasisColumns, PivotOrder, Singletons};
use super::{DenseBlock, NEGLIGIBLE, NONE, Pivoting, Poll};
use crate::linalg::ordering::Lists;
use crate::support::cost_model::factorisation::DENSE_SWITCH;
use crate::support::{Halt, Result, memory};

/// The search for a pivot ends after this many rows and columns, once it has a candidate. The value
/// is Suhl and Suhl's (1990).
const SEARCH_LIMIT: usize = 4;
/// Entries touched between two polls: some hundredths of a second.
const WORK_BETWEEN_POLLS: usize = 4_000_000;

#[derive(Debug, Clone, Copy, Default)]
struct Entry {
    row: u32,
    value: f64,
}

impl Keyed for Entry {
    #[inline(always)]
    fn key(&self) -> usize {
        self.row as usize
    }
}

/// The active matrix, in its own numbering of rows and columns, and the factors so far.
#[derive(Debug, Default)]
pub struct Nucleus {
    /// The row and the position in the basis that each of its rows and columns stands for.
    pub row_labels: Vec<u32>,
    pub col_labels: Vec<u32>,
    pub factors: SparseFactors,
    /// Entries touched, for the choice of when to factorise again.
    pub work: usize,
    local_row: Vec<u32>,
    cols: ListPool<Entry>,
    rows: ListPool<u32>,
    /// The largest magnitude in each column; negative when it is out of date.
    col_max: Vec<f64>,
    cols_by_count: CountLists,
    rows_by_count: CountLists,
    entries: usize,
    /// By row: the multiplier of the current pivot, and the last column update that met the row.
    multiplier: Vec<(f64, usize)>,
    pivot_col: Vec<Entry>,
    pivot_row: Vec<u32>,
}

impl Nucleus {
    /// Adds pivots to `order` until its work reaches `limit`. Returns whether it has found all.
    pub fn eliminate_within(
        &mut self,
        limit: usize,
        pivoting: Pivoting,
        order: &mut PivotOrder,
        block: &mut DenseBlock,
        poll: &mut Poll,
    ) -> Result<bool, Halt> {
        let (mut height, mut width) = self.active_shape();
        let mut polled_at = self.work;
        while height.min(width) > 0 {
            let is_dense = self.entries as f64 >= DENSE_SWITCH.0 * height as f64 * width as f64;
            if is_dense && height.min(width) >= DENSE_SWITCH.1 {
                self.finish_densely(pivoting, order, block, poll)?;
                break;
            }
            if self.work >= limit {
                return Ok(false);
            }
            if self.work - polled_at > WORK_BETWEEN_POLLS {
                polled_at = self.work;
                poll()?;
            }
            let Some((row, col)) = self.choose_pivot(pivoting, height.max(width)) else { break };
            self.eliminate(row, col)?;
            order.push(self.row_labels[row] as usize, self.col_labels[col] as usize);
            (height, width) = (height - 1, width - 1);
        }
        Ok(true)
    }

    fn active_shape(&self) -> (usize, usize) {
        let done = self.factors.pivots.len();
        (self.row_labels.len() - done, self.col_labels.len() - done)
    }

    /// The work of the pivots that are left, if the active matrix filled in no further.
    pub fn work_ahead(&self) -> f64 {
        let (height, width) = self.active_shape();
        (self.entries as f64).powi(2) / height.max(width) as f64
    }

    /// The columns and the values of each row of the nucleus, as it was loaded.
    pub fn first_rows(&self, basis: BasisColumns) -> Result<Lists<(u32, f64)>> {
        Lists::from_pairs(self.row_labels.len(), |rows| {
            for (col, &position) in (0..).zip(&self.col_labels) {
                for (row, value) in basis.entries(position as usize) {
                    let own = self.local_row[row] as usize;
                    if self.row_labels.get(own) == Some(&(row as u32)) {
                        rows.push(own, (col, value));
                    }
                }
            }
        })
    }

    pub fn load(
        &mut self,
        basis: BasisColumns,
        singletons: &Singletons,
        order: &PivotOrder,
    ) -> Result<()> {
        list_active(&mut self.row_labels, order.slot_of_row)?;
        list_active(&mut self.col_labels, order.slot_of_position)?;
        let (height, width) = (self.row_labels.len(), self.col_labels.len());
        memory::resize(&mut self.local_row, order.slot_of_row.len(), NONE)?;
        (0..).zip(&self.row_labels).for_each(|(own, &row)| self.local_row[row as usize] = own);
        let counts = self.row_labels.iter().map(|&row| singletons.rows[row as usize].count);
        self.rows.reset(counts, width)?;
        let counts = self.col_labels.iter().map(|&col| singletons.positions[col as usize].count);
        self.cols.reset(counts, height)?;
        self.cols_by_count.reset(width, height)?;
        self.rows_by_count.reset(height, width)?;
        self.entries = 0;
        for (col, &position) in self.col_labels.iter().enumerate() {
            for (row, value) in basis.entries(position as usize) {
                if order.row_is_active(row) {
                    self.cols.push(col, Entry { row: self.local_row[row], value })?;
                    self.rows.push(self.local_row[row] as usize, col as u32)?;
                }
            }
            self.entries += self.cols.len(col);
            self.cols_by_count.insert(col, self.cols.len(col));
        }
        (0..height).for_each(|row| self.rows_by_count.insert(row, self.rows.len(row)));

        self.col_max.clear();
        memory::resize(&mut self.col_max, width, -1.0)?;
        self.multiplier.clear();
        memory::resize(&mut self.multiplier, height, (0.0, 0))?;
        self.work = self.entries;
        self.factors.reset(height, width, self.entries)
    }

    /// The least magnitude that a pivot in this column may have.
    #[inline]
    fn smallest_pivot_in(&mut self, col: usize, pivoting: Pivoting) -> f64 {
        if self.col_max[col] < 0.0 {
            let magnitudes = self.cols.get(col).iter().map(|entry| entry.value.abs());
            self.col_max[col] =
                magnitudes.fold(0.0, |max, next| if next > max { next } else { max });
        }
        pivoting.smallest.max(pivoting.threshold * self.col_max[col])
    }

    fn choose_pivot(&mut self, pivoting: Pivoting, longest: usize) -> Option<(usize, usize)> {
        let (mut best, mut least_fill, mut searched) = (None, usize::MAX, 0);
        for count in 1..=longest {
            let mut next = self.cols_by_count.first(count);
            while let Some(col) = next {
                next = self.cols_by_count.after(col);
                let smallest = self.smallest_pivot_in(col, pivoting);
                for entry in self.cols.get(col) {
                    let fill = (count - 1) * (self.rows.len(entry.row as usize) - 1);
                    if fill < least_fill && entry.value.abs() >= smallest {
                        (best, least_fill) = (Some((entry.row as usize, col)), fill);
                    }
                }
                if self.col_max[col] < pivoting.smallest {
                    // Dependent so far: leave it out of the search until an update lists it again.
                    self.cols_by_count.remove(col);
                    self.cols_by_count.insert(col, 0);
                }
                searched += 1;
                if best.is_some() && (searched >= SEARCH_LIMIT || least_fill <= (count - 1).pow(2))
                {
                    return best;
                }
            }
            let mut next = self.rows_by_count.first(count);
            while let Some(row) = next {
                next = self.rows_by_count.after(row);
                for index in 0..count {
                    let col = self.rows.get(row)[index] as usize;
                    let fill = (count - 1) * (self.cols.len(col) - 1);
                    if fill < least_fill
                        && self.magnitude(row, col) >= self.smallest_pivot_in(col, pivoting)
                    {
                        (best, least_fill) = (Some((row, col)), fill);
                    }
                }
                if best.is_none() {
                    // Rows of small entries pile up, and every search would begin with them.
                    self.rows_by_count.remove(row);
                    self.rows_by_count.insert(row, 0);
                }
                searched += 1;
                if best.is_some() && (searched >= SEARCH_LIMIT || least_fill <= count * (count - 1))
                {
                    return best;
                }
            }
        }
        best
    }

    #[inline]
    fn magnitude(&self, row: usize, col: usize) -> f64 {
        self.cols.find(col, row).map_or(0.0, |place| self.cols.get(col)[place].value.abs())
    }

    fn eliminate(&mut self, row: usize, col: usize) -> Result<()> {
        let pivot = self.cols.take(col, row).value;
        self.rows.take(row, col);
        self.cols_by_count.remove(col);
        self.rows_by_count.remove(row);
        self.entries -= 1 + self.cols.len(col) + self.rows.len(row);
        self.factors.pivots.push(pivot);
        self.take_multipliers(col, pivot)?;

        self.pivot_row.clear();
        memory::reserve(&mut self.pivot_row, self.rows.len(row))?;
        self.pivot_row.extend_from_slice(self.rows.get(row));
        self.factors.upper.reserve(self.pivot_row.len())?;
        for index in 0..self.pivot_row.len() {
            let other = self.pivot_row[index] as usize;
            let value = self.cols.take(other, row).value;
            if value.abs() > NEGLIGIBLE {
                self.factors.upper.push(other, value);
                self.update_column(other, value)?;
            }
            self.col_max[other] = -1.0;
            self.cols_by_count.remove(other);
            self.cols_by_count.insert(other, self.cols.len(other));
        }
        self.factors.upper.end_vector();

        for row in self.cols.get(col).iter().map(|entry| entry.row as usize) {
            self.multiplier[row].0 = 0.0;
            self.rows_by_count.remove(row);
            self.rows_by_count.insert(row, self.rows.len(row));
        }
        Ok(())
    }

    /// Moves the pivot column out of the active matrix and into L.
    fn take_multipliers(&mut self, col: usize, pivot: f64) -> Result<()> {
        self.pivot_col.clear();
        memory::reserve(&mut self.pivot_col, self.cols.len(col))?;
        self.factors.lower.reserve(self.cols.len(col))?;
        for &Entry { row, value } in self.cols.get(col) {
            self.work += self.rows.search_length(row as usize);
            self.rows.take(row as usize, col);
            let value = value / pivot;
            if value.abs() > NEGLIGIBLE {
                self.multiplier[row as usize].0 = value;
                self.pivot_col.push(Entry { row, value });
                self.factors.lower.push(row as usize, value);
            }
        }
        self.factors.lower.end_vector();
        Ok(())
    }

    /// column −= factor·multipliers, with fill-in.
    #[inline]
    fn update_column(&mut self, col: usize, factor: f64) -> Result<()> {
        if self.pivot_col.is_empty() {
            return Ok(());
        }
        if self.cols.has_table(col) && self.pivot_col.len() < self.cols.len(col) {
            return self.update_long_column(col, factor);
        }
        self.work += self.cols.len(col) + self.pivot_col.len();
        // The work count has just grown, so it tells this update from every other.
        let stamp = self.work;
        for entry in self.cols.get_mut(col) {
            let (multiplier, met) = &mut self.multiplier[entry.row as usize];
            entry.value -= factor * *multiplier;
            *met = stamp;
        }
        for &Entry { row, value } in &self.pivot_col {
            if self.multiplier[row as usize].1 != stamp {
                self.cols.push(col, Entry { row, value: -factor * value })?;
                self.rows.push(row as usize, col as u32)?;
                self.entries += 1;
            }
        }
        Ok(())
    }

    /// The same, without a pass over the column.
    fn update_long_column(&mut self, col: usize, factor: f64) -> Result<()> {
        self.work += 2 * self.pivot_col.len();
        for &Entry { row, value } in &self.pivot_col {
            if let Some(place) = self.cols.find(col, row as usize) {
                self.cols.get_mut(col)[place].value -= factor * value;
            } else {
                self.cols.push(col, Entry { row, value: -factor * value })?;
                self.rows.push(row as usize, col as u32)?;
                self.entries += 1;
            }
        }
        Ok(())
    }

    fn finish_densely(
        &mut self,
        pivoting: Pivoting,
        order: &mut PivotOrder,
        block: &mut DenseBlock,
        poll: &mut Poll,
    ) -> Result<(), Halt> {
        let active_row = |&row: &u32| order.row_is_active(row as usize);
        let mut rows = memory::collected(self.row_labels.iter().copied().filter(active_row))?;
        let active_col =
            |&col: &u32| order.position_is_active(self.col_labels[col as usize] as usize);
        let mut cols = memory::collected((0..self.col_labels.len() as u32).filter(active_col))?;
        // Short columns first keep zeros in the factors, which the solves skip.
        cols.sort_unstable_by_key(|&col| (self.cols.len(col as usize), col));
        (0..).zip(&rows).for_each(|(place, &row)| self.local_row[row as usize] = place);

        let values = block.reset(rows.len(), cols.len())?;
        for (column, &col) in values.chunks_exact_mut(rows.len()).zip(&cols) {
            for entry in self.cols.get(col as usize) {
                let row = self.row_labels[entry.row as usize];
                column[self.local_row[row as usize] as usize] = entry.value;
            }
        }
        block.first = order.row_of_slot.len();
        let rank = block.factorise(&mut rows, &mut cols, pivoting.smallest, poll)?;
        for (&row, &col) in rows.iter().zip(&cols).take(rank) {
            order.push(row as usize, self.col_labels[col as usize] as usize);
        }
        self.work += rank * rank + rank.pow(3) / 64;
        Ok(())
    }
}

fn list_active(labels: &mut Vec<u32>, slots: &[u32]) -> Result<()> {
    labels.clear();
    memory::reserve(labels, slots.len())?;
    labels.extend((0..).zip(slots).filter(|(_, slot)| **slot == NONE).map(|(label, _)| label));
    Ok(())
}
