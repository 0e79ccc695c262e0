//! Centrality as qgraph's `centrality_auto` defines it. An edge's length is 1/|weight|.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rayon::prelude::*;

use super::{Network, components};

/// Each measure, for each node.
#[derive(Debug, Clone, Default)]
pub struct Centrality {
    pub strength: Vec<f64>,
    pub expected_influence: Vec<f64>,
    pub closeness: Vec<Option<f64>>,
    pub betweenness: Vec<f64>,
}

/// Paths whose lengths differ by less than this share are equally short.
const TIE: f64 = 1e-10;
/// Sources per task. It is fixed so that the order of the sums is too.
const BATCH: usize = 64;

/// Closeness is one over the summed distance, within the largest component.
pub fn centrality(network: &Network) -> Centrality {
    let (mut measures, reach) = across(network, |a, b| a != b);
    let parts = components(network.nodes(), network.pairs());
    let largest = parts.iter().map(Vec::len).max().unwrap_or(0);
    for &node in parts.iter().filter(|part| part.len() == largest).flatten() {
        measures.closeness[node] = reach[node].map(|(distance, _)| 1.0 / distance);
    }
    measures
}

/// The same measures over the pairs that lie in different communities. Closeness is one over
/// the mean distance to the nodes reached.
pub fn bridge_centrality(network: &Network, community: &[Option<usize>]) -> Centrality {
    let (mut measures, reach) = across(network, |a, b| community[a] != community[b]);
    measures.closeness =
        reach.iter().map(|reach| reach.map(|(distance, count)| count / distance)).collect();
    measures
}

/// The summed distance to the nodes reached, and their number.
type Reach = Option<(f64, f64)>;

fn across(
    network: &Network,
    counts: impl Fn(usize, usize) -> bool + Sync,
) -> (Centrality, Vec<Reach>) {
    let nodes = network.nodes();
    let (mut strength, mut expected_influence) = (vec![0.0; nodes], vec![0.0; nodes]);
    let mut steps = vec![Vec::new(); nodes];
    for edge in network.edges() {
        let length = 1.0 / edge.weight.abs();
        let both_ways = !network.directed() || edge.undecided;
        steps[edge.from].push((edge.to, length));
        if both_ways {
            steps[edge.to].push((edge.from, length));
        }
        if counts(edge.from, edge.to) {
            strength[edge.from] += edge.weight.abs();
            strength[edge.to] += edge.weight.abs();
            expected_influence[edge.from] += edge.weight;
            expected_influence[edge.to] += if both_ways { edge.weight } else { 0.0 };
        }
    }
    let sources: Vec<usize> = (0..nodes).collect();
    let batch = |sources: &[usize]| {
        let mut through = vec![0.0; nodes];
        let from = |&source: &usize| {
            shortest_paths(&steps, source, |target| counts(source, target), &mut through)
        };
        (sources.iter().map(from).collect::<Vec<Reach>>(), through)
    };
    let batches: Vec<_> = sources.par_chunks(BATCH).map(batch).collect();
    let share = if network.directed() { 1.0 } else { 0.5 };
    let betweenness = (0..nodes)
        .map(|node| share * batches.iter().map(|(_, through)| through[node]).sum::<f64>())
        .collect();
    let reach = batches.into_iter().flat_map(|(reach, _)| reach).collect();
    (Centrality { strength, expected_influence, closeness: vec![None; nodes], betweenness }, reach)
}

/// Dijkstra's search from one source, then the accumulation of Brandes (2001) into `through`.
fn shortest_paths(
    steps: &[Vec<(usize, f64)>],
    source: usize,
    is_target: impl Fn(usize) -> bool,
    through: &mut [f64],
) -> Reach {
    let mut distance = vec![f64::INFINITY; steps.len()];
    let mut rank = vec![usize::MAX; steps.len()];
    let mut paths = vec![0.0; steps.len()];
    let mut settled = Vec::with_capacity(steps.len());
    // The bits of non-negative floats sort as the floats do.
    let mut queue = BinaryHeap::from([Reverse((0_u64, source))]);
    (distance[source], paths[source]) = (0.0, 1.0);
    while let Some(Reverse((_, node))) = queue.pop() {
        if rank[node] != usize::MAX {
            continue;
        }
        rank[node] = settled.len();
        settled.push(node);
        for &(next, length) in steps[node].iter().filter(|(next, _)| rank[*next] == usize::MAX) {
            let reached = distance[node] + length;
            if reached < distance[next] * (1.0 - TIE) {
                (distance[next], paths[next]) = (reached, paths[node]);
                queue.push(Reverse((reached.to_bits(), next)));
            } else if reached <= distance[next] * (1.0 + TIE) {
                paths[next] += paths[node];
            }
        }
    }
    let mut onward = vec![0.0; steps.len()];
    let (mut total, mut count) = (0.0, 0.0);
    for &node in settled[1..].iter().rev() {
        for &(next, length) in &steps[node] {
            if rank[next] > rank[node] && distance[node] + length <= distance[next] * (1.0 + TIE) {
                let ending = if is_target(next) { 1.0 } else { 0.0 };
                onward[node] += paths[node] / paths[next] * (ending + onward[next]);
            }
        }
        through[node] += onward[node];
        if is_target(node) {
            total += distance[node];
            count += 1.0;
        }
    }
    (count > 0.0).then_some((total, count))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::Edge;

    #[test]
    fn a_square_splits_its_ties_and_an_isolated_node_spoils_nothing() {
        let edges = [(0, 1, 0.5), (1, 2, -0.5), (2, 3, 0.5), (0, 3, 0.5)];
        let network = Network::new(5, false, edges.map(|(a, b, w)| Edge::new(a, b, w)).to_vec());
        let measures = centrality(&network);
        assert_eq!(measures.betweenness, [0.5, 0.5, 0.5, 0.5, 0.0]);
        assert_eq!(measures.closeness, [Some(0.125), Some(0.125), Some(0.125), Some(0.125), None]);
        assert_eq!(measures.expected_influence, [1.0, 0.0, 0.0, 1.0, 0.0]);
        let bridge = bridge_centrality(&network, &[Some(0), Some(1), Some(1), Some(1), None]);
        assert_eq!(bridge.strength, [1.0, 0.5, 0.0, 0.5, 0.0]);
        assert_eq!(bridge.betweenness, [0.0, 0.5, 0.0, 0.5, 0.0]);
        assert_eq!(bridge.closeness[2], Some(0.25));
    }
}
