//! What preparation takes and gives.

use super::{Missing, PrepareOptions};
use crate::Note;
use crate::numeric::kernels::sum;
use crate::table::Kind;

/// The part of a table to analyse.
pub(crate) struct Selection<'a> {
    pub columns: Option<&'a [String]>,
    pub exclude: &'a [String],
    pub group: Option<&'a str>,
    pub missing: Missing,
    /// 1 is the first data row.
    pub exclude_rows: &'a [usize],
    pub options: &'a PrepareOptions,
}

/// The numbers that a model is fitted to.
#[derive(Debug, Clone, Default)]
pub(crate) struct Sample {
    /// The nodes in file order: at least two, and none constant or empty.
    pub variables: Vec<Variable>,
    /// The file row of each kept row; 1 is the first data row.
    pub rows: Vec<usize>,
    /// Each kept row's identifier, if the table has one.
    pub ids: Option<Vec<String>>,
    pub groups: Option<Groups>,
    /// Present when the file is a matrix. `rows` and all `values` are then empty.
    pub matrix: Option<GivenMatrix>,
    /// The columns selected before any was removed. Selecting them again gives the same sample.
    pub chosen: Vec<String>,
    /// The table's notes, then those of preparation.
    pub notes: Vec<Note>,
}

/// One node.
#[derive(Debug, Clone)]
pub(crate) struct Variable {
    pub name: String,
    /// Short and unique.
    pub label: String,
    /// The full question, where the file gives one.
    pub text: Option<String>,
    /// Continuous, count, ordinal or binary.
    pub kind: Kind,
    /// NaN is missing. Binary variables are 0 and 1, and answers in words count from 1.
    pub values: Vec<f64>,
}

/// The group of each kept row.
#[derive(Debug, Clone)]
pub(crate) struct Groups {
    pub column: String,
    /// Sorted: numbers by value, words by their characters.
    pub names: Vec<String>,
    pub of_row: Vec<usize>,
}

/// A correlation or covariance matrix given in place of observations.
#[derive(Debug, Clone)]
pub(crate) struct GivenMatrix {
    /// Square and symmetric, over the sample's variables.
    pub values: Vec<f64>,
    /// The number of observations behind it.
    pub rows: usize,
}

impl Variable {
    pub fn has_gaps(&self) -> bool {
        // Summing is the quickest way to look, though huge values can also give NaN.
        sum(&self.values).is_nan() && self.values.iter().any(|value| value.is_nan())
    }
}
