//! SAS data sets (.sas7bdat) and transport files (.xpt).

use std::ops::ControlFlow;

use encoding_rs::{Encoding, WINDOWS_1252};
use sas_xport::sas::xport::{XportDataset, XportReader, XportValue};
use sas7bdat::{CellValue, Dataset};

use super::container::{damaged, empty_file};
use super::stored::{self, DAY, SINCE_1960};
use crate::table::cells::{Cell, Words};
use crate::table::grid::{Grid, Heading};
use crate::table::{FileLayout, ReadOptions, among, limits};
use crate::{Note, Result};

pub(super) fn data_set(bytes: &[u8]) -> Result<Grid> {
    let data = Dataset::from_bytes(bytes.to_vec()).map_err(damaged)?;
    let heading = |column: &sas7bdat::ColumnMeta| {
        Heading::new(&column.name, column.label.as_deref().unwrap_or_default())
    };
    let headings = data.columns().iter().map(heading).collect();
    let mut grid = stored::grid(headings, data.metadata().row_count, bytes.len())?;
    let mut outcome = Ok(());
    let visit = data.visit_rows(|row| {
        outcome = grid.columns.iter_mut().zip(row.iter()).try_for_each(|(column, value)| {
            column.cells.push(stored_cell(value, &mut grid.words)?);
            limits::check_shape(column.cells.len(), row.len())
        });
        Ok(if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
    });
    visit.map_err(damaged)?;
    outcome.map(|()| grid)
}

fn stored_cell(value: &CellValue, words: &mut Words) -> Result<Cell> {
    let moment = |seconds: f64, words| stored::moment(seconds - SINCE_1960 * DAY, words);
    match *value {
        CellValue::Null | CellValue::Bytes(_) => Ok(Cell::Blank),
        CellValue::Int32(value) => Ok(Cell::Number(value.into())),
        CellValue::Int64(value) => Ok(Cell::Number(value as f64)),
        CellValue::Float64(value) => Ok(stored::number(value)),
        CellValue::Str(text) => stored::text(text, words),
        CellValue::Date(date) => moment(f64::from(date.days_since_sas_epoch) * DAY, words),
        CellValue::DateTime(time) => moment(time.seconds_since_sas_epoch as f64, words),
        CellValue::Time(time) => Ok(Cell::Number(time.seconds_since_midnight.into())),
    }
}

type Member<'a> = XportDataset<&'a [u8]>;

pub(super) fn transport(
    bytes: &[u8],
    options: &ReadOptions,
    layout: &mut FileLayout,
    notes: &mut Vec<Note>,
) -> Result<Grid> {
    let (mut tables, mut next) = (Vec::new(), member(bytes, WINDOWS_1252, 0)?);
    while let Some(mut table) = next {
        let (name, columns) =
            (table.schema().dataset_name().to_owned(), table.schema().variables().len());
        let mut rows = 0;
        while columns > 0 && table.next_lazy_record().map_err(damaged)?.is_some() {
            rows += 1;
            limits::check_shape(rows, columns)?;
        }
        tables.push((name, rows * columns));
        next = if columns > 0 { table.next_dataset().map_err(damaged)? } else { None };
    }
    let at = stored::choose(tables, options, layout, notes)?;
    let read = |encoding| rows(member(bytes, encoding, at)?.ok_or_else(empty_file)?);
    read(stored::encoding(
        options,
        None,
        || Ok(stored::all_text(&read(WINDOWS_1252)?)),
        layout,
        notes,
    )?)
}

fn member<'a>(
    bytes: &'a [u8],
    encoding: &'static Encoding,
    at: usize,
) -> Result<Option<Member<'a>>> {
    let reader = XportReader::options().encoding(encoding).from_reader(bytes).map_err(damaged)?;
    let mut found = reader.next_dataset().map_err(damaged)?;
    for _ in 0..at {
        found = found.map(Member::next_dataset).transpose().map_err(damaged)?.flatten();
    }
    Ok(found)
}

fn rows(mut table: Member) -> Result<Grid> {
    const DATES: &str =
        "date|ddmmyy|mmddyy|yymmdd|monyy|yymon|weekdate|worddate|e8601da|b8601da|is8601da";
    const MOMENTS: &str = "datetime|dateampm|e8601dt|b8601dt|is8601dt";
    let variables = table.schema().variables();
    let unit = |format: &str| {
        let name = format.trim().trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        among(name, DATES).then_some(DAY).or(among(name, MOMENTS).then_some(1.0))
    };
    let units: Vec<Option<f64>> = variables.iter().map(|one| unit(one.full_format())).collect();
    let headings = variables.iter().map(|one| Heading::new(one.full_name(), one.full_label()));
    let mut grid = stored::grid(headings.collect(), 0, 0)?;
    while let Some(record) = table.next_record().map_err(damaged)? {
        for ((column, value), unit) in grid.columns.iter_mut().zip(record.iter()).zip(&units) {
            column.cells.push(match (value, unit) {
                (XportValue::Character(text), _) => stored::text(text, &mut grid.words)?,
                (XportValue::Number(value), None) => stored::number(*value),
                (XportValue::Number(value), Some(unit)) => {
                    stored::moment(value * unit - SINCE_1960 * DAY, &mut grid.words)?
                }
            });
        }
    }
    Ok(grid)
}
