//! Measures a workbook before it is opened, since a small one can stand for gigabytes.

use crate::table::formats::archive;
use crate::table::formats::container::{self, Format, damaged};
use crate::table::limits;
use crate::{Error, Result};

/// Refuses a workbook past the limits, and returns the most text that a sheet of it may make.
pub(super) fn check(bytes: &[u8], format: Format) -> Result<usize> {
    if format == Format::Xls {
        let fits = bytes.len() <= limits::WORKBOOK_BYTES;
        return if fits { Ok(limits::WORKBOOK_BYTES) } else { Err(too_large()) };
    }
    let mut archive = archive::zip(bytes)?;
    let (mut streamed, mut held) = (0, 0);
    for position in 0..archive.len() {
        let part = archive.by_index(position).map_err(damaged)?;
        let is_sheet = part.name().is_ok_and(|name| archive::plain(&name).contains("worksheets/"));
        let (total, limit) = match is_sheet {
            true => (&mut streamed, limits::BYTES),
            false => (&mut held, limits::WORKBOOK_BYTES),
        };
        if part.size() > limit as u64 {
            return Err(limits::unpacks_past(limit));
        }
        *total += container::measure(part, limit)?;
        if *total > limit {
            return Err(limits::unpacks_past(limit));
        }
    }
    if format == Format::Ods {
        let content = archive::entry(&mut archive, "content.xml", limits::WORKBOOK_BYTES)?;
        let (cells, text) = expanded_size(&String::from_utf8_lossy(&content));
        if cells > limits::WORKBOOK_CELLS as u64 || text > limits::WORKBOOK_BYTES as u64 {
            return Err(too_large());
        }
    }
    Ok((streamed + held).saturating_mul(2).clamp(64 << 20, limits::BYTES / 2))
}

pub(super) fn too_large() -> Error {
    let message = format!(
        "An .ods or .xls workbook can have at most {} cells and {} MiB. Save the sheet as CSV or \
         .xlsx.",
        limits::WORKBOOK_CELLS,
        limits::WORKBOOK_BYTES >> 20
    );
    Error::input("unpacked-too-large", message)
}

/// The cells, and the bytes of text, in an OpenDocument file once its repeats are written out.
/// Blank repeats after the last content, with which spreadsheets pad a sheet, do not count.
fn expanded_size(xml: &str) -> (u64, u64) {
    let (mut cells, mut text) = (0u64, 0u64);
    let (mut rows, mut row_repeats, mut columns, mut repeats) = (0u64, 1u64, 0u64, 1u64);
    let (mut height, mut width) = (0u64, 0u64);
    for piece in xml.split('<') {
        let (tag, content) = piece.rsplit_once('>').unwrap_or((piece, ""));
        let mut length = content.trim().len() as u64;
        match tag.split([' ', '\t', '\r', '\n', '/']).next().unwrap_or_default() {
            "table:table" => {
                cells = cells.saturating_add(height.saturating_mul(width));
                (rows, height, width) = (0, 0, 0);
            }
            "table:table-row" => {
                row_repeats = count(tag, "table:number-rows-repeated");
                (rows, columns) = (rows + row_repeats, 0);
            }
            "table:table-cell" | "table:covered-table-cell" => {
                repeats = count(tag, "table:number-columns-repeated");
                columns += repeats;
                if tag.contains("value") || tag.contains("formula") {
                    (height, width) = (rows, width.max(columns));
                }
                if tag.contains("string-value") || tag.contains("formula") {
                    length += tag.len() as u64;
                }
            }
            "text:s" => length += count(tag, "text:c"),
            _ => {}
        }
        text = text.saturating_add(length.saturating_mul(repeats).saturating_mul(row_repeats));
    }
    (cells.saturating_add(height.saturating_mul(width)), text)
}

/// An attribute that counts repeats: 1 if it is absent, and very many if it cannot be read.
fn count(tag: &str, attribute: &str) -> u64 {
    let Some((_, rest)) = tag.split_once(attribute) else { return 1 };
    let value = rest.split(['"', '\'']).nth(1).and_then(|value| value.parse::<u32>().ok());
    value.unwrap_or(u32::MAX).into()
}
