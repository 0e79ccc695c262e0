//! Each node's neighbours, by forward selection.

use crate::models::gaussian::correlation::moments::Moments;
use crate::numeric::kernels::add_scaled;
use crate::numeric::parallel;
use crate::numeric::{Matrix, normal};
use crate::progress::check;
use crate::{Progress, Result};

/// The number of neighbours that a node may gain by chance. A spare one costs power; a missed
/// one biases the test.
const SPARE: f64 = 1.0;
const MOST_NEIGHBOURS: usize = 30;

/// One node's selections.
pub struct Neighbours {
    chosen: Vec<usize>,
    /// For each chosen neighbour, the selection that is made when it is not on offer.
    alternatives: Vec<Vec<usize>>,
}

impl Neighbours {
    /// The selection among all nodes but `partner`. One that had seen the partner would favour
    /// whatever sharpens their chance correlation, and the test would reject too often.
    pub fn apart_from(&self, partner: usize) -> &[usize] {
        self.chosen
            .iter()
            .position(|&node| node == partner)
            .map_or(&self.chosen, |at| &self.alternatives[at])
    }
}

/// How much of a variable its column shows: the share of rows in which it is observed, and the
/// share of its variance that the levels keep if it is latent.
#[derive(Debug, Clone, Copy)]
pub struct Clarity {
    pub observed: f64,
    pub reliability: f64,
}

impl Clarity {
    /// What stands for a residual's variance in the noise of its covariances. Gaps and coarse levels
    /// act as measurement error, which regression adds to and does not remove. Without this term,
    /// each neighbour chosen by chance makes the next look stronger, and selection runs away.
    fn noise(self, variance: f64) -> f64 {
        let clear = self.observed * self.reliability;
        (clear * variance + (1.0 - clear) * (2.0 - variance)) / self.reliability
    }
}

pub fn select(
    matrix: &Matrix,
    moments: &Moments,
    clarity: &[Clarity],
    progress: &dyn Progress,
) -> Result<Vec<Neighbours>> {
    let one = |node: usize| {
        check(progress)?;
        let chosen = forward(matrix, moments, clarity, node, node);
        let alternatives =
            chosen.iter().map(|&barred| forward(matrix, moments, clarity, node, barred)).collect();
        Ok(Neighbours { chosen, alternatives })
    };
    parallel::try_map(matrix.size(), 1, &one)
}

fn forward(
    matrix: &Matrix,
    moments: &Moments,
    clarity: &[Clarity],
    node: usize,
    barred: usize,
) -> Vec<usize> {
    let size = matrix.size();
    let threshold = -normal::quantile((0.5 * SPARE / size as f64).min(0.1));
    let most = ((moments.count(node, node) / 6.0) as usize).min(MOST_NEIGHBOURS);
    // What is left of each variance, and of each covariance with the node, given the chosen.
    let (mut variance, mut covariance) = (vec![1.0_f64; size], matrix.row(node).to_vec());
    let (mut chosen, mut factors) = (Vec::new(), Vec::<Vec<f64>>::new());
    while chosen.len() < most && variance[node] > 1e-6 {
        let evidence = |k: usize| {
            let freedom = (moments.count(node, k) - chosen.len() as f64 - 2.0).max(0.0);
            let noise = clarity[k].noise(variance[k]) * clarity[node].noise(variance[node]);
            (freedom * covariance[k] * covariance[k] / noise, k)
        };
        let candidates = (0..size).filter(|&k| k != node && k != barred && variance[k] > 1e-6);
        let best = candidates.map(evidence).max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, best)) = best.filter(|best| best.0 > threshold * threshold) else { break };
        let mut factor = matrix.row(best).to_vec();
        factors.iter().for_each(|earlier| add_scaled(&mut factor, -earlier[best], earlier));
        let scale = 1.0 / variance[best].sqrt();
        factor.iter_mut().for_each(|entry| *entry *= scale);
        add_scaled(&mut covariance, -factor[node], &factor);
        variance.iter_mut().zip(&factor).for_each(|(left, entry)| *left -= entry * entry);
        chosen.push(best);
        factors.push(factor);
    }
    chosen
}
