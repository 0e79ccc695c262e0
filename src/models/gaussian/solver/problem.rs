//! One connected component, rescaled so that W has a unit diagonal, and the iterates on it.

use wide::bytemuck::cast_slice_mut;

use super::{Penalties, Solution};
use crate::numeric::kernels::limit;
use crate::numeric::real::{Arithmetic, Real, convert};
use crate::numeric::{Matrix, for_rows};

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
    /// What turns each row of the start's Θ into coefficients.
    divisors: Vec<f64>,
}

/// What a sweep by columns reads and writes, with S and W in its own precision.
pub struct Iterates<'a, T> {
    pub sample: &'a [T],
    pub limits: &'a Limits,
    pub covariance: &'a mut [T],
    pub coefficients: &'a mut Matrix,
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
        let fill =
            |matrix: &mut Matrix, source: &Matrix, own: &[f64], scales: &[f64], diagonal: f64| {
                if picked.is_none() && are_ones(own) && are_ones(scales) {
                    matrix.clone_from(source);
                    return (0..size).for_each(|a| matrix[(a, a)] = diagonal);
                }
                for_rows(matrix.values_mut(), size, &|a, row| {
                    pick(row, source.row(nodes[a]), picked, own[a], scales);
                    row[a] = diagonal;
                });
            };
        fill(&mut self.sample, sample, scales, scales, 1.0);
        fill(&mut self.covariance, &start.covariance, reciprocals, reciprocals, 1.0);
        self.divisors.clear();
        self.divisors
            .extend(nodes.iter().zip(reciprocals).map(|(&i, own)| -own / start.precision[(i, i)]));
        fill(&mut self.coefficients, &start.precision, &self.divisors, &self.spreads, 0.0);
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

    pub fn iterates(&mut self) -> Iterates<'_, f64> {
        let Self { sample, limits, covariance, coefficients, .. } = self;
        Iterates {
            sample: sample.values(),
            limits,
            covariance: covariance.values_mut(),
            coefficients,
        }
    }

    /// Lets `work` iterate in single precision, on copies of S and W that fill `spare`.
    pub fn roughly<R>(&mut self, spare: &mut Matrix, work: impl FnOnce(Iterates<f32>) -> R) -> R {
        spare.reshape(self.size());
        let (sample, covariance) =
            cast_slice_mut(spare.values_mut()).split_at_mut(self.sample.values().len());
        let size = self.size();
        for_rows(sample, size, &|i, row| convert(row, self.sample.row(i)));
        for_rows(covariance, size, &|i, row| convert(row, self.covariance.row(i)));
        let Self { limits, coefficients, .. } = self;
        let result = work(Iterates { sample, limits, covariance, coefficients });
        for_rows(self.covariance.values_mut(), size, &|i, row| {
            convert(row, &covariance[i * size..])
        });
        result
    }

    /// Moves W to the nearest point of the box |W − S| ≤ Λ.
    pub fn confine(&mut self) {
        let Self { covariance, sample, limits, .. } = self;
        if limits.are_equal() {
            let (limit, entries) = (limits.values[0], covariance.values_mut().iter_mut());
            return entries.zip(sample.values()).for_each(|(w, s)| *w = s + (*w - s).within(limit));
        }
        for_rows(covariance.values_mut(), sample.size(), &|i, row| {
            confine(row, sample.row(i), limits.row(i))
        });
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

pub fn are_ones(scales: &[f64]) -> bool {
    scales.iter().all(|scale| *scale == 1.0)
}

/// Whether these are all the nodes, in their own order.
pub fn is_everything(nodes: &[usize], size: usize) -> bool {
    nodes.len() == size && nodes.iter().enumerate().all(|(place, &node)| place == node)
}

/// Writes the entries of `source` at `nodes`, or all of them, each times `own` and its scale.
fn pick(row: &mut [f64], source: &[f64], nodes: Option<&[usize]>, own: f64, scales: &[f64]) {
    let row = row.iter_mut().zip(scales);
    match nodes {
        None => row.zip(source).for_each(|((entry, scale), value)| *entry = value * (own * scale)),
        Some(nodes) => {
            row.zip(nodes).for_each(|((entry, scale), &j)| *entry = source[j] * (own * scale))
        }
    }
}

/// Copies a row of a square matrix to its column. The rows start `stride` apart.
#[inline(always)]
pub fn mirror<T: Real>(values: &mut [T], node: usize, stride: usize) {
    let (above, rest) = values.split_at_mut(node * stride);
    let (row, below) = rest.split_at_mut(stride);
    for (others, entries) in [(above, &row[..node]), (below, &row[node + 1..])] {
        let mut at = node;
        for &entry in entries {
            let Some(place) = others.get_mut(at) else { break };
            *place = entry;
            at += stride;
        }
    }
}

pub fn confine(covariance: &mut [f64], sample: &[f64], limits: &[f64]) {
    for (w, (s, penalty)) in covariance.iter_mut().zip(sample.iter().zip(limits)) {
        *w = limit(*w, s - penalty, s + penalty);
    }
}
