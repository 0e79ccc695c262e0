//! The greedy choice of one child's parents (K2, the paper's Algorithm 3), and its cache.
//!
//! A family's fit depends on the child and the set of parents alone. What the cache holds, and
//! which thread put it there, can therefore never change a result. A long resampling draw is the
//! exception: its fits start from a smaller family's, and stop once they cannot win, so it takes one thread.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};

use super::ScoreCache;
use super::regression::{Data, Regression, Solution};
use crate::network::Pair;

/// About how much memory the cache may take before it starts afresh.
pub const CACHE_BYTES: usize = 200_000_000;

/// Which arcs are allowed, by the positions of the columns. The lists are sorted.
#[derive(Debug, Clone, Default)]
pub struct Rules {
    pub required: Vec<Pair>,
    pub forbidden: Vec<Pair>,
    pub most_parents: usize,
    /// Whether to pass over the parents that promise too little.
    pub screen: bool,
    pub cache: ScoreCache,
}

/// A child's regression on some parents.
pub struct Family {
    /// Sorted.
    pub parents: Vec<usize>,
    pub solution: Solution,
    /// From the most promising down.
    prospects: OnceLock<Vec<Prospect>>,
}

/// Another node, the most that it is expected to gain, and perhaps where its fit should start.
struct Prospect {
    most: f32,
    node: u32,
    start: Box<[f64]>,
}

impl Family {
    /// The family's term in the minimum dispersion score, divided by −N.
    pub fn loss(&self, price: f64) -> f64 {
        self.solution.log_norm + price * self.parents.len() as f64
    }
}

type Known = Mutex<BTreeMap<Vec<usize>, Arc<Family>>>;

/// The families of one symmetrised sample, shared by all the restarts.
pub struct Families<'a> {
    pub columns: &'a [Vec<f64>],
    data: Data,
    pub rules: &'a Rules,
    power: f64,
    /// The lowest price of an arc that will be asked for.
    lowest_price: f64,
    varies: Vec<bool>,
    known: Vec<Known>,
    columns_read: AtomicUsize,
}

impl<'a> Families<'a> {
    pub fn new(columns: &'a [Vec<f64>], rules: &'a Rules, power: f64, lowest_price: f64) -> Self {
        Self::at_precision(columns, rules, [power, lowest_price], false)
    }

    /// `roughly` lets the search compare families in single precision.
    pub fn at_precision(
        columns: &'a [Vec<f64>],
        rules: &'a Rules,
        [power, lowest_price]: [f64; 2],
        roughly: bool,
    ) -> Self {
        let varies = columns.iter().map(|column| column.iter().any(|&x| x != 0.0)).collect();
        let known = columns.iter().map(|_| Known::default()).collect();
        Self {
            columns,
            data: Data::new(columns, roughly),
            rules,
            power,
            lowest_price,
            varies,
            known,
            columns_read: AtomicUsize::new(0),
        }
    }

    /// Whether a fit depends on those that came before it.
    pub fn is_warm(&self) -> bool {
        self.data.is_rough() && self.power != 2.0 && self.rules.cache == ScoreCache::Full
    }

    pub fn workspace(&self) -> Regression<'_> {
        Regression::new(&self.data, self.power)
    }

    /// The number of columns in all the regressions so far, as a measure of work.
    pub fn columns_read(&self) -> usize {
        self.columns_read.load(Relaxed)
    }

    /// Adds the best of the `earlier` nodes for as long as that lowers the loss.
    pub fn choose(
        &self,
        work: &mut Regression,
        child: usize,
        earlier: &dyn Fn(usize) -> bool,
        price: f64,
    ) -> Arc<Family> {
        let given = self.rules.required.iter().filter(|arc| arc.1 == child);
        let given = given.map(|arc| arc.0).filter(|&from| self.varies[from] && self.varies[child]);
        let mut family = self.family(work, child, given.collect(), &[], f64::INFINITY);
        while self.varies[child] && family.parents.len() < self.rules.most_parents {
            // A cached list serves every ordering, so it must hold every node.
            let wanted = |node: usize| self.rules.cache == ScoreCache::Full || earlier(node);
            let prospects =
                family.prospects.get_or_init(|| self.prospects(work, child, &family, &wanted));
            let (mut best, mut to_beat) = (None, price);
            for &Prospect { most, node, ref start } in
                prospects.iter().filter(|one| earlier(one.node as usize))
            {
                if f64::from(most) <= to_beat {
                    break;
                }
                let mut parents = family.parents.clone();
                parents.insert(parents.partition_point(|&p| p < node as usize), node as usize);
                let wanted =
                    if self.is_warm() { family.solution.log_norm - to_beat } else { f64::INFINITY };
                let larger = self.family(work, child, parents, start, wanted);
                let gain = family.solution.log_norm - larger.solution.log_norm;
                if gain > to_beat {
                    (best, to_beat) = (Some(larger), gain);
                }
            }
            let Some(best) = best else { break };
            family = best;
        }
        family
    }

    /// It is fitted to the end if its `log_norm` may be below `wanted`.
    fn family(
        &self,
        work: &mut Regression,
        child: usize,
        parents: Vec<usize>,
        start: &[f64],
        wanted: f64,
    ) -> Arc<Family> {
        let known = || self.known[child].lock().expect("no thread panics with the lock");
        let begun = known().get(&parents).cloned();
        let start = match &begun {
            Some(family)
                if family.solution.left == 0.0
                    || family.solution.log_norm - family.solution.left > wanted =>
            {
                return family.clone();
            }
            Some(family) => &family.solution.coefficients,
            None => start,
        };
        self.columns_read.fetch_add(parents.len() + 1, Relaxed);
        // A few hundredths of one unit of log-likelihood.
        let solution =
            work.fit_from(child, &parents, start, 0.05 / self.columns[0].len() as f64, wanted);
        let family = Arc::new(Family { parents, solution, prospects: OnceLock::new() });
        if self.rules.cache == ScoreCache::Full {
            let (mut known, nodes) = (known(), self.columns.len());
            if known.len()
                > CACHE_BYTES / nodes / (300 + nodes * if self.is_warm() { 12 } else { 3 })
            {
                known.clear();
            }
            known.insert(family.parents.clone(), family.clone());
        }
        family
    }

    fn prospects(
        &self,
        work: &mut Regression,
        child: usize,
        family: &Family,
        wanted: &dyn Fn(usize) -> bool,
    ) -> Vec<Prospect> {
        let is_open = |&node: &usize| {
            node != child
                && self.varies[node]
                && wanted(node)
                && !family.parents.contains(&node)
                && self.rules.forbidden.binary_search(&(node, child)).is_err()
        };
        let open: Vec<usize> = (0..self.columns.len()).filter(is_open).collect();
        if !self.rules.screen {
            return open
                .into_iter()
                .map(|node| Prospect {
                    most: f32::INFINITY,
                    node: node as u32,
                    start: Box::default(),
                })
                .collect();
        }
        // One step finds all of the gain at p = 2, and less of it the smaller p is.
        let slack = 1.001 + 2.0 * (2.0 - self.power).min(1.0);
        let gains = work.promise(child, &family.parents, &family.solution, &open);
        let mut prospects: Vec<Prospect> = Vec::new();
        for ((gain, mut start), node) in gains.into_iter().zip(open) {
            if slack * gain > self.lowest_price {
                let most = (slack * gain) as f32;
                if self.is_warm() && !start.is_empty() {
                    start[family.parents.partition_point(|&parent| parent < node)..]
                        .rotate_right(1);
                } else {
                    start.clear();
                }
                let prospect = Prospect { most, node: node as u32, start: start.into() };
                prospects.insert(prospects.partition_point(|one| one.most >= most), prospect);
            }
        }
        prospects.shrink_to_fit();
        prospects
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn warm_fits_choose_the_parents_that_cold_ones_do() {
        let mut random = crate::numeric::random::Random::new(5, "warm", 0);
        let mut columns: Vec<Vec<f64>> = Vec::new();
        for node in 0..8_usize {
            let mut own =
                Vec::from_iter((0..1500).map(|_| random.normal() / (0.02 + random.uniform())));
            for (parent, slope) in columns[node.saturating_sub(3)..].iter().zip([0.1, -0.3, 0.6]) {
                crate::numeric::kernels::add_scaled(&mut own, slope, parent);
            }
            columns.push(own);
        }
        let rules = Rules { most_parents: 7, screen: true, ..Rules::default() };
        let both =
            [true, false].map(|warm| Families::at_precision(&columns, &rules, [1.0, 2.5e-3], warm));
        assert!(both[0].is_warm() && !both[1].is_warm());
        // Later choices meet fits that earlier ones gave up.
        for (allowed, child) in [0xff, 0x0f, 0xf0, 0xaa, 0x55]
            .into_iter()
            .flat_map(|mask| (0..8).map(move |child| (mask, child)))
        {
            let [warm, cold] = both.each_ref().map(|all| {
                all.choose(&mut all.workspace(), child, &|node| allowed >> node & 1 == 1, 2.5e-3)
            });
            assert_eq!(warm.parents, cold.parents);
            assert!((warm.solution.log_norm - cold.solution.log_norm).abs() * 1500.0 < 0.5);
        }
    }
}
