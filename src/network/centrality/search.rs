//! Shortest paths by a search from each node, for a network of any size.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::paths::{Paths, Reach, Step, TIE};
use crate::numeric::kernels::larger;
use crate::numeric::parallel;

/// Sources per task. It is fixed so that the order of the sums is too.
const BATCH: usize = 64;

/// Each node's steps: where to, and how long.
type Steps = Vec<Vec<(usize, f64)>>;

pub fn paths(all: &[Step], community: &[Option<usize>]) -> Paths {
    let nodes = community.len();
    let mut steps = vec![Vec::new(); nodes];
    all.iter().for_each(|step| steps[step.from].push((step.to, step.length)));
    drop_detours(&mut steps);
    let batch = |batch: usize| {
        let mut search = Search { through: vec![[0.0; 2]; nodes], ..Search::default() };
        let from = |source| {
            search.explore(&steps, source);
            search.accumulate(&steps, community)
        };
        let reach = (batch * BATCH..nodes).take(BATCH).map(from).collect();
        Paths { reach, through: search.through }
    };
    let batches: Vec<Paths> = parallel::map(nodes.div_ceil(BATCH), 1, &batch);
    let mut paths = Paths { reach: Vec::new(), through: vec![[0.0; 2]; nodes] };
    for batch in batches {
        paths.reach.extend(batch.reach);
        for (sums, [all, across]) in paths.through.iter_mut().zip(batch.through) {
            *sums = [sums[0] + all, sums[1] + across];
        }
    }
    paths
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
