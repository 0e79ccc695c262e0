//! Excel and OpenDocument workbooks: chooses a sheet, and reads it as the same table in text is.

mod bounds;
mod sheet;

use std::io::Cursor;

use calamine::{
    Data, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, XlsError, XlsOptions, Xlsx,
};

use self::sheet::SheetText;
use super::container::Format;
use super::delimited;
use crate::note::listed;
use crate::table::cells::Cell;
use crate::table::grid::{self, Grid};
use crate::table::{DecimalMark, FileFormat, FileLayout, ReadOptions, limits};
use crate::{Error, Note, Result};

type Book<'a> = Sheets<Cursor<&'a [u8]>>;

pub(crate) fn read(
    bytes: &[u8],
    format: Format,
    options: &ReadOptions,
    layout: &mut FileLayout,
    notes: &mut Vec<Note>,
) -> Result<Grid> {
    let budget = bounds::check(bytes, format)?;
    let mut book = open(bytes, format)?;
    let mut sheets = book.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    layout.format = FileFormat::Workbook;
    layout.sheets = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    let candidates = match &options.sheet {
        Some(wanted) => vec![find_sheet(wanted, &layout.sheets)?],
        None => {
            sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
            sheets.into_iter().map(|sheet| sheet.name).collect()
        }
    };

    // A cover sheet or a code book often comes first: take the first sheet that holds data.
    let mut best: Option<(Grid, FileLayout, Vec<Note>)> = None;
    for name in candidates {
        let (mut sheet_layout, mut sheet_notes) = (layout.clone(), Vec::new());
        let text = sheet_text(&mut book, &name, options.decimal, budget)?;
        sheet_layout.sheet = Some(name);
        let grid = match delimited::read(&text, options, &mut sheet_layout, &mut sheet_notes) {
            Err(error) if error.code == "empty-file" => continue,
            other => other?,
        };
        let is_data = holds_data(&grid);
        if is_data || best.as_ref().is_none_or(|best| grid.rows() > best.0.rows()) {
            best = Some((grid, sheet_layout, sheet_notes));
        }
        if is_data {
            break;
        }
    }
    let Some((grid, sheet_layout, sheet_notes)) = best else {
        let message =
            format!("There is nothing in the sheet. The sheets are {}.", listed(&layout.sheets));
        return Err(Error::input("empty-sheet", message));
    };
    *layout = sheet_layout;
    if let (Some(name), None, 2..) = (&layout.sheet, &options.sheet, layout.sheets.len()) {
        let others: Vec<&String> = layout.sheets.iter().filter(|other| *other != name).collect();
        let message =
            format!("Read the sheet \"{name}\". The workbook also has {}.", listed(&others));
        notes.push(Note::decision("sheet-chosen", message));
    }
    notes.extend(sheet_notes);
    Ok(grid)
}

fn open(bytes: &[u8], format: Format) -> Result<Book<'_>> {
    let source = Cursor::new(bytes);
    let mut xls = XlsOptions::default();
    xls.max_cells = limits::WORKBOOK_CELLS;
    match format {
        Format::Xlsx => Xlsx::new(source).map(Sheets::Xlsx).map_err(unreadable),
        Format::Ods => Ods::new(source).map(Sheets::Ods).map_err(unreadable),
        _ => Xls::new_with_options(source, xls).map(Sheets::Xls).map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => bounds::too_large(),
            other => unreadable(other),
        }),
    }
}

fn unreadable(cause: impl std::fmt::Display) -> Error {
    let message = format!(
        "The workbook cannot be opened ({cause}). If it has a password, remove it; otherwise \
         save the sheet as CSV."
    );
    Error::input("damaged-file", message)
}

fn find_sheet(wanted: &str, sheets: &[String]) -> Result<String> {
    let by_position = || sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
    let by_name =
        sheets.iter().find(|name| name.trim().to_lowercase() == wanted.trim().to_lowercase());
    by_name.or_else(by_position).cloned().ok_or_else(|| {
        let message = format!("No sheet is named \"{wanted}\". The sheets are {}.", listed(sheets));
        Error::input("unknown-sheet", message)
    })
}

/// Whether a sheet has at least two columns of numbers or of answers that repeat.
fn holds_data(grid: &Grid) -> bool {
    let is_variable = |column: &&grid::RawColumn| {
        let values = column.cells.tally(|cell| cell != Cell::Blank);
        let count: usize = values.iter().map(|value| value.1).sum();
        let numbers = values.iter().filter(|value| matches!(value.0, Cell::Number(_))).count();
        count >= 3 && (numbers * 2 > values.len() || values.len() * 4 <= count)
    };
    grid.columns.iter().filter(is_variable).nth(1).is_some()
}

fn sheet_text(
    book: &mut Book,
    name: &str,
    mark: Option<DecimalMark>,
    budget: usize,
) -> Result<String> {
    let mut text = SheetText::new(mark.unwrap_or(DecimalMark::Point), budget);
    if let Sheets::Xlsx(book) = book {
        let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
        while let Some(cell) = cells.next_cell().map_err(unreadable)? {
            let (row, column) = cell.get_position();
            text.put(row as usize, column as usize, &Data::from(cell.get_value().clone()))?;
        }
    } else {
        let range = book.worksheet_range(name).map_err(unreadable)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            text.put(top as usize + row, left as usize + column, value)?;
        }
    }
    Ok(text.finish())
}
