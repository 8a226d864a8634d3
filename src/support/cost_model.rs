//! What the methods, their factors and crossover are predicted to cost.
//!
//! The one unit of work is a nanosecond of one core.
//! Predictions come from counts and never from a clock, so that choices repeat, and only
//! their ratios matter. `cargo bench --features kernels --bench cost_model` fits the costs and the
//! break-even density again. The switches that it does not fit say where they come from.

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

/// Whole methods, for the choice between them.
pub mod method {
    /// A dual simplex iteration that touches next to nothing.
    pub const SIMPLEX_ITERATION: f64 = 600.0;
    /// The FTRANs of a dual iteration share one sweep, and cost as much as this many.
    pub const FTRANS_PER_ITERATION: f64 = 1.5;
    /// What a pivot adds to a primal push of crossover, in solves: its row, and its share of the
    /// factorisations.
    pub const SOLVES_PER_PIVOT: f64 = 2.0;
    /// The interior-point method with crossover, before its factor is known: for each nonzero, and
    /// for each row or column.
    pub const INTERIOR_POINT_NONZERO: f64 = 400.0;
    pub const INTERIOR_POINT_VARIABLE: f64 = 5000.0;
    /// The usual number of its iterations.
    pub const INTERIOR_POINT_ITERATIONS: f64 = 20.0;

    /// A cost for each of the methods that the first-order one competes with.
    #[derive(Debug, Clone, Copy)]
    pub struct Rivals {
        pub simplex: f64,
        pub interior_point: f64,
    }

    impl Rivals {
        pub fn cheaper(self) -> f64 {
            self.simplex.min(self.interior_point)
        }
    }

    /// The most that the first-order method may spend, as multiples of their predicted costs. They
    /// bound the loss when it stalls near its goal, which a fit would seldom see. The prediction of
    /// the simplex is the less certain.
    const MOST_FIRST_ORDER: Rivals = Rivals { simplex: 3.0, interior_point: 1.25 };

    /// What `auto` weighs the methods by.
    #[derive(Debug, Clone, Copy)]
    pub struct ChoiceWeights {
        /// The simplex iterations that one violation is taken to need if all rows are violated.
        pub iterations_per_violation: f64,
        /// They fall with this power of the share of violated rows: few violations seldom interact.
        pub violated_share_power: f64,
        /// At least this share of what the simplex has spent is taken to lie ahead, which bounds
        /// the loss when the violations mislead.
        pub least_share_ahead: f64,
        /// The share of the first guess that the interior-point method spends outside its
        /// iterations.
        pub fixed_share: f64,
        /// The iterations that it is taken to need, with crossover counted as some more.
        pub interior_point_iterations: f64,
        /// The share of the cheaper method's cost that the first-order method may spend at any
        /// error.
        pub least_first_order_share: f64,
        /// Its share when the error is all but small enough, before `MOST_FIRST_ORDER` applies.
        pub most_first_order_share: f64,
        /// Between them the share falls with this power of the error.
        pub first_order_error_power: f64,
        /// Beside a cheaper method it has no turn: it seldom wins there, and its set-up counts.
        pub least_cost_for_first_order: f64,
        /// The interior-point method's analysis is completed once the other methods have spent this
        /// multiple of what that costs.
        pub spent_before_analysis: f64,
    }

    impl ChoiceWeights {
        /// From `cargo bench --features kernels --bench auto_choice`; docs/performance.md has the
        /// models.
        pub const FITTED: Self = Self {
            iterations_per_violation: 13.0,
            violated_share_power: 0.2,
            least_share_ahead: 0.6,
            fixed_share: 0.4,
            interior_point_iterations: 25.0,
            least_first_order_share: 0.04,
            most_first_order_share: 8.0,
            first_order_error_power: 0.3,
            least_cost_for_first_order: 2.5e8,
            spent_before_analysis: 2.0,
        };
        /// How many there are.
        #[cfg(feature = "kernels")]
        pub const COUNT: usize = 10;

        /// All of them, for the fit.
        #[cfg(feature = "kernels")]
        pub fn each_mut(&mut self) -> [&mut f64; Self::COUNT] {
            [
                &mut self.iterations_per_violation,
                &mut self.violated_share_power,
                &mut self.least_share_ahead,
                &mut self.fixed_share,
                &mut self.interior_point_iterations,
                &mut self.least_first_order_share,
                &mut self.most_first_order_share,
                &mut self.first_order_error_power,
                &mut self.least_cost_for_first_order,
                &mut self.spent_before_analysis,
            ]
        }

        /// What the first-order method may spend beside its `rivals`, if its `error` is
        /// that multiple of the one at which it ends.
        pub fn first_order_limit(&self, error: f64, rivals: Rivals) -> f64 {
            if rivals.cheaper() < self.least_cost_for_first_order {
                return 0.0;
            }
            let share =
                self.most_first_order_share / error.max(1.0).powf(self.first_order_error_power);
            (share.max(self.least_first_order_share) * rivals.cheaper())
                .min(MOST_FIRST_ORDER.simplex * rivals.simplex)
                .min(MOST_FIRST_ORDER.interior_point * rivals.interior_point)
        }

        /// Whether to complete the analysis of the interior-point method at this `cost`: if the
        /// method `is_chosen` even so, or if the others have `spent` enough.
        pub fn completes_analysis(&self, cost: f64, spent: f64, is_chosen: bool) -> bool {
            cost > 0.0 && (is_chosen || spent > self.spent_before_analysis * cost)
        }

        /// The interior-point method with crossover, once the cost of an iteration is known.
        pub fn interior_point(&self, guess: f64, iteration_cost: f64) -> f64 {
            self.fixed_share * guess + self.interior_point_iterations * iteration_cost
        }
    }

    /// A race needs a first guess of this size: a hundred times the start and the end of its
    /// thread.
    pub const LEAST_RACE: f64 = 2e7;

    /// The first guess at the interior-point method with crossover.
    pub fn interior_point_guess(nonzeros: usize, rows_and_cols: usize) -> f64 {
        INTERIOR_POINT_NONZERO * nonzeros as f64 + INTERIOR_POINT_VARIABLE * rows_and_cols as f64
    }
}
