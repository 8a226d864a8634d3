//! Linear algebra that knows nothing of linear programs.

pub mod dense;
pub mod double_double;
pub mod ldl;
pub mod lu;
pub mod ordering;
pub mod pieces;
pub mod product_buffer;
mod sparse_vector;
pub mod vector;

pub use sparse_vector::SparseVector;

/// Computed entries up to this magnitude are rounding noise. Absolute, after scaling.
const NEGLIGIBLE: f64 = 1e-14;
