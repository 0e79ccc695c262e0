//! The joint penalty on one pair's entries across the groups, and its proximal map.

use crate::models::gaussian::Coupling;
use crate::models::gaussian::penalty::Shape;
use crate::numeric::kernels::{dot, soft_threshold};
use crate::numeric::pairs;

pub struct PairPenalty {
    pub kind: Coupling,
    pub shape: Shape,
    /// λ₁.
    pub sparsity: f64,
    /// λ₂.
    pub coupling: f64,
}

impl PairPenalty {
    pub fn value(&self, values: &[f64]) -> f64 {
        if self.kind == Coupling::Fused {
            let apart: f64 = pairs(values.len()).map(|(a, b)| (values[a] - values[b]).abs()).sum();
            values.len() as f64 * self.shape.value(mean_size(values), self.sparsity)
                + self.coupling * apart
        } else {
            let each: f64 =
                values.iter().map(|value| self.shape.value(value.abs(), self.sparsity)).sum();
            each + self.shape.value(dot(values, values).sqrt(), self.coupling)
        }
    }

    /// Applies the proximal map of `step` times the penalty, linearised at `here`, to `values`.
    pub fn shrink(&self, here: &[f64], step: f64, values: &mut [f64], order: &mut Vec<usize>) {
        if self.kind == Coupling::Fused {
            fuse(values, step * self.coupling, order);
            let amount = step * self.shape.slope(mean_size(here), self.sparsity);
            values.iter_mut().for_each(|value| *value = soft_threshold(*value, amount));
        } else {
            for (value, here) in values.iter_mut().zip(here) {
                *value = soft_threshold(*value, step * self.shape.slope(here.abs(), self.sparsity));
            }
            let amount = step * self.shape.slope(dot(here, here).sqrt(), self.coupling);
            let norm = dot(values, values).sqrt();
            values
                .iter_mut()
                .for_each(|x| *x = if norm > amount { *x * (1.0 - amount / norm) } else { 0.0 });
        }
    }
}

fn mean_size(values: &[f64]) -> f64 {
    values.iter().map(|value| value.abs()).sum::<f64>() / values.len() as f64
}

/// The proximal map of `amount` times all absolute differences. It keeps the values' order, in
/// which the penalty is linear; so shift them, then pool those that would cross.
fn fuse(values: &mut [f64], amount: f64, order: &mut Vec<usize>) {
    let count = values.len();
    order.clear();
    order.extend(0..count);
    order.sort_unstable_by(|&a, &b| values[a].total_cmp(&values[b]));
    for (rank, &group) in order.iter().enumerate() {
        values[group] -= amount * (2.0 * rank as f64 + 1.0 - count as f64);
    }
    let mut start = 0;
    while start < count {
        // An isotonic fit begins with the smallest mean of any leading run.
        let (mut sum, mut least, mut end) = (0.0, f64::INFINITY, count - 1);
        for (last, &group) in order.iter().enumerate().skip(start) {
            sum += values[group];
            let mean = sum / (last + 1 - start) as f64;
            if mean <= least {
                (least, end) = (mean, last);
            }
        }
        order[start..=end].iter().for_each(|&group| values[group] = least);
        start = end + 1;
    }
}
