//! Symmetrisation (the paper's Lemma 8): differences of rows keep the network, and lose the skew
//! and the location.

use super::Stable;
use crate::network::Pair;
use crate::numeric::summary::median;
use crate::prepare::canonical::mix;
use crate::prepare::tails::LogVariance;
use crate::{Error, Result};

/// Beyond this many times its column's scale, a value's powers could overflow.
const MOST_EXTREME: f64 = 1e50;

/// A symmetrised sample.
pub struct Differences {
    /// Each divided by its scale. The length is even, if need be by a last row of zeros.
    pub columns: Vec<Vec<f64>>,
    /// The median of each column's absolute differences, ties aside; 0 if all are ties.
    pub scales: Vec<f64>,
    /// The number of rows behind it.
    pub rows: usize,
}

impl Stable {
    /// Pairs of rows, each from one of the groups. Neighbours on a shuffled ring make two pairings,
    /// and a deleted row's neighbours then meet, so that no other row loses a difference.
    pub(super) fn pairs(&self, groups: &[&[f64]], seed: u64) -> Vec<Pair> {
        let (mut pairs, pairings) = (Vec::new(), self.settings.pairings);
        for weights in groups {
            for first in (0..pairings).step_by(2) {
                let ring = self.canonical.shuffle(weights, mix(seed).wrapping_add(first as u64));
                if first + 1 < pairings {
                    pairs.extend((0..ring.len()).map(|at| (ring[at], ring[(at + 1) % ring.len()])));
                } else {
                    pairs.extend(ring.chunks_exact(2).map(|pair| (pair[0], pair[1])));
                }
            }
        }
        pairs.retain(|(a, b)| a != b);
        pairs
    }

    pub(super) fn differences(&self, groups: &[&[f64]], seed: u64) -> Result<Differences> {
        let pairs = self.pairs(groups, seed);
        let rows = groups.iter().map(|weights| weights.iter().sum::<f64>() as usize).sum();
        let mut all = Differences { columns: Vec::new(), scales: Vec::new(), rows };
        let mut sizes = Vec::new();
        for (values, name) in self.columns.iter().zip(&self.settings.names) {
            let mut column: Vec<f64> = pairs.iter().map(|&(a, b)| values[a] - values[b]).collect();
            sizes.clear();
            sizes.extend(column.iter().map(|x| x.abs()).filter(|&size| size > 0.0));
            let scale = median(&mut sizes);
            if !sizes.iter().all(|size| size / scale < MOST_EXTREME) {
                let message = format!(
                    "\"{name}\" has a value more than 1e50 times its usual spread, which is too \
                     extreme to compute with. Correct or exclude that row, or take logarithms."
                );
                return Err(Error::input("too-extreme", message).about([name]));
            }
            column.iter_mut().filter(|_| scale > 0.0).for_each(|x| *x /= scale);
            column.resize(pairs.len().max(1).next_multiple_of(2), 0.0);
            all.columns.push(column);
            all.scales.push(scale);
        }
        Ok(all)
    }

    /// The pairs are those of the tail check, whatever the seed, so that the two agree.
    pub(super) fn log_variance(&self, groups: &[&[f64]]) -> LogVariance {
        let rings: Vec<_> = groups.iter().map(|rows| self.canonical.shuffle(rows, 0)).collect();
        LogVariance::new(&self.columns.iter().map(Vec::as_slice).collect::<Vec<_>>(), &rings)
    }
}
