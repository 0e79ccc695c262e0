//! What the comparison of groups reports.

use serde::{Deserialize, Serialize};

use super::Measure;

/// The permutation comparison of the groups' networks.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct GroupComparison {
    /// The two groups; of three or more, the two that differ most in an edge. Differences are the
    /// first minus the second.
    pub groups: [String; 2],
    /// The number of permutations made.
    pub permutations: usize,
    /// The number of them that could not be fitted.
    pub failed: usize,
    /// The largest absolute difference in an edge's weight, between any two of the groups.
    pub largest_difference: PermutationTest,
    /// The difference in the sum of absolute weights; of three or more groups, its range.
    pub strength_difference: PermutationTest,
    /// Every pair that is an edge in either network. With three or more groups, the p-values allow
    /// for the choice of these two.
    pub edges: Vec<EdgeDifference>,
    /// The same for each node's centralities. Empty in the first Reports.
    #[serde(default)]
    pub centrality: Vec<CentralityDifference>,
    /// Every two of three or more groups.
    #[serde(default)]
    pub pairs: Vec<PairComparison>,
    /// The number of people who are in several of the groups, and whose rows were swapped among them.
    #[serde(default)]
    pub paired: usize,
    /// Whether each group kept its own levels and spreads in the permutations.
    #[serde(default)]
    pub levels_kept: bool,
    /// The variables that were left out, since some group has no values of them.
    #[serde(default)]
    pub left_out: Vec<String>,
    /// The smallest p-value that these permutations can give.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub smallest_p: Option<f64>,
    /// The codes of the notes that put the p-values in doubt. Empty when they stand.
    #[serde(default)]
    pub doubts: Vec<String>,
}

/// A statistic and its permutation p-value.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PermutationTest {
    /// The observed value.
    pub value: f64,
    /// The two-sided p-value.
    pub p: f64,
    /// The p-value's Monte Carlo standard error.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<f64>,
}

/// The difference in one edge's weight.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct EdgeDifference {
    /// One end.
    pub from: String,
    /// The other end.
    pub to: String,
    /// The first group's weight minus the second's.
    pub difference: f64,
    /// The two-sided p-value.
    pub p: f64,
    /// The share of permutations whose largest difference is as large: a p-value adjusted for
    /// all pairs.
    pub adjusted_p: f64,
}

/// The difference in one node's centrality.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CentralityDifference {
    /// The node's name.
    pub node: String,
    /// Which centrality.
    pub measure: Measure,
    /// The first group's value minus the second's.
    pub difference: f64,
    /// The two-sided p-value.
    pub p: f64,
    /// The p-value adjusted for all nodes, by the largest difference in this measure.
    pub adjusted_p: f64,
}

/// Two of several groups. The p-values are adjusted for all such pairs.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PairComparison {
    /// The two groups. The difference in strength is the first minus the second.
    pub groups: [String; 2],
    /// The largest absolute difference in an edge's weight.
    pub largest_difference: PermutationTest,
    /// The difference in the sum of absolute weights.
    pub strength_difference: PermutationTest,
}

/// The groups' networks side by side, without any test.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct GroupSimilarity {
    /// Each network's sum of absolute weights, in the order of the networks.
    pub strengths: Vec<f64>,
    /// Every two groups.
    pub pairs: Vec<PairSimilarity>,
}

/// How alike two groups' networks are.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PairSimilarity {
    /// The two groups.
    pub groups: [String; 2],
    /// The correlation of their weights over all pairs of nodes; null if either has no edge.
    pub correlation: Option<f64>,
    /// The number of edges that both have.
    pub shared: usize,
    /// The number that just one has.
    pub unshared: usize,
}
