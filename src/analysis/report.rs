//! The result of a run.

use serde::{Deserialize, Serialize};

use super::{Agreement, Detections, LikelihoodFit, OddsRatios, Prediction, Spec, StableResults};
use crate::Note;
use crate::models::PenaltyPath;
use crate::table::Kind;
use crate::trust::{Bootstrap, CaseDropping, EdgeTests, GroupComparison, Influence, Stability};

/// Everything that a run found. Sections that were not asked for are absent.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Report {
    /// The format version.
    pub format: u32,
    /// Every setting, resolved: passing it back repeats the run.
    pub spec: Spec,
    /// The data that were analysed.
    pub data: DataSummary,
    /// The variables.
    pub nodes: Vec<ReportNode>,
    /// One network, or one for each group.
    pub networks: Vec<ReportNetwork>,
    /// The edges as odds ratios, in the binary model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub odds_ratios: Option<OddsRatios>,
    /// How often each pair was detected, in an ordinal network.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub detections: Option<Detections>,
    /// What predicts the outcome, in each group in which it varies.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub predictions: Option<Vec<Prediction>>,
    /// The noise, SGEX and cross-validation, in the heavy-tailed model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stable: Option<StableResults>,
    /// How far each network agrees with that of the second fit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub agreement: Option<Vec<Agreement>>,
    /// The rows and variables on the first two principal components.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pca: Option<Pca>,
    /// Which edges are real.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub edge_tests: Option<EdgeTests>,
    /// How much the network varies between samples.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bootstrap: Option<Bootstrap>,
    /// How well the network survives losing rows.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub case_dropping: Option<CaseDropping>,
    /// The edges that most half-samples select.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stability: Option<Stability>,
    /// Whether two groups' networks differ.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub comparison: Option<GroupComparison>,
    /// Which rows drive the network.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub influence: Option<Influence>,
    /// What was decided or repaired on the way.
    pub notes: Vec<Note>,
}

/// The data behind a Report.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DataSummary {
    /// The number of rows analysed, after filters and deletion.
    pub rows: usize,
    /// The number of data rows in the file.
    pub rows_in_file: usize,
    /// The file's SHA-256 digest, in hexadecimal.
    pub sha256: String,
}

/// A variable.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ReportNode {
    /// Its unique name, by which every other section refers to it.
    pub name: String,
    /// A short unique label for drawing.
    pub label: String,
    /// The full text of its question, where the file has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    /// The kind of its column.
    pub kind: Kind,
}

/// An estimated network.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ReportNetwork {
    /// The group whose rows it describes, or null for all rows.
    pub group: Option<String>,
    /// Whether edges point from `from` to `to`.
    pub directed: bool,
    /// The edges, in the order of the nodes.
    pub edges: Vec<ReportEdge>,
    /// The number of rows behind it.
    pub rows: usize,
    /// The sample size in the likelihood. With pairwise deletion, the mean over pairs.
    pub sample_size: f64,
    /// The penalty's strength, where one value governs the network.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lambda: Option<f64>,
    /// The strength of the coupling between groups, in a joint fit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub coupling_lambda: Option<f64>,
    /// The largest violation of the optimality conditions when the solver stopped.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub residual: Option<f64>,
    /// The values of λ that were compared.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub path: Option<PenaltyPath>,
    /// The graph under the exact likelihood and its approximations, in the binary model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub likelihoods: Option<Vec<LikelihoodFit>>,
    /// The place of each node in the network, in the order of the nodes.
    pub centrality: Vec<NodeCentrality>,
}

/// A direct dependence between two variables.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ReportEdge {
    /// One end; the cause, in a directed network.
    pub from: String,
    /// The other end.
    pub to: String,
    /// Its signed strength: a partial correlation in the Gaussian model, a log odds ratio in the
    /// binary model, in the ordinal model a share of detections or a standardised coefficient, and a
    /// regression coefficient in the heavy-tailed model.
    pub weight: f64,
    /// True in a directed network when the data cannot tell which way it points.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub undecided: Option<bool>,
}

/// A node's place in a network.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct NodeCentrality {
    /// The node's name.
    pub node: String,
    /// The sum of its edges' absolute weights.
    pub strength: f64,
    /// The sum of its edges' signed weights.
    pub expected_influence: f64,
    /// One over its summed distance to the others; null outside the largest component.
    pub closeness: Option<f64>,
    /// The number of shortest paths between other nodes that pass through it.
    pub betweenness: f64,
    /// Its community; null for an isolated node when communities are detected.
    pub community: Option<String>,
    /// Its strength towards other communities.
    pub bridge_strength: f64,
    /// Its expected influence on other communities.
    pub bridge_expected_influence: f64,
    /// One over its mean distance to the nodes of other communities that it reaches.
    pub bridge_closeness: Option<f64>,
    /// Its betweenness over the pairs that lie in different communities.
    pub bridge_betweenness: f64,
    /// The share of its variation that its neighbours explain, from 0 to 1.
    pub predictability: Option<f64>,
    /// In the binary model, the share of rows in which it is 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub prevalence: Option<f64>,
    /// In the binary model, its log odds when all its neighbours are 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub threshold: Option<f64>,
    /// In the ordinal model, the number of classes in which it is predicted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub classes: Option<usize>,
    /// The penalty's strength in its own regression, where each node has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lambda: Option<f64>,
}

/// The first plane of a principal component analysis of the standardised variables.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Pca {
    /// The share of the variance on the first and the second component.
    pub explained: [f64; 2],
    /// Each row's position.
    pub rows: Vec<PcaRow>,
    /// Each variable's correlations with the components.
    pub variables: Vec<PcaVariable>,
}

/// A row on the first plane.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PcaRow {
    /// The row's number; 1 is the first data row of the file.
    pub row: usize,
    /// Its identifier, where the table has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    /// Its group.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// Its score on the first component.
    pub x: f64,
    /// Its score on the second component.
    pub y: f64,
}

/// A variable in the correlation circle.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PcaVariable {
    /// The node's name.
    pub node: String,
    /// Its correlation with the first component.
    pub x: f64,
    /// Its correlation with the second component.
    pub y: f64,
}
