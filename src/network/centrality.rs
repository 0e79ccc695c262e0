//! Centrality as qgraph's `centrality_auto` defines it. An edge's length is 1/|weight|.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rayon::prelude::*;

use super::{Network, components};
use crate::numeric::kernels::larger;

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

/// Each node's steps: where to, and how long.
type Steps = Vec<Vec<(usize, f64)>>;

/// Closeness is one over the summed distance, within the largest component.
pub fn centrality(network: &Network) -> Centrality {
    with_bridges(network, &vec![None; network.nodes()]).0
}

/// [`centrality`], and the same measures over the pairs that lie in different communities, where
/// closeness is one over the mean distance to the nodes reached. One search serves both.
pub fn with_bridges(network: &Network, community: &[Option<usize>]) -> (Centrality, Centrality) {
    let nodes = network.nodes();
    let zeros = Centrality {
        strength: vec![0.0; nodes],
        expected_influence: vec![0.0; nodes],
        closeness: vec![None; nodes],
        betweenness: vec![0.0; nodes],
    };
    let (mut both, mut steps) = ([zeros.clone(), zeros], vec![Vec::new(); nodes]);
    for edge in network.edges() {
        let length = 1.0 / edge.weight.abs();
        let both_ways = !network.directed() || edge.undecided;
        steps[edge.from].push((edge.to, length));
        if both_ways {
            steps[edge.to].push((edge.from, length));
        }
        for measures in &mut both[..1 + usize::from(community[edge.from] != community[edge.to])] {
            measures.strength[edge.from] += edge.weight.abs();
            measures.strength[edge.to] += edge.weight.abs();
            measures.expected_influence[edge.from] += edge.weight;
            measures.expected_influence[edge.to] += if both_ways { edge.weight } else { 0.0 };
        }
    }
    drop_detours(&mut steps);
    let batch = |batch: usize| {
        let mut search = Search { through: vec![[0.0; 2]; nodes], ..Search::default() };
        let from = |source| {
            search.explore(&steps, source);
            search.accumulate(&steps, community)
        };
        let reach: Vec<Reach> = (batch * BATCH..nodes).take(BATCH).map(from).collect();
        (reach, search.through)
    };
    let batches: Vec<_> = (0..nodes.div_ceil(BATCH)).into_par_iter().map(batch).collect();
    let share = if network.directed() { 1.0 } else { 0.5 };
    let [mut own, mut bridge] = both;
    for (node, [all, across]) in batches.iter().flat_map(|(reach, _)| reach).enumerate() {
        own.closeness[node] = (all.1 > 0.0).then(|| 1.0 / all.0);
        bridge.closeness[node] = (across.1 > 0.0).then(|| across.1 / across.0);
        for (_, through) in &batches {
            own.betweenness[node] += share * through[node][0];
            bridge.betweenness[node] += share * through[node][1];
        }
    }
    let parts = components(nodes, network.pairs());
    let largest = parts.iter().map(Vec::len).max().unwrap_or(0);
    for &node in parts.iter().filter(|part| part.len() < largest).flatten() {
        own.closeness[node] = None;
    }
    (own, bridge)
}

/// Removes each step that two others beat, and so lies on no shortest path. Most weak edges go.
fn drop_detours(steps: &mut Steps) {
    let mut shortest = vec![f64::INFINITY; steps.len()];
    for node in 0..steps.len() {
        steps[node].iter().for_each(|&(next, _)| shortest[next] = f64::INFINITY);
        for &(middle, first) in &steps[node] {
            for &(next, second) in &steps[middle] {
                shortest[next] = -larger(-shortest[next], -(first + second));
            }
        }
        steps[node].retain(|&(next, length)| length <= 1.001 * shortest[next]);
    }
}

/// The summed distance to the nodes reached, and their number: all, then those across a bridge.
type Reach = [(f64, f64); 2];

#[derive(Clone, Copy)]
struct Visit {
    distance: f64,
    /// Its place in the order of distance.
    rank: usize,
    /// The number of shortest paths to it.
    paths: f64,
    /// Its share of the paths to the nodes beyond it: all, then those across a bridge.
    onward: [f64; 2],
}

#[derive(Default)]
struct Search {
    visits: Vec<Visit>,
    settled: Vec<usize>,
    /// The bits of non-negative floats sort as the floats do.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    through: Vec<[f64; 2]>,
}

impl Search {
    /// Dijkstra's search.
    fn explore(&mut self, steps: &Steps, source: usize) {
        let Self { visits, settled, queue, .. } = self;
        let unseen =
            Visit { distance: f64::INFINITY, rank: usize::MAX, paths: 0.0, onward: [0.0; 2] };
        visits.clear();
        visits.resize(steps.len(), unseen);
        settled.clear();
        visits[source] = Visit { distance: 0.0, paths: 1.0, ..unseen };
        queue.push(Reverse((0, source)));
        while let Some(Reverse((_, node))) = queue.pop() {
            if visits[node].rank != usize::MAX {
                continue;
            }
            visits[node].rank = settled.len();
            settled.push(node);
            let here = visits[node];
            for &(next, length) in &steps[node] {
                let (there, reached) = (&mut visits[next], here.distance + length);
                if reached < there.distance * (1.0 - TIE) {
                    (there.distance, there.paths) = (reached, here.paths);
                    queue.push(Reverse((reached.to_bits(), next)));
                } else if reached <= there.distance * (1.0 + TIE) && there.rank == usize::MAX {
                    there.paths += here.paths;
                }
            }
        }
    }

    /// The accumulation of Brandes (2001) into `through`.
    fn accumulate(&mut self, steps: &Steps, community: &[Option<usize>]) -> Reach {
        let home = community[self.settled[0]];
        let mut reach = [(0.0, 0.0); 2];
        for &node in self.settled[1..].iter().rev() {
            let mut here = self.visits[node];
            for &(next, length) in &steps[node] {
                let there = &self.visits[next];
                if here.distance + length <= there.distance * (1.0 + TIE) && there.rank > here.rank
                {
                    let (share, across) = (here.paths / there.paths, community[next] != home);
                    here.onward[0] += share * (1.0 + there.onward[0]);
                    here.onward[1] += share * (f64::from(across) + there.onward[1]);
                }
            }
            self.visits[node] = here;
            self.through[node][0] += here.onward[0];
            self.through[node][1] += here.onward[1];
            for (total, count) in &mut reach[..1 + usize::from(community[node] != home)] {
                *total += here.distance;
                *count += 1.0;
            }
        }
        reach
    }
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
        let (_, bridge) = with_bridges(&network, &[Some(0), Some(1), Some(1), Some(1), None]);
        assert_eq!(bridge.strength, [1.0, 0.5, 0.0, 0.5, 0.0]);
        assert_eq!(bridge.betweenness, [0.0, 0.5, 0.0, 0.5, 0.0]);
        assert_eq!(bridge.closeness[2], Some(0.25));
    }
}
