use super::*;
use crate::model::testing::{INF, problem};
use crate::simplex::Method;
use crate::simplex::testing::*;

/// The ratio test for raising x from 0 towards `upper`, under rows entry·x ≤ limit. Returns the
/// blocking row, or `None` for its own bound, and the step.
fn ratio_test(upper: f64, rows: &[(f64, f64)]) -> Option<(Option<usize>, f64)> {
    let rows: Vec<_> = rows.iter().map(|row| (-INF, std::slice::from_ref(&row.0), row.1)).collect();
    let mut simplex = at_logical_basis(&problem(&[(-1.0, 0.0, upper)], &rows));
    let ((state, work), x) = (simplex.parts(), Variable::new(0));
    work.compute_column(state, x);
    match ratio_test::choose(state, work, x, 1.0, SMALLEST_PIVOT) {
        Blocking::Nothing => None,
        Blocking::OwnBound { step } => Some((None, step)),
        Blocking::Basic { position, step } => Some((Some(position.index()), step)),
    }
}

#[test]
fn the_first_bound_reached_blocks() {
    let rows = [(1.0, 5.0), (2.0, 6.0), (-1.0, 0.0)];
    assert_eq!(ratio_test(INF, &rows), Some((Some(1), 3.0)));
    assert_eq!(ratio_test(2.0, &rows), Some((None, 2.0)));
    assert_eq!(ratio_test(INF, &rows[2..]), None);
}

#[test]
fn the_largest_pivot_within_the_tolerance_blocks() {
    assert_eq!(ratio_test(INF, &[(1.0, 1.0), (4.0, 4.0 + 1e-9)]).unwrap().0, Some(1));
    assert_eq!(ratio_test(INF, &[(1.0, 1.0), (4.0, 4.0 + 1e-5)]).unwrap().0, Some(0));
}

#[test]
fn a_variable_just_past_its_bound_gives_a_negative_step() {
    assert_eq!(ratio_test(INF, &[(1.0, -1e-10)]), Some((Some(0), -1e-10)));
}

#[test]
fn a_devex_weight_is_the_largest_square_in_its_edge_after_one_pivot() {
    // x enters for the row's logical. The edge of y then moves x by 3 and y by 1, and Devex takes
    // the larger square; the edge of z moves x by a half.
    let cols = [(-9.0, 0.0, INF), (-1.0, 0.0, INF), (-1.0, 0.0, INF)];
    let mut simplex = at_logical_basis(&problem(&cols, &[(-INF, &[2.0, 6.0, 1.0], 1.0)]));
    let ((state, work), mut monitor) = (simplex.parts(), monitor(1));
    let mut primal = PrimalSimplex::new(state, work, &mut monitor).unwrap();
    primal.refresh().unwrap();
    primal.iterate().unwrap();
    assert!(primal.state.basis.contains(Variable::new(0)));
    assert_eq!([1, 2, 3].map(|at| primal.devex.weight(Variable::new(at))), [9.0, 1.0, 1.0]);
}

#[test]
fn updated_values_and_reduced_costs_match_recomputed_ones() {
    let mut updates = 0;
    for (rows, density, iterations) in [(30, 0.4, 24), (30, 0.4, 25), (200, 0.006, 25)] {
        let (mut simplex, mut monitor) =
            (at_logical_basis(&random_problem(2, rows, 2 * rows, density)), monitor(iterations));
        let (state, work) = simplex.parts();
        work.begin(state, &mut monitor);
        assert!(PrimalSimplex::new(state, work, &mut monitor).unwrap().optimise().is_err());
        updates += state.basis.factors().updates();
        assert_updates_match_recomputation(state);
    }
    assert!(updates > 10, "{updates}");
}

#[test]
fn perturbation_widens_bounds_but_not_equalities_and_is_removed_exactly() {
    let rows = [(0.0, &[1.0][..], 2.0), (0.0, &[1.0], 0.0)];
    let mut simplex = at_logical_basis(&problem(&[(1.0, 0.0, 1.0)], &rows));
    let ((state, work), mut monitor) = (simplex.parts(), monitor(0));
    let (range, equality) = (Position::new(0), Position::new(1));
    let bounds = |state: &State, at| (state.primal.basic(at).lower, state.primal.basic(at).upper);
    let mut primal = PrimalSimplex::new(state, work, &mut monitor).unwrap();
    primal.perturb_bounds(range);
    primal.perturb_bounds(equality);
    let (lower, upper) = bounds(state, range);
    for margin in [-lower, upper - 2.0] {
        assert!(margin > state.tolerance.primal && margin < 1e-5, "{margin}");
    }
    assert_eq!(bounds(state, equality), (0.0, 0.0));
    state.restore_bounds();
    assert_eq!(bounds(state, range), (0.0, 2.0));
    assert_eq!(state.primal.bounds(state.basis.variable(range)), (0.0, 2.0));
}

#[test]
fn both_methods_reach_the_same_optimum() {
    for seed in 0..10 {
        let objective = |method| {
            let mut simplex = at_logical_basis(&random_problem(seed, 20, 40, 0.3));
            let outcome = simplex.solve(method, None, &mut monitor(1000)).unwrap();
            assert!(matches!(outcome, Outcome::Optimal), "{outcome:?}");
            simplex.state.caller_objective()
        };
        assert_close(objective(Method::Primal), objective(Method::Dual));
    }
}

#[test]
fn a_correction_ends_without_a_clean_up_only_where_rounding_exceeds_the_tolerance() {
    for (far, is_cleaned_up) in [(1e3, true), (9e7, false)] {
        // The first row's activity is large. The second is violated once its shift is removed.
        let rows = [(-INF, &[4.0, 0.0][..], INF), (1e-6, &[0.0, 1.0], INF)];
        let problem = problem(&[(0.0, far, far), (1.0, 0.0, INF)], &rows);
        let mut simplex = at_logical_basis(&problem);
        let (state, monitor) = (&mut simplex.state, &mut monitor(10));
        state.primal.shift_bounds(&state.basis, Position::new(1), 0.0, 0.0);
        simplex.is_correcting = true;
        assert!(matches!(simplex.solve(Method::Primal, None, monitor), Ok(Outcome::Optimal)));
        assert_eq!(simplex.state.is_primal_feasible(), is_cleaned_up);
    }
}
