//! What a model reads of a finished Report, and what it says of it.

use super::{Layer, Record, ResultTable};
use crate::Note;
use crate::prepare::Missing;

/// The parts of a Report that belong to no model.
pub struct Overview<'a> {
    pub networks: Vec<NetworkOverview>,
    pub missing: Missing,
    /// Whether pairs of columns were seen in different rows.
    pub has_gaps: bool,
    /// Whether the study is more than independent rows, and whether it takes anything out of them.
    pub is_designed: bool,
    pub adjusts: bool,
    pub seed: u32,
    pub notes: &'a [Note],
    pub nodes: Vec<&'a str>,
}

pub struct NetworkOverview {
    pub sample_size: f64,
    pub lambda: Option<f64>,
    pub coupling_lambda: Option<f64>,
}

/// A model's own results, as files and as lines for a terminal.
#[derive(Default)]
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the command prints lines"))]
pub struct Account {
    pub tables: Vec<ResultTable>,
    pub edges: Vec<EdgeDetail>,
    /// Lines before the networks.
    pub opening: Vec<String>,
    /// Lines under each network's edges.
    pub under_networks: Vec<Vec<String>>,
    /// Lines after the networks.
    pub closing: Vec<String>,
    /// What every export must say of its edges.
    pub caveat: Option<&'static str>,
    /// R code that makes the same `network` from a frame called `data`, where a package can.
    pub script: Option<Vec<String>>,
}

/// What a model adds to one pair's row in a list of edges.
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the command prints lines"))]
pub struct EdgeDetail {
    pub group: Option<String>,
    pub from: String,
    pub to: String,
    /// The same columns for every pair.
    pub cells: Record,
    /// The same in a few words.
    pub remark: String,
}

/// The words that place a result in its group, if it has one.
pub fn in_group(group: &Option<String>) -> String {
    group.as_ref().map_or(String::new(), |group| format!(" in group {group}"))
}

/// The same for its layer.
pub fn in_layer(layer: Option<Layer>) -> String {
    layer.map_or(String::new(), |layer| format!(" ({})", layer.name()))
}
