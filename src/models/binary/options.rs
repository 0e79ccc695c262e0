//! The binary model's settings.

use serde::{Deserialize, Serialize};

/// Expert settings of the binary model.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct BinaryOptions {
    /// EBIC's γ. Larger values give sparser networks.
    pub gamma: f64,
    /// The number of values of λ to compare: by default 100 for EBIC and 50 for BIC.
    pub lambda_count: Option<usize>,
    /// The smallest λ, as a share of the smallest one that gives no edge. By default 0.001 for
    /// BIC; for EBIC 0.0001, or 0.01 with fewer rows than predictors.
    pub lambda_min_ratio: Option<f64>,
    /// Try every λ, even once the criterion is far above its minimum.
    pub whole_path: bool,
    /// In `seplogit`, penalise each coefficient in proportion to its predictor's standard
    /// deviation.
    pub standardize: bool,
    /// In `pseudo`, halve the pseudo-likelihood in the criterion, since it counts each pair twice.
    pub halve: bool,
    /// Estimate odds ratios on these pairs of nodes, and select nothing.
    pub edges: Option<Vec<[String; 2]>>,
    /// Refit the chosen graph by the exact likelihood and by each approximation to it.
    pub likelihoods: bool,
}

impl Default for BinaryOptions {
    fn default() -> Self {
        Self {
            gamma: 0.25,
            lambda_count: None,
            lambda_min_ratio: None,
            whole_path: false,
            standardize: true,
            halve: true,
            edges: None,
            likelihoods: false,
        }
    }
}

/// This model's fields in the Spec.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Own {
    pub binary: BinaryOptions,
}

pub(crate) type Request = crate::models::Request<Own>;
