//! The kinds of file, the unpacking of a stream, and the faults that every reader shares.

use std::io::{self, Read};

use crate::table::limits;
use crate::{Error, Result};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Text,
    Xlsx,
    Xls,
    Ods,
    Spss,
    Stata,
    Xport,
    Sas,
    R,
    Jamovi,
    Jasp,
    Parquet,
    /// Several files.
    Zip,
    Tar,
}

/// The unpacked size of a stream. Nothing is kept, so a refusal costs no memory.
pub(crate) fn measure(stream: impl Read, limit: usize) -> Result<usize> {
    let size = io::copy(&mut stream.take(limit as u64 + 1), &mut io::sink()).map_err(damaged)?;
    if size > limit as u64 { Err(limits::unpacks_past(limit)) } else { Ok(size as usize) }
}

/// Unpacks a stream whose size has been measured.
pub(crate) fn unpack(mut stream: impl Read, size: usize) -> Result<Vec<u8>> {
    let mut bytes = vec![0; size];
    stream.read_exact(&mut bytes).map_err(damaged)?;
    Ok(bytes)
}

pub(crate) fn not_a_table(what: &str) -> Error {
    let message = format!(
        "The file is {what}, not a table that Edgewise reads. Save the data as CSV, as a workbook, \
         or as a data file of SPSS (.sav), Stata, SAS or R."
    );
    Error::input("binary-file", message)
}

pub(crate) fn damaged(cause: impl std::fmt::Display) -> Error {
    let message = format!(
        "The file is damaged or incomplete ({cause}). Download or save it again, or save it as CSV."
    );
    Error::input("damaged-file", message)
}

pub(crate) fn empty_file() -> Error {
    Error::input("empty-file", "The file is empty. Choose a file that holds a table.")
}
