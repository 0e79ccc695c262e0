//! The largest input that is accepted. Together these keep a table inside wasm's 4 GiB.

use crate::{Error, Result};

const MIB: usize = 1 << 20;

/// A file, and the content of a compressed one.
pub(crate) const BYTES: usize = 1280 * MIB;
/// The parts of a workbook that are held in memory whole.
pub(crate) const WORKBOOK_BYTES: usize = 256 * MIB;
/// The cells of a workbook format that cannot be streamed.
pub(crate) const WORKBOOK_CELLS: usize = 5_000_000;
pub(crate) const ROWS: usize = 5_000_000;
pub(crate) const COLUMNS: usize = 100_000;
pub(crate) const CELLS: usize = 100_000_000;
/// Different cells that are not numbers.
pub(crate) const WORDS: usize = 6_000_000;
pub(crate) const NODES: usize = 5_000;

/// Refuses a file that is too large to hold.
pub(super) fn check_file(bytes: usize) -> Result<()> {
    if bytes <= BYTES {
        return Ok(());
    }
    let message = format!(
        "The file is {} MiB, and the limit is {} MiB. Save only the rows and columns you need.",
        bytes / MIB,
        BYTES / MIB
    );
    Err(Error::input("file-too-large", message))
}

/// The refusal of a compressed file whose content passes `limit` bytes.
pub(super) fn unpacks_past(limit: usize) -> Error {
    let message = format!(
        "The file unpacks to more than the limit of {} MiB. Save only the rows and columns you \
         need, as CSV.",
        limit / MIB
    );
    Error::input("unpacked-too-large", message)
}

/// Refuses a table with too many rows, columns or cells.
pub(super) fn check_shape(rows: usize, columns: usize) -> Result<()> {
    let (code, limit, things, remedy) = if rows > ROWS {
        ("too-many-rows", ROWS, "rows", "Save a random sample of the rows.")
    } else if columns > COLUMNS {
        ("too-many-columns", COLUMNS, "columns", "Save only the columns you need.")
    } else if rows.saturating_mul(columns) > CELLS {
        ("too-many-cells", CELLS, "cells", "Save only the rows and columns you need.")
    } else {
        return Ok(());
    };
    Err(Error::input(
        code,
        format!("The table has more than the limit of {limit} {things}. {remedy}"),
    ))
}
