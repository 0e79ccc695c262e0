//! A true network, how to sample from it, and the simulator that each kind of data has.

use serde::{Deserialize, Serialize};

use super::graphs::{self, GraphShape};
use crate::Result;
use crate::models::binary::{self, Sampler};
use crate::models::ordinal::{self, Covariates};
use crate::models::simulation::{Sampling, Simulation, require_size};
use crate::models::stable::{self, StableDesign};
use crate::models::{gaussian, mixed, require, temporal};
use crate::numeric::random::Random;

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
    /// People's series, in which each variable predicts itself and its later neighbours in the graph.
    Diary,
    /// In turn a measurement, a yes/no item, a rating, a count and a category of three levels.
    Mixed,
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
    /// In a diary, the number of people among whom the rows are shared; one for every 50 rows by default.
    pub people: Option<usize>,
    /// The chance that a cell is missing, or in a diary a whole prompt.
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
            people: None,
            missing: 0.0,
            outliers: 0,
            seed: 1,
        }
    }
}

/// Draws a sample.
pub fn run(design: &Design) -> Result<Simulation> {
    require_size(design.nodes, design.rows)?;
    require((0.0..1.0).contains(&design.missing), "missing", "at least 0 and below 1")?;
    require(design.outliers <= design.rows, "outliers", "at most the number of rows")?;
    let of_outcome = design.coefficients.is_some() || design.covariates != Covariates::default();
    let range = "outcome when \"coefficients\" or \"covariates\" is set";
    require(!of_outcome || design.data == DataShape::Outcome, "data", range)?;
    let valid = design.data == DataShape::Stable || design.stable == StableDesign::default();
    require(valid, "stable", "absent unless the data are stable")?;
    require(
        design.data == DataShape::Diary || design.people.is_none(),
        "people",
        "absent unless the data are a diary",
    )?;
    let binary = design.data == DataShape::Binary;
    require(
        binary || design.prevalence.is_none(),
        "prevalence",
        "absent unless the data are binary",
    )?;
    require(
        binary || design.sampler == Sampler::Auto,
        "sampler",
        "auto unless the data are binary",
    )?;

    let &Design { nodes, rows, strength, missing, outliers, seed, .. } = design;
    let sampling = &Sampling { nodes, rows, strength, missing, outliers, seed };
    let network =
        &graphs::network(design.graph, nodes, strength, &mut Random::new(seed.into(), "graph", 0));
    match design.data {
        DataShape::Gaussian => gaussian::simulator::normal(sampling, network),
        DataShape::StudentT => gaussian::simulator::student(sampling, network),
        DataShape::Likert => gaussian::simulator::likert(sampling, network),
        DataShape::Binary => {
            binary::simulator::run(sampling, network, design.prevalence, design.sampler)
        }
        DataShape::ZeroInflated => ordinal::simulator::zero_inflated(sampling, network),
        DataShape::Outcome => {
            ordinal::simulator::outcome(sampling, design.covariates, design.coefficients.as_deref())
        }
        DataShape::Stable => stable::simulator::run(sampling, network, &design.stable),
        DataShape::Diary => temporal::simulator::run(sampling, network, design.people),
        DataShape::Mixed => mixed::simulator::run(sampling, network),
    }
}
