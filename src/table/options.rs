//! What the user can say about a file. Whatever is left unsaid is worked out from its content.

use serde::{Deserialize, Serialize};

/// How to read a file. The default works everything out from the content.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The table among several files, by name.
    pub file: Option<String>,
    /// The files among them that hold more columns for the same rows. By default they are looked for.
    pub join: Option<Vec<String>>,
    /// The files among them that describe the columns. By default they are looked for.
    pub codebook: Option<Vec<String>>,
    /// The sheet of a workbook or the table of an R or SAS file, by name or by position from 1.
    pub sheet: Option<String>,
    /// Whether to leave out a sheet's hidden rows and columns.
    pub skip_hidden: bool,
    /// The text encoding, by any of its usual labels, such as `windows-1251`.
    pub encoding: Option<String>,
    /// What separates the cells of a row.
    pub delimiter: Option<Delimiter>,
    /// The decimal mark. The other mark then separates thousands.
    pub decimal: Option<DecimalMark>,
    /// How many lines come before the header.
    pub skip_rows: Option<usize>,
    /// How many rows the header has; 0 for none.
    pub header_rows: Option<usize>,
    /// Whether the file holds variables in rows and observations in columns.
    pub transpose: Option<bool>,
    /// Whether the file is a correlation or covariance matrix.
    pub matrix: Option<bool>,
    /// The number of observations behind a correlation or covariance matrix.
    pub sample_size: Option<usize>,
    /// The same for each of several matrices, in the order of their files.
    pub sample_sizes: Vec<usize>,
    /// The rank to analyse in a table that has taxa of several ranks. By default, species or the
    /// lowest above it.
    pub rank: Option<String>,
    /// Scales in words, each from lowest to highest. One orders every column that holds its answers.
    pub scales: Vec<Vec<String>>,
    /// Values that mean "missing" in every column, such as `-999`.
    pub missing_codes: Vec<String>,
    /// Settings for single columns.
    pub columns: Vec<ColumnOptions>,
}

/// How to read one column.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ColumnOptions {
    /// The column's name.
    pub name: String,
    /// Its kind, in place of the inferred one.
    pub kind: Option<Kind>,
    /// Its answers from lowest to highest. Any other answer is missing.
    pub levels: Vec<String>,
    /// Values that mean "missing" in this column.
    pub missing_codes: Vec<String>,
}

impl ColumnOptions {
    /// Settings that change nothing yet for the named column.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }
}

/// What a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// Measurements.
    Continuous,
    /// Whole numbers of things, from zero.
    Count,
    /// A few ordered levels, as numbers or words.
    Ordinal,
    /// Two levels, such as yes and no.
    Binary,
    /// Levels with no order. Offered as groups.
    Category,
    /// Names or numbers of rows.
    Identifier,
    /// Dates or times.
    Date,
    /// Free text.
    Text,
}

impl Kind {
    /// Whether columns of this kind are nodes by default.
    pub(crate) fn is_variable(self) -> bool {
        matches!(self, Self::Continuous | Self::Count | Self::Ordinal | Self::Binary)
    }
}

/// What separates the cells of a row of text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Delimiter {
    /// `,`
    Comma,
    /// `;`
    Semicolon,
    /// A tab.
    Tab,
    /// `|`
    Pipe,
    /// Any run of spaces or tabs.
    Spaces,
}

/// The mark between a number's whole part and its fraction.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// The kind of file, judged by its content.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FileFormat {
    /// Delimited text.
    #[default]
    Text,
    /// An Excel or OpenDocument workbook.
    Workbook,
    /// An SPSS system file.
    Spss,
    /// A Stata data set.
    Stata,
    /// A SAS data set or transport file.
    Sas,
    /// An R object or workspace.
    R,
    /// A jamovi or JASP file.
    Jamovi,
    /// A Parquet file.
    Parquet,
}

/// One of several files that were read together.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct FilePart {
    /// The file's name.
    pub name: String,
    /// What it was used for.
    pub role: FileRole,
}

/// What one of several files is used for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FileRole {
    /// It holds the rows, or one group's matrix.
    Table,
    /// It adds columns.
    Joined,
    /// It describes the columns.
    Codebook,
    /// It is not used.
    Unused,
}

/// How a file was understood.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct FileLayout {
    /// The kind of file.
    pub format: FileFormat,
    /// The files, where there are several.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub files: Vec<FilePart>,
    /// The program that wrote the file, where that can be told.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// The sheets of a workbook, or the tables of an R or SAS file.
    pub sheets: Vec<String>,
    /// The sheet that was read.
    pub sheet: Option<String>,
    /// The text encoding.
    pub encoding: Option<String>,
    /// What separates the cells of a text file.
    pub delimiter: Option<Delimiter>,
    /// The decimal mark of a text file.
    pub decimal: Option<DecimalMark>,
    /// Lines before the header.
    pub skip_rows: usize,
    /// Rows of the header.
    pub header_rows: usize,
    /// Whether the file's rows became the columns.
    pub transposed: bool,
    /// Whether the file is a correlation or covariance matrix.
    pub matrix: bool,
}
