//! How far two graphs on the same nodes agree (Viallon et al., equations 19 and 20).

use super::{Network, Pair};

/// Two graphs' edges, sorted by where they occur.
pub struct Overlap {
    pub shared: Vec<Pair>,
    pub only_first: Vec<Pair>,
    pub only_second: Vec<Pair>,
}

impl Overlap {
    pub fn new(first: &Network, second: &Network) -> Self {
        let shared = first.pairs().filter(|&pair| second.has(pair)).collect();
        Self { shared, only_first: first.without(second), only_second: second.without(first) }
    }

    /// The share of the smaller graph's edges that the other has too; `None` if it has none.
    pub fn agreement(&self) -> Option<f64> {
        let smaller = self.shared.len() + self.only_first.len().min(self.only_second.len());
        (smaller > 0).then(|| self.shared.len() as f64 / smaller as f64)
    }

    /// The number of edges in just one of the graphs.
    pub fn disagreement(&self) -> usize {
        self.only_first.len() + self.only_second.len()
    }
}

/// The correlation of two networks' weights over all pairs; `None` if either has no edge.
pub fn correlation(first: &Network, second: &Network) -> Option<f64> {
    let count = first.possible_edges() as f64;
    let sum = |network: &Network| network.edges().iter().map(|edge| edge.weight).sum::<f64>();
    let product = |a: &Network, b: &Network| {
        let products = a.edges().iter().map(|edge| edge.weight * b.weight(edge.pair()));
        products.sum::<f64>() - sum(a) * sum(b) / count
    };
    let spreads = (product(first, first) * product(second, second)).sqrt();
    (spreads > 1e-12).then(|| (product(first, second) / spreads).clamp(-1.0, 1.0))
}
