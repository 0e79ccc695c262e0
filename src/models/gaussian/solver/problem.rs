//! One connected component, rescaled so that W has a unit diagonal, and the iterates on it.

use super::{Penalties, Solution};
use crate::numeric::Matrix;
use crate::numeric::kernels::limit;

/// The rows of Λ. One stands for all when they are equal, as they usually are.
#[derive(Debug, Clone, Default)]
pub struct Limits {
    values: Vec<f64>,
    size: usize,
    stride: usize,
}

impl Limits {
    /// The entry on the diagonal has no meaning.
    #[inline(always)]
    pub fn row(&self, row: usize) -> &[f64] {
        &self.values[row * self.stride..][..self.size]
    }

    /// The narrowest box around S that holds both this one and W.
    pub fn widened(&self, covariance: &Matrix, sample: &Matrix) -> Self {
        let mut values = Vec::with_capacity(self.size * self.size);
        for i in 0..self.size {
            let gaps = covariance.row(i).iter().zip(sample.row(i)).map(|(w, s)| (w - s).abs());
            values.extend(gaps.zip(self.row(i)).map(|(gap, limit)| limit.max(gap)));
        }
        Self { values, size: self.size, stride: self.size }
    }
}

#[derive(Debug, Default)]
pub struct Problem {
    pub scales: Vec<f64>,
    pub sample: Matrix,
    pub limits: Limits,
    pub covariance: Matrix,
    /// Row j regresses node j on the others: βⱼₖ = −θⱼₖ/θⱼⱼ.
    pub coefficients: Matrix,
    /// The start's standard deviations, and their reciprocals.
    spreads: Vec<(f64, f64)>,
}

impl Problem {
    pub fn load(
        &mut self,
        nodes: &[usize],
        sample: &Matrix,
        penalties: Penalties,
        start: &Solution,
    ) {
        let size = nodes.len();
        self.scales.clear();
        self.spreads.clear();
        for &i in nodes {
            let spread = start.covariance[(i, i)].sqrt();
            self.scales.push(1.0 / (sample[(i, i)] + penalties.diagonal).sqrt());
            self.spreads.push((spread, 1.0 / spread));
        }
        for matrix in [&mut self.sample, &mut self.covariance, &mut self.coefficients] {
            matrix.reserve(sample.size());
            matrix.reshape(size);
        }
        let (scales, spreads) = (&self.scales[..size], &self.spreads[..size]);
        for (a, &i) in nodes.iter().enumerate() {
            let (s, w, theta) = (sample.row(i), start.covariance.row(i), start.precision.row(i));
            let (target, covariance, beta) =
                (self.sample.row_mut(a), self.covariance.row_mut(a), self.coefficients.row_mut(a));
            let (scale, own) = (scales[a], spreads[a].1);
            let slope = -own / theta[i];
            for (b, &j) in nodes.iter().enumerate() {
                target[b] = s[j] * (scale * scales[b]);
                covariance[b] = w[j] * (own * spreads[b].1);
                beta[b] = theta[j] * slope * spreads[b].0;
            }
            (target[a], covariance[a], beta[a]) = (1.0, 1.0, 0.0);
        }
        let equal = penalties.factors.is_none() && scales.iter().all(|scale| *scale == scales[0]);
        let limits = &mut self.limits;
        (limits.size, limits.stride) = (size, if equal { 0 } else { size });
        limits.values.clear();
        limits.values.reserve_exact(if equal { size } else { sample.values().len() });
        for (&i, own) in nodes.iter().zip(scales).take(if equal { 1 } else { size }) {
            let entry = |(&j, scale): (&usize, &f64)| penalties.at(i, j) * (own * scale);
            limits.values.extend(nodes.iter().zip(scales).map(entry));
        }
    }

    #[inline(always)]
    pub fn size(&self) -> usize {
        self.sample.size()
    }

    /// Moves W to the nearest point of the box |W − S| ≤ Λ.
    pub fn confine(&mut self) {
        for i in 0..self.size() {
            confine(self.covariance.row_mut(i), self.sample.row(i), self.limits.row(i));
        }
    }

    /// Starts cold if the iterates have run away.
    pub fn forget_if_wild(&mut self) {
        let tame = |matrix: &Matrix| matrix.values().iter().all(|entry| entry.abs() < 1e6);
        if !(tame(&self.covariance) && tame(&self.coefficients)) {
            self.coefficients.reset(self.size());
            self.covariance.reset_to_identity(self.size());
        }
    }
}

pub fn confine(covariance: &mut [f64], sample: &[f64], limits: &[f64]) {
    for (w, (s, penalty)) in covariance.iter_mut().zip(sample.iter().zip(limits)) {
        *w = limit(*w, s - penalty, s + penalty);
    }
}
