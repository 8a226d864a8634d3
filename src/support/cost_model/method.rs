//! Whole methods, for the choice between them.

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
    /// For those shares the interior-point method counts with this part of its cost, since it
    /// overruns its prediction by less than the simplex does.
    pub interior_point_part: f64,
    /// The interior-point method's analysis is completed once the other methods have spent this
    /// multiple of what that costs.
    pub spent_before_analysis: f64,
}

impl ChoiceWeights {
    /// From `cargo bench --features kernels --bench auto_choice`; docs/performance.md has the
    /// models.
    pub const FITTED: Self = Self {
        iterations_per_violation: 13.0,
        violated_share_power: 0.25,
        least_share_ahead: 0.6,
        fixed_share: 0.4,
        interior_point_iterations: 25.0,
        least_first_order_share: 0.06,
        most_first_order_share: 8.0,
        first_order_error_power: 0.3,
        least_cost_for_first_order: 2.5e8,
        interior_point_part: 0.35,
        spent_before_analysis: 2.0,
    };
    /// How many there are.
    #[cfg(feature = "kernels")]
    pub const COUNT: usize = 11;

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
            &mut self.interior_point_part,
            &mut self.spent_before_analysis,
        ]
    }

    /// What the first-order method may spend beside its `rivals`, if its `error` is
    /// that multiple of the one at which it ends.
    pub fn first_order_limit(&self, error: f64, rivals: Rivals) -> f64 {
        if rivals.cheaper() < self.least_cost_for_first_order {
            return 0.0;
        }
        let share = self.most_first_order_share / error.max(1.0).powf(self.first_order_error_power);
        let other = rivals.simplex.min(self.interior_point_part * rivals.interior_point);
        (share.max(self.least_first_order_share) * other)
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
