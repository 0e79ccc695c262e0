//! Finds the header among the first rows: titles come before it, and data after it.

use std::ops::Range;

use crate::table::formats::dialect::Row;
use crate::table::{ReadOptions, number, sources, vocabulary};

/// The most rows that a header is taken to have without being told.
const MOST_ROWS: usize = 4;

/// Which of the sampled rows make the header. The range is empty if there is none.
pub(crate) fn find(rows: &[Row], width: usize, options: &ReadOptions) -> Range<usize> {
    if let (Some(_), Some(count)) = (options.skip_rows, options.header_rows) {
        return 0..count.min(rows.len());
    }
    let found = infer(rows, width);
    let start = if options.skip_rows.is_some() && !found.is_empty() { 0 } else { found.start };
    start
        ..options.header_rows.map_or(found.end, |count| start.saturating_add(count).min(rows.len()))
}

fn infer(rows: &[Row], width: usize) -> Range<usize> {
    let spans = |row: &Row| row.cells.len() + 1 >= width;
    let plain = || rows.iter().filter(|row| !row.marked);
    let fullest = plain().map(|row| row.filled().min(width)).max().unwrap_or(0);
    let is_full = |row: &Row| !row.marked && spans(row) && row.filled() * 4 >= fullest * 3;
    let Some(anchor) = rows.iter().position(is_full) else { return 0..rows.len().min(1) };
    // In a small triangle under its names, only the last row is full.
    if anchor > 0
        && anchor + 1 == rows.len()
        && spans(&rows[0])
        && rows[0].cell(0).is_empty()
        && rows[0].filled() + 1 == fullest
    {
        return 0..1;
    }
    // QIIME marks its header as a comment is marked.
    let is_marked_header = |row: &Row| {
        row.marked
            && row.cells.len() == width
            && row.cell(0).starts_with('#')
            && row.cell(0).len() > 1
            && vocabulary::names_identifier(row.cell(0))
    };
    if anchor > 0 && is_marked_header(&rows[anchor - 1]) {
        return anchor - 1..anchor;
    }
    let settled = anchor + (rows.len() - anchor).div_ceil(2).min(MOST_ROWS);
    let body = Body::profile(&rows[settled..], width);

    // Words over a row of numbers are its names, however odd those numbers are.
    let is_under_names = anchor > 0 && body.votes(&rows[anchor]).1 == 0 && {
        let (above, (like, unlike)) = (&rows[anchor - 1], body.votes(&rows[anchor - 1]));
        spans(above) && above.filled() + 1 >= fullest && like == 0 && unlike >= 2
    };
    let mut start = anchor;
    if is_under_names || !body.could_name(&rows[anchor], &rows[anchor + 1..]) {
        // The first full row is data. A header with gaps, or rows with gaps, may come before it.
        while start > 0 && !rows[start - 1].marked && body.is_data(&rows[start - 1]) {
            start -= 1;
        }
        let names = |row: &Row| {
            let exact = !row.marked || (row.cells.len() >= width && !row.cell(0).starts_with('!'));
            spans(row) && exact && row.filled() >= 2.min(fullest - 1).max(1)
        };
        if start == 0 || !names(&rows[start - 1]) {
            return start..start;
        }
        start -= 1;
    }
    let mut end = start + 1;
    while end < settled && spans(&rows[end]) && body.is_subheading(&rows[end]) {
        end += 1;
    }
    let mut below = rows.iter().enumerate().skip(start).take(3);
    if let Some((last, _)) = below.find(|(_, row)| is_import_row(row)) {
        end = last + 1;
    }
    // Titles over groups of columns reach past the second column; "Exported: today" does not.
    let is_grouping = |row: &Row| {
        !row.marked
            && (row.cells.len() == width || row.cell(0).is_empty())
            && row.filled() >= 2
            && row.cells.iter().skip(2).any(|cell| !cell.is_empty())
    };
    while start > 0 && end - start < MOST_ROWS && is_grouping(&rows[start - 1]) {
        start -= 1;
    }
    start..end
}

/// Whether this is the row in which Qualtrics gives its own names for the columns.
pub(crate) fn is_import_row(row: &Row) -> bool {
    sources::is_import_id(row.cell(0))
}

/// What the rows of data hold, column by column.
struct Body<'a>(Vec<Content<'a>>);

enum Content<'a> {
    Numbers {
        low: f64,
        high: f64,
        whole: bool,
    },
    Dates,
    /// A few answers that repeat.
    Levels(Vec<&'a str>),
    Unknown,
}

fn is_answer(cell: &str) -> bool {
    !vocabulary::is_missing(cell) && !vocabulary::is_non_answer(cell)
}

/// Papers mark significance with stars.
fn number_in(cell: &str) -> Option<f64> {
    number::parse_either(vocabulary::visible(cell).trim_end_matches(['*', '†']))
}

impl<'a> Body<'a> {
    fn profile(rows: &'a [Row], width: usize) -> Self {
        let rows: Vec<&Row> =
            rows.iter().filter(|row| !row.marked && row.filled() >= 2.min(width - 1)).collect();

        let content = |column: usize| {
            let mut cells: Vec<&str> =
                rows.iter().map(|row| row.cell(column)).filter(|cell| is_answer(cell)).collect();
            let numbers: Vec<f64> = cells.iter().filter_map(|cell| number_in(cell)).collect();
            let count = cells.len();
            if numbers.len() * 3 > count * 2 {
                return Content::Numbers {
                    low: numbers.iter().copied().fold(f64::INFINITY, f64::min),
                    high: numbers.iter().copied().fold(f64::NEG_INFINITY, f64::max),
                    whole: numbers.iter().all(|value| value.fract() == 0.0),
                };
            }
            if cells.iter().filter(|cell| vocabulary::is_date(cell)).count() * 3 > count * 2 {
                return Content::Dates;
            }
            cells.sort_unstable();
            cells.dedup();
            if count > 0 && cells.len() * 3 <= count {
                Content::Levels(cells)
            } else {
                Content::Unknown
            }
        };
        // A few hundred columns are evidence enough.
        Self((0..width.min(300)).map(content).collect())
    }

    /// How many of a row's cells are like the data in their columns, and how many are not.
    fn votes(&self, row: &Row) -> (usize, usize) {
        let (mut like, mut unlike) = (0, 0);
        for (content, cell) in self.0.iter().zip(&row.cells).filter(|pair| is_answer(pair.1)) {
            let alike = match content {
                Content::Numbers { .. } => number_in(cell).is_some(),
                Content::Dates => vocabulary::is_date(cell),
                Content::Levels(levels) => levels.contains(&cell.as_str()),
                Content::Unknown => continue,
            };
            *(if alike { &mut like } else { &mut unlike }) += 1;
        }
        (like, unlike)
    }

    fn is_data(&self, row: &Row) -> bool {
        let (like, unlike) = self.votes(row);
        let numbers =
            || self.0.iter().zip(&row.cells).filter(|p| matches!(p.0, Content::Numbers { .. }));
        let all_missing = row.cells.iter().all(|cell| !is_answer(cell));
        all_missing
            || (unlike == 0 && like > 0 && !self.has_numbers_for_names(row) && {
                let mut cells = numbers().peekable();
                cells.peek().is_none() || cells.any(|pair| !pair.1.is_empty())
            })
    }

    /// Whether a row under the names is more header, such as questions or units.
    fn is_subheading(&self, row: &Row) -> bool {
        let (like, unlike) = self.votes(row);
        let judged = self.0.iter().filter(|content| !matches!(content, Content::Unknown)).count();
        // One new word among a column's answers may be just another answer.
        let has_numbers = self
            .0
            .iter()
            .any(|content| matches!(content, Content::Numbers { .. } | Content::Dates));
        let fewest = if has_numbers { judged.min(2) } else { 2 };
        row.cells.iter().any(|cell| sources::is_answer_heading(cell))
            || (unlike >= fewest && unlike > 3 * like)
    }

    /// Whether the first full row can be the names.
    fn could_name(&self, row: &Row, below: &[Row]) -> bool {
        let (like, unlike) = self.votes(row);
        let mut names: Vec<&String> = row.cells.iter().filter(|cell| !cell.is_empty()).collect();
        names.sort_unstable();
        let distinct = names.windows(2).all(|pair| pair[0] != pair[1]);
        let whole = row.cells.iter().filter_map(|cell| number_in(cell)).all(|x| x.fract() == 0.0);
        let short =
            below.len() > 1 && below.iter().all(|next| next.cells.len() == row.cells.len() + 1);
        unlike >= like
            || (distinct
                && whole
                && (unlike > 0 || short || vocabulary::names_identifier(row.cell(0))))
            || self.has_numbers_for_names(row)
    }

    /// Whether a row of numbers names the columns, as years, item numbers and taxon codes do.
    fn has_numbers_for_names(&self, row: &Row) -> bool {
        let (mut values, mut unusual) = (Vec::new(), 0);
        for (content, cell) in self.0.iter().zip(&row.cells) {
            if let (&Content::Numbers { low, high, whole }, Some(value)) =
                (content, number_in(cell))
            {
                let margin = 3.0 * (high - low);
                let outside = margin > 0.0 && (value < low - margin || value > high + margin);
                unusual += usize::from(outside || (!whole && value.fract() == 0.0));
                values.push(value);
            }
        }
        let count = values.len();
        let consecutive = values.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
        let ascending = values.windows(2).all(|pair| pair[1] > pair[0]);
        let whole = values.iter().all(|value| value.fract() == 0.0);
        values.sort_by(f64::total_cmp);
        values.dedup();
        count >= 2
            && values.len() == count
            && ((whole && consecutive && (count >= 5 || unusual > 0 || row.cell(0).is_empty()))
                || (unusual == count && count >= 3 && (whole || ascending && count >= 8)))
    }
}
