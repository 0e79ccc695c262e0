//! From the bytes of a file to typed columns.
//!
//! Every format is first read into a grid of numbers and words. Transposing, the search for a
//! matrix and the kinds of the columns then work on that grid alone.

mod arrange;
mod cells;
mod column;
mod companions;
pub(crate) mod dates;
mod formats;
mod grid;
mod layout;
pub(crate) mod limits;
mod number;
mod options;
mod recipe;
mod sources;
mod typing;
mod vocabulary;
mod wording;

pub(crate) use cells::{Cell, Words, show_number};
pub(crate) use column::Column;
pub use formats::archive::bundle;
use formats::{container::Format, opening};
pub(crate) use layout::names::{gather, quoted};
pub(crate) use number::parse_either as parse_number;
pub use options::{
    ColumnOptions, DecimalMark, Delimiter, FileFormat, FileLayout, FilePart, FileRole, Kind,
    ReadOptions,
};
pub use recipe::{Recipe, RecipeColumn};
use sha2::{Digest, Sha256};
use typing::columns;
pub(crate) use typing::columns::coding_note;
pub(crate) use typing::overrides::unknown_column;
pub(crate) use vocabulary::{among, squeezed};

use crate::{Note, Result};

/// A file's typed columns.
#[derive(Debug)]
pub struct Table {
    pub(crate) columns: Vec<Column>,
    pub(crate) words: Words,
    pub(crate) layout: FileLayout,
    /// The names of the matrices that stand one under another, if there are several.
    pub(crate) matrices: Vec<String>,
    rows: usize,
    /// Whether its file is of the kind that a [`Recipe`] describes.
    is_plain: bool,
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

    /// How another program gets these columns from the file, if it can.
    pub(crate) fn recipe<'a>(&self, names: impl Iterator<Item = &'a str>) -> Option<Recipe> {
        self.is_plain.then(|| recipe::of(&self.columns, &self.layout, names)).flatten()
    }

    /// The notes on the file as a whole. Those on single columns are with the columns.
    pub(crate) fn notes(&self) -> &[Note] {
        &self.notes
    }
}

/// Reads a file in any [format](FileFormat), compressed or not, or a [`bundle`] of files. It goes by the
/// content.
///
/// ```
/// use edgewise::table::{ReadOptions, read};
///
/// let table = read(b"height;weight\n1,82;80,5\n1,64;61\n", &ReadOptions::default())?;
/// assert_eq!(table.rows(), 2);
/// # Ok::<(), edgewise::Error>(())
/// ```
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Table> {
    let (format, content) = opening::open(bytes)?;
    let (formats::Reading { mut grid, layout, mut notes }, matrices) = match format {
        Format::Zip | Format::Tar => companions::read(format, &content, options)?,
        _ => (arrange::arranged(formats::read(format, &content, options)?, options)?, Vec::new()),
    };
    let is_plain = content.as_ptr() == bytes.as_ptr()
        && layout.files.is_empty()
        && recipe::suits(&layout, &notes);
    drop(content);
    grid.words.seal();
    let rows = grid.rows();
    let (columns, words) = match layout.matrix {
        true => (columns::named(grid.columns).0, grid.words),
        false => columns::typed(grid, &layout, options, &mut notes)?,
    };
    // A browser optimises a function only between calls, so one long call would stay slow.
    let sha256 =
        format!("{:x}", bytes.chunks(1 << 15).fold(Sha256::new(), Digest::chain_update).finalize());
    Ok(Table {
        columns,
        words,
        layout,
        matrices,
        rows,
        is_plain,
        sha256,
        options: options.clone(),
        notes,
    })
}
