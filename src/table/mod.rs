//! From the bytes of a file to typed columns.
//!
//! Every format is first read into a grid of numbers and words. Transposing, the search for a
//! matrix and the kinds of the columns then work on that grid alone.

mod cells;
mod column;
pub(crate) mod dates;
mod formats;
mod grid;
mod layout;
pub(crate) mod limits;
mod number;
mod options;
mod sources;
mod typing;
mod vocabulary;

pub(crate) use cells::{Cell, Words, show_number};
pub(crate) use column::Column;
pub(crate) use layout::names::{gather, quoted};
use layout::{matrix, names, transpose};
pub(crate) use number::parse_either as parse_number;
pub use options::{
    ColumnOptions, DecimalMark, Delimiter, FileFormat, FileLayout, Kind, ReadOptions,
};
use sha2::{Digest, Sha256};
use typing::columns;
pub(crate) use typing::columns::coding_note;
pub(crate) use typing::overrides::unknown_column;
pub(crate) use vocabulary::{among, squeezed};

use crate::{Error, Note, Result};

/// A file's typed columns.
#[derive(Debug)]
pub struct Table {
    pub(crate) columns: Vec<Column>,
    pub(crate) words: Words,
    pub(crate) layout: FileLayout,
    rows: usize,
    sha256: String,
    options: ReadOptions,
    notes: Vec<Note>,
}

impl Table {
    /// The number of data rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The SHA-256 digest of the file, in hexadecimal.
    pub fn sha256(&self) -> &str {
        &self.sha256
    }

    /// The options that give this table and these notes from the same file.
    pub fn options(&self) -> &ReadOptions {
        &self.options
    }

    /// A row as text, a string for each column. 1 is the first data row; past the last is nothing.
    pub(crate) fn row(&self, number: usize) -> Vec<String> {
        let columns = self.columns.iter().filter(|_| (1..=self.rows).contains(&number));
        columns.map(|column| column.show(column.cells.get(number - 1), &self.words)).collect()
    }

    /// The notes on the file as a whole. Those on single columns are with the columns.
    pub(crate) fn notes(&self) -> &[Note] {
        &self.notes
    }
}

/// Reads delimited text, a workbook or an SPSS file, compressed or not, going by its content.
///
/// ```
/// use edgewise::table::{ReadOptions, read};
///
/// let table = read(b"height;weight\n1,82;80,5\n1,64;61\n", &ReadOptions::default())?;
/// assert_eq!(table.rows(), 2);
/// # Ok::<(), edgewise::Error>(())
/// ```
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Table> {
    let (mut layout, mut notes) = (FileLayout::default(), Vec::new());
    let mut grid = formats::read(bytes, options, &mut layout, &mut notes)?;
    if grid.rows() == 0 {
        let message = "The file has a header but no rows of data. Check that the export finished.";
        return Err(Error::input("no-rows", message));
    }
    let matrix = matrix::complete(&mut grid, options.matrix)?;
    layout.matrix = matrix.is_some();
    layout.transposed =
        !layout.matrix && transpose::apply(&mut grid, options.transpose, &mut notes)?;
    names::make_unique(&mut grid.columns, layout.header_rows > 0, &mut notes);
    grid.words.seal();

    let rows = grid.rows();
    let (columns, words) = if let Some(correlations) = matrix {
        notes.retain(|note| note.code != "short-rows");
        let message = format!(
            "The file is a {} matrix of {rows} variables. Without the rows behind it, the \
             bootstrap and the other checks that resample are unavailable.",
            if correlations { "correlation" } else { "covariance" }
        );
        notes.push(Note::decision("matrix", message));
        (columns::named(grid.columns, false).0, grid.words)
    } else {
        columns::typed(grid, layout.decimal.unwrap_or(DecimalMark::Point), options)?
    };
    let sha256 = format!("{:x}", Sha256::digest(bytes));
    Ok(Table { columns, words, layout, rows, sha256, options: options.clone(), notes })
}
