//! Communities by the Louvain method (Blondel et al. 2008), on absolute weights.

use std::collections::BTreeMap;

use super::Network;

type Links = Vec<BTreeMap<usize, f64>>;

/// Each node's community, numbered from the largest down. Isolated nodes have none.
pub fn detect(network: &Network) -> Vec<Option<usize>> {
    let nodes = network.nodes();
    let mut links: Links = vec![BTreeMap::new(); nodes];
    for edge in network.edges() {
        *links[edge.from].entry(edge.to).or_default() += edge.weight.abs();
        *links[edge.to].entry(edge.from).or_default() += edge.weight.abs();
    }
    let mut community: Vec<Option<usize>> =
        (0..nodes).map(|node| (!links[node].is_empty()).then_some(node)).collect();
    while let Some(moved) = move_nodes(&links) {
        community.iter_mut().flatten().for_each(|label| *label = moved[*label]);
        let mut merged: Links = vec![BTreeMap::new(); nodes];
        for (node, neighbours) in links.iter().enumerate() {
            for (&other, weight) in neighbours {
                *merged[moved[node]].entry(moved[other]).or_default() += weight;
            }
        }
        links = merged;
    }
    let mut members = vec![Vec::new(); nodes];
    for (node, label) in community.iter().enumerate() {
        label.iter().for_each(|&label| members[label].push(node));
    }
    members.sort_by_key(|members| (std::cmp::Reverse(members.len()), members.first().copied()));
    for (label, members) in members.iter().enumerate() {
        members.iter().for_each(|&node| community[node] = Some(label));
    }
    community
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
        assert_eq!(detect(&network), expected);
    }
}
