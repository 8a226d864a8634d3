//! The factorisation from start to end: singletons, the nucleus, and the assembly of L and U.

use super::elimination::Elimination;
use super::markowitz::Nucleus;
use super::singletons::{BasisColumns, PivotOrder, Singletons};
use super::{LuFactors, NONE, PackedMatrix, Poll, TriangularFactor};
use crate::support::{Halt, Result, memory};

/// What a pivot must satisfy.
#[derive(Debug, Clone, Copy)]
pub struct Pivoting {
    /// Its least magnitude relative to the largest entry of its column: higher is more stable and
    /// less sparse.
    pub threshold: f64,
    /// Its least magnitude, after scaling; a column without such an entry counts as dependent.
    pub smallest: f64,
}

/// What keeps some columns from being a basis.
#[derive(Debug, Default)]
pub struct Deficiency {
    /// The positions of the columns that depend on the others.
    pub positions: Vec<usize>,
    /// The rows that have no pivot.
    pub rows: Vec<usize>,
}

/// Storage that factorisations reuse.
#[derive(Debug, Default)]
pub struct Scratch {
    singletons: Singletons,
    nucleus: Nucleus,
    pub(super) elimination: Elimination,
    /// The nucleus's part of U·D by columns.
    nucleus_columns: PackedMatrix,
}

impl LuFactors {
    /// Factorises the `chosen` vectors of `matrix`, which may be any number. Unless they form a
    /// basis, says what to drop and what to cover, and leaves the factors unusable.
    pub fn factorise(
        &mut self,
        matrix: &PackedMatrix,
        chosen: &[u32],
        pivoting: Pivoting,
        poll: &mut Poll,
    ) -> Result<Option<Deficiency>, Halt> {
        let basis = BasisColumns { matrix, chosen };
        let singletons = self.find_pivots(basis, pivoting, poll)?;
        if self.row_of_slot.len() < self.rows.max(chosen.len()) {
            let open = |slots: &[u32]| {
                memory::collected((0..slots.len()).filter(|&index| slots[index] == NONE))
            };
            let (positions, rows) = (open(&self.slot_of_position)?, open(&self.slot_of_row)?);
            return Ok(Some(Deficiency { positions, rows }));
        }
        self.assemble(basis, singletons)?;
        Ok(None)
    }

    /// Orders the pivots, and returns how many are singletons.
    fn find_pivots(
        &mut self,
        basis: BasisColumns,
        pivoting: Pivoting,
        poll: &mut Poll,
    ) -> Result<usize, Halt> {
        self.slot_of_row.fill(NONE);
        self.slot_of_position.clear();
        memory::resize(&mut self.slot_of_position, basis.chosen.len(), NONE)?;
        self.row_of_slot.clear();
        self.position_of_slot.clear();
        self.block.reset(0, 0)?;
        let mut order = PivotOrder {
            slot_of_row: &mut self.slot_of_row,
            row_of_slot: &mut self.row_of_slot,
            slot_of_position: &mut self.slot_of_position,
            position_of_slot: &mut self.position_of_slot,
        };
        let Scratch { singletons, nucleus, elimination, .. } = &mut self.scratch;
        singletons.find(basis, pivoting.smallest, &mut order)?;
        let found = order.row_of_slot.len();
        nucleus.work = 0;
        if found < self.rows.min(basis.chosen.len()) {
            nucleus.load(basis, singletons, &order)?;
            elimination.run(nucleus, basis, pivoting, &mut order, &mut self.block, poll)?;
        }
        Ok(found)
    }

    fn assemble(&mut self, basis: BasisColumns, singletons: usize) -> Result<()> {
        let (rows, slots) = (self.rows, self.work.values.len());
        let entries: usize = (0..rows).map(|position| basis.entries(position).len()).sum();
        self.inverse_pivot.clear();
        self.etas.clear();
        self.lower.forward.reset(rows, rows, entries - rows)?;
        self.upper.backward.reset(rows, slots, entries)?;
        (0..singletons).for_each(|slot| self.add_singleton(basis, slot));
        if singletons < rows {
            self.add_nucleus(basis, singletons)?;
        }
        self.lower.backward.transpose_from(&self.lower.forward, rows, rows)?;
        self.lower.backward.reserve_vectors(slots - rows)?;
        self.upper.forward.transpose_from(&self.upper.backward, rows, rows)?;
        self.lower.index(slots)?;
        self.upper.index(slots)?;
        self.retired.reset(slots)?;

        self.reset_work(self.scratch.nucleus.work);
        Ok(())
    }

    /// A singleton's column goes unchanged to U above its pivot and to L below.
    #[inline]
    fn add_singleton(&mut self, basis: BasisColumns, slot: usize) {
        let (position, row) = (self.position_of_slot[slot] as usize, self.row_of_slot[slot]);
        let pivot = basis.entries(position).find(|entry| entry.0 == row as usize);
        let inverse = 1.0 / pivot.expect("a pivot is an entry of its column").1;
        for (row, value) in basis.entries(position) {
            let other = self.slot_of_row[row] as usize;
            if other < slot {
                self.upper.backward.push(other, value * inverse);
            } else if other > slot {
                self.lower.forward.push(other, value * inverse);
            }
        }
        self.end_slot(inverse);
    }

    fn add_nucleus(&mut self, basis: BasisColumns, first: usize) -> Result<()> {
        let mut scratch = std::mem::take(&mut self.scratch);
        let Scratch { nucleus, nucleus_columns, .. } = &mut scratch;
        let sparse_pivots = nucleus.factors.pivots.len();
        nucleus_columns.transpose_from(&nucleus.factors.upper, sparse_pivots, self.rows - first)?;
        let own = self.position_of_slot[first..].iter().map(|&at| basis.entries(at as usize).len());
        let own_entries: usize = own.sum();
        let exported = self.block.entries_to_export();
        self.upper
            .backward
            .reserve(own_entries + nucleus.factors.upper.entries_from(0) + exported.unwrap_or(0))?;
        self.lower
            .forward
            .reserve(nucleus.factors.lower.entries_from(0) + exported.unwrap_or(0))?;
        let mut col_of_step = memory::filled(0, self.rows - first)?;
        for (col, &position) in nucleus.col_labels.iter().enumerate() {
            col_of_step[self.slot_of_position[position as usize] as usize - first] = col;
        }

        for (step, &col) in col_of_step.iter().enumerate() {
            let inverse = 1.0
                / match nucleus.factors.pivots.get(step) {
                    Some(&pivot) => pivot,
                    None => self.block.extract_pivot(step - sparse_pivots),
                };
            for (row, value) in basis.entries(nucleus.col_labels[col] as usize) {
                if (self.slot_of_row[row] as usize) < first {
                    self.upper.backward.push(self.slot_of_row[row] as usize, value * inverse);
                }
            }
            for (earlier, value) in nucleus_columns.entries(col) {
                self.upper.backward.push(first + earlier, value * inverse);
            }
            if step < sparse_pivots {
                for (row, value) in nucleus.factors.lower.entries(step) {
                    let slot = self.slot_of_row[nucleus.row_labels[row] as usize];
                    self.lower.forward.push(slot as usize, value);
                }
            } else if exported.is_some() {
                self.block.export(
                    step - sparse_pivots,
                    &mut self.upper.backward,
                    &mut self.lower.forward,
                );
            }
            self.end_slot(inverse);
        }
        if exported.is_some() {
            self.block.reset(0, 0)?;
        }
        self.scratch = scratch;
        Ok(())
    }

    #[inline]
    fn end_slot(&mut self, inverse_pivot: f64) {
        self.inverse_pivot.push(inverse_pivot);
        self.upper.backward.end_vector();
        self.lower.forward.end_vector();
    }
}

impl TriangularFactor {
    /// Notes which vectors have entries.
    fn index(&mut self, slots: usize) -> Result<()> {
        self.links.clear();
        for (vectors, set) in
            [(&self.forward, &mut self.has_forward), (&self.backward, &mut self.has_backward)]
        {
            set.reset(slots)?;
            (0..vectors.len())
                .for_each(|slot| set.insert_if(vectors.entries(slot).len() > 0, slot));
        }
        Ok(())
    }
}
