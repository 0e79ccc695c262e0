//! What the edge tests report.

use serde::{Deserialize, Serialize};

use crate::trust::{Adjustment, TestMethod};
use crate::writing::Layer;

/// A test of every pair, adjusted as one family across all groups. Each layer is a family of its own.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct EdgeTests {
    /// Where the p-values come from.
    pub method: TestMethod,
    /// How they were adjusted.
    pub adjustment: Adjustment,
    /// The error rate that was asked for.
    pub level: f64,
    /// The number of hypotheses in the family.
    pub family: usize,
    /// The codes of the notes that put that rate in doubt. Empty when it stands.
    #[serde(default)]
    pub doubts: Vec<String>,
    /// The result in one plain sentence.
    pub summary: String,
    /// What was tested, in a sentence.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tested: Option<String>,
    /// What can be said of the other pairs. Absent without intervals, or under a doubt.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub absence: Option<Absence>,
    /// Every pair. Past 200,000 pairs, only the edges and the significant pairs.
    pub edges: Vec<EdgeTest>,
}

/// The pairs that are not confirmed: each is shown to be negligible, or is undecided.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Absence {
    /// The size below which an edge does not matter.
    pub size: f64,
    /// The number of pairs that are shown to be weaker, at the same error rate as the tests.
    pub negligible: usize,
    /// The number that are neither that nor confirmed.
    pub undecided: usize,
    /// The size of an edge that a typical pair's test confirms four times in five.
    pub detectable: f64,
    /// About how many rows in all would settle most undecided pairs. Null if more rows would not.
    pub rows_needed: Option<usize>,
    /// All of it in plain words.
    pub summary: String,
}

/// The test of one pair. A pair can be significant without being in the penalised network.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct EdgeTest {
    /// One end.
    pub from: String,
    /// The other end.
    pub to: String,
    /// The network's group.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// Its layer, in the temporal model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layer: Option<Layer>,
    /// The two-sided p-value.
    pub p: f64,
    /// The adjusted p-value.
    pub adjusted_p: f64,
    /// Whether the adjusted p-value is at most the level.
    pub significant: bool,
    /// Whether it is instead shown to be weaker than `absence.size`. Otherwise it is undecided.
    #[serde(default)]
    pub negligible: bool,
    /// The unpenalised estimate that was tested.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub estimate: Option<f64>,
    /// The lower end of its confidence interval, not adjusted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub low: Option<f64>,
    /// The upper end.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub high: Option<f64>,
}
