//! Compact storage: a byte a cell while a column has few values, and eight bytes after that.

use std::collections::HashMap;
use std::sync::Arc;

use super::limits;
use crate::{Error, Result};

/// The content of one cell. Numbers are finite.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Cell {
    Blank,
    Number(f64),
    /// A position in the table's [`Words`].
    Word(u32),
}

/// Blanks and words are stored in bit patterns that no finite number has.
const WORD: u64 = 0x7ff8 << 48;
const BLANK: u64 = u64::MAX;

impl Cell {
    /// A key that is equal for equal cells.
    #[inline]
    pub fn bits(self) -> u64 {
        match self {
            Self::Blank => BLANK,
            // Adding zero turns −0 into 0.
            Self::Number(value) => (value + 0.0).to_bits(),
            Self::Word(word) => WORD | u64::from(word),
        }
    }

    #[inline]
    fn from_bits(bits: u64) -> Self {
        match bits {
            BLANK => Self::Blank,
            _ if bits >> 32 == WORD >> 32 => Self::Word(bits as u32),
            _ => Self::Number(f64::from_bits(bits)),
        }
    }

    /// The number, or NaN.
    #[inline]
    pub fn value(self) -> f64 {
        if let Self::Number(value) = self { value } else { f64::NAN }
    }
}

/// The cells of one column.
#[derive(Debug)]
pub(crate) enum Cells {
    /// Positions in a palette, whose first [`DIRECT`] entries start as 0, 1, 2 and so on.
    Narrow {
        codes: Vec<u8>,
        palette: Vec<u64>,
    },
    Wide(Vec<u64>),
}

/// Whole numbers below this need no search of the palette.
const DIRECT: u8 = 16;
/// A longer palette would cost more to search than it saves.
const PALETTE: usize = 80;

impl Cells {
    pub fn with_capacity(rows: usize) -> Self {
        let palette = (0..DIRECT).map(|code| f64::from(code).to_bits()).collect();
        Self::Narrow { codes: Vec::with_capacity(rows), palette }
    }

    /// Appends a cell. Not for use after [`Self::replace`].
    #[inline]
    pub fn push(&mut self, cell: Cell) {
        let bits = cell.bits();
        match self {
            Self::Wide(cells) => cells.push(bits),
            Self::Narrow { codes, palette } => {
                let direct = cell.value() as u8;
                if direct < DIRECT && palette[usize::from(direct)] == bits {
                    return codes.push(direct);
                }
                let searched = &palette[usize::from(DIRECT)..];
                if let Some(position) = searched.iter().position(|&entry| entry == bits) {
                    codes.push(DIRECT + position as u8);
                } else if palette.len() < PALETTE {
                    codes.push(palette.len() as u8);
                    palette.push(bits);
                } else {
                    let mut cells = Vec::with_capacity(codes.capacity());
                    cells.extend(codes.iter().map(|&code| palette[usize::from(code)]));
                    cells.push(bits);
                    *self = Self::Wide(cells);
                }
            }
        }
    }

    /// Appends a number from 0 to 9, as nearly every cell of a questionnaire is.
    #[inline]
    pub fn push_digit(&mut self, digit: u8) {
        match self {
            Self::Narrow { codes, .. } => codes.push(digit),
            Self::Wide(cells) => cells.push(f64::from(digit).to_bits()),
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Narrow { codes, .. } => codes.len(),
            Self::Wide(cells) => cells.len(),
        }
    }

    #[inline]
    pub fn get(&self, row: usize) -> Cell {
        Cell::from_bits(match self {
            Self::Narrow { codes, palette } => palette[usize::from(codes[row])],
            Self::Wide(cells) => cells[row],
        })
    }

    /// The number in each of these rows, which count from 1, or NaN.
    pub fn values(&self, rows: &[usize]) -> Vec<f64> {
        let mut values = vec![0.0; rows.len()];
        let places = values.iter_mut().zip(rows);
        match self {
            Self::Narrow { codes, palette } => {
                let numbers: Vec<f64> =
                    palette.iter().map(|&bits| Cell::from_bits(bits).value()).collect();
                places.for_each(|(value, row)| *value = numbers[usize::from(codes[row - 1])]);
            }
            Self::Wide(cells) => {
                places.for_each(|(value, row)| *value = Cell::from_bits(cells[row - 1]).value());
            }
        }
        values
    }

    pub fn iter(&self) -> impl Iterator<Item = Cell> + Clone + '_ {
        (0..self.len()).map(|row| self.get(row))
    }

    pub fn truncate(&mut self, rows: usize) {
        match self {
            Self::Narrow { codes, .. } => codes.truncate(rows),
            Self::Wide(cells) => cells.truncate(rows),
        }
    }

    /// Replaces every cell by a function of its content.
    pub fn replace(&mut self, mut by: impl FnMut(Cell) -> Cell) {
        let (Self::Narrow { palette: stored, .. } | Self::Wide(stored)) = self;
        for bits in stored {
            *bits = by(Cell::from_bits(*bits)).bits();
        }
    }

    /// Visits all cells, with how many rows each visit stands for. Equal cells may come apart.
    pub fn for_each_counted(&self, mut visit: impl FnMut(Cell, usize)) {
        match self {
            Self::Wide(cells) => cells.iter().for_each(|&bits| visit(Cell::from_bits(bits), 1)),
            Self::Narrow { codes, palette } => {
                let mut counts = [0; 256];
                codes.iter().for_each(|&code| counts[usize::from(code)] += 1);
                for (&bits, count) in palette.iter().zip(counts).filter(|entry| entry.1 > 0) {
                    visit(Cell::from_bits(bits), count);
                }
            }
        }
    }

    /// The different cells that pass `keep`, each with its number of rows.
    pub fn tally(&self, keep: impl Fn(Cell) -> bool) -> Vec<(Cell, usize)> {
        let mut visits = Vec::new();
        self.for_each_counted(|cell, count| {
            visits.extend(keep(cell).then(|| (cell.bits(), count)))
        });
        visits.sort_unstable();
        visits
            .chunk_by(|a, b| a.0 == b.0)
            .map(|equal| (Cell::from_bits(equal[0].0), equal.iter().map(|visit| visit.1).sum()))
            .collect()
    }
}

impl FromIterator<Cell> for Cells {
    fn from_iter<I: IntoIterator<Item = Cell>>(source: I) -> Self {
        let source = source.into_iter();
        let mut cells = Self::with_capacity(source.size_hint().0);
        source.for_each(|cell| cells.push(cell));
        cells
    }
}

/// Every different text in a table, stored once.
#[derive(Debug, Default)]
pub(crate) struct Words {
    texts: Vec<Arc<str>>,
    positions: HashMap<Arc<str>, u32>,
}

impl Words {
    pub fn cell(&mut self, text: &str) -> Result<Cell> {
        if text.is_empty() {
            return Ok(Cell::Blank);
        }
        if let Some(&position) = self.positions.get(text) {
            return Ok(Cell::Word(position));
        }
        if self.texts.len() == limits::WORDS {
            let message = format!(
                "The table has more than the limit of {} different cells of text. Save it \
                 without its columns of free text.",
                limits::WORDS
            );
            return Err(Error::input("too-much-text", message));
        }
        let (text, position) = (Arc::<str>::from(text), self.texts.len() as u32);
        self.texts.push(text.clone());
        self.positions.insert(text, position);
        Ok(Cell::Word(position))
    }

    /// Frees what only [`Self::cell`] needs.
    pub fn seal(&mut self) {
        self.positions = HashMap::new();
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.texts.iter().map(|text| &**text)
    }

    /// The text of a word, and nothing for any other cell.
    pub fn text(&self, cell: Cell) -> &str {
        if let Cell::Word(word) = cell { &self.texts[word as usize] } else { "" }
    }

    pub fn show(&self, cell: Cell) -> String {
        match cell {
            Cell::Number(value) => show_number(value),
            _ => self.text(cell).to_owned(),
        }
    }
}

/// The shortest text that reads back as `value`.
pub(crate) fn show_number(value: f64) -> String {
    if value == 0.0 || (1e-5..1e16).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}
