//! What the methods, their factors and crossover are predicted to cost.
//!
//! The one unit of work is a nanosecond of one core.
//! Predictions come from counts and never from a clock, so that choices repeat, and only
//! their ratios matter. `cargo bench --features kernels --bench cost_model` fits the costs and the
//! break-even density again. The switches that it does not fit say where they come from.

pub mod method;

/// FTRAN and BTRAN.
pub mod solve {
    /// A dense solve, for each entry of the sparse factors, each entry of the dense block and each
    /// row.
    pub const ENTRY: f64 = 0.6;
    pub const BLOCK_ENTRY: f64 = 0.15;
    pub const ROW: f64 = 4.8;
    /// What the updates add: for each of their vectors that a solve visits, each entry that a
    /// sparse solve also marks, and each link that it follows. Other entries cost [`ENTRY`].
    pub const UPDATE_VECTOR: f64 = 7.2;
    pub const MARKED_ENTRY: f64 = 1.2;
    pub const LINK: f64 = 2.4;

    /// Up to this expected density, a hypersparse solve costs less than a dense one.
    pub const HYPERSPARSE_DENSITY: f64 = 0.1;
    /// Up to this one, it also costs less than one more right-hand side in a dense solve, which
    /// takes about a third of the time of the first.
    pub const SEPARATE_SOLVE_DENSITY: f64 = 0.03;
    /// Up to this one, following links costs less than a product with every update. Tuned on the
    /// Netlib and medium sets.
    pub const LINKED_DENSITY: f64 = 0.03;
    /// From this density on, a solve costs as much as a dense one: just past the switch.
    const FULL_DENSITY: f64 = 0.12;
    /// A factor is swept as one list unless its vectors are longer on average. The mispredicted
    /// branch at the end of a vector costs about as much as this many entries.
    pub const LONGEST_FLAT_VECTOR: usize = 16;
    /// From this length on, a run of consecutive indices repays the dense kernels: three 256-bit
    /// vectors.
    pub const SHORTEST_RUN: usize = 12;

    /// What a solve with a result of this density costs, as a share of a dense one.
    pub fn share_of_dense(density: f64) -> f64 {
        (density / FULL_DENSITY).min(1.0)
    }
}

/// The LU factorisation, and computing the values and reduced costs afresh after it.
pub mod factorisation {
    /// For each row, each entry of the factors and each entry that the elimination touches.
    pub const ROW: f64 = 24.0;
    pub const ENTRY: f64 = 13.2;
    pub const ELIMINATION: f64 = 4.2;
    /// Frontal elimination: ordering, for each pair of entries in a row; each operation; and each
    /// entry of the factors. From timings on grids; the benchmark does not fit them.
    pub const ORDERING_PAIR: f64 = 30.0;
    pub const FRONT_FLOP: f64 = 0.06;
    pub const FRONT_ENTRY: f64 = 12.0;
    /// The values and reduced costs, for each nonzero and each column of [A −I].
    pub const REFRESH_NONZERO: f64 = 1.8;
    pub const REFRESH_VARIABLE: f64 = 9.0;

    /// The active matrix is factorised densely from this density and this order on. Tuned on the
    /// Netlib and medium sets.
    pub const DENSE_SWITCH: (f64, usize) = (0.3, 8);
    /// The dense block stays dense for the solves from this density and this order on. The costs of
    /// their entries break even at a quarter; the margin is for the zeros that sparse solves skip.
    pub const KEPT_DENSE: (f64, usize) = (0.4, 64);
}

/// PRICE: the product of a row of B⁻¹ with A.
pub mod pivot_row {
    /// By rows: for each row, each entry, and each entry in a run of consecutive columns.
    pub const ROW: f64 = 12.0;
    pub const ROW_ENTRY: f64 = 1.08;
    pub const RUN_ENTRY: f64 = 0.21;
    /// By columns: for each nonbasic column and each of its entries.
    pub const COLUMN: f64 = 0.9;
    pub const COLUMN_ENTRY: f64 = 0.6;
    /// The ratio test and the update of the reduced costs, for each column of a dense row.
    pub const PASS_COLUMN: f64 = 0.6;

    /// Laying out the columns costs about this many products. They are laid out once that much
    /// would have been saved, which at worst doubles the loss.
    pub const LAYOUT_PRODUCTS: f64 = 4.0;
    /// The nonzeros of the result are listed up to these shares of the columns and of the logicals.
    /// Tuned on the Netlib and medium sets.
    pub const LISTED_COLUMNS: f64 = 0.1;
    pub const LISTED_LOGICALS: f64 = 0.15;
}

/// The interior-point method's Newton system. From timings on one x86-64 core; the benchmark does
/// not fit them.
pub mod newton_system {
    /// A factorisation, for each operation, each entry of the factor and each node.
    pub const FLOP: f64 = 0.02;
    pub const FACTOR_ENTRY: f64 = 6.0;
    pub const FACTOR_NODE: f64 = 30.0;
    /// A direction: for each entry and node of the factor, and each nonzero and row or column of A.
    pub const SOLVE_ENTRY: f64 = 0.7;
    pub const SOLVE_NODE: f64 = 16.0;
    pub const DIRECTION_NONZERO: f64 = 1.4;
    pub const DIRECTION_LINE: f64 = 5.0;
    /// Building and ordering a graph, for each edge and each node.
    pub const ORDERING_EDGE: f64 = 60.0;
    pub const ORDERING_NODE: f64 = 200.0;
    /// Assembly: a multiplication of an outer product on its own and in a matrix product, and
    /// copying an entry into or out of a matrix product.
    pub const SPARSE_PRODUCT: f64 = 0.8;
    pub const DENSE_PRODUCT: f64 = 0.05;
    pub const DENSE_COPY: f64 = 1.0;
    /// An iteration of conjugate gradients, for each nonzero and each row or column of A. These two
    /// are estimated from those of a direction, which does more vector work.
    pub const CG_NONZERO: f64 = 1.2;
    pub const CG_LINE: f64 = 2.0;
}

/// The supernodal L·D·L'. From timings on one x86-64 core; the benchmark does not fit them.
pub mod ldl {
    /// One interior-point iteration, for: a stored zero; each row of the column that holds it; a
    /// supernode; and each entry of the square of its rows below the diagonal block.
    pub const STORED_ZERO: f64 = 2.0;
    pub const STORED_ZERO_PER_ROW: f64 = 0.12;
    pub const SUPERNODE: f64 = 50.0;
    pub const SCATTERED_ENTRY: f64 = 0.7;
    /// An update of one panel by another: once, for each entry, and for each multiplication.
    pub const UPDATE: f64 = 20.0;
    pub const UPDATE_ENTRY: f64 = 0.5;
    pub const UPDATE_PRODUCT: f64 = 0.04;
    /// The work that repays starting a thread: several times what waking a core takes.
    pub const THREAD: f64 = 2.5e5;
}
