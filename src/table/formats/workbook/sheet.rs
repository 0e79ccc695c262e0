//! Writes a sheet's cells as tab-separated text with rows of equal length.

use calamine::Data;

use crate::Result;
use crate::table::cells::show_number;
use crate::table::formats::container::damaged;
use crate::table::{DecimalMark, limits};

pub(super) struct SheetText {
    text: String,
    /// For each finished row, where it ends and how many tabs it has.
    rows: Vec<(usize, usize)>,
    tabs: usize,
    most_tabs: usize,
    /// The first column in the current row that is still free.
    free: usize,
    mark: DecimalMark,
    /// The most bytes of text. A long shared string in every cell could otherwise fill memory.
    budget: usize,
}

impl SheetText {
    pub fn new(mark: DecimalMark, budget: usize) -> Self {
        Self { text: String::new(), rows: Vec::new(), tabs: 0, most_tabs: 0, free: 0, mark, budget }
    }

    /// Adds a cell. Cells come row by row, from left to right.
    pub fn put(&mut self, row: usize, column: usize, value: &Data) -> Result<()> {
        let text = match value {
            Data::Empty => return Ok(()),
            Data::Float(value) => self.number(*value),
            Data::DateTime(date) if date.is_duration() => self.number(date.as_f64() * 86_400.0),
            // A time of day, or a duration in such a format. Its column will tell which.
            Data::DateTime(time) if (0.0..1.0).contains(&time.as_f64()) => {
                let all = libm::round(time.as_f64() * 86_400_000.0) as u32;
                let text = format!(
                    "{:02}:{:02}:{:02}.{:03}",
                    all / 3_600_000,
                    all / 60_000 % 60,
                    all / 1000 % 60,
                    all % 1000
                );
                text.trim_end_matches(".000").to_owned()
            }
            Data::DateTime(date) if (0.0..3e6).contains(&date.as_f64()) => {
                let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
                let text = format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}");
                text.trim_end_matches(" 00:00:00").to_owned()
            }
            Data::Error(_) => "#N/A".to_owned(),
            Data::String(text) if text.contains(['"', '\t', '\r', '\n']) => {
                format!("\"{}\"", text.replace('"', "\"\"").replace('\t', " "))
            }
            other => other.to_string(),
        };
        if (row, column) < (self.rows.len(), self.free) {
            return Err(damaged("its cells are out of order"));
        }
        self.most_tabs = self.most_tabs.max(column);
        limits::check_shape(row, self.most_tabs + 1)?;
        if self.text.len() + text.len() > self.budget {
            return Err(limits::unpacks_past(self.budget));
        }
        while self.rows.len() < row {
            self.end_row();
        }
        self.text.extend(std::iter::repeat_n('\t', column - self.tabs));
        self.text.push_str(&text);
        (self.tabs, self.free) = (column, column + 1);
        Ok(())
    }

    /// A stored number is never ambiguous, so it is not written in the form of 1.234.
    fn number(&self, value: f64) -> String {
        let mut text = show_number(value);
        if text.split_once('.').is_some_and(|parts| parts.1.len() == 3 && !parts.1.contains('e')) {
            text.push('0');
        }
        if self.mark == DecimalMark::Comma { text.replace('.', ",") } else { text }
    }

    fn end_row(&mut self) {
        self.rows.push((self.text.len(), self.tabs));
        (self.tabs, self.free) = (0, 0);
    }

    pub fn finish(mut self) -> String {
        self.end_row();
        let padding: usize = self.rows.iter().map(|row| self.most_tabs - row.1 + 1).sum();
        let (mut padded, mut start) = (String::with_capacity(self.text.len() + padding), 0);
        for (end, tabs) in self.rows {
            padded.push_str(&self.text[start..end]);
            padded.extend(std::iter::repeat_n('\t', self.most_tabs - tabs));
            padded.push('\n');
            start = end;
        }
        padded
    }
}
