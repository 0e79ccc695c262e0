//! The node measures whose variability is described.

use super::Measure;
use crate::network::Network;
use crate::network::centrality::{degree, eigenvector, in_and_out, with_bridges};
use crate::numeric::parallel;
use crate::progress::Stage;
use crate::{Progress, Result};

const NODE_MEASURES: [Measure; 10] = [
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

/// Each node's community in each network.
pub type Communities = [Vec<Option<usize>>];

/// The measures that a network has: those of bridges only if there is something to bridge.
pub fn measures(network: &Network, community: &[Option<usize>]) -> Vec<Measure> {
    let mut all = NODE_MEASURES[..if has_bridges(community) { 10 } else { 6 }].to_vec();
    all.extend([Measure::InStrength, Measure::OutStrength].iter().filter(|_| network.directed()));
    all
}

fn has_bridges(community: &[Option<usize>]) -> bool {
    let mut named = community.iter().flatten();
    named.next().is_some_and(|first| named.any(|other| other != first))
}

/// Each of its [`measures`], for each node.
pub fn node_measures(network: &Network, community: &[Option<usize>]) -> Vec<Vec<f64>> {
    let network = &*network.without_loops();
    let (own, bridge) = with_bridges(network, community);
    let four = |measures: crate::network::centrality::Centrality| {
        let closeness = measures.closeness.iter().map(|value| value.unwrap_or(0.0)).collect();
        [measures.strength, measures.expected_influence, closeness, measures.betweenness]
    };
    let mut all = Vec::from(four(own));
    all.extend([degree(network).iter().map(|&count| count as f64).collect(), eigenvector(network)]);
    if has_bridges(community) {
        all.extend(four(bridge));
    }
    if network.directed() {
        all.extend(in_and_out(network));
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
    parallel::try_map(draws.len(), 8, &|at| stage.advance(None).map(|()| work(&draws[at])))
}
