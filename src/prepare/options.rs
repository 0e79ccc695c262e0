//! What the user can ask for between reading and fitting.

use serde::{Deserialize, Serialize};

/// Filters and transforms, applied in the order of the fields. The default changes nothing.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct PrepareOptions {
    /// Keep the rows that pass all of these.
    pub filters: Vec<RowFilter>,
    /// Keep the variables that are non-zero in at least this share of rows, from 0 to 1.
    pub prevalence: Option<f64>,
    /// Variables to turn into 0 and 1.
    pub splits: Vec<ColumnSplit>,
    /// A transform of the measurements and counts.
    pub transform: Option<ValueTransform>,
    /// Added before a logarithm. By default 1 if there are zeros among whole numbers, half the
    /// smallest positive value if there are zeros among fractions, and otherwise 0.
    pub pseudocount: Option<f64>,
    /// Keep this many variables, those with the largest variance.
    pub most_variable: Option<usize>,
    /// Keep copies of other columns, and totals beside their items.
    pub keep_redundant: bool,
    /// The endings of the columns of each occasion in a wide table, such as `_t1` and `_t2`. Each
    /// occasion is then a group, or a step of the temporal model, and a variable is named without its ending.
    pub waves: Vec<String>,
    /// Sets of variables that each become one: their mean, or for yes/no items, yes to any.
    pub merge: Vec<Vec<String>>,
}

/// A condition on one column. A row whose cell is missing never passes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct RowFilter {
    /// The column's name.
    pub column: String,
    /// How its cells are compared with the value.
    pub test: FilterTest,
    /// A number, or one of the column's answers.
    pub value: String,
}

impl RowFilter {
    /// Keeps the rows in which `column` passes `test` against `value`.
    pub fn new(column: impl Into<String>, test: FilterTest, value: impl Into<String>) -> Self {
        Self { column: column.into(), test, value: value.into() }
    }
}

/// The comparison in a [`RowFilter`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FilterTest {
    /// `=`
    Is,
    /// `!=`
    IsNot,
    /// `<`
    Below,
    /// `<=`
    AtMost,
    /// `>`
    Above,
    /// `>=`
    AtLeast,
}

/// Makes a variable binary: 1 from a value upwards, 0 below it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ColumnSplit {
    /// The column's name. Without one, every variable that has no split of its own and is not
    /// binary already.
    #[serde(default)]
    pub column: Option<String>,
    /// The lowest value that counts as 1. Answers in words are numbered from 1.
    pub at: f64,
}

impl ColumnSplit {
    /// Splits one column, or all that are not binary, at a value.
    pub fn new(column: Option<String>, at: f64) -> Self {
        Self { column, at }
    }
}

/// A transform of the variables' values.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ValueTransform {
    /// The natural logarithm of each measurement and count.
    Log,
    /// The centred log-ratio: each logarithm less the mean logarithm of its row.
    Clr,
    /// For log₂ intensities: centre each variable on its median, rank by variance, then raise 2
    /// to the centred value (Misra and Kuruoglu 2016, §3.2.1).
    Expression,
    /// Each measurement and count less its value in the row before, in the order of time.
    Difference,
    /// The same for logarithms, which makes returns of prices.
    LogReturn,
}

impl ValueTransform {
    /// Whether it needs the row before.
    pub(crate) fn is_change(self) -> bool {
        matches!(self, Self::Difference | Self::LogReturn)
    }
}

/// What to do with rows that have missing cells.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Missing {
    /// Use every row in which both variables of a pair were observed.
    #[default]
    Pairwise,
    /// Use complete rows only.
    Listwise,
    /// Estimate the correlations from all the observed cells, by maximum likelihood.
    Em,
    /// Fill each gap from a similar row, afresh in every draw. The binary, ordinal and mixed models do
    /// this unless `listwise` is asked for. Other models take it as `pairwise`.
    Impute,
}
