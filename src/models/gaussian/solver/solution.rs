//! What the graphical lasso takes and gives.

use wide::f64x2;

use crate::network::{Edge, Network};
use crate::numeric::kernels::{dot, load, trace_of_product, unrolled};
use crate::numeric::{Matrix, for_rows};

/// From this many nodes, a pass over a whole matrix is worth shortening or sharing.
const LARGE: usize = 300;

/// The matrix Λ.
#[derive(Debug, Clone, Copy)]
pub struct Penalties<'a> {
    pub lambda: f64,
    pub diagonal: f64,
    /// Multiplies λ for each pair. Infinity forbids the edge.
    pub factors: Option<&'a Matrix>,
}

impl Penalties<'_> {
    /// Λᵢⱼ off the diagonal.
    #[inline(always)]
    pub fn at(&self, i: usize, j: usize) -> f64 {
        match self.factors.map(|factors| factors[(i, j)]) {
            None => self.lambda,
            Some(f64::INFINITY) => f64::INFINITY,
            Some(factor) => self.lambda * factor,
        }
    }
}

/// An estimate, and the warm start for the next.
#[derive(Debug, Clone, Default)]
pub struct Solution {
    pub precision: Matrix,
    pub covariance: Matrix,
    pub log_det: f64,
    /// The largest violation of Θ⁻¹ − S ∈ Λ ∂|Θ|, on the scale of a correlation.
    pub residual: f64,
}

impl Solution {
    /// A cold start.
    pub fn new(size: usize) -> Self {
        let mut solution = Self::default();
        solution.clear(size);
        solution
    }

    /// Becomes a cold start, keeping the allocations.
    pub fn clear(&mut self, size: usize) {
        self.precision.reset_to_identity(size);
        self.covariance.reset_to_identity(size);
        (self.log_det, self.residual) = (0.0, 0.0);
    }

    /// Visits each entry of Θ above the diagonal that is not zero, by rows.
    #[inline(always)]
    pub fn for_edges(&self, mut visit: impl FnMut(usize, usize, f64)) {
        for i in 0..self.precision.size() {
            for (block, entries) in self.precision.row(i)[i + 1..].chunks(16).enumerate() {
                if entries.as_array::<16>().is_none_or(|all| !are_zero(all)) {
                    let each = (i + 1 + 16 * block..).zip(entries).filter(|entry| *entry.1 != 0.0);
                    each.for_each(|(j, &entry)| visit(i, j, entry));
                }
            }
        }
    }

    /// log det Θ − tr(SΘ).
    pub fn likelihood(&self, sample: &Matrix) -> f64 {
        if sample.size() < LARGE {
            return self.log_det - trace_of_product(sample, &self.precision);
        }
        let mut trace: f64 =
            (0..sample.size()).map(|i| sample[(i, i)] * self.precision[(i, i)]).sum();
        self.for_edges(|i, j, entry| trace += 2.0 * sample[(i, j)] * entry);
        self.log_det - trace
    }

    pub fn edge_count(&self) -> usize {
        let mut count = 0;
        self.for_edges(|_, _, _| count += 1);
        count
    }

    /// The partial correlations.
    pub fn network(&self) -> Network {
        let theta = &self.precision;
        let scales: Vec<f64> = (0..theta.size()).map(|i| theta[(i, i)].sqrt()).collect();
        let mut edges = Vec::new();
        self.for_edges(|i, j, entry| edges.push(Edge::new(i, j, -entry / (scales[i] * scales[j]))));
        edges.shrink_to_fit();
        Network::new(theta.size(), false, edges)
    }

    /// Copies without allocating.
    pub fn copy_from(&mut self, source: &Self) {
        for (own, source) in
            [(&mut self.precision, &source.precision), (&mut self.covariance, &source.covariance)]
        {
            if own.size() < LARGE || own.size() != source.size() {
                own.clone_from(source);
            } else {
                for_rows(own.values_mut(), source.size(), &|i, row| {
                    row.copy_from_slice(source.row(i))
                });
            }
        }
        (self.log_det, self.residual) = (source.log_det, source.residual);
    }
}

#[inline(always)]
fn are_zero(entries: &[f64; 16]) -> bool {
    let mut any = f64x2::ZERO;
    unrolled!(k < 8, any |= load(entries, 2 * k));
    !any.simd_ne(f64x2::ZERO).any()
}

/// For each node, R² of the regression on its neighbours that the network implies.
pub fn predictability(sample: &Matrix, solution: &Solution) -> Vec<f64> {
    let explained = |node: usize| {
        let theta = solution.precision.row(node);
        let neighbours = theta.iter().enumerate().filter(|(_, entry)| **entry != 0.0);
        let unexplained: f64 = neighbours.map(|(k, entry)| entry * dot(sample.row(k), theta)).sum();
        (1.0 - unexplained / (theta[node] * theta[node] * sample[(node, node)])).clamp(0.0, 1.0)
    };
    (0..sample.size()).map(explained).collect()
}
