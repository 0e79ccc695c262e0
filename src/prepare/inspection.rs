//! What was understood of a table, for `edgewise inspect` and the Data step.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::TailCheck;
use crate::Note;
use crate::table::{FileLayout, Kind};

/// What was understood of a table.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Inspection {
    /// The number of data rows.
    pub rows: usize,
    /// Every column, in file order.
    pub columns: Vec<ColumnSummary>,
    /// What was decided or repaired, and what deserves a look.
    pub notes: Vec<Note>,
    /// The first rows as they were read, a string for each column. Missing cells are empty.
    pub preview: Vec<Vec<String>>,
    /// The columns that can divide the rows into groups.
    pub groups: Vec<String>,
    /// The endings of the names, if the table has a set of columns for each occasion.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub waves: Vec<String>,
    /// The file's format and dialect.
    pub layout: FileLayout,
    /// How heavy the tails are, if at least half of the variables are measurements or counts.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tails: Option<TailCheck>,
}

/// What was understood of one column.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ColumnSummary {
    /// The unique name by which settings refer to it.
    pub name: String,
    /// A short, unique label.
    pub label: String,
    /// The full question, where the file gives one.
    pub text: Option<String>,
    /// What else is known of it, such as its scale or its phylum.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, string>", optional))]
    pub attributes: BTreeMap<String, String>,
    /// What it holds.
    pub kind: Kind,
    /// Whether it becomes a node by default.
    pub used: bool,
    /// Whether it can be a node when it is asked for.
    pub usable: bool,
    /// The number of missing cells.
    pub missing: usize,
    /// The mean of its numbers. Ordered words count from 1, and yes and no as 1 and 0.
    pub mean: Option<f64>,
    /// The smallest of its numbers.
    pub min: Option<f64>,
    /// The largest of its numbers.
    pub max: Option<f64>,
    /// Its levels in order, if it has few.
    pub levels: Vec<String>,
    /// The rows at each level, or else in equal bins from `min` to `max`.
    pub histogram: Vec<usize>,
    /// Values that look like codes for a missing answer, such as `99`.
    pub suspected_codes: Vec<String>,
    /// What is wrong with it, or why it is left out.
    pub problems: Vec<Note>,
}
