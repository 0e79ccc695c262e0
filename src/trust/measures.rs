//! The node measures whose variability is described.

use rayon::prelude::*;

use super::Measure;
use crate::network::Network;
use crate::network::centrality::{degree, eigenvector, with_bridges};
use crate::progress::Stage;
use crate::{Progress, Result};

pub const NODE_MEASURES: [Measure; 10] = [
    Measure::Strength,
    Measure::ExpectedInfluence,
    Measure::Closeness,
    Measure::Betweenness,
    Measure::Degree,
    Measure::Eigenvector,
    Measure::BridgeStrength,
    Measure::BridgeExpectedInfluence,
    Measure::BridgeCloseness,
    Measure::BridgeBetweenness,
];
/// The Report lists this many first, and the further ones apart.
pub const FIRST_MEASURES: usize = 4;

/// Each node's community in each group.
pub type Communities = [Vec<Option<usize>>];

/// [`NODE_MEASURES`] for each node, without the bridge measures unless there is something to bridge.
pub fn node_measures(network: &Network, community: &[Option<usize>]) -> Vec<Vec<f64>> {
    let (own, bridge) = with_bridges(network, community);
    let four = |measures: crate::network::centrality::Centrality| {
        let closeness = measures.closeness.iter().map(|value| value.unwrap_or(0.0)).collect();
        [measures.strength, measures.expected_influence, closeness, measures.betweenness]
    };
    let mut all = Vec::from(four(own));
    all.extend([degree(network).iter().map(|&count| count as f64).collect(), eigenvector(network)]);
    let mut named = community.iter().flatten();
    if named.next().is_some_and(|first| named.any(|other| other != first)) {
        all.extend(four(bridge));
    }
    all
}

/// Something of each kept draw. It depends on the communities, so it is not kept with the draws.
pub fn of_draws<D: Sync, T: Send>(
    draws: &[D],
    progress: &dyn Progress,
    work: impl Fn(&D) -> T + Sync,
) -> Result<Vec<T>> {
    let stage = Stage::begin(progress, "Summarising the draws", draws.len());
    draws.par_iter().map(|draw| stage.advance(None).map(|()| work(draw))).collect()
}
