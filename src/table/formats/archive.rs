//! The files in a zip or tar archive.

use std::borrow::Cow;
use std::io::Cursor;

use zip::ZipArchive;
use zip::result::ZipError;

use super::container::{Format, damaged, measure, not_a_table, unpack};
use crate::table::limits;
use crate::{Error, Result};

pub(crate) type Zip<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub(crate) fn zip(bytes: &[u8]) -> Result<Zip<'_>> {
    ZipArchive::new(Cursor::new(bytes)).map_err(damaged)
}

/// A part's name in the form in which it is compared. Some writers use capitals or backslashes.
pub(crate) fn plain(name: &str) -> String {
    name.replace('\\', "/").trim_start_matches('/').to_lowercase()
}

/// What a zip file is, by its parts.
pub(super) fn zip_format(bytes: &[u8]) -> Result<Format> {
    let names: Vec<String> = zip_names(&zip(bytes)?).iter().map(|name| plain(name)).collect();
    let has = |wanted: &str| names.iter().any(|name| name == wanted);
    let is_book = |name: &String| name.contains("workbook") && name.ends_with(".xml");
    Ok(if has("xl/workbook.xml") || (has("[content_types].xml") && names.iter().any(is_book)) {
        Format::Xlsx
    } else if has("[content_types].xml") {
        return Err(not_a_table("an Office document other than an .xlsx or .xls workbook"));
    } else if has("content.xml") {
        Format::Ods
    } else if has("internal.sqlite") {
        Format::Jasp
    } else if has("metadata.json") && has("data.bin") {
        Format::Jamovi
    } else if names.iter().any(|name| name.ends_with("/data/feature-table.biom")) {
        return Err(not_a_table("a QIIME 2 artifact (export it, and use biom convert --to-tsv)"));
    } else {
        Format::Zip
    })
}

pub(crate) fn zip_names(archive: &Zip) -> Vec<String> {
    archive.file_names().flatten().map(|name| name.to_string()).collect()
}

/// One file of a zip archive, if it unpacks to at most `limit` bytes.
pub(crate) fn entry(archive: &mut Zip, name: &str, limit: usize) -> Result<Vec<u8>> {
    let size = measure(archive.by_name(name).map_err(unopened)?, limit)?;
    unpack(archive.by_name(name).map_err(unopened)?, size)
}

fn unopened(error: ZipError) -> Error {
    if matches!(error, ZipError::Io(_) | ZipError::InvalidArchive(_) | ZipError::FileNotFound) {
        return damaged(error);
    }
    let message = format!(
        "The zip archive has a password, or a kind of compression that Edgewise does not read \
         ({error}). Unpack it, and choose the table."
    );
    Error::input("binary-file", message)
}

/// The files of an archive, without those that operating systems add.
pub(crate) fn names(format: Format, bytes: &[u8]) -> Result<Vec<String>> {
    let mut names = match format {
        Format::Zip => zip_names(&zip(bytes)?),
        _ => tar_members(bytes)?.into_iter().map(|member| member.0).collect(),
    };
    names.retain(|name| {
        let last = name.rsplit(['/', '\\']).next().unwrap_or_default();
        !(name.starts_with("__MACOSX")
            || last.starts_with("._")
            || matches!(last, "" | ".DS_Store"))
    });
    Ok(names)
}

pub(crate) fn member<'a>(format: Format, bytes: &'a [u8], name: &str) -> Result<Cow<'a, [u8]>> {
    if format == Format::Zip {
        return entry(&mut zip(bytes)?, name, limits::BYTES).map(Cow::Owned);
    }
    let found = tar_members(bytes)?.into_iter().find(|member| member.0 == name);
    Ok(Cow::Borrowed(found.map_or(&[][..], |member| member.1)))
}

fn tar_members(bytes: &[u8]) -> Result<Vec<(String, &[u8])>> {
    let (mut archive, mut members) = (tar::Archive::new(Cursor::new(bytes)), Vec::new());
    for entry in archive.entries_with_seek().map_err(damaged)? {
        let entry = entry.map_err(damaged)?;
        if entry.header().entry_type().is_file() {
            let place = usize::try_from(entry.raw_file_position()).ok();
            let content = place
                .zip(usize::try_from(entry.size()).ok())
                .and_then(|(start, size)| bytes.get(start..)?.get(..size));
            let name = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
            let name = name.trim_start_matches("./").to_owned();
            members.push((name, content.ok_or_else(|| damaged("it ends early"))?));
        }
    }
    Ok(members)
}

/// Packs files, each with its name, into one that [`read`](crate::table::read) takes: a table with
/// more columns or a codebook beside it, or several correlation matrices.
///
/// ```
/// use edgewise::table::{ReadOptions, bundle, read};
///
/// let scores = b"id,sleep,mood\nann,3,4\nbob,5,2\ncat,1,1\n";
/// let sites = b"id,site\ncat,north\nann,south\nbob,north\n";
/// let both = bundle(&[("scores.csv", scores), ("sites.csv", sites)])?;
/// let table = read(&both, &ReadOptions::default())?;
/// assert_eq!(edgewise::prepare::inspect(&table).preview[0], ["ann", "3", "4", "south"]);
/// # Ok::<(), edgewise::Error>(())
/// ```
pub fn bundle(files: &[(&str, &[u8])]) -> Result<Vec<u8>> {
    let size =
        files.iter().fold(1024, |size: usize, file| size.saturating_add(file.1.len() + 2048));
    limits::check_file(size)?;
    let mut archive = tar::Builder::new(Vec::with_capacity(size));
    for (place, &(name, bytes)) in files.iter().enumerate() {
        let is_repeated = files[..place].iter().any(|other| other.0 == name);
        if is_repeated || name.contains(['/', '\\', '\0']) || name.trim_matches('.').is_empty() {
            let message = format!(
                "Each file needs a name of its own, without a folder, and \"{name}\" is not one. \
                 Rename it."
            );
            return Err(Error::input("bad-file-name", message));
        }
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        header.set_mode(0o644);
        archive.append_data(&mut header, name, bytes).map_err(damaged)?;
    }
    archive.into_inner().map_err(damaged)
}
