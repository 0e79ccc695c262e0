//! Centrality as qgraph's `centrality_auto` defines it. An edge's length is 1/|weight|.

mod matrix;
mod paths;
mod search;

use super::{Network, components};
use paths::{Paths, Step};

/// Each measure, for each node.
#[derive(Debug, Clone, Default)]
pub struct Centrality {
    pub strength: Vec<f64>,
    pub expected_influence: Vec<f64>,
    pub closeness: Vec<Option<f64>>,
    pub betweenness: Vec<f64>,
}

/// Closeness is one over the summed distance, within the largest component.
///
/// Second come the same measures over the pairs that lie in different communities, where
/// closeness is one over the mean distance to the nodes reached. One search serves both.
pub fn with_bridges(network: &Network, community: &[Option<usize>]) -> (Centrality, Centrality) {
    let nodes = network.nodes();
    let zeros = Centrality {
        strength: vec![0.0; nodes],
        expected_influence: vec![0.0; nodes],
        closeness: vec![None; nodes],
        betweenness: vec![0.0; nodes],
    };
    let (mut both, mut steps) =
        ([zeros.clone(), zeros], Vec::with_capacity(2 * network.edges().len()));
    for edge in network.edges() {
        let length = 1.0 / edge.weight.abs();
        let both_ways = !network.directed() || edge.undecided;
        steps.push(Step { from: edge.from, to: edge.to, length });
        if both_ways {
            steps.push(Step { from: edge.to, to: edge.from, length });
        }
        for measures in &mut both[..1 + usize::from(community[edge.from] != community[edge.to])] {
            measures.strength[edge.from] += edge.weight.abs();
            measures.strength[edge.to] += edge.weight.abs();
            measures.expected_influence[edge.from] += edge.weight;
            measures.expected_influence[edge.to] += if both_ways { edge.weight } else { 0.0 };
        }
    }
    let route = if matrix::suits(nodes, &steps) { matrix::paths } else { search::paths };
    let Paths { reach, through } = route(&steps, community);
    let share = if network.directed() { 1.0 } else { 0.5 };
    let [mut own, mut bridge] = both;
    for (node, [all, across]) in reach.into_iter().enumerate() {
        own.closeness[node] = (all.1 > 0.0).then(|| 1.0 / all.0);
        bridge.closeness[node] = (across.1 > 0.0).then(|| across.1 / across.0);
        own.betweenness[node] = share * through[node][0];
        bridge.betweenness[node] = share * through[node][1];
    }
    let parts = components(nodes, network.pairs());
    let largest = parts.iter().map(Vec::len).max().unwrap_or(0);
    for &node in parts.iter().filter(|part| part.len() < largest).flatten() {
        own.closeness[node] = None;
    }
    (own, bridge)
}

pub fn degree(network: &Network) -> Vec<usize> {
    let mut counts = vec![0; network.nodes()];
    network.pairs().flat_map(<[usize; 2]>::from).for_each(|node| counts[node] += 1);
    counts
}

/// The absolute weights of the arrows into each node, and of those out of it.
pub fn in_and_out(network: &Network) -> [Vec<f64>; 2] {
    let (mut into, mut out) = (vec![0.0; network.nodes()], vec![0.0; network.nodes()]);
    for edge in network.edges().iter().filter(|edge| !edge.undecided) {
        into[edge.to] += edge.weight.abs();
        out[edge.from] += edge.weight.abs();
    }
    [into, out]
}

/// By power iteration, whatever the edges' directions. The largest is 1, as in igraph.
pub fn eigenvector(network: &Network) -> Vec<f64> {
    const MOST_STEPS: usize = 3000;
    let strongest =
        network.edges().iter().fold(0.0, |largest: f64, edge| largest.max(edge.weight.abs()));
    let mut values: Vec<f64> = degree(network).iter().map(|&count| f64::from(count > 0)).collect();
    for _ in 0..if strongest > 0.0 { MOST_STEPS } else { 0 } {
        // Keeping a part of each value stops a chain or a star from swinging between two states.
        let mut next: Vec<f64> = values.iter().map(|value| 0.5 * strongest * value).collect();
        for edge in network.edges() {
            next[edge.from] += edge.weight.abs() * values[edge.to];
            next[edge.to] += edge.weight.abs() * values[edge.from];
        }
        let largest = next.iter().copied().fold(0.0, f64::max);
        next.iter_mut().for_each(|value| {
            *value = if *value > 1e-100 * largest { *value / largest } else { 0.0 }
        });
        let has_settled = next.iter().zip(&values).all(|(a, b)| (a - b).abs() < 1e-10);
        values = next;
        if has_settled {
            break;
        }
    }
    values.iter().map(|&value| if value < 1e-8 { 0.0 } else { value }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::Edge;
    use crate::numeric::random::Random;

    #[test]
    fn both_routes_find_the_same_paths_among_ties_and_one_way_steps() {
        for nodes in 2..40 {
            let mut random = Random::new(1, "test", nodes);
            let community: Vec<_> = (0..nodes).map(|_| random.below(4).checked_sub(1)).collect();
            let mut steps = Vec::new();
            for (from, to) in (0..nodes * nodes).map(|at| (at / nodes, at % nodes)) {
                if from != to && random.below(nodes) < 1 + nodes % 5 {
                    steps.push(Step { from, to, length: 0.1 * (1 + random.below(3)) as f64 });
                }
            }
            let numbers = |paths: Paths| -> Vec<f64> {
                let reach = paths.reach.into_iter().flatten().flat_map(<[f64; 2]>::from);
                reach.chain(paths.through.into_iter().flatten()).collect()
            };
            let [one, other] =
                [matrix::paths, search::paths].map(|route| numbers(route(&steps, &community)));
            assert_eq!([one.len(), other.len()], [6 * nodes; 2]);
            assert!(one.iter().zip(&other).all(|(a, b)| (a - b).abs() < 1e-9), "{nodes}");
        }
    }

    #[test]
    fn the_eigenvector_of_a_star_is_exact_and_leaves_out_a_weaker_part() {
        let edges = [(0, 1, 0.3), (0, 2, -0.4), (3, 4, 0.2)];
        let network = Network::new(6, false, edges.map(|(a, b, w)| Edge::new(a, b, w)).to_vec());
        assert_eq!(degree(&network), [2, 1, 1, 1, 1, 0]);
        let expected = [1.0, 0.6, 0.8, 0.0, 0.0, 0.0];
        assert!(eigenvector(&network).iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-8));
        assert_eq!(eigenvector(&Network::new(2, false, Vec::new())), [0.0; 2]);
    }

    #[test]
    fn a_square_splits_its_ties_and_an_isolated_node_spoils_nothing() {
        let edges = [(0, 1, 0.5), (1, 2, -0.5), (2, 3, 0.5), (0, 3, 0.5)];
        let network = Network::new(5, false, edges.map(|(a, b, w)| Edge::new(a, b, w)).to_vec());
        let (measures, _) = with_bridges(&network, &[None; 5]);
        assert_eq!(measures.betweenness, [0.5, 0.5, 0.5, 0.5, 0.0]);
        assert_eq!(measures.closeness, [Some(0.125), Some(0.125), Some(0.125), Some(0.125), None]);
        assert_eq!(measures.expected_influence, [1.0, 0.0, 0.0, 1.0, 0.0]);
        let (_, bridge) = with_bridges(&network, &[Some(0), Some(1), Some(1), Some(1), None]);
        assert_eq!(bridge.strength, [1.0, 0.5, 0.0, 0.5, 0.0]);
        assert_eq!(bridge.betweenness, [0.0, 0.5, 0.0, 0.5, 0.0]);
        assert_eq!(bridge.closeness[2], Some(0.25));
    }
}
