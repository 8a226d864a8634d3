//! The factorisation of a simplex basis B, and its updates.
//!
//! Pivots are numbered in order of elimination, and a pivot's number is its *slot*. In slot order
//! B = L·U·D, where L and U are unit triangular and D holds the pivots. A trailing block that has
//! filled in is kept dense.
//!
//! A Forrest–Tomlin (1972) update retires the slot of the leaving column and appends a new one: L
//! gains a row, U gains a column, and both stay triangular. Nothing is ever deleted or moved; what
//! a solve adds into a retired slot is thrown away.
//!
//! Vectors on the caller's side are indexed by row (right-hand sides of B) or by position in the
//! basis (its solutions).

mod count_lists;
mod dense_block;
mod dense_solve;
mod elimination;
mod eta_file;
mod factorise;
mod frontal;
mod list_pool;
mod markowitz;
mod packed_matrix;
mod singletons;
mod slot_set;
mod solve;
mod sparse_solve;
#[cfg(test)]
mod tests;
mod update;
mod update_links;
mod work_vector;

use dense_block::DenseBlock;
use eta_file::EtaFile;
pub use factorise::{Deficiency, Pivoting};
pub use packed_matrix::PackedMatrix;
use slot_set::SlotSet;
pub use solve::ExchangeSolves;
use update_links::UpdateLinks;
use work_vector::WorkVector;

use super::NEGLIGIBLE;
use crate::support::cost_model::{factorisation, solve as solve_cost};
use crate::support::{Result, Stop, memory};

/// Stands for no row, column, slot or link.
const NONE: u32 = u32::MAX;

/// Asked now and then during a long factorisation, and never during a short one.
pub type Poll<'a> = dyn FnMut() -> Result<(), Stop> + 'a;

/// A unit triangular factor, held twice so that solves in both directions can skip zeros.
#[derive(Default)]
struct TriangularFactor {
    /// For each slot, its entries in earlier slots: rows of L, columns of U. Updates append here.
    backward: PackedMatrix,
    /// For each slot, its entries in later slots, without the updates.
    forward: PackedMatrix,
    /// The slots whose `backward` vector a solve must visit.
    has_backward: SlotSet,
    /// The slots whose `forward` vector a solve must visit.
    has_forward: SlotSet,
    /// What the updates add to `forward`.
    links: UpdateLinks,
}

/// The factors of a basis.
#[derive(Default)]
pub struct LuFactors {
    rows: usize,
    lower: TriangularFactor,
    upper: TriangularFactor,
    block: DenseBlock,
    /// D⁻¹ by slot; zero in retired slots.
    inverse_pivot: Vec<f64>,
    retired: SlotSet,
    slot_of_row: Vec<u32>,
    row_of_slot: Vec<u32>,
    slot_of_position: Vec<u32>,
    position_of_slot: Vec<u32>,
    work: WorkVector,
    /// Room for four interleaved right-hand sides.
    lanes: Vec<f64>,
    /// L⁻¹a for the last entering column a.
    spike: Vec<(u32, f64)>,
    /// U⁻ᵀe for the last leaving slot e.
    elimination: Vec<(u32, f64)>,
    /// The updates in product form. They follow all the others, and allow only FTRAN.
    etas: EtaFile,
    /// The entries that the elimination of the last factorisation touched.
    eliminations: usize,
    /// What that factorisation cost, and what the updates have added to the solves since.
    factor_work: f64,
    update_work: f64,
    scratch: factorise::Scratch,
}

impl LuFactors {
    /// Makes room for the factors of a basis with `rows` rows.
    pub fn new(rows: usize) -> Result<Self> {
        let slots = rows + most_updates(rows);
        Ok(Self {
            rows,
            inverse_pivot: memory::with_capacity(slots)?,
            slot_of_row: memory::filled(NONE, rows)?,
            row_of_slot: memory::with_capacity(rows)?,
            position_of_slot: memory::with_capacity(slots)?,
            work: WorkVector::new(slots)?,
            lanes: memory::filled(0.0, 4 * slots + 3)?,
            spike: memory::with_capacity(slots)?,
            elimination: memory::with_capacity(slots)?,
            ..Self::default()
        })
    }

    /// The number of updates since the last factorisation.
    #[inline]
    pub fn updates(&self) -> usize {
        self.slots() - self.rows + self.etas.len()
    }

    /// Whether an update in product form has left FTRAN as the only solve.
    #[inline]
    pub fn is_in_product_form(&self) -> bool {
        self.etas.len() > 0
    }

    /// The entries of the sparse factors with their updates, and those of the dense block.
    pub fn entries(&self) -> (usize, usize) {
        let sparse = self.lower.backward.entries_from(0) + self.upper.backward.entries_from(0);
        (sparse, self.block.entries())
    }

    /// The predicted cost of a dense solve.
    pub fn dense_solve_work(&self) -> f64 {
        let (sparse, dense) = self.entries();
        solve_cost::ENTRY * sparse as f64
            + solve_cost::BLOCK_ENTRY * dense as f64
            + solve_cost::ROW * self.rows as f64
    }

    /// The predicted cost of the last factorisation.
    pub fn work(&self) -> f64 {
        self.factor_work
    }

    /// The entries that its elimination touched, and the predicted cost that the updates have added
    /// to the solves since.
    #[cfg(feature = "kernels")]
    pub fn counters(&self) -> (usize, f64) {
        (self.eliminations, self.update_work)
    }

    fn reset_work(&mut self, eliminations: usize) {
        self.eliminations = eliminations;
        self.factor_work = factorisation::ROW * self.rows as f64
            + factorisation::ENTRY * self.entries().0 as f64
            + factorisation::ELIMINATION * self.eliminations as f64;
        self.update_work = 0.0;
    }

    /// Whether to factorise afresh, when that costs the caller `work` in all. The cost per
    /// iteration is least when the updates have slowed the solves by as much.
    #[inline]
    pub fn needs_refactorisation(&self, work: f64) -> bool {
        self.updates() >= most_updates(self.rows) || self.update_work > work
    }

    #[inline]
    fn slots(&self) -> usize {
        self.inverse_pivot.len()
    }
}

/// The most updates between factorisations; rounding errors grow with each. The limit rises with
/// the rows, since the updates of a large basis seldom meet. Tuned on the Netlib and medium sets.
fn most_updates(rows: usize) -> usize {
    (2 * rows + 8).min(200 + rows / 16).min(4000)
}

/// What it costs a solve to visit the vectors of updates, with entries of the given cost.
#[inline]
fn update_work(vectors: usize, entries: usize, entry_cost: f64) -> f64 {
    solve_cost::UPDATE_VECTOR * vectors as f64 + entry_cost * entries as f64
}
