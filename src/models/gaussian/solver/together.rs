//! Coordinate descent on all of a small component's regressions at once.
//!
//! One regression's updates each wait for the last. The same coordinate of different regressions
//! does not, so that step is a product of a vector and a matrix, which runs at the speed of SIMD.
//! Nothing guarantees that it converges, so the caller watches it.

use wide::f64x2;

use super::problem::Problem;
use crate::numeric::kernels::{larger, load, store, unrolled};

/// Beyond this size, skipping the zero coefficients gains more.
pub const LARGEST: usize = 64;

/// Updates each coefficient and each entry of W, and returns the largest step of a coefficient.
/// The coefficients must be transposed: a column for each regression.
pub fn sweep(problem: &mut Problem) -> f64 {
    // Equally wide strips of regressions, of which the last may overlap the one before it.
    let size = problem.size();
    let strips = size.div_ceil(16).max(1 + size % 2);
    match size.div_ceil(2 * strips) {
        1 => sweep_by::<1>(problem),
        2 => sweep_by::<2>(problem),
        3 => sweep_by::<3>(problem),
        4 => sweep_by::<4>(problem),
        5 => sweep_by::<5>(problem),
        6 => sweep_by::<6>(problem),
        7 => sweep_by::<7>(problem),
        _ => sweep_by::<8>(problem),
    }
}

fn sweep_by<const LANES: usize>(problem: &mut Problem) -> f64 {
    let Problem { sample, limits, covariance, coefficients, .. } = problem;
    let (size, width) = (sample.size(), 2 * LANES);
    let (mut longest, mut bounds, mut entries) = (f64x2::ZERO, [0.0; LARGEST], [0.0; LARGEST]);
    for k in 0..size {
        if k == 0 || !limits.are_equal() {
            bounds[..size].copy_from_slice(limits.row(k));
        }
        // No node is its own predictor.
        let own = std::mem::replace(&mut bounds[k], f64::INFINITY);
        let mut at = 0;
        loop {
            let mut fitted = [f64x2::ZERO; LANES];
            let mut rows = &coefficients.values()[at..];
            for &w in covariance.row(k) {
                let (row, w) = (&rows[..width], f64x2::splat(w));
                unrolled!(lane < LANES, fitted[lane] += w * load(row, 2 * lane));
                rows = &rows[size.min(rows.len())..];
            }
            let (beta, entries) =
                (&mut coefficients.row_mut(k)[at..][..width], &mut entries[at..][..width]);
            let (target, bounds) = (&sample.row(k)[at..][..width], &bounds[at..][..width]);
            let mut steps = f64x2::ZERO;
            unrolled!(lane < LANES, {
                let (old, s, bound) =
                    (load(beta, 2 * lane), load(target, 2 * lane), load(bounds, 2 * lane));
                let free = old + (s - fitted[lane]);
                let held = free.fast_min(bound).fast_max(-bound);
                steps = steps.fast_max((free - held - old).abs());
                store(beta, 2 * lane, free - held);
                store(entries, 2 * lane, s - held);
            });
            longest = longest.fast_max(steps);
            if at + width == size {
                break;
            }
            at = (at + width).min(size - width);
        }
        (bounds[k], entries[k]) = (own, 1.0);
        let values = covariance.values_mut();
        for (other, &entry) in entries[..size].iter().enumerate() {
            values[other * size + k] = entry;
            values[k * size + other] = entry;
        }
    }
    let [low, high] = longest.to_array();
    larger(low, high)
}
