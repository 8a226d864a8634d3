use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use fastrand::Rng;

use super::*;
use crate::model::testing::{INF, problem};
use crate::model::{Matrix, MatrixBuilder, Sense};
use crate::options::{Info, LinearSolver};
use crate::support::Hooks;
use crate::verify::CheckedRay;
use crate::verify::Optimality;

const METHODS: [Method; 2] = [Method::Standard, Method::Legacy];

/// An identity if asked for, then random columns: so many of each length.
pub fn matrix_with_lengths(
    rows: usize,
    identity: bool,
    cols: &[(usize, usize)],
    random: &mut Rng,
) -> Matrix {
    let mut builder = MatrixBuilder::with_capacity(0, 0).unwrap();
    for row in (0..rows).filter(|_| identity) {
        builder.push(row, 1.0).unwrap();
        builder.end_column().unwrap();
    }
    for length in cols.iter().flat_map(|&(count, length)| std::iter::repeat_n(length, count)) {
        for row in random.choose_multiple(0..rows, length) {
            builder.push(row, 2.0 * random.f64() - 1.0).unwrap();
        }
        builder.end_column().unwrap();
    }
    builder.finish(rows)
}

/// Bounds of a random kind that `value` meets, and a multiplier that suits them there.
fn bounds_around(value: f64, random: &mut Rng) -> (f64, f64, f64) {
    let (room, price) = (0.5 + random.f64(), random.f64());
    let kinds = [
        (value, INF, price),
        (-INF, value, -price),
        (value, value + room, price),
        (value - room, value, -price),
        (value, value, price - 0.5),
        (value - room, INF, 0.0),
        (value - room, value + room, 0.0),
        (-INF, INF, 0.0),
    ];
    kinds[random.usize(..kinds.len())]
}

/// A problem built around a random optimum, and its optimal objective.
fn with_known_optimum(matrix: Matrix, only_equalities: bool, random: &mut Rng) -> (Problem, f64) {
    let x = Vec::from_iter((0..matrix.cols()).map(|_| 4.0 * random.f64() - 2.0));
    let sense = if random.bool() { Sense::Minimise } else { Sense::Maximise };
    let mut lp = Problem { sense, offset: 3.0, ..Problem::default() };
    let mut y = Vec::new();
    for activity in matrix.times(&x).unwrap() {
        let (lower, upper, price) = if only_equalities {
            (activity, activity, random.f64())
        } else {
            bounds_around(activity, random)
        };
        lp.row_lower.push(lower);
        lp.row_upper.push(upper);
        y.push(price);
    }
    for (col, &value) in x.iter().enumerate() {
        let (lower, upper, price) = bounds_around(value, random);
        lp.col_lower.push(lower);
        lp.col_upper.push(upper);
        lp.cost.push(sense.sign() * (matrix.column_dot(col, &y) + price));
    }
    lp.matrix = matrix;
    let objective = lp.objective_at(&x);
    (lp, objective)
}

fn run_with(lp: &Problem, method: Method, options: &Options, monitor: &mut Monitor) -> Outcome {
    let accept =
        &mut |point: &Point| Ok(Optimality::of_point(lp, point)?.has_small_residuals(options));
    InteriorPoint::analyse(lp, method, options, monitor).unwrap().solve(accept, monitor).unwrap()
}

fn run(lp: &Problem, method: Method, options: &Options) -> (Outcome, Info) {
    let mut monitor = Monitor::detached(options);
    (run_with(lp, method, options, &mut monitor), monitor.info)
}

#[track_caller]
fn assert_reaches(
    lp: &Problem,
    objective: f64,
    method: Method,
    linear_solver: LinearSolver,
) -> Info {
    let (outcome, info) = run(lp, method, &Options { linear_solver, ..Options::default() });
    let Outcome::Optimal(point) = outcome else {
        panic!("{method:?} with {linear_solver:?}: {outcome:?}")
    };
    assert!((lp.objective_at(&point.x) - objective).abs() <= 1e-6 * (1.0 + objective.abs()));
    info
}

fn boxed_example() -> Problem {
    problem(&[(-3.0, 0.0, 4.0), (-5.0, 0.0, 6.0)], &[(-INF, &[3.0, 2.0], 18.0)])
}

#[test]
fn every_kind_of_row_and_column_is_solved() {
    for seed in 0..40 {
        let random = &mut Rng::with_seed(seed);
        let matrix =
            matrix_with_lengths(random.usize(4..25), false, &[(20, 3), (4, 1), (1, 0)], random);
        let (lp, objective) = with_known_optimum(matrix, false, random);
        for method in METHODS {
            assert_reaches(&lp, objective, method, LinearSolver::Auto);
            assert_reaches(&lp, objective, method, LinearSolver::Augmented);
        }
    }
}

#[test]
fn degenerate_forms_are_solved() {
    let (positive, free) = ((1.0, 0.0, INF), (1.0, -INF, INF));
    let no_rows = problem(&[(1.0, 2.0, INF), (-1.0, -1.0, 5.0)], &[]);
    let all_fixed = problem(&[(2.0, 3.0, 3.0)], &[(3.0, &[1.0], 3.0)]);
    let all_free = problem(&[free, free], &[(3.0, &[1.0, 2.0], 3.0), (0.0, &[1.0, -1.0], 0.0)]);
    let dependent_rows = problem(
        &[positive, positive],
        &[(2.0, &[1.0, 2.0], 2.0), (4.0, &[2.0, 4.0], 4.0), (0.0, &[0.0, 0.0], 0.0)],
    );
    let empty_interior = problem(
        &[(-1.0, 0.0, INF), positive],
        &[(1.0, &[1.0, 1.0], INF), (-INF, &[1.0, 1.0], 1.0)],
    );
    let distant_bounds =
        problem(&[(1.0, -1e15, 7.0), (1.0, 0.0, 1e15)], &[(2.0, &[1.0, -1.0], INF)]);
    for (lp, objective) in [
        (no_rows, -3.0),
        (all_fixed, 6.0),
        (all_free, 2.0),
        (dependent_rows, 1.0),
        (empty_interior, -1.0),
        (distant_bounds, 2.0),
    ] {
        for method in METHODS {
            assert_reaches(&lp, objective, method, LinearSolver::Auto);
        }
    }
}

#[test]
fn each_method_treats_dense_columns_in_its_own_way_unless_forced() {
    let random = &mut Rng::with_seed(3);
    let matrix = matrix_with_lengths(150, true, &[(150, 2), (4, 140)], random);
    let (lp, objective) = with_known_optimum(matrix, false, random);
    let first_solver = |method, linear_solver| {
        run(&lp, method, &Options { linear_solver, iteration_limit: 1, ..Options::default() })
            .1
            .linear_solver
    };
    assert_eq!(first_solver(Method::Standard, LinearSolver::Auto), LinearSolver::Augmented);
    assert_eq!(first_solver(Method::Legacy, LinearSolver::Auto), LinearSolver::ShermanMorrison);
    for forced in
        [LinearSolver::NormalEquations, LinearSolver::Augmented, LinearSolver::ShermanMorrison]
    {
        for method in METHODS {
            assert_eq!(first_solver(method, forced), forced);
            assert!(assert_reaches(&lp, objective, method, forced).factor_nonzeros > 0);
        }
    }
}

#[test]
fn sherman_morrison_falls_back_when_the_sparse_part_is_singular() {
    let random = &mut Rng::with_seed(4);
    let matrix = matrix_with_lengths(120, false, &[(110, 3), (30, 120)], random);
    let (lp, objective) = with_known_optimum(matrix, true, random);
    let info = assert_reaches(&lp, objective, Method::Legacy, LinearSolver::ShermanMorrison);
    assert_eq!((info.linear_solver, info.linear_solver_fallbacks), (LinearSolver::Augmented, 1));
}

#[test]
fn infeasible_models_get_a_ray_early() {
    let cols = [(1.0, 0.0, INF), (-1.0, 0.0, 3.0)];
    let opposed = problem(&cols, &[(5.0, &[1.0, 1.0], INF), (-INF, &[2.0, 1.0], 4.0)]);
    let inconsistent = problem(&cols, &[(1.0, &[1.0, 1.0], 1.0), (3.0, &[2.0, 2.0], 3.0)]);
    for lp in [opposed, inconsistent] {
        for method in METHODS {
            let (outcome, info) = run(&lp, method, &Options::default());
            let Outcome::Infeasible(ray) = outcome else { panic!("{method:?}: {outcome:?}") };
            assert!(CheckedRay::dual(&lp, &ray, 1e-7).unwrap().is_some());
            assert!(info.ipm_iterations < 10);
        }
    }
}

#[test]
fn unbounded_models_get_a_ray_early() {
    let lp = problem(
        &[(-1.0, 0.0, INF), (0.5, -INF, INF), (1.0, 0.0, 2.0)],
        &[(-INF, &[1.0, -1.0, 1.0], 4.0)],
    );
    for method in METHODS {
        let (outcome, info) = run(&lp, method, &Options::default());
        let Outcome::Unbounded { ray, .. } = outcome else { panic!("{method:?}: {outcome:?}") };
        assert!(CheckedRay::primal(&lp, &ray, 1e-7).unwrap().is_some());
        assert!(info.ipm_iterations < 10);
    }
}

#[test]
fn a_refused_point_is_improved_until_the_method_stalls() {
    let (lp, options) = (boxed_example(), Options::default());
    for method in METHODS {
        let (monitor, mut offers) = (&mut Monitor::detached(&options), 0);
        let refuse = &mut |_: &Point| {
            offers += 1;
            Ok(false)
        };
        let outcome =
            InteriorPoint::analyse(&lp, method, &options, monitor).unwrap().solve(refuse, monitor);
        let Ok(Outcome::Stalled(best)) = outcome else { panic!("{method:?}: {outcome:?}") };
        assert!(offers > 1 && monitor.info.ipm_iterations < 20);
        assert!((lp.objective_at(&best.x) + 36.0).abs() < 1e-9);
    }
}

#[test]
fn the_iteration_limit_returns_the_last_iterate() {
    let (outcome, info) = run(
        &boxed_example(),
        Method::Standard,
        &Options { iteration_limit: 2, ..Options::default() },
    );
    assert!(
        matches!(outcome, Outcome::Stopped(Stop::IterationLimit, point, _) if point.x[0] > 0.0)
    );
    assert_eq!(info.ipm_iterations, 2);
}

#[test]
fn each_method_logs_its_own_columns() {
    let headers = [
        "Iter Fval Primal Infeas Dual Infeas Complementarity",
        "Iter Primal Infeas Dual Infeas Upper Bounds Duality Gap Total Rel Error",
    ];
    for (method, header) in METHODS.into_iter().zip(headers) {
        let lines = Arc::new(Mutex::new(Vec::new()));
        let sink = Arc::clone(&lines);
        let log = move |line: &str| {
            sink.lock().unwrap().push(Vec::from_iter(line.split_whitespace()).join(" "))
        };
        let mut hooks = Hooks { log: Some(Box::new(log)), ..Hooks::default() };
        let (options, interrupt) = (Options::default(), AtomicBool::new(false));
        let mut monitor = Monitor::new(&options, &mut hooks, &interrupt);
        run_with(&boxed_example(), method, &options, &mut monitor);
        let lines = lines.lock().unwrap();
        assert!(lines[0].contains("normal-equations"));
        assert_eq!(lines[1], header);
        assert!(lines[2..].iter().all(|row| row.ends_with(" s")));
        assert_eq!(lines.len() as u64, 3 + monitor.info.ipm_iterations);
    }
}

#[test]
fn a_run_that_stops_at_every_iteration_ends_with_the_same_bits() {
    let random = &mut Rng::with_seed(5);
    let matrix = matrix_with_lengths(30, false, &[(50, 3)], random);
    let (lp, _) = with_known_optimum(matrix, false, random);
    for method in METHODS {
        let (Outcome::Optimal(whole), info) = run(&lp, method, &Options::default()) else {
            panic!()
        };
        let options = &Options { iteration_limit: 1, ..Options::default() };
        let (mut outcome, mut solves) = (run(&lp, method, options).0, 1);
        while let Outcome::Stopped(_, _, Some(checkpoint)) = outcome {
            let monitor = &mut Monitor::detached(options);
            let accept = &mut |point: &Point| {
                Ok(Optimality::of_point(&lp, point)?.has_small_residuals(options))
            };
            let resumed = InteriorPoint::resume(&lp, checkpoint, options, monitor).unwrap();
            (outcome, solves) = (resumed.solve(accept, monitor).unwrap(), solves + 1);
        }
        assert!(matches!(outcome, Outcome::Optimal(point) if point.x == whole.x));
        assert_eq!(solves, info.ipm_iterations);
    }
}

#[test]
fn the_answer_has_the_same_bits_on_any_number_of_threads() {
    let random = &mut Rng::with_seed(6);
    let matrix = matrix_with_lengths(40, true, &[(2800, 36)], random);
    assert!(columns::ColumnSubset::select(&matrix, |_| true).unwrap().useful_threads() > 1);
    let (mut lp, _) = with_known_optimum(matrix, true, random);
    // Fixed columns would leave the matrix.
    lp.col_upper.iter_mut().for_each(|upper| *upper += 1.0);
    let [alone, others @ ..] = [1, 3, 8, 32].map(|threads| {
        let options = Options { threads, iteration_limit: 1, ..Options::default() };
        let Outcome::Stopped(_, point, _) = run(&lp, Method::Standard, &options).0 else {
            panic!()
        };
        (point.x, point.y)
    });
    assert!(others.iter().all(|other| *other == alone));
}

#[test]
fn one_huge_right_hand_side_does_not_inflate_the_start() {
    let rows = [(1.0, &[1.0, 2.0][..], INF), (1.0, &[2.0, 1.0], INF), (-INF, &[1.0, 1.0], 5e7)];
    let mut rows = rows.to_vec();
    rows.extend([(-INF, &[1.0, -1.0][..], 1.0); 20]);
    let options = Options { iteration_limit: 0, ..Options::default() };
    let outcome = run(&problem(&[(1.0, 0.0, INF); 2], &rows), Method::Standard, &options).0;
    let Outcome::Stopped(_, start, _) = outcome else { panic!("{outcome:?}") };
    assert!(start.x.iter().all(|&x| x < 1e4), "{:?}", start.x);
}

#[test]
fn tiny_costs_do_not_set_the_unit_of_the_large_ones() {
    let mut cols = vec![(1e-6, 0.0, 1.0); 30];
    cols.push((1e6, 0.0, 1.0));
    let lp = problem(&cols, &[(1.0, &[1.0; 31], INF)]);
    let form = StandardForm::of(&lp, false).unwrap();
    assert!((500.0..2000.0).contains(&crate::linalg::vector::norm_inf(&form.cost)));
}

#[test]
fn a_bounded_analysis_gives_the_cost_only_below_its_limit() {
    let (random, options) = (&mut Rng::with_seed(5), Options::default());
    let matrix = matrix_with_lengths(300, true, &[(600, 5)], random);
    let (lp, monitor) =
        (with_known_optimum(matrix, true, random).0, &mut Monitor::detached(&options));
    let cost =
        InteriorPoint::analyse(&lp, Method::Standard, &options, monitor).unwrap().iteration_cost();
    let within = |share| {
        InteriorPoint::analyse_within(&lp, share * cost, &options, monitor)
            .unwrap()
            .map(|method| method.iteration_cost())
    };
    assert_eq!([0.2, 5.0].map(within), [None, Some(cost)]);
}

#[test]
fn the_second_stage_of_the_analysis_finds_a_cheaper_order() {
    // Flows on a cubic grid, which dissection orders better than the greedy rule does.
    let (side, options) = (22usize, Options::default());
    let (nodes, monitor) = (side.pow(3), &mut Monitor::detached(&options));
    let mut matrix = crate::model::MatrixBuilder::with_capacity(3 * nodes, 6 * nodes).unwrap();
    for (node, step) in (0..nodes).flat_map(|node| [1, side, side * side].map(|step| (node, step)))
    {
        if node + step < nodes {
            matrix.push(node, 1.0).and(matrix.push(node + step, -1.0)).unwrap();
            matrix.end_column().unwrap();
        }
    }
    let lp = with_known_optimum(matrix.finish(nodes), true, &mut Rng::with_seed(6)).0;
    let first = InteriorPoint::estimate(&lp, Method::Standard, &options, monitor).unwrap();
    let estimate = first.iteration_cost();
    assert!(first.cost_to_complete_analysis() > 0.0);
    let second = first.complete_analysis(monitor).unwrap();
    assert!(second.iteration_cost() < estimate && second.cost_to_complete_analysis() == 0.0);
}
