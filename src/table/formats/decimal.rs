//! Chooses each column's decimal mark from the way its numbers are written.

use crate::Note;
use crate::table::number::{self, Plain};
use crate::table::{DecimalMark, Delimiter};

/// What the numbers in one column say about their notation. The pairs are point, then comma.
#[derive(Debug, Clone, Default)]
pub(crate) struct Evidence {
    /// Cells that are numbers under one mark only.
    certain: [u32; 2],
    /// Cells like `1.234`, by the separator they hold.
    ambiguous: [u32; 2],
    /// Cells like `1,3`, which may be two choices from a list.
    pairs: u32,
    /// Cells like `1,3,4`.
    lists: u32,
    /// Whole numbers of three digits, and longer ones with no separator.
    hundreds: u32,
    thousands: u32,
    pub percentages: u32,
    /// Numbers that are more than a sign, digits, a mark and an exponent.
    pub odd: u32,
}

impl Evidence {
    #[inline]
    pub fn see_plain(&mut self, number: &Plain, mark: DecimalMark) {
        match (number.whole_digits, number.fraction_digits) {
            (..=2, 0) => {}
            (3, 0) => self.hundreds += 1,
            (_, 0) => self.thousands += 1,
            (..=3, 3) if number.value.abs() >= 1.0 => self.ambiguous[mark as usize] += 1,
            (1, 1) if mark == DecimalMark::Comma && is_pair(number.value) => self.pairs += 1,
            _ => self.certain[mark as usize] += 1,
        }
    }

    /// Records a cell, and returns its number under `mark`.
    pub fn see(&mut self, text: &str, mark: DecimalMark) -> Option<f64> {
        let value = number::parse(text, mark);
        self.percentages += u32::from(value.is_some() && text.ends_with('%'));
        let is_plain =
            |byte: u8| byte.is_ascii_digit() || byte == mark.byte() || b"+-eE".contains(&byte);
        self.odd +=
            u32::from(value.is_some() && (!text.bytes().all(is_plain) || text.ends_with('-')));
        if !text.contains(['.', ',']) {
            return value;
        }
        let other = number::parse(text, mark.other());
        match (value, other) {
            (Some(_), Some(_)) => self.ambiguous[usize::from(text.contains(','))] += 1,
            (Some(only), None) | (None, Some(only)) => {
                let fits = if value.is_some() { mark } else { mark.other() };
                if text.len() == 3 && fits == DecimalMark::Comma && is_pair(only) {
                    self.pairs += 1;
                } else {
                    self.certain[fits as usize] += 1;
                }
            }
            (None, None) => {
                self.lists += u32::from(text.split(',').all(|part| part.parse::<u8>().is_ok()));
            }
        }
        value
    }

    fn own_mark(&self) -> Option<DecimalMark> {
        let [points, commas] = self.certain;
        if self.lists > 0 && self.lists * 20 > commas + self.pairs || points > commas {
            Some(DecimalMark::Point)
        } else {
            (commas > points).then_some(DecimalMark::Comma)
        }
    }
}

/// Whether the two digits of a number like 1.3 ascend, as choices from a list do.
fn is_pair(value: f64) -> bool {
    let digits = libm::round(value * 10.0) as u32;
    digits >= 10 && digits % 10 > digits / 10
}

/// The marks for a file and for each of its columns.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Marks {
    pub file: DecimalMark,
    pub columns: Vec<DecimalMark>,
    /// Whether no cell proved the file's mark.
    guessed: bool,
}

impl Marks {
    pub fn uniform(mark: DecimalMark, columns: usize) -> Self {
        Self { file: mark, columns: vec![mark; columns], guessed: false }
    }

    pub fn choose(evidence: &[Evidence], delimiter: Delimiter) -> Self {
        let columns_with =
            |mark| evidence.iter().filter(|e| e.lists == 0 && e.own_mark() == Some(mark)).count();
        let (points, commas) = (columns_with(DecimalMark::Point), columns_with(DecimalMark::Comma));
        let (file, guessed) = match (points, commas) {
            (0, 0) => (guess(evidence, delimiter), true),
            _ if commas > points => (DecimalMark::Comma, false),
            _ => (DecimalMark::Point, false),
        };
        let columns = evidence.iter().map(|column| column.own_mark().unwrap_or(file)).collect();
        Self { file, columns, guessed }
    }

    /// What the user should know about the mark of one column.
    pub fn note(&self, column: usize, evidence: &Evidence, delimiter: Delimiter) -> Option<Note> {
        let mark = self.columns[column];
        if mark != self.file && evidence.lists == 0 {
            let message = format!(
                "Numbers are read with a decimal {}, unlike those in the rest of the file.",
                mark.name()
            );
            return Some(Note::warning("mixed-decimal-marks", message));
        }
        let [points, commas] = evidence.ambiguous;
        let ordinary =
            commas == 0 && mark == DecimalMark::Point && delimiter != Delimiter::Semicolon;
        if !self.guessed || points + commas == 0 || ordinary {
            return None;
        }
        let written = if commas > 0 { DecimalMark::Comma } else { DecimalMark::Point };
        let readings = ["a little over one", "over a thousand"];
        let taken = usize::from(written != mark);
        let message = format!(
            "A number like 1{}234 is ambiguous, and is read as {}. If it means {}, set the \
             decimal mark to a {}.",
            char::from(written.byte()),
            readings[taken],
            readings[1 - taken],
            mark.other().name()
        );
        Some(Note::warning("ambiguous-decimal", message))
    }
}

fn guess(evidence: &[Evidence], delimiter: Delimiter) -> DecimalMark {
    let total = |count: fn(&Evidence) -> u32| evidence.iter().map(count).sum::<u32>();
    if delimiter == Delimiter::Comma {
        return DecimalMark::Point;
    }
    let commas = total(|e| e.ambiguous[1]) > total(|e| e.ambiguous[0]);
    let written = if commas { DecimalMark::Comma } else { DecimalMark::Point };
    // Beside 987, and never beside 1234, the separator of 1.234 groups thousands.
    let grouped = evidence.iter().any(|column| {
        column.ambiguous[written as usize] > 0 && column.hundreds > 0 && column.thousands == 0
    });
    if grouped {
        written.other()
    } else if total(|e| e.pairs) > 0 && total(|e| e.lists) == 0 {
        DecimalMark::Comma
    } else {
        written
    }
}
