//! Weighted topological overlap, by which Christensen et al. (2023) find redundant items.

use super::{Edge, Network};

/// The pairs whose overlap |Σₖ wᵢₖwₖⱼ + wᵢⱼ| / (min(sᵢ, sⱼ) + 1 − |wᵢⱼ|) passes `least`, from the
/// largest down. The weights are partial correlations, and s is a node's strength.
pub fn overlaps(network: &Network, least: f64) -> Vec<Edge> {
    let mut neighbours = vec![Vec::new(); network.nodes()];
    for edge in network.edges() {
        neighbours[edge.from].push((edge.to, edge.weight));
        neighbours[edge.to].push((edge.from, edge.weight));
    }
    let strength: Vec<f64> =
        neighbours.iter().map(|own| own.iter().map(|(_, weight)| weight.abs()).sum()).collect();
    let mut found = Vec::new();
    for (node, own) in neighbours.iter().enumerate() {
        let mut sums = vec![0.0; neighbours.len()];
        for &(middle, weight) in own {
            sums[middle] += weight;
            neighbours[middle].iter().for_each(|&(other, next)| sums[other] += weight * next);
        }
        for other in (node + 1..sums.len()).filter(|&other| sums[other] != 0.0) {
            let room =
                strength[node].min(strength[other]) + 1.0 - network.weight((node, other)).abs();
            let overlap = sums[other].abs() / room;
            found.extend((overlap > least).then(|| Edge::new(node, other, overlap)));
        }
    }
    found.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    found
}
