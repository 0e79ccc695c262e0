//! Samples from a known network.

mod graphs;
mod ising;
mod outcome;
mod stable;
mod zero_inflated;

use serde::{Deserialize, Serialize};

pub use graphs::GraphShape;
pub use ising::{Ising, Sampler};
pub use outcome::Covariates;
pub use stable::{GivenArc, StableDesign};

use crate::Result;
use crate::models::require;
use crate::network::{Edge, Network};
use crate::numeric::cholesky::Cholesky;
use crate::numeric::random::Random;
use crate::numeric::{Matrix, normal};

const MOST_CELLS: f64 = 5e7;
/// The shares of Likert answers below each threshold: somewhat skewed, as real items are.
const LIKERT_CUTS: [f64; 4] = [0.1, 0.3, 0.55, 0.85];

/// What the simulated values look like.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum DataShape {
    /// Multivariate normal.
    #[default]
    Gaussian,
    /// Multivariate t with five degrees of freedom.
    StudentT,
    /// Normal variables cut into five levels.
    Likert,
    /// Zeros and ones from an Ising model.
    Binary,
    /// Normal variables with means from 1 to 100, whose small values tend to be seen as zero.
    ZeroInflated,
    /// Predictors, and as the last variable an outcome in three ordered classes. It has no graph.
    Outcome,
    /// Linear effects along arcs, with heavy-tailed, α-stable noise.
    Stable,
}

/// A true network, and how to sample from it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Design {
    /// The true graph.
    pub graph: GraphShape,
    /// The kind of values.
    pub data: DataShape,
    /// The number of variables.
    pub nodes: usize,
    /// The number of rows. More rows extend the same sample.
    pub rows: usize,
    /// The size of each partial correlation, or log odds ratio in binary data. By default it
    /// depends on the graph.
    pub strength: Option<f64>,
    /// In binary data, roughly the share of ones; 0.3 by default.
    pub prevalence: Option<f64>,
    /// How binary data are drawn.
    pub sampler: Sampler,
    /// How an outcome's predictors are drawn.
    pub covariates: Covariates,
    /// An outcome's coefficients on the first predictors; 8, 6, 4 and 2 by default.
    pub coefficients: Option<Vec<f64>>,
    /// The noise of α-stable data, and their graph as a list of arcs.
    pub stable: StableDesign,
    /// The chance that a cell is missing.
    pub missing: f64,
    /// The number of rows, at the top, that are replaced by independent noise six times as wide,
    /// or in binary data by coin tosses.
    pub outliers: usize,
    /// The seed of the graph and the sample.
    pub seed: u32,
}

impl Default for Design {
    fn default() -> Self {
        let (graph, data) = Default::default();
        Self {
            graph,
            data,
            nodes: 10,
            rows: 200,
            strength: None,
            prevalence: None,
            sampler: Sampler::default(),
            covariates: Covariates::default(),
            coefficients: None,
            stable: StableDesign::default(),
            missing: 0.0,
            outliers: 0,
            seed: 1,
        }
    }
}

/// A simulated table and the truth behind it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Simulation {
    /// The table, as CSV with the header `V1,V2,…`.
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

fn require_size(nodes: usize, rows: usize) -> Result<()> {
    require((2..=5000).contains(&nodes), "nodes", "between 2 and 5000")?;
    let cells = rows as f64 * nodes as f64;
    require(rows > 0 && cells <= MOST_CELLS, "rows", "1 or more, for at most 50 million cells")
}

/// Draws a sample.
pub fn run(design: &Design) -> Result<Simulation> {
    require_size(design.nodes, design.rows)?;
    require((0.0..1.0).contains(&design.missing), "missing", "at least 0 and below 1")?;
    require(design.outliers <= design.rows, "outliers", "at most the number of rows")?;
    let of_outcome = design.coefficients.is_some() || design.covariates != Covariates::default();
    let range = "outcome when \"coefficients\" or \"covariates\" is set";
    require(!of_outcome || design.data == DataShape::Outcome, "data", range)?;
    let seed = u64::from(design.seed);
    let network = graphs::network(
        design.graph,
        design.nodes,
        design.strength,
        &mut Random::new(seed, "graph", 0),
    );
    let valid = design.data == DataShape::Stable || design.stable == StableDesign::default();
    require(valid, "stable", "absent unless the data are stable")?;
    if design.data == DataShape::Binary {
        return ising::run(design, &network);
    }
    require(design.prevalence.is_none(), "prevalence", "absent unless the data are binary")?;
    require(design.sampler == Sampler::Auto, "sampler", "auto unless the data are binary")?;
    if design.data == DataShape::Outcome {
        return outcome::run(design);
    }
    if design.data == DataShape::Stable {
        return stable::run(design, &network);
    }
    let valid = design.strength.is_none_or(|strength| strength.abs() < 1.0);
    require(valid, "strength", "a partial correlation, between −1 and 1")?;
    let mut precision = Matrix::identity(design.nodes);
    network
        .edges()
        .iter()
        .for_each(|edge| precision.set_symmetric(edge.from, edge.to, -edge.weight));
    let cholesky = Cholesky::of(&precision);
    require(
        cholesky.is_ok(),
        "strength",
        "smaller: no distribution has these partial correlations",
    )?;
    let cholesky = cholesky.expect("it was just required");
    let covariance = cholesky.inverse();
    let cuts = LIKERT_CUTS.map(normal::quantile);
    let abundances = zero_inflated::abundances(design.nodes, &mut Random::new(seed, "means", 0));
    let row = |index: usize| {
        let mut random = Random::new(seed, "sample", index);
        let mut values: Vec<f64> = (0..design.nodes).map(|_| random.normal()).collect();
        if index < design.outliers {
            values.iter_mut().for_each(|value| *value *= 6.0);
        } else {
            cholesky.back_substitute(&mut values);
            values
                .iter_mut()
                .enumerate()
                .for_each(|(k, value)| *value /= covariance[(k, k)].sqrt());
        }
        let spread = (5.0 / (0..5).map(|_| libm::pow(random.normal(), 2.0)).sum::<f64>()).sqrt();
        for (value, abundance) in values.iter_mut().zip(&abundances) {
            *value = match design.data {
                _ if random.uniform() < design.missing => f64::NAN,
                DataShape::StudentT => *value * spread,
                DataShape::ZeroInflated => abundance.observe(*value, &mut random),
                DataShape::Likert => 1.0 + cuts.iter().filter(|cut| *value > **cut).count() as f64,
                _ => *value,
            };
        }
        values
    };
    Ok(Simulation::new(&network, (0..design.rows).map(row)))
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
