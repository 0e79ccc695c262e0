//! What the jackknife reports.

use serde::{Deserialize, Serialize};

/// The effect of deleting each row (Bar-Hen & Poggi 2016).
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Influence {
    /// Every row, in the order of the file.
    pub rows: Vec<RowInfluence>,
    /// Every person, the most influential first, where rows belong to people.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub people: Vec<PersonInfluence>,
    /// The edges' side of the result, for each network.
    pub networks: Vec<NetworkInfluence>,
}

/// The effect of deleting one row.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RowInfluence {
    /// The row's number; 1 is the first data row of the file.
    pub row: usize,
    /// Its identifier, where the table has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    /// Its group.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// The penalised likelihood with the row minus that without it. Negative for a row that
    /// the model fits badly.
    pub change: f64,
    /// The change over the root mean square of all changes.
    pub score: f64,
    /// Whether the score exceeds 1.96 in size, as it does for about 5% of ordinary rows.
    pub flagged: bool,
    /// The chance that any row of a clean sample is this influential.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub adjusted_p: Option<f64>,
    /// Whether that chance is at most 5%.
    pub flagged_adjusted: bool,
    /// True if the model was refitted; false if the change is a first-order approximation.
    pub exact: bool,
    /// The edges that appear without the row.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub gained: Vec<[String; 2]>,
    /// The edges that vanish without it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub lost: Vec<[String; 2]>,
}

/// The effect of deleting all of one person's rows.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PersonInfluence {
    /// Their value in the person column.
    pub person: String,
    /// Their group.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// The number of their rows.
    pub rows: usize,
    /// The penalised likelihood with them minus that without them.
    pub change: f64,
    /// The change over the root mean square of all people's changes.
    pub score: f64,
    /// Whether the score exceeds 1.96 in size.
    pub flagged: bool,
    /// The most that any edge's weight moves without them. Absent if the model was not refitted,
    /// and the change is then a first-order approximation.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub largest_shift: Option<f64>,
    /// The edges that appear without them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub gained: Vec<[String; 2]>,
    /// The edges that vanish without them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub lost: Vec<[String; 2]>,
}

/// How deletions change one network.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct NetworkInfluence {
    /// The network's group.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// The number of deletions that were refitted.
    pub deletions: usize,
    /// Every pair that is an edge, or becomes one under some deletion.
    pub edges: Vec<EdgeInfluence>,
    /// How many pairs have each value of J, from zero up.
    pub distribution: Vec<ChangeCount>,
    /// The search for a stable network.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stable: Option<StableNetwork>,
}

/// How deletions change one pair.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct EdgeInfluence {
    /// One end.
    pub from: String,
    /// The other end.
    pub to: String,
    /// Whether it is an edge in the full sample.
    pub present: bool,
    /// J: the number of deletions that add or remove it.
    pub changes: usize,
    /// Whether every deletion keeps it, which puts it in the Bolasso graph.
    pub bolasso: bool,
}

/// One cell of the distribution of J.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ChangeCount {
    /// The value of J.
    pub changes: usize,
    /// The number of pairs with that value.
    pub pairs: usize,
}

/// The networks left as the most influential row is removed again and again.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct StableNetwork {
    /// Step 0 is the full sample; each later step removes one more row.
    pub steps: Vec<RemovalStep>,
    /// The earliest step with the least instability.
    pub proposed: usize,
}

/// The network after one more removal.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RemovalStep {
    /// The row removed at this step; null at step 0.
    pub row: Option<usize>,
    /// Its identifier, where the table has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    /// The penalty's strength, chosen afresh at each step unless the Spec fixes it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lambda: Option<f64>,
    /// The mean number of edges that one further deletion changes.
    pub instability: f64,
    /// The network's edges.
    pub edges: Vec<StepEdge>,
}

/// An edge of one step's network.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct StepEdge {
    /// One end.
    pub from: String,
    /// The other end.
    pub to: String,
    /// Its weight.
    pub weight: f64,
}
