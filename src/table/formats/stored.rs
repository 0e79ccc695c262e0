//! What the formats that store typed values share.

use encoding_rs::Encoding;

use super::container::empty_file;
use crate::note::listed;
use crate::table::cells::{Cell, Words};
use crate::table::grid::{Grid, Heading, RawColumn};
use crate::table::{FileLayout, ReadOptions, dates, limits, number, vocabulary};
use crate::{Error, Note, Result};

/// Days from 1960, where the calendars of Stata and SAS start, to 1970.
pub(super) const SINCE_1960: f64 = 3653.0;
pub(super) const DAY: f64 = 86_400.0;

/// Empty columns, if the declared shape is within the limits. Each cell takes some of the file's
/// bytes, so a header that claims more rows reserves no memory for them.
pub(super) fn grid(headings: Vec<Heading>, rows: u64, bytes: usize) -> Result<Grid> {
    let rows = usize::try_from(rows).unwrap_or(usize::MAX);
    limits::check_shape(rows, headings.len())?;
    let expected = rows.min(bytes.checked_div(headings.len()).ok_or_else(empty_file)?);
    let columns = headings.into_iter().map(|heading| RawColumn::new(heading, expected)).collect();
    Ok(Grid { columns, ..Grid::default() })
}

pub(super) fn number(value: f64) -> Cell {
    if value.abs() <= number::LARGEST { Cell::Number(value) } else { Cell::Blank }
}

/// The number that was typed, and not the nearest that single precision has.
pub(super) fn single(value: f32) -> f64 {
    if value.fract() == 0.0 { value.into() } else { value.to_string().parse().unwrap_or(f64::NAN) }
}

pub(super) fn text(text: &str, words: &mut Words) -> Result<Cell> {
    let text = vocabulary::tidy(text);
    match number::plain(text.as_bytes(), b'.') {
        Some(number) => Ok(Cell::Number(number.value)),
        None => words.cell(&text),
    }
}

/// The moment some seconds after 1970 began.
pub(super) fn moment(seconds: f64, words: &mut Words) -> Result<Cell> {
    if seconds.abs() < 1e12 { words.cell(&dates::show(seconds)) } else { Ok(Cell::Blank) }
}

pub(super) fn declared_missing() -> Note {
    Note::detail(
        "declared-missing",
        "The values that the file declares missing are read as missing.",
    )
}

/// A column by which the program hides rows.
pub(super) fn filter() -> Note {
    let message = "Left out: a filter that was saved with the data. It is not applied; filter the \
                   rows by it to apply it.";
    Note::decision("saved-filter", message)
}

pub(super) fn skipped_columns(names: Vec<String>) -> Option<Note> {
    let message = format!("Left out, holding more than one value for a row: {}.", listed(&names));
    (!names.is_empty()).then(|| Note::decision("nested-column", message))
}

/// The encoding that the user gave, or else the declared one, or else the likeliest for `sample`.
pub(super) fn encoding(
    options: &ReadOptions,
    declared: Option<&'static Encoding>,
    sample: impl FnOnce() -> Result<Vec<u8>>,
    layout: &mut FileLayout,
    notes: &mut Vec<Note>,
) -> Result<&'static Encoding> {
    let given = options.encoding.as_deref().map(super::decode::by_label).transpose()?;
    let encoding = match given.or(declared) {
        Some(encoding) => encoding,
        None => super::decode::guess(&sample()?, notes),
    };
    layout.encoding = Some(encoding.name().to_owned());
    Ok(encoding)
}

/// Every name, label and word of a grid that was read as windows-1252, as the bytes that they were.
pub(super) fn all_text(grid: &Grid) -> Vec<u8> {
    let of_column = |column: &'_ RawColumn| {
        let Heading { name, text, value_labels, .. } = &column.heading;
        let labels = value_labels.iter().map(|label| &label.1);
        [name].into_iter().chain(text).chain(labels).cloned().collect::<Vec<_>>()
    };
    let words = grid.words.texts().map(str::to_owned);
    let texts =
        grid.columns.iter().flat_map(of_column).chain(words).filter(|text| !text.is_ascii());
    let lines = texts.take(5000).collect::<Vec<_>>().join("\n");
    // Each byte is one letter. The library's encoders would add to the engine's size.
    let upper = Vec::from_iter(128..=255_u8);
    let letters = encoding_rs::WINDOWS_1252.decode_without_bom_handling(&upper).0;
    let byte = |letter: char| match letters.chars().position(|known| known == letter) {
        Some(place) => upper[place],
        None => u8::try_from(letter).unwrap_or(b'?'),
    };
    lines.chars().map(byte).collect()
}

/// The place of a sheet or table, by its name or its position from 1.
pub(crate) fn find_sheet(wanted: &str, sheets: &[String]) -> Result<usize> {
    let by_position =
        || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < sheets.len());
    let by_name =
        sheets.iter().position(|name| name.trim().to_lowercase() == wanted.trim().to_lowercase());
    by_name.or_else(by_position).ok_or_else(|| {
        let message = format!("No sheet is named \"{wanted}\". The sheets are {}.", listed(sheets));
        Error::input("unknown-sheet", message)
    })
}

/// The place of the table that was asked for, or else of the one with the most cells.
pub(super) fn choose(
    tables: Vec<(String, usize)>,
    options: &ReadOptions,
    layout: &mut FileLayout,
    notes: &mut Vec<Note>,
) -> Result<usize> {
    let largest = (0..tables.len()).rev().max_by_key(|&at| tables[at].1).ok_or_else(empty_file)?;
    let names: Vec<String> = tables.into_iter().map(|table| table.0).collect();
    let at = options.sheet.as_ref().map_or(Ok(largest), |wanted| find_sheet(wanted, &names))?;
    if names.len() > 1 && options.sheet.is_none() {
        let others: Vec<&String> = names.iter().filter(|name| **name != names[at]).collect();
        let message = format!("Read \"{}\". The file also has {}.", names[at], listed(&others));
        notes.push(Note::decision("sheet-chosen", message));
    }
    (layout.sheet, layout.sheets) = (Some(names[at].clone()), names);
    Ok(at)
}
