//! Several files as one table: the rows, more columns for them, and a codebook; or a matrix for each
//! group.

mod codebook;
mod join;
mod matrices;

use std::cell::Cell;

use serde_json::json;

use super::arrange::arranged;
use super::formats::{self, Reading, archive};
use super::formats::{container::Format, opening};
use super::{FilePart, FileRole, ReadOptions, limits};
use crate::note::listed;
use crate::{Error, Note, Remedy, Result};

const MOST_FILES: usize = 100;

struct Files<'a> {
    format: Format,
    bytes: &'a [u8],
    names: Vec<String>,
    /// The bytes that may still be unpacked. Each file is read up to four times.
    budget: Cell<u64>,
}

impl Files<'_> {
    fn read(&self, name: &str, options: &ReadOptions) -> Result<Reading> {
        let packed = archive::member(self.format, self.bytes, name)?;
        let (format, bytes) = opening::open(&packed)?;
        let left = self.budget.get().checked_sub(bytes.len() as u64);
        self.budget.set(left.unwrap_or(0));
        left.ok_or_else(|| limits::unpacks_past(limits::BYTES))?;
        formats::read(format, &bytes, options)
    }

    fn table(&self, name: &str, options: &ReadOptions) -> Result<Reading> {
        self.read(name, options)
            .and_then(|reading| arranged(reading, options))
            .map_err(|error| of(name, error))
    }

    fn find(&self, wanted: &str) -> Result<&String> {
        let by_end = || self.names.iter().find(|name| name.rsplit('/').next() == Some(wanted));
        self.names.iter().find(|name| *name == wanted).or_else(by_end).ok_or_else(|| {
            let message = format!(
                "The settings name the file \"{wanted}\", and the files are {}. Add it, or change the setting.",
                listed(&self.names)
            );
            Error::input("unknown-file", message)
        })
    }

    fn all(&self, wanted: &Option<Vec<String>>) -> Result<Vec<&String>> {
        wanted.iter().flatten().map(|name| self.find(name)).collect()
    }
}

fn of(name: &str, error: Error) -> Error {
    Error { message: format!("\"{name}\": {}", error.message), ..error }
}

fn choice(names: &[&String]) -> Error {
    let message = format!(
        "There are several tables ({}), with no identifier that joins them. Choose one.",
        listed(names)
    );
    let choose = |name: &&String| Remedy::new(format!("Read {name}"), [("read.file", json!(name))]);
    Error::input("several-files", message).offering(names.iter().take(12).map(choose))
}

/// The table, and the names of its matrices if it is made of several.
pub(super) fn read(
    format: Format,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<(Reading, Vec<String>)> {
    let files = Files {
        format,
        bytes,
        names: archive::names(format, bytes)?,
        budget: Cell::new(4 * limits::BYTES as u64),
    };
    let (joins, codebooks) = (files.all(&options.join)?, files.all(&options.codebook)?);
    let as_sheet = options.sheet.as_deref().and_then(|name| files.find(name).ok());
    let chosen = options.file.as_deref().map(|name| files.find(name)).transpose()?.or(as_sheet);
    let options = &ReadOptions {
        sheet: options.sheet.clone().filter(|_| as_sheet.is_none()),
        ..options.clone()
    };
    let open: Vec<&String> = files
        .names
        .iter()
        .filter(|name| !joins.contains(name) && !codebooks.contains(name))
        .collect();
    if chosen.is_none() && open.len() > MOST_FILES {
        return Err(choice(&open));
    }

    // Each open file's number of values, and whether it is a matrix.
    let size = |name: &&String| {
        let Reading { grid, layout, .. } = files.table(name, &ReadOptions::default()).ok()?;
        (grid.variables() >= 2 || layout.matrix)
            .then(|| (grid.variables() * grid.rows(), layout.matrix))
    };
    let judged = open.iter().filter(|_| chosen.is_none() && open.len() > 1);
    let tables: Vec<(&String, (usize, bool))> =
        judged.filter_map(|name| Some((*name, size(name)?))).collect();
    let matrices: Vec<&String> =
        tables.iter().filter(|table| table.1.1).map(|table| table.0).collect();
    let largest =
        tables.iter().rev().max_by_key(|table| (table.1.1, table.1.0)).map(|table| table.0);
    let main = chosen
        .or(largest)
        .or(open.first().copied())
        .ok_or_else(|| choice(&Vec::from_iter(&files.names)))?;
    let (mut reading, groups) = match matrices.len() {
        0 | 1 => (files.table(main, options)?, Vec::new()),
        _ => matrices::stack(
            matrices.iter().map(|name| Ok((name.as_str(), files.table(name, options)?))),
        )?,
    };

    let mut parts = Vec::new();
    for (place, name) in files.names.iter().enumerate() {
        let is_open = open.contains(&name) && place < MOST_FILES;
        let may = |given: &Option<Vec<String>>| is_open && given.is_none();
        let plain = ReadOptions { matrix: Some(false), ..ReadOptions::default() };
        let mut join = |asked| join::add(&mut reading, name, files.table(name, &plain)?, asked);
        let role = if name == main || (!groups.is_empty() && matrices.contains(&name)) {
            FileRole::Table
        } else if (joins.contains(&name) && join(true).map(|()| true)?)
            || (may(&options.join) && join(false).is_ok())
        {
            FileRole::Joined
        } else {
            let one_header = ReadOptions { header_rows: Some(1), ..plain };
            let mut describe = |asked| {
                codebook::apply(
                    &mut reading,
                    name,
                    files.read(name, &one_header).map_err(|error| of(name, error))?.grid,
                    asked,
                )
            };
            match (codebooks.contains(&name) && describe(true).map(|()| true)?)
                || (may(&options.codebook) && describe(false).is_ok())
            {
                true => FileRole::Codebook,
                false => FileRole::Unused,
            }
        };
        parts.push(FilePart { name: name.clone(), role });
    }
    let unused: Vec<&String> =
        parts.iter().filter(|part| part.role == FileRole::Unused).map(|part| &part.name).collect();
    let is_declined = [&options.join, &options.codebook]
        .iter()
        .any(|given| given.as_ref().is_some_and(Vec::is_empty));
    if !is_declined && tables.iter().any(|table| unused.contains(&table.0)) {
        return Err(choice(&tables.iter().map(|table| table.0).collect::<Vec<_>>()));
    }
    if !unused.is_empty() {
        let message = format!("Read \"{main}\". Not used: {}.", listed(&unused));
        reading.notes.insert(0, Note::decision("file-chosen", message));
    }
    reading.layout.files = parts;
    Ok((reading, groups))
}
