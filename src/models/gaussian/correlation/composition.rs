//! From the log-ratios of parts to the correlations of their log abundances.
//!
//! If Ω is the abundances' precision, the pseudo-inverse P of the log-ratios' covariance is Ω − vvᵀ,
//! with v = Ω1/√(1ᵀΩ1). No table can show v, but in a sparse network most Pᵢⱼ are −vᵢvⱼ. So v is
//! fitted to each row's sum over the pairs that look like that. Those sums are far less noisy than
//! their terms, because every row of P adds up to zero.

use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{dot, sum};
use crate::numeric::{Matrix, pairs};
use crate::progress::check;
use crate::{Progress, Result};

/// A pair this many standard errors from having no edge counts half.
const EDGE: f64 = 3.0;
const MOST_ROUNDS: usize = 300;

/// `matrix` holds the log-ratios' correlations, and gets those of the abundances.
pub fn open(
    matrix: &mut Matrix,
    spreads: &[f64],
    rows: f64,
    progress: &dyn Progress,
) -> Result<()> {
    let size = matrix.size();
    matrix.rescale(spreads);
    // Ranks and gaps leave the matrix not quite centred.
    recentre(matrix, &vec![1.0 / size as f64; size], 0.0);
    let mut shares = if_independent(matrix);
    if let Some(inverse) = (rows > size as f64 + 10.0).then(|| pseudo_inverse(matrix)).flatten() {
        shares = fitted(&inverse, rows - size as f64, progress)?.unwrap_or(shares);
    }
    let total = sum(&shares);
    shares.iter_mut().for_each(|share| *share /= total);
    recentre(matrix, &shares, 1.0 / (total * total));
    matrix.standardize();
    Ok(())
}

/// The covariance once the parts' mean with these weights is taken from each, and common noise added.
fn recentre(matrix: &mut Matrix, weights: &[f64], noise: f64) {
    let with_mean: Vec<f64> = (0..weights.len()).map(|k| dot(matrix.row(k), weights)).collect();
    let common = dot(&with_mean, weights) + noise;
    *matrix = Matrix::from_fn(weights.len(), |i, j| {
        matrix[(i, j)] - (with_mean[i] + with_mean[j]) + common
    });
}

/// The v of a network without edges.
fn if_independent(covariance: &Matrix) -> Vec<f64> {
    let (size, count) = (covariance.size(), covariance.size() as f64);
    let common = (0..size).map(|k| covariance[(k, k)]).sum::<f64>() / (count * (count - 1.0));
    let precision = |k: usize| {
        let own = covariance[(k, k)];
        (1.0 - 2.0 / count).max(0.1) / (own - common).max(0.1 * own).max(1e-6 * common).max(1e-100)
    };
    let precisions: Vec<f64> = (0..size).map(precision).collect();
    let root = sum(&precisions).sqrt();
    precisions.iter().map(|precision| precision / root).collect()
}

fn pseudo_inverse(covariance: &Matrix) -> Option<Matrix> {
    let (size, count) = (covariance.size(), covariance.size() as f64);
    let lift = (0..size).map(|k| covariance[(k, k)]).sum::<f64>() / (count * count);
    let inverse =
        Cholesky::of(&Matrix::from_fn(size, |i, j| covariance[(i, j)] + lift)).ok()?.inverse();
    Some(Matrix::from_fn(size, |i, j| inverse[(i, j)] - 1.0 / (lift * count * count)))
}

/// The strongest edges are set aside first, so that the fit starts from the sparsest network. The
/// weights are smooth, which lets a jackknife measure its error.
fn fitted(inverse: &Matrix, freedom: f64, progress: &dyn Progress) -> Result<Option<Vec<f64>>> {
    let size = inverse.size();
    let trace: f64 = (0..size).map(|k| inverse[(k, k)]).sum();
    let mut shares: Vec<f64> = (0..size).map(|k| inverse[(k, k)] / trace.sqrt()).collect();
    let square = |shares: &[f64], (i, j): (usize, usize)| {
        let entry = inverse[(i, j)] + shares[i] * shares[j];
        freedom * entry * entry / (inverse[(i, i)] * inverse[(j, j)])
    };
    let mut limit = pairs(size).map(|pair| square(&shares, pair)).fold(0.0, f64::max);
    for _ in 0..MOST_ROUNDS {
        check(progress)?;
        limit = (0.8 * limit).max(EDGE * EDGE);
        let (mut wanted, mut others) = (vec![0.0; size], vec![0.0; size]);
        for (i, j) in pairs(size) {
            let ratio = square(&shares, (i, j)) / limit;
            let weight = 1.0 / (1.0 + (ratio * ratio) * (ratio * ratio));
            for (own, other) in [(i, j), (j, i)] {
                wanted[own] -= weight * inverse[(i, j)];
                others[own] += weight * shares[other];
            }
        }
        let (least, mut change) =
            (0.05 * shares.iter().map(|share| share.abs()).sum::<f64>(), 0.0_f64);
        for ((share, wanted), others) in shares.iter_mut().zip(wanted).zip(others) {
            let step = 0.5 * (wanted - *share * others) / others.max(least);
            (*share, change) = (*share + step, change.max(step.abs()));
        }
        if limit <= EDGE * EDGE && change < 2e-5 * least {
            break;
        }
    }
    let total = sum(&shares);
    Ok((total > 0.0 && total * total > 1e-3 * trace).then_some(shares))
}
