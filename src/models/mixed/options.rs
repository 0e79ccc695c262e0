//! The mixed model's settings.

use serde::{Deserialize, Serialize};

/// Settings of the mixed model.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct MixedOptions {
    /// EBIC's γ. Larger values give sparser networks.
    pub gamma: f64,
    /// A category's levels with fewer rows than this are merged into one.
    pub merge_below: usize,
}

impl Default for MixedOptions {
    fn default() -> Self {
        Self { gamma: 0.25, merge_below: 0 }
    }
}

/// This model's fields in the Spec.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Own {
    pub mixed: MixedOptions,
}

pub(crate) type Request = crate::models::Request<Own>;
