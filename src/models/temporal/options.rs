//! The temporal model's settings.

use serde::{Deserialize, Serialize};

use crate::prepare::study::USUAL_GAP;

/// Which straight lines in time are taken out of each variable.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Trend {
    /// None.
    Keep,
    /// One that all people share.
    Shared,
    /// Each person's own.
    Own,
}

/// Settings of the temporal model.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct TemporalOptions {
    /// Two rows are a pair if they are at most this many times the usual step apart.
    pub max_gap: f64,
    /// Which trends to remove. By default, those that are found.
    pub trend: Option<Trend>,
    /// In `multilevel`, take the weights from estimators that centring does not bias. By default this
    /// is done if the typical person has fewer than 20 pairs.
    pub unbiased: Option<bool>,
    /// In `graphical-var`, EBIC's γ.
    pub gamma: f64,
    /// In `graphical-var`, the number of values of each of the two penalties.
    pub lambda_count: usize,
    /// In `graphical-var`, the smallest of each, as a share of the one that leaves its layer empty.
    pub lambda_min_ratio: f64,
    /// In `graphical-var`, a fixed penalty on the contemporaneous network. By default it is `lambda`.
    pub contemporaneous_lambda: Option<f64>,
    /// In `cross-lagged`, tune by this many folds, to which the people go in turn. By default there
    /// are none, and generalised cross-validation does it.
    pub folds: Option<usize>,
}

impl Default for TemporalOptions {
    fn default() -> Self {
        Self {
            max_gap: USUAL_GAP,
            trend: None,
            unbiased: None,
            gamma: 0.5,
            lambda_count: 50,
            lambda_min_ratio: 0.05,
            contemporaneous_lambda: None,
            folds: None,
        }
    }
}

/// This model's fields in the Spec.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Own {
    pub temporal: TemporalOptions,
}

pub(crate) type Request = crate::models::Request<Own>;
