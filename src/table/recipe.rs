//! How another program gets a table's columns from its file, where that takes only plain steps.

use serde::{Deserialize, Serialize};

use super::column::Column;
use super::options::{DecimalMark, Delimiter, FileFormat, FileLayout};
use crate::Note;

/// The notes on a file, and on a column, that leave its cells as they stand or that a recipe covers.
const OF_FILES: &str = "title-lines encoding-guessed repeated-names unnamed-columns numeric-header maybe-transposed \
    unknown-scale rank-chosen";
const OF_COLUMNS: &str = "binary-coding answer-order declared-missing suspected-missing-code non-answers stray-text \
    merged-spellings ambiguous-decimal";

/// Delimited text with one row of names.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Recipe {
    /// The text encoding.
    pub encoding: String,
    /// What separates the cells.
    pub delimiter: Delimiter,
    /// The decimal mark.
    pub decimal: DecimalMark,
    /// Lines before the names.
    pub skip_rows: usize,
    /// The columns that are needed.
    pub columns: Vec<RecipeColumn>,
}

/// One column of a [`Recipe`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RecipeColumn {
    /// Its name in the Report, which may be tidier than the file's.
    pub name: String,
    /// Its position in the file, from 1.
    pub position: usize,
    /// Each spelling of an answer, with its number. Without any, the cells are numbers.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub answers: Vec<(String, f64)>,
}

fn are_among(notes: &[Note], codes: &str) -> bool {
    notes.iter().all(|note| codes.split(' ').any(|code| code == note.code))
}

/// Whether an uncompressed file is of the kind that a recipe describes.
pub(super) fn suits(layout: &FileLayout, notes: &[Note]) -> bool {
    layout.format == FileFormat::Text
        && layout.header_rows == 1
        && layout.delimiter != Some(Delimiter::Spaces)
        && layout
            .encoding
            .as_deref()
            .is_some_and(|name| name == "UTF-8" || name.starts_with("windows-125"))
        && !(layout.transposed || layout.matrix)
        && are_among(notes, OF_FILES)
}

pub(super) fn of<'a>(
    all: &[Column],
    layout: &FileLayout,
    names: impl Iterator<Item = &'a str>,
) -> Option<Recipe> {
    let mut wanted: std::collections::HashSet<&str> = names.collect();
    let column = |column: &Column| {
        let position =
            column.origin.position.filter(|_| are_among(&column.problems, OF_COLUMNS))?;
        let is_readable = !column.origin.has_odd_numbers || !column.origin.spellings.is_empty();
        is_readable.then(|| RecipeColumn {
            name: column.name.clone(),
            position: position + 1,
            answers: column.origin.spellings.clone(),
        })
    };
    let columns = all
        .iter()
        .filter(|column| wanted.remove(column.name.as_str()))
        .map(column)
        .collect::<Option<_>>()?;
    let FileLayout { encoding, delimiter, decimal, skip_rows, .. } = layout.clone();
    Some(Recipe {
        encoding: encoding?,
        delimiter: delimiter?,
        decimal: decimal?,
        skip_rows,
        columns,
    })
}
