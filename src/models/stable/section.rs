//! The section of the Report that only the heavy-tailed model has.

use serde::{Deserialize, Serialize};

use super::options::Own;
use crate::prepare::TailCheck;

/// What the heavy-tailed model found besides its arcs.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct StableResults {
    /// One for each network.
    pub networks: Vec<StableNetworkFit>,
    /// How each group differs from the others, if that was asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sgex: Option<Vec<SgexGroup>>,
    /// The comparison with least squares, if that was asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cross_validation: Option<CrossValidation>,
}

/// The noise of one network.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct StableNetworkFit {
    /// The network's group, or null for all rows.
    pub group: Option<String>,
    /// The characteristic exponent in use: the estimate, unless it was given.
    pub alpha: f64,
    /// The p of the ℓp regressions.
    pub power: f64,
    /// The estimate of α from this network's rows.
    pub tails: TailCheck,
    /// The minimum dispersion score, less that of the empty graph. Larger is better.
    pub score: f64,
    /// In the order of the nodes.
    pub nodes: Vec<NodeNoise>,
    /// In the order of the edges. Empty in the first Reports.
    #[serde(default)]
    pub arcs: Vec<ArcFirmness>,
}

/// How clearly the data favour one arc as it points.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ArcFirmness {
    /// Its tail.
    pub from: String,
    /// Its head.
    pub to: String,
    /// By how much the score prefers it both to no arc and to its reverse, in prices of an arc.
    pub margin: f64,
    /// Whether that margin is at least 3, and its direction can be told at all.
    pub firm: bool,
}

/// The α-stable distribution of what a node's parents leave unexplained, in Nolan's S1 form.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct NodeNoise {
    /// The node's name.
    pub node: String,
    /// γ: the scale to the power α.
    pub dispersion: f64,
    /// The width, in the node's own units.
    pub scale: f64,
    /// β, from −1 to 1. Null from α = 1.95 up, where it has almost no effect.
    pub skew: Option<f64>,
    /// θ = arctan(β tan(πα/2)), from the share of residuals above the location.
    pub theta: f64,
    /// μ. With a skew it runs off to infinity as α nears 1, and `median` is the better summary.
    pub location: f64,
    /// The median.
    pub median: f64,
}

/// One group, set against a network that was learnt from all the others.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SgexGroup {
    /// The group that was left out.
    pub group: String,
    /// The characteristic exponent of the others.
    pub alpha: f64,
    /// In the order of the nodes.
    pub variables: Vec<SgexChange>,
}

/// How a variable's noise differs in one group.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SgexChange {
    /// The node's name.
    pub node: String,
    /// ΔLD: the logarithm of its scale in the group over that in the others. Null if the noise
    /// is constant in either.
    pub delta: Option<f64>,
    /// A rough standard error of `delta`, which takes the network as known.
    pub error: Option<f64>,
    /// Its median in the group less that in the others, over the others' scale.
    pub shift: Option<f64>,
}

/// How well StabLe and least squares predict rows that they have not seen.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CrossValidation {
    /// The number of folds.
    pub folds: usize,
    /// One for each order of moment, from the lowest up.
    pub points: Vec<ValidationPoint>,
    /// The position in `points` of the order that `stable.moment` sets.
    pub selected: usize,
}

/// Log fractional lower-order moments (LFLOM) of the held-out residuals, less those of the empty
/// graph and averaged over the folds. Lower is better.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ValidationPoint {
    /// The order of the moments, p.
    pub power: f64,
    /// With StabLe's network.
    pub stable: f64,
    /// With the network of least squares.
    pub least_squares: f64,
    /// The standard error of their difference, over the folds.
    pub error: f64,
}

#[derive(Clone, Serialize)]
pub(crate) struct Section {
    pub stable: Option<StableResults>,
}

pub(crate) type Finished<'a> = crate::models::Finished<'a, Own, Section>;
