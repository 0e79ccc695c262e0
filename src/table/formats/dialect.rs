//! Finds what separates the cells, from the first rows of a text.

use std::collections::BTreeMap;

use super::records::{self, Records};
use crate::Result;
use crate::table::{Delimiter, number, sources, vocabulary};

const SAMPLE_ROWS: usize = 120;
const SAMPLE_CELLS: usize = 20_000;
/// Enough to find a header and judge its columns, however wide the table is.
const FEWEST_ROWS: usize = 12;
/// The most text that is tried with each delimiter.
const TRIAL_BYTES: usize = 1 << 20;

/// One of the first rows that are not blank.
pub(crate) struct Row {
    pub cells: Vec<String>,
    /// Where it begins and ends in the text.
    pub offset: usize,
    pub end: usize,
    /// Whether it starts as a comment does.
    pub marked: bool,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

/// The first rows. Of a run of comments only the last is kept, since it may be the header.
pub(crate) fn sample(text: &str, start: usize, delimiter: Delimiter) -> Result<Vec<Row>> {
    let mut records = Records::new(text, start, delimiter);
    let (mut rows, mut cells) = (Vec::<Row>::new(), 0);
    while rows.len() < SAMPLE_ROWS && (rows.len() < FEWEST_ROWS || cells < SAMPLE_CELLS) {
        if !records.advance()? {
            break;
        }
        if records.is_rule()
            || records.cells().all(str::is_empty)
            || sources::is_directive(records.fields.as_slice())
        {
            continue;
        }
        let marked = records.is_marked() && !is_numbered(&records);
        let is_header = |row: &Row| row.cell(0).starts_with('#') && row.filled() > 2;
        if marked && records.fields.len() == 1 && rows.last().is_some_and(is_header) {
            continue;
        }
        if marked && rows.last().is_some_and(|row| row.marked) {
            cells -= rows.pop().map_or(0, |row| row.cells.len());
        }
        cells += records.fields.len();
        let row = records.cells().map(str::to_owned).collect();
        rows.push(Row { cells: row, offset: records.offset, end: records.end(), marked });
    }
    Ok(rows)
}

/// Whether a row starts with an identifier such as `#12`.
pub(crate) fn is_numbered(records: &Records) -> bool {
    let first = records.cells().next().unwrap_or_default();
    records.fields.len() > 1 && first.strip_prefix('#').is_some_and(|id| id.parse::<u64>().is_ok())
}

/// The number of cells in a typical row. Long rows weigh more, so that titles do not decide.
pub(crate) fn usual_width(rows: &[Row]) -> usize {
    let mut weights = BTreeMap::new();
    for row in rows.iter().filter(|row| !row.marked) {
        *weights.entry(row.cells.len()).or_insert(0) += row.cells.len().min(4);
    }
    weights.into_iter().max_by_key(|&(width, weight)| (weight, width)).map_or(1, |found| found.0)
}

/// The delimiter that Excel's `sep=;` line declares, and where the next line begins.
pub(crate) fn declared(text: &str) -> Option<(Delimiter, usize)> {
    let rest = text.strip_prefix('"').unwrap_or(text);
    if !rest.get(..4)?.eq_ignore_ascii_case("sep=") {
        return None;
    }
    let byte = *rest.as_bytes().get(4)?;
    let delimiter = CANDIDATES.into_iter().find(|delimiter| delimiter.byte() == byte);
    let delimiter = delimiter.or((byte == b' ').then_some(Delimiter::Spaces))?;
    Some((delimiter, records::line_starts(text).next().unwrap_or(text.len())))
}

/// In order of preference: the earlier ones turn up less often inside a cell.
const CANDIDATES: [Delimiter; 4] =
    [Delimiter::Tab, Delimiter::Semicolon, Delimiter::Pipe, Delimiter::Comma];

pub(crate) fn detect(text: &str) -> Delimiter {
    let trial = trial_text(text);
    let mut lines = trial.split(['\r', '\n']).filter(|line| !line.is_empty());
    // One column of decimal commas under its name is not two columns.
    if lines.next().is_some_and(|name| !name.contains([',', ';', '\t', '|', ' ']))
        && lines.take(SAMPLE_ROWS).all(|line| number::parse_either(line).is_some())
    {
        return Delimiter::Tab;
    }
    if has_comma_header(trial) {
        return Delimiter::Comma;
    }
    let mut best = (0.0, Delimiter::Comma);
    for delimiter in CANDIDATES {
        let score = score(trial, delimiter);
        if score > 1.1 * best.0 {
            best = (score, delimiter);
        }
    }
    // Words have spaces between them in any file, so spaces must win clearly.
    let spaces_can_win = best.0 < 0.8 * BEST_SCORE;
    if spaces_can_win && 0.8 * score(&records::spaces_to_tabs(trial), Delimiter::Spaces) > best.0 {
        return Delimiter::Spaces;
    }
    best.1
}

/// Whether the first line is names between commas and every row has as many cells. Any other
/// separator is then inside a cell, as in `1=no;2=yes`.
fn has_comma_header(text: &str) -> bool {
    let is_name = |cell: &String| {
        cell.starts_with(char::is_alphabetic) && !cell.contains(['\t', ';', '|', ' '])
    };
    sample(text, 0, Delimiter::Comma).is_ok_and(|rows| {
        rows.first().is_some_and(|names| {
            names.cells.len() > 1
                && names.cells.iter().all(is_name)
                && rows.iter().all(|row| row.cells.len() == names.cells.len())
        })
    })
}

/// The start of a text after its opening comments, cut at the end of a line where it has one.
fn trial_text(text: &str) -> &str {
    let is_comment = |start: usize| text[start..].starts_with(['#', '!', '\r', '\n']);
    let mut starts = std::iter::once(0).chain(records::line_starts(text));
    let start = starts.find(|&start| start < text.len() && !is_comment(start)).unwrap_or(0);
    let text = &text[start..];
    let text = &text[..text.floor_char_boundary(TRIAL_BYTES)];
    &text[..records::line_starts(text).nth(2 * SAMPLE_ROWS).unwrap_or(text.len())]
}

const BEST_SCORE: f64 = 2.0;

/// How much like a table the text is when split at a delimiter.
fn score(text: &str, delimiter: Delimiter) -> f64 {
    // A quotation that the trial's end cuts short, or that is never closed, says nothing here.
    let rows = sample(text, 0, delimiter).or_else(|_| sample(&text.replace('"', ""), 0, delimiter));
    let Ok(mut rows) = rows else {
        // Too many columns: that is the delimiter, and reading reports the limit.
        return BEST_SCORE;
    };
    let width = usual_width(&rows);
    if width < 2 {
        return 0.0;
    }
    rows.retain(|row| !row.marked);
    let fits = |row: &Row| row.cells.len() > 1 && row.cells.len().abs_diff(width) <= 1;
    let regular = rows.iter().filter(|row| fits(row)).count() as f64 / rows.len() as f64;
    let (mut cells, mut points) = (0.0_f64, 0.0);
    let judged =
        rows.iter().filter(|row| fits(row)).take(30).flat_map(|row| row.cells.iter().take(30));
    for cell in judged.filter(|cell| !cell.is_empty()) {
        cells += 1.0;
        if number::parse_either(cell).is_some() {
            points += 1.5;
        } else if !cell.contains(['\t', ';', '|', ',', '"']) && !is_several_values(cell) {
            points += 1.0;
        }
    }
    let is_words = |row: &Row| row.cells.iter().all(|cell| number::parse_either(cell).is_none());
    let has_header = fits(&rows[0]) || rows.iter().take(6).any(|row| fits(row) && is_words(row));
    let header = if has_header { 0.5 } else { 0.0 };
    let quoting = if misquoted(text, delimiter) * 10 > rows.len() { 0.5 } else { 1.0 };
    quoting * (0.25 + 0.75 * regular) * (points / cells.max(1.0) + header + 0.01)
}

/// How many quoted cells go on after their closing mark, as they do under the wrong delimiter.
fn misquoted(text: &str, delimiter: Delimiter) -> usize {
    let ends = [char::from(delimiter.byte()), '\r', '\n'];
    let after_quotes = text.split('"').step_by(2).skip(1).filter(|rest| !rest.is_empty());
    after_quotes.filter(|rest| !rest.trim_start_matches(' ').starts_with(ends)).count()
}

fn is_several_values(cell: &str) -> bool {
    let is_value =
        |part: &str| vocabulary::is_missing(part) || number::parse_either(part).is_some();
    cell.contains(' ') && cell.split(' ').all(is_value)
}
