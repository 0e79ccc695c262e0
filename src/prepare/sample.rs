//! What preparation takes and gives.

use std::collections::BTreeMap;

use super::closure::Closure;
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
    /// Whether the variables are parts of a whole, unless that is an open question.
    pub composition: Option<bool>,
    pub needs: Needs,
}

/// What a model asks of preparation, beyond ordered values in rows.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Needs {
    /// Which row follows which, with nothing taken out of them.
    pub lags: bool,
    /// Unordered categories as variables.
    pub categories: bool,
}

impl Needs {
    pub const PLAIN: Self = Self { lags: false, categories: false };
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
    pub missing: Missing,
    /// A variable whose gaps depend on another's values, and that other.
    pub dependent_gaps: Option<[String; 2]>,
    /// Whether the variables are the centred log-ratios of parts, to be analysed as such.
    pub composition: bool,
    /// The signs of a composition that is not analysed as one.
    pub closure: Option<Closure>,
    /// Each group's matrix, where the files hold no rows. `rows` and all `values` are then empty, and a
    /// group's weights have a one at its place.
    pub matrices: Vec<GivenMatrix>,
    /// The columns selected before any was removed. Selecting them again gives the same sample.
    pub chosen: Vec<String>,
    /// The names of each category's levels from 1, and each yes/no variable's from 0, where categories are variables.
    pub levels: BTreeMap<String, Vec<String>>,
    /// The categories that were left out, and could be variables.
    pub spare_categories: Vec<String>,
    /// Whether the columns are, or could be, the same variables in several waves.
    pub has_waves: bool,
    /// The sets of variables that were asked to be merged.
    pub merged: Vec<Vec<String>>,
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
    /// Continuous, count, ordinal or binary, or a category if the model takes those.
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

    pub fn is_matrix(&self) -> bool {
        !self.matrices.is_empty()
    }

    /// The matrix of the group with these weights.
    pub fn matrix(&self, weights: &[f64]) -> Option<&GivenMatrix> {
        self.matrices.get(
            weights.iter().take(self.matrices.len()).position(|&weight| weight > 0.0).unwrap_or(0),
        )
    }

    /// The number of rows, or of those behind the matrices.
    pub fn size(&self) -> usize {
        self.rows.len() + self.matrices.iter().map(|matrix| matrix.rows).sum::<usize>()
    }

    pub fn has_gaps(&self) -> bool {
        self.variables.iter().any(Variable::has_gaps)
    }

    /// The same rows and study, with other variables.
    pub fn with_variables(&self, variables: Vec<Variable>) -> Self {
        let Self { rows, groups, study, missing, dependent_gaps, composition, .. } = self;
        let (rows, groups, study, dependent_gaps) =
            (rows.clone(), groups.clone(), study.clone(), dependent_gaps.clone());
        Self {
            variables,
            rows,
            groups,
            study,
            missing: *missing,
            dependent_gaps,
            composition: *composition,
            levels: self.levels.clone(),
            ..Self::default()
        }
    }

    /// The number of rows in the smallest group.
    pub fn smallest_group(&self) -> usize {
        let Some(groups) = &self.groups else { return self.rows.len() };
        let size = |group: usize| groups.of_row.iter().filter(|&&own| own == group).count();
        (0..groups.names.len()).map(size).min().unwrap_or(0)
    }

    /// An upper estimate of the memory that it takes.
    pub fn bytes(&self) -> usize {
        let matrix = self.matrices.iter().map(|matrix| matrix.values.capacity()).sum::<usize>();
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
