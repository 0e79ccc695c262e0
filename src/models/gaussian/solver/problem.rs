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

    #[inline(always)]
    pub fn are_equal(&self) -> bool {
        self.stride == 0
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
    spreads: Vec<f64>,
    reciprocals: Vec<f64>,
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
        self.reciprocals.clear();
        for &i in nodes {
            let spread = start.covariance[(i, i)].sqrt();
            self.scales.push(1.0 / (sample[(i, i)] + penalties.diagonal).sqrt());
            self.spreads.push(spread);
            self.reciprocals.push(1.0 / spread);
        }
        for matrix in [&mut self.sample, &mut self.covariance, &mut self.coefficients] {
            matrix.reserve(sample.size());
            matrix.reshape(size);
        }
        let (scales, reciprocals) = (&self.scales[..], &self.reciprocals[..]);
        let picked = Some(nodes).filter(|nodes| !is_everything(nodes, sample.size()));
        for (a, &i) in nodes.iter().enumerate() {
            let (w, theta, own) = (start.covariance.row(i), start.precision.row(i), reciprocals[a]);
            pick(self.sample.row_mut(a), sample.row(i), picked, scales[a], scales);
            pick(self.covariance.row_mut(a), w, picked, own, reciprocals);
            pick(self.coefficients.row_mut(a), theta, picked, -own / theta[i], &self.spreads);
            (self.sample[(a, a)], self.covariance[(a, a)]) = (1.0, 1.0);
            self.coefficients[(a, a)] = 0.0;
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

/// Whether these are all the nodes, in their own order.
pub fn is_everything(nodes: &[usize], size: usize) -> bool {
    nodes.len() == size && nodes.iter().enumerate().all(|(place, &node)| place == node)
}

/// Writes the entries of `source` at `nodes`, or all of them, each times `own` and its scale.
#[inline(never)]
fn pick(row: &mut [f64], source: &[f64], nodes: Option<&[usize]>, own: f64, scales: &[f64]) {
    let row = row.iter_mut().zip(scales);
    match nodes {
        None => row.zip(source).for_each(|((entry, scale), value)| *entry = value * (own * scale)),
        Some(nodes) => {
            row.zip(nodes).for_each(|((entry, scale), &j)| *entry = source[j] * (own * scale))
        }
    }
}

pub fn confine(covariance: &mut [f64], sample: &[f64], limits: &[f64]) {
    for (w, (s, penalty)) in covariance.iter_mut().zip(sample.iter().zip(limits)) {
        *w = limit(*w, s - penalty, s + penalty);
    }
}
