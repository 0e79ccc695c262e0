//! What the ordinal model keeps of a fit.

use std::sync::Arc;

use super::outcome::Outcome;
use crate::network::Network;
use crate::prepare::Sample;

/// What a fit keeps. Lists are by node.
#[derive(Default)]
pub struct State {
    /// A refit keeps the classes and the neighbours that define the objective, so that a deleted
    /// row's influence is not drowned by a class or an edge that happens to flip.
    pub cuts: Vec<Vec<f64>>,
    pub neighbours: Vec<Vec<usize>>,
    /// The smallest λ at which no regression has a predictor.
    pub largest_penalty: f64,
    /// Each row's log-likelihood, summed over the regressions.
    pub row_terms: Vec<f64>,
    /// Zero for a node that is not regressed.
    pub classes: Vec<usize>,
    /// Every pair that was ever detected, with its signed count.
    pub counts: Option<Network>,
    /// The number of repeats, and the count that an edge exceeds.
    pub quota: (usize, usize),
    pub outcome: Option<Outcome>,
    /// The sample with its gaps filled. A refit keeps those values, so that only its rows differ.
    pub filled: Option<Arc<Sample>>,
}
