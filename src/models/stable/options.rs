//! The heavy-tailed model's settings.

use serde::{Deserialize, Serialize};

/// Settings of the heavy-tailed model.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct StableOptions {
    /// Leave out each group in turn, and measure how each variable's noise differs in it (SGEX).
    pub sgex: bool,
    /// Compare with least squares and the empty graph in this many folds; 0 for none.
    pub cross_validation: usize,
    /// The most parents that a node may have. By default 8, or one for each 20 rows if that is
    /// fewer, but at least 2.
    pub max_parents: Option<usize>,
    /// Arcs that the network must have, each as its cause and its effect.
    pub required_arcs: Vec<[String; 2]>,
    /// Arcs that it must not have. The reverse of a forbidden arc is allowed.
    pub forbidden_arcs: Vec<[String; 2]>,
    /// Give each weight in units of its two ends' scales, in place of the regression coefficient.
    pub standardize: bool,
    /// The characteristic exponent, if it is known. By default it is estimated.
    pub alpha: Option<f64>,
    /// The p of the ℓp regressions. By default α/1.01, and in `insertion` at most the larger of
    /// (1 + α)/2 and 3α − 4.
    pub power: Option<f64>,
    /// The order of the moments in SGEX and cross-validation, as a share of α. By default 0.25.
    /// From 0.5 up they have infinite variance.
    pub moment: Option<f64>,
    /// Adds γ log(variables − 1) to the price of an arc, as EBIC does. By default 0.25, or 0 in
    /// `swaps`.
    pub gamma: Option<f64>,
    /// The number of random orderings to start from. By default 10, or 4 above 50 variables
    /// unless the method is `swaps`.
    pub restarts: Option<usize>,
    /// How many other rows each row is subtracted from. By default 4, or 2 above 2,500 rows.
    pub pairings: Option<usize>,
    /// Fit every candidate parent, even those that one cheap step shows to promise too little.
    pub exhaustive: bool,
    /// Which scores are remembered. It changes the time taken, and never the result.
    pub cache: ScoreCache,
}

/// Which scores the search remembers. The slower choices are baselines for benchmarks.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ScoreCache {
    /// Every regression, across moves and restarts.
    #[default]
    Full,
    /// Only each node's score in the current ordering, so a swap scores two nodes afresh.
    Ordering,
    /// None: a swap scores every node afresh, as the paper's Algorithm 4 is written.
    Off,
}

/// This model's fields in the Spec.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Own {
    pub stable: StableOptions,
}

pub(crate) type Request = crate::models::Request<Own>;
