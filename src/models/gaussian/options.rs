//! The Gaussian model's settings.

use serde::{Deserialize, Serialize};

/// The correlation that the Gaussian model starts from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Correlation {
    /// Spearman when there are ordinal columns, otherwise Pearson.
    #[default]
    Auto,
    /// The product-moment correlation.
    Pearson,
    /// The correlation of ranks.
    Spearman,
    /// Polychoric, tetrachoric, polyserial or Pearson, as each pair's kinds require.
    Polychoric,
    /// The correlation of normal scores.
    Nonparanormal,
}

/// The shape of the penalty on the entries of the precision matrix.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Penalty {
    /// The absolute value: the graphical lasso.
    #[default]
    Lasso,
    /// The minimax concave penalty, which leaves strong edges unshrunk.
    Mcp,
    /// The smoothly clipped absolute deviation, which leaves strong edges unshrunk.
    Scad,
}

/// How the networks of several groups are tied together.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Coupling {
    /// Each group is fitted alone.
    #[default]
    Separate,
    /// Groups tend to share which edges exist.
    Group,
    /// Groups tend to share the edges' values.
    Fused,
}

/// A change to one pair's penalty.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct EdgePenalty {
    /// One node's name.
    pub from: String,
    /// The other node's name.
    pub to: String,
    /// Multiplies λ for this pair. Zero forces the edge in.
    pub factor: f64,
}

impl EdgePenalty {
    /// Multiplies the penalty of the pair `from`, `to` by `factor`.
    pub fn new(from: impl Into<String>, to: impl Into<String>, factor: f64) -> Self {
        Self { from: from.into(), to: to.into(), factor }
    }
}

/// Expert settings of the Gaussian model.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct GaussianOptions {
    /// EBIC's γ. Larger values give sparser networks.
    pub gamma: f64,
    /// The number of values of λ to compare.
    pub lambda_count: usize,
    /// The smallest λ, as a share of the smallest one that gives an empty network.
    pub lambda_min_ratio: f64,
    /// Above 100 variables, go on searching for λ well after only noise is entering.
    pub long_search: bool,
    /// Start from the covariance matrix, so that the variables' scales matter.
    pub covariance: bool,
    /// Penalise the diagonal of the precision matrix too.
    pub penalize_diagonal: bool,
    /// Report the unpenalised estimate on the chosen graph.
    pub refit: bool,
    /// MCP's γ (3 by default) or SCAD's a (3.7 by default).
    pub concavity: Option<f64>,
    /// Pairs whose penalty differs from the rest.
    pub edge_penalties: Vec<EdgePenalty>,
    /// Pairs of nodes that may not be joined.
    pub forbidden_edges: Vec<[String; 2]>,
    /// The number of subsamples in StARS.
    pub stars_subsamples: usize,
    /// The largest instability that StARS accepts.
    pub stars_threshold: f64,
    /// Search between the grid's values for the λ at which StARS reaches its threshold.
    pub stars_refine: bool,
    /// How groups are tied together.
    pub coupling: Coupling,
    /// A fixed strength for the coupling. By default it is tuned with λ.
    pub coupling_lambda: Option<f64>,
    /// In a joint fit, count the groups equally, and not by their rows.
    pub equal_groups: bool,
}

impl Default for GaussianOptions {
    fn default() -> Self {
        Self {
            gamma: 0.5,
            lambda_count: 100,
            lambda_min_ratio: 0.01,
            long_search: false,
            covariance: false,
            penalize_diagonal: false,
            refit: false,
            concavity: None,
            edge_penalties: Vec::new(),
            forbidden_edges: Vec::new(),
            stars_subsamples: 20,
            stars_threshold: 0.05,
            stars_refine: true,
            coupling: Coupling::default(),
            coupling_lambda: None,
            equal_groups: false,
        }
    }
}

/// This model's fields in the Spec.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Own {
    pub correlation: Correlation,
    pub penalty: Penalty,
    pub gaussian: GaussianOptions,
}

pub(crate) type Request = crate::models::Request<Own>;
