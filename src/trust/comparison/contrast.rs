//! The statistics on which networks are compared. With two networks, a range is a difference's size.

use crate::network::{Network, Pair};
use crate::trust::measures::node_measures;

/// Each measure but those of bridges, for each node. Groups need not have the same communities.
pub fn node_values(network: &Network) -> Vec<Vec<f64>> {
    node_measures(network, &vec![None; network.nodes()])
}

fn range(values: impl Iterator<Item = f64>) -> f64 {
    let (low, high) =
        values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
    high - low
}

fn edge_range(networks: &[&Network], pair: Pair) -> f64 {
    range(networks.iter().map(|network| network.weight(pair)))
}

pub fn largest_range(networks: &[&Network]) -> f64 {
    let pairs = networks.iter().flat_map(|network| network.pairs());
    pairs.map(|pair| edge_range(networks, pair)).fold(0.0, f64::max)
}

pub fn strength_range(networks: &[&Network]) -> f64 {
    range(networks.iter().map(|network| network.total_strength()))
}

/// What is kept of one permutation: the range of each statistic over the groups.
pub struct Contrast {
    pub largest: f64,
    pub strength: f64,
    /// For each pair that is tested.
    pub edges: Vec<f64>,
    /// For each measure and each node, with the largest of them.
    pub nodes: Vec<(Vec<f64>, f64)>,
}

impl Contrast {
    pub fn new(networks: &[&Network], tested: &Network) -> Self {
        let values: Vec<_> = networks.iter().map(|network| node_values(network)).collect();
        let of_measure = |measure: usize| {
            let of_node = |node: usize| range(values.iter().map(|own| own[measure][node]));
            let ranges: Vec<f64> = (0..tested.nodes()).map(of_node).collect();
            let largest = ranges.iter().copied().fold(0.0, f64::max);
            (ranges, largest)
        };
        Self {
            largest: largest_range(networks),
            strength: strength_range(networks),
            edges: tested.pairs().map(|pair| edge_range(networks, pair)).collect(),
            nodes: (0..values[0].len()).map(of_measure).collect(),
        }
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + 8 * (self.edges.len() + self.nodes.len() * (self.nodes[0].0.len() + 4))
    }
}
