//! Rows drawn from an Ising model in 0/1 coding.

use super::exact::distribution;
use crate::network::Network;
use crate::numeric::random::Random;

/// The sweeps that a Gibbs chain makes before its first row.
const BURN_IN: usize = 500;

pub struct Sampler {
    row: Vec<bool>,
    source: Source,
}

enum Source {
    /// The running total of the states' probabilities.
    Exact(Vec<f64>),
    /// Each node's log odds given the present row, its edges, and the sweeps between rows.
    Gibbs { log_odds: Vec<f64>, edges: Vec<Vec<(usize, f64)>>, sweeps: usize },
}

impl Sampler {
    /// Independent rows. The number of nodes must allow listing every state.
    pub fn exact(thresholds: &[f64], network: &Network) -> Self {
        let singles = thresholds.iter().enumerate().map(|(node, &value)| (1 << node, value));
        let pairs = network.edges().iter().map(|e| ((1 << e.from) | (1 << e.to), e.weight));
        let (terms, theta): (Vec<usize>, Vec<f64>) = singles.chain(pairs).unzip();
        let mut totals = distribution(thresholds.len(), &terms, &theta).0;
        (1..totals.len()).for_each(|state| totals[state] += totals[state - 1]);
        Self { row: vec![false; thresholds.len()], source: Source::Exact(totals) }
    }

    /// One chain, which updates every node `sweeps` times between rows.
    pub fn gibbs(
        thresholds: &[f64],
        network: &Network,
        sweeps: usize,
        random: &mut Random,
    ) -> Self {
        let mut edges = vec![Vec::new(); thresholds.len()];
        for edge in network.edges() {
            edges[edge.from].push((edge.to, edge.weight));
            edges[edge.to].push((edge.from, edge.weight));
        }
        let source = Source::Gibbs { log_odds: thresholds.to_vec(), edges, sweeps };
        let mut sampler = Self { row: vec![false; thresholds.len()], source };
        for _ in 0..BURN_IN.div_ceil(sweeps) {
            sampler.draw(random);
        }
        sampler
    }

    pub fn draw(&mut self, random: &mut Random) -> &[bool] {
        match &mut self.source {
            Source::Exact(totals) => {
                let point = random.uniform() * totals[totals.len() - 1];
                let state = totals.partition_point(|&total| total < point);
                self.row.iter_mut().enumerate().for_each(|(k, bit)| *bit = (state >> k) & 1 == 1);
            }
            Source::Gibbs { log_odds, edges, sweeps } => {
                for node in (0..*sweeps).flat_map(|_| 0..edges.len()) {
                    let value = random.uniform() * (1.0 + libm::exp(-log_odds[node])) < 1.0;
                    if value != std::mem::replace(&mut self.row[node], value) {
                        let sign = if value { 1.0 } else { -1.0 };
                        edges[node].iter().for_each(|&(k, weight)| log_odds[k] += sign * weight);
                    }
                }
            }
        }
        &self.row
    }
}
