//! Excel and OpenDocument workbooks: chooses a sheet, and reads it as the same table in text is.

mod bounds;
mod marks;
mod sheet;
mod shown;

use std::io::Cursor;

use calamine::{
    Data, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, XlsError, XlsOptions, Xlsx,
};

use self::marks::Marks;
use self::sheet::SheetText;
use self::shown::Shown;
use super::container::Format;
use super::{delimited, stored};
use crate::note::listed;
use crate::table::grid::Grid;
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
        Some(wanted) => vec![layout.sheets[stored::find_sheet(wanted, &layout.sheets)?].clone()],
        None => {
            sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
            sheets.iter().map(|sheet| sheet.name.clone()).collect()
        }
    };

    // A cover sheet or a code book often comes first: take the first sheet that holds data.
    let mut best: Option<(Grid, FileLayout, Vec<Note>)> = None;
    for name in candidates {
        let marks = marks(&book, bytes, &name)?;
        let mut sheet_layout = FileLayout { sheet: Some(name.clone()), ..layout.clone() };
        let mut read = |body: Option<usize>, sheet_layout: &mut FileLayout| {
            let text = SheetText::new(options.decimal.unwrap_or(DecimalMark::Point), budget);
            let (text, mut notes) =
                sheet_text(&mut book, &name, Shown::new(text, &marks, options.skip_hidden, body))?;
            Result::Ok((delimited::read(&text, options, sheet_layout, &mut notes)?, notes))
        };
        let (mut grid, mut sheet_notes) = match read(None, &mut sheet_layout) {
            Err(error) if error.code == "empty-file" => continue,
            other => other?,
        };
        let body = sheet_layout.skip_rows + sheet_layout.header_rows;
        if marks.merged.keys().any(|first| first.0 >= body) {
            drop(grid);
            (grid, sheet_notes) = read(Some(body), &mut sheet_layout)?;
        }
        let is_data = grid.variables() >= 2;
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
        let is_hidden =
            sheets.iter().any(|one| one.name == *name && one.visible != SheetVisible::Visible);
        let hidden = if is_hidden { "hidden " } else { "" };
        let message = format!(
            "Read the {hidden}sheet \"{name}\". The workbook also has {}.",
            listed(&others)
        );
        let note = if is_hidden { Note::warning } else { Note::decision };
        notes.push(note("sheet-chosen", message));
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

fn marks(book: &Book, bytes: &[u8], name: &str) -> Result<Marks> {
    let place = |(row, column): (u32, u32)| (row as usize, column as usize);
    match book {
        Sheets::Xls(book) => {
            let ranges = book.merge_cells_by_sheet_name(name).unwrap_or_default();
            let merged =
                ranges.iter().map(|range| (place(range.start), place(range.end))).collect();
            Ok(Marks { merged, ..Marks::default() })
        }
        Sheets::Ods(_) => marks::of_ods(bytes, name),
        _ => marks::of_xlsx(bytes, name),
    }
}

fn sheet_text(book: &mut Book, name: &str, mut shown: Shown) -> Result<(String, Vec<Note>)> {
    let mut last = 0;
    if let Sheets::Xlsx(book) = book {
        let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
        while let Some(cell) = cells.next_cell().map_err(unreadable)? {
            let (row, column) = cell.get_position();
            last = row as usize;
            shown.put((last, column as usize), &Data::from(cell.get_value().clone()))?;
        }
    } else {
        let range = book.worksheet_range(name).map_err(unreadable)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            last = top as usize + row;
            shown.put((last, left as usize + column), value)?;
        }
    }
    shown.finish(last)
}
