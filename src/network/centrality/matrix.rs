//! Shortest paths in a small network, from its matrix of distances. This does more arithmetic
//! than a search, but in SIMD and with no branch to mispredict.

use wide::f64x2;

use super::paths::{Paths, Step, TIE};
use crate::numeric::kernels::{larger, load, store, total};

const LARGEST: usize = 64;

/// Whether the network is small, and no detour so short that it would tie with the longest path.
pub fn suits(nodes: usize, steps: &[Step]) -> bool {
    let longest = steps.iter().fold(0.0, |most, step| larger(most, step.length));
    let lost = 10.0 * TIE * longest * nodes as f64;
    nodes <= LARGEST && steps.iter().all(|step| step.length > lost)
}

/// For each pair, the shortest distance and the number of paths that have it. A node has no path
/// to itself.
struct Routes {
    /// Rows are padded to whole registers.
    width: usize,
    distances: Vec<[f64; 2]>,
    counts: Vec<[f64; 2]>,
}

impl Routes {
    /// By the method of Floyd (1962).
    fn new(nodes: usize, steps: &[Step]) -> Self {
        let width = nodes.div_ceil(2);
        let mut distances = vec![[f64::INFINITY; 2]; nodes * width];
        let mut counts = vec![[0.0; 2]; nodes * width];
        (0..nodes).for_each(|node| distances.as_flattened_mut()[node * 2 * width + node] = 0.0);
        for step in steps {
            let at = step.from * 2 * width + step.to;
            distances.as_flattened_mut()[at] = step.length;
            counts.as_flattened_mut()[at] = 1.0;
        }
        let (mut routes, mut onward) = (Self { width, distances, counts }, Vec::new());
        for middle in 0..nodes {
            onward.clear();
            onward.extend(routes.row(middle));
            for start in 0..nodes {
                let (distance, count) = routes.at(start, middle);
                if count > 0.0 {
                    routes.extend(start, f64x2::splat(distance), f64x2::splat(count), &onward);
                }
            }
        }
        routes
    }

    /// Offers `start` the paths that go on from a node at this distance.
    #[inline(always)]
    fn extend(&mut self, start: usize, distance: f64x2, count: f64x2, onward: &[(f64x2, f64x2)]) {
        let (distances, counts) =
            (&mut self.distances[start * self.width..], &mut self.counts[start * self.width..]);
        let slack = f64x2::splat(1.0 + TIE);
        for ((distances, counts), &(further, ways)) in distances.iter_mut().zip(counts).zip(onward)
        {
            let (old, new) = (load(distances, 0), distance + further);
            let kept = load(counts, 0) & old.simd_le(new * slack);
            store(counts, 0, kept + ((count * ways) & new.simd_le(old * slack)));
            store(distances, 0, old.fast_min(new));
        }
    }

    #[inline(always)]
    fn at(&self, from: usize, to: usize) -> (f64, f64) {
        let at = from * 2 * self.width + to;
        (self.distances.as_flattened()[at], self.counts.as_flattened()[at])
    }

    #[inline(always)]
    fn row(&self, from: usize) -> impl Iterator<Item = (f64x2, f64x2)> {
        let places = from * self.width..(from + 1) * self.width;
        let both = self.distances[places.clone()].iter().zip(&self.counts[places]);
        both.map(|(distances, counts)| (load(distances, 0), load(counts, 0)))
    }
}

pub fn paths(steps: &[Step], community: &[Option<usize>]) -> Paths {
    let nodes = community.len();
    let routes = Routes::new(nodes, steps);
    let mut paths = Paths { reach: vec![[(0.0, 0.0); 2]; nodes], through: vec![[0.0; 2]; nodes] };
    // For each end: the longest distance that ties, and one path's share of all and of those across.
    let mut ends = vec![[[0.0; 2]; 3]; routes.width];
    for (start, reach) in paths.reach.iter_mut().enumerate() {
        for end in 0..nodes {
            let (distance, count) = routes.at(start, end);
            let across = community[end] != community[start];
            let share = if count > 0.0 { 1.0 / count } else { 0.0 };
            let [tying, all, bridging] = &mut ends[end / 2];
            tying[end % 2] = distance * (1.0 + TIE);
            (all[end % 2], bridging[end % 2]) = (share, f64::from(across) * share);
            if count > 0.0 {
                reach[0] = (reach[0].0 + distance, reach[0].1 + 1.0);
                reach[1] =
                    (reach[1].0 + f64::from(across) * distance, reach[1].1 + f64::from(across));
            }
        }
        for (middle, through) in paths.through.iter_mut().enumerate() {
            let (distance, count) = routes.at(start, middle);
            let (mut all, mut across) = (f64x2::ZERO, f64x2::ZERO);
            for ((further, ways), end) in routes.row(middle).zip(&ends) {
                let ways = ways & (f64x2::splat(distance) + further).simd_le(load(&end[0], 0));
                all += ways * load(&end[1], 0);
                across += ways * load(&end[2], 0);
            }
            *through = [through[0] + count * total(all), through[1] + count * total(across)];
        }
    }
    paths
}
