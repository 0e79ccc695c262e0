//! The maximum-likelihood normal covariance of columns with gaps, by expectation and maximisation.

use super::matrix::{Correlations, Normal};
use crate::numeric::Matrix;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::gram::gram;
use crate::numeric::kernels::{add_scaled, dot, sum};
use crate::prepare::Sample;
use crate::progress::check;
use crate::{Progress, Result};

const TOLERANCE: f64 = 1e-7;
/// A refit need only show how far it moves from its start: to this share of its first step.
const REFIT_TOLERANCE: f64 = 0.02;
const MOST_ROUNDS: usize = 500;
/// The weight of a row of independent noise, which keeps the covariance invertible.
const RIDGE: f64 = 1e-4;
/// Each round inverts the matrix, and a test takes thousands of rounds.
const MOST_VARIABLES: usize = 200;

/// Why the sample cannot bear it, if it cannot.
pub fn obstacle(sample: &Sample) -> Option<String> {
    let nodes = sample.variables.len();
    if sample.composition {
        Some("for a composition".to_owned())
    } else if nodes > MOST_VARIABLES {
        Some(format!("for more than {MOST_VARIABLES} variables"))
    } else {
        (sample.smallest_group() < 2 * nodes + 10)
            .then(|| format!("for {nodes} variables with under {} rows", 2 * nodes + 10))
    }
}

/// A row with gaps, which hold zeros.
struct Gapped {
    lacking: Vec<usize>,
    values: Vec<f64>,
    weight: f64,
}

/// Replaces the correlations of the standardised columns by those that all their cells give.
pub fn replace(
    correlations: &mut Correlations,
    scores: &[Vec<f64>],
    weights: &[f64],
    near: Option<&Normal>,
    progress: &dyn Progress,
) -> Result<()> {
    let mut matrix = correlations
        .likeliest
        .insert(estimate(scores, weights, near, progress)?)
        .covariance
        .clone();
    matrix.standardize();
    let varies = |k: usize| correlations.moments.varies(k);
    correlations.matrix = Matrix::from_fn(scores.len(), |i, j| {
        if i == j || (varies(i) && varies(j)) { matrix[(i, j)] } else { 0.0 }
    });
    correlations.semidefinite = true;
    Ok(())
}

fn estimate(
    scores: &[Vec<f64>],
    weights: &[f64],
    near: Option<&Normal>,
    progress: &dyn Progress,
) -> Result<Normal> {
    let (size, total) = (scores.len(), sum(weights));
    let filled = |value: f64| if value.is_nan() { 0.0 } else { value };
    let rooted = scores.iter().flat_map(|column| {
        column.iter().zip(weights).map(|(&x, weight)| filled(x) * weight.sqrt())
    });
    let mut observed = Matrix::default();
    gram(&rooted.collect::<Vec<_>>(), size, &mut observed);
    let sums: Vec<f64> = scores
        .iter()
        .map(|column| column.iter().zip(weights).map(|(&x, weight)| filled(x) * weight).sum())
        .collect();
    let gapped = |(row, &weight): (usize, &f64)| {
        let lacking: Vec<usize> = (0..size).filter(|&k| scores[k][row].is_nan()).collect();
        (!lacking.is_empty()).then(|| Gapped {
            lacking,
            values: scores.iter().map(|column| filled(column[row])).collect(),
            weight,
        })
    };
    let mut rows: Vec<Gapped> = weights.iter().enumerate().filter_map(gapped).collect();
    rows.sort_by(|a, b| a.lacking.cmp(&b.lacking));

    let start = near
        .cloned()
        .unwrap_or_else(|| Normal { means: vec![0.0; size], covariance: Matrix::identity(size) });
    let (Normal { mut means, mut covariance }, mut tolerance) = (start, TOLERANCE);
    for round in 0..MOST_ROUNDS {
        check(progress)?;
        let Some((added, mut next_means)) = expected(&rows, &means, &covariance) else { break };
        next_means.iter_mut().zip(&sums).for_each(|(mean, sum)| *mean = (*mean + sum) / total);
        let next = Matrix::from_fn(size, |i, j| {
            let products = observed[(i, j)]
                + (added[(i, j)] + added[(j, i)])
                + if i == j { RIDGE } else { 0.0 };
            products / total - next_means[i] * next_means[j]
        });
        let change = next.distance(&covariance);
        (means, covariance) = (next_means, next);
        if round == 0 && near.is_some() {
            tolerance = tolerance.max(REFIT_TOLERANCE * change);
        }
        if change < tolerance {
            break;
        }
    }
    Ok(Normal { means, covariance })
}

/// What the gaps are expected to add to the products, in one half of a symmetric sum, and to the sums.
fn expected(rows: &[Gapped], means: &[f64], covariance: &Matrix) -> Option<(Matrix, Vec<f64>)> {
    let (size, precision) = (means.len(), Cholesky::of(covariance).ok()?.inverse());
    let pulls: Vec<f64> = (0..size).map(|k| dot(precision.row(k), means)).collect();
    let (mut products, mut sums) = (Matrix::zeros(size), vec![0.0; size]);
    let (mut own, mut guesses, mut unsure) = (Vec::new(), Vec::new(), Matrix::default());
    for pattern in rows.chunk_by(|a, b| a.lacking == b.lacking) {
        let lacking = &pattern[0].lacking;
        invert_block(&precision, lacking, &mut unsure);
        for Gapped { values, weight, .. } in pattern {
            own.clear();
            own.extend(lacking.iter().map(|&k| pulls[k] - dot(precision.row(k), values)));
            guesses.clear();
            guesses.extend((0..lacking.len()).map(|at| dot(unsure.row(at), &own)));
            for (at, (&k, guess)) in lacking.iter().zip(&guesses).enumerate() {
                sums[k] += weight * guess;
                add_scaled(products.row_mut(k), weight * guess, values);
                for ((&other, second), noise) in lacking.iter().zip(&guesses).zip(unsure.row(at)) {
                    products[(k, other)] += 0.5 * weight * (guess * second + noise);
                }
            }
        }
    }
    Some((products, sums))
}

/// By Gauss–Jordan steps in place. A row has few gaps, and a factorisation would cost more to set up.
fn invert_block(precision: &Matrix, places: &[usize], inverse: &mut Matrix) {
    let size = places.len();
    inverse.reshape(size);
    let values = inverse.values_mut();
    for (row, &i) in values.chunks_exact_mut(size).zip(places) {
        row.iter_mut().zip(places).for_each(|(entry, &j)| *entry = precision[(i, j)]);
    }
    for k in 0..size {
        let (before, rest) = values.split_at_mut(k * size);
        let (pivot, after) = rest.split_at_mut(size);
        let scale = 1.0 / std::mem::replace(&mut pivot[k], 1.0);
        pivot.iter_mut().for_each(|entry| *entry *= scale);
        for row in before.chunks_exact_mut(size).chain(after.chunks_exact_mut(size)) {
            let factor = std::mem::take(&mut row[k]);
            row.iter_mut().zip(&*pivot).for_each(|(entry, above)| *entry -= factor * above);
        }
    }
}
