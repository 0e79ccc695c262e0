//! Coordinate descent on all of a small component's regressions at once.
//!
//! One regression's updates each wait for the last. The same coordinate of different regressions
//! does not, so that step is a product of a vector and a matrix, which runs at the speed of SIMD.
//! Nothing guarantees that it converges, so the caller watches it.

use wide::bytemuck::{cast_slice, cast_slice_mut};

use super::problem::{Problem, mirror};
use crate::numeric::kernels::unrolled;
use crate::numeric::real::{Arithmetic, Real, convert};

/// Beyond this size, skipping the zero coefficients gains more.
pub const LARGEST: usize = 64;
/// The most sums that stay in registers.
const WIDEST: usize = 8;

/// A copy of the problem, with each row padded to equally wide strips of whole registers.
#[derive(Debug, Default)]
pub struct Together<T: Real> {
    size: usize,
    strips: usize,
    /// The registers in a strip.
    width: usize,
    sample: Vec<T::Lanes>,
    /// Infinite where a node would be its own predictor.
    limits: Vec<T::Lanes>,
    covariance: Vec<T::Lanes>,
    /// Transposed, so with a lane for each regression, and stored strip by strip.
    coefficients: Vec<T::Lanes>,
}

impl<T: Real> Together<T> {
    #[inline(never)]
    pub fn load(&mut self, problem: &Problem) {
        let size = problem.size();
        let Self { sample, limits, covariance, coefficients, .. } = self;
        if size != self.size {
            (self.size, self.strips) = (size, size.div_ceil(WIDEST * T::LANES));
            self.width = size.div_ceil(self.strips * T::LANES);
            for matrix in [&mut *sample, limits, covariance, coefficients] {
                matrix.clear();
                matrix.resize(size * self.strips * self.width, T::Lanes::default());
            }
        }
        // An earlier problem that ran away may have left NaN in the padding.
        coefficients.fill(T::Lanes::default());
        let (span, length) = (self.width * T::LANES, self.strips * self.width * T::LANES);
        let [sample, limits, covariance, coefficients] =
            [sample, limits, covariance, coefficients].map(|all| cast_slice_mut::<_, T>(all));
        for node in 0..size {
            convert(&mut sample[node * length..], problem.sample.row(node));
            convert(&mut covariance[node * length..], problem.covariance.row(node));
            if problem.limits.are_equal() {
                // The padding may have any limit, since its regressions have nothing to fit.
                limits[node * length..][..length].fill(T::of(problem.limits.row(0)[0]));
            } else {
                convert(&mut limits[node * length..], problem.limits.row(node));
            }
            limits[node * length + node] = T::of(f64::INFINITY);
            let mut at = node / span * span * size + node % span;
            for &beta in problem.coefficients.row(node) {
                coefficients[at] = T::of(beta);
                at += span;
            }
        }
    }

    pub fn store(&self, problem: &mut Problem) {
        let (size, span) = (self.size, self.width * T::LANES);
        let (covariance, coefficients): (&[T], &[T]) =
            (cast_slice(&self.covariance), cast_slice(&self.coefficients));
        for node in 0..size {
            convert(problem.covariance.row_mut(node), &covariance[node * self.strips * span..]);
            let mut at = node / span * span * size + node % span;
            for beta in problem.coefficients.row_mut(node) {
                *beta = coefficients[at].into();
                at += span;
            }
        }
    }

    /// Updates each coefficient and each entry of W, and returns the largest step of a coefficient.
    #[inline(never)]
    pub fn sweep(&mut self) -> f64 {
        let mut longest = T::Lanes::default();
        let length = self.strips * self.width * T::LANES;
        for k in 0..self.size {
            for strip in 0..self.strips {
                longest = longest.larger(match self.width {
                    1 => self.step::<1>(k, strip),
                    2 => self.step::<2>(k, strip),
                    3 => self.step::<3>(k, strip),
                    4 => self.step::<4>(k, strip),
                    5 => self.step::<5>(k, strip),
                    6 => self.step::<6>(k, strip),
                    7 => self.step::<7>(k, strip),
                    _ => self.step::<WIDEST>(k, strip),
                });
                cast_slice_mut(&mut self.covariance)[k * length + k] = T::of(1.0);
            }
            mirror::<T>(cast_slice_mut(&mut self.covariance), k, length);
        }
        T::largest(longest).into()
    }

    /// Updates coordinate `k` of one strip's regressions, and their entries in row `k` of W.
    #[inline(always)]
    fn step<const WIDTH: usize>(&mut self, k: usize, strip: usize) -> T::Lanes {
        let (size, first, zero) = (self.size, k * self.strips, T::Lanes::default());
        let weights: &[T] = &cast_slice(&self.covariance[first * WIDTH..])[..size];
        let rows = &mut self.coefficients.as_chunks_mut::<WIDTH>().0[strip * size..][..size];
        let mut fitted = [zero; WIDTH];
        for (row, weight) in rows.iter().zip(weights) {
            unrolled!(at < WIDTH, fitted[at] = fitted[at] + weight.splat() * row[at]);
        }
        let target = &self.sample.as_chunks::<WIDTH>().0[first + strip];
        let bounds = &self.limits.as_chunks::<WIDTH>().0[first + strip];
        let entries = &mut self.covariance.as_chunks_mut::<WIDTH>().0[first + strip];
        let (beta, mut longest) = (&mut rows[k], zero);
        unrolled!(at < WIDTH, {
            let free = beta[at] + (target[at] - fitted[at]);
            let held = free.within(bounds[at]);
            longest = longest.larger((free - held - beta[at]).magnitude());
            (beta[at], entries[at]) = (free - held, target[at] - held);
        });
        longest
    }
}
