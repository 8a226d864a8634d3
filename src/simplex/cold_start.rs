//! Where a simplex solve from scratch begins.
//!
//! For a tall or a wide problem the dual method first does its work on a smaller form: the dual
//! problem, or a part of the columns. The basis found there is only a start. Unless its
//! vertex passes the check, the simplex on the problem itself goes on from it.

use super::dualise::{self, DualProblem};
use super::sifting;
pub use super::sifting::StartingBasis;
use super::{Method, Outcome, Simplex, SwitchTest};
use crate::model::Problem;
use crate::options::{Monitor, Options};
use crate::support::wording::Counted;
use crate::support::{Halt, Result};

/// Works on a smaller form of the problem, if it has one.
pub fn find_basis(
    problem: &Problem,
    method: Method,
    options: &Options,
    switch_test: Option<&mut SwitchTest>,
    monitor: &mut Monitor,
) -> Result<StartingBasis, Halt> {
    let may_iterate = monitor.allow_iteration(monitor.info.simplex_iterations).is_ok();
    let mut start = StartingBasis::Scratch;
    if method == Method::Dual && may_iterate {
        if sifting::is_wide(problem) {
            start = sifting::sift(problem, options, switch_test, monitor)?;
        } else if dualise::is_tall(problem)
            && let Some(dual) = DualProblem::of(problem)?
        {
            start = solve_dual(&dual.problem, options, switch_test, monitor)?;
            if let StartingBasis::Optimal(basis) | StartingBasis::Basis(basis) = &mut start {
                *basis = dual.primal_basis(problem, basis)?;
            }
        }
    }
    Ok(start)
}

/// A simplex at that `start`; `None` if the switch test has stopped it on the way there.
pub fn simplex_at(
    start: StartingBasis,
    problem: &Problem,
    options: &Options,
    monitor: &mut Monitor,
) -> Result<Option<Simplex>, Halt> {
    let basis = match start {
        StartingBasis::Optimal(basis) | StartingBasis::Basis(basis) => Some(basis),
        StartingBasis::Scratch => None,
        StartingBasis::Switched => return Ok(None),
    };
    let mut simplex = Simplex::unless_stopped(problem, basis.as_ref(), options, monitor)?;
    if basis.is_some() {
        monitor.log(format_args!("Returning to the whole model"));
        simplex.prepare_clean_up(None, monitor)?;
    }
    Ok(Some(simplex))
}

fn solve_dual(
    dual: &Problem,
    options: &Options,
    mut switch_test: Option<&mut SwitchTest>,
    monitor: &mut Monitor,
) -> Result<StartingBasis, Halt> {
    monitor.log(format_args!(
        "Solving the dual: {}, {}",
        Counted(dual.rows(), "row", "rows"),
        Counted(dual.cols(), "column", "columns")
    ));
    if sifting::is_wide(dual) {
        match sifting::sift(dual, options, switch_test.as_deref_mut(), monitor)? {
            StartingBasis::Scratch => {}
            start => return Ok(start),
        }
    }
    let mut simplex = Simplex::unless_stopped(dual, None, options, monitor)?;
    simplex.ignore_cutoff();
    match simplex.solve(Method::Dual, switch_test, monitor) {
        Err(Halt::Error(error)) => Err(error.into()),
        Ok(Outcome::Switched) => Ok(StartingBasis::Switched),
        outcome => Ok(StartingBasis::at(simplex.basis()?, matches!(outcome, Ok(Outcome::Optimal)))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::testing::{INF, problem};
    use crate::simplex::state::State;
    use crate::support::Stop;

    #[test]
    fn the_set_up_can_stop_after_each_of_its_passes() {
        let lp = problem(&[(1.0, 0.0, INF); 2], &[(1.0, &[1.0, 1e3], INF)]);
        for passes in 0..7 {
            let mut left = 0..passes;
            let mut poll = || left.next().map(drop).ok_or(Halt::Stop(Stop::TimeLimit));
            let outcome = State::new_polled(&lp, None, &Options::default(), &mut poll);
            assert!(matches!(outcome, Err(Halt::Stop(Stop::TimeLimit))), "{passes}");
        }
    }
}
