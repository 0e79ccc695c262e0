//! The graphical lasso: minimise −log det Θ + tr(SΘ) + Σ Λᵢⱼ|θᵢⱼ|.
//!
//! The solution is block diagonal over the connected components of |S| > Λ (Witten, Friedman &
//! Simon 2011), so each is solved alone, by block coordinate ascent on W = Θ⁻¹ (Friedman,
//! Hastie & Tibshirani 2008). The solver stops on the optimality residual of Θ itself.

mod active;
mod block;
mod certificate;
mod column;
mod order;
mod pace;
mod problem;

#[cfg(test)]
mod tests;
mod together;

use block::Block;

use crate::network::{Edge, Network};
use crate::numeric::Matrix;
use crate::numeric::kernels::trace_of_product;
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
        let mut edges = Vec::with_capacity(self.edge_count());
        for (i, own) in scales.iter().enumerate() {
            for (j, (entry, other)) in theta.row(i).iter().zip(&scales).enumerate().skip(i + 1) {
                if *entry != 0.0 {
                    edges.push(Edge::new(i, j, -entry / (own * other)));
                }
            }
        }
        Network::new(theta.size(), false, edges)
    }

    /// Copies without allocating.
    pub fn copy_from(&mut self, source: &Self) {
        self.precision.clone_from(&source.precision);
        self.covariance.clone_from(&source.covariance);
        (self.log_det, self.residual) = (source.log_det, source.residual);
    }
}

/// Roughly how long one step along a path takes, for a sparse network of this many nodes.
pub fn seconds(nodes: f64) -> f64 {
    nodes * nodes * (7e-8 + 1.5e-11 * nodes)
}

/// The solver's workspace.
#[derive(Debug, Default)]
pub struct Solver {
    block: Block,
    /// The nodes that no component has taken yet, and those of the present one.
    waiting: Vec<usize>,
    nodes: Vec<usize>,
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
        self.waiting.clear();
        self.waiting.extend((0..sample.size()).rev());
        (solution.log_det, solution.residual) = (0.0, 0.0);
        while self.next_component(sample, penalties) {
            if let [node] = self.nodes[..] {
                let variance = sample[(node, node)] + penalties.diagonal;
                solution.precision.row_mut(node).fill(0.0);
                solution.covariance.row_mut(node).fill(0.0);
                solution.precision[(node, node)] = 1.0 / variance;
                solution.covariance[(node, node)] = variance;
                solution.log_det -= libm::log(variance);
            } else {
                if self.nodes.len() > together::LARGEST {
                    order::by_likeness(&mut self.nodes, sample);
                }
                self.block.load(&self.nodes, sample, penalties, solution);
                self.block.solve(tolerance, progress)?;
                self.block.store(&self.nodes, solution);
            }
        }
        Ok(())
    }

    /// Moves a connected component of |S| > Λ from `waiting` to `nodes`, in ascending order.
    fn next_component(&mut self, sample: &Matrix, penalties: Penalties) -> bool {
        let Self { waiting, nodes, .. } = self;
        nodes.clear();
        nodes.extend(waiting.pop());
        let mut searched = 0;
        while let Some(&i) = nodes.get(searched).filter(|_| !waiting.is_empty()) {
            let (row, mut kept) = (sample.row(i), 0);
            for at in 0..waiting.len() {
                let j = waiting[at];
                if row[j].abs() > penalties.at(i, j) {
                    nodes.push(j);
                } else {
                    waiting[kept] = j;
                    kept += 1;
                }
            }
            waiting.truncate(kept);
            searched += 1;
        }
        if nodes.len() == sample.size() {
            nodes.iter_mut().enumerate().for_each(|(at, node)| *node = at);
        } else {
            nodes.sort_unstable();
        }
        !nodes.is_empty()
    }
}
