//! From the bytes of a file to a grid of cells.

mod body;
mod container;
mod decimal;
mod decode;
mod delimited;
pub(super) mod dialect;
mod records;
mod spss;
mod workbook;

use super::grid::Grid;
use super::{FileLayout, ReadOptions};
use crate::{Note, Result};
use container::Format;

/// Goes by the file's content, never by its name.
pub(super) fn read(
    bytes: &[u8],
    options: &ReadOptions,
    layout: &mut FileLayout,
    notes: &mut Vec<Note>,
) -> Result<Grid> {
    let (format, bytes) = container::open(bytes)?;
    match format {
        Format::Text => {
            let (text, encoding) = decode::decode(&bytes, options.encoding.as_deref(), notes)?;
            layout.encoding = Some(encoding.to_owned());
            delimited::read(decode::trimmed(&text), options, layout, notes)
        }
        Format::Spss => spss::read(&bytes, options, layout),
        Format::Xlsx | Format::Xls | Format::Ods => {
            workbook::read(&bytes, format, options, layout, notes)
        }
    }
}
