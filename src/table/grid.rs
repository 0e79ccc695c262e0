//! A rectangle of cells under headings: what every format is read into before columns get kinds.

use std::collections::BTreeMap;

use super::cells::{Cell, Cells, Words};
use super::vocabulary::{among, squeezed, tidy};
use crate::Note;

#[derive(Debug, Default)]
pub(super) struct Grid {
    pub columns: Vec<RawColumn>,
    pub words: Words,
    /// Whether a survey tool wrote the file, so that some columns are its own records.
    pub survey: bool,
    /// How many columns after the first the file says are annotations of variables in rows.
    pub annotations: Option<usize>,
    /// Whether the file says that its rows are variables.
    pub sideways: bool,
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
    /// Whether the file declares that its numbers have an order, or that they have none.
    pub ordered: Option<bool>,
    /// The order that the file declares for its words.
    pub levels: Vec<String>,
    /// A short name to draw, in place of one made from the name.
    pub label: Option<String>,
    /// What else is known of the variable, such as its scale or its phylum.
    pub attributes: BTreeMap<String, String>,
    /// Why it is not a node by default, whatever it holds. The message does not name it.
    pub aside: Option<Note>,
    /// The codes for "missing" that the program which wrote it documents.
    pub missing_codes: &'static [f64],
    /// Whether it came from a second file.
    pub joined: bool,
    pub origin: Origin,
}

/// How a column stands in a file of delimited text.
#[derive(Debug, Clone, Default)]
pub(crate) struct Origin {
    /// From zero. Absent if its cells are not those of the file.
    pub position: Option<usize>,
    /// Whether some numbers have thousands separators, currency signs or the like.
    pub has_odd_numbers: bool,
    /// Each way in which an answer is written, with its number.
    pub spellings: Vec<(String, f64)>,
}

impl Heading {
    pub fn new(name: &str, text: &str) -> Self {
        let text = Some(tidy(text)).filter(|text| !text.is_empty());
        Self { name: tidy(name), text, ..Self::default() }
    }

    /// Takes the labels of its numbers. Very many are a code book, not the levels of a variable.
    pub fn label_values(&mut self, labels: impl IntoIterator<Item = (f64, String)>) {
        const MOST_LABELS: usize = 1000;
        let tidied = labels.into_iter().map(|(value, label)| (value + 0.0, tidy(&label)));
        let usable = tidied.filter(|label| label.0.is_finite() && !label.1.is_empty());
        self.value_labels = usable.take(MOST_LABELS + 1).collect();
        if self.value_labels.len() > MOST_LABELS {
            self.value_labels.clear();
        }
        self.value_labels.sort_by(|a, b| a.0.total_cmp(&b.0));
    }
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

    /// Keeps the rows that pass a test.
    pub fn retain_rows(&mut self, keep: &[bool]) {
        for column in &mut self.columns {
            let kept = column.cells.iter().zip(keep).filter(|entry| *entry.1);
            column.cells = kept.map(|entry| entry.0).collect();
        }
    }

    /// The place of the first column whose squeezed name is among these, separated by `|`.
    pub fn find(&self, names: &str) -> Option<usize> {
        self.columns.iter().position(|column| among(&squeezed(&column.heading.name), names))
    }

    /// A cell as text on one line.
    pub fn show(&self, row: usize, column: usize) -> String {
        tidy(&self.words.show(self.columns[column].cells.get(row)))
    }

    /// The number of columns of numbers, or of answers that repeat.
    pub fn variables(&self) -> usize {
        let is_variable = |column: &&RawColumn| {
            let first: Cells =
                column.cells.iter().filter(|&cell| cell != Cell::Blank).take(1000).collect();
            let values = first.tally(|_| true);
            let numbers = values.iter().filter(|value| matches!(value.0, Cell::Number(_))).count();
            first.len() >= 3 && (numbers * 2 > values.len() || values.len() * 4 <= first.len())
        };
        self.columns.iter().filter(is_variable).count()
    }

    /// Removes spacer columns, and those that trailing separators make.
    pub fn drop_blank_columns(&mut self) {
        self.columns.retain(|column| {
            !column.heading.name.is_empty() || column.cells.iter().any(|cell| cell != Cell::Blank)
        });
    }
}
