use fastrand::Rng;

use super::*;
use crate::linalg::SparseVector;

const PIVOTING: Pivoting = Pivoting { threshold: 0.1, smallest: 1e-10 };

/// Unit columns, followed by twice as many random ones.
fn random_matrix(rng: &mut Rng, rows: usize, density: f64) -> PackedMatrix {
    let mut matrix = PackedMatrix::default();
    matrix.reset(rows, 3 * rows, 0).unwrap();
    for col in 0..3 * rows {
        for row in 0..rows {
            if row == col % rows || (col >= rows && rng.f64() < density) {
                matrix.push(row, (0.5 + rng.f64()) * if rng.bool() { 1.0 } else { -1.0 });
            }
        }
        matrix.end_vector();
    }
    matrix
}

fn assert_solves(factor: &mut LuFactors, matrix: &PackedMatrix, basis: &[u32], rng: &mut Rng) {
    let rows = basis.len();
    let at = rng.usize(..rows);
    for is_dense in [false, true] {
        let (mut result, mut residual) = (SparseVector::new(rows).unwrap(), vec![0.0; rows]);
        if is_dense {
            result.expect_density(1.0);
        }
        let mut transposed = result.clone();
        factor.solve([(at, 2.0)].into_iter(), &mut result);
        residual[at] = 2.0;
        result.entries().for_each(|(at, x)| matrix.subtract(basis[at] as usize, x, &mut residual));
        assert!(residual.iter().all(|error| error.abs() < 1e-7), "{residual:?}");

        factor.solve_transposed([(at, 2.0)].into_iter(), &mut transposed);
        for (position, &col) in basis.iter().enumerate() {
            let wanted = if position == at { 2.0 } else { 0.0 };
            assert!((matrix.dot(col as usize, transposed.values()) - wanted).abs() < 1e-7);
        }
    }
}

#[test]
fn solves_stay_right_through_updates_and_factorisations() {
    let mut rng = Rng::with_seed(1);
    for (rows, density) in [(1, 1.0), (7, 0.5), (80, 1.0), (90, 0.05), (200, 0.008)] {
        let matrix = random_matrix(&mut rng, rows, density);
        let mut basis: Vec<u32> = (0..rows as u32).collect();
        let mut factor = LuFactors::new(rows).unwrap();
        let mut column = SparseVector::new(rows).unwrap();
        let mut row = column.clone();
        for step in 0..3 * rows {
            if step % 40 == 0 || factor.needs_refactorisation(factor.work()) {
                assert!(
                    factor.factorise(&matrix, &basis, PIVOTING, &mut || Ok(())).unwrap().is_none()
                );
            }
            let entering = rng.usize(rows..3 * rows);
            factor.solve_entering(matrix.entries(entering), &mut column);
            let (position, pivot) = largest_entry(&column);
            factor.solve_leaving(position, &mut row);
            assert!((matrix.dot(entering, row.values()) - pivot).abs() < 1e-7 * pivot.abs());
            factor.update(position, pivot).unwrap();
            basis[position] = entering as u32;
            assert_solves(&mut factor, &matrix, &basis, &mut rng);
        }
    }
}

/// A position at which the solved column has its largest entry.
fn largest_entry(column: &SparseVector) -> (usize, f64) {
    column.entries().max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())).unwrap()
}

#[test]
fn an_update_needs_only_the_solve_with_l_and_may_be_followed_by_ones_in_product_form() {
    let mut rng = Rng::with_seed(4);
    for (rows, density) in [(7, 0.5), (80, 1.0), (200, 0.008)] {
        let matrix = random_matrix(&mut rng, rows, density);
        let mut basis: Vec<u32> = (rows as u32..2 * rows as u32).collect();
        let mut factor = LuFactors::new(rows).unwrap();
        assert!(factor.factorise(&matrix, &basis, PIVOTING, &mut || Ok(())).unwrap().is_none());
        let mut column = SparseVector::new(rows).unwrap();
        for step in 0..16 {
            let entering = rng.usize(rows..3 * rows);
            factor.solve(matrix.entries(entering), &mut column);
            let mut residual = vec![0.0; rows];
            matrix.subtract(entering, -1.0, &mut residual);
            column
                .entries()
                .for_each(|(at, x)| matrix.subtract(basis[at] as usize, x, &mut residual));
            assert!(residual.iter().all(|error| error.abs() < 1e-7), "{step}: {residual:?}");
            let listed = column.values().iter().filter(|&&value| value != 0.0).count();
            assert_eq!(column.nonzeros().len(), listed);

            let (position, pivot) = largest_entry(&column);
            basis[position] = entering as u32;
            if step < 6 {
                factor.solve_leaving(position, &mut column);
                factor.prepare_entering(matrix.entries(entering));
                factor.update(position, pivot).unwrap();
                assert_solves(&mut factor, &matrix, &basis, &mut rng);
            } else {
                factor.update_in_product_form(position, &column).unwrap();
            }
        }
        assert!(factor.is_in_product_form() && factor.updates() == 16);
        assert!(factor.factorise(&matrix, &basis, PIVOTING, &mut || Ok(())).unwrap().is_none());
        assert_solves(&mut factor, &matrix, &basis, &mut rng);
    }
}

#[test]
fn a_dense_row_and_column_cost_no_pass_for_each_pivot() {
    // An arrow on a cycle, which has no singleton.
    let (rows, mut matrix, mut rng) = (2000, PackedMatrix::default(), Rng::with_seed(5));
    matrix.reset(rows, rows, 0).unwrap();
    matrix.push_vector((0..rows).map(|row| (row, if row == 0 { 5.0 } else { rng.f64() })));
    for col in 1..rows {
        matrix.push_vector([(0, 1e-3), (col, 2.0), (1 + col % (rows - 1), 1.0)].into_iter());
    }
    let (basis, mut factor) = (Vec::from_iter(0..rows as u32), LuFactors::new(rows).unwrap());
    assert!(factor.factorise(&matrix, &basis, PIVOTING, &mut || Ok(())).unwrap().is_none());
    assert!(factor.eliminations < 50 * rows, "{}", factor.eliminations);
    assert_solves(&mut factor, &matrix, &basis, &mut rng);
}

#[test]
fn dropping_dependent_columns_and_covering_open_rows_gives_a_basis() {
    let mut rng = Rng::with_seed(2);
    for (density, count) in [(0.03, 40), (0.03, 70), (0.05, 110), (1.0, 70), (1.0, 150)] {
        let matrix = random_matrix(&mut rng, 70, density);
        let mut basis: Vec<u32> = (0..count).map(|_| rng.u32(70..210)).collect();
        let mut factor = LuFactors::new(70).unwrap();
        let deficiency =
            factor.factorise(&matrix, &basis, PIVOTING, &mut || Ok(())).unwrap().unwrap();
        deficiency.positions.iter().rev().for_each(|&position| _ = basis.remove(position));
        basis.extend(deficiency.rows.iter().map(|&row| row as u32));
        assert!(factor.factorise(&matrix, &basis, PIVOTING, &mut || Ok(())).unwrap().is_none());
        assert_solves(&mut factor, &matrix, &basis, &mut rng);
    }
}

#[test]
fn only_a_long_factorisation_can_be_stopped() {
    let stop = &mut || Err(Stop::Interrupted);
    for (rows, density, is_long) in [(100, 0.05, false), (800, 0.4, true), (2500, 0.004, true)] {
        let matrix = random_matrix(&mut Rng::with_seed(3), rows, density);
        let basis: Vec<u32> = (rows as u32..2 * rows as u32).collect();
        let outcome = LuFactors::new(rows).unwrap().factorise(&matrix, &basis, PIVOTING, stop);
        assert_eq!(matches!(outcome, Err(crate::support::Halt::Stop(_))), is_long, "{rows}");
    }
}

/// The unit columns, then those of a flow on a cubic grid, which all fill in.
fn grid_matrix(side: usize, rng: &mut Rng) -> PackedMatrix {
    let (rows, mut matrix) = (side.pow(3), PackedMatrix::default());
    matrix.reset(rows, 2 * rows, 0).unwrap();
    (0..rows).for_each(|row| matrix.push_vector([(row, 1.0)].into_iter()));
    for col in 0..rows {
        let steps = [1, side, side * side].into_iter().flat_map(|step| [step, rows - step]);
        let neighbours = steps.map(|step| ((col + step) % rows, -0.5 - rng.f64()));
        matrix.push_vector(neighbours.chain([(col, 9.0)]));
    }
    matrix
}

#[test]
fn fronts_factorise_a_grid_and_find_its_dependent_columns() {
    let mut rng = Rng::with_seed(6);
    let (matrix, rows) = (grid_matrix(17, &mut rng), 17u32.pow(3));
    let whole = Vec::from_iter(rows..2 * rows);
    let repeated = Vec::from_iter(whole.iter().map(|&col| col - u32::from(col % 500 == 499)));
    let wide = [&whole[..], &whole[..40]].concat();
    for (mut basis, dependent) in [(whole.clone(), 0), (repeated, 10), (wide, 40)] {
        let mut factor = LuFactors::new(rows as usize).unwrap();
        let mut factorise = |basis: &[u32]| {
            let deficiency = factor.factorise(&matrix, basis, PIVOTING, &mut || Ok(())).unwrap();
            assert!(factor.scratch.elimination.uses_fronts());
            deficiency
        };
        let Deficiency { positions, rows } = factorise(&basis).unwrap_or_default();
        assert_eq!(positions.len(), dependent);
        positions.iter().rev().for_each(|&position| _ = basis.remove(position));
        basis.extend(rows.iter().map(|&row| row as u32));
        assert!(factorise(&basis).is_none());
        assert_solves(&mut factor, &matrix, &basis, &mut rng);
    }
}
