//! The pivots that need no arithmetic: columns, and then rows, with one entry left. In most bases
//! they are nearly all, and what they leave is the *nucleus*.

use super::{NONE, PackedMatrix};
use crate::support::{Result, memory};

/// The pivots found so far, in order.
pub struct PivotOrder<'a> {
    pub slot_of_row: &'a mut [u32],
    pub row_of_slot: &'a mut Vec<u32>,
    pub slot_of_position: &'a mut [u32],
    pub position_of_slot: &'a mut Vec<u32>,
}

impl PivotOrder<'_> {
    #[inline]
    pub fn push(&mut self, row: usize, position: usize) {
        let slot = self.row_of_slot.len() as u32;
        (self.slot_of_row[row], self.slot_of_position[position]) = (slot, slot);
        self.row_of_slot.push(row as u32);
        self.position_of_slot.push(position as u32);
    }

    /// Takes back all but the first `kept` pivots.
    pub fn truncate(&mut self, kept: usize) {
        self.row_of_slot.drain(kept..).for_each(|row| self.slot_of_row[row as usize] = NONE);
        self.position_of_slot
            .drain(kept..)
            .for_each(|at| self.slot_of_position[at as usize] = NONE);
    }

    #[inline]
    pub fn row_is_active(&self, row: usize) -> bool {
        self.slot_of_row[row] == NONE
    }

    #[inline]
    pub fn position_is_active(&self, position: usize) -> bool {
        self.slot_of_position[position] == NONE
    }
}

/// The number of active entries in a row or column, and the XOR of their indices, which is the
/// index itself when one is left.
#[derive(Debug, Clone, Copy, Default)]
pub struct ActiveEntries {
    pub count: u32,
    combined: u32,
}

impl ActiveEntries {
    #[inline]
    fn add_if(&mut self, condition: bool, index: usize) {
        self.count += u32::from(condition);
        self.combined ^= index as u32 & u32::from(condition).wrapping_neg();
    }

    /// Returns whether one entry is left.
    #[inline]
    fn remove(&mut self, index: usize) -> bool {
        self.count -= 1;
        self.combined ^= index as u32;
        self.count == 1
    }
}

#[derive(Debug, Default)]
pub struct Singletons {
    pub rows: Vec<ActiveEntries>,
    pub positions: Vec<ActiveEntries>,
    /// The positions in each active row, packed.
    row_start: Vec<u32>,
    row_positions: Vec<u32>,
    queue: Vec<u32>,
}

/// The columns of a basis.
#[derive(Clone, Copy)]
pub struct BasisColumns<'a> {
    pub matrix: &'a PackedMatrix,
    pub chosen: &'a [u32],
}

impl<'a> BasisColumns<'a> {
    #[inline]
    pub fn entries(self, position: usize) -> impl ExactSizeIterator<Item = (usize, f64)> + 'a {
        self.matrix.entries(self.chosen[position] as usize)
    }

    #[inline]
    fn exceeds(self, row: usize, position: usize, smallest: f64) -> bool {
        self.entries(position).any(|(other, value)| other == row && value.abs() > smallest)
    }
}

impl Singletons {
    /// Adds every singleton above `smallest_pivot` to `order`.
    pub fn find(
        &mut self,
        basis: BasisColumns,
        smallest_pivot: f64,
        order: &mut PivotOrder,
    ) -> Result<()> {
        self.take_unit_columns(basis, smallest_pivot, order)?;
        if order.row_of_slot.len() < basis.chosen.len() {
            self.count_active(basis, order)?;
            self.take_column_singletons(basis, smallest_pivot, order);
            self.take_row_singletons(basis, smallest_pivot, order);
        }
        Ok(())
    }

    /// These go in row order, so that a dense column's entries in their rows stay consecutive.
    fn take_unit_columns(
        &mut self,
        basis: BasisColumns,
        smallest: f64,
        order: &mut PivotOrder,
    ) -> Result<()> {
        let rows = order.slot_of_row.len();
        self.queue.clear();
        memory::reserve(&mut self.queue, rows.max(basis.chosen.len()))?;
        self.queue.resize(rows, NONE);
        for (position, &col) in basis.chosen.iter().enumerate().rev() {
            if let (&[row], &[value]) = basis.matrix.vector(col as usize)
                && value.abs() > smallest
            {
                self.queue[row as usize] = position as u32;
            }
        }
        for (row, &position) in self.queue.iter().enumerate().filter(|entry| *entry.1 != NONE) {
            order.push(row, position as usize);
        }
        Ok(())
    }

    fn count_active(&mut self, basis: BasisColumns, order: &PivotOrder) -> Result<()> {
        let (rows, positions) = (order.slot_of_row.len(), basis.chosen.len());
        self.rows.clear();
        self.positions.clear();
        memory::resize(&mut self.rows, rows, ActiveEntries::default())?;
        memory::resize(&mut self.positions, positions, ActiveEntries::default())?;
        let remaining = (0..positions).filter(|&position| order.position_is_active(position));
        for position in remaining.clone() {
            let mut active = ActiveEntries::default();
            for (row, _) in basis.entries(position) {
                active.add_if(order.row_is_active(row), row);
                self.rows[row].add_if(order.row_is_active(row), position);
            }
            self.positions[position] = active;
        }

        // Each row fills from its end, which leaves its start behind. An eliminated row stays
        // empty, and its entries land on a spare place in front.
        memory::resize(&mut self.row_start, rows + 1, 0)?;
        let mut end = 1;
        for (start, active) in self.row_start.iter_mut().zip(&self.rows) {
            end += active.count;
            *start = end;
        }
        self.row_start[rows] = end;
        memory::resize(&mut self.row_positions, end as usize, 0)?;
        for position in remaining {
            for (row, _) in basis.entries(position) {
                let is_active = u32::from(order.row_is_active(row));
                self.row_start[row] -= is_active;
                self.row_positions[(self.row_start[row] * is_active) as usize] = position as u32;
            }
        }
        Ok(())
    }

    fn enqueue_singletons(queue: &mut Vec<u32>, active: &[ActiveEntries]) {
        queue.clear();
        queue.extend(
            (0..).zip(active).filter(|(_, active)| active.count == 1).map(|(item, _)| item),
        );
    }

    fn take_column_singletons(
        &mut self,
        basis: BasisColumns,
        smallest: f64,
        order: &mut PivotOrder,
    ) {
        Self::enqueue_singletons(&mut self.queue, &self.positions);
        let mut next = 0;
        while let Some(&position) = self.queue.get(next) {
            next += 1;
            let ActiveEntries { count, combined } = self.positions[position as usize];
            let row = combined as usize;
            if count != 1 || !basis.exceeds(row, position as usize, smallest) {
                continue;
            }
            order.push(row, position as usize);
            self.rows[row].count = 0;
            let span = self.row_start[row] as usize..self.row_start[row + 1] as usize;
            for &other in &self.row_positions[span] {
                if self.positions[other as usize].remove(row) {
                    self.queue.push(other);
                }
            }
        }
    }

    fn take_row_singletons(&mut self, basis: BasisColumns, smallest: f64, order: &mut PivotOrder) {
        Self::enqueue_singletons(&mut self.queue, &self.rows);
        let mut next = 0;
        while let Some(&row) = self.queue.get(next) {
            next += 1;
            let ActiveEntries { count, combined } = self.rows[row as usize];
            let position = combined as usize;
            if count != 1 || !basis.exceeds(row as usize, position, smallest) {
                continue;
            }
            order.push(row as usize, position);
            for (other, _) in basis.entries(position) {
                if order.row_is_active(other) && self.rows[other].remove(position) {
                    self.queue.push(other as u32);
                }
            }
        }
    }
}
