//! Reading: formats, dialects, kinds of column, limits and real exports.

mod answers;
#[cfg(feature = "cli")]
mod command;
mod dialects;
mod formats;
mod kinds;
mod layouts;
mod limits;
mod networks;
mod real_files;
mod round_trip;
mod several_files;
mod sheets;
#[path = "../support/mod.rs"]
mod support;
mod tools;
mod typed;

use edgewise::prepare::{ColumnSummary, Inspection, inspect};
use edgewise::table::{Kind, ReadOptions, read};
use edgewise::{Error, Note};
use serde_json::{Value, json};

fn options(settings: Value) -> ReadOptions {
    serde_json::from_value(settings).unwrap()
}

fn look_with(bytes: impl AsRef<[u8]>, settings: Value) -> Inspection {
    inspect(&read(bytes.as_ref(), &options(settings)).unwrap())
}

fn look(bytes: impl AsRef<[u8]>) -> Inspection {
    look_with(bytes, json!({}))
}

fn refusal_with(bytes: impl AsRef<[u8]>, settings: Value) -> Error {
    read(bytes.as_ref(), &options(settings)).map(|table| table.rows()).unwrap_err()
}

fn refusal(bytes: impl AsRef<[u8]>) -> Error {
    refusal_with(bytes, json!({}))
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/reading/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn names(found: &Inspection) -> Vec<&str> {
    found.columns.iter().map(|column| column.name.as_str()).collect()
}

fn column<'a>(found: &'a Inspection, name: &str) -> &'a ColumnSummary {
    found.columns.iter().find(|column| column.name == name).expect(name)
}

fn codes(found: &Inspection) -> Vec<&str> {
    found.notes.iter().map(|note| note.code.as_str()).collect()
}

#[track_caller]
fn note<'a>(found: &'a Inspection, code: &str) -> &'a Note {
    let note = found.notes.iter().find(|note| note.code == code);
    note.unwrap_or_else(|| panic!("no {code} among {:?}", found.notes))
}

/// A column's name and kind, and whether it is used.
type Role<'a> = (&'a str, Kind, bool);

/// All that a network can depend on, for a table short enough to be previewed whole.
fn content(found: &Inspection) -> (Vec<Role<'_>>, &[Vec<String>]) {
    assert_eq!(found.rows, found.preview.len());
    let columns =
        found.columns.iter().map(|column| (column.name.as_str(), column.kind, column.used));
    (columns.collect(), &found.preview)
}
