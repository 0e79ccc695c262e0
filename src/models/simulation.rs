//! What every model's simulator takes and gives.

use serde::{Deserialize, Serialize};

use super::require;
use crate::Result;
use crate::network::{Edge, Network};
use crate::numeric::Matrix;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::random::Random;

/// The part of a design that does not depend on the kind of data.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Sampling {
    pub nodes: usize,
    pub rows: usize,
    pub strength: Option<f64>,
    /// The chance that a cell is missing.
    pub missing: f64,
    /// The number of rows, at the top, that are noise.
    pub outliers: usize,
    pub seed: u32,
}

const MOST_CELLS: f64 = 5e7;

/// A simulated table and the truth behind it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Simulation {
    /// The table, as CSV with the header `V1,V2,…`. A diary has `person` and `prompt` after those.
    pub csv: String,
    /// The true edges.
    pub edges: Vec<TrueEdge>,
}

/// An edge of the true network.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TrueEdge {
    /// One end.
    pub from: String,
    /// The other end.
    pub to: String,
    /// The true weight.
    pub weight: f64,
}

pub(crate) fn require_size(nodes: usize, rows: usize) -> Result<()> {
    require((2..=5000).contains(&nodes), "nodes", "between 2 and 5000")?;
    let cells = rows as f64 * nodes as f64;
    require(rows > 0 && cells <= MOST_CELLS, "rows", "1 or more, for at most 50 million cells")
}

impl Simulation {
    /// Writes rows to six decimals, with NaN as an empty cell.
    pub(crate) fn new(truth: &Network, rows: impl Iterator<Item = Vec<f64>>) -> Self {
        use std::fmt::Write;
        let name = |node: usize| format!("V{}", node + 1);
        let mut csv = (0..truth.nodes()).map(name).collect::<Vec<_>>().join(",");
        for row in rows {
            for (column, value) in row.into_iter().enumerate() {
                csv.push(if column == 0 { '\n' } else { ',' });
                if value == 0.0 || value == 1.0 {
                    csv.push(if value == 0.0 { '0' } else { '1' });
                } else if !value.is_nan() {
                    write!(csv, "{}", (value * 1e6).round() / 1e6 + 0.0)
                        .expect("a String accepts all writes");
                }
            }
        }
        csv.push('\n');
        let edge = |edge: &Edge| TrueEdge {
            from: name(edge.from),
            to: name(edge.to),
            weight: edge.weight,
        };
        Self { csv, edges: truth.edges().iter().map(edge).collect() }
    }
}

/// A standard normal value, on its way to a cell.
pub(crate) struct Latent {
    pub node: usize,
    pub value: f64,
    /// The factor, common to the row, that makes it multivariate t with five degrees of freedom.
    pub spread: f64,
}

/// Normal rows whose partial correlations are the network's weights, as `observe` shows them.
pub(crate) fn from_normal(
    design: &Sampling,
    network: &Network,
    observe: &dyn Fn(Latent, &mut Random) -> f64,
) -> Result<Simulation> {
    let valid = design.strength.is_none_or(|strength| strength.abs() < 1.0);
    require(valid, "strength", "a partial correlation, between −1 and 1")?;
    let mut precision = Matrix::identity(design.nodes);
    for edge in network.edges() {
        precision.set_symmetric(edge.from, edge.to, -edge.weight);
    }
    let cholesky = Cholesky::of(&precision);
    let range = "smaller: no distribution has these partial correlations";
    require(cholesky.is_ok(), "strength", range)?;
    let cholesky = cholesky.expect("it was just required");
    let covariance = cholesky.inverse();
    let row = |index: usize| {
        let mut random = Random::new(design.seed.into(), "sample", index);
        let mut values: Vec<f64> = (0..design.nodes).map(|_| random.normal()).collect();
        if index < design.outliers {
            values.iter_mut().for_each(|value| *value *= 6.0);
        } else {
            cholesky.back_substitute(&mut values);
            for (node, value) in values.iter_mut().enumerate() {
                *value /= covariance[(node, node)].sqrt();
            }
        }
        let spread = (5.0 / (0..5).map(|_| libm::pow(random.normal(), 2.0)).sum::<f64>()).sqrt();
        for (node, value) in values.iter_mut().enumerate() {
            *value = match random.uniform() < design.missing {
                true => f64::NAN,
                false => observe(Latent { node, value: *value, spread }, &mut random),
            };
        }
        values
    };
    Ok(Simulation::new(network, (0..design.rows).map(row)))
}
