//! What the heavy-tailed model keeps of a fit.

use super::noise::Noise;
use crate::network::Pair;
use crate::prepare::TailCheck;

/// Each node's parents and their coefficients, in the units of the data.
pub type Parents = Vec<Vec<(usize, f64)>>;

/// What a refit keeps, and what the Report describes. Nodes are in their canonical order.
pub struct State {
    pub alpha: f64,
    pub power: f64,
    pub price: f64,
    pub order: Vec<usize>,
    pub parents: Parents,
    /// The most that any node's parents lower its log norm.
    pub largest_gain: f64,
    /// Only in an estimate.
    pub details: Option<Details>,
}

/// What only the estimate has.
pub struct Details {
    pub tails: TailCheck,
    /// In the order of the sample's variables.
    pub noise: Vec<Noise>,
    /// The minimum dispersion score, less that of the empty graph.
    pub score: f64,
    /// Each arc, in the order of the sample's variables, and how firm it is.
    pub margins: Vec<(Pair, f64)>,
}
