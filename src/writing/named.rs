//! Edges and nodes as a Report gives them: by name.

use serde::{Deserialize, Serialize};

use crate::network::{Edge, Network};
use crate::prepare::Sample;
use crate::table::Kind;

/// One of the networks that data over time give.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Layer {
    /// What predicts what on the next occasion.
    Temporal,
    /// What goes together on one occasion, given the one before.
    Contemporaneous,
    /// What goes together among people's usual levels.
    Between,
}

impl Layer {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Temporal => "temporal",
            Self::Contemporaneous => "contemporaneous",
            Self::Between => "between",
        }
    }
}

/// A direct dependence between two variables.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ReportEdge {
    /// One end; in a directed network, the one that the arrow leaves.
    pub from: String,
    /// The other end.
    pub to: String,
    /// Its signed strength: a partial correlation in the Gaussian model, a log odds ratio in the
    /// binary model, in the ordinal model a share of detections or a standardised coefficient, and a
    /// regression coefficient in the heavy-tailed model. The temporal and mixed models have their own scales.
    pub weight: f64,
    /// True in a directed network when the data cannot tell which way it points.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub undecided: Option<bool>,
    /// True if an end is a category. The weight is then a size, and has no sign.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unsigned: Option<bool>,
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
    /// The number of its edges. Absent from the first Reports.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub degree: Option<usize>,
    /// Its entry in the leading eigenvector of the absolute weights, of which the largest is 1. Absent from
    /// the first Reports.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub eigenvector: Option<f64>,
    /// In a directed network, the absolute weights of the arrows from other nodes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub in_strength: Option<f64>,
    /// The same for the arrows to other nodes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub out_strength: Option<f64>,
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

pub(crate) fn named_edges(sample: &Sample, network: &Network) -> Vec<ReportEdge> {
    let edge = |edge: &Edge| ReportEdge {
        from: sample.variables[edge.from].name.clone(),
        to: sample.variables[edge.to].name.clone(),
        weight: edge.weight,
        undecided: edge.undecided.then_some(true),
        unsigned: [edge.from, edge.to]
            .iter()
            .any(|&end| sample.variables[end].kind == Kind::Category)
            .then_some(true),
    };
    network.edges().iter().map(edge).collect()
}
