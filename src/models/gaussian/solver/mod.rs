//! The graphical lasso: minimise −log det Θ + tr(SΘ) + Σ Λᵢⱼ|θᵢⱼ|.
//!
//! The solution is block diagonal over the connected components of |S| > Λ (Witten, Friedman &
//! Simon 2011), so each is solved alone, by block coordinate ascent on W = Θ⁻¹ (Friedman,
//! Hastie & Tibshirani 2008). The solver stops on the optimality residual of Θ itself.

mod block;
mod column;

use block::Block;

use crate::network::{Edge, Network, components};
use crate::numeric::kernels::trace_of_product;
use crate::numeric::{Matrix, pairs};
use crate::{Progress, Result};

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
    #[inline]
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
        let identity = Matrix::identity(size);
        Self { precision: identity.clone(), covariance: identity, ..Self::default() }
    }

    /// log det Θ − tr(SΘ).
    pub fn likelihood(&self, sample: &Matrix) -> f64 {
        self.log_det - trace_of_product(sample, &self.precision)
    }

    pub fn edge_count(&self) -> usize {
        let entries = self.precision.values().iter().filter(|entry| **entry != 0.0).count();
        (entries - self.precision.size()) / 2
    }

    /// The partial correlations.
    pub fn network(&self) -> Network {
        let theta = &self.precision;
        let scales: Vec<f64> = (0..theta.size()).map(|i| theta[(i, i)].sqrt()).collect();
        let edges = pairs(theta.size())
            .filter(|&pair| theta[pair] != 0.0)
            .map(|(i, j)| Edge::new(i, j, -theta[(i, j)] / (scales[i] * scales[j])));
        Network::new(theta.size(), false, edges.collect())
    }

    /// Copies without allocating.
    pub fn copy_from(&mut self, source: &Self) {
        self.precision.clone_from(&source.precision);
        self.covariance.clone_from(&source.covariance);
        (self.log_det, self.residual) = (source.log_det, source.residual);
    }
}

/// The solver's workspace.
#[derive(Debug, Default)]
pub struct Solver {
    block: Block,
}

impl Solver {
    /// Improves `solution`, which may hold any start, until its residual is within `tolerance`
    /// or stops falling. S must be positive semidefinite with a positive diagonal.
    pub fn solve(
        &mut self,
        sample: &Matrix,
        penalties: Penalties,
        solution: &mut Solution,
        tolerance: f64,
        progress: &dyn Progress,
    ) -> Result<()> {
        let size = sample.size();
        let linked = pairs(size).filter(|&(i, j)| sample[(i, j)].abs() > penalties.at(i, j));
        (solution.log_det, solution.residual) = (0.0, 0.0);
        for nodes in components(size, linked) {
            if let [node] = nodes[..] {
                let variance = sample[(node, node)] + penalties.diagonal;
                solution.precision.row_mut(node).fill(0.0);
                solution.covariance.row_mut(node).fill(0.0);
                solution.precision[(node, node)] = 1.0 / variance;
                solution.covariance[(node, node)] = variance;
                solution.log_det -= libm::log(variance);
            } else {
                self.block.load(&nodes, sample, penalties, solution);
                self.block.solve(tolerance, progress)?;
                self.block.store(&nodes, solution);
            }
        }
        Ok(())
    }
}
