//! Reads the rows under the header into a grid, in one pass and without a string for each cell.

use super::decimal::{Evidence, Marks};
use super::dialect;
use super::records::{self, Records};
use crate::Result;
use crate::table::cells::Cell;
use crate::table::grid::{Grid, Heading, RawColumn};
use crate::table::{Delimiter, limits, number, vocabulary};

/// The part of a text that holds the data.
pub(crate) struct Body<'a> {
    pub text: &'a str,
    pub start: usize,
    pub delimiter: Delimiter,
    pub headings: &'a [Heading],
    /// The header's rows, which turn up again in files that were joined end to end.
    pub header: &'a [dialect::Row],
}

/// A row that deserves a remark.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Place {
    pub row: usize,
    pub offset: usize,
    pub cells: usize,
}

#[derive(Default)]
pub(crate) struct Scan {
    pub grid: Grid,
    pub evidence: Vec<Evidence>,
    pub short: Vec<Place>,
    /// The first row with more cells than there are columns.
    pub long: Option<Place>,
    /// The first row with a quoted cell that seems to hold other rows.
    pub merged: Option<Place>,
    /// Comments and repeated headers.
    pub skipped: Vec<Place>,
}

impl Body<'_> {
    /// An upper bound on the number of rows, so that columns are allocated once. A table past the
    /// limits is refused here, before it takes any memory.
    pub fn count_rows(&self) -> Result<usize> {
        let bytes = &self.text.as_bytes()[self.start..];
        let count = |end: u8| -> usize {
            // Sums of bytes compile to vector instructions.
            let in_chunk =
                |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(byte == end)).sum::<u8>();
            bytes.chunks(128).map(|chunk| usize::from(in_chunk(chunk))).sum()
        };
        let lines = 1 + match count(b'\n') {
            0 => count(b'\r'),
            found => found,
        };
        if limits::check_shape(lines, self.headings.len()).is_ok() {
            return Ok(lines);
        }
        let (mut records, mut rows) = (Records::new(self.text, self.start, self.delimiter), 0);
        while records.advance()? {
            rows += 1;
            limits::check_shape(rows, self.headings.len())?;
        }
        Ok(rows)
    }

    /// Reads up to `most_rows` rows, of which about `expected` are there.
    pub fn scan(&self, marks: &Marks, expected: usize, most_rows: usize) -> Result<Scan> {
        let width = self.headings.len();
        let mut scan = Scan { evidence: vec![Evidence::default(); width], ..Scan::default() };
        scan.grid.columns =
            self.headings.iter().map(|heading| RawColumn::new(heading.clone(), expected)).collect();
        let mut records = Records::new(self.text, self.start, self.delimiter);
        let mut row = 0;
        while row < most_rows && records.advance()? {
            let cells = records.fields.len();
            let place = Place { row, offset: records.offset, cells };
            if records.is_rule() && cells < width {
                continue;
            }
            if self.is_aside(&records) {
                scan.skipped.push(place);
                continue;
            }
            if cells < width {
                if records.cells().all(str::is_empty) {
                    continue;
                }
                scan.short.push(place);
            } else if cells > width && records.cells().skip(width).any(|cell| !cell.is_empty()) {
                scan.long.get_or_insert(place);
            }
            row += 1;
            limits::check_shape(row, width)?;

            let (bytes, mut at) = (records.fields.as_slice(), 0);
            let columns = scan.grid.columns.iter_mut().zip(&mut scan.evidence).zip(&marks.columns);
            for ((column, evidence), &mark) in columns {
                let field = records.fields.range(at).map_or(&[][..], |range| &bytes[range]);
                at += 1;
                if let [digit @ b'0'..=b'9'] = field {
                    column.cells.push_digit(digit - b'0');
                    continue;
                }
                let cell = if let Some(number) = number::plain(field.trim_ascii(), mark.byte()) {
                    evidence.see_plain(&number, mark);
                    Cell::Number(number.value)
                } else if field.is_empty() {
                    Cell::Blank
                } else {
                    let text = records::clean(field);
                    // A stray invisible space stays in its cell, so that it can be pointed out.
                    let intact = vocabulary::visible(text).len() == text.len();
                    match evidence.see(text, mark) {
                        Some(value)
                            if intact && !number::is_code(text) && !number::is_bracketed(text) =>
                        {
                            Cell::Number(value)
                        }
                        _ => {
                            if self.holds_rows(text) {
                                scan.merged.get_or_insert(place);
                            }
                            scan.grid.words.cell(text)?
                        }
                    }
                };
                column.cells.push(cell);
            }
        }
        Ok(scan)
    }

    fn is_aside(&self, records: &Records) -> bool {
        if records.is_marked() && !dialect::is_numbered(records) {
            let filled = records.cells().filter(|cell| !cell.is_empty()).count();
            let spaced = records.fields.as_slice().starts_with(b"# ");
            if filled == 1 || spaced || records.fields.len() != self.headings.len() {
                return true;
            }
        }
        self.header.iter().any(|row| {
            let first = records.fields.get(0).unwrap_or_default().trim_ascii();
            first.ends_with(row.cell(0).as_bytes())
                && records.cells().map(vocabulary::visible).eq(&row.cells)
                // Under a header of numbers, a row of data may be equal to it.
                && row.cells.iter().any(|cell| cell.contains(char::is_alphabetic))
        })
    }

    fn holds_rows(&self, text: &str) -> bool {
        text.len() > self.headings.len()
            && text.contains(['\n', '\r'])
            && text.bytes().filter(|&byte| byte == self.delimiter.byte()).count() + 1
                >= self.headings.len().max(3)
    }
}
