//! The checks' expert settings.

use serde::{Deserialize, Serialize};

/// Where the edges' p-values come from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum TestMethod {
    /// An unpenalised statistic with a robust standard error.
    #[default]
    Calibrated,
    /// The share of bootstrap draws on either side of zero, as in the skein library. It does
    /// not control the error rate.
    BootstrapSign,
}

/// How p-values are adjusted for the number of pairs.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Adjustment {
    /// Benjamini–Hochberg for `fdr`, Holm for `fwer`.
    #[default]
    Auto,
    /// Controls the false discovery rate under positive dependence.
    BenjaminiHochberg,
    /// Controls the false discovery rate under any dependence.
    BenjaminiYekutieli,
    /// Controls the family-wise error rate.
    Holm,
    /// Controls the family-wise error rate, with less power than Holm.
    Bonferroni,
    /// Benjamini–Hochberg over the estimated share of pairs without an edge, which gives more
    /// power in a dense network.
    Adaptive,
}

/// Expert settings of the checks.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct TrustOptions {
    /// Where the edges' p-values come from.
    pub test: TestMethod,
    /// Which revision of the calibrated test: 2, or 1 to repeat the p-values of the first release.
    pub test_revision: u32,
    /// A pair that is shown to be weaker than this is negligible. In the units of a weight.
    pub smallest_edge: f64,
    /// How the p-values are adjusted.
    pub adjustment: Adjustment,
    /// The coverage of every interval.
    pub confidence: f64,
    /// The share of half-samples that must select a stable edge.
    pub stability_threshold: f64,
    /// The expected number of false stable edges to allow.
    pub stability_false_edges: f64,
    /// The smallest λ in stability selection. By default, the smallest that meets the bound.
    pub stability_lambda_min: Option<f64>,
    /// The two groups to compare. By default, all of them.
    pub compare: Option<[String; 2]>,
    /// The column that names the same person in different groups, for a paired comparison. By default
    /// it is the study's person, or is looked for; `none` takes the groups as independent.
    pub pair_by: Option<String>,
    /// Which revision of the comparison: 2, or 1 to repeat the p-values of the first release, which
    /// permutes the rows of two groups as they are.
    pub comparison_revision: u32,
    /// Choose λ afresh for each deleted row, to see which edges change.
    pub influence_retune: bool,
    /// Refit at most this many distinct rows, those with the largest first-order influence.
    /// By default it depends on the cost of a refit.
    pub influence_refits: Option<usize>,
    /// The largest share of rows that the search for a stable network removes.
    pub removal_share: f64,
}

impl Default for TrustOptions {
    fn default() -> Self {
        Self {
            test: TestMethod::default(),
            test_revision: 2,
            smallest_edge: 0.1,
            adjustment: Adjustment::default(),
            confidence: 0.95,
            stability_threshold: 0.75,
            stability_false_edges: 1.0,
            stability_lambda_min: None,
            compare: None,
            pair_by: None,
            comparison_revision: 2,
            influence_retune: false,
            influence_refits: None,
            removal_share: 0.1,
        }
    }
}
