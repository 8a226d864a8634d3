//! The first-order method: its own answers, its start, its limits, its threads and its fallback.

use std::ops::ControlFlow;

use fastrand::Rng;
use lpsolve::{Algorithm, Error, Phase, Solution, Solver, Status};

use crate::algorithms::{configured, solvable, solve_cleanly, sparse};
use crate::certificate::near;
use crate::lp::{INF, Lp};
use crate::seeds;

fn first_order(lp: &Lp) -> Solver {
    configured(lp, Algorithm::FirstOrder, false)
}

fn model(seed: u64) -> Lp {
    let rng = &mut Rng::with_seed(seed);
    let matrix = sparse(rng, 25, 60, 0.15);
    solvable(rng, matrix)
}

/// The verified solution, which no other method had a part in.
fn solve_alone(lp: &Lp, solver: &mut Solver) -> Solution {
    let (solution, log) = solve_cleanly(lp, solver);
    let info = &solution.info;
    assert_eq!(info.algorithm, Algorithm::FirstOrder, "{log}");
    assert_eq!((info.simplex_iterations, info.ipm_iterations), (0, 0), "{log}");
    solution
}

fn iterations(lp: &Lp, solver: &mut Solver) -> u64 {
    solve_alone(lp, solver).info.first_order_iterations
}

#[test]
fn it_reaches_the_optimum_alone() {
    for seed in seeds(4) {
        let lp = model(seed);
        let mut solver = configured(&lp, Algorithm::FirstOrder, seed % 2 == 0);
        let solution = solve_alone(&lp, &mut solver);
        assert!(solution.info.first_order_iterations > 0);
        assert!(near(solution.objective.unwrap(), lp.solved().objective.unwrap()));
        assert!(solver.basis().unwrap_err().to_string().contains("crossover off"));
    }
}

#[test]
fn it_finds_both_kinds_of_ray_alone() {
    let mut found = [0, 0];
    for seed in seeds(60) {
        let lp = Lp::random(&mut Rng::with_seed(seed), 9);
        let solution = solve_alone(&lp, &mut first_order(&lp));
        found[0] += usize::from(solution.dual_ray.is_some());
        found[1] += usize::from(solution.primal_ray.is_some());
    }
    assert!(found[0] >= 5 && found[1] >= 5, "{found:?}");
}

#[test]
fn large_terms_do_not_hide_a_small_conflict() {
    // A job starts at 1.7·10⁹ or later, lasts 60, and must end 59 after that time.
    let cols = vec![(1.7e9, INF), (0.0, 1.7e9 + 59.0)];
    let (rows, matrix) = (vec![(60.0, INF)], vec![vec![-1.0, 1.0]]);
    let lp = Lp { cost: vec![0.0, 1.0], cols, rows, matrix, ..Lp::default() };
    assert_eq!(first_order(&lp).solve().unwrap().status, Status::Infeasible);
}

#[test]
fn single_precision_does_not_limit_the_accuracy() {
    let lp = model(1);
    let mut solver = first_order(&lp);
    solver.set_option("feasibility_tolerance", 1e-12).unwrap();
    solver.set_option("optimality_tolerance", 1e-12).unwrap();
    let (found, exact) = (solve_alone(&lp, &mut solver).objective, lp.solved().objective.unwrap());
    assert!((found.unwrap() - exact).abs() <= 1e-11 * (1.0 + exact.abs()));
}

#[test]
fn a_looser_tolerance_ends_sooner_and_says_what_it_reached() {
    let lp = model(2);
    let mut solver = first_order(&lp);
    solver.set_option("feasibility_tolerance", 1e-3).unwrap();
    solver.set_option("optimality_tolerance", 1e-3).unwrap();
    let Solution { status, info, .. } = solver.solve().unwrap().clone();
    let reached = info.primal_residual.max(info.dual_residual).max(info.duality_gap);
    assert_eq!(status, Status::Optimal);
    assert!((1e-7..=1e-3).contains(&reached), "{reached}");
    assert!(info.first_order_iterations < iterations(&lp, &mut first_order(&lp)));
}

#[test]
fn crossover_follows_when_asked() {
    let lp = model(3);
    let mut solver = first_order(&lp);
    solver.set_option("crossover", true).unwrap();
    let (solution, log) = solve_cleanly(&lp, &mut solver);
    assert!(solution.info.first_order_iterations > 0 && log.contains("Crossover"), "{log}");
    lp.verify_basis(&solution, &solver.basis().unwrap()).unwrap();
}

#[test]
fn it_starts_from_the_callers_point() {
    for lp in (0..4).map(model) {
        let optimum = lp.solved();
        let (x, y) = (optimum.primal.unwrap(), optimum.row_duals.unwrap());
        let mut solver = configured(&lp, Algorithm::FirstOrder, true);
        solver.set_start(&x, Some(&y)).unwrap();
        assert_eq!(iterations(&lp, &mut solver.try_clone().unwrap()), 0);

        let refusal = solver.set_start(&x[1..], None).unwrap_err();
        assert!(matches!(refusal, Error::InvalidArgument(_)));
        assert!(solver.set_start(&x, Some(&vec![f64::NAN; y.len()])).is_err());
        assert_eq!(iterations(&lp, &mut solver), 0);

        solver.set_start(&vec![1e3; x.len()], None).unwrap();
        assert!(iterations(&lp, &mut solver) > 0);
    }
}

#[test]
fn the_last_solution_follows_edits_until_it_is_cleared() {
    let mut lp = model(4);
    lp.rows.insert(0, (-INF, INF));
    lp.matrix.insert(0, vec![1.0; lp.cols.len()]);
    let mut solver = lp.solver();
    solver.solve().unwrap();
    solver.set_algorithm(Algorithm::FirstOrder);
    solver.delete_rows(&[0]).unwrap();
    solver.add_row(-INF, 1e6, &[(0, 1.0)]).unwrap();
    lp.rows.remove(0);
    lp.rows.push((-INF, 1e6));
    lp.matrix.remove(0);
    lp.matrix.push((0..lp.cols.len()).map(|col| f64::from(col == 0)).collect());
    assert_eq!(iterations(&lp, &mut solver), 0);

    solver.clear_basis();
    let cold = iterations(&lp, &mut solver);
    solver.set_option("warm_start", false).unwrap();
    assert!(cold > 0 && iterations(&lp, &mut solver) == cold);
}

#[test]
fn a_limit_or_a_callback_stops_it_at_a_point_that_the_next_solve_goes_on_from() {
    let lp = model(5);
    let mut solver = first_order(&lp);
    solver.set_option("iteration_limit", 33).unwrap();
    let stopped = solver.solve().unwrap();
    assert_eq!((stopped.status, stopped.info.first_order_iterations), (Status::IterationLimit, 33));
    assert!(stopped.primal.is_some() && stopped.info.duality_gap > 0.0);

    solver.set_option("iteration_limit", "inf").unwrap();
    solver.set_progress_callback(|progress| match progress.phase {
        Phase::FirstOrder => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    });
    let x = solver.solution().primal.clone();
    assert_eq!(solver.solve().unwrap().status, Status::Interrupted);
    assert_eq!(solver.solution().primal, x);
    solver.clear_progress_callback();
    assert!(solve_cleanly(&lp, &mut solver).1.contains("Starting from the model's point"));
}

#[test]
fn the_simplex_finishes_a_solve_that_stalls() {
    // The rows of a Hilbert matrix are all but parallel.
    let matrix: Vec<Vec<_>> =
        (0..6).map(|row| (1..=6).map(|col| 1e3 / f64::from(row + col)).collect()).collect();
    let rows = matrix.iter().map(|row| row.iter().sum()).map(|sum| (sum, sum)).collect();
    let cost = vec![1.0, -1.0, 1.0, -1.0, 1.0, -1.0];
    let lp = Lp { cost, cols: vec![(-9.0, 9.0); 6], rows, matrix, ..Lp::default() };
    let mut solver = first_order(&lp);
    let (sender, log) = std::sync::mpsc::channel();
    solver.set_log_callback(move |line| sender.send(line.to_owned()).unwrap());
    let solution = solver.solve().unwrap();
    lp.verify(solution).unwrap();
    assert!(solution.info.first_order_iterations > 1000);
    assert_eq!((solution.info.algorithm, solution.info.fallbacks), (Algorithm::DualSimplex, 1));
    assert!(log.try_iter().any(|line| line == "Falling back to dual-simplex"));
}

#[test]
fn any_number_of_threads_gives_the_same_bits() {
    let (mut rng, mut solver) = (Rng::with_seed(1), Solver::new());
    (0..3000).for_each(|_| _ = solver.add_row(-INF, 1.0, &[]).unwrap());
    for _ in 0..8000 {
        let column: Vec<_> = (0..rng.usize(..60)).map(|_| (rng.usize(..3000), rng.f64())).collect();
        solver.add_col(-rng.f64(), 0.0, 1.0, &column).unwrap();
    }
    solver.set_algorithm(Algorithm::FirstOrder);
    // Far enough for a restart.
    solver.set_option("iteration_limit", 23).unwrap();
    let [one, others @ ..] = [1, 2, 8].map(|threads| {
        solver.set_option("threads", threads).unwrap();
        solver.set_start(&[0.5; 8000], None).unwrap();
        let solution = solver.solve().unwrap();
        (solution.primal.clone().unwrap(), solution.row_duals.clone().unwrap())
    });
    assert!(one.1.iter().any(|&y| y != 0.0));
    assert!(others.iter().all(|other| *other == one));
}
