//! Harris's (1973) two-pass ratio test: the first pass finds the longest step that keeps every
//! basic variable within the tolerance of its bounds, and the second takes the largest pivot among
//! the variables that reach a bound by then. The first lists the few that the second need look at.

use crate::simplex::index::{Position, Variable};
use crate::simplex::{State, Workspace};

/// The first pass multiplies where the second divides, and must not lose a candidate by that.
const ROUNDING: f64 = 1.0 + 4.0 * f64::EPSILON;

/// What stops a nonbasic variable that moves.
#[derive(Debug, Clone, Copy)]
pub enum Blocking {
    Nothing,
    OwnBound {
        step: f64,
    },
    /// The step is negative if the basic variable is already slightly past its bound.
    Basic {
        position: Position,
        step: f64,
    },
}

/// For `moving`, whose solved column is in `work`, and a `sign` of ±1. Entries up to
/// `smallest_pivot` do not block.
pub fn choose(
    state: &State,
    work: &mut Workspace,
    moving: Variable,
    sign: f64,
    smallest_pivot: f64,
) -> Blocking {
    let Workspace { column, blocking: candidates, .. } = work;
    let basics = state.primal.basics();
    let room = |position: Position, entry: f64| {
        let basic = &basics[position.index()];
        let (below, above) = (basic.value - basic.lower, basic.upper - basic.value);
        std::hint::select_unpredictable(sign * entry > 0.0, below, above)
    };
    let mut longest = f64::INFINITY;
    candidates.clear();
    for (position, entry) in column.entries() {
        let room = room(position, entry);
        if room <= longest * entry.abs() * ROUNDING && entry.abs() > smallest_pivot {
            candidates.push(position);
            let relaxed_room = room + state.tolerance.primal;
            if relaxed_room < longest * entry.abs() {
                longest = (relaxed_room / entry.abs()).max(0.0);
            }
        }
    }
    let (lower, upper) = state.primal.bounds(moving);
    let bound = if sign > 0.0 { upper } else { lower };
    let own = (bound - state.primal.nonbasic(moving)).abs();
    if own <= longest {
        return if own.is_finite() { Blocking::OwnBound { step: own } } else { Blocking::Nothing };
    }
    let (mut blocking, mut largest) = (Blocking::Nothing, smallest_pivot);
    for &position in &*candidates {
        let entry = column.get(position);
        let step = room(position, entry) / entry.abs();
        if (step <= longest) & (entry.abs() > largest) {
            (blocking, largest) = (Blocking::Basic { position, step }, entry.abs());
        }
    }
    blocking
}
