//! What the bootstrap, case dropping and stability selection report.

use serde::{Deserialize, Serialize};

use crate::writing::Layer;

/// A quantity whose variability is described.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Measure {
    /// The edges' weights.
    #[default]
    Weight,
    /// The nodes' strength.
    Strength,
    /// The nodes' expected influence.
    ExpectedInfluence,
    /// The nodes' closeness, taken as zero outside the largest component.
    Closeness,
    /// The nodes' betweenness.
    Betweenness,
    /// The nodes' numbers of edges.
    Degree,
    /// The nodes' eigenvector centrality.
    Eigenvector,
    /// The nodes' strength towards other communities, which are those of the full sample in every draw.
    BridgeStrength,
    /// The same for expected influence.
    BridgeExpectedInfluence,
    /// The same for closeness, taken as zero where no other community is reached.
    BridgeCloseness,
    /// The same for betweenness.
    BridgeBetweenness,
    /// The absolute weights of the arrows into each node.
    InStrength,
    /// The same for the arrows out of it.
    OutStrength,
}

/// The nonparametric bootstrap of the whole estimate, tuning included. Its intervals show how
/// a penalised weight varies; they are not tests.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Bootstrap {
    /// The number of draws made.
    pub draws: usize,
    /// The number of them that could not be fitted. A note says why.
    pub failed: usize,
    /// The coverage of the intervals.
    pub confidence: f64,
    /// Every pair that is an edge in the estimate or in any draw.
    pub edges: Vec<BootstrapEdge>,
    /// Intervals for each node's strength, expected influence, closeness and betweenness.
    pub centrality: Vec<BootstrapCentrality>,
    /// The same for degree and eigenvector centrality, in- and out-strength along arrows, and with two or more communities for the bridge measures.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub further_centrality: Vec<BootstrapCentrality>,
    /// Which edges, and which nodes, differ from each other.
    pub differences: Vec<DifferenceTests>,
}

/// An edge's weight over the draws.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BootstrapEdge {
    /// One end.
    pub from: String,
    /// The other end.
    pub to: String,
    /// The network's group.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// Its layer, in the temporal model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layer: Option<Layer>,
    /// The weight in the full sample.
    pub weight: f64,
    /// The mean weight.
    pub mean: f64,
    /// The lower end of the percentile interval.
    pub low: f64,
    /// The upper end.
    pub high: f64,
    /// The share of draws that hold the edge; in a directed network, in this direction.
    pub frequency: f64,
    /// In a directed network, the share of draws that join the pair in either direction.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub either_direction: Option<f64>,
}

/// A node's centrality over the draws.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BootstrapCentrality {
    /// The node's name.
    pub node: String,
    /// The network's group.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// Its layer, in the temporal model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layer: Option<Layer>,
    /// Which centrality.
    pub measure: Measure,
    /// Its value in the full sample.
    pub value: f64,
    /// The lower end of the percentile interval.
    pub low: f64,
    /// The upper end.
    pub high: f64,
}

/// Pairwise comparisons on one measure, not adjusted for their number.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DifferenceTests {
    /// The network's group.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// Its layer, in the temporal model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layer: Option<Layer>,
    /// What is compared.
    pub measure: Measure,
    /// The names of an edge's two ends, or of one node, from the largest value down.
    /// At most the 600 that are largest in size.
    pub items: Vec<Vec<String>>,
    /// For each item, one character for each item: `>` or `<` where the interval of its
    /// difference from that item excludes zero, otherwise `=`.
    pub outcomes: Vec<String>,
}

/// How closely subsets of the rows reproduce the full result.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CaseDropping {
    /// The number of draws made.
    pub draws: usize,
    /// The number of them that could not be fitted.
    pub failed: usize,
    /// For each network, the curves of its weights, strength, expected influence, closeness and betweenness.
    pub curves: Vec<DroppingCurve>,
    /// The same for degree and eigenvector centrality, in- and out-strength along arrows, and with two or more communities for the bridge measures.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub further_curves: Vec<DroppingCurve>,
}

/// The correlation with the full result as more rows are dropped.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DroppingCurve {
    /// The network's group.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// Its layer, in the temporal model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layer: Option<Layer>,
    /// What is correlated.
    pub measure: Measure,
    /// The CS coefficient: the largest share dropped at which over 95% of draws correlate
    /// above 0.7 with the full result.
    pub coefficient: f64,
    /// One point for each share dropped.
    pub points: Vec<DroppingPoint>,
}

impl DroppingCurve {
    /// The coefficient in words. No more than 75% of the rows are dropped, so that is a lower bound.
    pub(crate) fn stated(&self) -> String {
        format!(
            "{}{:.2}",
            if self.coefficient > 0.749 { "at least " } else { "" },
            self.coefficient
        )
    }
}

/// The draws at one share of dropped rows.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DroppingPoint {
    /// The share of rows dropped.
    pub dropped: f64,
    /// The mean correlation.
    pub mean: f64,
    /// The lower end of its percentile interval.
    pub low: f64,
    /// The upper end.
    pub high: f64,
    /// The share of draws that correlate above 0.7.
    pub above: f64,
}

/// Stability selection (Meinshausen & Bühlmann 2010).
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Stability {
    /// The number of half-samples.
    pub draws: usize,
    /// The number of them that could not be fitted.
    pub failed: usize,
    /// The share of half-samples that must select a stable edge.
    pub threshold: f64,
    /// The mean number of edges that a half-sample selects anywhere in the range: q.
    pub mean_selected: f64,
    /// The bound on the expected number of false stable edges.
    pub expected_false: f64,
    /// Whether that is within `trust.stability_false_edges`.
    pub bound_met: bool,
    /// The smallest λ of the range in use.
    pub lambda_min: f64,
    /// The smallest λ that meets the bound; null if none does.
    pub lambda_for_bound: Option<f64>,
    /// The values of λ along the paths, descending. They may go on below `lambda_min`.
    pub lambdas: Vec<f64>,
    /// Every pair selected in the range in use.
    pub edges: Vec<StabilityEdge>,
}

/// An edge's stability path.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct StabilityEdge {
    /// One end.
    pub from: String,
    /// The other end.
    pub to: String,
    /// The network's group.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// Its highest selection frequency over the range in use.
    pub frequency: f64,
    /// Whether that reaches the threshold.
    pub stable: bool,
    /// Its selection frequency at each of `lambdas`. Given for the stable edges and the 500
    /// most frequent.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub path: Vec<f64>,
}
