//! The graphical lasso: minimise −log det Θ + tr(SΘ) + Σ Λᵢⱼ|θᵢⱼ|.
//!
//! The solution is block diagonal over the connected components of |S| > Λ (Witten, Friedman &
//! Simon 2011), so each is solved alone, by block coordinate ascent on W = Θ⁻¹ (Friedman,
//! Hastie & Tibshirani 2008). A large, very sparse problem is solved on a sparse factor instead.
//! The solver stops on the optimality residual of Θ itself.

mod active;
mod block;
mod certificate;
mod column;
mod order;
mod pace;
mod problem;
mod solution;
#[cfg(test)]
mod tests;
mod thin;
mod together;

use block::Block;
pub use solution::{Penalties, Solution, predictability};

use crate::numeric::Matrix;
use crate::{Progress, Result};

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
        if thin::solve(sample, penalties, solution, tolerance, progress)? {
            return Ok(());
        }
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
