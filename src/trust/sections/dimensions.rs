//! Which variables belong together, and which repeat each other.

use serde::{Deserialize, Serialize};

use crate::Remedy;

/// How one network's communities recur in the bootstrap (Christensen & Golino 2021).
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Dimensions {
    /// The network's group.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// The number of communities in the network itself.
    pub found: usize,
    /// Each number of communities that a draw had, from the smallest up.
    pub counts: Vec<DimensionCount>,
    /// Each node that has a community, in the order of the nodes.
    pub items: Vec<ItemStability>,
}

/// How often the draws had one number of communities.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DimensionCount {
    /// The number of communities. An isolated node is none.
    pub dimensions: usize,
    /// The share of the draws.
    pub share: f64,
}

/// How firmly a node belongs to its community.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ItemStability {
    /// The node's name.
    pub node: String,
    /// Its community in the network itself.
    pub community: String,
    /// The share of draws in which it is in the community that matches that one.
    pub stability: f64,
}

/// Two variables that have much the same place in a network of partial correlations.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Redundancy {
    /// One variable.
    pub from: String,
    /// The other.
    pub to: String,
    /// The network's group.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// Their weighted topological overlap.
    pub overlap: f64,
    /// Whether that passes 0.25, from which two items of a questionnaire count as redundant.
    pub redundant: bool,
    /// The steps that leave one of them out, or merge them.
    pub remedies: Vec<Remedy>,
}
