//! Communities on absolute weights, by the Louvain method (Blondel et al. 2008) or by Walktrap.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Network, walktrap};

type Links = Vec<BTreeMap<usize, f64>>;

/// How communities are detected.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum CommunityMethod {
    /// Moves nodes between communities while modularity rises.
    #[default]
    Louvain,
    /// Joins the nodes that short random walks cannot tell apart, as exploratory graph analysis does.
    Walktrap,
}

/// Each node's community, numbered from the largest down. Isolated nodes have none.
pub fn detect(network: &Network, method: CommunityMethod) -> Vec<Option<usize>> {
    let nodes = network.nodes();
    let mut links: Links = vec![BTreeMap::new(); nodes];
    for edge in network.edges() {
        *links[edge.from].entry(edge.to).or_default() += edge.weight.abs();
        *links[edge.to].entry(edge.from).or_default() += edge.weight.abs();
    }
    let linked: Vec<usize> = (0..nodes).filter(|&node| !links[node].is_empty()).collect();
    let labels = match method {
        CommunityMethod::Louvain => louvain(links),
        CommunityMethod::Walktrap => walktrap::labels(&links),
    };
    let (mut members, mut community) = (vec![Vec::new(); nodes], vec![None; nodes]);
    linked.into_iter().for_each(|node| members[labels[node]].push(node));
    members.sort_by_key(|members| (std::cmp::Reverse(members.len()), members.first().copied()));
    for (label, members) in members.iter().enumerate() {
        members.iter().for_each(|&node| community[node] = Some(label));
    }
    community
}

fn louvain(mut links: Links) -> Vec<usize> {
    let mut labels: Vec<usize> = (0..links.len()).collect();
    while let Some(moved) = move_nodes(&links) {
        labels.iter_mut().for_each(|label| *label = moved[*label]);
        let mut merged: Links = vec![BTreeMap::new(); links.len()];
        for (node, neighbours) in links.iter().enumerate() {
            for (&other, weight) in neighbours {
                *merged[moved[node]].entry(moved[other]).or_default() += weight;
            }
        }
        links = merged;
    }
    labels
}

/// Moves nodes between communities while modularity rises; `None` if no move raises it.
/// Nodes go in order of strength, so that the order of the columns does not matter.
fn move_nodes(links: &Links) -> Option<Vec<usize>> {
    let strength: Vec<f64> = links.iter().map(|neighbours| neighbours.values().sum()).collect();
    let total: f64 = strength.iter().sum();
    let mut order: Vec<usize> = (0..links.len()).filter(|&node| strength[node] > 0.0).collect();
    order.sort_by(|&a, &b| strength[b].total_cmp(&strength[a]));
    let mut label: Vec<usize> = (0..links.len()).collect();
    let mut volume = strength.clone();
    let mut improved = false;
    loop {
        let mut moved = false;
        for &node in &order {
            let own = label[node];
            let mut ties = BTreeMap::from([(own, 0.0)]);
            for (&other, weight) in links[node].iter().filter(|(other, _)| **other != node) {
                *ties.entry(label[other]).or_default() += weight;
            }
            volume[own] -= strength[node];
            let gain = |target: usize| ties[&target] - volume[target] * strength[node] / total;
            let better = |best: usize, &target: &usize| {
                if gain(target) > gain(best) + 1e-12 * total { target } else { best }
            };
            label[node] = ties.keys().fold(own, better);
            volume[label[node]] += strength[node];
            moved |= label[node] != own;
        }
        if !moved {
            return improved.then_some(label);
        }
        improved = true;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::Edge;
    use crate::numeric::pairs;

    #[test]
    fn finds_two_interleaved_cliques_joined_by_a_weak_edge() {
        let inside = pairs(9).filter(|(a, b)| a % 2 == b % 2).map(|(a, b)| Edge::new(a, b, -0.3));
        let network = Network::new(10, false, inside.chain([Edge::new(0, 1, 0.1)]).collect());
        let expected: Vec<_> = (0..10).map(|node| (node < 9).then_some(node % 2)).collect();
        assert_eq!(detect(&network, CommunityMethod::Louvain), expected);
        assert_eq!(detect(&network, CommunityMethod::Walktrap), expected);
    }

    #[test]
    fn walktrap_agrees_with_igraph_in_any_order_of_the_nodes() {
        #[derive(Deserialize)]
        struct Graph {
            from: Vec<usize>,
            to: Vec<usize>,
            weights: Vec<f64>,
            communities: Vec<usize>,
        }
        let reference: serde_json::Value =
            serde_json::from_str(include_str!("../../tests/reference/walktrap.json")).unwrap();
        let graphs: Vec<Graph> = serde_json::from_value(reference["graphs"].clone()).unwrap();
        assert_eq!(graphs.len(), 100);
        for (index, Graph { from, to, weights, communities }) in graphs.iter().enumerate() {
            let nodes = communities.len();
            for reversed in [false, true] {
                let at = |node: usize| if reversed { nodes - 1 - node } else { node };
                let edges = (0..from.len()).map(|k| Edge::new(at(from[k]), at(to[k]), -weights[k]));
                let ours =
                    detect(&Network::new(nodes, false, edges.collect()), CommunityMethod::Walktrap);
                for (a, b) in pairs(nodes) {
                    let together = ours[at(a)].is_some() && ours[at(a)] == ours[at(b)];
                    assert_eq!(together, communities[a] == communities[b], "graph {index}");
                }
            }
        }
    }
}
