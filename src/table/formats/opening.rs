//! Recognises a file by its content, and unpacks it within the limits.

use std::borrow::Cow;
use std::io::{self, Read};

use flate2::bufread::GzDecoder;

use super::archive;
use super::container::{Format, damaged, empty_file, measure, not_a_table, unpack};
use crate::Result;
use crate::table::limits;

/// Formats by the bytes at an offset.
const MARKS: [(usize, &[u8], Format); 12] = [
    (0, b"\xd0\xcf\x11\xe0", Format::Xls),
    (0, b"$FL2", Format::Spss),
    (0, b"$FL3", Format::Spss),
    (0, b"<stata_dta>", Format::Stata),
    (0, b"HEADER RECORD*******LIB", Format::Xport),
    (12, b"\xc2\xea\x81\x60\xb3\x14\x11\xcf", Format::Sas),
    (0, b"RDX2\nX\n", Format::R),
    (0, b"RDX3\nX\n", Format::R),
    (0, b"X\n\0\0", Format::R),
    (0, b"PAR1\x15", Format::Parquet),
    (257, b"ustar\0", Format::Tar),
    (257, b"ustar  \0", Format::Tar),
];

/// Files that cannot be read, by their first bytes.
const FOREIGN: [(&[u8], &str); 14] = [
    (b"%PDF-", "a PDF document"),
    (b"\x89PNG", "an image"),
    (b"\xff\xd8\xff", "an image"),
    (b"ARROW1\0", "an Arrow or Feather file"),
    (b"\x89HDF", "an HDF5 or BIOM file"),
    (b"RDA2\nA", "an R workspace saved with ascii = TRUE"),
    (b"RDA3\nA", "an R workspace saved with ascii = TRUE"),
    (b"A\n3\n26", "an R object saved with ascii = TRUE"),
    (b"**COMPRESSED** **COMPRESSED**", "a SAS CPORT file"),
    (b"MATLAB 5.0 MAT", "a MATLAB file"),
    (b"MATLAB 7.3 MAT", "a MATLAB file"),
    (b"SQLite format 3\0", "a database"),
    (b"7z\xbc\xaf", "a 7-Zip archive"),
    (b"Rar!\x1a", "a RAR archive"),
];

/// The format of a file and its bytes, out of any compression or archive of one file around them.
pub(crate) fn open(bytes: &[u8]) -> Result<(Format, Cow<'_, [u8]>)> {
    limits::check_file(bytes.len())?;
    let mut bytes = Cow::Borrowed(bytes);
    // A download may compress an archive of a compressed file; any more layers are not an accident.
    for _ in 0..5 {
        let size = decompressed(&bytes)?.map(|all| measure(all, limits::BYTES)).transpose()?;
        if let Some(size) = size {
            let unpacked = decompressed(&bytes)?.map(|all| unpack(all, size)).transpose()?;
            bytes = Cow::Owned(unpacked.unwrap_or_default());
            continue;
        }
        let format = recognise(&bytes)?;
        if !matches!(format, Format::Zip | Format::Tar) {
            return Ok((format, bytes));
        }
        let only = match &archive::names(format, &bytes)?[..] {
            [] => return Err(empty_file()),
            [name] => archive::member(format, &bytes, name)?.into_owned(),
            _ => return Ok((format, bytes)),
        };
        bytes = Cow::Owned(only);
    }
    Err(not_a_table("an archive of archives"))
}

fn recognise(bytes: &[u8]) -> Result<Format> {
    let has = |at: usize, mark: &[u8]| bytes.get(at..).is_some_and(|rest| rest.starts_with(mark));
    if has(0, b"PK\x03\x04") {
        return archive::zip_format(bytes);
    }
    if let Some(found) = MARKS.iter().find(|entry| has(entry.0, entry.1)) {
        return Ok(found.2);
    }
    if let Some((_, what)) = FOREIGN.iter().find(|entry| has(0, entry.0)) {
        return Err(not_a_table(what));
    }
    if bytes[..bytes.len().min(200)].windows(14).any(|part| part == b"SPSS PORT FILE") {
        return Err(not_a_table("an SPSS portable file (.por)"));
    }
    // Before version 13, Stata starts with its release, its byte order and a 1.
    Ok(if matches!(bytes, [102..=115, 0..=2, 1, 0, ..]) { Format::Stata } else { Format::Text })
}

fn decompressed(bytes: &[u8]) -> Result<Option<Box<dyn Read + '_>>> {
    const MOST_KIB: u32 = 256 << 10;
    Ok(Some(match bytes {
        [0x1f, 0x8b, ..] => Box::new(Gzip(GzDecoder::new(bytes))),
        [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => {
            Box::new(bzip2::bufread::MultiBzDecoder::new(bytes))
        }
        [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => {
            Box::new(lzma_rust2::XzReader::new_mem_limit(bytes, true, MOST_KIB))
        }
        [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            Box::new(ruzstd::decoding::StreamingDecoder::new(bytes).map_err(damaged)?)
        }
        _ => return Ok(None),
    }))
}

/// All the members of a gzip file, without the zeros that pad it to a block.
struct Gzip<'a>(GzDecoder<&'a [u8]>);

impl Read for Gzip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let (count, rest) = (self.0.read(buffer)?, *self.0.get_ref());
            if count > 0 || buffer.is_empty() || rest.iter().all(|&byte| byte == 0) {
                return Ok(count);
            }
            self.0 = GzDecoder::new(rest);
        }
    }
}
