//! The exact and Gibbs samplers.

use edgewise::simulate::{Ising, Sampler};

use crate::*;

#[test]
fn both_samplers_give_the_ising_probabilities() {
    let (thresholds, edges) = ([-1.0, 0.5, -0.3], [(0, 1, 1.2), (2, 1, -0.8)]);
    let mass = |state: usize| {
        let x = |node: usize| ((state >> node) & 1) as f64;
        let pairs: f64 = edges.iter().map(|&(a, b, weight)| weight * x(a) * x(b)).sum();
        (pairs + (0..3).map(|node| thresholds[node] * x(node)).sum::<f64>()).exp()
    };
    let (total, rows) = ((0..8).map(mass).sum::<f64>(), 40_000);
    for sampler in [Sampler::Exact, Sampler::Gibbs] {
        let csv =
            Ising::new(thresholds.to_vec(), edges).unwrap().sample(rows, sampler, 1).unwrap().csv;
        let misfit = |state: usize| {
            let row = format!("{},{},{}", state & 1, (state >> 1) & 1, state >> 2);
            let expected = rows as f64 * mass(state) / total;
            let excess = csv.lines().filter(|line| *line == row).count() as f64 - expected;
            excess * excess / expected
        };
        // The 0.999 quantile of χ² on seven degrees of freedom.
        assert!((0..8).map(misfit).sum::<f64>() < 24.3);
    }
}

#[test]
fn more_rows_extend_the_sample_and_bad_models_are_refused() {
    assert!(chain(30, 50).csv.starts_with(&chain(30, 20).csv));
    for edges in [
        vec![(0, 0, 1.0)],
        vec![(0, 2, 1.0)],
        vec![(0, 1, f64::NAN)],
        vec![(0, 1, 1.0), (1, 0, 1.0)],
    ] {
        assert!(Ising::new(vec![0.0; 2], edges).is_err());
    }
    assert!(Ising::new(vec![0.0; 21], []).unwrap().sample(5, Sampler::Exact, 1).is_err());
}
