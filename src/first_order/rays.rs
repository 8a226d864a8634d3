//! Rays from diverging iterates (Applegate, Díaz, Lu and Lubin, 2024).
//!
//! On an infeasible problem y runs off along a Farkas ray, and on an unbounded one x runs off along
//! an improving ray. The move of an epoch shows the ray to a few digits only, and the check wants
//! all of them. So a promising move is the start of a run with [`Goal::Ray`], which ends at a
//! direction nearby that meets the sign conditions.

use std::ops::Range;

use super::goal::{Goal, Lp, projected, selected, with_allowed_sign};
use super::iterate::Iterate;
use super::pdhg::{Pdhg, SolveResources};
use super::{Accept, Claim};
use crate::linalg::pieces;
use crate::linalg::vector::norm_inf;
use crate::options::Monitor;
use crate::support::thread_pool::ThreadPool;
use crate::support::{Halt, Result, memory};

/// A move is worth refining once it gains this many times what its violations could undo.
const PROMISING_GAIN: f64 = 10.0;
/// A refinement may always take this many iterations.
const LEAST_ITERATIONS: u64 = 200;
/// A direction whose largest entry is one is offered once its residual is this small.
const OFFERED_RESIDUAL: f64 = 1e-9;
/// It is offered again each time its residual has fallen by this factor.
const OFFER_AGAIN: f64 = 1e-2;
/// Below this residual a direction can get no better.
const EXACT_RESIDUAL: f64 = 1e-17;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum RayKind {
    Primal,
    Dual,
}

/// What a direction gains, and how much of that its violations could undo near the iterate.
#[derive(Default)]
struct Merit {
    gain: f64,
    violations: f64,
}

impl Merit {
    fn is_promising(&self) -> bool {
        self.gain > PROMISING_GAIN * self.violations
    }

    /// Of the move from `from` to `to`.
    fn of(side: RayKind, lp: Lp, from: &Iterate, to: &Iterate, pool: &mut ThreadPool) -> Self {
        let add = |a: Self, b: Self| Self {
            gain: a.gain + b.gain,
            violations: a.violations + b.violations,
        };
        let of_rows = |rows| Self::of_lines(side, lp, (from, to), rows, 0..0);
        let of_cols = |cols| Self::of_lines(side, lp, (from, to), 0..0, cols);
        let rows = pool.map_and_fold(pieces::ranges(to.y.len()), of_rows, add);
        add(rows, pool.map_and_fold(pieces::ranges(to.x.len()), of_cols, add))
    }

    fn of_lines(
        side: RayKind,
        lp: Lp,
        (from, to): (&Iterate, &Iterate),
        rows: Range<usize>,
        cols: Range<usize>,
    ) -> Self {
        let (mut merit, cone) = (Self::default(), Lp { goal: Goal::Ray, ..lp });
        match side {
            RayKind::Dual => {
                for row in rows {
                    merit.add_multiplier(
                        to.y[row] - from.y[row],
                        lp.row_bounds(row),
                        to.activity[row],
                    );
                }
                for col in cols {
                    let z = to.reduced[col] - from.reduced[col];
                    merit.add_multiplier(z, lp.col_bounds(col), to.x[col]);
                }
            }
            RayKind::Primal => {
                for row in rows {
                    let rate = to.activity[row] - from.activity[row];
                    merit.add_rate(rate, cone.row_bounds(row), to.y[row]);
                }
                for col in cols {
                    let rate = to.x[col] - from.x[col];
                    merit.gain -= lp.cost(col) * rate;
                    merit.add_rate(rate, cone.col_bounds(col), to.reduced[col]);
                }
            }
        }
        merit
    }

    fn add_multiplier(&mut self, multiplier: f64, bounds: (f64, f64), value: f64) {
        if with_allowed_sign(multiplier, bounds) == 0.0 {
            self.violations += multiplier.abs() * (1.0 + value.abs());
        } else {
            self.gain += multiplier * selected(multiplier, bounds);
        }
    }

    fn add_rate(&mut self, rate: f64, cone: (f64, f64), multiplier: f64) {
        self.violations += (rate - projected(rate, cone)).abs() * (1.0 + multiplier.abs());
    }
}

/// Decides when to look for a ray, so that the looking costs at most about as much as the solve.
#[derive(Default)]
pub struct RaySearch {
    next_iteration: u64,
}

impl RaySearch {
    /// Whether the move of the epoch leads to a ray that is accepted.
    pub fn offer_ray(
        &mut self,
        main: &Pdhg,
        shared: &mut SolveResources,
        accept: &mut Accept,
        monitor: &mut Monitor,
    ) -> Result<bool, Halt> {
        let done = main.iterations;
        if done < self.next_iteration {
            return Ok(false);
        }
        self.next_iteration = done + done / 4;
        let is_promising = |&side: &RayKind| {
            Merit::of(side, main.lp, &main.anchor, &main.current, &mut shared.pool).is_promising()
        };
        let Some(side) = [RayKind::Dual, RayKind::Primal].into_iter().find(is_promising) else {
            return Ok(false);
        };
        self.next_iteration = 2 * done;
        refine(main, side, done.max(LEAST_ITERATIONS), shared, accept, monitor)
    }
}

/// Refines the move of the epoch for at most so many `iterations`. Returns whether a ray was
/// accepted.
fn refine(
    main: &Pdhg,
    side: RayKind,
    iterations: u64,
    shared: &mut SolveResources,
    accept: &mut Accept,
    monitor: &mut Monitor,
) -> Result<bool, Halt> {
    let (lp, from, to) = (Lp { goal: Goal::Ray, ..main.lp }, &main.anchor, &main.current);
    let start = match side {
        RayKind::Primal => Iterate::near(lp, &direction(&from.x, &to.x)?, &[], &mut shared.pool)?,
        RayKind::Dual => Iterate::near(lp, &[], &direction(&from.y, &to.y)?, &mut shared.pool)?,
    };
    let mut run = Pdhg::new(lp, start, shared, monitor)?;
    let mut offered_at = OFFERED_RESIDUAL;
    loop {
        let at = &run.current;
        let (residual, ray, claim): (_, _, fn(_) -> _) = match side {
            RayKind::Primal => (at.residuals.primal, &at.x, Claim::Unbounded),
            RayKind::Dual => (at.residuals.dual, &at.y, Claim::Infeasible),
        };
        let is_last = run.iterations >= iterations || residual <= EXACT_RESIDUAL;
        if residual <= offered_at || (is_last && residual <= OFFERED_RESIDUAL) {
            if accept(claim(memory::copied(ray)?))? {
                return Ok(true);
            }
            offered_at = OFFER_AGAIN * residual;
        }
        if is_last {
            return Ok(false);
        }
        run.advance(shared, monitor)?;
    }
}

/// to − from, with a largest entry of one.
fn direction(from: &[f64], to: &[f64]) -> Result<Vec<f64>> {
    let mut direction = memory::collected(from.iter().zip(to).map(|(from, to)| to - from))?;
    let largest = norm_inf(&direction);
    direction.iter_mut().for_each(|entry| *entry /= largest);
    Ok(direction)
}
