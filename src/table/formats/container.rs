//! Recognises a file by its content, and unpacks it within the limits.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};

use flate2::bufread::MultiGzDecoder;
use zip::ZipArchive;

use crate::note::listed;
use crate::table::limits;
use crate::{Error, Result};

pub(crate) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Text,
    Xlsx,
    Xls,
    Ods,
    Spss,
}

/// Files that people drop by mistake, by their first bytes.
const FOREIGN: [(&[u8], &str); 12] = [
    (b"%PDF-", "a PDF document"),
    (b"\x89PNG", "an image"),
    (b"\xff\xd8\xff", "an image"),
    (b"PAR1\x15", "a Parquet file"),
    (b"ARROW1\0", "an Arrow file"),
    (b"\x89HDF", "an HDF5 or BIOM file"),
    (b"<stata_dta>", "a Stata file"),
    (b"RDX3\n", "an R workspace"),
    (b"X\n\0\0", "an R data file"),
    (b"SQLite format 3\0", "a database"),
    (b"\xfd7zXZ\0", "an xz archive"),
    (b"7z\xbc\xaf", "a 7-Zip archive"),
];

/// The format of a file and its bytes, out of any gzip or single-file zip around them.
pub(crate) fn open(bytes: &[u8]) -> Result<(Format, Cow<'_, [u8]>)> {
    limits::check_file(bytes.len())?;
    let mut bytes = Cow::Borrowed(bytes);
    // A download may compress a file a second time; any more layers are not an accident.
    for _ in 0..3 {
        let format = if bytes.starts_with(b"\x1f\x8b") {
            let size = measure(MultiGzDecoder::new(&bytes[..]), limits::BYTES)?;
            bytes = Cow::Owned(unpack(MultiGzDecoder::new(&bytes[..]), size)?);
            continue;
        } else if bytes.starts_with(b"PK\x03\x04") {
            let mut archive = archive(&bytes)?;
            if archive.index_for_name("xl/workbook.xml").is_some() {
                Format::Xlsx
            } else if archive.index_for_name("content.xml").is_some() {
                Format::Ods
            } else {
                bytes = Cow::Owned(only_file(&mut archive)?);
                continue;
            }
        } else if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            Format::Xls
        } else if bytes.starts_with(b"$FL2") || bytes.starts_with(b"$FL3") {
            Format::Spss
        } else if let Some((_, what)) = FOREIGN.iter().find(|entry| bytes.starts_with(entry.0)) {
            return Err(not_a_table(what));
        } else {
            Format::Text
        };
        return Ok((format, bytes));
    }
    Err(not_a_table("an archive of archives"))
}

pub(crate) fn archive(bytes: &[u8]) -> Result<Archive<'_>> {
    ZipArchive::new(Cursor::new(bytes)).map_err(damaged)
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

/// One file of an archive, if it unpacks to at most `limit` bytes.
pub(crate) fn entry(archive: &mut Archive, name: &str, limit: usize) -> Result<Vec<u8>> {
    let size = measure(archive.by_name(name).map_err(damaged)?, limit)?;
    unpack(archive.by_name(name).map_err(damaged)?, size)
}

pub(crate) fn entry_names(archive: &Archive) -> Vec<String> {
    archive.file_names().flatten().map(|name| name.to_string()).collect()
}

fn only_file(archive: &mut Archive) -> Result<Vec<u8>> {
    let mut names = entry_names(archive);
    names.retain(|name| {
        !name.ends_with('/') && !name.starts_with("__MACOSX") && !name.ends_with(".DS_Store")
    });
    match &names[..] {
        [name] => entry(archive, name, limits::BYTES),
        _ if names.iter().any(|name| name == "[Content_Types].xml") => {
            Err(not_a_table("an Office document other than an .xlsx or .xls workbook"))
        }
        _ => {
            let message = format!(
                "The file is an archive of several files ({}). Unpack it and choose the table.",
                listed(&names)
            );
            Err(Error::input("several-files", message))
        }
    }
}

pub(crate) fn not_a_table(what: &str) -> Error {
    let message = format!(
        "The file is {what}, not a table that Edgewise reads. Save the data as CSV, as an Excel \
         or OpenDocument workbook, or as an SPSS .sav file."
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
