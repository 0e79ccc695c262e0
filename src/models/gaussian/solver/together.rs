//! Coordinate descent on all of a small component's regressions at once.
//!
//! One regression's updates each wait for the last. The same coordinate of different regressions
//! does not, so that step is a product of a vector and a matrix, which runs at the speed of SIMD.
//! Nothing guarantees that it converges, so the caller watches it.

use super::problem::Problem;
use crate::numeric::kernels::{Term, combine, larger, largest, limit};

/// Beyond this size, skipping the zero coefficients gains more.
pub const LARGEST: usize = 64;

/// Updates each coefficient and each entry of W, and returns the largest step. The coefficients
/// must be transposed: a column for each regression.
pub fn sweep(problem: &mut Problem) -> f64 {
    let size = problem.size();
    let (mut terms, mut fitted, mut steps): ([Term; LARGEST], _, _) =
        ([(0, 0.0); LARGEST], [0.0; LARGEST], [0.0; LARGEST]);
    let (terms, fitted, steps) = (&mut terms[..size], &mut fitted[..size], &mut steps[..size]);
    terms.iter_mut().enumerate().for_each(|(row, term)| term.0 = row * size);
    for k in 0..size {
        terms.iter_mut().zip(problem.covariance.row(k)).for_each(|(term, w)| term.1 = *w);
        combine(fitted, terms, problem.coefficients.values());
        // No node is its own predictor, and this leaves its coefficient zero and its variance one.
        fitted[k] = 1.0;
        let (beta, covariance) = (problem.coefficients.row_mut(k), problem.covariance.row_mut(k));
        update(beta, covariance, fitted, steps, problem.sample.row(k), problem.limits.row(k));
        let covariance = problem.covariance.values_mut();
        for (row, &new) in fitted.iter().enumerate() {
            covariance[row * size + k] = new;
        }
    }
    largest(steps)
}

/// A function of its own, so that the compiler knows that the rows do not overlap.
#[inline(never)]
fn update(
    beta: &mut [f64],
    covariance: &mut [f64],
    fitted: &mut [f64],
    steps: &mut [f64],
    sample: &[f64],
    limits: &[f64],
) {
    let size = beta.len();
    let (covariance, fitted, steps) =
        (&mut covariance[..size], &mut fitted[..size], &mut steps[..size]);
    let (sample, limits) = (&sample[..size], &limits[..size]);
    for j in 0..size {
        let free = beta[j] + (sample[j] - fitted[j]);
        let held = limit(free, -limits[j], limits[j]);
        let (new, entry) = (free - held, sample[j] - held);
        steps[j] = larger(steps[j], larger((new - beta[j]).abs(), (entry - covariance[j]).abs()));
        (beta[j], covariance[j], fitted[j]) = (new, entry, entry);
    }
}
