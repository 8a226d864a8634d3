//! The paths that only larger or specially shaped models reach: the dual of tall models, far bounds,
//! the choice of `auto`, crossover, resuming and the cut-off.

use std::sync::{Arc, Mutex};

use fastrand::Rng;
use lpsolve::{Algorithm, BasisStatus, Sense, Solution, Solver, Status};

use crate::certificate::near;
use crate::lp::{INF, Lp, Method, bounds_around, coefficient, dot};
use crate::seeds;

/// Feasible and bounded, with every kind of bound: built around a point and its multipliers.
pub fn solvable(rng: &mut Rng, matrix: Vec<Vec<f64>>) -> Lp {
    let point: Vec<_> = matrix[0].iter().map(|_| coefficient(rng)).collect();
    let cols: Vec<_> = point.iter().map(|&x| bounds_around(rng, x)).collect();
    let rows: Vec<_> = matrix.iter().map(|row| bounds_around(rng, dot(row, &point))).collect();
    let sense = if rng.bool() { Sense::Minimise } else { Sense::Maximise };
    let mut multiplier = |&(lower, upper): &(f64, f64)| {
        let multiplier = coefficient(rng);
        let bound = if multiplier > 0.0 { lower } else { upper };
        if bound.is_finite() { sense.sign() * multiplier } else { 0.0 }
    };
    let y: Vec<_> = rows.iter().map(&mut multiplier).collect();
    let z: Vec<_> = cols.iter().map(&mut multiplier).collect();
    let mut lp = Lp { sense, offset: 3.0, cost: Vec::new(), cols, rows, matrix };
    lp.cost = z.iter().enumerate().map(|(col, z)| z + dot(&lp.column(col), &y)).collect();
    lp
}

pub fn sparse(rng: &mut Rng, rows: usize, cols: usize, density: f64) -> Vec<Vec<f64>> {
    let mut entry = || if rng.f64() < 2.0 * density { coefficient(rng) } else { 0.0 };
    (0..rows).map(|_| (0..cols).map(|_| entry()).collect()).collect()
}

pub fn medium(seed: u64, density: f64) -> Lp {
    let rng = &mut Rng::with_seed(seed);
    let matrix = sparse(rng, 120, 170, density);
    solvable(rng, matrix)
}

pub fn configured(lp: &Lp, algorithm: Algorithm, presolve: bool) -> Solver {
    let mut solver = lp.solver();
    solver.set_algorithm(algorithm);
    solver.set_option("presolve", presolve).unwrap();
    solver
}

fn solve_with_log(solver: &mut Solver) -> (Solution, String) {
    let log = Arc::new(Mutex::new(String::new()));
    let lines = Arc::clone(&log);
    solver.set_log_callback(move |line| *lines.lock().unwrap() += &format!("{line}\n"));
    let solution = solver.solve().unwrap().clone();
    (solution, log.lock().unwrap().clone())
}

/// The verified solution, which needed no repair, and the log.
pub fn solve_cleanly(lp: &Lp, solver: &mut Solver) -> (Solution, String) {
    let (solution, log) = solve_with_log(solver);
    lp.verify(&solution).unwrap_or_else(|fault| panic!("{fault}\n{log}"));
    assert_eq!((solution.info.repairs, solution.info.fallbacks), (0, 0), "{log}");
    (solution, log)
}

#[test]
fn every_method_agrees_on_models_that_need_many_factorisations() {
    for seed in seeds(3) {
        let lp = medium(seed, [0.015, 0.05, 0.4][seed as usize % 3]);
        let expected = lp.solved().objective.unwrap();
        for method in Method::all() {
            let solution = method.solve(&lp).solution().clone();
            lp.verify(&solution).unwrap_or_else(|fault| panic!("{seed} {method:?}: {fault}"));
            assert!(near(solution.objective.unwrap(), expected), "{seed} {method:?}");
        }
    }
}

/// Minimises the largest error of Σ cₖ·basis(k, t) against |t − 0.4| on a grid of [0, 1].
fn minimax_fit(terms: usize, points: usize, basis: fn(usize, f64) -> f64) -> Lp {
    let mut lp = Lp { cost: vec![0.0; terms], cols: vec![(-INF, INF); terms], ..Lp::default() };
    lp.cost.push(1.0);
    lp.cols.push((0.0, INF));
    for t in (0..points).map(|point| point as f64 / (points - 1) as f64) {
        let target = (t - 0.4).abs();
        for (side, bounds) in [(-1.0, (-INF, target)), (1.0, (target, INF))] {
            lp.matrix.push((0..terms).map(|k| basis(k, t)).chain([side]).collect());
            lp.rows.push(bounds);
        }
    }
    lp
}

#[test]
fn entries_that_are_tiny_by_nature_do_not_spoil_the_scaling() {
    let powers = minimax_fit(10, 500, |k, t| t.powi(k as i32));
    let cosines = minimax_fit(24, 501, |k, t| (k as f64 * t * std::f64::consts::PI).cos());
    for lp in [powers, cosines] {
        let [simplex, interior] = [Algorithm::DualSimplex, Algorithm::InteriorPoint]
            .map(|algorithm| solve_cleanly(&lp, &mut configured(&lp, algorithm, true)).0);
        assert!(near(simplex.objective.unwrap(), interior.objective.unwrap()));
        assert!(simplex.info.simplex_iterations < 2000 && interior.info.ipm_iterations < 20);
    }
}

#[test]
fn the_dual_of_a_tall_model_gives_its_optimal_basis() {
    for seed in seeds(10) {
        let rng = &mut Rng::with_seed(seed);
        let mut matrix = sparse(rng, 220, 10, 0.5);
        for _ in 0..200 {
            let own = rng.usize(..220);
            let entry = f64::from(rng.i32(1..4)) * if rng.bool() { 1.0 } else { -1.0 };
            matrix
                .iter_mut()
                .enumerate()
                .for_each(|(row, values)| values.push(if row == own { entry } else { 0.0 }));
        }
        let mut lp = solvable(rng, matrix);
        // A free row or a free column with one entry would rule the dual out.
        let local = lp.rows.iter_mut().chain(&mut lp.cols[10..]);
        local.filter(|bounds| **bounds == (-INF, INF)).for_each(|bounds| bounds.0 = -500.0);
        let solver = &mut configured(&lp, Algorithm::DualSimplex, false);
        let (_, log) = solve_cleanly(&lp, solver);
        assert!(log.contains("Solving the dual") && !log.contains("Returning to"), "{log}");
        // The simplex on the whole model agrees with every status.
        let basis = solver.basis().unwrap();
        assert_eq!(solve_cleanly(&lp, solver).0.info.simplex_iterations, 0);
        let is_fixed = |at: usize| lp.cols[at].0 == lp.cols[at].1;
        let again = solver.basis().unwrap().cols;
        assert!((0..again.len()).all(|at| again[at] == basis.cols[at] || is_fixed(at)), "{seed}");
    }
}

#[test]
fn tall_models_can_be_infeasible_or_unbounded() {
    let column = |row: usize| vec![1.0, (row % 7) as f64];
    let mut lp = Lp {
        cost: vec![-1.0, 0.0],
        cols: vec![(0.0, INF); 2],
        rows: vec![(1.0, INF); 300],
        matrix: (0..300).map(column).collect(),
        ..Lp::default()
    };
    for status in [Status::Unbounded, Status::Infeasible] {
        let (solution, _) = solve_cleanly(&lp, &mut configured(&lp, Algorithm::DualSimplex, false));
        assert_eq!(solution.status, status);
        (lp.rows[7], lp.cost[0]) = ((-INF, 0.5), 1.0);
    }
}

#[test]
fn bounds_that_stand_in_for_infinity_change_nothing() {
    for seed in seeds(4) {
        let mut lp = medium(seed, 0.03);
        let expected = lp.solved().objective.unwrap();
        for bounds in lp.cols.iter_mut().chain(&mut lp.rows) {
            *bounds = (bounds.0.max(-1e11), bounds.1.min(1e11));
        }
        for algorithm in [Algorithm::DualSimplex, Algorithm::PrimalSimplex] {
            let (solution, _) = solve_cleanly(&lp, &mut configured(&lp, algorithm, false));
            assert!(near(solution.objective.unwrap(), expected));
        }
    }
}

#[test]
fn a_far_bound_holds_when_it_matters() {
    // Without the bound on x, the first model is unbounded and the second ends at 5e9.
    for cap in [INF, 5e9] {
        let lp = Lp {
            cost: vec![-1.0, 0.0],
            cols: vec![(0.0, 1e9), (0.0, 1.0)],
            rows: vec![(0.0, 1.0), (cap.min(1e8) - 1e8, cap)],
            matrix: vec![vec![0.0, 1.0], vec![1.0, 0.0]],
            ..Lp::default()
        };
        let (solution, log) =
            solve_cleanly(&lp, &mut configured(&lp, Algorithm::DualSimplex, false));
        assert_eq!(solution.objective, Some(-1e9));
        assert!(log.contains("too far out"), "{log}");
        let (solution, log) =
            solve_cleanly(&lp, &mut configured(&lp, Algorithm::InteriorPoint, false));
        assert!(near(solution.objective.unwrap(), -1e9));
        assert!(log.contains("too far out"), "{log}");
    }
}

#[test]
fn a_variable_at_zero_between_far_bounds_is_reported_as_free() {
    let (cols, rows) = (vec![(-1e9, 1e9); 2], vec![(-5.0, 5.0)]);
    let lp = Lp { cost: vec![0.0; 2], cols, rows, matrix: vec![vec![1.0; 2]], ..Lp::default() };
    let mut solver = configured(&lp, Algorithm::DualSimplex, false);
    let x = solver.solve().unwrap().primal.clone().unwrap();
    assert_eq!((x[1], solver.basis().unwrap().cols[1]), (0.0, BasisStatus::Free));
    let range = solver.col_bound_ranges(&[1]).unwrap()[0];
    assert_eq!((range.low, range.high), (-INF, 0.0));
    assert_eq!(solver.try_clone().unwrap().solve().unwrap().primal, Some(x));
}

#[test]
fn far_bounds_in_place_of_infinity_cost_the_interior_point_methods_nothing() {
    for seed in seeds(4) {
        let lp = medium(seed, 0.02);
        let mut boxed = lp.clone();
        for (lower, upper) in &mut boxed.cols {
            (*lower, *upper) = (lower.max(-1e10), upper.min(1e12));
        }
        for algorithm in [Algorithm::InteriorPoint, Algorithm::InteriorPointLegacy] {
            let [open, boxed] =
                [&lp, &boxed].map(|lp| solve_cleanly(lp, &mut configured(lp, algorithm, false)).0);
            assert_eq!(open.primal, boxed.primal, "{seed} {algorithm:?}");
        }
    }
}

#[test]
fn auto_takes_the_short_cut_on_tiny_models_only() {
    for seed in seeds(30) {
        let rng = &mut Rng::with_seed(seed);
        let matrix = sparse(rng, 12, 9, 0.4);
        let lp = solvable(rng, matrix);
        let mut solver = lp.solver();
        assert!(solve_cleanly(&lp, &mut solver).1.contains("dense tableau"));
        assert_eq!(solve_cleanly(&lp, &mut solver).0.info.simplex_iterations, 0);
    }
    let lp = medium(0, 0.02);
    assert!(!solve_cleanly(&lp, &mut lp.solver()).1.contains("dense tableau"));
}

#[test]
fn auto_keeps_to_the_simplex_on_an_easy_model_and_leaves_it_on_a_hard_one() {
    let lp = medium(1, 0.008);
    assert_eq!(solve_cleanly(&lp, &mut lp.solver()).0.info.algorithm, Algorithm::DualSimplex);

    // A long band fills the simplex's solves, and leaves the interior-point factor small.
    let (rng, size) = (&mut Rng::with_seed(1), 500usize);
    let band = |row: usize| {
        (0..2 * size)
            .map(|col| if (col / 2).abs_diff(row) <= 2 { rng.f64() - 0.5 } else { 0.0 })
            .collect()
    };
    let matrix: Vec<Vec<f64>> = (0..size).map(band).collect();
    let rows = matrix.iter().map(|row| row.iter().sum()).map(|sum| (sum, sum)).collect();
    let cost = (0..2 * size).map(|_| rng.f64()).collect();
    let lp = Lp { cost, cols: vec![(0.0, INF); 2 * size], rows, matrix, ..Lp::default() };
    let mut solver = lp.solver();
    let (solution, log) = solve_cleanly(&lp, &mut solver);
    assert_eq!(solution.info.algorithm, Algorithm::InteriorPoint, "{log}");
    assert!(log.contains("auto chooses interior-point"));
    assert_eq!(solve_cleanly(&lp, &mut solver).0.info.simplex_iterations, 0);
}

/// Checks that `solution` has an optimal basis, and the objective that `other` has found.
fn assert_is_optimal_vertex(solver: &mut Solver, solution: &Solution, other: &Solver) {
    assert_eq!(solution.status, Status::Optimal);
    assert_eq!(solver.solve().unwrap().info.simplex_iterations, 0);
    assert!(near(other.solution().objective.unwrap(), solution.objective.unwrap()));
}

/// A cover of a random graph, whose factors fill in.
fn random_cover() -> Solver {
    let (size, mut solver, rng) = (2500, Solver::new(), &mut Rng::with_seed(1));
    (0..size).for_each(|_| _ = solver.add_row(1.0, INF, &[]).unwrap());
    for col in 0..size {
        let covered =
            Vec::from_iter((0..6).map(|_| rng.usize(..size)).chain([col]).map(|row| (row, 1.0)));
        solver.add_col(rng.i32(1..5).into(), 0.0, 1.0, &covered).unwrap();
    }
    solver
}

#[test]
fn threads_that_run_the_first_order_method_ahead_change_no_bit_and_can_be_interrupted() {
    let [one, three] = [1, 3].map(|threads| {
        let mut solver = random_cover();
        solver.set_option("threads", threads).unwrap();
        let Solution { primal, row_duals, info, .. } = solver.solve().unwrap().clone();
        (info.algorithm, info.first_order_iterations, info.simplex_iterations, primal, row_duals)
    });
    assert!(one.0 == Algorithm::FirstOrder && one == three);

    let mut solver = random_cover();
    solver.set_option("threads", 2).unwrap();
    let interrupter = solver.interrupter();
    solver.set_log_callback(move |line| {
        if line.starts_with("Trying the first-order method") {
            interrupter.interrupt();
        }
    });
    assert_eq!(solver.solve().unwrap().status, Status::Interrupted);
}

#[test]
fn auto_crosses_over_from_a_rough_first_order_point() {
    let mut solver = random_cover();
    let mut precise = solver.try_clone().unwrap();
    let (solution, log) = solve_with_log(&mut solver);
    assert_eq!(
        (solution.info.algorithm, solution.info.fallbacks),
        (Algorithm::FirstOrder, 0),
        "{log}"
    );
    precise.set_algorithm(Algorithm::FirstOrder);
    let iterations = precise.solve().unwrap().info.first_order_iterations;
    assert!(solution.info.first_order_iterations < iterations, "{iterations}: {log}");
    assert_is_optimal_vertex(&mut solver, &solution, &precise);
}

#[test]
fn auto_starts_again_when_the_basis_of_a_rough_point_is_far_from_it() {
    // The control of an oscillator at least absolute cost. A basis that is slightly wrong amplifies
    // its error from step to step.
    let (steps, states, mut solver, rng) = (2000, 6, Solver::new(), &mut Rng::with_seed(1));
    let mut random = || 2.0 * rng.f64() - 1.0;
    let plant: Vec<Vec<f64>> =
        (0..states).map(|_| (0..states).map(|_| 0.6 * random()).collect()).collect();
    let inputs: Vec<Vec<f64>> = (0..2).map(|_| (0..states).map(|_| random()).collect()).collect();
    for noise in (0..steps * states).map(|_| random()) {
        solver.add_row(noise, noise, &[]).unwrap();
    }
    for first in (0..steps * states).step_by(states) {
        for (state, sign) in (0..states).flat_map(|state| [(state, 1.0), (state, -1.0)]) {
            let next = (first + states..steps * states).zip(&plant[state]);
            let mut entries = vec![(first + state, sign)];
            entries.extend(next.map(|(row, entry)| (row, -sign * entry)));
            solver.add_col(1.0, 0.0, INF, &entries).unwrap();
        }
        for input in &inputs {
            solver.add_col(0.0, -1.0, 1.0, &Vec::from_iter((first..).zip(input.clone()))).unwrap();
        }
    }
    let mut other = solver.try_clone().unwrap();
    other.set_algorithm(Algorithm::InteriorPoint);
    other.solve().unwrap();
    let (solution, log) = solve_with_log(&mut solver);
    assert!(log.contains("The rough point leads to no vertex"), "{log}");
    assert_is_optimal_vertex(&mut solver, &solution, &other);
}

#[test]
fn crossover_turns_the_centre_of_a_face_into_a_vertex() {
    let lp = Lp {
        cost: vec![1.0; 6],
        cols: vec![(0.0, INF); 6],
        rows: vec![(6.0, INF), (12.0, INF)],
        matrix: vec![vec![1.0; 6], vec![2.0; 6]],
        ..Lp::default()
    };
    let mut solver = lp.solver();
    let solution = solver.crossover(&[1.0; 6], Some(&[0.5, 0.25])).unwrap().clone();
    lp.verify(&solution).unwrap();
    assert_eq!(solution.primal.unwrap().iter().filter(|&&x| x != 0.0).count(), 1);
    assert_eq!((solution.info.crossover_pushes, solution.info.simplex_iterations), (6, 0));
    let basis = solver.basis().unwrap();
    assert_eq!(
        basis.cols.iter().chain(&basis.rows).filter(|&&s| s == BasisStatus::Basic).count(),
        2
    );
}

#[test]
fn a_solve_in_slices_takes_about_as_many_iterations_as_a_whole_one() {
    for (seed, algorithm) in [(1, Algorithm::DualSimplex), (2, Algorithm::PrimalSimplex)] {
        let lp = medium(seed, 0.05);
        let whole = solve_cleanly(&lp, &mut configured(&lp, algorithm, true)).0;
        let (mut solver, mut total) = (configured(&lp, algorithm, true), 0);
        solver.set_option("iteration_limit", 15).unwrap();
        while solver.solve().unwrap().status == Status::IterationLimit {
            total += solver.solution().info.simplex_iterations;
            assert!(solver.solution().primal.is_some());
            assert!(total <= 2 * whole.info.simplex_iterations, "{algorithm:?}");
        }
        assert!(total > 0 && near(solver.solution().objective.unwrap(), whole.objective.unwrap()));
    }
}

#[test]
fn the_cut_off_stops_the_dual_simplex_early_and_only_when_it_is_right() {
    let rng = &mut Rng::with_seed(3);
    let matrix: Vec<Vec<f64>> =
        (0..80).map(|_| (0..120).map(|_| rng.f64().powi(8)).collect()).collect();
    let cost = (0..120).map(|_| 1.0 + rng.f64()).collect();
    let lp = Lp {
        cost,
        cols: vec![(0.0, INF); 120],
        rows: vec![(1.0, INF); 80],
        matrix,
        ..Lp::default()
    };
    let whole = solve_cleanly(&lp, &mut configured(&lp, Algorithm::DualSimplex, true)).0;
    let with_cutoff = |share: f64| {
        let mut solver = configured(&lp, Algorithm::DualSimplex, true);
        solver.set_option("objective_cutoff", share * whole.objective.unwrap()).unwrap();
        solver.solve().unwrap().clone()
    };
    let cut = with_cutoff(0.8);
    assert_eq!(cut.status, Status::ObjectiveCutoff);
    assert!(cut.info.simplex_iterations < whole.info.simplex_iterations / 2);
    assert_eq!(with_cutoff(1.001).status, Status::Optimal);
}

#[test]
fn a_vast_optimal_face_is_not_crossed_one_push_at_a_time() {
    // Every way to cover the rows exactly costs the same. The columns are random, so that a basis
    // fills in and a push is dear.
    let (rows, cols, rows_per_col) = (400, 8000, 5);
    let (mut solver, rng) = (Solver::new(), &mut Rng::with_seed(1));
    (0..rows).for_each(|_| _ = solver.add_row(1.0, 1.0, &[]).unwrap());
    for _ in 0..cols {
        let covered = rng.choose_multiple((0..rows).map(|row| (row, 1.0)), rows_per_col);
        solver.add_col(rows_per_col as f64, 0.0, INF, &covered).unwrap();
    }
    solver.set_algorithm(Algorithm::InteriorPoint);
    solver.set_option("presolve", false).unwrap();
    solver.set_option("crossover", true).unwrap();
    let solution = solver.solve().unwrap();
    assert!(solution.status == Status::Optimal && near(solution.objective.unwrap(), rows as f64));
    assert!(solution.info.crossover_pushes <= rows as u64, "{:?}", solution.info);
}

#[test]
fn sifting_finds_the_optimum_or_stands_back() {
    let rng = &mut Rng::with_seed(5);
    let entries = |_| (0..4500).map(|_| rng.f64().powi(6)).collect();
    let matrix: Vec<Vec<f64>> = (0..12).map(entries).collect();
    let cost = (0..4500).map(|_| 1.0 + rng.f64()).collect();
    let mut lp = Lp {
        cost,
        cols: vec![(0.0, INF); 4500],
        rows: vec![(1.0, INF); 12],
        matrix,
        ..Lp::default()
    };
    lp.matrix[0].iter_mut().zip(&lp.cost).for_each(|(entry, cost)| *entry *= (cost - 1.0).powi(3));
    let (_, log) = solve_cleanly(&lp, &mut configured(&lp, Algorithm::DualSimplex, false));
    // A table of iterations that no line about sifting precedes is one on all the columns.
    let uses_all = |log: &str| log.matches(" Iter ").count() > log.matches("Sifting").count();
    assert!(log.matches("Sifting").count() > 1 && !uses_all(&log), "{log}");

    // With small upper bounds, the cheapest columns are not enough and the next ones flip.
    let mut boxed = Lp { cols: vec![(0.0, 1e-3); 4500], ..lp.clone() };
    (boxed.cost[0], boxed.cols[0]) = (-1.0, (0.0, INF));
    boxed.rows.fill((0.0, INF));
    boxed.matrix.iter_mut().for_each(|row| row[0] = -1e-3);
    let (_, log) = solve_cleanly(&boxed, &mut configured(&boxed, Algorithm::DualSimplex, false));
    assert!(log.matches("Sifting").count() == 2 && uses_all(&log), "{log}");

    // Only the dearest column can meet the new row, and it is the dual ray that brings it in.
    lp.cost[0] = 1e3;
    lp.matrix.push((0..4500).map(|col| if col == 0 { 1.0 } else { -1.0 }).collect());
    lp.rows.push((1.0, INF));
    let (_, log) = solve_cleanly(&lp, &mut configured(&lp, Algorithm::DualSimplex, false));
    assert!(log.matches("Sifting").count() > 1 && !uses_all(&log), "{log}");

    // Without that column the model is infeasible, which only the whole of it can prove.
    lp.matrix[12][0] = -1.0;
    let (solution, log) = solve_cleanly(&lp, &mut configured(&lp, Algorithm::DualSimplex, false));
    assert!(solution.status == Status::Infeasible && uses_all(&log), "{log}");
}
