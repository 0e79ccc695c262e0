//! A rectangle of cells under headings: what every format is read into before columns get kinds.

use super::cells::{Cell, Cells, Words};
use crate::Note;

#[derive(Debug, Default)]
pub(super) struct Grid {
    pub columns: Vec<RawColumn>,
    pub words: Words,
    /// Whether a survey tool wrote the file, so that some columns are its own records.
    pub survey: bool,
}

/// What the file says about a column.
#[derive(Debug, Clone, Default)]
pub(super) struct Heading {
    /// Empty if the file gives none.
    pub name: String,
    /// The full question.
    pub text: Option<String>,
    /// Whether the layout shows that the column names the rows.
    pub row_names: bool,
    /// Names for its numbers, in order.
    pub value_labels: Vec<(f64, String)>,
    /// Whether the file declares that its numbers have no order.
    pub nominal: bool,
}

#[derive(Debug)]
pub(super) struct RawColumn {
    pub heading: Heading,
    pub cells: Cells,
    pub problems: Vec<Note>,
}

impl RawColumn {
    pub fn new(heading: Heading, rows: usize) -> Self {
        Self { heading, cells: Cells::with_capacity(rows), problems: Vec::new() }
    }
}

impl Grid {
    pub fn rows(&self) -> usize {
        self.columns.first().map_or(0, |column| column.cells.len())
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = Cell> + '_ {
        self.columns.iter().map(move |column| column.cells.get(row))
    }

    pub fn is_blank(&self, row: usize) -> bool {
        self.row(row).all(|cell| cell == Cell::Blank)
    }

    /// Whether blank rows are people who gave no answers, as they are when some lie among the data.
    /// Up to the number returned, those at either end of the table are then rows as well.
    pub fn blank_observations(&self) -> usize {
        let filled = (0..self.rows()).rfind(|&row| !self.is_blank(row)).unwrap_or(0);
        Some((0..filled).filter(|&row| self.is_blank(row)).count())
            .filter(|&count| count >= 3)
            .unwrap_or(0)
    }

    /// Removes spacer columns, and those that trailing separators make.
    pub fn drop_blank_columns(&mut self) {
        self.columns.retain(|column| {
            !column.heading.name.is_empty() || column.cells.iter().any(|cell| cell != Cell::Blank)
        });
    }
}
