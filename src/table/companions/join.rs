//! More columns for the same rows, matched by an identifier.

use std::collections::{HashMap, HashSet};

use serde_json::json;

use crate::note::{counted, listed};
use crate::table::cells::{Cell, Cells};
use crate::table::formats::Reading;
use crate::table::grid::{Grid, RawColumn};
use crate::table::layout::names;
use crate::table::limits;
use crate::table::vocabulary::{self, squeezed};
use crate::{Error, Note, Result};

/// The most columns of a file that are tried as its identifier.
const MOST_TRIED: usize = 12;

/// A column that could identify rows.
struct Key {
    column: usize,
    name: String,
    /// Whether its words or its name say so. Other numbers can match by chance.
    is_telling: bool,
    values: Vec<String>,
}

fn keys(grid: &Grid, shared: &HashSet<String>) -> Vec<Key> {
    let key = |(at, column): (usize, &RawColumn)| {
        let name = squeezed(&column.heading.name);
        let is_text =
            column.cells.iter().take(50).any(|cell| !vocabulary::is_missing(grid.words.text(cell)));
        let is_telling = is_text
            || column.heading.row_names
            || vocabulary::names_identifier(&column.heading.name);
        (is_telling || shared.contains(&name)).then_some(Key {
            column: at,
            name,
            is_telling,
            values: Vec::new(),
        })
    };
    let filled = |key: Key| Key {
        values: (0..grid.rows()).map(|row| grid.show(row, key.column)).collect(),
        ..key
    };
    grid.columns.iter().enumerate().filter_map(key).take(MOST_TRIED).map(filled).collect()
}

/// An identifier without what programs do to it: R's dots and leading X, a file's ending, leading zeros.
fn loosely(id: &str) -> String {
    let name = id.rsplit('/').next().unwrap_or(id);
    let name = [".sorted.bam", ".bam", ".sam", ".fastq.gz", ".fastq", "_profile"]
        .iter()
        .find_map(|end| name.strip_suffix(end))
        .unwrap_or(name);
    let name = name
        .strip_prefix('X')
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        .unwrap_or(name);
    name.trim_start_matches('0').replace(['-', '_', ' '], ".").to_lowercase()
}

/// For each row of the table, the other file's row; and an identifier that the other file repeats.
struct Match {
    rows: Vec<Option<usize>>,
    different: usize,
    repeated: Option<String>,
}

fn matched(own: &Key, other: &Key, form: fn(&str) -> String) -> Match {
    let (mut places, mut repeated) = (HashMap::new(), None);
    for (row, id) in
        other.values.iter().enumerate().filter(|entry| !vocabulary::is_missing(entry.1))
    {
        if places.insert(form(id), row).is_some() {
            repeated.get_or_insert_with(|| id.clone());
        }
    }
    let find = |id: &String| places.get(&form(id)).copied().filter(|_| !id.is_empty());
    let rows: Vec<Option<usize>> = own.values.iter().map(find).collect();
    Match { different: rows.iter().flatten().collect::<HashSet<_>>().len(), rows, repeated }
}

/// Unless it was `asked` for, the match must be plain: most identifiers shared, and most columns new.
pub(super) fn add(table: &mut Reading, file: &str, other: Reading, asked: bool) -> Result<()> {
    let all_names = |grid: &Grid| -> HashSet<String> {
        grid.columns.iter().map(|one| squeezed(&one.heading.name)).collect()
    };
    let shared = &all_names(&table.grid) & &all_names(&other.grid);
    let (own_keys, other_keys) = (keys(&table.grid, &shared), keys(&other.grid, &shared));
    let pairs = own_keys.iter().flat_map(|own| other_keys.iter().map(move |other| (own, other)));
    let candidates =
        pairs.filter(|(own, other)| own.name == other.name || (own.is_telling && other.is_telling));
    let best = candidates
        .flat_map(|(own, other)| {
            [loosely, str::to_owned].map(|form| (own, other, matched(own, other, form)))
        })
        .filter(|found| found.2.different >= 2 && !table.layout.matrix)
        .max_by_key(|(own, other, found)| {
            (found.repeated.is_none(), found.different, own.name == other.name)
        });
    let is_plain = |(own, _, found): &(&Key, &Key, Match)| {
        let ids = own.values.iter().collect::<HashSet<_>>().len();
        own.is_telling
            && 2 * found.different >= ids.min(other.grid.rows())
            && 2 * shared.len() <= other.grid.columns.len() + 1
    };
    let Some((own, key, found)) = best.filter(|best| asked || is_plain(best)) else {
        let message = format!(
            "No column of \"{file}\" has identifiers that are also in the table. Give both files a column \
             of the same name that says whose row each is."
        );
        return Err(Error::input("no-shared-identifier", message));
    };
    let (own_name, key_name) = (
        &table.grid.columns[own.column].heading.name,
        &other.grid.columns[key.column].heading.name,
    );
    if let Some(id) = found.repeated {
        let message = format!(
            "\"{file}\" has several rows for \"{id}\" in \"{key_name}\", so they cannot be matched. Keep one \
             row for each, or make that file the table and join the other to it."
        );
        return Err(Error::input("repeated-identifier", message).about([key_name]));
    }
    let count = other.grid.columns.len() - 1;
    limits::check_shape(table.grid.rows(), table.grid.columns.len() + count)?;
    let message = format!(
        "Added {} from \"{file}\", matching its \"{key_name}\" to \"{own_name}\".",
        counted(count, "column")
    );
    let undo = [("read.join", json!([])), ("columns", json!(null))];
    table.notes.push(Note::decision("joined", message).offering("Leave that file out", undo));
    table.notes.extend(unmatched(own, key, &found.rows, file));
    let warnings = other
        .notes
        .into_iter()
        .filter(|note| note.level == crate::NoteLevel::Warning && note.code != "maybe-transposed");
    table.notes.extend(warnings.map(|note| Note {
        message: format!("\"{file}\": {}", note.message),
        remedies: Vec::new(),
        ..note
    }));

    for (_, mut column) in
        other.grid.columns.into_iter().enumerate().filter(|entry| entry.0 != key.column)
    {
        let cell = |row: &Option<usize>| match row.map_or(Cell::Blank, |row| column.cells.get(row))
        {
            word @ Cell::Word(_) => table.grid.words.cell(other.grid.words.text(word)),
            cell => Ok(cell),
        };
        column.cells = found.rows.iter().map(cell).collect::<Result<Cells>>()?;
        column.heading.joined = true;
        table.grid.columns.push(column);
    }
    names::make_unique(&mut table.grid.columns, true, &mut table.notes);
    Ok(())
}

fn unmatched(own: &Key, other: &Key, rows: &[Option<usize>], file: &str) -> Option<Note> {
    let used: HashSet<usize> = rows.iter().flatten().copied().collect();
    let alone: Vec<&String> =
        own.values.iter().zip(rows).filter(|row| row.1.is_none()).map(|row| row.0).collect();
    let spare: Vec<&String> = other
        .values
        .iter()
        .enumerate()
        .filter(|row| !used.contains(&row.0))
        .map(|row| row.1)
        .collect();
    let sentence = |ids: &[&String], rest: String| {
        (!ids.is_empty()).then(|| format!("{} {rest}: {}.", counted(ids.len(), "row"), listed(ids)))
    };
    let sentences = [
        sentence(
            &alone,
            format!("of the table had no match in \"{file}\", and so gaps in its columns"),
        ),
        sentence(&spare, format!("of \"{file}\" had no match in the table, and so no use")),
    ];
    let message = sentences.into_iter().flatten().collect::<Vec<_>>().join(" ");
    let note = if alone.is_empty() { Note::detail } else { Note::warning };
    (!message.is_empty()).then(|| note("unmatched-rows", message))
}
