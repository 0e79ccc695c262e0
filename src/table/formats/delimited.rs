//! Reads delimited text into a grid. Workbooks pass through here too, as tab-separated text.

use super::body::{Body, Place, Scan};
use super::container::empty_file;
use super::decimal::Marks;
use super::dialect::{self, Row};
use super::records::{self, line_of};
use crate::note::counted;
use crate::table::cells::Cell;
use crate::table::grid::{Grid, Heading};
use crate::table::layout::{footer, header, names};
use crate::table::{
    DecimalMark, Delimiter, FileFormat, FileLayout, ReadOptions, limits, number, sources,
    vocabulary,
};
use crate::{Error, Note, Result};

/// The rows from which the decimal mark is first judged. Later rows can still overturn it.
const TRIAL_ROWS: usize = 50;

pub(crate) fn read(
    text: &str,
    options: &ReadOptions,
    layout: &mut FileLayout,
    notes: &mut Vec<Note>,
) -> Result<Grid> {
    let is_sheet = layout.format == FileFormat::Workbook;
    if let Some(annotations) =
        sources::gct_annotations(text).filter(|_| options.skip_rows.is_none())
    {
        let fixed = ReadOptions {
            skip_rows: Some(2),
            header_rows: options.header_rows.or(Some(1)),
            ..options.clone()
        };
        return Ok(Grid { annotations: Some(annotations), ..read(text, &fixed, layout, notes)? });
    }
    let declared = dialect::declared(text).map(|found| found.0);
    let delimiter = match options.delimiter.or(declared) {
        _ if is_sheet => Delimiter::Tab,
        Some(delimiter) => delimiter,
        None => dialect::detect(&text[start_of(text, options)..]),
    };
    let tabbed = (delimiter == Delimiter::Spaces).then(|| records::spaces_to_tabs(text));
    let skipped_lines = options.skip_rows.unwrap_or(usize::from(declared.is_some()));
    let text = tabbed.as_deref().unwrap_or(text);
    let start = line_start(text, skipped_lines);

    let rows = dialect::sample(text, start, delimiter)?;
    if rows.is_empty() {
        return Err(empty_file());
    }
    let width = dialect::usual_width(&rows);
    let found = header::find(&rows, width, options);
    let offset_of = |row: usize| rows.get(row).map_or(text.len(), |row| row.offset);
    let header = &rows[found.clone()];
    let headings = headings(header, &rows[found.end..], width)?;
    layout.skip_rows = line_of(text, offset_of(found.start)) - 1;
    layout.header_rows = header.len();
    match short_header(&rows[..found.start], width)
        .filter(|_| header.is_empty() && options.header_rows.is_none())
    {
        Some(note) => notes.push(note),
        None => notes.extend(header_notes(&rows[..found.start], header, options)),
    }

    let mut body =
        Body { text, start: offset_of(found.end), delimiter, headings: &headings, header };
    let (mut scan, marks) = scan(&body, options.decimal)?;
    let header_end = header.last().map_or(body.start, |row| row.end);
    if text[header_end..body.start].contains(char::from(delimiter.byte()))
        && scan.grid.blank_observations() > 0
    {
        body.start = header_end;
        drop(scan);
        scan = body.scan(&marks, body.count_rows()?, usize::MAX)?;
    }
    if !is_sheet {
        (layout.delimiter, layout.decimal) = (Some(delimiter), Some(marks.file));
    }
    footer::trim(&mut scan.grid, notes);
    check_rows(&scan, &body, notes)?;
    for (position, (column, evidence)) in
        scan.grid.columns.iter_mut().zip(&scan.evidence).enumerate()
    {
        // Row names without a heading shift the columns in other programs.
        column.heading.origin.position = (!headings[0].row_names).then_some(position);
        column.heading.origin.has_odd_numbers = evidence.odd > 0;
        column.problems.extend(marks.note(position, evidence, delimiter));
        if evidence.percentages > 0 {
            let numbers =
                column.cells.iter().filter(|cell| matches!(cell, Cell::Number(_))).count();
            column.problems.push(percent_note(evidence.percentages as usize, numbers));
        }
    }
    let mut grid = scan.grid;
    grid.survey = header.iter().any(header::is_import_row)
        || header.iter().skip(1).flat_map(|row| &row.cells).any(|c| sources::is_answer_heading(c));
    grid.drop_blank_columns();
    Ok(grid)
}

fn start_of(text: &str, options: &ReadOptions) -> usize {
    line_start(text, options.skip_rows.unwrap_or(0))
}

fn line_start(text: &str, skipped: usize) -> usize {
    skipped.checked_sub(1).map_or(0, |n| records::line_starts(text).nth(n).unwrap_or(text.len()))
}

fn headings(header: &[Row], data: &[Row], usual: usize) -> Result<Vec<Heading>> {
    let longest = |rows: &[Row]| {
        rows.iter().filter(|row| !row.marked || rows.len() == 1).map(|row| row.cells.len()).max()
    };
    let named = longest(header).or(longest(data)).unwrap_or(usual);
    limits::check_shape(0, named)?;
    let mut headings = names::headings(header, named);
    // R writes no heading for its row names. A trailing separator also makes the rows longer.
    if !header.is_empty()
        && named + 1 == usual
        && data.iter().any(|row| !row.cell(named).is_empty())
    {
        let mut firsts: Vec<&str> = data.iter().map(|row| row.cell(0)).collect();
        firsts.sort_unstable();
        if firsts.windows(2).all(|pair| pair[0] != pair[1]) {
            headings.insert(
                0,
                Heading { name: "Row name".into(), row_names: true, ..Heading::default() },
            );
        }
    }
    Ok(headings)
}

/// Names just above the data, but too few to tell which column has which.
fn short_header(above: &[Row], width: usize) -> Option<Note> {
    let names = above.last().filter(|row| !row.marked && row.filled() >= 3.max(width / 2))?;
    let message = format!(
        "The header has {} cells and the rows have {width}, so its names (\"{}\", …) cannot be matched to \
         the columns, which are numbered instead. Add the missing names to the header.",
        names.cells.len(),
        vocabulary::excerpt(names.cell(0))
    );
    Some(Note::warning("short-header", message))
}

fn header_notes(titles: &[Row], header: &[Row], options: &ReadOptions) -> Vec<Note> {
    let mut notes = Vec::new();
    if let Some(title) = titles.last() {
        let first = title.cells.iter().find(|cell| !cell.is_empty()).map_or("", String::as_str);
        let message = format!(
            "Left out the titles or comments above the table, down to \"{}\".",
            vocabulary::excerpt(first)
        );
        notes.push(Note::decision("title-lines", message));
    }
    let is_number = |cell: &String| cell.is_empty() || number::parse_either(cell).is_some();
    let (code, message) = match header {
        _ if options.header_rows.is_some() => return notes,
        [] => (
            "no-header",
            "The first row looks like data, so the columns are numbered. If it holds their \
             names, set the header to 1 row."
                .to_owned(),
        ),
        [row] if row.cells.iter().all(is_number) => (
            "numeric-header",
            "The numbers in the first row are taken as the columns' names. If they are data, \
             set the header to 0 rows."
                .to_owned(),
        ),
        [_] => return notes,
        _ => (
            "header-rows",
            format!("The header has {} rows; the data starts under them.", header.len()),
        ),
    };
    notes.push(Note::decision(code, message));
    notes
}

/// Reads the body under the decimal marks that its own numbers bear out.
fn scan(body: &Body, given: Option<DecimalMark>) -> Result<(Scan, Marks)> {
    let rows = body.count_rows()?;
    let assumed = Marks::uniform(given.unwrap_or(DecimalMark::Point), body.headings.len());
    if given.is_some() {
        return Ok((body.scan(&assumed, rows, usize::MAX)?, assumed));
    }
    let assumed = Marks::choose(&body.scan(&assumed, 0, TRIAL_ROWS)?.evidence, body.delimiter);
    let mut scan = body.scan(&assumed, rows, usize::MAX)?;
    let marks = Marks::choose(&scan.evidence, body.delimiter);
    if marks.columns != assumed.columns {
        drop(scan);
        scan = body.scan(&marks, rows, usize::MAX)?;
    }
    Ok((scan, marks))
}

/// Refuses rows whose cells cannot be matched to columns, and points out doubtful ones.
fn check_rows(scan: &Scan, body: &Body, notes: &mut Vec<Note>) -> Result<()> {
    let (rows, width) = (scan.grid.rows(), body.headings.len());
    let line = |place: &Place| line_of(body.text, place.offset);
    if let Some(place) = scan.long.filter(|place| place.row < rows) {
        let message = format!(
            "Line {} has {} cells, but the table has {}, so its values cannot be matched to \
             them. A cell may hold the delimiter or a decimal comma without quotation marks. \
             Correct the line, or set the delimiter or the header.",
            line(&place),
            place.cells,
            counted(width, "column")
        );
        return Err(Error::input("ragged-row", message));
    }
    // A header's own trailing separator does not make the rows short.
    let named = body
        .headings
        .iter()
        .rposition(|heading| !heading.name.is_empty())
        .map_or(width, |at| at + 1);
    let mut short = scan.short.iter().filter(|place| place.row < rows && place.cells < named);
    if let Some(first) = short.next() {
        let message = format!(
            "Line {} has only {} of {named} cells ({} like it in all). The last columns are \
             taken as missing there; check that no cell was lost from the middle.",
            line(first),
            first.cells,
            counted(1 + short.count(), "line")
        );
        notes.push(Note::warning("short-rows", message));
    }
    if let Some(place) = &scan.merged {
        let message = format!(
            "A quoted cell on line {} runs over several lines that look like rows. If they are, \
             remove the stray quotation mark.",
            line(place)
        );
        notes.push(Note::warning("merged-lines", message));
    }
    if let Some(first) = scan.skipped.first() {
        let message = format!(
            "Left out {} of comments or repeated headers, the first being line {}.",
            counted(scan.skipped.len(), "line"),
            line(first)
        );
        notes.push(Note::decision("comment-lines", message));
    }
    Ok(())
}

fn percent_note(percentages: usize, numbers: usize) -> Note {
    if percentages >= numbers {
        return Note::detail("percentages", "Percentages are read as fractions: 45% is 0.45.");
    }
    let message = "Only some cells have a percent sign. 45% is read as 0.45, and 45 as 45: check \
                   that both are on one scale.";
    Note::warning("mixed-percentages", message)
}
