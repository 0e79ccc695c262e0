//! The settings that several models share.

use serde::{Deserialize, Serialize};

/// How a model is estimated. Each method belongs to one model.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Binary: a lasso logistic regression of each node on the others.
    Seplogit,
    /// Binary: the graphical lasso on the correlations.
    Gausscor,
    /// Binary: the graphical lasso on the covariances of the variables coded ±1.
    Gausscov,
    /// Binary: the same, with 1/3 added to the diagonal.
    GausscovThird,
    /// Binary: all the logistic regressions at once, with one coefficient for each pair.
    Pseudo,
    /// Ordinal: keep the predictors that enter the lasso path early, and before permuted copies.
    Knockoffs,
    /// Ordinal: keep the predictors that the lasso selects in most bootstrap samples.
    StabilitySelection,
    /// Heavy-tailed: StabLe, with moves of one variable to any place in the ordering.
    Insertion,
    /// Heavy-tailed: StabLe's search as published, by swaps of neighbours alone.
    Swaps,
    /// Heavy-tailed: the search of `insertion` with least squares, as a baseline.
    LeastSquares,
    /// Temporal: the two-step multilevel vector autoregression, for many people with many occasions.
    Multilevel,
    /// Temporal: the graphical vector autoregression, for one series or a few.
    GraphicalVar,
    /// Temporal: a lasso of each variable on the wave before, for a panel.
    CrossLagged,
}

/// When two nodes' separate regressions make an edge.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Rule {
    /// Each selects the other.
    #[default]
    And,
    /// Either selects the other.
    Or,
}
