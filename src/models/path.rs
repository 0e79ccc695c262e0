//! The sequence of penalties that a model compares.

use serde::{Deserialize, Serialize};

use crate::network::Network;

/// How to choose the penalty's strength.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Select {
    /// The extended Bayesian information criterion.
    #[default]
    Ebic,
    /// The Bayesian information criterion.
    Bic,
    /// StARS: the densest graph that is stable under subsampling.
    Stars,
}

/// The values of λ that were compared, from the sparsest network to the densest.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PenaltyPath {
    /// What the scores are: EBIC, BIC, or the instability of StARS.
    pub criterion: Select,
    /// One point for each λ.
    pub points: Vec<PathPoint>,
    /// The position in `points` of the λ that was chosen.
    pub selected: usize,
    /// The network at each point, for the page's slider. Empty when they are too large.
    #[serde(skip)]
    pub(crate) networks: Vec<Network>,
}

/// One value of λ.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PathPoint {
    /// The penalty's strength.
    pub lambda: f64,
    /// The criterion's value.
    pub score: f64,
    /// The number of edges.
    pub edges: usize,
}

/// `count` values from `top` down to `top * ratio`, evenly spaced in the logarithm.
pub(crate) fn log_grid(top: f64, ratio: f64, count: usize) -> Vec<f64> {
    let step = libm::log(ratio) / (count.max(2) - 1) as f64;
    (0..count).map(|index| top * libm::exp(step * index as f64)).collect()
}
