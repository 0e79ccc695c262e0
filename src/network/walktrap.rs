//! Walktrap (Pons & Latapy 2006) on absolute weights: nodes from which short random walks end in the
//! same places are merged one by one, and the partition with the highest modularity is kept.

use std::collections::{BTreeMap, BTreeSet};

use crate::numeric::kernels::add_scaled;

const STEPS: usize = 4;

/// What two neighbouring communities have between them.
#[derive(Clone, Copy)]
struct Link {
    weight: f64,
    /// What merging them adds to the squared distances within communities.
    cost: f64,
    /// Otherwise the cost is the paper's quick estimate, which is corrected once it is the lowest.
    exact: bool,
}

#[derive(Default)]
struct Community {
    members: Vec<usize>,
    strength: f64,
    /// Where a walk from one of its members ends, over the root of each node's weight.
    ends: Vec<f64>,
    links: BTreeMap<usize, Link>,
}

impl Community {
    fn size(&self) -> f64 {
        self.members.len() as f64
    }

    fn cost(&self, other: &Self) -> f64 {
        let squares = self.ends.iter().zip(&other.ends).map(|(a, b)| (a - b) * (a - b));
        squares.sum::<f64>() / (1.0 / self.size() + 1.0 / other.size())
    }
}

/// Every community that there has been, and the links of those that are left, cheapest first.
struct Merger {
    all: Vec<Community>,
    queue: BTreeSet<(u64, usize, usize)>,
}

fn entry(a: usize, b: usize, link: Link) -> (u64, usize, usize) {
    // The bits of positive numbers are in their order.
    (if link.cost > 0.0 { link.cost.to_bits() } else { 0 }, a.min(b), a.max(b))
}

impl Merger {
    fn new(weights: &[BTreeMap<usize, f64>]) -> Self {
        let strength: Vec<f64> = weights.iter().map(|own| own.values().sum()).collect();
        // A walk may stay where it is, by a loop with the mean weight of the node's edges.
        let loops: Vec<f64> = (weights.iter().zip(&strength))
            .map(|(own, sum)| if own.is_empty() { 1.0 } else { sum / own.len() as f64 })
            .collect();
        let step = |now: Vec<f64>, _| {
            let mut next = vec![0.0; now.len()];
            for (node, chance) in now.into_iter().enumerate().filter(|(_, chance)| *chance > 0.0) {
                let share = chance / (strength[node] + loops[node]);
                next[node] += share * loops[node];
                weights[node].iter().for_each(|(&other, weight)| next[other] += share * weight);
            }
            next
        };
        let single = |node: usize| {
            let start = (0..weights.len()).map(|other| f64::from(other == node)).collect();
            let mut ends: Vec<f64> = (0..STEPS).fold(start, step);
            ends.iter_mut()
                .enumerate()
                .for_each(|(at, end)| *end /= (strength[at] + loops[at]).sqrt());
            Community {
                members: vec![node],
                strength: strength[node],
                ends,
                links: BTreeMap::new(),
            }
        };
        let mut merger =
            Self { all: (0..weights.len()).map(single).collect(), queue: BTreeSet::new() };
        for (a, own) in weights.iter().enumerate() {
            own.range(a + 1..).for_each(|(&b, &weight)| merger.link_exactly(a, b, weight));
        }
        merger
    }

    fn link(&mut self, a: usize, b: usize, link: Link) {
        self.all[a].links.insert(b, link);
        self.all[b].links.insert(a, link);
        self.queue.insert(entry(a, b, link));
    }

    fn link_exactly(&mut self, a: usize, b: usize, weight: f64) {
        self.link(a, b, Link { weight, cost: self.all[a].cost(&self.all[b]), exact: true });
    }

    fn cheapest(&mut self) -> Option<(usize, usize, Link)> {
        loop {
            let (_, a, b) = self.queue.pop_first()?;
            let link = self.all[a].links[&b];
            if link.exact {
                return Some((a, b, link));
            }
            self.link_exactly(a, b, link.weight);
        }
    }

    fn merge(&mut self, a: usize, b: usize, between: Link) {
        let (first, second) = (std::mem::take(&mut self.all[a]), std::mem::take(&mut self.all[b]));
        let (sizes, place) = ([first.size(), second.size()], self.all.len());
        let mut ends = vec![0.0; first.ends.len()];
        add_scaled(&mut ends, sizes[0] / (sizes[0] + sizes[1]), &first.ends);
        add_scaled(&mut ends, sizes[1] / (sizes[0] + sizes[1]), &second.ends);
        let (members, strength) =
            ([first.members, second.members].concat(), first.strength + second.strength);
        self.all.push(Community { members, strength, ends, links: BTreeMap::new() });
        let neighbours: BTreeSet<usize> =
            first.links.keys().chain(second.links.keys()).copied().collect();
        for other in neighbours.into_iter().filter(|&other| other != a && other != b) {
            let size = self.all[other].size();
            // Where only one of the two is its neighbour, the other is taken to be as far from it as
            // from that one.
            let mut link = Link { weight: 0.0, cost: -size * between.cost, exact: true };
            for (own, own_size) in [a, b].into_iter().zip(sizes) {
                let old = self.all[other].links.remove(&own);
                old.iter().for_each(|&old| _ = self.queue.remove(&entry(own, other, old)));
                let old = old.unwrap_or(Link { weight: 0.0, exact: false, ..between });
                link.weight += old.weight;
                link.cost += (own_size + size) * old.cost;
                link.exact &= old.exact;
            }
            link.cost /= sizes[0] + sizes[1] + size;
            self.link(other, place, link);
        }
    }
}

/// A label for each node, which is one of its community's nodes.
pub fn labels(weights: &[BTreeMap<usize, f64>]) -> Vec<usize> {
    let mut merger = Merger::new(weights);
    let total: f64 = merger.all.iter().map(|one| one.strength).sum();
    let mut labels: Vec<usize> = (0..weights.len()).collect();
    let (mut gained, mut best) = (0.0, (0.0, labels.clone()));
    while let Some((a, b, link)) = merger.cheapest() {
        gained += (link.weight - merger.all[a].strength * merger.all[b].strength / total) / total;
        merger.merge(a, b, link);
        let members = &merger.all[merger.all.len() - 1].members;
        members.iter().for_each(|&node| labels[node] = members[0]);
        if gained > best.0 + 1e-12 {
            best = (gained, labels.clone());
        }
    }
    best.1
}
