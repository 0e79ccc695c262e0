//! Recorded command lines end as they did, print what they did and write what they did.
#![cfg(feature = "cli")]

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};

use serde::Deserialize;

use crate::recordings::{Verdict, entries, name, replay};
use crate::{defaults, text};

#[derive(Deserialize)]
struct CommandLine {
    args: Vec<String>,
    /// The table on standard input.
    stdin: Option<String>,
    /// Files that it reads, besides the tables.
    given: BTreeMap<String, String>,
    status: i32,
    /// Absent where the wording is free to change.
    stdout: Option<Printout>,
    files: BTreeMap<String, String>,
}

#[derive(Deserialize)]
struct Printout {
    format: String,
    text: String,
}

fn check(line: &CommandLine, tables: &Path) -> Verdict {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    for table in entries(tables) {
        fs::copy(&table, folder.join(name(&table))).unwrap();
    }
    for (name, text) in &line.given {
        fs::write(folder.join(name), text).unwrap();
    }
    let stdin = line.stdin.as_ref().map(|name| File::open(folder.join(name)).unwrap());
    let output = Command::new(env!("CARGO_BIN_EXE_edgewise"))
        .current_dir(folder)
        .args(&line.args)
        .args(defaults::flags_as_released(&line.args))
        .stdin(stdin.map_or_else(Stdio::null, Stdio::from))
        .output()
        .unwrap();

    if output.status.code() != Some(line.status) {
        let complaint = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{}, not {}. {complaint}", output.status, line.status));
    }
    if let Some(old) = &line.stdout {
        text::keeps(&old.format, &old.text, &String::from_utf8_lossy(&output.stdout))
            .map_err(|fault| format!("standard output: {fault}"))?;
    }
    line.files.iter().try_for_each(|(name, old)| {
        let new = fs::read_to_string(folder.join(name));
        text::keeps_file(name, old, &new.map_err(|_| format!("{name} is no longer written"))?)
    })
}

#[test]
fn command_lines_still_work() {
    replay("commands", |line: &CommandLine, tables| {
        check(line, tables).map_err(|fault| format!("edgewise {}: {fault}", line.args.join(" ")))
    });
}
