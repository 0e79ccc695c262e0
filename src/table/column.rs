//! A column with its kind, and the statistics by which kinds are judged.

use std::collections::BTreeMap;

use super::Kind;
use super::cells::{Cell, Cells, Words};
use super::grid::Origin;
use crate::Note;

/// The most different values that are counted one by one.
pub(super) const MOST_LEVELS: usize = 64;
/// A multinomial regression takes time in the square of this.
const MOST_NODE_LEVELS: usize = 20;

#[derive(Debug)]
pub(crate) struct Column {
    pub name: String,
    pub label: String,
    pub text: Option<String>,
    pub kind: Kind,
    /// Numbers or blanks. Identifiers, dates and text keep their words.
    pub cells: Cells,
    /// The answer that each number stands for, in order. Empty where numbers stand for themselves.
    pub answers: Vec<(f64, String)>,
    pub census: Census,
    pub origin: Origin,
    /// What else is known of the variable, such as its scale or its phylum.
    pub attributes: BTreeMap<String, String>,
    /// Why it is not a node by default, whatever it holds. The message does not name it.
    pub aside: Option<Note>,
    /// The kind of its numbers, where they were taken for codes but are asked for as a node.
    pub as_node: Option<Kind>,
    /// Values that look like codes for a missing answer.
    pub suspected_codes: Vec<f64>,
    /// Their messages do not name the column.
    pub problems: Vec<Note>,
}

impl Column {
    /// Whether it is selected when no columns are named.
    pub fn is_default(&self) -> bool {
        self.kind.is_variable() && self.aside.is_none()
    }

    /// Whether it is a category with few enough levels to be a node, in a model that takes those.
    pub fn has_levels(&self) -> bool {
        let levels = self.census.levels.len();
        self.kind == Kind::Category
            && self.census.words == 0
            && (2..=MOST_NODE_LEVELS).contains(&levels)
    }

    /// The kind that it has as a node, if it can be one.
    pub fn node_kind(&self) -> Option<Kind> {
        match self.kind {
            kind if kind.is_variable() => Some(kind),
            _ if self.as_node.is_some() => self.as_node,
            _ if self.census.words > 0 => None,
            _ if self.census.levels.len() == 2 => Some(Kind::Binary),
            Kind::Category if !self.answers.is_empty() => None,
            _ => Some(Kind::Continuous),
        }
    }

    /// A cell of this column as the user would write it.
    pub fn show(&self, cell: Cell, words: &Words) -> String {
        match self.answers.binary_search_by(|answer| answer.0.total_cmp(&cell.value())) {
            Ok(position) => self.answers[position].1.clone(),
            Err(_) => words.show(cell),
        }
    }
}

/// Counts and sums of a column's cells.
#[derive(Debug, Clone, Default)]
pub(crate) struct Census {
    pub numbers: usize,
    pub words: usize,
    pub zeros: usize,
    pub low: f64,
    pub high: f64,
    pub sum: f64,
    pub squares: f64,
    pub whole: bool,
    /// Each different number with its count, in order. Empty if there are too many.
    pub levels: Vec<(f64, usize)>,
}

impl Census {
    pub fn of(cells: &Cells) -> Self {
        let mut census = Self { low: f64::MAX, high: f64::MIN, whole: true, ..Self::default() };
        let mut few = true;
        cells.for_each_counted(|cell, count| match cell {
            Cell::Blank => {}
            Cell::Word(_) => census.words += count,
            Cell::Number(value) => {
                census.numbers += count;
                census.zeros += if value == 0.0 { count } else { 0 };
                (census.low, census.high) = (census.low.min(value), census.high.max(value));
                census.sum += value * count as f64;
                census.squares += value * value * count as f64;
                census.whole = census.whole && value.fract() == 0.0;
                if few {
                    match census.levels.binary_search_by(|level| level.0.total_cmp(&value)) {
                        Ok(position) => census.levels[position].1 += count,
                        Err(position) => census.levels.insert(position, (value, count)),
                    }
                    few = census.levels.len() <= MOST_LEVELS;
                }
            }
        });
        if !few {
            census.levels = Vec::new();
        }
        census
    }

    pub fn mean(&self) -> f64 {
        self.sum / self.numbers as f64
    }

    pub fn varies(&self) -> bool {
        self.high > self.low
    }

    /// Whether the standard deviation is over 0.8 of the mean.
    pub fn is_skewed(&self) -> bool {
        self.squares / self.numbers as f64 > 1.64 * self.mean() * self.mean()
    }

    /// Whether the numbers could be counts.
    pub fn is_natural(&self) -> bool {
        self.numbers > 0 && self.whole && self.low >= 0.0
    }
}
