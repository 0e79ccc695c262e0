//! The ordinal model's settings.

use serde::{Deserialize, Serialize};

/// Expert settings of the ordinal model.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct OrdinalOptions {
    /// How often the selection is repeated: by default 80 draws of the knockoffs for a network, and
    /// 100 bootstrap samples in stability selection. One outcome gets one draw of the knockoffs.
    pub repeats: Option<usize>,
    /// An edge is kept if more draws of the knockoffs than this detect it: by default 57 of 80, and
    /// the same share of any other number.
    pub more_than: Option<usize>,
    /// How the knockoff statistics are cut.
    pub change_point: ChangePoint,
    /// Move the cut, where need be, to keep every predictor that entered before any knockoff won. By
    /// default true for one outcome, and false in a network. The paper's rule is without it.
    pub keep_early: Option<bool>,
    /// Your own cut. For knockoffs, the largest statistic to keep. For stability selection, the
    /// smallest selection frequency to keep, by default 0.75 for one outcome and 0.95 in a network.
    pub threshold: Option<f64>,
    /// A fixed bound τ on the sum of the absolute standardised coefficients, in place of a selection.
    pub tau: Option<f64>,
    /// The spacing of the values of τ, which start at 0.1: by default 0.2 for knockoffs and 0.3 for
    /// stability selection.
    pub tau_step: Option<f64>,
    /// The largest τ: by default 10.1 for knockoffs and 3.7 for stability selection.
    pub tau_max: Option<f64>,
    /// The most classes that a count or a measurement is cut into.
    pub max_classes: usize,
    /// The algorithm that fits each regression.
    pub solver: Solver,
    /// Whether a network's knockoffs race on the exact path, and not on a linearised one that is many
    /// times quicker. By default true below 20 variables. It is always true with covariates or for one outcome.
    pub exact: Option<bool>,
}

impl Default for OrdinalOptions {
    fn default() -> Self {
        Self {
            repeats: None,
            more_than: None,
            change_point: ChangePoint::default(),
            keep_early: None,
            threshold: None,
            tau: None,
            tau_step: None,
            tau_max: None,
            max_classes: 11,
            solver: Solver::default(),
            exact: None,
        }
    }
}

impl OrdinalOptions {
    /// The selection frequency that stability selection asks for. A network has many more chances
    /// to select noise than one regression.
    pub(crate) fn least_frequency(&self, of_outcome: bool) -> f64 {
        self.threshold.unwrap_or(if of_outcome { 0.75 } else { 0.95 })
    }
}

/// How the break in the sorted knockoff statistics is found.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ChangePoint {
    /// The smaller of the two methods' thresholds.
    #[default]
    Minimum,
    /// Least-squares segmentation of the sorted gaps (Auger and Lawrence 1989).
    Segmentation,
    /// The extreme of the sorted gaps' cumulative sum.
    Cusum,
}

/// The algorithm that fits a lasso cumulative-logit regression. Both give the same answer.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Solver {
    /// Proximal Newton steps.
    #[default]
    Newton,
    /// Pairwise Frank–Wolfe steps on the constrained form, which are much slower.
    FrankWolfe,
}

/// This model's fields in the Spec.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Own {
    pub outcome: Option<String>,
    pub ordinal: OrdinalOptions,
}

pub(crate) type Request = crate::models::Request<Own>;
