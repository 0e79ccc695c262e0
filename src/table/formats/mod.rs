//! From the bytes of a file to a grid of cells.

pub(super) mod archive;
mod body;
pub(super) mod container;
mod decimal;
mod decode;
mod delimited;
pub(super) mod dialect;
mod jamovi;
mod jasp;
mod markup;
pub(super) mod opening;
mod parquet;
mod r;
mod records;
mod sas;
mod source;
mod spss;
mod sqlite;
mod stata;
pub(super) mod stored;
mod workbook;

use super::grid::Grid;
use super::{FileFormat, FileLayout, ReadOptions};
use crate::{Note, Result};
use container::Format;

/// A file as it is being read, with what has been found out about it.
#[derive(Default)]
pub(super) struct Reading {
    pub grid: Grid,
    pub layout: FileLayout,
    pub notes: Vec<Note>,
}

/// Reads one unpacked file.
pub(super) fn read(format: Format, bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    let (mut found, mut remarks) = (FileLayout::default(), Vec::new());
    let (layout, notes) = (&mut found, &mut remarks);
    let (kind, grid) = match format {
        Format::Text => (FileFormat::Text, text(bytes, options, layout, notes)),
        Format::Xlsx | Format::Xls | Format::Ods => {
            (FileFormat::Workbook, workbook::read(bytes, format, options, layout, notes))
        }
        Format::Spss => (FileFormat::Spss, spss::read(bytes, options, layout, notes)),
        Format::Stata => {
            (FileFormat::Stata, guarded(|| stata::read(bytes, options, layout, notes)))
        }
        Format::Xport => {
            (FileFormat::Sas, guarded(|| sas::transport(bytes, options, layout, notes)))
        }
        Format::Sas => (FileFormat::Sas, guarded(|| sas::data_set(bytes))),
        Format::R => (FileFormat::R, r::read(bytes, options, layout, notes)),
        Format::Jamovi => (FileFormat::Jamovi, jamovi::read(bytes)),
        Format::Jasp => (FileFormat::Jamovi, jasp::read(bytes)),
        Format::Parquet => (FileFormat::Parquet, guarded(|| parquet::read(bytes, notes))),
        Format::Zip | Format::Tar => return Err(container::not_a_table("an archive of archives")),
    };
    found.format = kind;
    if !matches!(kind, FileFormat::Text | FileFormat::Workbook) {
        found.header_rows = 1;
    }
    Ok(Reading { grid: grid?, layout: found, notes: remarks })
}

fn text(
    bytes: &[u8],
    options: &ReadOptions,
    layout: &mut FileLayout,
    notes: &mut Vec<Note>,
) -> Result<Grid> {
    let (text, encoding) = decode::decode(bytes, options.encoding.as_deref(), notes)?;
    layout.encoding = Some(encoding.to_owned());
    let text = decode::trimmed(&text);
    match markup::table(text)? {
        Some(table) => {
            let grid = delimited::read(&table, options, layout, notes);
            layout.delimiter = None;
            grid
        }
        None => delimited::read(text, options, layout, notes),
    }
}

/// Other people's readers may panic on a damaged file.
fn guarded(read: impl FnOnce() -> Result<Grid>) -> Result<Grid> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(read))
        .unwrap_or_else(|_| Err(container::damaged("its structure is not valid")))
}
