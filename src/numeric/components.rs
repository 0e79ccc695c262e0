//! The first two principal components, by the Lanczos method with full reorthogonalisation.

use super::Matrix;
use super::eigen::eigen;
use super::kernels::{add_rows, add_scaled, dot};
use super::random::Random;
use crate::progress::check;
use crate::{Progress, Result};

/// Exact up to this many columns; beyond, the leading components converge long before.
const MOST_STEPS: usize = 80;

/// A component's sum of squares and its scores, signed so that its loadings sum to zero or more.
pub type Component = (f64, Vec<f64>);

/// `columns` are centred, and there are at least two.
pub fn first_plane(columns: &[Vec<f64>], progress: &dyn Progress) -> Result<[Component; 2]> {
    let scores = |loadings: &[f64]| {
        let mut scores = vec![0.0; columns[0].len()];
        add_rows(&mut scores, loadings, |k| &columns[k]);
        scores
    };
    let mut random = Random::new(0, "lanczos", 0);
    let (mut basis, mut images): (Vec<Vec<f64>>, Vec<Vec<f64>>) = Default::default();
    let mut next = vec![0.0; columns.len()];
    while basis.len() < columns.len().min(MOST_STEPS) {
        check(progress)?;
        let before = dot(&next, &next).sqrt();
        for earlier in basis.iter().chain(&basis) {
            let overlap = dot(&next, earlier);
            add_scaled(&mut next, -overlap, earlier);
        }
        let norm = dot(&next, &next).sqrt();
        if norm <= 1e-8 * before {
            next.fill_with(|| random.normal());
            continue;
        }
        next.iter_mut().for_each(|entry| *entry /= norm);
        let projected = scores(&next);
        basis.push(next);
        next = columns.iter().map(|column| dot(column, &projected)).collect();
        images.push(next.clone());
    }
    let (values, vectors) =
        eigen(&Matrix::from_fn(basis.len(), |i, j| dot(&basis[i.min(j)], &images[i.max(j)])));
    Ok([0, 1].map(|k| {
        let mut loadings = vec![0.0; columns.len()];
        add_rows(&mut loadings, vectors.row(k), |step| &basis[step]);
        if loadings.iter().sum::<f64>() < 0.0 {
            loadings.iter_mut().for_each(|loading| *loading = -*loading);
        }
        (values[k].max(0.0), scores(&loadings))
    }))
}
