//! The node measures whose variability is described.

use super::Measure;
use crate::network::Network;
use crate::network::centrality::centrality;

pub const NODE_MEASURES: [Measure; 4] =
    [Measure::Strength, Measure::ExpectedInfluence, Measure::Closeness, Measure::Betweenness];

/// Each of [`NODE_MEASURES`], for each node.
pub fn node_measures(network: &Network) -> [Vec<f64>; 4] {
    let measures = centrality(network);
    let closeness = measures.closeness.iter().map(|value| value.unwrap_or(0.0)).collect();
    [measures.strength, measures.expected_influence, closeness, measures.betweenness]
}
