//! What preparation takes and gives.

use super::study::{Roles, Study};
use super::{Missing, PrepareOptions};
use crate::Note;
use crate::numeric::kernels::sum;
use crate::table::Kind;

/// The part of a table to analyse.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Selection<'a> {
    pub columns: Option<&'a [String]>,
    pub exclude: &'a [String],
    pub group: Option<&'a str>,
    pub missing: Missing,
    /// 1 is the first data row.
    pub exclude_rows: &'a [usize],
    pub options: &'a PrepareOptions,
    pub roles: &'a Roles,
}

/// The numbers that a model is fitted to.
#[derive(Debug, Clone, Default)]
pub(crate) struct Sample {
    /// The nodes in file order: at least two, and none constant or empty.
    pub variables: Vec<Variable>,
    /// The file row of each kept row, in the study's order; 1 is the first data row.
    pub rows: Vec<usize>,
    /// Each kept row's identifier, if the table has one.
    pub ids: Option<Vec<String>>,
    pub groups: Option<Groups>,
    pub study: Study,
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

impl Sample {
    pub fn name(&self, node: usize) -> String {
        self.variables[node].name.clone()
    }

    /// The name of a group, unless all the rows form one.
    pub fn group(&self, group: usize) -> Option<String> {
        self.groups.as_ref().map(|groups| groups.names[group].clone())
    }

    pub fn has_gaps(&self) -> bool {
        self.variables.iter().any(Variable::has_gaps)
    }

    /// An upper estimate of the memory that it takes.
    pub fn bytes(&self) -> usize {
        let matrix = self.matrix.as_ref().map_or(0, |matrix| matrix.values.capacity());
        let cells: usize = self.variables.iter().map(|one| one.values.capacity() + 64).sum();
        let ids = self.ids.iter().flatten().map(|id| id.capacity() + 40).sum::<usize>();
        8 * (cells + matrix + 4 * self.rows.len())
            + ids
            + self.study.bytes(self.rows.len())
            + 1024 * self.notes.len()
    }
}

impl Variable {
    pub fn has_gaps(&self) -> bool {
        // Summing is the quickest way to look, though huge values can also give NaN.
        sum(&self.values).is_nan() && self.values.iter().any(|value| value.is_nan())
    }
}
