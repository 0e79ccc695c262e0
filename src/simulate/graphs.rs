//! True graphs.

use serde::{Deserialize, Serialize};

use crate::network::{Edge, Network};
use crate::numeric::pairs;
use crate::numeric::random::Random;

/// The shape of a true graph.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum GraphShape {
    /// No edges.
    Empty,
    /// Each node is joined to the next; strength 0.4 by default.
    #[default]
    Chain,
    /// Stars of one hub and five leaves; strength 0.42 by default.
    Hub,
    /// About as many edges as nodes, with random ends and signs and at most four at a node;
    /// strength 0.24 by default.
    Random,
    /// Fully joined blocks of four nodes; strength 0.25 by default.
    Block,
}

/// The default strengths keep every graph's precision matrix positive definite.
pub(crate) fn network(
    shape: GraphShape,
    nodes: usize,
    strength: Option<f64>,
    random: &mut Random,
) -> Network {
    let joined = |default: f64, linked: &dyn Fn(usize, usize) -> bool| {
        let linked = pairs(nodes).filter(|&(a, b)| linked(a, b));
        linked.map(|(a, b)| Edge::new(a, b, strength.unwrap_or(default))).collect()
    };
    let edges = match shape {
        GraphShape::Empty => Vec::new(),
        GraphShape::Chain => joined(0.4, &|a, b| b == a + 1),
        GraphShape::Hub => joined(0.42, &|a, b| a % 6 == 0 && b < a + 6),
        GraphShape::Block => joined(0.25, &|a, b| a / 4 == b / 4),
        GraphShape::Random => {
            let (mut edges, mut degree) = (Vec::new(), vec![0; nodes]);
            for (a, b) in pairs(nodes) {
                if random.below(nodes) < 2 && degree[a] < 4 && degree[b] < 4 {
                    let sign = if random.below(2) == 0 { 1.0 } else { -1.0 };
                    edges.push(Edge::new(a, b, sign * strength.unwrap_or(0.24)));
                    degree[a] += 1;
                    degree[b] += 1;
                }
            }
            edges
        }
    };
    Network::new(nodes, false, edges)
}
