//! Every route through the solver, against an inverse that it does not use.

use super::*;
use crate::numeric::eigen::eigen;
use crate::numeric::gram::gram;
use crate::numeric::pairs;
use crate::numeric::random::Random;

/// The correlations of a chain whose variables also share one cause.
fn correlations(rows: usize, size: usize, shared: f64) -> Matrix {
    let mut random = Random::new(1, "test", size);
    let cause: Vec<f64> = (0..rows).map(|_| shared * random.normal()).collect();
    let (mut chain, mut columns) = (vec![0.0; rows], Vec::new());
    for _ in 0..size {
        chain.iter_mut().for_each(|value| *value = 0.5 * *value + random.normal());
        columns.extend(chain.iter().zip(&cause).map(|(own, cause)| own + cause));
    }
    let mut matrix = Matrix::default();
    gram(&columns, size, &mut matrix);
    matrix.standardize();
    matrix
}

fn assert_reports_the_truth(sample: &Matrix, lambda: f64, solution: &Solution) {
    let (values, vectors) = eigen(&solution.precision);
    let size = values.len();
    let violation = |(i, j): (usize, usize)| {
        let inverse: f64 = (0..size).map(|k| vectors[(k, i)] * vectors[(k, j)] / values[k]).sum();
        let (gap, theta) = (inverse - sample[(i, j)], solution.precision[(i, j)]);
        match () {
            () if i == j => gap.abs(),
            () if theta == 0.0 => gap.abs() - lambda,
            () => (gap - lambda.copysign(theta)).abs(),
        }
    };
    let residual = pairs(size).chain((0..size).map(|i| (i, i))).map(violation).fold(0.0, f64::max);
    assert!((residual - solution.residual).abs() < 1e-10, "{size} at {lambda}: {residual}");
    let log_det: f64 = values.iter().map(|&value| libm::log(value)).sum();
    assert!((log_det - solution.log_det).abs() < 1e-8);
}

#[test]
fn the_reported_residual_is_the_true_one_at_every_size() {
    let small = (2..=19).chain([31, 64]).map(|size| (100, size, 0.5));
    for (rows, size, shared) in small.chain([(8, 30, 2.0), (300, 65, 0.0), (40, 101, 1.0)]) {
        let sample = correlations(rows, size, shared);
        let (mut solver, mut solution) = (Solver::default(), Solution::new(size));
        for (lambda, tolerance) in [(0.45, 1e-8), (0.2, 1e-3), (0.05, 1e-8), (0.3, 1e-5)] {
            let penalties = Penalties { lambda, diagonal: 0.0, factors: None };
            solver.solve(&sample, penalties, &mut solution, tolerance, &()).unwrap();
            assert!(solution.residual <= tolerance && (lambda > 0.1 || solution.edge_count() > 0));
            assert_reports_the_truth(&sample, lambda, &solution);
        }
    }
}

#[test]
fn a_start_that_runs_away_leaves_no_trace_in_the_workspace() {
    for size in [11, 70] {
        let sample = correlations(100, size, 0.5);
        let factors =
            Matrix::from_fn(size, |i, j| if (i + j) % 3 == 0 { f64::INFINITY } else { 1.0 });
        let penalties = Penalties { lambda: 0.1, diagonal: 0.0, factors: Some(&factors) };
        let solve = |solver: &mut Solver, wildness: f64| {
            let mut solution = Solution::new(size);
            pairs(size).for_each(|(i, j)| solution.precision.set_symmetric(i, j, wildness));
            solver.solve(&sample, penalties, &mut solution, 1e-8, &()).unwrap();
            solution.precision
        };
        let (expected, mut used) = (solve(&mut Solver::default(), 0.0), Solver::default());
        assert!(solve(&mut used, 1e100).distance(&expected) < 1e-6);
        assert_eq!(solve(&mut used, 0.0), expected);
    }
}

#[test]
fn an_indefinite_start_reaches_the_same_estimate() {
    for size in [12, 70] {
        let sample = correlations(10, size, 1.0);
        let penalties = Penalties { lambda: 0.15, diagonal: 0.0, factors: None };
        let (mut cold, mut bad) = (Solution::new(size), Solution::new(size));
        let mut random = Random::new(2, "test", size);
        for (i, j) in pairs(size) {
            bad.covariance.set_symmetric(i, j, random.normal());
            bad.precision.set_symmetric(i, j, 5.0 * random.normal());
        }
        for solution in [&mut cold, &mut bad] {
            Solver::default().solve(&sample, penalties, solution, 1e-10, &()).unwrap();
        }
        assert!(cold.edge_count() > size && cold.precision.distance(&bad.precision) < 1e-6);
    }
}

#[test]
fn a_sparse_factor_gives_the_solution_of_block_ascent_or_hands_over_to_it() {
    let size = thin::FEWEST_NODES + 7;
    let sample = correlations(400, size, 0.0);
    let ones = Matrix::from_fn(size, |_, _| 1.0);
    let (mut ours, mut theirs) = (Solution::new(size), Solution::new(size));
    for (lambda, is_thin) in [(0.9, true), (0.5, true), (0.16, true), (0.05, false), (0.2, false)] {
        let penalties = Penalties { lambda, diagonal: 0.0, factors: None };
        assert_eq!(thin::solve(&sample, penalties, &mut ours, 1e-8, &()).unwrap(), is_thin);
        if !is_thin {
            Solver::default().solve(&sample, penalties, &mut ours, 1e-8, &()).unwrap();
        }
        let by_blocks = Penalties { factors: Some(&ones), ..penalties };
        Solver::default().solve(&sample, by_blocks, &mut theirs, 1e-8, &()).unwrap();
        assert!(ours.precision.distance(&theirs.precision) < 1e-6, "{lambda}");
        assert!(ours.covariance.distance(&theirs.covariance) < 1e-6, "{lambda}");
        assert!((ours.likelihood(&sample) - theirs.likelihood(&sample)).abs() < 1e-5);
        assert_eq!(ours.edge_count(), theirs.edge_count());
        if lambda == 0.16 {
            assert_reports_the_truth(&sample, lambda, &ours);
        }
    }
}
